//! Draws the mixer view: a strip for each track and one for the master, then the pictures of the sound.

mod meters;
mod pictures;

use ratatui::layout::Rect;

use super::panel::{Bar, Pen, marked};
use super::{Canvas, Ground, Role, fit};
use crate::editor::Editor;
use crate::editor::mixer::{Fader, Layout, Strip};
use crate::editor::panel::{Zone, describe, figure};
use crate::song::tables::mix;

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (layout, pen) = (Layout::of(editor), &mut Pen::new(editor, area, canvas));
    for (index, strip) in layout.strips.iter().enumerate() {
        if index == 0 || strip.track.is_none() {
            headings(editor, strip, pen);
        }
        name(editor, strip, pen);
        meters::strip(editor, strip, pen);
        for &(fader, place, bar) in &strip.faders {
            value(editor, fader, place, bar, pen);
        }
    }
    pen.scroll_bar(layout.list, &layout.tracks, editor.song().tracks.len());
    if editor.terminal.low_bandwidth {
        let both = Zone {
            width: layout.foot.width,
            ..layout.scope
        };
        let note = "meters, scope and spectrum rest on a slow link";
        pen.put(both, 0, 1, note, Role::Dim);
    } else if layout.scope.height >= 4 {
        meters::bridge(editor, layout.bridge, pen);
        pictures::scope(editor, layout.scope, pen);
        pictures::spectrum(editor, layout.spectrum, pen);
    }
    let chosen = Fader::chosen(editor);
    let owner = chosen
        .track
        .map_or("master", |track| &editor.song().tracks[track].name);
    let end = pen.put(layout.foot, 1, 0, fit(owner, 24).trim_end(), Role::Heading);
    pen.put_short(
        layout.foot,
        end + 1,
        0,
        &describe(chosen.param()),
        Role::Text,
    );
}

fn headings(editor: &Editor, strip: &Strip, pen: &mut Pen) {
    let above = |zone: Zone| Zone {
        y: zone.y.saturating_sub(1),
        height: 1,
        ..zone
    };
    let limiter = editor.deck.status().limiter;
    match strip.track {
        _ if editor.terminal.low_bandwidth => {}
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
    let line = Zone {
        x: 0,
        width: editor.size.0.into(),
        ..above(strip.name)
    };
    if let (true, Some((_, first, _))) = (strip.more.0, strip.faders.first()) {
        pen.put(line, first.x.saturating_sub(1), 0, "←", Role::Text);
    }
    if strip.more.1 {
        pen.put_right(line, 0, "→", Role::Text);
    }
}

/// A track that cannot be heard has its name in brackets.
fn name(editor: &Editor, strip: &Strip, pen: &mut Pen) {
    let (tracks, mut zone) = (&editor.song().tracks, strip.name);
    if Fader::chosen(editor).track == strip.track {
        pen.ground(
            Zone {
                width: usize::from(editor.size.0),
                ..zone
            },
            Ground::CursorRow,
        );
        pen.pointer(zone, 0);
    }
    zone.take_right(1);
    let Some((index, track)) = strip.track.map(|index| (index, &tracks[index])) else {
        pen.put(zone, 1, 0, "master", Role::Heading);
        return;
    };
    let digits = tracks.len().to_string().len();
    pen.put(
        zone.take_left(1 + digits),
        1,
        0,
        &format!("{:>digits$}", index + 1),
        Role::Dim,
    );
    let any_solo = tracks.iter().any(|track| track.mix.is_on(mix::SOLO));
    if track.mix.is_on(mix::MUTE) || any_solo && !track.mix.is_on(mix::SOLO) {
        let name = fit(&track.name, zone.width.saturating_sub(3));
        pen.put(zone, 1, 0, &format!("({})", name.trim_end()), Role::Dim);
    } else {
        pen.put_short(zone, 1, 0, &track.name, Role::Track(index));
    }
}

fn value(editor: &Editor, fader: Fader, place: Zone, bar: Zone, pen: &mut Pen) {
    let (param, value) = (fader.param(), fader.value(editor.song()));
    let (text, role) = match (param.step(), value == param.default) {
        (Some(_), true) => ("·".into(), Role::Dim),
        (Some(_), false) => (param.name.to_uppercase(), Role::Error),
        (None, is_default) => {
            let role = if is_default { Role::Dim } else { Role::Value };
            (figure(param, value), role)
        }
    };
    let room = if bar.width > 0 && bar.y == place.y {
        bar.x - place.x - 1
    } else {
        place.width
    };
    let with_unit = format!("{text} {}", param.unit);
    let text = if with_unit.trim_end().len() <= room {
        with_unit
    } else {
        text
    };
    let role = marked(fader == Fader::chosen(editor), role);
    pen.put(place, 0, 0, &fit(text.trim_end(), room), role);
    pen.bar(bar, Bar::of(param, value, fader.live(editor)));
}
