//! One song being played: a sequencer, and the tracks and mixer that its events drive.

mod clips;
mod files;
mod held;
mod mixing;
mod shedding;

use super::banks::Banks;
use super::chain::{ChainContext, EffectStatus};
use super::glides::Glides;
use super::mix::mixer::Mixer;
use super::pads::{ClipSignals, PadSignals};
use super::prepare::{Prepared, Preparer};
use super::track::setup::PlayContext;
use super::track::state::{TrackContext, TrackState};
use super::track::voice::Voice;
use crate::dsp::block::{BLOCK, Format};
use crate::param::Values;
use crate::sequencer::{
    Action, Cue, Glide, Quantum, Sequencer, Start, Timed, same_tracks, trace_track,
};
use crate::song::tables::mix;
use crate::song::{Song, Target};

/// Who listens to what a playback plays. `()` is nobody.
pub trait EventTap {
    /// Is given each event as it is played, with its frame in the block.
    fn pass_on(&mut self, timed: &Timed, frame: usize, sequencer: &Sequencer, song: &Song);

    /// Whether it is also to be told of the notes that are under way.
    fn is_capturing(&self) -> bool;
}

impl EventTap for () {
    fn pass_on(&mut self, _: &Timed, _: usize, _: &Sequencer, _: &Song) {}

    fn is_capturing(&self) -> bool {
        false
    }
}

pub struct Playback {
    format: Format,
    prepared: Box<Prepared>,
    sequencer: Box<Sequencer>,
    /// The frame at which the next block begins, counted from the sequencer's second 0.
    frame: i64,
    banks: Banks,
    states: Vec<TrackState>,
    global_moves: Glides,
    globals: Values,
    clips: ClipSignals,
    mixer: Mixer,
    /// A mixer for each track, made when a render first asks for its stem.
    stems: Vec<Mixer>,
    /// For a render, which tracks begin notes here; the others only follow their parameters. In
    /// live play all do, except those that a MIDI port plays.
    own_tracks: Option<Vec<bool>>,
    /// Whether the voices have been told of a pause, and not yet of its end.
    is_paused: bool,
    /// Whether the voices have yet to be told of a stop.
    is_stopping: bool,
    /// The track on which instruments are tried out, which no solo silences.
    pub audition: Option<usize>,
}

impl Playback {
    /// `preparer` is new, and is to prepare every later version of the song too.
    pub fn new(preparer: &mut Preparer, song: &Song, sequencer: Sequencer) -> Box<Self> {
        let (format, mut prepared) = (preparer.format(), preparer.prepare(song));
        let mut banks = Banks::new();
        banks.add(&mut prepared.banks);
        let mut playback = Box::new(Self {
            format,
            states: std::mem::take(&mut prepared.states),
            globals: song.head.values,
            clips: ClipSignals::default(),
            prepared,
            sequencer: Box::new(sequencer),
            frame: 0,
            banks,
            global_moves: Glides::default(),
            mixer: Mixer::new(format),
            stems: Vec::new(),
            own_tracks: None,
            is_paused: false,
            is_stopping: false,
            audition: None,
        });
        playback.adopt_chains();
        playback
    }

    fn adopt_chains(&mut self) {
        for (track, new) in &mut self.prepared.chains {
            match track {
                Some(track) => self.states[*track].chain.adopt(new),
                None => self.mixer.chain.adopt(new),
            }
        }
    }

    /// It borrows only what was prepared, so that a track or the mixer can be worked on with it.
    fn chain_context<'a>(&self, prepared: &'a Prepared) -> ChainContext<'a> {
        ChainContext {
            format: self.format,
            tempo: self.sequencer.tempo(),
            seconds: self.seconds(0.0),
            side_chains: &prepared.side_chains,
        }
    }

    /// Plays some tracks of `song` from its start, for a render: it allocates as voices need it.
    pub fn offline(format: Format, song: &Song, sounds: impl Fn(usize) -> bool) -> Box<Self> {
        let sequencer = Sequencer::playing(song, Start::default());
        let mut playback = Self::new(&mut Preparer::without_banks(format), song, sequencer);
        playback.banks.growing_hz = Some(format.rate_hz);
        playback.own_tracks = Some((0..song.tracks.len()).map(sounds).collect());
        playback
    }

    fn begins_notes(&self, track: usize) -> bool {
        match &self.own_tracks {
            // Every core plays the tracks that effects listen to.
            Some(own) => {
                own[track]
                    || self
                        .prepared
                        .side_chains
                        .iter()
                        .any(|heard| heard.track == track)
            }
            None => self.song().tracks[track].midi.output.is_none(),
        }
    }

    pub fn song(&self) -> &Song {
        &self.prepared.song
    }

    pub fn sequencer(&self) -> &Sequencer {
        &self.sequencer
    }

    /// The song's own parameters, with their moves.
    pub fn globals(&self) -> &Values {
        &self.globals
    }

    fn seconds(&self, frame: f64) -> f64 {
        (self.frame as f64 + frame) / f64::from(self.format.rate_hz)
    }

    /// The beat at a frame of the next block.
    pub fn beat(&self, frame: usize) -> f64 {
        self.sequencer.beat_at(self.seconds(frame as f64))
    }

    /// Runs `work` on some tracks, at a frame of the block that falls on `beat`.
    fn for_tracks(
        &mut self,
        tracks: std::ops::Range<usize>,
        (frame, beat): (usize, f64),
        pads: &PadSignals,
        mut work: impl FnMut(usize, &mut TrackContext),
    ) {
        let Prepared {
            song,
            setups,
            track_voices,
            ..
        } = &*self.prepared;
        let (Some(track), Some(setup)) = (song.tracks.first(), setups.first()) else {
            return;
        };
        let mut context = PlayContext {
            format: self.format,
            song,
            track,
            setup,
            globals: &self.globals,
            clips: &self.clips,
            chain: self.chain_context(&self.prepared),
            pads,
            frame,
            beat,
            tempo: self.sequencer.tempo(),
            track_voices: *track_voices,
        };
        let all = self.states.iter_mut().zip(song.tracks.iter().zip(setups));
        for (index, (state, (track, setup))) in tracks.clone().zip(all.skip(tracks.start)) {
            (context.track, context.setup) = (track, setup);
            let (banks, context) = (&mut self.banks, &context);
            work(
                index,
                &mut TrackContext {
                    state,
                    banks,
                    context,
                },
            );
        }
    }

    /// Runs `work` on every track, at a frame of the next block.
    pub fn for_all_tracks(
        &mut self,
        frame: usize,
        pads: &PadSignals,
        work: impl FnMut(usize, &mut TrackContext),
    ) {
        self.for_tracks(0..self.states.len(), (frame, self.beat(frame)), pads, work);
    }

    /// Fades out the tracks that `prepared` lacks. It can be swapped in once this returns true.
    pub fn fade_removed_tracks(&mut self, prepared: &Prepared) -> bool {
        if same_tracks(&self.prepared.song, &prepared.song) {
            return true;
        }
        let mut clear = true;
        for (track, state) in self.states.iter_mut().enumerate() {
            if trace_track(&self.prepared.song, &prepared.song, track).is_none() {
                clear &= state.fade_out();
            }
        }
        clear
    }

    /// Goes on with an edited song. Returns what it no longer needs, for another thread to drop.
    pub fn swap_in(&mut self, mut prepared: Box<Prepared>, pads: &PadSignals) -> Box<Prepared> {
        self.banks.add(&mut prepared.banks);
        let (old, new) = (&self.prepared.song, &prepared.song);
        self.sequencer.follow(old, new);
        if !same_tracks(old, new) {
            for (track, state) in prepared.states.iter_mut().enumerate() {
                if let Some(before) = trace_track(new, old, track) {
                    std::mem::swap(state, &mut self.states[before]);
                }
            }
            std::mem::swap(&mut self.states, &mut prepared.states);
            for voice in voices(&mut prepared.states) {
                voice.free(&mut self.banks);
            }
            // The old states go back with the old song, to be freed on another thread.
            std::mem::swap(&mut self.prepared.states, &mut prepared.states);
        }
        let edited = !std::sync::Arc::ptr_eq(&self.prepared.song.tracks, &prepared.song.tracks)
            || !std::sync::Arc::ptr_eq(&self.prepared.song.instruments, &prepared.song.instruments);
        std::mem::swap(&mut self.prepared, &mut prepared);
        self.adopt_chains();
        if edited {
            self.for_all_tracks(0, pads, |_, track| track.follow_edit());
        }
        prepared
    }

    /// Starts again with `sequencer`, keeping the tweaks. Returns the one that it replaces.
    pub fn play(
        &mut self,
        mut sequencer: Box<Sequencer>,
        pads: &PadSignals,
        tap: &mut dyn EventTap,
    ) -> Box<Sequencer> {
        self.stop();
        self.dispatch(0, pads, tap);
        sequencer.succeed(&self.prepared.song, &mut self.sequencer);
        self.for_all_tracks(0, pads, |_, track| track.reset());
        self.mixer.chain.forget_moves();
        (self.frame, self.global_moves) = (0, Glides::default());
        std::mem::replace(&mut self.sequencer, sequencer)
    }

    /// Makes a playback that has not yet rendered begin at `frame` of its first block.
    pub fn begin_at(&mut self, frame: usize) {
        self.frame = -(frame as i64);
    }

    /// Takes over from a playback of another format, where that one had got to, with its moves and
    /// its held notes.
    pub fn take_over(&mut self, other: &mut Self) {
        std::mem::swap(&mut self.sequencer, &mut other.sequencer);
        self.frame = (other.seconds(0.0) * f64::from(self.format.rate_hz)).ceil() as i64;
        (self.audition, self.global_moves) = (other.audition, other.global_moves);
        self.mixer.chain.take_moves(&mut other.mixer.chain);
        self.for_all_tracks(0, &PadSignals::default(), |index, track| {
            if let Some(old) = other.states.get_mut(index) {
                track.take_over(old, &mut other.banks);
            }
        });
        self.pause_voices(other.is_paused, 0);
        self.is_stopping = other.is_stopping;
    }

    pub fn cue(&mut self, quantum: Quantum, cue: Cue) {
        self.sequencer.cue(&self.prepared.song, quantum, cue);
    }

    pub fn pause(&mut self) {
        self.sequencer.pause();
    }

    /// Returns whether the count of beats has jumped.
    pub fn resume(&mut self) -> bool {
        self.sequencer.resume(&self.prepared.song)
    }

    /// See [`Sequencer::lead_in_from`].
    pub fn lead_in_from(&mut self, tempo: f64, beats: f64) {
        self.sequencer
            .lead_in_from(&self.prepared.song, tempo, beats);
    }

    /// See [`Sequencer::keep_pace`].
    pub fn keep_pace(&mut self, tempo: f64) {
        self.sequencer.keep_pace(&self.prepared.song, tempo);
    }

    /// Releases every note, and lets the tails ring.
    pub fn stop(&mut self) {
        self.sequencer.stop(&self.prepared.song);
        self.is_stopping = true;
    }

    /// Stops, and fades out all that sounds.
    pub fn silence(&mut self) {
        self.stop();
        self.states
            .iter_mut()
            .for_each(|state| _ = state.fade_out());
        self.mixer.silence();
    }

    /// Plays the events that round to a frame before `end`.
    fn dispatch(&mut self, end: usize, pads: &PadSignals, tap: &mut dyn EventTap) {
        if std::mem::take(&mut self.is_stopping) {
            self.stop_voices(tap);
        }
        let before = self.seconds(end as f64 - 0.5);
        while let Some(timed) = self.sequencer.next_before(&self.prepared.song, before) {
            let frame =
                (timed.seconds * f64::from(self.format.rate_hz)).round() as i64 - self.frame;
            let frame = frame.clamp(0, end.max(1) as i64 - 1) as usize;
            if timed.action == Action::End {
                self.tell_broken_off(&timed, frame, tap);
            }
            tap.pass_on(&timed, frame, &self.sequencer, &self.prepared.song);
            self.steer_clips(&timed, frame);
            match timed.action {
                Action::Move {
                    target: Target::Global(index),
                    glide,
                } => self.set_global_move(index, Some(glide), timed.beat),
                Action::Revert(Target::Global(index)) => {
                    self.set_global_move(index, None, timed.beat)
                }
                Action::Move { target, glide } if target.is_global() => {
                    self.mixer.chain.set(target, Some(glide))
                }
                Action::Revert(target) if target.is_global() => self.mixer.chain.set(target, None),
                Action::On(_) if !self.begins_notes(timed.track) => {}
                action if action.is_global() => {}
                action => self.for_tracks(
                    timed.track..timed.track + 1,
                    (frame, timed.beat),
                    pads,
                    |_, track| track.apply(&action),
                ),
            }
            self.follow_files(&timed, frame, tap);
            self.tell_of_held_notes(&timed, frame, tap);
        }
    }

    fn set_global_move(&mut self, index: usize, glide: Option<Glide>, beat: f64) {
        self.global_moves.set(index, glide);
        self.move_globals(beat);
    }

    fn move_globals(&mut self, beat: f64) {
        self.globals = self.prepared.song.head.values;
        self.global_moves.apply(&mut self.globals, beat);
    }

    /// Renders the next block of every track.
    pub fn render_tracks(&mut self, pads: &PadSignals, tap: &mut dyn EventTap) {
        self.move_globals(self.beat(0));
        if self.clips.is_busy {
            self.render_clips(pads);
        }
        self.for_all_tracks(0, pads, |_, track| track.begin_block());
        self.dispatch(BLOCK, pads, tap);
        self.banks.finish_block();
        let (beat, audition) = (self.beat(BLOCK), self.audition);
        let mut states = self.states.iter().zip(self.prepared.song.tracks.iter());
        let soloing = states.any(|(state, track)| state.is_on(mix::SOLO, track, beat));
        for index in 0..self.prepared.side_chains.len() {
            let (track, mut magnitudes) = (self.prepared.side_chains[index].track, None);
            self.for_tracks(track..track + 1, (BLOCK, beat), pads, |_, track| {
                magnitudes = track.sum_for_side_chain()
            });
            self.prepared.side_chains[index].magnitudes = magnitudes;
        }
        let own_tracks = self.own_tracks.take();
        self.for_all_tracks(BLOCK, pads, |index, track| {
            if own_tracks.as_ref().is_some_and(|own| !own[index]) {
                return;
            }
            let heard = !soloing
                || audition == Some(index)
                || track.state.is_on(mix::SOLO, track.context.track, beat);
            track.finish_block(!heard);
        });
        self.own_tracks = own_tracks;
        self.mixer
            .chain
            .follow(&self.prepared.song.head.effects, beat);
        self.frame += BLOCK as i64;
    }

    /// Every effect as it is now, the master's first.
    pub fn effects(&mut self, pads: &PadSignals) -> impl Iterator<Item = EffectStatus> {
        self.for_all_tracks(0, pads, |_, track| track.follow_effects());
        let tracks = self.states.iter().zip(0..);
        let of_tracks = tracks.flat_map(|(state, track)| state.chain.statuses(Some(track)));
        self.mixer.chain.statuses(None).chain(of_tracks)
    }

    /// Whether the switch among the mix parameters of `track` is on.
    pub fn is_on(&self, track: usize, switch: usize) -> bool {
        self.states[track].is_on(switch, &self.prepared.song.tracks[track], self.beat(0))
    }
}

fn voices(states: &mut [TrackState]) -> impl Iterator<Item = &mut Voice> {
    states.iter_mut().flat_map(|state| &mut state.voices.0)
}
