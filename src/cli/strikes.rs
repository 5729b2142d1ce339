//! `maemi strikes`: the live detector, run over a recording.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::Outcome;
use crate::audio::wav::Reader;
use crate::pads::{Detector, Profile, RATES_HZ};
use crate::song::PADS;

#[derive(clap::Args)]
pub struct Arguments {
    /// A WAV file with a channel for each pad
    take: PathBuf,
}

pub fn run(arguments: Arguments) -> Outcome {
    let strikes = find(&arguments.take)?;
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    writeln!(out, "time\tpad\tvelocity")?;
    for (seconds, pad, velocity) in strikes {
        writeln!(out, "{seconds:.5}\t{}\t{velocity}", pad + 1)?;
    }
    Ok(out.flush()?)
}

/// Each strike's seconds, pad and velocity.
fn find(path: &Path) -> Outcome<Vec<(f64, u8, u8)>> {
    let mut reader = Reader::open(path)?;
    let (name, rate_hz, channels) = (path.display(), reader.rate(), reader.channels());
    if !RATES_HZ.contains(&rate_hz) {
        let least = RATES_HZ.start();
        return Err(format!(
            "{name}: at {rate_hz} Hz it is too coarse; strikes need {least} Hz or more"
        )
        .into());
    }
    let mut detector = Detector::new(rate_hz, channels, &Profile::default());
    let mut strikes = Vec::new();
    while let Some(block) = reader.next_block()? {
        detector.process(block, |strike| {
            strikes.push((
                strike.frame as f64 / f64::from(rate_hz),
                strike.pad,
                strike.velocity,
            ));
        });
    }
    let surplus = (channels > PADS)
        .then(|| format!("has {channels} channels; the first {PADS} are the pads"));
    for warning in reader.warnings().into_iter().chain(surplus) {
        writeln!(std::io::stderr(), "{name}: {warning}")?;
    }
    Ok(strikes)
}
