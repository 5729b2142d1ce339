//! The live part of the editor.

use super::Part;

pub static PART: Part = Part::NONE;

#[derive(Default)]
pub struct State {}
