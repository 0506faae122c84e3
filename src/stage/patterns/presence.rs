//! The `presence` stage.

use egui::{Align2, Rect, Vec2, pos2, vec2};

use super::parts::{Device, Facts, Form, Graph, Mock, PHONE, Series, Toolbar, area, place};
use super::scene::stage;
use super::stored::stored_in;
use super::view::View;
use crate::motion::{Action, Easing};
use crate::sim::pattern::parts::{Look, Pace, PaceKind, Side};
use crate::sim::pattern::presence::{Effect, Presences, Settings, Subject};
use crate::stage::{Stage, Touch};
use crate::ui::{Icon, Pen, Type};

pub static STAGE: Stage = stage::<Presences>(
    Icon::Sparkles,
    "Enter and leave",
    "Things that come and go: toasts, a card, the rows of a list, and pages",
);

stored_in!(Presences, presence, "Transition component");

const TOASTS: [(Icon, &str, &str); 6] = [
    (Icon::Bookmark, "Walk saved", "Find it under Saved"),
    (Icon::Download, "Map downloaded", "Ready to use offline"),
    (Icon::Link, "Link copied", "Anyone with it can look"),
    (Icon::Sun, "Clear skies", "Until late afternoon"),
    (Icon::Route, "Route updated", "Now 800 m shorter"),
    (Icon::Camera, "Photos added", "Twelve from today"),
];
const PAGES: [(Icon, &str); 3] = [(Icon::Compass, "Explore"), (Icon::Bookmark, "Saved"), (Icon::Tent, "Trips")];
const ADD: Touch = Touch::Act(Action::Add, 0);

fn look_form(form: &mut Form<'_>, look: &mut Look) {
    form.number(("opacity", "Opacity"), "", 0.0..=1.0, &mut look.opacity);
    form.number(("x", "Across"), "px", -360.0..=360.0, &mut look.x);
    form.number(("y", "Down"), "px", -360.0..=360.0, &mut look.y);
    form.number(("scale", "Scale"), "×", 0.0..=2.0, &mut look.scale);
    form.number(("rotate", "Rotate"), "°", -180.0..=180.0, &mut look.rotate);
}

fn pace_form(form: &mut Form<'_>, pace: &mut Pace) {
    let kinds = [(PaceKind::Preset, "Tuned"), (PaceKind::Spring, "Own spring"), (PaceKind::Easing, "Easing")];
    if !form.set.is_lone() {
        let names = form.set.motions().map(|motion| Some(motion.name.clone()));
        let label = |name: &Option<String>| name.clone().unwrap_or_else(|| "None of the set".to_owned());
        form.pick(("spring", "Spring"), &mut pace.spring, [None].into_iter().chain(names), label);
    }
    if pace.spring.is_none() {
        form.choice(("kind", "Timing"), &mut pace.kind, &kinds);
    }
    form.number(("delayMs", "Wait"), "ms", 0.0..=1000.0, &mut pace.delay_ms);
    match pace.kind {
        _ if pace.spring.is_some() => {}
        PaceKind::Preset => {}
        PaceKind::Spring => {
            form.number(("tension", "Tension"), "", 10.0..=1000.0, &mut pace.tension);
            form.number(("friction", "Friction"), "", 1.0..=100.0, &mut pace.friction);
        }
        PaceKind::Easing => {
            form.pick(("easing", "Easing curve"), &mut pace.easing, Easing::named(), Easing::to_string);
            form.number(("durationMs", "Length"), "ms", 0.0..=1000.0, &mut pace.duration_ms);
        }
    }
}

/// What the items come and go over. Returns whether it is ours, and not the user's picture.
fn draw_screen(mock: &Mock, pen: &Pen, title: &str, button: &str, touch: Touch) -> bool {
    if mock.own_page(pen, mock.own.screen.as_ref()) {
        mock.clickable(pen, PHONE, "Your screen", touch);
        return false;
    }
    mock.title(pen, title);
    mock.button(pen, area(20.0, 616.0, 320.0, 50.0), button, true, Some(touch));
    true
}

impl Presences {
    fn name(&self, key: usize) -> &'static str {
        match self.settings.subject {
            Subject::Item | Subject::List => place(key).0,
            Subject::Toasts => TOASTS[key].1,
            Subject::Pages => PAGES[key].1,
        }
    }

    /// Each mounted item's key, and a pen that gives `rect` its look. The slots are `pitch` apart.
    fn mounted(&self, pen: &Pen, rect: Rect, pitch: f64, secs: f64) -> Vec<(usize, Pen)> {
        let mut keys: Vec<usize> =
            (0..self.items.len()).filter(|key| self.items[*key].presence.is_mounted(secs)).collect();
        keys.sort_by_key(|key| self.items[*key].presence.is_wanted(secs));
        let states = self.settings.states();
        let posed = |key: usize| {
            let item = &self.items[key];
            let look = item.presence.look(secs, &states);
            let pen = pen.shifted(look.x, look.y + pitch * item.slot.at(secs)).rotated(rect.center(), look.rotate);
            (key, pen.scaled(rect.center(), look.scale).faded(look.opacity))
        };
        keys.into_iter().map(posed).collect()
    }

    /// The user's picture for an item, which a click removes. Returns whether there is one.
    fn draw_own(&self, mock: &Mock, pen: &Pen, rect: Rect, key: usize, secs: f64) -> bool {
        let is_own = mock.own_panel(pen, rect, 18.0, key);
        if is_own && self.items[key].presence.is_wanted(secs) {
            mock.clickable(pen, rect, &format!("Remove {}", self.name(key)), Touch::Act(Action::Remove, key));
        }
        is_own
    }

    fn draw_remove_button(&self, mock: &Mock, pen: &Pen, row: Rect, key: usize, secs: f64) {
        let button = Rect::from_center_size(row.right_center() - vec2(26.0, 0.0), Vec2::splat(40.0));
        pen.icon(button.center(), Icon::X, 18.0, mock.palette.subdued);
        if self.items[key].presence.is_wanted(secs) {
            mock.clickable(pen, button, &format!("Remove {}", self.name(key)), Touch::Act(Action::Remove, key));
        }
    }

    fn draw_pages(&self, mock: &Mock, pen: &Pen, secs: f64) {
        for (page, pen) in self.mounted(pen, PHONE, 0.0, secs) {
            if mock.own_page(&pen, mock.own.image(page)) {
                continue;
            }
            mock.title(&pen, PAGES[page].1);
            Mock::picture(&pen, area(20.0, 106.0, 320.0, 250.0), 18.0, 2 * page);
            for row in 0..3u8 {
                mock.row(&pen, area(20.0, 370.0 + 80.0 * f32::from(row), 320.0, 70.0), 2 * page + 1 + usize::from(row));
            }
        }
        if mock.own.image(0).is_some() {
            return mock.clickable(pen, PHONE, "Your screen", Touch::Toggle);
        }
        pen.rect(PHONE.with_min_y(614.0), 0.0, mock.surface);
        for (page, (icon, name)) in PAGES.into_iter().enumerate() {
            let tab = area(30.0 + 100.0 * page as f32, 620.0, 100.0, 58.0);
            let ink =
                if self.items[page].presence.is_wanted(secs) { mock.palette.accent } else { mock.palette.subdued };
            pen.icon(tab.center() - vec2(0.0, 10.0), icon, 22.0, ink);
            pen.text(tab.center() + vec2(0.0, 15.0), Align2::CENTER_CENTER, name, Type::Plain(13.0), ink);
            mock.clickable(pen, tab, &format!("{name} tab"), Touch::Goto(page as f64));
        }
    }
}

impl View for Presences {
    const NAME: &'static str = "presence";
    const DEVICE: Device = Device::Phone;

    fn form(form: &mut Form<'_>, settings: &mut Settings) {
        let before = settings.effect_states();
        let effects = [(Effect::Fade, "Fade"), (Effect::Slide, "Slide"), (Effect::Scale, "Scale")];
        form.choice(("effect", "Effect"), &mut settings.effect, &effects);
        if settings.effect == Effect::Slide {
            let sides = [(Side::Left, "Left"), (Side::Right, "Right"), (Side::Top, "Top"), (Side::Bottom, "Bottom")];
            form.choice(("side", "In from"), &mut settings.side, &sides);
            form.switch(("reverse", "Reverse"), &mut settings.reverse);
        }
        let given = settings.effect_states();
        if given != before {
            (settings.from, settings.enter, settings.leave) = (None, None, None);
        }
        if settings.subject == Subject::Pages {
            form.switch(("waitForExit", "Wait for exit"), &mut settings.wait_for_exit);
        }
        form.section("States");
        let states = [("From", "As it first appears"), ("Enter", "While it stays"), ("Leave", "As it finally goes")];
        let state = form.tabs("state", &states);
        let (key, own, pace) = match state {
            0 => ("from", &mut settings.from, None),
            1 => ("enter", &mut settings.enter, Some(("enterTiming", &mut settings.enter_timing))),
            _ => ("leave", &mut settings.leave, Some(("leaveTiming", &mut settings.leave_timing))),
        };
        let mut look = own.unwrap_or(given[state]);
        form.within_with_defaults(key, &given[state], |form| look_form(form, &mut look));
        if look != own.unwrap_or(given[state]) {
            *own = Some(look).filter(|look| *look != given[state]);
        }
        if let Some((key, pace)) = pace {
            form.within(key, |form| pace_form(form, pace));
        }
    }

    fn toolbar(&self, bar: &mut Toolbar<'_>, secs: f64) {
        let order = self.order(secs);
        match self.settings.subject {
            Subject::Item => bar.button(Icon::Eye, "Show or hide", Some(Touch::Toggle)),
            Subject::Pages => bar.button(Icon::ChevronRight, "Next page", Some(Touch::Toggle)),
            Subject::Toasts | Subject::List => {
                bar.button(Icon::Plus, "Add one", (order.len() < self.items.len()).then_some(ADD));
                bar.button(Icon::Minus, "Remove one", order.last().map(|key| Touch::Act(Action::Remove, *key)));
            }
        }
        if self.settings.subject == Subject::List {
            bar.button(Icon::Shuffle, "Reorder", (order.len() > 1).then_some(Touch::Act(Action::Shuffle, 0)));
        }
    }

    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64) {
        match self.settings.subject {
            Subject::Pages => self.draw_pages(mock, pen, secs),
            Subject::Item => {
                let card = area(40.0, 170.0, 280.0, 340.0);
                draw_screen(mock, pen, "Today", "Toggle the card", Touch::Toggle);
                for (key, pen) in self.mounted(pen, card, 0.0, secs) {
                    if mock.own_panel(&pen, card, 24.0, key) {
                        continue;
                    }
                    mock.panel(&pen, card, 24.0);
                    Mock::picture(&pen, card.shrink(10.0).with_max_y(card.bottom() - 84.0), 16.0, key);
                    mock.caption(&pen, card.left_bottom() + vec2(22.0, -43.0), place(key), 20.0);
                }
            }
            Subject::Toasts => {
                let toast = area(20.0, 534.0, 320.0, 66.0);
                if draw_screen(mock, pen, "Today", "Show a toast", ADD) {
                    Mock::picture(pen, area(20.0, 106.0, 320.0, 190.0), 18.0, 1);
                }
                for (key, pen) in self.mounted(pen, toast, -74.0, secs) {
                    if self.draw_own(mock, &pen, toast, key, secs) {
                        continue;
                    }
                    let (icon, title, line) = TOASTS[key];
                    let badge = toast.left_center() + vec2(34.0, 0.0);
                    mock.panel(&pen, toast, 18.0);
                    pen.circle(badge, 19.0, mock.palette.series[key].gamma_multiply(0.2));
                    pen.icon(badge, icon, 19.0, mock.palette.series[key]);
                    mock.caption(&pen, pos2(badge.x + 32.0, badge.y), (title, line), 16.0);
                    self.draw_remove_button(mock, &pen, toast, key, secs);
                }
            }
            Subject::List => {
                let row = area(20.0, 108.0, 320.0, 72.0);
                draw_screen(mock, pen, "Saved", "Save another", ADD);
                for (key, pen) in self.mounted(pen, row, 82.0, secs) {
                    if self.draw_own(mock, &pen, row, key, secs) {
                        continue;
                    }
                    mock.row(&pen, row, key);
                    self.draw_remove_button(mock, &pen, row, key, secs);
                }
            }
        }
    }

    fn graph(&self) -> Graph<'_> {
        if self.settings.subject == Subject::List {
            return Graph {
                scale: [1.0, 2.0],
                ..Graph::new("Place in the list", Series::spread(self.items.iter().map(|item| &item.slot)))
            };
        }
        Graph::new("Entered, %", Series::spread(self.items.iter().map(|item| &item.presence.entered))).in_percent()
    }

    fn facts(&self, facts: &mut Facts<'_>, secs: f64) {
        facts.heading("Now");
        for (key, item) in self.items.iter().enumerate() {
            facts.phase(self.name(key), key as f32 / (self.items.len().max(2) - 1) as f32, item.presence.phase(secs));
        }
        facts.hint("It is still there until its exit comes to rest, and can turn back until then.");
    }
}
