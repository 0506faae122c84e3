//! What the match stage keeps: the reference, and what was measured on it.

use std::path::PathBuf;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::motion::{Reference, Series};
use crate::sim::fit::{Fit, FitError};
use crate::sim::tracking::Selection;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct MatchSettings {
    /// What the reference is called.
    pub name: String,
    /// The recording. The preset opens without it.
    pub clip: Option<PathBuf>,
    /// Where to look in it, in its pixels: left, top, width and height.
    pub region: Option<[f64; 4]>,
    #[schemars(range(min = 0, max = Self::MAX_MS))]
    pub start_ms: Option<f64>,
    #[schemars(range(min = 0, max = Self::MAX_MS))]
    pub end_ms: Option<f64>,
    /// The name of the series to match. Without it, the first.
    pub property: Option<String>,
    pub measured: Option<Reference>,
}

impl MatchSettings {
    pub const MAX_MS: f64 = 1e12;

    pub fn selection(&self) -> Selection {
        let [start_secs, end_secs] = [self.start_ms, self.end_ms].map(|ms| Some(ms? / 1000.0));
        Selection { region: self.region, start_secs, end_secs }
    }

    pub fn series(&self) -> Option<&Series> {
        self.measured.as_ref()?.series_named(self.property.as_deref())
    }

    pub fn fit(&self) -> Option<Result<Fit, FitError>> {
        Some(self.measured.as_ref()?.fit(self.series()?))
    }
}
