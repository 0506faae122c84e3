//! Wording that the project's views share.

use crate::project::Entry;
use crate::text::number::grouped;

pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

pub fn name_of(entry: &Entry) -> String {
    entry.name.clone().unwrap_or_else(|| format!("Line {}", entry.line))
}

/// With a capital and a full stop.
pub fn sentence(clause: &str) -> String {
    let mut letters = clause.trim_end_matches('.').chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}
