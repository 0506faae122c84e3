//! A pattern's settings as rows. Tooltips, limits and defaults come from the preset's schema, so they cannot disagree.

use std::ops::RangeInclusive;

use anyhow::bail;
use egui::{Id, Ui};
use serde::Serialize;
use serde_json::{Value, json};

use crate::document::{SpringSet, schema};
use crate::sim::pattern::parts::{Length, Unit};
use crate::ui::{Scale, Slider, Tip, checked_text, heading, property, segmented, select, size, switch_row};

/// A setting's key in the file, and its label.
type Row = (&'static str, &'static str);

pub struct Form<'a> {
    pub ui: &'a mut Ui,
    /// For a setting that names a spring.
    pub set: &'a SpringSet,
    schema: &'static Value,
    /// What resets go back to, where that is not the schema's default.
    defaults: &'a Value,
}

impl<'a> Form<'a> {
    pub fn of_stage(ui: &'a mut Ui, name: &str, set: &'a SpringSet) -> Self {
        Self { ui, set, schema: &schema()["properties"]["stages"]["properties"][name], defaults: &Value::Null }
    }

    fn field(&self, key: &str) -> &'static Value {
        let field = &self.schema["properties"][key];
        debug_assert!(field.is_object(), "`{key}` is not in the schema");
        field
    }

    fn tooltip(&self, key: &str) -> &'static str {
        self.field(key)["description"].as_str().unwrap_or_default()
    }

    /// Rows for the object at `key`, or for an entry of the list there.
    pub fn within(&mut self, key: &'static str, add: impl FnOnce(&mut Form<'_>)) {
        self.within_with_defaults(key, &self.defaults[key], add);
    }

    /// The same, with resets that go back to the values in `defaults`.
    pub fn within_with_defaults(
        &mut self,
        key: &'static str,
        defaults: &impl Serialize,
        add: impl FnOnce(&mut Form<'_>),
    ) {
        let (field, defaults) = (self.field(key), json!(defaults));
        let schema = field.get("items").unwrap_or(field);
        self.ui.push_id(key, |ui| add(&mut Form { ui, set: self.set, schema, defaults: &defaults }));
    }

    fn default(&self, key: &str) -> &'a Value {
        self.defaults.get(key).unwrap_or(&self.field(key)["default"])
    }

    pub fn section(&mut self, title: &str) {
        self.ui.add_space(size::GAP);
        heading(self.ui, title, |_| ());
    }

    /// Which of several things is being edited. It is not part of the preset.
    pub fn tabs(&mut self, name: &str, options: &[(&str, &str)]) -> usize {
        let id = Id::unique(("form tabs", name));
        let mut chosen = self.ui.data(|data| data.get_temp(id)).unwrap_or(0).min(options.len() - 1);
        let options: Vec<_> =
            options.iter().enumerate().map(|(index, (label, tooltip))| (index, *label, *tooltip)).collect();
        segmented(self.ui, self.ui.available_width(), &mut chosen, &options);
        self.ui.data_mut(|data| data.insert_temp(id, chosen));
        self.ui.add_space(2.0);
        chosen
    }

    /// The slider for a number, for a caller that has something to change in it.
    pub fn slider(&self, (key, label): Row, unit: &'static str, range: RangeInclusive<f64>) -> Slider {
        let field = self.field(key);
        let [min, max] = ["minimum", "maximum"].map(|bound| field.get("items").unwrap_or(field)[bound].as_f64());
        Slider {
            label,
            tooltip: self.tooltip(key),
            unit,
            scale: Scale::Linear,
            limits: min.unwrap_or(*range.start())..=max.unwrap_or(*range.end()),
            decimals: if range.end() - range.start() < 5.0 { 2 } else { 0 },
            default: self.default(key).as_f64().unwrap_or(0.0),
            range,
        }
    }

    pub fn number(&mut self, row: Row, unit: &'static str, range: RangeInclusive<f64>, value: &mut f64) {
        self.slider(row, unit, range).show(self.ui, value);
    }

    pub fn count(&mut self, row: Row, range: RangeInclusive<f64>, count: &mut usize) {
        let scale = if *range.end() > 100.0 { Scale::Log } else { Scale::Linear };
        let mut value = *count as f64;
        Slider { decimals: 0, scale, ..self.slider(row, "", range) }.show(self.ui, &mut value);
        *count = value.round() as usize;
    }

    pub fn switch(&mut self, (key, label): Row, is_on: &mut bool) {
        switch_row(self.ui, label, self.tooltip(key), is_on);
    }

    pub fn choice<T: Copy + PartialEq>(&mut self, (key, label): Row, value: &mut T, options: &[(T, &str)]) -> bool {
        let tooltip = self.tooltip(key);
        let options: Vec<_> = options.iter().map(|(option, label)| (*option, *label, tooltip)).collect();
        property(self.ui, label, tooltip, false, |ui| segmented(ui, ui.available_width(), value, &options)).0
    }

    /// A drop-down, for more options than fit side by side.
    pub fn pick<T>(
        &mut self,
        (key, label): Row,
        value: &mut T,
        options: impl Iterator<Item = T>,
        name: fn(&T) -> String,
    ) {
        let tooltip = self.tooltip(key);
        let listed = || options.map(|option| (name(&option), option)).map(|(name, option)| (option, name, ""));
        let row = |ui: &mut Ui| select(ui, (label, tooltip), &name(value), ui.available_width(), listed);
        if let (Some(chosen), _) = property(self.ui, label, tooltip, false, row) {
            *value = chosen;
        }
    }

    fn typed<T>(&mut self, (key, label): Row, shown: &str, parse: impl Fn(&str) -> anyhow::Result<T>) -> Option<T> {
        let (tooltip, default) = (self.tooltip(key), self.default(key).as_str().unwrap_or_default());
        let (typed, is_reset) = property(self.ui, label, tooltip, shown != default, |ui| {
            let (typed, response) = checked_text(ui, label, ui.available_width(), (shown, ""), &parse);
            response.tip(tooltip);
            typed
        });
        if is_reset { parse(default).ok() } else { typed }
    }

    pub fn text(&mut self, row: Row, text: &mut String) {
        let most = self.field(row.0)["maxLength"].as_u64().unwrap_or(u64::MAX);
        let check = |typed: &str| match typed.chars().count() as u64 {
            length if length > most => bail!("it must be at most {most} characters long"),
            _ => Ok(typed.to_owned()),
        };
        if let Some(typed) = self.typed(row, text, check) {
            *text = typed;
        }
    }

    pub fn length(&mut self, row: Row, units: &[Unit], length: &mut Length) {
        let check = |typed: &str| match Length::try_from(typed.to_owned())? {
            length if units.contains(&length.unit) => Ok(length),
            length => bail!("it cannot be in {}", length.unit.suffix()),
        };
        if let Some(typed) = self.typed(row, &length.to_string(), check) {
            *length = typed;
        }
    }
}
