//! How a child appears as it is scrolled into view, by animated-scrollview's rules.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::VIEWPORT;
use crate::sim::pattern::parts::{Length, Look, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Transform {
    Translate,
    Rotate,
    Scale,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Keyframe {
    /// From 0, unseen, to 1.
    #[schemars(range(min = 0, max = 1))]
    pub opacity: f64,
    /// Clockwise, in degrees.
    #[schemars(range(min = -720, max = 720))]
    pub rotate: f64,
    /// Its size, where 1 is its own.
    #[schemars(range(min = 0, max = 10))]
    pub scale: f64,
    /// How far right of its place it is, in px or in % of its own width.
    pub x: Length,
    /// How far below its place it is, in px or in % of its own height.
    pub y: Length,
}

impl Default for Keyframe {
    fn default() -> Self {
        Self { opacity: 1.0, rotate: 0.0, scale: 1.0, x: Length::default(), y: Length::default() }
    }
}

impl Keyframe {
    /// For a child of this width and height.
    pub fn resolved(&self, [width, height]: [f64; 2]) -> Look {
        let points =
            |length: Length, own: f64| length.value * if length.unit == Unit::Percent { own / 100.0 } else { 1.0 };
        let Self { opacity, rotate, scale, .. } = *self;
        Look { opacity, rotate, scale, x: points(self.x, width), y: points(self.y, height) }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Reveal {
    pub start: Keyframe,
    pub end: Keyframe,
    /// The transforms that apply, outermost first, as in a CSS or React Native `transform`.
    #[schemars(length(max = 3))]
    pub order: Vec<Transform>,
    /// How far above the bottom of the view an item begins, as a percentage of the view's height.
    #[schemars(range(min = 0, max = 100))]
    pub trigger: f64,
    /// Once revealed it stays so, even when scrolled back.
    pub fixate: bool,
}

impl Default for Reveal {
    fn default() -> Self {
        Self {
            start: Keyframe { opacity: 0.0, ..Keyframe::default() },
            end: Keyframe::default(),
            order: vec![Transform::Translate, Transform::Rotate, Transform::Scale],
            trigger: 0.0,
            fixate: false,
        }
    }
}

impl Reveal {
    /// In from the left, or from the right if `sign` is 1.
    pub(super) fn sideways(sign: f64) -> Self {
        let x = Length::new(60.0 * sign, Unit::Percent);
        let start = Keyframe { opacity: 0.0, rotate: 10.0 * sign, scale: 0.8, x, ..Keyframe::default() };
        Self { start, trigger: 4.0, ..Self::default() }
    }

    pub fn has_known_units(&self) -> bool {
        [self.start.x, self.start.y, self.end.x, self.end.y]
            .iter()
            .all(|it| matches!(it.unit, Unit::Px | Unit::Percent))
    }

    /// The offset at which a child whose top is at `top` begins. It finishes its own height later.
    pub fn begins_at(&self, top: f64) -> f64 {
        top - VIEWPORT + VIEWPORT * self.trigger / 100.0
    }

    pub fn look(&self, progress: f64, size: [f64; 2]) -> Look {
        let [start, end] = [self.start, self.end].map(|keyframe| keyframe.resolved(size));
        Look::from_fn(|of| of(&start) + (of(&end) - of(&start)) * progress)
    }
}
