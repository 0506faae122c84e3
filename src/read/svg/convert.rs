//! Reads SVG markup through usvg, which resolves styles, transforms, basic shapes and `use`.

use std::collections::BTreeSet;
use std::sync::Arc;

use kurbo::{Affine, BezPath, Cap, Join, Point, Rect, Shape as _};
use usvg::tiny_skia_path::PathSegment;
use usvg::{Group, ImageHrefResolver, LineCap, LineJoin, Node, Resolvers, Tree};

use super::error::ShapeError;
use super::layer::{Brush, Element, Gradient, Ink, Layer, OpacityGroup, Spread, Sweep};
use super::paints;
use super::shape::{Pen, Shape, has_area};
use super::source::{Source, as_document};
use crate::geometry::FillRule;
use crate::geometry::path_data::{self, MAX_SEGMENTS};
use crate::geometry::region::Region;
use crate::text::xml::MAX_DEPTH;
use crate::warning::{Code, Warning};

pub fn read(text: &str) -> Result<Shape, ShapeError> {
    let (text, mut warnings) = paints::in_srgb(&as_document(text));
    let source = Source::read(&text)?;
    // Nothing outside the file is ever loaded.
    let image_href =
        ImageHrefResolver { resolve_data: Box::new(|_, _, _, _| None), resolve_string: Box::new(|_, _, _| None) };
    let options = usvg::Options { max_depth: 2 * MAX_DEPTH as u32, ..usvg::Options::default() };
    let tree = Tree::from_str(&source.marked, &options, &Resolvers { image_href })
        .map_err(|error| ShapeError::Invalid(error.to_string()))?;
    let size = Rect::new(0.0, 0.0, f64::from(tree.size().width()), f64::from(tree.size().height()));
    let page = source.view_box.unwrap_or(size);
    let mut walker =
        Walker { source: &source, page, drawn: Vec::new(), layers: Vec::new(), losses: BTreeSet::new(), segments: 0 };
    let region = walker.group(tree.root(), Affine::translate(page.origin().to_vec2()), Purpose::Artwork)?;
    let Walker { drawn, layers, mut losses, .. } = walker;

    let left_out = source.left_out.iter().copied().collect::<Vec<_>>().join(" and ");
    let (Some(first), Some(bottom)) = (drawn.first(), layers.first()) else {
        return Err(match warnings.first() {
            _ if !left_out.is_empty() => ShapeError::OnlyUndrawable(left_out),
            Some(warning) => ShapeError::EmptyAfterWarning(warning.message.clone()),
            None => ShapeError::Empty,
        });
    };
    if !left_out.is_empty() {
        let advice = if source.left_out.contains("text") { " Convert text to outlines first." } else { "" };
        warnings.push(Warning::new(
            Code::NotMorphable,
            format!("Left out, as it cannot be morphed: its {left_out}.{advice}"),
        ));
    }
    if layers.iter().any(|layer| layer.brush.average() != bottom.brush.average()) {
        losses.insert(Loss::Colours);
    }
    if layers.iter().any(|layer| matches!(layer.brush, Brush::Gradient(_))) {
        losses.insert(Loss::Gradient);
    }
    if layers.iter().any(|layer| layer.opacity < 1.0) {
        losses.insert(Loss::Opacity);
    }
    let pen_of = |layer: &Layer| {
        if losses.contains(&Loss::Mask) || losses.contains(&Loss::Clip) {
            return None;
        }
        let style = layer.even_stroke()?;
        Some(Pen { width: style.width, cap: style.start_cap, join: style.join })
    };
    let is_alike = |a: Pen, b: Pen| (a.width - b.width).abs() <= 0.01 * b.width && (a.cap, a.join) == (b.cap, b.join);
    let pen =
        pen_of(bottom).filter(|pen| layers.iter().all(|layer| pen_of(layer).is_some_and(|it| is_alike(it, *pen))));
    let (lost, flattening): (Vec<Loss>, Vec<Loss>) = losses.iter().partition(|loss| **loss < Loss::Clip);
    warnings.extend(lost.into_iter().map(Loss::warning));
    Ok(Shape {
        written: first.1.clone(),
        view_box: (source.view_box.is_some() || source.has_size).then_some(page),
        is_markup: true,
        colour: bottom.brush.average(),
        warnings,
        flattening: flattening.into_iter().map(Loss::warning).collect(),
        elements: drawn.into_iter().map(|(element, _)| element).collect(),
        layers,
        region,
        pen,
    })
}

/// What is lost in any morph and, from `Clip` on, what is lost only in one path.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Loss {
    Filter,
    Blend,
    Pattern,
    SoftMask,
    Clip,
    Mask,
    Gradient,
    Opacity,
    Colours,
}

impl Loss {
    fn warning(self) -> Warning {
        Warning::new(
            Code::NotMorphable,
            match self {
                Self::Filter => "Filters, such as blurs and shadows, cannot be morphed and are left out.",
                Self::Blend => "Blend modes cannot be morphed, so those parts are drawn as normal.",
                Self::Pattern => "Patterns cannot be morphed, so what they fill is plain grey.",
                Self::SoftMask => {
                    "A mask that is partly see-through cannot be morphed, so its outline is cut into the shape."
                }
                Self::Clip => "One path has no clip path, so that is cut into the shape.",
                Self::Mask => "One path has no mask, so its outline is cut into the shape.",
                Self::Gradient => "As one path, its gradients become one flat colour. In layers they are kept.",
                Self::Opacity => "As one path, its see-through parts are solid. In layers they are kept.",
                Self::Colours => {
                    "It has several colours, and a path has one, so that is its silhouette. In layers they are kept."
                }
            },
        )
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Artwork,
    /// A clip or a mask.
    Stencil,
}

struct Walker<'a> {
    source: &'a Source,
    page: Rect,
    /// Each visible element, and its data as written.
    drawn: Vec<(Element, String)>,
    layers: Vec<Layer>,
    losses: BTreeSet<Loss>,
    segments: usize,
}

fn affine(transform: usvg::Transform) -> Affine {
    Affine::new([transform.sx, transform.ky, transform.kx, transform.sy, transform.tx, transform.ty].map(f64::from))
}

fn gradient(base: &usvg::BaseGradient, sweep: Sweep, transform: Affine) -> Brush {
    let stop = |stop: &usvg::Stop| {
        let usvg::Color { red, green, blue } = stop.color();
        (f64::from(stop.offset().get()), [red, green, blue, stop.opacity().to_u8()])
    };
    let spread = match base.spread_method() {
        usvg::SpreadMethod::Pad => Spread::Pad,
        usvg::SpreadMethod::Reflect => Spread::Reflect,
        usvg::SpreadMethod::Repeat => Spread::Repeat,
    };
    let (transform, stops) = (transform * affine(base.transform()), base.stops().iter().map(stop).collect());
    Brush::Gradient(Gradient { sweep, transform, spread, stops })
}

/// `None` for a pattern.
fn brush(paint: &usvg::Paint, transform: Affine) -> Option<Brush> {
    let point = |x: f32, y: f32| Point::new(x.into(), y.into());
    Some(match paint {
        usvg::Paint::Color(usvg::Color { red, green, blue }) if [*red, *green, *blue] == paints::CURRENT => {
            Brush::Current
        }
        usvg::Paint::Color(colour) => Brush::Solid([colour.red, colour.green, colour.blue]),
        usvg::Paint::LinearGradient(it) => {
            gradient(it, Sweep::Linear([point(it.x1(), it.y1()), point(it.x2(), it.y2())]), transform)
        }
        usvg::Paint::RadialGradient(it) => {
            let (centre, focus) = (point(it.cx(), it.cy()), point(it.fx(), it.fy()));
            let (radius, focal_radius) = (it.r().get().into(), it.fr().get().into());
            gradient(it, Sweep::Radial { centre, radius, focus, focal_radius }, transform)
        }
        usvg::Paint::Pattern(_) => return None,
    })
}

/// Of a luminance mask's paint, from 0 to 1.
fn lightness(brush: &Brush) -> f64 {
    brush.average().map_or(0.0, |[r, g, b]| (0.21 * f64::from(r) + 0.72 * f64::from(g) + 0.07 * f64::from(b)) / 255.0)
}

/// usvg's own outline as path data, for basic shapes and for copies made by `use`.
fn data_of(path: &usvg::Path) -> String {
    let words = path.data().segments().map(|segment| match segment {
        PathSegment::MoveTo(a) => format!("M{} {}", a.x, a.y),
        PathSegment::LineTo(a) => format!("L{} {}", a.x, a.y),
        PathSegment::QuadTo(a, b) => format!("Q{} {} {} {}", a.x, a.y, b.x, b.y),
        PathSegment::CubicTo(a, b, c) => format!("C{} {} {} {} {} {}", a.x, a.y, b.x, b.y, c.x, c.y),
        PathSegment::Close => "Z".to_owned(),
    });
    words.collect()
}

impl Walker<'_> {
    fn group(&mut self, group: &Group, parent: Affine, purpose: Purpose) -> Result<Region, ShapeError> {
        let (transform, first) = (parent * affine(group.transform()), self.layers.len());
        let mut regions = Vec::new();
        let children = if group.opacity().get() > 0.0 { group.children() } else { &[] };
        for node in children {
            match node {
                Node::Group(inner) => regions.push(self.group(inner, transform, purpose)?),
                Node::Path(path) if path.is_visible() => regions.extend(self.path(path, transform, purpose)?),
                _ => {}
            }
        }
        let mut region = Region::Union(regions);
        let Some(bounds) = region.bounds() else { return Ok(region) };
        if !group.filters().is_empty() {
            self.losses.insert(Loss::Filter);
        }
        if group.blend_mode() != usvg::BlendMode::Normal {
            self.losses.insert(Loss::Blend);
        }
        let (end, mut stencils) = (self.layers.len(), Vec::new());
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            let stencil = self.group(clip.root(), transform * affine(clip.transform()), Purpose::Stencil)?;
            self.layers.truncate(end);
            // Editors wrap the artwork in a clip the size of its frame.
            let is_frame = stencil.covers(bounds.intersect(self.page));
            if !is_frame {
                self.losses.insert(Loss::Clip);
                region = Region::Intersection(Box::new([region, stencil.clone()]));
            }
            stencils.push(Arc::new(stencil));
        }
        for mask in std::iter::successors(group.mask(), |mask| mask.mask()) {
            let stencil = self.mask(mask, transform)?;
            self.losses.insert(Loss::Mask);
            region = Region::Intersection(Box::new([region, stencil.clone()]));
            stencils.push(Arc::new(stencil));
        }
        let name = self.source.info.get(group.id()).and_then(|it| it.name.as_ref());
        let opacity = f64::from(group.opacity().get());
        for layer in &mut self.layers[first..] {
            if let Some(name) = name {
                layer.names.insert(0, Arc::clone(name));
            }
            layer.stencils.extend(stencils.iter().cloned());
            layer.opacity *= opacity;
            if opacity < 1.0 && end - first > 1 {
                layer.opacity_group = Some(OpacityGroup { id: first, opacity });
            }
        }
        Ok(region)
    }

    /// The region that a mask lets through. Its layers are read as the artwork's are, and then taken off again.
    fn mask(&mut self, mask: &usvg::Mask, transform: Affine) -> Result<Region, ShapeError> {
        let (first, is_alpha) = (self.layers.len(), mask.kind() == usvg::MaskType::Alpha);
        self.group(mask.root(), transform, Purpose::Stencil)?;
        let (mut shown, layers) = (Vec::new(), self.layers.split_off(first));
        let is_light = |layer: &Layer| is_alpha || lightness(&layer.brush) > 0.5;
        let is_soft = |layer: &Layer| {
            let is_grey = (0.05..0.95).contains(&lightness(&layer.brush)) || matches!(layer.brush, Brush::Gradient(_));
            layer.opacity < 0.95 || !layer.brush.is_opaque() || (is_grey && !is_alpha)
        };
        if layers.iter().any(is_soft) {
            self.losses.insert(Loss::SoftMask);
        }
        for (index, run) in layers.chunk_by(|a, b| is_light(a) == is_light(b)).enumerate() {
            // Each change of shade is one level deeper for whatever walks the region.
            if index > MAX_DEPTH {
                return Err(ShapeError::MaskTooDeep);
            }
            let regions = run.iter().map(Layer::visible_region);
            if is_light(&run[0]) {
                shown.extend(regions);
            } else {
                shown = vec![Region::Difference(Box::new([Region::Union(shown), Region::Union(regions.collect())]))];
            }
        }
        let frame = mask.rect();
        let frame = Rect::new(frame.left().into(), frame.top().into(), frame.right().into(), frame.bottom().into());
        let frame = Region::Fill(transform * frame.to_path(0.1), FillRule::NonZero);
        Ok(Region::Intersection(Box::new([Region::Union(shown), frame])))
    }

    fn path(&mut self, path: &usvg::Path, transform: Affine, purpose: Purpose) -> Result<Vec<Region>, ShapeError> {
        // `use` can repeat a small file's paths many times over.
        self.segments += path.data().len();
        if self.segments > 4 * MAX_SEGMENTS || self.drawn.len() > MAX_SEGMENTS {
            return Err(ShapeError::TooManySegments);
        }
        let info = self.source.info.get(path.id()).cloned().unwrap_or_default();
        let (written, commands) = match info.data {
            Some(own) => own,
            None => (data_of(path), path_data::parse(&data_of(path))?.into()),
        };
        let (local, element) = (path_data::outline(&commands), Element { commands, transform });
        let mut inks = Vec::new();
        if let Some(fill) = path.fill()
            && has_area(&local)
        {
            let rule = if fill.rule() == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero };
            inks.push((element.clone(), Ink::Fill(rule), fill.paint(), fill.opacity()));
        }
        if let Some(stroke) = path.stroke() {
            let (element, local) = if info.has_fixed_stroke {
                // It is stroked in pixels, after every transform.
                let in_pixels = Affine::scale(1.0 / self.source.pixel) * element.outline();
                let commands = path_data::parse(&in_pixels.to_svg())?.into();
                (Element { commands, transform: Affine::scale(self.source.pixel) }, in_pixels)
            } else {
                (element.clone(), local)
            };
            inks.push((element, Ink::Stroke(stroke_style(stroke, &local)?), stroke.paint(), stroke.opacity()));
        }
        if path.paint_order() == usvg::PaintOrder::StrokeAndFill {
            inks.reverse();
        }
        let mut regions = Vec::new();
        for (element, ink, paint, opacity) in inks.into_iter().filter(|(.., opacity)| opacity.get() > 0.0) {
            let brush = brush(paint, transform);
            if brush.is_none() {
                self.losses.insert(Loss::Pattern);
            }
            let layer = Layer::new(element, ink, brush.unwrap_or(Brush::Solid([0x99; 3])));
            regions.push(layer.region());
            self.layers.push(Layer {
                names: info.name.iter().cloned().collect(),
                opacity: opacity.get().into(),
                ..layer
            });
        }
        if purpose == Purpose::Artwork && !regions.is_empty() {
            self.drawn.push((element, written));
        }
        Ok(regions)
    }
}

fn stroke_style(stroke: &usvg::Stroke, path: &BezPath) -> Result<kurbo::Stroke, ShapeError> {
    let cap = match stroke.linecap() {
        LineCap::Butt => Cap::Butt,
        LineCap::Round => Cap::Round,
        LineCap::Square => Cap::Square,
    };
    let join = match stroke.linejoin() {
        LineJoin::Miter | LineJoin::MiterClip => Join::Miter,
        LineJoin::Round => Join::Round,
        LineJoin::Bevel => Join::Bevel,
    };
    let dashes: Vec<f64> = stroke.dasharray().unwrap_or_default().iter().copied().map(f64::from).collect();
    if !dashes.is_empty() && path.perimeter(0.1) / dashes.iter().sum::<f64>() > MAX_SEGMENTS as f64 / 10.0 {
        return Err(ShapeError::TooManySegments);
    }
    let style = kurbo::Stroke::new(f64::from(stroke.width().get())).with_caps(cap).with_join(join);
    Ok(style.with_miter_limit(f64::from(stroke.miterlimit().get())).with_dashes(f64::from(stroke.dashoffset()), dashes))
}
