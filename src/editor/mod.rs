//! All that a musician can do with no screen: change the song, play it, record and save.
//!
//! [`Editor`] holds the state, which nothing outside this folder can reach but through its
//! methods. Each folder below keeps its own part of it in `state.rs`, and adds its methods and
//! its table of commands.

mod args;
mod changes;
mod command;
mod cursor;
mod document;
pub mod edit;
mod effects;
pub mod files;
pub mod instrument;
pub mod midi;
pub mod osc;
mod outbox;
pub mod perform;
pub mod playing;
pub mod record;
mod row_starts;
pub mod sample;
pub mod scale;
pub mod set;
pub mod structure;
#[cfg(any(test, fuzzing))]
mod testing;
mod tick;

use std::cell::RefCell;

use crate::settings::Config;
use crate::song::{Edit, Song};
use crate::transport::Deck;
use cursor::Follow;
use outbox::Outbox;

pub use args::{Args, Reply, quoted};
pub use command::{CommandInfo, CommandRow, DefaultKeys};
pub use cursor::Cursor;
pub use document::Document;
pub use outbox::{Notice, Request, TextRequest};

/// A command that needs only the editor.
pub type Command = CommandRow<fn(&mut Editor, &mut Args) -> Reply>;

/// What is left to do once something has been waited for.
pub type Then = Box<dyn FnOnce(&mut Editor) -> Reply>;
/// The same, as it comes from another thread.
pub type Done = Box<dyn FnOnce(&mut Editor) -> Reply + Send>;
type Answer = Box<dyn FnOnce(&mut Editor, bool) -> Reply>;

/// What the musician is to answer with yes or no.
pub struct Question {
    pub text: String,
    /// What yes, no and dismissing it are called.
    pub answers: [&'static str; 3],
    /// Whether editing waits for the answer. It does only if a command of the musician's asked.
    pub takes_keys: bool,
    answer: Answer,
}

impl Question {
    fn new(text: String, answer: impl FnOnce(&mut Editor, bool) -> Reply + 'static) -> Self {
        Self {
            text,
            answers: ["yes", "no", "cancel"],
            takes_keys: true,
            answer: Box::new(answer),
        }
    }

    fn answered(self, answers: [&'static str; 3]) -> Self {
        Self { answers, ..self }
    }

    fn unasked(self) -> Self {
        Self {
            takes_keys: false,
            ..self.answered(["yes", "no", "later"])
        }
    }
}

/// What waits for the musician, the disk or another thread.
#[derive(Default)]
struct Waiting {
    question: Option<Question>,
    after_saving: Option<Then>,
    /// Until a file has been chosen for the song.
    after_naming: Option<Then>,
    job: Option<files::job::Job<Done>>,
    /// Whether the job only writes a file, and so may go on when another song is opened.
    job_outlives_song: bool,
}

pub struct Editor {
    document: Document,
    deck: Deck,
    config: Config,
    cursor: Cursor,
    follow: Follow,
    selection: edit::state::Selection,
    typing: edit::state::Typing,
    keyboard: edit::state::Keyboard,
    search: edit::state::Search,
    clipboard: edit::state::Clipboard,
    audition: instrument::state::Audition,
    preview: sample::state::SoundPreview,
    files: files::state::Files,
    perform: perform::state::Perform,
    set: Option<set::state::SetList>,
    midi: midi::state::Midi,
    osc: osc::state::Osc,
    takes: record::state::Takes,
    timetables: RefCell<row_starts::Timetables>,
    outbox: Outbox,
    waiting: Waiting,
    /// Whether the running command came from outside, where nobody can answer a question.
    remote: bool,
    /// The running command with its arguments, by which undo names what it did.
    command_line: Option<String>,
    /// What replies tell the musician to press, to take a change back.
    undo_key: String,
}

impl Editor {
    /// `deck` was made for the document's song.
    pub fn new(document: Document, deck: Deck) -> Self {
        Self {
            cursor: Cursor::at_start(document.song()),
            audition: instrument::state::Audition::of(document.song()),
            document,
            deck,
            config: Config::default(),
            follow: Follow {
                is_wanted: true,
                is_on: true,
                is_held: false,
                parked_row: None,
            },
            selection: Default::default(),
            typing: Default::default(),
            keyboard: Default::default(),
            search: Default::default(),
            clipboard: Default::default(),
            preview: Default::default(),
            files: Default::default(),
            perform: Default::default(),
            set: None,
            midi: Default::default(),
            osc: Default::default(),
            takes: Default::default(),
            timetables: RefCell::default(),
            outbox: Outbox::default(),
            waiting: Waiting::default(),
            remote: false,
            command_line: None,
            undo_key: "undo".into(),
        }
    }

    pub fn song(&self) -> &Song {
        self.document.song()
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn deck(&self) -> &Deck {
        &self.deck
    }

    /// The track that `args` names, or else the cursor's.
    pub fn named_track(&self, args: &mut Args) -> Result<usize, String> {
        if args.is_empty() {
            Ok(self.cursor.track)
        } else {
            args.track(self.song())
        }
    }

    /// The pattern that `args` names, or else the cursor's.
    fn named_pattern(&self, args: &mut Args) -> Result<usize, String> {
        if args.is_empty() {
            Ok(self.cursor.pattern)
        } else {
            args.pattern(self.song())
        }
    }

    pub fn cursor(&self) -> Cursor {
        self.cursor
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    pub fn set_config(&mut self, config: Config) {
        self.config = config;
        self.settle_metronome();
    }

    /// Changes a setting, here and in the file.
    pub fn remember(&mut self, key: &str, value: &str) -> Result<(), String> {
        self.config.set(key, value)?;
        crate::settings::file::store(&[key], Some(value))
    }

    pub fn is_remote(&self) -> bool {
        self.remote
    }

    pub fn set_remote(&mut self, remote: bool) {
        self.remote = remote;
    }

    pub fn set_command_line(&mut self, line: Option<String>) {
        self.command_line = line;
    }

    pub fn set_undo_key(&mut self, key: String) {
        self.undo_key = key;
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

    fn song_changed(&mut self) {
        self.load_sounds();
        self.deck.set_song(self.document.song());
        self.settle_cursor();
    }

    /// Stops, and puts another song in this one's place.
    pub fn replace(&mut self, document: Document) -> Reply {
        self.withdraw_next_song();
        self.deck.load(document.song());
        self.adopt(document, true);
        Ok(format!("opened {}", self.document.name()))
    }

    /// Takes up the song that the deck has gone on to, and returns the one that was open.
    fn adopt(&mut self, document: Document, is_recent: bool) -> Document {
        self.cursor = Cursor::at_start(document.song());
        let left = std::mem::replace(&mut self.document, document);
        self.selection.mark = None;
        // What was said and asked was about the song that has gone.
        self.clear_message();
        (self.waiting.question, self.waiting.after_naming) = (None, None);
        self.carry_keyboard_over();
        (self.typing, self.follow.parked_row) = Default::default();
        if let Some(job) = self
            .waiting
            .job
            .take_if(|_| !self.waiting.job_outlives_song)
        {
            self.outbox.warnings.push(format!(
                "stopped {}, which was for the song before",
                job.title
            ));
        }
        self.song_changed();
        self.note_opened(is_recent);
        (self.perform.last_tweak, self.osc.held) = Default::default();
        self.audition.forget(self.document.song());
        self.takes.forget();
        self.files.originals.clear();
        self.notify(Notice::SongReplaced);
        left
    }

    /// The last reply that said something.
    pub fn message(&self) -> Option<&Reply> {
        self.outbox.message.as_ref()
    }

    pub fn say(&mut self, reply: Reply) {
        if reply != Ok(String::new()) {
            self.outbox.message = Some(reply);
        }
    }

    /// Says `problem` as soon as no other is being said.
    pub fn warn(&mut self, problem: String) {
        self.outbox.warnings.push(problem);
    }

    pub fn clear_message(&mut self) {
        self.outbox.message = None;
    }

    fn request(&mut self, request: Request) -> Reply {
        self.outbox.requests.push(request);
        Ok(String::new())
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.outbox.requests)
    }

    fn notify(&mut self, notice: Notice) {
        self.outbox.notices.push_back(notice);
    }

    pub fn next_notice(&mut self) -> Option<Notice> {
        self.outbox.notices.pop_front()
    }

    /// Asks for text, starting from `text`. `command` is then run with the text after it.
    pub fn prompt(&mut self, label: &str, command: &str, text: &str) {
        let (label, command, text) = (label.into(), command.into(), text.into());
        self.notify(Notice::TextWanted(TextRequest {
            label,
            command,
            text,
        }));
    }

    /// Asks a question. `answer` is called with yes or no, unless the question is dismissed.
    pub fn ask(
        &mut self,
        text: impl Into<String>,
        answer: impl FnOnce(&mut Self, bool) -> Reply + 'static,
    ) {
        self.waiting.question = Some(Question::new(text.into(), answer));
    }

    /// Asks whether to go on with `then`.
    pub fn confirm(
        &mut self,
        text: String,
        then: impl FnOnce(&mut Self) -> Reply + 'static,
    ) -> Reply {
        self.ask(
            text,
            |editor, yes| if yes { then(editor) } else { Ok(String::new()) },
        );
        Ok(String::new())
    }

    pub fn question(&self) -> Option<&Question> {
        self.waiting.question.as_ref()
    }

    /// Whether a question is open that editing waits for.
    pub fn is_asking(&self) -> bool {
        self.question().is_some_and(|question| question.takes_keys)
    }

    /// Answers the open question, or with `None` dismisses it.
    pub fn answer(&mut self, yes: Option<bool>) {
        if let Some((question, yes)) = self.waiting.question.take().zip(yes) {
            let reply = (question.answer)(self, yes);
            self.say(reply);
        }
    }
}
