//! Renders a song's tracks on several cores. No track's sound depends on another's, so the samples
//! are those of one core.

use std::sync::mpsc;
use std::thread;

use crate::dsp::denormals::Flush;
use crate::engine::{Format, Pads, Stage, Stock, TrackBlock};
use crate::models::Values;
use crate::sequencer::{Sequencer, Start};
use crate::song::Song;

/// Blocks that a core renders between hand-overs.
const CHUNK_BLOCKS: usize = 64;

/// One block of the song, before mixing.
pub struct Slice<'a> {
    /// The tracks that sound, in order.
    pub tracks: &'a [(usize, &'a TrackBlock)],
    pub globals: &'a Values,
    pub tempo: f64,
}

#[derive(Default)]
struct Chunk {
    tracks: Vec<(usize, TrackBlock)>,
    /// For each block: its part of `tracks`, the song's parameters and the tempo.
    blocks: Vec<(std::ops::Range<usize>, Values, f64)>,
}

/// Some of the tracks.
struct Part(Stage);

impl Part {
    fn new(song: &Song, format: Format, tracks: &[usize]) -> Self {
        let own: Vec<bool> = (0..song.tracks.len())
            .map(|track| tracks.contains(&track))
            .collect();
        let sequencer = Box::new(Sequencer::playing(song, Start::default()));
        Self(Stage::new(
            format,
            Stock::new(format).prepare(song),
            sequencer,
            move |track| own[track],
        ))
    }

    fn render(&mut self, chunk: &mut Chunk) {
        let (_flush, pads) = (Flush::begin(), Pads::default());
        chunk.tracks.clear();
        chunk.blocks.clear();
        for _ in 0..CHUNK_BLOCKS {
            self.0.render_tracks(&pads, &mut |_, _, _, _| {});
            let first = chunk.tracks.len();
            chunk
                .tracks
                .extend(self.0.tracks().map(|(track, block)| (track, *block)));
            chunk.blocks.push((
                first..chunk.tracks.len(),
                *self.0.globals(),
                self.0.sequencer().tempo(),
            ));
        }
    }
}

/// Gives `take` one block after another, past the song's end, until it returns false.
pub fn render<E>(
    song: &Song,
    format: Format,
    cores: usize,
    mut take: impl FnMut(Slice) -> Result<bool, E>,
) -> Result<(), E> {
    // Tracks of one model stay together, where they can share lanes.
    let mut tracks: Vec<usize> = (0..song.tracks.len()).collect();
    tracks.sort_by_key(|track| song.instrument(*track).patch.model.name);
    let mut groups = tracks.chunks(tracks.len().div_ceil(cores.max(1)));
    thread::scope(|scope| {
        // This thread also mixes, so it takes the last group, which is the smallest.
        let own_tracks = groups.next_back().unwrap_or_default();
        let others: Vec<_> = groups
            .map(|tracks| {
                let (done, chunks) = mpsc::sync_channel(4);
                scope.spawn(move || {
                    let mut part = Part::new(song, format, tracks);
                    let next = || {
                        let mut chunk = Chunk::default();
                        part.render(&mut chunk);
                        chunk
                    };
                    std::iter::repeat_with(next).try_for_each(|chunk| done.send(chunk))
                });
                chunks
            })
            .collect();
        let (mut part, mut own) = (Part::new(song, format, own_tracks), Chunk::default());
        loop {
            part.render(&mut own);
            let theirs: Vec<Chunk> = others
                .iter()
                .filter_map(|chunks| chunks.recv().ok())
                .collect();
            let (_flush, mut tracks) = (Flush::begin(), Vec::new());
            for (index, (_, globals, tempo)) in own.blocks.iter().enumerate() {
                tracks.clear();
                for chunk in theirs.iter().chain([&own]) {
                    tracks.extend(
                        chunk.tracks[chunk.blocks[index].0.clone()]
                            .iter()
                            .map(|(track, block)| (*track, block)),
                    );
                }
                tracks.sort_unstable_by_key(|(track, _)| *track);
                if !take(Slice {
                    tracks: &tracks,
                    globals,
                    tempo: *tempo,
                })? {
                    return Ok(());
                }
            }
        }
    })
}
