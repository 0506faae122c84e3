//! The parts of an icon that get in each other's way, and so swap.

use kurbo::{Affine, Rect};

use super::cloud::{Cloud, Similarity};
use super::link::{Directed, Link, Relation, Scene};
use super::pose::Pose;
use super::travel::Travel;
use super::unit::Unit;

/// More lines than this, drawing off and on in one place, are a scribble.
const MAX_DRAWN_TOGETHER: usize = 2;
/// Beside a line that changes shape, what has less than this share of its ink is no more than a speck.
const SPECK: f64 = 0.12;
/// A crowd with this share of the ink that changes takes the rest with it.
const MUCH: f64 = 0.3;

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

/// Whether it changes so little that it as good as stays.
fn is_slight(it: &Directed, scene: Scene<'_>) -> bool {
    let is_paired = matches!(it.link.relation, Relation::Copy(_) | Relation::Similar(_));
    let coincides = |[a, b]: [Cloud; 2]| a.coincides(Affine::IDENTITY, &b, 0.05 * scene.size);
    is_paired && !it.is_swapped && coincides(scene.clouds(&it.link.indices))
}

fn turns(it: &Directed) -> Option<Similarity> {
    if let Relation::Copy(turn) = it.link.relation { (turn.radians.abs() > 0.3).then_some(turn) } else { None }
}

/// Whether `other`, in the same place, would make a tangle with a part that changes its shape.
fn tangles_with(bent: &Directed, other: &Directed, scene: Scene<'_>) -> bool {
    let bends = |it: &Directed, holds: &dyn Fn(&Unit) -> bool| {
        matches!(it.link.relation, Relation::Similar(_)) && scene.units_at(0, &it.link.indices[0]).any(holds)
    };
    let is_long = |unit: &Unit| unit.is_line() && unit.length() > 0.8 * scene.size;
    let is_seen = scene.ink(&other.link) > SPECK * scene.ink(&bent.link);
    let is_open = bends(bent, &|unit| !unit.is_closed());
    (is_seen && is_open && (is_loose(other) || turns(other).is_some()))
        || (is_seen && bends(bent, &Unit::is_line) && other.travel == Travel::Draws)
        || (bends(bent, &is_long) && bends(other, &is_long))
}

/// Whether a large loop would scale through lines that stay in part.
fn scales_through(own: &Directed, other: &Directed, scene: Scene<'_>) -> bool {
    let is_loop = [0, 1].iter().any(|side| scene.units_at(*side, &own.link.indices[*side]).any(Unit::is_line));
    let is_large = scene.ink(&own.link) > MUCH * scene.ink(&other.link);
    own.travel == Travel::Scales && is_loop && is_large && matches!(other.link.relation, Relation::Stretches(_))
}

/// Whether two links have parts of one solid of the files.
fn share_a_solid(a: &Link, b: &Link, scene: Scene<'_>) -> bool {
    [0, 1].into_iter().any(|side| {
        let mut own = scene.units_at(side, &a.indices[side]);
        own.any(|unit| scene.units_at(side, &b.indices[side]).any(|other| other.source == unit.source))
    })
}

/// Whether any of the first's outlines lies on the second's ink in the shape `side`, after `transform`.
fn touches([a, b]: [&Link; 2], side: usize, transform: Affine, scene: Scene<'_>) -> bool {
    let mut points = scene.units_at(side, &a.indices[side]).flat_map(|unit| &unit.cloud.samples);
    points.any(|point| scene.units_at(side, &b.indices[side]).any(|unit| unit.covers(transform * *point)))
}

fn touch_at_an_end(pair: [&Link; 2], scene: Scene<'_>) -> bool {
    [0, 1].into_iter().any(|side| touches(pair, side, Affine::IDENTITY, scene))
}

/// Where a part that keeps its shape is at a progress.
fn place_at(it: &Directed, progress: f64) -> Option<Affine> {
    match it.link.relation {
        Relation::Copy(turn) => Some(Pose::of(turn).at(progress, 1.0 + (turn.scale - 1.0) * progress)),
        _ => (it.travel == Travel::Stays).then_some(Affine::IDENTITY),
    }
}

/// Whether `own` would turn without the rest of its solid, or pass through something that it touches at neither end.
fn collides(own: &Directed, other: &Directed, scene: Scene<'_>) -> bool {
    let pair = [&own.link, &other.link];
    let meets = |progress: f64| {
        let places = place_at(own, progress).zip(place_at(other, progress));
        places.is_some_and(|(own, other)| touches(pair, 0, other.inverse() * own, scene))
    };
    let is_torn = turns(own).is_some() && other.travel == Travel::Stays && share_a_solid(&own.link, &other.link, scene);
    is_torn
        || (own.travel == Travel::Moves
            && (1..10).map(|step| f64::from(step) / 10.0).any(meets)
            && !touch_at_an_end(pair, scene))
}

/// The links that get in each other's way.
fn crowd(links: &[Directed], scene: Scene<'_>) -> Vec<usize> {
    let places: Vec<[Option<Rect>; 2]> = links.iter().map(|it| bounds(&it.link, scene)).collect();
    // Several parts may change shape alike, but not while others come and go.
    let is_reshaped = |it: &&Directed| matches!(it.link.relation, Relation::Similar(_)) && !is_slight(it, scene);
    let is_busy = links.iter().filter(is_reshaped).count() > 1 && links.iter().any(is_loose);
    let mut crowd = Vec::new();
    for (index, own) in links.iter().enumerate() {
        let is_in_the_way = |(other, it): (usize, &Directed)| {
            let tangles =
                || tangles_with(own, it, scene) || tangles_with(it, own, scene) || scales_through(own, it, scene);
            let is_crowded =
                are_in_one_place(places[index], places[other]) && ((is_loose(own) && is_loose(it)) || tangles());
            other != index && (is_crowded || collides(own, it, scene))
        };
        if !is_slight(own, scene)
            && (own.is_swapped || (is_busy && is_reshaped(&own)) || links.iter().enumerate().any(is_in_the_way))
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
        let touches_it = |index: &usize| touch_at_an_end([&links[*index].link, &it.link], scene);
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
    let (is_much, is_most) = (crowded > MUCH * ink_of(&changes), crowded > 0.5 * ink_of(&|_| true));
    let is_swept_along = |it: &Directed| {
        let changes_shape = matches!(it.link.relation, Relation::Similar(_)) || is_joined_to_crowd(it);
        (is_most && it.travel != Travel::Stays)
            || ((changes_shape || (is_much && changes(it))) && !is_slight(it, scene))
    };
    let swept: Vec<usize> = (0..links.len()).filter(|index| is_swept_along(&links[*index])).collect();
    for index in crowd.iter().chain(&swept) {
        links[*index].is_swapped = true;
    }
    swap_what_is_amid(links, scene);
}

/// Adds to the swap the rest of any solid that is in it, and small things in its midst that stay only by chance.
fn swap_what_is_amid(links: &mut [Directed], scene: Scene<'_>) {
    let Some(swapped) = Link::of_swapped(links) else { return };
    let around = bounds(&swapped, scene);
    for it in links {
        let mut places = around.into_iter().zip(bounds(&it.link, scene));
        let is_amid = places.all(|(around, own)| {
            around
                .zip(own)
                .is_some_and(|(around, own)| around.inflate(0.02 * scene.size, 0.02 * scene.size).contains_rect(own))
        });
        let is_small = scene.ink(&it.link) < 0.5 * scene.ink(&swapped);
        it.is_swapped |= (is_amid && is_small) || share_a_solid(&swapped, &it.link, scene);
    }
}
