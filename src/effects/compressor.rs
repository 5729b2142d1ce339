//! The compressor: feed-forward, on the peaks of all speakers together, so that nothing shifts in
//! the image. It smooths its gain in decibels with the decoupled detector of Giannoulis, Massberg
//! and Reiss, "Digital Dynamic Range Compressor Design".

use super::effect::{Effect, EffectContext, EffectInfo, EffectPicture, effect_params};
use crate::dsp::block::{BLOCK, Block, Format, magnitudes};
use crate::dsp::gain::{Gain, RAMP};
use crate::dsp::lanes::{self, Frame, Kernel, Lanes, Portable, Simd};
use crate::param::{Curve, Param, Values};

effect_params! {
    THRESHOLD = Param::new("threshold", -60.0, 0.0, -18.0, "peaks above this are turned down")
        .unit("dB");
    RATIO = Param::new("ratio", 1.0, 100.0, 4.0, "decibels in, over the threshold, for each one out")
        .curve(Curve::Log);
    ATTACK = Param::new("attack", 0.01, 500.0, 10.0, "time to turn down by 63% of the way")
        .unit("ms").curve(Curve::Log);
    RELEASE = Param::new("release", 1.0, 5000.0, 120.0, "time to come back by 63% of the way")
        .unit("ms").curve(Curve::Log);
    KNEE = Param::new("knee", 0.0, 24.0, 0.0, "the width over which the ratio sets in").unit("dB");
    MAKEUP = Param::new("makeup", -24.0, 36.0, 0.0, "gain after the compression").unit("dB");
}

pub static INFO: EffectInfo = EffectInfo {
    has_side_chain: true,
    ..EffectInfo::of::<Compressor>(
        "compressor",
        "a compressor, which can duck under another track",
        PARAMS,
        EffectPicture::Levels(level_out_db),
    )
};

/// The decibels in a doubling.
const OCTAVE_DB: f32 = 6.020_6;
/// With less reduction than this it is at rest.
const RESTING_DB: f64 = 0.001;

/// The reduction that a steady level comes to.
#[inline(always)]
fn reduction<S: Simd>(values: &[f64], level_db: Lanes<S>) -> Lanes<S> {
    let (knee, slope) = (values[KNEE].max(1e-3) as f32, 1.0 - 1.0 / values[RATIO]);
    let over = level_db - values[THRESHOLD] as f32;
    let in_knee = (over + 0.5 * knee).clamp(0.0, knee);
    (in_knee * in_knee * (0.5 / knee) + (over - 0.5 * knee).max(0.0)) * slope as f32
}

fn level_out_db(values: &Values, level_db: f64) -> f64 {
    let reduction = reduction::<Portable>(values.starting_at(0), (level_db as f32).into());
    level_db - f64::from(reduction.frame()[0]) + values[MAKEUP]
}

struct Compressor {
    format: Format,
    /// The attack and the release that were last asked for, each with its share for a frame.
    times: [(f64, f64); 2],
    /// The reduction after the release, and after the attack too. In single precision, a slow
    /// release would stall.
    held_db: f64,
    reduction_db: f64,
    makeup_db: Option<Gain>,
}

/// Turns a block of magnitudes into the gains for it.
struct GainPass<'a> {
    values: &'a [f64],
    levels: &'a Block,
    makeup_db: Gain,
}

impl Kernel<Compressor> for GainPass<'_> {
    type Out = Block;

    #[inline(always)]
    fn run<S: Simd>(self, state: &mut Compressor, block: &mut Block) {
        for (wanted, levels) in (block.as_chunks_mut().0.iter_mut()).zip(self.levels.as_chunks().0)
        {
            let level_db = Frame(*levels).load::<S>().clamp(1e-9, 1e9).log2() * OCTAVE_DB;
            *wanted = reduction(self.values, level_db).frame().0;
        }
        let [(_, attack), (_, release)] = state.times;
        let (mut held, mut smooth) = (state.held_db, state.reduction_db);
        for db in block.iter_mut() {
            let wanted = f64::from(*db);
            let released = (1.0 - release) * held + release * wanted;
            held = if released > wanted { released } else { wanted };
            smooth = (1.0 - attack) * smooth + attack * held;
            *db = smooth as f32;
        }
        (state.held_db, state.reduction_db) = (held, smooth);
        let Gain { from, to } = self.makeup_db;
        for (db, share) in (block.as_chunks_mut().0.iter_mut()).zip(RAMP.as_chunks().0) {
            let makeup = from + (to - from) * Frame(*share).load::<S>();
            *db = ((makeup - Frame(*db).load()) * (1.0 / OCTAVE_DB))
                .exp2()
                .frame()
                .0;
        }
    }
}

impl Effect for Compressor {
    fn new(format: Format) -> Self {
        Self {
            format,
            times: Default::default(),
            held_db: 0.0,
            reduction_db: 0.0,
            makeup_db: None,
        }
    }

    fn process(&mut self, values: &[f64], context: &EffectContext, channels: &mut [Block]) {
        for (time, ms) in self.times.iter_mut().zip([values[ATTACK], values[RELEASE]]) {
            if time.0 != ms {
                *time = (
                    ms,
                    -libm::expm1(-1000.0 / (ms * f64::from(self.format.rate_hz))),
                );
            }
        }
        let makeup = values[MAKEUP] as f32;
        let makeup_db = self.makeup_db.get_or_insert(Gain::steady(makeup));
        makeup_db.follow(makeup, self.format);
        let pass = GainPass {
            values,
            levels: &(context.side_chain.copied()).unwrap_or_else(|| magnitudes(channels)),
            makeup_db: *makeup_db,
        };
        let mut gains = [0.0; BLOCK];
        lanes::dispatch(pass, self, &mut gains);
        for samples in channels {
            (0..BLOCK).for_each(|frame| samples[frame] *= gains[frame]);
        }
    }

    /// It makes no sound of its own, but the next note must find it as far released as it is by then.
    fn is_ringing(&self) -> bool {
        self.held_db.max(self.reduction_db) > RESTING_DB
    }

    fn reset(&mut self) {
        *self = Self::new(self.format);
    }

    fn reduction_db(&self) -> f32 {
        self.reduction_db as f32
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{Bench, Changes, assert_within};
    use super::*;
    use crate::dsp::units::{db_to_gain, gain_to_db};

    #[test]
    fn a_steady_sine_follows_the_threshold_the_ratio_and_the_makeup() {
        let cases: [(Changes, f64, f64); 6] = [
            (&[], -30.0, -30.0),
            (&[], -6.0, -15.0),
            (&[(THRESHOLD, -40.0), (RATIO, 2.0)], -10.0, -25.0),
            (
                &[(THRESHOLD, -24.0), (RATIO, 100.0), (MAKEUP, 6.0)],
                -4.0,
                -17.8,
            ),
            (&[(RATIO, 1.0)], 0.0, 0.0),
            // At the threshold, a knee takes off an eighth of its width times the slope.
            (&[(KNEE, 16.0), (RATIO, 2.0)], -18.0, -19.0),
        ];
        for (changes, level_in, level_out) in cases {
            let mut bench = Bench::new(&INFO, changes);
            let gain = bench.gain_db(997.0, db_to_gain(level_in));
            assert_within(level_in + gain, level_out, 0.2);
            assert_within(level_out_db(&bench.values, level_in), level_out, 0.01);
        }
    }

    #[test]
    fn attack_and_release_take_their_times() {
        for rate_hz in [32_000, 192_000] {
            let changes = [
                (THRESHOLD, -20.0),
                (RATIO, 2.0),
                (ATTACK, 5.0),
                (RELEASE, 200.0),
            ];
            let mut bench = Bench::at(&INFO, rate_hz, &changes);
            let frames = rate_hz as usize / 1000;
            let loud = bench.pass(&vec![1.0; 100 * frames]);
            assert_within(gain_to_db(loud[5 * frames].into()), -6.32, 0.05);
            assert_within(bench.effect.reduction_db().into(), 10.0, 0.01);
            let soft = bench.pass(&vec![0.01; 300 * frames]);
            // The attack smooths the way back too.
            assert_within(gain_to_db(soft[205 * frames].into()) + 40.0, -3.68, 0.05);
        }
    }

    #[test]
    fn a_side_chain_takes_the_place_of_the_input() {
        let mut bench = Bench::new(&INFO, &[(THRESHOLD, -20.0)]);
        bench.side_chain = Some([0.0; BLOCK]);
        assert_within(bench.gain_db(440.0, 1.0), 0.0, 0.01);
        bench.side_chain = Some([1.0; BLOCK]);
        assert_within(bench.gain_db(440.0, 0.01), -15.0, 0.01);
    }
}
