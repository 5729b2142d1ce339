//! The set list as a table, a line for each song.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::editor::Editor;
use crate::editor::set::state::SetList;
use crate::song::tables::global;
use crate::song::words::counted;
use crate::song::words::{clock_time, in_bars};
use crate::views::Display;
use crate::views::widgets::{Ground, Painter, Role, draw_legend, fit, lines_of, set_mark, size};

/// The title and the names of the columns.
pub const HEAD_LINES: usize = 2;
const KEY_LINES: usize = 2;

const KEYS: &[&str] = &[
    "{move-song -1} {move-song +1} move",
    "{remove-song} remove",
    "{song-start } first pattern",
    "{song-over -1} {song-over +1} crossfade",
    "{undo} undo",
];

/// The places of the songs on the page of the chosen one.
pub fn shown(set: &SetList, area: Rect) -> Range<usize> {
    let room = size(area).1.saturating_sub(HEAD_LINES + KEY_LINES).max(1);
    let first = set.chosen - set.chosen % room;
    first..set.songs.len().min(first + room)
}

/// What the columns say of the song at `place`.
fn texts(set: &SetList, place: usize, name_width: usize) -> [String; 6] {
    let (entry, checked) = (&set.songs[place].entry, &set.songs[place].checked);
    let head = &checked.opened.song.head;
    let song = match head.title.is_empty() || name_width < 36 {
        true => entry.song.clone(),
        false => format!("{}: {}", entry.song, head.title),
    };
    let over = match entry.fade_bars {
        0.0 => "cut".into(),
        bars => in_bars(bars),
    };
    let (number, start) = (
        (place + 1).to_string(),
        entry.start.as_deref().unwrap_or("its top"),
    );
    let (tempo, length) = (
        format!("{:.0}", head.values[global::TEMPO]),
        clock_time(checked.seconds),
    );
    [number, song, start.into(), over, tempo, length]
}

pub fn draw(editor: &Editor, display: &Display, pen: &mut Painter) {
    let (area, (width, height)) = (display.area, size(display.area));
    let Some(set) = editor.set_list() else {
        let below = pen.title(area, " No set list is open");
        let lines = [
            "{add-song } begins one with a song, which is checked first.",
            "{open} opens one from a file.",
        ];
        for (line, y) in lines.iter().zip(1..) {
            pen.put_marked(below, 1, y, &display.with_keys(line), Role::Text);
        }
        return;
    };

    let star = if set.is_modified() { "*" } else { "" };
    let (count, length) = (counted(set.songs.len(), "song"), clock_time(set.seconds()));
    pen.title(
        area,
        &format!(" {}{star}: {count}, {length} in all", set.name()),
    );
    let name_width = width.saturating_sub(52).clamp(12, 48);
    let line = |[number, song, start, over, tempo, length]: [&str; 6]| {
        let (song, start) = (fit(song, name_width), fit(start, 12));
        format!("{number:>3} {song} {start} {over:>7} {tempo:>5} {length:>7}")
    };
    let names = ["", "song", "starts at", "fade in", "bpm", "length"];
    pen.put(area, 2, 1, &line(names), Role::Dim);
    for (place, y) in shown(set, area).zip(HEAD_LINES..) {
        let texts = texts(set, place, name_width);
        let (mark, role) = set_mark(editor, place);
        if place == set.chosen {
            pen.ground(lines_of(area, y, 1), Ground::CursorRow);
            pen.pointer(area, y);
        }
        pen.put(area, 1, y, mark, role);
        let end = pen.put(
            area,
            2,
            y,
            &line(texts.each_ref().map(String::as_str)),
            role,
        );
        if set
            .document_of(place)
            .is_some_and(|id| editor.has_work_on(id))
        {
            pen.put(area, end + 2, y, "unsaved", Role::Error);
        } else if place == set.next && set.is_next_ready() {
            pen.put(area, end + 2, y, "ready", Role::Dim);
        }
    }
    draw_legend(
        display,
        area,
        pen,
        height.saturating_sub(KEY_LINES).max(HEAD_LINES + 1),
        KEYS,
    );
}
