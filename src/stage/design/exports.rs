//! The stage's own exports. The page and the Lottie take a while, so they are written on another thread.

use std::cell::RefCell;

use super::loading::loading;
use crate::document::{Score, Setup};
use crate::export::design::{DesignTarget, Source};
use crate::export::{Export, ExportError};
use crate::job::Job;
use crate::stage::cache::prepare;
use crate::stage::{StageCache, StageExport};

pub static ALL: [StageExport; 3] = [
    StageExport {
        title: "Spec",
        noun: "spec",
        extension: "md",
        write: |setup, cache| write(DesignTarget::Spec, setup, cache),
    },
    StageExport {
        title: "Prototype",
        noun: "prototype",
        extension: "html",
        write: |setup, cache| write(DesignTarget::Page, setup, cache),
    },
    StageExport {
        title: "Lottie",
        noun: "Lottie",
        extension: "json",
        write: |setup, cache| write(DesignTarget::Lottie, setup, cache),
    },
];

/// With its target, its rig's serial and its springs.
type Writing = ((DesignTarget, usize, Score), Job<Result<Export, ExportError>>);

fn write(target: DesignTarget, setup: Setup<'_>, cache: &StageCache) -> Option<Result<Export, ExportError>> {
    let (settings, score) = (&setup.stages.design, setup.score());
    let rig = match loading(settings, cache).job.outcome()? {
        Ok(Ok(loaded)) => loaded.rig(settings, cache),
        Ok(Err(error)) => return Some(Err(ExportError::StageFailed(error.to_string()))),
        Err(error) => return Some(Err(ExportError::StageFailed(error.to_string()))),
    };
    if target == DesignTarget::Spec {
        return Some(target.write(&Source { settings, rig: &rig, score: &score }));
    }
    let (key, latest) =
        ((target, rig.serial, score.clone()), cache.get_or_make((), |()| RefCell::<Option<Writing>>::default()));
    let mut latest = latest.borrow_mut();
    // One at a time, or a dragged slider would start one on every frame.
    latest.take_if(|(own, job)| *own != key && job.outcome().is_some());
    let (own, job) = latest.get_or_insert_with(|| {
        let settings = settings.clone();
        (key.clone(), prepare(move |_| Ok(target.write(&Source { settings: &settings, rig: &rig, score: &score }))))
    });
    match job.outcome().filter(|_| *own == key)? {
        Ok(export) => Some(export.clone()),
        Err(error) => Some(Err(ExportError::StageFailed(error.to_string()))),
    }
}
