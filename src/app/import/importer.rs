//! Putting each kind of thing into the document, or asking the part of the window that it is for.

use std::fmt::Display;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, anyhow, bail, ensure};
use egui::{Color32, ColorImage};
use image::ImageEncoder;

use super::frames::{add_frame, is_interface, is_screenshot, keep_text};
use super::kind::{Item, Kind, has_extension, kind_of};
use super::pictures::add_to_pattern;
use crate::app::command::{Command, MatchCommand};
use crate::app::saving::PASTED_FOLDER;
use crate::app::state::document::{Document, Origin};
use crate::app::state::pasted::Pasted;
use crate::app::tasks::Tasks;
use crate::app::workspace::Workspace;
use crate::document::library::name_from_path;
use crate::document::open::{Contents, OpenError, parse_contents};
use crate::document::{CarouselSettings, ListError, Preset, ShapeSource, Solid};
use crate::fault::{About, Fault};
use crate::read::code::syntax::Syntax;
use crate::read::mesh::Geometry;
use crate::read::svg::{Shape, ShapeError, is_markup};
use crate::read::{self, clip, table};
use crate::stage::{self, Stage, carousel, mesh};
use crate::text::file::{self, ReadError};
use crate::text::path::{canonical, file_name};

/// A larger shape is read off the interface's thread, and the stage reports any fault in it.
const MAX_SHAPE_BYTES_READ_AT_ONCE: usize = 100_000;
const PASTED_TEXT: &str = "The pasted text";
const PASTED_IMAGE: &str = "The pasted image";

pub enum Loaded {
    Mesh(PathBuf, Box<Geometry>),
    /// Now in this file.
    PastedImage(PathBuf),
}

#[derive(Default)]
pub struct Importer {
    /// Which end of the morph the next shape goes to.
    pub next_shape: usize,
    /// The stage that the next drawing or picture goes to while that stage is on show, whatever it looks like.
    pub expected: Option<&'static Stage>,
    /// While several files come in together: how many of them have been frames.
    pub batch: Option<usize>,
    pub tasks: Tasks<Loaded>,
}

/// Its canonical path, if it can be listed.
pub fn readable_folder(path: &Path) -> Result<PathBuf, ReadError> {
    let folder = canonical(path)?;
    folder.read_dir()?;
    Ok(folder)
}

/// Looks at no more than the start of the file.
fn item_at(path: &Path) -> Result<Item<'_>, ReadError> {
    if path.metadata()?.is_dir() {
        return Ok(Item::Folder(path));
    }
    file::check_regular(path)?;
    Ok(if clip::is_video(path) {
        Item::Video(path)
    } else if clip::is_animated_image(path) {
        Item::Animation(path)
    } else {
        Item::File(path)
    })
}

impl Importer {
    pub fn open_file(&mut self, workspace: &mut Workspace, path: &Path) -> Result<()> {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        self.import(workspace, item_at(&path).about(path.display())?)
    }

    pub fn paste_text(&mut self, workspace: &mut Workspace, text: &str) -> Result<()> {
        ensure!(text.len() <= file::MAX_TEXT_BYTES, ReadError::TooLarge.about(PASTED_TEXT));
        self.import(workspace, Item::Text(text, None))
    }

    pub fn paste_image(&mut self, workspace: &Workspace, image: Arc<ColorImage>) {
        let folder = workspace.data_folder.join(PASTED_FOLDER);
        self.tasks.start("Keeping the pasted image".to_owned(), move |_| match write_png(&image, &folder) {
            Ok(path) => Ok(Loaded::PastedImage(path)),
            Err(error) => bail!("{PASTED_IMAGE} cannot be kept: {error}"),
        });
    }

    /// Shows what has been loaded since the last call.
    pub fn take_finished(&mut self, workspace: &mut Workspace) -> Vec<Result<()>> {
        let finished = self.tasks.take_finished().into_iter().filter(|task| !task.was_cancelled);
        let mut show = |loaded| match loaded {
            Loaded::Mesh(path, geometry) => {
                show_mesh(workspace, path, *geometry);
                Ok(())
            }
            Loaded::PastedImage(path) => self.add_picture(workspace, &path, PASTED_IMAGE),
        };
        finished.map(|task| task.outcome.and_then(&mut show)).collect()
    }

    fn import(&mut self, workspace: &mut Workspace, item: Item<'_>) -> Result<()> {
        let source = if let Item::Text(_, path) = item { path } else { None };
        let subject = source.map_or_else(|| PASTED_TEXT.to_owned(), |path| path.display().to_string());
        match kind_of(item, workspace.playback.stage(), workspace.preset().travel()) {
            Kind::Project(path) => {
                let folder = readable_folder(path).about(path.display())?;
                workspace.note_recent(&folder);
                workspace.commands.push(Command::OpenFolder(folder));
            }
            Kind::Mesh(path) => self.load_mesh(path.to_owned()),
            Kind::Recording(path) => {
                check_unicode(path, path.display())?;
                workspace.commands.push(Command::Match(MatchCommand::Recording(path.to_owned())));
            }
            Kind::Picture(path) => self.add_picture(workspace, path, path.display())?,
            // Only photos make an SVG too large to be read as text.
            Kind::TextFile(path) if has_extension(Some(path), "svg") && is_larger(path, file::MAX_TEXT_BYTES) => {
                self.add_frame(workspace, path)?;
            }
            Kind::TextFile(path) => {
                let decoded = file::read(path).about(path.display())?;
                self.import(workspace, Item::Text(&decoded.text, Some(path)))?;
                workspace.toasts.warn(decoded.warning);
                workspace.note_recent(path);
            }
            Kind::Builtin(name) => workspace.open_builtin(name),
            Kind::Table(text) => {
                let (reference, warning) = table::read(text).about(subject)?;
                let name = source.map_or_else(|| "the pasted table".to_owned(), file_name);
                workspace.toasts.clear_errors_and_warnings();
                workspace.toasts.warn(warning);
                workspace.commands.push(Command::Match(MatchCommand::Table(name, Box::new(reference))));
            }
            Kind::List(text) => show_list(workspace, text).about(subject)?,
            Kind::Shape(text) if is_markup(text.trim_start()) && self.is_frame(workspace, || is_interface(text)) => {
                let path = source.map_or_else(|| keep_text(workspace, "frame", text), |path| Ok(path.to_owned()))?;
                self.add_frame(workspace, &path)?;
            }
            Kind::Shape(text) => {
                let name = source.map_or_else(|| "pasted".to_owned(), name_from_path);
                self.add_shape(workspace, name, text).about(subject)?;
            }
            Kind::PresetOrSprings(text) => open_preset_or_springs(workspace, text, source).about(subject)?,
        }
        workspace.settings.shows_invitation = false;
        Ok(())
    }

    /// What completes a pair goes where the first of it went, and so do files that come together.
    fn is_frame(&mut self, workspace: &Workspace, looks_like_one: impl FnOnce() -> bool) -> bool {
        let shown = workspace.playback.stage();
        let is_on_design = shown == stage::design();
        match self.batch {
            _ if self.expected.take() == Some(shown) => is_on_design,
            Some(1..) => true,
            None if is_on_design && workspace.preset().stages.design.frames.len() == 1 => true,
            _ => !(shown == stage::morph() && self.next_shape == 1) && looks_like_one(),
        }
    }

    /// Frames that come together replace the design's, and one that comes alone is added.
    fn add_frame(&mut self, workspace: &mut Workspace, path: &Path) -> Result<()> {
        check_unicode(path, path.display())?;
        add_frame(workspace, path, self.batch == Some(0))?;
        self.batch = self.batch.map(|count| count + 1);
        Ok(())
    }

    /// `name` is what errors call it.
    fn add_picture(&mut self, workspace: &mut Workspace, path: &Path, name: impl Display) -> Result<()> {
        read::image::check(path).about(&name)?;
        workspace.settings.shows_invitation = false;
        check_unicode(path, &name)?;
        let shown = workspace.playback.stage();
        if shown.is_pattern() {
            return add_to_pattern(workspace, path, name);
        } else if shown == stage::design() || (*shown != carousel::STAGE && is_screenshot(path)) {
            return self.add_frame(workspace, path);
        }
        let images = &mut workspace.preset_mut().stages.carousel_mut().images;
        let limit = CarouselSettings::MAX_IMAGES;
        ensure!(images.len() < limit, "{name} would be more than the limit of {limit} images");
        images.push(path.to_owned());
        workspace.playback.show_stage(&carousel::STAGE);
        Ok(())
    }

    /// The scene stays as it is until the file has been read.
    fn load_mesh(&mut self, path: PathBuf) {
        self.tasks.start(format!("Opening {}", file_name(&path)), move |progress| {
            check_unicode(&path, path.display())?;
            let geometry = read::mesh::read(&path, progress).about(path.display())?;
            Ok(Loaded::Mesh(path, Box::new(geometry)))
        });
    }

    /// Shapes that arrive one after another fill the first end and then the second.
    fn add_shape(&mut self, workspace: &mut Workspace, name: String, text: &str) -> Result<(), ShapeError> {
        let settings = &mut workspace.history.current.preset.stages.morph;
        // One beyond the limit is refused at once, without being read.
        let is_quick = text.len() <= MAX_SHAPE_BYTES_READ_AT_ONCE || text.len() > Shape::MAX_BYTES;
        let is_bare_data = is_quick && !Shape::read(text, settings.drawing)?.is_markup;
        let side = self.next_shape;
        workspace.toasts.clear_errors();
        workspace.toasts.replace_info(match side {
            0 => format!("“{name}” is the first shape. The next one you bring in will be the second."),
            _ => format!("“{name}” is the second shape."),
        });
        let mut sources = settings.sources();
        sources[side] = ShapeSource { name, text: text.to_owned().into() };
        settings.set_sources(sources);
        // Whoever brings a bare string wants two strings back, and whoever brings a drawing wants to see it.
        settings.one_path = is_bare_data;
        self.next_shape = 1 - side;
        workspace.playback.show_stage(stage::morph());
        if is_bare_data {
            workspace.unfold_details();
        }
        workspace.playback.replay();
        Ok(())
    }
}

/// `name` is what the error calls it.
fn check_unicode(path: &Path, name: impl Display) -> Result<()> {
    ensure!(path.to_str().is_some(), "{name} has a name that is not Unicode, which a preset cannot hold");
    Ok(())
}

/// Named by its contents, so that pasting it again makes no second file.
fn write_png(image: &ColorImage, folder: &Path) -> Result<PathBuf> {
    let pixels: Vec<u8> = image.pixels.iter().flat_map(Color32::to_srgba_unmultiplied).collect();
    let [width, height] = image.size.map(|side| side as u32);
    let mut png = Vec::new();
    image::codecs::png::PngEncoder::new(&mut png).write_image(
        &pixels,
        width,
        height,
        image::ExtendedColorType::Rgba8,
    )?;
    let mut hasher = DefaultHasher::new();
    png.hash(&mut hasher);
    let path = folder.join(format!("{:016x}.png", hasher.finish()));
    std::fs::create_dir_all(folder).map_err(|error| anyhow!(file::reason(&error)))?;
    file::copy_atomically(&path, &mut png.as_slice())?;
    Ok(path)
}

fn is_larger(path: &Path, bytes: usize) -> bool {
    path.metadata().is_ok_and(|metadata| metadata.len() > bytes as u64)
}

fn show_mesh(workspace: &mut Workspace, path: PathBuf, geometry: Geometry) {
    workspace.toasts.warn(geometry.warnings.clone());
    workspace.toasts.clear_errors();
    mesh::remember_file(path.clone(), geometry, &workspace.playback.cache);
    let settings = &mut workspace.preset_mut().stages.mesh;
    settings.shape = Solid::File;
    settings.file = Some(path);
    workspace.playback.show_stage(&mesh::STAGE);
    workspace.reload_scene();
}

fn show_list(workspace: &mut Workspace, text: &str) -> Result<(), ListError> {
    let stages = &mut workspace.preset_mut().stages;
    let (settings, warnings) = CarouselSettings::read(text, Some(stages.carousel()))?;
    let [was_embla, is_embla] = [stages.carousel(), &settings].map(CarouselSettings::is_embla_alone);
    stages.carousel = Some(settings);
    workspace.toasts.clear_errors_and_warnings();
    workspace.toasts.replace_info("The list on the stage has those props now.".to_owned());
    workspace.toasts.warn(warnings);
    workspace.playback.show_stage(&carousel::STAGE);
    workspace.unfold_details();
    if is_embla || was_embla {
        workspace.choose_stage_export(Some(if is_embla { carousel::EMBLA_EXPORT } else { 0 }));
    }
    workspace.playback.replay();
    Ok(())
}

/// `path` is `None` for a paste.
fn open_preset_or_springs(workspace: &mut Workspace, text: &str, path: Option<&Path>) -> Result<(), OpenError> {
    let syntax = path.and_then(Syntax::of_file);
    let contents = parse_contents(text, path, None, workspace.preset().travel())?;
    workspace.toasts.clear_errors();
    let is_set = !workspace.preset().set.is_lone();
    let has_frames = matches!(&contents, Contents::Preset(preset, _) if !preset.stages.design.frames.is_empty());
    if has_frames {
        workspace.playback.show_stage(stage::design());
    }
    match (contents, path) {
        (Contents::Presets(presets, warnings), _) => {
            let mut set = Preset::gathered(&presets[0], &presets[1..])?;
            if let Some(path) = path {
                set.resolve_paths(path);
                set.name = name_from_path(path);
            }
            // A set has the scenes of only the first, so it is not saved over their file.
            workspace.replace_document(Document::new(set, Origin::Nowhere));
            workspace.toasts.warn(warnings);
        }
        (Contents::Preset(preset, warnings), None) if is_set && preset.set.is_lone() => {
            workspace.bring_in_preset(&preset);
            workspace.toasts.warn(warnings);
        }
        (Contents::Preset(mut preset, warnings), Some(path)) => {
            preset.resolve_paths(path);
            if preset.name.is_empty() {
                preset.name = name_from_path(path);
            }
            workspace.replace_document(Document::new(*preset, Origin::File(path.to_owned())));
            workspace.toasts.warn(warnings);
        }
        (Contents::Preset(mut preset, warnings), None) => {
            preset.resolve_paths_like(workspace.preset().clone());
            let mut document = Document::new(*preset, Origin::Nowhere);
            // It exists nowhere else, so it counts as unsaved.
            document.saved = Preset::default();
            workspace.replace_document(document);
            workspace.toasts.warn(warnings);
        }
        (Contents::Springs(found), Some(path)) if !is_set && found.iter().any(|found| found.meaning.is_ok()) => {
            // A source file is never the place to save a preset, so the document has no origin.
            let mut preset = Preset::default();
            preset.name = name_from_path(path);
            workspace.replace_document(Document::new(preset, Origin::Nowhere));
            workspace.show_pasted(Pasted::new(text.to_owned(), syntax, found));
            if workspace.pasted.as_ref().is_some_and(Pasted::is_applied) {
                workspace.history.fold_into_last_step();
            }
        }
        (Contents::Springs(found), _) => workspace.show_pasted(Pasted::new(text.to_owned(), syntax, found)),
    }
    Ok(())
}
