//! The pad view: the Hexapad as it is played, and the takes.

#[cfg(test)]
mod clip_tests;
mod draw;
mod lanes;
mod meters;
mod pictures;
mod state;
#[cfg(test)]
mod take_tests;
#[cfg(test)]
mod tests;

use std::time::Instant;

use crate::editor::record::pad_input::PadTask;
use crate::editor::{Args, DefaultKeys, Notice, Reply, record};
use crate::input::{Key, Mouse, MouseAction};
use crate::song::{Event, PADS};
use crate::transport::clock::seconds_between;
use crate::views::widgets::Painter;
use crate::views::{Table, View, ViewInfo};
use state::{Command, Cx};

pub use state::PadsView;

const KEYS: DefaultKeys = &[
    ("r", "record"),
    ("a", "arm"),
    ("i", "count-in"),
    ("m", "metronome"),
    ("o", "record-mode"),
    ("p", "punch "),
    ("k", "keep-played"),
    ("h", "hear-take "),
    ("y", "keep-take "),
    ("d", "drop-take"),
    ("t", "pad-track"),
    ("n", "add-pad-track"),
    ("c", "calibrate"),
    ("s", "calibrate skip"),
    ("Enter", "calibrate done"),
    ("x", "calibrate cancel"),
    ("l", "latency"),
    ("q", "quantise "),
    ("u", "unquantise"),
    ("v", "pad-pictures"),
    ("Down", "trace-pad +1"),
    ("Up", "trace-pad -1"),
    ("f", "trace-pad"),
];

impl View for PadsView {
    const INFO: ViewInfo = ViewInfo {
        menu: Some(('h', "the Hexapad, and takes")),
        keys: KEYS,
        typing: &[("1 to 9, 0", "strike that pad")],
        ..ViewInfo::named("pads")
    };
    const COMMANDS: &[Table<Self>] = &[
        Table::Editor(record::commands::RECORDING),
        Table::Own(COMMANDS),
        Table::Editor(record::commands::SETUP),
        Table::Editor(record::quantise::COMMANDS),
        Table::Editor(record::clips::COMMANDS),
    ];

    fn draw(cx: &mut Cx, pen: &mut Painter) {
        draw::draw(cx, pen);
    }

    fn hint(cx: &Cx) -> String {
        cx.display.with_keys(match cx.takes().station.task {
            Some(PadTask::Calibrating(..)) => "{calibrate skip} skip this pad  {calibrate done} keep the pads so far  {calibrate cancel} cancel",
            Some(PadTask::Measuring(_)) => "{calibrate cancel} cancel",
            None if draw::has_room_for_both(cx.display.area) => "`1`-`0` strike  {record} record  {arm} arm  {keep-played} keep what I just played  {trace-pad -1} {trace-pad +1} trace a pad  {trace-pad} trace the last struck",
            None => "`1`-`0` strike  {record} record  {arm} arm  {keep-played} keep what I played  {pad-pictures} pictures",
        })
    }

    fn key(cx: &mut Cx, key: Key) -> bool {
        let Some(digit) = key.letter().and_then(|letter| letter.to_digit(10)) else {
            return false;
        };
        let now = cx.deck().now();
        cx.strike_pad((digit as u8 + 9) % 10, Event::DEFAULT_VELOCITY, now);
        true
    }

    fn mouse(cx: &mut Cx, mouse: Mouse) {
        let pad = draw::pictures(cx).and_then(|pictures| pictures.pad_at(mouse.x, mouse.y));
        if let (Some(pad), MouseAction::Press) = (pad, mouse.action) {
            let now = cx.deck().now();
            cx.state.chosen = None;
            cx.strike_pad(pad as u8, Event::DEFAULT_VELOCITY, now);
        }
    }

    fn tick(cx: &mut Cx, _: Instant) -> bool {
        let mut struck = cx.takes().station.last.iter().flatten();
        cx.is_shown()
            && struck
                .any(|(_, at)| seconds_between(*at, cx.deck().now()) < 2.0 * pictures::GLOW_SECONDS)
    }

    fn settle(cx: &mut Cx) {
        let is_shown = cx.is_shown();
        cx.watch_pads(is_shown);
    }

    fn notice(cx: &mut Cx, notice: &Notice) {
        if let Notice::PadTask = notice {
            cx.display.shown = Self::INFO.name;
        }
    }
}

static COMMANDS: &[Command] = &[
    Command::new(
        "pads",
        "show the Hexapad's meters and the takes",
        |cx, _| cx.show(),
    )
    .keys(&[("F12", ""), ("^", "")]),
    Command::new(
        "trace-pad [PAD]",
        "choose the pad whose level is traced; with none, the last that was struck",
        trace_pad,
    ),
    Command::new(
        "pad-pictures",
        "on a small screen, change between the meters and the pictures",
        |cx, _| {
            cx.state.prefers_pictures ^= true;
            cx.show()
        },
    ),
];

fn trace_pad(cx: &mut Cx, args: &mut Args) -> Reply {
    cx.state.chosen = match args.is_empty() {
        true => None,
        false => Some(args.place(pictures::chosen_pad(cx), PADS)?),
    };
    cx.show()
}
