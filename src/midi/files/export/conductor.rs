//! The meta events of an export: tempos, time signatures and text.

use crate::midi::MidiReport;
use crate::midi::files::smf::{MAX_BEAT_MICROS, MICROS_PER_MINUTE, SmfKind, meta, raw, text};
use crate::midi::mapping::TEMPO;
use crate::sequencer::{Action, Place, Timed};
use crate::song::{Grid, Mark, MarkKind, Meter, Pattern, Song};

/// An event, before the file's resolution is chosen.
pub struct BeatEvent {
    pub beat: f64,
    /// The song's track, or nothing for what concerns them all.
    pub track: Option<usize>,
    pub kind: SmfKind,
}

/// From `beat` on, each beat of the song is `times` beats of the file.
#[derive(Clone, Copy)]
struct Stretch {
    beat: f64,
    file_beat: f64,
    times: f64,
}

#[derive(Default)]
pub struct ConductorTrack {
    /// Empty unless a tempo is slower than a file can state.
    stretches: Vec<Stretch>,
    meter: Option<Meter>,
    pub longest_beat_micros: u32,
    pub end_beat: f64,
}

impl ConductorTrack {
    pub fn take(
        &mut self,
        song: &Song,
        timed: &Timed,
        entries: &mut Vec<BeatEvent>,
        report: &mut MidiReport,
    ) {
        let beat = timed.beat;
        let mut add = |track, kind| entries.push(BeatEvent { beat, track, kind });
        match timed.action {
            Action::Tempo(tempo) => add(None, self.tempo(beat, tempo, report)),
            // A file may state the tempo that holds already.
            Action::Move {
                target: TEMPO,
                glide,
            } if glide.is_set() => {
                add(None, self.tempo(beat, glide.to, report));
            }
            Action::Row(place) => {
                if let Some(meter) = self.new_meter(song, place) {
                    add(None, text::meter_event(meter));
                }
            }
            Action::Marks {
                pattern,
                row,
                column,
            } => {
                let marks = song.marks(pattern, timed.track, row, column);
                let from_midi = song.tracks[timed.track].midi.from_midi;
                for (index, mark) in marks.iter().enumerate() {
                    let Some(kind) = event_of(mark, marks.get(index + 1), report) else {
                        continue;
                    };
                    if let SmfKind::Meta(meta::METER, data) = &kind {
                        self.meter = text::meter(data);
                    }
                    add(
                        (from_midi || mark.kind.is_words()).then_some(timed.track),
                        kind,
                    );
                }
            }
            Action::End => self.end_beat = beat,
            _ => {}
        }
    }

    /// The time signature that begins at `place`. Each pattern begins a bar, so a bar that its
    /// pattern cuts short has a signature of its own.
    fn new_meter(&mut self, song: &Song, place: Place) -> Option<Meter> {
        let (pattern, grid) = (&song.patterns[place.pattern], song.head.grid);
        let whole = song.meter(place.pattern);
        let short_rows = pattern.rows % whole.rows(grid);
        let is_cut = place.row + short_rows == pattern.rows && needs_short_bar(song, place);
        let short = is_cut
            .then(|| meter_of(short_rows, whole.unit, grid))
            .flatten();
        let meter = short.or((place.row == 0 && !marks_meter(pattern, 1)).then_some(whole))?;
        (self.meter.replace(meter) != Some(meter)).then_some(meter)
    }

    fn tempo(&mut self, beat: f64, tempo: f64, report: &mut MidiReport) -> SmfKind {
        let micros = MICROS_PER_MINUTE / tempo;
        let times = (micros.round() / f64::from(MAX_BEAT_MICROS)).ceil();
        if times != self.stretches.last().map_or(1.0, |last| last.times) {
            report
                .note("a tempo is too slow for MIDI; its passage has more beats in the same time");
            let file_beat = self.file_beat(beat);
            self.stretches.push(Stretch {
                beat,
                file_beat,
                times,
            });
        }
        let micros = (micros / times).round() as u32;
        self.longest_beat_micros = self.longest_beat_micros.max(micros);
        SmfKind::tempo(micros)
    }

    /// Where one of the song's beats is in the file.
    pub fn file_beat(&self, beat: f64) -> f64 {
        let begun = self
            .stretches
            .partition_point(|stretch| stretch.beat <= beat);
        let stretch = self.stretches[..begun].last();
        stretch.map_or(beat, |from| {
            from.file_beat + (beat - from.beat) * from.times
        })
    }
}

/// The file's event for `mark`, unless that is the encoder's to send.
fn event_of(mark: &Mark, next: Option<&Mark>, report: &mut MidiReport) -> Option<SmfKind> {
    let (kind, wanted) = match mark.kind {
        MarkKind::Bytes | MarkKind::OffVelocity | MarkKind::Order | MarkKind::OffOrder => {
            return None;
        }
        MarkKind::Midi => (
            raw::event(mark),
            "system exclusive, key pressure or plain meta event",
        ),
        _ => (raw::spelled(mark, next), "key or meter"),
    };
    if kind.is_none() {
        report.note(format!("`{}` is no {wanted}, and was left out", mark.text));
    }
    kind.filter(|kind| !matches!(kind, SmfKind::Voice(..)))
}

/// Whether a mark gives a time signature in the first `rows` of the pattern, at its own tick.
fn marks_meter(pattern: &Pattern, rows: u32) -> bool {
    let cells =
        (pattern.parts.iter()).flat_map(|part| part.cells().take_while(|(row, _)| *row < rows));
    (cells.flat_map(|(_, cell)| &cell.events))
        .flat_map(|event| &event.marks)
        .any(|mark| mark.kind == MarkKind::Meter)
}

/// Whether the bar line after the pattern at `place` is ours to put right. It is not where marks
/// give the metre, nor where an imported file changed it within a bar.
fn needs_short_bar(song: &Song, place: Place) -> bool {
    let Some(&next) = song.order.get(place.entry + 1) else {
        return false;
    };
    let (pattern, meter) = (&song.patterns[place.pattern], song.meter(place.pattern));
    let is_imported = song.tracks.iter().any(|track| track.midi.from_midi);
    let is_restated =
        marks_meter(&song.patterns[next], 1) || is_imported && song.meter(next) != meter;
    let quarters = 4 * u32::from(meter.count) * song.head.grid.rows_per_beat;
    quarters.is_multiple_of(meter.unit.into())
        && !is_restated
        && !marks_meter(pattern, pattern.rows)
}

/// The signature of a bar of `rows`, in `unit` or a finer one. Rows that none fits, such as two of a
/// triplet, get the nearest in the finest.
fn meter_of(rows: u32, unit: u8, grid: Grid) -> Option<Meter> {
    const FINEST: u8 = 64;
    let whole_note = 4 * grid.rows_per_beat;
    let mut units = std::iter::successors(Some(unit), |unit| (*unit < FINEST).then(|| unit * 2));
    let unit = units
        .find(|unit| (rows * u32::from(*unit)).is_multiple_of(whole_note))
        .unwrap_or(FINEST);
    let count = u8::try_from((rows * u32::from(unit) + whole_note / 2) / whole_note).ok()?;
    (count > 0).then_some(Meter { count, unit })
}
