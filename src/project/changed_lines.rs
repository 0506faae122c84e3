//! The lines that a change touches, without those between them.

use similar::{DiffTag, TextDiff};

use super::editing::Plan;

/// Each run of lines that differs, as it was and as it is, without its last line ending.
pub fn changed_lines(old: &str, new: &str) -> Vec<[String; 2]> {
    let diff = TextDiff::from_lines(old, new);
    let mut runs = Vec::new();
    for step in diff.ops().iter().filter(|step| step.tag() != DiffTag::Equal) {
        let before: String = step.old_range().filter_map(|line| diff.old_slice(line)).collect();
        let after: String = step.new_range().filter_map(|line| diff.new_slice(line)).collect();
        runs.push([before, after].map(|lines| lines.trim_end_matches(['\r', '\n']).to_owned()));
    }
    runs
}

impl Plan {
    pub fn changed_lines(&self) -> Vec<[String; 2]> {
        changed_lines(&self.before.text, &self.after.text)
    }

    /// Whether its diff has more than one hunk.
    pub fn has_distant_edits(&self) -> bool {
        self.diff().contains("\n@@ ")
    }
}
