//! How two sets of outlines are related. The simplest move wins: nothing turns where a shift or a resize explains it.

use kurbo::Affine;

use super::assign;
use super::cloud::{ALIKE, Cloud, Similarity};
use super::judge::is_stout;
use super::link::{Relation, Scene, UnitIndices};
use crate::geometry::contour::{Contour, signed_area};

/// The misfit within which a turn is still worth taking out.
const ROUGHLY_ALIKE: f64 = 0.34;
/// The elongation beyond which a shape bends the other way more calmly than it spins round: as the whole picture, and
/// as a part of one.
const SLIM: [f64; 2] = [0.75, 0.3];
/// A resize that changes proportions by more than this passes through another shape, as a bar would through a square.
const MAX_SQUASH: f64 = 9.0;
/// In radians, the least that is seen as a half turn.
pub const HALF_TURN: f64 = 2.6;
const MAX_SHIFTED: usize = 24;

/// From the first's bounds to the second's, and how many times that changes its proportions.
pub fn resize([a, b]: [&Cloud; 2]) -> (Affine, f64) {
    let [from, to] = [a, b].map(Cloud::bounds);
    let (across, down) = (to.width() / from.width(), to.height() / from.height());
    let resize = Affine::translate(to.origin().to_vec2())
        * Affine::scale_non_uniform(across, down)
        * Affine::translate(-from.origin().to_vec2());
    (resize, (across / down).max(down / across))
}

/// Whether the second is the first with its width and height changed apart.
pub fn is_resized(clouds @ [a, b]: [&Cloud; 2]) -> bool {
    let (resize, squash) = resize(clouds);
    (1.05..MAX_SQUASH).contains(&squash) && a.misfit(resize, b, 2.0 * ALIKE) < 2.0 * ALIKE
}

/// Whether the second is the first, resized through nothing across its short side.
fn is_bent_back([a, b]: [&Cloud; 2], is_part: bool) -> bool {
    let mirror = Similarity { radians: 2.0 * a.axis, is_mirrored: true, ..a.shift_to(b) };
    a.elongation > SLIM[usize::from(is_part)] && a.misfit(mirror.affine(), b, ROUGHLY_ALIKE / 2.0) < ROUGHLY_ALIKE / 2.0
}

/// Whether each of several outlines has a copy of its own in the other set, shifted or bent back.
fn is_each_shifted(contours: [&[&Contour]; 2], size: f64) -> bool {
    let count = contours[0].len();
    if count != contours[1].len() || !(2..=MAX_SHIFTED).contains(&count) {
        return false;
    }
    let clouds = contours.map(|all| all.iter().map(|contour| Cloud::of(&[contour], size)).collect::<Vec<_>>());
    // Lines that meet are one figure, as an arrow's are.
    for (index, line) in contours[0].iter().enumerate().filter(|(_, line)| !line.is_closed) {
        let ends = [0.0, 1.0].map(|share| line.point_at(share));
        let mut others = clouds[0].iter().enumerate().filter(|(other, _)| *other != index);
        if others.any(|(_, other)| ends.iter().any(|end| other.is_within(*end, 0.02 * size))) {
            return false;
        }
    }
    let cost = |[a, b]: [usize; 2]| {
        let (a, b) = (&clouds[0][a], &clouds[1][b]);
        if a.misfit(a.shift_to(b).affine(), b, ALIKE) < ALIKE || is_bent_back([a, b], true) { -1.0 } else { 0.0 }
    };
    assign::cheapest(&[(0..count).collect(), (0..count).collect()], cost).len() == count
}

/// `clouds` are those of `contours`, in a drawing of this `size`. With `is_part`, the drawing has more in it.
pub fn between(contours: [&[&Contour]; 2], clouds @ [a, b]: [&Cloud; 2], size: f64, is_part: bool) -> Relation {
    let unturned = Relation::Similar(a.shift_to(b));
    if !a.resembles(b) {
        return unturned;
    }
    let (turn, misfit) = a.best_fit(b, false);
    let is_half_turn = turn.radians.abs() > HALF_TURN;
    let limit = if is_half_turn { ROUGHLY_ALIKE / 2.0 } else { ROUGHLY_ALIKE };
    let is_much_better = || misfit < limit && misfit < 0.5 * a.misfit(a.shift_to(b).affine(), b, f64::MAX);
    // A stout solid would be a lump halfway through a bend.
    let is_solid = |it: &&Contour| it.is_closed && is_stout(signed_area(&it.polygon()).abs() / 2.0, it.length);
    let bends = || is_half_turn && !contours[0].iter().all(is_solid) && is_bent_back(clouds, is_part);
    let is_needless = || is_resized(clouds) || bends() || is_each_shifted(contours, size);
    if turn.radians != 0.0 && is_needless() {
        unturned
    } else if misfit < ALIKE && !a.differs_in_detail(turn.affine(), b, 1.5 * ALIKE * a.radius.max(b.radius)) {
        Relation::Copy(turn.about_fixed_point(a.radius))
    } else if turn.radians != 0.0 && is_much_better() {
        Relation::Similar(turn)
    } else {
        unturned
    }
}

/// The same for units, whose `clouds` these are.
pub fn of_units(scene: Scene<'_>, indices: &UnitIndices, clouds: [&Cloud; 2], is_part: bool) -> Relation {
    between([&scene.contours(0, &indices[0]), &scene.contours(1, &indices[1])], clouds, scene.size, is_part)
}
