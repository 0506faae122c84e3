//! The part of a recording that the user has chosen.

use glam::Vec2;

use super::error::TrackingError;
use super::outline::Area;
use crate::read::clip::Clip;

/// A start or an end alone only bounds the search for the move. With both, the move is taken to fill that time, though
/// of one that comes back only the way out is kept.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Selection {
    /// Left, top, width and height in the recording's pixels.
    pub region: Option<[f64; 4]>,
    pub start_secs: Option<f64>,
    pub end_secs: Option<f64>,
}

impl Selection {
    /// The region in the pixels of the clip's pictures, which may be shrunk.
    pub(super) fn area(&self, clip: &Clip) -> Result<Option<Area>, TrackingError> {
        let Some([x, y, width, height]) = self.region else { return Ok(None) };
        let [right, bottom] = clip.size.map(|side| side as f64);
        if x >= right || y >= bottom || x + width <= 0.0 || y + height <= 0.0 {
            return Err(TrackingError::RegionOutside { width: clip.size[0], height: clip.size[1] });
        }
        let corner = |x: f64, y: f64| Vec2::new(x as f32, y as f32) / clip.step as f32;
        Ok(Some(Area { min: corner(x, y), max: corner(x + width, y + height) }))
    }

    pub(super) fn nothing_moves(&self) -> TrackingError {
        let has_time = self.start_secs.or(self.end_secs).is_some();
        TrackingError::NothingMoves { has_region: self.region.is_some(), has_time }
    }
}
