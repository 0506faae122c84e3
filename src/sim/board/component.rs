//! What a spring can be shown on.

use heck::ToSnakeCase;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Component {
    Button,
    Switch,
    Toast,
    Sheet,
    Dialog,
    Page,
    Card,
    TabIndicator,
    Morph,
}

impl Component {
    pub const ALL: [Self; 9] = [
        Self::Button,
        Self::Switch,
        Self::Toast,
        Self::Sheet,
        Self::Dialog,
        Self::Page,
        Self::Card,
        Self::TabIndicator,
        Self::Morph,
    ];

    /// Its title, and the words in a spring's name that suggest it.
    fn describe(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Button => ("Button", &["button", "press", "tap", "chip"]),
            Self::Switch => ("Switch", &["switch", "toggle"]),
            Self::Toast => ("Toast", &["toast", "snackbar", "notification", "banner"]),
            Self::Sheet => ("Sheet", &["sheet", "drawer"]),
            Self::Dialog => ("Dialog", &["dialog", "alert", "modal", "menu", "popover"]),
            Self::Page => ("Page", &["page", "push", "screen", "navigation"]),
            Self::Card => ("Card", &["card"]),
            Self::TabIndicator => ("Tab indicator", &["tab", "indicator", "segment"]),
            Self::Morph => ("Your morph", &["morph", "icon"]),
        }
    }

    pub fn title(self) -> &'static str {
        self.describe().0
    }

    /// A card, unless the name says what the spring is for.
    pub fn for_name(name: &str) -> Self {
        for word in name.to_snake_case().split('_') {
            let is_meant = |known: &&str| word == *known || word.strip_suffix('s') == Some(known);
            if let Some(component) = Self::ALL.into_iter().find(|it| it.describe().1.iter().any(is_meant)) {
                return component;
            }
        }
        Self::Card
    }
}
