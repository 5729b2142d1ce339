//! Draws the mixer view: a strip for each track and one for the master, then the pictures of the sound.

use ratatui::layout::{Offset, Rect};

use super::fader::MixerValue;
use super::layout::{MixerLayout, MixerStrip};
use super::state::Cx;
use super::{meters, pictures, rack};
use crate::dsp::units::gain_to_db;
use crate::editor::instrument::dial::figure;
use crate::song::tables::mix;
use crate::views::widgets::{
    Bar, Ground, Painter, Role, columns_of, cursor_or, describe, first_names, fit, lines_of, size,
};

pub fn draw(cx: &mut Cx, pen: &mut Painter) {
    let area = cx.display.area;
    let layout = MixerLayout::of(cx);
    for (index, strip) in layout.strips.iter().enumerate() {
        if index == 0 || strip.track.is_none() {
            headings(cx, strip, area, pen);
        }
        name(cx, strip, area, pen);
        meters::strip(cx, strip, pen);
        for &(fader, place, bar) in &strip.faders {
            value(cx, fader, place, bar, pen);
        }
    }
    rack::draw::draw(cx, &layout.rack, pen);
    for &(knob, place, bar) in layout.rack.cards.iter().flat_map(|card| &card.knobs) {
        value(cx, knob, place, bar, pen);
    }
    if layout.rack.spectrum.height >= 4 && layout.rack.spectrum.width > 0 {
        pictures::spectrum(cx, layout.rack.spectrum, pen);
    }
    pen.scroll_bar(layout.list, &layout.tracks, cx.song().tracks.len());
    if cx.is_slow() {
        let both = Rect {
            width: area.width,
            ..layout.scope
        };
        let note = "meters, scope and spectrum rest on a slow link";
        pen.put(both, 0, 1, note, Role::Dim);
    } else if layout.scope.height >= 4 {
        meters::bridge(cx, layout.bridge, pen);
        pictures::scope(cx, layout.scope, pen);
        pictures::spectrum(cx, layout.spectrum, pen);
    }
    let chosen = MixerValue::chosen(cx);
    let owner = chosen
        .track
        .map_or("master", |track| &cx.song().tracks[track].name);
    let end = pen.put(layout.foot, 1, 0, fit(owner, 24).trim_end(), Role::Heading);
    let (param, is_fader) = (chosen.param(), chosen.in_decibels(cx.song()).is_some());
    let help = match is_fader {
        true => format!(
            "{}: 0 dB leaves it as it is (-inf to {:+.0} dB)",
            param.name,
            gain_to_db(param.max)
        ),
        false => describe(param),
    };
    pen.put_prose(layout.foot, end + 1, 0, &help, Role::Text);
}

fn headings(cx: &Cx, strip: &MixerStrip, view: Rect, pen: &mut Painter) {
    let above = |area: Rect| lines_of(area - Offset::new(0, 1), 0, 1);
    let limiter = cx.deck().status().limiter;
    match strip.track {
        _ if cx.is_slow() => {}
        Some(_) => _ = pen.put(above(strip.meter), 0, 0, "peak, dB", Role::Heading),
        None if limiter < 0.99 => {
            let text = format!("limiting {}", meters::decibels(limiter));
            pen.put(above(strip.meter), 0, 0, &text, Role::Error);
        }
        None => {}
    }
    for (fader, place, _) in &strip.faders {
        pen.put_short(above(*place), 0, 0, fader.param().name, Role::Heading);
    }
    let line = above(Rect {
        width: view.width,
        ..strip.name
    });
    if let (true, Some((_, first, _))) = (strip.more.0, strip.faders.first()) {
        pen.put(line, first.x.saturating_sub(1).into(), 0, "←", Role::Text);
    }
    if strip.more.1 {
        pen.put_right(line, 0, "→", Role::Text);
    }
}

/// A track that cannot be heard has its name in brackets.
fn name(cx: &Cx, strip: &MixerStrip, view: Rect, pen: &mut Painter) {
    let (tracks, area) = (&cx.song().tracks, strip.name);
    if MixerValue::chosen(cx).track == strip.track {
        let width = view.width;
        pen.ground(Rect { width, ..area }, Ground::CursorRow);
        pen.pointer(area, 0);
    }
    let effects = Vec::from_iter(
        cx.song()
            .inserts(strip.track)
            .map(|(_, insert)| insert.effect.name),
    );
    let mut area = area;
    if area.height > 1 {
        // A track's meter has one line, and the master's two.
        let room = strip.track.map_or(area, |_| area.union(strip.meter));
        let room = columns_of(room, 3, size(room).0.saturating_sub(4));
        let mut lists = (0..=effects.len())
            .rev()
            .map(|named| first_names(&effects, named));
        let list = lists.find(|list| list.len() <= size(room).0);
        pen.put(room, 0, 1, &list.unwrap_or_default(), Role::Dim);
    } else if !effects.is_empty() {
        pen.put_right(area, 0, "fx ", Role::Dim);
        area.width = area.width.saturating_sub(3);
    }
    let Some((index, track)) = strip.track.map(|index| (index, &tracks[index])) else {
        pen.put(area, 1, 0, "master", Role::Heading);
        return;
    };
    let digits = tracks.len().to_string().len();
    pen.put(area, 1, 0, &format!("{:>digits$}", index + 1), Role::Dim);
    let area = columns_of(area, 1 + digits, size(area).0.saturating_sub(2 + digits));

    let any_solo = tracks.iter().any(|track| track.mix.is_on(mix::SOLO));
    if track.mix.is_on(mix::MUTE) || any_solo && !track.mix.is_on(mix::SOLO) {
        let name = fit(&track.name, size(area).0.saturating_sub(3));
        pen.put(area, 1, 0, &format!("({})", name.trim_end()), Role::Dim);
    } else {
        let end = pen.put_short(area, 1, 0, &track.name, Role::Track(index));
        if cx.missing_sound(index).is_some() {
            pen.put(
                strip.name,
                usize::from(area.x - strip.name.x) + end,
                0,
                "!",
                Role::Error,
            );
        }
    }
}

fn value(cx: &Cx, fader: MixerValue, place: Rect, bar: Rect, pen: &mut Painter) {
    let (param, value) = (fader.param(), fader.value(cx.song()));
    let (text, role) = match (param.step(), value == param.default) {
        (Some(_), _) if fader.card.is_some() => (figure(param, value), Role::Value),
        (Some(_), true) => ("·".into(), Role::Dim),
        (Some(_), false) => (param.name.to_uppercase(), Role::Error),
        (None, is_default) => {
            let role = if is_default { Role::Dim } else { Role::Value };
            (
                fader
                    .in_decibels(cx.song())
                    .unwrap_or_else(|| figure(param, value)),
                role,
            )
        }
    };
    let is_beside = bar.width > 0 && bar.y == place.y;
    let room = usize::from(match is_beside {
        true => bar.x - place.x - 1,
        false => place.width,
    });
    let with_unit = format!("{text} {}", param.unit);
    let text = if with_unit.trim_end().len() <= room {
        with_unit
    } else {
        text
    };
    let role = cursor_or(fader == MixerValue::chosen(cx), role);
    pen.put(place, 0, 0, &fit(text.trim_end(), room), role);
    pen.bar(bar, Bar::of(param, value, fader.live(cx)));
}
