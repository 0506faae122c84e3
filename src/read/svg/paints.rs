//! Paints that browsers read and usvg does not, written again in plain sRGB.

use std::collections::{BTreeSet, HashMap};

use color::Srgb;

use crate::text::excerpt;
use crate::warning::{Code, Warning};

/// usvg turns `currentColor` into the root's colour, so the root is given one that nobody uses.
pub const CURRENT: [u8; 3] = [1, 2, 3];
pub const CURRENT_HEX: &str = "#010203";

const FUNCTIONS: [&str; 13] =
    ["var", "oklch", "oklab", "lab", "lch", "hwb", "color", "color-mix", "light-dark", "rgb", "rgba", "hsl", "hsla"];
/// Variables may be defined by others, though not for ever.
const MAX_DEPTH: usize = 8;
/// Of all that variables are replaced by.
const MAX_EXPANSION: usize = 1 << 20;

/// The text inside the brackets that `rest` follows the opening one of.
pub fn inside_brackets(rest: &str) -> Option<&str> {
    let mut depth = 1;
    let close = rest.find(|c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    close.map(|close| &rest[..close])
}

/// At the commas outside any brackets.
pub fn arguments(inside: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ',' && depth == 0
    };
    inside.split(is_separator).map(str::trim).collect()
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '-' || c == '_'
}

/// The property or attribute whose value follows `before`.
fn property(before: &str) -> &str {
    let before = before.trim_end_matches([' ', '"', '\'']).trim_end_matches([':', '=']).trim_end();
    &before[before.trim_end_matches(is_in_name).len()..]
}

struct Rewriter<'a> {
    variables: HashMap<&'a str, &'a str>,
    unknown: BTreeSet<String>,
    expansion: usize,
}

impl Rewriter<'_> {
    /// `outer` is the property that `text` is the value of, if it is only a value.
    fn rewrite(&mut self, text: &str, outer: Option<&str>, depth: usize) -> String {
        let (mut written, mut copied) = (String::new(), 0);
        for (open, _) in text.match_indices('(') {
            let start = text[..open].trim_end_matches(is_in_name).len();
            let name = &text[start..open];
            if start < copied || !FUNCTIONS.iter().any(|function| function.eq_ignore_ascii_case(name)) {
                continue;
            }
            let rest = &text[open + 1..text.floor_char_boundary(open + 500)];
            let Some(inside) = inside_brackets(rest).filter(|inside| !inside.contains(['"', '<', '>'])) else {
                continue;
            };
            let property = outer.unwrap_or_else(|| property(&text[..start]));
            let value = self.value(&name.to_lowercase(), inside, property, depth);
            // Line numbers stay the same.
            written.extend([&text[copied..start], &value, &"\n".repeat(inside.matches('\n').count())]);
            copied = open + inside.len() + 2;
        }
        written + &text[copied..]
    }

    fn value(&mut self, function: &str, inside: &str, property: &str, depth: usize) -> String {
        let is_paint = matches!(property, "fill" | "stroke") || property.ends_with("color");
        let resolved = match function {
            _ if depth > MAX_DEPTH || self.expansion > MAX_EXPANSION => None,
            "var" => {
                let (name, fallback) = inside.split_once(',').map_or((inside, None), |(name, rest)| (name, Some(rest)));
                let defined = self.variables.get(name.trim()).copied().or(fallback);
                self.expansion += defined.map_or(0, str::len);
                defined.map(|value| self.rewrite(value.trim(), Some(property), depth + 1))
            }
            "light-dark" => Some(self.rewrite(arguments(inside)[0], Some(property), depth + 1)),
            _ => {
                let inside = self.rewrite(inside, Some(""), depth + 1);
                let colour =
                    if function == "color-mix" { mixed(&inside) } else { parsed(&format!("{function}({inside})")) };
                colour.map(|colour| format!("{:x}", colour.to_alpha_color::<Srgb>().to_rgba8()))
            }
        };
        resolved.unwrap_or_else(|| {
            if !property.is_empty() && !property.starts_with("--") && !property.starts_with("font") {
                self.unknown.insert(excerpt(&format!("{function}({inside})")));
            }
            if is_paint && property != "color" { "currentColor" } else { "inherit" }.to_owned()
        })
    }
}

fn parsed(text: &str) -> Option<color::DynamicColor> {
    color::parse_color(text.trim()).ok()
}

fn mixed(inside: &str) -> Option<color::DynamicColor> {
    let [space, first, second] = arguments(inside)[..] else { return None };
    let part = |text: &str| match text.strip_suffix('%').and_then(|text| text.rsplit_once(' ')) {
        Some((colour, percent)) => Some((parsed(colour)?, Some(percent.parse::<f32>().ok()? / 100.0))),
        None => Some((parsed(text)?, None)),
    };
    let ((a, a_share), (b, b_share)) = (part(first)?, part(second)?);
    let share = match (a_share, b_share) {
        (Some(a), Some(b)) => b / (a + b),
        _ => b_share.or(a_share.map(|share| 1.0 - share)).unwrap_or(0.5),
    };
    let space = space.strip_prefix("in ")?.trim().parse().ok()?;
    Some(a.interpolate(b, space, color::HueDirection::Shorter).eval(share))
}

/// The markup with variables and modern colours replaced, and a warning for those that have no value here.
pub fn in_srgb(markup: &str) -> (String, Vec<Warning>) {
    let mut variables = HashMap::new();
    for (start, _) in markup.match_indices("--") {
        let rest = &markup[start..markup.floor_char_boundary(start + 500)];
        let (name, after) = rest.split_at(rest.len() - rest.trim_start_matches(is_in_name).len());
        if let Some(value) =
            after.trim_start().strip_prefix(':').and_then(|value| value.split([';', '}', '"', '\'', '<']).next())
        {
            // A later one is most often the dark theme's.
            variables.entry(name).or_insert(value.trim());
        }
    }
    let mut rewriter = Rewriter { variables, unknown: BTreeSet::new(), expansion: 0 };
    let markup = rewriter.rewrite(markup, None, 0);
    let unknown: Vec<String> = rewriter.unknown.into_iter().take(3).collect();
    let message =
        format!("`{}` has no value in the file. As a paint, it is drawn as `currentColor`.", unknown.join("`, `"));
    (markup, (!unknown.is_empty()).then(|| Warning::new(Code::Unevaluated, message)).into_iter().collect())
}

/// One paint from outside the file is what `currentColor` means. With several, one may hide another.
pub fn merged_paints(names: &BTreeSet<String>) -> Option<Warning> {
    let list = names.iter().take(3).map(String::as_str).collect::<Vec<_>>().join("` and `");
    let message = format!("`{list}` are known only at run time, so they are all drawn in `currentColor`.");
    (names.len() > 1).then(|| Warning::new(Code::Unevaluated, message))
}
