//! The bottom line when it takes typing: commands, values, and questions.

use super::{Editor, Key, KeyCode, Reply, command};
use crate::song::Target;
use crate::song::library::Shelf;
use crate::song::notation::{Scope, gesture_names};
use crate::song::words::printable;

/// Text that is being typed.
pub struct Line {
    pub label: String,
    pub text: String,
    /// In bytes.
    pub caret: usize,
    /// Goes before the text to make the command that Enter runs.
    command: String,
    /// While Tab goes round: what stays, the candidates, and which is next.
    completing: Option<(String, Vec<String>, usize)>,
    /// How far back in the history it is.
    recalled: usize,
}

/// Called with yes or no. Esc cancels without it.
type Answer = Box<dyn FnOnce(&mut Editor, bool) -> Reply>;

pub struct Question {
    pub text: String,
    answer: Answer,
}

impl Editor {
    /// Asks for text, starting from `text`. Enter runs `command` with the text after it.
    pub fn prompt(&mut self, label: &str, command: &str, text: &str) {
        self.line = Some(Line {
            label: label.into(),
            text: text.into(),
            caret: text.len(),
            command: command.into(),
            completing: None,
            recalled: 0,
        });
    }

    /// Asks a question that `y` or Enter, `n` and Esc answer.
    pub fn ask(
        &mut self,
        text: impl Into<String>,
        answer: impl FnOnce(&mut Self, bool) -> Reply + 'static,
    ) {
        self.question = Some(Question {
            text: text.into(),
            answer: Box::new(answer),
        });
    }

    pub(super) fn answer(&mut self, question: Question, key: Key) {
        let yes = match (key.code, key.ctrl) {
            (KeyCode::Char('y' | 'Y') | KeyCode::Enter, false) => true,
            (KeyCode::Char('n' | 'N'), false) => false,
            (KeyCode::Esc | KeyCode::Char('c'), _) => return,
            _ => return self.question = Some(question),
        };
        let reply = (question.answer)(self, yes);
        self.say(reply);
    }

    pub(super) fn type_into(&mut self, mut line: Line, key: Key) {
        let completing = line.completing.take();
        let before = line.text[..line.caret]
            .chars()
            .next_back()
            .map_or(0, char::len_utf8);
        let after = line.text[line.caret..]
            .chars()
            .next()
            .map_or(0, char::len_utf8);
        match (key.code, key.ctrl) {
            (KeyCode::Esc, _) | (KeyCode::Char('c'), true) => return,
            (KeyCode::Backspace, _) if line.text.is_empty() => return,
            (KeyCode::Enter, _) => {
                if line.is_command() {
                    self.history.add(&line.text);
                }
                return self.perform(&(line.command + &line.text));
            }
            (KeyCode::Char('q'), true) => return self.perform("quit"),
            (KeyCode::Backspace, _) => line.replace(line.caret - before..line.caret, ""),
            (KeyCode::Delete, _) => line.replace(line.caret..line.caret + after, ""),
            (KeyCode::Char('u'), true) => line.replace(0..line.caret, ""),
            (KeyCode::Char('w'), true) => line.replace(
                line.text[..line.caret]
                    .trim_end()
                    .rfind(' ')
                    .map_or(0, |space| space + 1)..line.caret,
                "",
            ),
            (KeyCode::Left, _) => line.caret -= before,
            (KeyCode::Right, _) => line.caret += after,
            (KeyCode::Home, _) => line.caret = 0,
            (KeyCode::End, _) => line.caret = line.text.len(),
            (KeyCode::Up | KeyCode::Down, _) if line.command.is_empty() => {
                line.recalled = if key.code == KeyCode::Up {
                    (line.recalled + 1).min(self.history.len())
                } else {
                    line.recalled.saturating_sub(1)
                };
                line.replace(0..line.text.len(), self.history.back(line.recalled));
            }
            (KeyCode::Tab, _) => {
                let (kept, candidates, next) = completing.unwrap_or_else(|| {
                    let (kept, candidates) = self.completions(&line);
                    (kept, candidates, 0)
                });
                if let Some(candidate) = candidates.get(next % candidates.len().max(1)) {
                    line.replace(0..line.text.len(), &(kept.clone() + candidate));
                    line.completing =
                        (candidates.len() > 1).then_some((kept, candidates, next + 1));
                }
            }
            _ => line.insert(&key.letter().map(String::from).unwrap_or_default()),
        }
        self.line = Some(line);
    }

    /// The text before the word that is being typed, and what that word may become.
    pub fn completions(&self, line: &Line) -> (String, Vec<String>) {
        if let Some((kept, candidates, _)) = &line.completing {
            return (kept.clone(), candidates.clone());
        }
        let (kept, word) = line
            .text
            .split_at(line.text.rfind(' ').map_or(0, |space| space + 1));
        let (whole, lower) = (line.command.clone() + kept, word.to_lowercase());
        let words: Vec<_> = whole.split_whitespace().collect();
        let Some(name) = words.first() else {
            let named = command::all().filter(|command| command.name().starts_with(&lower));
            let helped = command::all().filter(|command| {
                !command.name().starts_with(&lower)
                    && lower.len() > 2
                    && command.help.to_lowercase().contains(&lower)
            });
            return (
                kept.into(),
                named
                    .chain(helped)
                    .map(|command| command.name().to_owned())
                    .collect(),
            );
        };
        let usage = command::find(name).map_or("", |command| command.usage);
        let kind = usage
            .split(' ')
            .nth(words.len())
            .or(usage.ends_with("CELL").then_some("CELL"))
            .unwrap_or_default();
        let all = kind
            .trim_matches(['[', ']'])
            .split('|')
            .flat_map(|kind| self.names(kind, word));
        let quoted = |name: String| {
            if name.contains(' ') {
                format!("\"{name}\"")
            } else {
                name
            }
        };
        (
            kept.into(),
            all.filter(|name| name.to_lowercase().starts_with(&lower))
                .map(quoted)
                .collect(),
        )
    }

    fn names(&self, kind: &str, word: &str) -> Vec<String> {
        let song = self.song();
        let params = || {
            let targets = Target::all(song.instrument(self.cursor.track)).into_iter();
            targets
                .filter(|target| !matches!(target, Target::Midi(_)))
                .map(|target| target.param().name.to_owned())
        };
        match kind {
            "TRACK" => song.tracks.iter().map(|track| track.name.clone()).collect(),
            "PATTERN" => song
                .patterns
                .iter()
                .map(|pattern| pattern.name.clone())
                .collect(),
            "INSTRUMENT" => {
                let models = crate::models::MODELS
                    .iter()
                    .map(|model| model.name.to_owned());
                song.instruments
                    .keys()
                    .cloned()
                    .chain(models)
                    .chain(Shelf::Instruments.names())
                    .collect::<indexmap::IndexSet<_>>()
                    .into_iter()
                    .collect()
            }
            "SONG" => Shelf::Songs
                .names()
                .into_iter()
                .chain(files(word))
                .collect(),
            "MODEL" => (crate::models::MODELS.iter().map(|model| model.name.into())).collect(),
            "PRESET" => Shelf::Instruments.names(),
            "GESTURE" => gesture_names(&song.gestures).map(String::from).collect(),
            "THEME" => Shelf::Themes.names(),
            "VIEW" => super::views().map(String::from).collect(),
            "COMMAND" => command::all()
                .map(|command| command.name().into())
                .collect(),
            "FILE" => files(word),
            "PARAM" => params().collect(),
            "CELL" if word.is_empty() => Vec::new(),
            "CELL" => Scope::of(song, self.cursor.track)
                .articulations()
                .into_iter()
                .map(String::from)
                .chain(params())
                .collect(),
            _ if kind.starts_with(char::is_lowercase) => vec![kind.to_owned()],
            _ => Vec::new(),
        }
    }
}

/// What is in the folder that `word` names so far.
fn files(word: &str) -> Vec<String> {
    let (folder, name) = word.split_at(word.rfind('/').map_or(0, |slash| slash + 1));
    let entries = std::fs::read_dir(super::path_of(if folder.is_empty() { "." } else { folder }))
        .into_iter()
        .flatten()
        .flatten();
    let mut names: Vec<_> = (entries.take(2000))
        .map(|entry| {
            entry.file_name().to_string_lossy().into_owned()
                + if entry.path().is_dir() { "/" } else { "" }
        })
        .filter(|entry| name.starts_with('.') || !entry.starts_with('.'))
        .map(|entry| folder.to_owned() + &entry)
        .collect();
    names.sort();
    names
}

impl Line {
    fn replace(&mut self, range: std::ops::Range<usize>, text: &str) {
        self.caret = range.start + text.len();
        self.text.replace_range(range, text);
    }

    pub(super) fn insert(&mut self, text: &str) {
        self.replace(
            self.caret..self.caret,
            &printable(text.trim_end_matches('\n')),
        );
    }

    /// Whether it is the `:` line.
    pub fn is_command(&self) -> bool {
        self.command.is_empty()
    }
}
