//! Parsing XML within limits.

use usvg::roxmltree::{Document, ParsingOptions};

pub const MAX_DEPTH: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum XmlError {
    #[error("its elements are nested more than {MAX_DEPTH} deep")]
    TooDeep,
    #[error(transparent)]
    Syntax(#[from] usvg::roxmltree::Error),
}

/// The parser would use up the stack.
fn is_too_deep(text: &str) -> bool {
    let mut depth = 0usize;
    text.split('<').skip(1).any(|tag| {
        let is_empty = tag.split_once('>').is_some_and(|(inside, _)| inside.ends_with('/'));
        match tag.chars().next() {
            Some('/') => depth = depth.saturating_sub(1),
            Some('!' | '?') => {}
            _ => depth += usize::from(!is_empty),
        }
        depth > MAX_DEPTH
    })
}

pub fn parse(text: &str) -> Result<Document<'_>, XmlError> {
    if is_too_deep(text) {
        return Err(XmlError::TooDeep);
    }
    let options = ParsingOptions { allow_dtd: true, nodes_limit: 400_000, ..ParsingOptions::default() };
    Ok(Document::parse_with_options(text, options)?)
}
