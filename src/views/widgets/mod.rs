//! What the views are made of: places, lists, text, plots, and the painter that draws them.

pub mod chart;
mod clips;
mod hints;
mod letters;
mod painter;
pub mod palette;
mod piano;
mod pictures;
mod places;
mod plot;
mod set_mark;
mod text;

pub use crate::settings::theme::{Ground, Role};
pub use clips::level_sign;
pub use hints::{describe, draw_legend, explain, legend};
pub use letters::fit;
#[cfg(test)]
pub use painter::CLIPPED;
pub use painter::{Bar, Painter, cursor_or, level, meter_share};
pub use piano::{PIANO_KEYS, piano_hint, piano_key};
pub use pictures::Pictures;
pub use places::{Scroll, columns_of, lines_of, shares, size, under, wheel};
pub use plot::Plot;
pub use set_mark::set_mark;
pub use text::{first_names, longest_track_name, marked, wrap};
