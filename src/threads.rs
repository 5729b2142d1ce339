//! Background threads: starting them, setting their priority, and hearing of their panics.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, Once, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// Keeps a panic that repeats from taking a whole core.
const RESTART_AFTER: Duration = Duration::from_millis(200);

/// The name of the last background thread that panicked, until someone has been told.
static PANICKED: Mutex<Option<String>> = Mutex::new(None);

/// Runs `work` on a thread called `name`, and runs it again whenever it panics.
pub fn keep_running(name: &str, mut work: impl FnMut() + Send + 'static) -> JoinHandle<()> {
    let until_it_returns = move || {
        while catch_unwind(AssertUnwindSafe(&mut work)).is_err() {
            thread::sleep(RESTART_AFTER);
        }
    };
    let thread = thread::Builder::new().name(name.into());
    (thread.spawn(until_it_returns)).expect("the system has no room for a thread")
}

/// From now on a panic on any other thread, whoever started it, is kept for [`take_panic`], and
/// `wake` is called.
pub fn watch_for_panics(wake: impl Fn() + Send + Sync + 'static) {
    let (watcher, report) = (thread::current().id(), std::panic::take_hook());
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        let thread = thread::current();
        if thread.id() != watcher {
            let name = thread.name().unwrap_or("background").into();
            *PANICKED.lock().unwrap_or_else(PoisonError::into_inner) = Some(name);
            wake();
        }
    }));
}

/// Runs `work`, or gives nothing if it panics. That is not reported, so the caller says what failed.
pub fn catch_quietly<T>(work: impl FnOnce() -> T) -> Option<T> {
    thread_local!(static IS_QUIET: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !IS_QUIET.get() {
                report(panic);
            }
        }));
    });
    let was_quiet = IS_QUIET.replace(true);
    let outcome = catch_unwind(AssertUnwindSafe(work));
    IS_QUIET.set(was_quiet);
    outcome.ok()
}

/// What to tell the user, if a background thread has panicked since the last call.
pub fn take_panic() -> Option<String> {
    let name = (PANICKED.lock().unwrap_or_else(PoisonError::into_inner)).take()?;
    Some(format!("a bug in maemi stopped its `{name}` thread"))
}

/// Asks for first-in, first-out scheduling for this thread, and says whether it was granted.
pub fn ask_for_realtime() -> bool {
    // Below a sound server's usual priority at first; a lower one fits a smaller `rtprio` limit.
    [40, 10, 1].into_iter().any(|priority| {
        // SAFETY: `sched_param` is plain data, and the call changes only this thread's scheduling.
        unsafe {
            let mut param: libc::sched_param = std::mem::zeroed();
            param.sched_priority = priority;
            libc::pthread_setschedparam(libc::pthread_self(), libc::SCHED_FIFO, &param) == 0
        }
    })
}

/// Lets other threads go before this one, so that long work leaves the processor to an audio thread
/// that was refused realtime priority. Only on Linux has a thread a niceness of its own.
pub fn give_way() {
    const NICENESS: i32 = 10;
    if cfg!(target_os = "linux") {
        // SAFETY: the call takes no pointers, and changes only this thread's scheduling.
        unsafe { libc::setpriority(libc::PRIO_PROCESS as _, 0, NICENESS) };
    }
}

/// The processor time that this thread has used. Time lost to other programs is not its load.
pub fn thread_seconds() -> f64 {
    let mut time = libc::timespec {
        tv_sec: 0,
        tv_nsec: 0,
    };
    // SAFETY: writes one `timespec`.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

#[cfg(test)]
mod tests {
    use super::*;

    /// It runs itself again in a process of its own, as a panic hook holds for the whole process.
    #[test]
    fn a_thread_that_panics_is_named_and_runs_again() {
        const INSIDE: &str = "MAEMI_TEST_PANIC";
        if std::env::var_os(INSIDE).is_none() {
            let mut again = std::process::Command::new(std::env::current_exe().unwrap());
            again.arg("a_thread_that_panics_is_named").env(INSIDE, "1");
            let said = String::from_utf8(again.output().unwrap().stdout).unwrap();
            return assert!(said.contains("1 passed"), "{said}");
        }
        let (wake, woken) = std::sync::mpsc::channel();
        watch_for_panics(move || _ = wake.send(()));
        let quiet = thread::spawn(|| catch_quietly(|| panic!("unheard")));
        assert!(quiet.join().unwrap().is_none() && take_panic().is_none());
        let mut runs = 0;
        let fails_twice = move || {
            runs += 1;
            assert!(runs > 2, "on purpose");
        };
        keep_running("shaky", fails_twice).join().unwrap();
        assert_eq!(woken.try_iter().count(), 2);
        assert!(take_panic().unwrap().contains("`shaky`") && take_panic().is_none());
    }
}
