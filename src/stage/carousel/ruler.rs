//! The ruler: each platform's snap points and its last release, under a strip where offsets are edited.

use egui::{
    Align2, Color32, CursorIcon, Id, Key, Painter, Pos2, Rangef, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo,
    pos2, vec2,
};

use super::model::{Carousel, colour, edit};
use crate::sim::scroll::{ListLibrary, Platform, Rule, Run};
use crate::stage::{Request, charts};
use crate::text::number::{brief, round_to};
use crate::ui::{Axis, Paint, Palette, Plot, Tip, Type, card};

/// The most of a long list that is shown at once, in strides or viewports, whichever is longer.
const MAX_SHOWN_STRIDES: f64 = 12.0;
const ESTIMATE_NOTE: &str = "Apple's and Microsoft's scrolling is closed. The iPhone follows a published study of iOS 27, and \
    Windows is an estimate.";
const GRAB_RADIUS: f32 = 7.0;
/// An interval with more stops than this is not turned into offsets when one is added.
const MAX_CONVERTED_STOPS: usize = 200;

#[derive(Clone, Copy)]
enum Mark {
    Stop,
    Release,
    Projection,
    Landing,
}

impl Mark {
    fn paint(self, painter: &Painter, at: Pos2, colour: Color32, palette: &Palette) {
        let diamond =
            || [vec2(0.0, -4.5), vec2(4.5, 0.0), vec2(0.0, 4.5), vec2(-4.5, 0.0)].map(|corner| at + corner).to_vec();
        match self {
            Self::Stop => painter.vline(at.x, Rangef::point(at.y).expand(3.5), Stroke::new(1.0, palette.subdued)),
            Self::Release => painter.circle(at, 3.0, palette.card, Stroke::new(1.3, colour)),
            Self::Projection => painter.add(Shape::convex_polygon(diamond(), palette.card, Stroke::new(1.2, colour))),
            Self::Landing => painter.circle_filled(at, 3.6, colour),
        };
    }
}

pub struct Ruler<'a> {
    carousel: &'a Carousel,
    secs: f64,
    card: Rect,
    /// Over the strip and the lanes.
    plot: Plot,
}

impl<'a> Ruler<'a> {
    pub fn new(ui: &Ui, card: Rect, carousel: &'a Carousel, secs: f64) -> Self {
        let (active, scroller) = (carousel.active(ui), &carousel.first().scroller);
        let ranges = carousel.played().map(|run| run.scroller.range(run.platform));
        let [low, high] = ranges.fold([0.0_f64; 2], |all, own| [all[0].min(own[0]), all[1].max(own[1])]);
        let [low, high] = [low, high.max(scroller.max_offset()).max(scroller.viewport / 2.0)];
        let span = (high - low).min(MAX_SHOWN_STRIDES * scroller.stride().max(scroller.viewport));
        // The view turns like a page, and stays put while an offset is dragged.
        let start =
            (((active.offset_at(secs) - low) / span * 2.0 - 0.5).floor() * span / 2.0 + low).min(high - span).max(low);
        let held = ui.data(|data| data.get_temp::<(usize, f64)>(Self::grip_id()));
        let start = held.map_or(start, |(_, start)| start);
        let rect = Rect::from_min_max(card.min + vec2(76.0, 29.0), card.max - vec2(62.0, 20.0));
        Self {
            carousel,
            secs,
            card,
            plot: Plot {
                rect,
                x: Axis { min: start, max: start + span },
                y: Axis::up_to(carousel.platforms.len() as f64 + 1.0),
            },
        }
    }

    /// Keys the index of the offset that is being dragged, and where the view started when the drag began.
    fn grip_id() -> Id {
        Id::unique("held offset")
    }

    /// Row 0 is the strip.
    fn at(&self, offset: f64, row: usize) -> Pos2 {
        let point = self.plot.screen_from(offset, self.plot.y.max - 0.5 - row as f64);
        pos2(self.plot.rect.x_range().expand(6.0).clamp(point.x), point.y)
    }

    fn is_shown(&self, offset: f64) -> bool {
        (self.plot.x.min - 1e-6..=self.plot.x.max + 1e-6).contains(&offset)
    }

    /// The offset under the pointer: a card's own if one is near, or else a round one.
    fn offset_under(&self, pointer: Pos2) -> f64 {
        let (scroller, raw) = (&self.carousel.runs[0].scroller, self.plot.value_from(pointer)[0]);
        let of_card = round_to((raw / scroller.stride()).round() * scroller.stride(), 4);
        if (self.at(of_card, 0).x - pointer.x).abs() < 4.0 { of_card } else { raw.round() }
            .clamp(0.0, round_to(scroller.max_offset(), 4))
    }

    fn handle_under(&self, pointer: Pos2) -> Option<usize> {
        let offsets = self.carousel.runs[0]
            .scroller
            .snap_to_offsets
            .iter()
            .enumerate()
            .filter(|(_, offset)| self.is_shown(**offset));
        let near = offsets
            .map(|(index, offset)| (index, (self.at(*offset, 0).x - pointer.x).abs()))
            .filter(|(_, distance)| *distance < GRAB_RADIUS);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    fn id() -> Id {
        Id::unique("carousel ruler")
    }

    /// Whether any phone that is shown heeds `snapToOffsets`.
    fn has_offsets(&self) -> bool {
        self.carousel.settings.library == ListLibrary::ScrollView && self.carousel.platforms != [Platform::Embla]
    }

    pub fn interact(&self, ui: &Ui) -> Option<Request> {
        if !self.has_offsets() {
            return None;
        }
        let strip = Rect::from_x_y_ranges(
            self.plot.rect.x_range().expand(GRAB_RADIUS),
            Rangef::point(self.at(0.0, 0).y).expand(9.0),
        );
        let response = ui.interact(strip, Self::id(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Snap offsets"));
        let response = response.tip(
            "Click to add an offset, and drag one to move it. Right-click it, or press Delete over it, to remove it.",
        );
        let held = ui.data(|data| data.get_temp::<(usize, f64)>(Self::grip_id()));
        if held.is_some() && !response.dragged() {
            ui.data_mut(|data| data.remove::<(usize, f64)>(Self::grip_id()));
            return Some(edit(|settings| {
                settings.scroller.snap_to_offsets.sort_by(f64::total_cmp);
                settings.scroller.snap_to_offsets.dedup();
            }));
        }
        let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
        let (offset, handle) = (self.offset_under(pointer), self.handle_under(pointer));
        ui.ctx().set_cursor_icon(if held.is_some() || handle.is_some() {
            CursorIcon::ResizeHorizontal
        } else {
            CursorIcon::Copy
        });
        let is_deleting = !ui.ctx().text_edit_focused()
            && ui.input(|input| input.key_pressed(Key::Delete) || input.key_pressed(Key::Backspace));
        match (held, handle) {
            (Some((index, _)), _) => Some(edit(move |settings| {
                if let Some(dragged) = settings.scroller.snap_to_offsets.get_mut(index) {
                    *dragged = offset;
                }
            })),
            _ if response.drag_started() => {
                let index = self.handle_under(ui.input(|input| input.pointer.press_origin())?)?;
                ui.data_mut(|data| data.insert_temp(Self::grip_id(), (index, self.plot.x.min)));
                None
            }
            (_, Some(index)) if response.secondary_clicked() || is_deleting => Some(edit(move |settings| {
                settings.scroller.snap_to_offsets.remove(index);
            })),
            (_, None) if response.clicked() => Some(self.add(offset)),
            _ => None,
        }
    }

    /// Offsets override an interval, so its stops are carried over.
    fn add(&self, offset: f64) -> Request {
        let run = &self.carousel.runs[0];
        let (stops, is_cut) = run.stops([0.0, run.scroller.max_offset()], MAX_CONVERTED_STOPS);
        edit(move |settings| {
            let scroller = &mut settings.scroller;
            if scroller.rule() != Rule::Offsets {
                scroller.snap_to_offsets =
                    if is_cut { Vec::new() } else { stops.into_iter().map(|stop| round_to(stop, 4)).collect() };
                scroller.snap_to_interval = None;
                scroller.snap_to_alignment = None;
                scroller.paging_enabled = false;
            }
            let index = scroller
                .snap_to_offsets
                .iter()
                .position(|other| *other >= offset)
                .unwrap_or(scroller.snap_to_offsets.len());
            if scroller.snap_to_offsets.get(index) != Some(&offset)
                && scroller.snap_to_offsets.len() < crate::sim::scroll::Scroller::MAX_OFFSETS
            {
                scroller.snap_to_offsets.insert(index, offset);
            }
        })
    }

    pub fn paint(&self, ui: &Ui) {
        let (painter, palette) = (ui.painter(), Palette::of(ui));
        card(painter, self.card, "Ruler", palette);
        let mut right = pos2(self.card.right() - 12.0, self.card.top() + 17.0);
        let legend = painter.label(right, Align2::RIGHT_CENTER, "≈ not measured", Type::Small, palette.subdued);
        ui.interact(legend, Id::unique("carousel basis"), Sense::hover()).tip(ESTIMATE_NOTE);
        right.x = legend.left() - 12.0;
        for (mark, label) in [
            (Mark::Landing, "landing"),
            (Mark::Projection, "unsnapped"),
            (Mark::Release, "release"),
            (Mark::Stop, "snap point"),
        ] {
            right.x = painter.label(right, Align2::RIGHT_CENTER, label, Type::Small, palette.subdued).left() - 8.0;
            mark.paint(painter, right, palette.text, palette);
            right.x -= 15.0;
        }
        self.plot.x_labels(painter, palette, |offset| brief(round_to(offset, 3)).replace('-', "−"));
        for (run, row) in self.carousel.played().zip(1..) {
            self.paint_lane(painter, run, row, palette);
        }
        self.paint_strip(ui, palette);
    }

    fn paint_strip(&self, ui: &Ui, palette: &Palette) {
        let (painter, scroller) = (ui.painter(), &self.carousel.runs[0].scroller);
        let offsets = if self.has_offsets() { &scroller.snap_to_offsets[..] } else { &[] };
        let title = if self.has_offsets() { "Offsets" } else { "Cards" };
        let middle = self.at(0.0, 0).y;
        let band = Rect::from_x_y_ranges(self.plot.rect.x_range(), Rangef::point(middle).expand(5.0));
        painter.label(pos2(self.card.left() + 12.0, middle), Align2::LEFT_CENTER, title, Type::Small, palette.text);
        let [first, last] = [self.plot.x.min, self.plot.x.max]
            .map(|offset| ((offset - scroller.padding_start) / scroller.stride()) as u32);
        if last - first > 120 {
            painter.rect_filled(band, 3.0, palette.hover);
        } else {
            for index in first..scroller.item_count.min(last.saturating_add(1)) {
                let start = scroller.padding_start + f64::from(index) * scroller.stride();
                let block = Rect::from_x_y_ranges(
                    self.at(start, 0).x + 0.5..=self.at(start + scroller.item_size, 0).x - 0.5,
                    band.y_range(),
                );
                painter.rect_filled(block.intersect(band), 3.0, palette.hover);
            }
        }
        let mut last_x = f32::MIN;
        for at in offsets.iter().filter(|offset| self.is_shown(**offset)).map(|offset| self.at(*offset, 0)) {
            if (at.x - last_x).abs() >= 2.0 {
                painter.rect_filled(Rect::from_center_size(at, vec2(6.0, 15.0)), 3.0, palette.accent);
                last_x = at.x;
            }
        }
        let response = ui.ctx().read_response(Self::id());
        if let Some(pointer) = response.and_then(|response| response.interact_pointer_pos().or(response.hover_pos())) {
            let offset = self
                .handle_under(pointer)
                .map_or_else(|| self.offset_under(pointer), |index| scroller.snap_to_offsets[index]);
            let at = self.at(offset, 0);
            painter.vline(at.x, self.plot.rect.y_range(), Stroke::new(1.0, palette.accent));
            charts::tag(painter, at + vec2(10.0, 0.0), Align2::LEFT_CENTER, &brief(offset), palette.strong, palette);
        }
    }

    fn paint_lane(&self, painter: &Painter, run: &Run, row: usize, palette: &Palette) {
        let colour = colour(run.platform, palette);
        let middle = self.at(0.0, row).y;
        painter.label(
            pos2(self.card.left() + 12.0, middle),
            Align2::LEFT_CENTER,
            run.platform.title(),
            Type::Small,
            colour,
        );
        let (stops, is_dense) =
            run.stops([self.plot.x.min, self.plot.x.max], (self.plot.rect.width() / 3.0).max(1.0) as usize);
        painter.hline(
            self.plot.rect.x_range(),
            middle,
            if is_dense { Stroke::new(7.0, palette.hover) } else { Stroke::new(1.0, palette.line) },
        );
        if !is_dense {
            for stop in stops {
                Mark::Stop.paint(painter, self.at(stop, row), colour, palette);
            }
        }
        let now = self.at(run.offset_at(self.secs), row);
        painter.rect_filled(Rect::from_center_size(now, vec2(16.0, 10.0)), 5.0, colour.gamma_multiply(0.28));
        let fling = run.fling_at(self.secs);
        if let Some(fling) = fling {
            let [release, projection, landing] =
                [fling.release.offset, fling.landing.projected, fling.landing.rest].map(|offset| self.at(offset, row));
            painter.line_segment([release, landing], Stroke::new(1.5, colour.gamma_multiply(0.7)));
            for (mark, at) in [(Mark::Projection, projection), (Mark::Release, release), (Mark::Landing, landing)] {
                mark.paint(painter, at, colour, palette);
            }
        }
        let sign = if fling.is_some() && run.estimated().contains(&"restOffset") { "≈ " } else { "" };
        let rest = fling.map_or_else(|| run.heading_at(self.secs), |fling| fling.landing.rest);
        let figure = if rest.abs() < 1e5 { brief(rest.round()).replace('-', "−") } else { charts::compact(rest) };
        painter.label(
            pos2(self.card.right() - 10.0, middle),
            Align2::RIGHT_CENTER,
            format!("{sign}{figure}"),
            Type::Small,
            palette.strong,
        );
    }
}
