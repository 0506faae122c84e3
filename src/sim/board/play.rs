//! What touches do to a component.
//!
//! In a take, a toggle is for every component, and an act for the one at its index. A drag's x is that index, and its y
//! counts in whole moves of the component.

use serde::Serialize;

use super::component::Component;
use crate::motion::{Input, Launch, Start, Take, drag_state_at};
use crate::sim::pattern::parts::{Gesture, Motor, Value, rubber_band, with_resistance};

/// How the components answer to a hand. The hand-off page is given the same figures.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Feel {
    /// A release goes to the end that is nearer to where its speed would take it in this time.
    projection_secs: f64,
    /// How far a drag can go beyond an end, in whole moves.
    stretch: f64,
    /// The share of a drag that shows at first beyond an end.
    elasticity: f64,
    /// The least time for which a button stays down when no finger holds it.
    press_secs: f64,
}

impl Feel {
    pub const USUAL: Self = Self { projection_secs: 0.15, stretch: 0.3, elasticity: 0.5, press_secs: 0.15 };
}

/// Those of a take that move the component at `index`.
pub fn inputs_for(take: &Take, index: usize) -> Vec<Input> {
    let is_own = |input: &&Input| match input {
        Input::Toggle(_) | Input::Tap(_) => true,
        Input::Act(act) => act.index == index,
        Input::Drag(samples) => samples.first().is_some_and(|[_, own, _]| *own == index as f64),
        Input::Goto(_) => false,
    };
    take.inputs.iter().filter(is_own).cloned().collect()
}

/// A spring's own velocity is a shove towards the target, whichever way that lies.
fn send(value: &mut Value, secs: f64, target: f64, motor: &Motor) {
    let delay_secs = motor.motion.timing.delay_ms / 1000.0;
    let shove = motor.motion.spring.velocity() / motor.distance;
    if target < value.target(secs) && shove != 0.0 && !value.is_moving(secs) {
        value.release(secs + delay_secs, target, -shove, motor);
    } else {
        value.go_after(secs, delay_secs, target, motor);
    }
}

fn follow(value: &mut Value, secs: f64, gesture: Gesture<'_>, motor: &Motor) {
    let Feel { projection_secs, stretch, elasticity, .. } = Feel::USUAL;
    let start = value.at(secs);
    let shown =
        |[_, by]: [f64; 2]| with_resistance(start, by, [0.0, 1.0], |over| rubber_band(over, stretch, elasticity));
    let samples: Vec<(f64, f64)> = gesture.map(shown).collect();
    let released = drag_state_at(&samples, gesture.released_secs());
    let target = f64::from(released.value + released.velocity * projection_secs > 0.5);
    value.hold(samples.into_iter());
    value.release(gesture.released_secs(), target, released.velocity, motor);
}

/// Long enough to see the whole press.
fn unheld_press_secs(motor: &Motor) -> f64 {
    let done_secs = motor.motion.looks_done_secs(Launch::new(0.0, motor.distance));
    done_secs.unwrap_or(0.0).max(Feel::USUAL.press_secs)
}

fn gesture_of(input: &Input) -> Option<Gesture<'_>> {
    if let Input::Drag(samples) = input { Gesture::new(samples) } else { None }
}

/// A button always comes back up.
fn play_button(start: Start, inputs: &[Input], motor: &Motor) -> Value {
    let mut value = Value::progress(start, motor);
    if start.target != 0.0 {
        send(&mut value, Feel::USUAL.press_secs, 0.0, motor);
    }
    for input in inputs {
        let secs = input.start_secs();
        let released_secs = gesture_of(input).map_or_else(|| secs + unheld_press_secs(motor), Gesture::released_secs);
        value.cancel_after(secs);
        send(&mut value, secs, 1.0, motor);
        send(&mut value, released_secs, 0.0, motor);
    }
    value
}

/// `inputs` are the component's own.
pub fn play(component: Component, start: Start, inputs: &[Input], motor: &Motor) -> Value {
    if component == Component::Button {
        return play_button(start, inputs, motor);
    }
    let mut value = Value::progress(start, motor);
    for input in inputs {
        let secs = input.start_secs();
        if let Some(gesture) = gesture_of(input) {
            follow(&mut value, secs, gesture, motor);
        } else {
            let other_end = f64::from(value.target(secs) < 0.5);
            send(&mut value, secs, other_end, motor);
        }
    }
    value
}
