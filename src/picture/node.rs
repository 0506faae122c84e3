//! The tree.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Join, Rect, Shape as _, Vec2};
use vello_cpu::peniko::Mix;

use super::bitmap::Placed;
use super::paint::{Coat, ImagePaint, Ink, Paint};
use crate::geometry::RoundedBox;
use crate::geometry::path_data::Command;

/// A blur reaches this many standard deviations.
pub(super) const BLUR_REACH: f64 = 3.0;

/// How much a transform enlarges, on average.
pub fn scale_of(transform: Affine) -> f64 {
    transform.determinant().abs().sqrt()
}

/// A path as its author wrote it, for a morph.
#[derive(Debug)]
pub struct Written {
    pub data: String,
    pub commands: Arc<[Command]>,
    /// Whether its stroke is in pixels, whatever transforms it is under.
    pub has_fixed_stroke: bool,
}

/// A box or a path, with its fill and stroke.
#[derive(Clone, Debug, Default)]
pub struct Figure {
    pub path: Arc<BezPath>,
    /// The path's own bounds.
    pub bounds: Rect,
    /// Set if the path is a box.
    pub as_box: Option<RoundedBox>,
    /// From the bottom up.
    pub coats: Vec<Coat>,
    pub written: Option<Arc<Written>>,
}

impl Figure {
    pub fn of_path(path: BezPath, coats: Vec<Coat>) -> Self {
        Self {
            bounds: path.bounding_box(),
            as_box: RoundedBox::of_path(&path),
            path: path.into(),
            coats,
            written: None,
        }
    }

    /// For a path that is drawn once. It is not examined, and its bounds are generous.
    pub fn passing(path: BezPath, coats: Vec<Coat>) -> Self {
        Self { bounds: path.control_box(), as_box: None, path: path.into(), coats, written: None }
    }

    pub fn of_box(outline: RoundedBox, coats: Vec<Coat>) -> Self {
        Self { path: outline.path().into(), bounds: outline.rect, as_box: Some(outline), coats, written: None }
    }

    pub fn of_image(image: &Placed) -> Self {
        let paint = ImagePaint { bitmap: Arc::clone(&image.bitmap), transform: image.transform(), repeats: false };
        Self::of_box(RoundedBox::sharp(image.rect), vec![Coat::fill(Paint::Image(paint))])
    }

    /// Strokes keep an even width.
    pub fn transformed(&self, transform: Affine) -> Self {
        let scale = scale_of(transform);
        let mut coats = self.coats.clone();
        for coat in &mut coats {
            coat.paint = coat.paint.with_transform(transform * coat.paint.transform());
            if let Ink::Stroke(stroke) = &mut coat.ink {
                stroke.width *= scale;
                stroke.dash_offset *= scale;
                for length in &mut stroke.dash_pattern {
                    *length *= scale;
                }
            }
        }
        Self::of_path(transform * &*self.path, coats)
    }

    pub fn fill(&self) -> Option<&Coat> {
        self.coats.iter().find(|coat| coat.is_fill())
    }

    pub fn stroke_width(&self) -> f64 {
        self.coats.iter().map(Coat::width).fold(0.0, f64::max)
    }

    fn reach(&self) -> Rect {
        let margin = |coat: &Coat| match &coat.ink {
            Ink::Fill(_) => 0.0,
            Ink::Stroke(stroke) if self.as_box.is_some() => stroke.width / 2.0,
            Ink::Stroke(stroke) if stroke.join == Join::Miter => {
                stroke.width * stroke.miter_limit.clamp(1.5, 10.0) / 2.0
            }
            Ink::Stroke(stroke) => stroke.width * 0.75,
        };
        let margin = self.coats.iter().map(margin).fold(0.0, f64::max);
        self.bounds.inflate(margin, margin)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shadow {
    pub offset: Vec2,
    /// Of the blur.
    pub deviation: f64,
    /// How much larger it is than what casts it. For an inner shadow, how much larger its hole is.
    pub spread: f64,
    pub colour: [u8; 3],
    pub opacity: f64,
    pub blend: Mix,
    pub is_inner: bool,
    /// Whether what is see-through casts a full shadow, as it does in Figma.
    pub is_hard: bool,
    /// Whether it is left out from under what casts it.
    pub is_knocked_out: bool,
}

impl Shadow {
    /// Where it falls, if it is cast by something within `rect`.
    pub fn reach(&self, rect: Rect) -> Rect {
        let margin = self.spread.max(0.0) + BLUR_REACH * self.deviation;
        if self.is_inner { rect } else { rect.inflate(margin, margin) + self.offset }
    }

    pub fn transformed(&self, transform: Affine) -> Self {
        let (scale, offset) = (scale_of(transform), transform.with_translation(Vec2::ZERO) * self.offset.to_point());
        Self { offset: offset.to_vec2(), deviation: self.deviation * scale, spread: self.spread * scale, ..*self }
    }
}

/// What a filter does.
#[derive(Clone, Debug, PartialEq)]
pub struct Effects {
    /// From the bottom up.
    pub shadows: Vec<Shadow>,
    /// If not, only its shadows show.
    pub shows_source: bool,
    /// The deviation of a blur over the whole.
    pub blur: f64,
    /// Nothing shows outside it.
    pub region: Rect,
}

#[derive(Clone, Debug)]
pub struct Mask {
    pub node: Node,
    /// Whether its lightness lets things through, and not only its alpha.
    pub is_luminance: bool,
    pub region: Rect,
}

impl Mask {
    /// The shape that it lets through, if it lets all of that through and nothing else.
    pub fn as_clip(&self) -> Option<(Affine, &Figure)> {
        let (transform, figure) = self.node.sole_figure()?;
        let [coat] = &figure.coats[..] else { return None };
        let is_light = !self.is_luminance || matches!(coat.paint, Paint::Solid(rgb) if rgb.iter().all(|it| *it >= 250));
        let is_whole = self.region.inflate(0.6, 0.6).contains_rect(transform.transform_rect_bbox(figure.bounds));
        (coat.is_fill() && coat.is_opaque() && is_light && is_whole).then_some((transform, figure))
    }
}

/// A part of a picture that looks the same from frame to frame, so that its pixels can be kept.
#[derive(Debug)]
pub struct Still {
    /// The same only for the same picture.
    pub key: u64,
    pub node: Node,
    /// The part of it that can come into view.
    pub reach: Rect,
}

#[derive(Clone, Debug)]
pub enum Content {
    Group(Vec<Node>),
    /// Live text: its words, and its glyphs as paths.
    Text(Arc<str>, Vec<Node>),
    Figure(Figure),
    /// The shadow of a box, without the box.
    Shadow(RoundedBox, Shadow),
    /// With a colour to paint it in, in place of its own.
    Still(Arc<Still>, Option<[u8; 3]>),
}

/// Its content is filtered, then clipped and masked, then faded and blended, all under its transform.
#[derive(Clone, Debug)]
pub struct Node {
    /// Its layer's name in the editor, or its id.
    pub name: Option<Arc<str>>,
    pub transform: Affine,
    pub opacity: f64,
    pub blend: Mix,
    /// It shows only where all of them are.
    pub clips: Vec<Node>,
    pub masks: Vec<Mask>,
    pub effects: Option<Arc<Effects>>,
    pub content: Content,
}

impl From<Content> for Node {
    fn from(content: Content) -> Self {
        let (clips, masks) = (Vec::new(), Vec::new());
        Self {
            name: None,
            transform: Affine::IDENTITY,
            opacity: 1.0,
            blend: Mix::Normal,
            clips,
            masks,
            effects: None,
            content,
        }
    }
}

impl From<Figure> for Node {
    fn from(figure: Figure) -> Self {
        Content::Figure(figure).into()
    }
}

impl Node {
    pub fn group(children: Vec<Self>) -> Self {
        Content::Group(children).into()
    }

    pub fn transformed(self, transform: Affine) -> Self {
        Self { transform: transform * self.transform, ..self }
    }

    pub fn children(&self) -> &[Self] {
        match &self.content {
            Content::Group(children) | Content::Text(_, children) => children,
            _ => &[],
        }
    }

    pub fn figure(&self) -> Option<&Figure> {
        if let Content::Figure(figure) = &self.content { Some(figure) } else { None }
    }

    /// Whether it does nothing to its content but transform it.
    pub fn is_plain(&self) -> bool {
        let is_uncut = self.clips.is_empty() && self.masks.is_empty();
        self.opacity >= 1.0 && self.blend == Mix::Normal && is_uncut && self.effects.is_none()
    }

    /// The one figure that it draws, with its transform, if there is nothing more to it.
    pub fn sole_figure(&self) -> Option<(Affine, &Figure)> {
        let (inner, figure) = match (self.figure(), self.children()) {
            _ if !self.is_plain() => return None,
            (Some(figure), _) => (Affine::IDENTITY, figure),
            (None, [only]) => only.sole_figure()?,
            _ => return None,
        };
        Some((self.transform * inner, figure))
    }

    /// Where its content paints, in its own coordinates and before any effect.
    pub fn content_reach(&self) -> Option<Rect> {
        match &self.content {
            Content::Figure(figure) => Some(figure.reach()),
            Content::Shadow(outline, shadow) => Some(shadow.reach(outline.rect)),
            Content::Still(still, _) => Some(still.reach),
            Content::Group(children) | Content::Text(_, children) => {
                children.iter().filter_map(Self::reach).reduce(|all, one| all.union(one))
            }
        }
    }

    /// Where it paints, in its parent's coordinates.
    pub fn reach(&self) -> Option<Rect> {
        let mut reach = self.content_reach()?;
        if let Some(effects) = &self.effects {
            let cast = effects.shadows.iter().fold(reach, |all, shadow| all.union(shadow.reach(reach)));
            reach = cast.inflate(BLUR_REACH * effects.blur, BLUR_REACH * effects.blur).intersect(effects.region);
        }
        for stencil in self.clips.iter().chain(self.masks.iter().map(|mask| &mask.node)) {
            reach = reach.intersect(stencil.reach()?);
        }
        Some(self.transform.transform_rect_bbox(reach)).filter(|reach| reach.is_finite() && reach.area() > 0.0)
    }

    /// The first thing that it draws, if that is a figure at full strength.
    fn bottom_figure(&self) -> Option<(Affine, &Figure)> {
        if let Some(figure) = self.figure() {
            return Some((Affine::IDENTITY, figure));
        }
        let first = self.children().first()?;
        let (inner, figure) = first.bottom_figure()?;
        let holds = |clip: &Self| {
            let inside = inner.transform_rect_bbox(figure.bounds);
            let is_as_square = |own: &Figure| {
                own.as_box.zip(figure.as_box).is_some_and(|(own, box_)| own.max_radius() <= box_.max_radius() + 0.5)
            };
            clip.sole_figure().is_some_and(|(place, own)| {
                is_as_square(own) && place.transform_rect_bbox(own.bounds).inflate(0.1, 0.1).contains_rect(inside)
            })
        };
        let is_whole = first.opacity >= 1.0 && first.effects.is_none() && first.masks.is_empty();
        (is_whole && first.clips.iter().all(holds)).then_some((first.transform * inner, figure))
    }

    /// If its shadows are just those of one filled box at its bottom: that box, and the shadows as the box casts them.
    pub fn box_shadows(&self) -> Option<(RoundedBox, Vec<Shadow>)> {
        let (effects, (transform, figure)) = (self.effects.as_ref()?, self.bottom_figure()?);
        let (fill, half_stroke) = (figure.fill()?, figure.stroke_width() * scale_of(transform) / 2.0);
        let inner = RoundedBox::of_path(&(transform * &*figure.path))?;
        let radii = inner.radii.map(|radius| if radius > 0.0 { radius + half_stroke } else { 0.0 });
        let outline = RoundedBox::new(inner.rect.inflate(half_stroke, half_stroke), radii);
        let is_even = fill.paint.is_opaque()
            || matches!(&fill.paint, Paint::Gradient(_)) && effects.shadows.iter().all(|shadow| shadow.is_hard);
        if effects.blur > 0.0 || !is_even || !outline.rect.inflate(1.01, 1.01).contains_rect(self.content_reach()?) {
            return None;
        }
        let strength = |shadow: &Shadow| if shadow.is_hard { (127.0 * fill.opacity).min(1.0) } else { fill.opacity };
        let cast = |shadow: &Shadow| Shadow { opacity: shadow.opacity * strength(shadow), ..*shadow };
        // Through a faint box, what lies on it would cast a shadow of its own.
        let is_alone = self.figure().is_some() || matches!(self.children(), [only] if only.sole_figure().is_some());
        (is_alone || effects.shadows.iter().all(|shadow| strength(shadow) > 0.9))
            .then(|| (outline, effects.shadows.iter().map(cast).collect()))
    }

    /// Each still that it draws.
    pub fn stills<'a>(&'a self, found: &mut Vec<&'a Arc<Still>>) {
        if let Content::Still(still, _) = &self.content {
            found.push(still);
        }
        for child in self.children() {
            child.stills(found);
        }
    }
}
