//! The input stream that hears the pads.
