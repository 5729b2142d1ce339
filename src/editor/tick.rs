//! Letting time pass: what the disk, the deck, the ports and the pads have done meanwhile.

use std::time::{Duration, Instant};

use crate::editor::Editor;

impl Editor {
    /// Collects what the sound and the MIDI ports have to report. [`Self::next_control_command`]
    /// and [`Self::tick`] then act on it.
    pub fn poll(&mut self) {
        self.deck.poll();
        self.poll_ports();
        self.poll_osc();
    }

    /// Returns whether something besides the sound is going on that a screen would show.
    pub fn tick(&mut self, now: Instant) -> bool {
        let is_busy = self.tick_files(now)
            | self.tick_comparison()
            | self.finish_preview(Duration::ZERO)
            | self.tick_ports()
            | self.tick_osc()
            | self.tick_performance()
            | self.tick_set()
            | self.tick_keyboard()
            | self.tick_takes();
        let outbox = &mut self.outbox;
        if !outbox.warnings.is_empty() && !matches!(outbox.message, Some(Err(_))) {
            outbox.message = Some(Err(std::mem::take(&mut outbox.warnings).join("\n")));
        }
        is_busy
    }

    /// Whether the song plays, or someone plays the pads or a keyboard.
    pub fn is_sounding(&self) -> bool {
        self.deck.is_playing() || self.deck.status().peaks != [0.0; 2]
    }

    /// Whether it has a job that goes on in silence.
    pub fn is_on_duty(&self) -> bool {
        self.is_recording_output() || self.osc.listener.is_some()
    }

    /// A few words for each thing under way that the musician must not forget.
    pub fn badges(&self) -> impl Iterator<Item = String> {
        let capture = self.captured_rows().map(|_| "● capture".into());
        let parked = Some(self.files.parked.len()).filter(|count| *count > 0);
        let parked = parked.map(|count| format!("{count} more unsaved"));
        let live = capture.or_else(|| self.midi_badge());
        let edit = self.is_edit_off().then(|| "edit off".into());
        [
            self.files_badge(),
            live,
            self.takes_badge(),
            self.output_badge(),
            parked,
            edit,
        ]
        .into_iter()
        .flatten()
    }
}
