//! `maemi devices`: the audio devices of this machine.

use std::io::Write;

use super::Outcome;
use crate::audio::device;
use crate::audio::system::Hush;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments) -> Outcome {
    let _hush = Hush::begin();
    let audio = device::list();
    let lines = |wanted: fn(&device::Listed) -> bool| -> Vec<String> {
        let line = |device: &device::Listed| format!("{:<28} {}", device.id, device.description);
        audio
            .iter()
            .filter(|device| wanted(device))
            .map(line)
            .collect()
    };
    let lists = [
        ("Audio outputs", lines(|device| device.output)),
        ("Audio inputs", lines(|device| device.input)),
    ];
    let mut out = std::io::stdout().lock();
    for (title, lines) in lists {
        writeln!(
            out,
            "{title}:{}",
            if lines.is_empty() { " none" } else { "" }
        )?;
        for line in lines {
            writeln!(out, "  {}", line.replace(char::is_control, " ").trim_end())?;
        }
    }
    Ok(())
}
