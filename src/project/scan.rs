//! Finding a project's springs: one pass for the files that hold them, and one for those that name them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use super::catalogue::{Catalogue, Sheet, Sheets, constants_at, places, uses};
use super::code_file::CodeFile;
use super::kinds::{language_of, root_of};
use super::resolver::{Names, Resolver, locked};
use super::walk::{Met, Sieve, walk};
use crate::document::open::preset_in;
use crate::progress::Progress;
use crate::read::code::Loans;
use crate::runtime::Language;
use crate::text::file::reason;
use crate::text::path::canonical;
use crate::warning::{Code, Warning};

const MOST_PROBLEMS: usize = 20;

/// Hears of a scan as it goes.
pub trait Observer: Sync {
    fn enters(&self, _folder: &Path) {}

    /// `so_far` costs something, and may lack uses.
    fn has_read(&self, _files: usize, _so_far: &dyn Fn() -> Catalogue) {}
}

impl Observer for () {}

fn is_native(file: &Path) -> bool {
    matches!(language_of(file), Some(Language::Swift | Language::Kotlin | Language::Dart))
}

fn sheet_of(resolver: &Resolver, path: &Path, file: &CodeFile) -> Option<Sheet> {
    // A preset is what springs are held against, and not one of them.
    let is_preset = || file.text.contains("\"version\"") && preset_in(&file.text).is_some_and(|read| read.is_ok());
    if language_of(path) == Some(Language::Json) && (file.text.len() > crate::read::code::MAX_BYTES || is_preset()) {
        return None;
    }
    let survey = resolver.survey(path, &file.text, &Loans::new());
    let is_empty =
        survey.as_ref().is_ok_and(|it| it.places.is_empty() && it.references.iter().all(|it| it.target.file.is_none()));
    (!is_empty).then(|| Sheet {
        text: file.text.as_str().into(),
        survey,
        loans: Loans::new(),
        obstacle: file.obstacle(path),
    })
}

/// The names of the constants in `sheets`, and the files that declare them.
fn names_in(sheets: &Sheets, root: &Path) -> Names {
    let mut names = Names { root: root.to_owned(), ..Names::default() };
    for (file, sheet) in sheets {
        let is_shared = is_native(file) || language_of(file) == Some(Language::Json) || sheet.text.contains("export");
        let is_module = |name: &String| !is_native(file) && name == "default";
        for name in places(sheet).iter().flat_map(|place| &place.names).filter(|name| is_shared && !name.is_empty()) {
            // A default export is known by its module's name.
            let module =
                if file.file_stem().is_some_and(|stem| stem == "index") { file.parent().unwrap_or(file) } else { file };
            let module = module.file_name().and_then(|name| name.to_str()?.split('.').next());
            names.of_springs.insert(module.filter(|_| is_module(name)).unwrap_or(name).to_owned());
            if is_native(file) {
                names.declarers.entry(name.clone()).or_default().insert(file.clone());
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

/// Reads each constant again as the library that it is given to. Constants that are built on others take a turn more.
fn lend(sheets: &mut Sheets, resolver: &Resolver) {
    for _ in 0..3 {
        let mut all: BTreeMap<PathBuf, Loans> = BTreeMap::new();
        for (_, reference, (file, place, is_direct)) in uses(sheets) {
            let Some(mut loan) = reference.loan.clone() else { continue };
            loan.is_transition &= is_direct;
            let loans = all.entry(file.to_owned()).or_default();
            if loans.get(&place.site).is_none_or(|earlier| loan.is_sure && !earlier.is_sure) {
                loans.insert(place.site, loan);
            }
        }
        all.retain(|file, loans| !is_native(file) && sheets[file].loans != *loans);
        for (file, loans) in all {
            sheets.entry(file.clone()).and_modify(|sheet| {
                (sheet.survey, sheet.loans) = (resolver.survey(&file, &sheet.text, &loans), loans);
            });
        }
    }
}

/// The springs in a folder or a file. Once cancelled, it gives those that it has found.
pub fn scan(path: &Path, progress: &Progress, observer: &dyn Observer) -> Result<Catalogue, String> {
    let chosen = canonical(path).map_err(|error| format!("{} cannot be read: {}", path.display(), reason(&error)))?;
    if !chosen.is_dir() && (!chosen.is_file() || language_of(&chosen).is_none()) {
        return Err(format!("{} is not a folder or a source file", path.display()));
    }
    let root = root_of(&chosen);
    let resolver = Resolver::new(Arc::new(Names { root: root.clone(), ..Names::default() }));
    let (sheets, problems, count) = (Mutex::new(Sheets::new()), Mutex::new(BTreeSet::new()), AtomicUsize::new(0));
    walk(&root, &chosen, &Sieve::for_springs().ok_or("the search cannot be set up")?, progress, &|met| match met {
        Met::Folder(folder) => observer.enters(folder),
        Met::File(path, file) => {
            if let Some(sheet) = file.and_then(|file| sheet_of(&resolver, path, &file)) {
                locked(&sheets).insert(path.to_owned(), sheet);
            }
            let so_far = || Catalogue::of(&locked(&sheets), &chosen, &resolver.names);
            observer.has_read(count.fetch_add(1, Ordering::Relaxed) + 1, &so_far);
        }
        Met::Problem(problem) => drop(locked(&problems).insert(problem)),
    });

    let (mut names, total) = (names_in(&locked(&sheets), &root), count.swap(0, Ordering::Relaxed));
    let sought = std::mem::take(&mut *locked(&resolver.sought));
    let resolver = resolver.knowing(names.clone());
    let missing: BTreeSet<&str> =
        sought.iter().map(|(name, _)| name.as_str()).filter(|name| !name.is_empty()).collect();
    let declarers = Mutex::new(Vec::new());
    if let Some(sieve) =
        Sieve::for_names(resolver.names.of_springs.iter().map(String::as_str).chain(missing.iter().copied()))
    {
        walk(&root, &chosen, &sieve, progress, &|met| {
            let Met::File(path, file) = met else { return };
            let _ = progress.reach(count.fetch_add(1, Ordering::Relaxed) as f32 / total.max(1) as f32);
            let Some(file) = file else { return };
            let declared = missing.iter().filter(|name| is_native(path) && assigns(&file.text, name));
            locked(&declarers).extend(declared.map(|name| ((*name).to_owned(), path.to_owned())));
            if resolver.names.of_springs.iter().any(|name| file.text.contains(name.as_str()))
                && let Some(sheet) = sheet_of(&resolver, path, &file).filter(|sheet| sheet.survey.is_ok())
            {
                let mut sheets = locked(&sheets);
                let mut targets = sheet.survey.iter().flat_map(|it| &it.references).map(|it| &it.target);
                if !places(&sheet).is_empty()
                    || targets.any(|target| constants_at(&sheets, path, target).next().is_some())
                {
                    sheets.insert(path.to_owned(), sheet);
                }
            }
        });
    }

    let mut sheets = std::mem::take(&mut *locked(&sheets));
    for (name, file) in std::mem::take(&mut *locked(&declarers)) {
        names.declarers.entry(name).or_default().insert(file);
    }
    let askers: BTreeSet<_> =
        sought.iter().filter(|(name, _)| names.declarers.contains_key(name)).map(|(_, file)| file).collect();
    let resolver = resolver.knowing(names);
    for (file, sheet) in sheets.iter_mut().filter(|(file, _)| askers.contains(file)) {
        sheet.survey = resolver.survey(file, &sheet.text, &sheet.loans);
    }
    lend(&mut sheets, &resolver);
    let mut catalogue = Catalogue::of(&sheets, &chosen, &resolver.names);
    catalogue
        .warnings
        .extend(locked(&problems).iter().take(MOST_PROBLEMS).map(|it| Warning::new(Code::NotScanned, it)));
    Ok(catalogue)
}
