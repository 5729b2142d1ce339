//! A track's state, and the work of one block on its voices, its moving parameters, its filter
//! and its sends.

use super::automation::{Automation, NoteSources, is_of_note};
use super::clips::ClipPlayer;
use super::fader::{FaderContext, FaderPlace};
use super::modulation::Roam;
use super::setup::PlayContext;
use super::voice::{Voice, VoiceContext};
use super::voices::Voices;
use crate::dsp::block::{BLOCK, Bus, Format, SILENCE};
use crate::dsp::gain::Gain;
use crate::effects::tone::Tone;
use crate::effects::{Effect, EffectContext};
use crate::engine::banks::Banks;
use crate::engine::chain::Chain;
use crate::engine::mix::mixer::{SEND_BUSES, Sends, TrackBlock};
use crate::engine::mix::pan::{Placement, pad_pan};
use crate::param::Values;
use crate::sequencer::Action;
use crate::song::controllers::BENEATH_KNOBS;
use crate::song::tables::mix;
use crate::song::{PADS, Target, Track};

pub struct TrackState {
    pub voices: Voices,
    pub automation: Automation,
    pub clips: ClipPlayer,
    roam: Option<Roam>,
    pub chain: Chain,
    pub(super) fader_place: FaderPlace,
    /// The gain after the effects. Nothing when it is to begin at its level.
    pub(super) fader: Option<Gain>,
    /// Whether that gain is going to zero, to be rid of the effects' tails.
    pub(super) is_fading: bool,
    /// Whether the track is about to be removed, and so must start no voice for the pads.
    is_leaving: bool,
    /// If this block has been summed for a side chain: whether there was anything to sum.
    pub(super) summed: Option<bool>,
    pub(super) tone: Tone,
    /// The pads' own audio.
    direct: [Placement; PADS],
    /// The sources of the last note, for routes to what all notes share.
    pub(super) latest: NoteSources,
    note_began: bool,
    pub(super) bus: Bus,
    sends: Sends,
    /// Whether `bus` holds this block's sound. If not, the track is silent.
    pub(super) audible: bool,
}

/// A track's state, with all else that working on it needs.
pub struct TrackContext<'a> {
    pub state: &'a mut TrackState,
    pub banks: &'a mut Banks,
    pub context: &'a PlayContext<'a>,
}

impl TrackState {
    pub fn new(format: Format) -> Self {
        Self {
            voices: Voices::new(),
            automation: Automation::new(),
            clips: ClipPlayer::new(),
            roam: None,
            chain: Chain::default(),
            fader_place: FaderPlace::OnVoices,
            fader: None,
            is_fading: false,
            is_leaving: false,
            summed: None,
            tone: Tone::new(format),
            direct: Default::default(),
            latest: NoteSources::default(),
            note_began: false,
            bus: SILENCE,
            sends: Sends::default(),
            audible: false,
        }
    }

    /// Its last block, unless that was silent.
    pub fn out(&self, format: Format) -> Option<TrackBlock<'_>> {
        self.audible.then(|| TrackBlock {
            bus: &self.bus[..format.speakers],
            sends: self.sends,
        })
    }

    /// Fades out its voices and the tails of its effects. Returns whether nothing is left of them.
    pub fn fade_out(&mut self) -> bool {
        self.voices.0.iter_mut().for_each(Voice::cut);
        self.clips.stop();
        self.is_leaving = true;
        self.is_fading = self.audible && self.fader.is_some();
        let has_tail = self.is_fading && self.fader.is_some_and(|fader| fader.to != 0.0);
        !has_tail && self.voices.0.iter().all(Voice::is_unheard)
    }

    /// The gains on both sides of the effects jump together, so their product stays as it was.
    pub(super) fn put_fader(&mut self, place: FaderPlace) {
        if std::mem::replace(&mut self.fader_place, place) != place {
            self.voices.0.iter_mut().for_each(Voice::jump_to_level);
            (self.direct, self.fader) = Default::default();
        }
    }

    pub fn is_on(&self, switch: usize, track: &Track, beat: f64) -> bool {
        self.automation.mix.value(switch, &track.mix, beat) >= 0.5
    }
}

impl TrackContext<'_> {
    fn split(&mut self) -> (&mut Voices, VoiceContext<'_>) {
        let cx = VoiceContext {
            banks: self.banks,
            automation: &mut self.state.automation,
            context: self.context,
            shared: None,
        };
        (&mut self.state.voices, cx)
    }

    /// Makes ready for a new start: what still sounds rings on.
    pub fn reset(&mut self) {
        self.state.automation.reset();
        self.state.roam = None;
        self.state.chain.forget_moves();
        let (voices, mut cx) = self.split();
        voices.lift_pedal(&mut cx, true);
        voices.0.iter_mut().for_each(|voice| voice.end_slide());
    }

    /// Goes on with the moves and the held notes of the same track in another format.
    pub fn take_over(&mut self, old: &mut TrackState, old_banks: &mut Banks) {
        std::mem::swap(&mut self.state.automation, &mut old.automation);
        self.state.chain.take_moves(&mut old.chain);
        self.state.automation.mark_changed();
        let (voices, mut cx) = self.split();
        for mut voice in old.voices.0.drain(..) {
            if voice.resume(&mut cx, old_banks) {
                voices.0.push(voice);
            }
        }
    }

    /// Takes up an edit of the track or its instrument.
    pub fn follow_edit(&mut self) {
        self.state.automation.mark_changed();
        let (voices, mut cx) = self.split();
        for voice in &mut voices.0 {
            voice.read_voicing(cx.context);
        }
        voices.lift_pedal(&mut cx, false);
    }

    pub fn begin_block(&mut self) {
        let moving = self.state.automation.advance(self.context);
        let (voices, mut cx) = self.split();
        // Voices that listen must also learn that there is nothing more to hear.
        let mut is_listening = false;
        for voice in &mut voices.0 {
            voice.advance(&mut cx, moving);
            is_listening |= voice.listening;
        }
        let has_audio = self.context.pads.were_heard || self.state.clips.is_busy();
        let is_leaving = std::mem::take(&mut self.state.is_leaving);
        if has_audio && !is_leaving || is_listening {
            self.listen(is_leaving);
        }
    }

    /// Gives the pads' audio, live and from clips, to the voices that it excites.
    fn listen(&mut self, is_leaving: bool) {
        let (
            TrackState {
                voices,
                automation,
                clips,
                ..
            },
            context,
        ) = (&mut *self.state, self.context);
        let mut cx = VoiceContext {
            banks: self.banks,
            automation,
            context,
            shared: None,
        };
        let gain = cx.automation.moved(mix::EXCITE, context) as f32;
        let audio = clips.with_live(context).filter(|_| !is_leaving);
        voices.listen(&mut cx, &context.track.pads, audio, gain);
    }

    pub fn apply(&mut self, action: &Action) {
        self.state.note_began |= matches!(action, Action::On(_));
        let (voices, mut cx) = self.split();
        let (target, glide) = match *action {
            Action::Move { target, glide } => (target, Some(glide)),
            Action::Revert(target) => (target, None),
            _ => return voices.apply(&mut cx, action),
        };
        let was_sostenuto = cx.automation.channel.is_sostenuto(cx.context);
        if cx.automation.set(target, glide) {
            voices.0.iter_mut().for_each(|voice| voice.adjust(&mut cx));
        } else if matches!(target, Target::Mix(mix::SUSTAIN)) {
            voices.lift_pedal(&mut cx, false);
        } else if let Target::Midi(number) = target {
            voices.follow_controller(&mut cx, glide.map(|_| number), was_sostenuto);
        } else {
            self.state.chain.set(target, glide);
        }
    }

    /// The newest voice's place among the instrument's patches, and its parameters as they are now.
    pub fn model_values(&mut self) -> Option<(usize, Values)> {
        let (state, context) = (&mut *self.state, self.context);
        let voice = state.voices.0.iter().rfind(|voice| voice.slot.is_some())?;
        let patch = context.setup.instrument.patches().nth(voice.patch)?;
        let values = (state.automation).model_values(patch, &voice.sources, context);
        Some((voice.patch, values))
    }

    /// The mix parameters as they are now. A route from a note's own source follows the last note.
    #[inline]
    pub fn mix_values(&mut self) -> Values {
        let (state, context) = (&mut *self.state, self.context);
        let mut values = context.track.mix;
        state.automation.mix.apply(&mut values, context.beat);
        for (index, _) in BENEATH_KNOBS {
            values[index] = state
                .automation
                .channel
                .turned(index, values[index], context);
        }
        for route in &context.setup.instrument.routes {
            if let Target::Mix(index) = route.target {
                values[index] = state.automation.mix_value(index, &state.latest, context);
            }
        }
        values
    }

    pub fn sounding_voices(&self) -> usize {
        let voices = self.state.voices.0.iter();
        voices.filter(|voice| voice.slot.is_some()).count()
    }

    /// Mixes the track's block. `soloed_out` says that other tracks are soloed and this one is not.
    pub fn finish_block(&mut self, soloed_out: bool) {
        if self.state.summed.is_some() || self.state.chain.is_in_use() {
            return self.finish_through_effects(soloed_out);
        }
        let fresh = !self.state.audible;
        self.state.audible = self.has_source() || !fresh && self.state.tone.is_ringing();
        if self.state.audible {
            self.state.put_fader(FaderPlace::OnVoices);
            let mix = self.sum(soloed_out);
            self.filter_and_send(&mix, fresh);
        }
    }

    /// Whether it has a voice, or hears the pads.
    pub(super) fn has_source(&self) -> bool {
        !self.state.voices.0.is_empty() || self.state.clips.with_live(self.context).is_some()
    }

    /// Puts the voices and the pads' audio on the bus. Returns the mix parameters.
    #[inline]
    pub(super) fn sum(&mut self, soloed_out: bool) -> Values {
        let format = self.context.format;
        let state = &mut *self.state;
        if let Some(voice) = state.voices.0.last() {
            state.latest = voice.sources;
        }
        let mix = self.mix_values();
        let (state, seed) = (&mut *self.state, self.context.setup.seed);
        let note_began = std::mem::take(&mut state.note_began);
        let roam = state.roam.get_or_insert_with(|| Roam::new(seed));
        let roamed = roam.advance(&mix, note_began, format.block_seconds());
        let is_silenced = soloed_out || mix.is_on(mix::MUTE);
        let gain = f32::from(!is_silenced || state.fader_place != FaderPlace::OnVoices);
        state.bus[..format.speakers].fill([0.0; BLOCK]);
        self.mix_voices(&mix, gain, roamed);
        if self.context.track.hexapad {
            self.mix_pads(&mix, gain, roamed);
        }

        mix
    }

    #[inline]
    pub(super) fn filter_and_send(&mut self, mix: &Values, fresh: bool) {
        let format = self.context.format;
        let (state, tone_values) = (&mut *self.state, mix.starting_at(mix::LOWPASS));
        if fresh {
            state.tone.reset();
            state.sends = std::array::from_fn(|bus| Gain::steady(mix.f32(SEND_BUSES[bus].level)));
        }
        let speakers = &mut state.bus[..format.speakers];
        (state.tone).process(
            tone_values,
            &EffectContext::at(self.context.tempo),
            speakers,
        );
        for (send, to) in state.sends.iter_mut().zip(SEND_BUSES) {
            send.follow(mix.f32(to.level), format);
        }
    }

    fn mix_voices(&mut self, mix: &Values, gain: f32, roamed: f32) {
        const OWN: [usize; 3] = [mix::VOLUME, mix::EXPRESSION, mix::PAN];
        let (state, context) = (&mut *self.state, self.context);
        let fader = state.fader_place;
        let place = |[volume, expression, pan]: [f64; 3]| {
            let volume = fader.on_voices(volume);
            (gain * (volume * expression) as f32, pan as f32 + roamed)
        };
        // Without a route from a note's own source, every note has the track's own level and pan.
        let instrument = &context.setup.instrument;
        let is_routed = instrument.routes.iter().any(|route| {
            matches!(route.target, Target::Mix(index) if OWN.contains(&index))
                && is_of_note(route.source, instrument)
        });
        let shared = (!is_routed).then(|| place(OWN.map(|index| mix[index])));
        let mut cx = FaderContext::new(&mut state.bus, context.format);
        state.voices.keep(|voice| {
            let own = |index| state.automation.mix_value(index, &voice.sources, context);
            let (gain, pan) = shared.unwrap_or_else(|| place(OWN.map(own)));
            voice.mix(self.banks, gain, pan, &mut cx)
        });
    }

    /// Adds the pads' own audio.
    fn mix_pads(&mut self, mix: &Values, gain: f32, roamed: f32) {
        let volume = self.state.fader_place.on_voices(mix[mix::VOLUME]);
        let (
            TrackState {
                direct, bus, clips, ..
            },
            format,
        ) = (&mut *self.state, self.context.format);
        let Some(pads) = clips.with_live(self.context) else {
            return;
        };
        let level = gain * (mix[mix::DIRECT] * volume * mix[mix::EXPRESSION]) as f32;
        for ((pad, samples), placement) in (0..).zip(pads).zip(direct) {
            if level > 0.0 || !placement.is_silent() || !placement.has_begun() {
                let pan = mix.f32(mix::PAN) + roamed + pad_pan(pad, format.speakers);
                placement.add(samples, level, pan, format, bus);
            }
        }
    }
}
