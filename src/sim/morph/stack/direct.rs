//! Choosing how each link travels, and which had better swap.

use super::builder::PieceBuilder;
use super::cloud::Similarity;
use super::link::{Directed, Link, Relation, Scene};
use super::travel::Travel;
use super::unit::Unit;
use super::{crowd, judge, plan, review};
use crate::geometry::contour::Contour;
use crate::sim::morph::style::MorphStyle;

/// With more links than this, spare solids fade, as so many popping would be restless.
const MAX_SCALED: usize = 50;

fn spare_travel(link: &Link, scene: Scene<'_>, link_count: usize) -> Travel {
    let side = usize::from(link.indices[0].is_empty());
    let unit = &scene.units[side][link.indices[side][0]];
    let is_bent = |line: &Contour| line.point_at(0.0).distance(line.point_at(1.0)) < 0.85 * line.length;
    match unit.single_line() {
        // Half drawn, a loop is a hook, and across other lines a tangle. A frame would be one as it scaled, too.
        Some((line, _)) if line.is_closed && !scene.meetings(side, line).is_empty() => {
            let size = unit.bounds().size() / scene.size;
            let is_frame = size.max_side() > 0.95 && size.min_side() > 0.7;
            if is_frame { Travel::Fades } else { Travel::Scales }
        }
        // A dot or a stubby corner is a speck when half drawn.
        Some((line, pen)) if line.length > pen.width * if is_bent(line) { 4.5 } else { 0.6 } => Travel::Draws,
        // The fill of a line would be an island in it.
        None if unit.single_solid().is_some_and(|it| scene.meetings(side, &it.outline) == [[0.0, 1.0]]) => {
            Travel::Fades
        }
        _ if unit.cloud.radius < 0.3 * scene.size && link_count <= MAX_SCALED => Travel::Scales,
        _ => Travel::Fades,
    }
}

fn directed(link: Link, builder: &PieceBuilder<'_>, link_count: usize, style: MorphStyle) -> Directed {
    // A thin solid's corners would warp as its points slid along it.
    let is_stout = |side: usize| {
        let [index] = link.indices[side][..] else { return false };
        let unit = &builder.scene.units[side][index];
        judge::is_stout(unit.ink(), unit.length())
    };
    let looks_good = || style == MorphStyle::Morph || builder.looks_good(&link);
    let travel = match &link.relation {
        _ if builder.makes_room(&link) => Travel::Stays,
        Relation::Inlaid(subpaths) if style == MorphStyle::Morph || plan::stays_inside(subpaths) => Travel::Morphs,
        Relation::Overlap if is_stout(0) && is_stout(1) && builder.looks_good(&link) => Travel::Morphs,
        Relation::Copy(Similarity::NONE)
        | Relation::Stretches(_)
        | Relation::Overlap
        | Relation::Inlaid(_)
        | Relation::Slashed => Travel::Stays,
        Relation::Copy(_) => Travel::Moves,
        Relation::Similar(_) | Relation::Swapped => Travel::Morphs,
        Relation::Spare if builder.grows_with_badge(&link) => Travel::Scales,
        Relation::Spare => spare_travel(&link, builder.scene, link_count),
    };
    let is_swapped = match &link.relation {
        Relation::Copy(Similarity::NONE) => false,
        _ if style == MorphStyle::Swap => true,
        Relation::Similar(_) => travel == Travel::Morphs && !looks_good(),
        _ => false,
    };
    Directed { link, travel, is_swapped }
}

pub fn direct(links: Vec<Link>, builder: &mut PieceBuilder<'_>, style: MorphStyle) -> Vec<Directed> {
    let count = links.len();
    let mut links: Vec<Directed> = links.into_iter().map(|link| directed(link, builder, count, style)).collect();
    // Layers that the designer named alike are meant to travel, whatever they pass through.
    let name_in =
        |it: &Directed, side: usize| builder.scene.units_at(side, &it.link.indices[side]).find_map(Unit::name);
    let named = links.iter().filter(|it| name_in(it, 0).is_some_and(|name| name_in(it, 1) == Some(name))).count();
    if builder.scene.is_icon && named < 2 && style == MorphStyle::Auto {
        crowd::swap(&mut links, builder.scene);
        if !review::holds_together(&links, builder) {
            crowd::swap_all_that_changes(&mut links, builder.scene);
        }
    }
    links
}
