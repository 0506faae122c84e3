//! What a stage tells the app about itself: its names, how to build its scene, and its exports.

use egui::Ui;

use super::{Request, Scene, StageCache};
use crate::document::{Preset, Setup, Stages};
use crate::export::{Export, ExportError};
use crate::motion::Take;
use crate::runtime::Motion;
use crate::sim::pattern::parts::Pictures;
use crate::ui::Icon;

/// One way of showing the spring, such as a curve or a carousel.
#[derive(Debug)]
pub struct Stage {
    /// As in `--stage`.
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub icon: Icon,
    /// The motions are pinned ones, to draw faintly beside the one being tuned.
    pub build: fn(Setup<'_>, &[Motion], &StageCache) -> Box<dyn Scene>,
    pub settings_ui: fn(&mut Ui, &mut Preset, &StageCache) -> Option<Request>,
    /// `None` for a stage that records no input.
    pub take: Option<TakeSlot>,
    /// Whether its usual layout can show the subject twice, for a pinned spring.
    pub has_room_for_two: bool,
    /// What it can write besides the spring.
    pub exports: &'static [StageExport],
    /// Where a preset keeps the user's pictures, for an interface pattern.
    pub pictures: Option<fn(&mut Stages) -> &mut Pictures>,
}

/// Where a preset keeps a stage's take: the recorded clicks and drags that the stage replays.
#[derive(Clone, Copy, Debug)]
pub struct TakeSlot {
    pub get: fn(&Stages) -> Option<&Take>,
    pub get_mut: fn(&mut Stages) -> &mut Option<Take>,
    /// What plays while none is recorded.
    pub script: fn(Setup<'_>) -> Take,
}

/// A file that only this stage can write, such as a component.
#[derive(Debug)]
pub struct StageExport {
    pub title: &'static str,
    /// What the button that copies it calls it.
    pub noun: &'static str,
    pub extension: &'static str,
    /// Gives `None` while the stage is still preparing.
    pub write: fn(Setup<'_>, &StageCache) -> Option<Result<Export, ExportError>>,
}

impl PartialEq for Stage {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Stage {
    pub fn is_pattern(&self) -> bool {
        self.pictures.is_some()
    }

    /// The TypeScript version of `export`. The two share a title, and the user picks between them by language.
    pub fn typescript_of(&self, export: &StageExport) -> Option<&'static StageExport> {
        self.exports.iter().find(|twin| twin.title == export.title && twin.is_typescript())
    }
}

impl StageExport {
    /// A page is for opening, not for reading or pasting.
    pub fn is_page(&self) -> bool {
        self.extension == "html"
    }

    pub fn is_typescript(&self) -> bool {
        self.extension == "tsx"
    }
}
