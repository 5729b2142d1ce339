//! Output envelopes in lanes.
