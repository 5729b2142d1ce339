//! Draws the pad view: the input, a meter for each pad, how recording is set, and the takes.

use ratatui::layout::Rect;

use super::live::legend;
use super::{Canvas, Ground, Role, fit};
use crate::audio::Link;
use crate::audio::clock::seconds_between;
use crate::dsp::units::gain_to_db;
use crate::editor::Editor;
use crate::editor::takes::rig::{CLICKS, Task};
use crate::editor::takes::setup;
use crate::pads::calibration::{STRIKES, Step};
use crate::song::PADS;

const METER_AT: usize = 9;
/// The columns after a meter: threshold, velocity, and what the pad plays.
const AFTER_METER: usize = 30;
/// Enough to show the threshold of a quiet input.
const METER_DB: f64 = 80.0;
const FLASH_SECONDS: f64 = 0.15;
/// The line of the first pad, and that of the settings.
const PADS_AT: usize = 2;
const SETTINGS_AT: usize = PADS_AT + PADS + 1;

const TAKE_KEYS: &[(&[&str], &str)] = &[
    (&["hear-take"], "hear"),
    (&["keep-take"], "keep"),
    (&["drop-take"], "drop"),
    (&["quantise"], "quantise"),
    (&["unquantise"], "unquantise"),
];

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (text, role) = task(editor).map_or_else(|| input(editor), |text| (text, Role::Playing));
    canvas.put(area, 1, 0, &text, role);
    let width = usize::from(area.width)
        .saturating_sub(METER_AT + AFTER_METER)
        .clamp(8, 100);
    let heading = format!("pad in  {} thresh vel  plays", fit("level", width));
    canvas.put(area, 1, PADS_AT - 1, &heading, Role::Dim);
    for pad in 0..PADS {
        let y = area.y + (PADS_AT + pad) as u16;
        let line = Rect {
            y,
            height: 1,
            ..area
        }
        .intersection(area);
        draw_pad(editor, line, canvas, pad, width);
    }
    canvas.put(
        area,
        0,
        SETTINGS_AT - 1,
        &"─".repeat(area.width.into()),
        Role::Faint,
    );
    settings(editor, area, canvas);
    takes(editor, area, canvas);
}

fn input(editor: &Editor) -> (String, Role) {
    let rig = &editor.takes.rig;
    let has_failed = matches!(rig.state.link, Link::Missing(_) | Link::Lost(_));
    (
        rig.describe(),
        if has_failed { Role::Error } else { Role::Text },
    )
}

/// What the player is asked to do.
fn task(editor: &Editor) -> Option<String> {
    Some(match editor.takes.rig.task.as_ref()? {
        Task::Measuring(echoes) => format!(
            "Click {} of {CLICKS}: loop the output into a pad's input, or tap along",
            echoes.clicks.len()
        ),
        Task::Calibrating(calibration, _) => {
            let ask = |pad: usize, how| {
                let done = calibration.count();
                let dots = "●".repeat(done) + &"○".repeat(STRIKES - done);
                format!("Strike pad {} {how} {dots}", pad + 1)
            };
            let asked = match calibration.step() {
                Step::Silence | Step::Done => "Keep the pads still".into(),
                Step::Soft(pad) => ask(pad, "softly"),
                Step::Hard(pad) => ask(pad, "hard"),
            };
            format!(
                "{asked}  {}",
                calibration.complaint.as_deref().unwrap_or_default()
            )
        }
    })
}

fn draw_pad(editor: &Editor, line: Rect, canvas: &mut Canvas, pad: usize, width: usize) {
    let rig = &editor.takes.rig;
    if let Some(Task::Calibrating(calibration, _)) = &rig.task
        && [Step::Soft(pad), Step::Hard(pad)].contains(&calibration.step())
    {
        canvas.ground(line, Ground::CursorRow);
        canvas.put(line, 0, 0, "▶", Role::Playing);
    }
    let mut put = |x, text: &str, role| canvas.put(line, x, 0, text, role);
    let is_fresh =
        rig.last[pad].is_some_and(|(_, at)| seconds_between(at, editor.deck.now()) < FLASH_SECONDS);
    put(
        1,
        &format!("{:>3}", pad + 1),
        if is_fresh {
            Role::Cursor
        } else {
            Role::Heading
        },
    );
    put(METER_AT, &"·".repeat(width), Role::Faint);
    let end = METER_AT + width;
    let channels = rig.state.shape.map_or(0, |shape| shape.channels);
    if let Some(channel) = rig.profile.pads[pad]
        .channel
        .filter(|channel| *channel < channels)
    {
        let cells = |level: f32| {
            ((1.0 + gain_to_db(level.into()) / METER_DB).clamp(0.0, 1.0) * width as f64) as usize
        };
        let (peak, threshold) = (
            rig.state.meters.peaks[pad],
            rig.state.meters.thresholds[pad],
        );
        put(5, &format!("{:>2}", channel + 1), Role::Text);
        put(
            METER_AT,
            &"■".repeat(cells(peak)),
            if peak > 0.98 {
                Role::Error
            } else {
                Role::Playing
            },
        );
        put(METER_AT + cells(threshold).min(width - 1), "│", Role::Value);
        put(
            end,
            &format!("{:>4.0} dB", gain_to_db(threshold.max(1e-6).into())),
            Role::Value,
        );
    } else {
        put(6, "-", Role::Faint);
    }
    if let Some((velocity, _)) = rig.last[pad] {
        put(end + 8, &format!("{velocity:>3}"), Role::Text);
    }
    if let Some(track) = editor.pad_track() {
        put(
            end + 13,
            &setup::describe(&editor.song().tracks[track].pads[pad]),
            Role::Note,
        );
    }
}

fn settings(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (takes, song) = (&editor.takes, editor.song());
    let Some(track) = editor.pad_track() else {
        canvas.put(
            area,
            1,
            SETTINGS_AT,
            "No track listens to the pads.",
            Role::Value,
        );
        let listens = format!("makes {} listen", song.tracks[editor.cursor.track].name);
        let keys = [
            (&["add-pad-track"][..], "adds one"),
            (&["pad-track"], &listens),
        ];
        return legend(editor, area, canvas, SETTINGS_AT + 1, &keys);
    };
    let x = canvas.put(area, 1, SETTINGS_AT, "into ", Role::Dim);
    let x = canvas.put(
        area,
        x,
        SETTINGS_AT,
        &song.tracks[track].name,
        Role::Track(track),
    );
    let mut place = format!(" of {}", song.patterns[editor.cursor.pattern].name);
    if let Some(folder) = &takes.raw_folder {
        place += &format!(", with the audio in {}", folder.display());
    }
    canvas.put(area, x, SETTINGS_AT, &place, Role::Dim);
    let punch = (takes.recorder.punch.as_ref()).map_or("all rows".into(), |rows| {
        format!("rows {}-{}", rows.start(), rows.end())
    });
    let count_in = format!("count-in {}", takes.count_in_bars);
    let keys = [
        (
            &["record-mode"][..],
            if takes.recorder.replace {
                "replace"
            } else {
                "overdub"
            },
        ),
        (&["punch"], &punch),
        (&["count-in"], &count_in),
        (
            &["metronome"],
            if takes.metronome {
                "metronome on"
            } else {
                "metronome off"
            },
        ),
    ];
    legend(editor, area, canvas, SETTINGS_AT + 1, &keys);
}

/// The newest comes first.
fn takes(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (takes, top) = (&editor.takes.recorder.takes, SETTINGS_AT + 3);
    if takes.is_empty() {
        canvas.put(
            area,
            1,
            top,
            "No takes yet. Each pass through the pattern is one.",
            Role::Dim,
        );
        return;
    }
    legend(editor, area, canvas, top, TAKE_KEYS);
    for (y, take) in (top + 1..area.height.into()).zip(takes.iter().rev()) {
        let role = match take.is_in(editor.song()) {
            _ if take.damaged => Role::Error,
            true => Role::Text,
            false => Role::Dim,
        };
        canvas.put(area, 1, y, &take.describe(editor.song()), role);
    }
}
