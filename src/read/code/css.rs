//! Timed curves in CSS: transitions, animations, custom properties, and an easing on its own.

use super::figma;
use super::timed::Tween;
use crate::motion::Easing;

const KEYWORDS: [&str; 5] = ["linear", "ease", "ease-in", "ease-out", "ease-in-out"];
const FUNCTIONS: [&str; 4] = ["cubic-bezier(", "linear(", "steps(", "spring("];
const DEFAULT_MS: f64 = 300.0;
const MOST_DECLARATIONS: usize = 2000;

struct Declaration<'a> {
    property: &'a str,
    value: &'a str,
    start: usize,
    /// Declarations of one rule have the same number.
    rule: usize,
}

/// At each separator that is outside brackets.
pub fn split(text: &str, is_separator: fn(char) -> bool) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_cut = move |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth <= 0 && is_separator(c)
    };
    text.split(is_cut).map(str::trim).filter(|part| !part.is_empty())
}

fn milliseconds(word: &str) -> Option<f64> {
    let (number, scale) =
        word.strip_suffix("ms").map(|it| (it, 1.0)).or_else(|| Some((word.strip_suffix('s')?, 1000.0)))?;
    number.parse::<f64>().ok().map(|number| number * scale)
}

fn is_easing(word: &str) -> bool {
    KEYWORDS.contains(&word) || FUNCTIONS.iter().any(|function| word.starts_with(function))
}

fn parse_easing(word: &str) -> Option<Easing> {
    // Figma's Dev Mode has been seen to write `cubic-bezier(Ease Out)`.
    word.parse().ok().or_else(|| figma::named_ease(word.strip_prefix("cubic-bezier(")?.strip_suffix(')')?))
}

fn declarations(text: &str) -> Vec<Declaration<'_>> {
    let (mut found, mut start, mut rule) = (Vec::new(), 0, 0);
    for piece in text.split_inclusive([';', '{', '}']) {
        let bare = piece.trim_end_matches([';', '{', '}']);
        let (before, value) = bare.split_once(':').unwrap_or(("", bare));
        let property = before.split_whitespace().next_back().unwrap_or_default().trim_matches(['"', '\'']);
        let value = value.trim().trim_matches(['"', '\'', '`', ',']);
        if !piece.ends_with('{') {
            found.push(Declaration { property, value, start: start + before.len(), rule });
        }
        (start, rule) = (start + piece.len(), rule + usize::from(!piece.ends_with(';')));
    }
    found.truncate(MOST_DECLARATIONS);
    found
}

/// `text` with its comments blanked, so that places stay.
pub fn without_comments(text: &str) -> String {
    let mut pieces = text.split("/*");
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |kept, piece| {
        let (comment, rest) = piece.split_once("*/").unwrap_or((piece, ""));
        let blank = |byte: u8| if byte == b'\n' { '\n' } else { ' ' };
        kept + "    " + &comment.bytes().map(blank).collect::<String>() + rest
    })
}

pub fn find(text: &str) -> Vec<Tween<'_>> {
    let all = declarations(text);
    let value_of = |property: &str| all.iter().find(|it| it.property == property).map(|it| it.value);
    let resolved = |word| match str::strip_prefix(word, "var(").and_then(|rest| rest.strip_suffix(')')) {
        Some(inside) => {
            let (name, fallback) = inside.split_once(',').unwrap_or((inside, word));
            value_of(name.trim()).unwrap_or(fallback.trim())
        }
        None => word,
    };
    let mut tweens = Vec::new();
    for Declaration { property, value, start, rule } in &all {
        let is_shorthand = matches!(*property, "transition" | "animation");
        let kind = property.strip_suffix("-timing-function");
        let name = property.strip_prefix("--").map(|name| name.strip_prefix("ease-").unwrap_or(name));
        if !(is_shorthand || kind.is_some() || name.is_some() || property.is_empty()) {
            continue;
        }
        for (index, item) in split(value, |c| c == ',').enumerate() {
            let words: Vec<&str> = split(item, char::is_whitespace).map(resolved).collect();
            let beside = || {
                let sibling = all
                    .iter()
                    .find(|it| it.rule == *rule && it.property.strip_suffix("-duration") == kind && kind.is_some());
                let of_name = |stem: &str| value_of(&format!("--{stem}-{}", name?));
                let list = sibling
                    .map(|it| it.value)
                    .or_else(|| of_name("duration"))
                    .or_else(|| of_name("transition-duration"))?;
                let times: Vec<&str> = split(list, |c| c == ',').collect();
                milliseconds(resolved(times.get(index % times.len().max(1))?))
            };
            let ms = words.iter().find_map(|word| milliseconds(word)).or_else(beside);
            let (curve, unknown) = (
                words.iter().find(|it| is_easing(it)),
                words.iter().find(|it| it.starts_with(['$', '@']) || it.contains("var(")),
            );
            let easing = match (curve, unknown) {
                _ if property.is_empty() && words.len() > 2 => continue,
                (Some(curve), _) => parse_easing(curve).ok_or_else(|| (*curve).to_owned()),
                (None, Some(unknown)) if name.is_none() && !property.is_empty() => Err((*unknown).to_owned()),
                (None, _) if is_shorthand && ms.is_some() => Ok(Easing::EASE),
                _ => continue,
            };
            let ms = ms.map(Ok).or_else(|| unknown.map(|it| Err((*it).to_owned())));
            tweens.push(Tween { dialect: "css", start: *start, name, easing, ms, default_ms: DEFAULT_MS, doubt: None });
        }
    }
    // A variable that a rule uses is listed there, with its time.
    let timed: Vec<_> = tweens.iter().filter(|it| it.ms.is_some()).map(|it| it.easing.clone()).collect();
    tweens.retain(|it| it.ms.is_some() || !timed.contains(&it.easing));
    tweens
}
