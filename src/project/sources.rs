//! A project's files as trees, read once each, and the answers to the reader's questions about them.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use elsa::sync::FrozenMap;

use super::code_file::CodeFile;
use super::manifests::Libraries;
use super::modules::Aliases;
use crate::read::code::evaluate::shared_names;
use crate::read::code::springs::{self, Options, Place};
use crate::read::code::syntax::Tree;
use crate::read::code::{Project, Search, SnippetError};
use crate::runtime::Dialect;
use crate::runtime::retune::unit_travel;

#[derive(Default)]
struct Folder {
    libraries: Libraries,
    aliases: Aliases,
}

/// For one name: the files that have it, and those that have asked which do.
#[derive(Default)]
struct Listing {
    files: Vec<PathBuf>,
    askers: BTreeSet<PathBuf>,
}

#[derive(Default)]
pub struct Sources {
    root: PathBuf,
    trees: FrozenMap<PathBuf, Box<Result<Tree, SnippetError>>>,
    folders: FrozenMap<PathBuf, Box<Folder>>,
    /// The file that an import names, by the importing folder and the module.
    modules: FrozenMap<(PathBuf, String), Box<Option<PathBuf>>>,
    names: Mutex<HashMap<String, Listing>>,
    pub searches: Mutex<BTreeSet<Search>>,
}

/// A poisoned lock guards a cache that is still whole.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Sources {
    pub fn new(root: &Path) -> Self {
        Self { root: root.to_owned(), ..Self::default() }
    }

    /// Takes `text` for the file, unless that has been read already.
    pub fn add(&self, file: &Path, text: &str) -> &Result<Tree, SnippetError> {
        self.trees.get(file).unwrap_or_else(|| self.trees.insert(file.to_owned(), Box::new(Tree::of_file(file, text))))
    }

    pub fn tree(&self, file: &Path) -> Option<&Tree> {
        let tree = match self.trees.get(file) {
            Some(tree) => tree,
            None => self.add(file, &CodeFile::read(file).ok()?.text),
        };
        tree.as_ref().ok()
    }

    /// Lets `files_with` find a file. Gives the files that have asked for one of its names.
    pub fn list(&self, tree: &Tree) -> Vec<PathBuf> {
        let (shared, mut askers) = (shared_names(tree), Vec::new());
        let mut names = locked(&self.names);
        for name in shared {
            let listing = names.entry(name.to_owned()).or_default();
            listing.files.push(tree.file.clone());
            askers.extend(std::mem::take(&mut listing.askers));
        }
        askers
    }

    pub fn springs<'s>(
        &'s self,
        tree: &'s Tree,
        preferred: Option<&'static Dialect>,
    ) -> Result<Vec<Place<'s>>, SnippetError> {
        springs::find(tree, self, Options { is_paste: false, chosen: None, preferred, travel: unit_travel() })
    }

    fn folder(&self, path: &Path) -> &Folder {
        self.folders.get(path).unwrap_or_else(|| {
            let is_below_root = path.starts_with(&self.root) && path != self.root;
            let top = Folder::default();
            let above = path.parent().filter(|_| is_below_root).map_or(&top, |parent| self.folder(parent));
            let own = Folder { libraries: above.libraries.within(path), aliases: above.aliases.within(path) };
            self.folders.insert(path.to_owned(), Box::new(own))
        })
    }

    fn libraries(&self, tree: &Tree) -> &Libraries {
        &self.folder(tree.file.parent().unwrap_or(&tree.file)).libraries
    }
}

impl Project for Sources {
    fn module(&self, from: &Tree, specifier: &str) -> Option<&Tree> {
        let folder = from.file.parent()?;
        let key = (folder.to_owned(), specifier.to_owned());
        let file = self.modules.get(&key).unwrap_or_else(|| {
            self.modules
                .insert(key.clone(), Box::new(self.folder(folder).aliases.file_of(specifier, folder, &self.root)))
        });
        self.tree(file.as_ref()?)
    }

    fn files_with(&self, name: &str, asker: &Tree) -> Vec<&Tree> {
        let mut names = locked(&self.names);
        let listing = names.entry(name.to_owned()).or_default();
        listing.askers.insert(asker.file.clone());
        let mut files: Vec<&Tree> = listing.files.iter().filter_map(|file| self.tree(file)).collect();
        // They were listed by several threads.
        files.sort_by_key(|tree| tree.file.as_os_str());
        files
    }

    fn search(&self, search: Search) {
        locked(&self.searches).insert(search);
    }

    fn packages(&self, file: &Tree) -> Option<&[String]> {
        self.libraries(file).packages.as_deref()
    }

    fn version_of(&self, file: &Tree, dialect: &'static Dialect) -> Option<&'static Dialect> {
        self.libraries(file).version_of(dialect)
    }
}
