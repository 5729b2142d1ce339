//! The columns that a track shows, what each holds on a row, and where they are on the screen.

use crate::editor::Editor;
use crate::models::Articulations;
use crate::song::notation::{note_name, print_span, print_value};
use crate::song::{Cell, Event, Move, PADS, Song, Target, Trigger};

/// One column. Most belong to a note column, by its number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Note(usize),
    Velocity(usize),
    /// With its heading: phase or gesture.
    Articulation(usize, &'static str),
    Delay(usize),
    Len(usize),
    Param(Target),
    Pad(u8),
}

/// The names of the columns that a track shows beside its notes or pads.
pub fn names(song: &Song, track: usize) -> Vec<String> {
    song.tracks[track]
        .columns
        .fields
        .clone()
        .unwrap_or_else(|| {
            let instrument = song.instrument(track);
            let model = instrument.patch.model;
            let articulation = match model.articulations {
                Articulations::None => None,
                Articulations::Phases(_) => Some("phase"),
                Articulations::Gestures => Some("gesture"),
            };
            let own = model
                .columns
                .iter()
                .map(|index| model.params[*index].name)
                .filter(|_| instrument.kit.is_empty());
            ["vel"]
                .into_iter()
                .chain(articulation)
                .chain(own)
                .filter(|_| !song.tracks[track].hexapad)
                .map(String::from)
                .collect()
        })
}

/// The column called `name`, in note column `column`.
pub fn named(song: &Song, track: usize, name: &str, column: usize) -> Option<Field> {
    Some(match name {
        "vel" => Field::Velocity(column),
        "phase" => Field::Articulation(column, "phase"),
        "gesture" => Field::Articulation(column, "gesture"),
        "delay" => Field::Delay(column),
        "len" => Field::Len(column),
        _ => Field::Param(Target::find(name, song.instrument(track))?),
    })
}

pub fn note_columns(song: &Song, pattern: usize, track: usize) -> usize {
    let used = |cell: &Cell| {
        cell.events
            .iter()
            .rposition(|event| event.trigger.is_some() || event.articulation.is_some())
    };
    let last = song.patterns[pattern].parts[track]
        .cells()
        .filter_map(|(_, cell)| used(cell))
        .max();
    (last.unwrap_or(0) + 1).max(song.tracks[track].columns.notes.unwrap_or(1))
}

pub fn fields(song: &Song, pattern: usize, track: usize) -> Vec<Field> {
    let (setup, names) = (&song.tracks[track], names(song, track));
    let of = |column: usize| {
        names
            .iter()
            .filter_map(move |name| named(song, track, name, column))
    };
    let is_param = |field: &Field| matches!(field, Field::Param(_));
    let mut fields: Vec<Field> = if setup.hexapad {
        (0..PADS as u8).map(Field::Pad).collect()
    } else {
        let column = |column| {
            std::iter::once(Field::Note(column)).chain(of(column).filter(|field| !is_param(field)))
        };
        (0..note_columns(song, pattern, track))
            .flat_map(column)
            .collect()
    };
    fields.extend(of(0).filter(is_param));
    fields.truncate(if setup.columns.collapsed {
        1
    } else {
        usize::MAX
    });
    fields
}

pub fn is_on(change: &Move, target: Target) -> bool {
    change.target.param().name == target.param().name
}

impl Field {
    pub fn heading(self) -> String {
        match self {
            Self::Note(_) => "note".into(),
            Self::Velocity(_) => "vel".into(),
            Self::Articulation(_, heading) => heading.into(),
            Self::Delay(_) => "delay".into(),
            Self::Len(_) => "len".into(),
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
            Self::Param(target) => target.param().name.len().clamp(5, 9) + 1,
        }
    }

    pub fn column(self) -> Option<usize> {
        match self {
            Self::Note(column)
            | Self::Velocity(column)
            | Self::Articulation(column, _)
            | Self::Delay(column)
            | Self::Len(column) => Some(column),
            Self::Param(_) | Self::Pad(_) => None,
        }
    }

    /// Whether `event`, at `position` in its cell, is one that this field shows.
    pub fn shows(self, position: usize, event: &Event) -> bool {
        match self {
            Self::Pad(pad) => event.trigger == Some(Trigger::Pad(pad)),
            Self::Param(target) => event.moves.iter().any(|change| is_on(change, target)),
            _ => self.column() == Some(position),
        }
    }

    /// What it holds in `cell`, as it would be typed.
    pub fn text(self, cell: &Cell) -> Option<String> {
        let (_, event) = cell
            .events
            .iter()
            .enumerate()
            .rfind(|(position, event)| self.shows(*position, event))?;
        match self {
            Self::Note(_) => Some(match event.trigger? {
                Trigger::Note(note) => note_name(note),
                Trigger::Off => "off".into(),
                Trigger::Cut => "cut".into(),
                Trigger::Pad(pad) => format!("pad{}", pad + 1),
            }),
            Self::Velocity(_) => event.velocity.map(|velocity| velocity.to_string()),
            Self::Pad(_) => Some(
                event
                    .velocity
                    .unwrap_or(Event::DEFAULT_VELOCITY)
                    .to_string(),
            ),
            Self::Articulation(..) => event.articulation.as_deref().map(String::from),
            Self::Delay(_) => event.delay.map(print_span),
            Self::Len(_) => event.len.map(print_span),
            Self::Param(target) => event
                .moves
                .iter()
                .rfind(|change| is_on(change, target))
                .map(|change| match change.over {
                    Some(_) => crate::song::notation::print_move(change)
                        [target.param().name.len()..]
                        .to_owned(),
                    None => print_value(target.param(), change.value),
                }),
        }
    }

    /// Takes out of `cell` just what it shows.
    pub fn erase(self, cell: &mut Cell) {
        for (_, event) in cell
            .events
            .iter_mut()
            .enumerate()
            .filter(|(position, event)| self.shows(*position, event))
        {
            match self {
                Self::Note(_) => event.trigger = None,
                Self::Velocity(_) => event.velocity = None,
                Self::Pad(_) => (event.trigger, event.velocity) = (None, None),
                Self::Articulation(..) => event.articulation = None,
                Self::Delay(_) => event.delay = None,
                Self::Len(_) => event.len = None,
                Self::Param(target) => event.moves.retain(|change| !is_on(change, target)),
            }
        }
    }
}

/// Lines above and below the rows: the top line, two of headings, a rule and the hint.
pub const LINES_ABOVE: u16 = 3;
pub const LINES_AROUND: u16 = 5;

/// A track on the screen. Its `x` is counted from the first track's edge, and may be off it.
pub struct Strip {
    pub track: usize,
    pub x: isize,
    pub width: usize,
    pub fields: Vec<(Field, isize)>,
}

/// Where the pattern view has things.
pub struct Layout {
    /// The width of the row numbers.
    pub gutter: u16,
    pub top_row: u32,
    pub strips: Vec<Strip>,
}

impl Editor {
    pub fn fields(&self, track: usize) -> Vec<Field> {
        fields(self.song(), self.cursor.pattern, track)
    }

    pub fn field(&self) -> Field {
        let fields = self.fields(self.cursor.track);
        fields[self.cursor.field.min(fields.len() - 1)]
    }

    pub fn layout(&self) -> Layout {
        let rows = self.song().patterns[self.cursor.pattern].rows;
        let gutter = 3 + (rows - 1).to_string().len().max(2) as u16;
        let (width, height) = (
            self.size.0.saturating_sub(gutter).max(1) as isize,
            u32::from(self.size.1.saturating_sub(LINES_AROUND).max(1)),
        );
        let row = self
            .playhead()
            .filter(|_| self.sheet.following)
            .map_or(self.cursor.row, |place| place.row.min(rows - 1));
        let top_row = if self.terminal.low_bandwidth {
            row - row % height
        } else {
            row.saturating_sub(height / 2)
                .min(rows.saturating_sub(height))
        };
        let (mut strips, mut x) = (Vec::<Strip>::new(), 0);
        for track in 0..self.song().tracks.len() {
            if track > self.cursor.track && x - strips[self.cursor.track].x > width {
                break;
            }
            // A rule, and a place for the mark of hidden words.
            let mut end = x + 2;
            let mut fields = Vec::new();
            for field in self.fields(track) {
                fields.push((field, end));
                end += field.width() as isize;
            }
            strips.push(Strip {
                track,
                x,
                width: (end - x) as usize,
                fields,
            });
            x = end;
        }
        // Whole tracks leave at the left until the cursor's fits; failing that, its field must.
        let own = &strips[self.cursor.track];
        let (field, at) = own.fields[self.cursor.field.min(own.fields.len() - 1)];
        let fits = strips
            .iter()
            .map(|strip| strip.x)
            .find(|x| own.x + own.width as isize - x <= width);
        let shift = fits
            .unwrap_or(own.x)
            .min(own.x)
            .max(at + field.width() as isize - width);
        for strip in &mut strips {
            strip.x -= shift;
            strip.fields.iter_mut().for_each(|(_, x)| *x -= shift);
        }
        strips.retain(|strip| strip.x + strip.width as isize > 0 && strip.x < width);
        Layout {
            gutter,
            top_row,
            strips,
        }
    }
}
