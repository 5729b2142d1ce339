//! One value or one effect of the mixer, and which is chosen.

use std::sync::Arc;

use super::state::Cx;
use crate::editor::Reply;
use crate::editor::instrument::dial::turned;
use crate::engine::EffectStatus;
use crate::song::notation::print_fader;
use crate::song::tables::{global, mix};
use crate::song::{Edit, Insert, InsertPlace, NamedEffect, Song, Target};

pub const TRACK_COLUMNS: &[usize] = &[
    mix::VOLUME,
    mix::PAN,
    mix::ECHO,
    mix::REVERB,
    mix::MUTE,
    mix::SOLO,
    mix::LOWPASS,
    mix::HIGHPASS,
    mix::RESONANCE,
    mix::ROAM,
    mix::ROAM_R,
    mix::ROAM_RATE,
    mix::ROAM_GLIDE,
];

pub const MASTER_COLUMNS: &[usize] = &[
    global::MASTER,
    global::ECHO_TIME,
    global::ECHO_FEEDBACK,
    global::ECHO_TONE,
    global::REVERB_TIME,
    global::REVERB_TONE,
];

/// One effect of the chosen strip.
#[derive(Clone, Copy, PartialEq)]
pub struct RackCard {
    /// Among all that the strip's sound passes through.
    pub position: usize,
    pub place: InsertPlace,
    pub effect: &'static NamedEffect,
}

impl RackCard {
    pub fn all(cx: &Cx) -> Vec<Self> {
        let inserts = cx.song().inserts(chosen_track(cx)).zip(0..);
        Vec::from_iter(inserts.map(|((place, insert), position)| Self {
            position,
            place,
            effect: insert.effect,
        }))
    }

    pub fn chosen(cx: &Cx) -> Option<Self> {
        let all = Self::all(cx);
        all.get(cx.state.card).or(all.last()).copied()
    }

    pub fn insert(self, song: &Song) -> &Insert {
        &song.chain(self.place.0)[self.place.1]
    }

    /// The effect as it plays. Nothing if little may move.
    pub fn heard(self, cx: &Cx) -> Option<EffectStatus> {
        let is_it = |heard: &&EffectStatus| {
            (heard.track, heard.place, heard.effect)
                == (self.place.0.track(), self.position, self.effect)
        };
        let heard = *cx.deck().status().effects.iter().find(is_it)?;
        // Keys and pads are compressed too when the song is stopped.
        let values = if cx.deck().is_playing() {
            heard.values
        } else {
            self.insert(cx.song()).values
        };
        (!cx.is_slow()).then_some(EffectStatus { values, ..heard })
    }
}

/// One value of the mixer.
#[derive(Clone, Copy, PartialEq)]
pub struct MixerValue {
    /// Nothing for the master.
    pub track: Option<usize>,
    /// The effect whose parameter it is. Nothing for a value of the strip itself.
    pub card: Option<RackCard>,
    pub column: usize,
}

impl MixerValue {
    pub fn chosen(cx: &Cx) -> Self {
        let (track, card) = (
            chosen_track(cx),
            RackCard::chosen(cx).filter(|_| cx.state.in_rack),
        );
        let mut value = Self {
            track,
            card,
            column: card.map_or(cx.state.column, |_| cx.state.knob),
        };
        value.column = value.column.min(value.columns() - 1);
        value
    }

    pub fn choose(self, cx: &mut Cx) {
        choose_line(cx, self.track.unwrap_or(cx.song().tracks.len()));
        cx.state.in_rack = self.card.is_some();
        match self.card {
            Some(card) => (cx.state.card, cx.state.knob) = (card.position, self.column),
            None => cx.state.column = self.column,
        }
    }

    /// How many values its strip or its card has.
    pub fn columns(self) -> usize {
        (self.card).map_or(columns(self.track).len(), |card| card.effect.params.len())
    }

    fn index(self) -> usize {
        (self.card).map_or_else(|| columns(self.track)[self.column], |_| self.column)
    }

    fn target(self) -> Target {
        match (self.card, self.track) {
            (Some(card), _) => Target::Effect(card.effect, self.column as u8),
            (None, Some(_)) => Target::Mix(self.index()),
            (None, None) => Target::Global(self.index()),
        }
    }

    pub fn param(self) -> &'static crate::param::Param {
        self.target().param()
    }

    pub fn in_decibels(self, song: &Song) -> Option<String> {
        print_fader(self.target(), self.value(song))
    }

    pub fn value(self, song: &Song) -> f64 {
        let values = match (self.card, self.track) {
            (Some(card), _) => &card.insert(song).values,
            (None, Some(track)) => &song.tracks[track].mix,
            (None, None) => &song.head.values,
        };
        values[self.index()]
    }

    /// What moves, routes and tweaks have made of it, if that is something else.
    pub fn live(self, cx: &Cx) -> Option<f64> {
        let status = cx.deck().status();
        let values = match (self.card, self.track) {
            (Some(card), _) => card.heard(cx)?.values,
            (None, Some(track)) => status.tracks.get(track)?.mix,
            (None, None) => status.globals,
        };
        let is_shown = cx.deck().is_playing() && !cx.is_slow();
        Some(values[self.index()]).filter(|live| is_shown && *live != self.value(cx.song()))
    }

    /// Changes that follow one another `in_run` are one step of undo.
    pub fn set(self, cx: &mut Cx, value: f64, in_run: bool) -> Reply {
        let (song, at) = (cx.song(), self.index());
        if value != self.value(song) {
            let edit = match (self.card, self.track) {
                (Some(card), _) => {
                    Edit::insert(song, card.place, |insert| insert.values[at] = value)
                }
                (None, Some(index)) => with_mix(song, index, at, value),
                (None, None) => {
                    let mut head = song.head.clone();
                    Arc::make_mut(&mut head).values[at] = value;
                    Edit::Head(head)
                }
            };
            let run = in_run.then(|| format!("mix {:?} {}", self.track, self.param().name));
            cx.apply_in_run(edit, run);
        }
        Ok(String::new())
    }

    pub fn turn(self, cx: &mut Cx, steps: i64) -> Reply {
        let value = turned(self.param(), self.value(cx.song()), steps);
        self.set(cx, value, true)
    }
}

fn columns(track: Option<usize>) -> &'static [usize] {
    if track.is_some() {
        TRACK_COLUMNS
    } else {
        MASTER_COLUMNS
    }
}

pub fn with_mix(song: &Song, index: usize, at: usize, value: f64) -> Edit {
    let mut track = Box::new(song.tracks[index].clone());
    track.mix[at] = value;
    Edit::Track { index, track }
}

/// Nothing for the master, which is only meant while the mixer is shown.
pub fn chosen_track(cx: &Cx) -> Option<usize> {
    (!(cx.state.on_master && cx.is_shown())).then_some(cx.cursor().track)
}

/// The chosen track, or the number of tracks for the master.
pub fn line(cx: &Cx) -> usize {
    chosen_track(cx).unwrap_or(cx.song().tracks.len())
}

pub fn choose_line(cx: &mut Cx, line: usize) {
    let last = cx.song().tracks.len() - 1;
    cx.go_to_track(line);
    cx.state.on_master = line > last;
}
