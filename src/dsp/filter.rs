//! Filters in lanes.
