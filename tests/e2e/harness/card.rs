//! A real sound server as a home's sound card, and what it recorded.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Home, script};

/// Cards keep real time, so they take turns.
static TURN: Mutex<()> = Mutex::new(());

/// 48 kHz, stereo out and ten channels in. It goes when dropped, or when the tests are killed.
pub struct Card {
    keeper: Child,
    control: String,
    recording: PathBuf,
    _turn: MutexGuard<'static, ()>,
}

impl Card {
    /// Makes it the default device of all that `home` runs from now on, and starts recording.
    pub fn plug_into(home: &mut Home) -> Self {
        let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let recording = home.path("card.wav");
        // Where it is allowed, realtime priority keeps the other tests from causing gaps.
        let allowed = home.program("chrt").args(["-r", "4", "true"]).output();
        let mut command = home.program("env");
        if allowed.is_ok_and(|output| output.status.success()) {
            command.args(["chrt", "-r", "4"]);
        }
        let mut keeper = (command.arg(script("with-sound-card")).arg("--record"))
            .arg(&recording)
            .args(["--", "sh", "-c", "env; echo; read -r until_closed; true"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut control = None;
        let lines = BufReader::new(keeper.stdout.take().unwrap()).lines();
        for line in lines.map(Result::unwrap) {
            match line.split_once('=') {
                Some(("SOUND_CARD", path)) => control = Some(path.to_owned()),
                Some((name, value)) if name.starts_with("PULSE_") || name.starts_with("ALSA_") => {
                    home.set(name, value);
                }
                Some(_) => {}
                None => break,
            }
        }
        Self {
            keeper,
            control: control.expect("no sound card; scripts/test installs what it needs"),
            recording,
            _turn: turn,
        }
    }

    /// `["unplug"]`, `["plug"]`, or `["feed", WAV]`, which returns when it has been played.
    #[track_caller]
    pub fn control(&self, arguments: &[&str]) {
        let status = Command::new(&self.control).args(arguments).status();
        assert!(status.unwrap().success(), "{arguments:?}");
    }

    /// Removes the card, and returns all that it played.
    pub fn finish(mut self) -> Recording {
        assert!(self.keeper.wait().unwrap().success());
        let reader = hound::WavReader::open(&self.recording).unwrap();
        let stereo: Vec<f32> = reader.into_samples().map(Result::unwrap).collect();
        let mono = stereo.chunks_exact(2).map(|pair| (pair[0] + pair[1]) / 2.0);
        Recording(mono.collect())
    }
}

impl Drop for Card {
    fn drop(&mut self) {
        // Waiting closes its stdin, which ends it.
        let _ = self.keeper.wait();
    }
}

/// The mean of both channels.
pub struct Recording(pub Vec<f32>);

impl Recording {
    pub const RATE: f64 = 48_000.0;
    const AUDIBLE: f32 = 1e-3;

    /// From the first audible sample to the last.
    #[track_caller]
    pub fn sounding(&self) -> &[f32] {
        let audible = |sample: &f32| sample.abs() > Self::AUDIBLE;
        let first = self.0.iter().position(audible).expect("nothing was heard");
        &self.0[first..=self.0.iter().rposition(audible).unwrap()]
    }

    /// The longest run of digital silence between the first sound and the last, in samples.
    pub fn longest_gap(&self) -> usize {
        let runs = self.sounding().split(|sample| *sample != 0.0);
        runs.map(<[f32]>::len).max().unwrap_or(0)
    }

    /// The power at `hz`, summed over windows of a tenth of a second.
    pub fn power_at(&self, hz: f64) -> f64 {
        let step = std::f64::consts::TAU * hz / Self::RATE;
        let power = |window: &[f32]| {
            let (mut real, mut imaginary) = (0.0, 0.0);
            for (index, sample) in window.iter().enumerate() {
                real += f64::from(*sample) * (step * index as f64).cos();
                imaginary += f64::from(*sample) * (step * index as f64).sin();
            }
            real * real + imaginary * imaginary
        };
        self.sounding().chunks(4800).map(power).sum()
    }
}
