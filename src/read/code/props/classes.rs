//! What classes do to a box: the rules of any CSS in the text, and Tailwind's utilities.

use std::collections::HashMap;

use heck::ToLowerCamelCase;
use serde_json::{Map, Value};

use super::length::pixels;
use crate::read::css::{self, Declaration, Item};

const BREAKPOINTS: [(&str, f64); 6] =
    [("", 0.0), ("sm", 640.0), ("md", 768.0), ("lg", 1024.0), ("xl", 1280.0), ("2xl", 1536.0)];
const NAMED_WIDTHS: [(&str, u16); 11] = [
    ("xs", 320),
    ("sm", 384),
    ("md", 448),
    ("lg", 512),
    ("xl", 576),
    ("2xl", 672),
    ("3xl", 768),
    ("4xl", 896),
    ("5xl", 1024),
    ("6xl", 1152),
    ("7xl", 1280),
];
const UTILITIES: [(&str, &str); 12] = [
    ("basis", "flex-basis"),
    ("w", "width"),
    ("h", "height"),
    ("min-w", "min-width"),
    ("min-h", "min-height"),
    ("max-w", "max-width"),
    ("max-h", "max-height"),
    ("gap", "gap"),
    ("gap-x", "column-gap"),
    ("gap-y", "row-gap"),
    ("space-x", "column-gap"),
    ("space-y", "row-gap"),
];

/// The rules that hold at one window width.
pub struct Sheet {
    /// Each block as it applies to one class: that class, and the block's properties and values.
    rules: Vec<(String, Vec<(String, String)>)>,
    variables: HashMap<String, String>,
    width: f64,
}

/// Any query that is not about width is taken to fail.
fn media_holds(query: &str, width: f64) -> bool {
    let mut conditions = query.split('(').skip(1).map(|it| it.split(')').next()?.split_once(':'));
    conditions.all(|condition| match condition.map(|(name, value)| (name.trim(), pixels(value, None, [width; 2]))) {
        Some(("min-width", Some(min))) => width >= min,
        Some(("max-width", Some(max))) => width <= max,
        _ => false,
    })
}

/// A declaration under React's names, with each side of a box apart so that the later one wins.
fn longhands(name: &str, value: &str) -> Vec<(String, Value)> {
    let parts: Vec<&str> = css::words(value).collect();
    let (property, side) = name.split_once('-').unwrap_or((name, ""));
    let sides: &[&str] = match (property, side) {
        ("margin" | "padding", "") => &["top", "right", "bottom", "left"],
        ("margin" | "padding", "inline") => &["left", "right"],
        ("margin" | "padding", "block") => &["top", "bottom"],
        ("margin" | "padding", "inline-start") => &["left"],
        ("margin" | "padding", "inline-end") => &["right"],
        _ => return vec![(name.to_lower_camel_case(), value.into())],
    };
    let part = |index: usize| parts.get(index).or(parts.get(index % 2)).or(parts.first()).copied();
    sides
        .iter()
        .enumerate()
        .map(|(index, side)| (format!("{property}-{side}").to_lower_camel_case(), part(index).into()))
        .collect()
}

fn utility(class: &str) -> Option<(String, String)> {
    let (class, sign) = class.strip_prefix('-').map_or((class, ""), |rest| (rest, "-"));
    let (name, value) = match class {
        "absolute" => return Some(("position".to_owned(), class.to_owned())),
        "flex-row" => return Some(("flex-direction".to_owned(), "row".to_owned())),
        "flex-1" => return Some(("flex".to_owned(), "1".to_owned())),
        _ => class.find("-[").map(|at| (&class[..at], &class[at + 1..])).or_else(|| class.rsplit_once('-'))?,
    };
    let of_box = || {
        let (property, side) = name.split_at_checked(1)?;
        let property = [("m", "margin"), ("p", "padding")].into_iter().find(|(it, _)| *it == property)?.1;
        let sides = [
            ("", ""),
            ("x", "-inline"),
            ("y", "-block"),
            ("l", "-left"),
            ("s", "-left"),
            ("r", "-right"),
            ("e", "-right"),
            ("t", "-top"),
            ("b", "-bottom"),
        ];
        Some(property.to_owned() + sides.into_iter().find(|(it, _)| *it == side)?.1)
    };
    let arbitrary = value.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
    let known = UTILITIES.iter().find(|(it, _)| *it == name).map(|(_, property)| *property);
    let property =
        known.or((name == "flex" && arbitrary.is_some()).then_some(name)).map(str::to_owned).or_else(of_box)?;
    let value = match (value, arbitrary, value.split_once('/')) {
        (_, Some(own), _) => own.replace("%-", "% - ").replace('_', " "),
        (_, _, Some((part, whole))) => format!("calc(100% * {part} / {whole})"),
        ("full", ..) => "100%".to_owned(),
        ("screen", ..) => if name.ends_with('h') { "100vh" } else { "100vw" }.to_owned(),
        ("px", ..) => "1px".to_owned(),
        _ => {
            let named = NAMED_WIDTHS.iter().find(|(it, _)| *it == value).map(|(_, width)| f64::from(*width));
            value
                .parse::<f64>()
                .ok()
                .map(|steps| 4.0 * steps)
                .or(named)
                .map_or(value.to_owned(), |it| format!("{it}px"))
        }
    };
    Some((property, format!("{sign}{value}")))
}

/// A block that is open.
#[derive(Clone)]
struct Block {
    /// Those that it selects, and `:root`.
    classes: Vec<String>,
    /// Whether the media queries around it hold.
    applies: bool,
}

impl Block {
    /// The block that `heading` opens inside this one.
    fn inner(self, heading: &str, width: f64) -> Self {
        // Nested rules multiply their classes and lengthen their names.
        const MAX_CLASSES: usize = 8;
        const MAX_CLASS_BYTES: usize = 100;
        if let Some((_, query)) = heading.split_once("@media") {
            return Self { applies: self.applies && media_holds(query, width), ..self };
        }
        let class = |selector: &str| match selector.rsplit([' ', '\n', '>', '`']).next()? {
            ":root" => Some(":root".to_owned()),
            last if let Some(suffix) = last.strip_prefix('&') => Some(format!("{}{suffix}", self.classes.first()?)),
            last => last.strip_prefix('.').map(str::to_owned),
        };
        let classes = css::comma_list(heading).filter_map(class).filter(|class| class.len() < MAX_CLASS_BYTES);
        Self { classes: classes.take(MAX_CLASSES).collect(), applies: self.applies }
    }
}

impl Sheet {
    /// The text may hold code too: only blocks under a class or `:root` count.
    pub fn of(text: &str, width: f64) -> Self {
        let mut sheet = Self { rules: Vec::new(), variables: HashMap::new(), width };
        let text = css::without_comments(text);
        let (mut blocks, mut pending) = (Vec::<Block>::new(), Vec::new());
        for item in css::items(&text).chain([Item::Close]) {
            if let Item::Declaration(declaration) = item {
                pending.push(declaration);
                continue;
            }
            let outer = blocks.last().cloned().unwrap_or(Block { classes: Vec::new(), applies: true });
            sheet.add(&outer, &std::mem::take(&mut pending));
            match item {
                Item::Open(heading) => blocks.push(outer.inner(heading, width)),
                _ => {
                    blocks.pop();
                }
            }
        }
        sheet
    }

    fn add(&mut self, block: &Block, declarations: &[Declaration<'_>]) {
        if !block.applies {
            return;
        }
        for class in &block.classes {
            let named = declarations.iter().filter(|it| !it.property.is_empty());
            let pairs = named.map(|it| (it.property.to_owned(), it.value.to_owned()));
            let (variables, plain): (Vec<_>, Vec<_>) = pairs.partition(|(name, _)| name.starts_with("--"));
            self.variables.extend(variables);
            self.rules.push((class.clone(), plain));
        }
    }

    /// Roughly what looking up these classes costs, in the evaluator's steps.
    pub fn cost(&self, classes: &[&str]) -> usize {
        let matching = self.rules.iter().filter(|(class, _)| classes.contains(&class.as_str()));
        self.rules.len() + matching.map(|(_, declarations)| 32 * declarations.len()).sum::<usize>()
    }

    /// An HTML `style` attribute.
    pub fn inline(text: &str) -> Map<String, Value> {
        css::declarations(text)
            .filter(|it| !it.property.is_empty())
            .flat_map(|it| longhands(it.property, it.value))
            .collect()
    }

    /// With each `var()` replaced, as far as the first that has no value.
    fn with_variables(&self, value: &str) -> String {
        // Variables may be defined by each other, and so grow for ever.
        const MAX_SUBSTITUTIONS: usize = 8;
        const MAX_VALUE_BYTES: usize = 400;
        let substitute = |value: &str| {
            let function = css::functions(value).find(|function| function.name == "var")?;
            let arguments = function.arguments(usize::MAX)?;
            let (name, fallback) = css::variable(arguments);
            let own =
                self.variables.get(name).map(String::as_str).or(fallback).filter(|it| it.len() < MAX_VALUE_BYTES)?;
            Some([&value[..function.start], own, &value[function.end(arguments)..]].concat())
        };
        let mut value = value.to_owned();
        for _ in 0..MAX_SUBSTITUTIONS {
            let Some(next) = substitute(&value) else { break };
            value = next;
        }
        value
    }

    pub fn declarations(&self, classes: &[&str]) -> Map<String, Value> {
        let own =
            self.rules.iter().filter(|(class, _)| classes.contains(&class.as_str())).flat_map(|(_, all)| all.clone());
        let reached = BREAKPOINTS.into_iter().filter(|(_, min)| *min <= self.width);
        let utilities = reached.flat_map(|(breakpoint, _)| {
            let parts = classes.iter().map(|class| class.split_once(':').unwrap_or(("", class)));
            parts
                .filter(move |(prefix, _)| *prefix == breakpoint)
                .filter_map(|(_, class)| utility(class.trim_matches('!')))
        });
        let mut fields = Map::new();
        for (key, value) in
            own.chain(utilities).flat_map(|(name, value)| longhands(&name, &self.with_variables(&value)))
        {
            // `flex` and `flex-basis` set the same thing.
            fields.shift_remove(if key == "flex" { "flexBasis" } else { "" });
            fields.insert(key, value);
        }
        fields
    }
}
