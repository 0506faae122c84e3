//! The list's fixed measurements.

/// The height of the view, and the space around and between rows.
pub const VIEWPORT: f64 = 604.0;
pub const GAP: f64 = 12.0;
/// How many rows deep a pile at an edge shows, and how far each peeks out from under the one before.
pub const PILE_DEPTH: f64 = 3.0;
pub const PILE_PEEK: f64 = 9.0;
/// The room that is left at each edge for a pile.
pub const MARGIN: f64 = 28.0;
