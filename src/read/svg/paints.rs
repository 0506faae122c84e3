//! Paints that browsers read and usvg does not, written again in plain sRGB.

use std::collections::{BTreeSet, HashMap};

use color::{AlphaColor, DynamicColor, HueDirection, Srgb};

use crate::read::css;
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
/// No colour has longer arguments.
const MAX_COLOUR_BYTES: usize = 500;

/// The property or attribute whose value follows `before`.
fn property(before: &str) -> &str {
    let before = before.trim_end_matches([' ', '"', '\'']).trim_end_matches([':', '=']).trim_end();
    css::trailing_name(before)
}

struct Rewriter<'a> {
    variables: &'a HashMap<String, String>,
    unknown: BTreeSet<String>,
    expansion: usize,
}

impl Rewriter<'_> {
    /// `outer` is the property that `text` is the value of, if it is only a value.
    fn rewrite(&mut self, text: &str, outer: Option<&str>, depth: usize) -> String {
        let (mut written, mut copied) = (String::new(), 0);
        for function in css::functions(text) {
            let css::Function { name, start, .. } = function;
            if start < copied || !FUNCTIONS.iter().any(|known| known.eq_ignore_ascii_case(name)) {
                continue;
            }
            let Some(inside) = function.arguments(MAX_COLOUR_BYTES).filter(|inside| !inside.contains(['"', '<', '>']))
            else {
                continue;
            };
            let property = outer.unwrap_or_else(|| property(&text[..start]));
            let value = self.value(&name.to_lowercase(), inside, property, depth);
            // Line numbers stay the same.
            written.extend([&text[copied..start], &value, &"\n".repeat(inside.matches('\n').count())]);
            copied = function.end(inside);
        }
        written + &text[copied..]
    }

    fn value(&mut self, function: &str, inside: &str, property: &str, depth: usize) -> String {
        let is_paint = matches!(property, "fill" | "stroke") || property.ends_with("color");
        let resolved = match function {
            _ if depth > MAX_DEPTH || self.expansion > MAX_EXPANSION => None,
            "var" => {
                let (name, fallback) = css::variable(inside);
                let defined = self.variables.get(name).map(String::as_str).or(fallback);
                self.expansion += defined.map_or(0, str::len);
                defined.map(|value| self.rewrite(value, Some(property), depth + 1))
            }
            "light-dark" => {
                Some(self.rewrite(css::comma_list(inside).next().unwrap_or_default(), Some(property), depth + 1))
            }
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

/// As a colour that can be mixed in any space.
fn parsed(text: &str) -> Option<DynamicColor> {
    let channels = csscolorparser::parse(text).ok()?.to_array();
    channels
        .iter()
        .all(|channel| channel.is_finite())
        .then(|| DynamicColor::from_alpha_color(AlphaColor::<Srgb>::new(channels)))
}

fn mixed(inside: &str) -> Option<DynamicColor> {
    let [space, first, second] = css::comma_list(inside).collect::<Vec<_>>()[..] else { return None };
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
    Some(a.interpolate(b, space, HueDirection::Shorter).eval(share))
}

/// The markup with variables and modern colours replaced, and a warning for those that have no value here.
pub fn in_srgb(markup: &str) -> (String, Vec<Warning>) {
    let mut variables = HashMap::new();
    // CSS is in an attribute's value or between tags.
    for text in markup.split(['"', '\'', '<', '>']).filter(|text| text.contains("--")).map(css::without_comments) {
        for css::Declaration { property, value, .. } in
            css::declarations(&text).filter(|it| it.property.starts_with("--"))
        {
            // A later one is most often the dark theme's.
            variables.entry(property.to_owned()).or_insert_with(|| value.to_owned());
        }
    }
    let mut rewriter = Rewriter { variables: &variables, unknown: BTreeSet::new(), expansion: 0 };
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
