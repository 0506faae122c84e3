//! Plane geometry, for reading drawings and for morphing them: path data, contours, and the areas that they cover.

pub mod centre_line;
pub mod contour;
mod fill_rule;
pub mod format;
mod overlay;
pub mod path_data;
pub mod region;
mod rounded_box;
pub mod scanline;
pub mod stroke;
pub mod threading;

pub use fill_rule::FillRule;
pub use overlay::Tangled;
pub use rounded_box::RoundedBox;
