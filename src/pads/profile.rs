//! What is known of the pads on one input device: their channels, levels and latency.

use crate::dsp::units::gain_to_db;
use crate::song::PADS;

/// The most input channels that are opened.
pub const MAX_CHANNELS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Profile {
    pub pads: [PadProfile; PADS],
    /// How late strikes are, beyond the delays that the drivers report.
    pub latency_ms: f64,
}

impl Default for Profile {
    fn default() -> Self {
        Self {
            pads: std::array::from_fn(|pad| PadProfile::on(Some(pad))),
            latency_ms: 0.0,
        }
    }
}

impl Profile {
    /// Puts `pad` on `channel`, which any other pad gives up.
    pub fn assign(&mut self, pad: usize, channel: Option<usize>) {
        for other in &mut self.pads {
            other.channel.take_if(|taken| Some(*taken) == channel);
        }
        self.pads[pad].channel = channel;
    }
}

/// Levels are in dB below full scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PadProfile {
    /// From 0. With none, the pad is off.
    pub channel: Option<usize>,
    /// Nothing softer is a strike. Noise raises it by itself.
    pub threshold_db: f64,
    /// The peaks that give velocities 1 and 127.
    pub soft_db: f64,
    pub hard_db: f64,
    /// The time in which the pad's ring and rattle fall by [`Self::RING_FALL_DB`].
    pub ring_ms: f64,
    /// How loud a strike on another pad can be here, against its own peak.
    pub bleed_db: f64,
}

impl PadProfile {
    pub const RING_FALL_DB: f64 = 40.0;

    /// A pad of unknown make.
    pub fn on(channel: Option<usize>) -> Self {
        Self {
            channel,
            threshold_db: -67.0,
            soft_db: -64.0,
            hard_db: 0.0,
            ring_ms: 150.0,
            bleed_db: -22.0,
        }
    }

    /// Equal steps in decibels are equal steps in velocity.
    pub fn velocity(&self, peak: f32) -> u8 {
        let share =
            (gain_to_db(peak.into()) - self.soft_db) / (self.hard_db - self.soft_db).max(1.0);
        1 + (126.0 * share.clamp(0.0, 1.0)).round() as u8
    }
}
