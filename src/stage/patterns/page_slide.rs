//! The `page-slide` stage.

use egui::{Align2, Color32, pos2, vec2};

use super::parts::{Device, Facts, Form, Graph, Mock, PHONE, PLACES, Series, Toolbar, area, place};
use super::scene::stage;
use super::stored::stored_in;
use super::view::View;
use crate::motion::Action;
use crate::sim::pattern::page_slide::{Layers, PageSlide, Settings};
use crate::sim::pattern::parts::Release;
use crate::stage::{Stage, Touch};
use crate::ui::{Icon, Pen, Type};

pub static STAGE: Stage =
    stage::<PageSlide>(Icon::PanelRightOpen, "Page push", "An iOS push, and the drag that takes it back");

stored_in!(PageSlide, page_slide, "Page slide component");

const BAR_BOTTOM: f32 = 96.0;
const CLOSE: Touch = Touch::Act(Action::Close, 0);

fn draw_detail(mock: &Mock, pen: &Pen, row: usize) {
    // Wide enough that overshoot does not uncover the other edge.
    let page = PHONE.with_max_x(2.0 * PHONE.right());
    pen.shadow(page, 0.0, 30.0, mock.palette.shadow);
    pen.rect(page, 0.0, mock.palette.canvas);
    if mock.own_page(pen, mock.own.image(0)) {
        return;
    }
    Mock::picture(pen, area(16.0, 112.0, 328.0, 280.0), 18.0, row);
    mock.caption(pen, pos2(20.0, 436.0), place(row), 22.0);
    let words = "A steady climb through open country, with water at the halfway hut and a long view from the top.";
    pen.paragraph(pos2(20.0, 480.0), 320.0, words, Type::Plain(16.0), mock.palette.text);
    for (index, figure) in [("420 m", "Climb"), ("2½ h", "Time"), ("Easy", "Grade")].into_iter().enumerate() {
        let tile = area(16.0 + 112.0 * index as f32, 572.0, 104.0, 72.0);
        pen.rect(tile, 14.0, mock.surface);
        mock.caption(pen, tile.left_center() + vec2(14.0, 0.0), figure, 17.0);
    }
}

fn draw_bar(mock: &Mock, pen: &Pen, layers: &Layers, row: usize) {
    let palette = mock.palette;
    let moved = |[x, opacity]: [f64; 2]| pen.shifted(x, 0.0).faded(opacity);
    pen.rect(PHONE.with_max_y(BAR_BOTTOM), 0.0, mock.surface);
    pen.line([pos2(0.0, BAR_BOTTOM), pos2(PHONE.right(), BAR_BOTTOM)], palette.hover);
    for (layer, title) in [(layers.old_title, "Walks"), (layers.title, place(row).0)] {
        moved(layer).text(pos2(180.0, 70.0), Align2::CENTER_CENTER, title, Type::Bold(17.0), palette.strong);
    }
    moved(layers.buttons).icon(pos2(24.0, 70.0), Icon::ChevronLeft, 26.0, palette.accent);
    moved(layers.buttons).text(pos2(36.0, 70.0), Align2::LEFT_CENTER, "Walks", Type::Plain(16.0), palette.accent);
    moved(layers.buttons).icon(pos2(330.0, 70.0), Icon::Share, 21.0, palette.accent);
}

impl PageSlide {
    fn draw_rows(&self, mock: &Mock, pen: &Pen, is_uncovered: bool, secs: f64) {
        for (index, (name, _)) in PLACES.into_iter().enumerate() {
            let rect = area(16.0, 110.0 + 81.0 * index as f32, 328.0, 72.0);
            if is_uncovered {
                mock.row(pen, rect, index);
                pen.icon(rect.right_center() - vec2(22.0, 0.0), Icon::ChevronRight, 18.0, mock.palette.subdued);
            }
            if !self.is_open(secs) {
                mock.clickable(pen, rect, name, Touch::Goto(index as f64));
            }
        }
    }
}

impl View for PageSlide {
    const NAME: &'static str = "page-slide";
    const DEVICE: Device = Device::Phone;

    fn form(form: &mut Form<'_>, settings: &mut Settings) {
        form.number(("distance", "Distance"), "%", 0.0..=100.0, &mut settings.distance);
        form.number(("speed", "Speed"), "/ms", 0.0..=2.0, &mut settings.speed);
        form.section("The page beneath");
        form.number(("parallax", "Rate"), "", 0.0..=1.0, &mut settings.parallax);
        form.number(("brightness", "Brightness"), "", 0.0..=1.0, &mut settings.brightness);
    }

    fn toolbar(&self, bar: &mut Toolbar<'_>, secs: f64) {
        bar.button(Icon::ArrowRight, "Open the page", (!self.is_open(secs)).then_some(Touch::Toggle));
        bar.button(Icon::ArrowLeft, "Go back", self.is_open(secs).then_some(CLOSE));
    }

    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let (layers, row) = (self.layers(secs), self.row.at(secs) as usize);
        let beneath = pen.shifted(layers.beneath_x, 0.0);
        // The user's screens have bars of their own.
        let has_bar = mock.own.screen.is_none() && mock.own.image(0).is_none();
        if !mock.own_page(&beneath, mock.own.screen.as_ref()) {
            if !has_bar {
                mock.title(&beneath, "Walks");
            }
            self.draw_rows(mock, &beneath, layers.page_x != 0.0, secs);
        } else if !self.is_open(secs) {
            mock.clickable(&beneath, PHONE, "Your screen", Touch::Toggle);
        }
        pen.faded(1.0 - layers.brightness).flood(Color32::BLACK);
        if self.is_open(secs) || self.covered.is_moving(secs) {
            draw_detail(mock, &pen.shifted(layers.page_x, 0.0), row);
        }
        if has_bar {
            draw_bar(mock, pen, &layers, row);
        }
        if self.is_open(secs) {
            mock.grip(pen, PHONE.with_min_y(BAR_BOTTOM), "Page to drag back");
            mock.clickable(pen, area(8.0, 50.0, 84.0, 40.0), "Back", CLOSE);
        }
        if Release::is_dragging(&self.releases, secs) {
            let x = self.thresholds().distance as f32;
            mock.guide(pen, [pos2(x, BAR_BOTTOM + 22.0), pos2(x, PHONE.bottom())], "closes");
        }
    }

    fn graph(&self) -> Graph<'_> {
        let width = f64::from(PHONE.width());
        Graph {
            scale: [width, width - 1.0],
            levels: vec![width - self.thresholds().distance],
            ..Graph::new("Page position, px", vec![Series::named("", &self.covered, 0.0)])
        }
    }

    fn facts(&self, facts: &mut Facts<'_>, secs: f64) {
        let layers = self.layers(secs);
        facts.heading("The page beneath");
        facts.row("Moved", &format!("{:.0} px", layers.beneath_x.abs()));
        facts.row("Brightness", &format!("{:.2}", layers.brightness));
        facts.heading("Last release");
        facts.release(self.thresholds(), &self.releases, secs);
    }
}
