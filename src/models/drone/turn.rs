//! One turn of the circle map. Playing each in exactly one period lets chaos change the shape of
//! a cycle and never its length.

use std::f64::consts::TAU;

/// A turn takes at most about 17 iterations.
const MOST_POINTS: usize = 32;
/// A turn runs from one crest of the sine to the next, where a change of slope is not heard.
const CREST: f64 = 0.25;

/// The circle map with an advance that always exceeds its pull, so that it cannot come to rest.
#[derive(Clone, Copy, Default)]
pub struct CircleMap {
    pull: f64,
    advance: f64,
    steps: f64,
}

impl CircleMap {
    pub fn new(kappa: f64, steps: f64) -> Self {
        let pull = kappa / TAU;
        Self {
            pull,
            advance: (pull * pull + 1.0 / (steps * steps)).sqrt(),
            steps,
        }
    }

    /// The mean of the wave, roughly.
    pub fn mean(&self) -> f32 {
        (self.pull / (self.advance + 1.0 / self.steps)) as f32
    }
}

/// The sines that were asked for lately. The voices of one patch visit the same angles, and those
/// of a unison at nearly the same time.
pub struct Sines([(f64, f64); 256]);

impl Default for Sines {
    fn default() -> Self {
        Self([(0.0, 0.0); _])
    }
}

impl Sines {
    fn of(&mut self, turns: f64) -> f64 {
        let (known, sine) =
            &mut self.0[usize::from(turns.to_bits() as u8 ^ (turns.to_bits() >> 8) as u8)];
        if *known != turns {
            (*known, *sine) = (turns, libm::sin(TAU * turns));
        }
        *sine
    }
}

/// The angles that the map visits in one turn, with one point outside it at each end.
#[derive(Clone, Copy)]
pub struct Turn {
    /// With one more, so that every point has a next.
    points: [f32; MOST_POINTS + 1],
    /// The last two points, unrounded.
    ends: [f64; 2],
    /// Where among the points the turn begins, and how many it spans.
    pub start: f32,
    pub span: f32,
}

impl Default for Turn {
    /// The end of a turn from which a note begins.
    fn default() -> Self {
        Self {
            points: [0.0; MOST_POINTS + 1],
            ends: [CREST + 0.99, CREST + 1.0],
            start: 0.0,
            span: 0.0,
        }
    }
}

impl Turn {
    /// Becomes the turn that follows.
    pub fn advance(&mut self, map: &CircleMap, sines: &mut Sines) {
        let [mut before, mut angle] = self.ends.map(|end| end - 1.0);
        let start = (CREST - before) / (angle - before);
        (self.points[0], self.points[1]) = (before as f32, angle as f32);
        let mut last = 1;
        while angle < CREST + 1.0 && last + 1 < MOST_POINTS {
            (before, angle) = (angle, angle + map.advance - map.pull * sines.of(angle));
            last += 1;
            self.points[last] = angle as f32;
        }
        // Rounding may put the playhead exactly on the last point.
        self.points[(last + 1).min(MOST_POINTS - 1)] = angle as f32;
        let end = (last - 1) as f64 + (CREST + 1.0 - before) / (angle - before);
        (self.ends, self.start, self.span) = ([before, angle], start as f32, (end - start) as f32);
    }

    /// The point at `index`, and the next.
    #[inline(always)]
    pub fn pair(&self, index: usize) -> [f32; 2] {
        self.points[index % MOST_POINTS..].as_chunks().0[0]
    }
}
