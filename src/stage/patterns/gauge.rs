//! The `gauge` stage.

use egui::{Align2, Pos2, Rect, Vec2, pos2, vec2};

use super::parts::{Device, Facts, Form, Graph, Mock, Series, Toolbar};
use super::scene::stage;
use super::stored::stored_in;
use super::view::View;
use crate::sim::pattern::gauge::{CENTRE, Gauge, RADIUS, Settings};
use crate::stage::ranges::colours_ui;
use crate::stage::{Stage, Touch};
use crate::text::number::{brief, round_to};
use crate::ui::{Icon, Pen, Type, colour_of};

pub static STAGE: Stage = stage::<Gauge>(Icon::Gauge, "Gauge", "A circular gauge whose number moves with its arc");

stored_in!(Gauge, gauge, "Gauge component");

const MIDDLE: Pos2 = pos2(CENTRE[0] as f32, CENTRE[1] as f32);
/// The width that the words inside the ring have.
const INNER_WIDTH: f32 = 170.0;

/// A pen that shrinks text of this `width` enough to clear the ring.
fn fitted(pen: &Pen, centre: Pos2, width: f32) -> Pen {
    pen.scaled(centre, f64::from((INNER_WIDTH / width).min(1.0)))
}

impl Gauge {
    /// Digit by digit in cells of one width, so that the number does not jitter.
    fn draw_number(&self, mock: &Mock, pen: &Pen, value: f64) {
        let (text, role, unit_role) = (self.settings.rounded(value), Type::Bold(60.0), Type::Bold(24.0));
        let cell =
            |glyph: &str| pen.width_of(if glyph.starts_with(|c: char| c.is_ascii_digit()) { "0" } else { glyph }, role);
        let glyphs = || text.matches(|_| true);
        let width = glyphs().map(cell).sum::<f32>() + pen.width_of(&self.settings.unit, unit_role);
        let centre = MIDDLE - vec2(0.0, 8.0);
        let (fitted, mut at) = (fitted(pen, centre, width), centre - vec2(width / 2.0, 0.0));
        for glyph in glyphs() {
            fitted.text(at + vec2(cell(glyph) / 2.0, 0.0), Align2::CENTER_CENTER, glyph, role, mock.palette.strong);
            at.x += cell(glyph);
        }
        fitted.text(at + vec2(2.0, 12.0), Align2::LEFT_CENTER, &self.settings.unit, unit_role, mock.palette.subdued);
    }
}

impl View for Gauge {
    const NAME: &'static str = "gauge";
    const DEVICE: Device = Device::Wide;

    fn form(form: &mut Form<'_>, settings: &mut Settings) {
        let (min, max) = (settings.min, settings.max);
        form.number(("startValue", "Starts at"), "", min..=max, &mut settings.start_value);
        form.number(("value", "Goes to"), "", min..=max, &mut settings.value);
        form.number(("min", "Min"), "", -100.0..=100.0, &mut settings.min);
        form.number(("max", "Max"), "", 1.0..=1000.0, &mut settings.max);
        // One end pushes the other ahead of it.
        if settings.max <= settings.min && settings.min == min {
            settings.max = settings.max.max(1.0 - Settings::MAX_VALUE);
            settings.min = settings.max - 1.0;
        } else if settings.max <= settings.min {
            settings.min = settings.min.min(Settings::MAX_VALUE - 1.0);
            settings.max = settings.min + 1.0;
        }
        form.section("Shape");
        form.number(("startAngle", "Start"), "°", -360.0..=360.0, &mut settings.start_angle);
        form.number(("endAngle", "End"), "°", -360.0..=360.0, &mut settings.end_angle);
        form.choice(
            ("clockwise", "Direction"),
            &mut settings.clockwise,
            &[(true, "Clockwise"), (false, "Anticlockwise")],
        );
        form.number(("arcWidth", "Arc"), "px", 1.0..=60.0, &mut settings.arc_width);
        form.number(("arcRadius", "Arc ends"), "px", 0.0..=30.0, &mut settings.arc_radius);
        form.number(("trackWidth", "Track"), "px", 0.0..=60.0, &mut settings.track_width);
        form.number(("trackRadius", "Track ends"), "px", 0.0..=30.0, &mut settings.track_radius);
        form.section("Labels");
        form.text(("label", "Label"), &mut settings.label);
        form.text(("unit", "Unit"), &mut settings.unit);
        form.count(("decimals", "Decimals"), 0.0..=6.0, &mut settings.decimals);
        form.switch(("endLabels", "Min and max"), &mut settings.end_labels);
        form.section("Colour by value");
        colours_ui(form.ui, &mut settings.colours, Settings::default().colours);
    }

    fn toolbar(&self, bar: &mut Toolbar<'_>, secs: f64) {
        let Settings { min, max, .. } = self.settings;
        bar.button(Icon::ArrowLeftRight, "Set it off", Some(Touch::Toggle));
        let heading_for = round_to(self.settings.value_of(self.share.target(secs)), 6);
        bar.number(("Go to", "Springs to this value"), heading_for, min..=max, Touch::Goto);
    }

    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let (settings, share, radius) = (&self.settings, self.shown(secs), RADIUS as f32);
        let angle = |share: f64| settings.start_angle + share * settings.sweep();
        if mock.own_page(pen, mock.own.image(0)) {
            mock.panel(pen, Rect::from_center_size(MIDDLE, Vec2::splat(2.0 * radius + 84.0)), 28.0);
        }
        mock.grip(pen, Rect::from_center_size(MIDDLE, Vec2::splat(2.0 * radius + 60.0)), "Dial to turn");
        let [track, arc] = [[settings.track_width, settings.track_radius], [settings.arc_width, settings.arc_radius]];
        pen.arc(MIDDLE, radius, [angle(0.0), angle(1.0)], track.map(|px| px as f32), mock.palette.hover);
        pen.arc(
            MIDDLE,
            radius,
            [angle(0.0), angle(share)],
            arc.map(|px| px as f32),
            colour_of(settings.colours.at(share)),
        );
        self.draw_number(mock, pen, settings.value_of(share));
        let (below, role) = (MIDDLE + vec2(0.0, 42.0), Type::Plain(16.0));
        fitted(pen, below, pen.width_of(&settings.label, role)).text(
            below,
            Align2::CENTER_CENTER,
            &settings.label,
            role,
            mock.palette.subdued,
        );
        if !settings.end_labels {
            return;
        }
        for (share, value) in [(0.0, settings.min), (1.0, settings.max)] {
            let (text, outwards) = (brief(value), Vec2::angled((angle(share) - 90.0).to_radians() as f32));
            let clearance = vec2(pen.width_of(&text, Type::Plain(14.0)) / 2.0 + 8.0, 15.0);
            let at = MIDDLE + outwards * (radius + arc[0].max(track[0]) as f32 / 2.0) + outwards * clearance;
            // Where the ends nearly meet, each label steps back along its own side.
            let inwards = -outwards.rot90() * (settings.sweep().signum() * (1.0 - 2.0 * share)) as f32;
            let at = if settings.sweep().abs() > 315.0 { at + inwards * clearance } else { at };
            pen.text(at, Align2::CENTER_CENTER, &text, Type::Plain(14.0), mock.palette.subdued);
        }
    }

    fn graph(&self) -> Graph<'_> {
        Graph {
            scale: [self.settings.min, self.settings.max],
            ..Graph::new("Value", vec![Series::named("", &self.share, 0.0)])
        }
    }

    fn facts(&self, facts: &mut Facts<'_>, secs: f64) {
        let settings = &self.settings;
        facts.heading("Now");
        facts.row("Shown", &settings.rounded(settings.value_of(self.shown(secs))));
        facts.row("The spring", &format!("{:.2}", round_to(settings.value_of(self.share.at(secs)), 2)));
        facts.row(
            "Arc",
            &format!("{:.0}° of {:.0}°", self.shown(secs) * settings.sweep().abs(), settings.sweep().abs()),
        );
        facts.hint("Click the ring to spring there, or drag round it. Overshoot stops at the ends of the track.");
    }
}
