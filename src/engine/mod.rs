//! Events in, samples out: voices, modulators and the mixer.
