//! Which ports are wanted and which are open, and the minder that keeps the two alike as devices
//! come and go.

use std::collections::BTreeSet;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use super::settings::Wiring;
use super::system::{Inlet, Listing, Outlet, System};
use super::wire::{Message, Parser};
use super::{Wake, pick};

/// What a device that floods can leave waiting.
const ARRIVALS: usize = 8192;

#[derive(Clone, Debug, PartialEq)]
pub enum Arrival {
    Heard(Instant, Message),
    Opened(String),
    /// A port that was open is no longer there.
    Gone(String),
    /// A port is there and does not open, for this reason. It is said once.
    Refused(String, String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Roster {
    pub there: Listing,
    pub open: Listing,
}

/// An open output.
pub struct Line {
    pub name: String,
    /// Differs each time that a port is opened.
    pub serial: u64,
    /// Nothing once it has failed.
    pub outlet: Option<Outlet>,
}

#[derive(Default)]
pub struct Patching {
    pub wiring: Wiring,
    /// The outputs that songs have named.
    pub wanted: BTreeSet<String>,
    pub roster: Roster,
    pub lines: Vec<Line>,
    pub closed: bool,
}

impl Patching {
    /// The outputs that are wanted, as the musician named them.
    pub fn outputs(&self) -> impl Iterator<Item = &String> {
        self.wanted.iter().chain(&self.wiring.clock_out)
    }

    /// The index of the line that `wanted` means.
    pub fn line(&self, wanted: &str) -> Option<usize> {
        let name = pick(wanted, self.lines.iter().map(|line| &line.name))?;
        self.lines.iter().position(|line| line.name == *name)
    }
}

#[derive(Clone, Default)]
pub struct Board(Arc<Mutex<Patching>>);

impl Board {
    pub fn lock(&self) -> MutexGuard<'_, Patching> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// An input, and what is taken from it.
#[derive(Clone, PartialEq)]
struct Ear {
    name: String,
    notes: bool,
    clock: bool,
}

/// It never holds the board while it waits for a device.
pub struct Minder {
    system: Box<dyn System>,
    board: Board,
    inlets: Vec<(Ear, Inlet)>,
    refused: BTreeSet<String>,
    serial: u64,
    arrivals: SyncSender<Arrival>,
    wake: Wake,
}

impl Minder {
    pub fn new(system: Box<dyn System>, board: Board, wake: Wake) -> (Self, Receiver<Arrival>) {
        let (arrivals, arrived) = mpsc::sync_channel(ARRIVALS);
        let minder = Self {
            system,
            board,
            inlets: Vec::new(),
            refused: BTreeSet::new(),
            serial: 0,
            arrivals,
            wake,
        };
        (minder, arrived)
    }

    pub fn scan(&mut self) {
        let wiring = self.board.lock().wiring.clone();
        let there = self.system.list(&wiring.devices);
        let is_there = |name: &String| there.inputs.contains(name) || there.outputs.contains(name);
        self.refused.retain(is_there);
        let mut news = self.mind_inputs(&wiring, &there.inputs);
        news.extend(self.mind_outputs(&there.outputs));
        let mut board = self.board.lock();
        let open = Listing {
            inputs: self
                .inlets
                .iter()
                .map(|(ear, _)| ear.name.clone())
                .collect(),
            outputs: board.lines.iter().map(|line| line.name.clone()).collect(),
        };
        board.roster = Roster { there, open };
        drop(board);
        for arrival in news {
            let _ = self.arrivals.try_send(arrival);
            (self.wake)();
        }
    }

    fn mind_inputs(&mut self, wiring: &Wiring, there: &[String]) -> Vec<Arrival> {
        let leader = (wiring.clock_in.as_ref()).and_then(|wanted| pick(wanted, there));
        let ears = there.iter().map(|name| Ear {
            name: name.clone(),
            notes: wiring.inputs.include(name),
            clock: leader == Some(name),
        });
        let wanted: Vec<_> = ears.filter(|ear| ear.notes || ear.clock).collect();
        let mut news = Vec::new();
        self.inlets.retain(|(ear, works)| {
            let is_gone = !there.contains(&ear.name) || !works();
            news.extend(is_gone.then(|| Arrival::Gone(ear.name.clone())));
            !is_gone && wanted.contains(ear)
        });
        for ear in wanted {
            if self.inlets.iter().all(|(open, _)| *open != ear) {
                let opened = self.listen(&ear);
                news.extend(self.outcome(&ear.name, opened.as_ref().err()));
                self.inlets.extend(opened.map(|inlet| (ear, inlet)));
            }
        }
        news
    }

    fn listen(
        &mut self,
        &Ear {
            ref name,
            notes,
            clock,
        }: &Ear,
    ) -> Result<Inlet, String> {
        let (arrivals, wake) = (self.arrivals.clone(), self.wake.clone());
        let mut parser = Parser::default();
        let hear = move |bytes: &[u8], at| {
            for message in bytes.iter().filter_map(|byte| parser.take(*byte)) {
                if matches!(message, Message::Channel(..))
                    .then_some(notes)
                    .unwrap_or(clock)
                {
                    let _ = arrivals.try_send(Arrival::Heard(at, message));
                    wake();
                }
            }
        };
        self.system.listen(name, Box::new(hear))
    }

    fn mind_outputs(&mut self, there: &[String]) -> Vec<Arrival> {
        let mut board = self.board.lock();
        let is_gone = |line: &mut Line| line.outlet.is_none() || !there.contains(&line.name);
        let gone: Vec<_> = board.lines.extract_if(.., is_gone).collect();
        let missing: BTreeSet<_> = (board.outputs())
            .filter_map(|wanted| pick(wanted, there))
            .filter(|name| board.lines.iter().all(|line| line.name != **name))
            .collect();
        drop(board);
        let mut news: Vec<_> = gone
            .into_iter()
            .map(|line| Arrival::Gone(line.name))
            .collect();
        for name in missing {
            let opened = self.system.connect(name);
            news.extend(self.outcome(name, opened.as_ref().err()));
            self.serial += 1;
            self.board.lock().lines.extend(opened.map(|outlet| Line {
                name: name.clone(),
                serial: self.serial,
                outlet: Some(outlet),
            }));
        }
        news
    }

    fn outcome(&mut self, name: &str, failure: Option<&String>) -> Option<Arrival> {
        let Some(cause) = failure else {
            return Some(Arrival::Opened(name.into()));
        };
        let is_news = self.refused.insert(name.into());
        is_news.then(|| Arrival::Refused(name.into(), cause.clone()))
    }
}
