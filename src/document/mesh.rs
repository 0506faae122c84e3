//! What the mesh stage keeps in a preset.

use std::path::PathBuf;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::motion::{CssColour, Take};
use crate::sim::mesh::{Orbit, Pose};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Solid {
    Box,
    #[default]
    RoundedBox,
    Sphere,
    Torus,
    Extruded,
    File,
}

/// What a model that has materials of its own is drawn in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Look {
    #[default]
    Own,
    Tinted,
    Plain,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct MeshSettings {
    /// `extruded` is the morph stage's first shape.
    pub shape: Solid,
    /// A glTF, GLB, OBJ or STL file, for the shape `file`.
    pub file: Option<PathBuf>,
    /// `tinted` multiplies a file's materials by the pose's colour, and `plain` is that colour alone.
    pub look: Look,
    pub from: Pose,
    /// Without one, the stage's sample: a hop and a half turn. In one that is given, what is left out stays at rest.
    pub to: Option<Pose>,
    #[schemars(range(min = 0, max = 1))]
    pub roughness: f64,
    /// How much speed stretches it, at the same volume.
    #[schemars(range(min = 0, max = 1))]
    pub squash: f64,
    pub camera: Orbit,
    /// Show a grid of `count` instances.
    pub field: bool,
    #[schemars(range(min = 1, max = Self::MAX_COUNT))]
    pub count: u32,
    /// How long a ripple takes to cross the grid.
    #[schemars(range(min = 0, max = Self::MAX_STAGGER_MS))]
    pub stagger_ms: f64,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl MeshSettings {
    pub const MAX_COUNT: u32 = 100_000;
    pub const MAX_STAGGER_MS: f64 = 10_000.0;

    pub fn poses(&self) -> [Pose; 2] {
        let sample = || Pose {
            scale: [1.2; 3],
            rotation: [0.0, 180.0, 0.0],
            position: [0.0, 0.55, 0.0],
            colour: CssColour::from_rgba8([0xf2, 0x5c, 0x6e, 0xff]),
        };
        [self.from.clone(), self.to.clone().unwrap_or_else(sample)]
    }
}

impl Default for MeshSettings {
    fn default() -> Self {
        Self {
            shape: Solid::default(),
            file: None,
            look: Look::default(),
            from: Pose::default(),
            to: None,
            roughness: 0.35,
            squash: 0.0,
            camera: Orbit::default(),
            field: false,
            count: 625,
            stagger_ms: 1000.0,
            take: None,
        }
    }
}
