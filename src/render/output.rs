//! A render's files: the mix and its stems, brought to a loudness if one is asked for, and measured.

use std::fmt;
use std::path::{Path, PathBuf};

use super::blocks::{RenderOptions, RenderSummary, run};
use super::loudness::{GainCurve, KeptMix};
use super::meter::OutputMeter;
use crate::dsp::block::{Block, SILENCE};
use crate::dsp::units::gain_to_db;
use crate::files::sound::{
    Container, Encoding, SoundDraft, SoundTags, surround_order, unnamed_file,
};
use crate::sequencer::song_seconds;
use crate::song::Song;
use crate::song::words::counted;

/// What is asked of a render's files.
#[derive(Clone, Copy, Debug)]
pub struct OutputOptions {
    pub render: RenderOptions,
    /// 16, which is dithered; 24; or 32, which is floating point.
    pub bits: u16,
    /// Nothing leaves it to the file's ending.
    pub container: Option<Container>,
    pub loudness_lufs: Option<f64>,
    /// Whether the channels are in the order of their mask, not that of the ring.
    pub surround: bool,
}

impl Default for OutputOptions {
    fn default() -> Self {
        Self {
            render: RenderOptions::default(),
            bits: 24,
            container: None,
            loudness_lufs: None,
            surround: false,
        }
    }
}

impl OutputOptions {
    fn encoding(&self, path: &Path) -> Result<Encoding, String> {
        let named = Container::of(path)?;
        let container = self.container.or(named).unwrap_or(Container::Wav);
        if named.is_some_and(|named| named != container) {
            let (path, kind) = (path.display(), container.extension());
            return Err(format!(
                "{path}: --format is {kind}; end the name in .{kind}"
            ));
        }
        Ok(Encoding {
            container,
            format: self.render.format,
            bits: self.bits,
        })
    }
}

/// What the files came to.
pub struct RenderReport {
    pub summary: RenderSummary,
    lufs: Option<f64>,
    true_peak: f64,
    stems: usize,
    curve: Option<GainCurve>,
    tail_seconds: f64,
    left_out: Option<String>,
}

impl fmt::Display for RenderReport {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(lufs) = self.lufs {
            write!(out, "{lufs:.1} LUFS, ")?;
        }
        match self.true_peak {
            0.0 => write!(out, "silent")?,
            peak => write!(out, "true peak {:.1} dBTP", gain_to_db(peak))?,
        }
        if self.stems > 0 {
            write!(out, ", with {} beside it", counted(self.stems, "stem"))?;
        }
        if let Some(left_out) = &self.left_out {
            write!(out, "; {left_out}")?;
        }
        if self.summary.limiter < 1.0 {
            let db = -gain_to_db(self.summary.limiter.into());
            write!(out, "; the limiter took off up to {db:.1} dB")?;
        }
        if let Some(curve) = &self.curve {
            write!(out, "; gain {:+.1} dB", curve.gain_db)?;
            if curve.limited_db() >= 0.05 {
                write!(
                    out,
                    ", less up to {:.1} dB at the peaks",
                    curve.limited_db()
                )?;
            }
        }
        if self.summary.cut_short {
            let tail = self.tail_seconds;
            write!(out, "; the tail was faded out after {tail} s (see --tail)")?;
        }
        Ok(())
    }
}

/// The files that a render to `path` writes: the mix, then any stems beside it.
pub fn paths(song: &Song, path: &Path, options: &OutputOptions) -> Result<Vec<PathBuf>, String> {
    let extension = options.encoding(path)?.container.extension();
    let stem = |(index, track): (usize, &crate::song::Track)| {
        let safe = |letter: char| {
            if letter.is_alphanumeric() || letter == '-' {
                letter
            } else {
                '_'
            }
        };
        // At four bytes a letter, this stays within what a file's name may be.
        let name: String = track.name.chars().map(safe).take(32).collect();
        let mut file = path.file_stem().unwrap_or_default().to_owned();
        file.push(format!("-{:02}-{name}.{extension}", index + 1));
        path.with_file_name(file)
    };
    let tracks = song.tracks.iter().filter(|_| options.render.stems);
    let stems = tracks.enumerate().map(stem);
    Ok(std::iter::once(path.to_owned()).chain(stems).collect())
}

/// The tags of the mix, and then those of each stem.
fn tags(song: &Song) -> impl Iterator<Item = SoundTags> {
    let title = &song.head.title;
    let stems = song.tracks.iter().map(move |track| match title.as_str() {
        "" => track.name.clone(),
        _ => format!("{title} ({})", track.name),
    });
    std::iter::once(title.clone())
        .chain(stems)
        .map(|title| SoundTags {
            title,
            author: song.head.author.clone(),
        })
}

/// Writes the files that [`paths`] names. `go_on` is told the share that is done, and can cancel.
pub fn to_files(
    song: &Song,
    path: &Path,
    options: &OutputOptions,
    go_on: &mut dyn FnMut(f64) -> bool,
) -> Result<RenderReport, String> {
    let (encoding, seconds) = (options.encoding(path)?, song_seconds(song));
    let at_path = |cause: String| format!("{}: {cause}", path.display());
    encoding.check(seconds).map_err(at_path)?;
    let mut render = options.render;
    render.tail_seconds = (render.tail_seconds).min(encoding.longest_seconds() - seconds);
    let mut drafts = Vec::new();
    for (path, tags) in paths(song, path, options)?.iter().zip(tags(song)) {
        drafts.push(SoundDraft::create(
            path,
            encoding,
            &tags,
            drafts.len() as u64,
        )?);
    }
    let mut reach = |share| {
        go_on(share)
            .then_some(())
            .ok_or_else(|| "the render was cancelled".to_owned())
    };

    // With a loudness to meet, the song is rendered twice: to find the gains, and to apply them.
    let find = |lufs| gain_curve(song, (path, lufs), &render, |share| reach(share / 2.0));
    let curve = options.loudness_lufs.map(find).transpose()?;

    let speakers = render.format.speakers;
    let order = match options.surround {
        true => surround_order(speakers),
        false => (0..speakers).collect(),
    };
    let (mut meter, mut bus) = (OutputMeter::new(render.format)?, SILENCE);
    let write = |output: usize, index, blocks: &[Block]| {
        let channels = &mut bus[..speakers];
        for (channel, speaker) in channels.iter_mut().zip(&order) {
            *channel = blocks[*speaker];
        }
        if let Some(curve) = &curve {
            curve.apply(index, channels);
        }
        if output == 0 {
            meter.add(channels)?;
        }
        drafts[output].write(channels)
    };
    let done = if curve.is_some() { 0.5 } else { 0.0 };
    let summary = pass(
        song,
        seconds,
        &render,
        |share| reach(done + (1.0 - done) * share),
        write,
    )?;
    let stems = drafts.len() - 1;
    drafts.into_iter().try_for_each(SoundDraft::finish)?;
    Ok(RenderReport {
        summary,
        lufs: meter.lufs(),
        true_peak: meter.true_peak(),
        stems,
        curve,
        tail_seconds: render.tail_seconds,
        left_out: song.left_out(),
    })
}

/// Renders the mix to a nameless file beside `path`, and finds the gains that bring it to `lufs`.
fn gain_curve(
    song: &Song,
    (path, lufs): (&Path, f64),
    options: &RenderOptions,
    mut reach: impl FnMut(f64) -> Result<(), String>,
) -> Result<GainCurve, String> {
    let mut mix = KeptMix::new(unnamed_file(path)?, options.format)?;
    let alone = RenderOptions {
        stems: false,
        ..*options
    };
    let keep = |_, _, speakers: &[Block]| mix.add(speakers);
    let kept = pass(song, song_seconds(song), &alone, &mut reach, keep);
    kept.and_then(|_| mix.curve_for(lufs, &mut || reach(1.0)))
        .map_err(|cause| format!("{}: {cause}", path.display()))
}

/// Renders once. `take` gets the output, the block's index and its samples, and `reach` the share done.
fn pass(
    song: &Song,
    seconds: f64,
    options: &RenderOptions,
    mut reach: impl FnMut(f64) -> Result<(), String>,
    mut take: impl FnMut(usize, usize, &[Block]) -> Result<(), String>,
) -> Result<RenderSummary, String> {
    let mut blocks = 0;
    run(song, seconds, options, |output, speakers| {
        blocks += usize::from(output == 0);
        if output == 0 && blocks % 256 == 1 {
            reach((blocks as f64 * options.format.block_seconds() / seconds).min(1.0))?;
        }
        take(output, blocks - 1, speakers)
    })
}
