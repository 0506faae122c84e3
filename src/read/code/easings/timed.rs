//! Timed curves in code: `withTiming`, `Animated.timing`, `tween` and SwiftUI's eases.

use crate::motion::{CubicBezier, Easing, Family, Mode};
use crate::read::code::evaluate::{Evaluator, Frames, Purpose, Thunk, Value};
use crate::read::code::found::Unevaluated;
use crate::read::code::project::NoProject;
use crate::read::code::syntax::{Kind, Node, Tree};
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

/// How deep `Easing.out(Easing.in(…))` is followed.
const MAX_NESTING: u8 = 8;

struct Finder<'t>(Evaluator<'t>);

/// The argument with this label, or else the unlabelled one at `index`.
fn argument<'t>(call: Node<'t>, label: &str, index: Option<usize>) -> Option<Thunk<'t>> {
    let unlabelled = || call.arguments().get(index?).copied().filter(|it| it.kind() != Kind::Field);
    Some(call.child(1)?.field(label).or_else(unlabelled)?.into())
}

impl<'t> Finder<'t> {
    fn number(&self, value: &Thunk<'t>) -> Result<f64, Unevaluated> {
        self.0.number(value).map_err(|_| Unevaluated::new(value.code()))
    }

    fn curve(&self, call: Node<'t>, frames: &Frames<'t>) -> Option<Easing> {
        let points = self.0.arguments(call, frames);
        let points: Vec<f64> = points.get(..4)?.iter().map(|(_, it)| self.0.number(it).ok()).collect::<Option<_>>()?;
        CubicBezier::new(points.try_into().ok()?).map(Easing::Bezier)
    }

    fn easing(&self, value: &Thunk<'t>, depth: u8) -> Option<Easing> {
        let Ok(Value::External(easing)) = self.0.value(value) else { return None };
        let Some((call, frames)) = &easing.made_by else { return named(&easing.path) };
        let first = call.arguments().first().map(|it| frames.of(*it));
        let inner = || self.easing(first.as_ref()?, depth.checked_sub(1)?);
        let number = || self.0.number(first.as_ref()?).ok();
        match call.callee_name() {
            "bezier" | "bezierFn" | "CubicBezierEasing" => self.curve(*call, frames),
            "in" => inner(),
            "out" => inner().map(reversed),
            "inOut" => inner().map(in_out),
            "poly" => match number().filter(|power| *power > 0.0)? {
                4.0 => Some(Easing::Penner(Family::Quart, Mode::In)),
                5.0 => Some(Easing::Penner(Family::Quint, Mode::In)),
                power => Some(Easing::sampled(|t| t.powf(power))),
            },
            "back" => match if first.is_none() { 1.70158 } else { number()? } {
                1.70158 => Some(Easing::Penner(Family::Back, Mode::In)),
                overshoot => CubicBezier::new([1.0 / 3.0, 0.0, 2.0 / 3.0, -overshoot / 3.0]).map(Easing::Bezier),
            },
            _ => None,
        }
    }

    /// `callee` is a name or a member, which in Swift need not be called.
    fn tween(&self, callee: Node<'t>) -> Option<Tween<'t>> {
        let imported = callee.binding().and_then(|it| it.parent()?.value()).filter(|it| it.kind() == Kind::Member);
        let path = imported.map_or_else(|| callee.path(), |it| it.word().to_owned());
        let call = callee.called_by();
        let easing = |written: Option<Thunk<'t>>, default: Easing| {
            written.map_or(Ok(default), |it| self.easing(&it, MAX_NESTING).ok_or_else(|| Unevaluated::new(it.code())))
        };
        let made = |dialect, default_ms, easing, ms| {
            let name = callee.ancestors().filter(|it| it.kind() == Kind::Variable).find_map(Node::key);
            Some(Tween { dialect, start: callee.start(), name, easing, ms, default_ms, doubt: None })
        };
        let of_config = |dialect, default_ms, default: Easing| {
            let Some(config) = argument(call?, "", Some(1)) else {
                return made(dialect, default_ms, Ok(default), None);
            };
            match self.0.value(&config) {
                Ok(Value::Object(keys)) if keys.rest.is_none() => {
                    let [ms, curve] = ["duration", "easing"].map(|key| keys.field(key).map(|it| it.value.clone()));
                    made(dialect, default_ms, easing(curve, default), ms.map(|it| self.number(&it)))
                }
                _ => made(dialect, default_ms, Err(Unevaluated::new(config.code())), None),
            }
        };
        let secs = || argument(call?, "duration", None).map(|it| self.number(&it).map(|secs| 1000.0 * secs));
        match path.strip_prefix("Animation").unwrap_or(&path) {
            "withTiming" => of_config("reanimated", 300.0, Easing::Penner(Family::Quad, Mode::InOut)),
            "Animated.timing" => of_config("react-native", 500.0, in_out(Easing::EASE_IN)),
            "tween" if callee.tree.syntax.language() != Some(Language::JavaScript) => {
                let ms = argument(call?, "durationMillis", Some(0)).map(|it| self.number(&it));
                made("compose", 300.0, easing(argument(call?, "easing", Some(2)), FAST_OUT_SLOW_IN), ms)
            }
            ".timingCurve" => {
                let curve = self.curve(call?, &Frames::default()).ok_or(Unevaluated::new(call?.code()));
                made("swiftui", 350.0, curve, secs())
            }
            ease @ (".easeIn" | ".easeOut" | ".easeInOut" | ".linear") if ease != ".linear" || secs().is_some() => {
                made("swiftui", 350.0, Ok(named(ease)?), secs())
            }
            _ => None,
        }
    }
}

pub fn find(tree: &Tree) -> Vec<Tween<'_>> {
    let finder = Finder(Evaluator::new(tree, &NoProject, Purpose::Springs));
    tree.nodes().filter(|it| matches!(it.kind(), Kind::Name | Kind::Member)).filter_map(|it| finder.tween(it)).collect()
}
