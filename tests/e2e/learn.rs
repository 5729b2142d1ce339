//! End-to-end tests of `learn`.
