//! The row of controls above a pattern. It reaches everything that the mock interface does, without a pointer.

use std::ops::RangeInclusive;

use egui::{Align, Layout, Rect, RichText, Ui};

use crate::stage::patterns::gallery::{self, Pattern};
use crate::stage::{Request, Touch};
use crate::ui::{Button, Icon, NumberField, Paint, Palette, Type, region, segmented, select};

pub struct Toolbar<'a> {
    pub ui: &'a mut Ui,
    pub requests: Vec<Request>,
    /// The width so far with every label showing. Set only during the first pass, which measures and draws nothing.
    needed: Option<f32>,
    is_narrow: bool,
}

impl Toolbar<'_> {
    pub fn show(ui: &mut Ui, rect: Rect, add: impl Fn(&mut Toolbar<'_>)) -> Vec<Request> {
        region(ui, rect, Layout::left_to_right(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            let mut bar = Toolbar { ui, requests: Vec::new(), needed: Some(0.0), is_narrow: false };
            add(&mut bar);
            bar.requests.clear();
            bar.is_narrow = bar.needed.take() > Some(rect.width());
            add(&mut bar);
            bar.requests
        })
    }

    /// Adds a control's width, and returns whether this is the measuring pass.
    fn measure(&mut self, text: &str, around: f32) -> bool {
        self.needed = self.needed.map(|needed| needed + self.ui.painter().width_of(text, Type::Body) + around);
        self.needed.is_some()
    }

    /// The name of the pattern on show, among the others of its stage.
    pub fn kinds(&mut self, current: &'static Pattern) {
        const LIST_WIDTH: f32 = 140.0;
        let kinds = gallery::all().filter(|pattern| pattern.stage == current.stage);
        let options: Vec<_> = kinds.map(|pattern| (pattern, pattern.name, pattern.summary)).collect();
        let width: f32 = options.iter().map(|(_, label, _)| self.ui.painter().width_of(label, Type::Body) + 20.0).sum();
        let fits = width < 0.6 * self.ui.max_rect().width();
        let mut chosen = current;
        if self.measure("", if fits { width } else { LIST_WIDTH } + 10.0) {
            return;
        } else if options.len() == 1 {
            self.ui.add_space(6.0);
            self.ui.label(RichText::new(current.name).font(Type::Strong.font()).color(Palette::of(self.ui).text));
        } else if fits {
            segmented(self.ui, width, &mut chosen, &options);
        } else {
            let listed = || options.iter().map(|(option, label, _)| (*option, (*label).to_owned(), ""));
            chosen = select(self.ui, ("Kind", current.summary), current.name, LIST_WIDTH, listed).unwrap_or(current);
        }
        if chosen != current {
            self.requests.extend([Request::edit(|preset| chosen.choose_in(&mut preset.stages)), Request::Replay]);
        }
        self.ui.add_space(6.0);
    }

    /// Without a `touch` the button is greyed out. Where the labels do not fit, only its icon shows.
    pub fn button(&mut self, icon: Icon, label: &str, touch: Option<Touch>) {
        if self.measure(label, 43.0) {
            return;
        }
        let button = if self.is_narrow { Button::icon(icon, label) } else { Button::new(label).with_icon(icon).bare() };
        if button.enabled(touch.is_some()).show(self.ui).clicked() {
            self.requests.extend(touch.map(Request::Touch));
        }
    }

    /// `touch` is given a number that was typed.
    pub fn number(
        &mut self,
        (label, tooltip): (&str, &str),
        mut value: f64,
        limits: RangeInclusive<f64>,
        touch: impl FnOnce(f64) -> Touch,
    ) {
        if self.measure(label, 80.0) {
            return;
        }
        self.ui.add_space(8.0);
        self.ui.label(RichText::new(label).color(Palette::of(self.ui).subdued));
        let label = format!("{label} number");
        if (NumberField { label: &label, unit: "", tooltip, limits, width: 64.0 }).show(self.ui, &mut value) {
            self.requests.push(Request::Touch(touch(value)));
        }
    }
}
