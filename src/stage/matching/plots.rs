//! The measured points under the current spring's curve, and what is left between the two.

use egui::{Align, Align2, Id, Layout, Rect, Sense, Stroke, Ui, pos2, vec2};

use super::model::Match;
use crate::motion::Series;
use crate::sim::fit::POOR_GAP;
use crate::stage::Request;
use crate::stage::charts::{self, time_label};
use crate::text::number::percent;
use crate::ui::{Axis, Paint, Palette, Plot, Type, card, region, select, size};

const SELECT_WIDTH: f32 = 112.0;

fn curve_plot(scene: &Match, card: Rect) -> Plot {
    let (low, high) =
        scene.points.iter().fold((0.0, 1.0), |(low, high): (f64, f64), (_, share)| (low.min(*share), high.max(*share)));
    Plot::in_card(card, Axis::up_to(scene.length_secs), Axis { min: low.max(-3.0) - 0.04, max: high.min(4.0) + 0.12 })
}

fn residual_plot(scene: &Match, card: Rect) -> Plot {
    let reach = [0.02, 0.05, 0.1, 0.2, 0.5].into_iter().find(|reach| scene.gap < *reach).unwrap_or(1.0);
    Plot::in_card(card, Axis::up_to(scene.length_secs), Axis { min: -reach, max: reach })
}

fn scrub(ui: &Ui, name: &str, plot: &Plot) -> Option<Request> {
    charts::scrub(&ui.interact(plot.rect, Id::unique(("match plot", name)), Sense::DRAG), plot)
}

fn title_of(series: &Series) -> String {
    match series.name.as_str() {
        Series::X => "Across",
        Series::Y => "Up and down",
        Series::SCALE => "Scale",
        Series::WIDTH => "Width",
        Series::HEIGHT => "Height",
        Series::ROTATION => "Rotation",
        Series::OPACITY => "Opacity",
        Series::COLOUR => "Colour",
        Series::PROGRESS => "Progress",
        name => name,
    }
    .to_owned()
}

pub fn residual_ui(scene: &Match, ui: &Ui, rect: Rect) -> Option<Request> {
    let palette = Palette::of(ui);
    let title = card(ui.painter(), rect, "Difference", palette);
    let worst = format!("at most {}", percent(scene.worst.max(0.001)));
    if scene.fit().is_some() && title.right() + ui.painter().width_of(&worst, Type::Small) + 28.0 < rect.right() {
        let at = pos2(rect.right() - size::PADDING, title.center().y);
        ui.painter().label(at, Align2::RIGHT_CENTER, worst, Type::Small, palette.subdued);
    }
    scrub(ui, "residual", &residual_plot(scene, rect))
}

pub fn curve_ui(scene: &Match, ui: &mut Ui, rect: Rect) -> Vec<Request> {
    let all = scene.settings.measured.as_ref().map_or(&[][..], |it| &it.series);
    let matched = scene.settings.series().map_or_else(|| "Progress".to_owned(), title_of);
    card(ui.painter(), rect, if all.len() > 1 { "Property" } else { &matched }, Palette::of(ui));
    let mut requests = Vec::new();
    requests.extend(scrub(ui, "curve", &curve_plot(scene, rect)));
    if all.len() > 1 {
        let row = Rect::from_min_size(rect.min + vec2(74.0, 5.0), vec2(SELECT_WIDTH, size::ROW));
        let options = || all.iter().map(|series| (series.name.clone(), title_of(series), ""));
        let choose =
            |ui: &mut Ui| select(ui, ("Property", "What the spring is matched to"), &matched, SELECT_WIDTH, options);
        if let Some(name) = region(ui, row, Layout::left_to_right(Align::Center), choose) {
            requests.extend([Request::edit(|preset| preset.stages.matching.property = Some(name)), Request::UseFit]);
        }
    }
    requests
}

/// Draws its grid and playhead, and gives the step between the points that there is room for.
fn begin_plot(scene: &Match, ui: &Ui, plot: &Plot, secs: f64) -> usize {
    plot.grid(ui.painter(), Palette::of(ui), time_label, |share| percent(share).replace('-', "−"));
    charts::playhead(ui.painter(), plot, secs, Palette::of(ui));
    (3 * scene.points.len()).div_ceil(plot.rect.width().max(1.0) as usize).max(1)
}

pub fn paint_curve(scene: &Match, ui: &Ui, card: Rect, secs: f64) {
    let (palette, curve) = (Palette::of(ui), curve_plot(scene, card));
    let stride = begin_plot(scene, ui, &curve, secs);
    let painter = curve.clipped(ui.painter());
    let first_secs = scene.fit().map_or(scene.origin_secs, |fit| fit.first_secs.max(scene.origin_secs));
    for (secs, share) in scene.points.iter().step_by(stride) {
        // A drag is shown, but is not the spring's.
        let colour = if *secs < first_secs - 1e-6 { palette.subdued.gamma_multiply(0.6) } else { palette.series[1] };
        painter.circle_filled(curve.screen_from(secs - scene.origin_secs, *share), 2.8, colour);
    }
    if let Some(fit) = scene.fit() {
        let from = if fit.is_release { first_secs - scene.origin_secs } else { 0.0 };
        let times = (0..=300).map(|step| from + (scene.length_secs - from) * f64::from(step) / 300.0);
        painter.line(
            curve.trace(times.map(|secs| (secs, scene.progress(scene.origin_secs + secs)))),
            Stroke::new(1.8, palette.accent),
        );
    }
}

pub fn paint_residual(scene: &Match, ui: &Ui, card: Rect, secs: f64) {
    let (palette, residual) = (Palette::of(ui), residual_plot(scene, card));
    let stride = begin_plot(scene, ui, &residual, secs);
    let painter = residual.clipped(ui.painter());
    for (secs, error) in scene.residuals().step_by(stride) {
        let [zero, end] = [0.0, error].map(|level| residual.screen_from(secs - scene.origin_secs, level));
        let colour = if error.abs() > POOR_GAP { palette.danger } else { palette.series[0] };
        painter.line_segment([zero, end], Stroke::new(1.5, colour));
        painter.circle_filled(end, 1.5, colour);
    }
}
