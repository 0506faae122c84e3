//! The presets in the sidebar: the user's own and the built-in ones, with their thumbnails.

use std::path::Path;

use egui::{Vec2, vec2};

use super::document::Origin;
use crate::document::library::Library;
use crate::document::{Preset, builtin};
use crate::motion::{Flight, Timing};
use crate::runtime::Motion;

pub const OWN_GROUP: &str = "Mine";

pub struct Entry {
    pub group: &'static str,
    pub origin: Origin,
    pub preset: Preset,
    /// Its first spring.
    pub pin: Motion,
    pub thumbnail: Vec<Vec2>,
}

/// Thumbnails share most of their time axis, so that a quick spring looks quick.
pub fn thumbnail(flight: &Flight, distance: f64) -> Vec<Vec2> {
    let secs = flight.rest_secs.map_or(2.0, |rest| (0.5 + 0.4 * rest).min(4.0));
    let share = |x: f32| (flight.at(f64::from(x) * secs).value / distance).clamp(-2.0, 3.0) as f32;
    (0..=32u8).map(|step| (f32::from(step) / 32.0).powf(1.4)).map(|x| vec2(x, share(x))).collect()
}

/// What is kept of a motion to compare others with.
pub fn pin_of(motion: &Motion) -> Motion {
    Motion::new(motion.spring, Timing { compare: false, ..motion.timing }).named(motion.title())
}

impl Entry {
    fn new(group: &'static str, origin: Origin, preset: Preset) -> Self {
        let thumbnail = thumbnail(&preset.motion().unit_flight(preset.travel()), 1.0);
        Self { group, origin, pin: pin_of(&preset.named_motion()), preset, thumbnail }
    }

    /// Its first spring, made to suit another distance.
    pub fn pin_over(&self, distance: f64) -> Motion {
        pin_of(&self.preset.over(distance).named_motion())
    }

    pub fn is_own(&self) -> bool {
        self.group == OWN_GROUP
    }

    /// Every word of `query` is somewhere in its name, group or description.
    pub fn matches(&self, query: &str) -> bool {
        let text = || format!("{} {} {}", self.preset.name, self.group, self.preset.description).to_lowercase();
        query.split_whitespace().all(|word| text().contains(&word.to_lowercase()))
    }
}

pub struct PresetList {
    pub library: Library,
    /// The user's own come first.
    pub entries: Vec<Entry>,
    pub query: String,
    /// Counts the changes to `entries`.
    pub revision: usize,
    /// Those that have been told, so that each is told once.
    problems: Vec<String>,
}

impl PresetList {
    pub fn new(data_folder: &Path) -> Self {
        let entries = builtin::ALL
            .iter()
            .map(|builtin| Entry::new(builtin.group, Origin::Builtin(builtin.name.to_owned()), builtin.preset()));
        Self {
            library: Library::in_data_folder(data_folder),
            entries: entries.collect(),
            query: String::new(),
            revision: 0,
            problems: Vec::new(),
        }
    }

    /// Reads the library's folder again. Returns the problems that were not there last time.
    pub fn refresh(&mut self) -> Vec<String> {
        let listing = self.library.list();
        let own = listing.presets.into_iter().map(|(path, preset)| Entry::new(OWN_GROUP, Origin::File(path), preset));
        self.entries.retain(|entry| !entry.is_own());
        self.entries.splice(0..0, own);
        self.revision += 1;
        let known = std::mem::replace(&mut self.problems, listing.problems.iter().map(ToString::to_string).collect());
        self.problems.iter().filter(|problem| !known.contains(problem)).cloned().collect()
    }

    pub fn find(&self, origin: &Origin) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.origin == *origin)
    }

    /// `name`, numbered if the user already has a preset called that.
    pub fn free_name(&self, name: &str) -> String {
        let is_taken = |name: &str| self.entries.iter().any(|entry| entry.is_own() && entry.preset.name == name);
        crate::text::distinct(name.to_owned(), |count| format!("{name} {count}"), is_taken)
    }
}
