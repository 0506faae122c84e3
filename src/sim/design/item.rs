//! One thing in one frame.

use std::sync::Arc;

use kurbo::{Affine, ParamCurveNearest, Point, Rect, Shape, Size};

use crate::geometry::RoundedBox;
use crate::picture::{Coat, Effects, Figure, Ink, Mix, Node, Paint, Shadow};

/// A shape no larger than this is hit anywhere in its bounds, as an icon is.
const MAX_ICON_SIDE: f64 = 48.0;
/// A line is hit from this far away.
const LINE_REACH: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A named group with no box of its own.
    Group,
    Box,
    Path,
    Text,
    /// What moves only as a whole, such as something blurred or softly masked.
    Art,
    Clip,
    /// That of something other than a box.
    Shadow,
}

impl Kind {
    /// Whether it serves another layer, and is no layer to the designer.
    pub fn is_helper(self) -> bool {
        matches!(self, Self::Clip | Self::Shadow)
    }
}

/// An upright box, and the turn about its centre that it is given.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place {
    pub origin: Point,
    pub size: Size,
    /// In radians, clockwise.
    pub angle: f64,
}

impl Place {
    pub fn upright(rect: Rect) -> Self {
        Self { origin: rect.origin(), size: rect.size(), angle: 0.0 }
    }

    pub fn rect(&self) -> Rect {
        Rect::from_origin_size(self.origin, self.size)
    }

    /// From its own coordinates, which start at its top left corner, to the frame's.
    pub fn transform(&self) -> Affine {
        Affine::rotate_about(self.angle, self.rect().center()).pre_translate(self.origin.to_vec2())
    }

    pub fn bounds(&self) -> Rect {
        self.transform().transform_rect_bbox(self.size.to_rect())
    }

    /// From the frame's coordinates to the frame's, taking what fills `other` to fill this.
    pub fn moved_from(&self, other: &Self) -> Affine {
        let ratio = |to: f64, from: f64| if from > 1e-3 { to / from } else { 1.0 };
        let stretch = Affine::scale_non_uniform(
            ratio(self.size.width, other.size.width),
            ratio(self.size.height, other.size.height),
        );
        self.transform() * stretch * other.transform().inverse()
    }
}

#[derive(Clone, Debug)]
pub struct Item {
    pub kind: Kind,
    /// As the file gives it.
    pub name: Option<Arc<str>>,
    /// Its name without the number that an editor adds to a repeat. A frame's own name does not count.
    pub stem: Option<Arc<str>>,
    /// What it is called, which no other item of its frame is.
    pub label: String,
    pub words: Option<Arc<str>>,
    /// In its own coordinates, and without `shadows`.
    pub node: Node,
    /// Only a box has any.
    pub shadows: Vec<Shadow>,
    pub place: Place,
    /// Its opacity, with that of the groups around it.
    pub fade: f64,
    /// Items that share one hide each other before they are faded.
    pub fade_group: Option<usize>,
    pub blend: Mix,
    /// From the outermost in.
    pub clips: Vec<usize>,
    /// The nearest named group around it.
    pub group: Option<usize>,
    /// What it rides with: its group, or a box that it lies on.
    pub parent: Option<usize>,
    /// Whether an opaque box lies over all of it.
    pub is_hidden: bool,
    /// The same for things of one shape, whatever their place and size, in any frame.
    pub shape: usize,
    /// The same for the same paints.
    pub paints: u64,
}

impl Item {
    pub fn new(kind: Kind, node: Node, place: Place) -> Self {
        Self {
            kind,
            name: None,
            stem: None,
            label: String::new(),
            words: None,
            node,
            shadows: Vec::new(),
            place,
            fade: 1.0,
            fade_group: None,
            blend: Mix::Normal,
            clips: Vec::new(),
            group: None,
            parent: None,
            is_hidden: false,
            shape: 0,
            paints: 0,
        }
    }

    /// If it is no more than one box or path.
    pub fn figure(&self) -> Option<&Figure> {
        self.node.figure().filter(|_| self.node.is_plain() && self.node.transform == Affine::IDENTITY)
    }

    pub fn as_box(&self) -> Option<RoundedBox> {
        self.figure().filter(|_| self.kind != Kind::Text)?.as_box
    }

    /// The digest of the image that fills it.
    pub fn image(&self) -> Option<u64> {
        if let Paint::Image(image) = &self.figure()?.fill()?.paint { Some(image.bitmap.digest()) } else { None }
    }

    pub fn is_opaque(&self) -> bool {
        self.fade > 0.99 && self.figure().and_then(Figure::fill).is_some_and(Coat::is_opaque)
    }

    /// Whether a click within its bounds, in its own coordinates, is on it. A border or a bezel lets clicks through.
    pub fn is_hit_at(&self, point: Point) -> bool {
        let is_large = self.kind != Kind::Text && self.place.size.max_side() > MAX_ICON_SIDE;
        let Some(figure) = self.figure().filter(|_| is_large) else { return true };
        let is_hit = |coat: &Coat| match &coat.ink {
            Ink::Fill(_) if figure.as_box.is_some() => true,
            Ink::Fill(rule) => rule.fills(figure.path.winding(point)),
            Ink::Stroke(stroke) => {
                let reach = stroke.width / 2.0 + LINE_REACH;
                figure.path.segments().any(|segment| segment.nearest(point, 0.1).distance_sq < reach * reach)
            }
        };
        figure.coats.iter().any(is_hit)
    }

    /// In its own coordinates, with its shadows.
    pub fn drawn(&self) -> Node {
        if self.shadows.is_empty() {
            return self.node.clone();
        }
        let region = self.own_reach().inflate(1.0, 1.0);
        let effects = Effects { shadows: self.shadows.clone(), shows_source: true, blur: 0.0, region };
        Node { effects: Some(Arc::new(effects)), ..self.node.clone() }
    }

    fn own_reach(&self) -> Rect {
        let reach = self.node.reach().unwrap_or(self.place.size.to_rect());
        self.shadows.iter().fold(reach, |all, shadow| all.union(shadow.reach(reach)))
    }

    /// Where it paints in its frame, were it not clipped.
    pub fn reach(&self) -> Rect {
        self.place.transform().transform_rect_bbox(self.own_reach())
    }
}

/// Whether two rectangles are the same, give or take a border.
pub fn is_same_rect(a: Rect, b: Rect) -> bool {
    [a.x0 - b.x0, a.y0 - b.y0, a.x1 - b.x1, a.y1 - b.y1].iter().all(|gap| gap.abs() <= 1.01)
}

/// Whether it fills nearly all of a frame of `size`.
pub fn fills_frame(rect: Rect, size: Size) -> bool {
    rect.intersect(size.to_rect()).area() >= 0.9 * size.area()
}
