//! A camera that orbits what it frames.

use glam::camera::rh::proj::directx::{orthographic, perspective};
use glam::camera::rh::view::look_at_mat4;
use glam::{Mat4, Vec2, Vec3, vec3};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::read::mesh::{Bounds, Ray};

/// Across the view's shorter side, in radians.
const FIELD_OF_VIEW: f32 = 0.55;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Orbit {
    /// Degrees round the vertical.
    #[schemars(range(min = -360, max = 360))]
    pub yaw: f64,
    /// Degrees above the ground.
    #[schemars(range(min = 0, max = Self::MAX_PITCH))]
    pub pitch: f64,
    /// At 1 the whole move fits the view.
    #[schemars(range(min = Self::MIN_ZOOM, max = Self::MAX_ZOOM))]
    pub zoom: f64,
}

impl Orbit {
    pub const MAX_PITCH: f64 = 89.0;
    pub const MIN_ZOOM: f64 = 0.2;
    pub const MAX_ZOOM: f64 = 20.0;
}

impl Default for Orbit {
    fn default() -> Self {
        Self { yaw: 34.0, pitch: 24.0, zoom: 1.0 }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub eye: Vec3,
    pub clip_from_world: Mat4,
    /// Towards the key light, which turns with the camera so that no side is ever in the dark.
    pub light: Vec3,
    pub shadow_from_world: Mat4,
}

fn towards(yaw: f64, pitch: f64) -> Vec3 {
    let [yaw, pitch] = [yaw, pitch].map(|degrees| degrees.to_radians() as f32);
    vec3(yaw.sin() * pitch.cos(), pitch.sin(), yaw.cos() * pitch.cos())
}

impl Camera {
    /// `aspect` is the view's width over its height.
    pub fn new(orbit: Orbit, bounds: Bounds, aspect: f32) -> Self {
        let (centre, radius) = (bounds.centre(), (bounds.size().length() / 2.0).max(1e-3));
        let distance = radius / (FIELD_OF_VIEW / 2.0).sin();
        let eye = centre + towards(orbit.yaw, orbit.pitch) * distance;
        let light = towards(orbit.yaw - 55.0, 58.0);
        // A flat thing fills less of the view than its sphere does, so it is fitted as a cylinder, which looks alike from all round.
        let cylinder_radius = bounds.size().with_y(0.0).length() / 2.0;
        let (sin_pitch, cos_pitch) = (orbit.pitch.to_radians() as f32).sin_cos();
        let half_height = 1.08
            * ((bounds.size().y / 2.0 * cos_pitch + cylinder_radius * sin_pitch)
                / (distance - cylinder_radius * cos_pitch))
                .max(cylinder_radius / distance / aspect);
        // Zoom narrows the view, so the camera never ends up inside the mesh.
        let half_height = half_height.min((FIELD_OF_VIEW / 2.0).tan() / aspect.min(1.0)).max(1e-3) / orbit.zoom as f32;
        let projection = perspective(2.0 * half_height.atan(), aspect, distance / 20.0, distance * 6.0);
        let reach = 1.6 * radius;
        Self {
            eye,
            clip_from_world: projection * look_at_mat4(eye, centre, Vec3::Y),
            light,
            shadow_from_world: orthographic(-reach, reach, -reach, reach, 0.0, 4.0 * reach)
                * look_at_mat4(centre + light * 2.0 * reach, centre, Vec3::Y),
        }
    }

    /// Through a point of the view, from −1 to 1 rightwards and upwards.
    pub fn ray(&self, point: Vec2) -> Ray {
        Ray {
            origin: self.eye,
            direction: (self.clip_from_world.inverse().project_point3(point.extend(0.5)) - self.eye).normalize(),
        }
    }
}
