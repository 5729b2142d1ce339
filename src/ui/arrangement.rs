//! Draws the arrangement view: the order, with how busy each track is in each entry.

use ratatui::layout::Rect;

use super::Canvas;
use super::canvas::{fit, level};
use super::theme::Role;
use crate::editor::Editor;

/// The indices that fit in `room`, with `chosen` near the middle.
pub(super) fn window(chosen: usize, count: usize, room: usize) -> std::ops::Range<usize> {
    let first = chosen
        .saturating_sub(room / 2)
        .min(count.saturating_sub(room));
    first..count.min(first + room)
}

pub(super) fn marked(chosen: bool, otherwise: Role) -> Role {
    if chosen { Role::Cursor } else { otherwise }
}

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let song = editor.song();
    let room = usize::from(area.width).saturating_sub(28);
    let width = (room / song.tracks.len()).clamp(3, 17);
    let tracks = window(editor.cursor.track, song.tracks.len(), room / width);
    canvas.put(area, 7, 0, "pattern        rows", Role::Heading);
    for (x, track) in (28..).step_by(width).zip(tracks.clone()) {
        canvas.put(
            area,
            x,
            0,
            &fit(&song.tracks[track].name, width - 1),
            Role::Heading,
        );
    }
    let height = usize::from(area.height).saturating_sub(1);
    for (y, entry) in (1..).zip(window(editor.cursor.entry, song.order.len(), height)) {
        let pattern = &song.patterns[song.order[entry]];
        if editor.playhead().is_some_and(|place| place.entry == entry) {
            canvas.put(area, 0, y, "▶", Role::Playing);
        }
        let text = format!(
            "{:>5} {} {:>4}",
            entry + 1,
            fit(&pattern.name, 14),
            pattern.rows
        );
        canvas.put(
            area,
            1,
            y,
            &text,
            marked(entry == editor.cursor.entry, Role::Text),
        );
        for (x, track) in (28..).step_by(width).zip(tracks.clone()) {
            let mut shares = vec![0.0; width - 1];
            for (row, _) in pattern.parts[track].cells() {
                let slice = row as usize * (width - 1) / pattern.rows as usize;
                shares[slice.min(width - 2)] += (width - 1) as f32 / pattern.rows as f32;
            }
            let glyph = |share: &f32| if *share > 0.0 { level(*share) } else { '·' };
            canvas.put(
                area,
                x,
                y,
                &shares.iter().map(glyph).collect::<String>(),
                Role::Note,
            );
        }
    }
}
