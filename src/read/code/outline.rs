//! Where an offset is in a file, in the code's own words.

use std::path::Path;

use super::{lexer, parser};

pub struct Outline(String);

impl Outline {
    pub fn of(_file: &Path, text: &str) -> Self {
        Self(text.to_owned())
    }

    /// The declarations, calls and keys around an offset, outermost first: `["Card", "useSpring", "stiffness"]`.
    pub fn address(&self, at: usize) -> Vec<String> {
        let tokens = lexer::tokens_of_file(&self.0);
        let Ok(root) = parser::parse(&tokens) else { return Vec::new() };
        let (mut expr, mut address) = (&root, Vec::new());
        while let Some((role, child)) = expr.children().into_iter().find(|(_, child)| child.span.contains(&at)) {
            address.extend(role.name().map(str::to_owned));
            if let parser::Kind::Call(callee, _) = &child.kind {
                address.push(callee.clone());
            }
            expr = child;
        }
        address
    }
}
