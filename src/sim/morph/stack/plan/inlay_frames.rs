//! Measuring the frames of an inlay, between its ends and beyond them. Its outline is the first of its subpaths.

use kurbo::{BezPath, Point};

use crate::geometry::contour::{Contour, signed_area, to_segment};
use crate::geometry::scanline;
use crate::sim::morph::stack::judge::bulges;
use crate::sim::morph::stack::pose::Pose;
use crate::sim::morph::stack::subpath::{Drift, Subpath};

/// Holes with no more than this share of the outline's area may close for others to open.
const SMALL_MARKS: f64 = 0.28;
/// How thin the wall around the marks may grow, as a share of its thinnest at the ends.
const MIN_WALL: f64 = 0.5;
/// A hole with more than this share of the outline's area is the inside of a ring.
const RING: f64 = 0.4;
/// When a mark starts to open, if others have to close first.
pub const LATE_START: f64 = 0.5;
/// How far beyond an end a mark may go on, if it has the room.
const REACHES: [f64; 5] = [0.6, 0.4, 0.25, 0.15, 0.08];

pub fn polygon_at(subpath: &Subpath, progress: f64) -> Vec<Point> {
    let mut path = BezPath::new();
    subpath.append_to(&mut path, progress);
    Contour::all_in(&path, false).iter().flat_map(|contour| contour.samples(48)).collect()
}

/// Whether all the marks keep within the outline and leave it a wall.
pub fn stays_inside(subpaths: &[Subpath]) -> bool {
    let thinnest_wall = |progress: f64| {
        let outline = [polygon_at(&subpaths[0], progress)];
        let marks = subpaths[1..].iter().map(|subpath| polygon_at(subpath, progress));
        let mut thinnest = f64::MAX;
        for point in marks.filter(|polygon| signed_area(polygon).abs() > 1e-9).flatten() {
            let squares = outline[0].array_windows().map(|edge| to_segment(point, *edge).0);
            let wall = if scanline::contains(&outline, point) { squares.fold(f64::MAX, f64::min).sqrt() } else { 0.0 };
            thinnest = thinnest.min(wall);
        }
        thinnest
    };
    let needed = MIN_WALL * thinnest_wall(0.0).min(thinnest_wall(1.0));
    [0.2, 0.35, 0.5, 0.65, 0.8].into_iter().all(|progress| thinnest_wall(progress) > needed)
}

/// Whether two marks that are apart at both ends would run into each other.
pub fn collide(pairs: &[([usize; 2], Subpath)]) -> bool {
    let frames = |subpath: &Subpath| [0.0, 0.25, 0.5, 0.75, 1.0].map(|at| [polygon_at(subpath, at)]);
    let marks: Vec<_> = pairs.iter().map(|(_, subpath)| frames(subpath)).collect();
    for (index, own) in marks.iter().enumerate() {
        for other in &marks[..index] {
            let enters = |a: &[Vec<Point>; 1], b| a[0].iter().any(|point| scanline::contains(b, *point));
            let meet = |at: usize| enters(&own[at], &other[at]) || enters(&other[at], &own[at]);
            if !meet(0) && !meet(4) && (1..4).any(meet) {
                return true;
            }
        }
    }
    false
}

/// Whether it has far more ink on the way than at either end, as when a hole closes only for another to open.
pub fn flashes(subpaths: &[Subpath]) -> bool {
    let frames =
        [0.0, LATE_START, 1.0].map(|at| subpaths.iter().map(|subpath| polygon_at(subpath, at)).collect::<Vec<_>>());
    let [from, middle, to] = frames.each_ref().map(|frame| scanline::area(frame, 64, |winding| winding % 2 != 0));
    let has_small_marks = from.min(to) > (1.0 - SMALL_MARKS) * signed_area(&frames[1][0]).abs();
    if has_small_marks { middle > 1.4 * from.max(to) } else { middle > 1.12 * from.max(to) || bulges(&frames) }
}

/// Lets each mark go on beyond the end `side` until it has used half the room that it has. If the outline travels, they
/// all go with that instead, and if nothing would go on, the whole pops.
pub fn hold(subpaths: &mut [Subpath], side: usize, size: f64) {
    let outline = Drift::of([&subpaths[0].part], side);
    let travels = outline.shift.length() > 0.1 * size || outline.growth.abs() > 0.2;
    for subpath in subpaths.iter_mut() {
        subpath.held = [0, 1].map(|end| subpath.held[end].or(Some(Drift::default())));
        subpath.held[side] = Some(if travels { outline } else { Drift { limit: Some(0.0), ..Drift::default() } });
    }
    let ends: Vec<Vec<Point>> = subpaths.iter().map(|subpath| polygon_at(subpath, side as f64)).collect();
    let shown: Vec<usize> = (0..ends.len()).filter(|index| signed_area(&ends[*index]).abs() > 1e-9).collect();
    for &index in shown.iter().skip(1).filter(|_| !travels) {
        let others = || shown.iter().filter(|other| **other != index).map(|other| &ends[*other]);
        let room = |polygon: &[Point]| {
            let gaps = others().flatten().flat_map(|other| polygon.iter().map(|own| (*own - *other).hypot2()));
            gaps.fold(f64::MAX, f64::min).sqrt()
        };
        let (needed, mut trial) = (0.55 * room(&ends[index]), subpaths[index].clone());
        let drift = if trial.turn == Pose::default() { Drift::of([&trial.part], side) } else { Drift::default() };
        // A ring's inner edge would only make it thin.
        if signed_area(&ends[index]).abs() > RING * signed_area(&ends[0]).abs() {
            continue;
        }
        for reach in REACHES.into_iter().rev() {
            trial.held[side] = Some(Drift { limit: Some(reach), ..drift });
            if room(&polygon_at(&trial, if side == 0 { -reach } else { 1.0 + reach })) < needed {
                break;
            }
            subpaths[index].held[side] = trial.held[side];
        }
    }
    let is_at_rest =
        |it: &Subpath| it.turn == Pose::default() && it.held[side].is_none_or(|drift| drift.is_slight(size));
    if subpaths.iter().all(is_at_rest) {
        let pop = outline.or_pop(subpaths.iter().map(|subpath| &subpath.part), size);
        for subpath in subpaths {
            subpath.held[side] = Some(pop);
        }
    }
}
