//! Tuned mode: the trachea pulls the pitch, so the membrane for a note comes from a measured table.

use super::table::{PAIR, PRESSURES_PA, SINGLE, TuningRow};

/// The physics that tuned mode fixes. The stiff air sac keeps the pitch from jumping.
pub const TUNED_SAC: f32 = 1.0;
pub const TUNED_DAMPING: f32 = 2.0;
pub const TUNED_STICK: f32 = 10.0;
pub const TUNED_SPLIT: f32 = 1.0;

/// What was measured for one side or for a pair, which locks to a pitch of its own.
pub struct RavenTuning {
    /// One for each semitone of the membrane, from `first_hz` up.
    pub rows: &'static [TuningRow],
    pub first_hz: f32,
    /// The pitches at which it is reliable. Beyond them the bird's size makes up the difference.
    pub window_hz: [f32; 2],
}

/// For one side, and for two.
pub static TUNINGS: [RavenTuning; 2] = [
    RavenTuning {
        rows: SINGLE,
        first_hz: 55.0,
        window_hz: [130.0, 880.0],
    },
    RavenTuning {
        rows: PAIR,
        first_hz: 110.0,
        window_hz: [230.0, 800.0],
    },
];

impl RavenTuning {
    /// The membrane's octaves over `first_hz` and the log₂ of the RMS, for the log₂ of a pitch.
    #[inline(always)]
    pub fn look_up(&self, pitch: f32, pressure_pa: f32) -> [f32; 2] {
        let place = (pressure_pa - PRESSURES_PA[0]) / (PRESSURES_PA[1] - PRESSURES_PA[0]);
        let column = (place as usize).min(PRESSURES_PA.len() - 2);
        let from = self.in_column(column, pitch);
        let to = self.in_column(column + 1, pitch);
        std::array::from_fn(|i| from[i] + (to[i] - from[i]) * (place - column as f32))
    }

    #[inline(always)]
    fn in_column(&self, column: usize, pitch: f32) -> [f32; 2] {
        let inner = &self.rows[1..self.rows.len() - 1];
        let row = inner.partition_point(|row| row[column][0] <= pitch);
        let (from, to) = (self.rows[row][column], self.rows[row + 1][column]);
        let share = (pitch - from[0]) / (to[0] - from[0]);
        [
            (row as f32 + share) / 12.0,
            from[1] + (to[1] - from[1]) * share,
        ]
    }
}
