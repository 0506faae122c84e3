//! Shapes written in CSS, and the properties of a style sheet that usvg passes over.

use kurbo::Rect;
use usvg::roxmltree::{Document, Node};

use super::paints::{arguments, inside_brackets};
use super::shape::ShapeError;
use crate::text::excerpt;
use crate::warning::{Code, Warning};

pub struct Outline {
    pub data: String,
    pub view_box: Option<Rect>,
    pub is_even_odd: bool,
    pub warning: Option<Warning>,
}

/// Each `path(…)` and `polygon(…)` in order: whether it is a polygon, and what is in its brackets.
fn functions(text: &str) -> impl Iterator<Item = (bool, &str)> {
    text.match_indices('(').filter_map(|(open, _)| {
        let before = &text[..open];
        let name = &before[before.trim_end_matches(|c: char| c.is_alphanumeric() || "-_.".contains(c)).len()..];
        let inside = matches!(name, "path" | "polygon").then(|| inside_brackets(&text[open + 1..]))??;
        let is_shape = if name == "path" {
            arguments(inside).iter().any(|it| {
                it.trim_start_matches(['"', '\'', ' ']).starts_with(['M', 'm']) && it.starts_with(['"', '\''])
            })
        } else {
            inside.contains(',')
        };
        is_shape.then_some((name == "polygon", inside))
    })
}

pub fn is_likely(text: &str) -> bool {
    !text.contains('<') && functions(text).next().is_some()
}

/// A length in px or percent, and whether it is in percent.
fn length(word: &str) -> Option<(f64, bool)> {
    let number = word.trim_end_matches('%').trim_end_matches("px").parse().ok().filter(|it: &f64| it.is_finite())?;
    Some((number, word.ends_with('%')))
}

/// The first shape in `text`. Percentages are of a box 100 wide and high.
pub fn outline(text: &str) -> Result<Outline, ShapeError> {
    let mut functions = functions(text);
    let (is_polygon, inside) = functions.next().ok_or_else(|| ShapeError::Empty(String::new()))?;
    let warning = functions
        .any(|(_, other)| other != inside)
        .then(|| Warning::new(Code::FirstPathOnly, "It holds several shapes, and the first is used."));
    let rule = ["evenodd", "nonzero"].into_iter().find(|rule| inside.trim_start().starts_with(rule));
    let inside = inside.trim_start()[rule.map_or(0, str::len)..].trim_start().trim_start_matches(',').trim();
    let is_even_odd = rule == Some("evenodd");
    if !is_polygon {
        let data = inside.trim_matches(['"', '\'']).replace("\\\n", " ");
        return Ok(Outline { data, view_box: None, is_even_odd, warning });
    }
    let (mut lengths, mut points) = (Vec::new(), Vec::new());
    for corner in arguments(inside) {
        let Some([x, y]) = corner
            .split_whitespace()
            .map(length)
            .collect::<Option<Vec<_>>>()
            .and_then(|it| <[_; 2]>::try_from(it).ok())
        else {
            let corner = excerpt(corner);
            return Err(ShapeError::Form(format!("has the corner `{corner}`, which is not two lengths in % or px")));
        };
        lengths.extend([x, y].into_iter().filter(|(number, _): &(f64, bool)| *number != 0.0));
        points.push(format!("{} {}", x.0, y.0));
    }
    let is_in_percent = lengths.iter().any(|(_, is_percent)| *is_percent);
    if is_in_percent && lengths.iter().any(|(_, is_percent)| !is_percent) {
        return Err(ShapeError::Form("mixes % and px, so its shape depends on the size of its box".to_owned()));
    }
    let view_box = is_in_percent.then_some(Rect::new(0.0, 0.0, 100.0, 100.0));
    Ok(Outline { data: format!("M{}Z", points.join("L")), view_box, is_even_odd, warning })
}

/// The rules that set `d` or `vector-effect` by one class, id or element name.
pub struct Sheet<'a> {
    /// Each a selector and its declarations, from the weakest.
    rules: Vec<(&'a str, &'a str)>,
    pub left_out: Vec<&'static str>,
}

const PROPERTIES: [&str; 2] = ["d", "vector-effect"];
const GEOMETRY: [&str; 9] = ["r", "rx", "ry", "cx", "cy", "x", "y", "translate", "rotate"];
const MOST_RULES: usize = 500;

fn declared<'a>(declarations: &'a str, property: &str) -> Option<&'a str> {
    let pairs = declarations.split(';').filter_map(|declaration| declaration.split_once(':'));
    pairs
        .filter(|(name, _)| name.trim() == property)
        .map(|(_, value)| value.trim_end_matches("!important").trim())
        .next_back()
}

impl<'a> Sheet<'a> {
    pub fn of(document: &'a Document<'_>) -> Self {
        let mut sheet = Self { rules: Vec::new(), left_out: Vec::new() };
        let styles =
            document.descendants().filter(|node| node.has_tag_name("style")).flat_map(|style| style.children());
        for text in styles.filter_map(|node| node.text()) {
            sheet.left_out.extend(text.contains("@keyframes").then_some("animations"));
            let mut depth = 0;
            for block in text.split('}') {
                depth += block.matches('{').count();
                if let Some((selectors, declarations)) = block.rsplit_once('{').filter(|_| depth == 1) {
                    sheet.add(selectors.rsplit("*/").next().unwrap_or_default(), declarations);
                }
                depth = depth.saturating_sub(1);
            }
        }
        sheet.rules.sort_by_key(|(selector, _)| (selector.contains('#'), selector.contains('.')));
        sheet
    }

    fn add(&mut self, selectors: &'a str, declarations: &'a str) {
        let sets = |properties: &[&str]| properties.iter().any(|property| declared(declarations, property).is_some());
        // A state, such as `:hover`, is not how it looks at rest.
        for selector in selectors.split(',').map(str::trim).filter(|selector| !selector.contains(':')) {
            let selector = selector.strip_prefix("svg ").unwrap_or(selector);
            let is_simple = !selector.contains([' ', '>', '+', '~', '[']) && selector.matches(['.', '#']).count() <= 1;
            if sets(&PROPERTIES) && is_simple && self.rules.len() < MOST_RULES {
                self.rules.push((selector, declarations));
            } else if sets(&PROPERTIES) {
                self.left_out.push("geometry set by a style rule");
            }
            self.left_out.extend(sets(&GEOMETRY).then_some("geometry set by a style rule"));
        }
    }

    pub fn value<'n>(&self, node: Node<'n, '_>, property: &str) -> Option<&'n str>
    where
        'a: 'n,
    {
        let is_selected = |selector: &str| {
            let (tag, rest) = selector.split_at(selector.find(['.', '#']).unwrap_or(selector.len()));
            let has = |attribute: &str| {
                node.attribute(attribute).is_some_and(|all| all.split_whitespace().any(|one| one == &rest[1..]))
            };
            (matches!(tag, "" | "*") || tag == node.tag_name().name())
                && (rest.is_empty() || has(if rest.starts_with('.') { "class" } else { "id" }))
        };
        let from_rules = self
            .rules
            .iter()
            .rev()
            .filter(|(selector, _)| is_selected(selector))
            .map(|(_, declarations)| *declarations);
        node.attribute("style").into_iter().chain(from_rules).find_map(|declarations| declared(declarations, property))
    }

    pub fn path_data<'n>(&self, node: Node<'n, '_>) -> Option<&'n str>
    where
        'a: 'n,
    {
        Some(inside_brackets(self.value(node, "d")?.strip_prefix("path(")?)?.trim().trim_matches(['"', '\'']))
    }
}
