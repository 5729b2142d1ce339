//! Flushing of subnormal numbers, which decaying tails produce and processors handle slowly.

/// While this lives, its thread treats subnormal numbers as zero.
pub struct Flush(control::Register);

impl Flush {
    /// Turns flushing on until the result is dropped.
    pub fn begin() -> Self {
        let before = control::read();
        control::write(before | control::FLUSH);
        Self(before)
    }
}

impl Drop for Flush {
    fn drop(&mut self) {
        control::write(self.0);
    }
}

#[cfg(target_arch = "x86_64")]
mod control {
    pub type Register = u32;
    /// Flush-to-zero and denormals-are-zero in MXCSR.
    pub const FLUSH: Register = 0x8040;

    pub fn read() -> Register {
        let mut value = 0;
        // SAFETY: stores four bytes into `value`.
        unsafe { std::arch::asm!("stmxcsr [{}]", in(reg) &raw mut value, options(nostack)) };
        value
    }

    pub fn write(value: Register) {
        // SAFETY: `value` is what `read` gave, with at most the two flush bits changed.
        unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &raw const value, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod control {
    pub type Register = u64;
    /// The FZ bit of FPCR.
    pub const FLUSH: Register = 1 << 24;

    pub fn read() -> Register {
        let value;
        // SAFETY: reads a control register.
        unsafe { std::arch::asm!("mrs {}, fpcr", out(reg) value, options(nostack)) };
        value
    }

    pub fn write(value: Register) {
        // SAFETY: `value` is what `read` gave, with at most the flush bit changed.
        unsafe { std::arch::asm!("msr fpcr, {}", in(reg) value, options(nostack)) };
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod control {
    pub type Register = u8;
    pub const FLUSH: Register = 0;

    pub fn read() -> Register {
        0
    }

    pub fn write(_: Register) {}
}

#[cfg(test)]
mod tests {
    use super::Flush;
    use std::hint::black_box;

    #[test]
    fn subnormals_are_zero_only_while_flushing() {
        let tiny = || black_box(black_box(f32::MIN_POSITIVE) * black_box(0.25)).to_bits();
        let flush = Flush::begin();
        assert_eq!(tiny(), 0);
        drop(flush);
        assert_ne!(tiny(), 0);
    }
}
