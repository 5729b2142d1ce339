//! Random parts that suit any model, and a bank that plays them as the engine would.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::dsp::denormals::Flush;
use crate::dsp::lanes::{Frame, LANES};
use crate::dsp::noise::Noise;
use crate::models::bank::Bank;
use crate::models::gesture::BUILT_IN;
use crate::models::info::{Articulations, ModelInfo};
use crate::models::model::Tape;
use crate::models::model::{Articulation, Controls, Onset};
use crate::models::testing::TONE;
use crate::param::Values;

#[derive(Clone, Copy, Debug)]
enum Method {
    Start,
    Adjust,
    Restrike,
    Articulate,
    Release,
}

/// Some parameters, each with a new knob position.
type KnobTurns = Vec<(Index, f64)>;

/// One call to a voice, with all that it might need.
#[derive(Clone, Debug)]
pub struct VoiceCall {
    frames_after_last: usize,
    method: Method,
    new_note: Option<f32>,
    turns: KnobTurns,
    /// A velocity, a seed, a phase or gesture, and the gesture's length.
    onset: (f32, u64, Index, Option<f32>),
}

/// All that happens to one voice: its stored patch, and its calls.
pub type VoicePart = (KnobTurns, Vec<VoiceCall>);

/// A position falls as often on an end of its range as inside it.
fn any_turns(most: usize) -> impl Strategy<Value = KnobTurns> {
    vec((any::<Index>(), -0.5..1.5), 0..most)
}

fn any_call() -> impl Strategy<Value = VoiceCall> {
    use Method::{Adjust, Articulate, Release, Restrike, Start};
    let gap = prop_oneof![0..3_usize, 0..40_usize, 0..1500_usize];
    let others = select(&[Start, Restrike, Articulate, Release][..]);
    let method = prop_oneof![2 => Just(Adjust), 1 => others];
    let note = prop_oneof![2 => 34.0..94_f32, 1 => 0.0..128_f32, 1 => -136.0..264_f32];
    let note = prop::option::weighted(0.3, note);
    let seconds = prop::option::of(0.001..1_f32);
    let onset = (0.0..1_f32, 0..1_u64 << 20, any::<Index>(), seconds);
    (gap, method, note, any_turns(7), onset).prop_map(|(gap, method, new_note, turns, onset)| {
        VoiceCall {
            frames_after_last: gap,
            method,
            new_note,
            turns,
            onset,
        }
    })
}

/// A part for every lane. Its calls are 257 frames apart on average.
pub fn any_parts(frames: usize) -> impl Strategy<Value = Vec<VoicePart>> {
    vec((any_turns(30), vec(any_call(), 1..frames / 100)), LANES)
}

fn turned(info: &ModelInfo, values: Values, turns: &KnobTurns) -> Values {
    turns.iter().fold(values, |values, (param, position)| {
        let index = param.index(info.params.len());
        values.with(index, info.params[index].at(*position))
    })
}

fn onset_of(info: &ModelInfo, call: &VoiceCall) -> Onset<'static> {
    let (velocity, seed, which, seconds) = call.onset;
    let articulation = match info.articulations {
        Articulations::None => None,
        Articulations::Phases(phases) => {
            let phase = which.index(phases.len() + 1);
            (phase < phases.len()).then_some(Articulation::Phase(phase))
        }
        Articulations::Gestures => Some(Articulation::Gesture {
            shape: &which.get(&BUILT_IN).gesture,
            seconds,
        }),
    };
    Onset {
        velocity,
        seed,
        articulation,
        skip: None,
    }
}

/// A bank, and the way in which it is rendered.
pub struct TestBank {
    pub bank: Box<dyn Bank>,
    pub portable: bool,
    info: &'static ModelInfo,
    frames: usize,
}

impl TestBank {
    /// Each performance lasts `frames`.
    pub fn new(info: &'static ModelInfo, rate_hz: f32, frames: usize) -> Self {
        Self {
            bank: (info.bank)(rate_hz),
            portable: false,
            info,
            frames,
        }
    }

    pub fn solo(&mut self, part: &VoicePart, split: impl FnMut() -> usize) -> Vec<f32> {
        self.perform(std::slice::from_ref(part), split).remove(0)
    }

    /// Plays a part in each lane from 0 on, in calls no longer than `split` says. Gives each lane's
    /// sound from its first call on.
    pub fn perform(
        &mut self,
        parts: &[VoicePart],
        mut split: impl FnMut() -> usize,
    ) -> Vec<Vec<f32>> {
        let (_flush, info, frames) = (Flush::begin(), self.info, self.frames);
        let (mut input, mut out) = (vec![Frame::ZERO; frames], vec![Frame::ZERO; frames]);
        let mut timeline = Vec::new();
        for (lane, (patch, calls)) in parts.iter().enumerate() {
            let mut pad = Noise::new(calls[0].onset.1);
            (input.iter_mut()).for_each(|frame| frame[lane] = 0.01 * pad.signed());
            let stored = turned(info, Values::defaults(info.params), patch);
            let (mut frame, mut note, mut values) = (0, 60.0, stored);
            for (index, call) in calls.iter().enumerate() {
                frame += call.frames_after_last;
                (note, values) = (
                    call.new_note.unwrap_or(note),
                    turned(info, values, &call.turns),
                );
                let method = if index == 0 {
                    Method::Start
                } else {
                    call.method
                };
                timeline.push((
                    frame,
                    lane,
                    method,
                    note,
                    values,
                    stored,
                    onset_of(info, call),
                ));
            }
        }
        timeline.retain(|call| call.0 < frames);
        timeline.sort_by_key(|call| call.0);
        let mut done = 0;
        for (frame, lane, method, note, ref values, ref stored, onset) in timeline {
            self.render(&input, &mut out[..frame], done, &mut split);
            let controls = Controls {
                note,
                values,
                stored,
                trim: 1.0,
                tape: Some(Tape::plain(&TONE)),
            };
            self.call(lane, method, &controls, &onset);
            done = frame;
        }
        self.render(&input, &mut out, done, &mut split);
        let heard = |(lane, (_, calls)): (usize, &VoicePart)| {
            let frames = out[calls[0].frames_after_last..].iter();
            frames.map(|frame| frame[lane]).collect()
        };
        parts.iter().enumerate().map(heard).collect()
    }

    fn render(
        &mut self,
        input: &[Frame],
        out: &mut [Frame],
        mut done: usize,
        split: &mut impl FnMut() -> usize,
    ) {
        while done < out.len() {
            let call = done..done + split().min(out.len() - done);
            if self.portable {
                self.bank
                    .render_portable(done, &input[call.clone()], &mut out[call.clone()]);
            } else {
                self.bank
                    .render(done, &input[call.clone()], &mut out[call.clone()]);
            }
            done = call.end;
        }
    }

    fn call(&mut self, lane: usize, method: Method, controls: &Controls, onset: &Onset) {
        match (method, onset.articulation) {
            _ if !self.bank.is_sounding(lane) => self.bank.start(lane, controls, onset),
            (Method::Start, _) => self.bank.start(lane, controls, onset),
            (Method::Restrike, _) => self.bank.restrike(lane, onset),
            (Method::Articulate, Some(articulation)) => self.bank.articulate(lane, articulation),
            (Method::Adjust | Method::Articulate, _) => self.bank.adjust(lane, controls),
            (Method::Release, _) => self.bank.release(lane),
        }
    }
}
