//! The preset file: reading it, writing it and its JSON Schema.

use std::sync::LazyLock;

use serde_json::Value;

use super::carousel::{CarouselSettings, SIZES};
use super::conform::Conformed;
use super::error::{FormatError, VERSION};
use super::parse::{deserialize, parse_json, written_version};
use super::preset::Preset;
use super::schemas::schema_of;
use crate::text::json;
use crate::warning::Warning;

pub fn schema() -> &'static Value {
    static SCHEMA: LazyLock<Value> = LazyLock::new(schema_of::<Preset>);
    &SCHEMA
}

impl Preset {
    pub fn from_json(text: &str) -> Result<(Self, Vec<Warning>), FormatError> {
        Self::from_value(parse_json(text)?)
    }

    pub fn from_value(mut value: Value) -> Result<(Self, Vec<Warning>), FormatError> {
        if let Some(version) = written_version(&value).filter(|version| *version > f64::from(VERSION)) {
            return Err(FormatError::Newer(version));
        }
        if !value.is_object() {
            return Err(FormatError::Syntax("expected an object".to_owned()));
        }
        let mut conformed = Conformed::default();
        conformed.walk(&mut value, schema(), "")?;
        let mut preset: Self = deserialize(value)?;
        preset.stages.check()?;
        preset.unknown = conformed.unknown;
        // Someone may have edited `spring` by hand.
        preset.forget_stale_source();
        Ok((preset, conformed.warnings))
    }

    pub fn to_value(&self) -> Value {
        static DEFAULTS: LazyLock<Value> = LazyLock::new(|| serde_json::json!(Preset::default()));
        let mut value = serde_json::json!(self);
        for unknown in &self.unknown {
            unknown.restore(&mut value);
        }
        if let Some(list) = value.pointer_mut("/stages/carousel") {
            leave_out_defaults(list, &serde_json::json!(CarouselSettings::default()));
        }
        leave_out_defaults(&mut value, &DEFAULTS);
        value
    }

    pub fn to_json(&self) -> String {
        json::pretty(&self.to_value())
    }
}

fn leave_out_defaults(value: &mut Value, defaults: &Value) {
    const ALWAYS_WRITTEN: [&str; 5] = ["version", "spring", "mass", "tension", "friction"];
    // A range is only meaningful whole.
    let Some(fields) = value.as_object_mut().filter(|fields| !fields.contains_key("stops")) else { return };
    fields.retain(|key, value| {
        let Some(default) = defaults.get(key) else { return true };
        let differs = value != default;
        leave_out_defaults(value, default);
        differs || ALWAYS_WRITTEN.contains(&key.as_str()) || SIZES.contains(&key.as_str())
    });
}
