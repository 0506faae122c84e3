//! The triangles that the settings ask for. Files and extrusions are made once, off the interface's thread.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use anyhow::bail;

use crate::document::{ShapeSource, Solid, Stages};
use crate::fault::About;
use crate::job::Job;
use crate::progress::Progress;
use crate::read::mesh::{self, Geometry};
use crate::read::svg::{Drawing, Shape};
use crate::sim::mesh::{extrude, primitives};
use crate::stage::cache::{StageCache, prepare};

/// A field is drawn with a simpler solid until it has no more triangles than this.
const MAX_FIELD_TRIANGLES: usize = 1_500_000;

static CUBE: LazyLock<Arc<Geometry>> = LazyLock::new(|| Arc::new(primitives::cube()));

#[derive(Clone, PartialEq)]
enum Source {
    BuiltIn(Solid),
    Extrusion(ShapeSource, Drawing),
    File(Option<PathBuf>),
}

impl Source {
    /// From the finest to the coarsest.
    fn make(&self, progress: &Progress) -> anyhow::Result<Vec<Geometry>> {
        Ok(match self {
            Self::BuiltIn(Solid::RoundedBox) => [8, 2, 1].map(primitives::rounded_cube).into(),
            Self::BuiltIn(Solid::Sphere) => [64, 12, 5].map(primitives::sphere).into(),
            Self::BuiltIn(Solid::Torus) => [56, 12, 5].map(primitives::torus).into(),
            Self::BuiltIn(_) => vec![primitives::cube()],
            Self::Extrusion(source, drawing) => {
                let shape = Shape::read(source.text.as_str(), *drawing).about(&source.name)?;
                vec![extrude(&shape).about(&source.name)?]
            }
            Self::File(Some(path)) => {
                vec![mesh::read(path, progress).about(path.display())?]
            }
            Self::File(None) => bail!("The shape is `file`, but no `file` is given"),
        })
    }
}

/// The solid at each level of detail, from the finest, once it has been made.
pub struct DetailLevels(Rc<Job<Vec<Arc<Geometry>>>>);

/// Spares the stage from reading a file that has just been read.
pub fn remember_file(path: PathBuf, geometry: Geometry, cache: &StageCache) {
    cache.replace(Source::File(Some(path)), Job::done(vec![Arc::new(geometry)]));
}

impl DetailLevels {
    pub fn for_stages(stages: &Stages, cache: &StageCache) -> Self {
        let (settings, morph) = (&stages.mesh, &stages.morph);
        let wanted = match settings.shape {
            Solid::Extruded => Source::Extrusion(morph.sources()[0].clone(), morph.drawing),
            Solid::File => Source::File(settings.file.clone()),
            solid => Source::BuiltIn(solid),
        };
        Self(cache.get_or_make(wanted, |wanted| {
            let wanted = wanted.clone();
            prepare(move |progress| Ok(wanted.make(progress)?.into_iter().map(Arc::new).collect()))
        }))
    }

    pub fn loaded_share(&self) -> f32 {
        self.0.progress().share()
    }

    /// What to draw `instances` of, and whether it is simpler than was asked for. A box stands in for what failed.
    pub fn geometry(&self, instances: u32) -> Option<(Arc<Geometry>, bool)> {
        let levels = self.0.outcome()?.as_deref().unwrap_or_default();
        let level = levels
            .iter()
            .position(|level| instances == 1 || level.triangles.len() * instances as usize <= MAX_FIELD_TRIANGLES);
        Some((Arc::clone(level.map_or(&CUBE, |level| &levels[level])), level != Some(0)))
    }

    pub fn fault(&self) -> Option<String> {
        self.0.outcome()?.as_ref().err().map(|error| format!("{error}."))
    }
}
