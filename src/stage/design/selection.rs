//! What the designer is working on. It is no part of the document, so the stage and its tab share it through egui.

use egui::{Id, Ui};

use crate::sim::design::{Direction, Property, Rig, Rule};
use crate::stage::Framing;

/// What a click on the picture does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Play,
    Select,
    Pair,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Selection {
    pub mode: Mode,
    /// By name, so that it outlasts a frame being read again.
    pub layer: Option<String>,
    pub property: Option<Property>,
    pub direction: Option<Direction>,
    /// The place among the rig's steps of the move that the lanes show.
    pub step: usize,
    /// While pairs are mended: which of the two frames the layer was clicked in.
    pub side: Option<usize>,
}

impl Selection {
    pub fn of(ui: &Ui) -> Self {
        ui.data(|data| data.get_temp(Id::unique("design selection"))).unwrap_or_default()
    }

    pub fn change(ui: &Ui, change: impl FnOnce(&mut Self)) {
        ui.data_mut(|data| change(data.get_temp_mut_or_default(Id::unique("design selection"))));
        ui.ctx().request_repaint();
    }

    /// A picture alone, or beside a pinned spring's, only plays.
    pub fn mode_in(ui: &Ui, framing: Framing) -> Mode {
        match Self::of(ui).mode {
            Mode::Pair if framing.is_paired => Mode::Play,
            _ if framing.is_bare => Mode::Play,
            mode => mode,
        }
    }

    /// The whole of a layer in both directions, or of all layers.
    pub fn choose(ui: &Ui, rig: &Rig, layer: Option<usize>) {
        let layer = layer.map(|layer| rig.design.layers[layer].name.clone());
        Self::change(ui, |selection| {
            *selection = Self { layer, mode: selection.mode, step: selection.step, ..Self::default() }
        });
    }

    /// Whether a layer has been selected since this was last asked.
    pub fn is_newly_of_a_layer(ui: &Ui) -> bool {
        let layer = Self::of(ui).layer;
        let id = Id::unique("last selected layer");
        let before = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), layer.clone()));
        layer.is_some() && layer != before
    }

    pub fn layer_in(&self, rig: &Rig) -> Option<usize> {
        rig.design.layer_named(self.layer.as_ref()?)
    }

    pub fn step_in(&self, rig: &Rig) -> [usize; 2] {
        rig.steps().nth(self.step).or_else(|| rig.steps().next()).unwrap_or_default()
    }

    /// A rule that sets nothing, for what is selected.
    pub fn scope(&self) -> Rule {
        Rule { layer: self.layer.clone(), property: self.property, direction: self.direction, ..Rule::default() }
    }
}
