//! How a scene, which keeps no state, passes the user's input on to the app.

use crate::document::Preset;
use crate::document::starter::Starter;
use crate::motion::Action;
use crate::sim::design::Rule;

/// An input on the subject, for the app to record in the stage's take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Touch {
    /// Sends the subject to its other end.
    Toggle,
    /// A click at this place.
    Tap([f64; 2]),
    /// Held at this point, in shares of the travel distance.
    Hold([f64; 2]),
    /// Still held, with nothing new to record. If nothing follows, it was let go at the last point.
    StillHeld,
    /// A scroll to the item at this index.
    Goto(f64),
    /// A button or key of an interface pattern, and the index that it is about.
    Act(Action, usize),
}

/// What a scene asks of the app.
pub enum Request {
    Touch(Touch),
    /// Move the playhead to this time, in seconds.
    Scrub(f64),
    /// Show the take from its start.
    Replay,
    Edit(Box<dyn FnOnce(&mut Preset)>),
    /// Put the set's spring at this index on the sliders.
    ChooseSpring(usize),
    /// Copy the chosen spring, and give the copy to the layers that this rule is for.
    AddSpringFor(Rule),
    /// Bring the Stage tab to the front.
    ShowSettings,
    UnfoldDetails,
    StartSet(&'static Starter),
    /// Make the spring that has just arrived a new one of the set, and bring back the one that it replaced.
    KeepBoth,
    /// Remove the pin at this index.
    Unpin(usize),
    /// Follow the move in the recording afresh.
    TrackAgain,
    /// Match the recording's move at this index.
    ChooseMove(usize),
    /// Add the springs of all the recording's moves to the set.
    KeepAllMoves,
    /// Take on the spring that fits the reference best.
    UseFit,
    /// Fetch one end of the morph, from the clipboard or a file.
    LoadShape {
        side: usize,
        is_pasted: bool,
    },
    /// Fetch another frame for the design.
    LoadFrame {
        is_pasted: bool,
    },
    /// Make the design's frames the ends of the morph.
    MorphFrames,
    /// Make the morph's ends the frames of the design.
    FrameShapes,
    /// Bring in whatever the clipboard or a file holds.
    Import {
        is_pasted: bool,
    },
}

impl Request {
    pub(super) fn edit(change: impl FnOnce(&mut Preset) + 'static) -> Self {
        Self::Edit(Box::new(change))
    }
}
