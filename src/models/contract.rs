//! What every model must do.
