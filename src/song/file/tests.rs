use super::*;

#[test]
fn every_shipped_song_and_preset_survives_a_save() {
    for (name, text) in Shelf::Songs.shipped() {
        let song = parse_song(text, name).unwrap();
        assert_eq!(parse_song(&print_song(&song), name).unwrap(), song);
    }
    for (name, text) in Shelf::Instruments.shipped() {
        let preset = parse_instrument(text, name).unwrap();
        assert_eq!(
            parse_instrument(&print_instrument(&preset), name).unwrap(),
            preset
        );
    }
}
