//! The arrangement view: moving through the order, and changing it an entry at a time.

use std::sync::Arc;

use super::{Args, Command, Editor, Key, KeyCode, Part, Reply};
use crate::song::Edit;

const VIEW: &str = "arrangement";

pub static PART: Part = Part {
    commands: &[COMMANDS],
    view: Some(VIEW),
    key,
    typing: &[
        ("Enter", "edit this pattern"),
        ("n c", "add a pattern; clone this one"),
        ("r l", "rename; resize"),
    ],
    hint: |_| "Enter edit  n new  c clone  r name  l rows  d repeat  x remove  J K move".into(),
    ..Part::NONE
};

static COMMANDS: &[Command] = &[
    Command::new(
        "loop-entries FIRST LAST",
        "play these entries of the order over and over",
        |editor, args| {
            use crate::sequencer::{Course, Start};
            let entries = editor.song().order.len() as i64;
            let first = args.whole(1..=entries)?;
            let (first, last) = (
                first as usize - 1,
                args.whole(first..=entries)? as usize - 1,
            );
            editor.deck.play(Start {
                course: Course::Range { first, last },
                entry: first,
                ..Start::song()
            });
            Ok(String::new())
        },
    ),
    Command::new(
        "arrangement",
        "show the order of the patterns",
        |editor, _| {
            visit(editor, editor.cursor.entry)?;
            editor.show(VIEW)
        },
    )
    .keys(&[("F4", "")]),
    Command::new(
        "entry PLACE",
        "go to an entry of the order, from 1, or by +1 or -1",
        |editor, args| {
            let entry = place(editor, args)?;
            visit(editor, entry)
        },
    )
    .keys_in(
        VIEW,
        &[
            ("Up", "-1"),
            ("Down", "+1"),
            ("PageUp", "-16"),
            ("PageDown", "+16"),
            ("Home", "1"),
        ],
    ),
    Command::new(
        "move-entry PLACE",
        "put this entry at a place from 1, or move it by +1 or -1",
        |editor, args| {
            let (from, to) = (editor.cursor.entry, place(editor, args)?);
            reorder(editor, to, |order| {
                let pattern = order.remove(from);
                order.insert(to, pattern);
            })
        },
    )
    .keys_in(VIEW, &[("K", "-1"), ("J", "+1")]),
    Command::new(
        "add-entry [PATTERN]",
        "play a pattern after this entry; alone, repeat this one",
        |editor, args| {
            let (song, at) = (editor.song(), editor.cursor.entry);
            let pattern = if args.is_empty() {
                song.order[at]
            } else {
                args.pattern(song)?
            };
            reorder(editor, at + 1, |order| order.insert(at + 1, pattern))
        },
    )
    .keys_in(VIEW, &[("d", ""), ("a", " ")]),
    Command::new(
        "remove-entry",
        "take this entry out of the order, and keep its pattern",
        |editor, _| {
            if editor.song().order.len() == 1 {
                return Err("the order keeps at least one entry".into());
            }
            let at = editor.cursor.entry;
            reorder(editor, at, |order| {
                order.remove(at);
            })
        },
    )
    .keys_in(VIEW, &[("x", ""), ("Delete", "")]),
];

fn key(editor: &mut Editor, key: Key) -> bool {
    let is = |letter| key == Key::plain(KeyCode::Char(letter));
    if is('n') || is('c') {
        editor.perform(if is('n') {
            "add-pattern"
        } else {
            "clone-pattern"
        });
    } else if is('r') || is('l') {
        editor.prompt(
            ":",
            "",
            if is('r') {
                "rename-pattern "
            } else {
                "resize "
            },
        );
    } else if key == Key::plain(KeyCode::Enter) {
        editor.view = "pattern";
    } else {
        return false;
    }
    true
}

fn place(editor: &Editor, args: &mut Args) -> Result<usize, String> {
    step(args, editor.cursor.entry, editor.song().order.len())
}

/// The index among `count` things that a place from 1, or a signed step from `now`, names.
pub(super) fn step(args: &mut Args, now: usize, count: usize) -> Result<usize, String> {
    let count = count.max(1) as i64;
    Ok(args.relative((now as i64 + 1).min(count), 1..=count)? as usize - 1)
}

fn visit(editor: &mut Editor, entry: usize) -> Reply {
    editor.cursor.entry = entry.min(editor.song().order.len() - 1);
    editor.cursor.pattern = editor.song().order[editor.cursor.entry];
    editor.sheet.following = false;
    Ok(String::new())
}

fn reorder(editor: &mut Editor, then: usize, change: impl FnOnce(&mut Vec<usize>)) -> Reply {
    let mut order = editor.song().order.to_vec();
    change(&mut order);
    if order != *editor.song().order {
        editor.apply_checked(Edit::Order(Arc::new(order)))?;
    }
    visit(editor, then)
}
