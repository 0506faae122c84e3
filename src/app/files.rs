//! Opening and saving: presets and snippets.

use std::path::{Path, PathBuf};

use egui::Context;

use super::App;
use super::clipboard::files_named_by;
use super::command::Command;
use super::dialogs::PathPurpose;
use super::document::{Document, Origin};
use super::panels::paste::Pasted;
use crate::document::library::name_from_path;
use crate::document::open::{Contents, open, preset_in};
use crate::document::{CarouselSettings, Preset, builtin};
use crate::read::code::Found;
use crate::read::mesh::is_mesh;
use crate::read::svg::Shape;
use crate::read::{clip, table};
use crate::runtime::Meaning;
use crate::stage::{self, carousel};
use crate::text::path::canonical;
use crate::text::{fault_in, file};
use crate::ui::Tone;
use crate::warning::Warning;

const MAX_RECENT: usize = 8;

impl App {
    /// Two shapes that come together are the two ends of a morph.
    pub(super) fn open_files(&mut self, paths: &[PathBuf]) {
        if paths.len() > 1 {
            self.next_shape = 0;
        }
        paths.iter().for_each(|path| self.open_file(path));
    }

    pub(super) fn replace_document(&mut self, document: Document) {
        self.toasts.withdraw(&Command::Undo);
        self.toasts.withdraw(&Command::Load(self.history.current.origin.clone()));
        let replaced = &self.history.current;
        if replaced.is_dirty() {
            self.toasts.offer(
                format!("“{}” had unsaved changes.", replaced.preset.title()),
                "Bring it back",
                Command::Undo,
            );
        }
        self.history.open(document);
        self.hide_project_overview();
        (self.pasted, self.just_deleted) = (None, None);
        self.replay();
    }

    /// Shows a new motion from its start, unless the clock was stopped on purpose.
    pub(super) fn replay(&mut self) {
        self.playback.stop_recording();
        if self.playback.clock.is_playing() || self.playback.clock.secs() >= self.playback.clock.length_secs() {
            self.playback.clock.restart();
        }
    }

    /// A built-in is tried on the stages and runtime that are already set up, except for a stage that it is made for.
    pub(super) fn open_builtin(&mut self, name: &str) {
        let Some(builtin) = builtin::named(name) else { return };
        let (Document { mut preset, origin, .. }, current) =
            (Document::of_builtin(builtin), &self.history.current.preset);
        (preset.runtime, preset.fps) = (current.runtime, current.fps);
        // A distance that came with the last built-in goes with it.
        let is_lent = matches!(&self.history.current.origin, Origin::Builtin(name) if builtin::named(name).is_some_and(|last| last.preset().distance == current.distance));
        if preset.distance == Preset::default().distance && !is_lent {
            preset.distance = current.distance;
        }
        let (own, made_for) =
            (std::mem::replace(&mut preset.stages, current.stages.clone()), builtin.stage().and_then(stage::named));
        if let Some(list) = own.carousel {
            preset.stages.carousel =
                Some(CarouselSettings { images: current.stages.carousel().images.clone(), ..list });
        } else if made_for.is_some() {
            preset.stages.mesh = own.mesh;
        }
        if let Some(stage) = made_for {
            self.playback.show_stage(stage);
        }
        self.replace_document(Document::new(preset, origin));
    }

    pub(super) fn open_argument(&mut self, argument: &Path) {
        match argument.to_str().filter(|name| !argument.is_file() && builtin::named(name).is_some()) {
            Some(name) => self.open_builtin(name),
            None => self.open_file(argument),
        }
    }

    pub(super) fn open_file(&mut self, path: &Path) {
        if let Err(error) = self.try_open_file(path) {
            self.toasts.add(Tone::Error, error);
        }
    }

    pub(super) fn try_open_file(&mut self, path: &Path) -> Result<(), String> {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let describe = |error: &dyn std::fmt::Display| fault_in(path.display(), error) + ".";
        if path.is_dir() {
            self.open_project(&path).map_err(|error| describe(&error))?;
            self.note_recent(&canonical(&path).unwrap_or(path));
            return Ok(());
        }
        // Reading a pipe or a device could block the window for ever.
        if path.exists() && !path.is_file() {
            return Err(describe(&"is not a file"));
        }
        if is_mesh(&path) && path.exists() {
            self.load_mesh(path);
            return Ok(());
        }
        // On the carousel, a GIF is a card's picture.
        if clip::is_video(&path) || (clip::is_animated_image(&path) && *self.playback.stage() != carousel::STAGE) {
            return self.load_clip(path.clone()).map_err(|error| describe(&error));
        }
        if carousel::is_image(&path) {
            return self.load_image(path.clone()).map_err(|error| describe(&error));
        }
        let decoded = file::read(&path).map_err(|error| describe(&error))?;
        self.open_text(decoded.text, Some(&path)).map_err(|error| describe(&error))?;
        self.warn(decoded.warning);
        self.note_recent(&path);
        Ok(())
    }

    /// Opens the files on the clipboard, and says whether there were any.
    pub(super) fn paste_files(&mut self) -> bool {
        let files = (self.clipboard.files)();
        self.open_files(&files);
        !files.is_empty()
    }

    pub(super) fn paste(&mut self, text: String) {
        if let Some(paths) = files_named_by(&text) {
            self.open_files(&paths);
        } else if text.len() > file::MAX_TEXT_BYTES {
            self.toasts.add(Tone::Error, format!("The pasted text {}.", file::ReadError::TooLarge));
        } else if builtin::named(&text).is_some() {
            self.open_builtin(&text);
        } else if let Err(error) = self.open_text(text, None) {
            self.toasts.add(Tone::Error, fault_in("The pasted text", error) + ".");
        }
    }

    fn open_text(&mut self, text: String, path: Option<&Path>) -> Result<(), String> {
        let is_named_table = path
            .and_then(Path::extension)
            .is_some_and(|ending| ["csv", "tsv"].iter().any(|it| ending.eq_ignore_ascii_case(it)));
        if is_named_table || table::is_likely(&text) {
            let name = path.and_then(Path::file_name).map(|name| name.display().to_string());
            return self.load_table(name.unwrap_or_else(|| "the pasted table".to_owned()), &text);
        }
        let contents = |text: &str| open(text, None, self.history.current.preset.travel());
        // Code with both a list and a spring is taken for what the stage is about.
        if CarouselSettings::is_likely(&text) && (*self.playback.stage() == carousel::STAGE || contents(&text).is_err())
        {
            return self.load_list(&text);
        }
        // An animated icon has both a drawing and a spring.
        let is_spring = |found: &Found| matches!(found.meaning, Ok(Meaning::Spring(_)));
        let has_spring = || {
            matches!(contents(&text), Ok(Contents::Springs(all)) if all.iter().any(is_spring))
                && self.playback.stage() != stage::morph()
        };
        let is_icon = Shape::is_in_code(&text) && !matches!(contents(&text), Ok(Contents::Preset(..))) && !has_spring();
        if is_icon
            || (Shape::is_likely(&text) && preset_in(&text).is_none())
            || path.and_then(Path::extension).is_some_and(|ending| ending.eq_ignore_ascii_case("svg"))
        {
            return self.load_shape(path.map_or_else(|| "pasted".to_owned(), name_from_path), text);
        }
        let contents = contents(&text).map_err(|error| error.to_string())?;
        self.toasts.clear_errors();
        match contents {
            Contents::Preset(mut preset, warnings) => {
                match path {
                    Some(path) => preset.find_companions(path),
                    None => preset.find_companions_in(self.history.current.preset.clone()),
                }
                if let Some(path) = path.filter(|_| preset.name.is_empty()) {
                    preset.name = name_from_path(path);
                }
                let mut document =
                    Document::new(*preset, path.map_or(Origin::Nowhere, |path| Origin::File(path.to_owned())));
                if path.is_none() {
                    // It exists nowhere else, so it counts as unsaved.
                    document.saved = Preset::default();
                }
                self.replace_document(document);
                self.warn(warnings);
            }
            Contents::Springs(found) => {
                // A source file is never the place to save a preset, so the document has no origin.
                if let Some(path) = path.filter(|_| found.iter().any(|found| found.meaning.is_ok())) {
                    let mut preset = Preset::default();
                    preset.name = name_from_path(path);
                    self.replace_document(Document::new(preset, Origin::Nowhere));
                }
                self.show_pasted(Pasted::new(text, found));
                if path.is_some() && self.pasted.as_ref().is_some_and(Pasted::is_applied) {
                    self.history.fold_into_last_step();
                }
            }
        }
        Ok(())
    }

    pub(super) fn warn(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        let messages: Vec<String> = warnings.into_iter().map(|warning| warning.message).collect();
        if !messages.is_empty() {
            let more = if messages.len() > 4 { "\nThere are more: `springlab inspect` lists them." } else { "" };
            self.toasts.add(Tone::Warning, messages[..messages.len().min(4)].join("\n") + more);
        }
    }

    /// What the document's file holds, if another program has changed it: a preset, or `None` for anything else.
    #[expect(clippy::option_option, reason = "unchanged, changed into a preset, or changed into something else")]
    pub(super) fn changed_file(&self) -> Option<Option<Preset>> {
        let document = &self.history.current;
        let decoded = file::read(document.path().filter(|path| path.is_file())?);
        let preset = decoded.ok().and_then(|decoded| Preset::from_json(&decoded.text).ok()).map(|(mut preset, _)| {
            document.path().into_iter().for_each(|path| preset.find_companions(path));
            if preset.name.is_empty() {
                preset.name.clone_from(&document.saved.name);
            }
            preset
        });
        // As text, because a pasted config's 1.0 is read back as 1.
        (preset.as_ref().map(Preset::to_json) != Some(document.saved.to_json())).then_some(preset)
    }

    /// A document with no edits follows its file. One with edits asks, and so does Save.
    pub(super) fn follow_file(&mut self) {
        let (Some(Some(preset)), origin) = (self.changed_file(), self.history.current.origin.clone()) else { return };
        if self.history.current.is_dirty() {
            let question = format!("“{}” changed on disk, and you have unsaved edits.", preset.title());
            self.toasts.ask(question, "Load the file", Command::Load(origin));
        } else {
            self.toasts.add(Tone::Info, format!("“{}” changed on disk and was loaded again.", preset.title()));
            self.history.open(Document::new(preset, origin));
        }
    }

    fn note_recent(&mut self, path: &Path) {
        if self.shelf.find(&Origin::File(path.to_owned())).is_none() {
            self.settings.recent.retain(|other| other != path);
            self.settings.recent.insert(0, path.to_owned());
            self.settings.recent.truncate(MAX_RECENT);
        }
    }

    pub(super) fn save(&mut self, ctx: &Context) {
        match self.history.current.path().map(Path::to_owned) {
            Some(path) if self.changed_file().is_some() => self.ask_before_replacing(path),
            Some(path) => {
                if let Err(error) = self.save_to(&path) {
                    self.toasts.add(Tone::Error, format!("{error} Your work is still here; try Save as."));
                }
            }
            None => self.ask_for_path(PathPurpose::SavePreset, ctx),
        }
    }

    pub(super) fn save_to(&mut self, path: &Path) -> Result<(), String> {
        let strays = self.gather_companions(path);
        let document = &self.history.current;
        let mut preset = document.preset.clone();
        if preset.name.is_empty() || document.origin == Origin::Builtin(preset.name.clone()) {
            preset.name = name_from_path(path);
        }
        file::write_atomically(path, &preset.saved_at(path).to_json()).map_err(|error| format!("{error}."))?;
        self.finish_saving(&preset, path);
        if let Some(name) = strays.first().and_then(|stray| stray.file_name()) {
            let note = format!(
                "{} is outside the preset's folder, so put a copy beside it before you send it.",
                name.display()
            );
            self.toasts.add(Tone::Warning, note);
        }
        Ok(())
    }

    pub(super) fn finish_saving(&mut self, preset: &Preset, path: &Path) {
        self.toasts.withdraw(&Command::Load(self.history.current.origin.clone()));
        self.history.mark_saved(preset, path);
        self.refresh_shelf();
        self.note_recent(path);
        self.toasts.clear_errors();
        self.toasts.add(Tone::Info, format!("Saved {}.", path.file_name().unwrap_or_default().display()));
    }
}
