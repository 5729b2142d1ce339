//! The logistic map as a source of places between the speakers, after Soria and
//! Morales-Manzanares, "Multidimensional sound spatialization by means of chaotic dynamical systems".

/// Keeps the orbit off 0 and 1, where it would stay for ever.
const MARGIN: f64 = 1e-6;

/// An orbit of the logistic map. It is kept in `f64`: in `f32` it loops after about 1500 steps.
#[derive(Clone, Copy, Debug)]
pub struct Orbit {
    x: f64,
}

impl Orbit {
    /// Each `start_index` begins somewhere else, so that tracks do not move together.
    pub fn new(start_index: u64) -> Self {
        // Steps of the golden ratio leave any run of indices evenly spread.
        let turn = start_index.wrapping_mul(0x9e37_79b9_7f4a_7c15) as f64 / u64::MAX as f64;
        Self {
            x: 0.3 + 0.6 * turn,
        }
    }

    /// Takes one step, and returns the place stretched so that the orbit fills 0 to 1.
    pub fn step(&mut self, r: f64) -> f64 {
        self.x = (r * self.x * (1.0 - self.x)).clamp(MARGIN, 1.0 - MARGIN);
        let high = r / 4.0;
        let low = r * high * (1.0 - high);
        ((self.x - low) / (high - low)).clamp(0.0, 1.0)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn distinct(places: impl Iterator<Item = f64>) -> usize {
        let rounded = places.map(|place| (place * 1e9).round() as u64);
        rounded.collect::<BTreeSet<_>>().len()
    }

    #[test]
    fn the_first_places_are_those_of_the_map() {
        let mut orbit = Orbit::new(0);
        for expected in [0.8227, 0.5490, 0.9729, 0.0977] {
            assert!((orbit.step(3.9) - expected).abs() < 0.001);
        }
    }

    #[test]
    fn r_sets_how_many_places_are_visited() {
        let visited = |r: f64| {
            let mut orbit = Orbit::new(0);
            let places: Vec<f64> = (0..20_000).map(|_| orbit.step(r)).collect();
            distinct(places.into_iter().skip(10_000))
        };
        assert_eq!([3.2, 3.5, 3.83].map(visited), [2, 4, 3]);
        assert!(visited(3.9) > 1000 && visited(3.99) > 1000);
    }

    #[test]
    fn tracks_start_apart() {
        let firsts = (0..256).map(|index| Orbit::new(index).step(3.9));
        assert_eq!(distinct(firsts), 256);
    }
}
