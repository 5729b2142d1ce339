//! Eight values in memory and in registers, sets of lanes, and what an instruction set must supply.

use std::ops::{
    Add, AddAssign, BitAnd, BitOr, Deref, DerefMut, Div, Mul, MulAssign, Neg, Sub, SubAssign,
};

/// How many voices run side by side.
pub const LANES: usize = 8;

/// One value for each lane, in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(32))]
pub struct Frame(pub [f32; LANES]);

impl Frame {
    pub const ZERO: Self = Self([0.0; LANES]);

    #[inline(always)]
    pub fn load<S: Simd>(&self) -> Lanes<S> {
        Lanes(S::from_array(self.0))
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, value: Lanes<S>) {
        value.0.store(self);
    }

    /// Stores only the lanes in `mask`.
    #[inline(always)]
    pub fn store_where<S: Simd>(&mut self, mask: Lanes<S>, value: Lanes<S>) {
        self.store(mask.select(value, self.load()));
    }
}

impl Deref for Frame {
    type Target = [f32; LANES];

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Frame {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// Some of the lanes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LaneSet(u8);

impl LaneSet {
    pub const NONE: Self = Self(0);
    #[cfg(test)]
    pub const ALL: Self = Self(u8::MAX);

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether all are among the first `width` lanes.
    #[inline(always)]
    pub fn is_within(self, width: usize) -> bool {
        self.0 >> width == 0
    }

    #[inline(always)]
    pub fn contains(self, lane: usize) -> bool {
        self.0 & (1 << lane) != 0
    }

    #[inline(always)]
    pub fn insert(&mut self, lane: usize) {
        self.0 |= 1 << lane;
    }

    #[inline(always)]
    pub fn remove(&mut self, lane: usize) {
        self.0 &= !(1 << lane);
    }

    /// These lanes as a mask for [`Lanes::select`].
    #[inline(always)]
    pub fn mask<S: Simd>(self) -> Lanes<S> {
        /// For each set of four lanes, its mask.
        static HALVES: [[u32; 4]; 16] = {
            let mut masks = [[0; 4]; 16];
            let mut bit = 0;
            while bit < 64 {
                masks[bit / 4][bit % 4] = u32::MAX * (((bit / 4) >> (bit % 4)) & 1) as u32;
                bit += 1;
            }
            masks
        };
        let set = usize::from(self.0);
        Frame(bytemuck::cast([HALVES[set % 16], HALVES[set / 16]])).load()
    }
}

impl BitAnd for LaneSet {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for LaneSet {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Iterator for LaneSet {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.is_empty() {
            return None;
        }
        let lane = self.0.trailing_zeros() as usize % LANES;
        self.0 &= self.0 - 1;
        Some(lane)
    }
}

/// The instructions that a processor must supply. A mask has all bits set or clear in each lane.
pub trait Simd: Copy {
    /// How many of the lanes it computes.
    const WIDTH: usize = LANES;
    /// The same instructions on all eight, for work in which the lanes are not voices.
    type Full: Simd;

    fn from_array(values: [f32; LANES]) -> Self;
    fn to_array(self) -> [f32; LANES];
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn div(self, other: Self) -> Self;
    fn sqrt(self) -> Self;
    fn floor(self) -> Self;
    /// The lesser of the two: NaN in `self` gives `other`. Processors differ on NaN in `other`, and
    /// on the sign of a zero.
    fn min(self, other: Self) -> Self;
    /// The greater, in the same way.
    fn max(self, other: Self) -> Self;
    fn lt(self, other: Self) -> Self;
    fn le(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn select(self, yes: Self, no: Self) -> Self;
    /// The sign bits, lane 0 lowest.
    fn signs(self) -> u8;
    /// Reads the bits as an `i32` and converts that to a float.
    fn bits_to_number(self) -> Self;
    /// Converts a whole number in the range of `i32`, and takes the result as bits.
    fn number_to_bits(self) -> Self;
    /// Turns eight frames of lanes into a run of eight samples for each lane.
    fn to_runs(frames: &[Frame; LANES]) -> [Frame; LANES];

    /// Whether a mask has any lane.
    #[inline(always)]
    fn any(self) -> bool {
        self.signs() != 0
    }

    /// Undoes [`Self::to_runs`].
    #[inline(always)]
    fn to_frames(runs: &[Frame; LANES]) -> [Frame; LANES] {
        Self::to_runs(runs)
    }

    #[inline(always)]
    fn store(self, frame: &mut Frame) {
        frame.0 = self.to_array();
    }
}

/// One value for each lane, in registers. Operators also take a plain `f32` on either side.
#[derive(Clone, Copy)]
pub struct Lanes<S>(pub(super) S);

impl<S: Simd> From<f32> for Lanes<S> {
    #[inline(always)]
    fn from(value: f32) -> Self {
        // Written as a repeat, this is a loop of stores that is not always made one instruction.
        Self(S::from_array([
            value, value, value, value, value, value, value, value,
        ]))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident)*) => {$(
        impl<S: Simd, T: Into<Lanes<S>>> $operator<T> for Lanes<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: T) -> Self {
                Self(self.0.$method(other.into().0))
            }
        }

        impl<S: Simd> $operator<Lanes<S>> for f32 {
            type Output = Lanes<S>;

            #[inline(always)]
            fn $method(self, other: Lanes<S>) -> Lanes<S> {
                Lanes::<S>::from(self).$method(other)
            }
        }
    )*};
}
operators!(Add add Sub sub Mul mul Div div);

macro_rules! assignments {
    ($($operator:ident $method:ident $step:ident)*) => {$(
        impl<S: Simd, T: Into<Lanes<S>>> $operator<T> for Lanes<S> {
            #[inline(always)]
            fn $method(&mut self, other: T) {
                self.0 = self.0.$step(other.into().0);
            }
        }
    )*};
}
assignments!(AddAssign add_assign add SubAssign sub_assign sub MulAssign mul_assign mul);

macro_rules! methods {
    ($($(#[$doc:meta])* $method:ident)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $method(self, other: impl Into<Self>) -> Self {
            Self(self.0.$method(other.into().0))
        }
    )*};
}

impl<S: Simd> Neg for Lanes<S> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(self.0.xor(Self::from(-0.0).0))
    }
}

impl<S: Simd> BitAnd for Lanes<S> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0.and(other.0))
    }
}

impl<S: Simd> BitOr for Lanes<S> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0.or(other.0))
    }
}

impl<S: Simd> Lanes<S> {
    methods! {
        /// The lesser in each lane. NaN in `self` gives `other`.
        min
        /// The greater in each lane. NaN in `self` gives `other`.
        max
        /// The mask of lanes where `self < other`.
        lt
        /// The mask of lanes where `self <= other`.
        le
    }

    /// The mask of lanes where `self > other`.
    #[inline(always)]
    pub fn gt(self, other: impl Into<Self>) -> Self {
        other.into().lt(self)
    }

    /// The mask of lanes where `self >= other`.
    #[inline(always)]
    pub fn ge(self, other: impl Into<Self>) -> Self {
        other.into().le(self)
    }

    /// NaN gives `low`.
    #[inline(always)]
    pub fn clamp(self, low: impl Into<Self>, high: impl Into<Self>) -> Self {
        self.max(low).min(high)
    }

    /// For a mask: `yes` in its lanes and `no` in the others.
    #[inline(always)]
    pub fn select(self, yes: impl Into<Self>, no: impl Into<Self>) -> Self {
        Self(self.0.select(yes.into().0, no.into().0))
    }

    /// For a mask: the lanes in it.
    #[inline(always)]
    pub fn lanes(self) -> LaneSet {
        LaneSet(self.0.signs())
    }

    /// For a mask: whether it has any lane.
    #[inline(always)]
    pub fn any(self) -> bool {
        self.0.any()
    }

    /// For a mask: whether it has any of `lanes`.
    #[inline(always)]
    pub fn has_any(self, lanes: LaneSet) -> bool {
        (self & lanes.mask()).any()
    }

    /// Whether it equals `other` in all of `lanes`.
    #[inline(always)]
    pub fn is_same(self, other: Self, lanes: LaneSet) -> bool {
        let is_same = (self - other).abs().le(0.0);
        !is_same.select(0.0, lanes.mask()).any()
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        self & Self::from(f32::from_bits(0x7fff_ffff))
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }

    #[inline(always)]
    pub fn floor(self) -> Self {
        Self(self.0.floor())
    }

    #[inline(always)]
    pub fn frame(self) -> Frame {
        Frame(self.0.to_array())
    }
}

/// Work on a `State` that can run on any instruction set.
///
/// The state and what is written are arguments of their own because the compiler then knows that
/// they lie apart, and can keep the state in registers through a loop.
pub trait Kernel<State> {
    type Out: ?Sized;

    /// Implementations are `#[inline(always)]`.
    fn run<S: Simd>(self, state: &mut State, out: &mut Self::Out);
}
