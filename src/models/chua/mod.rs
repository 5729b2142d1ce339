//! The chua model's description.

use super::{Articulations, Curve, ModelInfo, Param, Playing, bank_of, params};

params! {
    CHAOS = Param::new("chaos", 0.0, 1.0, 0.0, "from a steady tone to noise");
    BLEND = Param::new("blend", 0.0, 1.0, 0.0, "adds rumble; pitched up to 0.5");
    LOCK = Param::new("lock", 0.0, 0.7, 0.7, "holds the pitch; lower values let it drift");
    ATTACK = Param::new("attack", 0.0, 4000.0, 5.0, "time to rise").unit("ms").curve(Curve::FineLow);
    RELEASE = Param::new("release", 5.0, 8000.0, 150.0, "time to fall 60 dB after the note ends").unit("ms").curve(Curve::Log);
}

pub static INFO: ModelInfo = ModelInfo {
    name: "chua",
    help: "Chua's circuit, locked to the note",
    params: PARAMS,
    articulations: Articulations::None,
    columns: &[CHAOS],
    playing: Playing::Held,
    gain: 1.0,
    in_tune: 36..=84,
    trim: None,
    bank: bank_of::<super::sine::Sine>,
};
