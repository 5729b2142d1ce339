//! Draws the instrument view: its knobs, the pictures of its model, and the presets.

pub mod chart;

use ratatui::layout::Rect;

use super::panel::{Bar, Pen, marked};
use super::{Canvas, Ground, Role, fit};
use crate::editor::Editor;
use crate::editor::instrument::{self, Knob, Layout, Line, List, Slot, pictures, shown};
use crate::editor::panel::{Zone, describe, figure};
use crate::song::Target;

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (layout, pen) = (Layout::of(editor), &mut Pen::new(editor, area, canvas));
    head(editor, layout.head, pen);
    knobs(editor, &layout, pen);
    presets(editor, &layout.preset_list, pen);
    pen.title(layout.kit_title, 0, "kit");
    for (key, zone) in &layout.kit {
        let name = key.map_or("rest".into(), |key| key.name());
        let is_shown = *key == instrument::kit_key(editor);
        pen.put(*zone, 0, 0, &name, marked(is_shown, Role::Note));
    }
    charts(editor, layout.pictures, pen);
    pen.put_short(layout.foot, 1, 0, &help(editor, &layout), Role::Text);
}

fn head(editor: &Editor, mut zone: Zone, pen: &mut Pen) {
    let (song, state, instrument) = (editor.song(), &editor.instrument, shown(editor));
    let track = &song.tracks[editor.cursor.track];
    let is_changed = instrument::saved(editor).is_some_and(|saved| saved != instrument);
    let (name, (status, role)) = match state.preset.and_then(|at| state.presets.get(at)) {
        Some(preset) => (&preset.name, ("trying a preset", Role::Playing)),
        None if instrument::is_comparing(editor) => {
            (&track.instrument, ("B: AS SAVED", Role::Error))
        }
        None if is_changed => (&track.instrument, ("A: changed", Role::Articulation)),
        None => (&track.instrument, ("", Role::Text)),
    };
    pen.put(zone.take_right(status.len() + 2), 1, 0, status, role);
    let place = format!(
        "track {} {}",
        editor.cursor.track + 1,
        fit(&track.name, 16).trim_end()
    );
    let mut x = pen.put(zone, 1, 0, &format!("{place} →"), Role::Text);
    x = pen.put_short(zone, x + 1, 0, name, Role::Heading);
    let sharing = song
        .tracks
        .iter()
        .filter(|other| other.instrument == track.instrument)
        .count();
    if sharing > 1 && state.preset.is_none() {
        x = pen.put(
            zone,
            x + 1,
            0,
            &format!("(on {sharing} tracks)"),
            Role::Text,
        );
    }
    if !instrument.kit.is_empty() {
        let key = instrument::kit_key(editor).map_or("the rest".into(), |key| key.name());
        x = pen.put(
            zone,
            x + 2,
            0,
            &format!("patch for {key}"),
            Role::Articulation,
        );
    }
    let about = if instrument.about.is_empty() {
        instrument.patch.model.help
    } else {
        &instrument.about
    };
    pen.put_short(zone, x + 2, 0, about, Role::Dim);
}

/// Draws a list's headings and scroll bar, and has `item` draw the rest, each on a line of its own.
fn list<'a>(
    list: &List,
    heading: impl Fn(usize) -> &'a str,
    mut item: impl FnMut(usize, Zone, &mut Pen),
    pen: &mut Pen,
) {
    let mut lines = list.zone;
    lines.take_right(2);
    for line in &list.lines[list.shown.clone()] {
        let zone = lines.take_top(1);
        match *line {
            Line::Heading(at) => pen.title(
                Zone {
                    x: zone.x + 1,
                    width: zone.width.saturating_sub(1),
                    ..zone
                },
                0,
                heading(at),
            ),
            Line::Item(at) => item(at, zone, pen),
            Line::Blank => {}
        }
    }
    pen.scroll_bar(list.zone, &list.shown, list.lines.len());
}

fn live_value(editor: &Editor, knob: &Knob) -> Option<f64> {
    let Slot::Param(index) = knob.slot else {
        return None;
    };
    Some(instrument::live_values(editor)?[index]).filter(|live| *live != knob.value)
}

fn knobs(editor: &Editor, layout: &Layout, pen: &mut Pen) {
    let (key, is_trying) = (
        instrument::kit_key(editor),
        editor.instrument.preset.is_some(),
    );
    let saved = instrument::saved(editor).filter(|_| !is_trying);
    let saved = saved.map(|saved| instrument::knobs(editor.song(), saved, key));
    let item = |at: usize, zone: Zone, pen: &mut Pen| {
        let (knob, is_chosen) = (&layout.knobs[at], at == layout.chosen && !is_trying);
        let before = saved
            .iter()
            .flatten()
            .find(|old| old.slot == knob.slot && old.group == knob.group);
        let before = before.filter(|old| old.text() != knob.text());
        if is_chosen {
            pen.ground(zone, Ground::CursorRow);
            pen.pointer(zone, 0);
        }
        pen.put(
            zone,
            1,
            0,
            &fit(knob.param.name, 13),
            marked(is_chosen, Role::Text),
        );
        let is_routed = |target: Target| {
            matches!(knob.slot, Slot::Param(_)) && target.param().name == knob.param.name
        };
        if shown(editor)
            .routes
            .iter()
            .any(|route| is_routed(route.target))
        {
            pen.put(zone, 14, 0, "~", Role::Playing);
        }
        if before.is_some() {
            pen.put(zone, 15, 0, "*", Role::Articulation);
        }
        let text = knob.text().trim_end().to_owned();
        if knob.is_idle(instrument::patch_of(shown(editor), key)) {
            pen.put_short(zone, 16, 0, &format!("({text})"), Role::Dim);
            return;
        }
        let end = pen.put_short(zone, 16, 0, &text, Role::Value);
        if knob.names.is_empty() {
            let saved = before.map(|old| knob.param.position(old.value));
            let bar = Bar {
                saved,
                ..Bar::of(&knob.param, knob.value, live_value(editor, knob))
            };
            pen.bar(
                Zone {
                    y: zone.y,
                    height: 1,
                    ..layout.bars
                },
                bar,
            );
        } else if is_chosen {
            pen.put(zone, end + 1, 0, "←→", Role::Dim);
        }
    };
    list(&layout.knob_list, |at| &layout.knobs[at].group, item, pen);
}

fn presets(editor: &Editor, shelf: &List, pen: &mut Pen) {
    let state = &editor.instrument;
    let item = |at: usize, zone: Zone, pen: &mut Pen| {
        let (preset, is_tried) = (&state.presets[at], state.preset == Some(at));
        if is_tried {
            pen.pointer(zone, 0);
        }
        let end = pen.put(
            zone,
            2,
            0,
            &fit(&preset.name, 15),
            marked(is_tried, Role::Text),
        );
        match &preset.instrument {
            _ if preset.is_own => _ = pen.put(zone, end, 0, "yours", Role::Articulation),
            Ok(instrument) if zone.width > 30 => {
                _ = pen.put_short(zone, end + 1, 0, &instrument.about, Role::Dim)
            }
            _ => {}
        }
    };
    list(shelf, |at| state.presets[at].family(), item, pen);
}

/// The model's picture, and below it the spectrum and the waveform as room allows.
fn charts(editor: &Editor, mut zone: Zone, pen: &mut Pen) {
    if zone.width < 20 || zone.height < 6 {
        return;
    }
    let mut below = zone.take_bottom(if zone.height < 19 {
        0
    } else {
        (zone.height / 3).max(7)
    });
    zone.take_bottom(usize::from(zone.height > 20));
    chart::draw(&pictures::of_model(editor, chart::dots(zone)), zone, pen);
    if below.height > 0 {
        let [spectrum, wave] = &*pictures::of_sound(editor);
        if below.width >= 64 {
            chart::draw(wave, below.take_right(below.width * 2 / 5), pen);
            below.take_right(2);
        }
        chart::draw(spectrum, below, pen);
    }
}

fn help(editor: &Editor, layout: &Layout) -> String {
    let knob = &layout.knobs[layout.chosen];
    match live_value(editor, knob) {
        _ if editor.instrument.preset.is_some() => shown(editor).about.clone(),
        Some(live) => format!(
            "{}, now {}",
            describe(&knob.param),
            figure(&knob.param, live)
        ),
        None if knob.names.is_empty() => describe(&knob.param),
        None => format!("{}: {}", knob.param.name, knob.param.help),
    }
}
