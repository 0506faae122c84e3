//! A design as a page to touch, as Lottie, and as a spec for engineers.

mod assets;
mod keyframes;
mod lottie;
mod page;
mod plain;
mod source;
mod spec;
mod svg;
#[cfg(test)]
mod tests;

pub use source::Source;
pub use spec::layers;

use super::{Export, ExportError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DesignTarget {
    Page,
    Lottie,
    Spec,
}

impl DesignTarget {
    pub const ALL: [Self; 3] = [Self::Page, Self::Lottie, Self::Spec];

    pub fn name(self) -> &'static str {
        ["page", "lottie", "spec"][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|target| target.name() == name)
    }

    pub fn write(self, source: &Source<'_>) -> Result<Export, ExportError> {
        if source.rig.frames.len() < 2 {
            return Err(ExportError::StageFailed("A design needs two frames or more".to_owned()));
        }
        let mut export = match self {
            Self::Page => page::write(source),
            Self::Lottie => lottie::write(source)?,
            Self::Spec => spec::write(source),
        };
        export.warnings.splice(0..0, source.settings.warnings(source.rig));
        Ok(export)
    }
}
