//! The file that holds one input device's [`Profile`].

use std::fmt::Write;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::{MAX_CHANNELS, PadProfile, Profile};
use crate::song::PADS;
use crate::song::notation::{pad_name, parse_pad, parse_whole, parse_within};
use crate::song::storage::write_atomically;
use crate::song::words::{safe_file_name, suggestion};
use crate::song::yaml::{Entry, Reader, read_text};

const VERSION: u32 = 1;
pub const LATENCIES_MS: RangeInclusive<f64> = -500.0..=500.0;
/// The names of a pad's settings.
pub const SETTINGS: [&str; 6] = ["channel", "threshold", "soft", "hard", "ring", "bleed"];

impl PadProfile {
    /// Gives one of [`SETTINGS`] the value that `text` holds.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), String> {
        let level = || parse_within(name, text, -120.0..=0.0);
        match name {
            "channel" if text.eq_ignore_ascii_case("off") => self.channel = None,
            "channel" => {
                self.channel = Some(parse_whole(name, text, 1..=MAX_CHANNELS as u32)? as usize - 1)
            }
            "threshold" => self.threshold_db = level()?,
            "soft" => self.soft_db = level()?,
            "hard" => self.hard_db = level()?,
            "ring" => self.ring_ms = parse_within(name, text, 10.0..=5000.0)?,
            "bleed" => self.bleed_db = level()?,
            _ => {
                return Err(format!(
                    "a pad has no setting `{name}`{}",
                    suggestion(name, SETTINGS)
                ));
            }
        }
        Ok(())
    }
}

impl Profile {
    /// Where the profile of `device` is kept, under the folder for settings.
    pub fn path(config: &Path, device: &str) -> PathBuf {
        config
            .join("pads")
            .join(format!("{}.yaml", safe_file_name(device)))
    }

    /// The profile at `path`, or the defaults if there is none.
    pub fn load(path: &Path) -> Result<Self, String> {
        let mut profile = Self::default();
        if !path.exists() {
            return Ok(profile);
        }
        let mut reader = Reader::new(path.display().to_string());
        if let Some(root) = reader.parse(&read_text(path)?) {
            for entry in reader.entries(&root) {
                profile.read(&mut reader, entry);
            }
        }
        reader.finish().map(|()| profile)
    }

    fn read(&mut self, reader: &mut Reader, entry: &Entry) {
        let word = entry.word();
        if word == "maemi" {
            if reader
                .whole(entry, 1..=u32::MAX)
                .is_some_and(|version| version > VERSION)
            {
                reader.report(entry.line, "written by a newer maemi; upgrade to use it");
            }
        } else if word == "latency" {
            self.latency_ms = reader.number(entry, LATENCIES_MS).unwrap_or(0.0);
        } else if let Some(pad) = parse_pad(&word) {
            for setting in reader.entries(&entry.node) {
                if let Some(text) = reader.text(&setting.node) {
                    reader.check(
                        setting.line,
                        self.pads[usize::from(pad)].set(&setting.word(), text),
                    );
                }
            }
        } else {
            reader.unknown(
                entry,
                (0..PADS as u8).map(pad_name).chain(["latency".into()]),
            );
        }
    }

    pub fn save(&self, path: &Path) -> Result<(), String> {
        let mut text = format!("maemi: {VERSION}\nlatency: {}\n", self.latency_ms);
        for (index, pad) in (0..).zip(&self.pads) {
            let channel = pad
                .channel
                .map_or("off".into(), |channel| (channel + 1).to_string());
            let PadProfile {
                threshold_db,
                soft_db,
                hard_db,
                ring_ms,
                bleed_db,
                ..
            } = pad;
            let _ = writeln!(
                text,
                "{}: {{channel: {channel}, threshold: {threshold_db}, soft: {soft_db}, hard: {hard_db}, ring: {ring_ms}, bleed: {bleed_db}}}",
                pad_name(index)
            );
        }
        (path.parent().map_or(Ok(()), std::fs::create_dir_all))
            .and_then(|()| write_atomically(path, text.as_bytes()))
            .map_err(|error| {
                format!(
                    "{}: cannot save the pads' settings: {error}",
                    path.display()
                )
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_format_comes_back_to_the_byte() {
        let text = include_str!("../../tests/formats/pads-1.yaml");
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        let profile = Profile::load(file.path()).unwrap();
        assert_eq!(
            (profile.latency_ms, profile.pads[0].channel),
            (6.5, Some(9))
        );
        profile.save(file.path()).unwrap();
        assert_eq!(std::fs::read_to_string(&file).unwrap(), text);
    }

    #[test]
    fn a_profile_comes_back_and_a_wrong_one_names_its_faults() {
        let folder = tempfile::tempdir().unwrap();
        let path = Profile::path(folder.path(), "hw:CARD=../USB");
        let mut profile = Profile {
            latency_ms: 6.5,
            ..Profile::load(&path).unwrap()
        };
        profile.assign(2, Some(0));
        profile.pads[4].set("ring", "80").unwrap();
        profile.save(&path).unwrap();
        assert_eq!(Profile::load(&path), Ok(profile));

        std::fs::write(&path, "maemi: 2\npad1: {treshold: -3, ring: 0}\n").unwrap();
        let message = Profile::load(&path).unwrap_err();
        assert!(
            ["newer", "`threshold`", ":2:", "ring"]
                .iter()
                .all(|word| message.contains(word)),
            "{message}"
        );
    }
}
