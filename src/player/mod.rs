//! The process that outlives the terminal, and its client.
