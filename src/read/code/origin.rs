//! What a text says of itself: its language, what it imports, and so which dialects it can be in.

use std::collections::{HashMap, HashSet};

use super::lexer::{Lexeme, Token, punct, word};
use crate::runtime::{Call, Dialect, Language};

/// Libraries whose configs have a spring's words, with meanings that are not known here.
const UNSUPPORTED_LIBRARIES: [&str; 16] = [
    "popmotion",
    "react-pose",
    "@motionone",
    "wobble",
    "rebound",
    "react-flip-toolkit",
    "svelte-motion",
    "@legendapp/motion",
    "@tamagui",
    "dynamics.js",
    "matter-js",
    "cannon-es",
    "@react-three/cannon",
    "@react-three/rapier",
    "@dimforge",
    "UnityEngine",
];

struct Import<'a> {
    package: &'a str,
    /// Its name in the package. That of a namespace is empty.
    name: &'a str,
    /// Whether it stands outside braces, so that its name is the importer's own choice.
    is_default: bool,
}

/// The library that a name is imported from: a dialect, or the name of another package.
#[derive(Clone, Copy, PartialEq)]
pub enum Owner<'a> {
    Known(&'static Dialect),
    Unknown(&'a str),
}

/// The evidence in a text for which library it uses.
pub struct Origin<'a> {
    /// Every name in the text, comments aside.
    words: HashSet<&'a str>,
    imports: HashMap<&'a str, Import<'a>>,
    /// Java counts as Kotlin.
    pub language: Option<Language>,
    /// The dialects that the text imports or, with no imports, has a marker word of.
    pub detected: Vec<&'static Dialect>,
    /// The `detected` dialects, and those that need no evidence.
    pub possible: Vec<&'static Dialect>,
    /// The dialects that the project around the text depends on.
    pub installed: Vec<&'static Dialect>,
}

fn is_within(path: &str, package: &str) -> bool {
    path.strip_prefix(package).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

fn dialect_of(package: &str) -> Option<&'static Dialect> {
    Dialect::all().find(|dialect| dialect.ecosystem.packages.iter().any(|own| is_within(package, own)))
}

fn imports<'a>(tokens: &[Token<'a>]) -> HashMap<&'a str, Import<'a>> {
    let mut imports = HashMap::new();
    for (index, token) in tokens.iter().enumerate().skip(3) {
        let Lexeme::Text(package) = token.lexeme else { continue };
        let end = match word(tokens, index - 1) {
            "from" => index - 1,
            _ if word(tokens, index - 2) == "require" && punct(tokens, index - 3) == "=" => index - 3,
            _ => continue,
        };
        let is_start = |at: &usize| matches!(word(tokens, *at), "import" | "export" | "const" | "var" | "let");
        let Some(start) = (end.saturating_sub(400)..end).rfind(is_start) else { continue };
        for at in (start + 1..end).filter(|at| !["", "type", "as"].contains(&word(tokens, *at))) {
            let name = word(tokens, if word(tokens, at - 1) == "as" { at - 2 } else { at });
            if word(tokens, at + 1) != "as" {
                let is_default = !name.is_empty() && (start..at).all(|before| punct(tokens, before) != "{");
                imports.insert(word(tokens, at), Import { package, name, is_default });
            }
        }
    }
    imports
}

fn language(source: &str, tokens: &[Token<'_>]) -> Option<Language> {
    let clue_at = |index: usize| {
        let (token, next) = (&tokens[index], word(tokens, index + 1));
        let text =
            || if let Some(Lexeme::Text(text)) = tokens.get(index + 1).map(|it| &it.lexeme) { *text } else { "" };
        let is_free = index == 0 || punct(tokens, index - 1) != ".";
        Some(match &token.lexeme {
            Lexeme::Word("import") if text().starts_with("package:") => (Language::Dart, true),
            Lexeme::Word("import") if ["SwiftUI", "UIKit", "AppKit"].contains(&next) => (Language::Swift, true),
            // Objective-C counts as Swift, though it writes `0.5f` as Kotlin does.
            Lexeme::Word("usingSpringWithDamping") => (Language::Swift, true),
            Lexeme::Word("import") if ["android", "androidx"].contains(&next) => (Language::Kotlin, true),
            Lexeme::Word("from") if !text().is_empty() => (Language::JavaScript, true),
            Lexeme::Word("func") if !next.is_empty() && punct(tokens, index + 2) == "(" => (Language::Swift, false),
            Lexeme::Word("val" | "fun")
                if is_free && matches!(punct(tokens, index + 2), "=" | ":" | "(") && !next.is_empty() =>
            {
                (Language::Kotlin, false)
            }
            // Named arguments, type arguments, or none: Motion's `spring` is never called so.
            Lexeme::Word("spring")
                if is_free
                    && (punct(tokens, index + 1) == "<"
                        || (punct(tokens, index + 1) == "("
                            && (punct(tokens, index + 2) == ")"
                                || punct(tokens, index + 3) == "="
                                || word(tokens, index + 2) == "Spring"))) =>
            {
                (Language::Kotlin, false)
            }
            Lexeme::Number(_)
                if source[token.span.clone()].ends_with(['f', 'F']) && !source[..token.span.start].ends_with('#') =>
            {
                (Language::Kotlin, false)
            }
            _ => return None,
        })
    };
    let clues = || (0..tokens.len()).filter_map(clue_at);
    clues().find(|(_, is_dialect_certain)| *is_dialect_certain).or_else(|| clues().next()).map(|(language, _)| language)
}

/// Only Svelte calls `spring` with a start value and a stiffness below 1.
fn looks_like_svelte(tokens: &[Token<'_>]) -> bool {
    let has = |holds: &dyn Fn(usize) -> bool| (0..tokens.len()).any(holds);
    let is_small = |at: usize| matches!(tokens.get(at).map(|token| &token.lexeme), Some(Lexeme::Number(..=1.0)));
    has(&|at| word(tokens, at).eq_ignore_ascii_case("spring") && punct(tokens, at + 1) == "(")
        && has(&|at| word(tokens, at) == "stiffness" && punct(tokens, at + 1) == ":" && is_small(at + 2))
}

impl<'a> Origin<'a> {
    pub fn of(source: &'a str, tokens: &[Token<'a>], chosen: Option<&'static Dialect>) -> Self {
        let mut words = HashSet::new();
        for token in tokens {
            match token.lexeme {
                Lexeme::Word(word) => {
                    words.insert(word);
                }
                // Module names: `@react-spring/web`, `package:flutter/physics.dart`.
                Lexeme::Text(text) => words.extend(text.split(['@', '/', ':']).take(4)),
                _ => {}
            }
        }
        words.extend(["v-motion", "ease: spring"].into_iter().filter(|phrase| source.contains(phrase)));
        if looks_like_svelte(tokens) {
            words.insert("svelte/motion");
        }
        let imports = imports(tokens);
        // Every React Native file imports React Native, whatever it animates with.
        let animation_imports =
            imports.values().filter(|import| import.package != "react-native" || import.name == "Animated");
        let imported: Vec<_> = animation_imports.filter_map(|import| dialect_of(import.package)).collect();
        let has_marker = |dialect: &Dialect| {
            imported.is_empty()
                && !dialect.ecosystem.is_assumed
                && dialect.markers.iter().any(|marker| words.contains(marker))
        };
        let detected: Vec<_> = Dialect::all().filter(|it| imported.contains(it) || has_marker(it)).collect();
        let possible = Dialect::all()
            .filter(|it| it.ecosystem.is_assumed || detected.contains(it) || Some(*it) == chosen)
            .collect();
        Self { words, imports, language: language(source, tokens), detected, possible, installed: Vec::new() }
    }

    /// With what the file's name and the project's manifests add.
    pub fn in_project(mut self, language: Language, installed: &[&'static Dialect]) -> Self {
        self.language = Some(if language == Language::Json { Language::JavaScript } else { language });
        self.installed = installed.to_vec();
        // A library that needs evidence gets it from the manifest only if it is the only one there.
        if let [only] = installed[..]
            && !self.possible.contains(&only)
            && self.detected.is_empty()
        {
            self.possible.push(only);
        }
        // Keys that only an older version has are no sign of another library.
        for list in [&mut self.detected, &mut self.possible, &mut self.installed] {
            list.extend(list.iter().filter_map(|it| it.older()).filter(|it| !list.contains(it)).collect::<Vec<_>>());
        }
        self
    }

    /// The module that a dotted name is imported from, unless it is a known library, and its name there.
    pub fn module_of(&self, path: &str) -> Option<(&'a str, String)> {
        let (first, rest) = path.split_at(path.find('.').unwrap_or(path.len()));
        let import = self.imports.get(first).filter(|import| dialect_of(import.package).is_none())?;
        Some((import.package, if import.is_default { format!("default{rest}") } else { self.original(path) }))
    }

    pub fn has(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    /// Whether an object under `config` or `transition` may be react-spring's or Motion's. In a whole file, only its
    /// imports can say so.
    pub fn may_hold(&self, key: &str) -> bool {
        let name = if key == "config" { "react-spring" } else { "motion" };
        self.imports.is_empty() || self.detected.iter().any(|dialect| dialect.name == name)
    }

    /// Whether it imports one of the library's components, and not only functions.
    pub fn has_components_of(&self, dialect: &Dialect) -> bool {
        self.imports.values().any(|it| {
            it.name.starts_with(char::is_uppercase) && dialect_of(it.package).is_some_and(|own| own == dialect)
        })
    }

    pub fn allows(&self, dialect: &Dialect) -> bool {
        self.language.is_none_or(|language| language == dialect.ecosystem.language)
    }

    /// `None` for what is not imported, or comes from the project's own files.
    pub fn owner(&self, path: &str) -> Option<Owner<'a>> {
        let Import { package, .. } = self.imports.get(path.split('.').next()?)?;
        let is_own =
            package.starts_with(['.', '~', '$', '#', '/']) || package.starts_with("@/") || package.starts_with("src/");
        match dialect_of(package) {
            Some(dialect)
                if dialect.name == "reanimated" && self.original(path).rsplit('.').next() == Some("spring") =>
            {
                Some(Owner::Unknown("Reanimated 1"))
            }
            Some(dialect) => Some(Owner::Known(dialect)),
            None => (!is_own).then_some(Owner::Unknown(package)),
        }
    }

    /// False for a name that is imported from anywhere else.
    pub fn may_own(&self, dialect: &Dialect, path: &str) -> bool {
        let import = path.split('.').next().and_then(|name| self.imports.get(name));
        import.is_none_or(|import| dialect_of(import.package).is_some_and(|owner| owner == dialect))
    }

    /// A library with a spring's words, in a text that imports none that is known.
    pub fn foreign_library(&self) -> Option<&'static str> {
        let is_used = |name: &&str| {
            self.imports.values().any(|it| is_within(it.package, name))
                || (self.language == Some(Language::Kotlin) && self.has(name))
        };
        if self.detected.is_empty() { UNSUPPORTED_LIBRARIES.into_iter().find(is_used) } else { None }
    }

    /// A dotted name as its package has it.
    pub fn original(&self, path: &str) -> String {
        let (first, rest) = path.split_at(path.find('.').unwrap_or(path.len()));
        match self.imports.get(first) {
            Some(Import { name: "", .. }) => rest.trim_start_matches('.').to_owned(),
            Some(Import { name, .. }) => format!("{name}{rest}"),
            None => path.to_owned(),
        }
    }

    /// The calls that `callee` could be, each with its dialect. `Animated.spring` is not just anyone's `.spring`.
    pub fn calls_named(&self, callee: &str) -> Vec<(&'static Dialect, &'static Call)> {
        let (name, owner) = (self.original(callee), self.owner(callee));
        let is_eligible = |dialect: &&&'static Dialect| match owner {
            Some(Owner::Known(own)) => own.ecosystem.packages == dialect.ecosystem.packages,
            _ => self.allows(dialect),
        };
        let all = self.possible.iter().filter(is_eligible).flat_map(|it| it.calls.iter().map(move |call| (*it, call)));
        let mut matching: Vec<_> = all.filter(|(_, call)| call.matches(&name)).collect();
        let longest = matching.iter().map(|(_, call)| call.name.len()).max();
        matching.retain(|(_, call)| Some(call.name.len()) == longest);
        matching.sort_by_key(|(dialect, _)| !self.detected.contains(dialect));
        matching
    }
}
