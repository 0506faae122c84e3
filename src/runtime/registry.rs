//! Every runtime and dialect, by name.

use super::dialect::{Call, Dialect};
use super::library::{Evidence, Runtime};
use super::{compose, design_tools, flutter, motion, react_native, react_spring, reanimated, swiftui};

/// A new runtime is one module and one entry here.
static RUNTIMES: [&Runtime; 8] = [
    &EXACT,
    &react_spring::RUNTIME,
    &motion::RUNTIME,
    &reanimated::RUNTIME,
    &react_native::RUNTIME,
    &compose::RUNTIME,
    &flutter::RUNTIME,
    &swiftui::RUNTIME,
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
        of_runtimes.chain([&design_tools::FIGMA, &design_tools::TOKENS])
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|dialect| dialect.name.eq_ignore_ascii_case(name))
    }

    /// The calls that `callee` could be, each with its dialect. `Animated.spring` is not just anyone's `.spring`.
    pub fn calls_named(callee: &str) -> Vec<(&'static Self, &'static Call)> {
        let all = Self::all().flat_map(|dialect| dialect.calls.iter().map(move |call| (dialect, call)));
        let mut matching: Vec<_> = all.filter(|(_, call)| call.matches(callee)).collect();
        let longest = matching.iter().map(|(_, call)| call.name.len()).max();
        matching.retain(|(_, call)| Some(call.name.len()) == longest);
        matching
    }

    /// The dialect of preset files.
    pub fn react_spring() -> &'static Self {
        Self::all().next().expect("react-spring is registered first")
    }
}
