//! The smallest things that travel by themselves: a line, or a solid with its holes.

use std::sync::Arc;

use kurbo::{Affine, Cap, Join, Point, Rect, Stroke};

use super::cloud::Cloud;
use super::judge::Blend;
use crate::geometry::contour::Contour;
use crate::geometry::region::{Region, Solid};
use crate::geometry::{FillRule, Tangled};
use crate::picture::Ink;
use crate::read::svg::Shape;
use crate::read::svg::layer::{Brush, Element, Layer};
use crate::sim::morph::authored;
use crate::sim::morph::framing::Framing;
use crate::sim::morph::repair::RepairError;

/// A layer with more lines or solids is a texture, and travels as one.
const MAX_UNITS_IN_LAYER: usize = 48;
/// Of the layers over one in a see-through group, only so many are cut out of it.
const MAX_COVERING: usize = 40;

#[derive(Clone, Debug)]
pub enum Body {
    Lines(Vec<Contour>, Stroke),
    Solids(Vec<Solid>),
}

impl Body {
    pub fn contours(&self) -> Vec<&Contour> {
        match self {
            Self::Lines(lines, _) => lines.iter().collect(),
            Self::Solids(solids) => solids.iter().flat_map(Solid::contours).collect(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Unit {
    pub body: Body,
    pub brush: Brush,
    pub opacity: f64,
    pub names: Vec<Arc<str>>,
    /// How it was written, if it is a whole element that nothing has cut.
    pub written: Option<(Element, FillRule)>,
    pub cloud: Cloud,
    /// Its own index, or that of the file's unit that it was made from. So also its place from the bottom.
    pub source: usize,
    /// For a line that was found in an outline and is not quite that outline, the ink that it stands for.
    pub original: Vec<Solid>,
}

impl Unit {
    /// A unit that is made from this one.
    pub fn reshaped(&self, body: Body, size: f64) -> Self {
        let cloud = Cloud::of(&body.contours(), size);
        let (brush, names) = (self.brush.clone(), self.names.clone());
        Self { body, cloud, brush, names, written: None, original: Vec::new(), ..*self }
    }

    /// Whether it can be drawn in pieces that overlap.
    pub fn is_opaque(&self) -> bool {
        self.opacity >= 1.0 && self.brush.is_opaque()
    }

    pub fn solids(&self) -> &[Solid] {
        if let Body::Solids(solids) = &self.body { solids } else { &[] }
    }

    pub fn single_solid(&self) -> Option<&Solid> {
        if let [only] = self.solids() { Some(only) } else { None }
    }

    pub fn length(&self) -> f64 {
        self.body.contours().iter().map(|contour| contour.length).sum()
    }

    /// Roughly the area that it paints.
    pub fn ink(&self) -> f64 {
        match &self.body {
            Body::Lines(lines, pen) => lines.iter().map(|line| (line.length + pen.width) * pen.width).sum(),
            Body::Solids(solids) => area(solids),
        }
    }

    pub fn bounds(&self) -> Rect {
        let margin = if let Body::Lines(_, pen) = &self.body { pen.width / 2.0 } else { 0.0 };
        self.cloud.bounds().inflate(margin, margin)
    }

    /// What it paints in its file.
    pub fn region(&self) -> Region {
        match &self.body {
            Body::Lines(..) if !self.original.is_empty() => Region::of_solids(&self.original),
            Body::Lines(lines, pen) => {
                Region::Stroke(lines.iter().flat_map(Contour::path).collect(), pen.clone(), Affine::IDENTITY)
            }
            Body::Solids(solids) => Region::of_solids(solids),
        }
    }

    pub fn covers(&self, point: Point) -> bool {
        match &self.body {
            Body::Lines(_, pen) => self.cloud.is_within(point, pen.width / 2.0),
            Body::Solids(_) => self.cloud.encloses(point),
        }
    }

    pub fn is_line(&self) -> bool {
        matches!(self.body, Body::Lines(..))
    }

    pub fn is_closed(&self) -> bool {
        !matches!(&self.body, Body::Lines(lines, _) if lines.iter().any(|line| !line.is_closed))
    }

    /// Its only line, and the pen.
    pub fn single_line(&self) -> Option<(&Contour, &Stroke)> {
        if let Body::Lines(lines, pen) = &self.body { (lines.len() == 1).then(|| (&lines[0], pen)) } else { None }
    }

    pub fn has_commands_of(&self, other: &Self) -> bool {
        let elements = self.written.as_ref().zip(other.written.as_ref());
        self.is_line() == other.is_line() && elements.is_some_and(|((a, _), (b, _))| a.has_commands_of(b))
    }

    pub fn is_painted_like(&self, other: &Self) -> bool {
        self.brush.average() == other.brush.average() && (self.opacity - other.opacity).abs() < 0.01
    }

    /// The innermost name that a person chose.
    pub fn name(&self) -> Option<&Arc<str>> {
        self.names.iter().rfind(|name| is_meaningful_name(name))
    }
}

/// Whether a name is more than an editor's numbering, which two unrelated files may well share.
pub fn is_meaningful_name(name: &str) -> bool {
    const NUMBERED: [&str; 15] = [
        "path", "rect", "circle", "ellipse", "line", "polygon", "polyline", "svg", "use", "layer", "Layer", "Path",
        "Shape", "Vector", "XMLID",
    ];
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || "_- ".contains(c));
    stem.chars().count() > 1 && !NUMBERED.contains(&stem)
}

fn has_same_commands(a: &Layer, b: &Layer) -> bool {
    std::mem::discriminant(&a.ink) == std::mem::discriminant(&b.ink) && a.element.has_commands_of(&b.element)
}

/// Whether each layer has the commands of the one at its place in the other shape, and not by chance: subpaths of one
/// paint that would run into each other, point for point, were not drawn for it.
pub fn are_drawn_to_morph(layers: [&[Layer]; 2], framing: &Framing) -> bool {
    let pairs: Vec<(&Layer, &Layer)> = layers[0].iter().zip(layers[1]).collect();
    let is_sound = |alike: &[(&Layer, &Layer)]| {
        let rule = if let Ink::Fill(rule) = alike[0].0.ink { Some(rule) } else { None };
        let mut parts = Vec::new();
        for (a, b) in alike {
            let contours = authored::of_elements([&a.element, &b.element], framing.transforms);
            parts.extend(authored::morph(&contours, rule.is_some(), &[]));
        }
        !(2..=MAX_UNITS_IN_LAYER).contains(&parts.len()) || !Blend::of(&parts, rule).collides()
    };
    layers[0].len() == layers[1].len()
        && pairs.iter().all(|(a, b)| has_same_commands(a, b))
        && pairs.chunk_by(|(a, _), (b, _)| a.ink == b.ink && a.brush == b.brush).all(is_sound)
}

fn area(solids: &[Solid]) -> f64 {
    solids.iter().map(Solid::area).sum()
}

/// What is left of the layer at `index` by its clips and masks, and by the layers over it in a see-through group.
/// `None` if that is near enough all of it, so that a line can stay a line.
fn cut(layers: &[Layer], index: usize, page: Option<Rect>, transform: Affine) -> Result<Option<Vec<Solid>>, Tangled> {
    let layer = &layers[index];
    if layer.stencils.is_empty() && layer.opacity_group.is_none() {
        return Ok(None);
    }
    let whole = layer.region();
    let Some(bounds) = whole.bounds() else { return Ok(None) };
    let is_plainly_inside = |stencil: &Region| {
        stencil.covers(
            page.filter(|page| page.inflate(0.03 * page.width(), 0.03 * page.height()).contains_rect(bounds))
                .map_or(bounds, |page| bounds.intersect(page)),
        )
    };
    let stencils = layer.stencils.iter().filter(|stencil| !is_plainly_inside(stencil));
    let mut region = stencils.fold(whole.clone(), |region, stencil| region.within((**stencil).clone()));
    if let Some(opacity_group) = layer.opacity_group {
        let above = layers[index + 1..]
            .iter()
            .take_while(|other| other.opacity_group == layer.opacity_group)
            .take(4 * MAX_COVERING);
        let opaque = above.filter(|other| other.opacity >= 0.99 * opacity_group.opacity && other.brush.is_opaque());
        let covering =
            opaque.map(Layer::visible_region).filter(|other| other.bounds().is_some_and(|it| it.overlaps(bounds)));
        let covering: Vec<Region> = covering.take(MAX_COVERING).collect();
        if !covering.is_empty() {
            region = region.without(Region::Union(covering));
        }
    }
    if matches!(region, Region::Fill(..) | Region::Stroke(..)) {
        return Ok(None);
    }
    let solids = region.resolve(transform)?;
    Ok((matches!(layer.ink, Ink::Fill(_)) || area(&solids) < 0.995 * area(&whole.resolve(transform)?))
        .then_some(solids))
}

/// Many icons leave a ring unclosed, and with round ends nothing shows it.
fn looped(line: Contour, pen: &Stroke) -> Contour {
    let meets = line.point_at(0.0).distance(line.point_at(1.0)) < 0.05 * pen.width && line.length > 2.0 * pen.width;
    if meets && pen.start_cap == Cap::Round && pen.join == Join::Round { line.closed() } else { line }
}

/// Where see-through lines cross, one path is no darker and two would be.
fn do_lines_cross(lines: &[Contour], width: f64) -> bool {
    let bounds: Vec<Rect> = lines
        .iter()
        .map(|line| crate::geometry::scanline::bounds(&line.polygon()).inflate(width / 2.0, width / 2.0))
        .collect();
    bounds.iter().enumerate().any(|(index, own)| bounds[..index].iter().any(|other| other.overlaps(*own)))
}

/// Both shapes' units, from the bottom up. `layers` stand in for the shapes' own.
pub fn of_shapes(
    shapes: [&Shape; 2],
    layers: [&[Layer]; 2],
    framing: &Framing,
    is_authored: bool,
) -> Result<[Vec<Unit>; 2], RepairError> {
    let has = |side: usize, is_line: bool| layers[side].iter().any(|layer| layer.even_stroke().is_some() == is_line);
    // Lines with only solids to become are solids themselves.
    let keeps_lines = [0, 1].map(|side| has(1 - side, true) || has(side, false));
    let mut both = [Vec::new(), Vec::new()];
    for (side, units) in both.iter_mut().enumerate() {
        let (transform, tangled) = (framing.transforms[side], |cause| RepairError::Tangled { side, cause });
        for (index, layer) in layers[side].iter().enumerate() {
            let element = Element { transform: transform * layer.element.transform, ..layer.element.clone() };
            let has_named_match = layers[1 - side].len() <= 2000
                && layer.names.last().is_some_and(|name| {
                    layers[1 - side]
                        .iter()
                        .any(|other| other.names.last() == Some(name) && has_same_commands(layer, other))
                });
            let solids = cut(layers[side], index, shapes[side].view_box, transform).map_err(tangled)?;
            let pen = if solids.is_none() && keeps_lines[side] { layer.even_stroke() } else { None };
            let rule =
                if let Ink::Fill(rule) = layer.ink { Some(rule) } else { pen.as_ref().map(|_| FillRule::NonZero) };
            let written = if solids.is_none() { rule.map(|rule| (element.clone(), rule)) } else { None };
            let stays_whole =
                |count: usize| count > MAX_UNITS_IN_LAYER || (written.is_some() && (is_authored || has_named_match));
            let bodies: Vec<Body> = if let Some(pen) = pen {
                let pen = Stroke { width: pen.width * transform.determinant().sqrt(), ..pen };
                let lines: Vec<Contour> =
                    Contour::all_in(&element.outline(), false).into_iter().map(|line| looped(line, &pen)).collect();
                let is_opaque = layer.opacity >= 1.0 && layer.brush.is_opaque();
                let is_whole = stays_whole(lines.len()) || (!is_opaque && do_lines_cross(&lines, pen.width));
                lines
                    .chunks(if is_whole { usize::MAX } else { 1 })
                    .map(|lines| Body::Lines(lines.into(), pen.clone()))
                    .collect()
            } else {
                let solids = solids.map_or_else(|| layer.region().resolve(transform), Ok).map_err(tangled)?;
                solids
                    .chunks(if stays_whole(solids.len()) { usize::MAX } else { 1 })
                    .map(|it| Body::Solids(it.into()))
                    .collect()
            };
            let written = if bodies.len() == 1 { written } else { None };
            units.extend(bodies.into_iter().zip(units.len()..).map(|(body, source)| Unit {
                cloud: Cloud::of(&body.contours(), framing.size),
                brush: layer.brush.transformed(transform),
                opacity: layer.opacity,
                names: layer.names.clone(),
                written: written.clone(),
                original: Vec::new(),
                source,
                body,
            }));
        }
        if units.is_empty() {
            return Err(RepairError::Empty { side });
        }
    }
    Ok(both)
}
