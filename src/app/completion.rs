//! What the word that is being typed on the bottom line may become.

use indexmap::IndexSet;

use super::App;
use super::prompt::{Completion, Prompt};
use crate::editor::scale::SCALES;
use crate::editor::{Args, CommandInfo, quoted};
use crate::files::{Library, path_of, preset};
use crate::song::notation::{Scope, gesture_names, parse_effect};
use crate::song::{Columns, Instrument};
use crate::views::Keymap;
use crate::views::widgets::explain;

/// Where the last word of `text` starts. A quote that is still open holds its spaces.
fn last_word(text: &str) -> usize {
    match text.rfind('"') {
        Some(quote) if text.matches('"').count() % 2 == 1 => quote,
        _ => text.rfind(' ').map_or(0, |space| space + 1),
    }
}

/// Those that begin with `word`, then those with it in their name, then in their help.
fn commands(keymap: &Keymap, word: &str) -> Vec<String> {
    let rank = |command: &CommandInfo| match command.name().find(word) {
        _ if command.name() == word || command.aliases.contains(&word) => Some(0),
        Some(0) => Some(1),
        _ if word.len() < 3 => None,
        Some(_) => Some(2),
        None => command.help.to_lowercase().contains(word).then_some(3),
    };
    let ranked = keymap
        .commands
        .iter()
        .filter_map(|command| Some((rank(command)?, command.name())));
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, name)| name.into()).collect()
}

impl App {
    pub(super) fn completion(&self, line: &Prompt) -> Completion {
        if let Some(completion) = &line.completing {
            return completion.clone();
        }
        let (kept, word) = line.text.split_at(last_word(&line.text));
        let (word, whole) = (word.trim_start_matches('"'), line.command.clone() + kept);
        let mut args = Args::new(&whole, "");
        let mut completion = Completion {
            kept: kept.into(),
            ..Completion::default()
        };
        let lower = word.to_lowercase();
        let Some(name) = args.optional() else {
            completion.candidates = commands(&self.display.keymap, &lower);
            let is_meant = |name: &String| lower.len() > 2 && name.starts_with(&lower);
            let params = self.names("PARAM", word).into_iter().filter(is_meant);
            let begun = |name: &&String| name.starts_with(&lower);
            let at = completion.candidates.iter().take_while(begun).count();
            (completion.candidates).splice(at..at, params.map(|name| format!("set {name}")));
            return completion;
        };
        let command = self.display.keymap.find(name);
        let usage = command.map_or("", |command| command.usage);
        let kinds: Vec<_> = usage.split(' ').skip(1).collect();
        let kind = match (
            kinds.get(std::iter::from_fn(|| args.optional()).count()),
            &kinds[..],
        ) {
            (None | Some(&"..."), [.., kind, "..."] | [.., kind @ "CELL"]) | (Some(kind), _) => {
                kind
            }
            _ => "",
        };
        completion.kind = kind.trim_matches(['[', ']']);
        let names = (completion.kind.split('|')).flat_map(|kind| self.names(kind, word));
        let mut names: Vec<_> = names
            .filter_map(|name| Some((name.to_lowercase().find(&lower)? > 0, name)))
            .collect();
        // The middle of a name counts only when no name begins so.
        if names.iter().any(|(inside, _)| !inside) || word.len() < 3 {
            names.retain(|(inside, _)| !inside);
        }
        completion.candidates = names.iter().map(|(_, name)| quoted(name)).collect();
        completion
    }

    /// The usage, help and keys of what a line may begin with: a command, or `set` and a parameter.
    pub(super) fn describe_command(&self, name: &str) -> (String, &'static str, String) {
        match (
            self.display.keymap.find(name),
            self.editor.parameter(name.trim_start_matches("set ")),
        ) {
            (Ok(command), _) => (command.usage.into(), command.help, self.keys_of(command)),
            (_, param) => (
                format!("{name} VALUE"),
                param.map_or("", |param| param.help),
                String::new(),
            ),
        }
    }

    /// The keys that run `command` in the view that is shown.
    fn keys_of(&self, command: &CommandInfo) -> String {
        let bound =
            (self.display).bindings_where(|binding| binding.arguments_for(command).is_some());
        Vec::from_iter(bound.map(|binding| binding.key.to_string())).join(" ")
    }

    /// A line on the candidate that is chosen, or on the only one.
    pub(super) fn describe_candidate(&self, completion: &Completion) -> Option<String> {
        let only = (completion.candidates.len() == 1).then_some(0);
        let name = completion.candidates[completion.chosen.or(only)?].trim_matches('"');
        let song = self.editor.song();
        if completion.kind.contains("INSTRUMENT") || completion.kind.contains("PRESET") {
            let instrument = (song.instruments.get(name).map(|own| Instrument::clone(own)))
                .or_else(|| crate::models::find(name).map(Instrument::new))
                .or_else(|| preset(name).ok())?;
            let (model, about) = (instrument.patch.model, instrument.about);
            let about = if about.is_empty() { model.help } else { &about };
            return Some(format!("{name} ({}): {about}", model.name));
        }
        if completion.kind == "KIND" {
            return parse_effect(name)
                .ok()
                .map(|info| format!("{name}: {}", info.help));
        }
        let takes_one = ["PARAM", "CELL"]
            .iter()
            .any(|kind| completion.kind.contains(kind));
        (self.editor.parameter(name).filter(|_| takes_one)).map(explain)
    }

    fn names(&self, kind: &str, word: &str) -> Vec<String> {
        let song = self.editor.song();
        let keymap = &self.display.keymap;
        let params = || self.editor.parameters().map(|param| param.name.to_owned());
        match kind {
            "TRACK" => song.tracks.iter().map(|track| track.name.clone()).collect(),
            "PATTERN" => song.patterns.iter().map(|each| each.name.clone()).collect(),
            "INSTRUMENT" => {
                let mut names = IndexSet::<_>::from_iter(song.instruments.keys().cloned());
                names.extend([self.names("MODEL", word), self.names("PRESET", word)].concat());
                names.into_iter().collect()
            }
            "SONG" => {
                let songs = files(word).into_iter().filter(|name| may_be_song(name));
                Library::Songs.names().into_iter().chain(songs).collect()
            }
            "MODEL" => (crate::models::MODELS.iter().map(|model| model.name.into())).collect(),
            "KIND" => (crate::effects::EFFECTS.iter().map(|info| info.name.into())).collect(),
            "EFFECT" => Vec::from_iter(self.editor.effect_names().into_iter().map(String::from)),
            "PRESET" => Library::Instruments.names(),
            "GESTURE" => gesture_names(&song.gestures).map(String::from).collect(),
            "SNAPSHOT" => song.head.snapshots.keys().cloned().collect(),
            "SCALE" => SCALES.map(|(name, _)| name.into()).into(),
            "THEME" => Library::Themes.names(),
            "VIEW" => keymap.view_names().map(String::from).collect(),
            "COMMAND" => keymap
                .commands
                .iter()
                .map(|command| command.name().into())
                .collect(),
            "FILE" | "FOLDER" => files(word),
            "PARAM" => params().collect(),
            "ACTION" => super::typing::actions()
                .into_iter()
                .map(String::from)
                .collect(),
            "COLUMN" => Columns::OF_EVENTS.map(String::from).into(),
            "CELL" if word.is_empty() => Vec::new(),
            "CELL" => {
                let words = Scope::of(song, self.editor.cursor().track).articulations();
                words
                    .into_iter()
                    .map(String::from)
                    .chain(params())
                    .collect()
            }
            _ if kind.starts_with(char::is_lowercase) => vec![kind.to_owned()],
            _ => Vec::new(),
        }
    }
}

fn may_be_song(name: &str) -> bool {
    let ending = name.rsplit('.').next().unwrap_or_default().to_lowercase();
    let mut endings = ["yaml", "yml"].iter().chain(crate::midi::files::EXTENSIONS);
    name.ends_with('/') || endings.any(|known| *known == ending)
}

/// What is in the folder that `word` names so far.
fn files(word: &str) -> Vec<String> {
    let (folder, name) = word.split_at(word.rfind('/').map_or(0, |slash| slash + 1));
    let listed = std::fs::read_dir(path_of(if folder.is_empty() { "." } else { folder }));
    let entries = listed.into_iter().flatten().flatten();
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
