//! What a project tells the reader about its other files.

use super::syntax::Tree;
use crate::runtime::Dialect;

/// Files that have not been read yet, and may matter.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Search {
    /// Those that have this name anywhere.
    Mention(String),
    /// Those in Swift, Kotlin or Dart that seem to declare it.
    Declaration(String),
}

/// The defaults are those of a paste, which stands alone.
pub trait Project {
    /// The file that an import names.
    fn module(&self, _from: &Tree, _specifier: &str) -> Option<&Tree> {
        None
    }

    /// Of the files read so far, those that import this name or, in a language without imports, have it.
    fn files_with(&self, _name: &str, _asker: &Tree) -> Vec<&Tree> {
        Vec::new()
    }

    /// Asks for more files to be read. If any are found, the file that asked is gone through again.
    fn search(&self, _search: Search) {}

    /// The packages that a file's manifests name. `None` if it has no manifest.
    fn packages(&self, _file: &Tree) -> Option<&[String]> {
        None
    }

    /// `dialect` in the version that is installed, if that is known.
    fn version_of(&self, _file: &Tree, _dialect: &'static Dialect) -> Option<&'static Dialect> {
        None
    }
}

pub struct NoProject;

impl Project for NoProject {}
