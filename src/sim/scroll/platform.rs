//! The platforms that a list is simulated on.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Platform {
    Ios,
    Android,
    Windows,
    // A JavaScript carousel that settles with the designer's spring.
    Spring,
    Embla,
}

impl Platform {
    pub const ALL: [Self; 5] = [Self::Ios, Self::Android, Self::Windows, Self::Spring, Self::Embla];
    /// Those that obey React Native's props.
    pub const REACT_NATIVE: [Self; 4] = [Self::Ios, Self::Android, Self::Windows, Self::Spring];
    pub const NATIVE: [Self; 3] = [Self::Ios, Self::Android, Self::Windows];

    pub fn name(self) -> &'static str {
        ["ios", "android", "windows", "spring", "embla"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["iOS", "Android", "Windows", "Spring", "Embla"][self as usize]
    }

    /// What the simulation is based on, where part of the real motion is closed source.
    pub fn basis(self) -> Option<&'static str> {
        match self {
            Self::Ios => Some("follows a published study"),
            Self::Windows | Self::Spring => Some("estimate"),
            Self::Android | Self::Embla => None,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|platform| platform.name() == name)
    }
}
