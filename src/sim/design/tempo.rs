//! Which spring and delay each property of each layer takes, by the rules.

use std::cell::RefCell;
use std::collections::HashMap;

use kurbo::Rect;

use super::layers::Design;
use super::rules::{Direction, Entrance, Property, Rule};
use crate::motion::Timing;
use crate::text::{excerpt, likely_spelling};
use crate::warning::{Code, Warning};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tempo {
    /// `None` is the spring that a layer has with no rule.
    pub spring: Option<String>,
    pub delay_ms: f64,
    /// What its turn among its siblings adds.
    pub stagger_ms: f64,
}

impl Tempo {
    pub fn wait_ms(&self) -> f64 {
        (self.delay_ms + self.stagger_ms).min(Timing::MAX_MS)
    }
}

pub struct Rules<'a> {
    design: &'a Design,
    /// By the layer that they are on, each list from the weakest.
    by_layer: HashMap<Option<usize>, Vec<&'a Rule>>,
    pub warnings: Vec<Warning>,
}

impl<'a> Rules<'a> {
    pub fn new(design: &'a Design, rules: &'a [Rule]) -> Self {
        let (mut by_layer, mut warnings) = (HashMap::<_, Vec<&Rule>>::new(), Vec::new());
        for rule in rules {
            let layer = rule.layer.as_deref().map(|name| design.layer_named(name).ok_or(name)).transpose();
            match layer {
                Ok(layer) => by_layer.entry(layer).or_default().push(rule),
                Err(name) => {
                    let likely = likely_spelling(name, design.layers.iter().map(|layer| layer.name.as_str()));
                    let hint = likely.map(|it| format!(" Did you mean “{}”?", excerpt(it))).unwrap_or_default();
                    let message = format!("No layer is called “{}”, so its rule does nothing.{hint}", excerpt(name));
                    warnings.push(Warning::new(Code::UnknownLayer, message));
                }
            }
        }
        warnings.dedup();
        for own in by_layer.values_mut() {
            own.sort_by_key(|rule| (rule.property.is_some(), rule.direction.is_some()));
        }
        Self { design, by_layer, warnings }
    }

    /// Those on one layer, or on none, from the strongest.
    fn on(&self, layer: Option<usize>) -> impl Iterator<Item = &'a Rule> {
        self.by_layer.get(&layer).into_iter().flatten().rev().copied()
    }

    /// Those that reach a layer, from the strongest.
    fn reaching(&self, layer: Option<usize>) -> impl Iterator<Item = &'a Rule> {
        let lineage = layer.into_iter().flat_map(|layer| self.design.lineage(layer));
        lineage.map(Some).chain([None]).flat_map(|layer| self.on(layer))
    }

    pub fn entrance(&self, layer: usize) -> Entrance {
        self.reaching(Some(layer)).find_map(|rule| rule.unpaired).unwrap_or_default()
    }
}

/// The channels that have been asked for. The first is that of a layer with no rule of its own.
pub struct Channels<'a> {
    rules: &'a Rules<'a>,
    /// Each layer's place among its siblings that move.
    turns: Vec<usize>,
    /// What a stagger for all layers is on: the innermost layer that holds everything that moves.
    stagger_root: Option<usize>,
    known: RefCell<Vec<[Tempo; 2]>>,
}

/// Row by row, and from left to right in each.
fn sort_for_reading(boxes: &mut [(usize, Rect)]) {
    boxes.sort_by(|a, b| a.1.y0.total_cmp(&b.1.y0));
    let mut start = 0;
    while start < boxes.len() {
        let first = boxes[start].1;
        let is_beside = |(_, it): &&(usize, Rect)| it.y0 < first.y1 && (it.x0 >= first.x1 || it.x1 <= first.x0);
        let length = 1 + boxes[start + 1..].iter().take_while(is_beside).count();
        boxes[start..start + length].sort_by(|a, b| a.1.x0.total_cmp(&b.1.x0));
        start += length;
    }
}

impl<'a> Channels<'a> {
    /// `moves` says of each layer whether it, or anything in it, moves by itself.
    pub fn new(rules: &'a Rules<'a>, moves: &[bool]) -> Self {
        let design = rules.design;
        let mut families: HashMap<Option<usize>, Vec<(usize, Rect)>> = HashMap::new();
        for (index, layer) in
            design.layers.iter().enumerate().filter(|(it, layer)| moves[*it] && !layer.kind.is_helper())
        {
            let latest = design.frames_with(index).last().and_then(|frame| design.item(index, frame));
            families.entry(layer.parent).or_default().extend(latest.map(|item| (index, item.place.bounds())));
        }
        let mut turns = vec![0; design.layers.len()];
        for family in families.values_mut() {
            sort_for_reading(family);
            for (turn, (layer, _)) in family.iter().enumerate() {
                turns[*layer] = turn;
            }
        }
        let mut stagger_root = None;
        while let Some([(only, _)]) = families.get(&stagger_root).map(Vec::as_slice) {
            stagger_root = Some(*only);
        }
        let channels = Self { rules, turns, stagger_root, known: RefCell::default() };
        channels.of_scope(None, None);
        channels
    }

    fn tempo(&self, layer: Option<usize>, property: Option<Property>, direction: Direction) -> Tempo {
        let applies = |rule: &&Rule| {
            rule.property.is_none_or(|own| Some(own) == property) && rule.direction.is_none_or(|own| own == direction)
        };
        let spring = self.rules.reaching(layer).filter(applies).find_map(|rule| rule.spring.clone());
        let delay_ms = self.rules.reaching(layer).filter(applies).find_map(|rule| rule.delay_ms).unwrap_or(0.0);
        let mut stagger_ms = 0.0;
        for inner in layer.into_iter().flat_map(|layer| self.rules.design.lineage(layer)) {
            let parent = self.rules.design.layers[inner].parent;
            let for_all = self.rules.on(None).filter(|_| parent == self.stagger_root);
            let mut staggers = self.rules.on(parent).filter(|_| parent.is_some()).chain(for_all).filter(applies);
            stagger_ms += self.turns[inner] as f64 * staggers.find_map(|rule| rule.stagger_ms).unwrap_or(0.0);
        }
        Tempo { spring, delay_ms, stagger_ms }
    }

    pub fn of_scope(&self, layer: Option<usize>, property: Option<Property>) -> usize {
        let tempos = Direction::ALL.map(|direction| self.tempo(layer, property, direction));
        let mut known = self.known.borrow_mut();
        known.iter().position(|other| *other == tempos).unwrap_or_else(|| {
            known.push(tempos);
            known.len() - 1
        })
    }

    pub fn of(&self, layer: usize, property: Property) -> usize {
        self.of_scope(Some(layer), Some(property))
    }

    /// Each channel's tempo forward and back.
    pub fn into_tempos(self) -> Vec<[Tempo; 2]> {
        self.known.into_inner()
    }
}
