//! A track's voices: which of them a note goes to, and which gives way when they run out.

use super::tape::sides;
use super::voice::{KeyState, Voice, VoiceContext};
use crate::engine::limits::TRACK_VOICES;
use crate::engine::pads::PadAudio;
use crate::models::Playing;
use crate::sequencer::{Action, Note, NoteId};
use crate::song::Pad;
use crate::song::controllers::{SOUND_OFF, is_heard};
use crate::song::tables::voicing;

/// In the order in which they began, which is the order in which they are summed.
pub struct Voices(pub Vec<Voice>);

impl Voices {
    pub fn new() -> Self {
        Self(Vec::with_capacity(2 * TRACK_VOICES))
    }

    /// As `retain_mut`, which has two loops and so does not inline its `work`.
    #[inline(always)]
    pub fn keep(&mut self, mut work: impl FnMut(&mut Voice) -> bool) {
        let mut kept = 0;
        for index in 0..self.0.len() {
            if work(&mut self.0[index]) {
                if kept < index {
                    self.0.swap(kept, index);
                }
                kept += 1;
            }
        }
        self.0.truncate(kept);
    }

    fn singing(&mut self, id: NoteId) -> impl Iterator<Item = &mut Voice> {
        self.0
            .iter_mut()
            .filter(move |voice| voice.id == id && !voice.is_fading())
    }

    /// Does what `action` asks of the voices.
    pub fn apply(&mut self, cx: &mut VoiceContext, action: &Action) {
        match *action {
            Action::On(note) => {
                let velocity = cx.automation.channel.softened(note.velocity, cx.context);
                self.begin(cx, &Note { velocity, ..note });
            }
            Action::Off(id) => {
                for voice in self.singing(id) {
                    if voice.is_latched || cx.is_pedal_down() {
                        voice.key = KeyState::Pedalled;
                    } else {
                        voice.release(cx);
                    }
                }
            }
            Action::Cut(id) => self.singing(id).for_each(Voice::cut),
            Action::Correct { id, velocity } => self
                .singing(id)
                .for_each(|voice| voice.correct(cx, velocity)),
            Action::Slide { id, pitch, beats } => self
                .singing(id)
                .for_each(|voice| voice.slide(cx, pitch, beats)),
            Action::Articulate {
                id,
                shaping,
                fill_seconds,
                velocity,
            } => {
                self.singing(id)
                    .for_each(|voice| voice.articulate(cx, shaping, fill_seconds, velocity));
            }
            _ => {}
        }
    }

    /// Releases the notes that the pedal holds, if it is up or if `anyway`.
    pub fn lift_pedal(&mut self, cx: &mut VoiceContext, anyway: bool) {
        if anyway || !cx.is_pedal_down() {
            self.0
                .iter_mut()
                .filter(|voice| voice.key == KeyState::Pedalled && (anyway || !voice.is_latched))
                .for_each(|voice| voice.release(cx));
        }
    }

    /// Follows All Sound Off, if that is what was `set`, and the sostenuto pedal.
    pub fn follow_controller(
        &mut self,
        cx: &mut VoiceContext,
        set: Option<u8>,
        was_sostenuto: bool,
    ) {
        if set == Some(SOUND_OFF) && is_heard(&cx.context.track.midi, SOUND_OFF) {
            self.0.iter_mut().for_each(Voice::cut);
        }
        let is_sostenuto = cx.automation.channel.is_sostenuto(cx.context);
        if is_sostenuto != was_sostenuto {
            for voice in &mut self.0 {
                voice.is_latched = is_sostenuto && voice.key == KeyState::Down;
            }
            self.lift_pedal(cx, false);
        }
    }

    fn begin(&mut self, cx: &mut VoiceContext, note: &Note) {
        if cx.automation.channel.is_mono(cx.context) {
            let others = self
                .0
                .iter_mut()
                .filter(|voice| note.follows != Some(voice.id) && voice.key != KeyState::Up);
            others.for_each(|voice| voice.release(cx));
        }
        let (index, patch) = cx.context.setup.instrument.patch_for(note.pitch, note.pad);
        let mut taken = false;
        let sounds = |voice: &&mut Voice| voice.slot.is_some() && !voice.is_fading();
        for voice in (self.0.iter_mut().filter(sounds)).filter(|voice| voice.patch == index) {
            let again = voice.sources.pitch == note.pitch && voice.pad == note.pad;
            match patch.model.playing {
                Playing::Phrased if note.follows == Some(voice.id) => {}
                Playing::Struck if again => {}
                _ => {
                    // As on a piano, the pedal does not pile up repeats of one key.
                    if again && voice.key == KeyState::Pedalled {
                        voice.release(cx);
                    }
                    continue;
                }
            }
            voice.restrike(cx, note);
            taken = true;
        }
        let unison = patch.voicing[voicing::UNISON].max(1.0) as usize;
        let group = patch.voicing[voicing::CHOKE] as u8;
        // A voice that was struck again has the note's id by now, and goes on.
        (self.0.iter_mut())
            .filter(|voice| group != 0 && voice.choke == group && voice.id != note.id)
            .for_each(Voice::cut);
        let copies = if taken { 0 } else { unison };
        for copy in 0..copies {
            for side in sides(patch) {
                let mut voice = Voice::new(note, cx.context.setup, copy, copies);
                voice.stereo = *side;
                self.add(cx, voice, note);
            }
        }
    }

    fn add(&mut self, cx: &mut VoiceContext, mut voice: Voice, note: &Note) {
        let limit = cx.context.track_voices;
        if self.0.iter().filter(|voice| !voice.is_fading()).count() >= limit
            && let Some(index) = self.least(|voice| !voice.is_fading())
        {
            self.0[index].cut();
            if self.0[index].is_unheard() {
                self.0.remove(index).free(cx.banks);
            }
        }
        if self.0.len() >= 2 * limit {
            let Some(index) = self.least(Voice::is_fading) else {
                return;
            };
            self.0.remove(index).free(cx.banks);
        }
        voice.start(cx, note.fill_seconds, note.skip);
        self.0.push(voice);
    }

    /// The index of the least audible voice `among` some.
    fn least(&self, among: impl Fn(&Voice) -> bool) -> Option<usize> {
        let candidates = self.0.iter().enumerate().filter(|(_, voice)| among(voice));
        candidates
            .min_by(|(_, a), (_, b)| a.audibility().total_cmp(&b.audibility()))
            .map(|(index, _)| index)
    }

    /// Keeps one struck voice listening to each of `pads`, at `gain`, and lets the others go.
    pub fn listen(
        &mut self,
        cx: &mut VoiceContext,
        pads: &[Pad],
        audio: Option<&PadAudio>,
        gain: f32,
    ) {
        let audio = audio.filter(|_| gain > 0.0);
        for voice in self.0.iter_mut().filter(|voice| voice.listening) {
            let pad = voice.pad.map_or(0, usize::from);
            let wanted = pads
                .get(pad)
                .is_some_and(|pad| pad.note == Some(voice.sources.pitch))
                && !voice.is_fading();
            let Some(slot) = voice.slot else { continue };
            match audio.filter(|_| wanted) {
                Some(audio) => cx
                    .banks
                    .feed(slot, audio[pad].iter().map(|sample| sample * gain)),
                None => {
                    cx.banks.feed(slot, std::iter::repeat(0.0));
                    voice.listening = false;
                    voice.release(cx);
                }
            }
        }
        for (pad, setup) in (0..).zip(pads).filter(|_| audio.is_some()) {
            let Some(pitch) = setup.note else { continue };
            let (_, patch) = cx.context.setup.instrument.patch_for(pitch, Some(pad));
            let has_room = self.0.len() < cx.context.track_voices;
            let listens = |voice: &Voice| voice.listening && voice.pad == Some(pad);
            if patch.model.playing == Playing::Struck && has_room && !self.0.iter().any(listens) {
                let (id, seed) = (NoteId::MAX, pad.into());
                let note = Note {
                    id,
                    pitch,
                    pad: Some(pad),
                    seed,
                    ..Note::default()
                };
                let mut voice = Voice::new(&note, cx.context.setup, 0, 1);
                voice.listening = true;
                self.add(cx, voice, &note);
            }
        }
    }
}
