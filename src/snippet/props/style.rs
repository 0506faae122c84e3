//! A React Native style, seen along a list's axis.

use serde_json::Value;

use super::Fields;
use crate::runtime::find_unevaluated;
use crate::text::excerpt;

#[derive(Default)]
pub struct Style {
    fields: Fields,
    is_horizontal: bool,
}

impl Style {
    /// In a list of styles, the later ones win.
    pub fn new(value: &Value, is_horizontal: bool) -> Self {
        let parts = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        Self { fields: parts.iter().filter_map(Value::as_object).flat_map(Clone::clone).collect(), is_horizontal }
    }

    /// Code that may hide a length.
    pub fn unknown(&self) -> Option<String> {
        let matters =
            |key: &str| key.starts_with(['$']) || key.starts_with("padding") || key.to_lowercase().ends_with("gap");
        let (_, value) = self.fields.iter().find(|(key, value)| matters(key) && !value.is_number())?;
        Some(find_unevaluated(value).or(value.as_str()).map_or_else(|| value.to_string(), excerpt))
    }

    fn first_of<K: AsRef<str>>(&self, keys: impl IntoIterator<Item = K>) -> Option<f64> {
        keys.into_iter().find_map(|key| self.fields.get(key.as_ref())?.as_f64())
    }

    pub fn size(&self) -> Option<f64> {
        self.first_of([if self.is_horizontal { "width" } else { "height" }])
    }

    /// With its margins.
    pub fn outer_size(&self) -> Option<f64> {
        Some(self.size()? + self.edges("margin").iter().sum::<f64>())
    }

    /// Whether its size may come from elsewhere than its content.
    pub fn is_flexible(&self) -> bool {
        let size = if self.is_horizontal { "width" } else { "height" };
        self.fields.keys().any(|key| key == "flex" || key == size || key.starts_with('$'))
    }

    pub fn gap(&self) -> f64 {
        self.first_of([if self.is_horizontal { "columnGap" } else { "rowGap" }, "gap"]).unwrap_or(0.0)
    }

    /// The leading and trailing `padding` or `margin`.
    pub fn edges(&self, property: &str) -> [f64; 2] {
        let (sides, both) = if self.is_horizontal {
            ([["Start", "InlineStart", "Left"], ["End", "InlineEnd", "Right"]], ["Inline", "Horizontal", ""])
        } else {
            ([["BlockStart", "Top", "Top"], ["BlockEnd", "Bottom", "Bottom"]], ["Block", "Vertical", ""])
        };
        sides.map(|side| self.first_of(side.iter().chain(&both).map(|edge| format!("{property}{edge}"))).unwrap_or(0.0))
    }
}
