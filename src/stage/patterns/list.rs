//! The `list` stage.

use egui::{Align2, Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::parts::{Device, Facts, Form, Graph, Mock, PHONE, Series, Toolbar, area, place};
use super::scene::stage;
use super::stored::stored_in;
use super::view::View;
use crate::sim::pattern::list::{Effect, GAP, Keyframe, List, PILE_DEPTH, Reveal, Settings, Transform, VIEWPORT};
use crate::sim::pattern::parts::Unit;
use crate::stage::{Request, Stage, Touch};
use crate::text::number::grouped;
use crate::ui::{Button, Icon, Pen, Tone, Type, heading, size};

pub static STAGE: Stage = stage::<List>(
    Icon::List,
    "Scrolling list",
    "A long list whose rows pile up at its edges, or are revealed as it scrolls",
);

stored_in!(List, list, "React Native list", "React Native list");

const VIEW: Rect = area(0.0, PHONE.max.y - VIEWPORT as f32, PHONE.max.x, VIEWPORT as f32);
/// How far a wheel or trackpad scrolls for one row.
const WHEEL_POINTS: f32 = 40.0;

/// Every order of any of the transforms, the longest first.
fn orders() -> impl Iterator<Item = Vec<Transform>> {
    let mut orders = vec![Vec::new()];
    for length in 0..3 {
        for order in orders.clone().into_iter().filter(|order: &Vec<Transform>| order.len() == length) {
            let unused = [Transform::Scale, Transform::Rotate, Transform::Translate]
                .into_iter()
                .filter(|it| !order.contains(it));
            orders.extend(unused.map(|next| [order.as_slice(), &[next]].concat()));
        }
    }
    orders.into_iter().rev()
}

fn keyframe_form(form: &mut Form<'_>, keyframe: &mut Keyframe) {
    form.number(("opacity", "Opacity"), "", 0.0..=1.0, &mut keyframe.opacity);
    form.number(("rotate", "Rotate"), "°", -180.0..=180.0, &mut keyframe.rotate);
    form.number(("scale", "Scale"), "×", 0.0..=2.0, &mut keyframe.scale);
    form.length(("x", "Across"), &[Unit::Px, Unit::Percent], &mut keyframe.x);
    form.length(("y", "Down"), &[Unit::Px, Unit::Percent], &mut keyframe.y);
}

fn reveals_form(form: &mut Form<'_>, reveals: &mut Vec<Reveal>) {
    form.ui.add_space(size::GAP);
    heading(form.ui, "Items, in turn", |ui| {
        if Button::icon(Icon::Plus, "Add an item").enabled(reveals.len() < Settings::MAX_REVEALS).show(ui).clicked() {
            reveals.push(Reveal::default());
        }
        if Button::icon(Icon::Minus, "Remove the last item").enabled(reveals.len() > 1).show(ui).clicked() {
            reveals.pop();
        }
    });
    let names = ["1st", "2nd", "3rd", "4th", "5th", "6th"].map(|name| (name, "Which item to edit"));
    let chosen = form.tabs("child", &names[..reveals.len()]);
    let reveal = &mut reveals[chosen];
    let shipped = Settings::default().reveals.get(chosen).cloned().unwrap_or_default();
    form.within_with_defaults("reveals", &shipped, |form| {
        form.number(("trigger", "Trigger"), "%", 0.0..=100.0, &mut reveal.trigger);
        form.switch(("fixate", "Stay shown"), &mut reveal.fixate);
        form.pick(("order", "Order"), &mut reveal.order, orders(), |order| {
            let names: Vec<&str> = order.iter().map(|it| ["translate", "rotate", "scale"][*it as usize]).collect();
            if names.is_empty() { "no transform".to_owned() } else { names.join(", ") }
        });
        form.ui.add_space(4.0);
        match form.tabs("keyframe", &[("Start", "As it begins to show"), ("End", "Once it is revealed")]) {
            0 => form.within("start", |form| keyframe_form(form, &mut reveal.start)),
            _ => form.within("end", |form| keyframe_form(form, &mut reveal.end)),
        }
    });
}

impl List {
    fn draw_edges(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let rect = area(16.0, VIEW.top(), 328.0, self.settings.row_height as f32);
        let mut rows: Vec<_> = self.mounted(secs).map(|index| (index, self.row(index, secs))).collect();
        rows.sort_by(|(_, a), (_, b)| b.past.total_cmp(&a.past));
        for (index, pose) in rows {
            let pen = pen.shifted(0.0, pose.y).scaled(rect.center(), pose.scale);
            if mock.own_panel(&pen.faded(pose.opacity * (PILE_DEPTH - pose.past).min(1.0)), rect, 16.0, index) {
                continue;
            }
            // On a backing, so that the rows of a pile do not show through one another.
            pen.faded(PILE_DEPTH - pose.past).rect(rect, 16.0, mock.palette.canvas);
            let pen = pen.faded(pose.opacity);
            pen.shadow(rect, 16.0, 10.0, mock.palette.shadow.gamma_multiply(0.6));
            mock.row(&pen, rect, index);
            let number = rect.right_center() - vec2(16.0, 0.0);
            pen.text(number, Align2::RIGHT_CENTER, &grouped(index + 1), Type::Plain(14.0), mock.palette.subdued);
        }
    }

    fn draw_reveals(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let (settings, size) = (&self.settings, self.settings.child_size());
        let rect = Rect::from_center_size(Pos2::ZERO, Vec2::from(size.map(|side| side as f32)));
        for child in self.children(secs) {
            let (row, column) = (child / settings.columns(), (child % settings.columns()) as f64);
            let (reveal, y) = (settings.reveal_of(child), settings.top_of(row) - self.shown_offset(secs));
            let look = reveal.look(self.reveal(child, secs).value, size);
            let pen =
                pen.shifted(16.0 + column * (size[0] + GAP) + size[0] / 2.0, f64::from(VIEW.top()) + y + size[1] / 2.0);
            let pen = reveal.order.iter().fold(pen.faded(look.opacity), |pen, transform| match transform {
                Transform::Translate => pen.shifted(look.x, look.y),
                Transform::Rotate => pen.rotated(Pos2::ZERO, look.rotate),
                Transform::Scale => pen.scaled(Pos2::ZERO, look.scale),
            });
            if mock.own_panel(&pen, rect, 16.0, child) {
                continue;
            }
            Mock::picture(&pen, rect, 16.0, child);
            pen.text(
                rect.left_bottom() + vec2(12.0, -9.0),
                Align2::LEFT_BOTTOM,
                place(child).0,
                Type::Bold(15.0),
                Color32::WHITE,
            );
        }
        for reveal in settings.reveals.iter().filter(|reveal| reveal.trigger > 0.0) {
            let y = VIEW.bottom() - VIEW.height() * reveal.trigger as f32 / 100.0;
            mock.guide(pen, [pos2(300.0, y), pos2(0.0, y)], "trigger");
        }
    }
}

impl View for List {
    const NAME: &'static str = "list";
    const DEVICE: Device = Device::Phone;

    fn form(form: &mut Form<'_>, settings: &mut Settings) {
        form.count(("rows", "Rows"), 1.0..=100_000.0, &mut settings.rows);
        form.number(("rowHeight", "Height"), "px", 48.0..=240.0, &mut settings.row_height);
        if settings.effect == Effect::Edges {
            form.section("At the edges");
            form.number(("edgeScale", "Scale"), "×", 0.5..=1.0, &mut settings.edge_scale);
            form.number(("edgeOpacity", "Opacity"), "", 0.0..=1.0, &mut settings.edge_opacity);
            form.switch(("stack", "Stack up"), &mut settings.stack);
        } else {
            form.switch(("twoInARow", "Two in a row"), &mut settings.two_in_a_row);
            reveals_form(form, &mut settings.reveals);
        }
    }

    fn toolbar(&self, bar: &mut Toolbar<'_>, secs: f64) {
        let (rows, offset) = (self.settings.rows as f64, self.offset.target(secs));
        bar.button(Icon::ArrowUpToLine, "To the top", (offset > 0.0).then_some(Touch::Goto(0.0)));
        bar.button(
            Icon::ArrowDownToLine,
            "To the end",
            (offset < self.settings.max_offset()).then_some(Touch::Goto(rows)),
        );
        let about = ("Scroll to", "Springs to this row");
        bar.number(about, self.target_row(secs) as f64 + 1.0, 1.0..=rows, |number| Touch::Goto(number.round() - 1.0));
    }

    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64) {
        mock.grip(pen, VIEW, "Rows to scroll");
        mock.title(pen, "All walks");
        let count = grouped(self.settings.rows);
        pen.text(pos2(340.0, 75.0), Align2::RIGHT_CENTER, &count, Type::Plain(15.0), mock.palette.subdued);
        match self.settings.effect {
            _ if !pen.is_drawing() => {}
            Effect::Edges => self.draw_edges(mock, &pen.clipped(VIEW), secs),
            Effect::Reveal => self.draw_reveals(mock, &pen.clipped(VIEW), secs),
        }
    }

    fn on_scroll(&self, points: f32, secs: f64) -> Option<Request> {
        let rows = self.offset.target(secs) / self.settings.stride() - f64::from(points / WHEEL_POINTS);
        Some(Request::Touch(Touch::Goto(rows.round())))
    }

    fn graph(&self) -> Graph<'_> {
        if self.settings.effect == Effect::Reveal {
            return Graph::new("Three rows revealed, %", Series::spread(self.sampled_reveals().iter())).in_percent();
        }
        Graph::new("Scroll offset, px", vec![Series::named("", &self.offset, 0.0)])
    }

    fn facts(&self, facts: &mut Facts<'_>, secs: f64) {
        let mounted = self.mounted(secs);
        facts.heading("Rows");
        facts.row("Being drawn", &format!("{} of {}", mounted.len(), grouped(self.settings.rows)));
        facts.row("From row", &grouped(mounted.start + 1));
        if self.settings.effect == Effect::Reveal {
            let count = self.settings.never_finishing();
            if count > 0 {
                let subject =
                    if count == 1 { "The last item is".to_owned() } else { format!("The last {count} items are") };
                facts.note(Tone::Warning, &format!("{subject} too near the end to finish. Lower the trigger."));
            }
        }
        facts.heading("Last release");
        match self.flings.iter().rfind(|fling| fling.secs <= secs) {
            Some(fling) => {
                facts.row("Speed", &format!("{:.2} px/ms", fling.speed));
                facts.note(Tone::Info, &fling.explanation());
            }
            None => facts.hint("Fling the list. It coasts as iOS does, and your spring takes over at an end."),
        }
    }
}
