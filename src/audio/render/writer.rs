//! Writes a render to a WAV file, which takes its name only once it is whole.

use std::fs::{File, Permissions};
use std::io::BufWriter;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use hound::{SampleFormat, WavSpec, WavWriter};
use tempfile::TempPath;

use crate::dsp::noise::Noise;
use crate::engine::{BLOCK, Block, Format};

pub struct Writer {
    wav: WavWriter<BufWriter<File>>,
    bits: u16,
    dither: Noise,
    path: PathBuf,
    /// Nothing when writing straight to a device, such as /dev/null.
    draft: Option<TempPath>,
}

fn failure(path: &Path, error: impl std::fmt::Display) -> String {
    let cause = error.to_string();
    // A draft's own name would only confuse.
    format!(
        "{}: cannot write: {}",
        path.display(),
        cause.split(" at path").next().unwrap_or_default()
    )
}

impl Writer {
    /// `seed` gives each file its own dither.
    pub fn create(path: &Path, format: Format, bits: u16, seed: u64) -> Result<Self, String> {
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let (file, draft) = if path.metadata().is_ok_and(|about| !about.is_file()) {
            (
                File::create(&path).map_err(|error| failure(&path, error))?,
                None,
            )
        } else {
            let folder = path
                .parent()
                .filter(|folder| *folder != Path::new(""))
                .unwrap_or(Path::new("."));
            let draft = tempfile::Builder::new()
                .prefix(".maemi-")
                .permissions(Permissions::from_mode(0o666))
                .tempfile_in(folder);
            let (file, draft) = draft.map_err(|error| failure(&path, error))?.into_parts();
            (file, Some(draft))
        };
        let spec = WavSpec {
            channels: format.speakers as u16,
            sample_rate: format.rate_hz,
            bits_per_sample: bits,
            sample_format: if bits == 32 {
                SampleFormat::Float
            } else {
                SampleFormat::Int
            },
        };
        let wav = WavWriter::new(BufWriter::with_capacity(1 << 16, file), spec)
            .map_err(|error| failure(&path, error))?;
        Ok(Self {
            wav,
            bits,
            dither: Noise::new(seed),
            path,
            draft,
        })
    }

    pub fn write(&mut self, speakers: &[Block]) -> Result<(), String> {
        let mut samples =
            (0..BLOCK).flat_map(|frame| speakers.iter().map(move |speaker| speaker[frame]));
        // Adding this to a double and taking it off again rounds to the nearest whole number.
        const ROUNDER: f64 = 6_755_399_441_055_744.0;
        let round = |value: f32| (f64::from(value) + ROUNDER - ROUNDER) as i32;
        let written = samples.try_for_each(|sample| match self.bits {
            32 => self.wav.write_sample(sample),
            24 => self.wav.write_sample(round(sample * 8_388_608.0)),
            // Triangular dither, but for digital silence, which has no error to hide.
            _ if sample == 0.0 => self.wav.write_sample(0),
            _ => self.wav.write_sample(round(
                sample * 32_768.0 + self.dither.unit() - self.dither.unit(),
            )),
        });
        written.map_err(|error| failure(&self.path, error))
    }

    pub fn finish(self) -> Result<(), String> {
        self.wav
            .finalize()
            .map_err(|error| failure(&self.path, error))?;
        self.draft.map_or(Ok(()), |draft| {
            draft
                .persist(&self.path)
                .map_err(|error| failure(&self.path, error.error))
        })
    }
}
