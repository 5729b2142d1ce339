//! Rendering to files.
