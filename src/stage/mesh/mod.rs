//! The `mesh` stage: a solid, or a field of them, that springs between two poses.

mod field;
mod input;
mod settings;
mod solid;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use egui::{Align, Align2, Color32, Context, Layout, Rect, Rgba, Ui, vec2};
use glam::{Affine3A, DVec3, Vec2, Vec3, Vec4};

pub use solid::remember_file;

use super::charts::{self, Outline, position_axis};
use super::takes::{self, PROGRESS};
use super::{
    Framing, Marker, Request, Scene, Stage, StageCache, StageExport, TakeSlot, rows, timeline_secs, watch_secs,
};
use crate::document::{Look, MeshSettings, Preset};
use crate::gpu::mesh::{Picture, Uniforms};
use crate::motion::{Start, Take, Track};
use crate::read::mesh::material::Alpha;
use crate::read::mesh::{Bounds, Geometry};
use crate::sim::mesh::{Camera, Pose, transform};
use crate::text::number::grouped;
use crate::ui::{Axis, Backdrop, Icon, Paint, Palette, Plot, Tone, Type, card, notice, region, size};
use crate::warning::{Code, Warning};
use field::Field;
use solid::Levels;

pub static STAGE: Stage = Stage {
    name: "mesh",
    title: "Mesh",
    summary: "A 3D solid, or a rippling field of them, springing between two poses",
    group: super::Group::Core,
    icon: Icon::Box,
    build: |preset, _, cache| Box::new(Sculpture::new(preset, false, cache)),
    settings_ui: settings::settings_ui,
    take: Some(TakeSlot {
        get: |preset| preset.stages.mesh.take.as_ref(),
        get_mut: |preset| &mut preset.stages.mesh.take,
        script: scripted_take,
    }),
    has_room_for_two: true,
    exports: &[StageExport {
        title: "react-three-fiber",
        extension: "jsx",
        write: |preset, _| Some(crate::export::mesh::react_three_fiber(preset)),
    }],
};

/// The view alone.
pub fn tile(preset: &Preset, cache: &StageCache) -> Box<dyn Scene> {
    Box::new(Sculpture::new(preset, true, cache))
}

fn scripted_take(preset: &Preset) -> Take {
    let settings = &preset.stages.mesh;
    let spread_secs = if settings.field { 0.71 * settings.stagger_ms / 1000.0 } else { 0.0 };
    takes::there_and_back(preset, &preset.player(), spread_secs)
}

struct Sculpture {
    settings: MeshSettings,
    poses: [Pose; 2],
    levels: Levels,
    track: Track,
    /// Times and progress, for the plot.
    plotted: Vec<(f64, f64)>,
    field: Option<Field>,
    distance: f64,
    omega: f64,
    length_secs: f64,
    is_scripted: bool,
    is_tile: bool,
}

/// How the solid is laid out and seen, which does not change with time.
struct Staging {
    geometry: Arc<Geometry>,
    is_simplified: bool,
    bounds: Bounds,
    camera: Camera,
    /// From one instance to the next.
    pitch: f32,
    /// What a pose's position is multiplied by, so that a wave still shows across a large field.
    lift: f32,
}

impl Sculpture {
    fn new(preset: &Preset, is_tile: bool, cache: &StageCache) -> Self {
        let (settings, player, distance) = (&preset.stages.mesh, preset.player(), preset.distance);
        let take = settings.take.clone().unwrap_or_else(|| scripted_take(preset));
        let track = takes::play(&take, PROGRESS, &player, distance);
        let field = settings.field.then(|| Field::new(preset, &take, &player));
        let length_secs = timeline_secs(
            [watch_secs(&track, preset) + field.as_ref().map_or(0.0, Field::longest_delay_secs)].into_iter(),
        );
        Self {
            settings: MeshSettings { take: None, ..settings.clone() },
            poses: settings.poses(),
            levels: Levels::for_preset(preset, cache),
            plotted: match &field {
                _ if is_tile => Vec::new(),
                Some(field) => (0..=600)
                    .map(|step| length_secs * f64::from(step) / 600.0)
                    .map(|secs| (secs, field.progress_at_click(secs)))
                    .collect(),
                None => Outline::of(&track, length_secs, distance).shares(distance).collect(),
            },
            omega: preset.spring.omega(),
            is_scripted: settings.take.is_none(),
            track,
            field,
            distance,
            length_secs,
            is_tile,
        }
    }

    /// The end state of the script is its first target, not its way back.
    fn progress(&self, secs: f64) -> Start {
        let first_end = self.track.flights().next().filter(|_| secs.is_infinite() && self.is_scripted);
        first_end.map_or_else(
            || takes::pose_of(&self.track, secs, self.distance),
            |(_, flight)| Start::still(flight.end / self.distance),
        )
    }

    /// The progress, and its speed in distances a radian.
    fn state(&self, secs: f64) -> [f64; 2] {
        let Start { value, velocity, .. } = self.progress(secs);
        [value.clamp(-20.0, 20.0), velocity / self.omega]
    }

    fn transform(&self, secs: f64) -> Affine3A {
        let [progress, speed] = self.state(secs);
        transform(self.poses.each_ref(), progress, self.settings.squash * speed.tanh())
    }

    /// `None` while the solid is loading. It frames the poses and not the overshoot, so it holds still during tuning.
    fn staging(&self, view: Rect) -> Option<Staging> {
        let (geometry, is_simplified) = self.levels.geometry(self.field.as_ref().map_or(1, |field| field.count))?;
        let swept = |lift: f32| {
            let steps = (0..=12).map(|step| transform(self.poses.each_ref(), f64::from(step) / 12.0, 0.0));
            let lifted = steps.map(|step| Affine3A { translation: step.translation * lift, ..step });
            Bounds::of(
                lifted.flat_map(|step| geometry.bounds.corners().map(move |corner| step.transform_point3(corner))),
            )
        };
        let grid = self.field.as_ref().map_or(Vec2::ONE, |field| field.grid.as_vec2());
        let (pitch, lift) = (swept(0.0).size().with_y(0.0).max_element().max(0.01), (grid.x / 5.0).max(1.0));
        let (Bounds { min, max }, reach) = (swept(lift), (grid - 1.0) / 2.0 * pitch);
        let bounds =
            Bounds { min: min - Vec3::new(reach.x, 0.0, reach.y), max: max + Vec3::new(reach.x, 0.0, reach.y) };
        let camera = Camera::new(self.settings.camera, bounds, view.aspect_ratio().clamp(0.01, 100.0));
        Some(Staging { geometry, is_simplified, bounds, camera, pitch, lift })
    }

    /// The solid parts, and then those that are see-through from the back.
    fn parts(&self, geometry: &Geometry, eye: Vec3, secs: f64) -> Vec<usize> {
        let Some(appearance) = geometry.appearance.as_ref().filter(|_| self.settings.look != Look::Plain) else {
            return Vec::new();
        };
        let (transform, mut order) = (self.transform(secs), (0..appearance.parts.len()).collect::<Vec<_>>());
        let distance = |index: &usize| match &appearance.parts[*index] {
            part if appearance.materials[part.material].alpha == Alpha::Blend => {
                transform.transform_point3(part.centre).distance(eye)
            }
            _ => f32::INFINITY,
        };
        order.sort_by(|a, b| distance(b).total_cmp(&distance(a)));
        order
    }

    fn picture(&self, staging: Staging, secs: f64, is_dark: bool) -> Picture {
        let palette = Palette::of_theme(is_dark);
        let Staging { geometry, bounds, camera, pitch, lift, .. } = staging;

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
        field.describe(&mut uniforms);
        Picture { uniforms, geometry, parts, instances: field.count, response: Arc::clone(&field.response.samples) }
    }

    /// The view's card, and the plot's.
    fn cards(rect: Rect) -> [Rect; 2] {
        rows(rect, [0.76, 0.24])
    }

    fn plot(&self, card: Rect) -> Plot {
        Plot::in_card(
            card,
            Axis::up_to(self.length_secs),
            position_axis(self.plotted.iter().map(|(_, progress)| *progress), 1.0),
        )
    }

    fn paint_view(&self, ui: &mut Ui, view: Rect, secs: f64, framing: Framing) {
        let palette = Palette::of(ui);
        card(ui.painter(), view, "", palette);
        let note = if let Some(staging) = self.staging(view) {
            let (triangles, is_simplified) = (staging.geometry.triangles.len(), staging.is_simplified);
            if ui.ctx().cumulative_frame_nr() == 0 {
                // The window stays hidden until its first frame is done, and should not wait for shaders to compile.
                ui.ctx().request_repaint();
            } else {
                let mut picture = self.picture(staging, secs, ui.visuals().dark_mode);
                if let Some(colour) = Backdrop::for_cards(ui.ctx()) {
                    // Of the floor, only the shadow on it is left.
                    (picture.uniforms.backdrop, picture.uniforms.floor) = (linear(colour), linear(colour));
                }
                crate::gpu::mesh::paint(
                    ui,
                    usize::from(framing.is_pinned),
                    view.shrink(1.0),
                    size::CARD_RADIUS - 1.0,
                    picture,
                );
            }
            let triangles = grouped(triangles);
            match self.field.as_ref().map(|field| grouped(field.count as usize)) {
                Some(count) if is_simplified => {
                    format!("{count} instances, simplified to {triangles} triangles each")
                }
                Some(count) => format!("{count} instances of {triangles} triangles"),
                None => format!("{triangles} triangles"),
            }
        } else {
            let text = format!("Loading… {:.0}%", 100.0 * self.levels.share_made());
            ui.painter().label(view.center(), Align2::CENTER_CENTER, text, Type::Body, palette.subdued);
            ui.ctx().request_repaint_after_secs(0.05);
            String::new()
        };
        if !framing.is_bare && !framing.is_paired {
            let at = view.min + vec2(size::PADDING, 17.0);
            let title = ui.painter().label(at, Align2::LEFT_CENTER, "Mesh", Type::Strong, palette.text);
            let room = title.with_min_x(title.right() + 6.0).with_max_x(view.right() - 40.0);
            ui.painter().label_within(room, if self.is_tile { "" } else { &note }, Type::Small, palette.subdued);
        }
        if let Some(fault) = self.levels.fault() {
            region(ui, view.shrink2(vec2(12.0, 38.0)), Layout::top_down(Align::Min), |ui| {
                notice(ui, Tone::Error, &fault, |_| ());
            });
        }
        if !framing.is_pinned {
            input::paint_controls(ui, view, framing.is_bare);
        }
    }
}

fn linear(colour: Color32) -> Vec3 {
    Vec4::from_array(Rgba::from(colour).to_array()).truncate()
}

impl Scene for Sculpture {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        takes::rest_markers(&self.track)
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        self.field
            .as_ref()
            .filter(|_| secs.is_finite())
            .map_or_else(|| vec![self.progress(secs)], |field| field.pose(secs))
    }

    fn is_ready(&self, _: &Context) -> bool {
        self.levels.geometry(1).is_some()
    }

    fn warnings(&self, _: &egui::Context) -> Vec<Warning> {
        let fault = self.levels.fault().map(|fault| Warning::new(Code::NotDrawn, format!("{fault} A box stands in.")));
        fault
            .into_iter()
            .chain(self.levels.geometry(1).into_iter().flat_map(|(geometry, _)| geometry.warnings.clone()))
            .collect()
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, _: f64, _: Framing) -> Vec<Request> {
        let plot = self.plot(Self::cards(rect)[1]);
        let response = ui.interact(plot.rect, egui::Id::unique("mesh plot"), egui::Sense::DRAG);
        charts::scrub(&response, &plot).into_iter().collect()
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) {
        let ([_, progress], palette) = (Self::cards(rect), Palette::of(ui));
        let title = if self.field.is_some() { "Progress where it was clicked" } else { "Progress" };
        card(ui.painter(), progress, title, palette);
        charts::progress_plot(ui.painter(), &self.plot(progress), self.plotted.iter().copied(), secs, palette);
    }

    fn subject_room(&self, _: &Ui, rect: Rect, _: Framing) -> Option<Rect> {
        Some(Self::cards(rect)[0])
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) -> Vec<Request> {
        input::interact(self, ui, rect, secs)
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        self.paint_view(ui, rect, secs, framing);
    }
}
