//! The top line: the song, the place in it, the tempo, and what is under way.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::app::App;
use crate::transport::{DeviceStatus, Link};
use crate::views::widgets::{Ground, Painter, Role, fit, lines_of};

/// The spaces between two items, where there is room and where there is little.
const GAPS: [usize; 2] = [3, 2];

/// What an item is. When the line is full, they are left out whole, in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum TopRank {
    Bar,
    /// The time while the song is stopped, when what is typed matters more.
    Time,
    Load,
    Typing,
    Meter,
    Xruns,
    Editing,
    PatternName,
    SongName,
    /// The time while it plays.
    Clock,
    Place,
    Tempo,
    /// From here on nothing is left out.
    Alarm,
    NoCard,
}

struct TopItem {
    text: String,
    role: Role,
    rank: TopRank,
}

impl TopItem {
    fn new(rank: TopRank, role: Role, text: String) -> Self {
        Self { text, role, rank }
    }

    /// The spaces before it. A name or a meter belongs to the item before.
    fn gap(&self, usual: usize) -> usize {
        match self.rank {
            TopRank::PatternName | TopRank::Meter => 1,
            _ => usual,
        }
    }

    fn is_at_right(&self) -> bool {
        matches!(self.rank, TopRank::Load | TopRank::Xruns | TopRank::NoCard)
    }
}

pub fn draw(app: &App, area: Rect, pen: &mut Painter) {
    pen.ground(lines_of(area, 0, 1), Ground::Panel);
    let width = usize::from(area.width);
    let (items, gap) = fitted(app, &app.editor.deck().device(), width);
    let (right, left): (Vec<_>, Vec<_>) = items.into_iter().partition(TopItem::is_at_right);
    let mut edge = width.saturating_sub(1);
    for item in right.iter().rev() {
        let x = edge.saturating_sub(item.text.width());
        pen.put(area, x, 0, &item.text, item.role);
        edge = x.saturating_sub(item.gap(gap));
    }
    let mut end = None;
    for item in left {
        let x = end.map_or(1, |end| end + item.gap(gap));
        end = Some(pen.put(area, x, 0, &item.text, item.role));
    }
}

/// The items that there is room for, and the spaces between them.
fn fitted(app: &App, device: &DeviceStatus, width: usize) -> (Vec<TopItem>, usize) {
    let mut items = items(app, width);
    items.extend(sound(app, device));
    let fits = |items: &[TopItem], gap| {
        let all: usize = items.iter().map(|it| it.gap(gap) + it.text.width()).sum();
        all + 2 <= width + gap
    };
    let [wide, narrow] = GAPS;
    // The bar is not worth closing the others up for.
    let is_roomy = fits(&items, wide);
    items.retain(|item| is_roomy || item.rank != TopRank::Bar);

    while !fits(&items, narrow)
        && let Some(least) = items
            .iter()
            .map(|it| it.rank)
            .min()
            .filter(|it| *it < TopRank::Alarm)
    {
        items.retain(|item| item.rank != least);
    }
    let gap = if fits(&items, wide) { wide } else { narrow };
    (items, gap)
}

fn items(app: &App, width: usize) -> Vec<TopItem> {
    use TopRank::*;
    let (editor, item) = (&app.editor, TopItem::new);
    let (song, cursor, typing) = (editor.song(), editor.cursor(), editor.typing());
    let short = |text: &str, most: usize| fit(text, most).trim_end().to_owned();
    let name = |pattern: usize| short(&song.patterns[pattern].name, width / 5);
    let number = |entry: usize, pattern| match song.order[entry] == pattern {
        true => format!("{}/{}", entry + 1, song.order.len()),
        false => format!("-/{}", song.order.len()),
    };
    let (entry, pattern, row) = match editor.playhead() {
        Some(place) => (place.entry, place.pattern, place.row),
        None => (cursor.entry, cursor.pattern, cursor.row),
    };
    let (sign, role) = match editor.deck().is_playing() {
        true if editor.deck().is_paused() => ('║', Role::Value),
        true => ('▶', Role::Playing),
        false => ('■', Role::Text),
    };
    let star = if editor.is_unsaved() { "*" } else { "" };
    let title = short(&editor.document().name(), width / 3) + star;
    let mut items = vec![
        item(SongName, Role::Heading, title),
        item(Place, role, format!("{sign} {}", number(entry, pattern))),
        item(PatternName, role, name(pattern)),
    ];
    items.extend(editor.badges().map(|badge| item(Alarm, Role::Error, badge)));
    if pattern != cursor.pattern && app.is_home() {
        let (number, name) = (number(cursor.entry, cursor.pattern), name(cursor.pattern));
        items.push(item(Editing, Role::Key, format!("editing {number} {name}")));
    }
    let (tempo, meter) = (
        (editor.heard_tempo() * 10.0).round() / 10.0,
        song.meter(cursor.pattern),
    );
    items.extend([
        item(Tempo, Role::Text, format!("{tempo} bpm")),
        item(Meter, Role::Text, format!("{}/{}", meter.count, meter.unit)),
        item(
            Typing,
            Role::Text,
            format!("oct {} step {}", typing.octave, typing.step),
        ),
    ]);
    items.extend(
        typing
            .scale
            .map(|scale| item(Typing, Role::Text, scale.name())),
    );
    if song.order[entry] == pattern {
        let rank = if editor.deck().is_playing() {
            Clock
        } else {
            Time
        };
        items.push(item(
            rank,
            Role::Text,
            app.timeline.describe(song, entry, row),
        ));
    }
    if app.is_home() && song.order[cursor.entry] == cursor.pattern {
        items.push(item(Bar, Role::Dim, bar(app)));
    }
    items
}

/// Which bar of the song the cursor is in.
fn bar(app: &App) -> String {
    let (song, cursor) = (app.editor.song(), app.editor.cursor());
    let bar_rows = song.meter(cursor.pattern).rows(song.head.grid);
    let playhead = app.editor.followed();
    let row = playhead.map_or(cursor.row, |place| place.row);
    let here = song.bars(&song.order[..cursor.entry]) + row / bar_rows;
    format!("bar {}/{}", here + 1, song.bars(&song.order))
}

/// What stands at the right edge.
fn sound(app: &App, device: &DeviceStatus) -> Vec<TopItem> {
    // Over a slow link the load moves in steps, so that it is seldom sent.
    let step = if app.terminal().low_bandwidth {
        10.0
    } else {
        1.0
    };
    let load = (app.editor.deck().status().load * 100.0 / step).round() * step;
    let load = TopItem::new(TopRank::Load, Role::Dim, format!("cpu {load:>2}%"));
    let alarm = |text: &str| TopItem::new(TopRank::NoCard, Role::Error, text.into());
    let xruns = |text| TopItem::new(TopRank::Xruns, Role::Text, text);
    match (&device.link, device.xruns) {
        (Link::Missing(_), _) => vec![alarm("no sound card")],
        (Link::Lost(_), _) => vec![alarm("sound card lost")],
        _ if !app.editor.deck().is_playing() => Vec::new(),
        (_, 0) => vec![load],
        (_, 1) => vec![xruns("1 xrun".into()), load],
        (_, count) => vec![xruns(format!("{count} xruns")), load],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::testing::app_with;
    use crate::editor::files::opening::empty_song;

    #[test]
    fn the_clock_outlasts_the_names_and_the_xruns_while_a_song_plays() {
        let mut app = app_with(empty_song());
        app.keys(":title Late summer evening<Enter>:rename-pattern chorus<Enter><Ctrl+R>");
        app.wait(0.01);
        app.assert_shows("● REC");
        app.assert_shows("0:00/");
        let mut device = app.deck().device();
        device.xruns = 12;
        let line = |width| {
            let items = fitted(&app, &device, width).0.into_iter();
            Vec::from_iter(items.map(|item| item.text)).join(", ")
        };
        assert_eq!(
            [line(80), line(40)],
            [
                "Late summer evening*, ▶ 1/1, chorus, ● REC, 120 bpm, 4/4, 0:00/0:08, 12 xruns",
                "▶ 1/1, ● REC, 120 bpm, 0:00/0:08"
            ]
        );
    }
}
