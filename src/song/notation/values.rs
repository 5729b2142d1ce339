//! The smallest pieces of the notation: notes, pads, times and parameter values.

use std::ops::RangeInclusive;

use super::units::{GAIN, parse_amount, parse_number, split_unit};
use crate::dsp::units::gain_to_db;
use crate::param::{Curve, Param, SWITCH};
use crate::song::tables::{global, mix};
use crate::song::words::{same_name, suggestion};
use crate::song::{Meter, PADS, Span, Target};

/// A note's name. The lowest octave is `--1`, because `C-1` is how trackers write C1.
pub fn note_name(note: u8) -> String {
    const NAMES: [&str; 12] = [
        "C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B",
    ];
    let name = NAMES[usize::from(note % 12)];
    match note / 12 {
        0 => format!("{name}--1"),
        octave => format!("{name}{}", octave - 1),
    }
}

/// The number that `text` would have as a note, on the keyboard or off it.
pub(super) fn note_number(text: &str) -> Option<i32> {
    let mut letters = text.chars();
    let letter = letters.next().filter(char::is_ascii_alphabetic)?;
    let step = "c d ef g a b".find(letter.to_ascii_lowercase())?;
    let rest = letters.as_str();
    let (shift, rest) = (rest.strip_prefix(['#', '♯']).map(|rest| (1, rest)))
        .or(rest.strip_prefix(['b', 'B', '♭']).map(|rest| (-1, rest)))
        .unwrap_or((0, rest));
    let octave: i8 = rest.strip_prefix('-').unwrap_or(rest).parse().ok()?;
    Some(12 * (i32::from(octave) + 1) + step as i32 + shift)
}

/// The note written as `C4`, `C-4`, `F#3`, `F♯3` or `Gb3`.
pub fn parse_note(text: &str) -> Option<u8> {
    u8::try_from(note_number(text)?)
        .ok()
        .filter(|note| *note < 128)
}

/// The index, from 0, in a name such as `macro3` that is `stem` and a number from 1 to `count`.
pub fn parse_numbered(text: &str, stem: &str, count: usize) -> Option<u8> {
    let (start, number) = text.split_at_checked(stem.len())?;
    let index = number.parse::<u8>().ok()?.checked_sub(1)?;
    (start.eq_ignore_ascii_case(stem) && usize::from(index) < count).then_some(index)
}

/// The index of `pad1` to `pad10`.
pub fn parse_pad(text: &str) -> Option<u8> {
    parse_numbered(text, "pad", PADS)
}

/// The name of the pad at this index.
pub fn pad_name(pad: u8) -> String {
    format!("pad{}", pad + 1)
}

/// A value for `name`, within `range`. It has no unit, but may be written as a percentage.
pub fn parse_within(name: &str, text: &str, range: RangeInclusive<f64>) -> Result<f64, String> {
    parse_in(name, text, "", range)
}

/// A value for `name` in `unit`, within `range`. It may be written in any unit of the same kind.
pub fn parse_in(
    name: &str,
    text: &str,
    unit: &str,
    range: RangeInclusive<f64>,
) -> Result<f64, String> {
    let number = parse_amount(text, unit).map_err(|cause| format!("{name}: {cause}"))?;
    if range.contains(&number) {
        return Ok(number);
    }
    let (min, max) = range.into_inner();
    let range = match (unit, split_unit(text).1) {
        (GAIN, typed) if typed.eq_ignore_ascii_case("dB") => {
            let floored = |gain| (gain_to_db(gain) * 10.0).floor() / 10.0;
            format!("{} to {} dB", floored(min), floored(max))
        }
        (GAIN | "", _) => format!("{min} to {max}"),
        _ => format!("{min} to {max} {unit}"),
    };
    Err(format!(
        "{name} {text} is out of range; it goes from {range}"
    ))
}

/// A whole number for `name`, within `range`.
pub fn parse_whole(name: &str, text: &str, range: RangeInclusive<u32>) -> Result<u32, String> {
    let (min, max) = range.into_inner();
    parse_number(text).map_err(|cause| format!("{name}: {cause}"))?;
    let number = parse_within(name, text, min.into()..=max.into())?;
    if number.fract() != 0.0 {
        return Err(format!("{name} {text} is not a whole number"));
    }
    Ok(number as u32)
}

/// `on`, `yes`, `true` or `1`, or their opposites.
pub fn parse_switch(name: &str, text: &str) -> Result<bool, String> {
    match text.trim().to_lowercase().as_str() {
        "on" | "yes" | "true" | "1" => Ok(true),
        "off" | "no" | "false" | "0" => Ok(false),
        _ => Err(format!("{name} is `on` or `off`, not `{text}`")),
    }
}

/// The index of `text` among the `names` that a `kind` of thing may have.
pub fn parse_choice(kind: &str, text: &str, names: &[&str]) -> Result<usize, String> {
    (names.iter().position(|name| same_name(name, text)))
        .ok_or_else(|| format!("there is no {kind} `{text}`{}", suggestion(text, names)))
}

fn unit_of(param: &Param) -> &'static str {
    if param.is_gain { GAIN } else { param.unit }
}

/// What a route adds to `param` at the end called `name`, `low` or `high`. On a gain, decibels say
/// where the default ends up.
pub fn parse_offset(name: &str, text: &str, param: &Param) -> Result<f64, String> {
    let amount = parse_in(name, text, unit_of(param), -1e6..=1e6)?;
    let is_level = param.is_gain && text.trim().to_lowercase().ends_with("db");
    Ok(match is_level {
        true => ((amount - param.default) * 1e6).round() / 1e6,
        false => amount,
    })
}

/// A value that `param` allows. Nothing is clamped or rounded.
pub fn parse_value(param: &Param, text: &str) -> Result<f64, String> {
    let name = param.name;
    match param.curve {
        Curve::Choice(names) if names == SWITCH => parse_switch(name, text).map(f64::from),
        Curve::Choice(names)
            if names.starts_with(SWITCH)
                && let Ok(is_on) = parse_switch(name, text) =>
        {
            Ok(is_on.into())
        }
        Curve::Choice(names) => parse_choice(name, text, names).map(|index| index as f64),
        _ => {
            // A ratio may be written as 4:1.
            let text = text
                .strip_suffix(":1")
                .filter(|_| name.ends_with("ratio"))
                .unwrap_or(text);
            let value = parse_in(name, text, unit_of(param), param.min..=param.max)?;
            let nearest = param.nearest(value);
            if (nearest - value).abs() > 1e-9 {
                return Err(format!(
                    "{name} {text} lies between two steps; the nearest is {nearest}"
                ));
            }
            Ok(value)
        }
    }
}

/// A choice's name, or the shortest number that reads back exactly.
pub fn print_value(param: &Param, value: f64) -> String {
    match param.curve {
        Curve::Choice(names) => names[param.nearest(value) as usize].replace(' ', "-"),
        _ => value.to_string(),
    }
}

/// A fader is stored as a factor, and shown in decibels. Any other target gives nothing.
pub fn print_fader(target: Target, value: f64) -> Option<String> {
    let is_fader = matches!(
        target,
        Target::Mix(mix::VOLUME) | Target::Global(global::MASTER)
    );
    is_fader.then(|| match gain_to_db(value) {
        ..-99.0 => "-inf dB".into(),
        -0.05..0.05 => "0 dB".into(),
        db @ -9.95..9.95 => format!("{db:+.1} dB"),
        db => format!("{db:+.0} dB"),
    })
}

/// Rows, as `0.5`; ticks, as `120t`; or a time, as `250ms`, which becomes rows.
pub fn parse_span(text: &str, rows_a_second: f64) -> Result<Span, String> {
    match text.strip_suffix(['t', 'T']) {
        Some(ticks) => (ticks.parse().map(Span::Ticks))
            .map_err(|_| format!("`{text}` is not a whole number of ticks")),
        None if split_unit(text).1.is_empty() => parse_number(text).map(Span::Rows),
        None => {
            let rows = parse_amount(text, "s")? * rows_a_second;
            Ok(Span::Rows((rows * 1e5).round() / 1e5))
        }
    }
}

pub fn print_span(span: Span) -> String {
    match span {
        Span::Rows(rows) => rows.to_string(),
        Span::Ticks(ticks) => format!("{ticks}t"),
    }
}

/// A time signature, such as `6/8`.
pub fn parse_meter(text: &str) -> Result<Meter, String> {
    let number = |text: &str| text.trim().parse::<u8>().ok();
    (text.split_once('/'))
        .and_then(|(count, unit)| number(count).zip(number(unit)))
        .map(|(count, unit)| Meter { count, unit })
        .filter(|meter| meter.count > 0 && meter.unit.is_power_of_two())
        .ok_or_else(|| format!("`{text}` is not a meter such as 4/4 or 6/8"))
}

pub fn print_meter(meter: Meter) -> String {
    format!("{}/{}", meter.count, meter.unit)
}
