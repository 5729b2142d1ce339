//! Draws the help, in as many columns as there is room for.

use ratatui::layout::Rect;

use super::{Canvas, Role};
use crate::editor::Editor;
use crate::editor::help::{HelpLine, KEYS_WIDTH};

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let ((columns, width), height) = (editor.help_columns(), usize::from(area.height));
    let lines = editor.help_lines(width);
    if lines.is_empty() {
        canvas.put(area, 2, 1, "nothing matches", Role::Dim);
    }
    let shown = lines.iter().skip(editor.help.scroll).take(columns * height);
    for (index, line) in shown.enumerate() {
        let (x, y) = (index / height * width, index % height);
        match line {
            HelpLine::Title(title) => canvas.put(area, x + 1, y, title, Role::Heading),
            HelpLine::Row(keys, text) => {
                canvas.put_marked(area, x + 2, y, keys, Role::Dim);
                canvas.put(area, x + 2 + KEYS_WIDTH, y, text, Role::Text)
            }
        };
    }
    if editor.help.scroll + columns * height < lines.len() {
        canvas.put(
            area,
            usize::from(area.width) - 1,
            height - 1,
            "↓",
            Role::Key,
        );
    }
}
