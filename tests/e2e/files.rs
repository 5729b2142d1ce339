//! End-to-end tests of `files`.
