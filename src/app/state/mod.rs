//! The window's plain state, none of which knows of commands or panels.

pub mod document;
pub mod pasted;
pub mod playback;
pub mod preset_list;
pub mod set_edits;
pub mod settings;
pub mod store;
pub mod watch;
