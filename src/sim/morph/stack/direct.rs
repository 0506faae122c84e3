//! Choosing how each link travels, and which had better swap.

use kurbo::Rect;

use super::builder::PieceBuilder;
use super::cloud::Similarity;
use super::link::{Link, Relation, Scene, UnitIndices};
use super::plan;
use super::travel::{MorphStyle, Travel};
use super::unit::Unit;

/// With more links than this, spare solids fade, as so many popping would be restless.
const MAX_SCALED: usize = 50;
/// More lines than this, drawing off and on in one place, are a scribble.
const MAX_DRAWN_TOGETHER: usize = 2;

/// A link, and how it travels unless it is swapped or the designer chooses otherwise.
pub struct Directed {
    pub link: Link,
    pub travel: Travel,
    pub is_swapped: bool,
}

fn spare_travel(link: &Link, scene: Scene<'_>, link_count: usize) -> Travel {
    let side = usize::from(link.indices[0].is_empty());
    let unit = &scene.units[side][link.indices[side][0]];
    match unit.single_line() {
        // Half drawn, a loop is a hook, and across other lines a tangle.
        Some((line, _)) if line.is_closed && !scene.meetings(side, line).is_empty() => Travel::Scales,
        Some((line, pen)) if line.length > pen.width / 2.0 => Travel::Draws,
        _ if unit.cloud.radius < 0.3 * scene.size && link_count <= MAX_SCALED => Travel::Scales,
        _ => Travel::Fades,
    }
}

fn directed(link: Link, builder: &PieceBuilder<'_>, link_count: usize, style: MorphStyle) -> Directed {
    let is_one_for_one = link.indices.iter().all(|indices| indices.len() == 1);
    let looks_good = || style == MorphStyle::Morph || builder.looks_good(&link);
    let travel = match &link.relation {
        Relation::Inlaid(subpaths) if style == MorphStyle::Morph || plan::stays_inside(subpaths) => Travel::Morphs,
        Relation::Overlap if is_one_for_one && builder.looks_good(&link) => Travel::Morphs,
        Relation::Copy(Similarity::NONE) | Relation::Stretches(_) | Relation::Overlap | Relation::Inlaid(_) => {
            Travel::Stays
        }
        Relation::Copy(_) => Travel::Moves,
        Relation::Similar(_) | Relation::Swapped => Travel::Morphs,
        Relation::Spare => spare_travel(&link, builder.scene, link_count),
    };
    let is_swapped = match &link.relation {
        Relation::Copy(Similarity::NONE) => false,
        _ if style == MorphStyle::Swap => true,
        Relation::Similar(_) => !looks_good(),
        _ => false,
    };
    Directed { link, travel, is_swapped }
}

/// The room that the link takes in each shape that it is in.
fn bounds(link: &Link, scene: Scene<'_>) -> [Option<Rect>; 2] {
    let margin = 0.04 * scene.size;
    [0, 1].map(|side| Some(scene.bounds(side, &link.indices[side])?.inflate(margin, margin)))
}

fn ink(link: &Link, scene: Scene<'_>) -> f64 {
    [0, 1].into_iter().flat_map(|side| scene.units_at(side, &link.indices[side])).map(Unit::ink).sum()
}

fn are_in_one_place(a: [Option<Rect>; 2], b: [Option<Rect>; 2]) -> bool {
    let mut pairs = [a[0].zip(b[1]), a[1].zip(b[0])].into_iter().flatten();
    pairs.any(|(a, b)| a.intersect(b).area() > 0.25 * a.area().min(b.area()))
}

fn is_loose(it: &Directed) -> bool {
    it.is_swapped || matches!(it.link.relation, Relation::Spare)
}

/// Whether `other`, in the same place, would make a tangle with a line that changes its shape.
fn tangles_with(bent: &Directed, other: &Directed, scene: Scene<'_>) -> bool {
    let bends = |it: &Directed, holds: &dyn Fn(&Unit) -> bool| {
        matches!(it.link.relation, Relation::Similar(_)) && scene.units_at(0, &it.link.indices[0]).any(holds)
    };
    let is_long = |unit: &Unit| unit.is_line() && unit.length() > scene.size;
    let is_as_large = ink(&other.link, scene) > 0.2 * ink(&bent.link, scene);
    (is_loose(other) && is_as_large && bends(bent, &|unit| !unit.is_closed()))
        || (bends(bent, &is_long) && bends(other, &is_long))
}

/// The links that get in each other's way.
fn crowd(links: &[Directed], scene: Scene<'_>) -> Vec<usize> {
    let places: Vec<[Option<Rect>; 2]> = links.iter().map(|it| bounds(&it.link, scene)).collect();
    let mut crowd = Vec::new();
    for (index, own) in links.iter().enumerate() {
        let is_in_the_way = |(other, it): (usize, &Directed)| {
            other != index
                && are_in_one_place(places[index], places[other])
                && ((is_loose(own) && is_loose(it)) || tangles_with(own, it, scene) || tangles_with(it, own, scene))
        };
        if own.is_swapped || links.iter().enumerate().any(is_in_the_way) {
            crowd.push(index);
        }
    }
    crowd
}

/// Swaps a crowd, unless it is just one line that gives way to another. If it is much of what changes, the rest goes
/// with it.
fn swap_crowds(links: &mut [Directed], scene: Scene<'_>) {
    let crowd = crowd(links, scene);
    let is_spare_line = |it: &Directed| {
        let mut units = [0, 1].into_iter().flat_map(|side| scene.units_at(side, &it.link.indices[side]));
        matches!(it.link.relation, Relation::Spare) && units.all(Unit::is_line)
    };
    let has_anchor = links.iter().any(|it| matches!(it.travel, Travel::Stays | Travel::Moves));
    if has_anchor && crowd.len() <= MAX_DRAWN_TOGETHER && crowd.iter().all(|index| is_spare_line(&links[*index])) {
        return;
    }
    // A swap would tear loose the bits of a figure that stays in part.
    let stays_in_part = |it: &&Directed| matches!(it.link.relation, Relation::Stretches(_) | Relation::Overlap);
    let figures: Vec<[Option<Rect>; 2]> =
        links.iter().filter(stays_in_part).map(|it| bounds(&it.link, scene)).collect();
    let is_on_figure = |it: &Directed| figures.iter().any(|figure| are_in_one_place(*figure, bounds(&it.link, scene)));
    if crowd.iter().any(|index| is_on_figure(&links[*index])) {
        for index in crowd {
            let it = &mut links[index];
            it.travel = if it.travel == Travel::Draws { it.travel } else { Travel::Fades };
            it.is_swapped = false;
        }
        return;
    }
    let crowded: f64 = crowd.iter().map(|index| ink(&links[*index].link, scene)).sum();
    let changes = |it: &Directed| it.travel != Travel::Stays && !matches!(it.link.relation, Relation::Inlaid(_));
    let changing: f64 = links.iter().filter(|it| changes(it)).map(|it| ink(&it.link, scene)).sum();
    for (index, it) in links.iter_mut().enumerate() {
        it.is_swapped = crowd.contains(&index) || (crowded > 0.3 * changing && changes(it));
    }
}

pub fn direct(links: Vec<Link>, builder: &PieceBuilder<'_>, style: MorphStyle) -> Vec<Directed> {
    let count = links.len();
    let mut links: Vec<Directed> = links.into_iter().map(|link| directed(link, builder, count, style)).collect();
    if builder.scene.is_icon && style == MorphStyle::Auto {
        swap_crowds(&mut links, builder.scene);
    }
    links
}

/// The swapped links as one.
pub fn together(links: &[Directed]) -> Option<Link> {
    let mut indices = UnitIndices::default();
    for it in links.iter().filter(|it| it.is_swapped) {
        for (all, own) in indices.iter_mut().zip(&it.link.indices) {
            all.extend(own);
        }
    }
    for indices in &mut indices {
        indices.sort_unstable();
    }
    links.iter().any(|it| it.is_swapped).then_some(Link { indices, relation: Relation::Swapped })
}
