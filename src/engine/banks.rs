//! The banks of every model. All tracks take their voices from here, so voices of one model share
//! SIMD lanes whichever tracks they are on.

use super::limits::MAX_BANKS;
use crate::dsp::block::{BLOCK, Block};
use crate::dsp::lanes::{self, Frame, Kernel, LANES, LaneSet, Lanes, Simd};
use crate::models::{Bank, MODELS, oversampled};
use crate::song::Patch;

/// The voices of a bank share a model and a sample rate, of which there are three.
const RATES: usize = 3;

/// How many kinds of bank there are.
pub fn bank_kinds() -> usize {
    MODELS.len() * RATES
}

/// The kind of bank that plays `patch`.
pub fn bank_kind(patch: &Patch) -> usize {
    let model = MODELS.iter().position(|known| *known == patch.model);
    model.unwrap_or(0) * RATES + patch.doublings().min(RATES - 1)
}

/// Where a voice is computed: its kind of bank, the bank among those, and its lane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VoiceSlot {
    pub kind: usize,
    pub bank: usize,
    pub lane: usize,
}

/// A bank with its part of the present block.
pub struct BankState {
    voices: Box<dyn Bank>,
    taken: LaneSet,
    input: [Frame; BLOCK],
    out: [Frame; BLOCK],
    /// How much of `out` has been rendered.
    done: usize,
    heard: LaneBlocks,
    /// The voices that go on after it.
    sounding: LaneSet,
    /// The loudest of its voices, while choosing what to shed.
    pub loudness: f32,
}

impl BankState {
    pub fn new(kind: usize, rate_hz: u32) -> Box<Self> {
        Box::new(Self {
            voices: oversampled(MODELS[kind / RATES], rate_hz as f32, 1 << (kind % RATES)),
            taken: LaneSet::NONE,
            input: [Frame::ZERO; BLOCK],
            out: [Frame::ZERO; BLOCK],
            done: 0,
            heard: LaneBlocks::default(),
            sounding: LaneSet::NONE,
            loudness: 0.0,
        })
    }

    fn render_to(&mut self, frame: usize) {
        if self.done < frame && !self.taken.is_empty() {
            self.voices.render(
                self.done,
                &self.input[self.done..frame],
                &mut self.out[self.done..frame],
            );
        }
        self.done = self.done.max(frame);
    }
}

/// The last block of each lane, and its mean magnitude.
#[derive(Default)]
struct LaneBlocks {
    blocks: [Block; LANES],
    magnitudes: Frame,
}

/// Splits a bank's frames into a block for each voice.
struct SplitLanes;

impl Kernel<[Frame; BLOCK]> for SplitLanes {
    type Out = LaneBlocks;

    #[inline(always)]
    fn run<S: Simd>(
        self,
        out: &mut [Frame; BLOCK],
        LaneBlocks { blocks, magnitudes }: &mut LaneBlocks,
    ) {
        let mut sum = Lanes::<S>::from(0.0);
        for (index, frames) in out.as_chunks().0.iter().enumerate() {
            for (block, samples) in blocks.iter_mut().zip(&S::to_runs(frames)[..S::WIDTH]) {
                block.as_chunks_mut().0[index] = samples.0;
            }
            for frame in frames {
                sum += frame.load::<S>().abs();
            }
        }
        magnitudes.store(sum / BLOCK as f32);
    }
}

/// A voice's finished block.
pub struct VoiceBlock<'a> {
    pub samples: &'a Block,
    pub magnitude: f32,
    /// Whether the voice goes on.
    pub sounding: bool,
}

#[derive(Default)]
struct ModelBanks {
    #[allow(clippy::vec_box)]
    // They arrive boxed, and a box may not be freed on the audio thread.
    banks: Vec<Box<BankState>>,
    /// No bank from here on has a voice.
    busy: usize,
}

pub struct Banks {
    kinds: Vec<ModelBanks>,
    /// The rate at which to make banks as they are needed. Only a render may, as that allocates.
    pub growing_hz: Option<u32>,
}

impl Banks {
    pub fn new() -> Self {
        let group = |_| ModelBanks {
            banks: Vec::with_capacity(MAX_BANKS),
            busy: 0,
        };
        Self {
            kinds: (0..bank_kinds()).map(group).collect(),
            growing_hz: None,
        }
    }

    /// Takes the banks out of `new`, where each has its kind, and frees nothing.
    pub fn add(&mut self, new: &mut Vec<(usize, Box<BankState>)>) {
        for (kind, bank) in new.drain(..) {
            self.kinds[kind].banks.push(bank);
        }
    }

    pub fn bank(&mut self, slot: VoiceSlot) -> &mut BankState {
        &mut self.kinds[slot.kind].banks[slot.bank]
    }

    /// Takes a lane from `frame` of the block on. Taking the first free one keeps the banks few.
    pub fn take(&mut self, patch: &Patch, frame: usize) -> Option<VoiceSlot> {
        let kind = bank_kind(patch);
        let group = &mut self.kinds[kind];
        let free = group.banks.iter().enumerate().find_map(|(index, bank)| {
            (0..LANES)
                .find(|lane| !bank.taken.contains(*lane))
                .map(|lane| (index, lane))
        });
        let (index, lane) = free.or_else(|| {
            group.banks.push(BankState::new(kind, self.growing_hz?));
            Some((group.banks.len() - 1, 0))
        })?;
        group.busy = group.busy.max(index + 1);
        let bank = &mut group.banks[index];
        bank.render_to(frame);
        bank.taken.insert(lane);
        bank.out
            .iter_mut()
            .chain(&mut bank.input)
            .for_each(|frame| frame[lane] = 0.0);
        Some(VoiceSlot {
            kind,
            bank: index,
            lane,
        })
    }

    pub fn free(&mut self, slot: VoiceSlot) {
        let bank = self.bank(slot);
        bank.taken.remove(slot.lane);
        bank.voices.free(slot.lane);
    }

    /// The bank of `slot`, rendered up to `frame`, so that a change takes effect on that frame.
    pub fn bank_at(&mut self, slot: VoiceSlot, frame: usize) -> &mut dyn Bank {
        let bank = self.bank(slot);
        bank.render_to(frame);
        bank.voices.as_mut()
    }

    /// Gives a voice its live input for this block.
    pub fn feed(&mut self, slot: VoiceSlot, input: impl Iterator<Item = f32>) {
        let frames = self.bank(slot).input.iter_mut().zip(input);
        frames.for_each(|(frame, sample)| frame[slot.lane] = sample);
    }

    /// Renders what is left of the block.
    pub fn finish_block(&mut self) {
        for group in &mut self.kinds {
            for bank in &mut group.banks[..group.busy] {
                if !bank.taken.is_empty() {
                    bank.render_to(BLOCK);
                    lanes::dispatch_for(bank.taken, SplitLanes, &mut bank.out, &mut bank.heard);
                    bank.sounding = bank.voices.sounding(bank.taken);
                }
                bank.done = 0;
            }
            while group.busy > 0 && group.banks[group.busy - 1].taken.is_empty() {
                group.busy -= 1;
            }
        }
    }

    #[inline]
    pub fn hear(&self, slot: VoiceSlot) -> VoiceBlock<'_> {
        let (bank, lane) = (&self.kinds[slot.kind].banks[slot.bank], slot.lane % LANES);
        VoiceBlock {
            samples: &bank.heard.blocks[lane],
            magnitude: bank.heard.magnitudes[lane],
            sounding: bank.sounding.contains(lane),
        }
    }

    /// The banks that have a voice, each with its kind and its index.
    pub fn busy_banks(&mut self) -> impl Iterator<Item = ((usize, usize), &mut BankState)> {
        self.kinds.iter_mut().enumerate().flat_map(|(kind, group)| {
            let banks = group.banks[..group.busy].iter_mut().enumerate();
            banks
                .filter(|(_, bank)| !bank.taken.is_empty())
                .map(move |(index, bank)| ((kind, index), &mut **bank))
        })
    }
}
