//! The commands that choose what plays next: patterns, parts, loops and songs, and their capture.

use super::tweaking::parse_bars;
use crate::editor::files::purpose::Purpose;
use crate::editor::perform::state::{QUANTA, quantum_name};
use crate::editor::set::state::NO_SET;
use crate::editor::{Args, Command, Editor, Reply};
use crate::files::path_of;
use crate::sequencer::capture::Placing;
use crate::sequencer::{Cue, Lane, Quantum, Start};
use crate::song::limits;
use crate::song::tables::mix;
use crate::song::words::in_bars;

pub static LAUNCHING: &[Command] = &[
    Command::new(
        "launch [PATTERN] [TRACK]",
        "loop a pattern, or one track's part of it, from the next quantum",
        launch,
    ),
    Command::new(
        "launch-part",
        "loop this track's part of this pattern",
        |editor, args| send_track(editor, args, Lane::Pattern(editor.cursor.pattern)),
    ),
    Command::new(
        "launch-once [PATTERN] [TRACK]",
        "play a pattern or one track's part once, and drop back in time",
        |editor, args| visit(editor, args, false),
    ),
    Command::new(
        "launch-part-once",
        "play this track's part of this pattern once",
        |editor, _| visit_part(editor, false),
    ),
    Command::new(
        "fill [PATTERN] [TRACK]",
        "play a pattern or one track's part so that it ends with the pattern that plays",
        |editor, args| visit(editor, args, true),
    ),
    Command::new(
        "fill-part",
        "play this track's part of this pattern as a fill",
        |editor, _| visit_part(editor, true),
    ),
    Command::new(
        "stop-track [TRACK]",
        "stop a track on the next quantum",
        |editor, args| send_track(editor, args, Lane::Stopped),
    ),
    Command::new(
        "rejoin [TRACK]",
        "bring a track back to the pattern that plays",
        |editor, args| send_track(editor, args, Lane::Song),
    ),
    Command::new(
        "launch-song [PATTERN]",
        "go on through the order from a pattern",
        launch_song,
    ),
    Command::new(
        "launch-mute [TRACK]",
        "mute or unmute on the next quantum",
        |editor, args| editor.switch(editor.named_track(args)?, mix::MUTE),
    ),
    Command::new(
        "launch-solo [TRACK]",
        "solo or unsolo on the next quantum",
        |editor, args| editor.switch(editor.named_track(args)?, mix::SOLO),
    ),
    Command::new(
        "next-song [SONG]",
        "go on to the set's next song, or to another, with no gap, on the next quantum",
        next_song,
    ),
    Command::new(
        "previous-song",
        "go back to the song before in the set",
        |editor, _| editor.previous_in_set(),
    ),
    Command::new(
        "go-song [PLACE]",
        "go to the chosen song of the set, or to one by its place from 1",
        |editor, args| {
            let set = editor.set.as_ref().ok_or(NO_SET)?;
            let place = args.whole_or(set.chosen as i64 + 1, 1..=set.songs.len() as i64)?;
            editor.go_in_set(place as usize - 1)
        },
    ),
    Command::new(
        "crossfade BARS",
        "fade into each song that asks for no crossfade of its own; 0 cuts",
        |editor, args| {
            let bars = parse_bars(args.word()?)?;
            editor.perform.fade_bars = bars;
            Ok(format!("songs fade in over {}", in_bars(bars)))
        },
    ),
    Command::new("unqueue", "forget all that is queued", |editor, _| {
        editor.deck.cue(Quantum::Now, Cue::Cancel);
        Ok("nothing is queued".into())
    }),
    Command::new(
        "quantum [row|beat|bar|pattern|BARS]",
        "choose when launches happen; a number is a phrase of so many bars",
        quantum,
    ),
    Command::new(
        "loop-rows [ROWS]",
        "repeat a beat or some rows, or drop back in time",
        loop_rows,
    ),
    Command::new(
        "capture [NAME]",
        "write the performance down, or end that and make it the order",
        |editor, args| editor.toggle_capture(args.optional(), None, None),
    ),
    Command::new(
        "launch-capture [NAME]",
        "begin or end a capture on the next quantum",
        |editor, args| editor.toggle_capture(args.optional(), None, Some(editor.perform.quantum)),
    ),
    Command::new(
        "append-capture [NAME]",
        "begin or end a capture that is added to the end of the order",
        |editor, args| editor.toggle_capture(args.optional(), Some(Placing::After), None),
    ),
    Command::new(
        "silence",
        "stop, and cut every tail and echo",
        |editor, _| {
            editor.deck.silence();
            Ok("silence".into())
        },
    )
    .keys(&[("!", "")]),
];

fn launch(editor: &mut Editor, args: &mut Args) -> Reply {
    if let Some(reply) = editor.start_next_song(args.peek(), |_, it| Start::launch(it)) {
        return reply;
    }
    let pattern = editor.named_pattern(args)?;
    if args.is_empty() {
        editor.queue(Cue::Launch(pattern))
    } else {
        send_track(editor, args, Lane::Pattern(pattern))
    }
}

fn send_track(editor: &mut Editor, args: &mut Args, to: Lane) -> Reply {
    let track = editor.named_track(args)?;
    editor.queue(Cue::Track { track, to })
}

/// Of several entries for one pattern, it takes the next.
fn launch_song(editor: &mut Editor, args: &mut Args) -> Reply {
    if let Some(reply) = editor.start_next_song(args.peek(), Start::going_on) {
        return reply;
    }
    let (pattern, song) = (editor.named_pattern(args)?, editor.song());
    let next = editor.playhead().map_or(0, |place| place.entry + 1);
    let entry = (next..song.order.len())
        .chain(0..next)
        .find(|entry| song.order[*entry] == pattern);
    let entry =
        entry.ok_or_else(|| format!("{} is not in the order", song.patterns[pattern].name))?;
    editor.queue(Cue::Jump(entry))
}

fn visit(editor: &mut Editor, args: &mut Args, is_fill: bool) -> Reply {
    let pattern = editor.named_pattern(args)?;
    let track = (!args.is_empty())
        .then(|| args.track(editor.song()))
        .transpose()?;
    editor.queue(Cue::Visit {
        track,
        pattern,
        is_fill,
    })
}

fn visit_part(editor: &mut Editor, is_fill: bool) -> Reply {
    let (track, pattern) = (Some(editor.cursor.track), editor.cursor.pattern);
    editor.queue(Cue::Visit {
        track,
        pattern,
        is_fill,
    })
}

fn next_song(editor: &mut Editor, args: &mut Args) -> Reply {
    let name = args.rest();
    let listed = editor.set.as_ref().and_then(|set| {
        let mut places = (set.next..set.songs.len()).chain(0..set.next);
        places.find(|place| set.songs[*place].entry.song == name)
    });
    match (name, listed) {
        (_, Some(place)) => editor.go_in_set(place),
        ("", _) if editor.set.is_none() && !editor.remote => {
            editor.prompt(":", "", "next-song ");
            Ok(String::new())
        }
        ("", _) => editor.next_in_set(),
        _ => editor.use_file(Purpose::Open, &path_of(name)),
    }
}

fn quantum(editor: &mut Editor, args: &mut Args) -> Reply {
    let word = args.rest().to_lowercase();
    let now = QUANTA
        .iter()
        .position(|quantum| *quantum == editor.perform.quantum);
    let named = QUANTA
        .iter()
        .find(|quantum| quantum_name(**quantum) == word);
    let bars = word.trim_end_matches("bars").trim().parse();
    editor.perform.quantum = match (named, bars) {
        _ if word.is_empty() => QUANTA[now.map_or(0, |now| (now + 1) % QUANTA.len())],
        (Some(quantum), _) => *quantum,
        (_, Ok(1)) => Quantum::Bar,
        (_, Ok(bars @ 2..)) => Quantum::Bars(bars),
        _ => return Err(args.wrong()),
    };
    Ok(format!("launches happen {}", editor.perform.next_quantum()))
}

fn loop_rows(editor: &mut Editor, args: &mut Args) -> Reply {
    let rows = match args.is_empty() {
        true if editor.deck.status().loop_rows.is_some() => None,
        true => Some(editor.song().head.grid.rows_per_beat),
        false => Some(args.whole(1..=limits::ROWS.into())? as u32),
    };
    if !editor.deck.is_playing() {
        return Err("nothing is playing".into());
    }
    editor.deck.cue(Quantum::Row, Cue::Loop(rows));
    Ok(editor.describe_cue(Cue::Loop(rows)))
}
