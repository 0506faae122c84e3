//! Finding a project's springs: one pass for the files that hold them, and one for those that name them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use super::catalogue::{Catalogue, Constant, ScannedFile, ScannedFiles, constants_at, places, uses};
use super::code_file::CodeFile;
use super::error::ScanError;
use super::kinds::{language_of, root_of};
use super::resolver::{Names, Resolver, locked};
use super::walk::{Visited, WordFilter, walk};
use crate::document::open::preset_in;
use crate::progress::Progress;
use crate::read::code::Usages;
use crate::runtime::Language;
use crate::text::path::canonical;
use crate::warning::{Code, Warning};

const MAX_PROBLEMS: usize = 20;

/// Hears of a scan as it goes.
pub trait Observer: Sync {
    fn enters(&self, _folder: &Path) {}

    /// Called after each file. `so_far` is costly to call, and its entries may lack their uses.
    fn has_read(&self, _files: usize, _so_far: &dyn Fn() -> Catalogue) {}
}

impl Observer for () {}

/// Whether the file is in a language whose names are visible without an import.
fn is_native(file: &Path) -> bool {
    matches!(language_of(file), Some(Language::Swift | Language::Kotlin | Language::Dart))
}

fn scan_file(resolver: &Resolver, path: &Path, file: &CodeFile) -> Option<ScannedFile> {
    // A springlab preset is a reference to compare with, not one of the project's springs.
    let is_preset = || file.text.contains("\"version\"") && preset_in(&file.text).is_some_and(|read| read.is_ok());
    if language_of(path) == Some(Language::Json) && (file.text.len() > crate::read::code::MAX_BYTES || is_preset()) {
        return None;
    }
    let analysis = resolver.analyse(path, &file.text, &Usages::new());
    let is_empty = analysis
        .as_ref()
        .is_ok_and(|it| it.places.is_empty() && it.references.iter().all(|it| it.target.file.is_none()));
    (!is_empty).then(|| ScannedFile {
        text: file.text.as_str().into(),
        analysis,
        usages: Usages::new(),
        obstacle: file.obstacle(path),
    })
}

/// The names of the constants in `scanned_files`, and the files that declare them.
fn names_in(scanned_files: &ScannedFiles, root: &Path) -> Names {
    let mut names = Names { root: root.to_owned(), ..Names::default() };
    for (file, scanned) in scanned_files {
        let is_shared = is_native(file) || language_of(file) == Some(Language::Json) || scanned.text.contains("export");
        let is_module = |name: &String| !is_native(file) && name == "default";
        for name in places(scanned).iter().flat_map(|place| &place.names).filter(|name| is_shared && !name.is_empty()) {
            // A default export is known by its module's name.
            let module =
                if file.file_stem().is_some_and(|stem| stem == "index") { file.parent().unwrap_or(file) } else { file };
            let module = module.file_name().and_then(|name| name.to_str()?.split('.').next());
            let known_as = if is_module(name) { module.unwrap_or(name) } else { name };
            names.spring_constants.insert(known_as.to_owned());
            if is_native(file) {
                names.declaring_files.entry(name.clone()).or_default().insert(file.clone());
            }
        }
    }
    names
}

/// Whether `text` seems to give `name` a value.
fn assigns(text: &str, name: &str) -> bool {
    text.match_indices(name).any(|(at, _)| {
        let line = &text[text.floor_char_boundary(at.saturating_sub(40))..at];
        let keywords = ["let ", "var ", "val ", "const ", "final "];
        keywords
            .iter()
            .any(|keyword| line.rsplit('\n').next().is_some_and(|line| line.contains(keyword) && !line.contains('=')))
    })
}

/// Reads each constant again in the dialect of the library that uses it. One built on another needs a further round.
fn apply_usages(scanned_files: &mut ScannedFiles, resolver: &Resolver) {
    for _ in 0..3 {
        let mut all: BTreeMap<PathBuf, Usages> = BTreeMap::new();
        for (_, reference, Constant { file, place, is_direct }) in uses(scanned_files) {
            let Some(mut usage) = reference.usage.clone() else { continue };
            usage.is_transition &= is_direct;
            let usages = all.entry(file.to_owned()).or_default();
            if usages.get(&place.site).is_none_or(|earlier| usage.is_dialect_certain && !earlier.is_dialect_certain) {
                usages.insert(place.site, usage);
            }
        }
        all.retain(|file, usages| !is_native(file) && scanned_files[file].usages != *usages);
        for (file, usages) in all {
            if let Some(scanned) = scanned_files.get_mut(&file) {
                scanned.analysis = resolver.analyse(&file, &scanned.text, &usages);
                scanned.usages = usages;
            }
        }
    }
}

/// The springs in a folder or a file. Once cancelled, it gives those that it has found.
pub fn scan(path: &Path, progress: &Progress, observer: &dyn Observer) -> Result<Catalogue, ScanError> {
    let chosen = canonical(path).map_err(|source| ScanError::Unreadable { path: path.to_owned(), source })?;
    if !chosen.is_dir() && (!chosen.is_file() || language_of(&chosen).is_none()) {
        return Err(ScanError::NotSource(path.to_owned()));
    }
    let root = root_of(&chosen);
    let resolver = Resolver::new(Arc::new(Names { root: root.clone(), ..Names::default() }));
    let scanned_files = Mutex::new(ScannedFiles::new());
    let problems = Mutex::new(BTreeSet::new());
    let count = AtomicUsize::new(0);
    // The first walk reads the files that have a spring's words, and learns the names of the constants.
    walk(&root, &chosen, &WordFilter::for_springs().ok_or(ScanError::NoSearch)?, progress, &|visited| match visited {
        Visited::Folder(folder) => observer.enters(folder),
        Visited::File(path, file) => {
            if let Some(scanned) = file.and_then(|file| scan_file(&resolver, path, &file)) {
                locked(&scanned_files).insert(path.to_owned(), scanned);
            }
            let so_far = || Catalogue::of(&locked(&scanned_files), &chosen, &resolver.names);
            observer.has_read(count.fetch_add(1, Ordering::Relaxed) + 1, &so_far);
        }
        Visited::Problem(problem) => {
            locked(&problems).insert(problem);
        }
    });

    // The second finds the files that use those constants, which need have no such word. It also finds the Swift,
    // Kotlin and Dart files that declare a name that the first looked up, since those languages import no names.
    let mut names = names_in(&locked(&scanned_files), &root);
    let total = count.swap(0, Ordering::Relaxed);
    let searched_names = std::mem::take(&mut *locked(&resolver.searched_names));
    let resolver = resolver.with_names(names.clone());
    let looked_up_names: BTreeSet<&str> =
        searched_names.iter().map(|(name, _)| name.as_str()).filter(|name| !name.is_empty()).collect();
    let declaring_files = Mutex::new(Vec::new());
    if let Some(filter) = WordFilter::for_names(
        resolver.names.spring_constants.iter().map(String::as_str).chain(looked_up_names.iter().copied()),
    ) {
        walk(&root, &chosen, &filter, progress, &|visited| {
            let Visited::File(path, file) = visited else { return };
            let _ = progress.reach(count.fetch_add(1, Ordering::Relaxed) as f32 / total.max(1) as f32);
            let Some(file) = file else { return };
            let declared = looked_up_names.iter().filter(|name| is_native(path) && assigns(&file.text, name));
            locked(&declaring_files).extend(declared.map(|name| ((*name).to_owned(), path.to_owned())));
            if resolver.names.spring_constants.iter().any(|name| file.text.contains(name.as_str()))
                && let Some(scanned) = scan_file(&resolver, path, &file).filter(|scanned| scanned.analysis.is_ok())
            {
                let mut scanned_files = locked(&scanned_files);
                let mut targets = scanned.analysis.iter().flat_map(|it| &it.references).map(|it| &it.target);
                if !places(&scanned).is_empty()
                    || targets.any(|target| constants_at(&scanned_files, path, target).next().is_some())
                {
                    scanned_files.insert(path.to_owned(), scanned);
                }
            }
        });
    }

    // The files that looked a name up are read again, now that it is known where it is declared.
    let mut scanned_files = std::mem::take(&mut *locked(&scanned_files));
    for (name, file) in std::mem::take(&mut *locked(&declaring_files)) {
        names.declaring_files.entry(name).or_default().insert(file);
    }
    let waiting_files: BTreeSet<_> = searched_names
        .iter()
        .filter(|(name, _)| names.declaring_files.contains_key(name))
        .map(|(_, file)| file)
        .collect();
    let resolver = resolver.with_names(names);
    for (file, scanned) in scanned_files.iter_mut().filter(|(file, _)| waiting_files.contains(file)) {
        scanned.analysis = resolver.analyse(file, &scanned.text, &scanned.usages);
    }
    apply_usages(&mut scanned_files, &resolver);
    let mut catalogue = Catalogue::of(&scanned_files, &chosen, &resolver.names);
    catalogue.warnings.extend(locked(&problems).iter().take(MAX_PROBLEMS).map(|it| Warning::new(Code::NotScanned, it)));
    Ok(catalogue)
}
