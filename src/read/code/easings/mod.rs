//! Timed curves in a paste: in code, in CSS, and as Figma writes them.

mod figma;
mod timed;
mod transitions;

pub use figma::{commented_springs, eases as figma_eases};
pub use timed::Tween;

use super::syntax::Tree;

/// `sheet` is the text without its comments, and `tweens` are Figma's.
pub fn find<'t>(tree: &'t Tree, sheet: &'t str, mut tweens: Vec<Tween<'t>>) -> Vec<Tween<'t>> {
    tweens.extend(timed::find(tree));
    if tweens.is_empty() {
        tweens = transitions::find(sheet);
    }
    if tweens.is_empty() {
        tweens.extend(figma::lone_ease(&tree.text));
    }
    tweens
}
