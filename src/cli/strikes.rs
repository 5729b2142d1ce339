//! `maemi strikes`: the live detector, run over a recording.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::common::{Outcome, check_output, say};
use crate::files;
use crate::files::sound::{self, SoundReader, TakeNotes};
use crate::pads::{Detector, PadUses, Profile, RATES_HZ, Strike, cells};
use crate::song::notation::parse_whole;
use crate::song::tables::global;
use crate::song::words::counted;
use crate::song::{Clip, PADS, notation, words};

/// The frames that are read from each file in turn.
const BLOCK_FRAMES: usize = 4096;

#[derive(clap::Args)]
pub struct StrikesArgs {
    /// A sound file with a channel for each pad, or several files, whose channels are the pads in turn
    #[arg(required = true)]
    take: Vec<PathBuf>,
    /// Write a song, in place of printing the strikes
    #[arg(short, long, value_name = "SONG")]
    output: Option<PathBuf>,
    /// The song's tempo, in beats a minute
    #[arg(long, value_name = "BPM", default_value = "120", value_parser = parse_tempo)]
    tempo: f64,
    /// Put the recording itself in the song too, as a clip. A take that was played with `excite` or `direct` has one anyway
    #[arg(long, requires = "output")]
    clip: bool,
    /// Write only the strikes, even of such a take
    #[arg(long, requires = "output", conflicts_with_all = ["clip", "no_strikes"])]
    no_clip: bool,
    /// Leave the strikes out of the song, and keep only the clip
    #[arg(long, requires = "output")]
    no_strikes: bool,
    /// Replace the song if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    settings: PadFlags,
}

/// Each setting is for all pads, or as in `3=-50` for one, and may be given again.
#[derive(clap::Args)]
#[command(
    next_help_heading = "Calibration (VALUE for all pads, or PAD=VALUE; each may be repeated)"
)]
struct PadFlags {
    /// Start from this file of pads/ in the config folder, or `default`, and not from the take's own calibration
    #[arg(long, value_name = "FILE")]
    profile: Option<PathBuf>,
    /// A pad's channel, as in 3=1, or `off`
    #[arg(long, value_name = "PAD=CHANNEL")]
    channel: Vec<String>,
    /// Nothing softer is a strike, in dBFS
    #[arg(long, value_name = "DB", allow_hyphen_values = true)]
    threshold: Vec<String>,
    /// The peak that gives velocity 1
    #[arg(long, value_name = "DB", allow_hyphen_values = true)]
    soft: Vec<String>,
    /// The peak that gives velocity 127
    #[arg(long, value_name = "DB", allow_hyphen_values = true)]
    hard: Vec<String>,
    /// The time in which a pad's ring falls 40 dB
    #[arg(long, value_name = "MS")]
    ring: Vec<String>,
    /// The most that a pad picks up of another's strike
    #[arg(long, value_name = "DB", allow_hyphen_values = true)]
    bleed: Vec<String>,
}

impl PadFlags {
    /// For `takes` that have so many `channels` together.
    fn profile(&self, takes: &[PathBuf], channels: usize) -> Outcome<Profile> {
        let mut profile = match (&self.profile, takes) {
            (Some(path), _) if path == Path::new("default") => Profile::default(),
            (Some(path), _) if !path.exists() => {
                return Err(format!("{}: there is no such file", path.display()).into());
            }
            (Some(path), _) => files::read_yaml(path)?,
            (None, [take]) => own_profile(take),
            (None, _) => Profile::default(),
        };
        let flags = [
            ("channel", &self.channel),
            ("threshold", &self.threshold),
            ("soft", &self.soft),
            ("hard", &self.hard),
            ("ring", &self.ring),
            ("bleed", &self.bleed),
        ];
        for (name, texts) in flags {
            for text in texts {
                set(&mut profile, (name, text), channels)
                    .map_err(|cause| format!("--{name} {text}: {cause}"))?;
            }
        }
        if !self.soft.is_empty() || !self.hard.is_empty() {
            profile.check_ranges()?;
        }
        Ok(profile)
    }
}

fn set(profile: &mut Profile, (name, text): (&str, &str), channels: usize) -> Result<(), String> {
    let Some((pad, value)) = text.split_once('=') else {
        return profile.set(None, name, text);
    };
    let pad = parse_whole("pad", pad, 1..=PADS as u32)? as usize - 1;
    profile.set(Some(pad), name, value)?;
    match profile.pads[pad].channel {
        Some(channel) if name == "channel" && channel >= channels => {
            Err(format!("the recording's last channel is {channels}"))
        }
        _ => Ok(()),
    }
}

/// The calibration that a raw take carries, or else the default.
fn own_profile(take: &Path) -> Profile {
    let text = Some(TakeNotes::read(take).calibration).filter(|text| !text.is_empty());
    let read = text.map(|text| Profile::from_text(&text));
    let warn = |cause: &String| {
        say(&format!(
            "{}: its calibration is not used: {cause}",
            take.display()
        ))
    };
    read.and_then(|read| read.inspect_err(warn).ok())
        .unwrap_or_default()
}

fn parse_tempo(text: &str) -> Result<f64, String> {
    notation::parse_value(&global::PARAMS[global::TEMPO], text)
}

/// One or more files, read side by side.
struct PadFiles<'a> {
    paths: &'a [PathBuf],
    readers: Vec<SoundReader>,
    /// How many have been read of each.
    frames: Vec<usize>,
}

impl<'a> PadFiles<'a> {
    fn open(paths: &'a [PathBuf]) -> Outcome<Self> {
        if paths.len() > PADS {
            return Err(format!(
                "{} files were given, and there are {PADS} pads",
                paths.len()
            )
            .into());
        }
        let readers = paths
            .iter()
            .map(|path| SoundReader::open(path))
            .collect::<Result<Vec<_>, _>>()?;
        let first_hz = readers[0].rate();
        for (path, reader) in paths.iter().zip(&readers) {
            let (name, rate_hz, least) = (path.display(), reader.rate(), RATES_HZ.start());
            if !RATES_HZ.contains(&rate_hz) {
                return Err(format!(
                    "{name}: at {rate_hz} Hz it is too coarse; strikes need {least} Hz or more"
                )
                .into());
            } else if rate_hz != first_hz {
                return Err(format!("{name}: it is at {rate_hz} Hz, and {} at {first_hz} Hz; give all files one rate", paths[0].display()).into());
            }
        }
        Ok(Self {
            paths,
            readers,
            frames: vec![0; paths.len()],
        })
    }

    fn channels(&self) -> usize {
        self.readers.iter().map(SoundReader::channels).sum()
    }

    fn seconds(&self, frames: u64) -> f64 {
        frames as f64 / f64::from(self.readers[0].rate())
    }

    fn find_strikes(&mut self, profile: &Profile) -> Outcome<Vec<Strike>> {
        let channels = self.channels();
        let mut detector = Detector::new(self.readers[0].rate(), channels, profile);
        // A file that has ended stays at its last sample, since a step to zero would be a strike.
        let (mut strikes, mut frame) = (Vec::new(), vec![0.0; channels]);
        loop {
            let blocks = self
                .readers
                .iter_mut()
                .map(|reader| reader.read(BLOCK_FRAMES))
                .collect::<Result<Vec<_>, _>>()?;
            (self.frames.iter_mut().zip(&blocks))
                .for_each(|(frames, block)| *frames += block.frames());
            let columns = Vec::from_iter(blocks.iter().flat_map(|block| &block.channels));
            let mut samples = Vec::new();
            for index in 0..columns.iter().map(|column| column.len()).max().unwrap_or(0) {
                (frame.iter_mut().zip(&columns))
                    .for_each(|(sample, column)| *sample = *column.get(index).unwrap_or(sample));
                samples.extend(&frame);
            }
            if samples.is_empty() {
                self.warn(profile, channels);
                return Ok(strikes);
            }
            detector.process(&samples, &mut strikes);
        }
    }

    fn warn(&self, profile: &Profile, channels: usize) {
        for (path, reader) in self.paths.iter().zip(&self.readers) {
            (reader.warnings().iter())
                .for_each(|warning| say(&format!("{}: {warning}", path.display())));
        }
        let is_in_order = (0..PADS).all(|pad| profile.pads[pad].channel == Some(pad));
        if channels > PADS && is_in_order {
            say(&format!(
                "{}: has {channels} channels; the first {PADS} are the pads",
                self.paths[0].display()
            ));
        }
    }

    /// A clip of each file, with its length in seconds.
    fn clips(&self, profile: &Profile) -> Outcome<Vec<(Clip, f64)>> {
        let (mut clips, mut first) = (Vec::new(), 0);
        for ((path, reader), frames) in self.paths.iter().zip(&self.readers).zip(&self.frames) {
            let own = first..first + reader.channels();
            let channels = profile.pads.map(|pad| {
                pad.channel
                    .filter(|channel| own.contains(channel))
                    .map(|channel| (channel - first) as u8)
            });
            clips.push((
                Clip {
                    channels,
                    ..Clip::new(sound::chosen(path)?, 0..1)
                },
                self.seconds(*frames as u64),
            ));
            first = own.end;
        }
        Ok(clips)
    }
}

impl StrikesArgs {
    /// How the song is to hear the pads: as the flags say, or else as a raw take was heard.
    fn uses(&self) -> PadUses {
        let heard = match &self.take[..] {
            [take] if !self.no_clip => PadUses::from_text(&TakeNotes::read(take).uses),
            _ => None,
        };
        let mut uses = heard.filter(|uses| uses.sounds_audio()).unwrap_or_default();
        if self.clip || self.no_strikes {
            uses.trigger = !self.no_strikes;
            uses.excite = if uses.sounds_audio() {
                uses.excite
            } else {
                1.0
            };
        }
        uses
    }
}

pub fn run(arguments: StrikesArgs) -> Outcome {
    if let Some(output) = &arguments.output {
        check_output(output, arguments.force)?;
    }
    let mut files = PadFiles::open(&arguments.take)?;
    let profile = arguments
        .settings
        .profile(&arguments.take, files.channels())?;
    let found = files.find_strikes(&profile)?.into_iter();
    let strikes = Vec::from_iter(
        found.map(|strike| (files.seconds(strike.frame), strike.pad, strike.velocity)),
    );
    let Some(output) = &arguments.output else {
        return print(&strikes);
    };
    let (uses, first) = (arguments.uses(), &arguments.take[0]);
    let written = if uses.trigger { &strikes[..] } else { &[] };
    let clips = if uses.sounds_audio() {
        files.clips(&profile)?
    } else {
        Vec::new()
    };
    let title = words::printable(&first.file_stem().unwrap_or_default().to_string_lossy());
    let mut song = cells::song_of(&title, arguments.tempo, written, &clips)
        .map_err(|cause| format!("{}: {cause}", first.display()))?;
    uses.apply(&mut Arc::make_mut(&mut song.tracks)[0].mix);
    files::save(&song, output)?;
    let (count, found) = (strikes.len(), counted(strikes.len(), "strike"));
    let summary = match (uses.trigger, uses.sounds_audio()) {
        (true, true) => format!("{found}, and the recording as a clip"),
        (true, false) => format!("{found}; --clip keeps the recording itself too"),
        (false, _) if count == 0 || arguments.no_strikes => "the recording as a clip".into(),
        (false, _) => format!("the recording as a clip; --clip keeps its {count} strikes too"),
    };
    say(&format!("{}: {summary}", output.display()));
    Ok(())
}

fn print(strikes: &[(f64, u8, u8)]) -> Outcome {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    writeln!(out, "time\tpad\tvelocity")?;
    for (seconds, pad, velocity) in strikes {
        writeln!(out, "{seconds:.5}\t{}\t{velocity}", pad + 1)?;
    }
    Ok(out.flush()?)
}
