//! The sound card: changing it from inside, and saying what has become of it.

use std::ops::RangeInclusive;

use super::Reply;
use crate::audio::device::{self, Side};
use crate::audio::{Link, Settings};
use crate::editor::Editor;

pub const BUFFER_FRAMES: RangeInclusive<u32> = 16..=16_384;

pub const PRIORITY_ADVICE: &str =
    "no realtime priority: add `@audio - rtprio 95` to /etc/security/limits.conf";

/// A whole number in `range`, or nothing for `default`.
pub fn setting(word: &str, range: RangeInclusive<u32>) -> Result<Option<u32>, String> {
    match word.parse() {
        Ok(number) if range.contains(&number) => Ok(Some(number)),
        _ if word.eq_ignore_ascii_case("default") => Ok(None),
        _ => Err(format!(
            "`{word}` is not `default` or a whole number from {} to {}",
            range.start(),
            range.end()
        )),
    }
}

impl Editor {
    /// Where the sound goes, and how well, on one line.
    pub fn describe_device(&self) -> String {
        let (device, status) = (self.deck.device(), self.deck.status());
        let name = match device.link {
            Link::Open(name) => name,
            Link::Opening => return "no sound yet: opening the card".into(),
            Link::Missing(why) | Link::Lost(why) => {
                return format!("no sound, keeping time: {why}");
            }
        };
        let shed = match status.shed {
            0 => String::new(),
            voices => format!(", {voices} voices shed"),
        };
        // An idle screen must not change.
        let load = match self.deck.is_playing() {
            true => format!(", load {:.0}%", 100.0 * status.load),
            false => String::new(),
        };
        format!(
            "{} Hz, {} xruns{shed}{load}, on {name}",
            device.rate_hz, device.xruns
        )
    }

    pub(super) fn report_device(&self) -> Reply {
        let device = self.deck.device();
        let mut report = self.describe_device();
        if matches!(device.link, Link::Open(_)) {
            report += &format!("; {} frames a callback", device.buffer_frames);
            if device.realtime == Some(false) {
                report += &format!("; {PRIORITY_ADVICE}");
            }
        }
        Ok(report)
    }

    /// The card is opened again in the background, and the music keeps time meanwhile.
    pub(super) fn change_device(&mut self, change: impl FnOnce(&mut Settings)) -> Reply {
        let mut settings = self.deck.settings();
        change(&mut settings);
        self.deck.set_settings(settings);
        Ok("opening the sound card again".into())
    }

    /// Moves to the output that `name` is part of, or to the system's own for `default`.
    pub(super) fn choose_device(&mut self, name: &str) -> Reply {
        let device = (!name.eq_ignore_ascii_case("default")).then(|| name.to_owned());
        // A slip of the finger must not cost the sound.
        if device.is_some() {
            device::find(Side::Output, Some(name))?;
        }
        self.change_device(|settings| settings.device = device)
    }

    /// Something to say, if the card has come or gone since the last call.
    pub(super) fn device_news(&mut self) -> Option<Reply> {
        let link = self.deck.device().link;
        let before = std::mem::replace(&mut self.live.link, link.clone());
        match (before, link) {
            (Link::Open(_), Link::Lost(why) | Link::Missing(why)) => Some(Err(format!(
                "the sound card has gone ({why}); keeping time until it is back"
            ))),
            (Link::Lost(_) | Link::Missing(_), Link::Open(name)) => {
                Some(Ok(format!("sound is on {name}")))
            }
            _ => None,
        }
    }
}
