//! Draws the gesture view: the list of gestures, and one's pressure, bend and richness against time.

use ratatui::layout::Rect;

use super::instrument::chart;
use super::panel::{Pen, marked};
use super::plot::Plot;
use super::{Canvas, Role, fit};
use crate::editor::Editor;
use crate::editor::gesture::{self, AXES, Lane, Layout, Shown, numbers};
use crate::editor::instrument::pictures;
use crate::editor::panel::Zone;
use crate::models::gesture::{BUILT_IN, Point};

/// The amounts by which the plain keys move a point along each of its axes.
const NUDGES: [&str; 4] = ["0.01", "0.05", "0.5", "0.05"];

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (layout, pen) = (Layout::of(editor), &mut Pen::new(editor, area, canvas));
    head(editor, &layout, pen);
    names(editor, &layout, pen);
    for lane in layout.lanes.into_iter().filter(|lane| lane.zone.height > 0) {
        let title = Zone {
            y: lane.zone.y - 1,
            height: 1,
            ..lane.zone
        };
        pen.title(title, 0, &reading(&layout.shown, lane.axis));
        pen.put_keys_right(title, &keys(editor, lane.axis));
        curve(&layout.shown, lane, pen);
    }
    let time = layout.shown.gesture.points()[layout.shown.point].at;
    let text = reading(&layout.shown, 0);
    pen.put_keys_right(
        Zone {
            x: 0,
            width: layout.ruler.x.saturating_sub(1),
            ..layout.ruler
        },
        &keys(editor, 0),
    );
    let x = Plot::new(layout.ruler).cell((time, 0.0)).0;
    let is_early = x + text.len() + 2 < layout.ruler.width;
    pen.put(
        layout.ruler,
        if is_early {
            x + 2
        } else {
            x.saturating_sub(text.len() + 1)
        },
        0,
        &text,
        Role::Text,
    );
    pen.put(layout.ruler, x, 0, "↑", Role::Key);
    table(&layout, pen);
    if layout.plane.height >= 8
        && let Some(plane) =
            pictures::of_gesture(editor, layout.shown.gesture, chart::dots(layout.plane))
    {
        chart::draw(&plane, layout.plane, pen);
    }
}

fn reading(shown: &Shown, axis: usize) -> String {
    let value = numbers(shown.gesture.points()[shown.point])[axis];
    format!(
        "{} {value}{}",
        AXES[axis].0,
        if AXES[axis].0 == "bend" { " st" } else { "" }
    )
}

fn keys(editor: &Editor, axis: usize) -> String {
    let key = |sign| {
        editor.key_for(&format!(
            "move-point {} {sign}{}",
            AXES[axis].0, NUDGES[axis]
        ))
    };
    format!(" `{}` `{}`", key("-"), key(""))
}

fn head(editor: &Editor, layout: &Layout, pen: &mut Pen) {
    let (
        Shown {
            name,
            gesture,
            place,
            point,
        },
        mut zone,
    ) = (&layout.shown, layout.head);
    let keys = editor.with_keys("{point -1} {point +1}");
    let count = format!("{keys} point {} of {} ", point + 1, gesture.points().len());
    pen.put_keys_right(zone.take_right(count.len().saturating_sub(3)), &count);
    let end = pen.put_short(zone, 1, 0, name, Role::Heading);
    let end = pen.put(
        zone,
        end + 2,
        0,
        if gesture.loops {
            "loops"
        } else {
            "holds its end"
        },
        Role::Articulation,
    );
    let about = match BUILT_IN.get(*place) {
        Some(_) if editor.song().gestures.contains_key(name) => "built in, changed in this song",
        Some(known) => known.help,
        None => "this song's own",
    };
    pen.put_short(zone, end + 2, 0, about, Role::Dim);
}

/// Those that the song holds have a star.
fn names(editor: &Editor, layout: &Layout, pen: &mut Pen) {
    let (all, zone) = (gesture::all(editor), layout.list);
    for (y, (place, name)) in all
        .keys()
        .enumerate()
        .take(layout.names.end)
        .skip(layout.names.start)
        .enumerate()
    {
        let is_shown = place == layout.shown.place;
        if is_shown {
            pen.pointer(zone, y);
        }
        let end = pen.put(
            zone,
            1,
            y,
            &fit(name, zone.width.saturating_sub(3)),
            marked(is_shown, Role::Text),
        );
        if editor.song().gestures.contains_key(*name) {
            pen.put(zone, end, y, "*", Role::Articulation);
        }
    }
    pen.scroll_bar(zone, &layout.names, all.len());
}

fn curve(shown: &Shown, lane: Lane, pen: &mut Pen) {
    let (points, zone, mut plot) = (shown.gesture.points(), lane.zone, Plot::new(lane.zone));
    let up = |value: f32| (value - lane.low) / (lane.high - lane.low);
    let place = |point: &Point| (point.at, up(numbers(*point)[lane.axis]));
    let (first, last) = (place(&points[0]), place(&points[points.len() - 1]));
    let time = points[shown.point].at;
    plot.dotted((0.0, up(0.0)), (1.0, up(0.0)), Role::Faint);
    plot.dotted((time, 0.0), (time, 1.0), Role::Dim);
    let line = [(0.0, first.1)]
        .into_iter()
        .chain(points.iter().map(place))
        .chain([(1.0, last.1)]);
    plot.line(
        line,
        [Role::Note, Role::Value, Role::Articulation][lane.axis - 1],
    );
    plot.show(pen);
    let marks = points.iter().map(|point| (point, "○", Role::Text));
    let marks: Vec<_> = marks
        .chain([(&points[shown.point], pen.either("●", "@"), Role::Key)])
        .collect();
    for (point, glyph, role) in marks {
        let (x, y) = plot.cell(place(point));
        pen.put(zone, x, y, glyph, role);
    }
    let scale = Zone {
        x: zone.x.saturating_sub(5),
        width: 4,
        ..zone
    };
    for value in [lane.low, lane.high, 0.0] {
        pen.put(
            scale,
            0,
            plot.cell((0.0, up(value))).1,
            &format!("{value:>4}"),
            Role::Dim,
        );
    }
}

fn table(layout: &Layout, pen: &mut Pen) {
    let (zone, points) = (layout.table, layout.shown.gesture.points());
    let line = |first: String, rest: [String; 4]| {
        format!(
            "{first:>2} {:>6} {:>8} {:>7} {:>8}",
            rest[0], rest[1], rest[2], rest[3]
        )
    };
    let above = Zone {
        y: zone.y.saturating_sub(1),
        ..zone
    };
    pen.put(
        above,
        1,
        0,
        &line(String::new(), AXES.map(|(name, ..)| name.into())),
        Role::Heading,
    );
    for (y, at) in layout.points.clone().enumerate() {
        let text = line(
            (at + 1).to_string(),
            numbers(points[at]).map(|number| format!("{number:.2}")),
        );
        pen.put(
            zone,
            1,
            y,
            &text,
            marked(at == layout.shown.point, Role::Value),
        );
    }
    pen.scroll_bar(zone, &layout.points, points.len());
}
