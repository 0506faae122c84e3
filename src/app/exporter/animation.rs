//! What File → Export animation has been asked to draw.

use std::path::PathBuf;

use egui::{Color32, Context, vec2};

use crate::app::lineup;
use crate::app::render_options::{Composition, RenderOptions, Shot};
use crate::app::state::preset_list::pin_of;
use crate::app::workspace::Workspace;
use crate::document::Preset;
use crate::export::animation::Format;
use crate::motion::CssColour;
use crate::runtime::Motion;
use crate::stage::{Framing, Stage};
use crate::ui::colour_of;

#[derive(Clone, Copy, PartialEq)]
pub enum Background {
    Theme,
    Colour,
    Transparent,
}

/// The choices, which stay from one export to the next.
pub struct AnimationChoices {
    pub format: Format,
    pub shot: Shot,
    pub background: Background,
    pub colour: CssColour,
    pub size: [u32; 2],
    pub fps: u16,
    pub speed: f64,
    pub start_secs: f64,
    /// Without one, the end of the take.
    pub end_secs: Option<f64>,
    /// The time of a single frame.
    pub still_secs: f64,
    /// Those that play side by side: two or more.
    pub springs: Vec<Motion>,
    /// The document's own and the pinned ones.
    pub nearby_springs: Vec<Motion>,
    /// What the trim, the springs and the size were chosen for.
    made_for: Option<(Preset, &'static Stage)>,
    had_pins: bool,
}

impl Default for AnimationChoices {
    fn default() -> Self {
        Self {
            format: Format::Gif,
            shot: Shot::Subject,
            background: Background::Theme,
            colour: CssColour::from_rgba8([0xff; 4]),
            size: Composition::default_size(Shot::Subject, 1),
            fps: 60,
            speed: 1.0,
            start_secs: 0.0,
            end_secs: None,
            still_secs: 0.0,
            springs: Vec::new(),
            nearby_springs: Vec::new(),
            made_for: None,
            had_pins: false,
        }
    }
}

impl AnimationChoices {
    /// For when the dialog opens. `current` is the spring on the sliders, under the name that it goes by.
    pub fn refresh(&mut self, workspace: &Workspace, current: Motion) {
        let (preset, stage, pins) = (workspace.preset(), workspace.playback.stage(), &workspace.settings.pins);
        self.still_secs = workspace.playback.clock.secs();
        let mut nearby = vec![current];
        for other in pins.iter().cloned().chain(preset.set.motions().filter(|_| !preset.set.is_lone()).map(pin_of)) {
            if !nearby.contains(&other) {
                nearby.push(other);
            }
        }
        let is_same_stage = self.made_for.as_ref().is_some_and(|(_, last)| *last == stage);
        if is_same_stage
            && self.nearby_springs == nearby
            && self.made_for.as_ref().is_some_and(|(last, _)| last == preset)
        {
            return;
        }
        let (count_before, shot_before) = (self.springs.len(), self.shot);
        // The window has begun to compare springs, so that is what a clip would be of.
        if !pins.is_empty() && !self.had_pins && self.shot == Shot::Subject {
            self.shot = Shot::SideBySide;
        }
        self.had_pins = !pins.is_empty();
        self.springs = nearby.iter().take(1 + pins.len().max(1)).cloned().collect();
        if let [only] = &self.springs[..] {
            let other = workspace.presets.entries.iter().find(|entry| !entry.pin.has_numbers_of(only));
            self.springs.extend(other.map(|entry| entry.pin_over(preset.distance)));
        }
        (self.start_secs, self.end_secs, self.nearby_springs) = (0.0, None, nearby);
        self.made_for = Some((preset.clone(), stage));
        let has_new_columns = self.shot == Shot::SideBySide && self.springs.len() != count_before;
        if !is_same_stage || has_new_columns || self.shot != shot_before {
            self.fit_size(workspace);
        }
    }

    /// Gives the picture the shape of what is in it.
    pub fn fit_size(&mut self, workspace: &Workspace) {
        const LONG_SIDE: f32 = 760.0;
        const MARGIN: f32 = 48.0;
        const MAX_WIDTH: f32 = 1920.0;
        if !self.shot.is_bare() {
            self.size = Composition::default_size(self.shot, 1);
            return;
        }
        let (is_paired, playback) = (self.shot == Shot::SideBySide, &workspace.playback);
        let framing = Framing { is_bare: true, is_paired, ..Framing::default() };
        let is_own_subject = !is_paired || lineup::stage_for(playback.stage()) == playback.stage();
        let aspect = if is_own_subject { playback.scene().subject_aspect(framing).clamp(0.4, 2.5) } else { 2.0 };
        let mut size = vec2(aspect, 1.0) * LONG_SIDE / aspect.max(1.0) + vec2(MARGIN, MARGIN);
        if is_paired {
            size = vec2(size.x * self.springs.len() as f32, size.y + MARGIN);
        }
        size *= (MAX_WIDTH / size.x).min(1.0);
        self.size = [size.x, size.y].map(|side| 10 * (side / 10.0).round() as u32);
    }

    /// `None` for the theme's.
    pub fn background_colour(&self) -> Option<Color32> {
        match self.background {
            _ if !self.shot.is_bare() => None,
            Background::Theme => None,
            Background::Colour => Some(colour_of(self.colour.mix(&self.colour, 0.0))),
            Background::Transparent => Some(Color32::TRANSPARENT),
        }
    }

    pub fn composition(&self, workspace: &Workspace, format: Format, ctx: &Context) -> Composition {
        let background = self.background_colour();
        Composition {
            preset: workspace.preset().clone(),
            stage: Some(workspace.playback.stage()),
            shot: self.shot,
            springs: self.springs.clone(),
            files: Vec::new(),
            size: format.size_for(self.size),
            is_dark: Composition::is_dark_on(background).unwrap_or(ctx.theme() == egui::Theme::Dark),
            settings: workspace.settings.clone(),
            background,
        }
    }

    /// `format` is that of the file's ending, which has the last word.
    pub fn options(&self, workspace: &Workspace, path: PathBuf, format: Format, ctx: &Context) -> RenderOptions {
        RenderOptions {
            composition: self.composition(workspace, format, ctx),
            path,
            start_secs: if format == Format::Png { self.still_secs } else { self.start_secs },
            duration_secs: self.end_secs.map(|end| end - self.start_secs),
            speed: self.speed,
            fps: self.fps,
        }
    }
}
