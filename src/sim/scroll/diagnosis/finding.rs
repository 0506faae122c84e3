//! One fault in a list, with the platforms it shows on and its fix.

use crate::sim::scroll::{Platform, Scroller};
use crate::text::number::{brief, round_to};
use crate::warning::{Code, Warning};

#[derive(Clone, Debug)]
pub struct Finding {
    pub warning: Warning,
    /// Where it shows.
    pub platforms: Vec<Platform>,
    /// A button's label, and the list once it is pressed.
    pub fix: Option<(String, Scroller)>,
}

impl Finding {
    /// Whether it tells of a platform or a gesture, and no change to the props would help.
    pub fn is_caveat(&self) -> bool {
        match self.warning.code {
            Code::PlatformsDisagree | Code::WindowsStops => true,
            code => code == Code::PropIgnored && self.fix.is_none(),
        }
    }

    pub(super) fn new(code: Code, message: String) -> Self {
        Self { warning: Warning::new(code, message), platforms: Platform::REACT_NATIVE.into(), fix: None }
    }

    /// For a list whose cards' size is not known.
    pub fn of_assumed_size(scroller: &Scroller) -> Self {
        let message = format!(
            "The cards' size and spacing could not be read for certain, so a card is taken to be {}. Whether the stops match the real cards is unchecked until you give it.",
            px(scroller.item_size)
        );
        Self::new(Code::SizeAssumed, message).on(&Platform::ALL)
    }

    /// What can still be said of it if the cards' size is a guess. A drift is the error of that very guess.
    pub fn under_assumed_size(mut self) -> Option<Self> {
        match self.warning.code {
            Code::SnapDrift | Code::SnapOffCentre => return None,
            Code::CardOutOfReach | Code::EndUnreachable | Code::SlidesBack | Code::ContentSize | Code::LoopFraction => {
                self.warning.message += " This holds only if the cards are the size that is assumed.";
            }
            _ => {}
        }
        Some(self)
    }

    pub(super) fn on(self, platforms: &[Platform]) -> Self {
        Self { platforms: platforms.into(), ..self }
    }

    pub(super) fn fixed_by(self, label: impl Into<String>, fixed: Scroller) -> Self {
        Self { fix: Some((label.into(), fixed)), ..self }
    }

    pub(super) fn fixed_by_centring(self, scroller: &Scroller) -> Self {
        self.fixed_by("Centre every card", scroller.centred())
    }
}

/// A length for a message, without its sign.
pub fn px(length: f64) -> String {
    format!("{} px", brief(round_to(length.abs(), 2)))
}
