//! Which item of one frame is which of another.
//!
//! What can be told at a glance pairs first: a name, a shape, an image or a box that occurs once in each frame. The rest
//! pair by least cost, from the outside in, each among the few that are near it in the order of drawing.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use kurbo::{Rect, Size, Vec2};

use super::item::{Item, Kind};
use super::keyed::is_near;
use crate::picture::Paint;

/// How many unpaired items on each side of the expected one are considered.
const WINDOW: usize = 24;
/// The most that a pair may cost, in each round. The sure ones go first, to lend the others their evidence.
const LIMITS: [f64; 2] = [0.5, 1.0];
/// A box whose edges move no farther than this has kept its place, though its border may have changed.
const SAME_PLACE: f64 = 3.01;
/// Costs.
const OTHER_SHAPE: f64 = 0.4;
const OTHER_KIND: f64 = 0.2;
const BOX_AND_SHAPE: f64 = 0.75;
const OTHER_PARENT: f64 = 0.35;
const OTHER_INK: f64 = 0.45;
const OUSTS_ANOTHER: f64 = 0.8;
const BLACK_TO_WHITE: f64 = 0.3;
/// Credits.
const SAME_CONTENTS: f64 = 0.7;
const SAME_NAME: f64 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partner {
    Open,
    /// It is to have none.
    Barred,
    Is(usize),
}

pub struct Pairing<'a> {
    sides: [&'a [Item]; 2],
    /// For each item of each side.
    pub partners: [Vec<Partner>; 2],
    /// For each item of each side: whether it is a box, and the other side has one in its place.
    is_kept: [Vec<bool>; 2],
    diagonal: f64,
}

/// Its own name, or else that of the nearest group that has one.
fn known_as(items: &[Item], index: usize) -> Option<&Arc<str>> {
    items[index].stem.as_ref().or_else(|| items[items[index].group?].stem.as_ref())
}

fn group_stem(items: &[Item], index: usize) -> Option<&Arc<str>> {
    items[items[index].group?].stem.as_ref()
}

fn ancestors(items: &[Item], index: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(items[index].parent, |parent| items[*parent].parent)
}

/// Whether each of `items` is a box whose place a box of `others` has.
fn kept_places(items: &[Item], others: &[Item]) -> Vec<bool> {
    let edges = |item: &Item| {
        let Rect { x0, y0, x1, y1 } = item.place.rect();
        (item.kind == Kind::Box).then_some([x0, y0, x1, y1])
    };
    let sum = |edges: &[f64; 4]| edges.iter().sum::<f64>();
    let mut boxes: Vec<[f64; 4]> = others.iter().filter_map(edges).collect();
    boxes.sort_by(|a, b| sum(a).total_cmp(&sum(b)));
    let is_kept = |own: [f64; 4]| {
        let first = boxes.partition_point(|other| sum(other) < sum(&own) - 4.0 * SAME_PLACE);
        let mut near = boxes[first..].iter().take_while(|other| sum(other) <= sum(&own) + 4.0 * SAME_PLACE);
        near.any(|other| is_near(other, &own, SAME_PLACE))
    };
    items.iter().map(|item| edges(item).is_some_and(is_kept)).collect()
}

/// How far apart two ranges are at the start, middle or end where they are closest.
fn gap(a: [f64; 2], b: [f64; 2]) -> f64 {
    let (start, end) = (a[0] - b[0], a[1] - b[1]);
    start.abs().min(end.abs()).min((start + end).abs() / 2.0)
}

fn distance(a: Rect, b: Rect) -> f64 {
    gap([a.x0, a.x1], [b.x0, b.x1]).hypot(gap([a.y0, a.y1], [b.y0, b.y1]))
}

fn paint_cost(a: &Item, b: &Item) -> f64 {
    let (Some(a), Some(b)) = (a.figure().and_then(|it| it.coats.first()), b.figure().and_then(|it| it.coats.first()))
    else {
        return 0.0;
    };
    let is_image = |paint: &Paint| matches!(paint, Paint::Image(_));
    let channels = a.paint.average().into_iter().zip(b.paint.average());
    let colour = f64::from(channels.map(|(a, b)| a.abs_diff(b)).max().unwrap_or(0)) / 255.0;
    let is_other_ink = a.is_fill() != b.is_fill() || is_image(&a.paint) != is_image(&b.paint);
    BLACK_TO_WHITE * colour.max((a.opacity - b.opacity).abs()) + OTHER_INK * f64::from(is_other_ink)
}

/// Evidence from the pairs made so far.
#[derive(Default)]
struct Evidence {
    /// How many paired things each two holders share.
    shared: HashMap<usize, HashMap<usize, usize>>,
    /// How many paired things each holder has, on each side.
    held: [HashMap<usize, usize>; 2],
}

impl<'a> Pairing<'a> {
    pub fn new(sides: [&'a [Item]; 2], frame: Size) -> Self {
        let partners = sides.map(|items| vec![Partner::Open; items.len()]);
        let is_kept = [0, 1].map(|side| kept_places(sides[side], sides[1 - side]));
        Self { sides, partners, is_kept, diagonal: frame.to_vec2().length() }
    }

    pub fn join(&mut self, a: usize, b: usize) {
        if self.is_open(0, a) && self.is_open(1, b) {
            (self.partners[0][a], self.partners[1][b]) = (Partner::Is(b), Partner::Is(a));
        }
    }

    fn is_open(&self, side: usize, index: usize) -> bool {
        self.partners[side][index] == Partner::Open
    }

    fn partner_of(&self, a: usize) -> Option<usize> {
        if let Partner::Is(b) = self.partners[0][a] { Some(b) } else { None }
    }

    pub fn complete(&mut self) {
        let role = |item: &Item| item.kind.is_helper().then_some(item.kind);
        let (sides, is_kept) = (self.sides, self.is_kept.clone());
        self.join_unique(false, |side, it| Some((sides[side][it].stem.as_ref()?, group_stem(sides[side], it))));
        self.join_unique(false, |side, it| sides[side][it].stem.as_ref());
        self.join_unique(true, |side, it| sides[side][it].words.as_ref());
        self.join_unique(true, |side, it| sides[side][it].image());
        self.join_unique(true, |side, it| Some((sides[side][it].shape, role(&sides[side][it]))).filter(|it| it.0 != 0));
        // Two buttons that swap colours have not swapped places.
        self.join_unique(true, |side, it| {
            let Item { kind, place, paints, .. } = &sides[side][it];
            let size = [place.size.width, place.size.height].map(|length| length.round() as i64);
            (*kind == Kind::Box && !is_kept[side][it]).then_some((size, *paints))
        });
        let mut by_depth: Vec<Vec<usize>> = Vec::new();
        for index in 0..self.sides[0].len() {
            let depth = ancestors(self.sides[0], index).count();
            by_depth.resize(by_depth.len().max(depth + 1), Vec::new());
            by_depth[depth].push(index);
        }
        for limit in LIMITS {
            let evidence = self.evidence();
            for level in &by_depth {
                self.join_cheapest(level, &evidence, limit);
            }
        }
    }

    /// Pairs the items whose key, by side and index, no other item of either frame has.
    fn join_unique<K: Eq + Hash>(&mut self, minds_names: bool, key: impl Fn(usize, usize) -> Option<K>) {
        let mut found: HashMap<K, [Vec<usize>; 2]> = HashMap::new();
        for (side, items) in self.sides.into_iter().enumerate() {
            for index in 0..items.len() {
                if let Some(key) = key(side, index) {
                    found.entry(key).or_default()[side].push(index);
                }
            }
        }
        for [first, second] in found.into_values() {
            if let ([a], [b]) = (&first[..], &second[..])
                && (!minds_names || self.names_agree(*a, *b))
            {
                self.join(*a, *b);
            }
        }
    }

    /// A name that several layers have means something only within its group.
    fn names_agree(&self, a: usize, b: usize) -> bool {
        let [first, second] = self.sides;
        let agree = |a: Option<&Arc<str>>, b: Option<&Arc<str>>| a.is_none() || b.is_none() || a == b;
        let are_both_named = first[a].stem.is_some() && second[b].stem.is_some();
        agree(known_as(first, a), known_as(second, b))
            && (!are_both_named || agree(group_stem(first, a), group_stem(second, b)))
    }

    fn evidence(&self) -> Evidence {
        let mut evidence = Evidence::default();
        let holders = |item: &Item| [item.parent, item.clips.last().copied()];
        for (a, item) in self.sides[0].iter().enumerate() {
            let Some(b) = self.partner_of(a) else { continue };
            for pair in holders(item).into_iter().zip(holders(&self.sides[1][b])) {
                for (side, holder) in [pair.0, pair.1].into_iter().enumerate() {
                    if let Some(holder) = holder {
                        *evidence.held[side].entry(holder).or_default() += 1;
                    }
                }
                if let (Some(first), Some(second)) = pair {
                    *evidence.shared.entry(first).or_default().entry(second).or_default() += 1;
                }
            }
        }
        evidence
    }

    fn shift_of(&self, a: usize) -> Option<Vec2> {
        Some(self.sides[1][self.partner_of(a)?].place.origin - self.sides[0][a].place.origin)
    }

    fn join_cheapest(&mut self, level: &[usize], evidence: &Evidence, limit: f64) {
        if !level.iter().any(|a| self.is_open(0, *a)) {
            return;
        }
        let open: Vec<usize> = (0..self.sides[1].len()).filter(|b| self.is_open(1, *b)).collect();
        let paired: Vec<usize> = (0..self.sides[0].len()).filter(|a| self.partner_of(*a).is_some()).collect();
        let mut offers = Vec::new();
        for &a in level.iter().filter(|a| self.is_open(0, **a)) {
            let next = paired.partition_point(|other| *other < a);
            let neighbours = [next.checked_sub(1), Some(next)].map(|place| paired.get(place?).copied());
            // It has most likely moved as its parent has, or as what is drawn just before or after it.
            let movers = neighbours.into_iter().chain([self.sides[0][a].parent]).flatten();
            let shifts: Vec<Vec2> = movers.clone().filter_map(|mover| self.shift_of(mover)).collect();
            let expected = movers.filter_map(|mover| Some((self.partner_of(mover)? + a).saturating_sub(mover)));

            let mut candidates: Vec<usize> = evidence.shared.get(&a).into_iter().flatten().map(|(b, _)| *b).collect();
            for index in expected.chain([a]) {
                let middle = open.partition_point(|b| *b < index);
                candidates.extend(&open[middle.saturating_sub(WINDOW)..(middle + WINDOW).min(open.len())]);
            }
            candidates.sort_unstable();
            candidates.dedup();
            for b in candidates {
                if let Some(cost) = self.cost(a, b, &shifts, evidence).filter(|cost| *cost < limit) {
                    offers.push((cost, a, b));
                }
            }
        }
        offers.sort_by(|x, y| x.0.total_cmp(&y.0));
        for (_, a, b) in offers {
            self.join(a, b);
        }
    }

    /// `None` if they cannot be a pair.
    fn cost(&self, a: usize, b: usize, shifts: &[Vec2], evidence: &Evidence) -> Option<f64> {
        let (first, second) = (&self.sides[0][a], &self.sides[1][b]);
        let is_same_name = first.stem.is_some() && first.stem == second.stem;
        let is_same_shape = first.shape == second.shape;
        let content = match (first.kind, second.kind) {
            (a, b) if a == b => OTHER_SHAPE * f64::from(!is_same_shape),
            (Kind::Clip | Kind::Shadow, _) | (_, Kind::Clip | Kind::Shadow) => return None,
            (Kind::Group, _) | (_, Kind::Group) if !is_same_name => return None,
            (Kind::Box, _) | (_, Kind::Box) => BOX_AND_SHAPE,
            _ => OTHER_SHAPE + OTHER_KIND,
        };
        if !self.names_agree(a, b) {
            return None;
        }

        let [one, other] = [first.place.rect(), second.place.rect()];
        let stretch = |a: f64, b: f64| ((a + 2.0) / (b + 2.0)).ln().abs();
        let (wider, taller) = (stretch(one.width(), other.width()), stretch(one.height(), other.height()));
        // One side that stays the same says more than the other's change does.
        let size = 0.5 * wider.min(taller) + 0.18 * wider.max(taller);

        let is_resized = size > 0.02;
        if is_resized && first.is_hidden != second.is_hidden && !is_same_name {
            return None;
        }
        let ousts = OUSTS_ANOTHER * f64::from(size > 0.1 && (self.is_kept[0][a] || self.is_kept[1][b]));

        let moved = shifts.iter().map(|shift| distance(one + *shift, other));
        let away = moved.fold(distance(one, other) + 0.5, f64::min);
        let extent = (one.area().sqrt() + other.area().sqrt()) / 2.0;
        let range = if !is_same_shape {
            1.5 * one.size().min_side().min(other.size().min_side()).max(8.0)
        } else if first.paints == second.paints && !is_resized {
            extent + 0.3 * self.diagonal
        } else {
            extent + 0.06 * self.diagonal
        };
        // Of several that line up, the nearest.
        let place = away / range + 0.05 * one.center().distance(other.center()) / self.diagonal;

        let is_at_home = first.parent.map(|parent| self.partner_of(parent)) == second.parent.map(Some);
        let shared = evidence.shared.get(&a).and_then(|shared| shared.get(&b)).copied().unwrap_or(0);
        let held = [evidence.held[0].get(&a), evidence.held[1].get(&b)].into_iter().flatten().min().unwrap_or(&1);
        let structure = OTHER_PARENT * f64::from(!is_at_home) - SAME_CONTENTS * shared as f64 / *held as f64;
        let paint = if first.kind == Kind::Clip { 0.0 } else { paint_cost(first, second) };
        Some(content + size + ousts + place + paint + structure - SAME_NAME * f64::from(is_same_name))
    }
}
