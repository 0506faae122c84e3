//! Checking and repairing a pair of shapes, once per change and off the interface's thread.

use std::rc::Rc;

use kurbo::{BezPath, Rect};

use crate::morph::check::react_spring::{Blender, Version};
use crate::morph::check::{Report, check_shapes};
use crate::morph::{Drawing, Edit, Morph, Shape, data, repair};
use crate::preset::{MorphSettings, ShapeSource};
use crate::stage::workshop::{Job, Workshop};
use crate::text::fault_in;

/// More segments than these cannot be drawn within a frame: once, and several times over.
const MOST_DRAWN: usize = 6000;
const MOST_SKETCHED: usize = 700;

pub struct Prepared {
    pub morph: Morph,
    /// The morph itself or, for a very detailed one, a coarser copy: for the large view, and for the small ones.
    pub drawn: Morph,
    pub sketched: Morph,
    pub bounds: Rect,
    pub colours: [Option<[u8; 3]>; 2],
    pub has_bare_data: bool,
    pub has_other_view_box: bool,
    pub report: Report,
    /// Each path as written, unless it is too long to draw, and what they cover.
    pub written: Option<([BezPath; 2], Rect)>,
    /// `None` if react-spring throws.
    pub blender: Option<Blender>,
}

#[derive(Clone, PartialEq)]
struct Order {
    sources: [ShapeSource; 2],
    drawing: Drawing,
    fits: bool,
    edits: Vec<Edit>,
}

impl Order {
    fn prepare(&self) -> Result<Prepared, String> {
        let read = |source: &ShapeSource| {
            Shape::read(source.text.as_str(), self.drawing).map_err(|error| fault_in(&source.name, error) + ".")
        };
        let shapes = [read(&self.sources[0])?, read(&self.sources[1])?];
        let morph =
            repair(shapes.each_ref(), self.fits, &self.edits).map_err(|error| format!("Nothing to show: {error}."))?;
        let report = check_shapes(shapes.each_ref()).map_err(|error| error.to_string())?;
        let written = report.paths.iter().all(|path| path.commands.len() <= MOST_DRAWN / 2).then(|| {
            let paths = report.paths.each_ref().map(|path| data::outline(&path.commands));
            let bounds =
                paths.iter().map(kurbo::Shape::bounding_box).fold(morph.view_box, |all, bounds| all.union(bounds));
            (paths, bounds)
        });
        Ok(Prepared {
            drawn: morph.coarsened(MOST_DRAWN),
            sketched: morph.coarsened(MOST_SKETCHED),
            bounds: morph.bounds(),
            colours: shapes.each_ref().map(|shape| shape.colour),
            has_bare_data: shapes.iter().any(|shape| !shape.is_markup),
            has_other_view_box: shapes[0].view_box.zip(shapes[1].view_box).is_some_and(|(a, b)| a != b),
            blender: Blender::new(&shapes[0].written, &shapes[1].written, Version::Ten),
            morph,
            report,
            written,
        })
    }
}

pub type Preparation = Job<Prepared>;

pub fn preparation(settings: &MorphSettings, workshop: &Workshop) -> Rc<Preparation> {
    let order = Order {
        sources: settings.sources(),
        drawing: settings.drawing,
        fits: settings.fit,
        edits: settings.edits.clone(),
    };
    workshop.remembered(order, |order| {
        let order = order.clone();
        Job::start(move |_| order.prepare())
    })
}
