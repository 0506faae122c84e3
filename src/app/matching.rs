//! Bringing a recording, a table or an easing onto the match stage, and taking on the spring that fits it.

use std::sync::Arc;

use anyhow::Result;

use super::command::MatchCommand;
use super::tasks::Tasks;
use super::workspace::Workspace;
use crate::document::MatchSettings;
use crate::fault::{About, Fault};
use crate::motion::Reference;
use crate::read::clip::{self, Clip};
use crate::sim::tracking::{self, TrackingError};
use crate::stage::matching;
use crate::text::excerpt;
use crate::text::path::file_name;
use crate::ui::Tone;

/// How much of the progress bar goes to decoding a recording. The rest is tracking.
const DECODING_SHARE: f32 = 0.6;

/// A recording that has been looked through. It is shown even if no move was found, so that a box can be drawn.
pub struct Tracked {
    settings: MatchSettings,
    clip: Arc<Clip>,
    error: Option<TrackingError>,
}

#[derive(Default)]
pub struct Matching {
    pub tasks: Tasks<Tracked>,
}

impl Matching {
    pub fn run(&mut self, workspace: &mut Workspace, command: MatchCommand) {
        match command {
            MatchCommand::Recording(path) => {
                self.track(
                    MatchSettings { name: file_name(&path), clip: Some(path), ..MatchSettings::default() },
                    None,
                );
            }
            MatchCommand::TrackAgain => {
                let settings = workspace.preset().stages.matching.clone();
                let clip = matching::loaded_clip(&settings, &workspace.playback.cache);
                self.track(settings, clip);
            }
            MatchCommand::Table(name, reference) => show_points(workspace, name, *reference),
            MatchCommand::Easing => {
                let timing = workspace.preset().motion().timing;
                match Reference::of_timing(&timing) {
                    Ok(reference) => {
                        workspace.toasts.clear_errors_and_warnings();
                        show_points(workspace, excerpt(&timing.easing.to_string()), reference);
                    }
                    Err(error) => workspace.toasts.error(error.about("The easing")),
                }
            }
            MatchCommand::UseFit => workspace.bring_in(&name_for(&workspace.preset().stages.matching), use_fit),
        }
    }

    /// Shows the recordings that have been tracked since the last call.
    pub fn take_finished(&mut self, workspace: &mut Workspace) -> Vec<Result<()>> {
        let finished = self.tasks.take_finished().into_iter().filter(|task| !task.was_cancelled);
        finished.map(|task| task.outcome.map(|tracked| show_tracked(workspace, tracked))).collect()
    }

    /// `decoded` spares decoding it again.
    fn track(&mut self, mut settings: MatchSettings, decoded: Option<Arc<Clip>>) {
        let Some(path) = settings.clip.clone() else { return };
        self.tasks.cancel_all();
        self.tasks.start(format!("Matching {}", settings.name), move |progress| {
            let decoding_share = if decoded.is_some() { 0.0 } else { DECODING_SHARE };
            progress.set_part(0.0, decoding_share);
            let clip = match decoded {
                Some(clip) => clip,
                None => Arc::new(clip::read(&path, progress).about(path.display())?),
            };
            progress.set_part(decoding_share, 1.0);
            let measured = tracking::measure(&clip, &settings.selection(), progress);
            settings.measured = measured.as_ref().ok().cloned();
            Ok(Tracked { settings, clip, error: measured.err() })
        });
    }
}

fn show_tracked(workspace: &mut Workspace, Tracked { settings, clip, error }: Tracked) {
    matching::remember_clip(&settings, clip, &workspace.playback.cache);
    workspace.toasts.clear_errors_and_warnings();
    if let Some(error) = error {
        workspace.toasts.add(Tone::Warning, error.about(&settings.name) + ".");
    }
    show(workspace, settings);
    workspace.reload_scene();
}

fn show_points(workspace: &mut Workspace, name: String, reference: Reference) {
    show(workspace, MatchSettings { name, measured: Some(reference), ..MatchSettings::default() });
}

fn name_for(settings: &MatchSettings) -> String {
    // An easing's name has points too, in its numbers.
    let stem = match settings.name.rsplit_once('.') {
        Some((stem, extension)) if extension.starts_with(char::is_alphabetic) => stem,
        _ => &settings.name,
    };
    format!("Like {stem}")
}

fn show(workspace: &mut Workspace, settings: MatchSettings) {
    let (name, has_move) = (name_for(&settings), settings.measured.is_some());
    workspace.preset_mut().stages.matching = settings;
    workspace.pasted = None;
    workspace.playback.show_stage(&matching::STAGE);
    if has_move {
        workspace.bring_in(&name, |workspace| {
            workspace.suggest_name(&name);
            use_fit(workspace);
        });
    } else {
        workspace.suggest_name(&name);
    }
}

fn use_fit(workspace: &mut Workspace) {
    let preset = &mut workspace.history.current.preset;
    if let Some(Ok(fit)) = &*matching::fitted(&preset.stages.matching, &workspace.playback.cache) {
        preset.adopt_unit_spring(fit.spring);
    }
}
