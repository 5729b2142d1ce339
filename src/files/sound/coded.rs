//! The samples of an AIFF, FLAC, Ogg Vorbis, MP3 or compressed WAV file, through symphonia.
//! Damage costs the part that it is in, and the rest is read.

use std::io::ErrorKind;

use symphonia::core::codecs::audio::AudioDecoder;
use symphonia::core::codecs::audio::well_known::{CODEC_ID_MP3, CODEC_ID_OPUS};
use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream};

use super::fault::{SoundFault, check_format};
use crate::threads::catch_quietly;

/// After this many packets in a row with no sound in them, the rest is given up.
const MOST_BARREN_PACKETS: usize = 1000;

pub struct CodedSamples {
    packets: Box<dyn FormatReader>,
    decoder: Box<dyn AudioDecoder>,
    track: u32,
    pub rate: u32,
    pub channels: usize,
    /// The length that the file gives for itself, and what it has yielded.
    pub stated_frames: Option<u64>,
    frames: u64,
    is_damaged: bool,
    has_ended: bool,
}

/// A decoder that panics on a strange file must not take the song with it.
fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_quietly(work).unwrap_or(Err(Error::LimitError("it cannot be decoded")))
}

fn fault(error: Error) -> SoundFault {
    match error {
        Error::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => {
            SoundFault::Damaged("it ends before its sound begins")
        }
        Error::IoError(error) => error.into(),
        Error::Unsupported(what) if what.contains("probe") => SoundFault::Unknown,
        Error::DecodeError(cause) | Error::LimitError(cause) => SoundFault::Damaged(cause),
        _ => SoundFault::Unsupported("is coded in a way that cannot be read".into()),
    }
}

impl CodedSamples {
    pub fn new(source: Box<dyn MediaSource>) -> Result<Self, SoundFault> {
        let stream = MediaSourceStream::new(source, Default::default());
        let (probe, hint) = (symphonia::default::get_probe(), Default::default());
        let packets =
            guarded(|| probe.probe(&hint, stream, Default::default(), Default::default()))
                .map_err(fault)?;
        let track = (packets.default_track(TrackType::Audio)).ok_or(SoundFault::Unknown)?;
        let coding = (track
            .codec_params
            .as_ref()
            .and_then(|coding| coding.audio()))
        .ok_or(SoundFault::Unknown)?;
        if coding.codec == CODEC_ID_OPUS {
            return Err(SoundFault::Unsupported("is Ogg Opus, not Vorbis".into()));
        }
        let rate = coding.sample_rate.unwrap_or(0);
        let channels = coding.channels.as_ref().map_or(0, |all| all.count());
        check_format(rate, channels)?;
        let codecs = symphonia::default::get_codecs();
        let decoder = guarded(|| codecs.make_audio_decoder(coding, &Default::default()));
        // The length of an MP3 file with no encoder's tag is a guess.
        let is_guessed = coding.codec == CODEC_ID_MP3 && track.delay.is_none();
        Ok(Self {
            decoder: decoder.map_err(fault)?,
            track: track.id,
            stated_frames: track.num_frames.filter(|_| !is_guessed),
            packets,
            rate,
            channels,
            frames: 0,
            is_damaged: false,
            has_ended: false,
        })
    }

    /// Puts the next frames in `block`, and none at the end.
    pub fn fill(&mut self, block: &mut Vec<f32>) -> std::io::Result<()> {
        for _ in 0..MOST_BARREN_PACKETS {
            if self.has_ended || !block.is_empty() {
                self.frames += (block.len() / self.channels) as u64;
                return Ok(());
            }
            match guarded(|| self.decode_packet(block)) {
                Ok(()) => {}
                Err(Error::DecodeError(_)) => self.is_damaged = true,
                Err(Error::IoError(error)) if error.raw_os_error().is_some() => return Err(error),
                Err(_) => (self.is_damaged, self.has_ended) = (true, true),
            }
        }
        block.clear();
        (self.is_damaged, self.has_ended) = (true, true);
        Ok(())
    }

    fn decode_packet(&mut self, block: &mut Vec<f32>) -> Result<(), Error> {
        match self.packets.next_packet()? {
            None => self.has_ended = true,
            Some(packet) if packet.track_id == self.track => {
                let decoded = self.decoder.decode(&packet)?;
                if (decoded.spec().rate(), decoded.num_planes()) != (self.rate, self.channels) {
                    return Err(Error::ResetRequired);
                }
                decoded.copy_to_vec_interleaved(block);
            }
            Some(_) => {}
        }
        Ok(())
    }

    pub fn warning(&self) -> Option<String> {
        // AIFF counts eight bytes that are not sound in its length.
        let is_short = |stated| self.has_ended && self.frames + 8 < stated;
        let seconds = self.frames as f64 / f64::from(self.rate);
        (self.is_damaged || self.stated_frames.is_some_and(is_short))
            .then(|| format!("it is damaged or cut short; read {seconds:.2} s of it"))
    }
}
