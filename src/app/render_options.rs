//! What a render draws, and how large.

use std::path::PathBuf;

use egui::{Color32, Vec2, vec2};

use super::state::settings::{DEFAULT_SIZE, MIN_SIZE, Settings};
use crate::document::Preset;
use crate::runtime::Motion;
use crate::stage::Stage;

/// The room that a stage has in the smallest window and in the default one.
const MIN_STAGE: Vec2 = vec2(492.0, 544.0);
const USUAL_STAGE: Vec2 = vec2(876.0, 804.0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shot {
    /// Only what moves.
    Subject,
    /// That once for each of several springs, under their names.
    SideBySide,
    Stage,
    Window,
}

impl Shot {
    /// Whether it has no cards, and can stand on any colour.
    pub fn is_bare(self) -> bool {
        matches!(self, Self::Subject | Self::SideBySide)
    }
}

/// All that decides how a frame looks, apart from its time.
#[derive(Clone, PartialEq)]
pub struct Composition {
    pub preset: Preset,
    /// Without one, the stage that opening the preset and the files leads to.
    pub stage: Option<&'static Stage>,
    pub shot: Shot,
    /// For [`Shot::SideBySide`].
    pub springs: Vec<Motion>,
    /// Without one, the theme's. It may be transparent.
    pub background: Option<Color32>,
    pub files: Vec<PathBuf>,
    pub size: [u32; 2],
    pub is_dark: bool,
    pub settings: Settings,
}

pub struct RenderOptions {
    pub composition: Composition,
    pub path: PathBuf,
    pub start_secs: f64,
    /// Of the take. Without one, the rest of it.
    pub duration_secs: Option<f64>,
    /// Below 1, the file is slower and longer than that stretch of the take.
    pub speed: f64,
    pub fps: u16,
}

impl RenderOptions {
    pub const MAX_SECS: f64 = 600.0;
}

impl Composition {
    pub const SIDES: std::ops::RangeInclusive<u32> = 16..=8192;
    pub const MAX_SPRINGS: usize = 6;

    pub fn default_size(shot: Shot, spring_count: usize) -> [u32; 2] {
        match shot {
            Shot::Window => DEFAULT_SIZE.map(|side| side as u32),
            Shot::SideBySide => [480 * spring_count as u32, 800],
            Shot::Subject | Shot::Stage => [960, 800],
        }
    }

    /// Whether the dark theme's colours suit an opaque `background`.
    pub fn is_dark_on(background: Option<Color32>) -> Option<bool> {
        background.filter(Color32::is_opaque).map(|colour| colour.intensity() <= 0.5)
    }

    pub fn is_transparent(&self) -> bool {
        self.background.is_some_and(|colour| !colour.is_opaque())
    }

    /// A small picture is the smallest layout scaled down, and a large one the usual layout made sharper.
    pub(super) fn pixels_per_point(&self) -> f32 {
        let (least, usual) =
            if self.shot == Shot::Window { (MIN_SIZE.into(), DEFAULT_SIZE.into()) } else { (MIN_STAGE, USUAL_STAGE) };
        let size = Vec2::from(self.size.map(|side| side as f32));
        (size / usual).min_elem().max(1.0).min((size / least).min_elem())
    }
}
