//! What a project tells the reader about one of its files.

use std::ops::Range;
use std::path::PathBuf;

use serde_json::Value;

use crate::runtime::{Dialect, Language};

/// Where a name's value is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Target {
    /// `None` for the file that is being read.
    pub file: Option<PathBuf>,
    pub span: Range<usize>,
    /// Whether it is an object, so that all that is written inside it comes with it.
    pub is_table: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Definition {
    pub value: Option<Value>,
    pub target: Option<Target>,
}

/// How a spring that stands alone is played, going by a place that uses it.
#[derive(Clone, Debug, PartialEq)]
pub struct Usage {
    pub dialect: &'static Dialect,
    /// The call that it is given to.
    pub call: Option<Value>,
    /// False if `dialect` is a guess, from the using file's imports or from keys that several libraries share.
    pub is_dialect_certain: bool,
    /// Whether it is a whole Motion transition.
    pub is_transition: bool,
}

pub trait ProjectContext {
    fn language(&self) -> Language;

    /// Whether code also stands in the quotes of attributes, as in Vue.
    fn has_bindings(&self) -> bool;

    /// Whether it is named as Objective-C, which otherwise counts as Swift.
    fn is_objective_c(&self) -> bool;

    /// The libraries that the manifests name.
    fn installed(&self) -> &[&'static Dialect];

    /// `dialect` in the version that is installed, if that is known.
    fn version_of(&self, dialect: &'static Dialect) -> Option<&'static Dialect>;

    /// A dotted name in another file: one that `module` exports or, without one, any that is declared.
    fn look_up(&self, module: Option<&str>, path: &str) -> Option<Definition>;

    /// Whether a spring may be kept under this name, in some other file.
    fn may_name_spring(&self, name: &str) -> bool;
}
