//! What keeps a spring in code from being rewritten.

use super::form::Form;
use crate::runtime::retune::ShapingKeys;
use crate::runtime::{Config, Dialect, UIKIT_RATIO_KEY};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error("it is given by a name, and has no numbers")]
    GivenByName,
    #[error("`{0}` is not written here as a plain number")]
    NotAPlainNumber(String),
    #[error("there is no place here to write `{0}`")]
    NoPlaceFor(String),
    #[error("no numbers in this form make a spring")]
    NoSuchSpring,
    #[error("two of its keys share one number")]
    SharedNumber,
    #[error("the file's text is damaged, so its bytes could not be written back as they are")]
    DamagedText,
    #[error("its encoding cannot hold the new text")]
    Encoding,
    #[error("the file is read-only")]
    ReadOnly,
}

pub fn is_literal(code: &str) -> bool {
    code.trim_end_matches(['f', 'F']).replace('_', "").parse::<f64>().is_ok()
}

/// Why a form cannot take every spring, if it cannot.
pub fn find(form: &Form, dialect: &Dialect, config: &Config, text: &str) -> Option<Obstacle> {
    let Some(ShapingKeys { pace, damping, .. }) = ShapingKeys::of(dialect, config) else {
        return Some(Obstacle::GivenByName);
    };
    // UIKit's duration also times the completion, and its name is often shared with other animations.
    if damping.0 == UIKIT_RATIO_KEY {
        let mut knobs = form.slots.iter().filter(|slot| slot.key == pace.0 || slot.key == damping.0);
        if let Some(named) = knobs.find(|slot| !is_literal(&text[slot.span.clone()])) {
            return Some(Obstacle::NotAPlainNumber(named.key.clone()));
        }
    }
    let is_missing = |key: &&str| form.insertion.is_none() && !form.slots.iter().any(|slot| slot.key == *key);
    [pace.0, damping.0].into_iter().find(is_missing).map(|key| Obstacle::NoPlaceFor(key.to_owned()))
}
