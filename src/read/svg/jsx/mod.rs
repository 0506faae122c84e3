//! An icon as it sits in a component (React, react-native-svg, Vue or Svelte), written again as SVG.

mod scan;
mod values;

use std::collections::BTreeSet;
use std::fmt::Write as _;

use heck::ToKebabCase;

use super::error::ShapeError;
use super::paints::merged_paints;
use super::source::escaped;
use crate::read::code::{Component, Unevaluated};
use crate::text::excerpt;
use crate::text::xml::{self, MAX_DEPTH, XmlError};
use crate::warning::{Code, Warning};
use scan::{Tag, closing};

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

fn tag_names(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.match_indices('<').map(|(at, _)| (at, scan::name_at(&text[at + 1..])))
}

fn is_shape(tag: &str) -> bool {
    svg_name(tag).is_some_and(|name| SHAPES.contains(&name))
}

pub fn holds_drawing(text: &str) -> bool {
    tag_names(text).any(|(_, name)| is_shape(name))
}

/// Whether it is anything but plain SVG. Plain SVG with a mistake in it is left to the XML parser, which says where.
pub fn is_needed(text: &str) -> bool {
    let is_code = || {
        let has_expression = ["={", "{...", " :", " v-", " @"].iter().any(|mark| text.contains(mark));
        let first = tag_names(text).map(|(_, name)| name).find(|name| !name.is_empty());
        let is_wrapped = first.is_some_and(|name| svg_name(name) != Some(name));
        is_wrapped || (has_expression && xml::parse(text).is_err())
    };
    (!text.starts_with('<') || is_code())
        && (holds_drawing(text) || tag_names(text).any(|(_, it)| svg_name(it) == Some("svg")))
}

struct Writer<'c, 'a> {
    code: &'a str,
    component: &'c Component<'c, 'a>,
    svg: String,
    unknown: BTreeSet<String>,
    /// Paints that come from props or a theme.
    open_paints: BTreeSet<String>,
}

impl<'a> Writer<'_, 'a> {
    /// So that an error in the SVG has the line of the code.
    fn keep_lines(&mut self, passed: &str) {
        self.svg.extend(passed.matches('\n'));
    }

    /// The attributes in SVG's spelling, and whether it can be drawn without those that have no value.
    fn attributes(&mut self, tag: &Tag<'a>, is_root: bool) -> (Vec<(String, String)>, bool) {
        let (mut known, mut is_drawable) = (Vec::<(String, String)>::new(), true);
        let component = self.component;
        for (written, value) in tag.attributes.iter().flat_map(|attribute| values::expanded(*attribute, component)) {
            let written = written.as_str();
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
            let value = match value {
                Ok(value) => value,
                Err(Unevaluated(code)) if PAINTS.contains(&name.as_str()) && name != "color" => {
                    self.open_paints.insert(excerpt(&code));
                    "currentColor".to_owned()
                }
                Err(Unevaluated(code)) => {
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

    /// Writes the element at `at`, and gives where it ends.
    fn element(&mut self, at: usize, depth: usize) -> Result<usize, ShapeError> {
        let (code, is_root) = (self.code, depth == 0);
        let unclosed = || ShapeError::UnclosedElement { line: 1 + code[..at].matches('\n').count() };
        let tag = Tag::at(&code[at..]).ok_or_else(unclosed)?;
        if depth > MAX_DEPTH {
            return Err(XmlError::TooDeep.into());
        }
        let (mut attributes, is_drawable) = self.attributes(&tag, is_root);
        let name = match svg_name(tag.name) {
            _ if is_root => "svg",
            _ if !is_drawable => "desc",
            Some(name) => name,
            None => {
                let is_ours = tag.name.starts_with(char::is_uppercase) && !tag.name.starts_with("Fe") && tag.is_empty;
                self.unknown.extend(is_ours.then(|| format!("<{}>", excerpt(tag.name))));
                "g"
            }
        };
        if is_root {
            complete_root(&mut attributes, svg_name(tag.name).is_none());
        } else if tag.name.starts_with(char::is_uppercase) {
            gather_transform(&mut attributes, name);
        }
        let _ = write!(self.svg, "<{name}");
        for (name, value) in attributes {
            let _ = write!(self.svg, r#" {name}="{}""#, escaped(&value).replace('\n', " "));
        }
        self.svg.push('>');
        self.keep_lines(&code[at..at + tag.length]);
        let end = if tag.is_empty { Some(at + tag.length) } else { self.children(at + tag.length, name, depth)? };
        let _ = write!(self.svg, "</{name}>");
        end.ok_or_else(unclosed)
    }

    /// Gives the end of the closing tag.
    fn children(&mut self, mut at: usize, parent: &str, depth: usize) -> Result<Option<usize>, ShapeError> {
        let code = self.code;
        while let Some(skipped) = code[at..].find(if parent == "style" { &['<'][..] } else { &['<', '{'] }) {
            let (text, rest) = code[at..].split_at(skipped);
            self.svg +=
                &escaped(if parent == "style" { text.trim_matches(['{', '}', '`', '"', ' ', '\n']) } else { text });
            at += skipped;
            let length = if rest.starts_with("</") {
                return Ok(rest.find('>').map(|end| at + end + 1));
            } else if rest.starts_with("<!--") {
                rest.find("-->").map(|end| end + 3)
            } else if rest.starts_with('<') {
                at = self.element(at, depth + 1)?;
                continue;
            } else {
                let Some(length) = closing(rest) else { break };
                let inside = rest.get(1..length - 1).unwrap_or_default().trim();
                let chosen = values::branch(inside, self.component).unwrap_or(inside);
                if chosen.starts_with('<') {
                    let start = chosen.as_ptr().addr() - code.as_ptr().addr();
                    self.keep_lines(&code[at..start]);
                    let end = self.element(start, depth + 1)?;
                    self.keep_lines(code.get(end..at + length).unwrap_or_default());
                    at = end.max(at + length);
                    continue;
                }
                let draws = holds_drawing(chosen) || chosen.contains(".map(") || chosen.starts_with('#');
                let first_line = || excerpt(inside.lines().next().unwrap_or_default());
                self.unknown.extend((draws && !inside.starts_with("/*")).then(first_line));
                Some(length)
            };
            let Some(length) = length else { break };
            self.keep_lines(&rest[..length]);
            at += length;
        }
        Ok(None)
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
    Component::with(code, |component| write(code, component))?
}

fn write<'a>(code: &'a str, component: &Component<'_, 'a>) -> Result<(String, Vec<Warning>), ShapeError> {
    let is_real = |(at, _): &(usize, &str)| {
        let before = code[..*at].rsplit('\n').next().unwrap_or_default();
        // Not a comment, and not the type in `SVGProps<Svg>`.
        !["//", "*", "/*"].iter().any(|mark| before.trim_start().starts_with(mark))
            && !before.ends_with(char::is_alphanumeric)
    };
    let is_root = |name: &str| svg_name(name) == Some("svg");
    let first_shape = tag_names(code).filter(|(_, name)| is_shape(name)).find(is_real).map_or(code.len(), |(at, _)| at);
    let is_open = |at: &usize| Tag::at(&code[*at..]).is_some_and(|tag| !tag.is_empty);
    let candidates: Vec<_> = tag_names(&code[..first_shape]).take(500).filter(is_real).collect();
    let root = candidates.iter().rev().filter(|(_, name)| is_root(name)).map(|(at, _)| *at).next();
    let is_wrapper = |name: &str| name.starts_with(char::is_uppercase) && svg_name(name).is_none();
    let wrapper = || candidates.iter().rev().filter(|(_, name)| is_wrapper(name)).map(|(at, _)| *at).find(is_open);
    let mut writer =
        Writer { code, component, svg: String::new(), unknown: BTreeSet::new(), open_paints: BTreeSet::new() };
    let end = if let Some(root) = root.or_else(wrapper) {
        writer.keep_lines(&code[..root]);
        writer.element(root, 0)?
    } else {
        // Shapes that are handed to a function, such as `createSvgIcon`.
        let mut at = candidates.iter().find(|(_, name)| svg_name(name).is_some()).map_or(first_shape, |(at, _)| *at);
        let view_box = values::view_box(code, component).unwrap_or_else(|| "0 0 24 24".to_owned());
        writer.svg = format!(r#"<svg viewBox="{}" fill="currentColor">"#, escaped(&view_box));
        while code[at..].starts_with('<') && !code[at..].starts_with("</") {
            at = writer.element(at, 1)?;
            at = code.len() - code[at..].trim_start_matches([' ', '\t', '\r', '\n', ',']).len();
        }
        writer.svg += "</svg>";
        at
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
    if holds_drawing(&code[end..]) {
        warnings.push(Warning::new(Code::FirstPathOnly, "It holds several drawings, and the first is used."));
    }
    Ok((writer.svg, warnings))
}
