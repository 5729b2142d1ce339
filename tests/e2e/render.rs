//! End-to-end tests of `render`.
