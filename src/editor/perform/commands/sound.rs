//! The commands that choose the sound card and how it runs.

use crate::editor::Command;
use crate::render::flags::parse_rate;

pub static SOUND: &[Command] = &[
    Command::new(
        "device [NAME]",
        "say how the sound card is, or move to another",
        |editor, args| match args.rest() {
            "" => editor.report_device(),
            name => editor.choose_device(name),
        },
    ),
    Command::new(
        "rate HZ",
        "change the sound card's sample rate",
        |editor, args| {
            let text = args.amount()?;
            // What is no rate may still be a word that the setting knows.
            let rate = parse_rate(text).map_or(text.into(), |hz| hz.to_string());
            editor.change_device("rate", &rate, |now, chosen| now.rate_hz = chosen.rate_hz)
        },
    ),
    Command::new(
        "buffer FRAMES",
        "change the sound card's period, the frames of one callback",
        |editor, args| {
            editor.change_device("buffer", args.word()?, |now, chosen| {
                now.buffer_frames = chosen.buffer_frames
            })
        },
    ),
    Command::new(
        "speakers NUMBER",
        "play in stereo, or on a ring of speakers",
        |editor, args| {
            editor.change_device("speakers", args.word()?, |now, chosen| {
                now.speakers = chosen.speakers
            })
        },
    ),
];
