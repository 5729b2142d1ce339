//! One pattern or some tracks of a song, as a song that plays as they do in the whole.

use std::sync::Arc;

use super::setup;
use crate::midi::files::smf::raw;
use crate::midi::mapping;
use crate::sequencer::{self, Action, Start};
use crate::song::tables::mix;
use crate::song::words::look_up;
use crate::song::{Cell, Ease, Edit, Event, MarkKind, Move, Part, Song, Target, limits};

/// Which part of a song is meant. The default is all of it.
#[derive(Clone, Debug, Default)]
pub struct Excerpt {
    pub pattern: Option<String>,
    pub tracks: Vec<String>,
}

impl Excerpt {
    pub fn of(&self, whole: &Song) -> Result<Song, String> {
        let mut song = whole.clone();
        if let Some(name) = &self.pattern {
            let names = whole.patterns.iter().map(|pattern| pattern.name.as_str());
            keep_pattern(&mut song, look_up("pattern", name, names)?);
        }
        let names = whole.tracks.iter().map(|track| track.name.as_str());
        let chosen = self
            .tracks
            .iter()
            .map(|name| look_up("track", name, names.clone()));
        let chosen = chosen.collect::<Result<Vec<_>, _>>()?;
        for track in (0..whole.tracks.len()).rev() {
            if !chosen.is_empty() && !chosen.contains(&track) {
                let sets_up = chosen.iter().any(|other| sets_up(whole, track, *other));
                leave_out(&mut song, track, sets_up);
            }
        }
        Ok(song)
    }
}

/// The pattern begins with the values that the patterns before it have left.
fn keep_pattern(song: &mut Song, index: usize) {
    let mut pattern = song.patterns[index].as_ref().clone();
    let events = sequencer::events(song, Start::pattern(index));
    for timed in events.take_while(|timed| !matches!(timed.action, Action::Row(_))) {
        if let (Action::Move { target, glide }, true) = (timed.action, timed.cued)
            && setup::is_restated(target)
        {
            let mut moves = sequencer::moves_left(song, timed.track, timed.beat, target, glide);
            // The rest of a curved move is sent as a straight one.
            moves.iter_mut().for_each(|it| it.ease = Ease::Straight);
            Arc::make_mut(&mut pattern.parts[timed.track]).open_with(&moves);
        }
    }
    let entry = song.order.iter().position(|listed| *listed == index);
    for (part, setup) in pattern
        .parts
        .iter_mut()
        .zip(setup::before(song, entry.unwrap_or(0)))
    {
        let part = Arc::make_mut(part);
        part.open_with(&setup.moves());
        let mut cell = part.cell(0).cloned().unwrap_or_default();
        let mut marks = setup.marks;
        let mut own = cell.events.iter().flat_map(|event| &event.marks);
        if own.any(|mark| mark.kind == MarkKind::Key) {
            marks.retain(|mark| mark.kind != MarkKind::Key);
        }
        if cell.events.len() < limits::COLUMNS {
            cell.events.push(Event {
                marks,
                ..Event::default()
            });
            part.set(0, cell);
        }
    }
    (song.patterns, song.order) = (Arc::new(vec![Arc::new(pattern)]), Arc::new(vec![0]));
}

/// Whether `track` sends controllers that reach `other`: on its channel, or as an MPE master.
fn sets_up(song: &Song, track: usize, other: usize) -> bool {
    let [own, other] = [track, other].map(|index| &song.tracks[index].midi);
    let cells = song
        .patterns
        .iter()
        .flat_map(|pattern| pattern.parts[track].cells());
    let mut moves = cells
        .flat_map(|(_, cell)| &cell.events)
        .flat_map(|event| &event.moves);
    let passes_on = |change: &Move| matches!(change.target, Target::Midi(_));
    own.channel.is_some()
        && own.port == other.port
        && (own.channel == other.mpe_master || own.channel == other.channel && moves.any(passes_on))
}

/// Removes a track. Its tempo and swing changes, song-wide marks and system exclusive messages are
/// kept, and all its moves if it `sets_up` a track that stays.
pub fn leave_out(song: &mut Song, track: usize, sets_up: bool) {
    let mut keeps_time = false;
    for pattern in Arc::make_mut(&mut song.patterns) {
        let old = &pattern.parts[track];
        let mut part = Part::default();
        for (row, cell) in old.cells() {
            let events = cell
                .events
                .iter()
                .map(|event| kept_of(event, sets_up))
                .collect();
            part.set(row, Cell { events });
        }
        keeps_time |= !part.is_empty();
        part.loop_rows = old.loop_rows.filter(|_| !part.is_empty());
        Arc::make_mut(pattern).parts[track] = Arc::new(part);
    }
    if keeps_time {
        let kept = &mut Arc::make_mut(&mut song.tracks)[track];
        kept.mix[mix::SOLO] = 0.0;
        if !sets_up {
            kept.midi = Default::default();
        }
    } else {
        let name = song.tracks[track].name.clone();
        song.rename_in_snapshots(&name, None);
        Edit::RemoveTrack { index: track }.apply(song);
    }
}

fn kept_of(event: &Event, sets_up: bool) -> Event {
    let paces = |change: &&Move| {
        sets_up
            || matches!(change.target, Target::Global(_)) && mapping::is_played_out(change.target)
    };
    let moves: Vec<_> = event.moves.iter().filter(paces).copied().collect();
    let mut marks = event.marks.clone();
    marks.retain(|mark| {
        !mark.kind.is_words() || raw::event(mark).is_some_and(|kind| kind.is_system())
    });
    if moves.is_empty() && marks.is_empty() {
        return Event::default();
    }
    Event {
        delay: event.delay,
        chance: event.chance,
        every: event.every,
        moves,
        marks,
        ..Event::default()
    }
}
