//! Bringing a recording, a table or an easing onto the match stage, and taking on the spring that fits it.

use std::path::PathBuf;
use std::sync::Arc;

use super::App;
use super::document::Origin;
use super::tasks::Done;
use crate::document::MatchSettings;
use crate::motion::Reference;
use crate::read::clip::{self, Clip};
use crate::read::table;
use crate::sim::tracking;
use crate::stage::matching;
use crate::text::{excerpt, fault_in};
use crate::ui::Tone;

/// A recording that has been looked through. It is shown even if no move was found, so that a box can be drawn.
pub struct Tracked {
    settings: MatchSettings,
    clip: Arc<Clip>,
    fault: Option<String>,
}

impl App {
    pub(super) fn load_clip(&mut self, path: PathBuf) -> Result<(), String> {
        path.to_str().ok_or("has a name that is not Unicode, which a preset cannot hold")?;
        let name = path.file_name().unwrap_or_default().display().to_string();
        self.track(MatchSettings { name, clip: Some(path), ..MatchSettings::default() }, None);
        Ok(())
    }

    /// After the box or the stretch of time has changed.
    pub(super) fn track_again(&mut self) {
        let settings = self.history.current.preset.stages.matching.clone();
        let clip = matching::loaded_clip(&settings, &self.playback.workshop);
        self.track(settings, clip);
    }

    fn track(&mut self, mut settings: MatchSettings, loaded: Option<Arc<Clip>>) {
        let Some(path) = settings.clip.clone() else { return };
        self.cancel_tasks(Self::MATCHING);
        self.start_task(format!("{} {}", Self::MATCHING, settings.name), move |progress| {
            let describe = |error| fault_in(path.display(), error) + ".";
            let decoding = if loaded.is_some() { 0.0 } else { 0.6 };
            progress.set_part(0.0, decoding);
            let clip = loaded.map_or_else(|| clip::read(&path, progress).map(Arc::new), Ok).map_err(describe)?;
            progress.set_part(decoding, 1.0);
            let measured = tracking::measure(&clip, &settings.brief(), progress);
            settings.measured = measured.as_ref().ok().cloned();
            let fault = measured.err().map(|error| fault_in(&settings.name, error) + ".");
            Ok(Done::Tracked(Box::new(Tracked { settings, clip, fault })))
        });
    }

    const MATCHING: &str = "Matching";

    pub(super) fn show_tracked(&mut self, Tracked { settings, clip, fault }: Tracked) {
        matching::remember_clip(&settings, clip, &self.playback.workshop);
        self.show_reference(settings);
        self.playback.reload(&self.history.current.preset, &self.settings.pins);
        fault.into_iter().for_each(|fault| self.toasts.add(Tone::Warning, fault));
    }

    pub(super) fn load_table(&mut self, name: String, text: &str) -> Result<(), String> {
        let (reference, guess) = table::read(text)?;
        self.show_reference(MatchSettings { name, measured: Some(reference), ..MatchSettings::default() });
        self.warn(guess);
        Ok(())
    }

    pub(super) fn match_easing(&mut self) {
        let timing = self.history.current.preset.timing;
        let name = excerpt(&timing.easing.to_string());
        match Reference::of_timing(&timing) {
            Ok(reference) => {
                self.show_reference(MatchSettings { name, measured: Some(reference), ..MatchSettings::default() });
            }
            Err(error) => self.toasts.add(Tone::Error, fault_in("The easing", error) + "."),
        }
    }

    fn show_reference(&mut self, settings: MatchSettings) {
        let document = &mut self.history.current;
        // Nothing of a built-in is left, and a name that the user gave stays.
        let is_unnamed = document.preset.name.is_empty() || document.preset.name == self.pasted_name;
        if matches!(document.origin, Origin::Builtin(_)) || (document.origin == Origin::Nowhere && is_unnamed) {
            // An easing's name has points too, in its numbers.
            let stem = settings.name.rsplit_once('.').filter(|(_, end)| end.starts_with(char::is_alphabetic));
            self.pasted_name = format!("Like {}", stem.map_or(settings.name.as_str(), |(stem, _)| stem));
            (document.origin, document.preset.name) = (Origin::Nowhere, self.pasted_name.clone());
        }
        document.preset.stages.matching = settings;
        self.toasts.clear_complaints();
        self.pasted = None;
        self.playback.show_stage(&matching::STAGE);
        self.take_fit();
    }

    pub(super) fn take_fit(&mut self) {
        let preset = &mut self.history.current.preset;
        if let Some(Ok(fit)) = &*matching::fitted(&preset.stages.matching, &self.playback.workshop) {
            preset.adopt_unit_spring(fit.spring);
        }
        self.replay();
    }
}
