//! Playing and stopping, undoing, and saying what plays.

use super::Command;
use super::args::Args;
use super::changes::describe;
use crate::editor::{Editor, Reply};
use crate::sequencer::{Cue, Place, Quantum, Start};
use crate::song::Target;
use crate::song::tables::global;

/// How long a note that is played by hand sounds, when its release will not be told.
pub const TAP_SECONDS: f64 = 0.35;

pub static TRANSPORT: &[Command] = &[
    Command::new(
        "play-stop",
        "play the song from this pattern, resume, or stop",
        |editor, args| {
            if editor.deck.is_paused() {
                set_paused(editor, false)
            } else if editor.deck.is_playing() {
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
    Command::new("pause", "pause as this row ends, or resume", |editor, _| {
        set_paused(editor, !editor.deck.is_paused())
    }),
    Command::new("resume", "go on from where it was paused", |editor, _| {
        set_paused(editor, false)
    }),
];

pub static UNDOING: &[Command] = &[
    Command::new("undo", "take back the last change", |editor, _| {
        travel(editor, true)
    })
    .keys(&[("Ctrl+Z", "")]),
    Command::new("redo", "make an undone change again", |editor, _| {
        travel(editor, false)
    })
    .keys(&[("Ctrl+Y", "")]),
];

impl Editor {
    /// The row that is playing.
    pub fn playhead(&self) -> Option<Place> {
        let song = self.song();
        let exists =
            |place: &Place| place.pattern < song.patterns.len() && place.entry < song.order.len();
        (self.deck.status().place).filter(|place| self.deck.is_playing() && exists(place))
    }

    /// The tempo that is heard, or when stopped the one at which playing would start.
    pub fn heard_tempo(&self) -> f64 {
        let (status, tempo) = (self.deck.status(), Target::Global(global::TEMPO));
        match status.tempo {
            heard if heard > 0.0 && self.deck.is_playing() => heard,
            _ if status.tweaks.contains(&(0, tempo)) => self.live_value(0, tempo),
            _ => self.song().head.values[global::TEMPO],
        }
    }

    pub fn play(&mut self, start: Start) {
        self.deck.play(start);
    }

    pub fn cue(&mut self, quantum: Quantum, cue: Cue) {
        self.deck.cue(quantum, cue);
    }
}

fn travel(editor: &mut Editor, back: bool) -> Reply {
    let nothing = if back {
        "nothing to undo"
    } else {
        "nothing to redo"
    };
    let before = editor.song().clone();
    let (cursor, command) = editor.document.travel(back).ok_or(nothing)?;
    editor.cursor = cursor;
    editor.song_changed();
    editor.stop_following();
    Ok(match back {
        true => format!(
            "undid {}",
            describe(editor.song(), &before, command.as_deref())
        ),
        false => format!(
            "redid {}",
            describe(&before, editor.song(), command.as_deref())
        ),
    })
}

pub(super) fn start(editor: &mut Editor, what: &str) -> Reply {
    let cursor = editor.cursor;
    let entry = cursor.entry;
    let mut start = match what {
        "song" => editor.song_start(),
        "entry" | "cursor" if editor.song().order[entry] == cursor.pattern => Start {
            entry,
            ..Start::song()
        },
        "entry" | "cursor" | "pattern" => Start {
            entry,
            ..Start::pattern(cursor.pattern)
        },
        _ => return Err(format!("cannot play `{what}`; say song, pattern or cursor")),
    };
    if what == "cursor" {
        start.row = cursor.row;
    }
    start.count_in_bars = editor.count_in_bars();
    editor.deck.play(start);
    editor.follow.is_on = editor.follow.is_wanted;
    Ok(String::new())
}

fn set_paused(editor: &mut Editor, paused: bool) -> Reply {
    if !editor.deck.is_playing() {
        return Err("nothing is playing".into());
    }
    editor.deck.set_paused(paused);
    Ok(if paused { "paused" } else { "" }.into())
}

fn stop(editor: &mut Editor, _: &mut Args) -> Reply {
    editor.deck.stop();
    Ok(String::new())
}

/// What is playing, as JSON.
pub fn status(editor: &mut Editor) -> Reply {
    editor.deck.poll();
    let status = editor.deck.status();
    let device = editor.deck.device();
    let paused = editor.deck.is_paused();
    let playing = editor.deck.is_playing() && !paused;
    let heard = editor.playhead().map(|place| (place.pattern, place.row));
    let (pattern, row) = heard.unwrap_or((editor.cursor.pattern, editor.cursor.row));
    let status = serde_json::json!({
        "playing": playing,
        "paused": paused,
        "song_in_set": editor.place_in_set().map(|place| place + 1),
        "pattern": editor.song().patterns[pattern].name,
        "row": row,
        "modified": editor.is_unsaved(),
        "xruns": device.xruns,
        "load": (f64::from(status.load) * 1000.0).round() / 1000.0,
        "pid": std::process::id(),
        "tempo": editor.heard_tempo(),
        "voices": status.tracks.iter().map(|track| track.voices).sum::<usize>(),
        "file": editor.document.path.as_ref().map(|path| path.to_string_lossy()),
        "audio": device.link.name().is_some(),
        "device": device.link.name(),
        "pad_input": editor.takes.station.state.link.name(),
    });
    Ok(status.to_string())
}
