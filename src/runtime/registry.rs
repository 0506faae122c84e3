//! Every runtime and dialect, by name.

use super::definition::{Evidence, Runtime};
use super::dialect::Dialect;
use super::{
    anime, compose, design_tools, flutter, motion, react_native, react_spring, read_only, reanimated, reanimated_3,
    remotion, svelte, swiftui,
};

/// A new runtime is one module and one entry here.
static RUNTIMES: [&Runtime; 12] = [
    &EXACT,
    &react_spring::RUNTIME,
    &motion::RUNTIME,
    &reanimated::RUNTIME,
    &react_native::RUNTIME,
    &compose::RUNTIME,
    &flutter::RUNTIME,
    &swiftui::RUNTIME,
    &reanimated_3::RUNTIME,
    &svelte::RUNTIME,
    &remotion::RUNTIME,
    &anime::RUNTIME,
];

static EXACT: Runtime = Runtime {
    name: "exact",
    title: "Exact",
    version: "",
    evidence: Evidence::ClosedForm,
    difference: "The physics itself, continuous in time.",
    library: None,
};

impl Runtime {
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        RUNTIMES.into_iter()
    }

    pub fn exact() -> &'static Self {
        &EXACT
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|runtime| runtime.name.eq_ignore_ascii_case(name))
    }
}

impl Dialect {
    /// In order of preference when the words fit several.
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        let of_runtimes = Runtime::all().filter_map(|runtime| Some(&runtime.library.as_ref()?.dialect));
        of_runtimes.chain([
            &design_tools::FIGMA,
            &design_tools::TOKENS,
            &read_only::REACT_MOTION,
            &read_only::VUEUSE,
            &read_only::ANIME_3,
            &read_only::ANDROID,
            &flutter::LEGACY,
            &read_only::CSS,
        ])
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|dialect| dialect.name.eq_ignore_ascii_case(name))
    }

    /// The library that an import is from, in its newest version.
    pub fn of_package(specifier: &str) -> Option<&'static Self> {
        Self::all().find(|dialect| dialect.has_package(specifier))
    }

    pub fn newest(&'static self) -> &'static Self {
        Self::all().find(|newer| newer.older() == Some(self)).unwrap_or(self)
    }

    /// An earlier version that is still in wide use.
    pub fn older(&self) -> Option<&'static Self> {
        Self::named(
            [("reanimated", "reanimated-3"), ("flutter", "flutter-legacy")].iter().find(|it| it.0 == self.name)?.1,
        )
    }

    /// The dialect of preset files.
    pub fn react_spring() -> &'static Self {
        Self::all().next().expect("react-spring is registered first")
    }
}
