//! The columns that a track shows, and what each holds on a row.

use crate::models::Articulations;
use crate::song::notation::{Scope, note_name, print_event, print_move, print_span, print_value};
use crate::song::{Cell, Event, MarkKind, Move, PADS, Song, Target, Trigger};

/// One column. Most belong to a note column, by its number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Note(usize),
    Velocity(usize),
    /// With its heading: phase or gesture.
    Articulation(usize, &'static str),
    Delay(usize),
    Len(usize),
    Word(usize, EventWord),
    Mark(MarkKind),
    Param(Target),
    Pad(u8),
}

/// The other words of an event.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EventWord {
    Slide,
    Ratchet,
    Skip,
    Arpeggio,
    Chance,
    Every,
    Played,
}

impl EventWord {
    const ALL: [Self; 7] = [
        Self::Slide,
        Self::Ratchet,
        Self::Skip,
        Self::Arpeggio,
        Self::Chance,
        Self::Every,
        Self::Played,
    ];

    /// Its name, and what it is for.
    pub fn about(self) -> (&'static str, &'static str) {
        match self {
            Self::Slide => (
                "slide",
                "the rows in which the last note glides to this; 0 is legato",
            ),
            Self::Ratchet => ("ratchet", "strokes in the note's len, or in one row"),
            Self::Skip => ("skip", "the seconds of its sample that the note leaves out"),
            Self::Arpeggio => (
                "arp",
                "semitones to go round each row, as 0,3,7, or in two as 0,3,7/2",
            ),
            Self::Chance => ("chance", "how likely it is to play, 0 to 1"),
            Self::Every => (
                "every",
                "4 plays on each fourth pass, and 1:4 on the first of four",
            ),
            Self::Played => ("played", "where it was before it was quantised; not heard"),
        }
    }

    pub fn copy(self, from: &Event, into: &mut Event) {
        match self {
            Self::Slide => into.slide = from.slide,
            Self::Ratchet => into.ratchet = from.ratchet,
            Self::Skip => into.skip = from.skip,
            Self::Arpeggio => into.arpeggio = from.arpeggio,
            Self::Chance => into.chance = from.chance,
            Self::Every => into.every = from.every,
            Self::Played => into.played = from.played,
        }
    }

    /// It with its value, as in `chance=0.5`, if `event` has it.
    pub fn printed(self, event: &Event) -> Option<String> {
        let mut alone = Event::default();
        self.copy(event, &mut alone);
        (!alone.is_empty()).then(|| print_event(&alone))
    }

    fn text(self, event: &Event) -> Option<String> {
        let word = self.printed(event)?;
        Some(word.split_once('=').map_or("0", |(_, value)| value).into())
    }
}

/// The names of the columns that a track shows beside its notes or pads.
pub fn names(song: &Song, track: usize) -> Vec<String> {
    let (setup, instrument) = (&song.tracks[track], song.instrument(track));
    let model = instrument.patch.model;
    let articulation = match model.articulations {
        Articulations::None => None,
        Articulations::Phases(_) => Some("phase"),
        Articulations::Gestures => Some("gesture"),
    };
    let own = model.columns.iter().map(|index| model.params[*index].name);
    let own = own.filter(|_| instrument.kit.is_empty());
    let usual = ["vel"].into_iter().chain(articulation).chain(own);
    let usual = usual.filter(|_| !setup.hexapad).map(String::from);
    (setup.columns.fields.clone()).unwrap_or_else(|| usual.collect())
}

/// The column called `name`, in note column `column`.
pub fn named(song: &Song, track: usize, name: &str, column: usize) -> Option<Field> {
    Some(match name {
        "vel" => Field::Velocity(column),
        "phase" => Field::Articulation(column, "phase"),
        "gesture" => Field::Articulation(column, "gesture"),
        "delay" => Field::Delay(column),
        "len" => Field::Len(column),
        "legato" => Field::Word(column, EventWord::Slide),
        _ if let Some(word) = EventWord::ALL.iter().find(|word| word.about().0 == name) => {
            Field::Word(column, *word)
        }
        _ if let Some((_, kind)) = MarkKind::ALL.iter().find(|(word, _)| *word == name) => {
            Field::Mark(*kind)
        }
        _ => Field::Param(Scope::of(song, track).target(name)?),
    })
}

pub fn note_columns(song: &Song, pattern: usize, track: usize) -> usize {
    let is_used = |event: &Event| event.trigger.is_some() || event.articulation.is_some();
    let cells = song.patterns[pattern].parts[track].cells();
    let last = (cells.filter_map(|(_, cell)| cell.events.iter().rposition(is_used))).max();
    (last.unwrap_or(0) + 1).max(song.tracks[track].columns.notes.unwrap_or(1))
}

pub fn fields(song: &Song, pattern: usize, track: usize) -> Vec<Field> {
    let (setup, names) = (&song.tracks[track], names(song, track));
    let of = |column| (names.iter()).filter_map(move |name| named(song, track, name, column));
    let is_param = |field: &Field| field.column().is_none();
    let mut fields = Vec::new();
    if setup.hexapad {
        fields.extend((0..PADS as u8).map(Field::Pad));
    } else {
        for column in 0..note_columns(song, pattern, track) {
            fields.push(Field::Note(column));
            fields.extend(of(column).filter(|field| !is_param(field)));
        }
    }
    fields.extend(of(0).filter(is_param));
    if setup.columns.collapsed {
        fields.truncate(1);
    }
    fields
}

pub fn is_on(change: &Move, target: Target) -> bool {
    change.target.param().name == target.param().name
}

impl Field {
    /// Those that would show all of `event`, in the first note column.
    pub fn of_words(event: &Event) -> Vec<Self> {
        let own = [
            Self::Note(0),
            Self::Velocity(0),
            Self::Articulation(0, "phase"),
            Self::Delay(0),
            Self::Len(0),
        ];
        let cell = Cell {
            events: vec![event.clone()],
        };
        (own.into_iter()
            .chain(EventWord::ALL.map(|word| Self::Word(0, word))))
        .filter(|field| field.text(&cell).is_some())
        .chain(event.moves.iter().map(|change| Self::Param(change.target)))
        .chain(event.marks.iter().map(|mark| Self::Mark(mark.kind)))
        .collect()
    }

    pub fn heading(self) -> String {
        match self {
            Self::Note(_) => "note".into(),
            Self::Velocity(_) => "vel".into(),
            Self::Articulation(_, heading) => heading.into(),
            Self::Delay(_) => "delay".into(),
            Self::Len(_) => "len".into(),
            Self::Word(_, word) => word.about().0.into(),
            Self::Mark(kind) => MarkKind::ALL
                .iter()
                .filter(|(_, own)| *own == kind)
                .map(|(word, _)| *word)
                .collect(),
            Self::Param(target) => target.param().name.into(),
            Self::Pad(pad) => ((pad + 1) % 10).to_string(),
        }
    }

    /// With the space after it.
    pub fn width(self) -> usize {
        match self {
            Self::Pad(pad) => 1 + usize::from(usize::from(pad) == PADS - 1),
            Self::Velocity(_) => 4,
            Self::Note(_) => 5,
            Self::Delay(_) | Self::Len(_) => 6,
            Self::Articulation(_, heading) => heading.len().max(6) + 1,
            Self::Word(..) | Self::Mark(_) => self.heading().len().max(5) + 1,
            Self::Param(target) => target.param().name.len().max(5) + 1,
        }
    }

    pub fn column(self) -> Option<usize> {
        match self {
            Self::Note(column)
            | Self::Velocity(column)
            | Self::Articulation(column, _)
            | Self::Delay(column)
            | Self::Word(column, _)
            | Self::Len(column) => Some(column),
            Self::Mark(_) | Self::Param(_) | Self::Pad(_) => None,
        }
    }

    /// The same field, `by` note columns further on.
    pub fn shifted(mut self, by: isize) -> Self {
        if let Self::Note(column)
        | Self::Velocity(column)
        | Self::Articulation(column, _)
        | Self::Delay(column)
        | Self::Word(column, _)
        | Self::Len(column) = &mut self
        {
            *column = column.saturating_add_signed(by);
        }
        self
    }

    /// Whether `event`, at `position` in its cell, is one that this field shows.
    pub fn shows(self, position: usize, event: &Event) -> bool {
        match self {
            Self::Pad(pad) => {
                matches!(event.trigger, Some(Trigger::Pad(own) | Trigger::Choke(own)) if own == pad)
            }
            Self::Param(target) => event.moves.iter().any(|change| is_on(change, target)),
            Self::Mark(kind) => event.marks.iter().any(|mark| mark.kind == kind),
            _ => self.column() == Some(position),
        }
    }

    /// The positions of the events of `cell` that it shows.
    pub fn positions(self, cell: &Cell) -> impl DoubleEndedIterator<Item = usize> {
        (0..cell.events.len()).filter(move |at| self.shows(*at, &cell.events[*at]))
    }

    pub fn events_mut(self, cell: &mut Cell) -> impl Iterator<Item = &mut Event> {
        let events = cell.events.iter_mut().enumerate();
        events.filter_map(move |(at, event)| self.shows(at, event).then_some(event))
    }

    /// What it holds in `cell`, as it would be typed.
    pub fn text(self, cell: &Cell) -> Option<String> {
        let event = &cell.events[self.positions(cell).next_back()?];
        match self {
            Self::Note(_) => Some(match event.trigger? {
                Trigger::Note(note) => note_name(note),
                Trigger::Off => "off".into(),
                Trigger::Cut => "cut".into(),
                Trigger::Pad(pad) => format!("pad{}", pad + 1),
                Trigger::Choke(pad) => format!("x{}", pad + 1),
            }),
            Self::Velocity(_) => event.velocity.map(|velocity| velocity.to_string()),
            Self::Pad(_) if matches!(event.trigger, Some(Trigger::Choke(_))) => Some("x".into()),
            Self::Pad(_) => Some((event.velocity.unwrap_or(Event::DEFAULT_VELOCITY)).to_string()),
            Self::Articulation(..) => event.articulation.as_deref().map(String::from),
            Self::Delay(_) => event.delay.map(print_span),
            Self::Len(_) => event.len.map(print_span),
            Self::Word(_, word) => word.text(event),
            Self::Mark(kind) => Some(
                event
                    .marks
                    .iter()
                    .rfind(|mark| mark.kind == kind)?
                    .text
                    .clone(),
            ),
            Self::Param(target) => {
                let change = event.moves.iter().rfind(|change| is_on(change, target))?;
                Some(match change.over {
                    Some(_) => print_move(change)[target.param().name.len()..].to_owned(),
                    None => print_value(target.param(), change.value),
                })
            }
        }
    }

    /// Takes out of `cell` just what it shows.
    pub fn erase(self, cell: &mut Cell) {
        for event in self.events_mut(cell) {
            match self {
                Self::Note(_) => event.trigger = None,
                Self::Velocity(_) => event.velocity = None,
                Self::Pad(_) => (event.trigger, event.velocity) = (None, None),
                Self::Articulation(..) => event.articulation = None,
                Self::Delay(_) => event.delay = None,
                Self::Len(_) => event.len = None,
                Self::Word(_, word) => word.copy(&Event::default(), event),
                Self::Mark(kind) => event.marks.retain(|mark| mark.kind != kind),
                Self::Param(target) => event.moves.retain(|change| !is_on(change, target)),
            }
        }
    }
}

/// What `fields` do not show of `cell`.
pub fn unshown(cell: &Cell, fields: &[Field]) -> Cell {
    let mut rest = cell.clone();
    fields.iter().for_each(|field| field.erase(&mut rest));
    rest
}

/// Whether `cell` holds more than `fields` show.
pub fn has_hidden(cell: &Cell, fields: &[Field]) -> bool {
    let moves = || cell.events.iter().flat_map(|event| &event.moves);
    let twice = |field: &Field| match field {
        Field::Param(target) => moves().filter(|change| is_on(change, *target)).count() > 1,
        _ => field.positions(cell).count() > 1,
    };
    !unshown(cell, fields).is_empty() || fields.iter().any(twice)
}
