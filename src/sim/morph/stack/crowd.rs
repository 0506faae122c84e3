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
    let is_seen = ink(&other.link, scene) > SPECK * ink(&bent.link, scene);
    let is_open = bends(bent, &|unit| !unit.is_closed());
    (is_seen && is_open && (is_loose(other) || turns(other).is_some()))
        || (is_seen && bends(bent, &Unit::is_line) && other.travel == Travel::Draws)
        || (bends(bent, &is_long) && bends(other, &is_long))
}

/// Whether a large loop would scale through lines that stay in part.
fn scales_through(own: &Directed, other: &Directed, scene: Scene<'_>) -> bool {
    let is_loop = [0, 1].iter().any(|side| scene.units_at(*side, &own.link.indices[*side]).any(Unit::is_line));
    let is_large = ink(&own.link, scene) > MUCH * ink(&other.link, scene);
    own.travel == Travel::Scales && is_loop && is_large && matches!(other.link.relation, Relation::Stretches(_))
}

/// Whether two links have parts of one solid of the files.
fn share_a_solid(a: &Link, b: &Link, scene: Scene<'_>) -> bool {
    [0, 1].into_iter().any(|side| {
        let mut own = scene.units_at(side, &a.indices[side]);
        own.any(|unit| scene.units_at(side, &b.indices[side]).any(|other| other.source == unit.source))
    })
}

/// Whether it would turn without the rest of its solid, or swing through something that it touches at neither end.
fn swings_into(own: &Directed, links: &[Directed], scene: Scene<'_>) -> bool {
    let Some(turn) = turns(own) else { return false };
    if links.iter().any(|it| it.travel == Travel::Stays && share_a_solid(&own.link, &it.link, scene)) {
        return true;
    }
    let unmoved = links.iter().filter(|it| it.travel == Travel::Stays);
    let unmoved: Vec<&Unit> = unmoved.flat_map(|it| scene.units_at(0, &it.link.indices[0])).collect();
    let touches = |progress: f64| {
        let pose = Pose::of(turn).at(progress, 1.0 + (turn.scale - 1.0) * progress);
        let mut points = scene.units_at(0, &own.link.indices[0]).flat_map(|unit| &unit.cloud.samples);
        points.any(|point| unmoved.iter().any(|unit| unit.covers(pose * *point)))
    };
    !touches(0.0) && !touches(1.0) && [0.3, 0.5, 0.7].into_iter().any(touches)
}

/// The links that get in each other's way.
fn crowd(links: &[Directed], scene: Scene<'_>) -> Vec<usize> {
    let places: Vec<[Option<Rect>; 2]> = links.iter().map(|it| bounds(&it.link, scene)).collect();
    let mut crowd = Vec::new();
    for (index, own) in links.iter().enumerate() {
        let is_in_the_way = |(other, it): (usize, &Directed)| {
            other != index
                && are_in_one_place(places[index], places[other])
                && ((is_loose(own) && is_loose(it))
                    || tangles_with(own, it, scene)
                    || tangles_with(it, own, scene)
                    || scales_through(own, it, scene))
        };
        if is_slight(own, scene) {
            continue;
        }
        if own.is_swapped || swings_into(own, links, scene) || links.iter().enumerate().any(is_in_the_way) {
            crowd.push(index);
        }
    }
    crowd
}

/// Swaps the crowd, unless it is just one line that gives way to another beside something that moves.
pub fn swap(links: &mut [Directed], scene: Scene<'_>) {
    let crowd = crowd(links, scene);
    let is_spare_line = |it: &Directed| {
        let mut units = [0, 1].into_iter().flat_map(|side| scene.units_at(side, &it.link.indices[side]));
        matches!(it.link.relation, Relation::Spare) && units.all(Unit::is_line)
    };
    let has_anchor = links.iter().any(|it| it.travel == Travel::Moves);
    if has_anchor && crowd.len() <= MAX_DRAWN_TOGETHER && crowd.iter().all(|index| is_spare_line(&links[*index])) {
        return;
    }
    let places: Vec<[Option<Rect>; 2]> = crowd.iter().map(|index| bounds(&links[*index].link, scene)).collect();
    let is_among_them = |it: &Directed| places.iter().any(|place| are_in_one_place(*place, bounds(&it.link, scene)));
    let stays_in_part = |it: &Directed| matches!(it.link.relation, Relation::Stretches(_) | Relation::Overlap);
    let ink_of = |holds: &dyn Fn(&Directed) -> bool| {
        links.iter().filter(|it| holds(it)).map(|it| ink(&it.link, scene)).sum::<f64>()
    };
    let crowded: f64 = crowd.iter().map(|index| ink(&links[*index].link, scene)).sum();
    // A swap would tear loose the lesser bits of a figure that stays in part.
    if ink_of(&|it| stays_in_part(it) && is_among_them(it)) > crowded {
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
    for (index, it) in links.iter_mut().enumerate() {
        let changes_shape =
            matches!(it.link.relation, Relation::Similar(_)) || (stays_in_part(it) && is_among_them(it));
        let is_swept_along =
            !crowd.is_empty() && (changes_shape || (is_much && changes(it)) || (is_most && it.travel != Travel::Stays));
        it.is_swapped = crowd.contains(&index) || (is_swept_along && (is_most || !is_slight(it, scene)));
    }
    // A solid swaps whole or not at all.
    for index in 0..links.len() {
        let is_torn = links.iter().any(|it| it.is_swapped && share_a_solid(&it.link, &links[index].link, scene));
        links[index].is_swapped |= is_torn;
    }
}
