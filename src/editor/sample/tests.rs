use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::app::App;
use crate::app::testing::app_with;
use crate::dsp::noise::Noise;
use crate::dsp::sound::Sound;
use crate::dsp::spectrum::Window;
use crate::editor::files::opening::empty_song;
use crate::engine::tests::stereo;
use crate::files::sound::write_sound;
use crate::models::testing::{assert_near, peak, sine, spectrum};
use crate::song::KitKey;

const SONG: &str = "instruments: {a: {model: drone, kappa: 0}}\ntracks: [a, {name: b, instrument: a, pan: 0.5}]\n\
    patterns: {p: {rows: 16, tracks: {a: {0: C3 tempo=240}, b: {0: kappa=0.5, 4: A4 len=2, 8: E4 len=2}}}}";

/// An open song in a folder that also holds two tones, a break and a file that is no sound.
struct SampleStudio {
    folder: TempDir,
    app: App,
}

impl SampleStudio {
    fn new() -> Self {
        Self::with(SONG)
    }

    fn with(text: &str) -> Self {
        let mut studio = Self {
            folder: tempfile::tempdir().unwrap(),
            app: app_with(empty_song()),
        };
        for (name, hz) in [("high.wav", 880.0), ("low.wav", 220.0)] {
            write_sound(&sine(hz, 44_100, 2.0), &studio.at(name)).unwrap();
        }
        let mut noise = Noise::new(1);
        let drums = (0..48_000)
            .map(|frame| 0.5 * noise.signed() * (-((frame % 12_000) as f32) / 900.0).exp());
        let drums = Sound {
            rate_hz: 48_000,
            channels: vec![drums.collect()],
        };
        write_sound(&drums, &studio.at("break.wav")).unwrap();
        fs::write(studio.at("words.wav"), "words ".repeat(99)).unwrap();
        let song = studio.at("song.yaml");
        fs::write(&song, text).unwrap();
        studio.app.open_at_start(Some(&song)).unwrap();
        studio
    }

    fn at(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Types `keys`, in which `@` is the folder, and waits for the work that they start.
    fn keys(&mut self, keys: &str) -> &mut App {
        self.app
            .keys(&keys.replace('@', &self.at("").to_string_lossy()));
        self.app.tick(Instant::now());
        while self.app.files_badge().is_some() || self.app.preview.reading.is_some() {
            std::thread::sleep(Duration::from_millis(2));
            self.app.tick(Instant::now());
        }
        &mut self.app
    }

    /// The pitch that is heard after `keys`, if any.
    fn hz_after(&mut self, keys: &str) -> Option<f64> {
        self.keys(keys).wait(0.15);
        let left: Vec<_> = self.app.wait(0.2).into_iter().step_by(2).collect();
        (peak(&left) > 1e-4).then(|| {
            spectrum(&left, Window::Hann, 4, 48_000.0)
                .strongest_hz()
                .round()
        })
    }
}

#[test]
fn the_browser_plays_each_file_before_it_is_chosen() {
    let mut studio = SampleStudio::new();
    assert_eq!(studio.hz_after("<F3>f"), None);
    assert_eq!(studio.hz_after("high"), Some(880.0));
    studio.app.assert_shows("44.1 kHz mono");
    assert_eq!(studio.hz_after("<Left>"), None);
    assert_eq!(studio.hz_after("<Right>"), Some(880.0));
    assert_eq!(studio.hz_after("<Esc>flow"), Some(220.0));
    assert_eq!(studio.hz_after("<Esc>"), None);
    studio.keys("fwords").assert_shows("not a WAV");
    assert!(!studio.keys("<Enter>").document().is_modified());
    assert_eq!(studio.hz_after("flow<Enter>"), Some(220.0));
    assert_eq!(studio.app.shown_name(), "instrument");
    studio.app.assert_shows("low.wav  44.1 kHz mono");
    assert_eq!(studio.keys("<Ctrl+Z>").instrument_name(), "a");
}

#[test]
fn a_file_can_join_a_kit_of_models_or_get_a_track() {
    let mut studio = SampleStudio::new();
    assert_eq!(
        studio.hz_after(":add-patch pad3 @high.wav<Enter>"),
        Some(880.0)
    );
    assert!(studio.app.instrument().kit[&KitKey::Pad(2)].file.is_some());
    assert_eq!(studio.app.instrument().patch.model.name, "drone");
    assert_eq!(
        studio.keys(":add-sample @low.wav<Enter>").song().tracks[1].name,
        "low"
    );
}

#[test]
fn a_file_that_went_missing_is_named_and_can_come_back() {
    let mut studio = SampleStudio::new();
    studio.keys(":sample @low.wav<Enter>");
    // What sounds rings on when another song is opened, so the file is heard out first.
    studio.keys("<Ctrl+S>").wait(2.5);
    fs::remove_file(studio.at("low.wav")).unwrap();
    studio
        .keys(":open @song.yaml<Enter>")
        .assert_shows("low.wav: No such file");
    assert_eq!(studio.hz_after(":hear-instrument<Enter>"), None);
    fs::copy(studio.at("high.wav"), studio.at("low.wav")).unwrap();
    assert!(
        !studio
            .keys(":reload-sounds<Enter>")
            .document()
            .is_modified()
    );
    assert_eq!(studio.hz_after(":hear-instrument<Enter>"), Some(880.0));
}

#[test]
fn a_sliced_break_is_written_out_and_plays_as_it_did() {
    let mut studio = SampleStudio::new();
    studio.app.assert_refuses("slice", "has no sound file");
    studio.keys(":add-sample @break.wav<Enter>");
    let app = studio.keys(":slice<Enter>");
    assert_eq!(
        app.cells(),
        "0: C2; 2: C#2 delay=-3t; 4: D2 delay=-3t; 6: D#2 delay=-3t"
    );
    assert_eq!(app.instrument().kit.len(), 8);
    app.keys("<F3>:kit-patch C#2<Enter>:knob end<Enter>:set-knob 0.3102<Enter>");
    app.assert_shows("0.372 s");
    app.keys("<Ctrl+Z>");

    assert_eq!(
        studio.keys(":slice even 2<Enter>").instrument().kit.len(),
        4
    );
    assert!(studio.keys("<Ctrl+Z><Ctrl+Z>").instrument().kit.is_empty());
}

/// Checks that the sample which `keys` make plays `frames` of the second track of `song`.
fn assert_renders(song: &str, keys: &str, frames: std::ops::Range<usize>) {
    let mut studio = SampleStudio::with(song);
    let before = stereo(studio.keys(":mute<Enter><Tab>").song());
    studio.keys(keys);
    assert!(studio.at("sounds/b-sample.wav").is_file());
    let app = studio.keys(":row 0<Enter>:cell C4 vel=127<Enter>:solo<Enter>");
    for (before, after) in before.iter().zip(stereo(app.song())) {
        let before = &before[frames.clone()];
        let error: Vec<_> = before
            .iter()
            .zip(after)
            .map(|(old, new)| old - new)
            .collect();
        assert!(peak(before) > 0.01 && error.len() == before.len());
        assert_near(peak(&error), 0.0, 1e-4);
    }
}

#[test]
fn a_rendered_track_sounds_as_its_notes_did() {
    assert_renders(SONG, ":render-track<Enter>", 0..36_000);
}

#[test]
fn a_rendered_selection_keeps_the_tempo_and_the_values_from_before_it() {
    assert_renders(
        SONG,
        ":row 4<Enter>:mark<Enter>:row 7<Enter>:render-selection<Enter>",
        12_000..23_000,
    );
}

#[test]
fn the_master_is_left_out_of_a_sample_since_that_will_go_through_it() {
    let text = SONG.replace("0: C3 tempo=240", "0: C3 tempo=240 master=0.5 eq.mid=-9");
    assert_renders(
        &format!("effects: [{{effect: eq, low: -12}}]\n{text}"),
        ":render-track<Enter>",
        0..36_000,
    );
}

#[test]
fn a_sound_beside_the_song_stays_relative_in_a_save_elsewhere() {
    let mut studio = SampleStudio::new();
    fs::create_dir(studio.at("v2")).unwrap();
    studio.keys(":sample @low.wav<Enter>");
    studio.keys(":write @v2/song.yaml<Enter>");
    let text = fs::read_to_string(studio.at("v2/song.yaml")).unwrap();
    assert!(text.contains("file: '../low.wav'"), "{text}");
}

#[test]
fn gathering_saves_the_song_in_a_folder_with_its_sounds() {
    let mut studio = SampleStudio::new();
    studio.keys(":sample @low.wav<Enter>");
    assert!(
        !studio
            .keys(":gather @record<Enter>")
            .document()
            .is_modified()
    );
    let text = fs::read_to_string(studio.at("record/song.yaml")).unwrap();
    assert!(
        text.contains("file: sounds/low.wav") && studio.at("record/sounds/low.wav").is_file(),
        "{text}"
    );
}

#[test]
fn unsaved_work_is_recovered_with_its_sounds() {
    let mut studio = SampleStudio::new();
    studio.keys(":sample @low.wav<Enter>").flush_recovery();
    studio.app = app_with(empty_song());
    while studio.app.run("recover").is_err() {
        // The journal is locked until the first app's disk thread has ended.
        std::thread::sleep(Duration::from_millis(2));
    }
    studio.keys("");
    assert_eq!(studio.hz_after(":hear-instrument<Enter>"), Some(220.0));
}
