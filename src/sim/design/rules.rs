//! What the designer says of a design: the rules of its choreography, and the pairs that they have mended.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::motion::Timing;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "LayerProperty")]
pub enum Property {
    Position,
    Size,
    Rotation,
    Radius,
    Opacity,
    Colour,
    Shadow,
}

impl Property {
    pub const ALL: [Self; 7] =
        [Self::Position, Self::Size, Self::Rotation, Self::Radius, Self::Opacity, Self::Colour, Self::Shadow];

    pub fn title(self) -> &'static str {
        ["Position", "Size", "Rotation", "Radius", "Opacity", "Colour", "Shadow"][self as usize]
    }
}

/// To a later frame, or to an earlier one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "FrameDirection")]
pub enum Direction {
    #[default]
    Forward,
    Back,
}

impl Direction {
    pub const ALL: [Self; 2] = [Self::Forward, Self::Back];

    pub fn between(from: usize, to: usize) -> Self {
        if to < from { Self::Back } else { Self::Forward }
    }

    pub fn title(self) -> &'static str {
        ["Forward", "Back"][self as usize]
    }
}

/// How a layer with no partner comes and goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Entrance {
    #[default]
    Fade,
    Slide,
    Scale,
}

impl Entrance {
    pub const ALL: [Self; 3] = [Self::Fade, Self::Slide, Self::Scale];

    pub fn title(self) -> &'static str {
        ["Fade", "Slide", "Scale"][self as usize]
    }
}

/// Of the rules that set a thing, the one on the nearest layer wins, then one for a property, then one for a
/// direction, and then the later.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Rule {
    /// The layer that it is for, with all that is in it. Without one, it is for all layers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layer: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub property: Option<Property>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub direction: Option<Direction>,
    /// The name of a spring of the set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spring: Option<String>,
    /// The wait before it starts.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0, max = Timing::MAX_MS))]
    pub delay_ms: Option<f64>,
    /// The further wait from each layer in this one to the next, in reading order.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0, max = Timing::MAX_MS))]
    pub stagger_ms: Option<f64>,
    /// How it comes and goes where it has no partner. That is the same for every property and direction.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unpaired: Option<Entrance>,
}

impl Rule {
    pub fn has_scope_of(&self, other: &Self) -> bool {
        (&self.layer, self.property, self.direction) == (&other.layer, other.property, other.direction)
    }

    pub fn sets_nothing(&self) -> bool {
        self.spring.is_none() && self.delay_ms.is_none() && self.stagger_ms.is_none() && self.unpaired.is_none()
    }
}

/// Two layers that are the same thing, whatever their names and looks. With one left out, the other has no partner.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Mend {
    /// The frame that `from` is in, from 0. `to` is in the next.
    #[schemars(range(min = 0, max = 6))]
    pub frame: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
}
