//! The `mesh` stage: a solid, or a field of them, that springs between two poses.

mod field;
mod input;
mod model;
mod settings;
mod solid;
#[cfg(test)]
mod tests;

use egui::{Align, Align2, Context, Layout, Rect, Ui, vec2};

pub use solid::remember_file;

use super::charts::{self, position_axis};
use super::{Framing, Marker, Request, Scene, Stage, StageCache, StageExport, TakeSlot, rows, takes};
use crate::document::Setup;
use crate::motion::Start;
use crate::text::number::grouped;
use crate::ui::{Axis, Backdrop, Icon, Paint, Palette, Plot, Tone, Type, card, notice, region, size};
use crate::warning::{Code, Warning};
use model::{MeshScene, linear, scripted_take};

pub static STAGE: Stage = Stage {
    name: "mesh",
    title: "Mesh",
    summary: "A 3D solid, or a rippling field of them, springing between two poses",
    icon: Icon::Box,
    build: |setup, _, cache| Box::new(MeshScene::new(setup, false, cache)),
    settings_ui: settings::settings_ui,
    take: Some(TakeSlot {
        get: |stages| stages.mesh.take.as_ref(),
        get_mut: |stages| &mut stages.mesh.take,
        script: scripted_take,
    }),
    has_room_for_two: true,
    pictures: None,
    exports: &[StageExport {
        title: "react-three-fiber",
        noun: "three.js component",
        extension: "jsx",
        write: |setup, _| Some(crate::export::mesh::react_three_fiber(setup)),
    }],
};

/// The view alone.
pub fn tile(setup: Setup<'_>, cache: &StageCache) -> Box<dyn Scene> {
    Box::new(MeshScene::new(setup, true, cache))
}

impl MeshScene {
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
        let note = if let Some(view_setup) = self.view_setup(view) {
            let (triangles, is_simplified) = (view_setup.geometry.triangles.len(), view_setup.is_simplified);
            if ui.ctx().cumulative_frame_nr() == 0 {
                // The window stays hidden until its first frame is done, and should not wait for shaders to compile.
                ui.ctx().request_repaint();
            } else {
                let mut picture = self.picture(view_setup, secs, ui.visuals().dark_mode);
                if let Some(colour) = Backdrop::for_cards(ui.ctx()) {
                    // Of the floor, only the shadow on it is left.
                    picture.uniforms.backdrop = linear(colour);
                    picture.uniforms.floor = linear(colour);
                }
                crate::gpu::mesh::paint(ui, framing.place, view.shrink(1.0), size::CARD_RADIUS - 1.0, picture);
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
            let text = format!("Loading… {:.0}%", 100.0 * self.levels.loaded_share());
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
        if framing.takes_input() {
            input::paint_controls(ui, view, framing.is_bare);
        }
    }
}

impl Scene for MeshScene {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        takes::rest_markers(&self.track)
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        match &self.field {
            Some(field) if secs.is_finite() => field.pose(secs),
            _ => vec![self.progress(secs)],
        }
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

    fn details(&self) -> Option<&'static str> {
        Some("Graph")
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        if !framing.has_details {
            return Vec::new();
        }
        let plot = self.plot(Self::cards(rect)[1]);
        let response = ui.interact(plot.rect, egui::Id::unique("mesh plot"), egui::Sense::DRAG);
        charts::scrub(&response, &plot).into_iter().collect()
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        if !framing.has_details {
            return;
        }
        let ([_, progress], palette) = (Self::cards(rect), Palette::of(ui));
        let title = if self.field.is_some() { "Progress where it was clicked" } else { "Progress" };
        card(ui.painter(), progress, title, palette);
        charts::progress_plot(ui.painter(), &self.plot(progress), self.plotted.iter().copied(), secs, palette);
    }

    fn subject_rect(&self, _: &Ui, rect: Rect, framing: Framing) -> Option<Rect> {
        Some(if framing.has_details { Self::cards(rect)[0] } else { rect })
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) -> Vec<Request> {
        input::interact(self, ui, rect, secs)
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        self.paint_view(ui, rect, secs, framing);
    }
}
