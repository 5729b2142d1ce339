//! Plays a track's clips, so that it hears them as it would the live pads.
//!
//! On every row each clip is told where it should be. One that is there already runs on, so a take
//! crosses patterns with no seam; one that is not, after a start or a jump, is faded in there.

use std::f32::consts::TAU;
use std::sync::Arc;

use super::setup::PlayContext;
use crate::dsp::block::{BLOCK, Block, Format};
use crate::dsp::filter::DC_HZ;
use crate::dsp::interpolation::catmull_rom;
use crate::dsp::sound::Sound;
use crate::engine::pads::{PadAudio, PadLevels, rise};
use crate::song::{Clip, PADS, PadChannels};

/// Twice the clips that are heard at once, since as many may be fading out.
const READERS: usize = 2 * crate::song::limits::CLIPS_AT_ONCE;
const FADE_SECONDS: f32 = 0.002;
/// A clip that is no further than this from where it should be is left to run.
const SLACK_SECONDS: f64 = 0.001;
/// A DC offset is found from this much before the start.
const RUN_IN_SECONDS: f64 = 0.05;

/// A clip that is sounding.
struct ClipReader {
    sound: Arc<Sound>,
    channels: PadChannels,
    /// In the file's frames, at the start of the next block.
    position: f64,
    offsets: [f32; PADS],
    gain: f32,
    is_wanted: bool,
}

impl ClipReader {
    fn new(sound: &Arc<Sound>, channels: PadChannels, position: f64) -> Self {
        let run_in = (RUN_IN_SECONDS * f64::from(sound.rate_hz)) as usize;
        // A mean over whole cycles of the mains, thinned out to keep this callback short.
        let offset = |samples: &Vec<f32>| {
            let first = (position as usize)
                .saturating_sub(run_in)
                .min(samples.len());
            let heard = samples[first..]
                .iter()
                .take(run_in)
                .step_by(1 + run_in / 512);
            heard.clone().sum::<f32>() / heard.len().max(1) as f32
        };
        let offsets = channels.map(|channel| sound.channels.get(usize::from(channel?)).map(offset));
        Self {
            sound: sound.clone(),
            channels,
            // On a whole frame, a file at the output's rate is played sample for sample.
            position: position.round(),
            offsets: offsets.map(Option::unwrap_or_default),
            gain: 0.0,
            is_wanted: true,
        }
    }

    fn add_to(&mut self, audio: &mut PadAudio, format: Format) {
        let rate_hz = format.rate_hz as f32;
        let step = f64::from(self.sound.rate_hz) / f64::from(format.rate_hz);
        let fade = if self.is_wanted { 1.0 } else { -1.0 } / (FADE_SECONDS * rate_hz);
        let gains: Block =
            std::array::from_fn(|frame| (self.gain + fade * (frame + 1) as f32).clamp(0.0, 1.0));
        for ((channel, offset), block) in self.channels.iter().zip(&mut self.offsets).zip(audio) {
            let Some(samples) =
                channel.and_then(|channel| self.sound.channels.get(usize::from(channel)))
            else {
                continue;
            };
            let read = read(samples, self.position, step, *offset);
            for ((sum, sample), gain) in block.iter_mut().zip(read).zip(gains) {
                let centred = sample.clamp(-4.0, 4.0) - *offset;
                *offset += TAU * DC_HZ / rate_hz * centred;
                *sum += gain * centred;
            }
        }
        (self.position, self.gain) = (self.position + step * BLOCK as f64, gains[BLOCK - 1]);
    }
}

/// A block of `samples` from `position` on. Beyond their ends they are at `rest`.
fn read(samples: &[f32], position: f64, step: f64, rest: f32) -> Block {
    let whole = samples
        .get(position as usize..)
        .and_then(<[f32]>::first_chunk);
    if let Some(block) = whole.filter(|_| step == 1.0 && position >= 0.0) {
        return *block;
    }
    let at = |index: i64| {
        usize::try_from(index)
            .ok()
            .and_then(|index| samples.get(index))
            .map_or(rest, |sample| *sample)
    };
    std::array::from_fn(|frame| {
        let place = position + step * frame as f64;
        let index = place as i64 - i64::from(place < 0.0);
        catmull_rom(
            [-1, 0, 1, 2].map(|by| at(index + by)),
            (place - index as f64) as f32,
        )
    })
}

pub struct ClipPlayer {
    readers: Vec<ClipReader>,
    /// This block of the clips and the live pads together, while a clip sounds.
    audio: Option<PadAudio>,
    /// Whether one did in the last block.
    was_heard: bool,
}

impl ClipPlayer {
    pub fn new() -> Self {
        Self {
            readers: Vec::with_capacity(READERS),
            audio: None,
            was_heard: false,
        }
    }

    pub fn is_busy(&self) -> bool {
        !self.readers.is_empty() || self.audio.is_some() || self.was_heard
    }

    /// Fades out all but `clips`, each of which is to be so many seconds into its file when the
    /// next block begins.
    pub fn play<'a>(&mut self, clips: impl Iterator<Item = (&'a Clip, f64)>) {
        self.readers
            .iter_mut()
            .for_each(|reader| reader.is_wanted = false);
        let loaded =
            clips.filter_map(|(clip, seconds)| Some((clip.file.sound()?, clip.channels, seconds)));
        for (sound, channels, seconds) in loaded.take(READERS / 2) {
            let rate_hz = f64::from(sound.rate_hz);
            let is_there = |reader: &&mut ClipReader| {
                !reader.is_wanted
                    && Arc::ptr_eq(&reader.sound, sound)
                    && reader.channels == channels
                    && (reader.position / rate_hz - seconds).abs() < SLACK_SECONDS
            };
            let has_room = self.readers.len() < READERS;
            match self.readers.iter_mut().find(is_there) {
                Some(reader) => reader.is_wanted = true,
                None if has_room => {
                    self.readers
                        .push(ClipReader::new(sound, channels, seconds * rate_hz))
                }
                None => {}
            }
        }
    }

    pub fn stop(&mut self) {
        self.play(std::iter::empty());
    }

    /// Makes the next block, on top of what the pads give `live`, and raises `envelopes` to it. A
    /// track that another core renders is followed only for their sake.
    pub fn render(
        &mut self,
        live: Option<&PadAudio>,
        format: Format,
        envelopes: &mut PadLevels,
        is_followed: bool,
    ) {
        self.was_heard = self.audio.take().is_some();
        if !self.readers.is_empty() {
            let mut audio = live.copied().unwrap_or_default();
            self.readers
                .iter_mut()
                .for_each(|reader| reader.add_to(&mut audio, format));
            self.readers
                .retain(|reader| reader.is_wanted || reader.gain > 0.0);
            rise(envelopes, &audio);
            self.audio = (!is_followed).then_some(audio);
        }
    }

    /// All that the track hears of the pads in this block.
    pub fn with_live<'a>(&'a self, context: &PlayContext<'a>) -> Option<&'a PadAudio> {
        (self.audio.as_ref().or(context.pads.audio.as_ref())).filter(|_| context.track.hexapad)
    }
}
