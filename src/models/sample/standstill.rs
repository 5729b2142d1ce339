//! Holds a voice's place in its sound while the song is paused. It fades out as the pause begins,
//! and makes up for what that played by coming back as much later.

const FADE_SECONDS: f32 = 0.004;

#[derive(Default)]
pub struct Standstill {
    pub is_on: bool,
    /// The frames that were played after the pause began.
    ahead: u32,
    /// How far it has faded, in frames.
    faded: u32,
}

impl Standstill {
    /// Whether the sound goes through as it is.
    pub fn is_over(&self) -> bool {
        !self.is_on && self.ahead == 0 && self.faded == 0
    }

    /// The gain of the sound's next frame, or nothing if the sound is to stand still.
    pub fn next(&mut self, rate_hz: f32) -> Option<f32> {
        let fade = (FADE_SECONDS * rate_hz) as u32;
        if self.is_on {
            self.faded = (self.faded < fade).then_some(self.faded + 1)?;
            self.ahead += 1;
        } else if self.ahead > 0 {
            self.ahead -= 1;
            return None;
        } else {
            self.faded = self.faded.saturating_sub(1);
        }
        Some(1.0 - self.faded as f32 / fade as f32)
    }
}
