//! The board in numbers: each spring's lane through the take, its move from rest, and what is to be said of it.

use std::cell::RefCell;
use std::rc::Rc;

use egui::Color32;

use crate::document::{SetEntry, Setup};
use crate::export::handoff::targets_of;
use crate::export::{self, DEFAULT_ACCURACY, Options, Target};
use crate::motion::{Input, Launch, Profile, Start, Take};
use crate::runtime::{Motion, Runtime};
use crate::sim::board::{self, Component};
use crate::sim::pattern::parts::{Motor, Value};
use crate::stage::{Marker, StageCache, morph};
use crate::text::excerpt;
use crate::ui::{Axis, Palette, nice_ceiling};

/// How long a spring that never settles is watched, and the longest that any is.
const ENDLESS_SECS: f64 = 2.0;
const MAX_WATCHED_SECS: f64 = 8.0;

/// A motion, and how it is played.
#[derive(Clone, PartialEq)]
struct Played {
    motion: Motion,
    runtime: &'static Runtime,
    distance: f64,
    fps: u32,
}

impl Played {
    fn motor(&self) -> Motor {
        Motor::new(self.runtime, &self.motion, self.distance, f64::from(self.fps))
    }
}

pub type Trace = Rc<[(f64, f64)]>;

/// What a spring is like, whatever the take.
pub struct Character {
    /// Its move from rest.
    pub step: Value,
    pub looks_done_secs: Option<f64>,
    profile: Profile,
    /// Each target that cannot play it, and why.
    obstacles: Vec<(Target, String)>,
    /// The last [`Self::trace`], and the time that it went up to.
    traced: RefCell<(f64, Trace)>,
}

impl Character {
    fn of((played, targets): &(Played, Vec<Target>)) -> Self {
        let (motion, travel) = (&played.motion, Launch::new(0.0, played.distance));
        let options = Options { travel, accuracy: DEFAULT_ACCURACY, fps: f64::from(played.fps) };
        let obstacle = |target: &Target| Some((*target, export::obstacle(motion, *target, options)?));
        Self {
            step: board::play(Component::Card, Start::default(), &[Input::Toggle(0.0)], &played.motor()),
            looks_done_secs: motion.looks_done_secs(travel),
            profile: motion.profile(travel),
            obstacles: targets.iter().filter_map(obstacle).collect(),
            traced: RefCell::default(),
        }
    }

    /// Its move from rest, as (seconds, value) points.
    pub fn trace(&self, until_secs: f64) -> Trace {
        let mut traced = self.traced.borrow_mut();
        if traced.0 != until_secs {
            *traced = (until_secs, self.step.trace(until_secs).into());
        }
        Rc::clone(&traced.1)
    }
}

pub struct Lane {
    pub name: String,
    pub description: String,
    pub component: Component,
    pub value: Rc<Value>,
    pub character: Rc<Character>,
}

/// Something that the designer should know.
pub struct Note {
    /// The places of the springs that it is about.
    pub springs: Vec<usize>,
    pub headline: String,
    pub detail: String,
}

pub struct Board {
    pub lanes: Vec<Lane>,
    pub chosen: usize,
    pub notes: Vec<Note>,
    pub morph: Option<morph::Picture>,
    pub length_secs: f64,
    pub markers: Vec<Marker>,
    pub time_axis: Axis,
    /// Whether the built-in take is playing, because none has been recorded.
    pub is_scripted: bool,
}

/// The colour that stands for the spring at `index`.
pub fn colour(index: usize, palette: &Palette) -> Color32 {
    palette.series.get(index % (palette.series.len() + 1)).copied().unwrap_or(palette.text)
}

fn watched_secs(looks_done_secs: impl Iterator<Item = Option<f64>>) -> f64 {
    looks_done_secs.map(|secs| secs.unwrap_or(ENDLESS_SECS)).fold(0.1, f64::max).min(MAX_WATCHED_SECS)
}

/// All of them there and, after a pause, all of them back. Each component comes with when its spring looks done.
fn script(springs: impl Iterator<Item = (Component, Option<f64>)>) -> Take {
    // A button goes down and comes up again.
    let moves = |component| if component == Component::Button { 2.0 } else { 1.0 };
    let done_secs = watched_secs(springs.map(|(component, secs)| Some(moves(component) * secs?)));
    // In half seconds, so that the script stays put through small edits.
    let back_ms = 500.0 * (2.0 * (done_secs + 0.4)).ceil();
    Take { start: Vec::new(), inputs: vec![Input::Toggle(0.0), Input::Toggle(back_ms)] }
}

pub fn scripted_take(setup: Setup<'_>) -> Take {
    script(entries(setup).iter().map(|entry| (entry.component(), entry.motion.looks_done_secs(setup.travel()))))
}

/// A spring that is alone gets its document's name.
fn entries(setup: Setup<'_>) -> Vec<SetEntry> {
    let mut entries = setup.set.entries().to_vec();
    setup.name.clone_into(&mut entries[setup.set.chosen()].motion.name);
    entries
}

fn notes(lanes: &[Lane]) -> Vec<Note> {
    let mut notes = Vec::new();
    for (index, lane) in lanes.iter().enumerate() {
        let (name, Character { profile, obstacles, .. }) = (excerpt(&lane.name), &*lane.character);
        let is_alike = |other: &Lane| profile.is_within(Profile::ALIKE_GAP, &other.character.profile);
        if let Some(twin) = lanes[..index].iter().position(is_alike) {
            notes.push(Note {
                springs: vec![twin, index],
                headline: format!("“{}” and “{name}” are too alike to tell apart", excerpt(&lanes[twin].name)),
                detail: "Their curves stay within 3% of each other. Use one for both, or move them apart.".to_owned(),
            });
        }
        if !obstacles.is_empty() {
            let titles: Vec<&str> = obstacles.iter().map(|(target, _)| target.title()).collect();
            let mut reasons: Vec<&str> = obstacles.iter().map(|(_, reason)| reason.as_str()).collect();
            reasons.dedup();
            notes.push(Note {
                springs: vec![index],
                headline: format!("{} cannot play “{name}” as it is", titles.join(", ")),
                detail: reasons.join(" "),
            });
        }
    }
    notes
}

impl Board {
    pub fn new(setup: Setup<'_>, cache: &StageCache) -> Self {
        let mut targets = targets_of(setup.handoff).unwrap_or_default();
        targets.extend(Target::named(setup.runtime.name).filter(|target| !targets.contains(target)));
        let entries = entries(setup);
        let Setup { runtime, distance, fps, .. } = setup;
        let played = |entry: &SetEntry| Played { motion: entry.motion.clone(), runtime, distance, fps };

        // A slider or a touch changes one spring, so the others are not played again.
        let characters =
            cache.get_or_make_each(entries.iter().map(|entry| (played(entry), targets.clone())), Character::of);
        let done_secs = || characters.iter().map(|character| character.looks_done_secs);
        let components = entries.iter().map(SetEntry::component);
        let take = setup.stages.board.take.clone().unwrap_or_else(|| script(components.zip(done_secs())));
        let time_axis = Axis::up_to(nice_ceiling(watched_secs(done_secs())));
        let moves = entries.iter().enumerate().map(|(index, entry)| {
            (played(entry), entry.component(), take.start_of(index), board::inputs_for(&take, index))
        });
        let values = cache.get_or_make_each(moves, |(played, component, start, inputs)| {
            board::play(*component, *start, inputs, &played.motor())
        });
        let lane = |((entry, value), character): ((SetEntry, _), _)| Lane {
            component: entry.component(),
            name: entry.motion.title().to_owned(),
            description: entry.motion.description,
            value,
            character,
        };
        let lanes: Vec<Lane> = entries.into_iter().zip(values).zip(characters).map(lane).collect();

        let last_input_secs = take.inputs.last().map_or(0.0, Input::start_secs);
        let is_scripted = setup.stages.board.take.is_none();
        let end_secs = lanes.iter().map(|lane| lane.value.end_secs()).fold(last_input_secs, f64::max);
        let length_secs = if is_scripted { 2.0 * last_input_secs } else { (2.0 * end_secs + 1.0).ceil() / 2.0 };
        let marker = |input: &Input| Marker { secs: input.start_secs(), label: "Pressed" };
        let shows_morph = lanes.iter().any(|lane| lane.component == Component::Morph);
        Self {
            chosen: setup.set.chosen(),
            notes: notes(&lanes),
            morph: shows_morph.then(|| morph::Picture::new(&setup.stages.morph, cache)),
            length_secs: length_secs.min(2.0 * Take::MAX_SECS),
            markers: take.inputs.iter().map(marker).take(16).collect(),
            time_axis,
            is_scripted,
            lanes,
        }
    }

    pub fn pose_of(&self, lane: &Lane, secs: f64) -> Start {
        // The end state of the script is its first target, not its way back.
        if secs.is_infinite() && self.is_scripted { Start::still(1.0) } else { lane.value.pose(secs) }
    }

    pub fn notes_about(&self, index: usize) -> impl Iterator<Item = &Note> {
        self.notes.iter().filter(move |note| note.springs.contains(&index))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::{Preset, starter};
    use crate::testing::stepped;

    fn board(springs: &str) -> Board {
        let (preset, _) = Preset::from_json(&format!(r#"{{"version": 1, "springs": [{springs}]}}"#)).unwrap();
        Board::new(preset.setup(), &StageCache::default())
    }

    fn headlines(board: &Board) -> Vec<&str> {
        board.notes.iter().map(|note| note.headline.as_str()).collect()
    }

    #[test]
    fn every_spring_plays_its_own_curve_on_the_one_clock() {
        let board = board(
            r#"{"name": "press", "spring": {"tension": 900, "friction": 48}},
               {"name": "sheet", "spring": {"tension": 120, "friction": 14}},
               {"name": "fade", "timing": {"driver": "easing", "easing": "linear", "durationMs": 400, "delayMs": 50}}"#,
        );
        let expected = [stepped(900.0, 48.0, 0.0, 0.15), stepped(120.0, 14.0, 0.0, 0.15), 0.25];
        for (lane, expected) in board.lanes.iter().zip(expected) {
            assert!((lane.value.at(0.15) - expected).abs() < 1e-4, "{}", lane.name);
            assert_eq!(lane.character.step.at(0.15), lane.value.at(0.15));
        }
    }

    #[test]
    fn it_says_which_springs_look_alike_and_which_targets_cannot_play_one() {
        let board = board(
            r#"{"name": "a", "spring": {"tension": 300, "friction": 30}},
               {"name": "heavy", "spring": {"mass": 2, "tension": 620, "friction": 61}},
               {"name": "quick", "spring": {"tension": 400, "friction": 34.6}},
               {"name": "dead", "spring": {"tension": 180, "friction": 8, "clamp": true}}"#,
        );
        assert_eq!(
            headlines(&board),
            ["“a” and “heavy” are too alike to tell apart", "Motion, Compose, SwiftUI cannot play “dead” as it is"]
        );
    }

    #[test]
    fn our_own_starter_set_gives_nothing_to_remark_on() {
        let board = Board::new(starter::ALL[0].preset().setup(), &StageCache::default());
        assert_eq!(headlines(&board), [""; 0]);
    }
}
