//! A design's layers: each thing followed through all the frames that it is in.

use std::collections::HashSet;
use std::sync::Arc;

use kurbo::Size;

use super::item::{Item, Kind};
use super::likeness::Shapes;
use super::nesting::nest;
use super::order::{MAX_ITEMS_ASKED, drawn, suit_both};
use super::pairing::{Pairing, Partner};
use super::rules::Mend;
use super::unpack::unpack;
use crate::job::next_serial;
use crate::read::frame::Frame;
use crate::text::{distinct, excerpt};
use crate::warning::{Code, Warning};

#[derive(Debug)]
pub struct Layer {
    /// No other layer has it.
    pub name: String,
    pub kind: Kind,
    /// Its item in each frame.
    pub(super) items: Vec<Option<usize>>,
    /// What it is in, in every frame that has it.
    pub parent: Option<usize>,
}

#[derive(Debug)]
pub struct Design {
    /// No other design has it.
    pub serial: usize,
    pub frames: Vec<Arc<Frame>>,
    /// As wide as the widest frame, and as tall as the tallest.
    pub size: Size,
    /// From the bottom up.
    pub layers: Vec<Layer>,
    pub(super) items: Vec<Vec<Item>>,
    /// The layer of each item of each frame.
    pub(super) layer_of: Vec<Vec<usize>>,
    /// Of mends that name no layer.
    pub warnings: Vec<Warning>,
}

/// Layers as they are gathered, frame by frame.
#[derive(Default)]
struct Gathered {
    /// For each layer, its item in each frame.
    members: Vec<Vec<Option<usize>>>,
    layer_of: Vec<Vec<usize>>,
    /// The layers from the bottom up.
    order: Vec<usize>,
}

fn apply(mend: &Mend, pairing: &mut Pairing<'_>, sides: [&[Item]; 2]) -> Result<(), Warning> {
    let find = |side: usize, label: &Option<String>| {
        let Some(label) = label else { return Ok(None) };
        sides[side].iter().position(|item| item.label == *label).map(Some).ok_or_else(|| {
            let frame = mend.frame + side + 1;
            let message = format!("Frame {frame} has no layer “{}”, so its mended pair is ignored.", excerpt(label));
            Warning::new(Code::UnknownLayer, message)
        })
    };
    match [find(0, &mend.from)?, find(1, &mend.to)?] {
        [Some(a), Some(b)] => pairing.join(a, b),
        ends => {
            for (side, index) in ends.into_iter().enumerate() {
                if let Some(index) = index.filter(|index| pairing.partners[side][*index] == Partner::Open) {
                    pairing.partners[side][index] = Partner::Barred;
                }
            }
        }
    }
    Ok(())
}

impl Gathered {
    /// The layer that each item of `frame` continues. One that the last frame lacks may be in an earlier one.
    fn continued(
        &self,
        design: &mut Design,
        frame: usize,
        mends: &[Mend],
        pairs_screenshots: bool,
    ) -> Vec<Option<usize>> {
        let own = &design.items[frame];
        let (mut layers, mut barred) = (vec![None; own.len()], vec![false; own.len()]);
        if design.frames[frame].is_screenshot && !pairs_screenshots {
            return layers;
        }
        for earlier in (0..frame).rev() {
            let sides = [&design.items[earlier][..], own];
            let mut pairing = Pairing::new(sides, design.size);
            for (index, layer) in layers.iter().enumerate() {
                match layer.map(|layer: usize| self.members[layer][earlier]) {
                    Some(Some(partner)) => pairing.join(partner, index),
                    None if !barred[index] => {}
                    _ => pairing.partners[1][index] = Partner::Barred,
                }
            }
            // A layer is judged by its latest look.
            for (index, layer) in self.layer_of[earlier].iter().enumerate() {
                let is_later = self.members[*layer][earlier + 1..frame].iter().any(Option::is_some);
                if is_later && pairing.partners[0][index] == Partner::Open {
                    pairing.partners[0][index] = Partner::Barred;
                }
            }
            for mend in mends.iter().rev().filter(|mend| mend.frame == earlier && earlier + 1 == frame) {
                design.warnings.extend(apply(mend, &mut pairing, sides).err());
            }
            pairing.complete();
            for (index, partner) in pairing.partners[1].iter().enumerate() {
                match partner {
                    Partner::Is(partner) => layers[index] = Some(self.layer_of[earlier][*partner]),
                    Partner::Barred => barred[index] = true,
                    Partner::Open => {}
                }
            }
        }
        layers
    }

    /// The later frame decides the order. What it lacks lies as low as it can while still over what it covered.
    fn reorder(&mut self, items: &[Vec<Item>], frame: usize) {
        let latest = |layer: usize| {
            let mut earlier = (0..frame).rev();
            earlier.find_map(|it| Some((it, &items[it][self.members[layer][it]?])))
        };
        let mut ranks: Vec<Option<usize>> = self.members.iter().map(|members| members[frame]).collect();
        let mut order: Vec<(Option<usize>, usize, usize)> =
            self.layer_of[frame].iter().map(|layer| (ranks[*layer], 0, *layer)).collect();
        let bounds: Vec<_> = self.order.iter().map(|it| latest(*it).map(|(_, item)| item.place.bounds())).collect();
        for (place, &layer) in self.order.iter().enumerate().filter(|(_, it)| self.members[**it][frame].is_none()) {
            let (Some((own_frame, item)), Some(own)) = (latest(layer), bounds[place]) else { continue };
            let covers = |other: &usize| bounds[*other].is_some_and(|it| it.intersect(own).area() > 0.0);
            let covered = (place.saturating_sub(MAX_ITEMS_ASKED)..place).filter(covers).map(|it| self.order[it]);
            let parent = item.parent.map(|parent| self.layer_of[own_frame][parent]);
            let shown = covered.chain(parent).filter(|it| latest(*it).is_some_and(|(_, it)| it.kind != Kind::Group));
            ranks[layer] = shown.filter_map(|other| ranks[other]).max();
            order.push((ranks[layer], place + 1, layer));
        }
        order.sort_unstable();
        self.order = order.into_iter().map(|(.., layer)| layer).collect();
        if let Some(earlier) = frame.checked_sub(1) {
            let looks = self.members.iter().map(|own| [earlier, frame].map(|it| drawn(&items[it], own[it])));
            suit_both(&mut self.order, &self.layer_of[earlier], &looks.collect::<Vec<_>>());
        }
    }
}

impl Design {
    pub const MAX_FRAMES: usize = 8;

    /// Screenshots that do not pair come and go as any unpaired layer does. There is at least one frame.
    pub fn new(frames: Vec<Arc<Frame>>, mends: &[Mend], pairs_screenshots: bool) -> Self {
        let mut shapes = Shapes::default();
        let mut items: Vec<Vec<Item>> = frames.iter().map(|frame| unpack(&frame.root)).collect();
        for (own, frame) in items.iter_mut().zip(&frames) {
            nest(own, frame.size);
            for item in own {
                shapes.classify(item);
            }
        }
        let size = frames.iter().fold(Size::ZERO, |size, frame| size.max(frame.size));
        let (layers, layer_of, warnings) = (Vec::new(), Vec::new(), Vec::new());
        let mut design = Self { serial: next_serial(), frames, size, layers, items, layer_of, warnings };

        let mut gathered = Gathered::default();
        for frame in 0..design.frames.len() {
            let mut layer_of = Vec::new();
            for (index, layer) in
                gathered.continued(&mut design, frame, mends, pairs_screenshots).into_iter().enumerate()
            {
                let layer = layer.unwrap_or_else(|| {
                    gathered.members.push(vec![None; design.frames.len()]);
                    gathered.members.len() - 1
                });
                gathered.members[layer][frame] = Some(index);
                layer_of.push(layer);
            }
            gathered.layer_of.push(layer_of);
            gathered.reorder(&design.items, frame);
        }
        design.take_layers(gathered);
        design
    }

    fn take_layers(&mut self, Gathered { mut members, mut layer_of, order }: Gathered) {
        let (mut places, mut names, mut taken) = (vec![0; order.len()], Vec::new(), HashSet::new());
        // In the order in which they were met, so that the first frame's layers keep their names.
        for own in &members {
            let item = own.iter().enumerate().find_map(|(frame, index)| Some(&self.items[frame][(*index)?]));
            let (label, kind) = item.map_or(("", Kind::Group), |item| (&item.label, item.kind));
            let name = distinct(label.to_owned(), |number| format!("{label} ({number})"), |name| taken.contains(name));
            taken.insert(name.clone());
            names.push((name, kind));
        }
        for (place, layer) in order.into_iter().enumerate() {
            places[layer] = place;
            let (name, kind) = (std::mem::take(&mut names[layer].0), names[layer].1);
            self.layers.push(Layer { name, kind, items: std::mem::take(&mut members[layer]), parent: None });
        }
        for layer in layer_of.iter_mut().flatten() {
            *layer = places[*layer];
        }
        self.layer_of = layer_of;
        for layer in 0..self.layers.len() {
            let frames: Vec<usize> = self.frames_with(layer).collect();
            let is_always = |holder: &usize| frames.iter().all(|it| self.holders(layer, *it).any(|own| own == *holder));
            let parent = self.holders(layer, frames[0]).find(is_always);
            self.layers[layer].parent = parent;
        }
    }

    pub(super) fn item(&self, layer: usize, frame: usize) -> Option<&Item> {
        Some(&self.items[frame][self.layers[layer].items[frame]?])
    }

    pub fn frames_with(&self, layer: usize) -> impl Iterator<Item = usize> + Clone {
        (0..self.frames.len()).filter(move |frame| self.layers[layer].items[*frame].is_some())
    }

    /// What it is called in one frame, which is how a mend names it.
    pub fn label_in(&self, layer: usize, frame: usize) -> Option<&str> {
        Some(&self.item(layer, frame)?.label)
    }

    /// The layers that it is in, in one frame, from the nearest out.
    pub(super) fn holders(&self, layer: usize, frame: usize) -> impl Iterator<Item = usize> {
        let first = self.item(layer, frame).and_then(|item| item.parent);
        std::iter::successors(first, move |it| self.items[frame][*it].parent).map(move |it| self.layer_of[frame][it])
    }

    /// The layer, and then those that it is in.
    pub fn lineage(&self, layer: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(layer), |layer| self.layers[*layer].parent)
    }

    /// By its name, or else by what any frame calls it.
    pub fn layer_named(&self, name: &str) -> Option<usize> {
        self.layers.iter().position(|layer| layer.name == name).or_else(|| {
            let mut frames = self.items.iter().zip(&self.layer_of);
            frames.find_map(|(items, layers)| Some(layers[items.iter().position(|item| item.label == name)?]))
        })
    }
}
