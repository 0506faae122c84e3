//! The tie between the sliders and one spring in the code.

use crate::app::App;
use crate::app::document::{Document, Origin};
use crate::document::{Preset, RuntimeChoice};
use crate::motion::{Driver, Spring, Timing};
use crate::project::{Entry, Order, Plan, Report};
use crate::runtime::{Meaning, Runtime};
use crate::stage::Pin;
use crate::ui::Tone;

/// Part of a document, so that Undo and Redo take the code along.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub id: usize,
    /// The spring that the code should have.
    pub written: Spring,
}

pub struct Tuned {
    /// As its file has it now.
    pub entry: Entry,
    /// Before any change of ours.
    original: Spring,
    shows_original: bool,
    /// The last that the writer was asked to write, and to preview.
    asked: Spring,
    previewed: Option<Spring>,
    /// What writing a spring would do. It lags behind the sliders for a moment.
    pub plan: Option<(Spring, Result<Plan, String>)>,
    /// Why nothing can be written any more.
    pub stop: Option<String>,
}

pub fn name_of(entry: &Entry) -> String {
    entry.name.clone().unwrap_or_else(|| format!("Line {}", entry.line))
}

impl App {
    pub(super) fn tuned(&self) -> Option<&Tuned> {
        let project = self.project.as_ref()?;
        project.tuned.get(self.history.current.link?.id.checked_sub(project.first_link)?)
    }

    fn tuned_mut(&mut self, id: usize) -> Option<&mut Tuned> {
        let project = self.project.as_mut()?;
        project.tuned.get_mut(id.checked_sub(project.first_link)?)
    }

    /// What writing the sliders' spring would do, once that is known.
    pub(super) fn current_plan(&self) -> Option<&Result<Plan, String>> {
        let preset = &self.history.current.preset;
        let (spring, plan) = self.tuned()?.plan.as_ref()?;
        (*spring == preset.spring && preset.timing.driver == Driver::Spring).then_some(plan)
    }

    pub(in crate::app) fn is_live(&self) -> bool {
        self.project.as_ref().is_some_and(|project| {
            project.live.is_some() && project.live == self.history.current.link.map(|link| link.id)
        })
    }

    /// Puts a project's spring on the sliders, and on the stages that are set up.
    pub(super) fn tune(&mut self, entry: Entry) {
        let Some(project) = &mut self.project else { return };
        let (current, spring, dialect) = (&self.history.current.preset, entry.spring, entry.dialect);
        let mut preset = Preset::default();
        (preset.stages, preset.fps, preset.distance) = (current.stages.clone(), current.fps, current.distance);
        let stem = entry.file.file_stem().unwrap_or_default().display();
        preset.name = entry.name.clone().unwrap_or_else(|| format!("{stem} {}", entry.line));
        preset.adopt(&Meaning::Spring(spring), entry.source.clone());
        preset.forget_stale_source();
        preset.runtime = RuntimeChoice(Runtime::named(dialect.name).unwrap_or(Runtime::exact()));
        let original = project.changes.of(&entry).map_or(spring, |change| change.original);
        let link = Link { id: self.links, written: spring };
        self.links += 1;
        project.writer.order(Order::Hold(link.id, Box::new(entry.clone())));
        project.writer.order(Order::Check(Some(link.id)));
        let stop = entry.obstacle.clone();
        project.tuned.push(Tuned {
            entry,
            original,
            shows_original: true,
            asked: spring,
            previewed: None,
            plan: None,
            stop,
        });
        project.live = None;
        let mut document = Document::new(preset, Origin::Nowhere);
        document.link = Some(link);
        self.replace_document(document);
        self.speak(dialect);
    }

    /// The spring that the code had, to draw behind the current one.
    pub(in crate::app) fn original_pin(&self) -> Option<Pin> {
        let tuned = self.tuned().filter(|tuned| tuned.shows_original)?;
        Some(Pin { name: "original".to_owned(), spring: tuned.original, timing: Timing::default() })
    }

    pub(in crate::app) fn hide_original(&mut self) {
        if let Some(tuned) = self.history.current.link.and_then(|link| self.tuned_mut(link.id)) {
            tuned.shows_original = false;
        }
    }

    pub(super) fn apply_spring(&mut self) {
        let document = &mut self.history.current;
        if let Some(link) = document.link.as_mut().filter(|_| document.preset.timing.driver == Driver::Spring) {
            link.written = document.preset.spring;
            // It is in the code now, so there is nothing to lose.
            (document.saved.spring, document.saved.source) = (link.written, document.preset.source.clone());
        }
    }

    /// Asks for whatever this frame has made necessary.
    pub(in crate::app) fn send_to_project(&mut self) {
        if self.is_live() {
            self.apply_spring();
        }
        let (Some(link), spring) = (self.history.current.link, self.history.current.preset.spring) else { return };
        let Some(tuned) = self.tuned_mut(link.id).filter(|tuned| tuned.stop.is_none()) else { return };
        let write = (std::mem::replace(&mut tuned.asked, link.written) != link.written)
            .then_some(Order::Write(link.id, link.written));
        let preview = (tuned.previewed.replace(spring) != Some(spring)).then_some(Order::Preview(link.id, spring));
        if let Some(project) = &self.project {
            [preview, write].into_iter().flatten().for_each(|order| project.writer.order(order));
        }
    }

    pub(super) fn take_report(&mut self, report: Report) {
        let (current, was_live) = (self.history.current.link.map(|link| link.id), self.is_live());
        match report {
            Report::Changes(changes) => {
                self.project.iter_mut().zip([changes]).for_each(|(project, it)| project.changes = it);
            }
            Report::Problem(problem) => self.toasts.add(Tone::Warning, sentence(&problem)),
            Report::Planned(id, spring, plan) => {
                self.tuned_mut(id).into_iter().zip([*plan]).for_each(|(it, plan)| it.plan = Some((spring, plan)));
            }
            Report::Holds(id, entry, false) => {
                if let Some(tuned) = self.tuned_mut(id).filter(|tuned| !tuned.entry.is_in_text_of(&entry)) {
                    (tuned.entry, tuned.previewed) = (*entry, None);
                }
            }
            Report::Holds(id, entry, true) => {
                self.history.amend(|document| document.link = document.link.filter(|link| link.id != id));
                if current == Some(id) {
                    let live = if was_live { ", and Live is off" } else { "" };
                    self.toasts.add(
                        Tone::Info,
                        format!("“{}” changed in its file, so it was loaded again{live}.", name_of(&entry)),
                    );
                    self.tune(*entry);
                }
            }
            Report::Stopped(id, reason) => {
                self.project.iter_mut().for_each(|project| project.live = project.live.filter(|live| *live != id));
                // What was to be written is not in the code, so it counts as unsaved again.
                let Some(tuned) = self.tuned_mut(id) else { return };
                let (name, in_code) = (name_of(&tuned.entry), tuned.entry.spring);
                tuned.stop = Some(reason.clone());
                if current == Some(id) {
                    self.history.current.saved.spring = in_code;
                } else {
                    self.toasts.add(Tone::Error, format!("“{name}” was not written: {reason}."));
                }
            }
        }
    }
}

pub fn sentence(clause: &str) -> String {
    let mut letters = clause.trim_end_matches('.').chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}
