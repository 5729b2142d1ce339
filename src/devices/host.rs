//! A stream through cpal: the configuration that is nearest to the one wanted, and the callbacks.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{
    BufferSize, Device, ErrorKind, FromSample, Host, InputCallbackInfo, OutputCallbackInfo, Sample,
    SampleFormat, SizedSample, StreamConfig, SupportedBufferSize, SupportedStreamConfigRange,
};

use super::stream::{
    CallbackTiming, Direction, FILLING_CALLBACKS, MOST_PERIOD_FRAMES, MakeCallback, Stream,
    StreamCallback, StreamEnd, StreamHealth, StreamRequest, StreamShape,
};
use crate::dsp::block::Format;
use crate::pads::MAX_CHANNELS;
use crate::threads::ask_for_realtime;

/// With its server gone, a stream reports errors in a busy loop. It rests this long after each.
const REST_AFTER_ERROR: Duration = Duration::from_micros(200);
/// So many in a row are the end of a stream that had been running. One that is starting, also after
/// an xrun, may report thousands and be well.
const FATAL_ERRORS: u32 = 200;

type Build = fn(&Device, StreamConfig, Relay) -> Result<cpal::Stream, cpal::Error>;

/// The sample formats that can be used, the best first.
const FORMATS: [(SampleFormat, &str, Build); 7] = [
    (SampleFormat::F32, "float", build::<f32>),
    (SampleFormat::I32, "32 bits", build::<i32>),
    (SampleFormat::I24, "24 bits", build::<cpal::I24>),
    (SampleFormat::I16, "16 bits", build::<i16>),
    (SampleFormat::F64, "float", build::<f64>),
    (SampleFormat::U16, "16 bits", build::<u16>),
    (SampleFormat::U8, "8 bits", build::<u8>),
];

/// A request, with what is known of the device besides what cpal says.
#[derive(Clone)]
pub struct StreamPlan {
    pub request: StreamRequest,
    /// Whether its callback is to ask for realtime priority. Through a sound server's plugin it must
    /// not, as it would starve the plugin's own thread.
    pub wants_realtime: bool,
    /// Whether it takes sound as fast as it comes, so that the callback has to keep time.
    pub lacks_clock: bool,
    pub remark: Option<String>,
}

impl StreamPlan {
    pub fn new(request: StreamRequest) -> Self {
        Self {
            request,
            wants_realtime: false,
            lacks_clock: false,
            remark: None,
        }
    }
}

/// cpal's `default_host` panics where this gives an error.
pub fn system_host() -> Result<Host, cpal::Error> {
    let first = cpal::available_hosts().into_iter().next();
    cpal::host_from_id(first.ok_or(ErrorKind::HostUnavailable)?)
}

pub fn default_device(host: &Host, direction: Direction) -> Option<Device> {
    match direction {
        Direction::Input => host.default_input_device(),
        Direction::Output => host.default_output_device(),
    }
}

pub fn id_of(device: &Device) -> Option<String> {
    Some(device.id().ok()?.id().into())
}

/// The configuration nearest to `request`, its rate, and its place in [`FORMATS`]. Enough channels
/// matter most, then the rate, then having no channels to spare, then the format.
fn nearest(
    ranges: Vec<SupportedStreamConfigRange>,
    request: StreamRequest,
) -> Option<(SupportedStreamConfigRange, u32, usize)> {
    let wanted_hz = request.rate_hz.unwrap_or(request.usual_hz);
    let choices = ranges.into_iter().filter_map(|range| {
        let rank = (FORMATS.iter()).position(|(format, ..)| *format == range.sample_format())?;
        let rate_hz = (wanted_hz.max(range.min_sample_rate())).min(range.max_sample_rate());
        let channels = usize::from(range.channels());
        let missing = request.channels.saturating_sub(channels);
        let distance = (missing, rate_hz.abs_diff(wanted_hz), channels, rank);
        ((1..=MAX_CHANNELS).contains(&channels) && Format::RATES_HZ.contains(&rate_hz))
            .then_some((distance, (range, rate_hz, rank)))
    });
    Some(choices.min_by_key(|(distance, _)| *distance)?.1)
}

/// The periods to try, the nearest first. The range that a device gives holds only at some rates,
/// and only for some of the numbers in it.
fn periods(wanted: Option<u32>, range: &SupportedBufferSize) -> Vec<BufferSize> {
    let first = wanted.map(|frames| match *range {
        SupportedBufferSize::Range { min, max } => frames.max(min).min(max),
        SupportedBufferSize::Unknown => frames,
    });
    let powers = (5..=MOST_PERIOD_FRAMES.ilog2()).map(|power| 1 << power);
    let mut others: Vec<u32> = powers.filter(|frames| Some(*frames) != first).collect();
    // A longer one is the safer, so those come first.
    let aim = first.unwrap_or(1024);
    others.sort_by_key(|frames| (*frames < aim, frames.abs_diff(aim)));
    let sizes = [first.map_or(BufferSize::Default, BufferSize::Fixed)].into_iter();
    let sizes = sizes.chain(others.into_iter().map(BufferSize::Fixed));
    sizes.chain(first.and(Some(BufferSize::Default))).collect()
}

/// Starts `device`, which is called `name`, in the way that is nearest to `plan`.
pub fn start(
    device: &Device,
    name: &str,
    plan: StreamPlan,
    callback: MakeCallback,
) -> Result<Stream, cpal::Error> {
    let request = plan.request;
    let ranges = match request.direction {
        Direction::Input => device.supported_input_configs()?.collect(),
        Direction::Output => device.supported_output_configs()?.collect(),
    };
    let (range, rate_hz, rank) = nearest(ranges, request).ok_or(ErrorKind::UnsupportedConfig)?;
    let (_, samples, build) = FORMATS[rank];
    let mut shape = StreamShape {
        rate_hz,
        channels: range.channels().into(),
        period_frames: 0,
        samples: samples.into(),
        remark: plan.remark.clone(),
    };
    let mut refusal = ErrorKind::UnsupportedConfig.into();
    for buffer_size in periods(request.period_frames, range.buffer_size()) {
        let config = StreamConfig {
            channels: range.channels(),
            sample_rate: rate_hz,
            buffer_size,
        };
        let relay = Relay::new(name, &plan, &shape, callback(&shape));
        let health = relay.health.clone();
        match build(device, config, relay) {
            Ok(stream) => {
                stream.play()?;
                shape.period_frames = stream.buffer_size().unwrap_or_default();
                return Ok(Stream::new(name, shape, health, stream));
            }
            Err(error) if error.kind() == ErrorKind::UnsupportedConfig => refusal = error,
            Err(error) => return Err(error),
        }
    }
    Err(refusal)
}

/// Stands between cpal's callback and ours, on the audio thread.
struct Relay {
    name: String,
    direction: Direction,
    rate_hz: u32,
    channels: usize,
    callback: StreamCallback,
    health: Arc<StreamHealth>,
    floats: Vec<f32>,
    wants_realtime: bool,
    /// When the next period is due, on a device that has no clock.
    due: Option<Instant>,
    /// The callbacks since the stream started, or started again after an xrun.
    steady: Arc<AtomicU64>,
}

impl Relay {
    fn new(name: &str, plan: &StreamPlan, shape: &StreamShape, callback: StreamCallback) -> Self {
        Self {
            name: name.into(),
            direction: plan.request.direction,
            rate_hz: shape.rate_hz,
            channels: shape.channels,
            callback,
            health: StreamHealth::new(),
            floats: vec![0.0; MOST_PERIOD_FRAMES as usize * shape.channels],
            wants_realtime: plan.wants_realtime,
            due: plan.lacks_clock.then(Instant::now),
            steady: Arc::default(),
        }
    }

    /// Counts a callback of `samples` samples, and gives its timing.
    fn begin(&mut self, samples: usize, mut latency: Duration) -> CallbackTiming {
        let frames = (samples / self.channels) as u32;
        self.health.frames.store(frames, Relaxed);
        let callbacks = self.health.callbacks.fetch_add(1, Relaxed);
        // Not before data flows: a stream that starts by spinning must not do so at that priority.
        if self.wants_realtime && callbacks + 1 == FILLING_CALLBACKS {
            let _ = self.health.realtime.set(ask_for_realtime());
        }
        if let Some(due) = &mut self.due {
            let period = Duration::from_secs(frames.into()) / self.rate_hz;
            std::thread::sleep(due.saturating_duration_since(Instant::now()));
            (*due, latency) = (*due + period, 2 * period);
        }
        let follows_gap = self.steady.fetch_add(1, Relaxed) == 0;
        CallbackTiming {
            latency,
            follows_gap,
        }
    }

    /// Runs our callback on the first `samples` floats. After a panic they are silence.
    fn run(&mut self, samples: usize, timing: CallbackTiming) {
        let (callback, floats) = (&mut self.callback, &mut self.floats[..samples]);
        if catch_unwind(AssertUnwindSafe(|| callback(floats, timing))).is_err() {
            floats.fill(0.0);
            self.health.end(StreamEnd::Panicked);
        }
    }

    fn error_callback(&self) -> impl FnMut(cpal::Error) + Send + use<> {
        let (health, steady) = (self.health.clone(), self.steady.clone());
        let mut gone = Some(StreamEnd::gone(&self.name));
        // The errors since the last callback, and that callback's number.
        let (mut errors, mut since) = (0, 0);
        move |error| {
            let callbacks = steady.load(Relaxed);
            errors = if std::mem::replace(&mut since, callbacks) == callbacks {
                errors + 1
            } else {
                1
            };
            let is_gone = match error.kind() {
                ErrorKind::Xrun => {
                    health.xruns.fetch_add(1, Relaxed);
                    return steady.store(0, Relaxed);
                }
                ErrorKind::DeviceNotAvailable | ErrorKind::StreamInvalidated => true,
                _ => callbacks > 2 * FILLING_CALLBACKS && errors > FATAL_ERRORS,
            };
            if let Some(gone) = gone.take_if(|_| is_gone) {
                health.end(gone);
            }
            std::thread::sleep(REST_AFTER_ERROR);
        }
    }
}

fn build<T>(
    device: &Device,
    config: StreamConfig,
    mut relay: Relay,
) -> Result<cpal::Stream, cpal::Error>
where
    T: SizedSample + FromSample<f32>,
    f32: FromSample<T>,
{
    let (failed, room) = (relay.error_callback(), relay.floats.len());
    if relay.direction == Direction::Input {
        let hear = move |samples: &[T], info: &InputCallbackInfo| {
            let stamp = info.timestamp();
            let timing = relay.begin(
                samples.len(),
                stamp.callback.saturating_duration_since(stamp.capture),
            );
            for part in samples.chunks(room) {
                let floats = relay.floats.iter_mut().zip(part);
                floats.for_each(|(float, sample)| *float = f32::from_sample(*sample));
                relay.run(part.len(), timing);
            }
        };
        return device.build_input_stream(config, hear, failed, None);
    }
    let play = move |samples: &mut [T], info: &OutputCallbackInfo| {
        let stamp = info.timestamp();
        let timing = relay.begin(
            samples.len(),
            stamp.playback.saturating_duration_since(stamp.callback),
        );
        for part in samples.chunks_mut(room) {
            relay.run(part.len(), timing);
            let floats = part.iter_mut().zip(&relay.floats);
            floats.for_each(|(sample, float)| *sample = T::from_sample(*float));
        }
    };
    device.build_output_stream(config, play, failed, None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_longer_period_is_tried_next_and_the_devices_own_last() {
        let sizes = periods(
            Some(16),
            &SupportedBufferSize::Range {
                min: 48,
                max: 1 << 20,
            },
        );
        assert_eq!(sizes[..3], [48, 64, 128].map(BufferSize::Fixed));
        assert_eq!(
            sizes[sizes.len() - 2..],
            [BufferSize::Fixed(32), BufferSize::Default]
        );
    }

    #[test]
    fn errors_end_a_stream_that_was_running_and_not_one_that_is_starting() {
        let request = StreamRequest {
            direction: Direction::Output,
            rate_hz: None,
            usual_hz: 8000,
            period_frames: None,
            channels: 1,
        };
        let shape = StreamShape {
            rate_hz: 8000,
            channels: 1,
            ..StreamShape::default()
        };
        let end_after = |callbacks, kind: ErrorKind, errors| {
            let mut relay = Relay::new(
                "card",
                &StreamPlan::new(request),
                &shape,
                Box::new(|_, _| {}),
            );
            (0..callbacks).for_each(|_| _ = relay.begin(64, Duration::ZERO));
            let mut failed = relay.error_callback();
            (0..errors).for_each(|_| failed(kind.into()));
            relay.health.ended()
        };
        let gone = Some(StreamEnd::Lost("card has gone".into()));
        assert_eq!(end_after(0, ErrorKind::DeviceNotAvailable, 1), gone);
        assert_eq!(
            end_after(99, ErrorKind::BackendError, FATAL_ERRORS + 1),
            gone
        );
        assert_eq!(
            end_after(2, ErrorKind::BackendError, FATAL_ERRORS + 1),
            None
        );
        assert_eq!(end_after(99, ErrorKind::Xrun, FATAL_ERRORS + 1), None);
    }
}
