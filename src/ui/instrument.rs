//! Draws the instrument view: its knobs, the chosen one's help, and the presets.

use ratatui::layout::Rect;

use super::Canvas;
use super::arrangement::{marked, window};
use super::canvas::fit;
use super::theme::Role;
use crate::editor::Editor;
use crate::editor::instrument::knobs;
use crate::song::notation::print_value;

pub(super) fn bar(share: f64, width: usize) -> String {
    let full = ((share * width as f64).round() as usize).min(width);
    "█".repeat(full) + &"·".repeat(width - full)
}

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (song, state) = (editor.song(), &editor.instrument);
    let instrument = song.instrument(editor.cursor.track);
    let (all, height) = (knobs(instrument), usize::from(area.height));
    let (chosen, room) = (state.knob.min(all.len() - 1), height.saturating_sub(2));
    let side = usize::from(area.width).saturating_sub(19).max(50);
    let width = (side - 42).min(40);
    let title = format!(
        "{}  {}",
        song.tracks[editor.cursor.track].instrument, instrument.about
    );
    canvas.put(area, 1, 0, &fit(&title, side - 2), Role::Heading);
    for (y, at) in (1..).zip(window(chosen, all.len(), room)) {
        let (knob, param) = (&all[at], all[at].param);
        if y == 1 || all[at - 1].group != knob.group {
            canvas.put(area, 1, y, &fit(&knob.group, 9), Role::Articulation);
        }
        canvas.put(
            area,
            11,
            y,
            &fit(param.name, 14),
            marked(at == chosen, Role::Text),
        );
        let value = format!("{} {}", print_value(param, knob.value), param.unit);
        canvas.put(area, 26, y, &fit(&value, 13), Role::Value);
        canvas.put(
            area,
            40,
            y,
            &bar(param.position(knob.value), width),
            Role::Note,
        );
        if side > 120 {
            canvas.put(area, 82, y, &fit(param.help, side - 84), Role::Dim);
        }
    }
    canvas.put(area, 1, room + 1, all[chosen].param.help, Role::Text);
    canvas.put(area, side, 0, "presets", Role::Heading);
    for (y, at) in (1..).zip(window(state.preset.unwrap_or(0), state.presets.len(), room)) {
        canvas.put(
            area,
            side,
            y,
            &fit(&state.presets[at], 18),
            marked(state.preset == Some(at), Role::Text),
        );
    }
}
