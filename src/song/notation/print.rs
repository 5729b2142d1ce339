//! Cells into text.

use super::parse::{EASES, parse_trigger};
use super::values::*;
use crate::song::yaml::double_quoted;
use crate::song::{Cell, Event, MarkKind, Move, Span, Trigger};

pub fn print_cell(cell: &Cell) -> String {
    let events: Vec<_> = cell.events.iter().map(print_event).collect();
    events.join(" | ")
}

/// The words of one column, or `.` for none.
pub fn print_event(event: &Event) -> String {
    let mut words = Vec::new();
    let time = |name: &str, span: Span| format!("{name}={}", print_span(span));
    words.extend(event.trigger.map(|trigger| match trigger {
        Trigger::Note(note) => note_name(note),
        Trigger::Off => "off".into(),
        Trigger::Cut => "cut".into(),
        Trigger::Pad(pad) => pad_name(pad),
        Trigger::Choke(pad) => format!("choke{}", pad + 1),
    }));
    words.extend(event.velocity.map(|velocity| format!("vel={velocity}")));
    words.extend(event.articulation.as_deref().map(print_articulation));
    words.extend(event.len.map(|span| time("len", span)));
    words.extend(event.delay.map(|span| time("delay", span)));
    words.extend(event.slide.map(|span| {
        if span == Span::Rows(0.0) {
            "legato".into()
        } else {
            time("slide", span)
        }
    }));
    words.extend(event.ratchet.map(|strokes| format!("ratchet={strokes}")));
    words.extend(event.skip.map(|seconds| format!("skip={seconds}s")));
    words.extend(event.arpeggio.map(|steps| format!("arp={steps}")));
    words.extend(event.chance.map(|chance| format!("chance={chance}")));
    words.extend(event.every.map(|every| {
        if every.nth == every.of {
            format!("every={}", every.of)
        } else {
            format!("every={}:{}", every.nth, every.of)
        }
    }));
    words.extend(event.played.map(|span| time("played", span)));
    words.extend(event.moves.iter().map(print_move));
    for mark in &event.marks {
        let name = MarkKind::ALL.iter().find(|(_, kind)| *kind == mark.kind);
        words.extend(name.map(|(name, _)| format!("{name}={}", quote(&mark.text))));
    }
    if words.is_empty() {
        ".".into()
    } else {
        words.join(" ")
    }
}

/// `r=3.6`, or `r>3.99/16:in`.
pub fn print_move(change: &Move) -> String {
    let param = change.target.param();
    let value = print_value(param, change.value);
    let Some(over) = change.over else {
        return format!("{}={value}", param.name);
    };
    let ease = EASES.iter().find(|(_, ease)| *ease == change.ease);
    let ease = ease.map(|(name, _)| format!(":{name}")).unwrap_or_default();
    format!("{}>{value}/{}{ease}", param.name, print_span(over))
}

/// The bare name, unless that would read as another word.
fn print_articulation(name: &str) -> String {
    if is_bare(name) && parse_trigger(name).is_none() && !["legato", "."].contains(&name) {
        name.to_owned()
    } else {
        format!("gesture={}", quote(name))
    }
}

fn is_bare(text: &str) -> bool {
    !text.is_empty()
        && text
            .chars()
            .all(|letter| letter.is_alphanumeric() || "#/-_.".contains(letter))
}

fn quote(text: &str) -> String {
    if is_bare(text) {
        text.to_owned()
    } else {
        double_quoted(text)
    }
}
