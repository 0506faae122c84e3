//! The pictures of a morph: large, as a filmstrip, each end alone, and as it was written.

use egui::{Align2, Color32, Id, Rect, Stroke, StrokeKind, Ui, pos2, vec2};
use kurbo::{Affine, BezPath, Point};

use super::background::Background;
use super::job::{MAX_SKETCHED_SEGMENTS, OnePath, Preparation, Prepared};
use crate::document::MorphSettings;
use crate::geometry::path_data;
use crate::sim::morph::stack::Stack;
use crate::text::number::duration;
use crate::ui::{Backdrop, Canvas, Icon, Paint, Palette, Type, colour_of, raster, size, to_point, to_pos};

pub struct MorphPainter<'a> {
    pub prepared: &'a Prepared,
    pub background: Background,
    /// Tells one preparation from the next, so that cached pictures are drawn again.
    pub serial: usize,
}

/// One frame of the filmstrip.
pub struct Cell {
    pub rect: Rect,
    pub secs: f64,
    /// Of each member.
    pub progress: Vec<f64>,
}

/// Centres `bounds` in `rect`, filling `share` of it.
pub fn placement(bounds: kurbo::Rect, rect: Rect, share: f64) -> Affine {
    let scale = share
        * (f64::from(rect.width()) / bounds.width().max(1e-9))
            .min(f64::from(rect.height()) / bounds.height().max(1e-9));
    Affine::translate(to_point(rect.center()).to_vec2())
        * Affine::scale(scale.max(1e-12))
        * Affine::translate(-bounds.center().to_vec2())
}

/// Notes, for this pass only, which subpath the settings panel is editing.
pub fn select_subpath(ui: &Ui, index: usize) {
    let pass = ui.ctx().cumulative_pass_nr();
    ui.data_mut(|data| data.insert_temp(Id::unique("selected subpath"), (pass, index)));
}

fn selected_subpath(ui: &Ui) -> Option<usize> {
    let (pass, index): (u64, usize) = ui.data(|data| data.get_temp(Id::unique("selected subpath")))?;
    (pass == ui.ctx().cumulative_pass_nr()).then_some(index)
}

/// The part of a card that its picture goes in.
pub fn picture_area(card: Rect, has_title: bool) -> Rect {
    let body = card.with_min_y(card.top() + if has_title { 28.0 } else { 0.0 }).shrink(3.0);
    Rect::from_center_size(body.center(), vec2(body.width().min(body.height() * 1.6), body.height()))
}

impl<'a> MorphPainter<'a> {
    /// `None` until the shapes are ready, or if they cannot be read.
    pub fn of(job: &'a Preparation, settings: &MorphSettings, ui: &Ui) -> Option<Self> {
        let prepared = job.outcome()?.as_ref().ok()?;
        let chosen =
            settings.backdrop.as_ref().map(|colour| Background(colour_of(colour.mix(colour, 0.0)).to_opaque()));
        Some(Self {
            prepared,
            background: chosen.unwrap_or(prepared.backgrounds[usize::from(ui.visuals().dark_mode)]),
            serial: job.serial,
        })
    }

    /// Starts a card on the backdrop, with a verdict on the right, and gives the area of its picture.
    pub fn card(&self, ui: &Ui, rect: Rect, title: &str, (verdict, colour): (&str, Color32)) -> Rect {
        let painter = ui.painter();
        let row = Rect::from_min_size(rect.min + vec2(size::PADDING, 8.0), vec2(rect.width() - 24.0, 18.0));
        if Backdrop::for_cards(ui.ctx()).is_none() {
            painter.rect(
                rect,
                size::CARD_RADIUS,
                self.background.0,
                Stroke::new(1.0, Palette::of(ui).line),
                StrokeKind::Inside,
            );
        }
        let written = painter.label_within(row, title, Type::Strong, self.background.palette().text);
        let width = painter.width_of(verdict, Type::Small).min(row.right() - written.right() - 8.0);
        painter.label_within(row.with_min_x(row.right() - width - 1.0), verdict, Type::Small, colour);
        picture_area(rect, !title.is_empty())
    }

    pub fn place_in(&self, area: Rect) -> Affine {
        placement(self.prepared.bounds, area, 0.78)
    }

    /// What a picture at these progresses depends on.
    fn content(&self, progress: impl IntoIterator<Item = f64>) -> (usize, Background, Vec<u64>) {
        (self.serial, self.background, progress.into_iter().map(f64::to_bits).collect())
    }

    fn draw(
        &self,
        canvas: &mut Canvas,
        stack: &Stack,
        progress_of: impl Fn(usize) -> f64,
        strength_of: impl Fn(usize) -> f32,
    ) {
        for mark in stack.marks(progress_of) {
            self.background.draw(canvas, &mark, &mark.path, strength_of(mark.member));
        }
    }

    /// Another path, in the paint that the one path has at `t`.
    pub fn draw_instead(&self, canvas: &mut Canvas, path: &BezPath, t: f64, strength: f32) {
        for mark in self.prepared.sketched.marks(|_| t) {
            self.background.draw(canvas, &mark, path, strength);
        }
    }

    /// What react-spring hands to the browser, and what the browser makes of it.
    pub fn paint_as_written(&self, ui: &Ui, rect: Rect, one_path: &OnePath, t: f64) {
        let (palette, OnePath { report, written, blender, .. }) = (self.background.palette(), one_path);
        let verdict = match (&report.problems[0], blender) {
            (None, _) => ("react-spring morphs it", palette.series[0]),
            (_, None) => ("react-spring throws", palette.danger),
            _ => ("what react-spring draws", palette.warning),
        };
        let area = self.card(ui, rect, "As written", verdict);
        let Some((paths, bounds)) = written else {
            ui.painter().label(
                area.center(),
                Align2::CENTER_CENTER,
                "Too long to play as written",
                Type::Small,
                palette.subdued,
            );
            return;
        };
        let t = if blender.is_some() { t } else { 0.0 };
        raster(ui, "as written", area, self.content([t]), |canvas| {
            canvas.place(placement(*bounds, area, 0.78));
            match blender {
                Some(blender) => {
                    // Misread numbers can be any size, and the rasteriser should not chase them.
                    let reach = bounds.inflate(20.0 * bounds.width(), 20.0 * bounds.height());
                    let mut commands = path_data::parse_until_error(&blender.frame(t)).0;
                    commands.truncate(
                        commands.iter().position(|command| !reach.contains(command.end)).unwrap_or(commands.len()),
                    );
                    self.draw_instead(canvas, &path_data::outline(&commands), t, 1.0);
                }
                None => self.draw_instead(canvas, &paths[0], 0.0, 0.3),
            }
        });
        if blender.is_none() {
            let text = "Arity error: nothing moves";
            let pill =
                Rect::from_center_size(area.center(), vec2(ui.painter().width_of(text, Type::Body) + 42.0, 28.0));
            ui.painter().glow(pill, 14.0, palette.shadow);
            ui.painter().rect_filled(pill, 14.0, palette.panel);
            ui.painter().icon(pill.left_center() + vec2(17.0, 0.0), Icon::CircleAlert, 14.0, palette.danger);
            ui.painter().label(
                pill.left_center() + vec2(30.0, 0.0),
                Align2::LEFT_CENTER,
                text,
                Type::Body,
                palette.strong,
            );
        }
    }

    /// `progress` is each member's, and `trail` that of earlier frames, oldest first. A `picked` member stands out.
    pub fn paint_large(&self, ui: &Ui, area: Rect, progress: &[f64], trail: &[f64], picked: Option<usize>) {
        let content = (self.content(progress.iter().chain(trail).copied()), picked);
        raster(ui, ("morph", ui.scope_id()), area, content, |canvas| {
            canvas.place(self.place_in(area));
            for (age, earlier) in trail.iter().rev().enumerate() {
                self.draw(canvas, &self.prepared.sketched, |_| *earlier, |_| 0.2 - 0.05 * age as f32);
            }
            let strength_of = |member: usize| if picked.is_none_or(|picked| picked == member) { 1.0 } else { 0.18 };
            self.draw(canvas, &self.prepared.drawn, |member| progress[member], strength_of);
            // A picked member that has gone, or has yet to come, is shown faintly where it belongs.
            let is_absent =
                |member: &usize| self.prepared.drawn.marks(|it| progress[it]).all(|mark| mark.member != *member);
            if let Some(member) = picked.filter(is_absent) {
                let end = f64::from(self.prepared.stack.members[member].shows_in()[1]);
                self.draw(canvas, &self.prepared.drawn, |_| end, |other| if other == member { 0.6 } else { 0.0 });
            }
        });
    }

    /// The points of one path, and the lines that they travel along.
    pub fn paint_points(&self, ui: &Ui, rect: Rect, area: Rect, t: f64, shows_points: bool) {
        let Some(OnePath { sketched, .. }) = &self.prepared.one_path else { return };
        let (palette, place) = (self.background.palette(), self.place_in(area));
        let (painter, selected) = (ui.painter().with_clip_rect(rect.shrink(2.0)), selected_subpath(ui));
        for part in
            sketched.parts.iter().filter(|part| shows_points || (selected.is_some() && part.subpaths[0] == selected))
        {
            let ink = palette.strong.gamma_multiply(if selected.is_none_or(|_| part.subpaths[0] == selected) {
                1.0
            } else {
                0.4
            });
            let at = |[a, b]: [Point; 2], t: f64| to_pos(place * a.lerp(b, t));
            for ends in part.vertices() {
                painter.line_segment([at(ends, 0.0), at(ends, 1.0)], Stroke::new(1.0, ink.gamma_multiply(0.4)));
                painter.circle(at(ends, t), 2.4, ink, Stroke::new(1.0, palette.card));
            }
            // The start point, and an arrow for the way the outline runs from it.
            if let [start, next, ..] = part.vertices().take(2).map(|ends| at(ends, t)).collect::<Vec<_>>()[..] {
                painter.arrow(start, (next - start).normalized() * 20.0, Stroke::new(1.5, palette.series[1]));
                painter.circle(start, 4.5, palette.series[1], Stroke::new(1.5, palette.card));
            }
        }
    }

    pub fn paint_filmstrip(&self, ui: &Ui, rect: Rect, cells: &[Cell]) {
        self.card(ui, rect, "Filmstrip", ("", Color32::TRANSPARENT));
        let id = Id::unique("filmstrip content");
        let mut content = self.content(cells.iter().flat_map(|cell| cell.progress.iter().copied()));
        // Detailed art waits for the end of a drag.
        let waits =
            self.prepared.stack.segment_count() > MAX_SKETCHED_SEGMENTS && ui.input(|input| input.pointer.any_down());
        match ui.data(|data| data.get_temp::<(usize, Background, Vec<u64>)>(id)) {
            Some(shown) if waits && (shown.0, shown.1) == (content.0, content.1) => content = shown,
            _ => {
                ui.data_mut(|data| data.insert_temp(id, content.clone()));
            }
        }
        raster(ui, "filmstrip", rect.with_min_y(rect.top() + 24.0).shrink(2.0), content, |canvas| {
            for Cell { rect, progress, .. } in cells {
                canvas.place(placement(self.prepared.bounds, rect.with_max_y(rect.bottom() - 18.0), 0.86));
                self.draw(canvas, &self.prepared.sketched, |member| progress[member].clamp(-0.6, 1.6), |_| 1.0);
            }
        });
        for Cell { rect, secs, .. } in cells {
            let text = if rect.width() < 46.0 { format!("{:.0}", secs * 1000.0) } else { duration(*secs) };
            let at = pos2(rect.center().x, rect.bottom() - 10.0);
            ui.painter().label(at, Align2::CENTER_CENTER, text, Type::Small, self.background.palette().subdued);
        }
    }

    /// One end alone. The subpaths of one path are numbered.
    pub fn paint_end(&self, ui: &Ui, rect: Rect, side: usize) {
        let (palette, t, place) = (Palette::of(ui), side as f64, placement(self.prepared.bounds, rect, 0.86));
        ui.painter().rect_filled(rect, size::RADIUS, self.background.0);
        raster(ui, ("end", side), rect, self.content([t]), |canvas| {
            canvas.place(place);
            self.draw(canvas, &self.prepared.sketched, |_| t, |_| 1.0);
        });
        let Some(OnePath { sketched, .. }) = &self.prepared.one_path else { return };
        if sketched.parts.len() <= 1 {
            return;
        }
        let numbered =
            sketched.parts.iter().filter_map(|part| Some((part.subpaths[side]?, part.vertices().next()?[side])));
        for (index, start) in numbered.take(24) {
            let centre = rect.shrink(7.0).clamp(to_pos(place * start));
            ui.painter().circle_filled(centre, 7.0, palette.panel.gamma_multiply(0.9));
            ui.painter().label(centre, Align2::CENTER_CENTER, index + 1, Type::Small, palette.strong);
        }
    }
}
