//! End-to-end tests of `package`.
