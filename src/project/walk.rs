//! Going through a project's files on every core, and picking out those with certain words.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use aho_corasick::{AhoCorasick, MatchKind};
use ignore::{WalkBuilder, WalkState};

use super::code_file::{CodeFile, is_utf16, read_into};
use super::kinds::{is_left_out, syntax_of};
use crate::progress::Progress;

/// A file with a spring, or with a call that may take one, has one of these. Some lack their first letter, which may be
/// a capital.
pub const SPRING_KEYWORDS: [&str; 19] = [
    "pring",
    "tiffness",
    "amping",
    "tension",
    "friction",
    "bounciness",
    "bounce:",
    "visualDuration",
    ".bouncy",
    ".snappy",
    ".smooth",
    "useTrail",
    "SpatialSpec",
    "EffectsSpec",
    "framer-motion",
    "svelte-motion",
    "v-motion",
    "'moti",
    "\"moti",
];
/// Java's Spring is in every file of a server.
const NEAR_MISSES: [&str; 2] = ["pringframework", "pringBoot"];

pub struct WordFilter {
    words: AhoCorasick,
    /// Whether a match counts, given whether it is a whole word.
    counts: fn(&[u8], bool) -> bool,
}

impl WordFilter {
    pub fn for_springs() -> Option<Self> {
        // Or else every "extension" would count.
        let counts = |word: &[u8], is_whole| {
            (is_whole || word != b"tension") && !NEAR_MISSES.iter().any(|it| it.as_bytes() == word)
        };
        Some(Self { counts, ..Self::for_names(SPRING_KEYWORDS.into_iter().chain(NEAR_MISSES))? })
    }

    pub fn for_names<'w>(names: impl IntoIterator<Item = &'w str>) -> Option<Self> {
        let words = AhoCorasick::builder().match_kind(MatchKind::LeftmostLongest).build(names).ok()?;
        (words.patterns_len() > 0).then_some(Self { words, counts: |_, is_whole| is_whole })
    }

    /// Where its words are in a text.
    pub fn matches<'f>(&'f self, bytes: &'f [u8]) -> impl Iterator<Item = std::ops::Range<usize>> + 'f {
        let is_letter = |at: usize| bytes.get(at).is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'_');
        self.words.find_iter(bytes).map(|found| found.range()).filter(move |found| {
            (self.counts)(&bytes[found.clone()], !(is_letter(found.start.wrapping_sub(1)) || is_letter(found.end)))
        })
    }

    /// The file, if it has one of the words. `bytes` is room to read it in.
    pub fn read(&self, path: &Path, bytes: &mut Vec<u8>) -> std::io::Result<Option<CodeFile>> {
        read_into(path, bytes)?;
        if is_utf16(bytes) {
            return Ok(
                Some(CodeFile::decode(bytes.clone())).filter(|it| self.matches(it.text.as_bytes()).next().is_some())
            );
        }
        Ok(self.matches(bytes).next().map(|_| CodeFile::decode(bytes.clone())))
    }
}

pub enum Visited<'p> {
    Folder(&'p Path),
    /// A source file, and room to read it in.
    File(&'p Path, &'p mut Vec<u8>),
    Problem(String),
}

/// Shows `visit` what is under `root`. `chosen` is within it, and is gone through even if it would be left out.
pub fn walk(root: &Path, chosen: &Path, progress: &Progress, visit: &(dyn Fn(Visited<'_>) + Sync)) {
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
                Ok((path, Some(kind))) if kind.is_file() && syntax_of(path).is_some() => {
                    visit(Visited::File(path, &mut bytes));
                }
                Ok(_) => {}
                Err(error) => visit(Visited::Problem(format!("{error}."))),
            }
            if progress.is_cancelled() { WalkState::Quit } else { WalkState::Continue }
        })
    });
}

/// Does `work` for each item on every core, with room to read a file in. The results are in no order.
pub fn on_every_core<'i, I: Sync, T: Send>(
    items: &'i [I],
    work: impl Fn(&'i I, &mut Vec<u8>) -> Option<T> + Sync,
) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let worker = || {
        let (mut bytes, mut results) = (Vec::new(), Vec::new());
        while let Some(item) = items.get(next.fetch_add(1, Ordering::Relaxed)) {
            results.extend(work(item, &mut bytes));
        }
        results
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from).min(items.len());
    std::thread::scope(|scope| {
        let others: Vec<_> = (1..cores).map(|_| scope.spawn(worker)).collect();
        let mut results = worker();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    })
}
