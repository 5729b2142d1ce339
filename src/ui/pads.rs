//! Draws the pad view: the input, a meter for each pad, how recording is set, and the takes.

use ratatui::layout::Rect;

use super::{Canvas, Role, fit};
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

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (text, role) = task(editor).map_or_else(|| input(editor), |text| (text, Role::Playing));
    canvas.put(area, 1, 0, &text, role);
    let width = usize::from(area.width)
        .saturating_sub(METER_AT + AFTER_METER)
        .clamp(8, 100);
    canvas.put(
        area,
        1,
        2,
        &format!("pad in  {} thresh vel  plays", fit("level", width)),
        Role::Heading,
    );
    for pad in 0..PADS {
        draw_pad(
            editor,
            Rect {
                y: area.y + 3 + pad as u16,
                height: 1,
                ..area
            }
            .intersection(area),
            canvas,
            pad,
            width,
        );
    }
    let top = PADS + 4;
    canvas.put(area, 1, top, &settings(editor), Role::Value);
    let takes = &editor.takes.recorder.takes;
    let heading = if takes.is_empty() {
        "no takes yet"
    } else {
        "h hear  y keep  d drop  q quantise  u unquantise"
    };
    canvas.put(area, 1, top + 2, heading, Role::Dim);
    for (y, take) in (top + 3..area.height.into()).zip(takes.iter().rev()) {
        canvas.put(
            area,
            1,
            y,
            &take.describe(editor.song()),
            if take.damaged {
                Role::Error
            } else {
                Role::Text
            },
        );
    }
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
            "click {} of {CLICKS}: loop the output into a pad's input, or tap along",
            echoes.clicks.len()
        ),
        Task::Calibrating(calibration, _) => {
            let ask = |pad: usize, how| {
                format!(
                    "Strike pad {} {how}: {} of {STRIKES}",
                    pad + 1,
                    calibration.count()
                )
            };
            let asked = match calibration.step() {
                Step::Silence | Step::Done => "Keep the pads still".into(),
                Step::Soft(pad) => ask(pad, "softly"),
                Step::Hard(pad) => ask(pad, "hard"),
            };
            format!(
                "{asked} ({})",
                calibration
                    .complaint
                    .as_deref()
                    .unwrap_or("s skip, Enter done, x cancel")
            )
        }
    })
}

fn draw_pad(editor: &Editor, line: Rect, canvas: &mut Canvas, pad: usize, width: usize) {
    let rig = &editor.takes.rig;
    let channel = rig.profile.pads[pad].channel.filter(|channel| {
        rig.state
            .shape
            .is_some_and(|shape| *channel < shape.channels)
    });
    let is_fresh =
        rig.last[pad].is_some_and(|(_, at)| seconds_between(at, editor.deck.now()) < FLASH_SECONDS);
    canvas.put(
        line,
        1,
        0,
        &format!("{:>3}", pad + 1),
        if is_fresh {
            Role::Cursor
        } else {
            Role::Heading
        },
    );
    canvas.put(
        line,
        5,
        0,
        &channel.map_or(" -".into(), |channel| format!("{:>2}", channel + 1)),
        Role::Text,
    );

    let cells = |level: f32| {
        ((1.0 + gain_to_db(level.into()) / METER_DB).clamp(0.0, 1.0) * width as f64) as usize
    };
    let (peak, threshold) = (
        rig.state.meters.peaks[pad],
        rig.state.meters.thresholds[pad],
    );
    let end = METER_AT + width;
    canvas.put(line, METER_AT, 0, &"·".repeat(width), Role::Dim);
    if channel.is_some() {
        canvas.put(
            line,
            METER_AT,
            0,
            &"█".repeat(cells(peak)),
            if peak > 0.98 {
                Role::Error
            } else {
                Role::Playing
            },
        );
        canvas.put(
            line,
            METER_AT + cells(threshold).min(width - 1),
            0,
            "│",
            Role::Value,
        );
        canvas.put(
            line,
            end,
            0,
            &format!("{:>4.0} dB", gain_to_db(threshold.max(1e-6).into())),
            Role::Value,
        );
    }
    if let Some((velocity, _)) = rig.last[pad] {
        canvas.put(line, end + 8, 0, &format!("{velocity:>3}"), Role::Text);
    }
    if let Some(track) = editor.pad_track() {
        canvas.put(
            line,
            end + 13,
            0,
            &setup::describe(&editor.song().tracks[track].pads[pad]),
            Role::Note,
        );
    }
}

fn settings(editor: &Editor) -> String {
    let takes = &editor.takes;
    let Some(track) = editor.pad_track() else {
        return format!(
            "no track listens to the pads; t makes {} listen",
            editor.song().tracks[editor.cursor.track].name
        );
    };
    format!(
        "into {}  o {}  p {}  i count-in {}  m metronome {}{}",
        editor.song().tracks[track].name,
        if takes.recorder.replace {
            "replace"
        } else {
            "overdub"
        },
        (takes.recorder.punch.as_ref()).map_or("all rows".into(), |rows| format!(
            "rows {}-{}",
            rows.start(),
            rows.end()
        )),
        takes.count_in_bars,
        if takes.metronome { "on" } else { "off" },
        if takes.raw_folder.is_some() {
            "  +audio"
        } else {
            ""
        },
    )
}
