//! `midi.yaml`: which ports are used for what, and the jobs that controls have been given.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::controls::Control;
use super::{means, system};
use crate::song::file::fields::{VERSION, read_file};
use crate::song::folders;
use crate::song::storage::write_atomically;
use crate::song::yaml::{Entry, Reader, double_quoted, read_text};

const KEYS: [&str; 6] = [
    "maemi",
    "inputs",
    "clock_in",
    "clock_out",
    "devices",
    "controls",
];

/// The ports whose notes and controllers are taken.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Inputs {
    #[default]
    All,
    Only(Vec<String>),
}

impl Inputs {
    pub fn include(&self, port: &str) -> bool {
        match self {
            // ALSA's through port would hand our own notes back to us.
            Self::All => !system::is_path(port) && !means("midi through", port),
            Self::Only(names) => names.iter().any(|name| means(name, port)),
        }
    }
}

/// A port is given by part of its name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Wiring {
    pub inputs: Inputs,
    pub clock_in: Option<String>,
    pub clock_out: Vec<String>,
    /// The device files that count as ports. A song alone cannot make maemi write to a path.
    pub devices: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub wiring: Wiring,
    /// Each control's job, in the words of `midi-learn`.
    pub controls: BTreeMap<Control, String>,
}

fn names(reader: &mut Reader, entry: &Entry) -> Vec<String> {
    let items = reader.items(&entry.node).iter();
    items
        .filter_map(|item| reader.text(item).map(String::from))
        .collect()
}

impl Settings {
    pub fn path() -> PathBuf {
        folders::config().join("midi.yaml")
    }

    /// The settings at `path`, or the defaults if there are none.
    pub fn load(path: &Path) -> Result<Self, String> {
        let mut settings = Self::default();
        if !path.exists() {
            return Ok(settings);
        }
        read_file(
            &read_text(path)?,
            &path.display().to_string(),
            |reader, root| {
                for entry in reader.entries(root) {
                    settings.read(reader, entry);
                }
                Some(settings)
            },
        )
    }

    fn read(&mut self, reader: &mut Reader, entry: &Entry) {
        let wiring = &mut self.wiring;
        match entry.word().as_str() {
            "maemi" => {}
            "inputs" => wiring.inputs = Inputs::Only(names(reader, entry)),
            "clock_in" => wiring.clock_in = reader.text(&entry.node).map(String::from),
            "clock_out" => wiring.clock_out = names(reader, entry),
            "devices" => wiring.devices = names(reader, entry),
            "controls" => {
                for entry in reader.entries(&entry.node) {
                    let control = reader.check(entry.line, Control::parse(&entry.key));
                    let job = reader.text(&entry.node).map(String::from);
                    self.controls.extend(control.zip(job));
                }
            }
            _ => reader.unknown(entry, KEYS),
        }
    }

    pub fn save(&self, path: &Path) -> Result<(), String> {
        let list = |key: &str, names: &[String]| {
            let names: Vec<_> = names.iter().map(|name| double_quoted(name)).collect();
            format!("{key}: [{}]\n", names.join(", "))
        };
        let (wiring, mut text) = (&self.wiring, format!("maemi: {VERSION}\n"));
        if let Inputs::Only(names) = &wiring.inputs {
            text += &list("inputs", names);
        }
        if let Some(name) = &wiring.clock_in {
            text += &format!("clock_in: {}\n", double_quoted(name));
        }
        for (key, names) in [
            ("clock_out", &wiring.clock_out),
            ("devices", &wiring.devices),
        ] {
            if !names.is_empty() {
                text += &list(key, names);
            }
        }
        if !self.controls.is_empty() {
            text += "controls:\n";
        }
        for (control, job) in &self.controls {
            text += &format!("  {control}: {}\n", double_quoted(job));
        }
        (path.parent().map_or(Ok(()), std::fs::create_dir_all))
            .and_then(|()| write_atomically(path, text.as_bytes()))
            .map_err(|error| format!("{}: cannot save the MIDI settings: {error}", path.display()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_format_is_read_and_written_and_faults_are_named() {
        let text = include_str!("../../../tests/formats/midi-1.yaml");
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("midi.yaml");
        std::fs::write(&path, text).unwrap();
        Settings::load(&path).unwrap().save(&path).unwrap();
        assert_eq!(std::fs::read_to_string(&path).unwrap(), text);

        std::fs::write(
            &path,
            "clok_in: x\ncontrols: {cc200/1: stop, cc1/17: stop}\n",
        )
        .unwrap();
        let message = Settings::load(&path).unwrap_err();
        for part in ["`clock_in`", ":2:", "cc200/1", "16"] {
            assert!(message.contains(part), "{message}");
        }
    }
}
