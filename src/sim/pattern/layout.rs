//! Feedback and changes of layout: hover and press, a flip, a shared element, and a size that changes unit.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Pattern;
use super::parts::{Event, Length, Motor, Pictures, Script, Unit, Value, events};
use crate::motion::{Action, Take};

pub const CARDS: usize = 3;
/// The padding on each side of the box's parent, which is what sets % apart from vw.
pub const PADDING: f64 = 32.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Feedback,
    Flip,
    #[default]
    Expand,
    Units,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// What changes.
    pub kind: Kind,
    /// The size under the pointer.
    #[schemars(range(min = 0, max = 2))]
    pub hover_scale: f64,
    /// The size while pressed.
    #[schemars(range(min = 0, max = 2))]
    pub press_scale: f64,
    /// How far it rises under the pointer.
    #[schemars(range(min = -100, max = 100))]
    pub lift: f64,
    /// How far the eye is from the flipping card. Nearer is more dramatic.
    #[schemars(range(min = 250, max = 10_000))]
    pub perspective: f64,
    /// Flip top over bottom instead of left over right.
    pub flip_upright: bool,
    /// The corner radius of a card.
    #[schemars(range(min = 0, max = 60))]
    pub card_radius: f64,
    /// The corner radius of the dialog it becomes.
    #[schemars(range(min = 0, max = 60))]
    pub dialog_radius: f64,
    /// The width the box starts at, in px, %, rem, vw or vh.
    pub from: Length,
    /// The width the box goes to, in px, %, rem, vw or vh.
    pub to: Length,
    /// The width of the viewport.
    #[schemars(range(min = Self::MIN_VIEWPORT[0], max = Self::MAX_VIEWPORT[0]))]
    pub viewport_width: f64,
    /// The height of the viewport.
    #[schemars(range(min = Self::MIN_VIEWPORT[1], max = Self::MAX_VIEWPORT[1]))]
    pub viewport_height: f64,
    /// The size of a rem.
    #[schemars(range(min = 1, max = 100))]
    pub root_font_size: f64,
    pub pictures: Pictures,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            kind: Kind::default(),
            hover_scale: 1.06,
            press_scale: 0.94,
            lift: 6.0,
            perspective: 700.0,
            flip_upright: false,
            card_radius: 16.0,
            dialog_radius: 24.0,
            from: Length::new(200.0, Unit::Px),
            to: Length::new(75.0, Unit::Percent),
            viewport_width: 1100.0,
            viewport_height: 660.0,
            root_font_size: 16.0,
            pictures: Pictures::default(),
            take: None,
        }
    }
}

impl Settings {
    pub const MIN_VIEWPORT: [f64; 2] = [320.0, 480.0];
    pub const MAX_VIEWPORT: [f64; 2] = [1440.0, 760.0];

    /// How many px one of `unit` is.
    pub fn px_per(&self, unit: Unit) -> f64 {
        match unit {
            Unit::Px => 1.0,
            Unit::Percent => (self.viewport_width - 2.0 * PADDING) / 100.0,
            Unit::Rem => self.root_font_size,
            Unit::Vw => self.viewport_width / 100.0,
            Unit::Vh => self.viewport_height / 100.0,
        }
    }

    /// The box's width in px: with both ends converted, and with the target's number read in the start's unit.
    pub fn widths(&self, progress: f64) -> [f64; 2] {
        let from = self.from.value * self.px_per(self.from.unit);
        [self.to.unit, self.from.unit]
            .map(|unit| (from + (self.to.value * self.px_per(unit) - from) * progress).max(0.0))
    }
}

pub struct Layout {
    pub settings: Settings,
    /// Feedback has hover and press, Expand has each card's, and the others use only the first.
    pub progress: [Value; CARDS],
}

impl Layout {
    /// The scale and the lift of the button.
    pub fn feedback(&self, secs: f64) -> [f64; 2] {
        let [hover, press, _] = self.progress.each_ref().map(|it| it.at(secs));
        let settings = &self.settings;
        let scale = 1.0 + hover * (settings.hover_scale - 1.0) + press * (settings.press_scale - settings.hover_scale);
        [scale, settings.lift * (hover - press)]
    }

    /// The first value that is heading for 1.
    pub fn active(&self, secs: f64) -> Option<usize> {
        self.progress.iter().position(|value| value.target(secs) > 0.5)
    }
}

impl Pattern for Layout {
    type Settings = Settings;

    fn script(settings: &Settings, motor: &Motor) -> Take {
        let beat_ms = motor.beat_ms();
        let script = Script::default();
        match settings.kind {
            Kind::Feedback => {
                let script = script.act(Action::Point, 1).wait(beat_ms).act(Action::Point, 2).wait(0.5 * beat_ms);
                script.act(Action::Point, 1).wait(beat_ms).act(Action::Point, 0)
            }
            Kind::Expand => script.goto(0.0).wait(1.4 * beat_ms).toggle(),
            Kind::Flip | Kind::Units => script.toggle().wait(1.4 * beat_ms).toggle(),
        }
        .take()
    }

    fn play(settings: &Settings, take: &Take, motor: &Motor) -> Self {
        let progress = std::array::from_fn(|channel| Value::progress(take.start_of(channel), motor));
        let mut layout = Self { settings: Settings { take: None, ..settings.clone() }, progress };
        for (secs, event) in events(take) {
            let targets: [bool; CARDS] = match (event, settings.kind) {
                (Event::Toggle, _) => [layout.active(secs).is_none(), false, false],
                (Event::Goto(card), Kind::Expand) => std::array::from_fn(|index| index == card as usize),
                (Event::Act(Action::Point, level), Kind::Feedback) => [level > 0, level > 1, false],
                _ => continue,
            };
            for (value, is_on) in layout.progress.iter_mut().zip(targets) {
                value.go(secs, f64::from(is_on), motor);
            }
        }
        layout
    }

    fn values(&self) -> Vec<&Value> {
        self.progress.iter().collect()
    }
}
