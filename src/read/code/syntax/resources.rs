//! Android's resources as a tree: a value is a variable, and a style is an object.

use usvg::roxmltree::Node;

use super::builder::Builder;
use super::language::Syntax;
use super::tree::{Kind, Tree};

/// `None` if the text is not XML.
pub fn parse(text: &str) -> Option<Tree> {
    // A few lines copied out of a file have no root.
    let opening = if text.contains("<resources") { "" } else { "<r>" };
    let whole = if opening.is_empty() { text.to_owned() } else { format!("{opening}{text}</r>") };
    let document = crate::text::xml::parse(&whole).ok()?;
    let mut builder = Builder::new(text, Syntax::Xml, !opening.is_empty());
    // What comes out of an entity has no place of its own in the text.
    let span = |node: Node<'_, '_>| {
        let [start, end] = [node.range().start, node.range().end].map(|at| at.saturating_sub(opening.len()));
        text.floor_char_boundary(start)..text.floor_char_boundary(end)
    };
    let add_value = |builder: &mut Builder, node: Node<'_, '_>| {
        let range = span(node.first_child().unwrap_or(node));
        let written = text[range.clone()].trim();
        let start = range.end - text[range].trim_start().len();
        match written.parse::<f64>() {
            Ok(number) if number.is_finite() => {
                builder.leaf(Kind::Number, &number.to_string(), start..start + written.len())
            }
            _ => builder.leaf(Kind::Name, written.rsplit('/').next().unwrap_or(written), start..start + written.len()),
        };
    };
    for node in document.root_element().children().filter(Node::is_element) {
        let mark = builder.mark();
        builder.leaf(Kind::Binding, node.attribute("name").unwrap_or_default(), span(node).start..span(node).start);
        if node.has_tag_name("style") {
            for item in node.children().filter(Node::is_element) {
                let own = builder.mark();
                add_value(&mut builder, item);
                builder.wrap(own, Kind::Field, item.attribute("name").unwrap_or_default(), span(item));
            }
            let first = node.first_element_child().unwrap_or(node);
            builder.wrap(mark + 1, Kind::Object, "", span(first).start..span(node).end);
        } else {
            add_value(&mut builder, node);
        }
        builder.wrap(mark, Kind::Variable, "", span(node));
    }
    Some(builder.finish())
}
