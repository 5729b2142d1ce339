//! Draws the live view.

use ratatui::layout::Rect;

use super::Canvas;
use crate::editor::Editor;

pub fn draw(_: &Editor, _: Rect, _: &mut Canvas) {}
