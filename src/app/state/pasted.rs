//! Code that was pasted or opened, and which of its springs is in use.

use heck::ToSnakeCase;

use crate::read::code::Found;
use crate::read::code::syntax::Syntax;
use crate::runtime::Meaning;

pub struct Pasted {
    pub text: String,
    /// That of the file that it came from.
    pub syntax: Option<Syntax>,
    /// Never empty.
    pub found: Vec<Found>,
    /// Of several springs, none is used until one is chosen.
    pub chosen: Option<usize>,
}

impl Pasted {
    pub fn new(text: String, syntax: Option<Syntax>, found: Vec<Found>) -> Self {
        Self { text, syntax, chosen: (found.len() == 1).then_some(0), found }
    }

    pub fn current(&self) -> Option<&Found> {
        self.found.get(self.chosen?)
    }

    pub fn is_applied(&self) -> bool {
        self.current().is_some_and(|found| found.meaning.is_ok())
    }
}

/// Words that say what is animated, or that it is a spring, and nothing of what it is for.
const PLAIN_WORDS: [&str; 26] = [
    "anim",
    "animate",
    "animated",
    "animation",
    "api",
    "config",
    "current",
    "default",
    "height",
    "offset",
    "opacity",
    "options",
    "position",
    "progress",
    "props",
    "rotate",
    "scale",
    "spec",
    "spring",
    "springs",
    "style",
    "styles",
    "transition",
    "translate",
    "value",
    "width",
];

/// Its name in the code if that tells anything, or else its library's.
pub fn preset_name(found: &Found) -> String {
    let is_descriptive = |name: &&String| {
        name.to_snake_case().split('_').any(|word| word.chars().count() > 2 && !PLAIN_WORDS.contains(&word))
    };
    let kind = if matches!(found.meaning, Ok(Meaning::Timed(_))) { "easing" } else { "spring" };
    found.name.as_ref().filter(is_descriptive).cloned().unwrap_or_else(|| match found.dialect.title {
        title if title.ends_with(kind) => format!("Pasted {kind}"),
        title => format!("{title} {kind}"),
    })
}
