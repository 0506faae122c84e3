//! What the window remembers of the last edits to the set, so that each can be taken further.

use super::document::Link;
use crate::document::SpringSet;
use crate::runtime::Motion;

/// A spring from elsewhere that has taken the chosen one's place.
pub struct Arrival {
    pub name: String,
    /// As it arrived.
    pub motion: Motion,
    /// The one that was there before, with its name.
    pub replaced: Motion,
    /// The tie to the code that it had.
    pub replaced_link: Option<Link>,
    /// Whether it is a project's, whose tie to the code goes where it goes.
    pub is_from_code: bool,
}

/// How much faster the whole set has been made. It works from the springs as they were, so that going back is exact.
#[derive(Default)]
pub struct SetSpeed {
    before: Vec<Motion>,
    after: Vec<Motion>,
    speed: f64,
}

impl SetSpeed {
    /// Any other edit to the set makes it the new 1.
    pub fn of(&self, set: &SpringSet) -> f64 {
        if set.motions().eq(&self.after) { self.speed } else { 1.0 }
    }

    pub fn apply(&mut self, speed: f64, set: &mut SpringSet) {
        if !set.motions().eq(&self.after) {
            self.before = set.motions().cloned().collect();
        }
        self.speed = speed;
        self.after = self.before.iter().map(|motion| motion.sped_up(speed)).collect();
        for (index, motion) in self.after.iter().enumerate() {
            set.entry_mut(index).motion.clone_from(motion);
        }
    }
}
