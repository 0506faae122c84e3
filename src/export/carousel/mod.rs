//! A list as code: React Native's props or a library's, CSS scroll-snap, or Embla.

mod css;
mod embla;
mod react_native;

pub use css::css;
pub use embla::embla;
pub use react_native::react_native;

use crate::document::CarouselSettings;
use crate::sim::scroll::Platform;
use crate::sim::scroll::layout::{Inactive, Layout};
use crate::warning::{Code, Warning};

/// What is wrong with the list on these platforms, and could be put right.
fn faults(settings: &CarouselSettings, platforms: &[Platform]) -> Vec<Warning> {
    let findings = settings.findings(platforms, &[]).into_iter();
    findings.filter(|finding| !finding.is_caveat()).map(|finding| finding.warning).collect()
}

/// What the export cannot do. A library `can_repeat`: it loops and plays by itself.
fn scripted_parts(settings: &CarouselSettings, can_repeat: bool) -> Option<Warning> {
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
