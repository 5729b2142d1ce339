//! Opens a stream on the device that a name means, in the way that suits what lies behind it.

use cpal::ErrorKind;

use super::cause::Refusal;
use super::find::find;
use super::hint::device_called;
use super::jack;
use super::probe::{Backing, Probe};
use super::server::{self, ClockWatch, ServerFacts};
use super::unplugging::end_with_card;
use crate::devices::host::{self, StreamPlan};
use crate::devices::names::DEFAULT;
use crate::devices::stream::{Direction, MakeCallback, Stream, StreamRequest};

/// A period that nobody has chosen is the power of two that lasts at least this long.
const USUAL_PERIOD_SECONDS: f64 = 0.01;
/// Between any two of the usual rates, a period of at most this many frames converts exactly.
const LONGEST_STEP_FRAMES: u32 = 2560;

/// Of the ways to the device, the first that opens, or else why the first did not.
pub fn open(
    wanted: Option<&str>,
    request: StreamRequest,
    callback: MakeCallback,
) -> Result<Stream, String> {
    let mut first_cause = None;
    for name in find(request.direction, wanted)? {
        let opened = match name.as_str() {
            jack::NAME => jack::open(request, callback),
            _ => open_pcm(&name, request, callback),
        };
        match opened {
            Ok(stream) => return Ok(stream),
            Err(cause) => _ = first_cause.get_or_insert(cause),
        }
    }
    Err(first_cause.unwrap_or_default())
}

fn open_pcm(name: &str, asked: StreamRequest, callback: MakeCallback) -> Result<Stream, String> {
    let direction = asked.direction;
    let probe = Probe::open(name, direction).map_err(|it| it.explain(name, direction))?;
    if probe.backing == Backing::Jack && name == DEFAULT {
        drop(probe);
        return jack::open(asked, callback);
    }
    let (mut plan, facts) = (
        StreamPlan::new(asked),
        server::facts(probe.backing, direction),
    );
    match &facts {
        Some(facts) => suit_server(&mut plan, name, probe.backing, facts),
        None => suit_card(&mut plan, &probe),
    }
    if probe.backing == Backing::Pulse && direction == Direction::Output {
        plan.request.period_frames = asked.period_frames.map(for_three_periods);
    }
    let (device, card) = (device_called(&probe.name, direction), probe.card());
    drop(probe);
    let device = device.ok_or_else(|| format!("{name} is missing from ALSA's list"))?;
    let mut stream = host::start(&device, name, plan.clone(), callback);
    // If ALSA cannot convert the rate after all, the card's own is the nearest.
    let is_unfit = |error: &cpal::Error| error.kind() == ErrorKind::UnsupportedConfig;
    if stream.as_ref().is_err_and(is_unfit) && plan.request.rate_hz.take().is_some() {
        stream = host::start(&device, name, plan, callback);
    }
    let mut stream = stream.map_err(|error| explain(&error, name, direction))?;
    let watch = card.and_then(|card| end_with_card(card, name, stream.health.clone()));
    stream.keep(watch);
    let clock = (facts.and_then(|facts| facts.clock)).filter(|_| direction == Direction::Output);
    if let Some(mut watch) = clock.and_then(|clock| ClockWatch::start(clock).ok()) {
        stream.is_outdated = Box::new(move || watch.has_changed());
    }
    Ok(stream)
}

fn explain(error: &cpal::Error, name: &str, direction: Direction) -> String {
    let (errno, printed) = (libc::EBUSY, String::new());
    match error.kind() {
        ErrorKind::UnsupportedConfig => {
            format!("{name} has no rate and sample format that maemi can use")
        }
        ErrorKind::DeviceBusy => Refusal { errno, printed }.explain(name, direction),
        _ => format!("{name} does not open: {error}"),
    }
}

/// Asks for no more channels than the card behind `plug` has, and for a rate of its own.
fn suit_card(plan: &mut StreamPlan, probe: &Probe) {
    let request = &mut plan.request;
    plan.wants_realtime = probe.backing == Backing::Card;
    plan.lacks_clock = probe.backing == Backing::Nothing;
    request.usual_hz = (probe.own_rate_near(request.usual_hz)).unwrap_or(request.usual_hz);
    request.channels = (probe.fewer_channels_than(request.channels)).unwrap_or(request.channels);
    // A device's own choice may be anything from a millisecond to over a second.
    let usual_frames =
        USUAL_PERIOD_SECONDS * f64::from(request.rate_hz.unwrap_or(request.usual_hz));
    let period = (request.period_frames).unwrap_or((usual_frames as u32).next_power_of_two());
    let conversion =
        (request.rate_hz).and_then(|rate_hz| Some((rate_hz, probe.own_rate_near(rate_hz)?)));
    request.period_frames = Some(conversion.map_or(period, |rates| convertible(period, rates)));
}

/// The period nearest to `frames` that is a whole number of frames at the card's rate too. ALSA
/// converts no other in a buffer of two periods.
fn convertible(frames: u32, (rate_hz, card_hz): (u32, u32)) -> u32 {
    let is_whole =
        |step: &u32| (u64::from(*step) * u64::from(card_hz)).is_multiple_of(rate_hz.into());
    let step = (1..=LONGEST_STEP_FRAMES).find(is_whole).unwrap_or(1);
    ((frames + step / 2) / step).max(1) * step
}

/// What to ask of cpal for a period of `frames` through PulseAudio. cpal makes the buffer twice as
/// long as what it is asked for, and the plugin then cuts that into three periods.
fn for_three_periods(frames: u32) -> u32 {
    (3 * frames).div_ceil(2)
}

/// Asks a server for no more than it has, at its own rate and period.
fn suit_server(plan: &mut StreamPlan, name: &str, backing: Backing, facts: &ServerFacts) {
    let request = &mut plan.request;
    if let Some(clock) = facts.clock {
        let period = request.period_frames.unwrap_or(clock.period_frames);
        request.period_frames = Some(period.max(clock.least_frames));
        request.usual_hz = clock.rate_hz;
    }
    let Some(node) = facts.node(name) else {
        return;
    };
    request.usual_hz = node.rate_hz;
    let can_be_patched = backing == Backing::PipeWire && request.direction == Direction::Output;
    if !can_be_patched {
        request.channels = request.channels.min(node.channels);
    }
    plan.remark = (request.channels > node.channels.max(2))
        .then(|| format!("only {} are patched to {}", node.channels, node.description));
}
