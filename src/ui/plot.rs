//! Dots and lines in braille, which has eight dots to a character, or roughly in ASCII.

use super::Role;
use super::panel::Pen;
use crate::editor::panel::Zone;

/// The bit of each dot of a braille character, by line and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/// A place in a plot: across and up, each from 0 to 1.
pub type Place = (f32, f32);

pub struct Plot {
    zone: Zone,
    /// The dots of each character, and the role of the last that was set.
    cells: Vec<(u8, Role)>,
}

impl Plot {
    pub fn new(zone: Zone) -> Self {
        Self {
            zone,
            cells: vec![(0, Role::Dim); zone.width * zone.height],
        }
    }

    /// A place in dots from the top left corner.
    fn dots(&self, (x, y): Place) -> (f32, f32) {
        (
            x * ((2 * self.zone.width) as f32 - 1.0),
            (1.0 - y) * ((4 * self.zone.height) as f32 - 1.0),
        )
    }

    /// The column and line of the character nearest to a place.
    pub fn cell(&self, (x, y): Place) -> (usize, usize) {
        let (x, y) = self.dots((x.clamp(0.0, 1.0), y.clamp(0.0, 1.0)));
        ((x + 0.5) as usize / 2, (y + 0.5) as usize / 4)
    }

    fn set(&mut self, (x, y): (f32, f32), role: Role) {
        let (column, line) = ((x + 0.5) as usize, (y + 0.5) as usize);
        if x > -0.5 && y > -0.5 && column < 2 * self.zone.width && line < 4 * self.zone.height {
            let cell = &mut self.cells[line / 4 * self.zone.width + column / 2];
            *cell = (cell.0 | DOTS[line % 4][column % 2], role);
        }
    }

    pub fn dot(&mut self, place: Place, role: Role) {
        self.set(self.dots(place), role);
    }

    /// Sets one dot in every `spacing` on the way.
    fn stroke(&mut self, from: Place, to: Place, spacing: usize, role: Role) {
        let near = |(x, y): Place| self.dots((x.clamp(-1.0, 2.0), y.clamp(-1.0, 2.0)));
        let (from, to) = (near(from), near(to));
        let (across, down) = (to.0 - from.0, to.1 - from.1);
        let steps = across.abs().max(down.abs()).ceil().max(1.0);
        for step in (0..=steps as usize).step_by(spacing) {
            let share = step as f32 / steps;
            self.set((from.0 + across * share, from.1 + down * share), role);
        }
    }

    pub fn line(&mut self, places: impl IntoIterator<Item = Place>, role: Role) {
        let mut last = None;
        for place in places {
            self.stroke(last.replace(place).unwrap_or(place), place, 1, role);
        }
    }

    pub fn dotted(&mut self, from: Place, to: Place, role: Role) {
        self.stroke(from, to, 4, role);
    }

    pub fn show(&self, pen: &mut Pen) {
        let glyph = if pen.is_ascii { plain } else { braille };
        for (y, line) in self.cells.chunks(self.zone.width.max(1)).enumerate() {
            let mut x = 0;
            for run in line.chunk_by(|one, next| one.1 == next.1 && (one.0 == 0) == (next.0 == 0)) {
                if run[0].0 != 0 {
                    let text: String = run.iter().map(|(dots, _)| glyph(*dots)).collect();
                    pen.put(self.zone, x, y, &text, run[0].1);
                }
                x += run.len();
            }
        }
    }
}

fn braille(dots: u8) -> char {
    char::from_u32(0x2800 + u32::from(dots)).unwrap_or(' ')
}

fn plain(dots: u8) -> char {
    match DOTS.map(|[left, right]| dots & (left | right) != 0) {
        _ if dots.count_ones() > 5 => '#',
        [true, true, true, true] => '|',
        [true, _, false, false] => '\'',
        [false, _, _, false] if dots.count_ones() > 1 => '-',
        [false, false, false, true] if dots.count_ones() > 1 => '_',
        [false, _, _, false] | [false, false, _, true] => '.',
        _ => ':',
    }
}
