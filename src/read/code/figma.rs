//! What Figma writes besides a plain config: Dev Mode's comments, and its eases by name or as a Bézier.

use super::evaluate::Evaluator;
use super::found::{MAX_SPRINGS, Unevaluated};
use super::parser::{Expr, Kind, Role};
use super::timed::Tween;
use crate::motion::{CubicBezier, Easing};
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

fn field<'t, 'a>(object: &'t Expr<'a>, key: &str) -> Option<&'t Expr<'a>> {
    object.children().into_iter().find(|(role, _)| *role == Role::Key(key)).map(|(_, value)| value)
}

/// Only in capitals, since many libraries have an ease called "linear".
fn constant(expr: &Expr<'_>) -> Option<Easing> {
    let Kind::Text(name) = expr.kind else { return None };
    EASES.into_iter().find(|(own, _)| *own == name).map(|(_, easing)| easing)
}

/// The curve of an `Easing`, or the code that cannot be evaluated; and whether it is given by name.
fn curve<'a>(
    easing: &Expr<'a>,
    is_easing: bool,
    evaluator: &Evaluator<'_, 'a>,
) -> Option<(Result<Easing, Unevaluated>, bool)> {
    if is_easing && let Some(named) = constant(field(easing, "type").unwrap_or(easing)) {
        return Some((Ok(named), true));
    }
    let points = field(easing, "easingFunctionCubicBezier")?;
    let fields = evaluator.value(points).filter(|fields| find_unevaluated(fields).is_none());
    let bezier = fields.and_then(|fields| {
        let [x1, y1, x2, y2] = ["x1", "y1", "x2", "y2"].map(|key| fields[key].as_f64());
        CubicBezier::new([x1?, y1?, x2?, y2?])
    });
    Some((bezier.map(Easing::Bezier).ok_or_else(|| Unevaluated::new(evaluator.text_of(points))), false))
}

fn duration_ms<'a>(transition: &Expr<'a>, evaluator: &Evaluator<'_, 'a>) -> Option<Result<f64, Unevaluated>> {
    let written = field(transition, "duration").or_else(|| field(transition, "transitionDuration"))?;
    Some(match evaluator.value(written).as_ref().and_then(as_number) {
        // Figma keeps seconds in single precision, so 0.3 comes back as 0.30000001192092896.
        Some(secs @ ..=MAX_SECS) => Ok((1000.0 * secs).round()),
        Some(ms) => Ok(ms),
        None => Err(Unevaluated::new(evaluator.text_of(written))),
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

pub fn eases<'a>(root: &Expr<'a>, evaluator: &Evaluator<'_, 'a>) -> Vec<Tween<'a>> {
    let mut tweens = Vec::new();
    let mut pending = vec![(Role::Positional, root, None, root)];
    while let Some((role, expr, name, parent)) = pending.pop() {
        // Elsewhere, "LINEAR" is as likely a gradient.
        let is_easing = matches!(role.name(), Some("easing" | "transitionEasing")) || expr.span == root.span;
        if let Some((easing, is_named)) = curve(expr, is_easing, evaluator) {
            let doubt = if is_named { easing.clone().ok().and_then(doubt_about) } else { None };
            let (start, ms) = (expr.span.start, duration_ms(parent, evaluator));
            tweens.push(Tween { dialect: "figma", start, name, easing, ms, default_ms: DEFAULT_MS, doubt });
            continue;
        }
        for (role, child) in expr.children().into_iter().rev() {
            pending.push((role, child, if let Role::Declared(own) = role { Some(own) } else { name }, expr));
        }
    }
    tweens
}
