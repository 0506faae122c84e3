//! Whatever is dropped, opened or pasted: telling what it is, and putting it where it belongs.

pub mod clipboard;
mod frames;
mod importer;
mod kind;
mod pictures;

pub use frames::{frame_shapes, morph_frames};
pub use importer::{Importer, readable_folder};
