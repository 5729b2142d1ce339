//! The state of the tracker: cursor, selection, undo, commands and keys.
