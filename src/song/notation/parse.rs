//! Text into cells.

use super::Scope;
use super::units::is_unit;
use super::values::*;
use crate::effects::{EFFECTS, EffectInfo};
use crate::song::insert::MASTER_PREFIX;
use crate::song::words::suggestion;
use crate::song::{
    Arpeggio, Cell, Condition, Ease, Event, Mark, MarkKind, Move, Span, Target, Trigger, limits,
};

pub(super) const EASES: [(&str, Ease); 3] = [
    ("in", Ease::In),
    ("out", Ease::Out),
    ("smooth", Ease::Smooth),
];

const FIELDS: [&str; 11] = [
    "vel", "delay", "len", "slide", "ratchet", "skip", "arp", "chance", "every", "played",
    "gesture",
];

/// The cell that `text` describes. The error has a line for each wrong word.
pub fn parse_cell(text: &str, scope: &Scope) -> Result<Cell, String> {
    let mut cell = Cell::default();
    let mut problems = Vec::new();
    let (mut rest, mut column, mut words) = (text.trim(), 0, 0);
    while !rest.is_empty() && problems.len() < 8 {
        if let Some(after) = rest.strip_prefix('|') {
            (rest, column) = (after.trim_start(), column + 1);
            continue;
        }
        if column >= limits::COLUMNS {
            return Err(format!("a cell holds at most {} events", limits::COLUMNS));
        }
        let (word, after) = rest.split_at(word_length(rest)?);
        let event = cell.column_mut(column);
        let before = event.words();
        problems.extend(add_word(event, word, scope).err());
        words += event.words() - before;
        if words > limits::CELL_WORDS {
            return Err(format!(
                "a cell holds at most {} moves and marks",
                limits::CELL_WORDS
            ));
        }
        rest = after.trim_start();
    }
    cell.trim();
    if problems.is_empty() {
        Ok(cell)
    } else {
        Err(problems.join("\n"))
    }
}

/// The words of one column.
pub fn parse_event(text: &str, scope: &Scope) -> Result<Event, String> {
    let mut events = parse_cell(text, scope)?.events;
    if events.len() > 1 {
        return Err("one event is expected here, with no `|`".into());
    }
    Ok(events.pop().unwrap_or_default())
}

/// The kind of effect that `name` names.
pub fn parse_effect(name: &str) -> Result<&'static EffectInfo, String> {
    if ["echo", "reverb"].contains(&name) {
        return Err(format!(
            "all tracks share one {name}; send to it with a track's `{name}` level"
        ));
    }
    let names: Vec<_> = EFFECTS.iter().map(|info| info.name).collect();
    parse_choice("effect", name, &names).map(|index| EFFECTS[index])
}

/// What the parameter `name` is in `scope`.
pub fn parse_target(name: &str, scope: &Scope) -> Result<Target, String> {
    scope.target(name).ok_or_else(|| {
        let mut words = FIELDS
            .into_iter()
            .chain(MarkKind::ALL.map(|(word, _)| word));
        if words.any(|word| word.eq_ignore_ascii_case(name)) {
            return format!("`{name}` is no parameter, but a word of a cell, as in `{name}=1`");
        }
        let Some((effect, param)) = name.rsplit_once('.') else {
            let params = scope
                .targets()
                .into_iter()
                .map(|target| target.param().name);
            let near = suggestion(
                name,
                params
                    .chain(FIELDS)
                    .chain(MarkKind::ALL.map(|(name, _)| name)),
            );
            let model = scope.instrument.patch.model.name;
            return format!("{model} has no parameter `{name}`{near}");
        };
        let effects = || scope.inserts().map(|insert| insert.effect);
        let lower = effect.to_lowercase();
        match effects().find(|known| [known.full_name(), known.name].contains(&lower.as_str())) {
            Some(known) => {
                let near = suggestion(param, known.info.params.iter().map(|param| param.name));
                format!("the effect {effect} has no parameter `{param}`{near}")
            }
            None => {
                let near = suggestion(effect, effects().map(|known| known.full_name()));
                format!("the track, its instrument and the song have no effect `{effect}`{near}")
            }
        }
    })
}

/// As [`parse_target`], for what a route can reach.
pub fn parse_route_target(name: &str, scope: &Scope) -> Result<Target, String> {
    let is_masters = name.starts_with(MASTER_PREFIX) && name.matches('.').count() > 1;
    let target = if is_masters {
        None
    } else {
        Some(parse_target(name, scope)?)
    };
    (target.filter(|target| target.takes_routes())).ok_or_else(|| {
        format!("a route cannot reach `{name}`, only the model and the track's mix and effects")
    })
}

/// The bytes up to the first space or `|` outside quotes.
fn word_length(text: &str) -> Result<usize, String> {
    let (mut quoted, mut escaped) = (false, false);
    for (at, letter) in text.char_indices() {
        match letter {
            _ if escaped => escaped = false,
            '\\' if quoted => escaped = true,
            '"' => quoted = !quoted,
            _ if !quoted && (letter == '|' || letter.is_whitespace()) => return Ok(at),
            _ => {}
        }
    }
    if quoted {
        Err("a closing `\"` is missing".into())
    } else {
        Ok(text.len())
    }
}

fn once<T>(field: &mut Option<T>, value: T, what: &str) -> Result<(), String> {
    match field.replace(value) {
        Some(_) => Err(format!(
            "an event has only one {what}; put `|` between events"
        )),
        None => Ok(()),
    }
}

pub(super) fn parse_trigger(word: &str) -> Option<Trigger> {
    (parse_note(word).map(Trigger::Note))
        .or_else(|| parse_pad(word).map(Trigger::Pad))
        .or_else(|| parse_choke(word))
        .or(word.eq_ignore_ascii_case("off").then_some(Trigger::Off))
        .or(word.eq_ignore_ascii_case("cut").then_some(Trigger::Cut))
}

fn parse_choke(word: &str) -> Option<Trigger> {
    let (stem, number) = word.split_at_checked("choke".len())?;
    stem.eq_ignore_ascii_case("choke")
        .then(|| parse_pad(&format!("pad{number}")))?
        .map(Trigger::Choke)
}

fn add_word(event: &mut Event, word: &str, scope: &Scope) -> Result<(), String> {
    if let Some(at) = word.find(['=', '>']) {
        let (name, value) = (word[..at].to_lowercase(), &word[at + 1..]);
        if word[at..].starts_with('=') {
            return add_field(event, &name, value, scope);
        }
        event.moves.push(parse_move(&name, value, scope)?);
        Ok(())
    } else if let Some(trigger) = parse_trigger(word) {
        once(&mut event.trigger, trigger, "note, pad or `off`")
    } else if word.eq_ignore_ascii_case("legato") {
        once(&mut event.slide, Span::Rows(0.0), "slide")
    } else if word == "." {
        Ok(())
    } else {
        articulate(event, word, scope)
    }
}

fn articulate(event: &mut Event, word: &str, scope: &Scope) -> Result<(), String> {
    let name = word.to_lowercase();
    if scope.knows(&name) {
        return once(&mut event.articulation, name.into(), "phase or gesture");
    }
    let model = scope.instrument.patch.model.name;
    Err(if note_number(word).is_some() {
        format!("`{word}` is out of range; notes go from C--1 to G9")
    } else if name
        .strip_prefix("pad")
        .is_some_and(|number| number.parse::<u32>().is_ok())
    {
        format!("there is no `{word}`; pads go from pad1 to pad10")
    } else if is_unit(word) {
        format!("in a cell, `{word}` follows its number with no space")
    } else if FIELDS.contains(&name.as_str()) || scope.target(word).is_some() {
        format!("`{word}` needs a value, as in `{name}=1`, with no spaces")
    } else {
        let words = scope.articulations().into_iter();
        let near = suggestion(word, words.chain(["off", "cut", "legato"]));
        format!("`{word}` is not a note or a word that {model} knows{near}")
    })
}

fn add_field(event: &mut Event, name: &str, text: &str, scope: &Scope) -> Result<(), String> {
    let count = |most: u8| parse_whole(name, text, 1..=most.into()).map(|count| count as u8);
    let span = || time(name, text, scope);
    match name {
        "vel" if text.ends_with('%') => {
            let velocity = (127.0 * parse_within(name, text, 0.0..=1.0)?)
                .round()
                .max(1.0);
            once(&mut event.velocity, velocity as u8, name)
        }
        "vel" => once(&mut event.velocity, count(127)?, name),
        "ratchet" => once(&mut event.ratchet, count(limits::RATCHET)?, name),
        "delay" => once(&mut event.delay, span()?, name),
        "len" => once(&mut event.len, span()?, name),
        "slide" => once(&mut event.slide, span()?, name),
        "played" => once(&mut event.played, span()?, name),
        "skip" => {
            let seconds = parse_in(
                name,
                text,
                "s",
                -limits::CLIP_SECONDS..=limits::CLIP_SECONDS,
            )?;
            once(&mut event.skip, seconds, name)
        }
        "chance" => {
            let chance = parse_within(name, text, 0.0..=1.0)?;
            once(&mut event.chance, chance as f32, name)
        }
        "arp" => once(&mut event.arpeggio, Arpeggio::parse(text)?, name),
        "every" => once(&mut event.every, parse_condition(text)?, name),
        "gesture" => articulate(event, &unquote(text)?, scope),
        _ => {
            if let Some(&(_, kind)) = MarkKind::ALL.iter().find(|(mark, _)| *mark == name) {
                event.marks.push(parse_mark(name, kind, text)?);
            } else {
                let target = parse_target(name, scope)?;
                let value = parse_value(target.param(), text)?;
                event.moves.push(Move::set(target, value));
            }
            Ok(())
        }
    }
}

fn parse_mark(name: &str, kind: MarkKind, text: &str) -> Result<Mark, String> {
    let text = unquote(text)?;
    let mark = Mark { kind, text };
    match kind {
        MarkKind::OffVelocity | MarkKind::Order | MarkKind::OffOrder => {
            parse_whole(name, &mark.text, 0..=127).map(|_| mark)
        }
        MarkKind::Midi | MarkKind::Bytes if mark.bytes().is_none() => Err(format!(
            "{name} takes bytes in hexadecimal, as in `{name}=\"F0 7E 7F 09 01 F7\"`"
        )),
        _ => Ok(mark),
    }
}

/// A span within the range of the field `name`.
fn time(name: &str, text: &str, scope: &Scope) -> Result<Span, String> {
    let rows_a_second = scope.tempo / 60.0 * f64::from(scope.grid.rows_per_beat);
    let span = parse_span(text, rows_a_second).map_err(|cause| format!("{name}: {cause}"))?;
    let rows = span.rows(scope.grid);
    let rule = match name {
        _ if rows.abs() > limits::SPAN_ROWS => format!("the limit is {} rows", limits::SPAN_ROWS),
        "delay" if rows <= -1.0 => "an event comes less than a row early".into(),
        "delay" | "played" => return Ok(span),
        _ if rows < 0.0 => "it cannot be negative".into(),
        _ => return Ok(span),
    };
    Err(format!("{name} {text} is out of range; {rule}"))
}

fn parse_condition(text: &str) -> Result<Condition, String> {
    let (nth, of) = text.split_once(':').unwrap_or((text, text));
    let of = parse_whole("every", of, 1..=255)? as u8;
    let nth = parse_whole("every", nth, 1..=of.into())? as u8;
    Ok(Condition { nth, of })
}

fn parse_move(name: &str, text: &str, scope: &Scope) -> Result<Move, String> {
    let target = parse_target(name, scope)?;
    let (value, rest) = (text.split_once('/'))
        .ok_or_else(|| format!("a move needs its rows, as in `{name}>{text}/16`"))?;
    let (over, ease) = match rest.split_once(':') {
        Some((over, ease)) => (
            over,
            EASES[parse_choice("curve", ease, &EASES.map(|(name, _)| name))?].1,
        ),
        None => (rest, Ease::Straight),
    };
    let value = parse_value(target.param(), value)?;
    Ok(Move {
        target,
        value,
        over: Some(time("a move's length", over, scope)?),
        ease,
    })
}

fn unquote(text: &str) -> Result<String, String> {
    if !text.starts_with('"') {
        return Ok(text.to_owned());
    }
    serde_json::from_str(text).map_err(|_| {
        format!("{text} is not well quoted; write \\\" for a quote and \\\\ for a backslash")
    })
}
