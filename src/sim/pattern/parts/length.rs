//! A CSS length.

use std::borrow::Cow;
use std::fmt;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

use crate::text::excerpt;
use crate::text::number::{NumberError, parse_typed};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    #[default]
    Px,
    Percent,
    Rem,
    Vw,
    Vh,
}

impl Unit {
    pub const ALL: [Self; 5] = [Self::Px, Self::Percent, Self::Rem, Self::Vw, Self::Vh];

    pub fn suffix(self) -> &'static str {
        ["px", "%", "rem", "vw", "vh"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Length {
    pub value: f64,
    pub unit: Unit,
}

impl Length {
    pub const MAX: f64 = 10_000.0;

    pub const fn new(value: f64, unit: Unit) -> Self {
        Self { value, unit }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.value, self.unit.suffix())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LengthError {
    #[error("“{}” is beyond ±{}", excerpt(.0), Length::MAX)]
    TooLarge(String),
    #[error("{0} of px, %, rem, vw or vh")]
    Number(NumberError),
}

impl TryFrom<String> for Length {
    type Error = LengthError;

    fn try_from(text: String) -> Result<Self, LengthError> {
        let lower = text.trim().to_lowercase();
        let unit = Unit::ALL.into_iter().find(|unit| lower.ends_with(unit.suffix())).unwrap_or_default();
        match parse_typed(&text, unit.suffix()) {
            Ok(value) if value.abs() <= Self::MAX => Ok(Self { value, unit }),
            Ok(_) => Err(LengthError::TooLarge(text)),
            Err(error) => Err(LengthError::Number(error)),
        }
    }
}

impl From<Length> for String {
    fn from(length: Length) -> Self {
        length.to_string()
    }
}

impl JsonSchema for Length {
    fn schema_name() -> Cow<'static, str> {
        "Length".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string", "examples": ["120px", "50%"] })
    }
}
