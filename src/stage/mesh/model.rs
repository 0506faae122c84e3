//! The mesh stage in numbers: the solid's pose at any time, and what the GPU needs to draw it.

use std::sync::Arc;

use egui::{Color32, Rect, Rgba};
use glam::{Affine3A, DVec3, Vec2, Vec3, Vec4};

use super::field::Field;
use super::solid::DetailLevels;
use crate::document::{Look, MeshSettings, Setup};
use crate::gpu::mesh::{Picture, Uniforms};
use crate::motion::{Start, Take, Track};
use crate::read::mesh::material::Alpha;
use crate::read::mesh::{Bounds, Geometry};
use crate::sim::mesh::{Camera, Pose, transform};
use crate::stage::charts::Outline;
use crate::stage::takes::{self, PROGRESS};
use crate::stage::{StageCache, timeline_secs, watch_secs};
use crate::ui::Palette;

pub fn scripted_take(setup: Setup<'_>) -> Take {
    let settings = &setup.stages.mesh;
    let spread_secs = if settings.field { 0.71 * settings.stagger_ms / 1000.0 } else { 0.0 };
    takes::there_and_back(setup, &setup.player(), spread_secs)
}

pub struct MeshScene {
    pub settings: MeshSettings,
    poses: [Pose; 2],
    pub levels: DetailLevels,
    pub track: Track,
    /// Times and progress, for the plot.
    pub plotted: Vec<(f64, f64)>,
    pub field: Option<Field>,
    distance: f64,
    omega: f64,
    pub length_secs: f64,
    /// Whether the built-in take is playing, because none has been recorded.
    is_scripted: bool,
    /// Whether this is the overview's tile, which has no plot.
    pub is_tile: bool,
}

/// How the solid is laid out and seen, which does not change with time.
pub struct ViewSetup {
    pub geometry: Arc<Geometry>,
    pub is_simplified: bool,
    pub bounds: Bounds,
    pub camera: Camera,
    /// From one instance to the next.
    pub pitch: f32,
    /// What a pose's position is multiplied by, so that a wave still shows across a large field.
    lift: f32,
}

impl MeshScene {
    pub fn new(setup: Setup<'_>, is_tile: bool, cache: &StageCache) -> Self {
        let (settings, player, distance) = (&setup.stages.mesh, setup.player(), setup.distance);
        let take = settings.take.clone().unwrap_or_else(|| scripted_take(setup));
        let track = takes::play(&take, PROGRESS, &player, distance);
        let field = settings.field.then(|| Field::new(setup, &take, &player));
        let length_secs = timeline_secs(
            [watch_secs(&track, setup) + field.as_ref().map_or(0.0, Field::longest_delay_secs)].into_iter(),
        );
        Self {
            settings: MeshSettings { take: None, ..settings.clone() },
            poses: settings.poses(),
            levels: DetailLevels::for_stages(setup.stages, cache),
            plotted: match &field {
                _ if is_tile => Vec::new(),
                Some(field) => (0..=600)
                    .map(|step| length_secs * f64::from(step) / 600.0)
                    .map(|secs| (secs, field.progress_at_click(secs)))
                    .collect(),
                None => Outline::of(&track, length_secs, distance).shares(distance).collect(),
            },
            omega: setup.motion.spring.omega(),
            is_scripted: settings.take.is_none(),
            track,
            field,
            distance,
            length_secs,
            is_tile,
        }
    }

    /// The end state of the script is its first target, not its way back.
    pub fn progress(&self, secs: f64) -> Start {
        if secs.is_infinite()
            && self.is_scripted
            && let Some((_, flight)) = self.track.flights().next()
        {
            return Start::still(flight.end / self.distance);
        }
        takes::pose_of(&self.track, secs, self.distance)
    }

    /// The progress, and its speed in distances a radian.
    fn state(&self, secs: f64) -> [f64; 2] {
        let Start { value, velocity, .. } = self.progress(secs);
        [value.clamp(-20.0, 20.0), velocity / self.omega]
    }

    pub fn transform(&self, secs: f64) -> Affine3A {
        let [progress, speed] = self.state(secs);
        transform(self.poses.each_ref(), progress, self.settings.squash * speed.tanh())
    }

    /// `None` while the solid is loading. It frames the poses and not the overshoot, so it holds still during tuning.
    pub fn view_setup(&self, view: Rect) -> Option<ViewSetup> {
        let (geometry, is_simplified) = self.levels.geometry(self.field.as_ref().map_or(1, |field| field.count))?;
        let swept = |lift: f32| {
            let steps = (0..=12).map(|step| transform(self.poses.each_ref(), f64::from(step) / 12.0, 0.0));
            let lifted = steps.map(|step| Affine3A { translation: step.translation * lift, ..step });
            Bounds::of(
                lifted.flat_map(|step| geometry.bounds.corners().map(move |corner| step.transform_point3(corner))),
            )
        };
        let grid = self.field.as_ref().map_or(Vec2::ONE, |field| field.grid.as_vec2());
        let pitch = swept(0.0).size().with_y(0.0).max_element().max(0.01);
        let lift = (grid.x / 5.0).max(1.0);
        let Bounds { min, max } = swept(lift);
        let reach = (grid - 1.0) / 2.0 * pitch;
        let bounds =
            Bounds { min: min - Vec3::new(reach.x, 0.0, reach.y), max: max + Vec3::new(reach.x, 0.0, reach.y) };
        let camera = Camera::new(self.settings.camera, bounds, view.aspect_ratio().clamp(0.01, 100.0));
        Some(ViewSetup { geometry, is_simplified, bounds, camera, pitch, lift })
    }

    /// The order in which to draw the parts: the opaque ones, and then the translucent ones from back to front.
    fn parts(&self, geometry: &Geometry, eye: Vec3, secs: f64) -> Vec<usize> {
        let appearance = match &geometry.appearance {
            Some(appearance) if self.settings.look != Look::Plain => appearance,
            _ => return Vec::new(),
        };
        let transform = self.transform(secs);
        let mut order: Vec<usize> = (0..appearance.parts.len()).collect();
        let distance = |index: &usize| match &appearance.parts[*index] {
            part if appearance.materials[part.material].alpha == Alpha::Blend => {
                transform.transform_point3(part.centre).distance(eye)
            }
            _ => f32::INFINITY,
        };
        order.sort_by(|a, b| distance(b).total_cmp(&distance(a)));
        order
    }

    pub fn picture(&self, view_setup: ViewSetup, secs: f64, is_dark: bool) -> Picture {
        let palette = Palette::of_theme(is_dark);
        let ViewSetup { geometry, bounds, camera, pitch, lift, .. } = view_setup;

        let pose = |pose: &Pose| {
            let [scale, rotation, position] = [pose.scale, pose.rotation.map(f64::to_radians), pose.position]
                .map(|part| DVec3::from(part).as_vec3().extend(0.0));
            [scale, rotation, position, Vec4::from_array(pose.colour.rgba8().map(f32::from)) / 255.0]
        };
        let mut uniforms = Uniforms {
            clip_from_world: camera.clip_from_world,
            shadow_from_world: camera.shadow_from_world,
            eye: camera.eye,
            light: camera.light,
            foot: bounds.centre().with_y(bounds.min.y),
            radius: (bounds.size().length() / 2.0).max(1e-3),
            backdrop: linear(palette.card),
            floor: linear(palette.raised.lerp_to_gamma(palette.accent, if is_dark { 0.16 } else { 0.2 })),
            // A field is one draw, with no pass for shadows.
            shadow_strength: if self.field.is_some() {
                0.0
            } else if is_dark {
                0.72
            } else {
                0.42
            },
            roughness: self.settings.roughness as f32,
            squash: self.settings.squash as f32,
            poses: self.poses.each_ref().map(pose),
            state: self.state(secs).map(|figure| figure as f32).into(),
            columns: 1,
            rows: 1,
            pitch,
            lift,
            tint: (self.settings.look == Look::Tinted).into(),
            ..Uniforms::default()
        };
        let parts = self.parts(&geometry, camera.eye, secs);
        let Some(field) = &self.field else {
            return Picture { uniforms, geometry, parts, instances: 1, response: Arc::default() };
        };
        if !(secs.is_infinite() && self.is_scripted) {
            field.set_ripples(&mut uniforms, secs);
        }
        field.set_grid_and_response(&mut uniforms);
        Picture { uniforms, geometry, parts, instances: field.count, response: Arc::clone(&field.response.samples) }
    }
}

/// In linear RGB, as the shader takes it.
pub fn linear(colour: Color32) -> Vec3 {
    Vec4::from_array(Rgba::from(colour).to_array()).truncate()
}
