//! Putting a changed or renamed instrument into the song, so that the song stays whole.

use super::knobs::KnobSlot;
use crate::editor::edit::fitting::refitted;
use crate::editor::{Args, Editor, Reply};
use crate::song::notation::is_gesture;
use crate::song::words::other_name;
use crate::song::{Edit, Instrument, Song, Target};

impl Editor {
    /// Gives the song `instrument` under the track's name for it. Whatever named a parameter or an
    /// articulation that it no longer has goes in the same step of undo.
    pub fn store_instrument(&mut self, mut instrument: Instrument, run: Option<String>) -> Reply {
        if self.audition.tried.is_some() {
            return Err("a preset is being tried; Enter uses it, and Esc goes back".into());
        }
        self.end_comparison();
        let mut routes = std::mem::take(&mut instrument.routes);
        routes.retain_mut(|route| {
            let found = Target::find(route.target.param().name, &instrument);
            matches!(route.target, Target::Effect(..))
                || found.map(|target| route.target = target).is_some()
        });
        instrument.routes = routes;
        let models = |of: &Instrument| Vec::from_iter(of.patches().map(|patch| patch.model));
        if instrument == *self.instrument() {
            return Ok(String::new());
        }
        let effects =
            |of: &Instrument| Vec::from_iter(of.effects.iter().map(|insert| insert.effect));
        let is_remodelled = models(&instrument) != models(self.instrument())
            || effects(&instrument) != effects(self.instrument());
        let name = self.instrument_name().clone();
        let edit = Edit::instrument(name.clone(), Some(instrument));
        let (edit, dropped) = refitted(self, edit, |track| {
            is_remodelled && track.instrument == name
        });
        self.apply_in_run(edit, run);
        Ok(dropped)
    }

    /// Makes `gesture` the shown patch's own.
    pub fn use_gesture(&mut self, gesture: &str) -> Reply {
        let (all, mut instrument) = (self.knobs(), self.instrument().clone());
        let knob = all.iter().find(|knob| knob.slot == KnobSlot::Gesture);
        let knob = knob.ok_or_else(|| {
            format!(
                "{} has no gestures; a songbird and a raven do",
                self.instrument_name()
            )
        })?;
        let place = knob.names.iter().position(|name| name == gesture);
        knob.set(&mut instrument, place.unwrap_or(0) as f64);
        self.store_instrument(instrument, None)?;
        Ok(format!(
            "{} sings {gesture} when a note names no gesture",
            self.instrument_name()
        ))
    }
}

pub fn rename(editor: &mut Editor, args: &mut Args) -> Reply {
    let (song, old) = (editor.song(), editor.instrument_name());
    let new = other_name(args.rest(), old, song.instruments.keys())?;
    let instrument = song.instruments.get(old).cloned();
    let at = song.instruments.get_index_of(old);
    let mut edits = vec![Edit::Instrument {
        name: new.clone(),
        instrument,
        at,
    }];
    let tracks = song.tracks.iter().enumerate();
    for (index, track) in tracks.filter(|(_, track)| track.instrument == *old) {
        let mut track = Box::new(track.clone());
        track.instrument.clone_from(&new);
        edits.push(Edit::Track { index, track });
    }
    edits.push(Edit::instrument(old.clone(), None));
    editor.apply(Edit::Batch(edits));
    Ok(String::new())
}

/// A preset may name a gesture of the song that it was saved from, which this one lacks.
pub fn forget_unknown_gestures(instrument: &mut Instrument, song: &Song) {
    for patch in instrument.patches_mut() {
        patch
            .gesture
            .take_if(|name| !is_gesture(name, &song.gestures));
    }
}
