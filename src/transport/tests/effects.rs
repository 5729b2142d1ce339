//! Chains of effects that change while the deck plays.

use super::*;

/// A low sine, so that a click stands out, with these lists on the master and on its track.
fn sine_through(master: &str, track: &str) -> Song {
    song(&format!(
        "effects: [{master}]\ninstruments: {{i: {{model: drone, kappa: 0}}}}\n\
         tracks: [{{name: t, instrument: i, volume: 0.3, input: hexapad, direct: 1, effects: [{track}]}}]\n\
         patterns: {{a: {{rows: 256, tracks: {{t: {{0: A2}}}}}}}}"
    ))
}

#[test]
fn the_moves_of_effects_outlast_a_change_of_rate() {
    for (master, track, word) in [("", "eq", "eq.low"), ("eq", "", "master.eq.low")] {
        let song = song(&format!(
            "effects: [{master}]\ntracks: [{{name: t, instrument: drone, effects: [{track}]}}]\n\
             patterns: {{a: {{rows: 64, tracks: {{t: {{0: A1 {word}=-24}}}}}}}}"
        ));
        let (mut deck, mut renderer, control) =
            Deck::new(Format::default(), OutputSettings::default(), &song);
        deck.play(Start::song());
        renderer.fill(&mut [0.0; 4800], 1);
        control.lock().reformat(
            &mut renderer,
            Format {
                rate_hz: 8000,
                speakers: 2,
            },
        );
        renderer.fill(&mut [0.0; 800], 1);
        deck.poll();
        assert_eq!(deck.status().effects[0].values[0], -24.0, "{word}");
    }
}

#[test]
fn no_change_to_a_chain_clicks_or_allocates() {
    let (eq, drive) = ("{effect: eq, low: 9}", "{effect: drive, gain: 18}");
    let squash = "{effect: compressor, name: squash, threshold: -40, makeup: 9}";
    let lists = [
        eq.into(),
        format!("{drive}, {eq}, chorus"),
        format!("chorus, {eq}, {drive}, phaser"),
        format!("{squash}, {{effect: drive, on: off}}, {{effect: crush, bits: 24}}"),
        format!("{drive}, {{effect: compressor, sidechain: t}}, {{effect: eq, low: -24}}"),
        String::new(),
    ];
    // How sharply the wave bends. A step of a hundredth of this sine's height gives fifty times its
    // own.
    let sharpest = |samples: &[f32]| {
        steepest(&Vec::from_iter(
            samples.windows(2).map(|pair| pair[1] - pair[0]),
        ))
    };
    for on_master in [false, true] {
        let mut deck = playing(&sine_through("", ""));
        let (mut out, mut before) = (vec![0.0; 2 * 9600], left(&deck.render(9600)));
        for list in &lists {
            let (master, track) = if on_master {
                (&**list, "")
            } else {
                ("", &**list)
            };
            deck.set_song(&sine_through(master, track));
            let calls = HEAP_CALLS.get();
            deck.fill(&mut out);
            assert_eq!(HEAP_CALLS.get(), calls, "{list}");
            let after = left(&out);
            let steady = sharpest(&before[4800..]).max(sharpest(&after[4800..]));
            let across = sharpest(&[&before[9598..], &after[..4800]].concat());
            assert!(across < 8.0 * steady, "{list}: {across} against {steady}");
            before = after;
        }
    }
}

#[test]
fn an_effect_that_stays_keeps_its_state_and_a_removed_one_takes_its_tweaks_along() {
    let squash = "{effect: compressor, threshold: -40, attack: 100}";
    let song = sine_through("", squash);
    let ratio = Target::among("compressor.ratio", &song.tracks[0].effects).unwrap();
    let [mut kept, mut edited] = [(); 2].map(|()| {
        let mut deck = playing(&song);
        deck.cue(Quantum::Now, set(0, ratio, 10.0));
        deck.render(9600);
        deck
    });
    edited.set_song(&sine_through("", &format!("eq, {squash}")));
    assert!(kept.render(4800) == edited.render(4800));
    assert!(edited.status().effects[1].reduction_db > 6.0 && edited.status().tweaks.len() == 1);
    edited.set_song(&sine_through("", "eq"));
    edited.render(64);
    assert!(edited.status().tweaks.is_empty());
}

#[test]
fn effects_act_on_the_direct_sound_of_the_pads_and_silence_ends_their_tails() {
    let level = |track: &str| {
        let mut deck = Deck::manual(48_000, &sine_through("", track));
        deck.set_pad_feed(Some(Box::new(Hum(0, None))));
        rms(&deck.render(9600)[9600..])
    };
    let ratio = level("{effect: eq, mid: -20, mid_hz: 229}") / level("");
    assert!((ratio - 0.1).abs() < 0.002, "{ratio}");

    let mut deck = playing(&sine_through(
        "",
        "{effect: chorus, delay: 30, feedback: 0.95}",
    ));
    deck.render(9600);
    deck.silence();
    assert_eq!(peak(&deck.render(9600)[9600..]), 0.0);
}
