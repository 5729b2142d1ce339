//! The tracker as a state machine: input and time go in, and `ui` draws what results. It has no
//! terminal types, so tests drive it by keystrokes and terminals can come and go.
//!
//! Each feature is a [`Part`]: a module with its own state, its commands and a few hooks.

pub mod arrangement;
pub mod command;
mod document;
pub mod files;
mod general;
pub mod gesture;
mod input;
pub mod instrument;
mod line;
pub mod live;
pub mod mixer;
pub mod pattern;
pub mod structure;
pub mod takes;
#[cfg(test)]
pub mod testing;

use std::path::PathBuf;
use std::time::{Duration, Instant};

pub use command::{Args, Command, Reply};
pub use document::Document;
pub use input::{Input, Key, KeyCode, Mouse, MouseAction};
pub use line::Line;

use crate::audio::{Deck, DeviceStatus};
use crate::sequencer::Place;
use crate::song::{Edit, Song};
use command::Binding;

/// How one feature plugs into the editor.
pub struct Part {
    pub commands: &'static [&'static [Command]],
    /// The name of its view. The next four apply while that is shown.
    pub view: Option<&'static str>,
    /// Takes a key before the bindings do.
    pub key: fn(&mut Editor, Key) -> bool,
    /// What `key` takes, for the help.
    pub typing: &'static [(&'static str, &'static str)],
    pub mouse: fn(&mut Editor, Mouse),
    /// The bottom line, when there is no message.
    pub hint: fn(&Editor) -> String,
    /// Lets time pass. Returns whether it is busy, and wants frames drawn.
    pub tick: fn(&mut Editor, Instant) -> bool,
    /// Called when another song has taken this one's place.
    pub replaced: fn(&mut Editor),
    /// A few characters for the top line.
    pub badge: fn(&Editor) -> Option<String>,
}

impl Part {
    pub const NONE: Self = Self {
        commands: &[],
        view: None,
        key: |_, _| false,
        typing: &[],
        mouse: |_, _| {},
        hint: |_| String::new(),
        tick: |_, _| false,
        replaced: |_| {},
        badge: |_| None,
    };
}

static PARTS: &[&Part] = &[
    &general::PART,
    &files::PART,
    &pattern::PART,
    &structure::PART,
    &arrangement::PART,
    &instrument::PART,
    &gesture::PART,
    &mixer::PART,
    &live::PART,
    &takes::PART,
];

/// Where the musician is in the song. It always names something that exists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    /// An entry of the order, which need not be that of `pattern`.
    pub entry: usize,
    pub pattern: usize,
    pub row: u32,
    pub track: usize,
    /// An index into the track's fields.
    pub field: usize,
}

/// What the editor asks of whatever runs it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Detach,
    /// Puts text on the system's clipboard.
    Copy(String),
}

/// What the terminal in use can do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Terminal {
    pub colours: Colours,
    pub ascii: bool,
    /// Pages turn rather than scroll, and meters stand still.
    pub low_bandwidth: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colours {
    None,
    Sixteen,
    Indexed,
    #[default]
    True,
}

impl Terminal {
    /// Judges by the terminal's environment variables.
    pub fn detect(variable: impl Fn(&str) -> Option<String>) -> Self {
        let get = |name: &str| variable(name).unwrap_or_default().to_lowercase();
        let colours = match (get("TERM"), get("COLORTERM").as_str()) {
            (term, _)
                if !get("NO_COLOR").is_empty() || term == "dumb" || term.starts_with("vt") =>
            {
                Colours::None
            }
            (_, "truecolor" | "24bit") => Colours::True,
            (term, _) if term.contains("256") => Colours::Indexed,
            _ => Colours::Sixteen,
        };
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .map(get)
            .into_iter()
            .find(|locale| !locale.is_empty());
        Self {
            colours,
            ascii: get("TERM") == "linux" || locale.is_some_and(|locale| !locale.contains("utf")),
            low_bandwidth: ["SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY"]
                .iter()
                .any(|name| !get(name).is_empty()),
        }
    }
}

/// What came of a tick.
pub struct Tick {
    pub redraw: bool,
    /// When the next is due.
    pub after: Duration,
}

pub struct Editor {
    pub document: Document,
    pub deck: Deck,
    pub cursor: Cursor,
    /// The name of the view that is shown.
    pub view: &'static str,
    pub size: (u16, u16),
    pub terminal: Terminal,
    /// The last reply, until the next key.
    pub message: Option<Reply>,
    pub line: Option<Line>,
    pub question: Option<line::Question>,
    /// Whether the running command came from outside, where nobody can answer a question.
    pub remote: bool,
    pub bindings: Vec<Binding>,
    history: Vec<String>,
    requests: Vec<Request>,
    /// What the last tick saw.
    seen: (bool, DeviceStatus),
    pub help: general::Help,
    pub sheet: pattern::Sheet,
    pub files: files::State,
    pub instrument: instrument::State,
    pub gesture: gesture::State,
    pub mixer: mixer::State,
    pub live: live::State,
    pub takes: takes::State,
}

/// A typed path, with `~/` for the home folder.
pub fn path_of(text: &str) -> PathBuf {
    match (text.strip_prefix("~/"), directories::BaseDirs::new()) {
        (Some(rest), Some(folders)) => folders.home_dir().join(rest),
        _ => text.into(),
    }
}

impl Editor {
    /// `deck` was made for the document's song.
    pub fn new(document: Document, deck: Deck) -> Self {
        Self {
            cursor: Cursor {
                pattern: document.song().order[0],
                ..Cursor::default()
            },
            document,
            deck,
            view: "pattern",
            size: (80, 24),
            terminal: Terminal::default(),
            message: None,
            line: None,
            question: None,
            remote: false,
            bindings: command::default_bindings(),
            history: Vec::new(),
            requests: Vec::new(),
            seen: Default::default(),
            help: Default::default(),
            sheet: Default::default(),
            files: Default::default(),
            instrument: Default::default(),
            gesture: Default::default(),
            mixer: Default::default(),
            live: Default::default(),
            takes: Default::default(),
        }
    }

    pub fn song(&self) -> &Song {
        self.document.song()
    }

    /// Changes the song, as one step of undo, and lets it be heard.
    pub fn apply(&mut self, edit: Edit) {
        self.apply_in_run(edit, None);
    }

    /// As [`Self::apply`]. Edits that follow one another with the same `run` are one step.
    pub fn apply_in_run(&mut self, edit: Edit, run: Option<String>) {
        self.document.apply(edit, self.cursor, run);
        self.song_changed();
    }

    fn travel(&mut self, back: bool) -> Reply {
        self.cursor = self.document.travel(back).ok_or(if back {
            "nothing to undo"
        } else {
            "nothing to redo"
        })?;
        self.sheet.following = false;
        self.song_changed();
        Ok(String::new())
    }

    fn song_changed(&mut self) {
        self.deck.set_song(self.document.song());
        self.settle_cursor();
    }

    /// Stops, and puts another song in this one's place.
    pub fn replace(&mut self, document: Document) -> Reply {
        self.deck.stop();
        self.adopt(document)
    }

    /// Puts another song in this one's place, without stopping.
    pub fn adopt(&mut self, document: Document) -> Reply {
        self.cursor = Cursor {
            pattern: document.song().order[0],
            ..Cursor::default()
        };
        self.document = document;
        self.song_changed();
        PARTS.iter().for_each(|part| (part.replaced)(self));
        Ok(format!("opened {}", self.document.name()))
    }

    /// The row that is playing.
    pub fn playhead(&self) -> Option<Place> {
        let exists = |place: &Place| {
            place.pattern < self.song().patterns.len() && place.entry < self.song().order.len()
        };
        self.deck
            .status()
            .place
            .filter(|place| self.deck.is_playing() && exists(place))
    }

    pub fn show(&mut self, view: &'static str) -> Reply {
        self.view = view;
        Ok(String::new())
    }

    pub fn request(&mut self, request: Request) -> Reply {
        self.requests.push(request);
        Ok(String::new())
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.requests)
    }

    /// Shows a reply on the bottom line.
    pub fn say(&mut self, reply: Reply) {
        if reply != Ok(String::new()) {
            self.message = Some(reply);
        }
    }

    /// Runs a command that came from outside, and asks nothing.
    pub fn run(&mut self, line: &str) -> Reply {
        self.remote = true;
        let reply = self.run_line(line);
        self.remote = false;
        reply
    }

    pub fn run_line(&mut self, line: &str) -> Reply {
        let mut args = Args {
            rest: line.trim().trim_start_matches(':'),
            usage: "",
        };
        let Some(name) = args.optional() else {
            return Ok(String::new());
        };
        let command = command::find(name)?;
        args.usage = command.usage;
        if !command.usage.contains(' ') && !args.is_empty() {
            return Err(args.wrong());
        }
        let reply = (command.run)(self, &mut args);
        self.settle_cursor();
        reply
    }

    fn perform(&mut self, line: &str) {
        let reply = self.run_line(line);
        self.say(reply);
    }

    fn shown(&self) -> &'static Part {
        PARTS
            .iter()
            .find(|part| part.view == Some(self.view))
            .copied()
            .unwrap_or(&pattern::PART)
    }

    pub fn hint(&self) -> String {
        (self.shown().hint)(self)
    }

    pub fn badges(&self) -> impl Iterator<Item = String> {
        PARTS.iter().filter_map(|part| (part.badge)(self))
    }

    pub fn handle(&mut self, input: Input) {
        self.remote = false;
        match (input, &mut self.line) {
            (Input::Resize(width, height), _) => self.size = (width, height),
            (Input::Key(key), _) => self.press(key.normal()),
            (Input::Paste(text), Some(line)) => line.insert(&text),
            (Input::Paste(text), None) if self.view == "pattern" && self.question.is_none() => {
                let reply = self.paste_text(&text);
                self.say(reply);
            }
            (Input::Mouse(mouse), None) => (self.shown().mouse)(self, mouse),
            _ => {}
        }
        self.settle_cursor();
    }

    fn press(&mut self, key: Key) {
        self.message = None;
        let bound = |view| {
            self.bindings
                .iter()
                .rfind(|binding| binding.key == key && binding.view == view)
        };
        let line = bound(Some(self.view))
            .or(bound(None))
            .map(|binding| binding.line.clone());
        if key.alt && (line.is_none() || self.line.is_some()) {
            // Over a slow link, Esc and the next key can arrive as one.
            self.press(Key::plain(KeyCode::Esc));
            self.press(Key { alt: false, ..key });
        } else if let Some(question) = self.question.take() {
            self.answer(question, key);
        } else if let Some(line) = self.line.take() {
            self.type_into(line, key);
        } else if !(self.shown().key)(self, key) {
            match line {
                Some(line) if line.ends_with(' ') => self.prompt(":", "", &line),
                Some(line) => self.perform(&line),
                None => {}
            }
        }
    }

    pub fn tick(&mut self, now: Instant) -> Tick {
        self.deck.poll();
        let mut busy = self.deck.is_playing() || self.deck.status().peaks != [0.0; 2];
        for part in PARTS {
            busy |= (part.tick)(self, now);
        }
        let before = std::mem::replace(&mut self.seen, (busy, self.deck.device()));
        Tick {
            redraw: busy || before != self.seen,
            after: Duration::from_millis(if busy { 25 } else { 100 }),
        }
    }
}
