//! The `modal` stage.

use egui::{Align2, Color32, Key, Popup, Rect, Vec2, pos2, vec2};

use super::parts::{Device, Facts, Form, Graph, Mock, PHONE, Series, Toolbar, area, own, place};
use super::scene::stage;
use super::stored::stored_in;
use super::view::View;
use crate::motion::Action;
use crate::sim::pattern::modal::{Kind, Modals, SHEET_HEIGHT, Settings};
use crate::sim::pattern::parts::Release;
use crate::stage::images::Image;
use crate::stage::{Request, Stage, Touch};
use crate::text::number::duration_or_never;
use crate::ui::{Icon, Pen, Tone, Type};

pub static STAGE: Stage = stage::<Modals>(
    Icon::AppWindow,
    "Sheets and dialogs",
    "A bottom sheet, a dialog and a popover, over a dimmed screen",
);

stored_in!(Modals, modal, "Modal component");

const OPEN: Touch = Touch::Act(Action::Open, 0);
const NEST: Touch = Touch::Act(Action::Nest, 0);
const CLOSE: Touch = Touch::Act(Action::Close, 0);
const ESCAPE: Touch = Touch::Act(Action::Escape, 0);
const OPTIONS: [(Icon, &str, Touch); 3] =
    [(Icon::Share, "Share", CLOSE), (Icon::Download, "Download map", CLOSE), (Icon::Trash, "Delete walk…", NEST)];
const ANCHOR: Rect = area(298.0, 52.0, 42.0, 42.0);
const SHEET: Rect = area(0.0, PHONE.max.y - SHEET_HEIGHT as f32, PHONE.max.x, SHEET_HEIGHT as f32);

fn draw_own_sheet(mock: &Mock, pen: &Pen, image: &Image, panel: Rect, radius: f32) {
    if mock.own.is_uncropped {
        // Clear of the round corners.
        let whole = mock.own.place_from_top(image, SHEET.shrink(12.0));
        own::draw(pen, image, whole, 0.0, whole);
    } else {
        own::draw(pen, image, panel, radius, mock.own.place_from_top(image, SHEET));
    }
}

fn draw_sample_screen(mock: &Mock, pen: &Pen) {
    mock.title(pen, place(5).0);
    pen.rect(ANCHOR, 21.0, mock.surface);
    pen.icon(ANCHOR.center(), Icon::Ellipsis, 20.0, mock.palette.strong);
    mock.clickable(pen, ANCHOR, "Menu", OPEN);
    Mock::picture(pen, area(20.0, 110.0, 320.0, 320.0), 18.0, 5);
    for (index, y) in [(6, 444.0), (0, 524.0)] {
        mock.row(pen, Rect::from_min_size(pos2(20.0, y), Vec2::new(320.0, 70.0)), index);
    }
    mock.button(pen, area(20.0, 616.0, 320.0, 50.0), "Walk options", true, Some(OPEN));
}

impl Modals {
    /// Dims what is behind a level, and gives the pen for its panel. An open level also takes over the clicks.
    fn begin_level(&self, mock: &Mock, pen: &Pen, level: usize, panel: Rect, secs: f64) -> Pen {
        let progress = self.levels[level].entered.at(secs);
        let grown = self.settings.from_scale + (1.0 - self.settings.from_scale) * progress;
        pen.faded(self.backdrop(level, secs)).flood(Color32::BLACK);
        let pen = match self.settings.kind {
            Kind::Sheet if level == 0 => pen.shifted(0.0, (1.0 - progress) * SHEET_HEIGHT),
            Kind::Popover if level == 0 => pen.scaled(panel.right_top(), grown).faded(progress),
            _ => pen.scaled(panel.center(), grown).faded(progress),
        };
        if self.levels[level].is_wanted(secs) {
            mock.backdrop(&pen, panel, Touch::Act(Action::Backdrop, 0));
        }
        pen
    }

    fn draw_options(&self, mock: &Mock, pen: &Pen, first: Rect, secs: f64) {
        for (index, (icon, label, touch)) in OPTIONS.into_iter().enumerate() {
            let row = first.translate(vec2(0.0, first.height() * index as f32));
            let ink = if touch == NEST { mock.palette.danger } else { mock.palette.strong };
            pen.icon(row.left_center() + vec2(28.0, 0.0), icon, 20.0, ink);
            pen.text(row.left_center() + vec2(54.0, 0.0), Align2::LEFT_CENTER, label, Type::Plain(16.0), ink);
            if index > 0 {
                pen.line([row.left_top() + vec2(16.0, 0.0), row.right_top() - vec2(16.0, 0.0)], mock.palette.hover);
            }
            if self.levels[0].is_wanted(secs) {
                mock.clickable(pen, row, label, touch);
            }
        }
    }

    fn draw_first(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let panel = match self.settings.kind {
            Kind::Dialog => area(34.0, 196.0, 292.0, 308.0),
            // It runs on below the screen, so that overshoot leaves no gap.
            Kind::Sheet => SHEET.with_max_y(2.0 * PHONE.bottom()),
            Kind::Popover => area(120.0, 102.0, 220.0, 156.0),
        };
        let pen = self.begin_level(mock, pen, 0, panel, secs);
        let is_open = self.levels[0].is_wanted(secs);
        let radius = if self.settings.kind == Kind::Popover { 16.0 } else { 26.0 };
        if self.settings.kind != Kind::Sheet && mock.own_panel(&pen, panel, radius, 0) {
            return;
        }
        mock.panel(&pen, panel, radius);
        if self.settings.kind == Kind::Popover {
            return self.draw_options(mock, &pen, panel.with_max_y(panel.top() + 52.0), secs);
        }
        let top = panel.top() + if self.settings.kind == Kind::Sheet { 14.0 } else { 0.0 };
        if self.settings.kind == Kind::Sheet {
            if is_open {
                mock.grip(&pen, panel.expand2(vec2(0.0, 2.0)), "Sheet to drag");
            }
            if let Some(image) = mock.own.image(0) {
                return draw_own_sheet(mock, &pen, image, panel, radius);
            }
            pen.rect(area(160.0, panel.top() + 9.0, 40.0, 5.0), 2.5, mock.palette.subdued.gamma_multiply(0.5));
        }
        Mock::picture(&pen, area(panel.left() + 18.0, top + 18.0, 52.0, 52.0), 12.0, 5);
        mock.caption(&pen, pos2(panel.left() + 82.0, top + 44.0), place(5), 17.0);
        self.draw_options(mock, &pen, area(panel.left(), top + 82.0, panel.width(), 52.0), secs);
        let done = area(panel.left() + 18.0, top + 246.0, panel.width() - 36.0, 46.0);
        mock.button(&pen, done, "Done", false, is_open.then_some(CLOSE));
    }

    fn draw_second(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let panel = Rect::from_center_size(PHONE.center(), vec2(268.0, 176.0));
        let pen = self.begin_level(mock, pen, 1, panel, secs);
        let close = self.levels[1].is_wanted(secs).then_some(CLOSE);
        mock.panel(&pen, panel, 22.0);
        pen.text(
            panel.min + vec2(20.0, 20.0),
            Align2::LEFT_TOP,
            "Delete this walk?",
            Type::Bold(18.0),
            mock.palette.strong,
        );
        let words = "Its map and its photos will be deleted along with it.";
        pen.paragraph(panel.min + vec2(20.0, 52.0), 228.0, words, Type::Plain(15.0), mock.palette.subdued);
        let button = Rect::from_min_size(panel.left_bottom() + vec2(20.0, -62.0), vec2(110.0, 44.0));
        mock.button(&pen, button, "Keep it", false, close);
        mock.button(&pen, button.translate(vec2(118.0, 0.0)), "Delete it", true, close);
    }
}

impl View for Modals {
    const NAME: &'static str = "modal";
    const DEVICE: Device = Device::Phone;

    fn form(form: &mut Form<'_>, settings: &mut Settings) {
        form.number(("backdrop", "Dimming"), "", 0.0..=1.0, &mut settings.backdrop);
        form.number(("fromScale", "From size"), "×", 0.0..=1.5, &mut settings.from_scale);
        form.section("Closing");
        form.switch(("closeOnEscape", "By Esc"), &mut settings.close_on_escape);
        form.switch(("closeOnBackdrop", "Tap outside"), &mut settings.close_on_backdrop);
        form.switch(("clickThrough", "Tap through"), &mut settings.click_through);
        if settings.kind == Kind::Sheet {
            form.number(("distance", "Distance"), "%", 0.0..=100.0, &mut settings.distance);
            form.number(("speed", "Flick speed"), "/ms", 0.0..=2.0, &mut settings.speed);
        }
    }

    fn toolbar(&self, bar: &mut Toolbar<'_>, secs: f64) {
        let top = self.top(secs);
        bar.button(Icon::AppWindow, "Open or close", Some(Touch::Toggle));
        bar.button(Icon::Layers2, "Open another", (top == Some(0)).then_some(NEST));
        bar.button(Icon::Keyboard, "Press Esc", top.map(|_| ESCAPE));
        // The app's own menus and dialogs come first.
        let is_ours = !Popup::is_any_open(bar.ui.ctx()) && bar.ui.memory(|memory| memory.top_modal_layer().is_none());
        if top.is_some() && is_ours && bar.ui.input(|input| input.key_pressed(Key::Escape)) {
            bar.requests.push(Request::Touch(ESCAPE));
        }
    }

    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64) {
        if mock.own_page(pen, mock.own.screen.as_ref()) {
            mock.clickable(pen, PHONE, "Your screen", OPEN);
        } else {
            draw_sample_screen(mock, pen);
        }
        if self.levels[0].is_mounted(secs) {
            self.draw_first(mock, pen, secs);
        }
        if self.levels[1].is_mounted(secs) {
            self.draw_second(mock, pen, secs);
        }
        if Release::is_dragging(&self.releases, secs) {
            let y = SHEET.top() + self.thresholds().distance as f32;
            mock.guide(pen, [pos2(310.0, y), pos2(0.0, y)], "dismisses");
        } else if self.is_blocking_unseen(secs) {
            pen.faded(f64::from(mock.has_guides)).border(PHONE.shrink(5.0), 39.0, 2.0, mock.palette.warning);
            mock.guide(pen, [pos2(180.0, 270.0); 2], "Taps are still lost");
        }
    }

    fn graph(&self) -> Graph<'_> {
        let series = vec![
            Series::named("first", &self.levels[0].entered, 0.0),
            Series::named("second", &self.levels[1].entered, 1.0),
        ];
        Graph { bands: self.blocking.clone(), ..Graph::new("Open, %", series).in_percent() }
    }

    fn facts(&self, facts: &mut Facts<'_>, secs: f64) {
        facts.heading("Dimming");
        let unseen =
            Some(if self.settings.click_through { 0.0 } else { self.unseen_secs }).filter(|secs| secs.is_finite());
        facts.row("Taps lost after fade", &duration_or_never(unseen).replace("never", "for ever"));
        facts.phase("First", 0.0, self.levels[0].phase(secs));
        facts.phase("Second", 1.0, self.levels[1].phase(secs));
        if let Some((_, why)) = self.ignored.iter().rfind(|(when, _)| (*when..when + 1.5).contains(&secs)) {
            facts.note(Tone::Warning, why);
        }
        if self.settings.kind == Kind::Sheet {
            facts.heading("Last release");
            facts.release(self.thresholds(), &self.releases, secs);
        } else {
            facts.hint("The dimming catches taps until its spring rests, which is long after it has faded. The graph shades that time.");
        }
    }
}
