//! A chain of effects at work. Whatever is added, removed, moved or switched is faded in or out
//! where it stands, so the others keep their state and nothing clicks.

use super::glides::Glides;
use crate::dsp::block::{BLOCK, Block, Format, SILENCE};
use crate::dsp::gain::Gain;
use crate::effects::{Effect, EffectContext};
use crate::param::{self, Values};
use crate::sequencer::Glide;
use crate::song::{ChainOwner, Insert, NamedEffect, Song, Target, limits};

const FADE_SECONDS: f32 = 0.015;

/// What an effect puts out is held under this, 80 dB over full scale. A long chain of lifts would
/// otherwise reach infinity, and leave the filters and the reverb after it useless.
const HEADROOM: f32 = 1e4;

/// The most effects that can be fading out of one chain at once: all of a track's, twice over.
const MOST_LEAVING: usize = 4 * limits::EFFECTS;

/// A track that effects listen to, and its magnitudes in this block if it sounds.
pub struct SideChain {
    pub track: usize,
    pub magnitudes: Option<Block>,
}

/// What a chain is told for each block.
#[derive(Clone, Copy)]
pub struct ChainContext<'a> {
    pub format: Format,
    pub tempo: f64,
    pub seconds: f64,
    pub side_chains: &'a [SideChain],
}

impl ChainContext<'_> {
    /// The magnitudes of a track, unless it is silent or the song does not have it.
    fn hear(&self, track: Option<usize>) -> Option<&Block> {
        let found = self.side_chains.iter().find(|own| Some(own.track) == track);
        found?.magnitudes.as_ref()
    }
}

/// What of an effect has to be prepared for. Its values are read from the song as it plays.
#[derive(Clone, Copy, PartialEq)]
pub struct SlotPlan {
    effect: &'static NamedEffect,
    is_of_instrument: bool,
    /// If it has a side chain: the index of that track, if the song has it.
    pub side_chain: Option<Option<usize>>,
}

impl SlotPlan {
    /// A track and its instrument may each have an effect of one name.
    fn is_same_effect(self, other: Self) -> bool {
        (self.effect, self.is_of_instrument) == (other.effect, other.is_of_instrument)
    }
}

/// The chain of a track, or with none the master's.
pub fn plan(song: &Song, track: Option<usize>) -> impl Iterator<Item = SlotPlan> {
    song.inserts(track).map(|((owner, _), insert)| SlotPlan {
        effect: insert.effect,
        is_of_instrument: matches!(owner, ChainOwner::Instrument(_)),
        side_chain: (insert.side_chain.as_deref()).map(|name| song.find_track(name)),
    })
}

/// One effect as it is heard.
#[derive(Clone, Copy, Debug)]
pub struct EffectStatus {
    /// Nothing for the master.
    pub track: Option<usize>,
    /// Its place among that track's effects.
    pub place: usize,
    pub effect: &'static NamedEffect,
    /// With moves and routes.
    pub values: Values,
    pub reduction_db: f32,
}

struct ChainSlot {
    plan: SlotPlan,
    effect: Box<dyn Effect>,
    glides: Glides,
    values: Values,
    /// Whether the song no longer has it here.
    is_leaving: bool,
    /// How far it has been faded in. At 0 it does no work.
    presence: f32,
    mix: Gain,
}

/// The gain at a `share` of a fade that has no corner at either end.
fn eased(share: f32) -> f32 {
    share * share * (3.0 - 2.0 * share)
}

impl ChainSlot {
    fn process(&mut self, cx: &ChainContext, fresh: bool, channels: &mut [Block]) {
        let info = self.plan.effect.info;
        for (index, param) in info.params.iter().enumerate() {
            self.values[index] = param.nearest(self.values[index]);
        }
        let mix = self.values.f32(info.mix());
        let is_wanted = !self.is_leaving && self.values.is_on(info.on()) && mix > 0.0;
        let mix = if info.mixes_itself { 1.0 } else { mix };
        if fresh || self.presence == 0.0 {
            self.presence = f32::from(fresh && is_wanted);
            if !is_wanted {
                return;
            }
            self.effect.reset();
            self.mix = Gain::steady(mix);
        }
        let step = cx.format.block_seconds() as f32 / FADE_SECONDS;
        let to = (self.presence + if is_wanted { step } else { -step }).clamp(0.0, 1.0);
        let from = std::mem::replace(&mut self.presence, to);
        self.mix.follow(mix, cx.format);

        let context = EffectContext {
            tempo: cx.tempo,
            seconds: cx.seconds,
            side_chain: (self.plan.side_chain).map(|track| cx.hear(track).unwrap_or(&SILENCE[0])),
        };
        let values = self.values.starting_at(0);
        let mut process = |channels: &mut [Block]| {
            self.effect.process(values, &context, channels);
            for sample in channels.as_flattened_mut() {
                *sample = sample.clamp(-HEADROOM, HEADROOM);
            }
        };
        if [from, to, self.mix.from, self.mix.to] == [1.0; 4] {
            return process(channels);
        }
        // Its input is faded as well as what it adds. The edge of a sound that is under way would
        // ring in its filters, and come out of a delay when the fade was over.
        let fade: Block = std::array::from_fn(|frame| eased(Gain { from, to }.at(frame)));
        let mut wet = SILENCE;
        for (dry, wet) in channels.iter().zip(&mut wet) {
            *wet = std::array::from_fn(|frame| dry[frame] * fade[frame]);
        }
        process(&mut wet[..channels.len()]);
        for (dry, wet) in channels.iter_mut().zip(&wet) {
            for frame in 0..BLOCK {
                let added = wet[frame] - dry[frame] * fade[frame];
                dry[frame] += added * fade[frame] * self.mix.at(frame);
            }
        }
    }
}

#[derive(Default)]
pub struct Chain {
    slots: Vec<ChainSlot>,
}

impl Chain {
    /// A chain for another to [`Self::adopt`].
    pub fn new(plans: impl Iterator<Item = SlotPlan>, format: Format) -> Self {
        let slot = |plan: SlotPlan| ChainSlot {
            plan,
            effect: (plan.effect.info.new)(format),
            glides: Glides::default(),
            values: Values::default(),
            is_leaving: false,
            presence: 0.0,
            mix: Gain::default(),
        };
        let mut slots: Vec<_> = plans.map(slot).collect();
        slots.reserve_exact(MOST_LEAVING);
        Self { slots }
    }

    /// Goes over to the effects of `new`, and leaves in it what is to be freed. An effect that
    /// keeps its order among the others carries on. One that has moved fades out here and in there.
    pub fn adopt(&mut self, new: &mut Self) {
        for slot in &mut new.slots {
            let same = self
                .staying()
                .find(|old| old.plan.is_same_effect(slot.plan));
            slot.glides = same.map(|old| old.glides).unwrap_or_default();
        }
        let (mut index, mut next) = (0, 0);
        while let Some(old) = self.slots.get_mut(index) {
            let is_same = |slot: &ChainSlot| !old.is_leaving && slot.plan.is_same_effect(old.plan);
            if let Some(skipped) = new.slots[next..].iter().position(is_same) {
                let slot = &mut new.slots[next + skipped];
                old.plan = slot.plan;
                std::mem::swap(old, slot);
                (index, next) = (index + 1, next + skipped + 1);
            } else if old.presence > 0.0 && new.slots.len() < new.slots.capacity() {
                old.is_leaving = true;
                new.slots.insert(next, self.slots.remove(index));
                next += 1;
            } else {
                index += 1;
            }
        }
        std::mem::swap(self, new);
    }

    /// Those that the song has, in its order.
    fn staying(&mut self) -> impl DoubleEndedIterator<Item = &mut ChainSlot> {
        self.slots.iter_mut().filter(|slot| !slot.is_leaving)
    }

    /// Whether it has an effect, or one is still fading out.
    pub fn is_in_use(&self) -> bool {
        (self.slots.iter()).any(|slot| !slot.is_leaving || slot.presence > 0.0)
    }

    /// Starts a move, or with nothing ends one. A track's effect hides its instrument's.
    pub fn set(&mut self, target: Target, mut glide: Option<Glide>) {
        let Target::Effect(effect, index) = target else {
            return;
        };
        for slot in (self.staying().rev()).filter(|slot| slot.plan.effect == effect) {
            slot.glides.set(index.into(), glide.take());
        }
    }

    /// Goes on with the moves of the same effects in another format.
    pub fn take_moves(&mut self, old: &mut Self) {
        for (new, old) in self.staying().zip(old.staying()) {
            new.glides = old.glides;
        }
    }

    pub fn forget_moves(&mut self) {
        self.staying()
            .for_each(|slot| slot.glides = Glides::default());
    }

    /// Takes the values of the `inserts` that it was planned from, with their moves.
    pub fn follow<'a>(&mut self, inserts: impl IntoIterator<Item = &'a Insert>, beat: f64) {
        for (slot, insert) in self.staying().zip(inserts) {
            slot.values = insert.values;
            slot.glides.apply(&mut slot.values, beat);
        }
    }

    /// Adds what a route gives to its `target`. A route belongs to an instrument, so it goes by
    /// name, and to the instrument's own effect first.
    pub fn add_routed(&mut self, target: Target, amount: f64) {
        for slot in self.staying() {
            if let Some(index) = param::find(slot.plan.effect.params, target.param().name) {
                return slot.values[index] += amount;
            }
        }
    }

    /// `fresh` says that the last block was silent, so that nothing has to be faded.
    pub fn process(&mut self, cx: &ChainContext, fresh: bool, channels: &mut [Block]) {
        for slot in &mut self.slots {
            slot.process(cx, fresh, channels);
        }
    }

    /// Whether it has yet to come to rest.
    pub fn is_ringing(&self) -> bool {
        (self.slots.iter()).any(|slot| slot.presence > 0.0 && slot.effect.is_ringing())
    }

    /// Whether a track that it listens to sounds. A note that begins then has to find it ducked.
    pub fn hears_side_chain(&self, cx: &ChainContext) -> bool {
        let staying = self.slots.iter().filter(|slot| !slot.is_leaving);
        (staying.filter_map(|slot| slot.plan.side_chain)).any(|track| cx.hear(track).is_some())
    }

    /// Drops every tail.
    pub fn silence(&mut self) {
        self.slots.iter_mut().for_each(|slot| slot.presence = 0.0);
    }

    /// Each effect as of the last [`Self::follow`].
    pub fn statuses(&self, track: Option<usize>) -> impl Iterator<Item = EffectStatus> {
        let staying = self.slots.iter().filter(|slot| !slot.is_leaving);
        staying.zip(0..).map(move |(slot, place)| EffectStatus {
            track,
            place,
            effect: slot.plan.effect,
            values: slot.values,
            reduction_db: slot.presence * slot.effect.reduction_db(),
        })
    }
}
