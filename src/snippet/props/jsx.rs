//! Finds list elements among tokens, and the code of their attributes.

use std::ops::Range;

use super::is_telltale;
use crate::snippet::lexer::{Lexeme, Token, is_attribute, sign, word};

/// Stands as the name of `{...props}`.
pub const SPREAD: &str = "...";
const LIST_TAGS: [&str; 3] = ["ScrollView", "List", "Carousel"];
/// More lists than these in one text are not looked at.
const MOST_FOUND: usize = 32;

pub struct Attribute<'a> {
    pub name: &'a str,
    pub code: &'a str,
    /// Those of its code. A bare flag has none.
    pub tokens: Range<usize>,
}

pub struct Element<'a> {
    /// Its first token, and the `>` or `/` after its attributes.
    pub start: usize,
    pub end: usize,
    pub attributes: Vec<Attribute<'a>>,
    pub is_cut_off: bool,
}

impl<'a> Element<'a> {
    pub fn attribute(&self, name: &str) -> Option<&Attribute<'a>> {
        self.attributes.iter().rfind(|attribute| attribute.name == name)
    }

    pub fn code(&self, name: &str) -> Option<&str> {
        self.attribute(name).map(|attribute| attribute.code)
    }

    pub fn is_snapping(&self) -> bool {
        self.attributes
            .iter()
            .any(|attribute| is_telltale(attribute.name) || matches!(attribute.name, "itemWidth" | "itemHeight"))
    }
}

/// The bracket that closes the one at `open`.
fn closing(tokens: &[Token<'_>], open: usize) -> Option<usize> {
    let mut depth = 0;
    (open..tokens.len()).find(|index| {
        match sign(tokens, *index) {
            "{" | "(" | "[" => depth += 1,
            "}" | ")" | "]" => depth -= 1,
            _ => {}
        }
        depth == 0
    })
}

/// Every list element or, if there is none, props that stand on their own.
pub fn lists<'a>(text: &'a str, tokens: &[Token<'a>]) -> Vec<Element<'a>> {
    let tagged = (0..tokens.len()).filter(|index| sign(tokens, *index) == "<").filter_map(|start| {
        let name = if sign(tokens, start + 2) == "." { start + 3 } else { start + 1 };
        let is_list = opens_element(tokens, start) && LIST_TAGS.iter().any(|tag| word(tokens, name).ends_with(tag));
        let arguments = || (name + 1..tokens.len().min(name + 40)).find(|index| sign(tokens, *index) == ">");
        is_list.then(|| {
            element(
                text,
                tokens,
                start,
                1 + if sign(tokens, name + 1) == "<" { arguments().unwrap_or(name) } else { name },
            )
        })
    });
    let lists: Vec<_> = tagged.take(MOST_FOUND).collect();
    if !lists.is_empty() {
        return lists;
    }
    let Some(telltale) = (0..tokens.len()).find(|index| is_telltale(word(tokens, *index))) else { return lists };
    let is_listed = |index: &usize| is_attribute(tokens, *index) || super::PLAIN.contains(&word(tokens, *index));
    let first = (0..telltale).find(is_listed).unwrap_or(telltale);
    let is_key = sign(tokens, telltale + 1) == ":";
    let open = (0..telltale).rev().take(400).find(|open| {
        is_key && sign(tokens, *open) == "{" && closing(tokens, *open).is_none_or(|close| close > telltale)
    });
    match open {
        // An object of props is read as if it were spread.
        Some(open) => {
            let close = closing(tokens, open);
            let code = &text[tokens[open].span.start..close.map_or(text.len(), |close| tokens[close].span.end)];
            vec![Element {
                start: open,
                end: tokens.len(),
                attributes: vec![Attribute { name: SPREAD, code, tokens: open..close.map_or(open, |close| close + 1) }],
                is_cut_off: close.is_none(),
            }]
        }
        None if is_key => lists,
        None => vec![element(text, tokens, first, first)],
    }
}

fn element<'a>(text: &'a str, tokens: &[Token<'a>], start: usize, mut next: usize) -> Element<'a> {
    let mut list = Element { start, end: next, attributes: Vec::new(), is_cut_off: false };
    let inside = |open: usize| {
        closing(tokens, open).map(|close| (text[tokens[open].span.end..tokens[close].span.start].trim(), close + 1))
    };
    while next < tokens.len() && !matches!(sign(tokens, next), ">" | "/") {
        let name = word(tokens, next);
        let is_assigned = !name.is_empty() && sign(tokens, next + 1) == "=";
        let found = match tokens.get(next + 2).map(|token| &token.lexeme) {
            _ if sign(tokens, next) == "{" => inside(next).map(|(code, after)| {
                (if code.starts_with(SPREAD) { SPREAD } else { "" }, code.trim_start_matches(SPREAD), after)
            }),
            Some(Lexeme::Sign("{")) if is_assigned => inside(next + 2).map(|(code, after)| (name, code, after)),
            Some(_) if is_assigned => Some((name, &text[tokens[next + 2].span.clone()], next + 3)),
            None if is_assigned => None,
            _ => Some((name, "true", next + 1)),
        };
        let Some((name, code, after)) = found else { return Element { is_cut_off: true, ..list } };
        let own = match name {
            SPREAD => next + 2..after - 1,
            _ if !is_assigned => after..after,
            _ if sign(tokens, next + 2) == "{" => next + 3..after - 1,
            _ => next + 2..after,
        };
        list.attributes.extend((!name.is_empty()).then_some(Attribute { name, code, tokens: own }));
        next = after;
    }
    Element { end: next, ..list }
}

/// Where `name` is declared.
fn declaration(tokens: &[Token<'_>], name: &str) -> Option<usize> {
    (1..tokens.len()).find(|index| {
        !name.is_empty()
            && word(tokens, *index) == name
            && matches!(word(tokens, index - 1), "const" | "let" | "var" | "function")
    })
}

/// The first element from token `from`, through any function or component that the text declares.
pub fn rendered<'a>(text: &'a str, tokens: &[Token<'a>], from: usize, hops: u8) -> Option<Element<'a>> {
    let declared =
        |name: usize| rendered(text, tokens, declaration(tokens, word(tokens, name))? + 1, hops.checked_sub(1)?);
    if matches!(sign(tokens, from + 1), "}" | "(")
        && let Some(element) = declared(from)
    {
        return Some(element);
    } else if sign(tokens, from + 1) == "}" {
        return None;
    }
    let open = (from..tokens.len()).find(|index| {
        opens_element(tokens, *index) || (sign(tokens, *index) == "<" && sign(tokens, index + 1) == "/")
    })?;
    let name = if sign(tokens, open + 2) == "." { open + 3 } else { open + 1 };
    let own = opens_element(tokens, open).then(|| element(text, tokens, open, name + 1))?;
    if own.code("style").is_some() { Some(own) } else { declared(name).or(Some(own)) }
}

/// After a word, `<` opens a type's arguments instead, as in `useRef<FlatList>`.
fn opens_element(tokens: &[Token<'_>], index: usize) -> bool {
    let is_type =
        index > 0 && !word(tokens, index - 1).is_empty() && tokens[index - 1].span.end == tokens[index].span.start;
    sign(tokens, index) == "<" && word(tokens, index + 1).starts_with(char::is_uppercase) && !is_type
}
