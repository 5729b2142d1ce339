//! The commands that every view has: playing, undoing, the `:` line and the help.

use super::{Args, Command, Editor, Key, KeyCode, Part, Reply, command};
use crate::sequencer::Start;

pub static PART: Part = Part {
    commands: &[COMMANDS],
    view: Some("help"),
    key,
    hint,
    ..Part::NONE
};

static COMMANDS: &[Command] = &[
    Command::new(
        "play-stop",
        "play the song from this pattern, or stop",
        |editor, args| {
            if editor.deck.is_playing() {
                stop(editor, args)
            } else {
                start(editor, "entry")
            }
        },
    )
    .keys(&[("Space", "")]),
    Command::new(
        "play [song|pattern|cursor]",
        "play the song from its start, loop this pattern, or play from the cursor",
        |editor, args| start(editor, args.optional().unwrap_or("song")),
    )
    .keys(&[
        ("Ctrl+P", "pattern"),
        ("Ctrl+G", "cursor"),
        ("F5", "song"),
        ("F6", "pattern"),
        ("F7", "cursor"),
    ]),
    Command::new("stop", "stop playing", stop).keys(&[("F8", "")]),
    Command::new("undo", "take back the last change", |editor, _| {
        editor.travel(true)
    })
    .keys(&[("Ctrl+Z", "")]),
    Command::new("redo", "make an undone change again", |editor, _| {
        editor.travel(false)
    })
    .keys(&[("Ctrl+Y", "")]),
    Command::new("command-line", "type a command", |editor, _| {
        editor.prompt(":", "", "");
        Ok(String::new())
    })
    .keys(&[(":", "")]),
    Command::new(
        "help [WORD]",
        "list the keys and commands, or search them",
        help,
    )
    .keys(&[("?", ""), ("F1", "")]),
    Command::new(
        "back",
        "drop the selection, or return to the pattern view",
        |editor, _| {
            if editor.view == "pattern" {
                editor.sheet.mark = None;
            }
            editor.show("pattern")
        },
    )
    .keys(&[("Esc", "")]),
    Command::new("status", "say what is playing, as JSON", status),
];

/// The help view.
#[derive(Default)]
pub struct Help {
    pub search: String,
    pub scroll: usize,
    /// The view that it was opened from.
    from: &'static str,
}

fn start(editor: &mut Editor, what: &str) -> Reply {
    let super::Cursor {
        entry,
        pattern,
        row,
        ..
    } = editor.cursor;
    let here = Start {
        entry,
        ..if editor.song().order[entry] == pattern {
            Start::song()
        } else {
            Start::pattern(pattern)
        }
    };
    editor.deck.play(match what {
        "song" => Start::song(),
        "entry" => here,
        "pattern" => Start {
            entry,
            ..Start::pattern(pattern)
        },
        "cursor" => Start { row, ..here },
        _ => return Err(format!("cannot play `{what}`; say song, pattern or cursor")),
    });
    editor.sheet.following = editor.sheet.follows;
    Ok(String::new())
}

fn stop(editor: &mut Editor, _: &mut Args) -> Reply {
    editor.deck.stop();
    Ok(String::new())
}

fn status(editor: &mut Editor, _: &mut Args) -> Reply {
    editor.deck.poll();
    let (status, device, playing) = (
        editor.deck.status(),
        editor.deck.device(),
        editor.deck.is_playing(),
    );
    let (pattern, row) = editor
        .playhead()
        .map_or((editor.cursor.pattern, editor.cursor.row), |place| {
            (place.pattern, place.row)
        });
    let status = serde_json::json!({
        "playing": playing,
        "pattern": editor.song().patterns[pattern].name,
        "row": row,
        "modified": editor.document.is_modified(),
        "xruns": device.xruns,
        "load": (f64::from(status.load) * 1000.0).round() / 1000.0,
        "pid": std::process::id(),
        "tempo": status.tempo,
        "voices": status.tracks.iter().map(|track| track.voices).sum::<usize>(),
        "file": editor.document.path.as_ref().map(|path| path.to_string_lossy()),
        "audio": matches!(device.link, crate::audio::Link::Open(_)),
    });
    Ok(status.to_string())
}

fn help(editor: &mut Editor, args: &mut Args) -> Reply {
    let from = if editor.view == "help" {
        editor.help.from
    } else {
        editor.view
    };
    editor.help = Help {
        search: args.rest().into(),
        scroll: 0,
        from,
    };
    if editor.remote {
        let lines = editor
            .help_lines()
            .into_iter()
            .map(|(left, right)| format!("{left:<36} {right}").trim_end().to_owned());
        return Ok(lines.collect::<Vec<_>>().join("\n"));
    }
    editor.show("help")
}

fn key(editor: &mut Editor, key: Key) -> bool {
    let (last, page) = (
        editor.help_lines().len().saturating_sub(1),
        usize::from(editor.size.1.saturating_sub(4)),
    );
    let help = &mut editor.help;
    match (key.code, key.letter()) {
        (KeyCode::Esc | KeyCode::Enter, _) | (_, Some('?')) => editor.view = help.from,
        (KeyCode::Up, _) => help.scroll = help.scroll.saturating_sub(1),
        (KeyCode::PageUp, _) => help.scroll = help.scroll.saturating_sub(page),
        (KeyCode::Down, _) => help.scroll = (help.scroll + 1).min(last),
        (KeyCode::PageDown, _) => help.scroll = (help.scroll + page).min(last),
        (KeyCode::Backspace, _) => drop(help.search.pop()),
        (_, Some('/')) if help.search.is_empty() => {}
        (_, Some(letter)) if letter != ':' && (letter != ' ' || !help.search.is_empty()) => {
            help.search.push(letter);
            help.scroll = 0;
        }
        _ => return false,
    }
    true
}

fn hint(editor: &Editor) -> String {
    format!(
        "type to search: {}_   Up and Down scroll   Esc back",
        editor.help.search
    )
}

impl Editor {
    /// The keys that run `command` in `view`, or with none those that do in every view.
    fn keys_in(&self, command: &Command, view: Option<&str>) -> String {
        let runs = |binding: &&command::Binding| {
            binding.view == view && binding.arguments_for(command).is_some()
        };
        let bound = self.bindings.iter().filter(runs);
        let keys: Vec<_> = bound.map(|binding| binding.key.to_string()).collect();
        keys.join(" ")
    }

    /// The keys that run `command` in the view that is shown.
    pub fn keys_of(&self, command: &Command) -> String {
        let both = [None, Some(self.view)].map(|view| self.keys_in(command, view));
        both.join(" ").trim().into()
    }

    /// The help as two columns. A heading has no second one.
    pub fn help_lines(&self) -> Vec<(String, String)> {
        let pair = |(left, right): &(&str, &str)| (left.to_string(), right.to_string());
        let keys = |view: Option<&str>| -> Vec<_> {
            let bound = command::all()
                .map(|command| (self.keys_in(command, view), command.help.to_owned()));
            bound.filter(|(keys, _)| !keys.is_empty()).collect()
        };
        let from = self.help.from;
        let typed = super::PARTS
            .iter()
            .filter(|part| part.view == Some(from))
            .flat_map(|part| part.typing)
            .map(pair);
        let sections = [
            (
                format!("Keys of the {from} view"),
                typed.chain(keys(Some(from))).collect(),
            ),
            ("Keys of every view".into(), keys(None)),
            (
                "Commands".into(),
                command::all()
                    .map(|command| (format!(":{}", command.usage), command.help.to_owned()))
                    .collect(),
            ),
        ];
        let search = self.help.search.to_lowercase();
        let mut lines = Vec::new();
        for (title, mut rows) in sections {
            rows.retain(|(left, right)| format!("{left} {right}").to_lowercase().contains(&search));
            lines.extend(
                (!rows.is_empty())
                    .then(|| (title, String::new()))
                    .into_iter()
                    .chain(rows),
            );
        }
        lines
    }
}
