//! Meters the sound, and publishes a [`Status`] some sixty times a second and as each row begins.

use crate::dsp::block::{BLOCK, Bus, Format, peak};
use crate::engine::{PadSignals, Playback};
use crate::sequencer::{Cue, MAX_TRACKS, Place};
use crate::transport::{SCOPE_FRAMES, Status, TrackStatus};

const PUBLISH_SECONDS: f64 = 0.016;

/// What is left of a peak after each publication: it falls about 60 dB a second.
const FALL: f32 = 0.89;

pub struct StatusWriter {
    output: triple_buffer::Input<Status>,
    tracks: [f32; MAX_TRACKS],
    peaks: [f32; 2],
    scope: [f32; SCOPE_FRAMES],
    oldest: usize,
    seconds: f64,
    /// The row that was last published.
    place: Option<Place>,
}

impl StatusWriter {
    pub fn new(output: triple_buffer::Input<Status>) -> Self {
        Self {
            output,
            tracks: [0.0; MAX_TRACKS],
            peaks: [0.0; 2],
            scope: [0.0; SCOPE_FRAMES],
            oldest: 0,
            seconds: 0.0,
            place: None,
        }
    }

    /// Takes in a block. Returns whether it is time to publish.
    pub fn follow(&mut self, playback: &Playback, out: &Bus, format: Format) -> bool {
        for (track, block) in playback.tracks() {
            self.tracks[track] = self.tracks[track].max(peak(&block.bus[..format.speakers]));
        }
        let scope = &mut self.scope[self.oldest..self.oldest + BLOCK];
        scope.fill(0.0);
        for (speaker, samples) in out.iter().enumerate().take(format.speakers) {
            self.peaks[speaker % 2] = self.peaks[speaker % 2].max(peak(&[*samples]));
            scope
                .iter_mut()
                .zip(samples)
                .for_each(|(sum, sample)| *sum += 0.5 * sample);
        }
        self.oldest = (self.oldest + BLOCK) % SCOPE_FRAMES;
        self.seconds += format.block_seconds();
        self.seconds >= PUBLISH_SECONDS || playback.sequencer().place() != self.place
    }

    /// `finish` fills in what the playback does not know.
    pub fn publish(
        &mut self,
        playback: &mut Playback,
        pads: &PadSignals,
        finish: impl FnOnce(&mut Status),
    ) {
        let status = self.output.input_buffer_mut();
        status.tracks.clear();
        playback.for_all_tracks(0, pads, |track, context| {
            status.tracks.push(TrackStatus {
                peak: self.tracks[track],
                voices: context.sounding_voices(),
                mix: context.mix_values(),
                model: context.model_values(),
                ..TrackStatus::default()
            });
        });
        refill(&mut status.effects, playback.effects(pads));
        let sequencer = playback.sequencer();
        for (index, track) in status.tracks.iter_mut().enumerate() {
            (track.lane, track.spot) = sequencer.track(index);
        }
        status
            .tracks
            .truncate(playback.audition.unwrap_or(MAX_TRACKS));
        refill(&mut status.waiting, sequencer.waiting(playback.song()));
        let tweaked = |cue| match cue {
            Cue::Set { track, target, .. } => Some((track, target)),
            _ => None,
        };
        refill(&mut status.tweaks, sequencer.tweaks().filter_map(tweaked));
        let (newer, older) = self.scope.split_at(self.oldest);
        refill(&mut status.scope, older.iter().chain(newer).copied());
        (status.playing, status.place) = (sequencer.is_playing(), sequencer.place());
        (status.course, status.loop_rows) = (sequencer.course(), sequencer.loop_rows());
        (status.tempo, status.globals, status.peaks) =
            (sequencer.tempo(), *playback.globals(), self.peaks);
        status.paused = sequencer.is_paused();
        status.echoing = playback.is_echoing();
        self.place = status.place;
        finish(status);
        self.output.publish();
        for peak in self.tracks.iter_mut().chain(&mut self.peaks) {
            *peak = if *peak < 1e-4 { 0.0 } else { *peak * FALL };
        }
        self.seconds = 0.0;
    }
}

/// Replaces the items of `list` with as many as it has room for.
fn refill<T>(list: &mut Vec<T>, items: impl Iterator<Item = T>) {
    list.clear();
    list.extend(items.take(list.capacity()));
}
