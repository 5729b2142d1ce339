//! End-to-end tests of `midi`.
