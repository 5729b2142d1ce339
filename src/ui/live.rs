//! The live view: patterns down and tracks across, with what plays and what is queued, above the
//! macros and the state of the sound card.

use ratatui::layout::Rect;

use super::{Canvas, Role, fit};
use crate::audio::Link;
use crate::editor::Editor;
use crate::editor::live::PRIORITY_ADVICE;
use crate::sequencer::{Cue, Lane};
use crate::song::Target;
use crate::song::tables::{global, mix};

const NAME_WIDTH: u16 = 14;
const TRACK_WIDTH: u16 = 11;
const HEAD_ROWS: u16 = 2;
const FOOT_ROWS: u16 = 4;

/// Writes within an area, and cuts what does not fit.
struct Sheet<'a, 'b> {
    editor: &'a Editor,
    area: Rect,
    canvas: &'a mut Canvas<'b>,
}

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let song = editor.song();
    let (pattern, track) = (editor.cursor.pattern, editor.cursor.track);
    let rows = area.height.saturating_sub(HEAD_ROWS + FOOT_ROWS);
    let columns = area.width.saturating_sub(NAME_WIDTH) / TRACK_WIDTH;
    let mut sheet = Sheet {
        editor,
        area,
        canvas,
    };
    for (y, index) in (HEAD_ROWS..).zip(page(pattern, rows, song.patterns.len())) {
        sheet.pattern_name(y, index, index == pattern);
    }
    for (column, shown) in (0..).zip(page(track, columns, song.tracks.len())) {
        let x = NAME_WIDTH + column * TRACK_WIDTH;
        sheet.track_head(x, shown);
        for (y, index) in (HEAD_ROWS..).zip(page(pattern, rows, song.patterns.len())) {
            sheet.part(x, y, index, shown, (index, shown) == (pattern, track));
        }
    }
    sheet.queue(HEAD_ROWS + rows);
    sheet.macros(HEAD_ROWS + rows + 1);
    sheet.device(HEAD_ROWS + rows + 2);
}

/// The indices on the page that holds `cursor`.
fn page(cursor: usize, size: u16, count: usize) -> std::ops::Range<usize> {
    let first = cursor - cursor % usize::from(size.max(1));
    first..count.min(first + usize::from(size))
}

impl Sheet<'_, '_> {
    fn put(&mut self, x: u16, y: u16, width: u16, text: &str, role: Role) {
        let text = fit(text, width.into());
        self.canvas.put(self.area, x.into(), y.into(), &text, role);
    }

    /// The rows until a waiting cue that `matches` happens.
    fn countdown(&self, matches: impl Fn(Cue) -> bool) -> Option<u32> {
        let mut waiting = self.editor.deck.status().waiting.iter();
        waiting
            .find(|(cue, _)| matches(*cue))
            .map(|(_, rows)| rows + 1)
    }

    fn pattern_name(&mut self, y: u16, index: usize, chosen: bool) {
        let (song, status) = (self.editor.song(), self.editor.deck.status());
        let queued = self.countdown(|cue| match cue {
            Cue::Jump(entry) => song.order.get(entry) == Some(&index),
            cue => cue == Cue::Launch(index),
        });
        let (mark, role) = match queued {
            Some(rows) => (rows.to_string(), Role::Value),
            None if status.place.is_some_and(|place| place.pattern == index) => {
                ("▶".into(), Role::Playing)
            }
            None => (
                String::new(),
                if chosen { Role::Heading } else { Role::Text },
            ),
        };
        let text = format!("{mark:>2} {}", song.patterns[index].name);
        self.put(0, y, NAME_WIDTH - 1, &text, role);
    }

    fn track_head(&mut self, x: u16, track: usize) {
        let editor = self.editor;
        let is_on = |index| editor.live_value(track, Target::Mix(index)) >= 0.5;
        let lane = editor
            .deck
            .status()
            .tracks
            .get(track)
            .map(|heard| heard.lane);
        let (state, role) = match lane {
            _ if is_on(mix::MUTE) => ("muted", Role::Error),
            _ if is_on(mix::SOLO) => ("solo", Role::Playing),
            Some(Lane::Stopped) if editor.deck.is_playing() => ("stopped", Role::Dim),
            Some(Lane::Pattern(_)) if editor.deck.is_playing() => ("apart", Role::Dim),
            _ => ("", Role::Dim),
        };
        let name = &editor.song().tracks[track].name;
        self.put(x + 1, 0, TRACK_WIDTH - 2, name, Role::Heading);
        self.put(x + 1, 1, TRACK_WIDTH - 2, state, role);
    }

    fn part(&mut self, x: u16, y: u16, pattern: usize, track: usize, chosen: bool) {
        let shown = &self.editor.song().patterns[pattern];
        let heard = self.editor.deck.status().tracks.get(track);
        let spot = heard
            .and_then(|heard| heard.spot)
            .filter(|spot| spot.pattern == pattern);
        let to = Lane::Pattern(pattern);
        let queued =
            self.countdown(|cue| [Cue::Launch(pattern), Cue::Track { track, to }].contains(&cue));
        let (text, role) = match (queued, spot) {
            (Some(rows), _) => (format!(" in {rows}"), Role::Value),
            (_, Some(spot)) => {
                let done = (8 * spot.row / shown.loop_rows(track).max(1)).min(7) as usize + 1;
                (
                    format!(" {}{}", "█".repeat(done), "·".repeat(8 - done)),
                    Role::Playing,
                )
            }
            _ if shown.parts[track].is_empty() => (" ·".into(), Role::Dim),
            _ => (" ────────".into(), Role::Text),
        };
        let role = if chosen { Role::Cursor } else { role };
        self.put(x, y, TRACK_WIDTH - 1, &text, role);
    }

    fn queue(&mut self, y: u16) {
        let (editor, deck) = (self.editor, &self.editor.deck);
        let status = deck.status();
        let mut words = vec![format!("quantum {}", editor.live.quantum_name())];
        words.extend(status.loop_rows.map(|rows| format!("looping {rows}")));
        words.extend(deck.captured_rows().map(|rows| format!("captured {rows}")));
        words
            .extend((!status.tweaks.is_empty()).then(|| format!("tweaks {}", status.tweaks.len())));
        let standing = format!(" {}   ", words.join("   "));
        self.put(0, y, self.area.width, &standing, Role::Text);
        let cues = status
            .waiting
            .iter()
            .filter(|(cue, _)| *cue != Cue::Restate);
        let cues = cues.map(|(cue, rows)| format!("{} in {}", editor.describe_cue(*cue), rows + 1));
        let next = editor
            .live
            .next_song_name()
            .map(|name| format!("next song {name}"));
        let queued = next.into_iter().chain(cues).collect::<Vec<_>>().join(", ");
        self.put(
            standing.len() as u16,
            y,
            self.area.width,
            &queued,
            Role::Value,
        );
    }

    fn macros(&mut self, y: u16) {
        self.put(1, y, 6, "macros", Role::Dim);
        for (slot, index) in (0..).zip(0..global::MACROS) {
            let value = self
                .editor
                .live_value(0, Target::Global(global::MACRO1 + index));
            let chosen = index == self.editor.live.chosen_macro;
            let role = if chosen { Role::Cursor } else { Role::Text };
            self.put(
                8 + 9 * slot,
                y,
                8,
                &format!(" {}:{value:.2}", index + 1),
                role,
            );
        }
    }

    fn device(&mut self, y: u16) {
        let device = self.editor.deck.device();
        let open = matches!(device.link, Link::Open(_));
        let role = if open { Role::Dim } else { Role::Error };
        self.put(1, y, self.area.width, &self.editor.describe_device(), role);
        if open && device.realtime == Some(false) {
            self.put(1, y + 1, self.area.width, PRIORITY_ADVICE, Role::Error);
        }
    }
}
