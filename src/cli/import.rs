//! `maemi import`: a MIDI file to a song.

use std::path::PathBuf;

use super::{Outcome, check_output, say};
use crate::midi::import::{self, ImportOptions};
use crate::song::{file, limits};

#[derive(clap::Args)]
pub struct Arguments {
    /// A MIDI file: format 0, 1 or 2, RMID or karaoke
    #[arg(value_name = "IN.mid")]
    input: PathBuf,
    /// The song to write
    #[arg(short, long, value_name = "SONG")]
    output: PathBuf,
    /// Move every start and end to the nearest row
    #[arg(long, alias = "quantise")]
    quantize: bool,
    /// The grid [default: the one that suits the music]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::ROWS_PER_BEAT)))]
    rows_per_beat: Option<u32>,
    /// Give each repeat a pattern of its own
    #[arg(long)]
    unshared: bool,
    /// Replace the song if it exists
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: Arguments) -> Outcome {
    crate::midi::keep_songs_off(&arguments.output)?;
    check_output(&arguments.output, arguments.force)?;
    let options = ImportOptions {
        quantize: arguments.quantize,
        rows_per_beat: arguments.rows_per_beat,
        unshared: arguments.unshared,
    };
    let imported = import::import_file(&arguments.input, options)?;
    let saved = file::save(&imported.song, &arguments.output)?;
    say(&format!(
        "{}: {}",
        arguments.output.display(),
        imported.report
    ));
    saved.note.iter().for_each(|note| say(note));
    Ok(())
}
