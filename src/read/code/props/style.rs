//! A style, React Native's or CSS, seen along a list's axis.

use serde_json::{Map, Value};

use super::length::pixels;
use crate::read::code::evaluate::{UNKNOWN_SPREAD, is_known};
use crate::read::css::split;
use crate::runtime::find_unevaluated;
use crate::text::excerpt;

pub struct Style {
    fields: Map<String, Value>,
    /// The code of a part that could hold any key.
    pub unknown_part: Option<String>,
    is_horizontal: bool,
    window: [f64; 2],
}

fn code_of(value: &Value) -> String {
    find_unevaluated(value).or(value.as_str()).map_or_else(|| excerpt(&value.to_string()), excerpt)
}

impl Style {
    /// In a list of styles, the later ones win.
    pub fn new(value: &Value, is_horizontal: bool, window: [f64; 2]) -> Self {
        let empty = Self { fields: Map::new(), unknown_part: None, is_horizontal, window };
        match value {
            Value::Array(parts) => {
                parts.iter().fold(empty, |all, part| all.with(Self::new(part, is_horizontal, window)))
            }
            _ if !is_known(value) => Self { unknown_part: Some(code_of(value)), ..empty },
            Value::Object(fields) => {
                Self { fields: fields.clone(), unknown_part: fields.get(UNKNOWN_SPREAD).map(code_of), ..empty }
            }
            _ => empty,
        }
    }

    pub fn with(mut self, later: Self) -> Self {
        self.fields.extend(later.fields);
        Self { unknown_part: self.unknown_part.or(later.unknown_part), ..self }
    }

    fn along<T>(&self, horizontal: T, vertical: T) -> T {
        if self.is_horizontal { horizontal } else { vertical }
    }

    fn first_of<K: AsRef<str>>(&self, keys: impl IntoIterator<Item = K>) -> Option<&Value> {
        keys.into_iter()
            .find_map(|key| self.fields.get(key.as_ref()).filter(|value| !value.is_null() && **value != "auto"))
    }

    fn length(&self, value: &Value, percent_base: Option<f64>) -> Option<f64> {
        value.as_f64().or_else(|| pixels(value.as_str()?, percent_base, self.window))
    }

    /// Whether it sets its size, even to something unknown.
    pub fn is_sized(&self) -> bool {
        self.first_of([self.along("width", "height"), "flexBasis"]).is_some()
    }

    /// `percent_base` is what a percentage is of.
    pub fn size(&self, percent_base: Option<f64>) -> Option<f64> {
        let by_ratio = || {
            let across = self.fields.get(self.along("height", "width"))?.as_f64()?;
            let ratio = self.fields.get("aspectRatio")?.as_f64()?;
            Some(self.along(across * ratio, across / ratio)).filter(|size| size.is_finite())
        };
        let own = self.first_of([self.along("width", "height")]);
        Some(self.clamped(own.map_or_else(by_ratio, |own| self.length(own, percent_base))?, percent_base))
    }

    /// Its size as an item of a flex container along the axis.
    pub fn flex_size(&self, percent_base: Option<f64>) -> Option<f64> {
        let shorthand =
            self.fields.get("flex").and_then(Value::as_str).and_then(|flex| split(flex, char::is_whitespace).nth(2));
        let basis = self.first_of(["flexBasis"]).cloned().or(shorthand.filter(|it| *it != "auto").map(Value::from));
        let min = || {
            self.length(self.first_of([self.along("minWidth", "minHeight")])?, percent_base)
                .filter(|it| *it > 0.0 && !self.is_sized())
        };
        basis.map_or_else(
            || self.size(percent_base).or_else(min),
            |basis| Some(self.clamped(self.length(&basis, percent_base)?, percent_base)),
        )
    }

    /// `size` within the style's minimum and maximum.
    pub fn clamped(&self, size: f64, percent_base: Option<f64>) -> f64 {
        let [min, max] = self
            .along(["minWidth", "maxWidth"], ["minHeight", "maxHeight"])
            .map(|key| self.length(self.fields.get(key)?, percent_base));
        size.min(max.unwrap_or(size)).max(min.unwrap_or(0.0))
    }

    /// Whether it may change where anything is laid out.
    pub fn has_layout(&self) -> bool {
        let starts = ["margin", "padding", "width", "height", "min", "max", "flex", "position", "display", "aspect"];
        let is_layout =
            |key: &String| starts.iter().any(|it| key.starts_with(it)) || key.to_lowercase().ends_with("gap");
        self.unknown_part.is_some() || self.fields.keys().any(is_layout)
    }

    pub fn is_flexible(&self) -> bool {
        self.fields.contains_key("flex")
    }

    pub fn is_absolute(&self) -> bool {
        self.fields.get("position").is_some_and(|position| *position == "absolute")
    }

    /// Whether, in React Native, its children follow one another along the axis.
    pub fn flows_along_axis(&self) -> bool {
        self.fields.get("flexDirection").and_then(Value::as_str).is_some_and(|it| it.starts_with("row"))
            == self.is_horizontal
    }

    fn gap_value(&self) -> Option<&Value> {
        self.first_of([self.along("columnGap", "rowGap"), "gap"])
    }

    pub fn gap(&self) -> f64 {
        self.gap_value().and_then(|gap| self.length(gap, None)).unwrap_or(0.0)
    }

    fn edge_values(&self, property: &str) -> [Option<&Value>; 2] {
        let sides = self.along(
            [["Start", "InlineStart", "Left"], ["End", "InlineEnd", "Right"]],
            [["BlockStart", "Top", "Top"], ["BlockEnd", "Bottom", "Bottom"]],
        );
        let edge_sum = self.along(["Inline", "Horizontal", ""], ["Block", "Vertical", ""]);
        let key =
            |edge: &&str| if property == "border" { format!("border{edge}Width") } else { format!("{property}{edge}") };
        sides.map(|side| self.first_of(side.iter().chain(&edge_sum).map(key)))
    }

    /// The leading and trailing `padding`, `margin` or `border`.
    pub fn edges(&self, property: &str) -> [f64; 2] {
        self.edge_values(property).map(|value| value.and_then(|value| self.length(value, None)).unwrap_or(0.0))
    }

    /// The sum of the two `edges`.
    pub fn edge_sum(&self, property: &str) -> f64 {
        self.edges(property).iter().sum()
    }

    /// The padding and border on both sides together.
    pub fn inset(&self) -> f64 {
        self.edge_sum("padding") + self.edge_sum("border")
    }

    /// The code of a `padding` or `margin` that has no value.
    pub fn unknown_edge(&self, property: &str) -> Option<String> {
        self.edge_values(property).into_iter().flatten().find(|value| self.length(value, None).is_none()).map(code_of)
    }

    /// Code that may hide a padding or a gap.
    pub fn unknown_spacing(&self) -> Option<String> {
        let gap = self.gap_value().filter(|gap| self.length(gap, None).is_none()).map(code_of);
        self.unknown_edge("padding").or(gap).or_else(|| self.unknown_part.clone())
    }
}
