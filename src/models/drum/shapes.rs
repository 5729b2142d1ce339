//! The bodies that a drum can have, each as its eight strongest modes.

pub const MODES: usize = 8;

pub const NAMES: &[&str] = &[
    "skin", "snare", "hand", "block", "cowbell", "bell", "rod", "jingles", "squares", "pipe",
];

pub struct BodyShape {
    /// Each mode's frequency over the note's.
    pub ratios: [f32; MODES],
    /// Its amplitude after a hard strike, with `overtones` at 1.
    pub levels: [f32; MODES],
    /// How long it rings, in units of `decay`.
    pub lives: [f32; MODES],
    /// Whether it is blown or rubbed, so that it swells and does not start with a jolt.
    pub is_driven: bool,
}

pub static SHAPES: [BodyShape; NAMES.len()] = [
    // Two heads. The air between them splits the lowest mode, and the half that pumps the air is
    // loud and soon spent. The others are an ideal membrane's, from zeros of Bessel functions.
    BodyShape {
        ratios: [1.0, 1.15, 1.594, 2.136, 2.296, 2.918, 3.5, 4.23],
        levels: [1.0, 1.1, 0.5, -0.3, 0.4, 0.25, -0.2, 0.18],
        lives: [1.0, 0.25, 0.6, 0.7, 0.35, 0.8, 0.4, 0.35],
        is_driven: false,
    },
    // Two tight heads close together. The snares take the lowest modes' energy, so what is left
    // to ring is the overtones.
    BodyShape {
        ratios: [1.0, 1.15, 1.41, 1.72, 2.25, 2.68, 3.28, 4.1],
        levels: [1.0, 1.2, 0.16, -0.3, 0.25, -0.2, 0.16, 0.12],
        lives: [1.0, 0.5, 2.4, 0.9, 1.5, 1.2, 2.3, 1.2],
        is_driven: false,
    },
    // One head on a deep shell, struck at the edge. The air's load draws its modes towards
    // 2 : 3 : 4 : 5, and they ring nearly as long as the lowest.
    BodyShape {
        ratios: [1.0, 1.51, 1.99, 2.44, 2.89, 3.37, 4.1, 5.23],
        levels: [1.0, 0.55, -0.45, 0.35, -0.3, 0.25, -0.22, 0.18],
        lives: [1.0, 0.7, 0.65, 0.55, 0.5, 0.4, 0.35, 0.3],
        is_driven: false,
    },
    // Slit wood: the hollow, a tongue close above it, and the bar's modes, which wood soon damps.
    BodyShape {
        ratios: [1.0, 1.17, 1.62, 2.21, 2.76, 3.43, 4.31, 5.4],
        levels: [1.0, 0.3, -0.35, 0.3, -0.4, 0.2, -0.15, 0.15],
        lives: [1.0, 0.4, 0.45, 0.4, 0.5, 0.3, 0.25, 0.2],
        is_driven: false,
    },
    // Folded sheet steel: the mouth's two modes, and a clang far above them that is soon over.
    BodyShape {
        ratios: [1.0, 1.31, 2.17, 3.36, 4.23, 5.31, 5.66, 7.83],
        levels: [1.0, 0.5, -0.4, 0.45, -0.6, 0.7, -0.5, 0.5],
        lives: [1.0, 0.45, 0.5, 0.45, 0.5, 0.55, 0.4, 0.35],
        is_driven: false,
    },
    // A cup, as of a cymbal. No cup is quite round, so its modes are split and beat.
    BodyShape {
        ratios: [1.0, 2.41, 2.425, 4.13, 4.16, 5.37, 6.29, 8.63],
        levels: [1.0, 0.7, -0.4, 0.9, -0.5, 0.7, -0.65, 0.5],
        lives: [1.0, 0.9, 0.85, 0.75, 0.7, 0.6, 0.55, 0.4],
        is_driven: false,
    },
    // A bent steel rod, as of a triangle: its lowest mode hardly reaches the air.
    BodyShape {
        ratios: [1.0, 2.03, 2.86, 3.91, 5.12, 5.135, 6.77, 8.43],
        levels: [0.3, 0.35, -0.7, 0.8, -0.7, 0.4, 0.7, -0.5],
        lives: [1.0, 0.9, 0.95, 0.85, 0.8, 0.75, 0.65, 0.5],
        is_driven: false,
    },
    // Several small discs or pellet bells, no two of which are quite in tune.
    BodyShape {
        ratios: [1.0, 1.031, 1.078, 1.337, 1.372, 1.69, 2.21, 2.268],
        levels: [0.7, -0.6, 0.5, 0.8, -0.7, 0.5, 1.0, -0.9],
        lives: [1.0, 0.8, 0.9, 0.9, 0.75, 0.8, 0.9, 0.7],
        is_driven: false,
    },
    // The odd harmonics of two square waves a narrow fifth apart: a drum machine's cowbell.
    BodyShape {
        ratios: [1.0, 1.48, 3.0, 4.44, 5.0, 7.0, 7.4, 10.36],
        levels: [0.7, 1.0, 0.23, 0.33, 0.12, 0.07, 0.14, 0.07],
        lives: [1.0, 1.0, 0.8, 0.8, 0.7, 0.6, 0.6, 0.5],
        is_driven: false,
    },
    // Harmonics, kept going by a breath or a rubbed stick.
    BodyShape {
        ratios: [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0],
        levels: [1.0, 0.5, 0.33, 0.2, 0.12, 0.08, 0.05, 0.03],
        lives: [100.0; MODES],
        is_driven: true,
    },
];
