//! What the help says: the keys as they are bound, the words of a cell, and every command.

use indexmap::IndexMap;
use unicode_width::UnicodeWidthStr;

use super::state::Cx;
use crate::editor::CommandInfo;
use crate::effects::EFFECTS;
use crate::views::widgets::wrap;
use crate::views::{HOME, PROMPT};

const WORDS: [(&str, &str); 16] = [
    ("C4 F#3 Bb2", "a note"),
    ("off cut", "release the column's note, or fade it at once"),
    ("C3 | G3", "a chord: an event for each note column"),
    (
        "mae chirp",
        "a phase or a gesture, on a new note or the one sounding",
    ),
    ("vel=96", "velocity, 1 to 127"),
    ("len=2 len=480t", "length, in rows or ticks"),
    ("delay=0.5", "start late"),
    ("slide=2 legato", "glide from the sounding note"),
    (
        "arp=0,3,7",
        "go round these semitones each row, while the note lasts",
    ),
    ("ratchet=3", "several strokes in one row, or in len"),
    ("skip=1.5s", "begin that far into a sample"),
    (
        "chance=0.5 every=4",
        "play by luck, or on one pass of several",
    ),
    ("r=3.6", "set a parameter of the model, the mix or the song"),
    (
        "r>3.99/16:in",
        "move it over 16 rows; :in, :out or :smooth curves the way",
    ),
    (
        "drive.gain=18",
        "set a parameter of an effect; master.eq.low is the master's",
    ),
    ("pad1", "a strike"),
];

/// The width of the keys, with the gap after them.
pub const KEYS_WIDTH: usize = 24;

pub enum HelpLine {
    Title(String),
    /// Keys in backticks, and what they do.
    Row(String, String),
}

/// Lines of keys, and what they do.
type Topic = (Vec<String>, &'static str);

fn topic((keys, text): &(&str, &'static str)) -> Topic {
    (vec![format!("`{keys}`")], text)
}

/// The keys of `command` in `view`, or with none in every view: a line for those that give
/// it numbers or nothing, and one for each word that they give it.
fn keys_in(cx: &Cx, command: &CommandInfo, view: Option<&str>) -> Vec<String> {
    let mut groups = IndexMap::<&str, Vec<String>>::new();
    for binding in cx
        .display
        .keymap
        .bindings()
        .iter()
        .filter(|binding| binding.view == view)
    {
        if let Some(given) = binding.arguments_for(command) {
            let word = given.split(' ').next().unwrap_or_default();
            let key = binding.key.to_string();
            let is_plain = word.parse::<f64>().is_ok() || key.to_lowercase().contains(word);
            let group = groups.entry(if is_plain { "" } else { word });
            group.or_default().push(key);
        }
    }
    let lines = groups.into_iter().flat_map(|(word, keys)| {
        let width = KEYS_WIDTH.saturating_sub(3 + word.len());
        let lines = wrap(&keys.join(" "), width.max(12)).into_iter();
        lines.map(move |keys| format!("`{keys}` {word}").trim_end().to_owned())
    });
    lines.collect()
}

fn key_topics(cx: &Cx, view: Option<&str>) -> Vec<Topic> {
    let mut topics = Vec::new();
    if view == Some(HOME) {
        let texts = ["in a note column: a piano, from C", "the octave above"];
        let rows = cx.piano_keys().map(String::from_iter);
        topics.extend((rows.iter().zip(texts)).map(|(keys, text)| topic(&(keys, text))));
    }
    let views = (cx.display.keymap.views.iter()).filter(|info| Some(info.name) == view);
    topics.extend(views.flat_map(|info| info.typing).map(topic));
    let commands = cx.display.keymap.commands.iter();
    topics.extend(commands.map(|command| (keys_in(cx, command, view), command.help)));
    topics.retain(|(keys, _)| !keys.is_empty());
    topics
}

/// How many columns the help is set in, and how wide each is.
pub fn help_columns(cx: &Cx) -> (usize, usize) {
    let width = usize::from(cx.display.area.width);
    let columns = (width / 76).max(1);
    (columns, width / columns)
}

/// What matches every word of the search, in lines for a column of `width`.
pub fn help_lines(cx: &Cx, width: usize) -> Vec<HelpLine> {
    let (from, search) = (cx.state.from, cx.state.search.to_lowercase());
    let usage = |command: &CommandInfo| {
        let (name, rest) = command.usage.split_at(command.name().len());
        (vec![format!("`:{name}`{rest}")], command.help)
    };
    let parameters = (cx.parameters()).map(|param| topic(&(param.name, param.help)));
    let sections = [
        (
            format!("Keys of the {from} view"),
            key_topics(cx, Some(from)),
        ),
        ("Keys of every view".into(), key_topics(cx, None)),
        ("Keys of the : line".into(), key_topics(cx, Some(PROMPT))),
        ("Words of a cell".into(), WORDS.iter().map(topic).collect()),
        (
            "Parameters, for a cell, :set or :column".into(),
            parameters.collect(),
        ),
        (
            "Effects, for :add-effect".into(),
            EFFECTS
                .iter()
                .map(|info| topic(&(info.name, info.help)))
                .collect(),
        ),
        (
            "Commands".into(),
            cx.display.keymap.commands.iter().map(usage).collect(),
        ),
    ];
    let mut lines = Vec::new();
    for (title, mut topics) in sections {
        topics.retain(|(keys, text)| {
            let all = format!("{} {text}", keys.join(" "))
                .replace('`', "")
                .to_lowercase();
            search.split(' ').all(|word| all.contains(word))
        });
        if !topics.is_empty() {
            lines.extend((!lines.is_empty()).then(|| HelpLine::Title(String::new())));
            lines.push(HelpLine::Title(title));
        }
        for (keys, text) in topics {
            let mut text = wrap(text, width.saturating_sub(KEYS_WIDTH + 3).max(12));
            // Keys that are too wide for their column have a line to themselves.
            if keys[0].width() > KEYS_WIDTH {
                text.insert(0, String::new());
            }
            let at = |lines: &[String], index| lines.get(index).cloned().unwrap_or_default();
            let row = |index: usize| HelpLine::Row(at(&keys, index), at(&text, index));
            lines.extend((0..keys.len().max(text.len())).map(row));
        }
    }
    lines
}
