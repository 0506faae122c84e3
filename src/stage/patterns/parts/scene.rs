//! The scene of any pattern: a toolbar, the mock interface, its graph and its facts.

use egui::{Rect, Ui, vec2};

use super::graph::{Ghost, Traced};
use super::{Device, Facts, Mock, Toolbar, input};
use crate::motion::{Input, Start, Take};
use crate::preset::Preset;
use crate::stage::memo::remembered;
use crate::stage::patterns::View;
use crate::stage::{Marker, Pin, Request, Scene, columns, rows};
use crate::ui::{Palette, card, size};

const TOOLBAR_HEIGHT: f32 = size::ROW + 12.0;

const FACTS_HEIGHT: f32 = 290.0;

pub struct PatternScene<V> {
    view: V,
    traced: Traced,
    markers: Vec<Marker>,
    take: Take,
    length_secs: f64,
}

struct Panels {
    toolbar: Rect,
    preview: Rect,
    facts: Rect,
    graph: Rect,
}

impl Panels {
    fn new(rect: Rect, device: Device) -> Self {
        let (toolbar, below) =
            (rect.with_max_y(rect.top() + TOOLBAR_HEIGHT), rect.with_min_y(rect.top() + TOOLBAR_HEIGHT + 10.0));
        let (preview, [facts, graph]) = if device == Device::Phone {
            let [preview, side] = columns(below, [0.5, 0.5]);
            let facts_share = (FACTS_HEIGHT / side.height()).min(0.62);
            (preview, rows(side, [facts_share, 1.0 - facts_share]))
        } else {
            let [preview, lower] = rows(below, [0.6, 0.4]);
            let [graph, facts] = columns(lower, [0.5, 0.5]);
            (preview, [facts, graph])
        };
        Self { toolbar, preview, facts, graph }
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
    pub fn new(preset: &Preset, pins: &[Pin]) -> Self {
        let (settings, motor) = (V::settings(preset), preset.motor());
        let take = (V::TAKE.get)(preset).cloned().unwrap_or_else(|| V::script(settings, &motor));
        let view = V::play(settings, &take, &motor);
        let markers: Vec<Marker> = take.inputs.iter().map(marker).collect();
        let end_secs = markers.last().map_or(0.0, |last| last.secs).max(view.end_secs());
        let length_secs = ((end_secs * 2.0 + 0.4).ceil() / 2.0).min(2.0 * Take::MAX_SECS);
        let cast = (settings.clone(), take.clone(), pins.to_vec(), preset.runtime, preset.fps, preset.distance);
        let ghosts = remembered(cast, |_| {
            let ghost = |pin: &Pin| {
                Ghost::of(&pin.name, &V::play(settings, &take, &motor.playing((pin.spring, pin.timing))).graph())
            };
            pins.iter().map(ghost).collect()
        });
        let traced = Traced::new(&view.graph(), ghosts, length_secs);
        Self { view, traced, markers, take, length_secs }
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

    fn interact(&self, ui: &mut Ui, rect: Rect, secs: f64) -> Vec<Request> {
        let panels = Panels::new(rect, V::DEVICE);
        card(ui.painter(), panels.toolbar, "", Palette::of(ui));
        let mut requests =
            Toolbar::show(ui, panels.toolbar.shrink2(vec2(6.0, 6.0)), |bar| self.view.toolbar(bar, secs));
        // Drawing it unseen finds where everything is at this moment.
        let mock = Mock::new(ui, panels.preview, V::DEVICE);
        self.view.draw(&mock, &mock.unseen_pen(ui), secs);
        requests.extend(input::read(ui, &mock, |point| self.view.held(point)));
        requests.extend(input::wheel(ui, &mock).and_then(|points| self.view.scrolled(points, secs)));
        requests.extend(self.traced.scrub(ui, panels.graph));
        requests
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64) {
        let panels = Panels::new(rect, V::DEVICE);
        let mock = Mock::new(ui, panels.preview, V::DEVICE);
        mock.paint(ui, |pen| {
            self.view.draw(&mock, pen, secs);
            if let Some(point) = finger_at(&self.take, secs) {
                mock.finger(pen, point);
            }
        });
        input::paint_focus(ui, &mock);
        self.traced.paint(ui, panels.graph, &self.view.graph(), secs);
        Facts::show(ui, panels.facts, (V::NAME, self.length_secs), |facts| self.view.facts(facts, secs));
    }
}
