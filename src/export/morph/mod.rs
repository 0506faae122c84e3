//! A morph as a pair of paths, a still, a react-spring component, an animated SVG, an Android drawable or Lottie.

mod android;
mod component;
mod lottie;
mod smil;
mod svg;
#[cfg(test)]
mod tests;

use serde_json::{Value, json};

pub(super) use smil::scrubbable;
pub use svg::still;

use super::keys::Timeline;
use super::library::{easings_import, unit_react_spring_config};
use super::part::schedule_warning;
use super::{Export, ExportError};
use crate::geometry::FillRule;
use crate::motion::Launch;
use crate::runtime::Motion;
use crate::sim::morph::stack::Stack;
use crate::sim::morph::{Morph, Paint};
use crate::text::json;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MorphTarget {
    Paths,
    ReactSpring,
    Svg,
    Android,
    Lottie,
}

impl MorphTarget {
    pub const ALL: [Self; 5] = [Self::Paths, Self::ReactSpring, Self::Svg, Self::Android, Self::Lottie];

    pub fn name(self) -> &'static str {
        match self {
            Self::Paths => "paths",
            Self::ReactSpring => "react-spring",
            Self::Svg => "svg",
            Self::Android => "android",
            Self::Lottie => "lottie",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|target| target.name() == name)
    }
}

pub fn paths(morph: &Morph) -> Value {
    let rule = if let Paint::Fill(rule) = morph.paint { rule } else { FillRule::NonZero };
    let mut value = json!({ "from": morph.data[0], "to": morph.data[1], "fillRule": rule.name(), "viewBox": morph.view_box_text() });
    if let Paint::Stroke([from, to]) = morph.paint {
        let [linecap, linejoin] = svg::cap_and_join(&from.stroke());
        value["stroke"] = json!({ "width": from.width, "toWidth": to.width, "linecap": linecap, "linejoin": linejoin });
    }
    value["style"] = json!(morph.style);
    value
}

pub fn write_paths(morph: &Morph) -> Export {
    Export::new(json::pretty(&paths(morph)), morph.warnings.clone())
}

/// For every target but `Paths`. `travel` is the move that the motion's velocity and precision are measured against.
pub fn write(
    target: MorphTarget,
    stack: &Stack,
    motion: &Motion,
    stagger_ms: f64,
    travel: Launch,
) -> Result<Export, ExportError> {
    let delays_ms: Vec<f64> =
        stack.delays_secs(stagger_ms / 1000.0).iter().map(|secs| (1000.0 * secs).round()).collect();
    let mut warnings = stack.warnings.clone();
    let code = if target == MorphTarget::ReactSpring {
        let (config, own) = unit_react_spring_config(motion, travel)?;
        warnings.extend(own);
        component::write(stack, &delays_ms, &config, easings_import(motion))
    } else {
        let timeline = Timeline::new(motion, travel, delays_ms)?;
        warnings.extend(schedule_warning(motion));
        match target {
            MorphTarget::Android => android::write(stack, &timeline, &mut warnings),
            MorphTarget::Lottie => lottie::write(stack, &timeline, motion.title(), &mut warnings),
            _ => smil::write(stack, &timeline)?,
        }
    };
    Ok(Export::new(code, warnings))
}
