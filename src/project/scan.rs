//! Finding a project's springs: first in the files that have a spring's words, and then in those that these lead to.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::catalogue::{Catalogue, Findings};
use super::code_file::CodeFile;
use super::error::ScanError;
use super::kinds::{root_of, syntax_of};
use super::sources::{Sources, locked};
use super::walk::{Visited, WordFilter, on_every_core, walk};
use crate::document::open::preset_in;
use crate::progress::Progress;
use crate::read::code::syntax::{Syntax, Tree};
use crate::read::code::{MAX_BYTES, Search};
use crate::text::file::reason;
use crate::text::path::canonical;
use crate::warning::{Code, Warning};

/// How many times one file can lead to another: from a spring to its wrapper's users, and on to theirs.
const MAX_ROUNDS: usize = 4;
const MAX_PROBLEMS: usize = 20;

/// Hears of a scan as it goes.
pub trait Observer: Sync {
    fn enters(&self, _folder: &Path) {}

    /// Called after each file. `so_far` is costly to call, and its entries may lack their uses.
    fn has_read(&self, _files: usize, _so_far: &dyn Fn() -> Catalogue) {}
}

impl Observer for () {}

/// A springlab preset is a reference to compare with, and other large JSON is data.
fn is_data(path: &Path, file: &CodeFile) -> bool {
    let is_preset = || file.text.contains("\"version\"") && preset_in(&file.text).is_some_and(|read| read.is_ok());
    syntax_of(path) == Some(Syntax::Json) && (file.text.len() > MAX_BYTES || is_preset())
}

/// Whether the name that is at `at` in a file is one that is searched for, going by its line alone.
fn is_wanted(search: &Search, text: &str, at: usize, syntax: Syntax) -> bool {
    let before = text[text.floor_char_boundary(at.saturating_sub(60))..at].rsplit('\n').next().unwrap_or_default();
    let keywords = ["let ", "var ", "val ", "const ", "final ", "func ", "fun ", "case ", "#define "];
    match search {
        Search::Declaration(_) => {
            syntax.is_native() && !before.contains('=') && keywords.iter().any(|it| before.contains(it))
        }
        Search::Mention(_) if syntax.is_native() => true,
        // A script has to import it, by name or with its whole module.
        Search::Mention(_) => {
            let after = &text[at..text.floor_char_boundary(at + 2000)];
            let list = after.split_once(" from ").map_or("(", |(list, _)| list);
            before.contains(['\'', '"'])
                || before.ends_with('.') && text.contains("import *")
                || !list.contains(['(', '=', ';'])
        }
    }
}

/// Reads those of `files` that the searches ask for.
fn search<'s>(
    sources: &'s Sources,
    files: &[PathBuf],
    searches: &BTreeSet<Search>,
    progress: &Progress,
) -> Vec<&'s Tree> {
    let names = searches.iter().map(|(Search::Mention(name) | Search::Declaration(name))| name.as_str());
    let Some(filter) = WordFilter::for_names(names) else { return Vec::new() };
    let count = AtomicUsize::new(0);
    on_every_core(files, |path, bytes| {
        progress.reach(count.fetch_add(1, Ordering::Relaxed) as f32 / files.len() as f32).ok()?;
        let syntax = syntax_of(path).filter(|it| *it != Syntax::Json)?;
        let text = filter.read(path, bytes).ok()??.text;
        let is_asked_for = filter.matches(text.as_bytes()).any(|found| {
            let kinds = [Search::Mention, Search::Declaration].map(|kind| kind(text[found.clone()].to_owned()));
            kinds.iter().any(|search| searches.contains(search) && is_wanted(search, &text, found.start, syntax))
        });
        is_asked_for.then(|| sources.add(path, &text).as_ref().ok()).flatten()
    })
}

/// The springs in a folder or a file. Once cancelled, it gives those that it has found.
pub fn scan(path: &Path, progress: &Progress, observer: &dyn Observer) -> Result<Catalogue, ScanError> {
    let chosen = canonical(path).map_err(|source| ScanError::Unreadable { path: path.to_owned(), source })?;
    if !chosen.is_dir() && (!chosen.is_file() || syntax_of(&chosen).is_none()) {
        return Err(ScanError::NotSource(path.to_owned()));
    }
    let root = root_of(&chosen);
    let (sources, filter) = (Sources::new(&root), WordFilter::for_springs().ok_or(ScanError::NoSearch)?);
    let (read, passed_over) = (Mutex::new(Vec::new()), Mutex::new(Vec::new()));
    let (count, problems) = (AtomicUsize::new(0), Mutex::new(BTreeSet::new()));
    walk(&root, &chosen, progress, &|visited| match visited {
        Visited::Folder(folder) => observer.enters(folder),
        Visited::File(path, bytes) => {
            match filter.read(path, bytes) {
                Ok(Some(file)) if !is_data(path, &file) => {
                    let tree = sources.add(path, &file.text);
                    locked(&read).push((path.to_owned(), tree));
                }
                Ok(_) => locked(&passed_over).push(path.to_owned()),
                Err(error) => {
                    _ = locked(&problems).insert(format!("{} cannot be read: {}.", path.display(), reason(&error)));
                }
            }
            observer.has_read(count.fetch_add(1, Ordering::Relaxed) + 1, &Catalogue::default);
        }
        Visited::Problem(problem) => _ = locked(&problems).insert(problem),
    });

    let (mut findings, mut new_trees) = (Findings::new(), Vec::new());
    for (path, tree) in std::mem::take(&mut *locked(&read)) {
        match tree {
            Ok(tree) => new_trees.push(tree),
            Err(error) => _ = findings.insert(path, Err(error.clone())),
        }
    }
    let (mut passed_over, mut searched) = (std::mem::take(&mut *locked(&passed_over)), BTreeSet::new());
    for round in 1..=MAX_ROUNDS {
        // A file that has asked about a name is gone through again once more files have it.
        let askers = on_every_core(&new_trees, |tree, _| Some(sources.list(tree))).concat();
        let trees: BTreeMap<_, _> =
            askers.iter().filter_map(|it| sources.tree(it)).chain(new_trees).map(|it| (&it.file, it)).collect();
        let trees: Vec<&Tree> = trees.into_values().collect();
        findings.extend(on_every_core(&trees, |tree, _| Some((tree.file.clone(), sources.springs(tree, None)))));
        let searches: BTreeSet<Search> = locked(&sources.searches).difference(&searched).cloned().collect();
        if searches.is_empty() || round == MAX_ROUNDS {
            break;
        }
        observer.has_read(count.load(Ordering::Relaxed), &|| Catalogue::of(findings.clone(), &sources, &chosen, &root));
        new_trees = search(&sources, &passed_over, &searches, progress);
        let found: BTreeSet<&PathBuf> = new_trees.iter().map(|tree| &tree.file).collect();
        passed_over.retain(|path| !found.contains(path));
        searched.extend(searches);
    }
    let mut catalogue = Catalogue::of(findings, &sources, &chosen, &root);
    catalogue.warnings.extend(locked(&problems).iter().take(MAX_PROBLEMS).map(|it| Warning::new(Code::NotScanned, it)));
    Ok(catalogue)
}
