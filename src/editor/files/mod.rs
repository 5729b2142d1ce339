//! Songs on disk: new, open, save and quit, none of which drops unsaved work unasked.

use std::path::{Path, PathBuf};

use super::{Args, Command, Document, Editor, Part, Reply, Request, path_of};
use crate::models::{animal, cicada, songbird};
use crate::song::library::Shelf;
use crate::song::{Instrument, Song, file};

pub static PART: Part = Part {
    commands: &[COMMANDS],
    ..Part::NONE
};

#[derive(Default)]
pub struct State {}

static COMMANDS: &[Command] = &[
    Command::new(
        "write [FILE]",
        "save the song, or save it as another file",
        write,
    )
    .keys(&[("Ctrl+S", "")])
    .aliases(&["w", "save"]),
    Command::new(
        "open SONG",
        "open a file or a shipped song",
        |editor, args| {
            let document = load(&path_of(
                Some(args.rest())
                    .filter(|name| !name.is_empty())
                    .ok_or_else(|| args.wrong())?,
            ))?;
            editor.once_saved(|editor| editor.replace(document))
        },
    )
    .keys(&[("Ctrl+O", " ")]),
    Command::new("new", "start an empty song", |editor, _| {
        editor.once_saved(|editor| editor.replace(Document::new(empty_song(), None)))
    }),
    Command::new(
        "quit",
        "quit, asking first about unsaved work",
        |editor, _| editor.once_saved(|editor| editor.request(Request::Quit)),
    )
    .keys(&[("Ctrl+Q", "")])
    .aliases(&["q"]),
    Command::new("quit!", "quit, and drop unsaved work", |editor, _| {
        editor.request(Request::Quit)
    })
    .aliases(&["q!"]),
];

pub fn empty_song() -> Song {
    Song::new(
        [&cicada::INFO, &animal::INFO, &songbird::INFO]
            .map(|model| (model.name.to_owned(), Instrument::new(model))),
    )
}

/// The song in a file, or the shipped one of that name.
pub fn load(name: &Path) -> Result<Document, String> {
    let path = Shelf::Songs
        .locate(name)
        .map(|path| std::path::absolute(&path).unwrap_or(path));
    Ok(Document::new(file::load(name)?, path))
}

impl Editor {
    /// Goes on with `then` once no work would be lost.
    fn once_saved(&mut self, then: impl FnOnce(&mut Self) -> Reply + 'static) -> Reply {
        if !self.document.is_modified() {
            return then(self);
        }
        if self.remote {
            return Err("the song has unsaved changes; `write` it first".into());
        }
        self.ask(
            "Save the changes first? y yes, n no, Esc cancel",
            |editor, yes| {
                let reply = if yes {
                    editor.run_line("write")?
                } else {
                    String::new()
                };
                if yes && editor.document.is_modified() {
                    Ok(reply)
                } else {
                    then(editor)
                }
            },
        );
        Ok(String::new())
    }

    fn save(&mut self, path: PathBuf) -> Reply {
        let saved = file::save(self.song(), &path)?;
        self.document.path = Some(path);
        self.document.set_saved(Some(self.document.version()));
        Ok(saved
            .note
            .unwrap_or_else(|| format!("saved {}", self.document.name())))
    }
}

fn write(editor: &mut Editor, args: &mut Args) -> Reply {
    let path = match (args.rest(), editor.document.path.clone()) {
        ("", Some(path)) => path,
        ("", None) if editor.remote => {
            return Err("the song has no file yet; say `write FILE`".into());
        }
        ("", None) => {
            editor.prompt("save as: ", "write ", "");
            return Ok(String::new());
        }
        (name, _) => std::path::absolute(path_of(name)).map_err(|error| error.to_string())?,
    };
    if editor.document.path.as_ref() == Some(&path) || !path.exists() {
        return editor.save(path);
    }
    if editor.remote {
        return Err(format!("{} already exists", path.display()));
    }
    editor.ask(
        format!("Replace {}? y yes, n no", path.display()),
        |editor, yes| {
            if yes {
                editor.save(path)
            } else {
                Ok(String::new())
            }
        },
    );
    Ok(String::new())
}
