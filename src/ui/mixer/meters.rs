//! Peak meters that span 60 dB, each with a mark at its held peak and the figure of its highest.

use crate::editor::Editor;
use crate::editor::mixer::{Hold, Strip};
use crate::editor::panel::Zone;
use crate::ui::panel::{Pen, marked};
use crate::ui::{Role, fit, level, meter_share};

pub fn decibels(amplitude: f32) -> String {
    match 20.0 * amplitude.log10() {
        ..-60.0 => String::new(),
        over @ 0.05.. => format!("+{over:.1}"),
        under => format!("{under:.1}"),
    }
}

/// The present peak and the hold of a track, or of each side of the master.
fn readings(editor: &Editor, track: Option<usize>) -> Vec<(f32, Hold)> {
    let (status, meters) = (editor.deck.status(), &editor.mixer.meters);
    match track {
        _ if editor.terminal.low_bandwidth => Vec::new(),
        Some(track) => vec![(
            status.tracks.get(track).map_or(0.0, |now| now.peak),
            meters.tracks.get(track).copied().unwrap_or_default(),
        )],
        None => status.peaks.into_iter().zip(meters.master).collect(),
    }
}

fn heat(peak: f32) -> Role {
    match peak {
        ..0.5 => Role::Playing,
        ..=1.0 => Role::Value,
        _ => Role::Error,
    }
}

/// The last of `size` characters that a peak reaches.
fn reach(peak: f32, size: usize) -> Option<usize> {
    ((meter_share(peak) * size as f32).ceil() as usize).checked_sub(1)
}

pub fn strip(editor: &Editor, strip: &Strip, pen: &mut Pen) {
    let mut zone = strip.meter;
    zone.take_right(1);
    let figures = zone.take_right(6);
    for (y, (peak, hold)) in readings(editor, strip.track).into_iter().enumerate() {
        pen.put(zone, 0, y, &"·".repeat(zone.width), Role::Faint);
        if let Some(x) = reach(hold.held, zone.width) {
            pen.put(zone, x, y, "│", heat(hold.held));
        }
        let lit = reach(peak, zone.width).map_or(0, |last| last + 1);
        pen.put(zone, 0, y, &"■".repeat(lit), heat(peak));
        let role = if hold.highest > 1.0 {
            Role::Error
        } else {
            Role::Text
        };
        pen.put_right(figures, y, &decibels(hold.highest), role);
    }
}

/// A column that is `share` of the zone's height, in eighths of a character.
pub fn column(zone: Zone, share: f32, role: Role, pen: &mut Pen) {
    let tall = share * zone.height as f32;
    for (up, y) in (0..tall.ceil() as usize).zip((0..zone.height).rev()) {
        let glyphs = level(tall - up as f32).to_string().repeat(zone.width);
        pen.put(zone, 0, y, &glyphs, role);
    }
}

/// Tall meters side by side: the tracks that fit, then the master.
pub fn bridge(editor: &Editor, mut zone: Zone, pen: &mut Pen) {
    let tracks = &editor.song().tracks;
    pen.title(zone.take_top(1), 0, "levels");
    zone.take_bottom(1);
    let mut names = zone.take_bottom(1);
    let scale = zone.take_left(4);
    names.take_left(4);
    for down in (0..60).step_by(12) {
        let y = down * zone.height / 60;
        pen.put(scale, 0, y, &format!("{:>3}", -(down as i32)), Role::Dim);
        pen.put(zone, 0, y, &"· ".repeat(zone.width / 2), Role::Faint);
    }
    let width = (zone.width / (tracks.len() + 2)).clamp(3, 28);
    let shown = (0..tracks.len()).take((zone.width / width).saturating_sub(2));
    let numbers: Vec<_> = (1..=tracks.len())
        .map(|number| number.to_string())
        .collect();
    let label = |track: usize| {
        if width > 5 {
            &tracks[track].name
        } else {
            &numbers[track]
        }
    };
    let named = shown.map(|track| (Some(track), vec![label(track).as_str()]));
    let sides = if width > 5 {
        vec!["left", "right"]
    } else {
        vec!["L", "R"]
    };
    for (track, labels) in named.chain([(None, sides)]) {
        for (label, (peak, hold)) in labels.into_iter().zip(readings(editor, track)) {
            let role = marked(track == Some(editor.cursor.track), Role::Text);
            pen.put(
                names.take_left(width),
                0,
                0,
                fit(label, width - 1).trim_end(),
                role,
            );
            let place = zone.take_left(width).take_left((width * 2 / 3).min(12));
            if let Some(up) = reach(hold.held, place.height) {
                let mark = "─".repeat(place.width);
                pen.put(place, 0, place.height - 1 - up, &mark, heat(hold.held));
            }
            let role = track
                .filter(|_| peak <= 1.0)
                .map_or(heat(peak), Role::Track);
            column(place, meter_share(peak), role, pen);
        }
    }
}
