//! What a design in motion is made of. Each export writes these same parts, and here they are drawn.

use std::sync::Arc;

use kurbo::{Affine, BezPath, PathEl, Point, Size, Vec2};

use super::item::Place;
use super::keyed::{Keyed, Pose};
use crate::geometry::RoundedBox;
use crate::picture::{Coat, Content, Figure, Ink, Mix, Node, Paint, Shadow, Still};

/// A [`Place`] in motion.
#[derive(Clone, Debug)]
pub struct Placement {
    /// In the first frame.
    pub origin: Point,
    /// What is added to that: its own move, and those of what it rides with.
    pub shifts: Vec<Keyed>,
    pub size: Keyed,
    pub angle: Keyed,
}

impl Placement {
    pub fn at(&self, pose: &Pose) -> Place {
        let shift = self.shifts.iter().map(|shift| Vec2::new(shift.number(0, pose), shift.number(1, pose)));
        let [width, height] = self.size.at(pose).map(|side: f64| side.max(0.0));
        let origin = shift.fold(self.origin, |origin, shift| origin + shift);
        Place { origin, size: Size::new(width, height), angle: self.angle.number(0, pose) }
    }

    pub fn in_frame(&self, frame: usize) -> Place {
        let shift = self.shifts.iter().map(|shift| Vec2::new(shift.key(frame)[0], shift.key(frame)[1]));
        let size = Size::new(self.size.key(frame)[0], self.size.key(frame)[1]);
        Place { origin: shift.fold(self.origin, |origin, shift| origin + shift), size, angle: self.angle.key(frame)[0] }
    }

    /// Whether it does no more than shift.
    pub fn is_rigid(&self) -> bool {
        self.size.is_constant() && self.angle.is_constant()
    }
}

/// In its placement's own coordinates.
#[derive(Clone, Debug)]
pub enum Outline {
    /// With its four radii.
    Box(Keyed),
    /// A path with the right commands, and the x and y of each of its points.
    Path(Arc<BezPath>, Keyed),
}

impl Outline {
    pub fn is_constant(&self) -> bool {
        let (Self::Box(keyed) | Self::Path(_, keyed)) = self;
        keyed.is_constant()
    }

    pub fn figure(&self, size: Size, coats: Vec<Coat>, pose: &Pose) -> Figure {
        let (commands, points) = match self {
            Self::Box(radii) => return Figure::of_box(RoundedBox::new(size.to_rect(), radii.at(pose)), coats),
            Self::Path(commands, points) => (commands, points),
        };
        let mut index = 0;
        let mut next = || {
            index += 2;
            Point::new(points.number(index - 2, pose), points.number(index - 1, pose))
        };
        let moved = |element: PathEl| match element {
            PathEl::MoveTo(_) => PathEl::MoveTo(next()),
            PathEl::LineTo(_) => PathEl::LineTo(next()),
            PathEl::QuadTo(..) => PathEl::QuadTo(next(), next()),
            PathEl::CurveTo(..) => PathEl::CurveTo(next(), next(), next()),
            PathEl::ClosePath => PathEl::ClosePath,
        };
        Figure::passing(commands.iter().map(moved).collect(), coats)
    }
}

#[derive(Clone, Debug)]
pub struct MovingCoat {
    /// What does not change.
    pub coat: Coat,
    pub opacity: Keyed,
    /// Of a stroke.
    pub width: Keyed,
    /// Of a solid paint.
    pub colour: Keyed,
    /// Of a gradient or an image.
    pub transform: Keyed,
}

impl MovingCoat {
    pub fn is_constant(&self) -> bool {
        [&self.opacity, &self.width, &self.colour, &self.transform].iter().all(|keyed| keyed.is_constant())
    }

    pub fn at(&self, pose: &Pose) -> Coat {
        let mut ink = self.coat.ink.clone();
        if let Ink::Stroke(stroke) = &mut ink {
            stroke.width = self.width.number(0, pose).max(0.0);
        }
        let paint = match &self.coat.paint {
            Paint::Solid(_) => Paint::Solid(self.colour.colour(pose)),
            other => other.with_transform(Affine::new(self.transform.at(pose))),
        };
        Coat { ink, paint, opacity: self.opacity.share(pose) }
    }
}

#[derive(Clone, Debug)]
pub struct MovingShadow {
    /// What does not change.
    pub shadow: Shadow,
    /// Red, green, blue, opacity, x, y, deviation and spread.
    pub numbers: Keyed,
}

impl MovingShadow {
    pub fn at(&self, pose: &Pose) -> Shadow {
        let [_, _, _, opacity, x, y, deviation, spread] = self.numbers.at(pose);
        let (colour, opacity, deviation) = (self.numbers.colour(pose), opacity.clamp(0.0, 1.0), deviation.max(0.0));
        Shadow { offset: Vec2::new(x, y), deviation, spread, colour, opacity, ..self.shadow }
    }
}

#[derive(Clone, Debug)]
pub enum Body {
    /// It is drawn in the frame's coordinates at `home`, and moved from there.
    Still {
        still: Arc<Still>,
        home: Place,
        tint: Option<Keyed>,
    },
    Live {
        outline: Outline,
        coats: Vec<MovingCoat>,
        shadows: Vec<MovingShadow>,
    },
}

#[derive(Clone, Debug)]
pub struct Part {
    pub placement: Placement,
    /// Under 1 while its layer has another look.
    pub opacity: Keyed,
    pub body: Body,
}

impl Part {
    fn node(&self, pose: &Pose) -> Node {
        let (place, opacity) = (self.placement.at(pose), self.opacity.share(pose));
        let (outline, coats, shadows) = match &self.body {
            Body::Still { still, home, tint } => {
                let content = Content::Still(Arc::clone(still), tint.as_ref().map(|tint| tint.colour(pose)));
                return Node { transform: place.moved_from(home), opacity, ..content.into() };
            }
            Body::Live { outline, coats, shadows } => (outline, coats, shadows),
        };
        let figure = outline.figure(place.size, coats.iter().map(|coat| coat.at(pose)).collect(), pose);
        let Some(caster) = figure.as_box.filter(|_| !shadows.is_empty()) else {
            return Node { transform: place.transform(), opacity, ..figure.into() };
        };
        let cast = |is_inner: bool| {
            let own = shadows.iter().filter(move |it| it.shadow.is_inner == is_inner);
            own.map(move |shadow| Content::Shadow(caster, shadow.at(pose)).into())
        };
        let children = cast(false).chain([figure.into()]).chain(cast(true)).collect();
        Node { transform: place.transform(), opacity, ..Node::group(children) }
    }
}

/// A part, or something that is done to several.
#[derive(Clone, Debug)]
pub enum Strand {
    Part(Part),
    Clip(Placement, Outline, Vec<Strand>),
    Fade(Keyed, Vec<Strand>),
    Blend(Mix, Vec<Strand>),
}

impl Strand {
    pub fn children(&self) -> &[Self] {
        match self {
            Self::Part(_) => &[],
            Self::Clip(.., children) | Self::Fade(_, children) | Self::Blend(_, children) => children,
        }
    }

    /// `None` while it cannot be seen.
    pub fn node(&self, pose: &Pose) -> Option<Node> {
        let inside = || Node::group(self.children().iter().filter_map(|child| child.node(pose)).collect());
        match self {
            Self::Part(part) => (part.opacity.share(pose) > 0.0).then(|| part.node(pose)),
            Self::Clip(placement, outline, _) => {
                let place = placement.at(pose);
                let figure = outline.figure(place.size, vec![Coat::fill(Paint::Solid([0; 3]))], pose);
                Some(Node { clips: vec![Node::from(figure).transformed(place.transform())], ..inside() })
            }
            Self::Fade(fade, _) => (fade.share(pose) > 0.0).then(|| Node { opacity: fade.share(pose), ..inside() }),
            Self::Blend(blend, _) => Some(Node { blend: *blend, ..inside() }),
        }
    }

    pub fn stills<'a>(&'a self, found: &mut Vec<&'a Arc<Still>>) {
        if let Self::Part(Part { body: Body::Still { still, .. }, .. }) = self {
            found.push(still);
        }
        for child in self.children() {
            child.stills(found);
        }
    }
}
