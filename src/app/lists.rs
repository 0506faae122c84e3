//! Bringing a list's props and its pictures onto the carousel stage.

use std::path::PathBuf;

use super::App;
use crate::preset::CarouselSettings;
use crate::stage::carousel;

impl App {
    pub(super) fn load_list(&mut self, text: &str) -> Result<(), String> {
        let stages = &mut self.history.current.preset.stages;
        let (settings, warnings) = CarouselSettings::read(text, Some(stages.carousel()))?;
        stages.carousel = Some(settings);
        self.toasts.clear_errors();
        self.toasts.replace_info("The list on the stage has those props now.".to_owned());
        self.warn(warnings);
        self.playback.show_stage(&carousel::STAGE);
        self.replay();
        Ok(())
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
