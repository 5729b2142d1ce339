//! Which device a name means: one of ALSA's own names, or else the one that a person would mean by
//! some words of its description.

use super::cards::{card_devices, hinted_names};
use super::cause::{lack_of_permission, read_configuration};
use super::jack;
use super::probe::Probe;
use super::server;
use crate::devices::names::{Candidate, DEFAULT, best, mistyped, not_found};
use crate::devices::stream::Direction;

/// The names that mean no card or node, so that a slip in one must not choose such a device.
const OWN_NAMES: [&str; 3] = [DEFAULT, jack::NAME, "null"];

fn cards(direction: Direction) -> Vec<Candidate> {
    let candidates = card_devices(direction).into_iter().map(|device| {
        let mut candidate = Candidate::new(device.name(), &device.card_id, &device.description);
        candidate.names.extend(device.shared_name());
        candidate
    });
    candidates.collect()
}

fn nodes(direction: Direction) -> Vec<Candidate> {
    let nodes = server::nodes(direction).into_iter();
    Vec::from_iter(nodes.map(|node| Candidate::new(node.alsa_name, &node.name, &node.description)))
}

fn hints(direction: Direction) -> Vec<Candidate> {
    let hints = hinted_names(direction).into_iter();
    Vec::from_iter(hints.map(|(name, about)| Candidate::new(name.clone(), &name, &about)))
}

/// The names that open the device that `wanted` means, in the order in which to try them.
pub fn find(direction: Direction, wanted: Option<&str>) -> Result<Vec<String>, String> {
    if wanted.is_some_and(|name| name.eq_ignore_ascii_case(jack::NAME)) {
        return Ok(vec![jack::NAME.into()]);
    }
    read_configuration()?;
    let Some(wanted) = wanted else {
        // A JACK server keeps its card to itself.
        return Ok(vec![DEFAULT.into(), jack::NAME.into()]);
    };
    let refusal = match Probe::open(wanted, direction) {
        Err(refusal) if !refusal.is_barred() => refusal,
        _ => return Ok(vec![wanted.into()]),
    };
    let (cards, nodes) = (cards(direction), nodes(direction));
    if let Some(meant) = mistyped(wanted, &OWN_NAMES, cards.iter().chain(&nodes)) {
        let noun = direction.noun();
        return Err(format!(
            "no {noun} is called `{wanted}`; did you mean `{meant}`?"
        ));
    }
    let (card, node) = (best(wanted, cards), best(wanted, nodes));
    // An output is shared with the rest of a desktop. The pads are best heard with no server between.
    let ways = match direction {
        Direction::Input => [card, node],
        Direction::Output => [node, card],
    };
    let names: Vec<_> = ways.into_iter().flatten().flatten().collect();
    let names = Some(names).filter(|names| !names.is_empty());
    names
        .or_else(|| best(wanted, hints(direction)))
        .ok_or_else(|| {
            if !refusal.is_unknown() {
                return refusal.explain(wanted, direction);
            }
            lack_of_permission().unwrap_or_else(|| not_found(direction, wanted))
        })
}
