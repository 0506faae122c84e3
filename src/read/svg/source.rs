//! Getting SVG markup ready for usvg, and noting what usvg does not keep.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use kurbo::Rect;
use usvg::roxmltree::Node;

use super::error::ShapeError;
use super::paints;
use super::styles::Sheet;
use crate::geometry::path_data::{self, Command, MAX_SEGMENTS};
use crate::text::xml;

const ELEMENTS: [&str; 8] = ["<path", "<g", "<rect", "<circle", "<ellipse", "<line", "<polygon", "<polyline"];
/// As JSX or HTML spells them, and as SVG does.
const SPELLINGS: [(&str, &str); 9] = [
    ("viewbox=", "viewBox="),
    ("VIEWBOX=", "viewBox="),
    ("fillRule=", "fill-rule="),
    ("clipRule=", "clip-rule="),
    ("clipPath=", "clip-path="),
    ("strokeWidth=", "stroke-width="),
    ("strokeLinecap=", "stroke-linecap="),
    ("strokeLinejoin=", "stroke-linejoin="),
    ("className=", "class="),
];

pub fn is_likely(text: &str) -> bool {
    let starts_tag =
        |tag: &&str| text.strip_prefix(*tag).is_some_and(|rest| rest.starts_with([' ', '>', '\n', '\r', '\t']));
    let has_prologue = ["<?xml", "<!"].iter().any(|start| text.starts_with(start));
    ELEMENTS.iter().chain(&["<svg"]).any(starts_tag) || (has_prologue && text.contains("<svg"))
}

/// Markup copied from a page or a component leaves out what a file must have. Line numbers stay the same.
pub fn as_document(text: &str) -> String {
    let is_fragment = ELEMENTS.iter().any(|tag| text.starts_with(tag)) && !text.contains("<svg");
    let mut text = if is_fragment { format!("<svg>{text}</svg>") } else { text.to_owned() };
    let root = text
        .match_indices("<svg")
        .map(|(at, tag)| at + tag.len())
        .find(|end| text[*end..].starts_with([' ', '>', '\n', '\r', '\t']));
    for (name, namespace) in [("xmlns", "http://www.w3.org/2000/svg"), ("xmlns:xlink", "http://www.w3.org/1999/xlink")]
    {
        let Some(root) = root else { break };
        let tag = text[root..].split('>').next().unwrap_or_default();
        if !tag.split(name).skip(1).any(|after| after.trim_start().starts_with('=')) {
            text.insert_str(root, &format!(" {name}=\"{namespace}\""));
        }
    }
    SPELLINGS.iter().fold(text, |text, (theirs, svg)| text.replace(theirs, svg))
}

/// As it stands between an attribute's double quotes.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

/// What one element says that usvg drops.
#[derive(Clone, Default)]
pub struct ElementInfo {
    /// Its layer's name in the editor, or its id.
    pub name: Option<Arc<str>>,
    /// A path's data as written.
    pub data: Option<(String, Arc<[Command]>)>,
    pub has_fixed_stroke: bool,
}

/// What an SVG is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// A shape to morph: in its own units and with its path data as written, but with no text or images.
    Shape,
    /// A frame of a design: all that a browser would draw, in CSS pixels.
    Frame,
}

pub struct Source {
    /// The markup again, with an id on every shape. A shape has no size on its root, so that usvg does not scale it.
    pub marked: String,
    /// By id.
    pub info: HashMap<String, ElementInfo>,
    pub view_box: Option<Rect>,
    pub has_size: bool,
    pub has_filter: bool,
    /// How many user units a pixel is, at the size that the file asks for.
    pub pixel: f64,
    /// What it has that cannot be drawn, as plural nouns.
    pub left_out: BTreeSet<&'static str>,
}

fn view_box(root: Node<'_, '_>) -> Option<Rect> {
    let words = root.attribute("viewBox")?.split([' ', ',', '\n', '\r', '\t']).filter(|word| !word.is_empty());
    match words.map(str::parse).collect::<Result<Vec<f64>, _>>().ok()?[..] {
        [x, y, width, height] if width > 0.0 && height > 0.0 => {
            Some(Rect::new(x, y, x + width, y + height)).filter(Rect::is_finite)
        }
        _ => None,
    }
}

fn name_of(node: Node<'_, '_>) -> Option<Arc<str>> {
    let label = node.attributes().find(|it| matches!(it.name(), "label" | "data-name")).map(|it| it.value());
    let name = label.or(node.attribute("id"))?;
    // Figma writes each byte of a name's UTF-8 as a character.
    let bytes: Option<Vec<u8>> = name.chars().map(|c| u8::try_from(c).ok()).collect();
    Some(bytes.and_then(|bytes| String::from_utf8(bytes).ok()).map_or_else(|| name.into(), Arc::from))
}

/// Figma writes HTML for what SVG has no way to say.
fn kind_of_html(node: Node<'_, '_>) -> &'static str {
    let says =
        |word: &str| node.descendants().any(|inner| inner.attribute("style").is_some_and(|it| it.contains(word)));
    if says("backdrop-filter") {
        "background blurs"
    } else if says("conic-gradient") {
        "angular gradients"
    } else {
        "HTML"
    }
}

/// Where each reference to a filter is in `text`, and whether that filter is defined.
fn filter_references(root: Node<'_, '_>, text: &str) -> Vec<(Range<usize>, bool)> {
    let filters = root.descendants().filter(|node| node.has_tag_name("filter"));
    let defined: HashSet<&str> = filters.filter_map(|filter| filter.attribute("id")).collect();
    let mut references = Vec::new();
    for (start, opening) in text.match_indices("url(") {
        let is_filter = text[..start].trim_end_matches([' ', '"', '\'', ':', '=']).ends_with("filter");
        let rest = &text[start + opening.len()..];
        if is_filter && let Some(length) = rest.find([')', '<', '>']).filter(|end| rest[*end..].starts_with(')')) {
            let link = rest[..length].replace("&quot;", "");
            let id = link.trim_matches([' ', '"', '\'']).strip_prefix('#');
            references.push((start..start + opening.len() + length + 1, id.is_some_and(|id| defined.contains(id))));
        }
    }
    references
}

fn left_out(node: Node<'_, '_>, reading: Reading) -> Option<&'static str> {
    match node.tag_name().name() {
        "text" | "image" if reading == Reading::Frame => None,
        "text"
            if node
                .descendants()
                .any(|inner| inner.is_text() && inner.text().is_some_and(|it| !it.trim().is_empty())) =>
        {
            Some("text")
        }
        "image" => Some("images"),
        "animate" | "animateTransform" | "animateMotion" | "set" => Some("animations"),
        // Illustrator keeps its private data in one, behind a switch.
        "foreignObject" if !node.parent().is_some_and(|parent| parent.has_tag_name("switch")) => {
            Some(kind_of_html(node))
        }
        "use" => {
            let link = node.attributes().find(|attribute| attribute.name() == "href")?;
            (!link.value().trim().starts_with('#')).then_some("links to other files")
        }
        _ => None,
    }
}

impl Source {
    pub fn read(text: &str, reading: Reading) -> Result<Self, ShapeError> {
        let document = xml::parse(text)?;
        let root = document.root_element();
        if root.tag_name().name() != "svg" {
            return Err(ShapeError::WrongRoot(root.tag_name().name().to_owned()));
        }
        let (view_box, sheet) = (view_box(root), Sheet::of(&document));
        let width = root.attribute("width").and_then(|width| width.trim_end_matches("px").parse::<f64>().ok());
        let mut source = Self {
            marked: String::new(),
            info: HashMap::new(),
            has_size: root.has_attribute("width") && root.has_attribute("height"),
            has_filter: false,
            pixel: view_box.zip(width.filter(|width| *width > 0.0)).map_or(1.0, |(view, width)| view.width() / width),
            left_out: sheet.left_out.iter().copied().collect(),
            view_box,
        };
        let is_size =
            |name: &str| matches!(name, "width" | "height") && view_box.is_some() && reading == Reading::Shape;
        let sizes = root.attributes().filter(|attribute| is_size(attribute.name()) && attribute.namespace().is_none());
        let mut edits: Vec<_> =
            sizes.map(|size| (size.range().start..size.range().start, "data-".to_owned())).collect();
        // usvg drops whatever has a filter that it cannot read. Browsers ignore one that is not defined, and a shape is
        // drawn without its filters anyway.
        for (range, is_defined) in filter_references(root, text) {
            source.has_filter |= is_defined;
            if !is_defined || reading == Reading::Shape {
                edits.push((range, "none".to_owned()));
            }
        }
        if !root.has_attribute("color") && reading == Reading::Shape {
            edits.extend(after_tag(text, root).map(|at| (at, format!(" color=\"{}\"", paints::CURRENT_HEX))));
        }
        let (mut ids, mut segments) = (HashSet::new(), 0);
        for node in root.descendants().filter(|node| node.tag_name().namespace() == root.tag_name().namespace()) {
            source.left_out.extend(left_out(node, reading));
            let tag = node.tag_name().name();
            if !ELEMENTS.iter().any(|known| known[1..] == *tag) && !matches!(tag, "use" | "text" | "image") {
                continue;
            }
            let info = read_info(node, &sheet, text, reading, &mut edits)?;
            segments += info.data.as_ref().map_or(0, |(_, commands)| commands.len());
            if segments > MAX_SEGMENTS {
                return Err(ShapeError::TooManySegments);
            }
            let id = node.attribute("id").map_or_else(|| format!("springlab-{}", node.id().get()), str::to_owned);
            if !node.has_attribute("id") && (info.name.is_some() || !node.has_tag_name("g")) {
                edits.extend(after_tag(text, node).map(|at| (at, format!(" id=\"{id}\""))));
            }
            // An id that is used twice says nothing about which element is which.
            let is_first = ids.insert(id.clone());
            source.info.insert(id, if is_first || reading == Reading::Frame { info } else { ElementInfo::default() });
        }
        edits.sort_by_key(|(range, _)| range.start);
        let mut copied = 0;
        for (range, replacement) in edits {
            source.marked.extend([&text[copied.min(range.start)..range.start], &replacement]);
            copied = range.end;
        }
        source.marked.push_str(&text[copied..]);
        Ok(source)
    }
}

/// The place just after an element's name. One that came out of an entity has no place of its own in the text.
fn after_tag(text: &str, node: Node<'_, '_>) -> Option<Range<usize>> {
    let (start, name) = (node.range().start, node.tag_name().name());
    let is_in_place = start >= node.document().root_element().range().start && text[start + 1..].starts_with(name);
    is_in_place.then(|| start + 1 + name.len()..start + 1 + name.len())
}

/// Data that a style gives a path is written into its `d`, where usvg looks.
fn read_info(
    node: Node<'_, '_>,
    sheet: &Sheet,
    text: &str,
    reading: Reading,
    edits: &mut Vec<(Range<usize>, String)>,
) -> Result<ElementInfo, ShapeError> {
    let is_path = node.has_tag_name("path");
    let styled = if is_path { sheet.path_data(node) } else { None };
    if let Some((styled, at)) = styled.zip(after_tag(text, node)) {
        let own = node.attribute_node("d").map_or(at, |own| own.range());
        edits.push((own, format!(" d=\"{}\"", escaped(styled).replace('\n', " "))));
    }
    let written = styled.or(node.attribute("d")).map(str::trim).filter(|it| is_path && !matches!(*it, "" | "none"));
    let written = written.filter(|_| reading == Reading::Shape);
    let at_line = |error| ShapeError::DataInSvg { line: node.document().text_pos_at(node.range().start).row, error };
    let data = written.map(|it| path_data::parse(it).map(|commands| (it.to_owned(), commands.into()))).transpose();
    let effect = sheet.value(node, "vector-effect").or(node.attribute("vector-effect"));
    Ok(ElementInfo {
        name: name_of(node),
        data: data.map_err(at_line)?,
        has_fixed_stroke: effect == Some("non-scaling-stroke"),
    })
}
