//! The warnings that every export of a list shares.

use crate::document::CarouselSettings;
use crate::sim::scroll::Platform;
use crate::sim::scroll::layout::{Inactive, Layout};
use crate::warning::{Code, Warning};

/// What is wrong with the list on these platforms, and could be put right.
pub fn faults(settings: &CarouselSettings, platforms: &[Platform]) -> Vec<Warning> {
    let findings = settings.findings(platforms, &[]).into_iter();
    findings.filter(|finding| !finding.is_caveat()).map(|finding| finding.warning).collect()
}

/// A warning of the settings that need hand-written code. With `can_repeat`, the library has loop and autoplay.
pub fn manual_code_warning(settings: &CarouselSettings, can_repeat: bool) -> Option<Warning> {
    let parts = [
        (settings.layout != Layout::Default, "the layout"),
        (settings.inactive != Inactive::default(), "the inactive cards' look"),
        (settings.r#loop && !can_repeat, "the loop"),
        (settings.autoplay && !can_repeat, "autoplay"),
    ];
    let parts: Vec<&str> = parts.into_iter().filter_map(|(is_used, part)| is_used.then_some(part)).collect();
    (!parts.is_empty())
        .then(|| Warning::new(Code::NotExported, format!("This needs code of its own for: {}.", parts.join(", "))))
}
