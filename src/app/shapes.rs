//! Bringing SVGs and path data onto the morph stage.

use super::App;
use crate::document::ShapeSource;
use crate::read::svg::Shape;
use crate::stage;

/// A larger shape is read off the interface's thread, and the stage reports any fault in it.
const MOST_BYTES_READ_AT_ONCE: usize = 100_000;

impl App {
    /// Shapes that arrive one after another fill the first end and then the second.
    pub(super) fn load_shape(&mut self, name: String, text: String) -> Result<(), String> {
        let settings = &mut self.history.current.preset.stages.morph;
        let mut is_bare_data = false;
        if text.len() <= MOST_BYTES_READ_AT_ONCE || text.len() > Shape::MAX_BYTES {
            is_bare_data = !Shape::read(&text, settings.drawing).map_err(|error| error.to_string())?.is_markup;
        }
        let (side, mut sources) = (self.next_shape, settings.sources());
        self.toasts.clear_errors();
        self.toasts.replace_info(match side {
            0 => format!("“{name}” is the first shape. The next one you bring in will be the second."),
            _ => format!("“{name}” is the second shape."),
        });
        sources[side] = ShapeSource { name, text: text.into() };
        settings.set_sources(sources);
        // Whoever brings a bare string wants two strings back, and whoever brings a drawing wants to see it.
        settings.one_path = is_bare_data;
        self.next_shape = 1 - side;
        self.playback.show_stage(stage::morph());
        self.replay();
        Ok(())
    }
}
