use std::f64::consts::TAU;
use std::time::Instant;

use super::listener::Listener;
use super::status::InputFormat;
use crate::pads::Profile;
use crate::pads::testing::{PLAIN, PadRecording};
use crate::song::PADS;
use crate::transport::PadFeed;
use crate::transport::clock::{seconds_between, shifted};

const STEREO: InputFormat = InputFormat {
    rate_hz: 8000,
    channels: 2,
};

#[test]
fn strikes_keep_their_pad_and_time_across_lost_frames() {
    for driver_tells in [true, false] {
        let (mut listener, mut ends, _) = Listener::new(STEREO);
        let mut profile = Profile::default();
        profile.assign(6, Some(1));
        ends.profile.write(profile);
        let mut take = PadRecording::new(8000, 2, 3.0, 1e-4);
        take.strike(PLAIN, 1, 1.2, 0.3);
        take.strike(PLAIN, 0, 2.5, 0.3);
        let start = Instant::now();
        let blocks = take.samples.chunks(160).enumerate();
        for (index, block) in blocks.filter(|(index, _)| !(150..180).contains(index)) {
            let captured = shifted(start, index as f64 / 100.0);
            listener.hear(block, (captured, captured), driver_tells && index == 180);
            assert_eq!(ends.take_audio(), block);
        }
        for (seconds, pad) in [(1.2, 6), (2.5, 0)] {
            let struck = ends.strikes.pop().unwrap();
            assert!(
                struck.pad == pad && (seconds_between(start, struck.at) - seconds).abs() < 0.001
            );
        }
        assert_eq!(ends.report.read().gaps, 1);
    }
}

#[test]
fn a_steady_brush_stays_over_the_floor_and_a_noisy_input_under_it() {
    let (mut listener, mut ends, _) = Listener::new(STEREO);
    let mut take = PadRecording::new(8000, 2, 10.0, 0.01);
    // The first pad is at rest for a second. The second hisses from the start.
    (take.samples.iter_mut().step_by(2).take(8000)).for_each(|sample| *sample *= 0.002);
    listener.hear(&take.samples, (Instant::now(), Instant::now()), false);
    let meters = ends.report.read().meters;
    assert!(meters.thresholds[0] > meters.peaks[0] && meters.peaks[0] > 10.0 * meters.floors[0]);
    assert!(meters.peaks[1] < meters.floors[1]);
}

#[test]
fn the_feed_stays_smooth_and_short_between_clocks_that_drift() {
    for true_hz in [7996.0, 8004.0] {
        let (mut listener, _ends, mut feed) = Listener::new(STEREO);
        let (mut sent, mut heard) = (0, Vec::new());
        // A tone for 40 s, over which the clocks part by 20 ms.
        let tone = |frame: usize| {
            if (frame as f64) < 40.0 * true_hz {
                0.5 * (TAU * frame as f64 / 40.0).sin() as f32
            } else {
                0.0
            }
        };
        while heard.len() < 41 * 11_025 {
            while (sent + 64) as f64 / true_hz < heard.len() as f64 / 11_025.0 {
                let block: Vec<_> = (sent..sent + 64)
                    .flat_map(|frame| [tone(frame), 0.0])
                    .collect();
                listener.hear(&block, (Instant::now(), Instant::now()), false);
                sent += 64;
            }
            let mut audio = [[0.0; PADS]; 32];
            feed.pull(11_025, &mut audio, &mut |_| {});
            heard.extend(audio.map(|frame| frame[0]));
        }
        let bends = heard[11_025..39 * 11_025]
            .windows(3)
            .map(|at| (at[0] - 2.0 * at[1] + at[2]).abs());
        assert!((0.005..0.008).contains(&bends.fold(0.0, f32::max)));
        let end = heard.iter().rposition(|sample| sample.abs() > 0.2).unwrap();
        assert!((40.0..40.018).contains(&(end as f64 / 11_025.0)), "{end}");
    }
}
