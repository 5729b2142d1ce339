//! The deck, tested without a device.
