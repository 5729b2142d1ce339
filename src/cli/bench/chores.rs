//! What everything but the sound costs.

use super::{Figures, songs, sound};
use crate::cli::Outcome;

pub fn measure(figures: &mut Figures) -> Outcome {
    let mut add = |name: String, seconds: f64| figures.add("ms", &name, seconds * 1e3);
    for notes in [1000, 100_000] {
        let song = songs::long(notes);
        add(
            format!("edit_in_{notes}_notes"),
            sound::edit_seconds(&song)?,
        );
    }
    Ok(())
}
