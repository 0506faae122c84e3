//! The state of code that is being executed, and its partly known values.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use serde_json::Value;

use super::keys::{UNKNOWN_SPREAD, canonical_key};
use crate::read::code::operators::finite;
use crate::read::code::script::Script;
use crate::runtime::is_unevaluated;

/// A parameter, for as long as its function is being called.
pub(super) struct Local<'a> {
    pub name: &'a str,
    /// Its function's place in the text.
    pub scope: Range<usize>,
    pub value: Value,
}

/// The phone that code is executed on, and what executing it has had to assume.
pub struct Execution<'t, 'a> {
    pub script: &'t Script<'a>,
    /// The width and height that `Dimensions` gives.
    pub window: [f64; 2],
    platform: &'static str,
    /// How many items a list of unknown data has.
    pub item_count: Cell<u32>,
    /// The code of the lists that were assumed to have `item_count` items.
    pub guessed_lists: RefCell<HashSet<String>>,
    /// Imported names that were taken for the window's width or height.
    pub taken_for_window: RefCell<BTreeSet<String>>,
    pub uses_window: Cell<bool>,
    pub uses_platform: Cell<bool>,
    pub(super) locals: RefCell<Vec<Local<'a>>>,
    /// The lists that are filled by statements, so that what they are declared as says nothing.
    pub(super) filled: HashSet<&'a str>,
}

impl<'t, 'a> Execution<'t, 'a> {
    pub fn new(script: &'t Script<'a>, window: [f64; 2], platform: &'static str, item_count: u32) -> Self {
        let is_filled =
            |at: &usize| script.punct(at + 1) == "." && ["push", "unshift", "splice"].contains(&script.word(at + 2));
        Self {
            script,
            window,
            platform,
            item_count: item_count.into(),
            guessed_lists: RefCell::default(),
            taken_for_window: RefCell::default(),
            uses_window: Cell::default(),
            uses_platform: Cell::default(),
            locals: RefCell::default(),
            filled: (0..script.tokens.len()).filter(is_filled).map(|at| script.word(at)).collect(),
        }
    }

    pub(super) fn platform(&self) -> &'static str {
        self.uses_platform.set(true);
        self.platform
    }
}

/// False for the marker that stands in for code that could not be evaluated.
pub fn is_known(value: &Value) -> bool {
    !value.as_object().is_some_and(is_unevaluated)
}

/// A member that is not there is null, as long as no spread could hold it.
pub(super) fn member(value: &Value, name: &str) -> Option<Value> {
    match value {
        Value::Array(items) if name == "length" => finite(items.len() as f64),
        Value::Object(fields) if is_known(value) => match fields.get(canonical_key(name)) {
            Some(field) => Some(field.clone()),
            None if fields.contains_key(UNKNOWN_SPREAD) => None,
            None => Some(Value::Null),
        },
        Value::String(_) | Value::Number(_) if name != "length" => Some(Value::Null),
        _ => None,
    }
}
