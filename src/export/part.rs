//! What a target makes of one preset, and what it says when it cannot carry all of it.

use serde_json::Value;

use super::error::ExportError;
use super::target::Target;
use crate::document::Preset;
use crate::motion::Driver;
use crate::runtime::Snippet;
use crate::warning::{Code, Warning};

/// One preset as a target writes it, before it has a name or a file around it.
pub struct Part {
    pub body: Body,
    pub config: Value,
    pub gap: Option<f64>,
    pub warnings: Vec<Warning>,
    pub note: Option<String>,
}

pub enum Body {
    Code(Snippet),
    Json(Value),
    Css(TimedEasing),
    /// A CSV column: the value at each frame.
    Column(Vec<f64>),
}

/// A CSS easing carries no time, so it comes with its duration.
#[derive(Clone)]
pub struct TimedEasing {
    pub easing: String,
    pub duration_ms: f64,
    /// The worst difference from the exact curve, as a share of the distance.
    pub error: f64,
}

impl Part {
    pub fn new(body: Body) -> Self {
        Self { body, config: Value::Null, gap: None, warnings: Vec::new(), note: None }
    }
}

/// The error for a target that cannot play the preset's easing or decay.
pub fn unsupported(target: Target, preset: &Preset) -> ExportError {
    let motion = if preset.timing.driver == Driver::Decay {
        "this decay".to_owned()
    } else {
        format!("the easing {}", crate::text::excerpt(&preset.timing.easing.to_string()))
    };
    ExportError::Unsupported { target: target.title(), motion }
}

/// A warning if the preset has a delay, repeat or direction, which exported code leaves out.
pub fn schedule_warning(preset: &Preset) -> Option<Warning> {
    let message = "Delay, repeat and direction are not in this code; set them where the animation starts.";
    preset.timing.is_scheduled().then(|| Warning::new(Code::NotExported, message))
}
