//! Draws the arrangement view: the order's entries down the side, and each track's part in them.

mod part;

use ratatui::layout::Rect;

use super::panel::{Pen, marked};
use super::{Canvas, Ground, Role, fit, level, meter_share};
use crate::editor::Editor;
use crate::editor::arrangement::{Layout, selection};
use crate::editor::panel::Zone;
use crate::sequencer::{Course, Cue};
use crate::song::tables::mix;

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (layout, pen) = (Layout::of(editor), &mut Pen::new(editor, area, canvas));
    head(editor, &layout, pen);
    let (mut side, mut cells) = (layout.side, layout.cells);
    for entry in layout.entries.clone() {
        let mut line = cells.take_top(layout.entry_height);
        line.take_bottom(usize::from(line.height > 1));
        let band = Zone {
            x: 0,
            width: line.x + line.width,
            ..line
        };
        if entry == editor.cursor.entry {
            pen.ground(band, Ground::CursorRow);
        } else if line.height > 1 {
            pen.ground(band, Ground::Beat);
        }
        label(
            editor,
            &layout,
            entry,
            side.take_top(layout.entry_height),
            pen,
        );
        parts(editor, &layout, entry, line, pen);
    }
    pen.scroll_bar(layout.cells, &layout.entries, editor.song().order.len());
    detail(editor, layout.detail, pen);
    foot(editor, layout.foot, pen);
}

fn head(editor: &Editor, layout: &Layout, pen: &mut Pen) {
    let (tracks, head) = (&editor.song().tracks, layout.head);
    let corner = Zone {
        y: head.y,
        height: 2,
        ..layout.side
    };
    let title = format!("{} rows", fit("pattern", layout.name_width));
    pen.put(corner, 4 + layout.number_width, 0, &title, Role::Heading);
    pen.put(corner, 1, 1, &"─".repeat(corner.width), Role::Faint);
    pen.put(
        head,
        0,
        1,
        &"─".repeat(head.width.saturating_sub(1)),
        Role::Faint,
    );
    for (x, track) in (1..).step_by(layout.cell_width).zip(layout.tracks.clone()) {
        let name = fit(&tracks[track].name, layout.cell_width - 1);
        pen.put(
            head,
            x,
            0,
            &name,
            marked(track == editor.cursor.track, Role::Track(track)),
        );
        let mut x = pen.put(head, x, 1, &(track + 1).to_string(), Role::Dim);
        for (switch, letter) in [(mix::MUTE, "M"), (mix::SOLO, "S")] {
            if tracks[track].mix.is_on(switch) {
                x = pen.put(head, x, 1, letter, Role::Error);
            }
        }
        let peak = editor
            .deck
            .status()
            .tracks
            .get(track)
            .map_or(0.0, |now| now.peak);
        if meter_share(peak) > 0.0 && !editor.terminal.low_bandwidth {
            pen.put(
                head,
                x + 1,
                1,
                &level(meter_share(peak)).to_string(),
                Role::Playing,
            );
        }
    }
    if layout.tracks.start > 0 {
        pen.put_right(corner, 0, "←", Role::Heading);
    }
    if layout.tracks.end < tracks.len() {
        pen.put_right(head, 0, "→", Role::Heading);
    }
}

/// An entry's number and pattern, after the signs for playing, queued, looped and selected.
fn label(editor: &Editor, layout: &Layout, entry: usize, zone: Zone, pen: &mut Pen) {
    let (song, status) = (editor.song(), editor.deck.status());
    let pattern = &song.patterns[song.order[entry]];
    if status
        .waiting
        .iter()
        .any(|(cue, _)| *cue == Cue::Jump(entry))
    {
        pen.put(zone, 0, 0, pen.either("▷", "+"), Role::Playing);
    } else if editor.playhead().is_some_and(|place| place.entry == entry) {
        pen.put(zone, 0, 0, "▶", Role::Playing);
    }
    if let (Course::Range { first, last }, true) = (status.course, editor.deck.is_playing())
        && (first..=last).contains(&entry)
    {
        for y in 0..if entry == last { 1 } else { zone.height } {
            let glyph = match (entry == first && y == 0, entry == last) {
                (true, true) => "[",
                (true, false) => pen.either("┌", "/"),
                (false, true) => pen.either("└", "\\"),
                (false, false) => "│",
            };
            pen.put(zone, 1, y, glyph, Role::Playing);
        }
    }
    let is_selected = editor.arrangement.mark.is_some() && selection(editor).contains(&entry);
    let text = format!(
        "{}{:>width$} {} {:>4}",
        if is_selected { '•' } else { ' ' },
        entry + 1,
        fit(&pattern.name, layout.name_width),
        pattern.rows,
        width = layout.number_width,
    );
    let role = if is_selected {
        Role::Selection
    } else {
        Role::Text
    };
    pen.put(
        zone,
        2,
        0,
        &text,
        marked(entry == editor.cursor.entry, role),
    );
}

fn parts(editor: &Editor, layout: &Layout, entry: usize, mut line: Zone, pen: &mut Pen) {
    let (song, whole) = (editor.song(), line);
    let pattern = &song.patterns[song.order[entry]];
    let playing = editor.playhead().filter(|place| place.entry == entry);
    for track in layout.tracks.clone() {
        let mut zone = line.take_left(layout.cell_width);
        let edge = zone.take_left(1);
        if zone.height == 1 {
            part::density(pattern, track, zone, pen);
        } else {
            (0..zone.height).for_each(|y| _ = pen.put(edge, 0, y, "│", Role::Faint));
            let row = playing.map(|place| place.row);
            part::roll(editor, pattern, track, row, zone, pen);
        }
    }
    if entry == editor.cursor.entry && layout.tracks.contains(&editor.cursor.track) {
        let x = (editor.cursor.track - layout.tracks.start) * layout.cell_width;
        for y in 0..whole.height {
            let (left, right, role) = match whole.height {
                1 => ("[", "]", Role::Cursor),
                _ => (pen.either("┃", "["), pen.either("┃", "]"), Role::Key),
            };
            pen.put(whole, x, y, left, role);
            pen.put(whole, x + layout.cell_width, y, right, role);
        }
    }
}

fn detail(editor: &Editor, mut zone: Zone, pen: &mut Pen) {
    let (song, cursor) = (editor.song(), editor.cursor);
    let (index, track) = (song.order[cursor.entry], &song.tracks[cursor.track]);
    zone.take_left(1);
    zone.take_right(1);
    let title = format!("{} in {}", track.name, song.patterns[index].name);
    pen.title(zone.take_top(1), 0, &title);
    let playing = editor.playhead().filter(|place| place.pattern == index);
    let row = playing.map(|place| place.row);
    part::roll(editor, &song.patterns[index], cursor.track, row, zone, pen);
}

fn foot(editor: &Editor, zone: Zone, pen: &mut Pen) {
    let (song, cursor) = (editor.song(), editor.cursor);
    let bars = |entries: &[usize]| -> u32 {
        let bar_rows = |pattern: usize| song.meter(pattern).rows(song.head.grid);
        let each = |pattern: &usize| song.patterns[*pattern].rows.div_ceil(bar_rows(*pattern));
        entries.iter().map(each).sum()
    };
    let (first, last) = selection(editor).into_inner();
    let mut text = format!(
        "bars {}-{} of {}",
        bars(&song.order[..first]) + 1,
        bars(&song.order[..=last]),
        bars(&song.order)
    );
    let mut uses = vec![0; song.patterns.len()];
    song.order.iter().for_each(|pattern| uses[*pattern] += 1);
    let index = song.order[cursor.entry];
    if uses[index] > 1 {
        text += &format!(
            "   {} plays {} times",
            song.patterns[index].name, uses[index]
        );
    }
    let end = pen.put_short(zone, 1, 0, &text, Role::Text);
    let unused = song
        .patterns
        .iter()
        .zip(uses)
        .filter(|(_, uses)| *uses == 0);
    let names: Vec<_> = unused
        .map(|(pattern, _)| pattern.name.as_str())
        .take(40)
        .collect();
    if !names.is_empty() {
        let text = format!("not in the order: {}", names.join(", "));
        pen.put_short(zone, end + 3, 0, &text, Role::Articulation);
    }
}
