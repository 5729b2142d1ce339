//! From a recording of a bird to gestures.
