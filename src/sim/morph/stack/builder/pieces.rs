//! The pieces of one link as they are made, and their paint.

use kurbo::{Affine, Point, Rect};

use crate::geometry::FillRule;
use crate::geometry::region::Solid;
use crate::read::svg::layer::Brush;
use crate::sim::morph::part::Part;
use crate::sim::morph::stack::judge::Blend;
use crate::sim::morph::stack::link::Scene;
use crate::sim::morph::stack::order::Placed;
use crate::sim::morph::stack::piece::{Piece, Style};
use crate::sim::morph::stack::pose::Pose;
use crate::sim::morph::stack::ramp::Ramp;
use crate::sim::morph::stack::subpath::Subpath;
use crate::sim::morph::stack::unit::{Body, Unit};

/// A move of less than this share of the drawing's size is none.
pub const STILL: f64 = 0.0012;

/// The line that crosses a figure out.
#[derive(Clone, Copy)]
pub struct Slash {
    /// Which unit of which shape it is.
    pub side: usize,
    pub index: usize,
    /// From a frame in which it draws on along the x axis, from the origin.
    pub frame: Affine,
    pub length: f64,
    pub width: f64,
}

/// A small thing in the shape `side`, for which a figure makes room.
#[derive(Clone, Copy)]
pub struct Badge {
    pub side: usize,
    pub room: Rect,
    /// Whether it has a solid or a loop, and so grows as one instead of drawing on.
    pub has_body: bool,
}

pub struct PieceBuilder<'a> {
    pub scene: Scene<'a>,
    /// The middle of each shape.
    pub(super) centres: [Point; 2],
    pub(super) slash: Option<Slash>,
    pub(super) badge: Option<Badge>,
    /// The pieces of the link in hand, each with the indices of its units as its depths.
    pub(super) placed: Vec<Placed>,
    /// Set for a trial: the blends that were found by search, and not drawn by the author.
    pub(super) searched: Option<Vec<Blend>>,
}

pub fn still_outline(body: &Body) -> Vec<Part> {
    body.contours().into_iter().map(Part::still).collect()
}

pub fn piece_of(unit: &Unit, outline: Vec<Part>) -> Piece {
    Piece {
        member: 0,
        outline: outline.into_iter().map(Subpath::from).collect(),
        changes_shape: false,
        pose: Pose::default(),
        scale: Ramp::constant(1.0),
        style: match &unit.body {
            Body::Lines(_, pen) => Style::Stroke { pen: pen.clone(), width: Ramp::constant(pen.width) },
            Body::Solids(_) => Style::Fill(FillRule::NonZero),
        },
        brush: unit.brush.clone(),
        to_colour: None,
        opacity: Ramp::constant(unit.opacity),
        drawn: Ramp::constant(1.0),
    }
}

/// The unit just as its file has it.
pub fn still_piece(unit: &Unit) -> Piece {
    if unit.original.is_empty() {
        return piece_of(unit, still_outline(&unit.body));
    }
    let outline = unit.original.iter().flat_map(Solid::contours).map(Part::still).collect();
    Piece { style: Style::Fill(FillRule::NonZero), ..piece_of(unit, outline) }
}

fn is_same_brush(a: &Brush, b: &Brush, tolerance: f64) -> bool {
    let (Brush::Gradient(a), Brush::Gradient(b)) = (a, b) else { return a == b };
    let lands_alike = |(one, other): (&Point, Point)| (a.transform * *one).distance(b.transform * other) <= tolerance;
    (a.spread, &a.stops, std::mem::discriminant(&a.sweep)) == (b.spread, &b.stops, std::mem::discriminant(&b.sweep))
        && a.sweep.control_points().iter().zip(b.sweep.control_points()).all(lands_alike)
}

impl PieceBuilder<'_> {
    fn add(&mut self, piece: Piece, depths: [Option<usize>; 2]) {
        self.placed.push(Placed { piece, depths });
    }

    pub(super) fn add_to_side(&mut self, piece: Piece, side: usize, index: usize) {
        self.add(piece, [0, 1].map(|end| (end == side).then_some(index)));
    }

    /// Paints an outline that goes from one unit to the other. Paints that cannot blend are cross-faded.
    pub(super) fn paint(&mut self, pair: [usize; 2], outline: &[Subpath], rule: FillRule, pose: Pose) {
        let ([a, b], tolerance) = (self.scene.pair(pair), STILL * self.scene.size);
        let changes_shape = !outline.iter().all(|subpath| subpath.is_still(tolerance));
        let [mut first, mut second] =
            [a, b].map(|unit| Piece { changes_shape, pose, outline: outline.to_vec(), ..piece_of(unit, Vec::new()) });
        second.brush = second.brush.transformed(pose.at(1.0, 1.0).inverse());
        let mut is_same_pen = true;
        match (&mut first.style, &mut second.style) {
            (Style::Stroke { pen, width }, Style::Stroke { pen: other, width: other_width }) => {
                *width = Ramp::between([pen.width, other.width]);
                *other_width = width.clone();
                is_same_pen = (pen.start_cap, pen.join) == (other.start_cap, other.join);
            }
            (own, other) => {
                *own = Style::Fill(rule);
                *other = Style::Fill(rule);
            }
        }
        let to_colour =
            if let (Brush::Solid(_), Brush::Solid(to)) = (&first.brush, &second.brush) { Some(*to) } else { None };
        let is_same = is_same_brush(&first.brush, &second.brush, 4.0 * tolerance);
        if is_same_pen && (is_same || to_colour.is_some()) {
            let to_colour = if is_same { None } else { to_colour };
            let opacity = Ramp::between([a.opacity, b.opacity]);
            self.add(Piece { to_colour, opacity, ..first }, pair.map(Some));
        } else {
            self.add_to_side(first.cross_faded(0), 0, pair[0]);
            self.add_to_side(second.cross_faded(1), 1, pair[1]);
        }
    }
}
