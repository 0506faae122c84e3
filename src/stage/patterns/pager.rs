//! The `pager` stage.

use egui::{Align2, Color32, Rect, pos2, vec2};

use super::parts::{Device, Facts, Form, Graph, Mock, PHONE, Series, Toolbar, area, place};
use super::scene::stage;
use super::stored::stored_in;
use super::view::View;
use crate::motion::Action;
use crate::sim::pattern::pager::{NESTED_PANES, NESTED_SPAN, NESTED_WIDTH, NESTING_PANE, Pager, Settings};
use crate::stage::{Stage, Touch};
use crate::ui::{Icon, Pen, Type};

pub static STAGE: Stage =
    stage::<Pager>(Icon::PanelsTopLeft, "Swipe tabs", "Pages to swipe between, with tabs, and a carousel inside one");

stored_in!(Pager, pager, "Pager component");

const TABS: [&str; 6] = ["Near", "Saved", "Trips", "Maps", "Notes", "Past"];
const PANES_TOP: f32 = 142.0;

impl Pager {
    fn draw_tabs(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let (width, place) = (320.0 / self.outer.panes as f32, self.outer.offset.at(secs) / self.outer.width);
        for (index, name) in TABS.into_iter().enumerate().take(self.outer.panes) {
            let tab = area(20.0 + width * index as f32, 98.0, width, 42.0);
            let nearness = (1.0 - (place - index as f64).abs()).clamp(0.0, 1.0) as f32;
            let ink = mock.palette.subdued.lerp_to_gamma(mock.palette.strong, nearness);
            pen.text(tab.center(), Align2::CENTER_CENTER, name, Type::Bold(15.0), ink);
            mock.clickable(pen, tab, &format!("{name} tab"), Touch::Goto(index as f64));
        }
        pen.line([pos2(0.0, PANES_TOP - 1.0), pos2(PHONE.right(), PANES_TOP - 1.0)], mock.palette.hover);
        let indicator = area(28.0, PANES_TOP - 4.0, width - 16.0, 3.0);
        pen.shifted(place * f64::from(width), 0.0).rect(indicator, 1.5, mock.palette.accent);
    }

    fn draw_pane(&self, mock: &Mock, pen: &Pen, pane: usize, secs: f64) {
        let [top, bottom] = NESTED_SPAN.map(|y| y as f32);
        let hero = area(20.0, top, NESTED_WIDTH as f32, bottom - top);
        if !self.is_mounted(pane, secs) {
            pen.border(hero.with_max_y(668.0), 18.0, 1.5, mock.palette.hover);
            pen.icon(pos2(180.0, 380.0), Icon::CircleDashed, 34.0, mock.palette.subdued);
            return pen.text(
                pos2(180.0, 422.0),
                Align2::CENTER_CENTER,
                "Not loaded yet",
                Type::Plain(16.0),
                mock.palette.subdued,
            );
        }
        if mock.own_page(pen, mock.own.image(pane)) {
            return;
        }
        let draw_hero = |pen: &Pen, hero: Rect, index: usize| {
            Mock::picture(pen, hero, 18.0, index);
            let corner = hero.left_bottom() + vec2(18.0, -16.0);
            pen.text(corner, Align2::LEFT_BOTTOM, place(index).0, Type::Bold(22.0), Color32::WHITE);
        };
        if self.settings.is_nested() && pane == NESTING_PANE {
            let offset = self.nested.offset.at(secs);
            for inner in 0..NESTED_PANES {
                let pen = pen.clipped(hero.expand2(vec2(20.0, 0.0))).shifted(inner as f64 * NESTED_WIDTH - offset, 0.0);
                draw_hero(&pen, hero.shrink2(vec2(5.0, 0.0)), 1 + 2 * inner);
            }
            for inner in 0..NESTED_PANES {
                let nearness = (1.0 - (offset / NESTED_WIDTH - inner as f64).abs()).clamp(0.0, 1.0) as f32;
                let ink = mock.palette.subdued.gamma_multiply(0.4).lerp_to_gamma(mock.palette.accent, nearness);
                pen.circle(pos2(166.0 + 14.0 * inner as f32, bottom + 11.0), 3.5, ink);
            }
        } else {
            draw_hero(pen, hero, 2 * pane);
        }
        for row in 0..3u8 {
            mock.row(
                pen,
                area(20.0, bottom + 22.0 + 80.0 * f32::from(row), 320.0, 70.0),
                2 * pane + 1 + usize::from(row),
            );
        }
    }
}

impl View for Pager {
    const NAME: &'static str = "pager";
    const DEVICE: Device = Device::Phone;

    fn form(form: &mut Form<'_>, settings: &mut Settings) {
        form.count(("panes", "Panes"), 2.0..=6.0, &mut settings.panes);
        if settings.pictures.images.is_empty() {
            form.switch(("nested", "Nested"), &mut settings.nested);
        }
        form.section("Release");
        form.number(("distance", "Distance"), "%", 0.0..=100.0, &mut settings.distance);
        form.number(("speed", "Speed"), "/ms", 0.0..=2.0, &mut settings.speed);
        form.number(("resistance", "Edge give"), "", 0.0..=1.0, &mut settings.resistance);
        form.switch(("passVelocity", "Keep speed"), &mut settings.pass_velocity);
        form.section("Lazy loading");
        form.count(("preload", "Preload"), 0.0..=5.0, &mut settings.preload);
        form.switch(("keepMounted", "Keep panes"), &mut settings.keep_mounted);
    }

    fn toolbar(&self, bar: &mut Toolbar<'_>, secs: f64) {
        let (index, panes) = (self.outer.index(secs), self.outer.panes);
        bar.button(Icon::ChevronLeft, "Previous pane", (index > 0).then_some(Touch::Goto(index as f64 - 1.0)));
        bar.button(Icon::ChevronRight, "Next pane", (index + 1 < panes).then_some(Touch::Goto(index as f64 + 1.0)));
        let about = ("Jump to", "Shows this pane at once, with no animation");
        bar.number(about, index as f64 + 1.0, 1.0..=panes as f64, |number| {
            Touch::Act(Action::Jump, number.round() as usize - 1)
        });
    }

    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64) {
        mock.grip(pen, PHONE.with_min_y(PANES_TOP), "Panes to swipe");
        // The user's screens have tabs of their own.
        if mock.own.image(0).is_none() {
            mock.title(pen, "Walks");
            self.draw_tabs(mock, pen, secs);
        }
        for pane in 0..self.outer.panes {
            let pen = pen.shifted(pane as f64 * self.outer.width - self.outer.offset.at(secs), 0.0);
            if pen.is_drawing() && pen.visible_rect(PHONE).width() > 0.5 {
                self.draw_pane(mock, &pen, pane, secs);
            }
        }
    }

    fn graph(&self) -> Graph<'_> {
        let mut series = vec![Series::named("pager", &self.outer.offset, 0.0)];
        if self.settings.is_nested() {
            series.push(Series::named("nested", &self.nested.offset, 1.0));
        }
        Graph::new("Offset, px", series)
    }

    fn facts(&self, facts: &mut Facts<'_>, secs: f64) {
        facts.heading("Lazy loading");
        facts.cells("Loaded", &(0..self.outer.panes).map(|pane| self.is_mounted(pane, secs)).collect::<Vec<_>>());
        facts.heading("Last release");
        facts.release(self.thresholds(self.outer.width), &self.releases, secs);
    }
}
