//! The arrangement view: the order as a matrix of entries by tracks.

mod commands;
mod draw;
mod layout;
mod order;
mod parts;
mod roll;
mod state;
#[cfg(test)]
mod tests;

use crate::input::{Key, KeyCode, Mouse};
use crate::views::widgets::Painter;
use crate::views::{Table, View, ViewInfo};
use state::Cx;

pub use state::ArrangementView;

impl View for ArrangementView {
    const INFO: ViewInfo = ViewInfo {
        menu: Some(('a', "the order of the patterns")),
        keys: &[
            ("Left", "track -1"),
            ("Right", "track +1"),
            ("Tab", "track +1"),
            ("Shift+Tab", "track -1"),
            ("n", "add-pattern"),
            ("c", "clone-pattern"),
            ("r", "rename-pattern "),
            ("l", "resize "),
            ("X", "remove-pattern"),
            ("H", "move-track -1"),
            ("L", "move-track +1"),
            ("m", "mute"),
            ("s", "solo"),
            ("f", "follow"),
        ],
        typing: &[("Esc", "drop the selection")],
        moves_by_rows: true,
        ..ViewInfo::named("arrangement")
    };
    const COMMANDS: &[Table<Self>] = &[
        Table::Own(commands::COMMANDS),
        Table::Own(order::COMMANDS),
        Table::Own(parts::COMMANDS),
    ];

    fn draw(cx: &mut Cx, pen: &mut Painter) {
        draw::draw(cx, pen);
    }

    fn hint(cx: &Cx) -> String {
        commands::hint(cx)
    }

    fn mouse(cx: &mut Cx, mouse: Mouse) {
        layout::mouse(cx, mouse);
    }

    fn key(cx: &mut Cx, key: Key) -> bool {
        key == Key::plain(KeyCode::Esc) && cx.state.mark.take().is_some()
    }

    /// A cursor that followed the playhead would drag the selection along.
    fn settle(cx: &mut Cx) {
        if cx.is_shown() && cx.state.mark.is_some() {
            cx.stop_following();
        }
    }

    fn song_replaced(cx: &mut Cx) {
        cx.state.mark = None;
    }
}
