//! The `morph` stage: two shapes as react-spring would blend them, beside their repair, and why they differ.

mod job;
mod settings;
mod verdicts;
mod views;

use std::rc::Rc;

use egui::{Context, CursorIcon, Id, Rect, Role, Sense, Ui, WidgetInfo};

use super::charts::{self, Outline, position_axis};
use super::takes::{self, PROGRESS};
use super::{
    Framing, Marker, Request, Scene, Stage, StageExport, TakeSlot, Touch, Workshop, columns, rows, timeline_secs,
    watch_secs,
};
use crate::export::morph::{Look, MorphTarget, write};
use crate::export::{Export, Unexportable};
use crate::motion::{Start, Track};
use crate::preset::{MorphSettings, Preset};
use crate::ui::{Axis, Icon, Paint, Palette, Plot, Tone, card, hint, notice, region, size};
use job::{Preparation, preparation};

pub static STAGE: Stage = Stage {
    name: "morph",
    title: "Morph",
    summary: "Two SVG shapes: whether they morph as written, and a repair that works everywhere",
    group: super::Group::Core,
    icon: Icon::Shapes,
    build: |preset, _, workshop| Box::new(Morphing::new(preset, workshop)),
    settings_ui: settings::settings_ui,
    take: Some(TakeSlot {
        get: |preset| preset.stages.morph.take.as_ref(),
        get_mut: |preset| &mut preset.stages.morph.take,
        script: |preset| takes::there_and_back(preset, &preset.player(), 0.0),
    }),
    has_room_for_two: true,
    exports: &[
        StageExport {
            title: "Morph paths",
            extension: "json",
            write: |preset, workshop| export(MorphTarget::Paths, preset, workshop),
        },
        StageExport {
            title: "Morph component",
            extension: "jsx",
            write: |preset, workshop| export(MorphTarget::ReactSpring, preset, workshop),
        },
        StageExport {
            title: "Animated SVG",
            extension: "svg",
            write: |preset, workshop| export(MorphTarget::Svg, preset, workshop),
        },
        StageExport {
            title: "Android drawable",
            extension: "xml",
            write: |preset, workshop| export(MorphTarget::Android, preset, workshop),
        },
    ],
};

fn export(target: MorphTarget, preset: &Preset, workshop: &Workshop) -> Option<Result<Export, Unexportable>> {
    let (settings, job) = (&preset.stages.morph, preparation(&preset.stages.morph, workshop));
    Some(job.outcome()?.as_ref().map_err(|error| Unexportable(error.clone())).and_then(|prepared| {
        let mut export =
            write(target, &prepared.morph, &Look::of(settings, prepared.colours), preset, preset.travel())?;
        export.warnings.extend(prepared.morph.warnings.iter().cloned());
        Ok(export)
    }))
}

/// The repaired shape alone.
pub(super) fn tile(preset: &Preset, workshop: &Workshop) -> Box<dyn Scene> {
    Box::new(Morphing { is_tile: true, ..Morphing::new(preset, workshop) })
}

struct Morphing {
    settings: MorphSettings,
    job: Rc<Preparation>,
    track: Track,
    outline: Outline,
    axis: Axis,
    distance: f64,
    fps: f64,
    is_scripted: bool,
    is_tile: bool,
    length_secs: f64,
    /// When the first move starts and when it looks done.
    first_move: [f64; 2],
}

struct Cards {
    written: Rect,
    repaired: Rect,
    progress: Rect,
    filmstrip: Rect,
    check: Rect,
}

impl Cards {
    fn new(rect: Rect) -> Self {
        let [views, timing, check] =
            rows(rect, if rect.height() < 620.0 { [0.36, 0.2, 0.44] } else { [0.48, 0.19, 0.33] });
        let ([written, repaired], [progress, filmstrip]) = (columns(views, [0.5; 2]), columns(timing, [0.36, 0.64]));
        Self { written, repaired, progress, filmstrip, check }
    }
}

impl Morphing {
    fn new(preset: &Preset, workshop: &Workshop) -> Self {
        let (settings, player, distance) = (&preset.stages.morph, preset.player(), preset.distance);
        let take = settings.take.clone().unwrap_or_else(|| takes::there_and_back(preset, &player, 0.0));
        let track = takes::play(&take, PROGRESS, &player, distance);
        let length_secs = timeline_secs([watch_secs(&track, preset)].into_iter());
        let outline = Outline::of(&track, length_secs, distance);
        let first_move = track.flights().next().map_or([0.0; 2], |(start, flight)| {
            let done = flight.last_secs_outside(preset.spring.looks_done_band(flight.launch));
            [start, start + done.unwrap_or(preset.spring.response_secs()).min(length_secs)]
        });
        Self {
            settings: MorphSettings { take: None, ..settings.clone() },
            job: preparation(settings, workshop),
            axis: position_axis(outline.values().map(|value| value / distance), 1.0),
            fps: f64::from(preset.fps),
            is_scripted: settings.take.is_none(),
            is_tile: false,
            track,
            outline,
            distance,
            length_secs,
            first_move,
        }
    }

    /// Far enough beyond the ends for any sound spring. A blow-up would only cost time to draw.
    fn progress(&self, secs: f64) -> f64 {
        takes::pose_of(&self.track, secs, self.distance).value.clamp(-3.0, 4.0)
    }

    fn painter(&self) -> Option<views::Painter<'_>> {
        let prepared = self.job.outcome()?.as_ref().ok()?;
        Some(views::Painter { prepared, look: Look::of(&self.settings, prepared.colours), serial: self.job.serial })
    }

    fn plot(&self, card: Rect) -> Plot {
        Plot::in_card(card, Axis::up_to(self.length_secs), self.axis)
    }

    /// The filmstrip's cells, each with its time.
    fn frames(&self, card: Rect) -> Vec<(Rect, f64)> {
        let strip = card.with_min_y(card.top() + 28.0).shrink2(egui::vec2(8.0, 2.0));
        let count = (strip.width() / (strip.height() - 14.0).clamp(24.0, 62.0)).clamp(4.0, 10.0) as u8;
        let ([start, end], width) = (self.first_move, strip.width() / f32::from(count));
        let frame = |index: u8| {
            let left = strip.left() + width * f32::from(index);
            // Closer together early on, where most of the change is.
            let secs = start + (end - start) * (f64::from(index) / f64::from(count - 1)).powi(2);
            (strip.with_min_x(left).with_max_x(left + width), secs)
        };
        (0..count).map(frame).collect()
    }
}

impl Scene for Morphing {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        takes::rest_markers(&self.track)
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        // The end state of the script is its first target, not its way back.
        let is_scripted_end = secs.is_infinite() && self.is_scripted;
        let target =
            self.track.flights().next().filter(|_| is_scripted_end).map(|(_, flight)| flight.end / self.distance);
        vec![target.map_or_else(|| takes::pose_of(&self.track, secs, self.distance), Start::still)]
    }

    fn is_ready(&self, _: &Context) -> bool {
        self.job.outcome().is_some()
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        let cards = Cards::new(rect);
        let mut requests = Vec::new();
        if !framing.is_paired && ui.interact(cards.written, Id::unique("as written"), Sense::CLICK).clicked() {
            requests.push(Request::Touch(Touch::Toggle));
        }
        let plot = self.plot(cards.progress);
        requests.extend(charts::scrub(&ui.interact(plot.rect, Id::unique("morph plot"), Sense::DRAG), &plot));
        for (index, (cell, secs)) in self.frames(cards.filmstrip).into_iter().enumerate() {
            let response = ui
                .interact(cell, Id::unique(("morph frame", index)), Sense::CLICK)
                .on_hover_cursor(CursorIcon::PointingHand);
            requests.extend(response.clicked().then_some(Request::Scrub(secs)));
        }
        requests
    }

    fn subject_room(&self, _: &Ui, rect: Rect, framing: Framing) -> Option<Rect> {
        let cards = Cards::new(rect);
        Some(match self.painter() {
            None => rect,
            Some(_) if framing.is_paired => cards.repaired.union(cards.written),
            Some(_) => cards.repaired,
        })
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, _: f64, _: Framing) -> Vec<Request> {
        let view = ui.interact(rect, Id::unique("morph view"), Sense::click());
        view.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Morph the other way"));
        view.on_hover_cursor(CursorIcon::PointingHand)
            .clicked()
            .then_some(Request::Touch(Touch::Toggle))
            .into_iter()
            .collect()
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        let palette = Palette::of(ui);
        let Some(painter) = self.painter() else {
            card(ui.painter(), rect, "Morph", palette);
            return region(ui, rect.shrink2(egui::vec2(14.0, 40.0)), egui::Layout::top_down(egui::Align::Min), |ui| {
                if let Some(Err(error)) = self.job.outcome() {
                    notice(ui, Tone::Error, error, |_| ());
                } else {
                    hint(ui, "Preparing the shapes…");
                    ui.ctx().request_repaint_after_secs(0.03);
                }
            });
        };
        let t = self.pose(secs)[0].value.clamp(-3.0, 4.0);
        let trail = (1..=3)
            .rev()
            .map(|back| secs - f64::from(2 * back) / self.fps)
            .filter(|secs| *secs >= 0.0 && secs.is_finite());
        let trail: Vec<f64> = trail
            .map(|secs| self.progress(secs))
            .filter(|earlier| self.settings.onion_skin && !framing.is_bare && (earlier - t).abs() > 0.004)
            .collect();
        painter.repaired(ui, (rect, self.is_tile, framing), t, &trail, self.settings.points && !framing.is_bare);
        if let Some(response) = ui.ctx().read_response(Id::unique("morph view")) {
            ui.painter().focus_ring(&response, response.rect, size::CARD_RADIUS, palette);
        }
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        let (cards, palette) = (Cards::new(rect), Palette::of(ui));
        let Some(painter) = self.painter() else { return };
        if !framing.is_paired {
            painter.written(ui, cards.written, self.pose(secs)[0].value.clamp(-3.0, 4.0));
        }
        let frames: Vec<_> =
            self.frames(cards.filmstrip).into_iter().map(|(cell, secs)| (cell, secs, self.progress(secs))).collect();
        painter.filmstrip(ui, cards.filmstrip, &frames);

        card(ui.painter(), cards.progress, "Progress", palette);
        charts::progress_plot(
            ui.painter(),
            &self.plot(cards.progress),
            self.outline.shares(self.distance),
            secs,
            palette,
        );
        verdicts::check_ui(ui, cards.check, &painter);
    }
}
