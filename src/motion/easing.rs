//! Timed easings: the CSS keywords, Béziers and stops, d3-ease's Penner families, and Motion's anticipate.

use std::borrow::Cow;
use std::f64::consts::{FRAC_PI_2, TAU};
use std::fmt;
use std::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

use super::bisect;
use super::stops::Stops;
use crate::text::{excerpt, likely_spelling};

const BACK_OVERSHOOT: f64 = 1.70158;

/// Control points x1, y1, x2, y2, with both x in 0…1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CubicBezier(pub [f64; 4]);

impl CubicBezier {
    pub const MAX_Y: f64 = 100.0;

    pub fn new(points: [f64; 4]) -> Option<Self> {
        let [x1, y1, x2, y2] = points;
        let is_valid =
            [x1, x2].iter().all(|x| (0.0..=1.0).contains(x)) && [y1, y2].iter().all(|y| y.abs() <= Self::MAX_Y);
        is_valid.then_some(Self(points))
    }

    /// The point at parameter `t`.
    pub fn point(self, t: f64) -> [f64; 2] {
        let [x1, y1, x2, y2] = self.0;
        [(x1, x2), (y1, y2)].map(|(a, b)| 3.0 * (1.0 - t) * t * ((1.0 - t) * a + t * b) + t * t * t)
    }

    fn at(self, x: f64) -> f64 {
        let [x1, _, x2, _] = self.0;
        let slope = |t: f64| 3.0 * ((1.0 - t).powi(2) * x1 + 2.0 * (1.0 - t) * t * (x2 - x1) + t * t * (1.0 - x2));
        // Newton's method is quick but can stall where the curve stands vertical.
        let guess = (0..6).fold(x, |t, _| (t - (self.point(t)[0] - x) / slope(t)).clamp(0.0, 1.0));
        let is_solved = (self.point(guess)[0] - x).abs() < 1e-14;
        self.point(if is_solved { guess } else { bisect(0.0, 1.0, |t| self.point(t)[0] < x) })[1]
    }
}

impl fmt::Display for CubicBezier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x1, y1, x2, y2] = self.0;
        write!(f, "{x1}, {y1}, {x2}, {y2}")
    }
}

/// The shapes of Robert Penner's easings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Quad,
    Cubic,
    Quart,
    Quint,
    Sine,
    Expo,
    Circ,
    Back,
    Elastic,
    Bounce,
}

impl Family {
    const ALL: [Self; 10] = [
        Self::Quad,
        Self::Cubic,
        Self::Quart,
        Self::Quint,
        Self::Sine,
        Self::Expo,
        Self::Circ,
        Self::Back,
        Self::Elastic,
        Self::Bounce,
    ];

    fn ease_in(self, t: f64) -> f64 {
        // 2^(−10x), shifted and scaled to reach exactly 0 at x = 1.
        let fade = |x: f64| ((-10.0 * x).exp2() * 1024.0 - 1.0) / 1023.0;
        match self {
            Self::Quad => t.powi(2),
            Self::Cubic => t.powi(3),
            Self::Quart => t.powi(4),
            Self::Quint => t.powi(5),
            Self::Sine => 1.0 - (t * FRAC_PI_2).cos(),
            Self::Expo => fade(1.0 - t),
            Self::Circ => 1.0 - (1.0 - t * t).sqrt(),
            Self::Back => t * t * ((BACK_OVERSHOOT + 1.0) * t - BACK_OVERSHOOT),
            Self::Elastic => fade(1.0 - t) * ((1.0 - t) * TAU / 0.3).cos(),
            Self::Bounce => {
                // Four parabolas of the same gravity, each half as wide as the one before, in elevenths.
                let elevenths = 11.0 * (1.0 - t);
                [(0.0, 4.0), (6.0, 2.0), (9.0, 1.0), (10.5, 0.5)]
                    .map(|(top, reach): (f64, f64)| (reach * reach - (elevenths - top).powi(2)) / 16.0)
                    .into_iter()
                    .fold(0.0, f64::max)
            }
        }
    }
}

/// Which end of the move is eased.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    In,
    Out,
    InOut,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Easing {
    Bezier(CubicBezier),
    Penner(Family, Mode),
    Anticipate,
    Stops(Stops),
}

impl Easing {
    pub const LINEAR: Self = Self::bezier([0.0, 0.0, 1.0, 1.0]);
    pub const EASE: Self = Self::bezier([0.25, 0.1, 0.25, 1.0]);
    pub const EASE_IN: Self = Self::bezier([0.42, 0.0, 1.0, 1.0]);
    pub const EASE_OUT: Self = Self::bezier([0.0, 0.0, 0.58, 1.0]);
    pub const EASE_IN_OUT: Self = Self::bezier([0.42, 0.0, 0.58, 1.0]);
    const KEYWORDS: [(&str, Self); 5] = [
        ("linear", Self::LINEAR),
        ("ease", Self::EASE),
        ("ease-in", Self::EASE_IN),
        ("ease-out", Self::EASE_OUT),
        ("ease-in-out", Self::EASE_IN_OUT),
    ];

    const fn bezier(points: [f64; 4]) -> Self {
        Self::Bezier(CubicBezier(points))
    }

    /// For a curve that has no name here.
    pub fn sampled(curve: impl Fn(f64) -> f64) -> Self {
        Self::Stops(Stops::sampled(curve))
    }

    /// Every easing that has a name.
    pub fn named() -> impl Iterator<Item = Self> {
        let penner = Family::ALL
            .into_iter()
            .flat_map(|family| [Mode::In, Mode::Out, Mode::InOut].map(|mode| Self::Penner(family, mode)));
        Self::KEYWORDS.into_iter().map(|(_, easing)| easing).chain(penner).chain([Self::Anticipate])
    }

    /// Progress at `t` in 0…1. Exactly 0 and 1 at the ends.
    pub fn at(self, t: f64) -> f64 {
        match self {
            _ if t <= 0.0 => 0.0,
            _ if t >= 1.0 => 1.0,
            Self::Bezier(curve) => curve.at(t),
            Self::Stops(stops) => stops.at(t),
            Self::Penner(family, Mode::In) => family.ease_in(t),
            Self::Penner(family, Mode::Out) => 1.0 - family.ease_in(1.0 - t),
            Self::Penner(family, Mode::InOut) if t < 0.5 => family.ease_in(2.0 * t) / 2.0,
            Self::Penner(family, Mode::InOut) => 1.0 - family.ease_in(2.0 - 2.0 * t) / 2.0,
            Self::Anticipate if t < 0.5 => (1.0 - CubicBezier([0.33, 1.53, 0.69, 0.99]).at(1.0 - 2.0 * t)) / 2.0,
            Self::Anticipate => 1.0 - (10.0 - 20.0 * t).exp2() / 2.0,
        }
    }

    /// The same curve as a cubic Bézier, to four decimals. Any polynomial up to the third degree is one.
    pub fn as_bezier(self) -> Option<CubicBezier> {
        let (family, mode) = match self {
            Self::Bezier(curve) => return Some(curve),
            Self::Penner(family, mode) => (family, mode),
            Self::Anticipate | Self::Stops(_) => return None,
        };
        let y2 = match family {
            Family::Quad => 1.0 / 3.0,
            Family::Cubic => 0.0,
            Family::Back => -BACK_OVERSHOOT / 3.0,
            _ => return None,
        };
        let points = match mode {
            Mode::In => [1.0 / 3.0, 0.0, 2.0 / 3.0, y2],
            Mode::Out => [1.0 / 3.0, 1.0 - y2, 2.0 / 3.0, 1.0],
            Mode::InOut => return None,
        };
        Some(CubicBezier(points.map(|point| crate::text::number::round_to(point, 4))))
    }
}

impl fmt::Display for Easing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, Self::KEYWORDS.iter().find(|(_, easing)| easing == self)) {
            (_, Some((keyword, _))) => f.write_str(keyword),
            (Self::Bezier(curve), _) => write!(f, "cubic-bezier({curve})"),
            (Self::Penner(family, mode), _) => {
                f.write_str(&heck::AsKebabCase(format!("{family:?}{mode:?}")).to_string())
            }
            (Self::Stops(stops), _) => stops.fmt(f),
            (Self::Anticipate, _) => f.write_str("anticipate"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EasingError {
    #[error("cubic-bezier needs four numbers, the first and third from 0 to 1")]
    Bezier,
    #[error("linear() needs at least two stops")]
    Stops,
    #[error("“{}” is not an easing; try “{likely}”", excerpt(text))]
    Unknown { text: String, likely: String },
}

impl FromStr for Easing {
    type Err = EasingError;

    fn from_str(text: &str) -> Result<Self, EasingError> {
        let lower = text.trim().to_lowercase();
        if let Some(list) = lower.strip_prefix("cubic-bezier(").and_then(|rest| rest.strip_suffix(')')) {
            let points: Option<Vec<f64>> = list.split(',').map(|point| point.trim().parse().ok()).collect();
            return points
                .and_then(|points| CubicBezier::new(points.try_into().ok()?))
                .map(Self::Bezier)
                .ok_or(EasingError::Bezier);
        }
        if let Some(list) = lower.strip_prefix("linear(").and_then(|rest| rest.strip_suffix(')')) {
            return Stops::parse(list).map(Self::Stops).ok_or(EasingError::Stops);
        }
        let wanted = heck::AsKebabCase(text.trim()).to_string();
        Self::named().find(|easing| easing.to_string() == wanted).ok_or_else(|| {
            let names: Vec<String> = Self::named().map(String::from).collect();
            let likely = likely_spelling(&wanted, names.iter().map(String::as_str)).unwrap_or("ease-out");
            EasingError::Unknown { text: text.to_owned(), likely: likely.to_owned() }
        })
    }
}

impl TryFrom<String> for Easing {
    type Error = EasingError;

    fn try_from(text: String) -> Result<Self, EasingError> {
        text.parse()
    }
}

impl From<Easing> for String {
    fn from(easing: Easing) -> Self {
        easing.to_string()
    }
}

impl JsonSchema for Easing {
    fn schema_name() -> Cow<'static, str> {
        "Easing".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "type": "string",
            "examples": ["ease-in-out", "cubic-bezier(0.2, 0, 0, 1)", "expo-out", "anticipate"],
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn every_named_easing_matches_its_library() {
        let recorded: BTreeMap<String, Vec<f64>> =
            serde_json::from_str(include_str!("../../tests/recordings/easings.json")).unwrap();
        assert!(Easing::named().all(|easing| recorded.contains_key(&easing.to_string())));
        for (name, values) in recorded {
            let easing: Easing = name.parse().unwrap();
            for (index, value) in values.iter().enumerate() {
                let ours = easing.at(index as f64 / (values.len() - 1) as f64);
                assert!((ours - value).abs() < 1e-6, "{name} at sample {index}: {ours}, not {value}");
            }
        }
    }

    #[test]
    fn a_polynomial_easing_equals_its_bezier() {
        for easing in Easing::named() {
            let Some(curve) = easing.as_bezier() else { continue };
            assert!(
                (1..50).map(|n| f64::from(n) / 50.0).all(|t| (curve.at(t) - easing.at(t)).abs() < 2e-4),
                "{easing}"
            );
        }
    }

    #[test]
    fn bad_easings_are_explained() {
        assert!("ease-ot".parse::<Easing>().unwrap_err().to_string().contains("“ease-out”"));
        assert!("cubic-bezier(2, 0, 1, 1)".parse::<Easing>().unwrap_err().to_string().contains("from 0 to 1"));
    }
}
