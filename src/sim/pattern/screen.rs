//! The mock screen.

/// The width and height of the screen that the touch patterns are laid out on.
pub const PHONE: [f64; 2] = [360.0, 700.0];
