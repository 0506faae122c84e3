//! What a motion can be exported as, and the options that every target shares.

use crate::motion::Launch;
use crate::runtime::{Language, Runtime};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Runtime(&'static Runtime),
    UiKit,
    Css,
    Tailwind,
    Tokens,
    Figma,
    Preset,
    Set,
    Csv,
    Gsap,
    Android,
    FigmaMotion,
    Page,
}

impl Target {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        let runtimes = Runtime::all().filter(|runtime| runtime.library.is_some()).map(Self::Runtime);
        runtimes.chain([
            Self::UiKit,
            Self::Android,
            Self::Css,
            Self::Tailwind,
            Self::Gsap,
            Self::Tokens,
            Self::Figma,
            Self::FigmaMotion,
            Self::Page,
            Self::Preset,
            Self::Csv,
            Self::Set,
        ])
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|target| target.name() == name)
    }

    /// Its name on the command line, its title, and the language that it is written in.
    fn describe(self) -> (&'static str, &'static str, Language) {
        match self {
            Self::Runtime(runtime) => (
                runtime.name,
                runtime.title,
                runtime.library.as_ref().map_or(Language::Json, |library| library.language),
            ),
            Self::UiKit => ("uikit", "UIKit", Language::Swift),
            Self::Css => ("css", "CSS", Language::Css),
            Self::Tailwind => ("tailwind", "Tailwind", Language::Css),
            Self::Tokens => ("tokens", "Design tokens", Language::Json),
            Self::Figma => ("figma", "Figma", Language::Json),
            Self::Preset => ("preset", "Preset JSON", Language::Json),
            Self::Set => ("set", "Set JSON", Language::Json),
            Self::Gsap => ("gsap", "GSAP", Language::JavaScript),
            Self::Android => ("android", "Android views", Language::Kotlin),
            Self::FigmaMotion => ("figma-motion", "Figma Motion", Language::Json),
            Self::Page => ("page", "Hand-off page", Language::Html),
            Self::Csv => ("csv", "CSV", Language::Csv),
        }
    }

    pub fn name(self) -> &'static str {
        self.describe().0
    }

    pub fn title(self) -> &'static str {
        self.describe().1
    }

    pub fn language(self) -> Language {
        self.describe().2
    }

    pub fn extension(self) -> &'static str {
        match self.language() {
            Language::JavaScript => "js",
            Language::Kotlin => "kt",
            Language::Dart => "dart",
            Language::Swift => "swift",
            Language::Css => "css",
            Language::Json => "json",
            Language::Csv => "csv",
            Language::Html => "html",
        }
    }

    /// Whether it is listed before anyone asks for more.
    pub fn is_common(self) -> bool {
        if let Self::Runtime(runtime) = self {
            runtime.is_common()
        } else {
            matches!(self, Self::Css | Self::Figma | Self::Page)
        }
    }

    /// Whether it takes scenes as well as motions.
    pub fn takes_documents(self) -> bool {
        matches!(self, Self::Preset | Self::Set | Self::Page)
    }

    /// Whether [`Options::accuracy`] has any effect.
    pub fn is_sampled(self) -> bool {
        matches!(self, Self::Css | Self::Tailwind | Self::Tokens)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    pub travel: Launch,
    /// The worst error allowed in a CSS `linear()`, as a share of the distance.
    pub accuracy: f64,
    /// The rate of a CSV's rows.
    pub fps: f64,
}
