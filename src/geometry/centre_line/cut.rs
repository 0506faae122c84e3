//! Sharing a solid out among some of its lines, so that the shares still add up to it exactly.

use kurbo::{Cap, Stroke};

use super::line::Line;
use crate::geometry::contour::{Contour, mean, to_segment};
use crate::geometry::region::{Region, Solid};

/// In widths: the strip that a line takes out of the rest, and the one that it keeps. They overlap, to leave no seam.
const TAKEN: f64 = 1.2;
const KEPT: f64 = 1.5;
/// The share of a solid's area by which its lines may differ from it, and still be the same to the eye.
const EXACT: f64 = 0.008;

pub struct Cut {
    /// For each line, the ink of the solid that it stands for. There is none if the lines are the solid exactly.
    pub originals: Vec<Vec<Solid>>,
    pub rest: Vec<Solid>,
    /// What the lines cover outside the solid, as a share of its area.
    pub spill: f64,
}

fn area(region: &Region) -> f64 {
    region.solids().iter().map(Solid::area).sum()
}

/// All within `widths` of the line's width, round its caps too.
fn strip(Line { contour, pen }: &Line, widths: f64) -> Region {
    let margin = if pen.start_cap == Cap::Butt { (widths - 1.0) * pen.width / 2.0 } else { 0.0 };
    Line { contour: contour.extended([margin; 2]), pen: Stroke { width: widths * pen.width, ..pen.clone() } }.region()
}

fn distance(line: &Contour, solid: &Solid) -> f64 {
    let centre = mean(&solid.outline.polygon());
    line.samples(32).array_windows().map(|chord| to_segment(centre, *chord).0).fold(f64::MAX, f64::min)
}

/// `lines` is not empty.
pub fn cut_out(solid: &Solid, lines: &[Line]) -> Cut {
    let (whole, drawn) = (Region::of_solids([solid]), Region::Union(lines.iter().map(Line::region).collect()));
    let spill = area(&drawn.clone().without(whole.clone())) / solid.area();
    if spill < EXACT && spill + area(&whole.clone().without(drawn)) / solid.area() < EXACT {
        return Cut { originals: vec![Vec::new(); lines.len()], rest: Vec::new(), spill };
    }
    let mut originals: Vec<Vec<Solid>> =
        lines.iter().map(|line| whole.clone().within(strip(line, KEPT)).solids()).collect();
    let (mut rest, width) = (Vec::new(), lines[0].pen.width);
    for left in whole.clone().without(Region::Union(lines.iter().map(|line| strip(line, TAKEN)).collect())).solids() {
        let is_crumb = left.area() < 0.6 * width * width || left.area() < 0.12 * width * left.outline.length;
        match (0..lines.len()).min_by_key(|index| distance(&lines[*index].contour, &left).to_bits()) {
            Some(nearest) if is_crumb => originals[nearest].push(left),
            _ => rest.push(left),
        }
    }
    // The rest reaches back into the lines, or a gap would show between them on the way.
    let grown = Region::grown(&rest, (TAKEN - 1.0) * width);
    Cut { originals, rest: grown.within(whole).solids(), spill }
}

/// The discs and boxes in a solid, whole again where lines of this width ran into them. `rest` is what the lines left.
pub fn thick_parts(solid: &Solid, rest: &[Solid], width: f64) -> Vec<Solid> {
    // Two lines that cross hold a disc 1.41 widths across, and no larger.
    let radius = 0.8 * width;
    let core = Region::shrunk(std::slice::from_ref(solid), radius).solids();
    let thick =
        Region::Union(vec![Region::grown(&core, radius), Region::of_solids(rest)]).within(Region::of_solids([solid]));
    let mut parts = thick.solids();
    parts.retain(|part| area(&Region::of_solids([part]).within(Region::of_solids(rest))) > 0.0);
    parts
}
