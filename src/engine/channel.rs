//! One track in the engine: its voices, its moving parameters, its filter and its sends.

use super::choir::Choir;
use super::gain::{Gain, Placement, pad_pan};
use super::knobs::{Knobs, NoteSources};
use super::modulation::Roam;
use super::pool::Pool;
use super::score::Setup;
use super::tone::Tone;
use super::voice::Rig;
use super::{BLOCK, Bus, Context, SILENCE};
use crate::models::Values;
use crate::sequencer::Action;
use crate::song::tables::mix;
use crate::song::{PADS, Target, Track};

/// One block of a track's sound.
#[derive(Clone, Copy)]
pub struct TrackBlock {
    pub bus: Bus,
    pub echo: Gain,
    pub reverb: Gain,
}

pub struct Channel {
    pub choir: Choir,
    pub knobs: Knobs,
    roam: Option<Roam>,
    tone: Tone,
    /// The pads' own audio.
    direct: [Placement; PADS],
    /// The sources of the last note, for routes to what all notes share.
    latest: NoteSources,
    note_began: bool,
    pub out: TrackBlock,
    /// Whether `out` holds this block's sound. If not, the track is silent.
    pub audible: bool,
}

/// A channel with what it needs to work.
pub struct Strip<'a> {
    pub channel: &'a mut Channel,
    pub pool: &'a mut Pool,
    pub track: &'a Track,
    pub setup: &'a Setup,
    pub context: &'a Context<'a>,
}

impl Channel {
    pub fn new() -> Self {
        Self {
            choir: Choir::new(),
            knobs: Knobs::new(),
            roam: None,
            tone: Tone::default(),
            direct: Default::default(),
            latest: NoteSources::default(),
            note_began: false,
            out: TrackBlock {
                bus: SILENCE,
                echo: Gain::default(),
                reverb: Gain::default(),
            },
            audible: false,
        }
    }

    pub fn is_on(&self, switch: usize, track: &Track, beat: f64) -> bool {
        self.knobs.mix.value(switch, &track.mix, beat) >= 0.5
    }
}

impl Strip<'_> {
    fn split(&mut self) -> (&mut Choir, Rig<'_>) {
        let Channel { choir, knobs, .. } = self.channel;
        (
            choir,
            Rig {
                pool: self.pool,
                knobs,
                setup: self.setup,
                mix: &self.track.mix,
                context: self.context,
            },
        )
    }

    /// Makes ready for a new start: what still sounds rings on.
    pub fn reset(&mut self) {
        self.channel.knobs.reset();
        self.channel.roam = None;
        let (choir, mut rig) = self.split();
        choir.lift_pedal(&mut rig, true);
        choir.0.iter_mut().for_each(|voice| voice.arrive());
    }

    /// Takes up an edit of the track or its instrument.
    pub fn follow_edit(&mut self) {
        self.channel.knobs.unsettle();
        let (choir, mut rig) = self.split();
        choir
            .0
            .iter_mut()
            .for_each(|voice| voice.revoice(rig.setup, rig.context.format.speakers));
        choir.lift_pedal(&mut rig, false);
    }

    pub fn begin_block(&mut self) {
        let moving = self.channel.knobs.advance(self.setup, self.context);
        let track = self.track;
        let (choir, mut rig) = self.split();
        choir
            .0
            .iter_mut()
            .for_each(|voice| voice.advance(&mut rig, moving));
        if rig.context.pads.were_heard {
            let gain = rig
                .knobs
                .mix
                .value(mix::EXCITE, &track.mix, rig.context.beat) as f32;
            choir.listen(
                &mut rig,
                &track.pads,
                if track.hexapad { gain } else { 0.0 },
            );
        }
    }

    pub fn obey(&mut self, action: &Action) {
        self.channel.note_began |= matches!(action, Action::On(_));
        let (choir, mut rig) = self.split();
        let (target, glide) = match *action {
            Action::Move { target, glide } => (target, Some(glide)),
            Action::Revert(target) => (target, None),
            _ => return choir.obey(&mut rig, action),
        };
        if rig.knobs.set(target, glide) {
            choir.0.iter_mut().for_each(|voice| voice.adjust(&mut rig));
        } else if matches!(target, Target::Mix(mix::SUSTAIN)) {
            choir.lift_pedal(&mut rig, false);
        }
    }

    /// The mix parameters with the routes, as the last note has them.
    fn routed_mix(&mut self, moved: &Values) -> Values {
        let Channel { knobs, latest, .. } = self.channel;
        let mut values = *moved;
        for route in &self.setup.instrument.routes {
            if let Target::Mix(index) = route.target {
                values[index] = knobs.routed(index, moved[index], latest, self.setup, self.context);
            }
        }
        values
    }

    /// The mix parameters as they are now, for showing.
    pub fn mix_values(&mut self) -> Values {
        let moved = self
            .channel
            .knobs
            .mix
            .values(&self.track.mix, self.context.beat);
        self.routed_mix(&moved)
    }

    /// Sums the voices into the channel's `out`. `passed_over` says that other tracks are soloed.
    pub fn finish_block(&mut self, passed_over: bool) {
        let Self {
            track,
            setup,
            context,
            ..
        } = *self;
        let pads = context.pads.audio.as_ref().filter(|_| track.hexapad);
        let channel = &mut *self.channel;
        let fresh = !channel.audible;
        channel.audible =
            !channel.choir.0.is_empty() || pads.is_some() || !fresh && channel.tone.is_ringing();
        if !channel.audible {
            return;
        }
        channel.latest = channel
            .choir
            .0
            .last()
            .map_or(channel.latest, |voice| voice.sources);
        let moved = channel.knobs.mix.values(&track.mix, context.beat);
        let mix = self.routed_mix(&moved);
        let format = context.format;
        let Channel {
            choir,
            knobs,
            roam,
            tone,
            direct,
            note_began,
            out,
            ..
        } = self.channel;
        let roam = roam.get_or_insert_with(|| Roam::new(setup.seed));
        let roamed = roam.advance(&mix, std::mem::take(note_began), format.block_seconds());
        let gain = f32::from(!passed_over && !mix.is_on(mix::MUTE));
        out.bus[..format.speakers].fill([0.0; BLOCK]);

        let mut rig = Rig {
            pool: self.pool,
            knobs,
            setup,
            mix: &track.mix,
            context,
        };
        choir
            .0
            .retain_mut(|voice| voice.mix(&mut rig, &moved, gain, roamed, &mut out.bus));
        let level = gain * (mix[mix::DIRECT] * mix[mix::VOLUME] * mix[mix::EXPRESSION]) as f32;
        for ((pad, samples), placement) in (0..).zip(pads.into_iter().flatten()).zip(direct) {
            if level > 0.0 || !placement.is_silent() || !placement.has_begun() {
                let pan = mix.f32(mix::PAN) + roamed + pad_pan(pad, format.speakers);
                placement.add(samples, level, pan, format, &mut out.bus);
            }
        }
        tone.process(&mix, fresh, format, &mut out.bus);
        for (send, index) in [(&mut out.echo, mix::ECHO), (&mut out.reverb, mix::REVERB)] {
            if fresh {
                *send = Gain::steady(mix.f32(index));
            }
            send.follow(mix.f32(index), format);
        }
    }
}
