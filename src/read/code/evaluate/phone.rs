//! The phone that a list's code is taken to run on, and what that has had to assume.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashSet};

use serde_json::{Value as Json, json};

use super::value::External;
use crate::read::code::syntax::Node;

#[derive(Default)]
pub struct Phone {
    /// The width and height that `Dimensions` gives.
    pub window: [f64; 2],
    pub platform: &'static str,
    /// How many items a list of unknown data has.
    pub item_count: Cell<u32>,
    /// The code of the lists that were assumed to have `item_count` items.
    pub guessed_lists: RefCell<HashSet<String>>,
    /// Imported names that were taken for the window's width or height.
    pub taken_for_window: RefCell<BTreeSet<String>>,
    pub uses_window: Cell<bool>,
    pub uses_platform: Cell<bool>,
}

impl Phone {
    /// How many items the unknown list with this code is taken to have.
    pub fn guess(&self, code: &str) -> usize {
        self.guessed_lists.borrow_mut().insert(code.replace("?.", "."));
        self.item_count.get() as usize
    }

    pub(super) fn guessed_length(&self, code: &str) -> Option<f64> {
        self.guessed_lists.borrow().contains(&code.replace("?.", ".")).then(|| self.item_count.get().into())
    }

    pub(super) fn side(&self, side: usize) -> f64 {
        self.uses_window.set(true);
        self.window[side]
    }

    pub(super) fn platform(&self) -> &'static str {
        self.uses_platform.set(true);
        self.platform
    }

    /// What React Native gives under a name, which is written at `code`.
    pub(super) fn value(&self, external: &External<'_>, code: Node<'_>) -> Option<Json> {
        Some(match external.path.as_str() {
            "Platform.OS" => self.platform().into(),
            "Platform.isPad" | "Platform.isTV" => false.into(),
            "StyleSheet.absoluteFill" | "StyleSheet.absoluteFillObject" => json!({ "position": "absolute" }),
            // One pixel, on the usual screen of three to a point.
            "StyleSheet.hairlineWidth" => (1.0 / 3.0).into(),
            _ if external.package.is_empty() || external.made_by.is_some() => return None,
            // A length from another file, if its name says that it is the window's.
            path => {
                let letters = path.to_ascii_lowercase().replace(['_', '.'], "");
                let is_side = |side: &&str| {
                    ["window", "screen", "device"].iter().any(|whole| letters.ends_with(&format!("{whole}{side}")))
                };
                let side = ["width", "height"].iter().position(is_side)?;
                self.taken_for_window.borrow_mut().insert(code.path().trim_start_matches('.').to_owned());
                self.side(side).into()
            }
        })
    }
}
