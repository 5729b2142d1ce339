//! The gesture view: shaping a curve point by point. A changed built-in becomes the song's own.

use super::arrangement::step;
use super::{Args, Command, Editor, Part, Reply};
use crate::models::Gesture;
use crate::models::gesture::{BUILT_IN, MAX_POINTS, Point};
use crate::song::notation::{parse_choice, parse_within};
use crate::song::{Edit, limits};

const VIEW: &str = "gesture";

pub static PART: Part = Part {
    commands: &[COMMANDS],
    view: Some(VIEW),
    hint: |_| {
        "Left Right point  Up Down bend  - = pressure  , . time  a add  x cut  [ ] next".into()
    },
    ..Part::NONE
};

#[derive(Default)]
pub struct State {
    name: String,
    point: usize,
}

static COMMANDS: &[Command] = &[
    Command::new("gesture [NAME]", "show a gesture", |editor, args| {
        if let Some(name) = args.optional() {
            let all = all(editor);
            let names: Vec<_> = all.iter().map(|(name, _)| *name).collect();
            editor.gesture.name = names[parse_choice("gesture", name, &names)?].to_owned();
        }
        editor.show(VIEW)
    })
    .keys_in("instrument", &[("g", "")]),
    Command::new(
        "browse-gesture PLACE",
        "show a gesture, from 1, or the one at +1 or -1",
        |editor, args| {
            let (all, name) = (all(editor), shown(editor).0);
            let now = all.iter().position(|each| each.0 == name).unwrap_or(0);
            editor.gesture.name = all[step(args, now, all.len())?].0.to_owned();
            Ok(String::new())
        },
    )
    .keys_in(VIEW, &[("[", "-1"), ("]", "+1")]),
    Command::new(
        "point PLACE",
        "choose a point of the gesture",
        |editor, args| {
            let (_, gesture, at) = shown(editor);
            editor.gesture.point = step(args, at, gesture.points().len())?;
            Ok(String::new())
        },
    )
    .keys_in(VIEW, &[("Left", "-1"), ("Right", "+1")]),
    Command::new(
        "move-point time|pressure|bend|richness AMOUNT",
        "move the chosen point",
        move_point,
    )
    .keys_in(
        VIEW,
        &[
            ("Up", "bend 0.5"),
            ("Down", "bend -0.5"),
            ("=", "pressure 0.05"),
            ("-", "pressure -0.05"),
            (".", "time 0.01"),
            (",", "time -0.01"),
        ],
    ),
    Command::new(
        "add-point",
        "add a point halfway to the next",
        |editor, _| {
            let (_, gesture, at) = shown(editor);
            let end = gesture.points().get(at + 1).map_or(1.0, |next| next.at);
            let point = gesture.at((gesture.points()[at].at + end) / 2.0);
            change(editor, |points, _| {
                points.insert(
                    at + 1,
                    Point {
                        at: (points[at].at + end) / 2.0,
                        ..point
                    },
                )
            })?;
            editor.gesture.point = at + 1;
            Ok(String::new())
        },
    )
    .keys_in(VIEW, &[("a", "")]),
    Command::new("remove-point", "remove the chosen point", |editor, _| {
        let at = shown(editor).2;
        change(editor, |points, _| {
            points.remove(at);
        })
    })
    .keys_in(VIEW, &[("x", "")]),
    Command::new(
        "loop-gesture",
        "switch between looping and holding the last point",
        |editor, _| change(editor, |_, loops| *loops = !*loops),
    )
    .keys_in(VIEW, &[("l", "")]),
];

/// The built-in gestures, as the song may have changed them, then the song's others.
fn all(editor: &Editor) -> Vec<(&str, &Gesture)> {
    let mut all: indexmap::IndexMap<&str, &Gesture> = BUILT_IN
        .iter()
        .map(|known| (known.name, &known.gesture))
        .collect();
    all.extend(
        editor
            .song()
            .gestures
            .iter()
            .map(|(name, gesture)| (name.as_str(), gesture)),
    );
    all.into_iter().collect()
}

/// The gesture on show: its name, its curve and the chosen point.
pub fn shown(editor: &Editor) -> (String, Gesture, usize) {
    let all = all(editor);
    let (name, gesture) = *all
        .iter()
        .find(|each| each.0 == editor.gesture.name)
        .unwrap_or(&all[0]);
    (
        name.into(),
        *gesture,
        editor.gesture.point.min(gesture.points().len() - 1),
    )
}

fn change(editor: &mut Editor, edit: impl FnOnce(&mut Vec<Point>, &mut bool)) -> Reply {
    let (name, old, _) = shown(editor);
    let own = &editor.song().gestures;
    if own.len() >= limits::GESTURES && !own.contains_key(&name) {
        return Err(format!(
            "a song can have at most {} gestures",
            limits::GESTURES
        ));
    }
    let (mut points, mut loops) = (old.points().to_vec(), old.loops);
    edit(&mut points, &mut loops);
    let new = Gesture::new(&points, loops)
        .ok_or_else(|| format!("a gesture has 1 to {MAX_POINTS} points, in order of time"))?;
    if new != old {
        editor.apply(Edit::Gesture {
            name,
            gesture: Some(Box::new(new)),
            at: None,
        });
    }
    Ok(String::new())
}

fn move_point(editor: &mut Editor, args: &mut Args) -> Reply {
    let axis = parse_choice(
        "axis",
        args.word()?,
        &["time", "pressure", "bend", "richness"],
    )?;
    let amount = parse_within("amount", args.word()?, -256.0..=256.0)? as f32;
    let at = shown(editor).2;
    change(editor, |points, _| {
        let point = &mut points[at];
        let (value, low, high) = match axis {
            0 => (&mut point.at, 0.0, 1.0),
            1 => (&mut point.pressure, 0.0, 1.0),
            2 => (&mut point.bend, -128.0, 128.0),
            _ => (&mut point.richness, 0.0, 1.0),
        };
        *value = (((*value + amount) * 1000.0).round() / 1000.0).clamp(low, high);
    })
}
