//! A shape to morph, from the tree of an SVG: its fills and strokes in one list, and what that loses.

use std::collections::BTreeSet;
use std::sync::Arc;

use kurbo::{Affine, Rect, Shape as _};

use super::error::ShapeError;
use super::layer::{Brush, Element, Layer, OpacityGroup};
use super::paints;
use super::shape::{Pen, Shape, has_area};
use super::source::Reading;
use super::tree::Tree;
use crate::geometry::FillRule;
use crate::geometry::path_data::{self, MAX_SEGMENTS};
use crate::geometry::region::Region;
use crate::picture::{Figure, Ink, Mask, Mix, Node, Paint};
use crate::text::xml::MAX_DEPTH;
use crate::warning::{Code, Warning};

pub fn read(text: &str) -> Result<Shape, ShapeError> {
    let Tree { root, size, source, mut warnings, .. } = Tree::read(text, Reading::Shape)?;
    let page = source.view_box.unwrap_or(size.to_rect());
    let mut walker =
        Walker { pixel: source.pixel, page, drawn: Vec::new(), layers: Vec::new(), losses: BTreeSet::new() };
    let region = walker.group(&root, Affine::translate(page.origin().to_vec2()), Purpose::Artwork)?;
    let Walker { drawn, layers, mut losses, .. } = walker;
    if source.has_filter {
        losses.insert(Loss::Filter);
    }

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

struct Walker {
    /// How many user units a pixel is.
    pixel: f64,
    page: Rect,
    /// Each visible element, and its data as written.
    drawn: Vec<(Element, String)>,
    layers: Vec<Layer>,
    losses: BTreeSet<Loss>,
}

/// `None` for a pattern.
fn brush(paint: &Paint, transform: Affine) -> Option<Brush> {
    match paint {
        Paint::Solid(paints::CURRENT) => Some(Brush::Current),
        Paint::Solid(rgb) => Some(Brush::Solid(*rgb)),
        Paint::Gradient(gradient) => Some(Brush::Gradient(gradient.clone()).transformed(transform)),
        Paint::Image(_) => None,
    }
}

/// Of a luminance mask's paint, from 0 to 1.
fn lightness(brush: &Brush) -> f64 {
    brush.average().map_or(0.0, |[r, g, b]| (0.21 * f64::from(r) + 0.72 * f64::from(g) + 0.07 * f64::from(b)) / 255.0)
}

impl Walker {
    fn group(&mut self, group: &Node, parent: Affine, purpose: Purpose) -> Result<Region, ShapeError> {
        let (transform, first) = (parent * group.transform, self.layers.len());
        let mut regions = Vec::new();
        let children = if group.opacity > 0.0 { group.children() } else { &[] };
        for node in children {
            match node.figure() {
                Some(figure) => regions.extend(self.figure(figure, node.name.as_ref(), transform, purpose)?),
                None => regions.push(self.group(node, transform, purpose)?),
            }
        }
        let mut region = Region::Union(regions);
        let Some(bounds) = region.bounds() else { return Ok(region) };
        if group.effects.is_some() {
            self.losses.insert(Loss::Filter);
        }
        if group.blend != Mix::Normal {
            self.losses.insert(Loss::Blend);
        }
        let (end, mut stencils) = (self.layers.len(), Vec::new());
        for clip in &group.clips {
            let stencil = self.group(clip, transform, Purpose::Stencil)?;
            self.layers.truncate(end);
            // Editors wrap the artwork in a clip the size of its frame.
            let is_frame = stencil.covers(bounds.intersect(self.page));
            if !is_frame {
                self.losses.insert(Loss::Clip);
                region = region.within(stencil.clone());
            }
            stencils.push(Arc::new(stencil));
        }
        for mask in &group.masks {
            let stencil = self.mask(mask, transform)?;
            self.losses.insert(Loss::Mask);
            region = region.within(stencil.clone());
            stencils.push(Arc::new(stencil));
        }
        let opacity = group.opacity;
        for layer in &mut self.layers[first..] {
            if let Some(name) = &group.name {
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
    fn mask(&mut self, mask: &Mask, transform: Affine) -> Result<Region, ShapeError> {
        let (first, is_alpha) = (self.layers.len(), !mask.is_luminance);
        self.group(&mask.node, transform, Purpose::Stencil)?;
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
                shown = vec![Region::Union(shown).without(Region::Union(regions.collect()))];
            }
        }
        let frame = Region::Fill(transform * mask.region.to_path(0.1), FillRule::NonZero);
        Ok(Region::Union(shown).within(frame))
    }

    fn figure(
        &mut self,
        figure: &Figure,
        name: Option<&Arc<str>>,
        transform: Affine,
        purpose: Purpose,
    ) -> Result<Vec<Region>, ShapeError> {
        if self.drawn.len() > MAX_SEGMENTS {
            return Err(ShapeError::TooManySegments);
        }
        let Some(written) = &figure.written else { return Ok(Vec::new()) };
        let (element, mut regions) = (Element { commands: Arc::clone(&written.commands), transform }, Vec::new());
        for coat in figure.coats.iter().filter(|coat| coat.opacity > 0.0) {
            let inked = match coat.ink {
                Ink::Fill(_) if !has_area(&path_data::outline(&written.commands)) => continue,
                Ink::Stroke(_) if written.has_fixed_stroke => {
                    // It is stroked in pixels, after every transform.
                    let in_pixels = Affine::scale(1.0 / self.pixel) * element.outline();
                    let commands = path_data::parse(&in_pixels.to_svg())?.into();
                    Element { commands, transform: Affine::scale(self.pixel) }
                }
                _ => element.clone(),
            };
            let brush = brush(&coat.paint, transform);
            if brush.is_none() {
                self.losses.insert(Loss::Pattern);
            }
            let layer = Layer::new(inked, coat.ink.clone(), brush.unwrap_or(Brush::Solid(coat.paint.average())));
            regions.push(layer.region());
            self.layers.push(Layer { names: name.cloned().into_iter().collect(), opacity: coat.opacity, ..layer });
        }
        if purpose == Purpose::Artwork && !regions.is_empty() {
            self.drawn.push((element, written.data.clone()));
        }
        Ok(regions)
    }
}
