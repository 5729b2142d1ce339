//! Renders a song's tracks on several cores. A track's sound depends only on those that its effects
//! listen to, which every core plays, so the samples are those of one core.

use std::sync::mpsc;
use std::thread;

use crate::dsp::block::{Block, Format};
use crate::dsp::denormals::Flush;
use crate::engine::{PadSignals, Playback, Sends, TrackBlock};
use crate::song::Song;

/// Blocks that a core renders between hand-overs.
const CHUNK_BLOCKS: usize = 64;

/// What another core has rendered.
#[derive(Default)]
struct RenderedChunk {
    /// For each block, its part of `tracks`.
    blocks: Vec<std::ops::Range<usize>>,
    tracks: Vec<(usize, Sends)>,
    /// The speakers of each of `tracks` in turn.
    samples: Vec<Block>,
}

impl RenderedChunk {
    fn render(playback: &mut Playback) -> Self {
        let (mut chunk, pads) = (Self::default(), PadSignals::default());
        for _ in 0..CHUNK_BLOCKS {
            playback.render_tracks(&pads, &mut ());
            let first = chunk.tracks.len();
            for (track, block) in playback.tracks() {
                chunk.tracks.push((track, block.sends));
                chunk.samples.extend(block.bus);
            }
            chunk.blocks.push(first..chunk.tracks.len());
        }
        chunk
    }

    fn tracks(
        &self,
        block: usize,
        speakers: usize,
    ) -> impl Iterator<Item = (usize, TrackBlock<'_>)> {
        self.blocks[block].clone().map(move |index| {
            let (track, sends) = self.tracks[index];
            let bus = &self.samples[index * speakers..][..speakers];
            (track, TrackBlock { bus, sends })
        })
    }
}

/// Renders one block after another, past the song's end, until `take` returns false. It is given
/// this core's playback to mix, and the sounding tracks of the other cores, in order.
pub fn render<E>(
    song: &Song,
    format: Format,
    cores: usize,
    mut take: impl FnMut(&mut Playback, &[(usize, TrackBlock)]) -> Result<bool, E>,
) -> Result<(), E> {
    // Tracks of one model stay together, where they can share lanes.
    let mut tracks: Vec<usize> = (0..song.tracks.len()).collect();
    tracks.sort_by_key(|track| song.instrument(*track).patch.model.name);
    let mut groups = tracks.chunks(tracks.len().div_ceil(cores.max(1)));
    let playback_of = |own: &[usize]| Playback::offline(format, song, |track| own.contains(&track));
    thread::scope(|scope| {
        // This thread also mixes, so it takes the last group, which is the smallest.
        let own_tracks = groups.next_back().unwrap_or_default();
        let others: Vec<_> = groups
            .map(|tracks| {
                let (done, chunks) = mpsc::sync_channel(4);
                scope.spawn(move || {
                    let (mut playback, _flush) = (playback_of(tracks), Flush::begin());
                    std::iter::repeat_with(|| RenderedChunk::render(&mut playback))
                        .try_for_each(|chunk| done.send(chunk))
                });
                chunks
            })
            .collect();
        let (mut playback, pads) = (playback_of(own_tracks), PadSignals::default());
        let _flush = Flush::begin();
        loop {
            let theirs: Vec<RenderedChunk> = others
                .iter()
                .filter_map(|chunks| chunks.recv().ok())
                .collect();
            for block in 0..CHUNK_BLOCKS {
                playback.render_tracks(&pads, &mut ());
                let mut tracks: Vec<_> = (theirs.iter())
                    .flat_map(|chunk| chunk.tracks(block, format.speakers))
                    .collect();
                tracks.sort_unstable_by_key(|(track, _)| *track);
                if !take(&mut playback, &tracks)? {
                    return Ok(());
                }
            }
        }
    })
}
