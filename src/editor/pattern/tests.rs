//! The pattern view, tested by keystrokes.
