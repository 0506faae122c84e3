//! Whatever is dropped, opened or pasted: telling what it is, and putting it where it belongs.

pub mod clipboard;
mod importer;
mod kind;

pub use importer::{Importer, readable_folder};
