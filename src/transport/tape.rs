//! A copy of all that the speakers get, on its way from the audio thread to one that writes it.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rtrb::{Consumer, Producer, RingBuffer};

use crate::dsp::block::{BLOCK, Block, Format};

/// How long the disk may stall before any of the recording is lost.
const RESERVE_SECONDS: usize = 8;

/// The audio thread's end.
pub struct TapeFeed {
    blocks: Producer<Block>,
    lost_frames: Arc<AtomicU64>,
}

pub struct TapeReader {
    pub format: Format,
    blocks: Consumer<Block>,
    lost_frames: Arc<AtomicU64>,
}

pub fn thread_tape(format: Format) -> (TapeFeed, TapeReader) {
    let size = RESERVE_SECONDS * format.rate_hz as usize / BLOCK * format.speakers;
    let ((producer, consumer), lost_frames) = (RingBuffer::new(size), Arc::<AtomicU64>::default());
    let feed = TapeFeed {
        blocks: producer,
        lost_frames: lost_frames.clone(),
    };
    let tape = TapeReader {
        format,
        blocks: consumer,
        lost_frames,
    };
    (feed, tape)
}

impl TapeFeed {
    /// With no room, the block is left out: the sound never waits for a disk.
    pub fn push(&mut self, speakers: &[Block]) {
        match self.blocks.write_chunk_uninit(speakers.len()) {
            Ok(chunk) => _ = chunk.fill_from_iter(speakers.iter().copied()),
            Err(_) => _ = self.lost_frames.fetch_add(BLOCK as u64, Relaxed),
        }
    }
}

impl TapeReader {
    /// Puts the next block of each speaker in `speakers`, and says whether one had come.
    pub fn pop(&mut self, speakers: &mut Vec<Block>) -> bool {
        speakers.clear();
        speakers.extend(
            self.blocks
                .read_chunk(self.format.speakers)
                .into_iter()
                .flatten(),
        );
        !speakers.is_empty()
    }

    /// Whether no more will come, as the sound has moved to another format.
    pub fn is_cut(&self) -> bool {
        self.blocks.is_abandoned()
    }

    /// The seconds that there has been no room for.
    pub fn lost_seconds(&self) -> f64 {
        self.lost_frames.load(Relaxed) as f64 / f64::from(self.format.rate_hz)
    }
}
