//! What a text says of itself and its project: which libraries its springs can be for.

use std::cell::OnceCell;
use std::collections::HashSet;

use crate::read::code::project::Project;
use crate::read::code::syntax::{Kind, Lexeme, Lexer, Node, Syntax, Tree};
use crate::runtime::{Call, Dialect, is_within_package};

/// Libraries whose configs have a spring's words, with meanings that are not known here.
const UNSUPPORTED_LIBRARIES: [&str; 15] = [
    "popmotion",
    "react-pose",
    "@motionone",
    "wobble",
    "rebound",
    "react-flip-toolkit",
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

pub struct Origin<'t> {
    tree: &'t Tree,
    /// Every name in the text, types too.
    words: OnceCell<HashSet<&'t str>>,
    pub modules: Vec<&'t str>,
    /// The dialects that the text imports or, with no imports, has a marker word of.
    pub detected: Vec<&'static Dialect>,
    /// The dialects that the project around the text depends on.
    pub installed: Vec<&'static Dialect>,
    /// The dialects that a spring here can be in.
    pub possible: Vec<&'static Dialect>,
}

fn words_of(tree: &Tree) -> HashSet<&str> {
    let mut words = HashSet::new();
    for token in Lexer::new(&tree.text, 0, tree.syntax, tree.is_fragment) {
        match token.lexeme {
            Lexeme::Word(word) => _ = words.insert(word),
            // Module names: `@react-spring/web`, `package:flutter/physics.dart`.
            Lexeme::Text(text) => words.extend(text.split(['@', '/', ':']).take(4)),
            _ => {}
        }
    }
    words.extend(["v-motion", "ease: spring"].into_iter().filter(|phrase| tree.text.contains(phrase)));
    // Only Svelte calls `spring` with a start value and a stiffness below 1.
    let is_small = |stiffness: &str| stiffness.parse().is_ok_and(|it: f64| it <= 1.0);
    let looks_like_svelte = tree.all(Kind::Call).any(|call| call.callee_name().eq_ignore_ascii_case("spring"))
        && tree.nodes().any(|it| it.is(Kind::Field, "stiffness") && it.value().is_some_and(|it| is_small(it.word())));
    if looks_like_svelte || tree.syntax == Syntax::Svelte {
        words.insert("svelte/motion");
    }
    words
}

impl<'t> Origin<'t> {
    pub fn of(tree: &'t Tree, project: &dyn Project, chosen: Option<&'static Dialect>) -> Self {
        let imports = || tree.all(Kind::Import);
        let mut origin = Self {
            tree,
            words: OnceCell::new(),
            modules: imports().map(Node::word).collect(),
            detected: Vec::new(),
            installed: Vec::new(),
            possible: Vec::new(),
        };
        // Every React Native file imports React Native, whatever it animates with.
        let animates =
            imports().filter(|it| it.word() != "react-native" || it.parent().is_some_and(|it| it.word() == "Animated"));
        let imported: Vec<_> = animates.filter_map(|it| Dialect::of_package(it.word())).collect();
        let has_marker =
            |dialect: &Dialect| !dialect.ecosystem.is_assumed && dialect.markers.iter().any(|it| origin.has(it));
        let detected =
            Dialect::all().filter(|it| imported.contains(it) || (imported.is_empty() && has_marker(it))).collect();
        origin.detected = detected;
        let packages = project.packages(tree).filter(|_| !tree.syntax.is_native()).unwrap_or_default();
        let of_package = |name: &String| Dialect::of_package(if name == "svelte" { "svelte/motion" } else { name });
        let installed: Vec<_> = packages.iter().filter_map(of_package).collect();
        origin.installed = Dialect::all().filter(|it| installed.contains(it)).collect();
        let is_possible = |it: &&'static Dialect| {
            // Design tools and the native libraries are in no manifest.
            let needs_no_evidence =
                it.ecosystem.is_assumed && (installed.is_empty() || it.ecosystem.packages.is_empty());
            needs_no_evidence || origin.detected.contains(it) || installed.contains(it) || Some(*it) == chosen
        };
        origin.possible = Dialect::all().filter(is_possible).collect();
        origin
    }

    pub fn has(&self, word: &str) -> bool {
        self.words.get_or_init(|| words_of(self.tree)).contains(word)
    }

    /// Whether the text may use a library that it is not seen to take a name from.
    pub fn may_use(&self, name: &str) -> bool {
        self.modules.is_empty() || self.detected.iter().any(|dialect| dialect.name == name)
    }

    pub fn allows(&self, dialect: &Dialect) -> bool {
        self.tree.syntax.language().is_none_or(|language| language == dialect.ecosystem.language)
    }

    /// A library with a spring's words, in a text that imports none that is known.
    pub fn foreign_library(&self) -> Option<&'static str> {
        let is_used = |name: &&str| {
            self.modules.iter().any(|module| is_within_package(module, name))
                || (self.tree.syntax.is_native() && self.has(name))
        };
        if self.detected.is_empty() { UNSUPPORTED_LIBRARIES.into_iter().find(is_used) } else { None }
    }

    /// `type: "spring"` is Motion's, or that of a library which borrows its props. Moti plays them with Reanimated.
    pub fn taker_of_type(&self) -> Option<&'static Dialect> {
        if ["moti", "MotiView", "MotiText", "MotiImage", "MotiPressable"].iter().any(|word| self.has(word)) {
            return Dialect::named("reanimated");
        }
        let among = |dialects: &[&'static Dialect], names: &[&str]| {
            names.iter().find_map(|name| dialects.iter().copied().find(|it| it.name == *name))
        };
        among(&self.detected, &["motion", "vueuse", "reanimated"])
            .or_else(|| among(&self.possible, &["motion", "vueuse"]))
    }

    /// The calls that a name which is not imported could be, likeliest first. `Animated.spring` is not just anyone's.
    pub fn calls_named(&self, path: &str) -> Vec<(&'static Dialect, &'static Call)> {
        let dialects = self.possible.iter().filter(|it| self.allows(it));
        let mut calls: Vec<_> = dialects.flat_map(|it| it.calls.iter().map(move |call| (*it, call))).collect();
        calls.retain(|(_, call)| call.matches(path));
        let longest = calls.iter().map(|(_, call)| call.name.len()).max();
        calls.retain(|(_, call)| Some(call.name.len()) == longest);
        calls.sort_by_key(|(dialect, _)| !self.detected.contains(dialect));
        calls
    }
}
