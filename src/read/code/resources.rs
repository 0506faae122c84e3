//! Material's spring tokens in Android's XML: a style with two items, or two dimensions with one stem.

use std::collections::HashMap;
use std::ops::Range;

use serde_json::Value;
use usvg::roxmltree::Node;

use super::found::MAX_SPRINGS;
use crate::runtime::{Config, unevaluated};

/// A design token for one spring.
pub struct Token {
    pub name: String,
    /// In bytes.
    pub start: usize,
    pub config: Config,
    /// Where each key's value is written.
    pub values: Vec<(&'static str, Range<usize>)>,
}

fn name_of<'a>(node: Node<'a, '_>) -> &'a str {
    node.attribute("name").unwrap_or_default()
}

pub fn springs(text: &str) -> Vec<Token> {
    // A few lines copied out of a file have no root.
    let opening = if text.contains("<resources") { "" } else { "<r>" };
    let whole = if opening.is_empty() { text.to_owned() } else { format!("{opening}{text}</r>") };
    if !(text.contains("<item") || text.contains("<dimen")) {
        return Vec::new();
    }
    let Ok(document) = crate::text::xml::parse(&whole) else { return Vec::new() };
    let texts: HashMap<&str, &str> = document.descendants().filter_map(|it| Some((name_of(it), it.text()?))).collect();
    let mut tokens: Vec<Token> = Vec::new();
    for node in document.descendants().filter(Node::is_element) {
        let name = name_of(node);
        let Some((stem, key)) =
            ["stiffness", "damping"].into_iter().find_map(|key| Some((name.strip_suffix(key)?, key)))
        else {
            continue;
        };
        let owner = if stem.is_empty() { node.parent().map_or("", name_of) } else { stem.trim_end_matches('_') };
        let index = tokens.iter().rposition(|token| token.name == owner).unwrap_or_else(|| {
            let start = node.range().start - opening.len();
            tokens.push(Token { name: owner.to_owned(), start, config: Config::new(), values: Vec::new() });
            tokens.len() - 1
        });
        tokens[index].config.insert(key.to_owned(), value(node, &texts));
        if let Some(range) = node.first_child().filter(Node::is_text).map(|text| text.range()) {
            let (written, end) = (&whole[range.clone()], range.end - opening.len());
            let start = end - written.trim_start().len();
            tokens[index].values.push((key, start..start + written.trim().len()));
        }
        if tokens.len() > MAX_SPRINGS {
            break;
        }
    }
    tokens
}

fn value(node: Node<'_, '_>, texts: &HashMap<&str, &str>) -> Value {
    let written = node.text().unwrap_or_default().trim();
    let referred = written.split_once('/').and_then(|(_, name)| texts.get(name).copied());
    let number = referred.unwrap_or(written).trim().parse::<f64>();
    number.ok().filter(|it| it.is_finite()).map_or_else(|| unevaluated(written), Value::from)
}
