//! The jobs that read or write a whole file: opening and rendering.

use std::path::PathBuf;
use std::time::Duration;

use super::job::{Job, Progress};
use super::{load, short_name};
use crate::audio::render;
use crate::editor::{Editor, Reply};

/// What is left to do in the editor when a job ends.
pub type Done = Box<dyn FnOnce(&mut Editor) -> Reply + Send>;

fn saying(message: String) -> Result<Done, String> {
    Ok(Box::new(|_| Ok(message)))
}

impl Editor {
    /// Runs `work` on a thread, and waits for it no longer than `patience`.
    fn start_job(
        &mut self,
        title: &str,
        patience: Duration,
        work: impl FnOnce(&Progress) -> Result<Done, String> + Send + 'static,
    ) -> Reply {
        if let Some(job) = &self.files.job {
            return Err(format!("still {}; wait, or `cancel` it", job.title));
        }
        let job = Job::start(title.to_owned(), work);
        if let Some(done) = job.wait(patience) {
            return done?(self);
        }
        self.files.job = Some(job);
        Ok(format!("{title}; :cancel stops it"))
    }

    /// Returns whether a job has ended.
    pub(super) fn poll_job(&mut self) -> bool {
        let job = self.files.job.as_ref().filter(|_| self.question.is_none());
        let Some(done) = job.and_then(|job| job.wait(Duration::ZERO)) else {
            return false;
        };
        (self.files.job, self.message) = (None, None);
        let reply = done.and_then(|done| done(self));
        self.say(reply);
        true
    }

    /// Goes on with `write` if `path` is free, or may be replaced.
    pub(super) fn once_free(
        &mut self,
        path: PathBuf,
        write: fn(&mut Self, PathBuf) -> Reply,
    ) -> Reply {
        if !path.exists() {
            return write(self, path);
        }
        let taken = format!("{} already exists", short_name(&path));
        if self.remote {
            return Err(taken);
        }
        self.ask(taken + ". Replace it? y yes, n no", move |editor, yes| {
            if yes {
                write(editor, path)
            } else {
                Ok(String::new())
            }
        });
        Ok(String::new())
    }

    pub(super) fn open(&mut self, name: PathBuf) -> Reply {
        self.start_job("opening", self.patience(), move |_| {
            let document = load(&name)?;
            Ok(Box::new(|editor: &mut Self| {
                editor.once_saved(Box::new(|editor| editor.replace(document)))
            }))
        })
    }

    pub(super) fn render(&mut self, path: PathBuf) -> Reply {
        let song = self.song().clone();
        let mut options = render::Options::default();
        // One core is left to the music.
        options.cores = options.cores.saturating_sub(1).max(1);
        self.start_job("rendering", Duration::ZERO, move |progress| {
            let summary =
                render::to_wav(&song, &path, &options, &mut |share| progress.reach(share))?;
            saying(format!(
                "rendered {:.1} s to {}",
                summary.seconds,
                short_name(&path)
            ))
        })
    }
}
