//! A song made ready to play. Whatever allocates or takes time is done here, off the audio thread.

use std::sync::Arc;

use super::Format;
use super::channel::Channel;
use super::pool::{Unit, model_index};
use crate::dsp::lanes::LANES;
use crate::models::MODELS;
use crate::sequencer::{same_tracks, track_seed};
use crate::song::{Instrument, Patch, Song};

/// The voices that one track can sound at once. As many again can be fading out.
pub const TRACK_VOICES: usize = 64;

/// The voices that all tracks share out, once there are too many tracks to give each its full
/// number. Each track keeps its own, so that no track's sound depends on another's.
const SONG_VOICES: usize = 4096;
const FEWEST_TRACK_VOICES: usize = 8;

/// The most banks that one model can need.
pub const MAX_UNITS: usize = 2 * SONG_VOICES / LANES + crate::sequencer::MAX_TRACKS;

/// What a track needs beside its entry in the song.
#[derive(Clone)]
pub struct Setup {
    pub instrument: Arc<Instrument>,
    /// For each of the instrument's patches, what its model measured.
    pub trims: Arc<[f32]>,
    pub seed: u64,
}

/// A song with the parts that the engine lacks for playing it.
pub struct Score {
    pub song: Song,
    pub(super) setups: Vec<Setup>,
    pub(super) track_voices: usize,
    /// One for each track, if the tracks are not those of the last score.
    pub(super) channels: Vec<Channel>,
    /// More banks, each with its model's index.
    pub(super) units: Vec<(usize, Box<Unit>)>,
}

/// Prepares the scores for one engine, and remembers what that engine already has.
pub struct Stock {
    format: Format,
    last: Option<(Song, Vec<Setup>, usize)>,
    /// The banks of each model that the engine has. Nothing if it makes its own.
    units: Option<Vec<usize>>,
}

impl Stock {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            last: None,
            units: Some(vec![0; MODELS.len()]),
        }
    }

    /// The one score of an engine that makes its own banks.
    pub(super) fn bare_score(format: Format, song: &Song) -> Box<Score> {
        Self {
            units: None,
            ..Self::new(format)
        }
        .prepare(song)
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// The engine must be given every score that is prepared, in order.
    pub fn prepare(&mut self, song: &Song) -> Box<Score> {
        let mut score = Score {
            song: song.clone(),
            setups: Vec::new(),
            track_voices: 0,
            channels: Vec::new(),
            units: Vec::new(),
        };
        let last = self.last.take();
        if last
            .as_ref()
            .is_none_or(|(old, ..)| !same_tracks(old, song))
        {
            score.channels.resize_with(song.tracks.len(), Channel::new);
        }
        match last {
            Some((old, setups, voices))
                if Arc::ptr_eq(&old.tracks, &song.tracks)
                    && Arc::ptr_eq(&old.instruments, &song.instruments)
                    && old.head.seed == song.head.seed =>
            {
                (score.setups, score.track_voices) = (setups, voices);
            }
            _ => {
                score.setups = set_up(song, last.map(|(_, setups, _)| setups).unwrap_or_default());
                self.add_units(&mut score);
            }
        }
        self.last = Some((song.clone(), score.setups.clone(), score.track_voices));
        Box::new(score)
    }

    fn add_units(&mut self, score: &mut Score) {
        let plays = |setup: &Setup, model: usize| {
            setup
                .instrument
                .patches()
                .any(|patch| model_index(patch.model) == model)
        };
        let tracks_by_model: Vec<usize> = (0..MODELS.len())
            .map(|model| {
                score
                    .setups
                    .iter()
                    .filter(|setup| plays(setup, model))
                    .count()
            })
            .collect();
        let share = SONG_VOICES / tracks_by_model.iter().sum::<usize>().max(1);
        score.track_voices = share.clamp(FEWEST_TRACK_VOICES, TRACK_VOICES);
        let Some(units) = &mut self.units else { return };
        for (model, tracks) in tracks_by_model.into_iter().enumerate() {
            while units[model]
                < (2 * score.track_voices * tracks)
                    .div_ceil(LANES)
                    .min(MAX_UNITS)
            {
                units[model] += 1;
                score
                    .units
                    .push((model, Unit::new(MODELS[model], self.format.rate_hz)));
            }
        }
    }
}

/// Measures only the patches that are not among the `known` ones.
fn set_up(song: &Song, mut known: Vec<Setup>) -> Vec<Setup> {
    let first = known.len();
    for track in 0..song.tracks.len() {
        let instrument = song.instrument(track);
        let trims = match known
            .iter()
            .find(|setup| Arc::ptr_eq(&setup.instrument, instrument))
        {
            Some(setup) => setup.trims.clone(),
            None => instrument
                .patches()
                .map(|patch| trim(patch, &known))
                .collect(),
        };
        known.push(Setup {
            instrument: instrument.clone(),
            trims,
            seed: track_seed(song, track),
        });
    }
    known.split_off(first)
}

fn trim(patch: &Patch, known: &[Setup]) -> f32 {
    let Some(measure) = patch.model.trim else {
        return 1.0;
    };
    (known
        .iter()
        .flat_map(|setup| setup.instrument.patches().zip(setup.trims.iter())))
    .find(|(other, _)| other.model == patch.model && other.values == patch.values)
    .map_or_else(|| measure(&patch.values), |(_, trim)| *trim)
}
