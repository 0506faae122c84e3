//! Going through a project's files on every core, and picking out those with certain words.

use std::path::{Path, PathBuf};

use aho_corasick::{AhoCorasick, MatchKind};
use ignore::{WalkBuilder, WalkState};

use super::code_file::{CodeFile, is_utf16, read_into};
use super::kinds::{is_left_out, language_of};
use crate::progress::Progress;
use crate::text::file::reason;

/// A file with a spring has one of these. Some lack their first letter, which may be a capital.
pub const SPRING_KEYWORDS: [&str; 12] = [
    "pring",
    "tiffness",
    "amping",
    "tension",
    "friction",
    "bounciness",
    "visualDuration",
    ".bouncy",
    ".snappy",
    ".smooth",
    "useTrail",
    "useTransition",
];

pub struct WordFilter {
    words: AhoCorasick,
    /// Whether a match counts only as a whole word.
    needs_whole_word: fn(&[u8]) -> bool,
}

impl WordFilter {
    pub fn for_springs() -> Option<Self> {
        // Or else every "extension" would count.
        Some(Self { needs_whole_word: |word| word == b"tension", ..Self::for_names(SPRING_KEYWORDS)? })
    }

    pub fn for_names<'w>(names: impl IntoIterator<Item = &'w str>) -> Option<Self> {
        let words = AhoCorasick::builder().match_kind(MatchKind::LeftmostLongest).build(names).ok()?;
        (words.patterns_len() > 0).then_some(Self { words, needs_whole_word: |_| true })
    }

    fn matches(&self, bytes: &[u8]) -> bool {
        let is_letter = |at: usize| bytes.get(at).is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'_');
        self.words.find_iter(bytes).any(|found| {
            !(self.needs_whole_word)(&bytes[found.range()])
                || !(is_letter(found.start().wrapping_sub(1)) || is_letter(found.end()))
        })
    }
}

pub enum Visited<'p> {
    Folder(&'p Path),
    /// A source file, with its text if the filter matched it.
    File(&'p Path, Option<CodeFile>),
    Problem(String),
}

/// Shows `visit` what is under `root`. `chosen` is within it, and is gone through even if it would be left out.
pub fn walk(
    root: &Path,
    chosen: &Path,
    filter: &WordFilter,
    progress: &Progress,
    visit: &(dyn Fn(Visited<'_>) + Sync),
) {
    let mut builder = WalkBuilder::new(chosen);
    if root != chosen {
        builder.add(root);
    }
    let (top, inner): (PathBuf, PathBuf) = (root.to_owned(), chosen.to_owned());
    builder.require_git(false).git_global(false).ignore(false).filter_entry(move |entry| {
        let path = entry.path();
        let is_left_out = || path.strip_prefix(&inner).or_else(|_| path.strip_prefix(&top)).is_ok_and(is_left_out);
        path != inner && !(entry.file_type().is_some_and(|kind| kind.is_dir()) && is_left_out())
    });
    builder.build_parallel().run(|| {
        let mut bytes = Vec::new();
        Box::new(move |entry| {
            match entry.as_ref().map(|entry| (entry.path(), entry.file_type())) {
                Ok((path, Some(kind))) if kind.is_dir() => visit(Visited::Folder(path)),
                Ok((path, Some(kind))) if kind.is_file() && language_of(path).is_some() => {
                    match read_into(path, &mut bytes) {
                        Ok(()) if is_utf16(&bytes) => {
                            let file = CodeFile::decode(bytes.clone());
                            visit(Visited::File(path, filter.matches(file.text.as_bytes()).then_some(file)));
                        }
                        Ok(()) => {
                            visit(Visited::File(path, filter.matches(&bytes).then(|| CodeFile::decode(bytes.clone()))));
                        }
                        Err(error) => {
                            visit(Visited::Problem(format!("{} cannot be read: {}.", path.display(), reason(&error))));
                        }
                    }
                }
                Ok(_) => {}
                Err(error) => visit(Visited::Problem(format!("{error}."))),
            }
            if progress.is_cancelled() { WalkState::Quit } else { WalkState::Continue }
        })
    });
}
