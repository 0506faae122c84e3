//! Where an offset is in a file, in the code's own words.

use std::path::Path;

use super::syntax::{Kind, Tree};

pub struct Outline(Option<Tree>);

impl Outline {
    pub fn of(file: &Path, text: &str) -> Self {
        Self(Tree::of_file(file, text).ok())
    }

    /// The declarations, calls and keys around an offset, outermost first: `["Card", "useSpring", "stiffness"]`.
    pub fn address(&self, at: usize) -> Vec<String> {
        let mut address = Vec::new();
        let mut around = self.0.as_ref().map(Tree::root);
        while let Some(node) = around.and_then(|it| it.children().find(|child| child.span().contains(&at))) {
            let word = match node.kind() {
                Kind::Call => node.callee_name(),
                Kind::Element => node.word(),
                _ => node.key().unwrap_or_default(),
            };
            if !word.is_empty() {
                address.push(word.to_owned());
            } else if node.kind() == Kind::Number && node.parent_of_kind(Kind::Arguments).is_some() {
                // Without a label, its place says what it is.
                address.push(node.position().to_string());
            }
            around = Some(node);
        }
        address
    }
}
