//! The commands that say what each pad plays and does.

use super::context::{self, TakeContext};
use super::setup::{NO_TRACK, parse_pad};
use super::state::Takes;
use crate::editor::perform::commands::parameter;
use crate::editor::scale::{SCALES, parse_root, root_and_kind};
use crate::editor::{Args, Editor, Reply};
use crate::song::notation::{note_name, parse_choice, parse_note};
use crate::song::words::suggestion;
use crate::song::{Edit, Pad, PadSet, Target, Track};

/// What a strike on `pad` does, in the words of the `pad` command.
pub fn describe(pad: &Pad) -> String {
    let words = [
        pad.note.map(note_name),
        pad.articulation.as_deref().map(String::from),
        pad.launch.as_ref().map(|name| format!("launch {name}")),
        (!pad.chokes.is_empty()).then(|| format!("choke {}", pad.chokes)),
        pad.switch.as_ref().map(|name| format!("switch {name}")),
        pad.command.as_ref().map(|line| format!("run {line}")),
    ];
    let words: Vec<_> = words.into_iter().flatten().collect();
    if words.is_empty() {
        "none".into()
    } else {
        words.join(" ")
    }
}

/// The track that the pads play, to be changed.
fn pad_track(context: &TakeContext) -> Result<(usize, Box<Track>), String> {
    let index = context::pad_track(&context.song, context.track).ok_or(NO_TRACK)?;
    Ok((index, Box::new(context.song.tracks[index].clone())))
}

impl Editor {
    pub(super) fn set_pad(&mut self, args: &mut Args) -> Reply {
        let index = self.pad_track().ok_or(NO_TRACK)?;
        let which = parse_pad(args.optional().ok_or("which pad? 1 to 10")?)?;
        let mut track = Box::new(self.song().tracks[index].clone());
        if !args.is_empty() {
            track.pads[which] = self.read_pad(index, args)?;
            self.apply(Edit::Track { index, track });
        }
        Ok(format!(
            "pad {}: {}",
            which + 1,
            describe(&self.song().tracks[index].pads[which])
        ))
    }

    fn read_pad(&self, track: usize, args: &mut Args) -> Result<Pad, String> {
        let (song, mut pad) = (self.song(), Pad::default());
        while let Some(word) = args.optional() {
            let lower = word.to_lowercase();
            let mut patches = song.instrument(track).patches();
            let is_articulation = patches.any(|patch| song.shaping(patch.model, &lower).is_some());
            match lower.as_str() {
                "none" | "off" => {}
                "launch" => {
                    let name = args.optional().ok_or("launch which pattern?")?;
                    song.find_pattern(name)
                        .ok_or_else(|| format!("no pattern is called `{name}`"))?;
                    pad.launch = Some(name.into());
                }
                _ if parse_note(word).is_some() => pad.note = parse_note(word),
                _ if is_articulation
                    && (args.is_empty()
                        || !["choke", "switch", "run"].contains(&lower.as_str())) =>
                {
                    pad.articulation = Some(lower.into())
                }
                "choke" => {
                    pad.chokes = PadSet::parse(
                        args.optional()
                            .ok_or("choke which pads? such as 4, or 4,9, or all")?,
                    )?
                }
                "switch" => {
                    let name = args
                        .optional()
                        .ok_or("switch which effect?")?
                        .to_lowercase();
                    self.effect_switch(track, &name)?;
                    pad.switch = Some(name);
                }
                "run" => pad.command = Some(self.read_command(args.rest())?),
                _ => {
                    return Err(format!(
                        "`{word}` is no note, and no phase or gesture of {}; `none` makes a pad play nothing",
                        song.tracks[track].instrument
                    ));
                }
            }
        }
        Ok(pad)
    }

    /// The `on` of the effect called `name`: the track's own, or else that of any track or the song.
    fn effect_switch(&self, track: usize, name: &str) -> Result<(usize, Target), String> {
        let tracks = std::iter::once(track).chain(0..self.song().tracks.len());
        let mut found = tracks
            .filter_map(|track| Some((track, parameter(self, track, &format!("{name}.on")).ok()?)));
        found
            .next()
            .ok_or_else(|| format!("no effect is called `{name}`"))
    }

    /// A tweak, so that it leaves the song as it is and a capture has it.
    pub(super) fn switch_by_pad(&mut self, name: &str) -> Reply {
        let (track, target) = self.effect_switch(self.pad_track().ok_or(NO_TRACK)?, name)?;
        let is_on = self.live_value(track, target) < 0.5;
        self.tweak(track, target, f64::from(is_on))?;
        Ok(format!("{name} {}", if is_on { "on" } else { "off" }))
    }

    fn read_command(&self, line: &str) -> Result<String, String> {
        let line = line.trim_start_matches(':');
        let name = line.split_whitespace().next().ok_or("run which command?")?;
        let known = &self.midi.commands;
        if !known.contains(&name) {
            return Err(format!(
                "there is no command `{name}`{}",
                suggestion(name, known)
            ));
        }
        Ok(line.into())
    }
}

impl Takes {
    pub fn set_scale(&mut self, context: &mut TakeContext, words: &[&str]) -> Reply {
        let (index, mut track) = pad_track(context)?;
        let [first, second] = words else {
            return Err("pad-scale takes a root and a scale, such as `D3 minor`".into());
        };
        let (root, name) = root_and_kind(first, second);
        let root =
            parse_root(root).ok_or_else(|| format!("`{root}` is no note; write it as D3"))?;
        // `hang` is the tuning that pads begin with.
        let (names, steps): (Vec<_>, Vec<_>) =
            [("hang", &[][..])].into_iter().chain(SCALES).unzip();
        let steps = steps[parse_choice("scale", name, &names)?];
        let hang = Pad::defaults().map(|pad| pad.note.unwrap_or(0));
        for (degree, pad) in track.pads.iter_mut().enumerate() {
            let step = match steps.len() {
                0 => hang[degree] - hang[0],
                count => 12 * (degree / count) as u8 + steps[degree % count],
            };
            let note = Some(root + step).filter(|note| *note < 128);
            pad.note = Some(note.ok_or("the top pads would be above G9; take a lower root")?);
        }
        let pads = track.pads.iter();
        let notes: Vec<_> = pads.filter_map(|pad| pad.note.map(note_name)).collect();
        context.apply(None, Edit::Track { index, track });
        Ok(notes.join(" "))
    }
}
