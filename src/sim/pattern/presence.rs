//! Things that come and go: one item, toasts, a keyed list, and pages.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Pattern;
use super::parts::{Event, Look, Motor, Pace, Phase, Pictures, Presence, Script, Side, Value, events};
use crate::motion::{Action, Start, Take};

pub const MAX_TOASTS: usize = 4;
const SLIDE_DISTANCE: f64 = 90.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Subject {
    Item,
    #[default]
    Toasts,
    List,
    Pages,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Effect {
    Fade,
    #[default]
    Slide,
    Scale,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// What comes and goes.
    pub subject: Subject,
    /// Gives the three states. In the window, choosing one starts them afresh.
    pub effect: Effect,
    /// The side that a slide comes in from.
    pub side: Side,
    /// A slide leaves the way it came, instead of carrying on to the other side.
    pub reverse: bool,
    /// How it looks as it first appears.
    pub from: Option<Look>,
    /// The state it stays in.
    pub enter: Option<Look>,
    /// How it looks as it finally goes.
    pub leave: Option<Look>,
    pub enter_timing: Pace,
    pub leave_timing: Pace,
    /// The next page waits until the last one has gone, instead of overlapping it.
    pub wait_for_exit: bool,
    pub pictures: Pictures,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            subject: Subject::default(),
            effect: Effect::default(),
            side: Side::Right,
            reverse: false,
            from: None,
            enter: None,
            leave: None,
            enter_timing: Pace::default(),
            leave_timing: Pace::default(),
            wait_for_exit: false,
            pictures: Pictures::default(),
            take: None,
        }
    }
}

impl Settings {
    /// From, enter and leave, as the effect gives them.
    pub fn effect_states(&self) -> [Look; 3] {
        let unseen = Look { opacity: 0.0, ..Look::default() };
        let away = |sign: f64| {
            // Adding zero turns -0 into 0.
            let [x, y] = self.side.unit().map(|step| sign * step * SLIDE_DISTANCE + 0.0);
            match self.effect {
                Effect::Fade => unseen,
                Effect::Slide => Look { x, y, ..unseen },
                Effect::Scale => Look { scale: 0.6, ..unseen },
            }
        };
        [away(1.0), Look::default(), away(if self.reverse { 1.0 } else { -1.0 })]
    }

    pub fn states(&self) -> [Look; 3] {
        let [from, enter, leave] = self.effect_states();
        [self.from.unwrap_or(from), self.enter.unwrap_or(enter), self.leave.unwrap_or(leave)]
    }
}

pub struct Item {
    pub presence: Presence,
    /// Its place in the stack or list, from 0.
    pub slot: Value,
}

pub struct Presences {
    pub settings: Settings,
    /// By key.
    pub items: Vec<Item>,
}

/// The motor and delay of an entrance and of an exit, and the motor that moves the neighbours.
struct Motors<'a> {
    enter: (&'a Motor, f64),
    leave: (&'a Motor, f64),
    shift: &'a Motor,
}

impl Presences {
    /// The keys that are meant to be there, from the first slot on.
    pub fn order(&self, secs: f64) -> Vec<usize> {
        let mut keys: Vec<usize> =
            (0..self.items.len()).filter(|key| self.items[*key].presence.is_wanted(secs)).collect();
        keys.sort_by(|a, b| self.items[*a].slot.target(secs).total_cmp(&self.items[*b].slot.target(secs)));
        keys
    }

    /// Makes `order` the keys that are there.
    fn arrange(&mut self, secs: f64, order: &[usize], motors: &Motors<'_>) {
        let mut exits_secs: f64 = 0.0;
        for (_, item) in self.items.iter_mut().enumerate().filter(|(key, _)| !order.contains(key)) {
            item.presence.hide(secs, motors.leave.1, motors.leave.0);
            exits_secs = exits_secs.max(item.presence.secs_to_rest(secs));
        }
        let is_waiting = self.settings.subject == Subject::Pages && self.settings.wait_for_exit;
        for (slot, key) in order.iter().enumerate() {
            let item = &mut self.items[*key];
            let is_new = !item.presence.is_mounted(secs);
            if is_new {
                item.slot.set(secs, slot as f64);
            }
            item.slot.go(secs, slot as f64, motors.shift);
            item.presence.show(
                secs,
                motors.enter.1 + if is_waiting && is_new { exits_secs } else { 0.0 },
                motors.enter.0,
            );
        }
    }

    /// In a list, an item that is still leaving turns back. A toast is always a new one, if there is one to be had.
    fn add(&mut self, secs: f64, motors: &Motors<'_>) {
        let mut order = self.order(secs);
        let is_toast = self.settings.subject == Subject::Toasts;
        let in_phase = |phase: Phase| {
            let after_newest = if is_toast { order.first().map_or(0, |newest| newest + 1) } else { 0 };
            let mut keys = (0..self.items.len()).map(|step| (after_newest + step) % self.items.len());
            keys.find(|key| self.items[*key].presence.phase(secs) == phase)
        };
        let (gone, leaving) = (in_phase(Phase::Gone), in_phase(Phase::Leaving));
        let Some(key) = (if is_toast { gone.or(leaving) } else { leaving.or(gone) }) else { return };
        let slot = if Some(key) == leaving && !is_toast { self.items[key].slot.target(secs) as usize } else { 0 };
        order.insert(slot.min(order.len()), key);
        if is_toast && order.len() > MAX_TOASTS {
            // The oldest is pushed on as it goes.
            for key in order.split_off(MAX_TOASTS) {
                self.items[key].slot.go(secs, MAX_TOASTS as f64, motors.shift);
            }
        }
        self.arrange(secs, &order, motors);
    }

    fn handle(&mut self, secs: f64, event: Event<'_>, motors: &Motors<'_>) {
        let (mut order, count) = (self.order(secs), self.items.len());
        match (self.settings.subject, event) {
            (Subject::Item, Event::Toggle) => order = if order.is_empty() { vec![0] } else { Vec::new() },
            (Subject::Pages, Event::Toggle) => order = vec![order.first().map_or(0, |page| (page + 1) % count)],
            (Subject::Pages, Event::Goto(page)) => order = vec![(page as usize).min(count - 1)],
            (Subject::Item | Subject::Pages, _) => return,
            (_, Event::Toggle) if order.len() == count => {
                order.pop();
            }
            (_, Event::Toggle | Event::Act(Action::Add, _)) => return self.add(secs, motors),
            (_, Event::Act(Action::Remove, key)) => order.retain(|other| *other != key),
            (_, Event::Act(Action::Shuffle, _)) => {
                // Every other one goes to the front, which changes any order of two or more.
                let (odd, even) = (order.iter().skip(1).step_by(2), order.iter().step_by(2));
                order = odd.chain(even).copied().collect();
            }
            _ => return,
        }
        self.arrange(secs, &order, motors);
    }
}

impl Pattern for Presences {
    type Settings = Settings;

    fn script(settings: &Settings, motor: &Motor) -> Take {
        let beat_ms = motor.beat_ms() + settings.enter_timing.delay_ms.max(settings.leave_timing.delay_ms).min(5000.0);
        let (script, half) = (Script::default(), 0.6 * beat_ms);
        let (script, present) = match settings.subject {
            Subject::Item => (script.toggle().wait(beat_ms).toggle().wait(110.0).toggle().wait(beat_ms).toggle(), 0),
            Subject::Toasts => {
                let script = script.toggle().wait(half).toggle().wait(half).toggle().wait(beat_ms);
                let script = script.act(Action::Remove, 1).wait(beat_ms).act(Action::Remove, 0).wait(150.0);
                (script.act(Action::Remove, 2), 0)
            }
            Subject::List => {
                let script = script.act(Action::Add, 0).wait(beat_ms).act(Action::Shuffle, 0).wait(beat_ms);
                (script.act(Action::Remove, 3), 3)
            }
            Subject::Pages => {
                let wait_ms = if settings.wait_for_exit { motor.rest_ms() + beat_ms } else { beat_ms };
                (script.goto(1.0).wait(wait_ms).goto(2.0).wait(wait_ms).goto(0.0), 1)
            }
        };
        let start = (0..present).flat_map(|slot| [1.0, 0.0, f64::from(slot)]).map(Start::still).collect();
        Take { start, ..script.take() }
    }

    fn play(settings: &Settings, take: &Take, motor: &Motor) -> Self {
        let count = [1, 6, 6, 3][settings.subject as usize];
        let [enter, leave] = [&settings.enter_timing, &settings.leave_timing]
            .map(|pace| Some(motor.playing(&pace.motion(&motor.others)?)));
        let motors = Motors {
            enter: (enter.as_ref().unwrap_or(motor), settings.enter_timing.delay_ms / 1000.0),
            leave: (leave.as_ref().unwrap_or(motor), settings.leave_timing.delay_ms / 1000.0),
            shift: motor,
        };
        let item = |key: usize| {
            let [entered, left, slot] = [0, 1, 2].map(|channel| take.start_of(3 * key + channel));
            let (current_motor, _) = if entered.target > 0.5 { motors.enter } else { motors.leave };
            Item { presence: Presence::new([entered, left], current_motor), slot: Value::progress(slot, motor) }
        };
        let mut presences =
            Self { settings: Settings { take: None, ..settings.clone() }, items: (0..count).map(item).collect() };
        for (secs, event) in events(take) {
            presences.handle(secs, event, &motors);
        }
        presences
    }

    fn values(&self) -> Vec<&Value> {
        self.items.iter().flat_map(|item| [&item.presence.entered, &item.presence.left, &item.slot]).collect()
    }
}
