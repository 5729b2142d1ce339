//! The instrument that sings the copy, and one note of it rendered for comparing.

use crate::dsp::denormals::Flush;
use crate::dsp::lanes::Frame;
use crate::models::{Articulation, Controls, Gesture, ModelInfo, Onset, songbird};
use crate::param::Values;

/// The rate at which the copy is sung while it is fitted.
pub const SUNG_HZ: f64 = 48_000.0;
/// How late a voice's filters make it.
pub const LATENCY_S: f64 = 0.0005;
/// How long a note rings after its gesture.
const TAIL_S: f64 = 0.003;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bird {
    pub model: &'static ModelInfo,
    pub values: Values,
    /// The amplitude of a sine that is as loud as it is at full pressure.
    pub amplitude: f32,
}

impl Bird {
    /// The songbird for which all gestures are fitted, so that those of several recordings can
    /// share an instrument. They hold their own richness and throat, which moves with the note.
    pub fn songbird() -> Self {
        let values = Values::defaults(songbird::PARAMS)
            .with(songbird::RICHNESS, 0.0)
            .with(songbird::COUPLE, 0.0)
            .with(songbird::ATTACK, 0.001)
            .with(songbird::RELEASE, 0.005)
            .with(songbird::FOLLOW, 1.0)
            .with(songbird::BEAK, 12_000.0)
            .with(songbird::THROAT_Q, 4.0);
        Self {
            model: &songbird::INFO,
            values,
            amplitude: std::f32::consts::SQRT_2 * songbird::TUNED_RMS,
        }
    }

    /// One note at [`SUNG_HZ`], without the model's levelling gain.
    pub fn sing(&self, shape: &Gesture, note: u8, seconds: f64) -> Vec<f32> {
        let _flush = Flush::begin();
        let (mut bank, values) = ((self.model.bank)(SUNG_HZ as f32), &self.values);
        let controls = Controls::unmoved(note.into(), values, 1.0);
        let articulation = Some(Articulation::Gesture {
            shape,
            seconds: Some(seconds as f32),
        });
        bank.start(
            0,
            &controls,
            &Onset {
                articulation,
                ..Onset::plain(1)
            },
        );
        let frames = ((seconds + TAIL_S) * SUNG_HZ) as usize;
        let mut out = vec![Frame::ZERO; frames];
        bank.render(0, &vec![Frame::ZERO; frames], &mut out);
        out.iter().map(|frame| frame[0]).collect()
    }
}
