//! Jobs that read or write a whole file in the background, such as a render.

use std::path::PathBuf;
use std::time::Duration;

use super::job::{Job, Progress};
use super::purpose::{Purpose, short_name};
use crate::editor::{Done, Editor, Reply};

fn saying(message: String) -> Result<Done, String> {
    Ok(Box::new(|_| Ok(message)))
}

impl Editor {
    /// Runs `work` on a thread, and waits for it no longer than `wait_limit`.
    pub(in crate::editor) fn start_job(
        &mut self,
        title: &str,
        wait_limit: Duration,
        work: impl FnOnce(&Progress) -> Result<Done, String> + Send + 'static,
    ) -> Reply {
        if let Some(job) = &self.waiting.job {
            return Err(format!("still {}; wait, or `cancel` it", job.title));
        }
        let job = Job::start(title.to_owned(), work);
        if let Some(done) = job.wait(wait_limit) {
            return done?(self);
        }
        (self.waiting.job, self.waiting.job_outlives_song) = (Some(job), false);
        Ok(format!("{title}; :cancel stops it"))
    }

    /// As [`Self::start_job`], for `work` that writes a file, changes no song, and gives a message.
    pub(super) fn start_writing(
        &mut self,
        title: &str,
        wait_limit: Duration,
        work: impl FnOnce(&Progress) -> Reply + Send + 'static,
    ) -> Reply {
        let reply = self.start_job(title, wait_limit, |progress| saying(work(progress)?))?;
        self.waiting.job_outlives_song = true;
        Ok(reply)
    }

    /// Returns whether a job has ended.
    pub(super) fn poll_job(&mut self) -> bool {
        let is_free = !self.is_asking();
        let job = self.waiting.job.as_ref().filter(|_| is_free);
        let Some(done) = job.and_then(|job| job.wait(Duration::ZERO)) else {
            return false;
        };
        (self.waiting.job, self.outbox.message) = (None, None);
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
        self.once_all_free(std::slice::from_ref(&path), path.clone(), write)
    }

    /// The same for a job that writes all of `paths` when it is given `path`.
    pub(super) fn once_all_free(
        &mut self,
        paths: &[PathBuf],
        path: PathBuf,
        write: fn(&mut Self, PathBuf) -> Reply,
    ) -> Reply {
        let mut existing = paths.iter().filter(|path| path.exists());
        let Some(first) = existing.next() else {
            return write(self, path);
        };
        let name = short_name(first);
        if Purpose::Save.accepts(first) {
            return Err(format!("{name} is a song; give another name"));
        }
        let (taken, them) = match existing.count() {
            0 => (format!("{name} already exists"), "it"),
            more => (format!("{name} and {more} more already exist"), "them"),
        };
        if self.remote {
            return Err(taken);
        }
        self.confirm(format!("{taken}. Replace {them}?"), move |editor| {
            write(editor, path)
        })
    }
}
