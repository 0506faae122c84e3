//! A project's springs as they are listed: one entry where the numbers are, with the places that use it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::resolver::Names;
use crate::motion::Spring;
use crate::read::code::{Analysis, Obstacle, Place, Reference, SnippetError, Target, Usages};
use crate::runtime::retune::unit_travel;
use crate::runtime::{Dialect, Runtime, Source};
use crate::warning::{Code, Warning};

/// A file that was read.
#[derive(Clone)]
pub struct ScannedFile {
    pub text: Arc<str>,
    pub analysis: Result<Analysis, SnippetError>,
    /// What other places say of the library that plays each of its constants.
    pub usages: Usages,
    /// Why none of it can be rewritten.
    pub obstacle: Option<Obstacle>,
}

pub type ScannedFiles = BTreeMap<PathBuf, ScannedFile>;

/// One spring in a project.
#[derive(Clone, Debug)]
pub struct Entry {
    pub file: PathBuf,
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    pub name: Option<String>,
    pub dialect: &'static Dialect,
    /// If its library is a guess that matters: each library that it could be for, `dialect` first. Otherwise empty.
    pub candidates: Vec<&'static Dialect>,
    pub spring: Spring,
    pub source: Option<Source>,
    /// Why it cannot be rewritten.
    pub obstacle: Option<Obstacle>,
    /// The file and line of each place that refers to it.
    pub uses: Vec<(PathBuf, usize)>,
    pub warnings: Vec<Warning>,
    /// The file as it was scanned. With the fields below, it lets a rewrite find the spring again.
    pub(super) text: Arc<str>,
    /// In bytes.
    pub(super) at: usize,
    pub(super) editable_span: Range<usize>,
    /// How it was read, if it is a constant whose library is known only from a place that uses it.
    pub(super) usage: Option<crate::read::code::Usage>,
    pub(super) names: Arc<Names>,
}

/// A spring or a file that was found but could not be read.
#[derive(Clone, Debug)]
pub struct Unread {
    pub file: PathBuf,
    pub line: usize,
    pub reason: String,
}

/// What a scan found, ordered by file and then by position.
#[derive(Clone, Debug, Default)]
pub struct Catalogue {
    pub entries: Vec<Entry>,
    pub unread: Vec<Unread>,
    pub warnings: Vec<Warning>,
}

/// The whole lines that `span` is on, without the last one's ending.
pub fn lines_around(text: &str, span: &Range<usize>) -> Range<usize> {
    let start = text[..span.start].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    start..text[span.end..].find(['\n', '\r']).map_or(text.len(), |end| span.end + end)
}

/// What is wrong with a spring as its library plays it.
pub fn faults(spring: &Spring, dialect: &Dialect) -> Vec<Warning> {
    let library = Runtime::named(dialect.name).and_then(|runtime| runtime.library.as_ref());
    let zeta = spring.damping_ratio();
    // A ratio that was meant as 1 may be a little over.
    let plays_as_critical = |(code, _): &(Code, &str)| *code == Code::OverdampedAsCritical && zeta > 1.005;
    let from_rest = Spring::new(spring.mass, spring.tension, spring.friction);
    let limit = library.and_then(|library| (library.limit)(&from_rest, unit_travel())).filter(plays_as_critical);
    let critical_warning = limit.map(|(code, _)| {
        Warning::new(
            code,
            format!("Its damping ratio is {}, which {} plays as 1.", crate::text::number::brief(zeta), dialect.title),
        )
    });
    if let Some(warning) = critical_warning {
        vec![warning]
    } else if spring.settle_secs(unit_travel()).is_none_or(|secs| secs > 60.0) {
        vec![Warning::new(Code::NeverSettles, "It does not come to rest within 60 s.")]
    } else {
        Vec::new()
    }
}

impl Entry {
    pub(super) fn new(file: &Path, text: &Arc<str>, place: &Place, spring: Spring, names: &Arc<Names>) -> Self {
        let (found, at) = (&place.found, place.at);
        let mut warnings = found.warnings.clone();
        let is_new = |fault: &Warning| !found.warnings.iter().any(|warning| warning.code == fault.code);
        warnings.extend(faults(&spring, found.dialect).into_iter().filter(is_new));
        Self {
            file: file.to_owned(),
            line: found.line,
            column: 1 + text[lines_around(text, &(at..at)).start..at].trim_start_matches('\u{feff}').chars().count(),
            name: found.name.clone(),
            dialect: found.dialect,
            candidates: found.candidates.clone(),
            spring,
            source: found.source.clone(),
            obstacle: place.obstacle.clone(),
            uses: Vec::new(),
            warnings,
            text: Arc::clone(text),
            at,
            editable_span: place.editable_span(),
            usage: None,
            names: Arc::clone(names),
        }
    }

    /// The lines that it is written on.
    pub fn lines(&self) -> &str {
        &self.text[lines_around(&self.text, &self.editable_span)]
    }

    pub fn is_on_line(&self, line: usize) -> bool {
        let first = self.line - self.text[self.editable_span.start..self.at].matches('\n').count();
        (first..first + self.lines().lines().count()).contains(&line)
    }

    /// Its move from rest, as its library really plays it.
    pub fn played(&self) -> Spring {
        let spring = Spring::new(self.spring.mass, self.spring.tension, self.spring.friction);
        let plays_as_critical = self.warnings.iter().any(|warning| warning.code == Code::OverdampedAsCritical);
        if plays_as_critical { spring.reshaped(spring.omega(), 1.0) } else { spring }
    }

    /// The warnings that mean it does not play as its author thinks.
    pub fn faults(&self) -> impl Iterator<Item = &Warning> {
        use Code::{IgnoredKey, InvalidValue, MissingType, NeverSettles, OverdampedAsCritical, RuntimeRejects};
        let codes = [IgnoredKey, InvalidValue, MissingType, NeverSettles, OverdampedAsCritical, RuntimeRejects];
        self.warnings.iter().filter(move |warning| codes.contains(&warning.code))
    }
}

pub fn places(scanned: &ScannedFile) -> &[Place] {
    scanned.analysis.as_ref().map_or(&[], |analysis| &analysis.places)
}

/// A spring constant that a reference leads to.
pub struct Constant<'s> {
    pub file: &'s Path,
    pub place: &'s Place,
    /// False if the reference is to a table that holds the constant.
    pub is_direct: bool,
}

/// The constants that `target` is, is a part of or holds.
pub fn constants_at<'s>(
    scanned_files: &'s ScannedFiles,
    from: &'s Path,
    target: &'s Target,
) -> impl Iterator<Item = Constant<'s>> {
    let file = target.file.as_deref().unwrap_or(from);
    let span = &target.span;
    let holds = |outer: &Range<usize>, inner: &Range<usize>| outer.start <= inner.start && inner.end <= outer.end;
    let is_meant = move |place: &&Place| {
        !place.names.is_empty() && (holds(&place.span, span) || (target.is_table && holds(span, &place.span)))
    };
    scanned_files.get(file).into_iter().flat_map(places).filter(is_meant).map(move |place| Constant {
        file,
        place,
        is_direct: holds(&place.span, span),
    })
}

/// Each reference to a constant, after the file that it is in. A constant's references to itself are left out.
pub fn uses(scanned_files: &ScannedFiles) -> impl Iterator<Item = (&Path, &Reference, Constant<'_>)> {
    scanned_files.iter().flat_map(move |(file, scanned)| {
        let references = scanned.analysis.iter().flat_map(|analysis| &analysis.references);
        let all = references.flat_map(move |it| {
            constants_at(scanned_files, file, &it.target).map(move |used| (file.as_path(), it, used))
        });
        all.filter(|(file, reference, constant)| *file != constant.file || !constant.place.span.contains(&reference.at))
    })
}

impl Catalogue {
    /// Lists the springs of the files under `chosen`.
    pub(super) fn of(scanned_files: &ScannedFiles, chosen: &Path, names: &Arc<Names>) -> Self {
        let mut used: BTreeMap<(&Path, usize), Vec<(&Path, &Reference)>> = BTreeMap::new();
        for (file, reference, constant) in uses(scanned_files) {
            used.entry((constant.file, constant.place.at)).or_default().push((file, reference));
        }
        let mut catalogue = Self::default();
        for (file, scanned) in scanned_files.iter().filter(|(file, _)| file.starts_with(chosen)) {
            let mut unread =
                |line: usize, reason: String| catalogue.unread.push(Unread { file: file.clone(), line, reason });
            if let Err(error) = &scanned.analysis {
                unread(1, error.reason());
            }
            for place in places(scanned) {
                let is_other = |other: Constant<'_>| {
                    (other.file, other.place.at) != (file.as_path(), place.at) && other.place.spring().is_some()
                };
                if place.inherited.iter().any(|target| constants_at(scanned_files, file, target).any(is_other)) {
                    continue;
                }
                let uses = used.get(&(file.as_path(), place.at)).map_or(&[][..], Vec::as_slice);
                match (place.spring(), &place.found.meaning) {
                    _ if place.is_doubtful => {}
                    (Some(spring), _) => {
                        let mut entry = Entry::new(file, &scanned.text, place, spring, names);
                        entry.obstacle = scanned.obstacle.clone().or(entry.obstacle);
                        entry.usage = scanned.usages.get(&place.site).cloned();
                        entry.uses =
                            uses.iter().map(|(file, reference)| (file.to_path_buf(), reference.line)).collect();
                        entry.warnings.extend(mixed_use(&entry, uses));
                        catalogue.entries.push(entry);
                    }
                    (None, Err(error)) => unread(place.found.line, error.reason()),
                    (None, Ok(_)) => {}
                }
            }
        }
        catalogue
    }
}

/// One constant can be two springs, if two libraries play it.
fn mixed_use(entry: &Entry, uses: &[(&Path, &Reference)]) -> Option<Warning> {
    let usages =
        uses.iter().filter_map(|(_, reference)| reference.usage.as_ref()).filter(|usage| usage.is_dialect_certain);
    let is_other = |dialect: &&Dialect| dialect.ecosystem.packages != entry.dialect.ecosystem.packages;
    let others: BTreeSet<&str> =
        usages.map(|usage| usage.dialect).filter(is_other).map(|dialect| dialect.title).collect();
    let other = others.first()?;
    Some(Warning::new(
        Code::DialectGuess,
        format!("Read as {}, but {other} plays it too, and may play it differently.", entry.dialect.title),
    ))
}
