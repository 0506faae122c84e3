//! What a target makes of one motion, and what it says when it cannot carry all of it.

use serde_json::Value;

use super::error::ExportError;
use super::target::Target;
use crate::motion::Driver;
use crate::runtime::Motion;
use crate::runtime::Snippet;
use crate::warning::{Code, Warning};

/// One motion as a target writes it, before it has a name or a file around it.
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

/// One entry of a file of several.
pub struct Definition<'a, T> {
    /// An identifier.
    pub name: String,
    /// In the user's own words.
    pub description: &'a str,
    pub value: T,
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

/// The error for a target that cannot play the motion's easing or decay.
pub fn unsupported(target: Target, motion: &Motion) -> ExportError {
    let phrase = if motion.timing.driver == Driver::Decay {
        "this decay".to_owned()
    } else {
        format!("the easing {}", crate::text::excerpt(&motion.timing.easing.to_string()))
    };
    ExportError::Unsupported { target: target.title(), motion: phrase }
}

/// A warning if the motion has a delay, repeat or direction, which exported code leaves out.
pub fn schedule_warning(motion: &Motion) -> Option<Warning> {
    let message = "Delay, repeat and direction are not in this code; set them where the animation starts.";
    motion.timing.is_scheduled().then(|| Warning::new(Code::NotExported, message))
}
