//! What each kind of thing looks like. No state is shown by colour alone.

use ratatui::style::{Color, Style};

use crate::editor::{Colours, Editor};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Text,
    /// Rules, dots and whatever is empty.
    Dim,
    Heading,
    Note,
    Value,
    Articulation,
    Playing,
    Cursor,
    Selection,
    Error,
}

/// The terminal's own sixteen colours, which suit a light background as well as a dark one.
pub fn style(editor: &Editor, role: Role) -> Style {
    let plain = Style::new();
    let (colour, style) = match role {
        Role::Text => (Color::Reset, plain),
        Role::Dim => (Color::DarkGray, plain),
        Role::Heading => (Color::Reset, plain.bold()),
        Role::Note => (Color::Cyan, plain),
        Role::Value => (Color::Yellow, plain),
        Role::Articulation => (Color::Magenta, plain),
        Role::Playing => (Color::Green, plain.bold()),
        Role::Cursor => (Color::Reset, plain.reversed().bold()),
        Role::Selection => (Color::Blue, plain.reversed()),
        Role::Error => (Color::Red, plain.bold()),
    };
    if editor.terminal.colours == Colours::None {
        style
    } else {
        style.fg(colour)
    }
}
