//! The mixer view: each track's stored level, place, sends and filters, the song's master below
//! them, and the rack of effects.

mod commands;
mod draw;
mod fader;
mod layout;
mod levels;
mod meters;
mod pictures;
mod rack;
mod state;
#[cfg(test)]
mod tests;

use std::time::Instant;

use crate::input::{Key, KeyCode, Mouse};
use crate::views::widgets::{Painter, legend};
use crate::views::{Table, View, ViewInfo};
use fader::RackCard;
use state::Cx;

pub use state::MixerView;

impl View for MixerView {
    const INFO: ViewInfo = ViewInfo {
        menu: Some(('m', "faders, effects and meters")),
        keys: &[
            ("i", "instrument"),
            ("K", "move-track -1"),
            ("J", "move-track +1"),
        ],
        typing: &[(
            "arrows Esc",
            "in the rack: choose a knob or an effect, go back",
        )],
        ..ViewInfo::named("mixer")
    };
    const COMMANDS: &[Table<Self>] = &[
        Table::Own(commands::COMMANDS),
        Table::Own(rack::commands::COMMANDS),
    ];

    fn draw(cx: &mut Cx, pen: &mut Painter) {
        draw::draw(cx, pen);
    }

    /// In the rack the knobs run down and the effects across, so the arrows change their jobs.
    fn key(cx: &mut Cx, key: Key) -> bool {
        let line = match key.code {
            _ if !cx.state.in_rack || key != Key::plain(key.code) => return false,
            KeyCode::Up => "mixer-column -1",
            KeyCode::Down => "mixer-column +1",
            KeyCode::Left => "mixer-effect -1",
            KeyCode::Right => "mixer-effect +1",
            KeyCode::Esc => "mixer-effect",
            _ => return false,
        };
        cx.perform(line);
        true
    }

    fn settle(cx: &mut Cx) {
        cx.state.in_rack &= cx.is_shown() && RackCard::chosen(cx).is_some();
    }

    fn mouse(cx: &mut Cx, mouse: Mouse) {
        layout::mouse(cx, mouse);
    }

    fn hint(cx: &Cx) -> String {
        if cx.state.in_rack {
            let items = [
                ("turn-mix -1,turn-mix 1", "turn"),
                ("type-mix", "type"),
                ("mixer-effect", "back"),
                ("add-effect ", "add"),
                ("switch-effect", "on/off"),
                ("remove-effect", "remove"),
                ("move-effect -1,move-effect +1", "move"),
                ("sidechain ", "duck"),
                ("rename-effect ", "rename"),
                ("set-mix default", "reset"),
            ];
            return legend(cx.display, &items);
        }
        let items = [
            ("turn-mix -1,turn-mix 1", "turn"),
            ("turn-mix -10,turn-mix 10", "faster"),
            ("type-mix", "type"),
            ("mixer-effect", "effects"),
            ("mute", "mute"),
            ("solo", "solo"),
            ("set-mix default", "reset"),
            ("reset-peaks", "clear peaks"),
            ("instrument", "instrument"),
        ];
        legend(cx.display, &items)
    }

    /// Peaks are followed in every view, so that the mixer can tell of one that came before it was shown.
    fn tick(cx: &mut Cx, now: Instant) -> bool {
        let is_seen = cx.is_shown() && !cx.is_slow();
        let deck = cx.editor.deck();
        let levels = &mut cx.state.meters;
        let is_moving = levels.follow(cx.editor.song(), deck.status(), now) && is_seen;
        match is_moving {
            true => levels.analyse(deck.status(), deck.device().rate_hz.max(1), now),
            false => levels.bands.clear(),
        }
        is_moving
    }

    fn song_replaced(cx: &mut Cx) {
        *cx.state = Self::default();
    }
}
