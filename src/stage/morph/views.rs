//! The pictures of a morph: as written, repaired, as a filmstrip, and each end alone.

use egui::{Align2, Color32, Id, Rect, Stroke, Ui, pos2, vec2};
use kurbo::{Affine, BezPath, Point};

use super::job::Prepared;
use crate::export::morph::Look;
use crate::morph::{FillRule, Morph, Paint as Ink, Pen, data};
use crate::stage::Framing;
use crate::text::number::duration;
use crate::ui::{Canvas, Icon, Paint, Palette, Type, card, colour_of, raster, to_point, to_pos};

pub struct Painter<'a> {
    pub prepared: &'a Prepared,
    pub look: Look,
    pub serial: usize,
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

/// The subpath that the settings are editing, for as long as they are on show.
pub fn select_subpath(ui: &Ui, index: usize) {
    let pass = ui.ctx().cumulative_pass_nr();
    ui.data_mut(|data| data.insert_temp(Id::unique("selected subpath"), (pass, index)));
}

fn selected_subpath(ui: &Ui) -> Option<usize> {
    let (pass, index): (u64, usize) = ui.data(|data| data.get_temp(Id::unique("selected subpath")))?;
    (pass == ui.ctx().cumulative_pass_nr()).then_some(index)
}

/// Starts a card with a verdict on the right, and gives the square that its picture goes in.
fn view_card(ui: &Ui, rect: Rect, title: &str, (verdict, colour): (&str, Color32)) -> Rect {
    let title = card(ui.painter(), rect, title, Palette::of(ui));
    let width = ui.painter().width_of(verdict, Type::Small).min(rect.right() - title.right() - 20.0);
    ui.painter().label_within(
        title.with_max_x(rect.right() - 11.0).with_min_x(rect.right() - 12.0 - width),
        verdict,
        Type::Small,
        colour,
    );
    let body = rect.with_min_y(rect.top() + 28.0).shrink(3.0);
    Rect::from_center_size(body.center(), vec2(body.width().min(body.height() * 1.2), body.height()))
}

impl Painter<'_> {
    pub fn colour_at(&self, t: f64) -> Color32 {
        colour_of(self.look.colours[0].mix(&self.look.colours[1], t.clamp(0.0, 1.0)))
    }

    /// What a picture at progress `t` depends on.
    fn content(&self, t: f64) -> impl std::hash::Hash + std::fmt::Debug + use<> {
        (self.serial, t.to_bits(), self.colour_at(t), self.look.outline.to_bits(), self.look.outline_colour.rgba8())
    }

    pub fn draw(&self, canvas: &mut Canvas, path: &BezPath, t: f64, colour: Color32) {
        match self.prepared.morph.paint {
            Ink::Stroke([from, to]) => canvas.stroke(
                path,
                Pen { width: (from.width + (to.width - from.width) * t).max(0.0), ..from }.stroke(),
                colour,
            ),
            Ink::Fill(rule) => canvas.fill(path, rule == FillRule::EvenOdd, colour),
        }
    }

    fn draw_outlined(&self, canvas: &mut Canvas, path: &BezPath, t: f64) {
        self.draw(canvas, path, t, self.colour_at(t));
        if let Some(pen) = self.look.outline_pen(&self.prepared.morph) {
            canvas.stroke(path, pen.stroke(), colour_of(self.look.outline_colour.mix(&self.look.outline_colour, 0.0)));
        }
    }

    /// What react-spring hands to the browser, and what the browser makes of it.
    pub fn written(&self, ui: &Ui, rect: Rect, t: f64) {
        let (palette, Prepared { report, written, blender, .. }) = (Palette::of(ui), self.prepared);
        let verdict = match (&report.problems[0], blender) {
            (None, _) => ("react-spring morphs it", palette.series[0]),
            (_, None) => ("react-spring throws", palette.danger),
            _ => ("what react-spring draws", palette.warning),
        };
        let area = view_card(ui, rect, "As written", verdict);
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
        raster(ui, "as written", area, self.content(t), |canvas| {
            canvas.place(placement(*bounds, area, 0.78));
            match blender {
                Some(blender) => {
                    // Misread numbers can be any size, and the rasteriser should not chase them.
                    let reach = bounds.inflate(20.0 * bounds.width(), 20.0 * bounds.height());
                    let mut commands = data::parse_until_error(&blender.frame(t)).0;
                    commands.truncate(
                        commands.iter().position(|command| !reach.contains(command.end)).unwrap_or(commands.len()),
                    );
                    self.draw_outlined(canvas, &data::outline(&commands), t);
                }
                None => self.draw(canvas, &paths[0], 0.0, self.colour_at(0.0).gamma_multiply(0.3)),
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

    /// `trail` is the progress of earlier frames, oldest first.
    pub fn repaired(
        &self,
        ui: &Ui,
        (rect, is_tile, framing): (Rect, bool, Framing),
        t: f64,
        trail: &[f64],
        shows_points: bool,
    ) {
        let (palette, Prepared { morph, drawn, sketched, bounds, .. }) = (Palette::of(ui), self.prepared);
        let verdict = if morph.is_authored { "keeps the author's points" } else { "works everywhere" };
        let (title, verdict) = match (framing.is_bare || framing.is_paired, is_tile) {
            (true, _) => ("", ""),
            (false, true) => ("Morph", ""),
            (false, false) => ("Repaired", verdict),
        };
        let area = view_card(ui, rect, title, (verdict, palette.series[0]));
        let place = placement(*bounds, area, 0.78);
        let content = (self.content(t), trail.iter().map(|t| t.to_bits()).collect::<Vec<_>>());
        raster(ui, ("repaired", framing.is_rival), area, content, |canvas| {
            canvas.place(place);
            for (age, earlier) in trail.iter().rev().enumerate() {
                self.draw(
                    canvas,
                    &sketched.path_at(*earlier),
                    *earlier,
                    self.colour_at(*earlier).gamma_multiply(0.2 - 0.05 * age as f32),
                );
            }
            self.draw_outlined(canvas, &drawn.path_at(t), t);
        });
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

    /// Each frame is its cell, its time and its progress.
    pub fn filmstrip(&self, ui: &Ui, rect: Rect, frames: &[(Rect, f64, f64)]) {
        let palette = Palette::of(ui);
        card(ui.painter(), rect, "Filmstrip", palette);
        let content: Vec<_> = frames.iter().map(|(_, _, t)| self.content(*t)).collect();
        raster(ui, "filmstrip", rect.with_min_y(rect.top() + 24.0).shrink(2.0), content, |canvas| {
            for (cell, _, t) in frames {
                canvas.place(placement(self.prepared.bounds, cell.with_max_y(cell.bottom() - 18.0), 0.86));
                self.draw_outlined(canvas, &self.prepared.sketched.path_at(t.clamp(-0.6, 1.6)), *t);
            }
        });
        for (cell, secs, _) in frames {
            let text = if cell.width() < 46.0 { format!("{:.0}", secs * 1000.0) } else { duration(*secs) };
            ui.painter().label(
                pos2(cell.center().x, cell.bottom() - 10.0),
                Align2::CENTER_CENTER,
                text,
                Type::Small,
                palette.subdued,
            );
        }
    }

    /// One end alone, with its subpaths numbered.
    pub fn end(&self, ui: &Ui, rect: Rect, side: usize) {
        let (palette, t, place) = (Palette::of(ui), side as f64, placement(self.prepared.bounds, rect, 0.86));
        let sketched: &Morph = &self.prepared.sketched;
        raster(ui, ("end", side), rect, self.content(t), |canvas| {
            canvas.place(place);
            self.draw_outlined(canvas, &sketched.path_at(t), t);
        });
        let numbered =
            sketched.parts.iter().filter_map(|part| Some((part.subpaths[side]?, part.vertices().next()?[side])));
        for (index, start) in numbered.filter(|_| sketched.parts.len() > 1).take(24) {
            let centre = rect.shrink(7.0).clamp(to_pos(place * start));
            ui.painter().circle_filled(centre, 7.0, palette.panel.gamma_multiply(0.9));
            ui.painter().label(centre, Align2::CENTER_CENTER, index + 1, Type::Small, palette.strong);
        }
    }
}
