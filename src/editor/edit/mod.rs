//! Editing a pattern: the cursor's field, typing into it, the selection and the clipboard.

#[cfg(test)]
pub mod cases;
mod chords;
mod clipboard;
mod clips;
mod columns;
pub mod commands;
pub mod drums;
pub mod endings;
mod entry;
pub mod fields;
pub mod fitting;
mod keyboard;
mod motion;
mod nudge;
mod piano;
pub mod search;
mod selection;
pub mod shaping;
pub(super) mod state;
pub mod timing;
