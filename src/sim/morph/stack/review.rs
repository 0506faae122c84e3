//! Judging an icon's morph as a whole, from its frames as they are drawn: parts that look good alone may not together.

use kurbo::{Point, Rect};

use super::builder::PieceBuilder;
use super::cloud::Cloud;
use super::link::{Directed, Relation, Scene};
use super::piece::Piece;
use super::silhouette::Silhouette;
use super::travel::Travel;
use super::unit::Unit;
use crate::geometry::contour::Contour;
use crate::picture::Ink;

const PROGRESSES: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
/// The share of a spare part that a travelling solid may cover halfway, and a dissolve, beyond what it does at rest.
const MAX_RUN_OVER: f64 = 0.2;
const MAX_DISSOLVED_OVER: f64 = 0.5;
/// The spare ink that there may be, as a share of that of lines that turn, and of a figure that all changes shape.
const MAX_SPARE_IN_TURN: f64 = 0.36;
const MAX_SPARE_IN_BLEND: f64 = 0.5;
/// A dissolve is a muddle if the shapes have more than these shares of the lighter one's ink to themselves.
const MAX_EXCHANGED: [f64; 2] = [0.06, 0.16];

struct Unswapped<'a> {
    scene: Scene<'a>,
    /// All that has a partner.
    figure: Vec<&'a Directed>,
    spares: Vec<&'a Directed>,
}

fn is_inlay(it: &Directed) -> bool {
    matches!(it.link.relation, Relation::Inlaid(_)) && it.travel == Travel::Morphs
}

impl Unswapped<'_> {
    /// The figure's units that go somewhere, in the first shape.
    fn travellers(&self) -> Vec<&Unit> {
        let links = self.figure.iter().filter(|it| it.travel != Travel::Stays && !it.is_slight(self.scene));
        links.flat_map(|it| self.scene.units_at(0, &it.link.indices[0])).collect()
    }

    /// Whether too much comes and goes for what the figure does meanwhile.
    fn is_busy(&self) -> bool {
        let ink = |links: &[&Directed]| links.iter().map(|it| self.scene.ink(&it.link)).sum::<f64>();
        let turning: Vec<&Directed> = self.figure.iter().copied().filter(|it| it.turns()).collect();
        let has_spare = |side: usize| self.spares.iter().any(|it| !it.link.indices[side].is_empty());
        let (travellers, spare_ink) = (self.travellers(), ink(&self.spares));
        let has_solid = travellers.iter().any(|unit| !unit.is_line());
        if has_spare(0) && has_spare(1) && (travellers.len() > 1 || has_solid || !turning.is_empty()) {
            true
        } else if !turning.is_empty() {
            spare_ink > if has_solid { 0.0 } else { MAX_SPARE_IN_TURN * ink(&turning) }
        } else {
            self.figure.iter().all(|it| it.is_reshaped(self.scene))
                && spare_ink > MAX_SPARE_IN_BLEND * ink(&self.figure)
        }
    }

    /// Whether a part turns without the rest of its solid.
    fn has_part_turning_alone(&self) -> bool {
        let is_joined = |a: &Directed, b: &Directed| {
            [0, 1].into_iter().all(|side| self.scene.share_a_solid([&a.link, &b.link], side))
        };
        let mut turning = self.figure.iter().filter(|it| it.turns());
        turning.any(|own| self.figure.iter().any(|other| !other.turns() && is_joined(own, other)))
    }

    /// Whether the figure runs over a part that is still leaving, or already arriving.
    fn hides_a_spare(&self, frames: &[Silhouette; 5], max_hidden: f64) -> bool {
        let is_hidden = |spare: &&Directed| {
            let side = usize::from(spare.link.indices[0].is_empty());
            let samples = self.scene.cloud(side, &spare.link.indices[side]).samples;
            let [at_end, halfway] = [&frames[4 * side], &frames[2]]
                .map(|frame| samples.iter().filter(|point| frame.covers(**point)).count() as f64);
            halfway - at_end > max_hidden * samples.len() as f64
        };
        self.spares.iter().any(is_hidden)
    }
}

/// Whether any frame between the ends has more of something than both have, or fewer.
fn count_leaves_range(frames: &[Silhouette; 5], count: fn(&Silhouette) -> usize) -> bool {
    let [from, between @ .., to] = frames.each_ref().map(count);
    between.iter().any(|count| !(from.min(to)..=from.max(to)).contains(count))
}

/// Whether each has much ink that the other lacks, as when marks turn from ink to holes.
fn exchange_much([from, to]: &[Silhouette; 2]) -> bool {
    let mut own = [from.ink_beyond(to), to.ink_beyond(from)];
    own.sort_unstable();
    own.iter().zip(MAX_EXCHANGED).all(|(own, share)| *own as f64 > share * from.ink().min(to.ink()) as f64)
}

/// A line at one progress.
struct Line {
    ends: Vec<Point>,
    cloud: Cloud,
    width: f64,
}

impl Line {
    fn of(piece: &Piece, progress: f64, size: f64) -> Option<Self> {
        let mark = piece.mark_at(progress)?;
        let Ink::Stroke(pen) = &mark.ink else { return None };
        let contours = Contour::all_in(&mark.path, false);
        let open = contours.iter().filter(|contour| !contour.is_closed);
        let ends = open.flat_map(|contour| [contour.point_at(0.0), contour.point_at(1.0)]).collect();
        let contours: Vec<&Contour> = contours.iter().collect();
        (!contours.is_empty()).then(|| Self { ends, cloud: Cloud::of(&contours, size), width: pen.width })
    }

    fn ends_on(&self, other: &Self) -> bool {
        self.ends.iter().any(|end| other.cloud.is_within(*end, other.width))
    }
}

/// Whether a line that ends on another in both shapes lets go of it on the way, as a shaft might of its arrow's head.
fn comes_unjoined(pieces: &[Piece], size: f64) -> bool {
    let mut lines: Vec<[Line; 3]> = Vec::new();
    for piece in pieces {
        let [Some(from), Some(middle), Some(to)] = [0.0, 0.5, 1.0].map(|at| Line::of(piece, at, size)) else {
            continue;
        };
        let own = [from, middle, to];
        for other in &lines {
            if [0, 1, 2].map(|at| own[at].ends_on(&other[at]) || other[at].ends_on(&own[at])) == [true, false, true] {
                return true;
            }
        }
        lines.push(own);
    }
    false
}

/// Whether all that is not swapped holds together on its way.
pub fn holds_together(links: &[Directed], builder: &mut PieceBuilder<'_>) -> bool {
    let scene = builder.scene;
    let (spares, figure) =
        links.iter().filter(|it| !it.is_swapped).partition(|it| matches!(it.link.relation, Relation::Spare));
    let unswapped = Unswapped { scene, figure, spares };
    // An inlay was judged when it was linked, and a slash is meant to cut its figure up.
    let is_judged = |it: &&Directed| it.is_still() || (is_inlay(it) && unswapped.spares.is_empty());
    if unswapped.figure.iter().all(is_judged) || builder.has_slash() {
        return true;
    }
    if unswapped.is_busy() || unswapped.has_part_turning_alone() {
        return false;
    }
    let [figure, spares]: [Vec<Piece>; 2] = [&unswapped.figure, &unswapped.spares]
        .map(|links| links.iter().flat_map(|it| builder.pieces(&it.link, it.travel)).map(|it| it.piece).collect());
    let bounds = scene.units.iter().flatten().map(Unit::bounds).reduce(|a, b| a.union(b)).unwrap_or_default();
    // It has room for a corner that turns.
    let window = Rect::from_center_size(bounds.center(), (1.7 * scene.size, 1.7 * scene.size));
    let frames = PROGRESSES.map(|at| Silhouette::of(&figure, at, window));
    let dissolves = |it: &&Directed| {
        let may_dissolve = matches!(it.link.relation, Relation::Overlap | Relation::Inlaid(_));
        may_dissolve && it.travel == Travel::Stays && !builder.makes_room(&it.link)
    };
    let dissolves = unswapped.figure.iter().any(dissolves);
    // Lines are seen through each other.
    let hides = (unswapped.travellers().iter().any(|unit| !unit.is_line())
        && unswapped.hides_a_spare(&frames, MAX_RUN_OVER))
        || (dissolves && unswapped.hides_a_spare(&frames, MAX_DISSOLVED_OVER));
    let is_muddled =
        dissolves && exchange_much(&[0.0, 1.0].map(|at| Silhouette::of(figure.iter().chain(&spares), at, window)));
    let keeps_holes =
        unswapped.figure.iter().any(|it| is_inlay(it)) || !count_leaves_range(&frames, Silhouette::hole_count);
    keeps_holes
        && !is_muddled
        && !count_leaves_range(&frames, Silhouette::part_count)
        && !hides
        && !comes_unjoined(&figure, scene.size)
}
