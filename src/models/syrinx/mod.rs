//! What the songbird and the raven share.
