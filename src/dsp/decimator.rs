//! From an oversampled signal to the output rate.
