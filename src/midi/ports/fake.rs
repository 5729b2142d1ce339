//! Ports for tests: cables that carry timed bytes, and that can be pulled out.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use super::Ports;
use super::settings::Wiring;
use super::system::{Hear, Inlet, Listing, Outlet, System};

#[derive(Default)]
struct Cable {
    hear: Option<Hear>,
    sent: Vec<Vec<u8>>,
}

/// Each device has an input and an output. One whose name has `busy` in it does not open.
#[derive(Clone, Default)]
pub struct Rack(Arc<Mutex<BTreeMap<String, Cable>>>);

impl Rack {
    pub fn plug(&self, name: &str) {
        self.0.lock().unwrap().insert(name.into(), Cable::default());
    }

    pub fn unplug(&self, name: &str) {
        self.0.lock().unwrap().remove(name);
    }

    pub fn play(&self, name: &str, bytes: &[u8], at: Instant) {
        if let Some(hear) = &mut self.0.lock().unwrap().get_mut(name).unwrap().hear {
            hear(bytes, at);
        }
    }

    /// The messages that the device has been sent since the last call.
    pub fn take_sent(&self, name: &str) -> Vec<Vec<u8>> {
        let mut cables = self.0.lock().unwrap();
        let sent = cables.get_mut(name).map(|cable| &mut cable.sent);
        sent.map(std::mem::take).unwrap_or_default()
    }
}

impl System for Rack {
    fn list(&mut self, _: &[String]) -> Listing {
        let inputs: Vec<_> = self.0.lock().unwrap().keys().cloned().collect();
        let outputs = inputs.clone();
        Listing { inputs, outputs }
    }

    fn listen(&mut self, port: &str, mut hear: Hear) -> Result<Inlet, String> {
        if port.contains("busy") {
            return Err("in use".into());
        }
        let held = Arc::new(());
        let open = Arc::downgrade(&held);
        self.0.lock().unwrap().get_mut(port).unwrap().hear = Some(Box::new(move |bytes, at| {
            if open.strong_count() > 0 {
                hear(bytes, at);
            }
        }));
        Ok(Box::new(move || Arc::weak_count(&held) > 0))
    }

    fn connect(&mut self, port: &str) -> Result<Outlet, String> {
        let (rack, port) = (self.clone(), port.to_owned());
        Ok(Box::new(move |bytes| {
            let mut cables = rack.0.lock().unwrap();
            let cable = cables.get_mut(&port);
            cable.map(|cable| cable.sent.push(bytes.into())).is_some()
        }))
    }
}

impl Ports {
    /// Ports with no threads, for which time passes only in [`Self::turn`].
    pub fn manual(rack: &Rack, wiring: Wiring) -> Self {
        Self::at_rest(Box::new(rack.clone()), wiring, Arc::new(|| {})).0
    }

    pub fn turn(&mut self, now: Instant) {
        let (minder, sender) = self.manual.as_mut().unwrap();
        minder.scan();
        sender.as_mut().map(|sender| sender.send_until(now));
    }
}
