//! What a file plays, in its own ticks: notes with their ends, channels, tempos, metres and words.

mod voices;

use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};

use indexmap::IndexSet;
use midly::Format;

use super::channel::{ImportedChannel, ParamChange};
use crate::midi::MidiReport;
use crate::midi::files::smf::system::SystemMessage;
use crate::midi::files::smf::text::{self, TextEncoding};
use crate::midi::files::smf::{Smf, SmfEvent, SmfKind, meta, raw, tempo_of};
use crate::midi::mapping::{self, EXPRESSION, TEMPO};
use crate::midi::route::Address;
use crate::song::{Head, Mark, Meter, Target};

/// The most bytes of events that are kept as they are, which a song file takes three times over.
const RAW_BYTES: usize = 4 << 20;

#[derive(Clone, Copy, Debug)]
pub struct FileNote {
    pub start: u64,
    pub end: u64,
    /// The places of its start and its end in the order within their ticks.
    pub step: u8,
    pub end_step: u8,
    pub pitch: u8,
    pub velocity: u8,
    pub off_velocity: Option<u8>,
    pub preset: &'static str,
    pub phase: Option<u8>,
}

#[derive(Default)]
pub struct Score {
    pub ticks_per_beat: u32,
    /// By the file's track and by address, in the order of their starts.
    pub notes: BTreeMap<(usize, Address), Vec<FileNote>>,
    pub channels: BTreeMap<Address, ImportedChannel>,
    pub tempos: Vec<ParamChange>,
    pub meters: Vec<(u64, Meter)>,
    /// With the tick and the file's track of each.
    pub marks: Vec<(u64, usize, Mark)>,
    /// The name of each of the file's tracks, or nothing.
    pub names: Vec<String>,
    pub copyright: IndexSet<String>,
    /// Whether the first track's name is that of the piece.
    pub is_titled: bool,
    /// What the master volume and the master tuning of each port do, as gains and shifts.
    pub port_changes: BTreeMap<u8, Vec<ParamChange>>,
    /// Whether it has system exclusive messages that are not followed.
    pub has_other_system: bool,
    /// The last end-of-track.
    pub end: u64,
}

struct ScoreReader<'a> {
    score: Score,
    report: &'a mut MidiReport,
    encoding: TextEncoding,
    /// The port that each track is on.
    ports: Vec<u8>,
    devices: IndexSet<&'a [u8]>,
    /// For each track, the notes that are held on each key, oldest first, as indices.
    held: Vec<BTreeMap<(Address, u8), VecDeque<usize>>>,
    /// The ticks of the note-offs that ended nothing in their own track.
    spare: HashMap<(Address, u8), VecDeque<u64>>,
    /// Where and when all notes were ended just as some had begun.
    spared: BTreeSet<(Address, u64)>,
    /// The tick at which each track ended.
    ends: Vec<u64>,
    /// The tracks that have begun notes on each address since all were last ended.
    players: HashMap<Address, BTreeSet<usize>>,
    /// Whether each track has had a name of its own, and not just its instrument's.
    is_named: Vec<bool>,
    /// Every time signature, with its tick, its track and its bytes.
    signatures: Vec<(u64, usize, Meter, &'a [u8])>,
    is_gs: bool,
    raw_room: usize,
    /// The track that gave the last time signature.
    meter_track: usize,
}

impl Score {
    pub fn read(smf: &Smf, report: &mut MidiReport) -> Self {
        let tracks = smf.tracks.len();
        let mut reader = ScoreReader {
            score: Self {
                ticks_per_beat: smf.ticks_per_beat,
                names: vec![String::new(); tracks],
                ..Self::default()
            },
            report,
            encoding: TextEncoding::of(smf),
            ports: vec![0; tracks],
            devices: IndexSet::new(),
            held: vec![BTreeMap::new(); tracks],
            spare: HashMap::new(),
            spared: BTreeSet::new(),
            ends: vec![0; tracks],
            players: HashMap::new(),
            is_named: vec![false; tracks],
            signatures: Vec::new(),
            is_gs: false,
            raw_room: RAW_BYTES,
            meter_track: 0,
        };
        for (track, item) in smf.merged() {
            reader.take(track, item);
        }
        (0..tracks).for_each(|track| reader.close_the_rest(track));
        if let Some(guess) = reader.encoding.warning() {
            reader.report.note(guess);
        }
        reader.mark_meters();
        let mut score = reader.score;
        (score.channels.values_mut())
            .filter(|channel| channel.first_note.is_none() && channel.members == 0)
            .for_each(ImportedChannel::end_setup);
        let first_plays = score.notes.keys().any(|(track, _)| *track == 0);
        score.is_titled = !first_plays || tracks == 1 || smf.format == Format::SingleTrack;
        score
    }

    fn add_spelled(&mut self, tick: u64, track: usize, mark: Mark, data: &[u8]) {
        let spelling = raw::spelling(&mark, data);
        self.marks.extend(
            [mark]
                .into_iter()
                .chain(spelling)
                .map(|mark| (tick, track, mark)),
        );
    }
}

impl<'a> ScoreReader<'a> {
    fn take(&mut self, track: usize, item: &'a SmfEvent) {
        let tick = item.tick;
        let lost = match &item.kind {
            SmfKind::Voice(channel, message) => return self.voice(track, tick, *channel, *message),
            SmfKind::Meta(meta::TEMPO, _) => self.tempo(track, tick, item.kind.beat_micros()),
            SmfKind::Meta(meta::METER, data) => self.meter(track, tick, data),
            SmfKind::Meta(meta::END, _) => {
                (self.score.end, self.ends[track]) = (tick, tick);
                Ok(())
            }
            SmfKind::Meta(kind, data) => self.meta(track, item, *kind, data),
            SmfKind::SysEx(data) | SmfKind::Escape(data) => self.system(track, item, data.len()),
        };
        if let Err(what) = lost {
            self.report.warn_at(track, tick, what);
        }
    }

    fn channel(&mut self, track: usize, address: Address) -> &mut ImportedChannel {
        self.score.channels.entry(address).or_insert_with(|| {
            let mut channel = ImportedChannel::new(address.1, track);
            channel.is_gs = self.is_gs;
            channel
        })
    }

    fn tempo(&mut self, track: usize, tick: u64, micros: Option<u32>) -> KeptOrWhyNot {
        let tempo = tempo_of(micros.ok_or("an impossible tempo was skipped")?);
        self.score.tempos.pop_if(|last| last.tick == tick);
        self.score.tempos.push(ParamChange::set(tick, TEMPO, tempo));
        if track > 0 {
            return Err("a tempo is kept, but an export has it in the first track");
        }
        Ok(())
    }

    fn meter(&mut self, track: usize, tick: u64, data: &'a [u8]) -> KeptOrWhyNot {
        let meter = text::meter(data).ok_or("an impossible time signature was skipped")?;
        self.signatures.push((tick, track, meter, data));
        let meters = &mut self.score.meters;
        if let Some((_, other)) = meters.last().filter(|(at, _)| *at == tick) {
            if self.meter_track != track && *other != meter {
                return Err("tracks disagree on the time signature; the first one counts");
            }
            meters.pop();
        }
        meters.push((tick, meter));
        self.meter_track = track;
        Ok(())
    }

    fn meta(&mut self, track: usize, item: &SmfEvent, kind: u8, data: &'a [u8]) -> KeptOrWhyNot {
        let score = &mut self.score;
        let mark = match kind {
            meta::KEY => text::key(data),
            _ => self.encoding.mark(kind, data),
        };
        if let Some(mark) = mark {
            score.add_spelled(item.tick, track, mark, data);
            return Ok(());
        }
        match kind {
            meta::NAME if !self.is_named[track] => {
                let name = self.encoding.line(data);
                self.is_named[track] = !name.is_empty();
                if self.is_named[track] {
                    score.names[track] = name;
                }
            }
            meta::INSTRUMENT if score.names[track].is_empty() => {
                score.names[track] = self.encoding.line(data)
            }
            meta::COPYRIGHT => _ = score.copyright.insert(self.encoding.line(data)),
            meta::KEY => self.report.warn_at(
                track,
                item.tick,
                "an impossible key signature is kept, but not read",
            ),
            meta::PORT => self.ports[track] = data.first().map_or(0, |port| port & 0x7f),
            meta::DEVICE => self.ports[track] = self.devices.insert_full(data).0.min(127) as u8,
            _ => {}
        }
        self.keep(track, item, data.len())
    }

    fn system(&mut self, track: usize, item: &SmfEvent, bytes: usize) -> KeptOrWhyNot {
        let port = self.ports[track];
        match SystemMessage::of(&item.kind) {
            Some(SystemMessage::Reset { is_gs }) => {
                self.is_gs = is_gs;
                self.set_port(port, item.tick, Target::GAIN, 1.0);
                self.set_port(port, item.tick, Target::SHIFT, 0.0);
                for ((_, number), channel) in self.score.channels.range_mut((port, 0)..=(port, 15))
                {
                    channel.power_on(item.tick, *number);
                    channel.is_gs = is_gs;
                }
            }
            Some(SystemMessage::DrumPart { channel, drums }) => {
                self.channel(track, (port, channel)).set_drums(drums)
            }
            Some(SystemMessage::Volume(raw)) => self.set_port(
                port,
                item.tick,
                Target::GAIN,
                mapping::decode(EXPRESSION, raw.into()),
            ),
            Some(SystemMessage::Transpose(semitones)) => {
                self.set_port(port, item.tick, Target::SHIFT, semitones.into())
            }
            None => self.score.has_other_system = true,
        }
        self.keep(track, item, bytes)
    }

    fn set_port(&mut self, port: u8, tick: u64, target: Target, value: f64) {
        let changes = self.score.port_changes.entry(port).or_default();
        let last = changes.iter().rfind(|change| change.target == target);
        if last.map_or(target.param().default, |last| last.value) != value {
            changes.push(ParamChange::set(tick, target, value));
        }
    }

    /// Keeps an event of so many `bytes` as it is.
    fn keep(&mut self, track: usize, item: &SmfEvent, bytes: usize) -> KeptOrWhyNot {
        let room = self.raw_room.checked_sub(bytes);
        self.raw_room = room.ok_or("system exclusive and other data past 4 MiB is not kept")?;
        self.score
            .marks
            .push((item.tick, track, raw::mark(&item.kind)));
        Ok(())
    }

    /// Gives marks to the time signatures that an export would not write from the patterns alone.
    fn mark_meters(&mut self) {
        let mut before = None;
        for moment in self.signatures.chunk_by(|one, other| one.0 == other.0) {
            let (tick, track, meter, data) = moment[0];
            let is_new = before
                .replace(meter)
                .map_or(tick == 0 || meter != Head::default().meter, |old| {
                    old != meter
                });
            let is_usual = raw::spelling(&text::meter_mark(meter), data).is_none();
            if moment.len() > 1 || track > 0 || !is_new || !is_usual {
                for &(tick, track, meter, data) in moment {
                    self.score
                        .add_spelled(tick, track, text::meter_mark(meter), data);
                }
            }
        }
    }
}

/// An event was kept, or else why not.
type KeptOrWhyNot = Result<(), &'static str>;
