//! Logistic-map panning.
