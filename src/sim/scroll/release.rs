//! A finger leaving a list, and where the list then ends up.

/// The moment at which a finger leaves a list.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Release {
    pub offset: f64,
    /// Positive increases the offset.
    pub velocity: f64,
    /// The offset at which the drag began.
    pub drag_start: f64,
    /// Whether `velocity` is the finger's own, and not yet what the app is told: iOS takes a slow finger for a still one.
    pub is_finger_speed: bool,
}

impl Release {
    pub fn new(offset: f64, velocity: f64) -> Self {
        Self { offset, velocity, drag_start: offset, is_finger_speed: false }
    }

    pub fn of_finger(offset: f64, velocity: f64) -> Self {
        Self { is_finger_speed: true, ..Self::new(offset, velocity) }
    }
}

/// Where a release ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Landing {
    /// Where the platform expects it to end with no snapping.
    pub projected: f64,
    /// Where it first stops. Android may then move on.
    pub target: f64,
    pub rest: f64,
}

impl Landing {
    pub(super) fn new(projected: f64, rest: f64) -> Self {
        Self { projected, target: rest, rest }
    }
}
