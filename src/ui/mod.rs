//! Draws the editor.
