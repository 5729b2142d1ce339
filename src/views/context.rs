//! What a view is handed: its own state, the editor, and what is known of the terminal and its keys.

use std::ops::{Deref, DerefMut};

use ratatui::layout::Rect;

use super::keymap::{Binding, Keymap};
use crate::editor::{Editor, Reply};
use crate::input::{Key, Terminal};

/// The view that is shown at first, and that Esc returns to.
pub const HOME: &str = "pattern";

/// What all views share, apart from the editor.
pub struct Display {
    /// The name of the view that is shown.
    pub shown: &'static str,
    /// Where that view is drawn.
    pub area: Rect,
    /// What the terminal can do, after the settings have had their say.
    pub terminal: Terminal,
    pub keymap: Keymap,
    /// The letters that play notes in the pattern.
    pub piano: [&'static str; 2],
    /// A command line that a view wants run, once its own function has returned.
    pub wanted: Option<String>,
}

impl Display {
    /// What `key` means in the view that is shown.
    pub fn binding(&self, key: Key) -> Option<&Binding> {
        self.keymap.binding(self.shown, key)
    }

    /// The bindings that work in the view that is shown.
    pub fn bindings_where(&self, is: impl Fn(&Binding) -> bool) -> impl Iterator<Item = &Binding> {
        (self.keymap.bindings().iter())
            .filter(move |binding| is(binding) && self.binding(binding.key) == Some(binding))
    }

    /// What to press to run `line` in this view: its first key here, else its first for all views,
    /// or failing that, the command.
    pub fn key_for(&self, line: &str) -> String {
        let plays = |letter| self.piano.iter().any(|row| row.contains(letter));
        let own = self.bindings_where(|binding| binding.line == line && binding.view.is_some());
        let shared = self.bindings_where(|binding| binding.line == line && binding.view.is_none());
        let mut keys = own.chain(shared).map(|binding| binding.key);
        (keys.find(|key| self.shown != HOME || !key.letter().is_some_and(plays)))
            .map_or_else(|| format!(":{}", line.trim_end()), |key| key.to_string())
    }

    /// `text` with the key in the place of each `{command}`, in backticks.
    pub fn with_keys(&self, text: &str) -> String {
        let mut pieces = text.split('{');
        let start = pieces.next().unwrap_or_default().to_owned();
        (pieces.filter_map(|piece| piece.split_once('}'))).fold(start, |done, (line, after)| {
            format!("{done}`{}`{after}", self.key_for(line))
        })
    }
}

/// It derefs to the editor, so `cx.song()` is the song and `cx.state` is the view's own.
pub struct Context<'a, V> {
    pub state: &'a mut V,
    pub editor: &'a mut Editor,
    pub display: &'a mut Display,
    name: &'static str,
}

impl<'a, V> Context<'a, V> {
    pub fn new(
        name: &'static str,
        state: &'a mut V,
        editor: &'a mut Editor,
        display: &'a mut Display,
    ) -> Self {
        Self {
            state,
            editor,
            display,
            name,
        }
    }

    pub fn is_shown(&self) -> bool {
        self.display.shown == self.name
    }

    /// Shows this view.
    pub fn show(&mut self) -> Reply {
        self.display.shown = self.name;
        Ok(String::new())
    }

    pub fn go_home(&mut self) {
        self.display.shown = HOME;
    }

    /// Has a command line run, as if it had been typed.
    pub fn perform(&mut self, line: &str) {
        self.display.wanted = Some(line.into());
    }

    /// Whether the link is slow, so that little may move.
    pub fn is_slow(&self) -> bool {
        self.display.terminal.low_bandwidth
    }
}

impl<V> Deref for Context<'_, V> {
    type Target = Editor;

    fn deref(&self) -> &Editor {
        self.editor
    }
}

impl<V> DerefMut for Context<'_, V> {
    fn deref_mut(&mut self) -> &mut Editor {
        self.editor
    }
}
