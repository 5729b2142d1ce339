//! Making cells last longer or shorter, with their lengths, slides and moves.

use super::lifting::{Lifted, Surroundings, lay, lift, span};
use crate::song::{Cell, Span};

/// Makes the first `count` of `cells` last `factor` times as long. The rows that they grow into
/// are empty. Returns how many notes had to go to another column.
pub fn stretch(
    cells: &mut [Cell],
    count: usize,
    factor: f64,
    around: &Surroundings,
) -> Result<usize, String> {
    let scale =
        |time: &mut Option<Span>| *time = time.map(|time| span(time.rows(around.grid) * factor));
    let mut columns = lift(&cells[..count], around.grid);
    for Lifted { row, time, event } in columns.values_mut().flatten() {
        (*row, *time) = ((*row as f64 * factor) as usize, *time * factor);
        if (*time - *row as f64).abs() >= 1.0 {
            *row = time.max(0.0) as usize;
        }
        if event.ratchet.is_some() {
            event.len.get_or_insert(Span::Rows(1.0));
        }
        event.arpeggio = event.arpeggio.map(|arpeggio| arpeggio.stretched(factor));
        let overs = event.moves.iter_mut().map(|change| &mut change.over);
        [&mut event.len, &mut event.slide, &mut event.played]
            .into_iter()
            .chain(overs)
            .for_each(scale);
    }
    cells[..count].fill(Cell::default());
    let rows = cells
        .len()
        .min((count as f64 * factor - 1e-6).ceil() as usize);
    lay(columns, &mut cells[..rows], around)
}
