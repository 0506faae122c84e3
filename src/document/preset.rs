//! The document: a set of springs, and the scenes that use them.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

use super::conform::UnknownEntry;
use super::handoff::HandoffSettings;
use super::set::{SetEntry, SpringSet};
use super::setup::Setup;
use super::stages::Stages;
use crate::motion::{Launch, Spring};
use crate::runtime::{Meaning, Motion, Runtime};

#[derive(Clone, Debug, PartialEq)]
pub struct Preset {
    pub(super) schema: Option<String>,
    pub name: String,
    pub description: String,
    pub set: SpringSet,
    pub runtime: RuntimeChoice,
    pub fps: u32,
    pub distance: f64,
    pub stages: Stages,
    pub handoff: HandoffSettings,
    pub(super) unknown: Vec<UnknownEntry>,
}

impl Default for Preset {
    fn default() -> Self {
        Self {
            schema: None,
            name: String::new(),
            description: String::new(),
            set: SpringSet::default(),
            runtime: RuntimeChoice(Runtime::exact()),
            fps: Self::DEFAULT_FPS,
            distance: Self::DEFAULT_DISTANCE,
            stages: Stages::default(),
            handoff: HandoffSettings::default(),
            unknown: Vec::new(),
        }
    }
}

impl Preset {
    pub const DEFAULT_FPS: u32 = 60;
    pub const DEFAULT_DISTANCE: f64 = 300.0;
    pub const MAX_FPS: u32 = 1000;
    pub const MIN_DISTANCE: f64 = 0.001;
    pub const MAX_DISTANCE: f64 = 1e6;

    /// One spring, whose name and description become the document's.
    pub fn of_motion(mut motion: Motion) -> Self {
        let (name, description) = (std::mem::take(&mut motion.name), std::mem::take(&mut motion.description));
        Self { name, description, set: SpringSet::of_one(SetEntry::new(motion, None)), ..Self::default() }
    }

    pub fn title(&self) -> &str {
        if self.name.trim().is_empty() { "Untitled" } else { &self.name }
    }

    pub fn travel(&self) -> Launch {
        Launch::new(0.0, self.distance)
    }

    /// The one that is on the sliders.
    pub fn motion(&self) -> &Motion {
        &self.set.entries()[self.set.chosen()].motion
    }

    pub fn motion_mut(&mut self) -> &mut Motion {
        &mut self.set.entry_mut(self.set.chosen()).motion
    }

    /// A spring as others see it: one that is alone has the document's name and description.
    pub fn named_entry(&self, index: usize) -> SetEntry {
        let mut entry = self.set.entries()[index].clone();
        if self.set.is_lone() {
            entry.motion.name.clone_from(&self.name);
            entry.motion.description.clone_from(&self.description);
        }
        entry
    }

    pub fn named_entries(&self) -> impl Iterator<Item = SetEntry> {
        (0..self.set.entries().len()).map(|index| self.named_entry(index))
    }

    /// The chosen one, as [`Self::named_entry`] gives it.
    pub fn named_motion(&self) -> Motion {
        self.named_entry(self.set.chosen()).motion
    }

    /// For playing the chosen spring.
    pub fn setup(&self) -> Setup<'_> {
        Setup {
            motion: self.motion(),
            name: if self.set.is_lone() { &self.name } else { &self.motion().name },
            set: &self.set,
            stages: &self.stages,
            handoff: &self.handoff,
            runtime: self.runtime.0,
            fps: self.fps,
            distance: self.distance,
        }
    }

    /// `spring` is for a move from 0 to 1.
    pub fn adopt_unit_spring(&mut self, spring: Spring) {
        let spring = self.setup().scaled_to_distance(spring);
        self.motion_mut().adopt(&Meaning::Spring(spring), None);
    }

    /// Equal, apart from which spring is chosen.
    pub fn has_contents_of(&self, other: &Self) -> bool {
        let Self { schema, name, description, set, runtime, fps, distance, stages, handoff, unknown } = self;
        (schema, name, description, unknown) == (&other.schema, &other.name, &other.description, &other.unknown)
            && (runtime, fps, distance) == (&other.runtime, &other.fps, &other.distance)
            && (set.entries(), stages, handoff) == (other.set.entries(), &other.stages, &other.handoff)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct RuntimeChoice(pub &'static Runtime);

#[derive(Debug, thiserror::Error)]
#[error("“{0}” is not a runtime")]
pub struct UnknownRuntime(String);

impl TryFrom<String> for RuntimeChoice {
    type Error = UnknownRuntime;

    fn try_from(name: String) -> Result<Self, UnknownRuntime> {
        Runtime::named(&name).map(Self).ok_or(UnknownRuntime(name))
    }
}

impl From<RuntimeChoice> for String {
    fn from(choice: RuntimeChoice) -> Self {
        choice.0.name.to_owned()
    }
}

impl JsonSchema for RuntimeChoice {
    fn schema_name() -> Cow<'static, str> {
        "Runtime".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string", "enum": Runtime::all().map(|runtime| runtime.name).collect::<Vec<_>>() })
    }
}
