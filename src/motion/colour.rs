//! A colour that remembers how it was written.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

use crate::text::excerpt;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct CssColour {
    text: String,
    /// sRGB and alpha, each 0…1, not premultiplied.
    rgba: [f64; 4],
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("“{}” is not a CSS colour", excerpt(.0))]
pub struct NotAColour(String);

impl CssColour {
    pub fn from_rgba8(rgba: [u8; 4]) -> Self {
        let channels = if rgba[3] == u8::MAX { &rgba[..3] } else { &rgba[..] };
        let text = channels.iter().fold("#".to_owned(), |text, channel| format!("{text}{channel:02x}"));
        Self { text, rgba: rgba.map(|channel| f64::from(channel) / 255.0) }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn rgba8(&self) -> [u8; 4] {
        self.rgba.map(|channel| (channel * 255.0).round() as u8)
    }

    /// Blends channel by channel in sRGB, as react-spring and React Native do. `t` may leave 0…1.
    pub fn mix(&self, other: &Self, t: f64) -> [f64; 4] {
        std::array::from_fn(|index| (self.rgba[index] + (other.rgba[index] - self.rgba[index]) * t).clamp(0.0, 1.0))
    }
}

impl TryFrom<String> for CssColour {
    type Error = NotAColour;

    fn try_from(text: String) -> Result<Self, NotAColour> {
        match csscolorparser::parse(text.trim()).map(|colour| colour.to_array()) {
            Ok(rgba) if rgba.iter().all(|channel| channel.is_finite()) => {
                let text = text.trim().to_owned();
                // Eight bits a channel, so that equal colours compare equal however they were made.
                Ok(Self { text, ..Self::from_rgba8(rgba.map(|channel| (channel * 255.0).round() as u8)) })
            }
            _ => Err(NotAColour(text)),
        }
    }
}

impl From<CssColour> for String {
    fn from(colour: CssColour) -> Self {
        colour.text
    }
}

impl JsonSchema for CssColour {
    fn schema_name() -> Cow<'static, str> {
        "CssColour".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string", "examples": ["#6246ea", "tomato", "rgb(0 0 0 / 50%)", "oklch(70% 0.15 30)"] })
    }
}
