//! Answers the reader's questions about the rest of a project, and remembers the answers for one scan.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::code_file::CodeFile;
use super::kinds::language_of;
use super::manifests::Libraries;
use super::modules::Aliases;
use crate::read::code::{self, Analysis, Definition, ProjectContext, SnippetError, Usages};
use crate::runtime::{Dialect, Language};

/// Modules can re-export a name from each other in circles.
const MAX_HOPS: usize = 6;
/// A name that is declared in more files than this could be anything.
const MAX_DECLARING_FILES: usize = 8;

#[derive(Default)]
struct Folder {
    libraries: Libraries,
    aliases: Aliases,
}

/// What is known of names once every file with a spring has been read. It is all that a rewrite needs of a scan.
#[derive(Clone, Debug, Default)]
pub struct Names {
    pub root: PathBuf,
    /// The names of the constants that hold springs.
    pub spring_constants: HashSet<String>,
    /// For languages that do not import names one by one: the files that may declare each name.
    pub declaring_files: HashMap<String, BTreeSet<PathBuf>>,
}

#[derive(Default)]
pub struct Resolver {
    pub names: Arc<Names>,
    folders: Mutex<HashMap<PathBuf, Arc<Folder>>>,
    /// The file that an import names, by the importing folder and the module.
    files: Mutex<HashMap<(PathBuf, String), Option<PathBuf>>>,
    /// By file, dotted name and number of imports followed.
    definitions: Mutex<HashMap<(PathBuf, String, usize), Option<Definition>>>,
    /// The names that were looked for in no file in particular, each with the file that asked.
    pub searched_names: Mutex<BTreeSet<(String, PathBuf)>>,
}

/// A poisoned lock guards a cache that is still whole.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn get_or_make<K: Eq + Hash, V: Clone>(cache: &Mutex<HashMap<K, V>>, key: K, make: impl FnOnce() -> V) -> V {
    let known = locked(cache).get(&key).cloned();
    known.unwrap_or_else(|| {
        let value = make();
        locked(cache).insert(key, value.clone());
        value
    })
}

impl Resolver {
    pub fn new(names: Arc<Names>) -> Self {
        Self { names, ..Self::default() }
    }

    /// A resolver with other names, which keeps its caches of manifests and module paths.
    pub fn with_names(self, names: Names) -> Self {
        Self { names: Arc::new(names), folders: self.folders, files: self.files, ..Self::default() }
    }

    fn folder(&self, path: &Path) -> Arc<Folder> {
        get_or_make(&self.folders, path.to_owned(), || {
            let is_below_root = path.starts_with(&self.names.root) && path != self.names.root;
            let above = match path.parent() {
                Some(parent) if is_below_root => self.folder(parent),
                _ => Arc::default(),
            };
            Arc::new(Folder { libraries: above.libraries.within(path), aliases: above.aliases.within(path) })
        })
    }

    fn context<'r>(&'r self, file: &'r Path, hops: usize) -> FileContext<'r> {
        FileContext { resolver: self, file, folder: self.folder(file.parent().unwrap_or(file)), hops }
    }

    pub fn analyse(&self, file: &Path, text: &str, usages: &Usages) -> Result<Analysis, SnippetError> {
        code::analyse(text, &self.context(file, 0), usages)
    }

    fn definition(&self, file: &Path, path: &str, hops: usize) -> Option<Definition> {
        get_or_make(&self.definitions, (file.to_owned(), path.to_owned(), hops), || {
            let text = CodeFile::read(file).ok().filter(|it| it.text.len() <= code::MAX_BYTES)?.text;
            let mut definition = code::look_up(&text, path, &self.context(file, hops))?;
            if let Some(target) = &mut definition.target {
                target.file.get_or_insert_with(|| file.to_owned());
            }
            Some(definition)
        })
    }
}

/// The project as one file sees it.
struct FileContext<'r> {
    resolver: &'r Resolver,
    file: &'r Path,
    folder: Arc<Folder>,
    /// How many imports were followed to reach this file.
    hops: usize,
}

impl ProjectContext for FileContext<'_> {
    fn language(&self) -> Language {
        language_of(self.file).unwrap_or(Language::JavaScript)
    }

    fn has_bindings(&self) -> bool {
        self.file.extension().is_some_and(|extension| extension == "vue")
    }

    fn is_objective_c(&self) -> bool {
        self.file.extension().is_some_and(|extension| extension == "m" || extension == "mm")
    }

    fn installed(&self) -> &[&'static Dialect] {
        &self.folder.libraries.installed
    }

    fn version_of(&self, dialect: &'static Dialect) -> Option<&'static Dialect> {
        self.folder.libraries.version_of(dialect)
    }

    fn look_up(&self, module: Option<&str>, path: &str) -> Option<Definition> {
        let (resolver, hops) = (self.resolver, self.hops + 1);
        if hops > MAX_HOPS {
            return None;
        }
        if let Some(module) = module {
            let folder = self.file.parent()?;
            let find = || self.folder.aliases.file_of(module, folder, &resolver.names.root);
            let file = get_or_make(&resolver.files, (folder.to_owned(), module.to_owned()), find)?;
            return resolver.definition(&file, path, hops);
        }
        let name = path.rsplit('.').next()?;
        locked(&resolver.searched_names).insert((name.to_owned(), self.file.to_owned()));
        let declaring_files =
            resolver.names.declaring_files.get(name).filter(|files| files.len() <= MAX_DECLARING_FILES)?;
        let others =
            declaring_files.iter().filter(|file| *file != self.file && language_of(file) == Some(self.language()));
        let mut definitions = others.filter_map(|file| resolver.definition(file, path, hops));
        definitions.next().filter(|_| definitions.next().is_none())
    }

    fn may_name_spring(&self, name: &str) -> bool {
        self.resolver.names.spring_constants.contains(name)
    }
}
