//! What is wrong with a list's props, by how much, and how to put it right.

mod embla;
mod finding;
mod geometry;
mod props;

pub use finding::Finding;

use super::{Behaviour, ListLibrary, Platform, Release, Rule, Run, Scroller};
use crate::warning::Code;

/// `lists` has each platform that is of interest, with its own list. `releases` are gestures to compare across them.
pub fn diagnose(lists: &[(Platform, Scroller)], behaviour: Behaviour, releases: &[Release]) -> Vec<Finding> {
    let shown: Vec<Platform> = lists.iter().map(|(platform, _)| *platform).collect();
    let rates = || lists.iter().map(|(_, list)| list.deceleration_rate);
    let is_rate_shared = rates().all(|rate| Some(rate) == rates().next());
    // Each finding, and how many platforms would have it if they had one list.
    let mut merged: Vec<(Finding, usize)> = Vec::new();
    for (index, (_, scroller)) in lists.iter().enumerate() {
        if lists[..index].iter().any(|(_, earlier)| earlier == scroller) {
            continue;
        }
        let sharing: Vec<Platform> = lists.iter().filter(|(_, it)| it == scroller).map(|(own, _)| *own).collect();
        for mut finding in of_list(scroller, behaviour, &sharing, is_rate_shared) {
            let platform_count = finding.platforms.iter().filter(|platform| shown.contains(platform)).count();
            finding.platforms.retain(|platform| sharing.contains(platform));
            match merged.iter_mut().find(|(same, _)| same.warning == finding.warning) {
                Some((same, _)) => same.platforms.extend(finding.platforms),
                None if finding.platforms.is_empty() => {}
                None => merged.push((finding, platform_count)),
            }
        }
    }
    let placed = merged.into_iter().map(|(finding, platform_count)| {
        let titles: Vec<&str> = finding.platforms.iter().map(|platform| platform.title()).collect();
        let is_partial = titles.len() < platform_count && finding.warning.code != Code::SkipsItems;
        if is_partial { Finding { warning: finding.warning.about(&titles.join(", ")), ..finding } } else { finding }
    });
    let is_snapping =
        lists.iter().any(|(_, list)| list.rule() != Rule::Free) || behaviour.library != ListLibrary::ScrollView;
    let compared =
        if is_snapping { releases.iter().find_map(|release| disagreement(lists, behaviour, *release)) } else { None };
    placed.chain(compared).collect()
}

fn of_list(scroller: &Scroller, behaviour: Behaviour, shown: &[Platform], is_rate_shared: bool) -> Vec<Finding> {
    let mut findings = Vec::new();
    if behaviour.is_native(Platform::Ios) {
        findings.extend(geometry::content_size(scroller));
        findings.extend(geometry::fractional_loop(scroller, behaviour));
    } else if !behaviour.is_looping {
        findings.extend(geometry::content_size(&behaviour.laid_out(Platform::Ios, scroller)));
    }
    // A library sets the native props itself.
    if behaviour.library == ListLibrary::ScrollView {
        if scroller.max_offset() > 0.0 {
            findings.extend(geometry::findings(scroller));
        }
        findings.extend(props::findings(scroller, shown, is_rate_shared));
    }
    findings.extend(embla::findings(scroller, behaviour));
    findings
}

fn disagreement(lists: &[(Platform, Scroller)], behaviour: Behaviour, release: Release) -> Option<Finding> {
    let land = |(platform, scroller): &(Platform, Scroller)| {
        let run = Run::new(*platform, scroller, behaviour, 0.0);
        let rest = run.land(release).rest;
        (run.item_at(rest), format!("{} on {}", rest.round() + 0.0, platform.title()))
    };
    let native = lists.iter().filter(|(platform, _)| Platform::NATIVE.contains(platform));
    let (items, places): (Vec<_>, Vec<_>) = native.map(land).unzip();
    let message = format!(
        "One release at {:.0} px/s rests on different items: at {}.",
        release.velocity.abs(),
        places.join(", ")
    );
    items.iter().any(|item| *item != items[0]).then(|| Finding::new(Code::PlatformsDisagree, message))
}
