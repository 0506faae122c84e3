//! The `cards` stage.

use egui::{Align2, Rect, Vec2, pos2, vec2};

use super::parts::{Device, Facts, Form, Graph, Mock, Series, Toolbar, area, place};
use super::scene::stage;
use super::stored::stored_in;
use super::view::View;
use crate::motion::Action;
use crate::sim::pattern::cards::{Cards, Settings};
use crate::sim::pattern::parts::{Release, Side};
use crate::stage::ranges::numbers_ui;
use crate::stage::{Stage, Touch};
use crate::text::number::round_to;
use crate::ui::{Icon, Pen, Type, hint};

pub static STAGE: Stage = stage::<Cards>(Icon::Layers2, "Swipe cards", "A stack of cards to swipe four ways");

stored_in!(Cards, cards, "Card stack component");

const CARD: Rect = area(40.0, 130.0, 280.0, 410.0);
const ARROWS: [Icon; 4] = [Icon::ArrowLeft, Icon::ArrowRight, Icon::ArrowUp, Icon::ArrowDown];

impl Cards {
    fn swipe_touch(&self, side: Side, secs: f64) -> Option<Touch> {
        self.can_leave(side, secs).then_some(Touch::Act(Action::Swipe, side as usize))
    }

    fn draw_card(&self, mock: &Mock, pen: &Pen, index: usize, secs: f64) {
        let pose = self.card(index, secs);
        let pen = pen.shifted(pose.offset[0], pose.offset[1] + 24.0 * pose.depth).rotated(CARD.center(), pose.degrees);
        let pen = pen.scaled(CARD.center(), 1.0 - 0.06 * pose.depth).faded(pose.opacity * (3.0 - pose.depth).min(1.0));
        if !mock.own_panel(&pen, CARD, 24.0, index) {
            mock.panel(&pen, CARD, 24.0);
            Mock::picture(&pen, CARD.shrink(10.0).with_max_y(CARD.bottom() - 84.0), 16.0, index);
            mock.caption(&pen, CARD.left_bottom() + vec2(22.0, -43.0), place(index), 20.0);
        }
        if self.settings.lock_last && index + 1 == self.settings.count {
            pen.icon(CARD.right_bottom() - vec2(34.0, 43.0), Icon::Lock, 22.0, mock.palette.subdued);
        }
    }

    /// While a card is held, its middle is drawn against the box that it has to leave.
    fn draw_threshold(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let is_held = Release::is_dragging(&self.releases, secs);
        if !is_held || !mock.has_guides {
            return;
        }
        let Some(top) = self.top(secs) else { return };
        let reach = self.settings.threshold as f32;
        for side in Side::ALL.into_iter().filter(|side| self.can_leave(*side, secs)) {
            let out = Vec2::from(side.unit().map(|step| step as f32)) * reach;
            let ends = [CARD.center() + out - out.rot90(), CARD.center() + out + out.rot90()];
            pen.dashes(ends, mock.palette.on_accent);
            pen.shifted(1.0, 1.0).dashes(ends, mock.palette.warning);
        }
        let [x, y] = self.card(top, secs).offset;
        pen.shifted(x, y).circle(CARD.center(), 7.0, mock.palette.on_accent);
        pen.shifted(x, y).circle(CARD.center(), 5.0, mock.palette.warning);
    }
}

impl View for Cards {
    const NAME: &'static str = "cards";
    const DEVICE: Device = Device::Phone;

    fn form(form: &mut Form<'_>, settings: &mut Settings) {
        form.count(("count", "Stack"), 1.0..=12.0, &mut settings.count);
        form.number(("threshold", "Threshold"), "px", 20.0..=240.0, &mut settings.threshold);
        form.number(("clickBound", "Click"), "px", 0.0..=20.0, &mut settings.click_bound);
        form.switch(("lockLast", "Lock the last"), &mut settings.lock_last);
        form.section("Sides");
        let sides = [("Left", "Going left"), ("Right", "Going right"), ("Up", "Going up"), ("Down", "Going down")];
        let side = form.tabs("card side", &sides);
        let way = [&mut settings.left, &mut settings.right, &mut settings.up, &mut settings.down].into_iter().nth(side);
        form.within(Side::ALL[side].direction(), |form| {
            if let Some(way) = way {
                form.switch(("leaves", "Can leave"), &mut way.leaves);
                form.number(("limit", "Limit"), "px", 0.0..=300.0, &mut way.limit);
            }
        });
        hint(form.ui, "A limit of 0 is no limit.");
        form.section("Mapped from the drag");
        let maps = [("Rotation", "The drag across, to degrees"), ("Opacity", "The distance from home, to opacity")];
        let (map, defaults) = (form.tabs("card map", &maps), Settings::default());
        hint(form.ui, "100% is a drag as long as the threshold.");
        form.ui.push_id(map, |ui| match map {
            0 => numbers_ui(ui, &mut settings.rotation, defaults.rotation, "°"),
            _ => numbers_ui(ui, &mut settings.opacity, defaults.opacity, ""),
        });
    }

    fn toolbar(&self, bar: &mut Toolbar<'_>, secs: f64) {
        for (side, icon) in Side::ALL.into_iter().zip(ARROWS) {
            bar.button(icon, &format!("Send {}", side.direction()), self.swipe_touch(side, secs));
        }
        bar.button(Icon::RefreshCw, "Refill", (self.top(secs) != Some(0)).then_some(Touch::Act(Action::Refill, 0)));
    }

    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let (palette, top, count) = (mock.palette, self.top(secs), self.settings.count);
        mock.title(pen, "Discover");
        let left = format!("{} left", count - top.unwrap_or(count));
        pen.text(pos2(340.0, 75.0), Align2::RIGHT_CENTER, &left, Type::Plain(15.0), palette.subdued);
        if let Some(top) = top {
            let [x, y] = self.card(top, secs).offset;
            mock.grip(pen, CARD.union(CARD.translate(vec2(x as f32, y as f32))), "Top card");
        } else {
            pen.icon(pos2(180.0, 270.0), Icon::Inbox, 44.0, palette.subdued);
            pen.text(
                pos2(180.0, 322.0),
                Align2::CENTER_CENTER,
                "That was the last one",
                Type::Bold(18.0),
                palette.strong,
            );
            mock.button(pen, area(110.0, 354.0, 140.0, 44.0), "Start over", true, Some(Touch::Act(Action::Refill, 0)));
        }
        for (side, x) in [(Side::Left, 75.0), (Side::Top, 145.0), (Side::Bottom, 215.0), (Side::Right, 285.0)] {
            let button = Rect::from_center_size(pos2(x, 626.0), Vec2::splat(54.0));
            let touch = self.swipe_touch(side, secs);
            let pen = pen.faded(if touch.is_some() { 1.0 } else { 0.4 });
            mock.panel(&pen, button, 27.0);
            pen.icon(button.center(), ARROWS[side as usize], 22.0, palette.accent);
            if let Some(touch) = touch {
                mock.clickable(&pen, button, &format!("Swipe {}", side.direction()), touch);
            }
        }
        for index in (0..count).rev() {
            self.draw_card(mock, pen, index, secs);
        }
        self.draw_threshold(mock, pen, secs);
    }

    fn graph(&self) -> Graph<'_> {
        let series = self.offsets.iter().enumerate().flat_map(|(card, [x, y])| {
            let [across, down] = if card == 0 { ["across", "down"] } else { ["", ""] };
            [Series::named(across, x, 0.0), Series::named(down, y, 1.0)]
        });
        Graph {
            levels: vec![-self.settings.threshold, self.settings.threshold],
            ..Graph::new("Offset, px", series.collect())
        }
    }

    fn facts(&self, facts: &mut Facts<'_>, secs: f64) {
        facts.heading("Top card");
        let pose = self.top(secs).map(|top| self.card(top, secs));
        facts.row(
            "Rotation",
            &pose.map_or_else(|| "none left".to_owned(), |pose| format!("{:.1}°", round_to(pose.degrees, 1))),
        );
        facts.row("Opacity", &pose.map_or_else(|| "none left".to_owned(), |pose| format!("{:.2}", pose.opacity)));
        facts.heading("Last release");
        facts.release(self.thresholds(), &self.releases, secs);
    }
}
