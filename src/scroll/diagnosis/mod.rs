//! What is wrong with a list's props, by how much, and how to put it right.

mod geometry;
mod props;

use super::{Behaviour, Library, Platform, Release, Rule, Run, Scroller};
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
        Self { warning: Warning::new(code, message), platforms: Platform::ALL.into(), fix: None }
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

/// `releases` are gestures to compare across the platforms.
pub fn diagnose(scroller: &Scroller, behaviour: Behaviour, releases: &[Release]) -> Vec<Finding> {
    let mut findings: Vec<Finding> =
        geometry::content_size(scroller).into_iter().chain(geometry::fractional_loop(scroller, behaviour)).collect();
    // The library sets the native props itself.
    if behaviour.library == Library::ScrollView {
        if scroller.max_offset() > 0.0 {
            findings.extend(geometry::findings(scroller));
        }
        findings.extend(props::findings(scroller));
    }
    let is_snapping = scroller.rule() != Rule::Free || behaviour.library != Library::ScrollView;
    findings.extend(
        releases.iter().filter(|_| is_snapping).find_map(|release| disagreement(scroller, behaviour, *release)),
    );
    findings
}

fn disagreement(scroller: &Scroller, behaviour: Behaviour, release: Release) -> Option<Finding> {
    let landings = Platform::NATIVE.map(|platform| {
        let run = Run::new(platform, scroller, behaviour, 0.0);
        let rest = run.land(release).rest;
        (run.item_at(rest), rest)
    });
    let places = Platform::NATIVE
        .iter()
        .zip(landings)
        .map(|(platform, (_, rest))| format!("{} on {}", rest.round() + 0.0, platform.title()));
    let message = format!(
        "One release at {:.0} px/s rests on different items: at {}.",
        release.velocity.abs(),
        places.collect::<Vec<_>>().join(", ")
    );
    landings.iter().any(|(item, _)| *item != landings[0].0).then(|| Finding::new(Code::PlatformsDisagree, message))
}
