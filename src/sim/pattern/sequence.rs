//! Several springs that take turns.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use unicode_segmentation::UnicodeSegmentation;

use super::Pattern;
use super::parts::{Event, Motor, Pictures, Script, Value, events, stagger, trail};
use crate::motion::{Take, Timing};
use crate::runtime::Motion;

pub const CHAIN_LINKS: [&str; 4] = ["Panel", "Picture", "Title", "Button"];
/// A loader runs this many cycles each time it is started.
pub const CYCLES: u8 = 4;
/// How far each end of the spinner's arc goes in a cycle, in turns.
pub const SPINNER_STEP: f64 = 0.75;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Trail,
    #[default]
    Stagger,
    Independent,
    Chain,
    Type,
    Dots,
    Spinner,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// How the springs take turns.
    pub kind: Kind,
    /// How many springs there are.
    #[schemars(range(min = 2, max = 8))]
    pub count: usize,
    /// The time from one item's start to the next one's.
    #[schemars(range(min = 0, max = 2000))]
    pub stagger_ms: f64,
    /// The wait before the first item starts.
    #[schemars(range(min = 0, max = 5000))]
    pub child_delay_ms: f64,
    /// Each independent spring is slower than the first by this much more, in percent, with the same bounce.
    #[schemars(range(min = 0, max = 200))]
    pub spread: f64,
    /// Each link of a chain waits until the one before is at rest, instead of starting at its offset.
    pub after_rest: bool,
    /// When each link of a chain starts. On the way back the last link takes the first offset.
    #[schemars(inner(range(min = 0, max = 5000)))]
    pub offsets_ms: [f64; 4],
    /// The words to set in motion.
    #[schemars(length(max = Self::MAX_TEXT))]
    pub text: String,
    /// Move whole words instead of letters.
    pub by_word: bool,
    /// How long one cycle of a loader takes.
    #[schemars(range(min = 100, max = 5000))]
    pub period_ms: f64,
    pub pictures: Pictures,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            kind: Kind::default(),
            count: 5,
            stagger_ms: 70.0,
            child_delay_ms: 0.0,
            spread: 25.0,
            after_rest: false,
            offsets_ms: [0.0, 150.0, 280.0, 400.0],
            text: "Feel it first".to_owned(),
            by_word: false,
            period_ms: 1000.0,
            pictures: Pictures::default(),
            take: None,
        }
    }
}

impl Settings {
    pub const MAX_TEXT: usize = 80;

    /// The text's words, each cut into the pieces that move by themselves.
    pub fn pieces(&self) -> Vec<Vec<&str>> {
        let words = self.text.split_whitespace();
        words.map(|word| if self.by_word { vec![word] } else { word.graphemes(true).collect() }).collect()
    }

    pub fn names(&self) -> Vec<String> {
        let numbered = |noun: &str, count: usize| (1..=count).map(|number| format!("{noun} {number}")).collect();
        match self.kind {
            Kind::Trail | Kind::Stagger | Kind::Independent => numbered("Row", self.count),
            Kind::Chain => CHAIN_LINKS.map(str::to_owned).into(),
            Kind::Type => self.pieces().into_iter().flatten().map(str::to_owned).collect(),
            Kind::Dots => numbered("Dot", self.count),
            Kind::Spinner => vec!["Head".to_owned(), "Tail".to_owned()],
        }
    }

    /// What the independent spring at `place` plays.
    pub fn slowed(&self, place: usize, motion: &Motion) -> Motion {
        let &Motion { spring, timing, .. } = motion;
        let slowness = 1.0 + place as f64 * self.spread / 100.0;
        let duration_ms = (timing.duration_ms * slowness).min(Timing::MAX_MS);
        let spring = spring.reshaped(spring.omega() / slowness, spring.damping_ratio()).tidied();
        Motion::new(spring, Timing { duration_ms, ..timing })
    }
}

pub struct Sequence {
    pub settings: Settings,
    /// In the order of [`Settings::names`].
    pub members: Vec<Value>,
}

impl Sequence {
    fn toggle(&mut self, secs: f64, motor: &Motor, own_motors: &[Motor]) {
        let Self { settings, members } = self;
        let target = f64::from(members.first().is_some_and(|first| first.target(secs) < 0.5));
        let delays @ [_, step_secs] = [settings.child_delay_ms / 1000.0, settings.stagger_ms / 1000.0];
        let cycles = (0..CYCLES).map(|cycle| (f64::from(cycle), secs + f64::from(cycle) * settings.period_ms / 1000.0));
        let half_secs = settings.period_ms / 2000.0;
        match settings.kind {
            Kind::Trail => members[0].go(secs, target, motor),
            Kind::Stagger | Kind::Type => stagger(members.iter_mut(), secs, delays, target, motor),
            Kind::Independent => {
                for (member, own) in members.iter_mut().zip(own_motors) {
                    member.go(secs, target, own);
                }
            }
            Kind::Chain => {
                let mut links: Vec<&mut Value> = members.iter_mut().collect();
                if target == 0.0 {
                    links.reverse();
                }
                let mut rested_secs: f64 = 0.0;
                for (link, offset_ms) in links.into_iter().zip(settings.offsets_ms) {
                    link.go_after(
                        secs,
                        if settings.after_rest { rested_secs } else { offset_ms / 1000.0 },
                        target,
                        motor,
                    );
                    rested_secs = rested_secs.max(link.secs_to_rest(secs));
                }
            }
            Kind::Dots => {
                for (place, dot) in members.iter_mut().enumerate() {
                    dot.cancel_after(secs);
                    for (_, begins) in cycles.clone() {
                        dot.go(begins + place as f64 * step_secs, 1.0, motor);
                        dot.go(begins + place as f64 * step_secs + half_secs, 0.0, motor);
                    }
                }
            }
            Kind::Spinner => {
                let turned = members[1].target(secs);
                for (place, end) in members.iter_mut().enumerate() {
                    end.cancel_after(secs);
                    for (cycle, begins) in cycles.clone() {
                        end.go(begins + place as f64 * half_secs, turned + (cycle + 1.0) * SPINNER_STEP, motor);
                    }
                }
            }
        }
    }
}

impl Pattern for Sequence {
    type Settings = Settings;

    fn script(settings: &Settings, motor: &Motor) -> Take {
        let beat_ms = motor.beat_ms();
        let later = settings.names().len().saturating_sub(1) as f64;
        let forward_ms = match settings.kind {
            Kind::Dots | Kind::Spinner => return Script::default().toggle().take(),
            Kind::Trail => beat_ms * (1.5 + later / 3.0),
            Kind::Stagger | Kind::Type => settings.child_delay_ms + later * settings.stagger_ms + 1.3 * beat_ms,
            Kind::Independent => beat_ms * (1.3 + later * settings.spread / 100.0),
            Kind::Chain if settings.after_rest => 4.0 * motor.rest_ms() + 250.0,
            Kind::Chain => settings.offsets_ms.into_iter().fold(0.0, f64::max) + 1.3 * beat_ms,
        };
        Script::default().toggle().wait(forward_ms.min(50_000.0)).toggle().take()
    }

    fn play(settings: &Settings, take: &Take, motor: &Motor) -> Self {
        let count = settings.names().len();
        let own_count = if settings.kind == Kind::Independent { count } else { 0 };
        let own_motors: Vec<Motor> =
            (0..own_count).map(|place| motor.playing(&settings.slowed(place, &motor.motion))).collect();
        let member = |place: usize| Value::progress(take.start_of(place), own_motors.get(place).unwrap_or(motor));
        let driven_count = if settings.kind == Kind::Trail { 1 } else { count };
        let mut sequence = Self {
            settings: Settings { take: None, ..settings.clone() },
            members: (0..driven_count).map(member).collect(),
        };
        for (secs, event) in events(take) {
            match event {
                Event::Toggle => sequence.toggle(secs, motor, &own_motors),
                Event::Goto(place) => {
                    if let Some((member, own)) = sequence.members.iter_mut().zip(&own_motors).nth(place as usize) {
                        member.go(secs, f64::from(member.target(secs) < 0.5), own);
                    }
                }
                Event::Act(..) | Event::Drag(_) => {}
            }
        }
        if settings.kind == Kind::Trail {
            let followers = trail(&sequence.members[0], (1..count).map(|place| take.start_of(place)), motor);
            sequence.members.extend(followers);
        }
        sequence
    }

    fn values(&self) -> Vec<&Value> {
        self.members.iter().collect()
    }
}
