//! A dialog, a bottom sheet or a popover, with a second one on top, and the backdrops that catch clicks.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Pattern;
use super::parts::{
    Event, Gesture, Motor, Phase, Pictures, Presence, Release, Script, Thresholds, Value, events, rubber_band,
    with_resistance,
};
use crate::motion::{Action, Start, Take, bisect};

pub const SHEET_HEIGHT: f64 = 340.0;
/// The constant of use-gesture's rubber band.
const SHEET_ELASTICITY: f64 = 0.15;
/// A backdrop fainter than this cannot be seen.
const MIN_VISIBLE_OPACITY: f64 = 0.01;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Dialog,
    #[default]
    Sheet,
    Popover,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// A dialog in the centre, a sheet from the bottom, or a menu from a button.
    pub kind: Kind,
    /// How dark the screen behind it gets.
    #[schemars(range(min = 0, max = 1))]
    pub backdrop: f64,
    /// The size that a dialog or a popover grows from.
    #[schemars(range(min = 0, max = 2))]
    pub from_scale: f64,
    /// Esc closes the top one.
    pub close_on_escape: bool,
    /// A tap outside closes the top one.
    pub close_on_backdrop: bool,
    /// Taps reach the screen behind as soon as it starts to close.
    pub click_through: bool,
    /// A drag past this percentage of its height dismisses the sheet.
    #[schemars(range(min = 0, max = 100))]
    pub distance: f64,
    /// A swipe down faster than this, in px a millisecond, dismisses the sheet however short.
    #[schemars(range(min = 0, max = 100))]
    pub speed: f64,
    pub pictures: Pictures,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            kind: Kind::default(),
            backdrop: 0.5,
            from_scale: 0.85,
            close_on_escape: true,
            close_on_backdrop: true,
            click_through: false,
            distance: 50.0,
            speed: 0.5,
            pictures: Pictures::default(),
            take: None,
        }
    }
}

pub struct Modals {
    pub settings: Settings,
    /// The first modal, and the dialog that it opens on top of itself.
    pub levels: [Presence; 2],
    pub releases: Vec<Release>,
    /// Inputs that came to nothing, and why.
    pub ignored: Vec<(f64, &'static str)>,
    /// How long the backdrop is unseen yet still there, after an undisturbed close. Infinite if it never rests.
    pub unseen_secs: f64,
    /// When a backdrop that cannot be seen blocks clicks.
    pub blocking: Vec<[f64; 2]>,
}

impl Modals {
    pub fn thresholds(&self) -> Thresholds {
        Thresholds {
            distance: self.settings.distance / 100.0 * SHEET_HEIGHT,
            speed: Some(self.settings.speed),
            keeps_speed_after_pause: false,
        }
    }

    pub fn backdrop(&self, level: usize, secs: f64) -> f64 {
        self.settings.backdrop * self.levels[level].entered.at(secs).clamp(0.0, 1.0)
    }

    /// The open one that is on top.
    pub fn top(&self, secs: f64) -> Option<usize> {
        self.levels.iter().rposition(|level| level.is_wanted(secs))
    }

    /// Whether the backdrop of a level that has been closed would still catch a click.
    pub fn is_lingering(&self, level: usize, secs: f64) -> bool {
        !self.settings.click_through && self.levels[level].phase(secs) == Phase::Leaving
    }

    /// The last time in `span` at which a backdrop driven by `value` can be seen.
    fn last_seen(&self, value: &Value, [start, end]: [f64; 2]) -> f64 {
        let is_seen = |secs| self.settings.backdrop * value.at(secs) > MIN_VISIBLE_OPACITY;
        let step = ((end - start) / 200.0).max(0.008);
        let mut times = (0..=((end - start) / step) as u32).map(|steps| end - f64::from(steps) * step);
        times.find(|secs| is_seen(*secs)).map_or(start, |secs| bisect(secs, end.min(secs + step), is_seen))
    }

    pub fn is_blocking_unseen(&self, secs: f64) -> bool {
        self.blocking.iter().any(|[start, end]| (*start..*end).contains(&secs))
    }

    fn blocking_spans(&self) -> Vec<[f64; 2]> {
        let closes = self.levels.iter().flat_map(|level| level.entered.spans().map(move |span| (&level.entered, span)));
        let closes =
            closes.filter(|(_, (span, target))| *target == 0.0 && span[1].is_finite() && !self.settings.click_through);
        closes.map(|(value, (span, _))| [self.last_seen(value, span), span[1]]).collect()
    }

    fn close(&mut self, secs: f64, from_level: usize, motor: &Motor) {
        for level in &mut self.levels[from_level..] {
            level.hide(secs, 0.0, motor);
        }
    }

    fn drag(&mut self, secs: f64, gesture: Gesture<'_>, motor: &Motor) {
        let thresholds = self.thresholds();
        let speed = gesture.velocity()[1];
        let released = gesture.released_secs();
        let start = (1.0 - self.levels[0].entered.at(secs)) * SHEET_HEIGHT;
        let band = |excess| rubber_band(excess, SHEET_HEIGHT, SHEET_ELASTICITY);
        let down = move |[_, y]: [f64; 2]| with_resistance(start, y, [0.0, f64::INFINITY], band);
        let reason = thresholds.judge(down(gesture.moved()), speed.max(0.0));
        let velocity = if down(gesture.moved()) > 0.0 { -1000.0 * speed / SHEET_HEIGHT } else { 0.0 };
        let sheet = &mut self.levels[0].entered;
        sheet.hold(gesture.map(move |moved| 1.0 - down(moved) / SHEET_HEIGHT));
        sheet.release(released, f64::from(!reason.commits()), velocity, motor);
        let outcome = if reason.commits() { "It was dismissed" } else { "It stayed open" }.to_owned();
        let distances = gesture.map(move |moved| down(moved).max(0.0)).collect();
        self.releases.push(Release { thresholds, distances, speed: speed.max(0.0), reason, outcome });
    }

    fn handle(&mut self, secs: f64, event: Event<'_>, motor: &Motor) {
        let top = self.top(secs);
        let is_blocked = (top.map_or(0, |top| top + 1)..2).any(|level| self.is_lingering(level, secs));
        let refusal = match event {
            Event::Act(Action::Escape, _) => (!self.settings.close_on_escape).then_some("Esc is set not to close it."),
            Event::Act(..) | Event::Drag(_) if is_blocked => {
                Some("That tap was lost, since the dimming had not quite gone.")
            }
            Event::Act(Action::Backdrop, _) if !self.settings.close_on_backdrop => {
                Some("A tap outside is set not to close it.")
            }
            _ => None,
        };
        if let Some(why) = refusal {
            self.ignored.push((secs, why));
            return;
        }
        match (event, top) {
            (Event::Toggle | Event::Act(Action::Open, _), None) => self.levels[0].show(secs, 0.0, motor),
            (Event::Toggle, Some(_)) => self.close(secs, 0, motor),
            (Event::Act(Action::Escape | Action::Backdrop | Action::Close, _), Some(top)) => {
                self.close(secs, top, motor);
            }
            (Event::Act(Action::Nest, _), Some(0)) => self.levels[1].show(secs, 0.0, motor),
            (Event::Drag(gesture), Some(0)) if self.settings.kind == Kind::Sheet => self.drag(secs, gesture, motor),
            _ => {}
        }
    }
}

impl Pattern for Modals {
    type Settings = Settings;

    fn script(settings: &Settings, motor: &Motor) -> Take {
        const HANDLE: [f64; 2] = [180.0, 385.0];
        let beat_ms = motor.beat_ms();
        let mut script = Script::default().act(Action::Open, 0).wait(beat_ms);
        // A dialog of ours would cover the user's pictures.
        if settings.pictures.is_empty() {
            // The last wait is long enough for the upper backdrop to have gone.
            script = script.act(Action::Nest, 0).wait(beat_ms).act(Action::Close, 0).wait(motor.rest_ms() + 250.0);
        }
        if settings.kind == Kind::Sheet {
            script.pull(HANDLE, [0.0, 100.0], 400.0).wait(beat_ms).flick(HANDLE, [0.0, 110.0], 130.0).take()
        } else {
            script.act(if settings.close_on_backdrop { Action::Backdrop } else { Action::Close }, 0).take()
        }
    }

    fn play(settings: &Settings, take: &Take, motor: &Motor) -> Self {
        let level = |level: usize| Presence::new([0, 1].map(|channel| take.start_of(2 * level + channel)), motor);
        let mut modals = Self {
            settings: Settings { take: None, ..settings.clone() },
            levels: [0, 1].map(level),
            releases: Vec::new(),
            ignored: Vec::new(),
            unseen_secs: 0.0,
            blocking: Vec::new(),
        };
        let mut close = Value::progress(Start::still(1.0), motor);
        close.go(0.0, 0.0, motor);
        let rest = close.secs_to_rest(0.0);
        modals.unseen_secs = if rest.is_finite() { rest - modals.last_seen(&close, [0.0, rest]) } else { rest };
        for (secs, event) in events(take) {
            modals.handle(secs, event, motor);
        }
        modals.blocking = modals.blocking_spans();
        modals
    }

    fn values(&self) -> Vec<&Value> {
        self.levels.iter().flat_map(|level| [&level.entered, &level.left]).collect()
    }
}
