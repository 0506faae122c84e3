//! A project's springs as they are listed: one entry where the numbers are, with the places that use it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::code_file::CodeFile;
use super::sources::Sources;
use super::walk::on_every_core;
use crate::motion::Spring;
use crate::read::code::evaluate::module_name;
use crate::read::code::springs::{self, Place};
use crate::read::code::{Obstacle, SnippetError};
use crate::runtime::retune::unit_travel;
use crate::runtime::{Dialect, Runtime, Source};
use crate::warning::{Code, Warning};

/// What was found from each file. The springs themselves may be in others.
pub type Findings<'s> = BTreeMap<PathBuf, Result<Vec<Place<'s>>, SnippetError>>;

/// One spring in a project.
#[derive(Clone, Debug)]
pub struct Entry {
    pub file: PathBuf,
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    /// That of its key, variable, component or file.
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
    /// The candidate that the user has chosen.
    pub(super) chosen: Option<&'static Dialect>,
    /// The project's folder, and the other files in it that it takes to read this spring again.
    pub(super) root: PathBuf,
    pub(super) related: Vec<PathBuf>,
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
    /// `text` is that of its file.
    pub(super) fn new(place: &Place<'_>, spring: Spring, text: &Arc<str>, root: &Path) -> Self {
        let (found, at, file) = (&place.found, place.at, &place.home.tree.file);
        let mut related: Vec<PathBuf> =
            place.related.iter().map(|tree| tree.file.clone()).filter(|it| it != file).collect();
        related.sort();
        related.dedup();
        let mut warnings = found.warnings.clone();
        let is_new = |fault: &Warning| !found.warnings.iter().any(|warning| warning.code == fault.code);
        warnings.extend(faults(&spring, found.dialect).into_iter().filter(is_new));
        Self {
            file: file.to_owned(),
            line: found.line,
            column: 1 + text[lines_around(text, &(at..at)).start..at].trim_start_matches('\u{feff}').chars().count(),
            name: Some(found.name.clone().unwrap_or_else(|| module_name(file).to_owned())),
            dialect: found.dialect,
            candidates: found.candidates.clone(),
            spring,
            source: found.source.clone(),
            obstacle: place.obstacle.clone(),
            uses: place.uses.iter().map(|it| (it.tree.file.clone(), it.line())).collect(),
            warnings,
            text: Arc::clone(text),
            at,
            editable_span: place.span(),
            chosen: None,
            root: root.to_owned(),
            related,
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

impl Catalogue {
    /// Lists the springs of the files under `chosen`.
    pub(super) fn of<'s>(findings: Findings<'s>, sources: &'s Sources, chosen: &Path, root: &Path) -> Self {
        let (mut catalogue, mut places) = (Self::default(), Vec::new());
        for (file, found) in findings {
            match found {
                Ok(found) => places.extend(found),
                Err(error) if file.starts_with(chosen) => {
                    let line = if let SnippetError::Syntax { line, .. } = error { line } else { 1 };
                    catalogue.unread.push(Unread { file, line, reason: error.reason() });
                }
                Err(_) => {}
            }
        }
        let mut places = springs::merge(places, None);
        places.retain(|place| place.home.tree.file.starts_with(chosen));
        let files: Vec<&[Place<'s>]> = places.chunk_by(|a, b| a.home.is_in_file_of(b.home)).collect();
        for file in on_every_core(&files, |places, _| Some(Self::of_file(places.to_vec(), sources, root))) {
            catalogue.entries.extend(file.entries);
            catalogue.unread.extend(file.unread);
        }
        catalogue.entries.sort_by(|a, b| (&a.file, a.at).cmp(&(&b.file, b.at)));
        catalogue.unread.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
        catalogue
    }

    fn of_file<'s>(mut places: Vec<Place<'s>>, sources: &'s Sources, root: &Path) -> Self {
        springs::add_uses(&mut places, sources);
        let tree = places[0].home.tree;
        let text = tree.text.as_str().into();
        let obstacle = CodeFile::read(&tree.file).ok().and_then(|it| it.obstacle(&tree.file));
        let mut catalogue = Self::default();
        for place in &places {
            if let Some(spring) = place.spring() {
                let entry = Entry::new(place, spring, &text, root);
                catalogue.entries.push(Entry { obstacle: obstacle.clone().or(entry.obstacle), ..entry });
            } else if let Err(error) = &place.found.meaning {
                catalogue.unread.push(Unread {
                    file: tree.file.clone(),
                    line: place.found.line,
                    reason: error.reason(),
                });
            }
        }
        catalogue
    }
}
