//! What File → Export animation has been asked to draw.

use std::path::PathBuf;

use egui::{Color32, Context};

use crate::app::render_options::{RenderOptions, Shot};
use crate::app::workspace::Workspace;
use crate::export::animation::Format;
use crate::motion::CssColour;
use crate::ui::colour_of;

#[derive(Clone, Copy, PartialEq)]
pub enum Background {
    Theme,
    Colour,
    Transparent,
}

/// The choices, which stay from one export to the next.
#[derive(Clone)]
pub struct AnimationChoices {
    pub format: Format,
    pub shot: Shot,
    pub background: Background,
    pub colour: CssColour,
    pub size: [u32; 2],
    pub fps: u16,
}

impl Default for AnimationChoices {
    fn default() -> Self {
        let (shot, colour) = (Shot::Stage, CssColour::from_rgba8([0xff; 4]));
        Self {
            format: Format::Gif,
            shot,
            background: Background::Theme,
            colour,
            size: RenderOptions::default_size(shot),
            fps: 60,
        }
    }
}

impl AnimationChoices {
    /// `None` for the theme's.
    pub fn background_colour(&self) -> Option<Color32> {
        match self.background {
            _ if self.shot != Shot::Subject => None,
            Background::Theme => None,
            Background::Colour => Some(colour_of(self.colour.mix(&self.colour, 0.0))),
            Background::Transparent => Some(Color32::TRANSPARENT),
        }
    }

    /// `format` is that of the file's ending, which has the last word.
    pub fn options(&self, workspace: &Workspace, path: PathBuf, format: Format, ctx: &Context) -> RenderOptions {
        RenderOptions {
            preset: workspace.preset().clone(),
            stage: Some(workspace.playback.stage()),
            files: Vec::new(),
            path,
            start_secs: if format == Format::Png { workspace.playback.clock.secs() } else { 0.0 },
            duration_secs: None,
            is_dark: ctx.theme() == egui::Theme::Dark,
            settings: workspace.settings.clone(),
            background: self.background_colour(),
            size: format.size_for(self.size),
            shot: self.shot,
            fps: self.fps,
        }
    }
}
