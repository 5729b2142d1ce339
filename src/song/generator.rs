//! Songs for property tests, with awkward names and numbers. Whatever depends on another part of
//! the song is drawn as an [`Index`] and looked up afterwards, so that each part shrinks alone.

use std::sync::Arc;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::notation::Scope;
use super::tables::{global, mix, voicing};
use super::*;
use crate::effects::EFFECTS;
use crate::models::SoundFile;
use crate::models::gesture::Point;
use crate::models::{Gesture, MODELS};
use crate::param::{Param, Values};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "c4", "off", "007", "1e3", "null", "~", " ", "#", " #", ": ", ":", "|", ">", "-", " -", "'", "\"",
    "\\", ",", "[", "}", "*", "&", "<<", "=", "é", "매미", "🐦", "\n", "\t",
    "\x1b[2J", "\u{85}", "\u{feff}", "\u{a0}", "legato", "?",
];
const EASES: &[Ease] = &[Ease::Straight, Ease::In, Ease::Out, Ease::Smooth];
const ROWS: u32 = 16;

/// For each parameter of a table, a place in its range, or nothing for its default.
type Shares = Vec<Option<f64>>;

/// An event, with the articulation and the move that it gets once its instrument is known.
type OpenEvent = (
    Event,
    Option<Index>,
    Option<(Index, f64, Option<(Span, Ease)>)>,
);
/// A part's loop and its cells.
type OpenPart = (Option<u32>, Vec<(u32, Vec<Option<OpenEvent>>)>);

fn maybe<T: Strategy>(inner: T) -> impl Strategy<Value = Option<T::Value>> {
    proptest::option::weighted(0.33, inner)
}

fn share() -> impl Strategy<Value = f64> {
    (0..=1_000_002).prop_map(|steps| f64::from(steps) / 1_000_002.0)
}

fn shares() -> impl Strategy<Value = Shares> {
    vec(maybe(share()), 1..24)
}

fn text() -> impl Strategy<Value = String> {
    vec(select(PIECES), 1..4).prop_map(|pieces| pieces.concat())
}

fn span() -> impl Strategy<Value = Span> {
    prop_oneof![
        share().prop_map(Span::Rows),
        (0..999_i64).prop_map(Span::Ticks)
    ]
}

fn values(table: &[Param], shares: &Shares) -> Values {
    let mut values = Values::defaults(table);
    for ((index, param), share) in table.iter().enumerate().zip(shares.iter().cycle()) {
        values[index] = share.map_or(param.default, |share| param.at(share));
    }
    values
}

fn chain(on_master: bool) -> impl Strategy<Value = Vec<Insert>> {
    let names = select(&["eq", "007", "null", "-", "master", "매미"][..]);
    let insert = move |(name, (info, shares, side_chain)): (&str, (_, Shares, Option<String>))| {
        let effect = NamedEffect::called(name, info, on_master).unwrap();
        Insert {
            effect,
            values: values(effect.params, &shares),
            side_chain: side_chain.filter(|_| effect.info.has_side_chain),
        }
    };
    btree_map(names, (select(EFFECTS), shares(), maybe(text())), 0..3)
        .prop_map(move |all| all.into_iter().map(insert).collect())
}

prop_compose! {
    fn patch()(model in select(MODELS), own in shares(), voiced in shares(), note in maybe(0..128_u8), file in text(), root in maybe(0..128_u8)) -> Patch {
        let (values, voicing) = (values(model.params, &own), values(voicing::PARAMS, &voiced));
        let file = SoundFile::named(&file).ok().filter(|_| model.plays_file);
        let root = root.filter(|_| model.plays_file);
        Patch { values, voicing, note, file, root, ..Patch::new(model) }
    }
}

prop_compose! {
    fn instrument()(
        (about, home) in (text(), maybe(0..128_u8)),
        patch in patch(),
        kit in btree_map((0..128_u8).prop_map(KitKey::Note), patch(), 0..2),
        shapes in btree_map(text(), select(&Shape::ALL[..]), 1..4),
        source in select(&[Source::Modulator(0), Source::Note, Source::Macro(7), Source::PadVelocity(9)][..]),
        (low, high, effects) in (share(), share(), chain(false)),
    ) -> Instrument {
        let modulators = shapes.into_iter().map(|(name, shape)| Modulator::new(name, shape));
        let routes = vec![Route { source, target: Target::Mix(mix::PAN), low: -low, high }];
        Instrument { about, home, patch, kit, effects, modulators: modulators.collect(), routes }
    }
}

prop_compose! {
    fn event()(
        trigger in proptest::option::weighted(0.8, prop_oneof![
            2 => (0..128_u8).prop_map(Trigger::Note),
            3 => select(&[Trigger::Off, Trigger::Cut, Trigger::Pad(9), Trigger::Choke(3)][..]),
        ]),
        velocity in maybe(1..128_u8),
        spans in vec(maybe(span()), 4),
        (ratchet, skip, arpeggio) in (maybe(1..=8_u8), maybe(share()), maybe(select(&["0,3,7", "-12,96/0.3"][..]))),
        chance in maybe(share().prop_map(|share| share as f32)),
        every in maybe((1..=4_u8).prop_map(|nth| Condition { nth, of: 4 })),
        marks in vec(text().prop_map(|text| Mark { kind: MarkKind::Lyric, text }), 0..2),
        articulation in any::<Option<Index>>(),
        change in maybe((any::<Index>(), share(), maybe((span(), select(EASES))))),
    ) -> OpenEvent {
        let (delay, len, slide, played) = (spans[0], spans[1], spans[2], spans[3]);
        let event = Event {
            trigger, velocity, delay, len, slide, ratchet, skip, chance, every, played, marks,
            arpeggio: arpeggio.map(|text| Arpeggio::parse(text).unwrap()),
            ..Event::default()
        };
        (event, articulation, change)
    }
}

fn close((mut event, articulation, change): OpenEvent, scope: &Scope) -> Event {
    let words = scope.articulations();
    let word = articulation.filter(|_| !words.is_empty());
    event.articulation = word.map(|index| (*index.get(&words)).into());
    event.moves.extend(change.map(|(index, share, glide)| {
        let target = *index.get(&scope.targets());
        let mut change = Move::set(target, target.param().at(share));
        (change.over, change.ease) = (glide.map(|it| it.0), glide.unzip().1.unwrap_or_default());
        change
    }));
    event
}

fn part() -> impl Strategy<Value = OpenPart> {
    let cell = vec(maybe(event().boxed()), 1..5);
    (maybe(1..=ROWS), vec((0..ROWS, cell), 1..5))
}

fn pattern(name: String, parts: Vec<OpenPart>, song: &Song) -> Arc<Pattern> {
    let mut pattern = Pattern::new(name, ROWS, song.tracks.len());
    for (track, (part, (loop_rows, cells))) in pattern.parts.iter_mut().zip(parts).enumerate() {
        let (part, scope) = (Arc::make_mut(part), Scope::of(song, track));
        part.loop_rows = loop_rows;
        for (row, events) in cells {
            let closed = |open: Option<_>| open.map(|open| close(open, &scope)).unwrap_or_default();
            let events = events.into_iter().map(closed).collect();
            part.set(row, Cell { events });
        }
    }
    Arc::new(pattern)
}

prop_compose! {
    /// A valid song of up to three tracks and three patterns.
    pub fn song()(
        instruments in btree_map(text(), instrument().boxed(), 1..4),
        (title, notes, seed, globals) in (text(), text(), any::<u64>(), shares()),
        (gesture, pressure, richness) in (text(), share(), share()),
        (tracks, effects) in (vec((shares(), maybe(text()), chain(false)), 3), chain(true)),
        patterns in btree_map(text(), vec(part(), 3), 1..4),
        order in vec(any::<Index>(), 1..6),
    ) -> Song {
        let mut song = Song::new(instruments);
        let values_of_song = values(global::PARAMS, &globals);
        song.head = Arc::new(Head { title, notes, seed, values: values_of_song, effects, ..Head::default() });
        let (pressure, richness) = (pressure as f32, richness as f32);
        let curve = Gesture::new(&[Point { at: 0.0, pressure, bend: -3.5, richness, bend2: 7.0 * richness, noise: pressure * richness.abs(), ..Point::default() }], true);
        song.gestures = Arc::new([(gesture.to_lowercase(), curve.unwrap())].into());
        for (track, (shares, output, effects)) in Arc::make_mut(&mut song.tracks).iter_mut().zip(tracks) {
            track.effects = effects;
            (track.mix, track.midi.output) = (values(mix::PARAMS, &shares), output);
        }
        let patterns = patterns.into_iter().map(|(name, parts)| pattern(name, parts, &song));
        song.patterns = Arc::new(patterns.collect());
        song.order = Arc::new(order.iter().map(|index| index.index(song.patterns.len())).collect());
        song
    }
}
