//! The two sets of names for a spring's numbers.

use serde::{Deserialize, Serialize};

use super::dialect::Dialect;
use crate::motion::Spring;
use crate::text::number::brief;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Words {
    #[default]
    TensionFriction,
    StiffnessDamping,
}

impl Words {
    pub fn of(dialect: &Dialect) -> Self {
        if dialect.keys.contains(&"stiffness") { Self::StiffnessDamping } else { Self::TensionFriction }
    }

    /// A spring's numbers, for a message.
    pub fn describe(self, spring: &Spring) -> String {
        let [pull, drag] =
            if self == Self::TensionFriction { ["tension", "friction"] } else { ["stiffness", "damping"] };
        let velocity =
            if spring.velocity() == 0.0 { String::new() } else { format!(", velocity {}/s", brief(spring.velocity())) };
        let clamp = if spring.clamp { ", clamped" } else { "" };
        let [mass, tension, friction] = [spring.mass, spring.tension, spring.friction].map(brief);
        format!("mass {mass}, {pull} {tension}, {drag} {friction}{velocity}{clamp}")
    }
}
