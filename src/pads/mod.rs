//! The Hexapad: strike detection, calibration, and strikes into cells.
