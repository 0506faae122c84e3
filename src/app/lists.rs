//! Bringing a list's props and its pictures onto the carousel stage.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Color32, ColorImage};
use image::ImageEncoder;

use super::App;
use super::tasks::Done;
use crate::document::CarouselSettings;
use crate::sim::scroll::Platform;
use crate::stage::carousel;
use crate::text::file;

impl App {
    pub(super) fn load_list(&mut self, text: &str) -> Result<(), String> {
        let stages = &mut self.history.current.preset.stages;
        let (settings, warnings) = CarouselSettings::read(text, Some(stages.carousel()))?;
        let [was_embla, is_embla] = [stages.carousel(), &settings].map(|list| list.phones == [Platform::Embla]);
        stages.carousel = Some(settings);
        self.toasts.clear_complaints();
        self.toasts.replace_info("The list on the stage has those props now.".to_owned());
        self.warn(warnings);
        self.playback.show_stage(&carousel::STAGE);
        if is_embla || was_embla {
            self.choose_stage_export(Some(if is_embla { carousel::EMBLA_EXPORT } else { 0 }));
        }
        self.replay();
        Ok(())
    }

    /// A preset names its pictures by path, so a pasted one is given a file in the data folder.
    pub(super) fn paste_image(&mut self, image: Arc<ColorImage>) {
        let folder = self.data_folder.join("pasted");
        self.start_task("Keeping the pasted image".to_owned(), move |_| {
            let unkept = |error: &dyn std::fmt::Display| format!("The pasted image cannot be kept: {error}.");
            let pixels: Vec<u8> = image.pixels.iter().flat_map(Color32::to_srgba_unmultiplied).collect();
            let ([width, height], mut png) = (image.size.map(|side| side as u32), Vec::new());
            let encoder = image::codecs::png::PngEncoder::new(&mut png);
            encoder
                .write_image(&pixels, width, height, image::ExtendedColorType::Rgba8)
                .map_err(|error| unkept(&error))?;
            let mut hasher = DefaultHasher::new();
            png.hash(&mut hasher);
            let path = folder.join(format!("{:016x}.png", hasher.finish()));
            std::fs::create_dir_all(&folder).map_err(|error| unkept(&file::reason(&error)))?;
            file::copy_atomically(&path, &mut png.as_slice()).map_err(|error| unkept(&error))?;
            Ok(Done::Image(path))
        });
    }

    /// Copies pasted pictures to beside a preset that is being saved, and gives the files that stay outside its folder.
    pub(super) fn gather_companions(&mut self, preset_path: &Path) -> Vec<PathBuf> {
        let Some(folder) = preset_path.parent().filter(|folder| !folder.starts_with(&self.data_folder)) else {
            return Vec::new();
        };
        let (pasted, preset) = (self.data_folder.join("pasted"), &mut self.history.current.preset);
        for image in preset.companions().filter(|path| path.starts_with(&pasted)) {
            let copy = folder.join(format!("pasted-{}", image.file_name().unwrap_or_default().display()));
            if std::fs::File::open(&image).is_ok_and(|mut source| file::copy_atomically(&copy, &mut source).is_ok()) {
                *image = copy;
            }
        }
        preset.companions().filter(|path| !path.starts_with(folder)).map(|path| path.clone()).collect()
    }

    pub(super) fn load_image(&mut self, path: PathBuf) -> Result<(), String> {
        carousel::check_image(&path)?;
        if path.to_str().is_none() {
            return Err("has a name that is not Unicode, which a preset cannot hold".to_owned());
        }
        let images = &mut self.history.current.preset.stages.carousel_mut().images;
        if images.len() >= CarouselSettings::MAX_IMAGES {
            return Err(format!("would be more than the limit of {} images", CarouselSettings::MAX_IMAGES));
        }
        images.push(path);
        self.playback.show_stage(&carousel::STAGE);
        Ok(())
    }
}
