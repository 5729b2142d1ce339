//! Saying in a few words how one version of the song differs from another, for undo and redo.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::edit::drums::describe_cell;
use crate::param::Values;
use crate::song::notation::{pad_name, print_fader, print_value};
use crate::song::tables::{global, mix};
use crate::song::{Insert, Instrument, Song, Target, Track};

const MOST_NAMED: usize = 3;

/// What was done to `old` to make `new`, by `command` if that is known.
pub fn describe(old: &Song, new: &Song, command: Option<&str>) -> String {
    let names = |song: &Song| {
        [
            (
                "track",
                Vec::from_iter(song.tracks.iter().map(|it| it.name.clone())),
            ),
            (
                "pattern",
                song.patterns.iter().map(|it| it.name.clone()).collect(),
            ),
            ("instrument", song.instruments.keys().cloned().collect()),
            ("gesture", song.gestures.keys().cloned().collect()),
        ]
    };
    let lists = names(old).into_iter().zip(names(new));
    let is_renamed = |kind: &str, at: usize| match kind {
        "track" => old.instrument(at) == new.instrument(at),
        "pattern" => old.patterns[at].parts == new.patterns[at].parts,
        "instrument" => old.instruments[at] == new.instruments[at],
        _ => old.gestures[at] == new.gestures[at],
    };
    let mut parts = Vec::from_iter(lists.filter_map(|((kind, old), (_, new))| {
        listing(kind, &old, &new, |at| is_renamed(kind, at))
    }));
    if parts.is_empty() {
        parts = [settings(old, new), patterns(old, new, command)].concat();
    }
    let is_in_order =
        |song: &Song, name: &str| song.order.iter().any(|at| song.patterns[*at].name == name);
    if new.patterns.len() > old.patterns.len()
        && !old
            .order
            .iter()
            .any(|at| is_in_order(new, &old.patterns[*at].name))
    {
        parts.push("replacing the order".into());
    }
    match parts.len() {
        0 if old == new => "changes that cancelled each other".into(),
        0 => "a change to the song".into(),
        1..=MOST_NAMED => parts.join(", "),
        count => format!(
            "{}, and {} more changes",
            parts[..MOST_NAMED].join(", "),
            count - MOST_NAMED
        ),
    }
}

/// How a list of names has changed, if it has. One name that gives way to another may have been
/// renamed, if `is_renamed` says so of its index.
fn listing(
    kind: &str,
    old: &[String],
    new: &[String],
    is_renamed: impl Fn(usize) -> bool,
) -> Option<String> {
    let only_in = |one: &[String], other: &[String]| {
        let other = BTreeSet::from_iter(other);
        Vec::from_iter(one.iter().filter(|name| !other.contains(name)).cloned())
    };
    let is_renamed = |from: &String, to: &String| {
        let at = old.iter().position(|name| name == from);
        at.is_some_and(|at| new.get(at) == Some(to) && is_renamed(at))
    };
    let named = |names: &[String]| match names {
        [name] => format!("the {kind} {name}"),
        _ => format!("{} {kind}s", names.len()),
    };
    Some(match (&only_in(old, new)[..], &only_in(new, old)[..]) {
        _ if old == new => return None,
        ([], []) if kind.starts_with(['e', 'i']) => format!("moving an {kind}"),
        ([], []) => format!("moving a {kind}"),
        ([], added) => format!("adding {}", named(added)),
        (removed, []) => format!("removing {}", named(removed)),
        ([from], [to]) if is_renamed(from, to) => format!("renaming the {kind} {from} to {to}"),
        (removed, added) => format!("{} in place of {}", named(added), named(removed)),
    })
}

/// The setting of the first value of a table that differs. `owner` says whose it is.
fn value(
    table: impl Iterator<Item = Target>,
    owner: &str,
    old: &Values,
    new: &Values,
) -> Option<String> {
    let (index, target) = table
        .enumerate()
        .find(|(index, _)| old[*index] != new[*index])?;
    let (param, value) = (target.param(), new[index]);
    let value = print_fader(target, value).unwrap_or_else(|| print_value(param, value));
    let name = param.name.strip_prefix("master.").unwrap_or(param.name);
    Some(format!("setting {owner}'s {name} to {value}"))
}

/// How the effects of `owner` differ, if they do.
fn effects(owner: &str, old: &[Insert], new: &[Insert]) -> Option<String> {
    let names = |list: &[Insert]| Vec::from_iter(list.iter().map(|it| it.effect.name.to_owned()));
    let is_renamed = |at: usize| old[at].effect.info.name == new[at].effect.info.name;
    if let Some(said) = listing("effect", &names(old), &names(new), is_renamed) {
        return Some(format!("{said} on {owner}"));
    }
    let (old, new) = old.iter().zip(new).find(|(old, new)| old != new)?;
    let knobs =
        (0..new.effect.info.params.len()).map(|knob| Target::Effect(new.effect, knob as u8));
    let other = || format!("a change to {owner}'s {}", new.effect.name);
    Some(value(knobs, owner, &old.values, &new.values).unwrap_or_else(other))
}

/// The part of an instrument that differs, as `the routes of `, if it is one that has a name.
fn part_of(old: &Instrument, new: &Instrument) -> &'static str {
    match () {
        () if old.patch.model != new.patch.model => "",
        () if !old.kit.keys().eq(new.kit.keys()) => "the kit of ",
        () if !old.sound_files().eq(new.sound_files()) => "the sample of ",
        () if old.modulators != new.modulators => "the modulators of ",
        () if old.routes != new.routes => "the routes of ",
        () => "",
    }
}

/// Which pad differs, and in what.
fn pads(old: &Track, new: &Track) -> String {
    let pairs = old.pads.iter().zip(&new.pads).zip(0..);
    let [((was, now), pad)] = Vec::from_iter(pairs.filter(|((was, now), _)| was != now))[..] else {
        return format!("a change to {}'s pads", new.name);
    };
    let kinds = [
        (was.note != now.note, "note"),
        (was.articulation != now.articulation, "articulation"),
        (was.launch != now.launch, "pattern"),
        (was.chokes != now.chokes, "chokes"),
        (was.switch != now.switch, "effect"),
        (was.command != now.command, "command"),
    ];
    let changed = kinds.iter().filter(|(differs, _)| *differs);
    let kinds = Vec::from_iter(changed.map(|(_, kind)| *kind)).join(" and ");
    format!(
        "a change to the {kinds} of {} on {}",
        pad_name(pad),
        new.name
    )
}

fn track_setting(old: &Track, new: &Track) -> String {
    let name = &new.name;
    let targets = (0..mix::PARAMS.len()).map(Target::Mix);
    value(targets, name, &old.mix, &new.mix)
        .or_else(|| effects(name, &old.effects, &new.effects))
        .unwrap_or_else(|| match () {
            () if old.instrument != new.instrument => {
                format!("letting {name} play {}", new.instrument)
            }
            () if old.pads != new.pads => pads(old, new),
            () if old.columns != new.columns => format!("a change to {name}'s columns"),
            () => format!("a change to {name}'s settings"),
        })
}

/// All but the cells, of two songs that have the same names.
fn settings(old: &Song, new: &Song) -> Vec<String> {
    let mut parts = Vec::new();
    if old.head != new.head {
        let (old, new) = (&old.head, &new.head);
        let kinds = [
            (old.tuning != new.tuning, "tuning"),
            (old.title != new.title, "title"),
            (old.meter != new.meter, "meter"),
            (old.grid != new.grid, "rows per beat"),
            (old.seed != new.seed, "seed"),
            (old.snapshots != new.snapshots, "snapshots"),
            (old.author != new.author, "author"),
            (old.notes != new.notes, "notes"),
        ];
        let kind = kinds
            .iter()
            .find(|(differs, _)| *differs)
            .map_or("settings", |(_, kind)| kind);
        let targets = (0..global::PARAMS.len()).map(Target::Global);
        parts.push(
            value(targets, "the song", &old.values, &new.values)
                .or_else(|| effects("the master", &old.effects, &new.effects))
                .unwrap_or(format!("a change to the song's {kind}")),
        );
    }
    for ((name, new), old) in new
        .instruments
        .iter()
        .zip(old.instruments.values())
        .filter(|((_, new), old)| new != old)
    {
        let mut patches = old
            .patches()
            .zip(new.patches())
            .filter(|(old, new)| old.model == new.model);
        let knob = patches.find_map(|(old, new)| {
            let targets = new.model.params.iter().map(Target::Model);
            value(targets, name, &old.values, &new.values)
        });
        let owner = format!("the instrument {name}");
        let said = knob.or_else(|| effects(&owner, &old.effects, &new.effects));
        parts.push(said.unwrap_or(format!("a change to {}{owner}", part_of(old, new))));
    }
    let gestures = new
        .gestures
        .iter()
        .zip(old.gestures.values())
        .filter(|((_, new), old)| new != old);
    parts.extend(gestures.map(|((name, _), _)| format!("a change to the gesture {name}")));
    let tracks = old
        .tracks
        .iter()
        .zip(new.tracks.iter())
        .filter(|(old, new)| old != new);
    parts.extend(tracks.map(|(old, new)| track_setting(old, new)));
    parts.extend((old.order != new.order).then(|| "a change to the order".into()));
    parts
}

/// The rows on which one track of one pattern differs.
struct ChangedPart {
    pattern: usize,
    track: usize,
    rows: BTreeSet<u32>,
}

fn patterns(old: &Song, new: &Song, command: Option<&str>) -> Vec<String> {
    let (mut said, mut changed) = (Vec::new(), Vec::new());
    let pairs = old.patterns.iter().zip(new.patterns.iter()).enumerate();
    for (pattern, (was, now)) in pairs.filter(|(_, (was, now))| !Arc::ptr_eq(was, now)) {
        if was.rows != now.rows {
            said.push(format!("resizing {} to {} rows", now.name, now.rows));
            continue;
        }
        let kinds = [
            (was.sequel != now.sequel, "what follows"),
            (was.meter != now.meter, "the meter of"),
        ];
        let differing = kinds.iter().filter(|(differs, _)| *differs);
        said.extend(differing.map(|(_, kind)| format!("a change to {kind} {}", now.name)));
        for (track, (was, now)) in was.parts.iter().zip(&now.parts).enumerate() {
            if !Arc::ptr_eq(was, now) && was != now {
                let rows = was.cells().chain(now.cells()).map(|(row, _)| row);
                let rows = rows
                    .filter(|row| was.cell(*row) != now.cell(*row))
                    .collect();
                changed.push(ChangedPart {
                    pattern,
                    track,
                    rows,
                });
            }
        }
    }
    match command.filter(|_| !changed.is_empty()) {
        Some(line) => said.push(format!("`{line}` on {}", extent(new, &changed))),
        None => said.extend(changed.iter().map(|part| cells(new, part))),
    }
    said
}

/// Where all the `changed` parts lie, as `rows 0 to 8 of bass, in pattern verse`.
fn extent(song: &Song, changed: &[ChangedPart]) -> String {
    let tracks = BTreeSet::from_iter(changed.iter().map(|part| part.track));
    let patterns = BTreeSet::from_iter(changed.iter().map(|part| part.pattern));
    let rows = BTreeSet::from_iter(changed.iter().flat_map(|part| &part.rows));
    let tracks = match tracks.len() {
        1 => song.tracks[changed[0].track].name.clone(),
        count => format!("{count} tracks"),
    };
    if patterns.len() > 1 {
        return format!("{tracks}, in {} patterns", patterns.len());
    }
    let rows = match Vec::from_iter(rows)[..] {
        [] => String::new(),
        [row] => format!("row {row} of "),
        [first, .., last] => format!("rows {first} to {last} of "),
    };
    let pattern = &song.patterns[changed[0].pattern].name;
    format!("{rows}{tracks}, in pattern {pattern}")
}

fn cells(song: &Song, part: &ChangedPart) -> String {
    let what = match Vec::from_iter(&part.rows)[..] {
        [] => "a change to the part of".into(),
        [row] => match song.cell(part.pattern, part.track, *row) {
            Some(cell) => format!("{} on", describe_cell(song, part.track, cell)),
            None => "clearing the cell on".into(),
        },
        _ => format!("{} cells on", part.rows.len()),
    };
    format!("{what} {}", extent(song, std::slice::from_ref(part)))
}
