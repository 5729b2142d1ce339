//! The songs that another has taken over from: their tails, or their side of a crossfade.

use std::f64::consts::FRAC_PI_2;

use crate::dsp::block::{BLOCK, Bus, Format, SILENCE};
use crate::dsp::gain::Gain;
use crate::engine::{PadSignals, Playback};

/// With more changes than this in quick succession, the oldest song is cut off.
const MOST: usize = 3;

/// After this long, whatever still rings is faded out, since no control reaches it any more.
const TAIL_SECONDS: f64 = 30.0;
const TAIL_FADE_BEATS: f64 = 16.0;

/// A crossfade of equal power.
#[derive(Clone, Copy)]
pub struct Crossfade {
    beats: f64,
    /// How much of it has passed.
    share: f64,
}

impl Crossfade {
    pub fn over(beats: f64) -> Self {
        Self { beats, share: 0.0 }
    }

    /// The gains of the song that comes and of the one that goes.
    fn gains(self) -> (f32, f32) {
        let (coming, going) = libm::sincos(self.share * FRAC_PI_2);
        (coming as f32, going as f32)
    }

    /// Lets a block of so many `beats` pass, and returns its two gains.
    fn advance(&mut self, beats: f64) -> (Gain, Gain) {
        let from = self.gains();
        self.share = (self.share + beats / self.beats).min(1.0);
        let ramp = |from, to| Gain { from, to };
        (ramp(from.0, self.gains().0), ramp(from.1, self.gains().1))
    }
}

struct OldSong {
    playback: Box<Playback>,
    /// The gain that it had come to when it was left.
    level: f32,
    fade: Option<Crossfade>,
    /// How long its tails have rung with no fade.
    rung_seconds: f64,
}

impl OldSong {
    fn ring_for(&mut self, seconds: f64) {
        self.rung_seconds += seconds;
        if self.rung_seconds > TAIL_SECONDS {
            self.fade = Some(Crossfade::over(TAIL_FADE_BEATS));
        }
    }
}

pub struct Outgoing {
    format: Format,
    songs: Vec<OldSong>,
    /// The fade with which the present song is coming in.
    coming: Option<Crossfade>,
    scratch: Bus,
}

impl Outgoing {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            songs: Vec::with_capacity(MOST),
            coming: None,
            scratch: SILENCE,
        }
    }

    /// How far a crossfade has come, from 0 to 1.
    pub fn progress(&self) -> Option<f32> {
        self.coming.map(|fade| fade.share as f32)
    }

    pub fn playbacks(&mut self) -> impl Iterator<Item = &mut Playback> {
        self.songs.iter_mut().map(|old| &mut *old.playback)
    }

    /// Takes the song that was playing. Returns one that had to make room for it.
    pub fn add(
        &mut self,
        mut playback: Box<Playback>,
        fade: Option<Crossfade>,
    ) -> Option<Box<Playback>> {
        if fade.is_none() {
            playback.leave();
        }
        let oldest = (self.songs.len() == MOST).then(|| self.songs.remove(0));
        let left = std::mem::replace(&mut self.coming, fade);
        self.songs.push(OldSong {
            playback,
            level: left.map_or(1.0, |fade| fade.gains().0),
            fade,
            rung_seconds: 0.0,
        });
        oldest.map(|old| old.playback)
    }

    /// A song of which nothing more will be heard.
    pub fn take_finished(&mut self) -> Option<Box<Playback>> {
        let is_over = |old: &OldSong| {
            old.fade.is_some_and(|fade| fade.share == 1.0)
                || old.playback.is_silent() && !old.playback.sequencer().is_playing()
        };
        let index = self.songs.iter().position(is_over)?;
        Some(self.songs.remove(index).playback)
    }

    fn block_beats(&self, tempo: f64) -> f64 {
        tempo / 60.0 * self.format.block_seconds()
    }

    /// Adds the last block of the present song to `out`.
    pub fn mix_present(&mut self, present: &mut Playback, out: &mut Bus) {
        let beats = self.block_beats(present.sequencer().tempo());
        let gain = self.coming.as_mut().map(|fade| fade.advance(beats).0);
        self.coming.take_if(|fade| fade.share == 1.0);
        match gain {
            Some(gain) => mix_at(present, (gain, 1.0), &mut self.scratch, self.format, out),
            None => present.mix(&[], out),
        }
    }

    /// Adds a block of each old song to `out`. Those that still play keep to `tempo`.
    pub fn render(&mut self, tempo: f64, out: &mut Bus) {
        let beats = self.block_beats(tempo);
        for old in &mut self.songs {
            if old.fade.is_none() {
                old.ring_for(self.format.block_seconds());
            }
            old.playback.keep_pace(tempo);
            (old.playback).render_tracks(&PadSignals::default(), &mut ());
            let gain = (old.fade.as_mut()).map_or(Gain::steady(1.0), |fade| fade.advance(beats).1);
            mix_at(
                &mut old.playback,
                (gain, old.level),
                &mut self.scratch,
                self.format,
                out,
            );
        }
    }
}

fn mix_at(
    playback: &mut Playback,
    (gain, level): (Gain, f32),
    scratch: &mut Bus,
    format: Format,
    out: &mut Bus,
) {
    scratch[..format.speakers].fill([0.0; BLOCK]);
    playback.mix(&[], scratch);
    for (block, out) in scratch[..format.speakers].iter().zip(out) {
        gain.add(level, block, out);
    }
}
