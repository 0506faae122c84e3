//! The kinds of code that are read, and telling them by a file's name.

use std::path::Path;

use crate::runtime::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// JavaScript or TypeScript.
    Script,
    Json,
    Vue,
    Svelte,
    Astro,
    Swift,
    ObjectiveC,
    Kotlin,
    Java,
    Dart,
    /// Android's resources.
    Xml,
    /// A fragment with no sign of its language.
    Unknown,
}

impl Syntax {
    pub fn of_file(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "ts" | "tsx" | "js" | "jsx" | "mjs" | "cjs" | "mts" | "cts" => Self::Script,
            "json" => Self::Json,
            "vue" => Self::Vue,
            "svelte" => Self::Svelte,
            "astro" => Self::Astro,
            "swift" => Self::Swift,
            "m" | "mm" => Self::ObjectiveC,
            "kt" => Self::Kotlin,
            "java" => Self::Java,
            "dart" => Self::Dart,
            "xml" => Self::Xml,
            _ => return None,
        })
    }

    /// The language of the libraries that it calls.
    pub fn language(self) -> Option<Language> {
        match self {
            Self::Script | Self::Json | Self::Vue | Self::Svelte | Self::Astro => Some(Language::JavaScript),
            Self::Swift | Self::ObjectiveC => Some(Language::Swift),
            Self::Kotlin | Self::Java | Self::Xml => Some(Language::Kotlin),
            Self::Dart => Some(Language::Dart),
            Self::Unknown => None,
        }
    }

    /// Whether the names that other files declare are visible without an import.
    pub fn is_native(self) -> bool {
        self.language().is_some_and(|language| language != Language::JavaScript)
    }

    /// Whether a whole file is one component: markup, with scripts in it.
    pub fn is_component(self) -> bool {
        matches!(self, Self::Vue | Self::Svelte | Self::Astro)
    }
}
