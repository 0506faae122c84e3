//! Tune animation springs by feel, and export code that plays the same in the shipped app.
//!
//! The product is the `springlab` executable. Its command line and file formats are the stable interface; the
//! library exposes only [`run`].

mod app;
mod cli;
mod export;
mod gpu;
mod mesh;
mod morph;
mod motion;
mod pattern;
mod preset;
mod progress;
mod runtime;
mod scroll;
mod snippet;
mod stage;
#[cfg(test)]
mod testing;
mod text;
mod ui;
mod warning;

#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench {
    pub use crate::app::{App, Opening};
    pub use crate::gpu::{Offscreen, install};
    pub use crate::stage::Scene;

    /// The mesh's view alone, for a preset's JSON.
    #[must_use]
    pub fn mesh_view(preset: &str) -> Option<Box<dyn Scene>> {
        Some(crate::stage::mesh::tile(&crate::preset::Preset::from_json(preset).ok()?.0))
    }

    /// What `springlab morph fix --json` prints, from two texts.
    #[must_use]
    pub fn morph_fix(texts: [&str; 2]) -> Option<serde_json::Value> {
        let [from, to] = texts.map(|text| crate::morph::Shape::read(text, crate::morph::Drawing::default()).ok());
        Some(crate::export::morph::paths(&crate::morph::repair([&from?, &to?], true, &[]).ok()?))
    }

    pub fn stage_names() -> impl Iterator<Item = &'static str> {
        crate::stage::all().map(|stage| stage.name)
    }
}

/// Runs springlab with this process's arguments, and gives its exit status.
#[must_use]
pub fn run() -> std::process::ExitCode {
    cli::run()
}
