//! Mapping an animated value through stops onto numbers or colours.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::CssColour;

/// What happens beyond the first or last stop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Edge {
    #[default]
    Extend,
    Clamp,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Stop<T> {
    /// The progress at which the output is `value`: 0 is the start and 1 the target.
    #[schemars(range(min = -100, max = 100))]
    pub at: f64,
    pub value: T,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Range<T> {
    /// In order of `at`. Two stops at the same place make a step.
    #[schemars(length(min = 2, max = Self::MAX_STOPS))]
    pub stops: Vec<Stop<T>>,
    #[serde(default)]
    pub below: Edge,
    #[serde(default)]
    pub above: Edge,
}

impl<T> Range<T> {
    pub const MAX_STOPS: usize = 16;

    pub fn new(from: T, to: T) -> Self {
        Self {
            stops: vec![Stop { at: 0.0, value: from }, Stop { at: 1.0, value: to }],
            below: Edge::Extend,
            above: Edge::Extend,
        }
    }

    pub fn is_ordered(&self) -> bool {
        self.stops.is_sorted_by(|a, b| a.at <= b.at)
    }

    /// The two outputs around `input` and how far it is from the first to the second.
    fn locate(&self, input: f64) -> (&T, &T, f64) {
        let last = self.stops.len() - 1;
        let next = self.stops.partition_point(|stop| stop.at < input).clamp(1, last);
        let (a, b) = (&self.stops[next - 1], &self.stops[next]);
        let t = match (input - a.at) / (b.at - a.at) {
            _ if a.at == b.at => f64::from(input > a.at),
            t if t < 0.0 && self.below == Edge::Clamp => 0.0,
            t if t > 1.0 && self.above == Edge::Clamp => 1.0,
            t => t,
        };
        (&a.value, &b.value, t)
    }
}

impl Range<f64> {
    pub fn at(&self, input: f64) -> f64 {
        let (a, b, t) = self.locate(input);
        a + (b - a) * t
    }
}

impl Range<CssColour> {
    pub fn at(&self, input: f64) -> [f64; 4] {
        let (a, b, t) = self.locate(input);
        a.mix(b, t)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_end_clamps_or_extends_on_its_own() {
        let mut range = Range::new(10.0, 0.0);
        range.stops.insert(1, Stop { at: 0.5, value: 20.0 });
        let outputs = |range: &Range<f64>| [-0.5, 0.25, 0.5, 0.75, 1.5].map(|input| range.at(input));
        assert_eq!(outputs(&range), [0.0, 15.0, 20.0, 10.0, -20.0]);
        range.below = Edge::Clamp;
        assert_eq!(outputs(&range), [10.0, 15.0, 20.0, 10.0, -20.0]);
        range.above = Edge::Clamp;
        assert_eq!(outputs(&range), [10.0, 15.0, 20.0, 10.0, 0.0]);
    }

    #[test]
    fn stops_at_one_place_make_a_step() {
        let mut range = Range::new(3.0, 7.0);
        range.stops[1].at = 0.0;
        assert_eq!([-1.0, 0.0, 0.1].map(|input| range.at(input)), [3.0, 3.0, 7.0]);
    }

    #[test]
    fn colours_in_any_css_form_blend_and_stay_in_gamut() {
        let colour = |text: &str| CssColour::try_from(text.to_owned()).unwrap();
        let range = Range::new(colour("red"), colour("hsl(240 100% 50% / 0)"));
        assert_eq!(range.at(0.25), [0.75, 0.0, 0.25, 0.75]);
        assert_eq!(range.at(1.5), [0.0, 0.0, 1.0, 0.0]);
        assert!(CssColour::try_from("blurple".to_owned()).is_err());
    }
}
