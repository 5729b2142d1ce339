//! The Lorenz and Chua systems, as voices and as slow modulators.
