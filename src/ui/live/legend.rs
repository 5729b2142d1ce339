//! The keys of a view, as they are bound now, in a few lines at its foot.

use ratatui::layout::Rect;

use crate::editor::Editor;
use crate::ui::{Canvas, Role};

/// Each entry has command lines and what they do. One that has no key is left out.
pub fn legend(
    editor: &Editor,
    area: Rect,
    canvas: &mut Canvas,
    top: usize,
    entries: &[(&[&str], &str)],
) {
    let key = |line: &&str| {
        let mut bindings = editor.bindings.iter();
        let works = |view: Option<&str>| view.is_none_or(|view| view == editor.view);
        let bound = bindings.rfind(|binding| works(binding.view) && binding.line.trim() == *line);
        bound.map(|binding| binding.key.to_string())
    };
    let (mut x, mut y) = (1, top);
    for (lines, label) in entries {
        let keys = Vec::from_iter(lines.iter().filter_map(key)).join(" ");
        if keys.is_empty() {
            continue;
        }
        if x + keys.len() + 1 + label.chars().count() >= area.width.into() {
            (x, y) = (1, y + 1);
        }
        x = canvas.put(area, x, y, &keys, Role::Key);
        x = canvas.put(area, x + 1, y, label, Role::Dim) + 2;
    }
}
