//! Song and position in, timed events out.
