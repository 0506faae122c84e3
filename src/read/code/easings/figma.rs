//! What Figma writes besides a plain config: Dev Mode's comments, and its eases by name or as a Bézier.

use super::timed::Tween;
use crate::motion::{CubicBezier, Easing};
use crate::read::code::evaluate::{Evaluator, Purpose};
use crate::read::code::found::{MAX_SPRINGS, Unevaluated};
use crate::read::code::project::NoProject;
use crate::read::code::syntax::{Kind, Node, Tree};
use crate::runtime::{Config, as_number, find_unevaluated};
use crate::warning::{Code, Warning};

/// Figma publishes no numbers. These are the ones that Dev Mode writes into CSS.
const EASES: [(&str, Easing); 7] = [
    ("LINEAR", Easing::LINEAR),
    ("EASE_IN", Easing::EASE_IN),
    ("EASE_OUT", Easing::EASE_OUT),
    ("EASE_IN_AND_OUT", Easing::EASE_IN_OUT),
    ("EASE_IN_BACK", Easing::Bezier(CubicBezier([0.3, -0.05, 0.7, -0.5]))),
    ("EASE_OUT_BACK", Easing::Bezier(CubicBezier([0.45, 1.45, 0.8, 1.0]))),
    ("EASE_IN_AND_OUT_BACK", Easing::Bezier(CubicBezier([0.7, -0.4, 0.4, 1.4]))),
];
const DEFAULT_MS: f64 = 300.0;
/// The plugin API counts in seconds and the REST API in milliseconds. A longer transition than this is taken for the latter.
const MAX_SECS: f64 = 10.0;
const SPRING_LABEL: &str = "Spring: {";

/// The ease with this constant name, or this title in Figma's menu.
pub fn named_ease(name: &str) -> Option<Easing> {
    let constant = name.trim().replace(' ', "_").to_uppercase();
    EASES.into_iter().find(|(own, _)| *own == constant).map(|(_, easing)| easing)
}

/// Each `Spring: { mass: 1, stiffness: 300, damping: 20 }`, which Dev Mode writes in a comment, and where it starts.
pub fn commented_springs(text: &str) -> Vec<(usize, Config)> {
    let config_at = |start: usize| {
        let line = text[start + SPRING_LABEL.len()..].lines().next()?;
        let mut config = Config::new();
        for entry in line.split_once('}')?.0.trim_end_matches([',', ' ']).split(',') {
            let (key, value) = entry.split_once(':')?;
            config.insert(key.trim_matches([' ', '"']).to_owned(), value.trim().parse::<f64>().ok()?.into());
        }
        config.contains_key("stiffness").then_some((start, config))
    };
    let starts = text.match_indices(SPRING_LABEL).take(MAX_SPRINGS);
    starts.filter_map(|(start, _)| config_at(start)).collect()
}

/// Only in capitals, since many libraries have an ease called "linear".
fn constant(name: Node<'_>) -> Option<Easing> {
    EASES.into_iter().find(|(own, _)| name.is(Kind::Text, own)).map(|(_, easing)| easing)
}

/// The curve of an `Easing`, or the code that cannot be evaluated; and whether it is given by name.
fn curve<'t>(easing: Node<'t>, evaluator: &Evaluator<'t>) -> Option<(Result<Easing, Unevaluated>, bool)> {
    // Elsewhere, "LINEAR" is as likely a gradient.
    let is_easing = easing.parent().is_none_or(|it| {
        matches!(it.key(), Some("easing" | "transitionEasing")) || (it.parent().is_none() && it.children().len() == 1)
    });
    if is_easing && let Some(named) = constant(easing.field("type").unwrap_or(easing)) {
        return Some((Ok(named), true));
    }
    let points = easing.field("easingFunctionCubicBezier")?;
    let fields = evaluator.json(&points.into()).filter(|fields| find_unevaluated(fields).is_none());
    let bezier = fields.and_then(|fields| {
        let [x1, y1, x2, y2] = ["x1", "y1", "x2", "y2"].map(|key| fields[key].as_f64());
        CubicBezier::new([x1?, y1?, x2?, y2?])
    });
    Some((bezier.map(Easing::Bezier).ok_or_else(|| Unevaluated::new(points.code())), false))
}

fn duration_ms<'t>(transition: Node<'t>, evaluator: &Evaluator<'t>) -> Option<Result<f64, Unevaluated>> {
    let written = transition.field("duration").or_else(|| transition.field("transitionDuration"))?;
    Some(match evaluator.json(&written.into()).as_ref().and_then(as_number) {
        // Figma keeps seconds in single precision, so 0.3 comes back as 0.30000001192092896.
        Some(secs @ ..=MAX_SECS) => Ok((1000.0 * secs).round()),
        Some(ms) => Ok(ms),
        None => Err(Unevaluated::new(written.code())),
    })
}

fn doubt_about(named: Easing) -> Option<Warning> {
    let message = "Figma does not publish its named eases; this is the curve that Dev Mode writes.";
    (named != Easing::LINEAR).then(|| Warning::new(Code::Estimated, message))
}

/// A text that is nothing but an ease's name.
pub fn lone_ease(text: &str) -> Option<Tween<'static>> {
    let named = named_ease(text)?;
    let (easing, doubt) = (Ok(named), doubt_about(named));
    Some(Tween { dialect: "figma", start: 0, name: None, easing, ms: None, default_ms: DEFAULT_MS, doubt })
}

pub fn eases(tree: &Tree) -> Vec<Tween<'_>> {
    let (evaluator, mut tweens) = (Evaluator::new(tree, &NoProject, Purpose::Springs), Vec::new());
    for node in tree.nodes() {
        if tweens.len() < MAX_SPRINGS
            && let Some((easing, is_named)) = curve(node, &evaluator)
        {
            let doubt = if is_named { easing.clone().ok().and_then(doubt_about) } else { None };
            let ms = node.ancestors().nth(1).and_then(|transition| duration_ms(transition, &evaluator));
            let name = node.ancestors().filter(|it| it.kind() == Kind::Variable).find_map(Node::key);
            tweens.push(Tween {
                dialect: "figma",
                start: node.start(),
                name,
                easing,
                ms,
                default_ms: DEFAULT_MS,
                doubt,
            });
        }
    }
    tweens
}
