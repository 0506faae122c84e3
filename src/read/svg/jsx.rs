//! An icon as it sits in a component (React, react-native-svg, Vue or Svelte), written again as SVG.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Write as _;

use heck::ToKebabCase;

use super::error::ShapeError;
use super::paints::merged_paints;
use super::source::escaped;
use crate::read::code::evaluate::{Element, Evaluator, Frames, Purpose, Thunk, Value};
use crate::read::code::syntax::{Kind, Node, Tree};
use crate::read::code::{MAX_BYTES, NoProject, SnippetError};
use crate::text::excerpt;
use crate::text::xml::{self, MAX_DEPTH, XmlError};
use crate::warning::{Code, Warning};

const SHAPES: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polygon", "polyline"];
const OTHERS: [&str; 20] = [
    "svg",
    "g",
    "defs",
    "use",
    "symbol",
    "clipPath",
    "mask",
    "linearGradient",
    "radialGradient",
    "stop",
    "pattern",
    "filter",
    "text",
    "image",
    "style",
    "title",
    "desc",
    "animate",
    "animateTransform",
    "foreignObject",
];
/// The attributes that SVG itself spells with capitals.
const CAMEL_CASE: [&str; 13] = [
    "viewBox",
    "preserveAspectRatio",
    "gradientUnits",
    "gradientTransform",
    "spreadMethod",
    "clipPathUnits",
    "maskUnits",
    "maskContentUnits",
    "patternUnits",
    "patternContentUnits",
    "patternTransform",
    "pathLength",
    "filterUnits",
];
const PAINTS: [&str; 4] = ["fill", "stroke", "stop-color", "color"];
/// Without a value for one of these, an element would be drawn in the wrong place or shape.
const GEOMETRY: [&str; 18] = [
    "d",
    "points",
    "x",
    "y",
    "width",
    "height",
    "r",
    "rx",
    "ry",
    "cx",
    "cy",
    "x1",
    "y1",
    "x2",
    "y2",
    "transform",
    "viewBox",
    "stroke-width",
];

/// SVG's name for a tag such as `Path`, `motion.path` or `AnimatedCircle`.
fn svg_name(tag: &str) -> Option<&'static str> {
    let tag = tag.rsplit('.').next().unwrap_or(tag);
    let tag = ["Animated", "Motion", "Svg"]
        .iter()
        .find_map(|it| tag.strip_prefix(it).filter(|rest| !rest.is_empty()))
        .unwrap_or(tag);
    SHAPES.into_iter().chain(OTHERS).find(|name| name.eq_ignore_ascii_case(tag))
}

/// What may be tags, by a glance that spares most texts a parse.
fn tag_names(text: &str) -> impl Iterator<Item = &str> {
    text.split('<').skip(1).filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric() && !"_-.:".contains(c)).next())
}

fn is_shape(tag: &str) -> bool {
    svg_name(tag).is_some_and(|name| SHAPES.contains(&name))
}

pub fn holds_drawing(text: &str) -> bool {
    tag_names(text).any(is_shape)
}

/// Whether it is anything but plain SVG. Plain SVG with a mistake in it is left to the XML parser, which says where.
pub fn is_needed(text: &str) -> bool {
    let is_code = || {
        let has_expression = ["={", "{...", " :", " v-", " @"].iter().any(|mark| text.contains(mark));
        let first = tag_names(text).find(|name| !name.is_empty());
        let is_wrapped = first.is_some_and(|name| svg_name(name) != Some(name));
        is_wrapped || (has_expression && xml::parse(text).is_err())
    };
    (!text.starts_with('<') || is_code())
        && (holds_drawing(text) || tag_names(text).any(|it| svg_name(it) == Some("svg")))
}

struct Writer<'t> {
    evaluator: Evaluator<'t>,
    svg: String,
    /// The line that `svg` has come to.
    line: usize,
    written: HashSet<Node<'t>>,
    unknown: BTreeSet<String>,
    /// Paints that come from props or a theme.
    open_paints: BTreeSet<String>,
}

impl<'t> Writer<'t> {
    /// An element's props, with a style object as the attributes that it holds.
    fn props(&self, element: &Element<'t>) -> Vec<(String, Thunk<'t>)> {
        let mut props = Vec::new();
        for prop in &element.props.fields {
            match self.evaluator.value(&prop.value) {
                Ok(Value::Object(style)) if &*prop.key == "style" => {
                    props.extend(style.fields.iter().map(|it| (it.key.to_string(), it.value.clone())));
                }
                // A flag, or nothing that is meant for SVG.
                Ok(Value::Bool(_)) => {}
                _ => props.push((prop.key.to_string(), prop.value.clone())),
            }
        }
        props
    }

    /// The attributes in SVG's spelling, and whether it can be drawn without those that have no value.
    fn attributes(&mut self, element: &Element<'t>, is_root: bool) -> (Vec<(String, String)>, bool) {
        let (mut known, mut is_drawable) = (Vec::<(String, String)>::new(), true);
        for (written, value) in self.props(element) {
            let (written, code) = (written.as_str(), value.code());
            let name = match written {
                "className" => "class".to_owned(),
                "xlinkHref" | "xlink:href" => "href".to_owned(),
                "viewbox" => "viewBox".to_owned(),
                "x1" | "x2" | "y1" | "y2" => written.to_owned(),
                _ if CAMEL_CASE.contains(&written) => written.to_owned(),
                _ if written.contains([':', '@', '.']) || written.starts_with("xmlns") || written.starts_with("on") => {
                    continue;
                }
                _ => written.to_kebab_case(),
            };
            let is_size = is_root && matches!(name.as_str(), "width" | "height");
            // Svelte fills braces in a quoted value.
            let value =
                match self.evaluator.value(&value).ok().and_then(|it| it.as_text()).filter(|it| !it.contains('{')) {
                    Some(value) => value,
                    None if PAINTS.contains(&name.as_str()) && name != "color" => {
                        self.open_paints.insert(excerpt(code));
                        "currentColor".to_owned()
                    }
                    None => {
                        let matters = name.ends_with("opacity") || name == "animated-props";
                        if matters || (GEOMETRY.contains(&name.as_str()) && !is_size) {
                            self.unknown.insert(excerpt(&format!("{written}={{{code}}}")));
                            is_drawable &= is_root || !GEOMETRY[..15].contains(&name.as_str());
                        }
                        continue;
                    }
                };
            known.retain(|(other, _)| *other != name);
            known.extend(name.starts_with(|c: char| c.is_ascii_alphabetic()).then_some((name, value)));
        }
        (known, is_drawable)
    }

    fn element(&mut self, element: &Element<'t>, depth: usize) -> Result<(), ShapeError> {
        let (tag, is_root) = (element.name(), depth == 0);
        if element.node.is_cut_off() {
            return Err(ShapeError::UnclosedElement { line: element.node.line() });
        } else if depth > MAX_DEPTH {
            return Err(XmlError::TooDeep.into());
        } else if !is_root
            && let Some(inside) = self.evaluator.rendered(element).filter(|_| element.children().next().is_none())
        {
            return self.child(&inside, depth + 1);
        }
        self.written.insert(element.node);
        let (mut attributes, is_drawable) = self.attributes(element, is_root);
        let name = match svg_name(tag) {
            _ if is_root => "svg",
            _ if !is_drawable => "desc",
            Some(name) => name,
            None => {
                if tag.starts_with(char::is_uppercase) && !tag.starts_with("Fe") && element.children().next().is_none()
                {
                    self.unknown.insert(format!("<{}>", excerpt(tag)));
                }
                "g"
            }
        };
        if is_root {
            complete_root(&mut attributes, svg_name(tag).is_none());
        } else if tag.starts_with(char::is_uppercase) {
            gather_transform(&mut attributes, name);
        }
        // So that an error in the SVG has the line of the code.
        self.svg += &"\n".repeat(element.node.line().saturating_sub(self.line));
        self.line = self.line.max(element.node.line());
        let _ = write!(self.svg, "<{name}");
        for (name, value) in attributes {
            let _ = write!(self.svg, r#" {name}="{}""#, escaped(&value).replace('\n', " "));
        }
        self.svg.push('>');
        for child in element.children() {
            self.child(&child, depth + 1)?;
        }
        let _ = write!(self.svg, "</{name}>");
        Ok(())
    }

    fn child(&mut self, child: &Thunk<'t>, depth: usize) -> Result<(), ShapeError> {
        if self.svg.len() > 4 * MAX_BYTES || self.evaluator.is_used_up() || depth > 2 * MAX_DEPTH {
            return Err(SnippetError::TooInvolved.into());
        }
        match self.evaluator.known(child) {
            Ok(Value::Code(node, frames)) if node.kind() == Kind::Element => {
                self.element(&self.evaluator.element(node, &frames), depth)?;
            }
            Ok(Value::List(items)) => {
                for item in items.iter() {
                    self.child(item, depth + 1)?;
                }
            }
            Ok(value) => self.svg += &escaped(&value.as_text().unwrap_or_default()).replace('\n', " "),
            // Svelte's blocks start with a hash.
            Err(_)
                if holds_drawing(child.code()) || child.code().contains(".map(") || child.code().starts_with("{#") =>
            {
                self.unknown.insert(excerpt(child.code().lines().next().unwrap_or_default()));
            }
            Err(_) => {}
        }
        Ok(())
    }
}

/// Wrappers such as MUI's `SvgIcon` and Chakra's `Icon` give a 24-unit box in the text's colour.
fn complete_root(attributes: &mut Vec<(String, String)>, is_wrapper: bool) {
    // A wrapper's `color` is a name in its theme.
    attributes.retain(|(name, value)| name != "color" || (!is_wrapper && value != "currentColor"));
    for (name, value) in [("viewBox", "0 0 24 24"), ("fill", "currentColor")] {
        if is_wrapper && attributes.iter().all(|(other, _)| other != name) {
            attributes.push((name.to_owned(), value.to_owned()));
        }
    }
}

/// react-native-svg takes a transform as separate props.
fn gather_transform(attributes: &mut Vec<(String, String)>, element: &str) {
    let numbers = |name: &str| -> Vec<f64> {
        let list = attributes.iter().find(|(other, _)| other == name).map_or("", |(_, value)| value);
        list.split([',', ' ']).filter_map(|word| word.parse().ok()).collect()
    };
    let pair = |name: &str, default: f64| {
        let both = numbers(name);
        [("x", both.first()), ("y", both.last())]
            .map(|(axis, shared)| numbers(&format!("{name}-{axis}")).first().or(shared).copied().unwrap_or(default))
    };
    let ([ox, oy], [sx, sy], shift) = (pair("origin", 0.0), pair("scale", 1.0), pair("translate", 0.0));
    let has_place = matches!(element, "g" | "path");
    let [x, y] = [(0, "x"), (1, "y")]
        .map(|(axis, name)| shift[axis] + numbers(name).first().filter(|_| has_place).unwrap_or(&0.0));
    let degrees = numbers("rotation").first().copied().unwrap_or(0.0);
    if [x, y, degrees, sx, sy] != [0.0, 0.0, 0.0, 1.0, 1.0] && attributes.iter().all(|(name, _)| name != "transform") {
        let there = format!("translate({} {}) rotate({degrees}) scale({sx} {sy})", x + ox, y + oy);
        attributes.push(("transform".to_owned(), format!("{there} translate({} {})", -ox, -oy)));
    }
}

pub fn to_svg(code: &str) -> Result<(String, Vec<Warning>), ShapeError> {
    let tree = Tree::of_markup(code)?;
    let evaluator = Evaluator::new(&tree, &NoProject, Purpose::Icon);
    let mut writer = Writer {
        evaluator,
        svg: String::new(),
        line: 1,
        written: HashSet::new(),
        unknown: BTreeSet::new(),
        open_paints: BTreeSet::new(),
    };
    let shapes: Vec<Node<'_>> = tree.all(Kind::Element).filter(|it| is_shape(it.word())).collect();
    let is_root = |it: &Node<'_>| it.kind() == Kind::Element && svg_name(it.word()) == Some("svg");
    let is_wrapper = |it: &Node<'_>| {
        it.kind() == Kind::Element && it.word().starts_with(char::is_uppercase) && svg_name(it.word()).is_none()
    };
    let around_first = || shapes.iter().take(1).flat_map(|it| it.ancestors());
    let root =
        around_first().find(is_root).or_else(|| tree.nodes().find(is_root)).or_else(|| around_first().find(is_wrapper));
    let drawn = if let Some(root) = root {
        writer.element(&writer.evaluator.element(root, &Frames::default()), 0)?;
        root
    } else {
        // Shapes that are handed to a function, such as `createSvgIcon`.
        let view_box = tree
            .nodes()
            .find_map(|it| writer.evaluator.text(&it.field("viewBox").filter(|_| it.kind() == Kind::Object)?.into()));
        writer.svg =
            format!(r#"<svg viewBox="{}" fill="currentColor">"#, escaped(view_box.as_deref().unwrap_or("0 0 24 24")));
        let is_drawn = |it: &Node<'_>| it.kind() == Kind::Element && svg_name(it.word()).is_some();
        let first = around_first().filter(is_drawn).last().or(shapes.first().copied());
        let holder = first.and_then(Node::parent).unwrap_or(tree.root());
        for element in holder.children().filter(is_drawn) {
            writer.child(&element.into(), 1)?;
        }
        writer.svg += "</svg>";
        holder
    };
    let mut warnings = Vec::from_iter(merged_paints(&writer.open_paints));
    if !writer.unknown.is_empty() {
        let unknown = writer.unknown.into_iter().take(3).collect::<Vec<_>>().join("`, `");
        if !holds_drawing(&writer.svg) {
            return Err(ShapeError::Unevaluated(unknown));
        }
        warnings
            .push(Warning::new(Code::Unevaluated, format!("`{unknown}` cannot be evaluated here, and is left out.")));
    }
    if shapes.iter().any(|shape| shape.start() >= drawn.end() && !writer.written.contains(shape)) {
        warnings.push(Warning::new(Code::FirstPathOnly, "It holds several drawings, and the first is used."));
    }
    Ok((writer.svg, warnings))
}
