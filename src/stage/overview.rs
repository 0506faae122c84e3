//! The `overview` stage: the mesh, the morph, the curve and the carousel, all playing one take.

use egui::{Context, Rect, Ui};

use super::{
    Framing, Marker, Request, Scene, Stage, StageCache, TakeSlot, carousel, columns, curve, mesh, morph, rows, takes,
};
use crate::document::Setup;
use crate::motion::{Input, Start, Take};
use crate::runtime::Motion;
use crate::ui::{Icon, hint};
use crate::warning::Warning;

pub static STAGE: Stage = Stage {
    name: "overview",
    title: "Overview",
    summary: "The mesh, the morph, the curve and the carousel together",
    icon: Icon::LayoutDashboard,
    build: |setup, pins, cache| Box::new(Overview::new(setup, pins, cache)),
    settings_ui: |ui, _, _| {
        hint(
            ui,
            "Each picture here follows the settings of its own stage. Click the mesh or the shape, flick the cards, or drag the curve's peak.",
        );
        None
    },
    take: Some(TakeSlot {
        get: |stages| stages.overview.take.as_ref(),
        get_mut: |stages| &mut stages.overview.take,
        script: scripted_take,
    }),
    has_room_for_two: false,
    pictures: None,
    exports: &[],
};

struct Overview {
    mesh: Box<dyn Scene>,
    morph: Box<dyn Scene>,
    curve: Box<dyn Scene>,
    carousel: Box<dyn Scene>,
}

/// There and back, with a swipe each way.
fn scripted_take(setup: Setup<'_>) -> Take {
    let mut take = takes::there_and_back(setup, &setup.player(), 0.0);
    let viewport = setup.stages.carousel().scroller.viewport;
    let swiped = |(input, speed): (&Input, f64)| {
        [input.clone(), carousel::swipe(1000.0 * input.start_secs(), speed, 60, viewport)]
    };
    take.inputs = take.inputs.iter().zip([1100.0, -1100.0]).flat_map(swiped).collect();
    take
}

impl Overview {
    /// The take starts with the shared progress, and then the carousel's values.
    fn new(setup: Setup<'_>, pins: &[Motion], cache: &StageCache) -> Self {
        let is_scripted = setup.stages.overview.take.is_none();
        let take = setup.stages.overview.take.clone().unwrap_or_else(|| scripted_take(setup));
        // Letting go of the carousel toggles the other tiles too. The script has toggles of its own.
        let toggle = |input: &Input| match input {
            Input::Drag(_) if is_scripted => None,
            Input::Drag(samples) => samples.last().map(|[ms, ..]| Input::Toggle(*ms)),
            Input::Goto([ms, _]) => Some(Input::Toggle(*ms)),
            Input::Toggle(_) | Input::Tap(_) => Some(input.clone()),
            Input::Act(_) => None,
        };
        let toggles = Take { start: vec![take.start_of(0)], inputs: take.inputs.iter().filter_map(toggle).collect() };
        let scrolls = take.inputs.iter().filter(|input| matches!(input, Input::Drag(_) | Input::Goto(_)));
        let mut stages = setup.stages.clone();
        stages.carousel_mut().take =
            Some(Take { start: take.start.get(1..).unwrap_or_default().into(), inputs: scrolls.cloned().collect() });
        [stages.curve.take, stages.morph.take, stages.mesh.take] = std::array::repeat(Some(toggles));
        let setup = Setup { stages: &stages, ..setup };
        let mesh = mesh::tile(setup, cache);
        let morph = morph::tile(setup, cache);
        let carousel = carousel::tile(setup);
        let longest_secs = mesh.length_secs().max(morph.length_secs()).max(carousel.length_secs());
        Self { curve: curve::tile(setup, pins, longest_secs, cache), mesh, morph, carousel }
    }

    fn scenes(&self) -> [&dyn Scene; 4] {
        [&*self.mesh, &*self.curve, &*self.morph, &*self.carousel]
    }

    /// The curve's card, and each of the others with its own.
    fn tiles(&self, rect: Rect) -> (Rect, [(&dyn Scene, Rect); 3]) {
        let [left, right] = columns(rect, [0.65, 0.35]);
        let [mesh, curve] = rows(left, [0.62, 0.38]);
        let [morph, carousel] = rows(right, [0.38, 0.62]);
        (curve, [(&*self.mesh, mesh), (&*self.morph, morph), (&*self.carousel, carousel)])
    }

    fn subjects(&self, rect: Rect) -> [(&dyn Scene, Rect); 3] {
        let [mesh, morph, carousel] = if rect.aspect_ratio() > 1.8 {
            columns(rect, [0.42, 0.33, 0.25])
        } else {
            let [left, right] = columns(rect, [0.6, 0.4]);
            let [mesh, morph] = rows(left, [0.58, 0.42]);
            [mesh, morph, right]
        };
        [(&*self.mesh, mesh), (&*self.morph, morph), (&*self.carousel, carousel)]
    }
}

impl Scene for Overview {
    fn length_secs(&self) -> f64 {
        self.curve.length_secs()
    }

    fn markers(&self) -> Vec<Marker> {
        self.morph.markers()
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        [self.morph.pose(secs), self.carousel.pose(secs)].concat()
    }

    fn is_ready(&self, ctx: &Context) -> bool {
        self.scenes().iter().all(|scene| scene.is_ready(ctx))
    }

    fn warnings(&self, ctx: &egui::Context) -> Vec<Warning> {
        self.scenes().iter().flat_map(|scene| scene.warnings(ctx)).collect()
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) -> Vec<Request> {
        let (curve, tiles) = self.tiles(rect);
        let framing = Framing::default();
        let mut requests = self.curve.interact(ui, curve, secs, framing);
        requests.extend(tiles.into_iter().flat_map(|(scene, rect)| scene.interact_subject(ui, rect, secs, framing)));
        requests
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, _: Framing) {
        let (curve, tiles) = self.tiles(rect);
        let framing = Framing::default();
        for (scene, rect) in tiles {
            scene.paint_subject(ui, rect, secs, framing);
        }
        self.curve.paint(ui, curve, secs, framing);
    }

    fn subject_aspect(&self, _: Framing) -> f32 {
        2.5
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request> {
        let subjects = self.subjects(rect).into_iter();
        subjects.flat_map(|(scene, rect)| scene.interact_subject(ui, rect, secs, framing)).collect()
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        for (scene, rect) in self.subjects(rect) {
            scene.paint_subject(ui, rect, secs, framing);
        }
    }
}
