//! Other people's files in, plain values out. What cannot be read is named, in an error or a warning.

pub mod clip;
pub mod code;
pub mod css;
pub mod frame;
pub mod image;
pub mod mesh;
pub mod svg;
pub mod table;
