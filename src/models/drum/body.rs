//! A drum's body: eight modes, each a turning and shrinking phasor, which keeps its level however
//! fast the pitch falls.

use super::decay::{SILENCE, kept};
use super::rattle::Swell;
use super::shapes::{BodyShape, MODES};
use crate::dsp::lanes::{Frame, LaneSet, Lanes, Simd};

/// A mode above this many cycles a frame is dropped.
const HIGHEST: f32 = 0.45;

#[derive(Clone, Copy, Default)]
struct BodyMode {
    /// The phasor. A strike changes the speed, and the displacement is heard.
    speed: Frame,
    displacement: Frame,
    /// What each frame multiplies the phasor by, and the length of that.
    turn: [Frame; 2],
    radius: Frame,
    /// This mode in the voice's [`BodyShape`].
    ratio: Frame,
    level: Frame,
    life: Frame,
    /// How much of a pad's audio it takes.
    hearing: Frame,
}

#[derive(Default)]
pub struct Body {
    modes: [BodyMode; MODES],
    /// The voices whose shape is blown or rubbed, and the level that they are driven to.
    driven: LaneSet,
    pub breath: Swell,
}

impl Body {
    pub fn clear(&mut self, lane: usize) {
        for mode in &mut self.modes {
            (mode.speed[lane], mode.displacement[lane]) = (0.0, 0.0);
        }
        self.breath.clear(lane);
    }

    pub fn reshape(&mut self, lane: usize, shape: &BodyShape) {
        for (index, mode) in self.modes.iter_mut().enumerate() {
            mode.ratio[lane] = shape.ratios[index];
            mode.level[lane] = shape.levels[index];
            mode.life[lane] = shape.lives[index];
        }
        // A driven body's modes are at full swing whatever its level, and a struck one's are not.
        if shape.is_driven != self.driven.contains(lane) {
            self.clear(lane);
        }
        self.driven.remove(lane);
        if shape.is_driven {
            self.driven.insert(lane);
        }
    }

    /// Sets the decays. `loss` is the lowest mode's own and `damping` is added to every mode's.
    #[inline(always)]
    pub fn damp<S: Simd>(&mut self, mask: Lanes<S>, loss: Lanes<S>, damping: Lanes<S>) {
        for mode in &mut self.modes {
            let loss = loss / mode.life.load() + damping;
            mode.radius.store_where(mask, kept(loss));
        }
    }

    /// Puts the note at `cycles` a frame.
    #[inline(always)]
    pub fn tune<S: Simd>(&mut self, mask: Lanes<S>, cycles: Lanes<S>) {
        for mode in &mut self.modes {
            let cycles = cycles * mode.ratio.load();
            let radius = cycles.lt(HIGHEST) & mode.radius.load();
            let half_sine = (0.5 * cycles.min(HIGHEST)).sin_turns();
            let square = half_sine * half_sine;
            mode.turn[0].store_where(mask, radius - 2.0 * radius * square);
            mode.turn[1].store_where(mask, 2.0 * radius * half_sine * (1.0 - square).sqrt());
        }
    }

    /// Sets how strongly a pad's audio moves the lowest mode, and the others against that.
    #[inline(always)]
    pub fn listen<S: Simd>(&mut self, mask: Lanes<S>, gain: Lanes<S>, overtones: Lanes<S>) {
        for (index, mode) in self.modes.iter_mut().enumerate() {
            let gain = if index == 0 { gain } else { gain * overtones };
            mode.hearing.store_where(mask, gain * mode.level.load());
        }
    }

    /// Strikes the lanes of `mask`. The beater stays too long on the body to move the modes that
    /// lie far above `reach` times the note.
    ///
    /// A mode that rings already is brought up to the strike's amplitude. Adding the strike would
    /// make each kick of a run louder or softer by the phase that it happened to meet.
    #[inline(always)]
    pub fn strike<S: Simd>(
        &mut self,
        mask: Lanes<S>,
        amplitude: Lanes<S>,
        overtones: Lanes<S>,
        reach: Lanes<S>,
    ) {
        self.breath.open(mask, amplitude);
        let driven = self.driven.mask::<S>();
        let amplitude = driven.select(1.0, amplitude);
        for (index, mode) in self.modes.iter_mut().enumerate() {
            let above = (mode.ratio.load::<S>() - 1.0) / reach;
            let share = if index == 0 { 1.0.into() } else { overtones };
            let wanted = amplitude * share * mode.level.load() / (1.0 + above * above);
            let (speed, displacement) = (mode.speed.load::<S>(), mode.displacement.load::<S>());
            let size = (wanted * wanted - displacement * displacement)
                .max(speed * speed)
                .sqrt();
            // One that is in full swing keeps its direction, or a roll would crackle.
            let swings = speed.abs().gt(0.5 * size);
            let backwards = swings.select(speed, wanted).lt(0.0);
            let struck = backwards.select(-size, size);
            // A driven mode is only set going: its level is the breath's.
            let energy = speed * speed + displacement * displacement;
            let goes_on = driven & (4.0 * energy).gt(wanted * wanted);
            mode.speed.store_where(mask, goes_on.select(speed, struck));
        }
    }

    /// The voices that can be heard.
    #[inline(always)]
    pub fn ringing<S: Simd>(&self) -> LaneSet {
        let mut energy = Lanes::<S>::from(0.0);
        for mode in &self.modes {
            let (speed, displacement) = (mode.speed.load::<S>(), mode.displacement.load::<S>());
            energy += speed * speed + displacement * displacement;
        }
        let rings = energy.gt(SILENCE * SILENCE);
        let is_blown = self.breath.height::<S>().gt(SILENCE);
        self.driven.mask::<S>().select(is_blown, rings).lanes()
    }

    /// Writes the next frames. With `PADS`, it takes the audio in `pads`.
    #[inline(always)]
    pub fn ring<S: Simd, const PADS: bool>(
        &mut self,
        lanes: LaneSet,
        pads: &[Frame],
        out: &mut [Frame],
    ) {
        // Four at a time hide each other's latency, and still fit in the registers.
        for modes in self.modes.as_chunks_mut::<4>().0 {
            let mut phasors = [[Lanes::<S>::from(0.0); 2]; 4];
            for (phasor, mode) in phasors.iter_mut().zip(&*modes) {
                *phasor = [mode.speed.load(), mode.displacement.load()];
            }
            for (frame, pad) in out.iter_mut().zip(pads) {
                let mut sum = frame.load::<S>();
                for ([speed, displacement], mode) in phasors.iter_mut().zip(&*modes) {
                    if PADS {
                        *speed += pad.load::<S>() * mode.hearing.load();
                    }
                    let (cosine, sine) = (mode.turn[0].load::<S>(), mode.turn[1].load::<S>());
                    (*speed, *displacement) = (
                        cosine * *speed - sine * *displacement,
                        sine * *speed + cosine * *displacement,
                    );
                    sum += *displacement;
                }
                frame.store(sum);
            }
            for (phasor, mode) in phasors.iter().zip(modes) {
                mode.speed.store(phasor[0]);
                mode.displacement.store(phasor[1]);
            }
        }
        if !(self.driven & lanes).is_empty() {
            let driven = self.driven.mask::<S>();
            for (frame, pad) in out.iter_mut().zip(pads) {
                let breath = self.breath.next(pad.load::<S>().abs());
                frame.store(frame.load::<S>() * driven.select(breath, 1.0));
            }
        }
    }
}
