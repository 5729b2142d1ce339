//! End-to-end tests of `pads`.
