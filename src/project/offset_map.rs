//! Where a piece of text has gone after someone edited the file around it.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, capture_diff_slices_deadline};

/// The stretches that two texts share: each one's start in the old and in the new, and its length.
pub struct OffsetMap(Vec<[usize; 3]>);

fn lines(text: &str) -> Vec<&str> {
    text.split_inclusive('\n').collect()
}

/// Names and numbers whole, and every other character alone.
fn words(mut text: &str) -> Vec<&str> {
    let is_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.');
    let pieces = std::iter::from_fn(|| {
        let first = text.chars().next()?;
        let length = if is_part(first) { text.find(|c| !is_part(c)).unwrap_or(text.len()) } else { first.len_utf8() };
        let piece;
        (piece, text) = text.split_at(length);
        Some(piece)
    });
    pieces.collect()
}

impl OffsetMap {
    pub fn between(old: &str, new: &str) -> Self {
        let mut offset_map = Self(Vec::new());
        offset_map.compare([old, new], [0, 0], true, Instant::now() + Duration::from_secs(2));
        offset_map
    }

    /// Lines that changed are compared again, by their words.
    fn compare(&mut self, texts: [&str; 2], mut at: [usize; 2], is_by_line: bool, deadline: Instant) {
        let pieces = texts.map(if is_by_line { lines } else { words });
        let origin = at;
        for step in capture_diff_slices_deadline(Algorithm::Patience, &pieces[0], &pieces[1], Some(deadline)) {
            let length =
                |side: usize, range: Range<usize>| pieces[side][range].iter().map(|it| it.len()).sum::<usize>();
            let lengths = [length(0, step.old_range()), length(1, step.new_range())];
            match (step, self.0.last_mut()) {
                (DiffOp::Equal { .. }, Some([old, new, length])) if [*old + *length, *new + *length] == at => {
                    *length += lengths[0];
                }
                (DiffOp::Equal { .. }, _) => self.0.push([at[0], at[1], lengths[0]]),
                (DiffOp::Replace { .. }, _) if is_by_line => {
                    let part = |side: usize| &texts[side][at[side] - origin[side]..][..lengths[side]];
                    self.compare([part(0), part(1)], at, false, deadline);
                }
                _ => {}
            }
            at = [at[0] + lengths[0], at[1] + lengths[1]];
        }
    }

    /// Where a span of the old text is in the new. `None` if any of it was changed.
    pub fn map(&self, span: &Range<usize>) -> Option<Range<usize>> {
        let [old, new, _] = self.0.iter().find(|[old, _, length]| *old <= span.start && span.end <= old + length)?;
        Some(new + span.start - old..new + span.end - old)
    }
}
