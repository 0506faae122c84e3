//! One spring in the code that has been put on the sliders.

use crate::motion::Spring;
use crate::project::{EditError, Entry, Plan};

pub struct TunedSpring {
    /// As its file has it now.
    pub entry: Entry,
    /// Before any change of ours.
    pub original: Spring,
    pub shows_original: bool,
    /// The last that the writer was asked to write.
    pub last_requested: Spring,
    /// The last that it was asked to preview.
    pub last_previewed: Option<Spring>,
    /// What writing a spring would do. It lags behind the sliders for a moment.
    pub plan: Option<(Spring, Result<Plan, EditError>)>,
    /// Why nothing can be written any more.
    pub stop: Option<EditError>,
}

impl TunedSpring {
    pub fn new(entry: Entry, original: Spring) -> Self {
        Self {
            original,
            shows_original: true,
            last_requested: entry.spring,
            last_previewed: None,
            plan: None,
            stop: entry.obstacle.clone().map(EditError::from),
            entry,
        }
    }
}
