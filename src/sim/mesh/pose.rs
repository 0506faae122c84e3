//! The two poses that a mesh springs between.

use glam::{Affine3A, DVec3, EulerRot, Quat, Vec3, vec3};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::motion::CssColour;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Pose {
    #[schemars(inner(range(min = -Self::LIMIT, max = Self::LIMIT)))]
    pub scale: [f64; 3],
    /// In degrees about x, y and z, combined as three.js does.
    #[schemars(inner(range(min = -Self::LIMIT, max = Self::LIMIT)))]
    pub rotation: [f64; 3],
    #[schemars(inner(range(min = -Self::LIMIT, max = Self::LIMIT)))]
    pub position: [f64; 3],
    pub colour: CssColour,
}

impl Pose {
    pub const LIMIT: f64 = 10_000.0;
}

impl Default for Pose {
    fn default() -> Self {
        Self {
            scale: [1.0; 3],
            rotation: [0.0; 3],
            position: [0.0; 3],
            colour: CssColour::from_rgba8([0x62, 0x46, 0xea, 0xff]),
        }
    }
}

/// Where the mesh stands at `progress`. `stretch` is the logarithm of how much taller it is drawn at the same volume.
/// `shaders/motion.wgsl` does the same.
pub fn transform([from, to]: [&Pose; 2], progress: f64, stretch: f64) -> Affine3A {
    let mix = |a: [f64; 3], b: [f64; 3]| DVec3::from(a).lerp(b.into(), progress).as_vec3();
    let stretch = stretch as f32;
    let scale = mix(from.scale, to.scale) * vec3(-stretch / 2.0, stretch, -stretch / 2.0).exp();
    let Vec3 { x, y, z } = mix(from.rotation, to.rotation).map(f32::to_radians);
    // A mesh that is passing through zero size can still be inverted.
    let scale = scale.abs().max(Vec3::splat(1e-4)).copysign(scale);
    Affine3A::from_scale_rotation_translation(
        scale,
        Quat::from_euler(EulerRot::XYZ, x, y, z),
        mix(from.position, to.position),
    )
}
