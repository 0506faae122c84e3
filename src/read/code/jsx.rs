//! JSX elements among tokens: their attributes, what they hold and what holds them.

use std::ops::Range;

use super::lexer::{Lexeme, Token, punct, word};

/// Stands as the name of `{...props}`.
pub const SPREAD: &str = "...";
/// HTML never closes these.
const VOID_TAGS: [&str; 7] = ["img", "br", "hr", "input", "source", "link", "meta"];
/// How many open elements a closing tag looks through for its own.
const MAX_OPEN_ELEMENTS: usize = 32;

pub struct Attribute<'a> {
    pub name: &'a str,
    /// The tokens of its value. A bare flag has none.
    pub code: Range<usize>,
}

/// A JSX element. Its positions are indices of tokens.
#[derive(Default)]
pub struct Element<'a> {
    /// With its dots. A fragment has none.
    pub name: &'a str,
    pub start: usize,
    pub attributes: Vec<Attribute<'a>>,
    pub children: Range<usize>,
    /// The token after it, or after its opening tag if it is never closed.
    pub after: usize,
    /// An index into the list of elements.
    pub parent: Option<usize>,
    /// Whether the text ends inside its opening tag.
    pub is_cut_off: bool,
}

impl<'a> Element<'a> {
    pub fn attribute(&self, name: &str) -> Option<&Attribute<'a>> {
        self.attributes.iter().rfind(|attribute| attribute.name == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.attribute(name).is_some()
    }
}

/// A text's tokens, read as JSX.
pub struct Markup<'s, 'a> {
    pub text: &'a str,
    pub tokens: &'s [Token<'a>],
    pub closers: &'s [usize],
}

impl<'a> Markup<'_, 'a> {
    /// In the order in which they open.
    pub fn elements(&self) -> Vec<Element<'a>> {
        let mut all: Vec<Element<'a>> = Vec::new();
        let mut open: Vec<usize> = Vec::new();
        for at in (0..self.tokens.len()).filter(|at| punct(self.tokens, *at) == "<") {
            if punct(self.tokens, at + 1) == "/" {
                let (name, end) = self.name(at + 2, ".");
                let own = open.iter().rev().take(MAX_OPEN_ELEMENTS).position(|index| all[*index].name == name);
                if let Some(depth) = own {
                    let position = open.len() - 1 - depth;
                    let element = &mut all[open[position]];
                    open.truncate(position);
                    element.children.end = at.max(element.children.start);
                    element.after = element.after.max(self.tokens.len().min(end + 1));
                }
            } else if self.opens_element(at) {
                let (name, end) = self.name(at + 1, ".");
                let is_generic = |end: &usize| punct(self.tokens, *end) == "<";
                let arguments = Some(end).filter(is_generic).and_then(|end| {
                    (end..end + 40).find(|at| punct(self.tokens, *at) == ">" && punct(self.tokens, at + 1) != ">")
                });
                let mut element = self.attributes(arguments.map_or(end, |close| close + 1));
                element.name = name;
                element.start = at;
                element.parent = open.last().copied();
                if punct(self.tokens, element.after) == ">" && !VOID_TAGS.contains(&name) {
                    // Until its closing tag is met, it holds all the rest.
                    element.children = element.after + 1..self.tokens.len();
                    open.push(all.len());
                }
                let end =
                    ["/", ">"].iter().fold(element.after, |at, end| at + usize::from(punct(self.tokens, at) == *end));
                all.push(Element { after: end, ..element });
            }
        }
        all
    }

    /// An element with the attributes from token `start` to the end of the tag.
    pub fn attributes(&self, start: usize) -> Element<'a> {
        let tokens = self.tokens;
        let mut next = start;
        let mut attributes = Vec::new();
        while next < tokens.len() && !matches!(punct(tokens, next), ">" | "/" | "<") {
            let (name, end) = self.name(next, "-");
            let is_assigned = !name.is_empty() && punct(tokens, end) == "=";
            let value = if is_assigned { end + 1 } else { next };
            let is_braced = punct(tokens, value) == "{";
            let last = if is_braced { self.closers[value] } else { value.max(end.saturating_sub(1)) };
            if last >= tokens.len() {
                return Element { start, attributes, after: tokens.len(), is_cut_off: true, ..Element::default() };
            }
            match (is_assigned, is_braced) {
                (true, true) => attributes.push(Attribute { name, code: value + 1..last }),
                (true, false) => attributes.push(Attribute { name, code: value..last + 1 }),
                (false, true) if punct(tokens, value + 1) == SPREAD => {
                    attributes.push(Attribute { name: SPREAD, code: value + 2..last });
                }
                (false, false) if !name.is_empty() => attributes.push(Attribute { name, code: end..end }),
                _ => {}
            }
            next = last + 1;
        }
        Element { start, attributes, after: next, ..Element::default() }
    }

    /// Words with `separator` between them, and the token after.
    fn name(&self, start: usize, separator: &str) -> (&'a str, usize) {
        if word(self.tokens, start).is_empty() {
            return ("", start);
        }
        let is_joined = |at: &usize| punct(self.tokens, at - 1) == separator && !word(self.tokens, *at).is_empty();
        let last = (start + 2..start + 16).step_by(2).take_while(is_joined).last().unwrap_or(start);
        (&self.text[self.tokens[start].span.start..self.tokens[last].span.end], last + 1)
    }

    /// Straight after a word, `<` opens a type's arguments instead, as in `useRef<FlatList>`. Before a space it compares.
    fn opens_element(&self, at: usize) -> bool {
        let touches_next =
            |at: usize| self.tokens.get(at + 1).is_some_and(|next| self.tokens[at].span.end == next.span.start);
        let is_type = at > 0 && !["", "return"].contains(&word(self.tokens, at - 1)) && touches_next(at - 1);
        let next = self.tokens.get(at + 1).map(|token| &token.lexeme);
        matches!(next, Some(Lexeme::Word(_) | Lexeme::Punct(">"))) && touches_next(at) && !is_type
    }
}
