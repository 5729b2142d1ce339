//! Gains that change without clicks, and where on the speakers a sound is put.

use std::f32::consts::{FRAC_PI_2, TAU};

use super::{BLOCK, Block, Bus, Format, MAX_SPEAKERS};
use crate::dsp::lanes::{Frame, Portable};
use crate::song::PADS;

/// The share of a block that has gone by at the end of each frame.
pub const RAMP: Block = {
    let mut ramp = [0.0; BLOCK];
    let mut frame = 0;
    while frame < BLOCK {
        ramp[frame] = (frame + 1) as f32 / BLOCK as f32;
        frame += 1;
    }
    ramp
};

/// Moves `value` a block's worth towards `target`, and onto it once it is near.
pub fn approach(value: f32, target: f32, format: Format) -> f32 {
    const SMOOTHING_SECONDS: f32 = 0.003;
    let next =
        value + (target - value) * (format.block_seconds() as f32 / SMOOTHING_SECONDS).min(0.5);
    if (target - next).abs() <= 1e-5 * target.abs().max(1.0) {
        target
    } else {
        next
    }
}

/// A gain over one block.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gain {
    pub from: f32,
    pub to: f32,
}

impl Gain {
    pub fn steady(gain: f32) -> Self {
        Self {
            from: gain,
            to: gain,
        }
    }

    /// Goes on into the next block.
    #[inline]
    pub fn follow(&mut self, target: f32, format: Format) {
        self.from = self.to;
        if self.to != target {
            self.to = approach(self.to, target, format);
        }
    }

    pub fn is_zero(self) -> bool {
        self.from == 0.0 && self.to == 0.0
    }

    /// Adds `samples`, at this gain times `scale`, to `sum`.
    #[inline(always)]
    pub fn add(self, scale: f32, samples: &Block, sum: &mut Block) {
        if self.is_zero() || scale == 0.0 {
            return;
        }
        let (from, change) = (self.from * scale, (self.to - self.from) * scale);
        if change == 0.0 {
            add_scaled(from, samples, sum);
        } else {
            add_ramped(from, change, samples, sum);
        }
    }
}

#[inline(always)]
pub fn add_scaled(scale: f32, samples: &Block, sum: &mut Block) {
    for (sum, samples) in sum.as_chunks_mut().0.iter_mut().zip(samples.as_chunks().0) {
        *sum = (Frame(*sum).load() + Frame(*samples).load::<Portable>() * scale)
            .frame()
            .0;
    }
}

#[inline(never)]
fn add_ramped(from: f32, change: f32, samples: &Block, sum: &mut Block) {
    for frame in 0..BLOCK {
        sum[frame] += samples[frame] * (from + change * RAMP[frame]);
    }
}

/// Equal-power gains for `pan`. In stereo it runs from -1, left, to 1, right. On a ring of three
/// or more, 0 is the first speaker and 1 is half way round, clockwise.
pub fn speaker_gains(pan: f32, speakers: usize) -> [f32; MAX_SPEAKERS] {
    let mut gains = [0.0; MAX_SPEAKERS];
    let along = match speakers {
        0 | 1 => 0.0,
        2 => 0.5 + 0.5 * pan.clamp(-1.0, 1.0),
        _ => (0.5 * pan - libm::floorf(0.5 * pan)) * speakers as f32,
    };
    let (first, share) = (along as usize, along - libm::floorf(along));
    let speakers = speakers.clamp(1, MAX_SPEAKERS);
    gains[first % speakers] += libm::sinf((1.0 - share) * FRAC_PI_2);
    gains[(first + 1) % speakers] += libm::sinf(share * FRAC_PI_2);
    gains
}

/// The pan of a pad, which stands a tenth of a circle on from the last.
pub fn pad_pan(pad: u8, speakers: usize) -> f32 {
    let turns = f32::from(pad) / PADS as f32;
    if speakers > 2 {
        2.0 * turns
    } else {
        libm::sinf(TAU * turns)
    }
}

/// For each speaker, its share of the left and the right of the stereo effects.
pub fn stereo_shares(speakers: usize) -> [[f32; 2]; MAX_SPEAKERS] {
    std::array::from_fn(|speaker| {
        let pan = match speakers {
            2 => 2.0 * speaker as f32 - 1.0,
            _ => libm::sinf(TAU * speaker as f32 / speakers as f32),
        };
        let [left, right, ..] = speaker_gains(pan, 2);
        [left, right]
    })
}

/// One sound's way onto the speakers.
#[derive(Clone, Copy, Default)]
pub struct Placement {
    gains: [Gain; MAX_SPEAKERS],
    /// The pan that was last asked for. Nothing before the first block.
    pan: Option<f32>,
    /// What that pan gives each speaker.
    shares: [f32; MAX_SPEAKERS],
}

impl Placement {
    /// Adds `samples` to `bus`. The first block is at its place and level from its first frame.
    #[inline]
    pub fn add(&mut self, samples: &Block, level: f32, pan: f32, format: Format, bus: &mut Bus) {
        if self.pan != Some(pan) {
            self.shares = speaker_gains(pan, format.speakers);
            if self.pan.replace(pan).is_none() {
                self.gains = self.shares.map(|share| Gain::steady(share * level));
            }
        }
        for (speaker, sum) in bus.iter_mut().enumerate().take(format.speakers) {
            let gain = &mut self.gains[speaker];
            gain.follow(self.shares[speaker] * level, format);
            gain.add(1.0, samples, sum);
        }
    }

    pub fn has_begun(&self) -> bool {
        self.pan.is_some()
    }

    pub fn is_silent(&self) -> bool {
        self.gains.iter().all(|gain| gain.to == 0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn panning_keeps_the_power() {
        for speakers in 1..=MAX_SPEAKERS {
            for step in -150..=150 {
                let gains = speaker_gains(step as f32 / 100.0, speakers);
                let power: f32 = gains[..speakers].iter().map(|gain| gain * gain).sum();
                assert!(
                    (power - 1.0).abs() < 1e-6,
                    "{speakers} speakers, step {step}: {power}"
                );
            }
        }
    }

    #[test]
    fn each_pad_has_its_own_speaker_on_a_ring_of_ten() {
        for pad in 0..10 {
            assert!(speaker_gains(pad_pan(pad, 10), 10)[usize::from(pad)] > 0.9999);
        }
    }
}
