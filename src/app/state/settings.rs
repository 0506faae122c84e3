//! What the window remembers that is no part of a preset.

use std::collections::BTreeSet;
use std::path::PathBuf;

use egui::ThemePreference;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::document::Preset;
use crate::export::DEFAULT_ACCURACY;
use crate::runtime::{Motion, Words};
use crate::text::path::plain;

/// Of the window, in points.
pub const DEFAULT_SIZE: [f32; 2] = [1440.0, 900.0];
pub const MIN_SIZE: [f32; 2] = [1000.0, 640.0];
pub const MAX_PINS: usize = 4;
pub const DEFAULT_TARGET: &str = "react-spring";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Theme {
    #[default]
    System,
    Dark,
    Light,
}

impl From<Theme> for ThemePreference {
    fn from(theme: Theme) -> Self {
        match theme {
            Theme::System => Self::System,
            Theme::Dark => Self::Dark,
            Theme::Light => Self::Light,
        }
    }
}

/// Which of the spring's two groups of sliders comes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum SpringView {
    #[default]
    Physics,
    Feel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Tab {
    Export,
    Timing,
    Stage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Sidebar,
    Inspector,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SidePanel {
    /// Without one, it suits the window.
    pub width: Option<f32>,
    #[serde(rename = "folded")]
    pub is_folded: bool,
}

/// In points. A maximised window keeps the size and place that it would go back to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    pub size: [f32; 2],
    /// Wayland tells of none.
    #[serde(default)]
    pub position: Option<[f32; 2]>,
    #[serde(default, rename = "maximised")]
    pub is_maximised: bool,
}

#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    pub theme: Theme,
    #[serde(rename = "reducedMotion")]
    pub is_motion_reduced: bool,
    #[serde(rename = "loop")]
    pub is_looping: bool,
    pub speed: f64,
    pub stage: String,
    pub spring_view: SpringView,
    /// Whether the spring's rarer controls and its readouts are unfolded.
    #[serde(rename = "more")]
    pub shows_more: bool,
    /// `None` while the tabs are folded.
    pub tab: Option<Tab>,
    /// The stages whose details are unfolded, by name.
    pub details: BTreeSet<String>,
    /// Whether the first screen still says what can be brought.
    #[serde(rename = "invitation")]
    pub shows_invitation: bool,
    pub target: String,
    /// Whether components are written as TypeScript.
    #[serde(rename = "typescript")]
    pub is_typescript: bool,
    pub words: Words,
    /// Whether choosing a library for the preview also sets `target` and `words`.
    #[serde(rename = "linkLibrary")]
    pub export_follows_runtime: bool,
    #[serde(rename = "pinBeside")]
    pub is_pin_beside: bool,
    pub sidebar: SidePanel,
    pub inspector: SidePanel,
    pub window: Option<Placement>,
    pub accuracy: f64,
    /// Other motions, kept on show for comparison with the one being tuned.
    pub pins: Vec<Motion>,
    /// Newest first.
    pub recent: Vec<PathBuf>,
    /// The folder that is open.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub project: Option<PathBuf>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            theme: Theme::default(),
            is_motion_reduced: false,
            is_looping: true,
            speed: 1.0,
            stage: String::new(),
            spring_view: SpringView::default(),
            shows_more: false,
            tab: None,
            details: BTreeSet::new(),
            shows_invitation: true,
            target: DEFAULT_TARGET.to_owned(),
            is_typescript: false,
            words: Words::default(),
            export_follows_runtime: true,
            is_pin_beside: true,
            sidebar: SidePanel::default(),
            inspector: SidePanel::default(),
            window: None,
            accuracy: DEFAULT_ACCURACY,
            pins: Vec::new(),
            recent: Vec::new(),
            project: None,
        }
    }
}

impl Settings {
    pub fn panel(&self, side: Side) -> SidePanel {
        if side == Side::Sidebar { self.sidebar } else { self.inspector }
    }

    pub fn panel_mut(&mut self, side: Side) -> &mut SidePanel {
        if side == Side::Sidebar { &mut self.sidebar } else { &mut self.inspector }
    }

    /// The file may have been edited by hand.
    pub fn checked(mut self) -> Self {
        let is_sound = |pin: &Motion| Preset::from_value(json!({ "spring": pin.spring, "timing": pin.timing })).is_ok();
        self.pins.retain(is_sound);
        self.pins.truncate(MAX_PINS);
        if let Some(Placement { size, .. }) = &mut self.window {
            *size = [0, 1].map(|axis| size[axis].clamp(MIN_SIZE[axis], 16_384.0));
        }
        self.accuracy = self.accuracy.clamp(1e-4, 0.1);
        for path in self.recent.iter_mut().chain(&mut self.project) {
            *path = plain(path);
        }
        self
    }
}
