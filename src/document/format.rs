//! The preset file: reading it, writing it and its JSON Schema.

use std::sync::LazyLock;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::carousel::{CarouselSettings, SIZES};
use super::conform::{Conformed, UnknownEntry};
use super::error::{FormatError, VERSION};
use super::handoff::HandoffSettings;
use super::parse::{deserialize, field, parse_json, written_version};
use super::preset::{Preset, RuntimeChoice};
use super::schemas::schema_of;
use super::set::{SetEntry, SpringSet, no_such_spring};
use super::stages::Stages;
use crate::motion::{Launch, Spring, Timing};
use crate::runtime::{Motion, Source};
use crate::sim::board::Component;
use crate::text::{excerpt, json};
use crate::warning::{Code, Warning};

/// The keys that a file has at its top for one spring, and in each entry of `springs` for a set.
const SPRING_KEYS: [&str; 4] = ["spring", "timing", "source", "shownOn"];

/// A springlab preset: one spring, or a set of them. Every key is optional, and files leave out what is at its default.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
#[schemars(rename = "Preset")]
struct File {
    /// For editors that complete and check JSON.
    #[serde(rename = "$schema")]
    schema: Option<String>,
    #[schemars(range(min = 1, max = VERSION))]
    version: u32,
    name: String,
    description: String,
    spring: Spring,
    timing: Timing,
    /// A set of named springs, in place of `spring`, `timing`, `source` and `shownOn`.
    #[schemars(length(min = 1, max = SpringSet::MAX))]
    springs: Option<Vec<FileEntry>>,
    /// The library that the window plays it as.
    runtime: RuntimeChoice,
    /// The refresh rate it is played at.
    #[schemars(range(min = 1, max = Preset::MAX_FPS))]
    fps: u32,
    /// How far the real thing travels, in its own units. Rest thresholds and velocity depend on it.
    #[schemars(range(min = Preset::MIN_DISTANCE, max = Preset::MAX_DISTANCE))]
    distance: f64,
    source: Option<Source>,
    /// What the board shows it on. Without one, the board goes by its name.
    shown_on: Option<Component>,
    stages: Stages,
    handoff: HandoffSettings,
}

/// One spring of a set.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
struct FileEntry {
    /// No other spring of the set may have it.
    name: String,
    /// What it is for.
    description: String,
    spring: Spring,
    timing: Timing,
    source: Option<Source>,
    /// What the board shows it on. Without one, the board goes by its name.
    shown_on: Option<Component>,
}

impl FileEntry {
    fn of(entry: &SetEntry) -> Self {
        let Motion { name, description, spring, timing, source } = entry.motion.clone();
        Self { name, description, spring, timing, source, shown_on: entry.shown_on }
    }

    fn read(self, travel: Launch) -> SetEntry {
        let Self { name, description, spring, timing, source, shown_on } = self;
        let mut motion = Motion { name: name.trim().to_owned(), description, spring, timing, source };
        // Someone may have edited `spring` by hand.
        motion.forget_stale_source(travel);
        SetEntry::new(motion, shown_on)
    }
}

impl File {
    fn of(preset: &Preset) -> Self {
        let entries = preset.set.entries();
        let is_lone = preset.set.is_lone();
        let FileEntry { spring, timing, source, shown_on, .. } =
            if is_lone { FileEntry::of(&entries[0]) } else { FileEntry::default() };
        Self {
            schema: preset.schema.clone(),
            version: VERSION,
            name: preset.name.clone(),
            description: preset.description.clone(),
            springs: (!is_lone).then(|| entries.iter().map(FileEntry::of).collect()),
            runtime: preset.runtime,
            fps: preset.fps,
            distance: preset.distance,
            stages: preset.stages.clone(),
            handoff: preset.handoff.clone(),
            spring,
            timing,
            source,
            shown_on,
        }
    }
}

impl Default for File {
    fn default() -> Self {
        Self::of(&Preset::default())
    }
}

pub fn schema() -> &'static Value {
    static SCHEMA: LazyLock<Value> = LazyLock::new(schema_of::<File>);
    &SCHEMA
}

/// Each entry takes its own unknown keys out of `unknown`, so that they move with it.
fn read_set(
    entries: Vec<FileEntry>,
    travel: Launch,
    unknown: &mut Vec<UnknownEntry>,
) -> Result<SpringSet, FormatError> {
    let mut set = SpringSet::default();
    for (index, entry) in entries.into_iter().enumerate() {
        let (mut entry, key) = (entry.read(travel), format!("springs.{index}.name"));
        entry.unknown = UnknownEntry::take_within(unknown, &format!("/springs/{index}"));
        let name = entry.motion.name.clone();
        if name.is_empty() {
            return Err(FormatError::invalid(key, "is missing, and each spring of a set needs one"));
        } else if index == 0 {
            set = SpringSet::of_one(entry);
        } else if set.insert(index, entry).is_err() {
            return Err(FormatError::invalid(key, format!("is “{}”, which another spring has", excerpt(&name))));
        }
    }
    Ok(set)
}

/// A file has one spring or a set. What it has of the other is kept as it is, like an unknown key.
fn set_aside_other_form(value: &mut Value, conformed: &mut Conformed) {
    let is_set = field(value, "springs").is_some_and(|springs| springs.is_array() || field(value, "spring").is_none());
    let (unused, reason): (&[&str], _) = if is_set {
        (&SPRING_KEYS, "has no effect beside `springs`")
    } else {
        (&["springs"], "is not a list, and has no effect")
    };
    let Some(fields) = value.as_object_mut() else { return };
    fields.retain(|key, value| {
        let is_unused = unused.iter().any(|unused| key.trim().eq_ignore_ascii_case(unused));
        if is_unused && !value.is_null() {
            conformed.warnings.push(Warning::new(Code::IgnoredKey, format!("`{key}` {reason}.")));
            conformed.unknown.push(UnknownEntry::at_top(key.clone(), value.take()));
        }
        !is_unused
    });
}

impl Preset {
    pub fn from_json(text: &str) -> Result<(Self, Vec<Warning>), FormatError> {
        Self::from_value(parse_json(text)?)
    }

    pub fn from_value(mut value: Value) -> Result<(Self, Vec<Warning>), FormatError> {
        if let Some(version) = written_version(&value).filter(|version| *version > f64::from(VERSION)) {
            return Err(FormatError::Newer(version));
        }
        if !value.is_object() {
            return Err(FormatError::Syntax("expected an object".to_owned()));
        }
        let mut conformed = Conformed::default();
        set_aside_other_form(&mut value, &mut conformed);
        conformed.walk(&mut value, schema(), "")?;
        let Conformed { mut unknown, warnings } = conformed;
        let file: File = deserialize(value)?;
        let File { schema, name, description, runtime, fps, distance, stages, handoff, .. } = file;
        stages.check()?;
        let travel = Launch::new(0.0, distance);
        let set = if let Some(entries) = file.springs {
            read_set(entries, travel, &mut unknown)?
        } else {
            let File { spring, timing, source, shown_on, .. } = file;
            let mut entry = FileEntry { spring, timing, source, shown_on, ..FileEntry::default() }.read(travel);
            for key in ["spring", "timing", "source"] {
                entry.unknown.extend(unknown.extract_if(.., |it| it.is_within(&format!("/{key}"))));
            }
            SpringSet::of_one(entry)
        };
        if let Some((key, name)) = stages.spring_names().find(|(_, name)| set.named(name).is_none() || set.is_lone()) {
            let problem = no_such_spring(name, set.motions().map(Motion::title));
            return Err(FormatError::invalid(key, format!("is wrong: the set has {problem}")));
        }
        Ok((Self { schema, name, description, set, runtime, fps, distance, stages, handoff, unknown }, warnings))
    }

    /// With every key, even one at its default.
    pub(super) fn to_whole_value(&self) -> Value {
        let mut value = json!(File::of(self));
        if let Some(fields) = value.as_object_mut() {
            let unused: &[&str] = if self.set.is_lone() { &["springs"] } else { &SPRING_KEYS };
            fields.retain(|key, _| !unused.contains(&key.as_str()));
        }
        for (index, entry) in self.set.entries().iter().enumerate() {
            let own = if self.set.is_lone() { &mut value } else { &mut value["springs"][index] };
            for unknown in &entry.unknown {
                unknown.restore(own);
            }
        }
        value
    }

    pub fn to_value(&self) -> Value {
        static DEFAULTS: LazyLock<Value> = LazyLock::new(|| json!(File::default()));
        let mut value = self.to_whole_value();
        for entry in value.get_mut("springs").and_then(Value::as_array_mut).into_iter().flatten() {
            leave_out_defaults(entry, &DEFAULTS);
        }
        for unknown in &self.unknown {
            unknown.restore(&mut value);
        }
        if let Some(list) = value.pointer_mut("/stages/carousel") {
            leave_out_defaults(list, &json!(CarouselSettings::default()));
        }
        leave_out_defaults(&mut value, &DEFAULTS);
        value
    }

    pub fn to_json(&self) -> String {
        json::pretty(&self.to_value())
    }
}

fn leave_out_defaults(value: &mut Value, defaults: &Value) {
    const ALWAYS_WRITTEN: [&str; 5] = ["version", "spring", "mass", "tension", "friction"];
    // A range is only meaningful whole.
    let Some(fields) = value.as_object_mut().filter(|fields| !fields.contains_key("stops")) else { return };
    fields.retain(|key, value| {
        let Some(default) = defaults.get(key) else { return true };
        let differs = value != default;
        leave_out_defaults(value, default);
        differs || ALWAYS_WRITTEN.contains(&key.as_str()) || SIZES.contains(&key.as_str())
    });
}
