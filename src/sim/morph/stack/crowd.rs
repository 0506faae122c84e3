//! The parts of an icon that get in each other's way, and so swap.

use kurbo::Rect;

use super::link::{Directed, Link, Relation, Scene};
use super::travel::Travel;
use super::unit::Unit;

/// More lines than this, drawing off and on in one place, are a scribble.
const MAX_DRAWN_TOGETHER: usize = 2;
/// Beside a line that changes shape, what has less than this share of its ink is no more than a speck.
const SPECK: f64 = 0.12;
/// A crowd with this share of the ink that changes takes the rest with it.
const MUCH: f64 = 0.3;
/// A swap with this share of all the ink would leave the rest stranded.
const NEARLY_ALL: f64 = 0.78;

/// The room that the link takes in each shape that it is in.
fn bounds(link: &Link, scene: Scene<'_>) -> [Option<Rect>; 2] {
    let margin = 0.04 * scene.size;
    [0, 1].map(|side| Some(scene.bounds(side, &link.indices[side])?.inflate(margin, margin)))
}

fn are_in_one_place(a: [Option<Rect>; 2], b: [Option<Rect>; 2]) -> bool {
    let mut pairs = [a[0].zip(b[1]), a[1].zip(b[0])].into_iter().flatten();
    pairs.any(|(a, b)| a.intersect(b).area() > 0.25 * a.area().min(b.area()))
}

fn is_loose(it: &Directed) -> bool {
    it.is_swapped || matches!(it.link.relation, Relation::Spare)
}

/// Whether `other`, in the same place, would make a tangle with a part that changes its shape.
fn tangles_with(bent: &Directed, other: &Directed, scene: Scene<'_>) -> bool {
    let bends = |it: &Directed, holds: &dyn Fn(&Unit) -> bool| {
        matches!(it.link.relation, Relation::Similar(_)) && scene.units_at(0, &it.link.indices[0]).any(holds)
    };
    let is_long = |unit: &Unit| unit.is_line() && unit.length() > 0.8 * scene.size;
    let is_seen = scene.ink(&other.link) > SPECK * scene.ink(&bent.link);
    let is_open = bends(bent, &|unit| !unit.is_closed());
    (is_seen && is_open && (is_loose(other) || other.turns()))
        || (is_seen && bends(bent, &Unit::is_line) && other.travel == Travel::Draws)
        || (bends(bent, &is_long) && bends(other, &is_long))
}

/// Whether a large loop would scale through lines that stay in part.
fn scales_through(own: &Directed, other: &Directed, scene: Scene<'_>) -> bool {
    let is_loop = [0, 1].iter().any(|side| scene.units_at(*side, &own.link.indices[*side]).any(Unit::is_line));
    let is_large = scene.ink(&own.link) > MUCH * scene.ink(&other.link);
    own.travel == Travel::Scales && is_loop && is_large && matches!(other.link.relation, Relation::Stretches(_))
}

/// The links that get in each other's way.
fn crowd(links: &[Directed], scene: Scene<'_>) -> Vec<usize> {
    let places: Vec<[Option<Rect>; 2]> = links.iter().map(|it| bounds(&it.link, scene)).collect();
    // Several parts may change shape alike, but not while others come and go.
    let is_busy = links.iter().filter(|it| it.is_reshaped(scene)).count() > 1 && links.iter().any(is_loose);
    let mut crowd = Vec::new();
    for (index, own) in links.iter().enumerate() {
        let is_in_the_way = |(other, it): (usize, &Directed)| {
            let tangles =
                || tangles_with(own, it, scene) || tangles_with(it, own, scene) || scales_through(own, it, scene);
            other != index
                && are_in_one_place(places[index], places[other])
                && ((is_loose(own) && is_loose(it)) || tangles())
        };
        if !own.is_slight(scene)
            && (own.is_swapped || (is_busy && own.is_reshaped(scene)) || links.iter().enumerate().any(is_in_the_way))
        {
            crowd.push(index);
        }
    }
    crowd
}

/// Swaps the crowd, unless it is just one line that gives way to another beside something that moves.
pub fn swap(links: &mut [Directed], scene: Scene<'_>) {
    let crowd = crowd(links, scene);
    if crowd.is_empty() {
        return;
    }
    let is_spare_line = |it: &Directed| {
        let mut units = [0, 1].into_iter().flat_map(|side| scene.units_at(side, &it.link.indices[side]));
        matches!(it.link.relation, Relation::Spare) && units.all(Unit::is_line)
    };
    let has_anchor = links.iter().any(|it| it.travel == Travel::Moves);
    if has_anchor && crowd.len() <= MAX_DRAWN_TOGETHER && crowd.iter().all(|index| is_spare_line(&links[*index])) {
        return;
    }
    let is_joined_to_crowd = |it: &Directed| {
        let touches_it =
            |index: &usize| [0, 1].into_iter().any(|side| scene.touches([&links[*index].link, &it.link], side));
        matches!(it.link.relation, Relation::Stretches(_) | Relation::Overlap) && crowd.iter().any(touches_it)
    };
    let ink_of = |holds: &dyn Fn(&Directed) -> bool| {
        links.iter().filter(|it| holds(it)).map(|it| scene.ink(&it.link)).sum::<f64>()
    };
    let crowded: f64 = crowd.iter().map(|index| scene.ink(&links[*index].link)).sum();
    // A swap would tear loose the lesser bits of a figure that stays in part.
    if ink_of(&is_joined_to_crowd) > crowded {
        for index in crowd {
            let it = &mut links[index];
            if it.is_swapped || matches!(it.travel, Travel::Scales | Travel::Moves) {
                it.travel = Travel::Fades;
            }
            it.is_swapped = false;
        }
        return;
    }
    let changes = |it: &Directed| it.travel != Travel::Stays && !matches!(it.link.relation, Relation::Inlaid(_));
    let is_much = crowded > MUCH * ink_of(&changes);
    let is_swept_along = |it: &Directed| {
        let changes_shape = matches!(it.link.relation, Relation::Similar(_)) || is_joined_to_crowd(it);
        (changes_shape || (is_much && changes(it))) && !it.is_slight(scene)
    };
    let swept: Vec<usize> = (0..links.len()).filter(|index| is_swept_along(&links[*index])).collect();
    for index in crowd.iter().chain(&swept) {
        links[*index].is_swapped = true;
    }
    swap_what_is_stranded(links, scene);
}

pub fn swap_all_that_changes(links: &mut [Directed], scene: Scene<'_>) {
    for it in links.iter_mut() {
        it.is_swapped = !it.is_slight(scene);
    }
    swap_what_is_stranded(links, scene);
}

/// Adds to the swap what it would leave stranded: the rest of a solid, a line that is joined to it, and small things in its
/// midst that stay only by chance.
fn swap_what_is_stranded(links: &mut [Directed], scene: Scene<'_>) {
    let Some(swapped) = Link::of_swapped(links) else { return };
    let (around, ink) = (bounds(&swapped, scene), scene.ink(&swapped));
    let share = ink / links.iter().map(|it| scene.ink(&it.link)).sum::<f64>();
    for Directed { link, travel, is_swapped } in links {
        let is_amid = around.into_iter().zip(bounds(link, scene)).all(|(around, own)| {
            let around = around.map(|it| it.inflate(0.02 * scene.size, 0.02 * scene.size));
            around.zip(own).is_some_and(|(around, own)| around.contains_rect(own))
        });
        let is_joined = [0, 1].into_iter().all(|side| {
            let is_open = scene.units_at(side, &link.indices[side]).all(|unit| !unit.is_closed());
            is_open && scene.touches([link, &swapped], side)
        });
        *is_swapped |= share > if *travel == Travel::Stays { NEARLY_ALL } else { 0.5 }
            || (is_amid && scene.ink(link) < 0.5 * ink)
            || (is_joined && scene.ink(link) < 1.6 * ink)
            || [0, 1].into_iter().any(|side| scene.share_a_solid([&swapped, link], side));
    }
}
