//! A value and its velocity at one instant.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct State {
    pub value: f64,
    pub velocity: f64,
}

impl State {
    pub const fn still(value: f64) -> Self {
        Self { value, velocity: 0.0 }
    }
}
