//! The `layout` stage.

use egui::{Align2, Color32, Rect, Vec2, lerp, pos2, vec2};

use super::parts::{Device, Facts, Form, Graph, Mock, Series, Toolbar, WIDE, area, place};
use super::scene::stage;
use super::stored::stored_in;
use super::view::View;
use crate::motion::Action;
use crate::sim::pattern::layout::{CARDS, Kind, Layout, PADDING, Settings};
use crate::sim::pattern::parts::Unit;
use crate::stage::{Request, Stage, Touch};
use crate::text::number::round_to;
use crate::ui::{Icon, Pen, Tone, Type};

pub static STAGE: Stage = stage::<Layout>(
    Icon::LayoutTemplate,
    "Press, flip and expand",
    "A button press, a card flip, a card that expands, and a box that resizes",
);

stored_in!(Layout, layout, "Layout component");

const DIALOG: Rect = area(170.0, 20.0, 300.0, 320.0);
/// The viewport is drawn this much smaller, from this corner.
const VIEWPORT_ZOOM: f32 = 0.42;
const VIEWPORT_ORIGIN: Vec2 = vec2(16.0, 20.0);

impl Layout {
    fn draw_feedback(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let has_room = mock.own.image(0).is_some() && mock.own.is_uncropped;
        let button = Rect::from_center_size(WIDE.center(), vec2(300.0, if has_room { 260.0 } else { 92.0 }));
        let [scale, lift] = self.feedback(secs);
        mock.sensor(pen, button, "Button to hover and press");
        let pen = pen.shifted(0.0, -lift).scaled(button.center(), scale);
        if !mock.own_panel(&pen, button, 26.0, 0) {
            let blur = (16.0 + 3.0 * lift as f32).clamp(4.0, 60.0);
            pen.shadow(button, 26.0, blur, mock.palette.accent.gamma_multiply(0.4));
            pen.rect(button, 26.0, mock.palette.accent);
            let ink = mock.palette.on_accent;
            pen.icon(button.center() - vec2(72.0, 0.0), Icon::Bookmark, 28.0, ink);
            pen.text(button.center() + vec2(22.0, 0.0), Align2::CENTER_CENTER, "Save walk", Type::Bold(28.0), ink);
        }
    }

    fn draw_flip(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let card = Rect::from_center_size(WIDE.center(), vec2(340.0, 212.0));
        let degrees = 180.0 * self.progress[0].at(secs);
        let Settings { perspective, flip_upright, .. } = self.settings;
        let is_back = degrees.to_radians().cos() < 0.0;
        mock.clickable(pen, card, "Card to flip", Touch::Toggle);
        let pen = pen.flipped(card.center(), degrees + if is_back { 180.0 } else { 0.0 }, perspective, flip_upright);
        if mock.own_panel(&pen, card, 20.0, usize::from(is_back)) {
            return;
        }
        let at = |x: f32, y: f32| card.min + vec2(x, y);
        let white = Color32::WHITE;
        pen.faded(degrees.to_radians().cos().abs()).shadow(card, 20.0, 26.0, mock.palette.shadow);
        pen.rect(
            card,
            20.0,
            if is_back { Color32::from_rgb(0x24, 0x1a, 0x5e) } else { Color32::from_rgb(0x5b, 0x47, 0xe6) },
        );
        if is_back {
            pen.text(at(24.0, 36.0), Align2::LEFT_CENTER, "Scan at the gate", Type::Bold(18.0), white);
            pen.rect(Rect::from_min_max(at(24.0, 68.0), at(316.0, 164.0)), 10.0, white);
            for bar in 0..26u8 {
                let (x, width) = (40.0 + 10.0 * f32::from(bar), 2.5 + f32::from(bar * 7 % 5));
                pen.rect(
                    Rect::from_min_max(at(x, 82.0), at(x + width, 150.0)),
                    0.0,
                    Color32::from_rgb(0x24, 0x1a, 0x5e),
                );
            }
            pen.text(
                at(24.0, 187.0),
                Align2::LEFT_CENTER,
                "No. 0042 1187",
                Type::Plain(14.0),
                white.gamma_multiply(0.8),
            );
        } else {
            pen.circle(at(270.0, 70.0), 46.0, Color32::from_rgb(0xff, 0xa9, 0x8a));
            pen.icon(at(42.0, 42.0), Icon::Mountain, 36.0, white);
            pen.text(at(24.0, 150.0), Align2::LEFT_CENTER, "Trail pass", Type::Bold(30.0), white);
            pen.text(
                at(24.0, 182.0),
                Align2::LEFT_CENTER,
                "All parks, all year",
                Type::Plain(15.0),
                white.gamma_multiply(0.8),
            );
        }
    }

    fn draw_shared_card(&self, mock: &Mock, pen: &Pen, card: usize, secs: f64) {
        let home = area(48.0 + 188.0 * card as f32, 76.0, 168.0, 208.0);
        let progress = self.progress[card].at(secs);
        let (t, is_open) = (progress.clamp(-5.0, 5.0) as f32, self.active(secs) == Some(card));
        let rect = home.lerp_towards(&DIALOG, t);
        let radius = lerp(self.settings.card_radius as f32..=self.settings.dialog_radius as f32, t).max(0.0);
        pen.faded(0.5 * progress.min(1.0)).flood(Color32::BLACK);
        if is_open {
            mock.backdrop(pen, rect, Touch::Toggle);
        } else if self.active(secs).is_none() {
            mock.clickable(pen, home, place(card).0, Touch::Goto(card as f64));
        }
        if mock.own_panel(pen, rect, radius, card) {
            if is_open {
                mock.clickable(pen, rect, "Close card", Touch::Toggle);
            }
            return;
        }
        let hero = rect.shrink(8.0).with_max_y(rect.top() + lerp(140.0..=166.0, t));
        mock.panel(pen, rect, radius);
        Mock::picture(pen, hero, (radius - 8.0).max(0.0), card);
        let corner = pos2(rect.left() + 16.0, hero.bottom() + 34.0);
        mock.caption(&pen.scaled(corner, 1.0 + 0.15 * progress), corner, place(card), 16.0);
        let detail = pen.clipped(rect.shrink(6.0)).faded(2.0 * progress - 1.0);
        let words = "Water at the hut, and a long view.";
        detail.paragraph(corner + vec2(0.0, 30.0), 270.0, words, Type::Plain(14.0), mock.palette.text);
        let button = area(corner.x, corner.y + 62.0, rect.width() - 32.0, 42.0);
        mock.button(&detail, button, "Close card", true, is_open.then_some(Touch::Toggle));
    }

    fn draw_units(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let (settings, palette) = (&self.settings, mock.palette);
        let size = vec2(settings.viewport_width as f32, settings.viewport_height as f32) * VIEWPORT_ZOOM;
        let viewport = Rect::from_min_size(VIEWPORT_ORIGIN.to_pos2(), size);
        mock.backdrop(pen, Rect::NOTHING, Touch::Toggle);
        mock.panel(pen, viewport, 12.0);
        for dot in 0..3u8 {
            pen.circle(
                viewport.min + vec2(16.0 + 13.0 * f32::from(dot), 15.0),
                4.0,
                palette.subdued.gamma_multiply(0.4),
            );
        }
        let caption = format!("{:.0} × {:.0}", settings.viewport_width, settings.viewport_height);
        pen.text(
            viewport.right_top() + vec2(-12.0, 15.0),
            Align2::RIGHT_CENTER,
            &caption,
            Type::Plain(12.0),
            palette.subdued,
        );
        pen.line([viewport.left_top(), viewport.right_top()].map(|end| end + vec2(0.0, 30.0)), palette.hover);
        let (left, inside) = (viewport.left() + PADDING as f32 * VIEWPORT_ZOOM, pen.clipped(viewport));
        let on_screen = |px: f64| (px as f32 * VIEWPORT_ZOOM).min(4000.0);
        let rows = [("Converted", palette.accent, 0.3), ("Unit ignored", palette.series[6], 0.66)];
        for ((label, fill, share), width) in rows.into_iter().zip(settings.widths(self.progress[0].at(secs))) {
            let top = lerp(viewport.y_range(), share);
            inside.text(pos2(left, top - 6.0), Align2::LEFT_BOTTOM, label, Type::Bold(14.0), palette.text);
            let bar = area(left, top, on_screen(width), 0.2 * size.y);
            inside.rect(bar, 8.0, fill);
            mock.own_panel(&inside, bar, 8.0, 0);
        }
        let x = left + on_screen(settings.widths(1.0)[0]);
        if mock.has_guides {
            inside.dashes([pos2(x, viewport.top() + 30.0), pos2(x, viewport.bottom())], palette.subdued);
        }
        let handle = Rect::from_center_size(viewport.max, Vec2::splat(26.0));
        pen.rect(handle, 13.0, palette.accent);
        pen.icon(handle.center(), Icon::MoveDiagonal2, 14.0, palette.on_accent);
        mock.grip(pen, handle.expand(4.0), "Viewport corner");
    }
}

impl View for Layout {
    const NAME: &'static str = "layout";
    const DEVICE: Device = Device::Wide;

    fn form(form: &mut Form<'_>, settings: &mut Settings) {
        match settings.kind {
            Kind::Feedback => {
                form.number(("hoverScale", "Hovered"), "×", 0.8..=1.3, &mut settings.hover_scale);
                form.number(("pressScale", "Pressed"), "×", 0.7..=1.2, &mut settings.press_scale);
                form.number(("lift", "Lift"), "px", 0.0..=24.0, &mut settings.lift);
            }
            Kind::Flip => {
                form.number(("perspective", "Depth"), "px", 250.0..=2000.0, &mut settings.perspective);
                form.choice(
                    ("flipUpright", "Turns"),
                    &mut settings.flip_upright,
                    &[(false, "Sideways"), (true, "Upright")],
                );
            }
            Kind::Expand => {
                form.section("Corner radius");
                form.number(("cardRadius", "Card"), "px", 0.0..=60.0, &mut settings.card_radius);
                form.number(("dialogRadius", "Dialog"), "px", 0.0..=60.0, &mut settings.dialog_radius);
            }
            Kind::Units => {
                let [min_width, min_height] = Settings::MIN_VIEWPORT;
                let [max_width, max_height] = Settings::MAX_VIEWPORT;
                form.length(("from", "From"), &Unit::ALL, &mut settings.from);
                form.length(("to", "To"), &Unit::ALL, &mut settings.to);
                form.section("Viewport");
                form.number(("viewportWidth", "Width"), "px", min_width..=max_width, &mut settings.viewport_width);
                form.number(("viewportHeight", "Height"), "px", min_height..=max_height, &mut settings.viewport_height);
                form.number(("rootFontSize", "1 rem"), "px", 10.0..=32.0, &mut settings.root_font_size);
            }
        }
    }

    fn toolbar(&self, bar: &mut Toolbar<'_>, secs: f64) {
        bar.button(Icon::ArrowLeftRight, "Set it off", Some(Touch::Toggle));
        if self.settings.kind == Kind::Feedback {
            let level = if self.progress[1].target(secs) > 0.5 { 1 } else { 2 };
            bar.button(Icon::Pointer, "Press or let go", Some(Touch::Act(Action::Point, level)));
        }
    }

    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64) {
        match self.settings.kind {
            Kind::Feedback => self.draw_feedback(mock, pen, secs),
            Kind::Flip => self.draw_flip(mock, pen, secs),
            Kind::Units => self.draw_units(mock, pen, secs),
            Kind::Expand => {
                let mut cards: [usize; CARDS] = std::array::from_fn(|card| card);
                cards.sort_by_key(|card| (self.active(secs) == Some(*card), self.progress[*card].is_moving(secs)));
                for card in cards {
                    self.draw_shared_card(mock, pen, card, secs);
                }
            }
        }
    }

    fn on_hold(&self, point: [f64; 2]) -> Request {
        let [width, height] = [0, 1].map(|axis| {
            let px = (point[axis] - f64::from(VIEWPORT_ORIGIN[axis])) / f64::from(VIEWPORT_ZOOM);
            px.round().clamp(Settings::MIN_VIEWPORT[axis], Settings::MAX_VIEWPORT[axis])
        });
        Request::edit(move |preset| {
            preset.stages.layout.viewport_width = width;
            preset.stages.layout.viewport_height = height;
        })
    }

    fn graph(&self) -> Graph<'_> {
        let first = vec![Series::named("", &self.progress[0], 0.0)];
        match self.settings.kind {
            Kind::Feedback => {
                let series = vec![
                    Series::named("hover", &self.progress[0], 0.0),
                    Series::named("press", &self.progress[1], 1.0),
                ];
                Graph::new("Progress, %", series).in_percent()
            }
            Kind::Flip => Graph { scale: [0.0, 180.0], ..Graph::new("Angle, degrees", first) },
            Kind::Expand => Graph::new("Expanded, %", Series::spread(self.progress.iter())).in_percent(),
            Kind::Units => {
                let [converted, ignored] = [0, 1].map(|row| [0.0, 1.0].map(|end| self.settings.widths(end)[row]));
                let naive = Series { scale: Some(ignored), ..Series::named("ignored", &self.progress[0], 1.0) };
                Graph {
                    scale: converted,
                    ..Graph::new("Width, px", vec![Series::named("converted", &self.progress[0], 0.0), naive])
                }
            }
        }
    }

    fn facts(&self, facts: &mut Facts<'_>, secs: f64) {
        let (settings, progress) = (&self.settings, self.progress[0].at(secs));
        facts.heading("Now");
        match settings.kind {
            Kind::Feedback => {
                let [scale, lift] = self.feedback(secs);
                facts.row("Scale", &format!("{scale:.3}"));
                facts.row("Lift", &format!("{:.1} px", round_to(lift, 1)));
                facts.hint("Point at the button, and press it.");
            }
            Kind::Flip => {
                facts.row("Angle", &format!("{:.0}°", (180.0 * progress).round() + 0.0));
                facts
                    .row("Showing", if (180.0 * progress).to_radians().cos() < 0.0 { "the back" } else { "the front" });
                facts.hint("Click the card to turn it over, even in mid-air.");
            }
            Kind::Expand => {
                for (card, value) in self.progress.iter().enumerate() {
                    facts.row(place(card).0, &format!("{:.0}%", (100.0 * value.at(secs)).round() + 0.0));
                }
                facts.hint("Click a card. Its place, size and corners all ride one spring.");
            }
            Kind::Units => {
                let ([right, wrong], [goal, wrong_goal]) = (settings.widths(progress), settings.widths(1.0));
                facts.row("Converted", &format!("{right:.0} px"));
                facts.row("Unit ignored", &format!("{wrong:.0} px"));
                if (goal - wrong_goal).abs() < 0.5 {
                    return facts.note(Tone::Good, "These two lengths need no converting.");
                }
                let (to, unit) = (settings.to, settings.from.unit.suffix());
                facts.note(
                    Tone::Warning,
                    &format!("Taking {to} for {}{unit}, it ends at {wrong_goal:.0} px instead of {goal:.0}.", to.value),
                );
            }
        }
    }
}
