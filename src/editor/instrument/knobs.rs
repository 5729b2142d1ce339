//! An instrument as a list of knobs: its patches' parameters, then its modulators'.

use crate::models::{Param, Values};
use crate::song::notation::{note_name, pad_name};
use crate::song::tables::{modulator, voicing};
use crate::song::{Instrument, KitKey, Patch};

#[derive(Clone, Copy)]
enum Table {
    Model(Option<KitKey>),
    Voicing(Option<KitKey>),
    Modulator(usize),
}

pub struct Knob {
    /// The patch or modulator that it belongs to.
    pub group: String,
    pub param: &'static Param,
    pub value: f64,
    table: Table,
    index: usize,
}

impl Knob {
    /// Stores `value` in the instrument that this knob was listed from.
    pub fn set(&self, instrument: &mut Instrument, value: f64) {
        fn patch(instrument: &mut Instrument, key: Option<KitKey>) -> &mut Patch {
            key.and_then(|key| instrument.kit.get_mut(&key))
                .unwrap_or(&mut instrument.patch)
        }
        let values = match self.table {
            Table::Model(key) => &mut patch(instrument, key).values,
            Table::Voicing(key) => &mut patch(instrument, key).voicing,
            Table::Modulator(index) => &mut instrument.modulators[index].values,
        };
        values[self.index] = value;
    }

    pub fn is_of_model(&self) -> bool {
        matches!(self.table, Table::Model(_))
    }
}

pub fn knobs(instrument: &Instrument) -> Vec<Knob> {
    let mut all = Vec::new();
    let mut add = |group: &str, table, params: &'static [Param], values: &Values, index: usize| {
        all.push(Knob {
            group: group.into(),
            param: &params[index],
            value: values[index],
            table,
            index,
        });
    };
    let keys = std::iter::once(None).chain(instrument.kit.keys().copied().map(Some));
    for (key, patch) in keys.zip(instrument.patches()) {
        let group = match key {
            None => patch.model.name.into(),
            Some(KitKey::Note(note)) => note_name(note),
            Some(KitKey::Pad(pad)) => pad_name(pad),
        };
        for index in 0..patch.model.params.len() {
            add(
                &group,
                Table::Model(key),
                patch.model.params,
                &patch.values,
                index,
            );
        }
        for index in 0..voicing::PARAMS.len() {
            add(
                &group,
                Table::Voicing(key),
                voicing::PARAMS,
                &patch.voicing,
                index,
            );
        }
    }
    for (at, each) in instrument.modulators.iter().enumerate() {
        for &index in each.shape.params() {
            add(
                &each.name,
                Table::Modulator(at),
                modulator::PARAMS,
                &each.values,
                index,
            );
        }
    }
    all
}

/// `value` turned by hundredths of the knob's travel, and by one step at least if it has steps.
pub fn turned(param: &Param, value: f64, steps: i64) -> f64 {
    let exact = param.at(param.position(value) + steps as f64 / 100.0);
    if let Some(step) = param.step() {
        let least = value + step * steps.signum() as f64;
        return param.nearest(if exact == value { least } else { exact });
    }
    // Four figures keep the file readable.
    let rounded = format!("{exact:.3e}").parse().unwrap_or(exact);
    param.nearest(if exact.abs() < 1e-9 { 0.0 } else { rounded })
}
