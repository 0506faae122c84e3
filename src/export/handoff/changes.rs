//! What has changed between two versions of a set, in a designer's words.

use serde::Serialize;

use crate::document::Preset;
use crate::motion::{Driver, Launch, Spring, Timing};
use crate::runtime::Motion;
use crate::text::excerpt;
use crate::text::number::{duration, round_to};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Added,
    Changed,
    Removed,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Change {
    pub name: String,
    pub kind: Kind,
    /// The worst difference between the two curves, as a share of the distance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<f64>,
    /// Such as "100 ms quicker, same bounce".
    pub summary: String,
}

impl Change {
    pub fn sentence(&self) -> String {
        format!("{}: {}", self.name, self.summary)
    }
}

/// `None` for less than shows in whole milliseconds.
fn time_change(before_secs: f64, after_secs: f64, [less, more]: [&str; 2]) -> Option<String> {
    let longer_secs = after_secs - before_secs;
    let word = if longer_secs < 0.0 { less } else { more };
    (longer_secs.abs() >= 0.0005).then(|| format!("{} {word}", duration(longer_secs.abs())))
}

fn pace_change(before_secs: f64, after_secs: f64) -> String {
    time_change(before_secs, after_secs, ["quicker", "slower"]).unwrap_or_else(|| "same duration".to_owned())
}

/// Duration and bounce are those of the sliders.
fn spring_changes(before: &Spring, after: &Spring) -> Vec<String> {
    let [was, is] = [before, after].map(|spring| round_to(spring.bounce(), 2));
    let bounce = match is - was {
        0.0 => "same bounce".to_owned(),
        ..0.0 if is == 0.0 => "no longer bounces".to_owned(),
        ..0.0 if is < 0.0 => format!("arrives more softly (bounce {was} to {is})"),
        ..0.0 => format!("less bouncy ({was} to {is})"),
        _ if is <= 0.0 => format!("arrives more firmly (bounce {was} to {is})"),
        _ => format!("bouncier ({was} to {is})"),
    };
    let mut phrases = vec![pace_change(before.response_secs(), after.response_secs()), bounce];
    let [was, is] = [before, after].map(|spring| round_to(spring.velocity(), 3));
    if was != is {
        phrases.push(if is > was { "starts faster" } else { "starts slower" }.to_owned());
    }
    if before.clamp != after.clamp {
        phrases.push(if after.clamp { "stops dead at its target" } else { "no longer stops dead" }.to_owned());
    }
    if before.chosen_precision() != after.chosen_precision() {
        phrases.push("another precision".to_owned());
    }
    phrases
}

/// The motions are for a move from 0 to 1.
fn summary(before: &Motion, after: &Motion) -> String {
    let (was, is) = (&before.timing, &after.timing);
    let easing = excerpt(&is.easing.to_string());
    let mut phrases = match (was.driver, is.driver) {
        (Driver::Spring, Driver::Spring) => spring_changes(&before.spring, &after.spring),
        (Driver::Easing, Driver::Easing) => vec![
            pace_change(was.duration_ms / 1000.0, is.duration_ms / 1000.0),
            if was.easing == is.easing { "same curve".to_owned() } else { format!("now {easing}") },
        ],
        (Driver::Decay, Driver::Decay) if is.deceleration == was.deceleration => Vec::new(),
        (Driver::Decay, Driver::Decay) => {
            vec![if is.deceleration < was.deceleration { "stops sooner" } else { "coasts longer" }.to_owned()]
        }
        (_, Driver::Spring) => vec![format!("now a spring of {}", duration(after.spring.response_secs()))],
        (_, Driver::Easing) => vec![format!("now the easing {easing}, over {}", duration(is.duration_ms / 1000.0))],
        (_, Driver::Decay) => vec!["now a decay".to_owned()],
    };
    let delay = time_change(was.delay_ms / 1000.0, is.delay_ms / 1000.0, ["sooner", "later"]);
    phrases.extend(delay.map(|delay| format!("starts {delay}")));
    if (was.repeat, was.direction) != (is.repeat, is.direction) {
        phrases.push("another repeat or direction".to_owned());
    }
    phrases.join(", ")
}

/// Only the numbers that are in use count: not a spring's idle easing, nor an easing's idle spring.
fn plays_alike(before: &Motion, after: &Motion) -> bool {
    let schedule = |timing: &Timing| (timing.driver, timing.delay_ms, timing.repeat, timing.direction);
    let (was, is) = (&before.timing, &after.timing);
    schedule(was) == schedule(is)
        && match is.driver {
            Driver::Spring => before.spring.is_close_to(&after.spring),
            Driver::Easing => (was.easing, was.duration_ms) == (is.easing, is.duration_ms),
            Driver::Decay => was.deceleration == is.deceleration,
        }
}

/// In the order of `after`, and then what was removed. With no `before`, everything is added.
pub fn between(before: Option<&Preset>, after: &Preset) -> Vec<Change> {
    let unit_motions = |preset: &Preset| preset.over(1.0).named_entries().map(|it| it.motion).collect::<Vec<_>>();
    let (before, after) = (before.map(unit_motions).unwrap_or_default(), unit_motions(after));
    let plain = |motion: &Motion, kind, summary: &str| Change {
        name: motion.name.clone(),
        kind,
        gap: None,
        summary: summary.to_owned(),
    };
    let mut changes = Vec::new();
    for motion in &after {
        match before.iter().find(|old| old.name == motion.name) {
            None => changes.push(plain(motion, Kind::Added, "added")),
            Some(old) if plays_alike(old, motion) => {}
            Some(old) => {
                let unit = Launch::new(0.0, 1.0);
                let gap = round_to(old.profile(unit).gap(&motion.profile(unit)), 5);
                changes.push(Change { gap: Some(gap), ..plain(motion, Kind::Changed, &summary(old, motion)) });
            }
        }
    }
    let removed = before.iter().filter(|old| after.iter().all(|motion| motion.name != old.name));
    changes.extend(removed.map(|old| plain(old, Kind::Removed, "removed")));
    changes
}
