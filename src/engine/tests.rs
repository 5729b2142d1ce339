//! The engine, tested without a device.
