//! Timed curves in code: `withTiming`, `Animated.timing`, `tween` and SwiftUI's eases.

use super::evaluate::Evaluator;
use super::found::Unevaluated;
use super::parser::{Expr, Kind, Role};
use crate::motion::{CubicBezier, Easing, Family, Mode};
use crate::runtime::Language;
use crate::warning::Warning;

/// A timed animation, as written.
pub struct Tween<'a> {
    pub dialect: &'static str,
    /// In bytes.
    pub start: usize,
    pub name: Option<&'a str>,
    pub easing: Result<Easing, Unevaluated>,
    /// `None` if it is left to `default_ms`.
    pub ms: Option<Result<f64, Unevaluated>>,
    pub default_ms: f64,
    pub doubt: Option<Warning>,
}

const fn bezier(points: [f64; 4]) -> Easing {
    Easing::Bezier(CubicBezier(points))
}

const FAST_OUT_SLOW_IN: Easing = bezier([0.4, 0.0, 0.2, 1.0]);

fn named(path: &str) -> Option<Easing> {
    let ease_in = |family| Easing::Penner(family, Mode::In);
    let (owner, name) = path.rsplit_once('.').unwrap_or(("", path));
    Some(match (owner.ends_with("Easing"), name) {
        (_, "linear" | "LinearEasing") => Easing::LINEAR,
        (true, "ease") | (false, "easeIn" | "EaseIn") => Easing::EASE_IN,
        (true, "quad") => ease_in(Family::Quad),
        (true, "cubic") => ease_in(Family::Cubic),
        (true, "sin") => ease_in(Family::Sine),
        (true, "circle") => ease_in(Family::Circ),
        (true, "exp") => ease_in(Family::Expo),
        (true, "bounce") => Easing::Penner(Family::Bounce, Mode::Out),
        (_, "Ease") => Easing::EASE,
        (_, "easeOut" | "EaseOut") => Easing::EASE_OUT,
        (_, "easeInOut" | "EaseInOut") => Easing::EASE_IN_OUT,
        (_, "FastOutSlowInEasing") => FAST_OUT_SLOW_IN,
        (_, "LinearOutSlowInEasing") => bezier([0.0, 0.0, 0.2, 1.0]),
        (_, "FastOutLinearInEasing") => bezier([0.4, 0.0, 1.0, 1.0]),
        _ => return None,
    })
}

fn reversed(easing: Easing) -> Easing {
    match easing {
        Easing::Penner(family, Mode::In) => Easing::Penner(family, Mode::Out),
        Easing::Penner(family, Mode::Out) => Easing::Penner(family, Mode::In),
        Easing::Bezier(CubicBezier([x1, y1, x2, y2])) => {
            bezier([x2, y2, x1, y1].map(|it| crate::text::number::tidy(1.0 - it)))
        }
        other => Easing::sampled(|t| 1.0 - other.at(1.0 - t)),
    }
}

/// React Native's `Easing.inOut`: the easing for the first half, and its mirror image for the second.
fn in_out(easing: Easing) -> Easing {
    match easing {
        Easing::Penner(family, Mode::In) => Easing::Penner(family, Mode::InOut),
        Easing::LINEAR => easing,
        _ => Easing::sampled(|t| if t < 0.5 { easing.at(2.0 * t) / 2.0 } else { 1.0 - easing.at(2.0 - 2.0 * t) / 2.0 }),
    }
}

struct Finder<'e, 't, 'a>(&'e Evaluator<'t, 'a>);

impl<'t, 'a> Finder<'_, 't, 'a> {
    fn number(&self, expr: &Expr<'a>) -> Result<f64, Unevaluated> {
        self.0.value(expr).and_then(|value| value.as_f64()).ok_or_else(|| Unevaluated::new(self.0.text_of(expr)))
    }

    fn curve(&self, points: &[(Role<'a>, &Expr<'a>)]) -> Option<Easing> {
        let points: Vec<f64> =
            points.get(..4)?.iter().map(|(_, point)| self.number(point).ok()).collect::<Option<_>>()?;
        CubicBezier::new(points.try_into().ok()?).map(Easing::Bezier)
    }

    fn easing(&self, expr: &'t Expr<'a>, hops: u8) -> Option<Easing> {
        let (expr, hops) = (self.0.definition(expr), hops.checked_sub(1)?);
        let Kind::Call(callee, _) = &expr.kind else { return named(self.0.text_of(expr)) };
        let arguments = expr.children();
        let inner = || self.easing(arguments.first()?.1, hops);
        let number = || self.number(arguments.first()?.1).ok();
        match callee.rsplit('.').next()? {
            "bezier" | "bezierFn" | "CubicBezierEasing" => self.curve(&arguments),
            "in" => inner(),
            "out" => inner().map(reversed),
            "inOut" => inner().map(in_out),
            "poly" => match number().filter(|power| *power > 0.0)? {
                4.0 => Some(Easing::Penner(Family::Quart, Mode::In)),
                5.0 => Some(Easing::Penner(Family::Quint, Mode::In)),
                power => Some(Easing::sampled(|t| t.powf(power))),
            },
            "back" => match if arguments.is_empty() { 1.70158 } else { number()? } {
                1.70158 => Some(Easing::Penner(Family::Back, Mode::In)),
                overshoot => CubicBezier::new([1.0 / 3.0, 0.0, 2.0 / 3.0, -overshoot / 3.0]).map(Easing::Bezier),
            },
            _ => None,
        }
    }

    /// The argument or key called `name`, or else the unlabelled one at `place`.
    fn argument(expr: &'t Expr<'a>, name: &str, place: Option<usize>) -> Option<&'t Expr<'a>> {
        let entries = expr.children();
        let is_shorthand =
            |value: &Expr<'_>| place.is_none() && matches!(&value.kind, Kind::Path(path) if path == name);
        let labelled =
            entries.iter().find(|(role, value)| role.name().map_or_else(|| is_shorthand(value), |it| it == name));
        labelled.or_else(|| entries.get(place?).filter(|(role, _)| *role == Role::Positional)).map(|(_, value)| *value)
    }

    fn tween(&self, expr: &'t Expr<'a>, name: Option<&'a str>) -> Option<Tween<'a>> {
        let (Kind::Call(callee, _) | Kind::Path(callee)) = &expr.kind else { return None };
        let callee = self.0.origin.original(callee);
        let is_call = expr.group().is_some();
        let unknown = |expr: &Expr<'_>| Unevaluated::new(self.0.text_of(expr));
        let easing = |written: Option<&'t Expr<'a>>, default: Easing| {
            written.map_or(Ok(default), |it| self.easing(it, 8).ok_or_else(|| unknown(it)))
        };
        let made = |dialect, default_ms, easing, ms| {
            Some(Tween { dialect, start: expr.span.start, name, easing, ms, default_ms, doubt: None })
        };
        let of_config = |dialect, default_ms, default: Easing| {
            let Some(config) = Self::argument(expr, "", Some(1)).map(|it| self.0.definition(it)) else {
                return made(dialect, default_ms, Ok(default), None);
            };
            if !matches!(config.kind, Kind::Object(_))
                || config.children().iter().any(|(role, _)| *role == Role::Spread)
            {
                return made(dialect, default_ms, Err(unknown(config)), None);
            }
            let [ms, curve] = ["duration", "easing"].map(|key| Self::argument(config, key, None));
            made(dialect, default_ms, easing(curve, default), ms.map(|it| self.number(it)))
        };
        let secs = || Self::argument(expr, "duration", None).map(|it| self.number(it).map(|secs| 1000.0 * secs));
        match callee.strip_prefix("Animation").unwrap_or(&callee) {
            "withTiming" if is_call => of_config("reanimated", 300.0, Easing::Penner(Family::Quad, Mode::InOut)),
            "Animated.timing" if is_call => of_config("react-native", 500.0, in_out(Easing::EASE_IN)),
            "tween" if is_call && self.0.origin.language != Some(Language::JavaScript) => {
                let ms = Self::argument(expr, "durationMillis", Some(0)).map(|it| self.number(it));
                made("compose", 300.0, easing(Self::argument(expr, "easing", Some(2)), FAST_OUT_SLOW_IN), ms)
            }
            ".timingCurve" => made("swiftui", 350.0, self.curve(&expr.children()).ok_or_else(|| unknown(expr)), secs()),
            ease @ (".easeIn" | ".easeOut" | ".easeInOut" | ".linear") if ease != ".linear" || secs().is_some() => {
                made("swiftui", 350.0, Ok(named(ease)?), secs())
            }
            _ => None,
        }
    }
}

pub fn find<'t, 'a>(root: &'t Expr<'a>, evaluator: &Evaluator<'t, 'a>) -> Vec<Tween<'a>> {
    let (mut tweens, mut pending) = (Vec::new(), vec![(root, None)]);
    while let Some((expr, name)) = pending.pop() {
        tweens.extend(Finder(evaluator).tween(expr, name));
        let own = |role: Role<'a>| if let Role::Declared(name) = role { Some(name) } else { name };
        pending.extend(expr.children().into_iter().rev().map(|(role, child)| (child, own(role))));
    }
    tweens
}
