//! Adding, removing, moving and renaming effects. The moves, columns and routes that name an
//! effect follow it in the same step of undo.

use std::sync::Arc;

use crate::editor::{Editor, Reply};
use crate::effects::EffectInfo;
use crate::param;
use crate::song::notation::{Scope, parse_value};
use crate::song::words::{Numbering, look_up, suggestion, unique_name};
use crate::song::{ChainOwner, Edit, Insert, InsertPlace, NamedEffect, Song, Target, limits};

/// The tracks whose cells can name an effect of `owner`.
fn reached(song: &Song, owner: ChainOwner) -> impl Iterator<Item = usize> {
    (0..song.tracks.len()).filter(move |track| match owner {
        ChainOwner::Instrument(own) => {
            song.tracks[own].instrument == song.tracks[*track].instrument
        }
        ChainOwner::Track(own) => own == *track,
        ChainOwner::Master => true,
    })
}

/// Has the pads that switch the effect at `place` switch `new`. A pad looks on its own track first.
fn rename_in_pads(song: &mut Song, place: InsertPlace, new: &'static NamedEffect) {
    let before = song.clone();
    let insert = &before.chain(place.0)[place.1];
    let [from, to] = [insert.effect, new].map(|effect| {
        Target::Effect(effect, 0)
            .param()
            .name
            .rsplit_once('.')
            .map(|(name, _)| name)
    });
    for (own, track) in Arc::make_mut(&mut song.tracks).iter_mut().enumerate() {
        let mut tracks = std::iter::once(own).chain(0..before.tracks.len());
        let found =
            tracks.find_map(|track| before.insert_of(track, Target::Effect(insert.effect, 0)));
        if found.is_some_and(|(_, found)| std::ptr::eq(found, insert)) {
            for pad in track
                .pads
                .iter_mut()
                .filter(|pad| pad.switch.as_deref() == from)
            {
                pad.switch = to.map(String::from);
            }
        }
    }
}

/// Whether an effect of `owner` that is called `name` would hide another, or be hidden.
fn is_taken(song: &Song, owner: ChainOwner, name: &str) -> bool {
    let beside = |track| song.inserts(owner.track().and(Some(track)));
    (reached(song, owner).flat_map(beside)).any(|(_, insert)| insert.effect.name == name)
}

fn named(
    song: &Song,
    owner: ChainOwner,
    name: &str,
    info: &'static EffectInfo,
) -> Result<&'static NamedEffect, String> {
    let effect = NamedEffect::called(name, info, owner == ChainOwner::Master)?;
    match is_taken(song, owner, effect.name) {
        true => Err(format!("the name `{}` is taken", effect.name)),
        false => Ok(effect),
    }
}

fn listen(song: &Song, insert: &mut Insert, track: &str) -> Result<(), String> {
    if !insert.effect.info.has_side_chain {
        return Err(format!(
            "{} has no side chain; a compressor does",
            insert.effect.name
        ));
    }
    insert.side_chain = match look_up("track", track, song.tracks.iter().map(|own| &*own.name)) {
        Ok(index) => Some(song.tracks[index].name.clone()),
        Err(_) if track.eq_ignore_ascii_case("off") => None,
        Err(cause) => return Err(cause),
    };
    Ok(())
}

/// Makes the routes to the effect at `place` go to `new`, or removes them. Returns how many it removed.
fn reroute(
    song: &mut Song,
    (owner, index): InsertPlace,
    new: Option<&'static NamedEffect>,
) -> usize {
    let (Some(track), old) = (owner.track(), song.chain(owner)[index].effect) else {
        return 0;
    };
    // A route stays as it is while it has another effect of this name to go to.
    let others =
        reached(song, ChainOwner::Instrument(track)).flat_map(|each| song.inserts(Some(each)));
    let mut others = others.filter(|(place, _)| place.0 != owner);
    if owner == ChainOwner::Track(track) && others.any(|(_, other)| other.effect.name == old.name) {
        return 0;
    }
    drop(others);
    let name = &song.tracks[track].instrument;
    let routes = &mut Arc::make_mut(&mut Arc::make_mut(&mut song.instruments)[name]).routes;
    let before = routes.len();
    routes.retain_mut(
        |route| match param::find(old.params, route.target.param().name) {
            Some(index) => new
                .map(|new| route.target = Target::Effect(new, index as u8))
                .is_some(),
            None => true,
        },
    );
    before - routes.len()
}

impl Editor {
    /// The effects that a cell on the cursor's track can name.
    pub fn effect_names(&self) -> Vec<&'static str> {
        let inserts = Scope::of(self.song(), self.cursor.track).inserts();
        inserts.map(|insert| insert.effect.full_name()).collect()
    }

    /// The effect that `name` means to a cell on the cursor's track.
    pub fn find_effect(&self, name: &str) -> Result<InsertPlace, String> {
        let (song, track) = (self.song(), self.cursor.track);
        let target = Scope::of(song, track).target(&format!("{name}.on"));
        let found = target.and_then(|target| song.insert_of(track, target));
        let near = || suggestion(name, self.effect_names());
        (found.map(|(place, _)| place))
            .ok_or_else(|| format!("there is no effect `{name}`{}", near()))
    }

    /// Adds an effect at the end of a list. `settings` are keys and values, as in a song file.
    pub fn add_effect(
        &mut self,
        owner: ChainOwner,
        info: &'static EffectInfo,
        settings: &[(&str, &str)],
    ) -> Reply {
        let (song, mut effects) = (self.song(), self.song().chain(owner).to_vec());
        if effects.len() == limits::EFFECTS {
            return Err(format!("a list holds at most {} effects", limits::EFFECTS));
        }
        let free = unique_name(info.name, Numbering::Counted, |name| {
            is_taken(song, owner, name)
        });
        let name = settings.iter().rfind(|(key, _)| *key == "name");
        let mut insert = Insert::new(named(
            song,
            owner,
            name.map_or(&free, |(_, name)| name),
            info,
        )?);
        for (key, text) in settings.iter().filter(|(key, _)| *key != "name") {
            match param::find(info.params, key) {
                Some(index) => insert.values[index] = parse_value(&info.params[index], text)?,
                None if *key == "sidechain" => listen(song, &mut insert, text)?,
                None => {
                    let near = suggestion(key, info.params.iter().map(|param| param.name));
                    return Err(format!("{} has no parameter `{key}`{near}", info.name));
                }
            }
        }
        let reply = format!(
            "added {} to {}",
            insert.effect.name,
            self.describe_owner(owner)
        );
        effects.push(insert);
        self.apply(Edit::chain(song, owner, effects));
        Ok(reply)
    }

    pub fn describe_owner(&self, owner: ChainOwner) -> String {
        let tracks = &self.song().tracks;
        match owner {
            ChainOwner::Instrument(track) => format!("the instrument {}", tracks[track].instrument),
            ChainOwner::Track(track) => format!("the track {}", tracks[track].name),
            ChainOwner::Master => "the master".into(),
        }
    }

    pub fn remove_effect(&mut self, place: InsertPlace) -> Reply {
        let name = self.song().chain(place.0)[place.1].effect.name;
        let also = match self.replace_effect(place, None) {
            0 => String::new(),
            count => format!(", with its moves and routes ({count})"),
        };
        Ok(format!(
            "removed {name}{also}; {} brings it back",
            self.undo_key
        ))
    }

    pub fn rename_effect(&mut self, place: InsertPlace, name: &str) -> Reply {
        let old = self.song().chain(place.0)[place.1].effect;
        if !old.name.eq_ignore_ascii_case(name) {
            let new = named(self.song(), place.0, name, old.info)?;
            self.replace_effect(place, Some(new));
            return Ok(format!("{} is now called {}", old.name, new.name));
        }
        Ok(String::new())
    }

    /// Gives an effect another name, or with none removes it. Returns how many moves and routes went.
    fn replace_effect(&mut self, place: InsertPlace, new: Option<&'static NamedEffect>) -> usize {
        let (before, (owner, index)) = (self.song(), place);
        let (mut song, mut effects) = (before.clone(), before.chain(owner).to_vec());
        let old = effects[index].effect;
        let mut removed = reroute(&mut song, place, new);
        for track in reached(before, owner) {
            let found = before.insert_of(track, Target::Effect(old, 0));
            if found.is_some_and(|(_, insert)| std::ptr::eq(insert, &before.chain(owner)[index])) {
                removed += song.retarget(track, |target| match target {
                    Target::Effect(effect, at) if effect == old => Some(Target::Effect(new?, at)),
                    other => Some(other),
                });
            }
        }
        match new {
            Some(new) => {
                rename_in_pads(&mut song, place, new);
                effects[index].effect = new
            }
            None => drop(effects.remove(index)),
        }
        Edit::chain(&song, owner, effects).apply(&mut song);
        self.apply(Edit::Song(song));
        removed
    }

    /// Puts an effect at another index of its list.
    pub fn move_effect(&mut self, (owner, from): InsertPlace, to: usize) {
        let mut effects = self.song().chain(owner).to_vec();
        if from != to {
            let insert = effects.remove(from);
            effects.insert(to, insert);
            self.apply(Edit::chain(self.song(), owner, effects));
        }
    }

    /// Makes an effect listen to `track`, or with `off` to its own input.
    pub fn set_side_chain(&mut self, place: InsertPlace, track: &str) -> Reply {
        let mut new = self.song().chain(place.0)[place.1].clone();
        listen(self.song(), &mut new, track)?;
        let heard = new.side_chain.as_deref().unwrap_or("its own input");
        let reply = format!("{} listens to {heard}", new.effect.name);
        self.apply(Edit::insert(self.song(), place, |insert| *insert = new));
        Ok(reply)
    }
}
