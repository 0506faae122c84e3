//! Choosing how each link travels, and which had better swap.

use kurbo::Rect;

use super::builder::PieceBuilder;
use super::cloud::Similarity;
use super::link::{Link, Relation, Scene, UnitIndices};
use super::plan;
use super::travel::{MorphStyle, Travel};

/// With more links than this, spare solids fade, as so many popping would be restless.
const MAX_SCALED: usize = 50;
/// More lines than this, drawing off and on in one place, are a scribble.
const MAX_DRAWN_TOGETHER: usize = 4;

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
        // Half drawn, a loop is a hook.
        Some((line, pen)) if line.length > pen.width / 2.0 && !line.is_closed => Travel::Draws,
        Some(_) if link_count <= MAX_SCALED => Travel::Scales,
        _ if unit.cloud.radius < 0.3 * scene.size && link_count <= MAX_SCALED => Travel::Scales,
        _ => Travel::Fades,
    }
}

fn directed(link: Link, builder: &PieceBuilder<'_>, link_count: usize, style: MorphStyle) -> Directed {
    let is_one_for_one = link.indices.iter().all(|indices| indices.len() == 1);
    let looks_good = || style == MorphStyle::Morph || builder.looks_good(&link);
    let travel = match &link.relation {
        Relation::Copy(Similarity::NONE) | Relation::Stretches(_) => Travel::Stays,
        Relation::Inlaid(subpaths) if style == MorphStyle::Morph || plan::stays_inside(subpaths) => Travel::Morphs,
        Relation::Overlap if is_one_for_one && builder.looks_good(&link) => Travel::Morphs,
        Relation::Overlap | Relation::Inlaid(_) => Travel::Stays,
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

/// What the link covers in each shape that it is in.
fn bounds(link: &Link, scene: Scene<'_>) -> [Option<Rect>; 2] {
    [0, 1].map(|side| scene.bounds(side, &link.indices[side]))
}

fn ink(link: &Link, scene: Scene<'_>) -> f64 {
    [0, 1].into_iter().flat_map(|side| scene.units_at(side, &link.indices[side])).map(|unit| unit.ink()).sum()
}

/// Swaps what leaves for what arrives in its place, unless they are a few lines. If that is most of what changes, the
/// rest goes with it.
fn swap_crowds(links: &mut [Directed], scene: Scene<'_>) {
    let is_loose = |it: &Directed| it.is_swapped || matches!(it.link.relation, Relation::Spare);
    let loose: Vec<[Option<Rect>; 2]> =
        links.iter().filter(|it| is_loose(it)).map(|it| bounds(&it.link, scene)).collect();
    let is_in_the_way = |it: &Directed| {
        let own = bounds(&it.link, scene);
        let mut pairs = loose.iter().flat_map(|other| [own[0].zip(other[1]), own[1].zip(other[0])]).flatten();
        it.is_swapped || (is_loose(it) && pairs.any(|(a, b)| a.intersect(b).area() > 0.25 * a.area().min(b.area())))
    };
    let crowd: Vec<usize> = (0..links.len()).filter(|index| is_in_the_way(&links[*index])).collect();
    let is_drawn = |index: &usize| links[*index].travel == Travel::Draws;
    if crowd.len() <= MAX_DRAWN_TOGETHER && crowd.iter().all(is_drawn) {
        return;
    }
    let crowded: f64 = crowd.iter().map(|index| ink(&links[*index].link, scene)).sum();
    let changes = |it: &Directed| it.travel != Travel::Stays && !matches!(it.link.relation, Relation::Inlaid(_));
    let changing: f64 = links.iter().filter(|it| changes(it)).map(|it| ink(&it.link, scene)).sum();
    for (index, it) in links.iter_mut().enumerate() {
        it.is_swapped = crowd.contains(&index) || (crowded > 0.5 * changing && changes(it));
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
