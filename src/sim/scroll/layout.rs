//! How react-native-snap-carousel's three layouts draw a card by its distance from the active place.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Layout {
    #[default]
    Default,
    Stack,
    Tinder,
}

/// How a card that is not the active one looks in the default layout.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Inactive {
    #[schemars(range(min = 0, max = 2))]
    pub scale: f64,
    #[schemars(range(min = 0, max = 1))]
    pub opacity: f64,
    /// How far it sits below the active card, across the axis.
    #[schemars(range(min = -1000, max = 1000))]
    pub shift: f64,
}

impl Default for Inactive {
    fn default() -> Self {
        Self { scale: 1.0, opacity: 1.0, shift: 0.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CardPose {
    /// From its laid-out place, along the axis and across it.
    pub along: f64,
    pub across: f64,
    pub scale: f64,
    pub opacity: f64,
    pub degrees: f64,
    /// Cards are drawn from the deepest up.
    pub depth: f64,
}

/// Linear between the values at −1, 0, 1, 2 and 3, and level beyond them.
fn interpolate(values: [f64; 5], place: f64) -> f64 {
    let place = place.clamp(-1.0, 3.0) + 1.0;
    let index = (place as usize).min(3);
    values[index] + (values[index + 1] - values[index]) * (place - index as f64)
}

impl Layout {
    /// `place` is how many strides the card is ahead of the active place. Android piles up the earlier cards instead.
    pub fn pose(self, place: f64, stride: f64, inactive: Inactive, is_android: bool) -> CardPose {
        let side = if is_android { -1.0 } else { 1.0 };
        let (depth, w) = (place * side, stride);
        let at = |values| interpolate(values, depth);
        let piled = |scales: [f64; 5], leaving: f64, shift: &dyn Fn(f64, f64) -> f64| {
            at(scales) * at([leaving, 0.0, shift(1.0, scales[2]), shift(2.0, scales[3]), shift(3.0, scales[4])])
        };
        match self {
            Self::Default => {
                let away = place.abs().min(1.0);
                let scale = 1.0 + (inactive.scale - 1.0) * away;
                let opacity = 1.0 + (inactive.opacity - 1.0) * away;
                CardPose { along: 0.0, across: inactive.shift * away, scale, opacity, degrees: 0.0, depth: place.abs() }
            }
            Self::Stack => {
                let scales = [0.9, 1.0, 0.9, 0.8, 0.8];
                let along = side * piled(scales, -w / 2.0, &|p, s| (18.0 - w) * p / s + w * (1.0 - s) / 2.0);
                CardPose {
                    along,
                    across: 0.0,
                    scale: at(scales),
                    opacity: at([1.0, 1.0, 0.75, 0.5, 0.0]),
                    degrees: 0.0,
                    depth,
                }
            }
            Self::Tinder => {
                let scales = [1.0, 1.0, 0.96, 0.92, 0.88];
                let waiting = if is_android { 0.92 } else { 1.0 };
                CardPose {
                    along: side * piled(scales, -1.1 * w, &|p, s| -w * p / s),
                    across: piled(scales, 0.0, &|p, s| 9.0 * p / s),
                    scale: at(scales),
                    opacity: at([0.0, 1.0, waiting, waiting, 0.0]),
                    degrees: side * at([-22.0, 0.0, 0.0, 0.0, 0.0]),
                    depth,
                }
            }
        }
    }
}
