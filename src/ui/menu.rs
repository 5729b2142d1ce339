//! Draws the menu of views over whatever is shown.

use ratatui::layout::Rect;

use super::{Canvas, Ground, Role, fit};
use crate::editor::Editor;
use crate::editor::menu::{ITEMS, SIZE};

pub fn draw(editor: &Editor, screen: Rect, canvas: &mut Canvas) {
    let Some(chosen) = editor.menu else { return };
    let (x, y) = editor.menu_corner();
    let area = Rect::new(x, y, SIZE.0, SIZE.1).intersection(screen);
    let inner = usize::from(area.width).saturating_sub(2);
    canvas.ground(area, Ground::Panel);
    let rule = "─".repeat(inner);
    canvas.put(area, 0, 0, &format!("┌{rule}┐"), Role::Dim);
    canvas.put(area, 2, 0, " Go to ", Role::Heading);
    canvas.put(area, 0, ITEMS.len() + 1, &format!("└{rule}┘"), Role::Dim);
    for (index, (key, name, about)) in ITEMS.iter().enumerate() {
        let role = match index == chosen {
            true => Role::Cursor,
            false => Role::Text,
        };
        for (x, text, role) in [
            (0, "│".into(), Role::Dim),
            (2, key.to_string(), Role::Key),
            (4, fit(&format!(" {name}"), 13), role),
            (18, (*about).into(), Role::Dim),
            (inner + 1, "│".into(), Role::Dim),
        ] {
            canvas.put(area, x, index + 1, &text, role);
        }
    }
}
