//! The triangles that the settings ask for. Files and extrusions are made once, off the interface's thread.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use crate::document::{Preset, ShapeSource, Solid};
use crate::progress::Progress;
use crate::read::mesh::{self, Geometry};
use crate::read::svg::{Drawing, Shape};
use crate::sim::mesh::{extrude, primitives};
use crate::stage::workshop::{Job, Workshop};
use crate::text::fault_in;

/// A field is drawn with a simpler solid until it has no more triangles than this.
const MOST_FIELD_TRIANGLES: usize = 1_500_000;

static CUBE: LazyLock<Arc<Geometry>> = LazyLock::new(|| Arc::new(primitives::cube()));

#[derive(Clone, PartialEq)]
enum Order {
    BuiltIn(Solid),
    Extrusion(ShapeSource, Drawing),
    File(Option<PathBuf>),
}

impl Order {
    /// From the finest to the coarsest.
    fn make(&self, progress: &Progress) -> Result<Vec<Geometry>, String> {
        Ok(match self {
            Self::BuiltIn(Solid::RoundedBox) => [8, 2, 1].map(primitives::rounded_cube).into(),
            Self::BuiltIn(Solid::Sphere) => [64, 12, 5].map(primitives::sphere).into(),
            Self::BuiltIn(Solid::Torus) => [56, 12, 5].map(primitives::torus).into(),
            Self::BuiltIn(_) => vec![primitives::cube()],
            Self::Extrusion(source, drawing) => {
                let shape = Shape::read(source.text.as_str(), *drawing).map_err(|error| error.to_string());
                vec![shape.and_then(|shape| extrude(&shape)).map_err(|error| fault_in(&source.name, error) + ".")?]
            }
            Self::File(Some(path)) => {
                vec![mesh::read(path, progress).map_err(|error| fault_in(path.display(), error) + ".")?]
            }
            Self::File(None) => return Err("The shape is `file`, but no `file` is given.".to_owned()),
        })
    }
}

/// The solid at each level of detail, from the finest, once it has been made.
pub struct Levels(Rc<Job<Vec<Arc<Geometry>>>>);

/// Spares the stage from reading a file that has just been read.
pub fn remember_file(path: PathBuf, geometry: Geometry, workshop: &Workshop) {
    workshop.replace(Order::File(Some(path)), Job::done(vec![Arc::new(geometry)]));
}

impl Levels {
    pub fn for_preset(preset: &Preset, workshop: &Workshop) -> Self {
        let (settings, morph) = (&preset.stages.mesh, &preset.stages.morph);
        let order = match settings.shape {
            Solid::Extruded => Order::Extrusion(morph.sources()[0].clone(), morph.drawing),
            Solid::File => Order::File(settings.file.clone()),
            solid => Order::BuiltIn(solid),
        };
        Self(workshop.remembered(order, |order| {
            let order = order.clone();
            Job::start(move |progress| Ok(order.make(progress)?.into_iter().map(Arc::new).collect()))
        }))
    }

    pub fn share_made(&self) -> f32 {
        self.0.progress.share()
    }

    /// What to draw `instances` of, and whether it is simpler than was asked for. A box stands in for what failed.
    pub fn geometry(&self, instances: u32) -> Option<(Arc<Geometry>, bool)> {
        let levels = self.0.outcome()?.as_deref().unwrap_or_default();
        let level = levels
            .iter()
            .position(|level| instances == 1 || level.triangles.len() * instances as usize <= MOST_FIELD_TRIANGLES);
        Some((Arc::clone(level.map_or(&CUBE, |level| &levels[level])), level != Some(0)))
    }

    pub fn fault(&self) -> Option<&str> {
        self.0.outcome()?.as_ref().err().map(String::as_str)
    }
}
