//! What is wrong with a list's props, by how much, and how to put it right.

mod embla;
mod geometry;
mod props;

use super::{Behaviour, ListLibrary, Platform, Release, Rule, Run, Scroller};
use crate::text::number::{brief, round_to};
use crate::warning::{Code, Warning};

#[derive(Clone, Debug)]
pub struct Finding {
    pub warning: Warning,
    /// Where it shows.
    pub platforms: Vec<Platform>,
    /// A button's label, and the list once it is pressed.
    pub fix: Option<(String, Scroller)>,
}

impl Finding {
    /// Whether it tells of a platform or a gesture, and no change to the props would help.
    pub fn is_caveat(&self) -> bool {
        match self.warning.code {
            Code::PlatformsDisagree | Code::WindowsStops => true,
            code => code == Code::PropIgnored && self.fix.is_none(),
        }
    }

    fn new(code: Code, message: String) -> Self {
        Self { warning: Warning::new(code, message), platforms: Platform::REACT_NATIVE.into(), fix: None }
    }

    /// For a list whose cards' size is not known.
    pub fn of_assumed_size(scroller: &Scroller) -> Self {
        let message = format!(
            "The cards' size and spacing could not be read for certain, so a card is taken to be {}. Whether the stops match the real cards is unchecked until you give it.",
            px(scroller.item_size)
        );
        Self::new(Code::SizeAssumed, message).on(&Platform::ALL)
    }

    fn on(self, platforms: &[Platform]) -> Self {
        Self { platforms: platforms.into(), ..self }
    }

    fn fixed_by(self, label: impl Into<String>, fixed: Scroller) -> Self {
        Self { fix: Some((label.into(), fixed)), ..self }
    }

    fn fixed_by_centring(self, scroller: &Scroller) -> Self {
        self.fixed_by("Centre every card", scroller.centred())
    }
}

fn px(length: f64) -> String {
    format!("{} px", brief(round_to(length.abs(), 2)))
}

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
            let reach = finding.platforms.iter().filter(|platform| shown.contains(platform)).count();
            finding.platforms.retain(|platform| sharing.contains(platform));
            match merged.iter_mut().find(|(same, _)| same.warning == finding.warning) {
                Some((same, _)) => same.platforms.extend(finding.platforms),
                None if finding.platforms.is_empty() => {}
                None => merged.push((finding, reach)),
            }
        }
    }
    let placed = merged.into_iter().map(|(finding, reach)| {
        let titles: Vec<&str> = finding.platforms.iter().map(|platform| platform.title()).collect();
        let is_partial = titles.len() < reach && finding.warning.code != Code::SkipsItems;
        if is_partial { Finding { warning: finding.warning.about(&titles.join(", ")), ..finding } } else { finding }
    });
    let is_snapping =
        lists.iter().any(|(_, list)| list.rule() != Rule::Free) || behaviour.library != ListLibrary::ScrollView;
    let compared = releases.iter().filter(|_| is_snapping).find_map(|release| disagreement(lists, behaviour, *release));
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
