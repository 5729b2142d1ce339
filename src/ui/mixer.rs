//! Draws the mixer view: a line for each track, then the output's meters, scope and spectrum.

use ratatui::layout::Rect;

use super::Canvas;
use super::arrangement::{marked, window};
use super::canvas::{fit, level, meter_share};
use super::instrument::bar;
use super::theme::Role;
use crate::dsp::spectrum::{Analyser, Window};
use crate::editor::Editor;
use crate::editor::mixer::COLUMNS;
use crate::song::notation::print_value;
use crate::song::tables::mix;

pub fn draw(editor: &Editor, area: Rect, canvas: &mut Canvas) {
    let (tracks, status) = (&editor.song().tracks, editor.deck.status());
    let (width, height) = (usize::from(area.width), usize::from(area.height));
    let still = editor.terminal.low_bandwidth;
    let meter = |peak: f32, width| bar(if still { 0.0 } else { meter_share(peak).into() }, width);
    let shown = window(
        editor.cursor.track,
        tracks.len(),
        (height * 2 / 3).saturating_sub(3).max(1),
    );
    let columns = window(
        editor.mixer.column,
        COLUMNS.len(),
        (width.saturating_sub(24) / 9).max(1),
    );
    let (below, right) = (shown.len() + 1, 13 + 9 * columns.len());
    for (y, track) in (1..).zip(shown) {
        canvas.put(area, 1, y, &fit(&tracks[track].name, 11), Role::Text);
        for (x, column) in (13..).step_by(9).zip(columns.clone()) {
            let param = &mix::PARAMS[COLUMNS[column]];
            let value = print_value(param, tracks[track].mix[COLUMNS[column]]);
            let chosen = (track, column) == (editor.cursor.track, editor.mixer.column);
            canvas.put(area, x, 0, param.name, Role::Heading);
            canvas.put(area, x, y, &fit(&value, 8), marked(chosen, Role::Value));
        }
        let peak = status.tracks.get(track).map_or(0.0, |track| track.peak);
        canvas.put(
            area,
            right,
            y,
            &meter(peak, width.saturating_sub(right + 1)),
            Role::Playing,
        );
    }
    for ((y, side), peak) in (below..).zip(["left", "right"]).zip(status.peaks) {
        canvas.put(area, 1, y, side, Role::Heading);
        canvas.put(
            area,
            13,
            y,
            &meter(peak, width.saturating_sub(14)),
            Role::Playing,
        );
    }
    if !still && height > below + 4 {
        pictures(editor, area, below + 3, canvas);
    }
}

/// The scope on the left, and on the right the spectrum from 40 Hz to 16 kHz.
fn pictures(editor: &Editor, area: Rect, top: usize, canvas: &mut Canvas) {
    let (width, rows) = (usize::from(area.width) / 2, usize::from(area.height) - top);
    let scope = &editor.deck.status().scope;
    let rate = f64::from(editor.deck.device().rate_hz.max(8000));
    let spectrum = Analyser::new(scope.len(), Window::Hann, 1, rate).spectrum(scope);
    let peak = scope
        .iter()
        .fold(0.01, |peak, sample| sample.abs().max(peak));
    let bin =
        |x: usize| (40.0 * libm::pow(400.0, x as f64 / width as f64) / spectrum.bin_hz) as usize;
    for x in 0..width {
        let share = 0.5 - 0.5 * scope[x * scope.len() / 4 / width] / peak;
        canvas.put(
            area,
            x,
            top + (share * (rows - 1) as f32).round() as usize,
            "•",
            Role::Note,
        );
        let band = spectrum.amplitudes.iter().take(bin(x + 1) + 1).skip(bin(x));
        let tall = meter_share(band.copied().fold(0.0, f64::max) as f32) * rows as f32;
        for row in 0..(tall.ceil() as usize).min(rows) {
            canvas.put(
                area,
                width + x,
                top + rows - 1 - row,
                &level(tall - row as f32).to_string(),
                Role::Value,
            );
        }
    }
}
