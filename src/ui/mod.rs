//! Draws the editor, and changes nothing.

mod arrangement;
mod canvas;
mod files;
mod frame;
mod gesture;
mod instrument;
mod live;
mod mixer;
mod pads;
mod pattern;
mod theme;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use crate::editor::Editor;
use canvas::{Canvas, fit, level, meter_share};
use theme::{Ground, Role};

/// The fewest columns and lines that the views are drawn in.
const SMALLEST: (u16, u16) = (40, 10);

/// Draws a frame into an empty buffer of the editor's size. Returns where the caret goes, if it
/// is to be shown.
pub fn draw(editor: &Editor, buffer: &mut Buffer) -> Option<Position> {
    let area = buffer.area;
    let canvas = &mut Canvas::new(buffer, editor);
    canvas.ground(area, Ground::Background);
    if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
        canvas.put(area, 0, 0, "too small", Role::Error);
        canvas.put(
            area,
            0,
            1,
            &format!("needs {}x{}", SMALLEST.0, SMALLEST.1),
            Role::Text,
        );
        return None;
    }
    let view = match editor.view {
        "help" => help,
        "files" => files::draw,
        "arrangement" => arrangement::draw,
        "instrument" => instrument::draw,
        "gesture" => gesture::draw,
        "mixer" => mixer::draw,
        "live" => live::draw,
        "pads" => pads::draw,
        _ => pattern::draw,
    };
    frame::top(editor, area, canvas);
    view(
        editor,
        Rect {
            y: area.y + 1,
            height: area.height - 2,
            ..area
        },
        canvas,
    );
    frame::bottom(editor, area, canvas)
}

fn help(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let column = (usize::from(area.width) / 3).min(48);
    let mut y = 0;
    for (keys, text) in editor
        .help_lines()
        .iter()
        .skip(editor.help.scroll)
        .take(area.height.into())
    {
        let end = if text.is_empty() {
            canvas.put(area, 1, y, keys, Role::Heading)
        } else {
            canvas.put(area, 2, y, keys, Role::Note)
        };
        // What does not fit beside its keys goes under them.
        let fits = end < column && column + text.len() <= area.width.into();
        y += usize::from(!fits && !text.is_empty());
        canvas.put(
            area,
            column
                .min(usize::from(area.width).saturating_sub(text.len()))
                .max(3),
            y,
            text,
            Role::Text,
        );
        y += 1;
    }
}
