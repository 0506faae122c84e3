//! The `sequence` stage.

use egui::{Align2, Pos2, Rect, Vec2, pos2, vec2};

use super::parts::{Device, Facts, Form, Graph, Mock, Series, Toolbar, WIDE, area, place};
use super::scene::stage;
use super::stored::stored_in;
use super::view::View;
use crate::sim::pattern::sequence::{CHAIN_LINKS, Kind, Sequence, Settings};
use crate::stage::{Stage, Touch};
use crate::ui::{Icon, Pen, Slider, Type, hint};

pub static STAGE: Stage = stage::<Sequence>(
    Icon::ListOrdered,
    "Sequences",
    "A stagger, a trail, separate springs, steps, animated text, loading dots and a spinner",
);

stored_in!(Sequence, sequence, "Sequence component");

impl Sequence {
    fn progress(&self, member: usize, secs: f64) -> f64 {
        self.members[member].at(secs)
    }

    /// A menu whose rows slide in.
    fn draw_rows(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let count = self.members.len() as f32;
        let pitch = (328.0 / count).min(62.0);
        for member in 0..self.members.len() {
            let row = area(170.0, 180.0 + pitch * (member as f32 - count / 2.0) + 3.0, 300.0, pitch - 6.0);
            let progress = self.progress(member, secs);
            let picture = Rect::from_min_size(row.min, Vec2::splat(row.height()));
            pen.border(row, 12.0, 1.0, mock.palette.subdued.gamma_multiply(0.35));
            if self.settings.kind == Kind::Independent {
                mock.clickable(pen, row, &format!("Toggle row {}", member + 1), Touch::Goto(member as f64));
            }
            let pen = pen.shifted(110.0 * (progress - 1.0), 0.0).faded(progress);
            if mock.own_panel(&pen, row, 12.0, member) {
                continue;
            }
            pen.rect(row, 12.0, mock.surface);
            Mock::picture(&pen, picture.shrink(6.0), 7.0, member);
            pen.text(
                picture.right_center() + vec2(6.0, 0.0),
                Align2::LEFT_CENTER,
                place(member).0,
                Type::Bold(16.0),
                mock.palette.strong,
            );
            pen.icon(row.right_center() - vec2(20.0, 0.0), Icon::ChevronRight, 16.0, mock.palette.subdued);
        }
    }

    fn draw_chain(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let [panel, picture, title, button] = [0, 1, 2, 3].map(|link| self.progress(link, secs));
        let (card, hero) = (area(190.0, 24.0, 260.0, 312.0), area(202.0, 36.0, 236.0, 160.0));
        pen.border(card, 22.0, 1.0, mock.palette.subdued.gamma_multiply(0.35));
        let pen = pen.scaled(card.center(), 0.6 + 0.4 * panel).faded(panel);
        mock.panel(&pen, card, 22.0);
        let growing = pen.scaled(hero.center(), 0.7 + 0.3 * picture).faded(picture);
        if !mock.own_panel(&growing, hero, 14.0, 0) {
            Mock::picture(&growing, hero, 14.0, 3);
        }
        mock.caption(&pen.shifted(30.0 * (1.0 - title), 0.0).faded(title), pos2(208.0, 234.0), place(3), 19.0);
        let rising = pen.shifted(0.0, 20.0 * (1.0 - button)).faded(button);
        mock.button(&rising, area(202.0, 278.0, 236.0, 46.0), "Start walking", true, None);
    }

    fn draw_type(&self, mock: &Mock, pen: &Pen, secs: f64) {
        if mock.own_page(pen, mock.own.image(0)) {
            // So that the words can be read on any picture.
            pen.faded(0.55).flood(mock.palette.canvas);
        }
        let (words, letters) = (self.settings.pieces(), self.settings.text.chars().count());
        let size = match letters {
            ..=16 => 68.0,
            17..=40 => 48.0,
            _ => 34.0,
        };
        let width_of = |word: &[&str]| word.iter().map(|piece| pen.width_of(piece, Type::Bold(size))).sum::<f32>();
        let space = 0.28 * size;
        // Each line's width and words.
        let mut lines: Vec<(f32, Vec<&[&str]>)> = Vec::new();
        for word in &words {
            match lines.last_mut().filter(|(width, _)| width + space + width_of(word) < 590.0) {
                Some((width, line)) => {
                    *width += space + width_of(word);
                    line.push(word);
                }
                None => lines.push((width_of(word), vec![word])),
            }
        }
        let pen =
            pen.scaled(WIDE.center(), f64::from(lines.iter().map(|(width, _)| 610.0 / width).fold(1.0, f32::min)));
        let mut member = 0;
        for (index, (width, line)) in lines.iter().enumerate() {
            let mut at =
                WIDE.center() + vec2(-width / 2.0, 1.2 * size * (index as f32 - (lines.len() - 1) as f32 / 2.0));
            for word in line {
                for piece in *word {
                    let progress = self.progress(member, secs);
                    let risen = pen.shifted(0.0, f64::from(size) * (1.0 - progress)).faded(progress);
                    let ink =
                        mock.palette.accent.lerp_to_gamma(mock.palette.strong, progress.clamp(0.0, 1.0).powi(4) as f32);
                    risen.text(at, Align2::LEFT_CENTER, piece, Type::Bold(size), ink);
                    at.x += width_of(&[piece]);
                    member += 1;
                }
                at.x += space;
            }
        }
        if words.is_empty() {
            pen.text(
                WIDE.center(),
                Align2::CENTER_CENTER,
                "Type your words under Stage, on the right",
                Type::Plain(16.0),
                mock.palette.subdued,
            );
        }
    }

    fn draw_loader(&self, mock: &Mock, pen: &Pen, secs: f64) {
        let (centre, palette) = (pos2(320.0, 160.0), mock.palette);
        mock.own_page(pen, mock.own.image(0));
        mock.panel(pen, area(170.0, 66.0, 300.0, 228.0), 22.0);
        pen.text(
            pos2(320.0, 256.0),
            Align2::CENTER_CENTER,
            "Finding walks near you",
            Type::Plain(16.0),
            palette.subdued,
        );
        if self.settings.kind == Kind::Spinner {
            let [head, tail] = [0, 1].map(|end| 360.0 * self.progress(end, secs));
            pen.arc(centre, 46.0, [0.0, 360.0], [10.0, 0.0], palette.hover);
            return pen.arc(centre, 46.0, [tail.min(head) - 14.0, tail.max(head) + 14.0], [10.0, 5.0], palette.accent);
        }
        for member in 0..self.members.len() {
            let progress = self.progress(member, secs);
            let place = member as f64 - (self.members.len() - 1) as f64 / 2.0;
            let pen = pen.shifted(f64::from(centre.x) + 32.0 * place, f64::from(centre.y) + 16.0 - 36.0 * progress);
            pen.faded(0.4 + 0.6 * progress).circle(Pos2::ZERO, 10.0, palette.accent);
        }
    }
}

impl View for Sequence {
    const NAME: &'static str = "sequence";
    const DEVICE: Device = Device::Wide;

    fn form(form: &mut Form<'_>, settings: &mut Settings) {
        let kind = settings.kind;
        if matches!(kind, Kind::Trail | Kind::Stagger | Kind::Independent | Kind::Dots) {
            form.count(("count", "Springs"), 2.0..=8.0, &mut settings.count);
        }
        if kind == Kind::Type {
            form.text(("text", "Words"), &mut settings.text);
            form.switch(("byWord", "By word"), &mut settings.by_word);
        }
        if matches!(kind, Kind::Stagger | Kind::Type | Kind::Dots) {
            form.number(("staggerMs", "Step"), "ms", 0.0..=300.0, &mut settings.stagger_ms);
        }
        match kind {
            Kind::Trail => {
                hint(form.ui, "Each spring chases the one before it, so a bouncy trail swings wider as it goes.");
            }
            Kind::Stagger | Kind::Type => {
                form.number(("childDelayMs", "First wait"), "ms", 0.0..=1000.0, &mut settings.child_delay_ms);
            }
            Kind::Independent => form.number(("spread", "Spread"), "%", 0.0..=100.0, &mut settings.spread),
            Kind::Dots | Kind::Spinner => {
                form.number(("periodMs", "Cycle"), "ms", 300.0..=3000.0, &mut settings.period_ms);
            }
            Kind::Chain => {
                form.choice(
                    ("afterRest", "Starts"),
                    &mut settings.after_rest,
                    &[(false, "At offsets"), (true, "After rest")],
                );
                if !settings.after_rest {
                    let links =
                        CHAIN_LINKS.into_iter().zip(Settings::default().offsets_ms).zip(&mut settings.offsets_ms);
                    for ((label, default), offset_ms) in links {
                        Slider { default, ..form.slider(("offsetsMs", label), "ms", 0.0..=1500.0) }
                            .show(form.ui, offset_ms);
                    }
                }
            }
        }
    }

    fn toolbar(&self, bar: &mut Toolbar<'_>, _: f64) {
        bar.button(Icon::ArrowLeftRight, "Set it off", Some(Touch::Toggle));
    }

    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64) {
        mock.backdrop(pen, Rect::NOTHING, Touch::Toggle);
        match self.settings.kind {
            Kind::Trail | Kind::Stagger | Kind::Independent => self.draw_rows(mock, pen, secs),
            _ if !pen.is_drawing() => {}
            Kind::Chain => self.draw_chain(mock, pen, secs),
            Kind::Type => self.draw_type(mock, pen, secs),
            Kind::Dots | Kind::Spinner => self.draw_loader(mock, pen, secs),
        }
    }

    fn graph(&self) -> Graph<'_> {
        let series = Series::spread(self.members.iter());
        if self.settings.kind == Kind::Spinner {
            Graph::new("Turns", series)
        } else {
            Graph::new("Progress, %", series).in_percent()
        }
    }

    fn facts(&self, facts: &mut Facts<'_>, secs: f64) {
        facts.heading("Start to rest, ms");
        facts.lanes(&self.settings.names().into_iter().zip(&self.members).collect::<Vec<_>>(), secs);
    }
}
