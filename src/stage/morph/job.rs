//! Reading and pairing two shapes, once per change and off the interface's thread.

use std::rc::Rc;

use anyhow::anyhow;
use kurbo::{BezPath, Rect};

use super::background::Background;
use crate::document::{MorphSettings, ShapeSource};
use crate::fault::About;
use crate::geometry::path_data;
use crate::job::Job;
use crate::read::svg::{Drawing, Shape};
use crate::sim::morph::check::react_spring::{Blender, Version};
use crate::sim::morph::check::{Report, check_shapes};
use crate::sim::morph::stack::{Recipe, Stack};
use crate::sim::morph::{Edit, Morph, repair};
use crate::stage::cache::{StageCache, prepare};

/// More segments than this cannot be drawn within a frame.
const MAX_DRAWN_SEGMENTS: usize = 12_000;
/// The same limit for art that is drawn several times in a frame.
pub const MAX_SKETCHED_SEGMENTS: usize = 700;

/// All that is worked out from the two shapes, whatever the spring.
pub struct Prepared {
    pub stack: Stack,
    /// The stack itself or, for a very detailed one, a coarser copy: for the large view, and for the small ones.
    pub drawn: Stack,
    pub sketched: Stack,
    pub bounds: Rect,
    /// In the light theme and the dark.
    pub backgrounds: [Background; 2],
    /// Whether either shape is path data with no SVG markup around it.
    pub has_bare_data: bool,
    /// Whether the two shapes have different view boxes.
    pub has_other_view_box: bool,
    pub one_path: Option<OnePath>,
}

/// The repair as a pair of paths, and the check of the shapes as they were written.
pub struct OnePath {
    pub morph: Morph,
    pub sketched: Morph,
    pub report: Report,
    /// Each path as written, unless it is too long to draw, and what they cover.
    pub written: Option<([BezPath; 2], Rect)>,
    /// `None` if react-spring throws.
    pub blender: Option<Blender>,
}

impl OnePath {
    fn new(morph: Morph, shapes: [&Shape; 2]) -> anyhow::Result<Self> {
        let report = check_shapes(shapes)?;
        let written = report.paths.iter().all(|path| path.commands.len() <= MAX_DRAWN_SEGMENTS / 4).then(|| {
            let paths = report.paths.each_ref().map(|path| path_data::outline(&path.commands));
            let bounds =
                paths.iter().map(kurbo::Shape::bounding_box).fold(morph.view_box, |all, bounds| all.union(bounds));
            (paths, bounds)
        });
        let blender = Blender::new(&shapes[0].written, &shapes[1].written, Version::Ten);
        Ok(Self { sketched: morph.coarsened(MAX_SKETCHED_SEGMENTS), morph, report, written, blender })
    }
}

#[derive(Clone, PartialEq)]
struct Inputs {
    sources: [ShapeSource; 2],
    drawing: Drawing,
    recipe: Recipe,
    /// Set for one path.
    edits: Option<Vec<Edit>>,
}

impl Inputs {
    fn of(settings: &MorphSettings, is_one_path: bool) -> Self {
        let edits = is_one_path.then(|| settings.edits.clone());
        Self { sources: settings.sources(), drawing: settings.drawing, recipe: settings.recipe(), edits }
    }

    fn start(&self) -> Preparation {
        let inputs = self.clone();
        prepare(move |_| inputs.prepare())
    }

    fn prepare(&self) -> anyhow::Result<Prepared> {
        let read = |source: &ShapeSource| Shape::read(source.text.as_str(), self.drawing).about(&source.name);
        let shapes = [&read(&self.sources[0])?, &read(&self.sources[1])?];
        let nothing = |error| anyhow!("Nothing to show: {error}");
        let (stack, one_path) = match &self.edits {
            Some(edits) => {
                let morph = repair(shapes, !self.recipe.is_unfitted, self.recipe.style, edits).map_err(nothing)?;
                (Stack::of_one_path(&morph, shapes, &self.recipe), Some(OnePath::new(morph, shapes)?))
            }
            None => (Stack::new(shapes, &self.recipe).map_err(nothing)?, None),
        };
        let (bounds, sketched) = (stack.bounds(), stack.coarsened(4 * MAX_SKETCHED_SEGMENTS));
        Ok(Prepared {
            drawn: stack.coarsened(MAX_DRAWN_SEGMENTS),
            backgrounds: Background::best_for(&sketched, bounds),
            has_bare_data: shapes.iter().any(|shape| !shape.is_markup),
            has_other_view_box: shapes[0].view_box.zip(shapes[1].view_box).is_some_and(|(a, b)| a != b),
            sketched,
            bounds,
            stack,
            one_path,
        })
    }
}

pub type Preparation = Job<Prepared>;

/// What the stage shows.
pub fn preparation(settings: &MorphSettings, cache: &StageCache) -> Rc<Preparation> {
    cache.get_or_make(Inputs::of(settings, settings.is_one_path()), Inputs::start)
}

/// One path, whatever the stage shows.
pub fn path_preparation(settings: &MorphSettings, cache: &StageCache) -> Rc<Preparation> {
    // A key of another type, so that neither job displaces the other.
    let beside = || cache.get_or_make([Inputs::of(settings, true)], |[inputs]| inputs.start());
    if settings.is_one_path() { preparation(settings, cache) } else { beside() }
}
