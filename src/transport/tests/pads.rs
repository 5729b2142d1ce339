//! Strikes and sound that the pads feed to the deck.

use super::*;

#[test]
fn pads_trigger_excite_and_sound_directly() {
    let heard = |settings: &str, strike: Option<u8>| {
        let text = format!(
            "instruments: {{i: {{model: hexapad}}}}\ntracks: [{{name: t, instrument: i, input: hexapad, {settings}}}]\npatterns: {{a: {{rows: 4}}}}"
        );
        let mut deck = Deck::manual(48_000, &song(&text));
        deck.set_pad_feed(Some(Box::new(Hum(0, strike))));
        rms(&deck.render(4800))
    };
    assert_eq!(heard("trigger: off", Some(100)), 0.0);
    assert!(heard("trigger: on", Some(100)) > 0.005 && heard("excite: 1", None) > 0.005);
    assert!((heard("direct: 1", None) - 0.05).abs() < 0.002);
}

#[test]
fn a_track_that_the_pads_excite_falls_silent_when_it_or_its_song_goes() {
    let with = |tracks: &str| {
        song(&format!(
            "instruments: {{i: {{model: hexapad}}}}\ntracks: [{tracks}]\npatterns: {{a: {{rows: 4}}}}"
        ))
    };
    let plain = "{name: u, instrument: i}";
    for leave in [Deck::set_song, Deck::load] {
        let excited = "{name: t, instrument: i, input: hexapad, excite: 1}";
        let mut deck = Deck::manual(8000, &with(&format!("{excited}, {plain}")));
        deck.set_pad_feed(Some(Box::new(Hum(0, None))));
        assert!(rms(&deck.render(800)) > 0.001);
        leave(&mut deck, &with(plain));
        deck.play(Start::song());
        deck.render(800);
        assert!(deck.status().playing);
        deck.render(48_000);
        assert!(rms(&deck.render(800)) < 1e-4);
    }
}

/// Strikes the first pad at once, and corrects that 3 ms later.
struct Corrected(u32, u8, Option<u8>);

impl PadFeed for Corrected {
    fn pull(&mut self, _: u32, _: &mut [[f32; PADS]], strike: &mut dyn FnMut(FedStrike)) {
        let news = match self.0 {
            0 => Some(self.1),
            5 => self.2,
            _ => None,
        };
        if let Some(velocity) = news {
            strike(FedStrike {
                pad: 0,
                velocity,
                is_correction: self.0 > 0,
            });
        }
        self.0 += 1;
    }
}

#[test]
fn a_live_strike_is_corrected_or_taken_back_as_it_sounds() {
    let text = "instruments: {plates: {model: hexapad}}\npatterns: {a: {rows: 4}}\ntracks: [{name: pads, instrument: plates, input: hexapad}]";
    let song = crate::song::file::parse_song(text, "test").unwrap();
    let level = |first, then| {
        let mut deck = Deck::manual(48_000, &song);
        deck.set_pad_feed(Some(Box::new(Corrected(0, first, then))));
        deck.render(9600)[9600..]
            .iter()
            .fold(0.0, |most: f32, sample| most.max(sample.abs()))
    };
    let hard = level(100, None);
    assert!(level(50, None) < 0.5 * hard && (0.8..1.25).contains(&(level(50, Some(100)) / hard)));
    assert_eq!(level(100, Some(0)), 0.0);
}
