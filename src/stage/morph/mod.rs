//! The `morph` stage: two shapes as a stack of layers, or as one repaired path beside what react-spring would draw.

mod background;
mod job;
mod layout;
mod parts;
mod picker;
mod picture;
mod settings;
mod verdicts;
mod views;

use std::rc::Rc;

use egui::{Align, Context, CursorIcon, Id, Layout, Popup, Rect, Role, Sense, Ui, WidgetInfo};

use super::charts::{self, Outline, position_axis};
use super::takes::{self, PROGRESS};
use super::{
    Framing, Marker, Request, Scene, Stage, StageCache, StageExport, TakeSlot, Touch, timeline_secs, watch_secs,
};
use crate::document::{MorphSettings, Setup};
use crate::export::morph::{MorphTarget, write, write_paths};
use crate::export::{Export, ExportError};
use crate::motion::{Start, Take, Track};
use crate::sim::morph::MorphStyle;
use crate::sim::morph::check::PLATFORMS;
use crate::sim::morph::stack::Stack;
use crate::ui::{Axis, Button, Icon, Paint, Palette, Plot, Tone, card, hint, notice, region, segmented, size};
use crate::warning::Warning;
use job::{Preparation, path_preparation, preparation};
use layout::Cards;
pub(super) use picture::Picture;
use views::{Cell, MorphPainter, picture_area};

macro_rules! exports {
    ($($title:literal $noun:literal $extension:literal $target:ident;)+) => {
        &[$(StageExport {
            title: $title,
            noun: $noun,
            extension: $extension,
            write: |setup, cache| export(MorphTarget::$target, setup, cache),
        },)+]
    };
}

pub static STAGE: Stage = Stage {
    name: "morph",
    title: "Morph",
    summary: "One icon or drawing into another, part by part or as one SVG path",
    icon: Icon::Shapes,
    build: |setup, _, cache| Box::new(MorphScene::new(setup, cache)),
    settings_ui: settings::settings_ui,
    take: Some(TakeSlot {
        get: |stages| stages.morph.take.as_ref(),
        get_mut: |stages| &mut stages.morph.take,
        script: scripted_take,
    }),
    has_room_for_two: true,
    pictures: None,
    exports: exports! {
        "Morph component" "react-spring component" "jsx" ReactSpring;
        "Animated SVG" "SVG" "svg" Svg;
        "Lottie" "Lottie" "json" Lottie;
        "Android drawable" "drawable" "xml" Android;
        "Morph paths" "paths" "json" Paths;
    },
};

fn export(target: MorphTarget, setup: Setup<'_>, cache: &StageCache) -> Option<Result<Export, ExportError>> {
    let job = if target == MorphTarget::Paths { path_preparation } else { preparation }(&setup.stages.morph, cache);
    Some(match job.outcome()? {
        Err(error) => Err(ExportError::StageFailed(error.to_string())),
        Ok(prepared) if target == MorphTarget::Paths => Ok(write_paths(&prepared.one_path.as_ref()?.morph)),
        Ok(prepared) => {
            let motion = setup.motion.clone().named(setup.name);
            write(target, &prepared.stack, &motion, setup.stages.morph.stagger_ms, setup.travel())
        }
    })
}

/// The parts are not known yet, so the way back waits as long as a handful of staggered parts would take.
fn scripted_take(setup: Setup<'_>) -> Take {
    let spare_secs = (6.0 * setup.stages.morph.stagger_ms / 1000.0).min(Stack::MAX_STAGGER_SECS);
    takes::there_and_back(setup, &setup.player(), spare_secs)
}

/// The picture alone.
pub(super) fn tile(setup: Setup<'_>, cache: &StageCache) -> Box<dyn Scene> {
    Box::new(MorphScene { is_tile: true, ..MorphScene::new(setup, cache) })
}

struct MorphScene {
    settings: MorphSettings,
    job: Rc<Preparation>,
    track: Track,
    outline: Outline,
    axis: Axis,
    distance: f64,
    fps: f64,
    /// Whether the built-in take is playing, because none has been recorded.
    is_scripted: bool,
    /// Whether this is the overview's tile, which has only the picture.
    is_tile: bool,
    length_secs: f64,
    /// When the first move starts and when it looks done.
    first_move: [f64; 2],
}

impl MorphScene {
    fn new(setup: Setup<'_>, cache: &StageCache) -> Self {
        let (settings, player, distance) = (&setup.stages.morph, setup.player(), setup.distance);
        let take = settings.take.clone().unwrap_or_else(|| scripted_take(setup));
        let track = takes::play(&take, PROGRESS, &player, distance);
        let job = preparation(settings, cache);
        let stack = job.outcome().and_then(|outcome| outcome.as_ref().ok()).map(|prepared| &prepared.stack);
        let delays = stack.map(|stack| stack.delays_secs(settings.stagger_ms / 1000.0));
        // While the parts are unknown, there is room for the most that they could need.
        let unknown_secs = if settings.stagger_ms > 0.0 { Stack::MAX_STAGGER_SECS } else { 0.0 };
        let spread_secs = delays.map_or(unknown_secs, |delays| delays.into_iter().fold(0.0, f64::max));
        let length_secs = timeline_secs([watch_secs(&track, setup) + spread_secs].into_iter());
        let outline = Outline::of(&track, length_secs, distance);
        let first_move = track.flights().next().map_or([0.0; 2], |(start, flight)| {
            let done = flight.last_secs_outside(setup.motion.spring.looks_done_band(flight.launch));
            [start, start + (done.unwrap_or(setup.motion.spring.response_secs()) + spread_secs).min(length_secs)]
        });
        Self {
            settings: MorphSettings { take: None, ..settings.clone() },
            job,
            axis: position_axis(outline.values().map(|value| value / distance), 1.0),
            fps: f64::from(setup.fps),
            is_scripted: settings.take.is_none(),
            is_tile: false,
            track,
            outline,
            distance,
            length_secs,
            first_move,
        }
    }

    /// Clamped far enough beyond the ends for any stable spring. A blow-up would only cost time to draw.
    fn progress(&self, secs: f64) -> f64 {
        self.pose(secs.max(0.0))[0].value.clamp(-3.0, 4.0)
    }

    fn progress_of_each(&self, stack: &Stack, secs: f64) -> Vec<f64> {
        stack
            .delays_secs(self.settings.stagger_ms / 1000.0)
            .into_iter()
            .map(|delay| self.progress(secs - delay))
            .collect()
    }

    fn cards(&self, rect: Rect, framing: Framing) -> Cards {
        Cards::new(rect, self.settings.is_one_path(), framing.has_details)
    }

    /// The picture's title, and the verdict beside it.
    fn heading(&self, painter: &MorphPainter<'_>, framing: Framing) -> (&'static str, &'static str) {
        match &painter.prepared.one_path {
            _ if framing.is_bare || framing.is_paired => ("", ""),
            _ if self.is_tile => ("Morph", ""),
            Some(path) if path.morph.is_authored => ("Repaired", "keeps the author's points"),
            Some(_) => ("Repaired", "works everywhere"),
            None => ("", ""),
        }
    }

    fn toolbar_ui(&self, ui: &mut Ui, rect: Rect) -> Vec<Request> {
        card(ui.painter(), rect, "", Palette::of(ui));
        region(ui, rect.shrink(6.0), Layout::left_to_right(Align::Center), |ui| {
            let (mut is_one_path, mut requests) = (self.settings.is_one_path(), Vec::new());
            let kinds = [
                (false, "Layers", "Each part keeps its paint, and travels in the way that suits it"),
                (true, "One path", "Two path strings for a plain blend, and why the originals fail as one"),
            ];
            if segmented(ui, 150.0, &mut is_one_path, &kinds) {
                requests.push(Request::edit(move |preset| {
                    preset.stages.morph.one_path = is_one_path;
                    preset.stages.morph.edits.clear();
                }));
            }
            requests.extend(self.style_ui(ui));
            let toggle =
                Button::new("Set it off").with_icon(Icon::ArrowLeftRight).bare().tooltip("Morph the other way (T)");
            if toggle.show(ui).clicked() {
                requests.push(Request::Touch(Touch::Toggle));
            }
            requests
        })
    }

    /// Shows whether it morphs or swaps, and changes that.
    fn style_ui(&self, ui: &mut Ui) -> Option<Request> {
        let prepared = self.job.outcome().and_then(|outcome| outcome.as_ref().ok());
        let is_automatic = self.settings.style == MorphStyle::Auto;
        let mut style = match prepared {
            // With only a part swapped, neither is marked, so that either can be chosen.
            Some(prepared)
                if is_automatic && prepared.stack.has_swap() == (prepared.stack.style == MorphStyle::Swap) =>
            {
                prepared.stack.style
            }
            _ => self.settings.style,
        };
        let styles = [
            (MorphStyle::Morph, "Morph", "One shape becomes the other"),
            (
                MorphStyle::Swap,
                "Swap",
                "The old one shrinks and fades as the new one springs in. What they share stays",
            ),
        ];
        segmented(ui, 116.0, &mut style, &styles).then(|| {
            Request::edit(move |preset| {
                preset.stages.morph.style = style;
                preset.stages.morph.parts.clear();
            })
        })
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

impl Scene for MorphScene {
    fn length_secs(&self) -> f64 {
        self.length_secs
    }

    fn markers(&self) -> Vec<Marker> {
        takes::rest_markers(&self.track)
    }

    fn pose(&self, secs: f64) -> Vec<Start> {
        // The end state of the script is its first target, not its way back.
        if secs.is_infinite()
            && self.is_scripted
            && let Some((_, flight)) = self.track.flights().next()
        {
            return vec![Start::still(flight.end / self.distance)];
        }
        vec![takes::pose_of(&self.track, secs, self.distance)]
    }

    fn is_ready(&self, _: &Context) -> bool {
        self.job.outcome().is_some()
    }

    fn warnings(&self, _: &egui::Context) -> Vec<Warning> {
        let prepared = self.job.outcome().and_then(|outcome| outcome.as_ref().ok());
        prepared.map(|prepared| prepared.stack.warnings.clone()).unwrap_or_default()
    }

    fn details(&self) -> Option<&'static str> {
        Some(if self.settings.is_one_path() { "Check and filmstrip" } else { "Parts and filmstrip" })
    }

    fn caption(&self, _: &Context) -> Option<(Tone, String)> {
        let Some(one_path) = &self.job.outcome()?.as_ref().ok()?.one_path else {
            return Some((Tone::Info, "Drop or paste two icons of your own.".to_owned()));
        };
        let failing = PLATFORMS.iter().zip(&one_path.report.problems).filter(|(_, problem)| problem.is_some());
        let names: Vec<&str> = failing.map(|((_, name), _)| *name).collect();
        (!names.is_empty()).then(|| (Tone::Warning, format!("As written, they do not morph in {}.", names.join(", "))))
    }

    fn interact(&self, ui: &mut Ui, rect: Rect, _: f64, framing: Framing) -> Vec<Request> {
        let Cards { toolbar, details, .. } = self.cards(rect, framing);
        let mut requests = self.toolbar_ui(ui, toolbar);
        let (Some(Ok(prepared)), Some(cards)) = (self.job.outcome(), details) else { return requests };
        if !framing.is_paired && prepared.one_path.is_none() {
            requests.extend(parts::list_ui(ui, cards.beside, &prepared.stack, self.settings.is_automatic()));
        } else if !framing.is_paired && ui.interact(cards.beside, Id::unique("as written"), Sense::CLICK).clicked() {
            requests.push(Request::Touch(Touch::Toggle));
        }
        let plot = self.plot(cards.progress);
        requests.extend(charts::scrub(&ui.interact(plot.rect, Id::unique("morph plot"), Sense::DRAG), &plot));
        for (index, (cell, secs)) in self.frames(cards.filmstrip).into_iter().enumerate() {
            let response = ui
                .interact(cell, Id::unique(("morph frame", index)), Sense::CLICK)
                .on_hover_cursor(CursorIcon::PointingHand);
            if response.clicked() {
                requests.push(Request::Scrub(secs));
            }
        }
        requests
    }

    fn subject_rect(&self, _: &Ui, rect: Rect, framing: Framing) -> Option<Rect> {
        let Cards { picture, details, .. } = self.cards(rect, framing);
        Some(match (self.job.outcome(), details) {
            (Some(Ok(_)), Some(details)) if framing.is_paired => picture.union(details.beside),
            (Some(Ok(_)), _) => picture,
            _ => rect.with_min_y(picture.top()),
        })
    }

    fn interact_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) -> Vec<Request> {
        let had_menu = Popup::is_any_open(ui.ctx());
        let view = ui.interact(rect, Id::unique("morph view"), Sense::click());
        view.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Morph the other way"));
        let has_parts = !self.is_tile && !framing.is_bare && !self.settings.is_one_path();
        let painter = if has_parts { MorphPainter::of(&self.job, &self.settings, ui) } else { None };
        let pointed =
            painter.as_ref().zip(view.interact_pointer_pos().or(view.hover_pos())).and_then(|(painter, pointer)| {
                let stack = &painter.prepared.sketched;
                parts::member_at(
                    stack,
                    &self.progress_of_each(stack, secs),
                    painter.place_in(picture_area(rect, false)),
                    pointer,
                )
            });
        let is_pointer_click = view.clicked_by(egui::PointerButton::Primary) || view.secondary_clicked();
        let clicked = if is_pointer_click { pointed } else { None };
        let mut requests =
            painter.map(|painter| parts::menu_ui(ui, &view, &painter.prepared.stack, clicked)).unwrap_or_default();
        let cursor = if pointed.is_some() { CursorIcon::ContextMenu } else { CursorIcon::PointingHand };
        let is_toggled = view.on_hover_cursor(cursor).clicked() && clicked.is_none() && !had_menu;
        if is_toggled {
            requests.push(Request::Touch(Touch::Toggle));
        }
        requests
    }

    fn paint_subject(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        let palette = Palette::of(ui);
        let Some(painter) = MorphPainter::of(&self.job, &self.settings, ui) else {
            card(ui.painter(), rect, "Morph", palette);
            return region(ui, rect.shrink2(egui::vec2(14.0, 40.0)), Layout::top_down(Align::Min), |ui| {
                if let Some(Err(error)) = self.job.outcome() {
                    notice(ui, Tone::Error, &format!("{error}."), |_| ());
                } else {
                    hint(ui, "Preparing the shapes…");
                    ui.ctx().request_repaint_after_secs(0.03);
                }
            });
        };
        let progress = self.progress_of_each(&painter.prepared.stack, secs);
        let (title, verdict) = self.heading(&painter, framing);
        let has_trail = self.settings.onion_skin && !framing.is_bare && self.settings.is_one_path() && secs.is_finite();
        let earlier =
            [6.0, 4.0, 2.0].map(|frames| secs - frames / self.fps).into_iter().filter(|secs| has_trail && *secs >= 0.0);
        let trail: Vec<f64> =
            earlier.map(|secs| self.progress(secs)).filter(|it| (it - progress[0]).abs() > 0.004).collect();
        let area = painter.card(ui, rect, title, (verdict, painter.background.palette().series[0]));
        painter.paint_large(ui, area, &progress, &trail, parts::picked(ui).filter(|member| *member < progress.len()));
        painter.paint_points(ui, rect, area, progress[0], self.settings.points && !framing.is_bare);
        if let Some(response) = ui.ctx().read_response(Id::unique("morph view")) {
            ui.painter().focus_ring(&response, response.rect, size::CARD_RADIUS, palette);
        }
    }

    fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64, framing: Framing) {
        let Some(cards) = self.cards(rect, framing).details else { return };
        let palette = Palette::of(ui);
        let Some(painter) = MorphPainter::of(&self.job, &self.settings, ui) else { return };
        let cell = |(rect, secs)| Cell { rect, secs, progress: self.progress_of_each(&painter.prepared.stack, secs) };
        painter.paint_filmstrip(
            ui,
            cards.filmstrip,
            &self.frames(cards.filmstrip).into_iter().map(cell).collect::<Vec<_>>(),
        );
        card(ui.painter(), cards.progress, "Progress", palette);
        charts::progress_plot(
            ui.painter(),
            &self.plot(cards.progress),
            self.outline.shares(self.distance),
            secs,
            palette,
        );
        if let Some(one_path) = &painter.prepared.one_path {
            if !framing.is_paired {
                painter.paint_as_written(ui, cards.beside, one_path, self.progress(secs));
            }
            verdicts::check_ui(ui, cards.check, &painter, one_path);
        }
    }
}
