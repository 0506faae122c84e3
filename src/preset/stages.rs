//! What each stage keeps in a preset.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::motion::{CssColour, Range, Take};

/// Settings and recorded takes, by stage name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "kebab-case")]
pub struct Stages {
    pub curve: CurveSettings,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct CurveSettings {
    /// How many earlier frames trail behind each object.
    #[schemars(range(min = 0, max = Self::MAX_TRAIL))]
    pub trail: u32,
    /// Progress to a share of the lane.
    pub r#move: Range<f64>,
    /// Progress to a scale factor.
    pub scale: Range<f64>,
    /// Progress to degrees.
    pub rotate: Range<f64>,
    /// Progress to opacity.
    pub fade: Range<f64>,
    pub colour: Range<CssColour>,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl CurveSettings {
    pub const MAX_TRAIL: u32 = 16;
}

impl Default for CurveSettings {
    fn default() -> Self {
        Self {
            trail: 6,
            r#move: Range::new(0.0, 1.0),
            scale: Range::new(0.4, 1.0),
            rotate: Range::new(0.0, 180.0),
            fade: Range::new(0.0, 1.0),
            colour: Range::new(
                CssColour::from_rgba8([0x62, 0x46, 0xea, 0xff]),
                CssColour::from_rgba8([0xe4, 0x58, 0x58, 0xff]),
            ),
            take: None,
        }
    }
}

impl Stages {
    /// The rules that a schema cannot state, as the key at fault and what is wrong with it.
    pub(super) fn check(&self) -> Result<(), (String, String)> {
        let curve = &self.curve;
        let ranges = [
            ("move", curve.r#move.is_ordered()),
            ("scale", curve.scale.is_ordered()),
            ("rotate", curve.rotate.is_ordered()),
            ("fade", curve.fade.is_ordered()),
            ("colour", curve.colour.is_ordered()),
        ];
        if let Some((key, _)) = ranges.iter().find(|(_, is_ordered)| !is_ordered) {
            return Err((format!("stages.curve.{key}.stops"), "must be in order of `at`".to_owned()));
        }
        curve.take.as_ref().map_or(Ok(()), Take::check).map_err(|problem| ("stages.curve.take".to_owned(), problem))
    }
}
