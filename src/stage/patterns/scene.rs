//! The scene of any pattern: a toolbar, the mock interface, its graph and its facts.

use egui::{Context, Id, Rect, Ui};

use super::gallery::{self, Pattern};
use super::parts::own::{self, OwnPictures};
use super::parts::{Device, Facts, Form, Ghost, Mock, PHONE, Toolbar, Traced, WIDE, input};
use super::pictures::{invitation, pictures_ui};
use super::view::View;
use crate::document::{Preset, Setup};
use crate::job::next_serial;
use crate::motion::{Input, Start, Take};
use crate::runtime::Motion;
use crate::sim::pattern::parts::Pictures;
use crate::stage::{Framing, Marker, Request, Scene, Stage, StageCache, columns, rows, take_bottom, take_top};
use crate::ui::{Icon, Palette, Tone, card, size};
use crate::warning::Warning;

const MIN_GRAPH_HEIGHT: f32 = 170.0;

/// The registry's entry for the pattern `V`.
pub const fn stage<V: View>(icon: Icon, title: &'static str, summary: &'static str) -> Stage {
    Stage {
        name: V::NAME,
        title,
        summary,
        icon,
        build: |setup, pins, cache| Box::new(PatternScene::<V>::new(setup, pins, cache)),
        settings_ui: |ui, preset, _| settings_ui::<V>(ui, preset),
        take: Some(V::TAKE),
        has_room_for_two: true,
        exports: V::EXPORTS,
        pictures: Some(V::pictures_mut),
    }
}

fn settings_ui<V: View>(ui: &mut Ui, preset: &mut Preset) -> Option<Request> {
    let holder = gallery::shown_on(V::NAME, &preset.stages)?.holder;
    let request = pictures_ui(ui, V::pictures_mut(&mut preset.stages), holder);
    let form =
        |ui: &mut Ui| V::form(&mut Form::of_stage(ui, V::NAME, &preset.set), V::settings_mut(&mut preset.stages));
    ui.push_id("form", form);
    request
}

struct PatternScene<V> {
    view: V,
    pattern: Option<&'static Pattern>,
    pictures: Pictures,
    traced: Traced,
    markers: Vec<Marker>,
    take: Take,
    length_secs: f64,
    /// Tells this scene from the one before the last edit, so that the facts are measured again.
    serial: usize,
}

struct Panels {
    toolbar: Rect,
    preview: Rect,
    /// The facts and the graph.
    details: Option<[Rect; 2]>,
}

impl Panels {
    /// `facts_height` gives what the facts need at a width.
    fn new(rect: Rect, device: Device, framing: Framing, facts_height: impl Fn(f32) -> f32) -> Self {
        let [toolbar, below] = take_top(rect, size::TOOLBAR);
        if !framing.has_details {
            return Self { toolbar, preview: below, details: None };
        }
        if device == Device::Phone && !framing.is_paired {
            let [preview, side] = columns(below, if below.width() < 700.0 { [0.5, 0.5] } else { [0.56, 0.44] });
            let share_of = |height: f32| height / (below.height() - 10.0).max(1.0);
            let facts = share_of(facts_height(side.width())).min(1.0 - share_of(MIN_GRAPH_HEIGHT)).max(0.1);
            return Self { toolbar, preview, details: Some(rows(side, [facts, 1.0 - facts])) };
        }
        let width = columns(below, [0.5, 0.5])[1].width();
        let [preview, lower] = take_bottom(below, facts_height(width).max(MIN_GRAPH_HEIGHT));
        let [graph, facts] = columns(lower, [0.5, 0.5]);
        Self { toolbar, preview, details: Some([facts, graph]) }
    }
}

fn marker(input: &Input) -> Marker {
    match input {
        Input::Drag(samples) => Marker { secs: samples.last().map_or(0.0, |[ms, ..]| ms / 1000.0), label: "Released" },
        _ => Marker { secs: input.start_secs(), label: "Pressed" },
    }
}

fn finger_at(take: &Take, secs: f64) -> Option<[f64; 2]> {
    let Input::Drag(samples) = take.inputs.iter().rfind(|input| input.start_secs() <= secs)? else { return None };
    let next = samples.partition_point(|[ms, ..]| *ms < secs * 1000.0);
    let ([from_ms, from @ ..], [to_ms, to @ ..]) = (samples[next.saturating_sub(1)], *samples.get(next)?);
    let share = (secs * 1000.0 - from_ms) / (to_ms - from_ms).max(1e-3);
    Some([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share))
}

impl<V: View> PatternScene<V> {
    fn new(setup: Setup<'_>, pins: &[Motion], cache: &StageCache) -> Self {
        let (settings, motor) = (V::settings(setup.stages), setup.motor());
        let take = (V::TAKE.get)(setup.stages).cloned().unwrap_or_else(|| V::script(settings, &motor));
        let view = V::play(settings, &take, &motor);
        let markers: Vec<Marker> = take.inputs.iter().map(marker).collect();
        let end_secs = markers.last().map_or(0.0, |last| last.secs).max(view.end_secs());
        let length_secs = ((end_secs * 2.0 + 0.4).ceil() / 2.0).min(2.0 * Take::MAX_SECS);
        let played_as = (setup.runtime, setup.fps, setup.distance);
        let ghost_inputs = (settings.clone(), take.clone(), pins.to_vec(), motor.others.clone(), played_as);
        let ghosts = cache.get_or_make(ghost_inputs, |_| {
            let ghost = |pin: &Motion| Ghost::of(&pin.name, &V::play(settings, &take, &motor.playing(pin)).graph());
            pins.iter().map(ghost).collect()
        });
        let traced = Traced::new(&view.graph(), ghosts, length_secs);
        let (pattern, pictures) = (gallery::shown_on(V::NAME, setup.stages), V::pictures(setup.stages).clone());
        Self { view, pattern, pictures, traced, markers, take, length_secs, serial: next_serial() }
    }

    /// The most that the facts need at any time, so that the layout holds still as it plays. During a drag it is not
    /// measured again.
    fn facts_height(&self, ui: &Ui, width: f32) -> f32 {
        let id = Id::unique(("facts height", V::NAME));
        let known = ui.data(|data| data.get_temp::<(usize, f32, f32)>(id)).filter(|(serial, known_width, _)| {
            *known_width == width && (*serial == self.serial || ui.input(|input| input.pointer.any_down()))
        });
        if let Some((.., height)) = known {
            return height;
        }
        let near_inputs = self.markers().into_iter().flat_map(|marker| [marker.secs - 0.001, marker.secs + 0.001]);
        let evenly = (0..=24).map(|step| self.length_secs * f64::from(step) / 24.0);
        let height_at = |secs: f64| Facts::height(ui, width, |facts| self.view.facts(facts, secs.max(0.0)));
        let height = near_inputs.chain(evenly).map(height_at).fold(0.0, f32::max);
        ui.data_mut(|data| data.insert_temp(id, (self.serial, width, height)));
        height
    }

    fn mock(&self, ui: &Ui, rect: Rect, framing: Framing) -> Mock {
        let mut mock = Mock::new(ui, rect, V::DEVICE, framing.is_bare);
        mock.own = OwnPictures::of(ui.ctx(), &self.pictures);
        mock
    }

    fn panels(&self, ui: &Ui, rect: Rect, framing: Framing) -> Panels {
        Panels::new(rect, V::DEVICE, framing, |width| self.facts_height(ui, width))
    }
}

impl<V: View> Scene for PatternScene<V> {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        self.markers.iter().copied().take(16).collect()
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        self.view.pose(secs)
    }

    fn is_ready(&self, ctx: &Context) -> bool {
        !own::load(ctx, &self.pictures).is_loading
    }

    fn warnings(&self, ctx: &Context) -> Vec<Warning> {
        own::load(ctx, &self.pictures).warnings()
    }

    fn caption(&self, ctx: &Context) -> Option<(Tone, String)> {
        if self.pictures.is_empty() {
            return Some((Tone::Info, invitation(self.pattern?.holder)));
        }
        Some((Tone::Error, own::load(ctx, &self.pictures).errors.pop()?))
    }

    fn details(&self) -> Option<&'static str> {
        Some("Graph and facts")
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request> {
        let panels = self.panels(ui, rect, framing);
        card(ui.painter(), panels.toolbar, "", Palette::of(ui));
        let mut requests = Toolbar::show(ui, panels.toolbar.shrink(6.0), |bar| {
            if let Some(pattern) = self.pattern {
                bar.kinds(pattern);
            }
            self.view.toolbar(bar, secs);
        });
        requests.extend(panels.details.and_then(|[_, graph]| self.traced.scrub(ui, graph)));
        requests
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        if let Some([facts, graph]) = self.panels(ui, rect, framing).details {
            self.traced.paint(ui, graph, &self.view.graph(), secs);
            Facts::show(ui, facts, (V::NAME, self.length_secs), |facts| self.view.facts(facts, secs));
        }
    }

    fn subject_rect(&self, ui: &Ui, rect: Rect, framing: Framing) -> Option<Rect> {
        Some(self.panels(ui, rect, framing).preview)
    }

    fn subject_aspect(&self, _: Framing) -> f32 {
        if V::DEVICE == Device::Phone { PHONE } else { WIDE }.aspect_ratio()
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request> {
        // Drawing with an invisible pen finds where each hotspot is at this moment.
        let mock = self.mock(ui, rect, framing);
        self.view.draw(&mock, &mock.invisible_pen(ui), secs);
        let mut requests = input::read(ui, &mock, |point| self.view.on_hold(point));
        requests.extend(input::wheel(ui, &mock).and_then(|points| self.view.on_scroll(points, secs)));
        requests
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        let mock = self.mock(ui, rect, framing);
        mock.paint(ui, |pen| {
            self.view.draw(&mock, pen, secs);
            if mock.has_guides
                && let Some(point) = finger_at(&self.take, secs)
            {
                mock.finger(pen, point);
            }
        });
        if framing.takes_input() {
            input::paint_focus(ui, &mock);
        }
    }
}
