//! JavaScript by its tokens: the functions, statements and JSX that the loose tree steps over.

use std::collections::HashMap;
use std::ops::Range;

use super::jsx::{Element, Markup};
use super::lexer::{self, Brackets, Token};

/// A range of token indices.
pub type TokenRange = Range<usize>;

/// These give back the function that they are given.
const WRAPPERS: [&str; 4] = ["useCallback", "memo", "forwardRef", "observer"];
const DECLARATION_KEYWORDS: [&str; 5] = ["const", "let", "var", "function", "class"];
/// How far to look for the end of a type or a header.
const MAX_LOOKAHEAD: usize = 40;
/// Of more declarations of one name than this, the rest are not seen.
const MAX_DECLARATIONS: usize = 64;
/// How many names and wrappers are followed to reach a function.
const MAX_HOPS: u8 = 8;

pub struct Function {
    pub parameters: TokenRange,
    /// An expression, or the statements between its braces.
    pub body: TokenRange,
    pub is_block: bool,
    /// If it is a class's `render`, the class's body, in which the props are `this.props`.
    pub class: Option<TokenRange>,
}

/// A text's tokens, indexed by bracket, element and declaration.
pub struct Script<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token<'a>>,
    pub elements: Vec<Element<'a>>,
    brackets: Brackets,
    /// Where each name is declared, and whether as a member of a class.
    declarations: HashMap<(&'a str, bool), Vec<usize>>,
}

impl<'a> Script<'a> {
    pub fn new(text: &'a str, tokens: Vec<Token<'a>>) -> Self {
        let brackets = Brackets::of(&tokens);
        let mut script = Self { text, tokens, elements: Vec::new(), brackets, declarations: HashMap::new() };
        script.elements = script.markup().elements();
        for at in 0..script.tokens.len() {
            if let Some(is_member) = script.declares(at) {
                let places = script.declarations.entry((lexer::word(&script.tokens, at), is_member)).or_default();
                if places.len() < MAX_DECLARATIONS {
                    places.push(at);
                }
            }
        }
        script
    }

    pub fn markup(&self) -> Markup<'_, 'a> {
        Markup { text: self.text, tokens: &self.tokens, closers: &self.brackets.closers }
    }

    pub fn punct(&self, at: usize) -> &'a str {
        lexer::punct(&self.tokens, at)
    }

    pub fn word(&self, at: usize) -> &'a str {
        lexer::word(&self.tokens, at)
    }

    pub fn span(&self, code: &TokenRange) -> Range<usize> {
        let own = self.tokens.get(code.start..code.end.min(self.tokens.len())).unwrap_or_default();
        own.first().zip(own.last()).map_or(0..0, |(first, last)| first.span.start..last.span.end)
    }

    pub fn text_of(&self, code: &TokenRange) -> &'a str {
        &self.text[self.span(code)]
    }

    /// The tokens that begin within a span of the text.
    pub fn code_in(&self, span: &Range<usize>) -> TokenRange {
        let [start, end] = [span.start, span.end].map(|at| self.tokens.partition_point(|token| token.span.start < at));
        start..end
    }

    pub fn line_of(&self, at: usize) -> usize {
        1 + self.text[..self.span(&(at..at + 1)).start].matches('\n').count()
    }

    pub fn element_at(&self, at: usize) -> Option<&Element<'a>> {
        Some(&self.elements[self.elements.binary_search_by_key(&at, |element| element.start).ok()?])
    }

    /// What is between the bracket at `open` and its closer.
    pub fn inside(&self, open: usize) -> TokenRange {
        open + 1..self.brackets.closers.get(open).copied().unwrap_or(open + 1)
    }

    /// The next token at the same depth.
    pub fn after(&self, at: usize) -> usize {
        match self.punct(at) {
            "(" | "[" | "{" => self.inside(at).end + 1,
            "<" => self.element_at(at).map_or(at + 1, |element| element.after),
            _ => at + 1,
        }
    }

    pub fn siblings(&self, code: TokenRange) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(code.start), |at| Some(self.after(*at)))
            .take_while(move |at| *at < code.end.min(self.tokens.len()))
    }

    fn find_punct(&self, from: usize, punct: &str) -> Option<usize> {
        let near = self.siblings(from..usize::MAX).take(MAX_LOOKAHEAD);
        near.take_while(|at| !matches!(self.punct(*at), ";" | ")" | "]" | "}")).find(|at| self.punct(*at) == punct)
    }

    pub fn split_at_commas(&self, code: TokenRange) -> Vec<TokenRange> {
        let commas = self.siblings(code.clone()).filter(|at| self.punct(*at) == ",");
        let piece = |start: &mut usize, end: usize| Some(std::mem::replace(start, end + 1)..end);
        commas.chain([code.end]).scan(code.start, piece).filter(|piece| !piece.is_empty()).collect()
    }

    pub fn without_brackets(&self, mut code: TokenRange) -> TokenRange {
        while self.punct(code.start) == "(" && self.after(code.start) == code.end {
            code = self.inside(code.start);
        }
        code
    }

    /// The expression that begins at a token. Without a semicolon, a word on a new line after a value ends it.
    pub fn expression(&self, start: usize) -> TokenRange {
        let mut end = start;
        for at in self.siblings(start..usize::MAX) {
            let follows_value =
                at > start && (matches!(self.punct(at - 1), "" | ")" | "]" | "}") || self.punct(at - 1) == ">");
            let is_statement = self.word(at) == "else" || (self.tokens[at].starts_line && !self.word(at).is_empty());
            if matches!(self.punct(at), "," | ";" | ")" | "]" | "}") || (follows_value && is_statement) {
                break;
            }
            end = self.after(at);
        }
        start..end.min(self.tokens.len())
    }

    /// A dotted name, without spaces or `?`, and the token after it.
    pub fn path_at(&self, start: usize) -> (String, usize) {
        let is_joined = |at: &usize| matches!(self.punct(at - 1), "." | "?.") && !self.word(*at).is_empty();
        let words: Vec<usize> =
            [start].into_iter().chain((start + 2..start + 16).step_by(2).take_while(is_joined)).collect();
        (words.iter().map(|at| self.word(*at)).collect::<Vec<_>>().join("."), start + 2 * words.len() - 1)
    }

    /// If a call's arguments follow, perhaps after those of its type, the bracket that opens them.
    pub fn arguments_from(&self, at: usize) -> Option<usize> {
        if self.punct(at) == "<" { self.find_punct(at + 1, "(") } else { Some(at).filter(|at| self.punct(*at) == "(") }
    }

    /// Whether the token is a name that is being declared, and if so whether as a member.
    fn declares(&self, at: usize) -> Option<bool> {
        let back = |count: usize| at.wrapping_sub(count);
        let starts_member = self.tokens[at].starts_line
            || matches!(self.punct(back(1)), "{" | "}" | ";")
            || ["async", "private", "public"].contains(&self.word(back(1)));
        let is_own = self.punct(back(1)) == "." && self.word(back(2)) == "this";
        match self.punct(at + 1) {
            _ if self.word(at).is_empty() => None,
            _ if DECLARATION_KEYWORDS.contains(&self.word(back(1))) => Some(false),
            _ if self.punct(back(1)) == "[" && DECLARATION_KEYWORDS.contains(&self.word(back(2))) => Some(false),
            // `this.draw = this.draw.bind(this)` adds nothing.
            "=" if is_own => (self.word(at + 2) != "this").then_some(true),
            "=" if starts_member && !lexer::is_attribute(&self.tokens, at) => Some(true),
            "(" if starts_member && matches!(self.punct(self.after(at + 1)), "{" | ":") => Some(true),
            _ => None,
        }
    }

    /// The token at which `name` or `this.name` is declared, as seen from another.
    pub fn declaration(&self, path: &str, from: usize) -> Option<usize> {
        let (name, is_member) = path.strip_prefix("this.").map_or((path, false), |name| (name, true));
        let block = |at: &usize| self.brackets.blocks[*at].filter(|_| self.punct(at.wrapping_sub(1)) != ".");
        let places = self.declarations.get(&(name, is_member))?.iter().copied();
        places.filter(|at| block(at).is_none_or(|open| self.inside(open).contains(&from))).max_by_key(block)
    }

    /// What the name that is declared at a token is given.
    pub fn definition(&self, declared: usize) -> Option<TokenRange> {
        let is_listed = self.punct(declared.wrapping_sub(1)) == "[";
        let next = if is_listed { self.after(declared - 1) } else { declared + 1 };
        let equals = if self.punct(next) == ":" { self.find_punct(next, "=")? } else { next };
        (self.punct(equals) == "=").then(|| self.expression(equals + 1))
    }

    /// The function that is written at a token, or that is named there.
    pub fn function_at(&self, at: usize) -> Option<Function> {
        self.function_within(at, MAX_HOPS)
    }

    pub fn function_named(&self, path: &str, from: usize) -> Option<Function> {
        self.function_declared(self.declaration(path, from)?, MAX_HOPS)
    }

    /// Each function that has a name of its own and holds a token, from the innermost out.
    pub fn functions_around(&self, at: usize) -> Vec<(&'a str, Function)> {
        let named = self
            .declarations
            .iter()
            .filter(|((name, is_member), _)| !is_member && name.starts_with(char::is_uppercase));
        let places = named.flat_map(|((name, _), places)| places.iter().map(move |place| (*name, *place)));
        let mut before: Vec<_> = places.filter(|(_, place)| *place < at).collect();
        before.sort_by_key(|(_, place)| std::cmp::Reverse(*place));
        let functions = before
            .into_iter()
            .take(MAX_DECLARATIONS)
            .filter_map(|(name, place)| Some((name, self.function_declared(place, MAX_HOPS)?)));
        functions.filter(|(_, function)| function.class.as_ref().unwrap_or(&function.body).contains(&at)).collect()
    }

    fn function_declared(&self, name: usize, hops: u8) -> Option<Function> {
        match self.word(name.wrapping_sub(1)) {
            "class" => {
                let is_body = |at: &usize| self.punct(*at) == "{" && !matches!(self.punct(at - 1), "<" | ",");
                let class = self.inside(self.siblings(name..usize::MAX).take(MAX_LOOKAHEAD).find(is_body)?);
                let render = self.declaration("this.render", class.start).filter(|at| class.contains(at))?;
                Some(Function { class: Some(class), ..self.function_declared(render, hops.checked_sub(1)?)? })
            }
            _ if matches!(self.punct(name + 1), "(" | "<") => self.with_block(self.arguments_from(name + 1)?),
            _ => self.function_within(self.definition(name)?.start, hops),
        }
    }

    fn function_within(&self, at: usize, hops: u8) -> Option<Function> {
        let (hops, (path, next)) = (hops.checked_sub(1)?, self.path_at(at));
        match (self.word(at), self.punct(at)) {
            ("function", _) => self.with_block(self.find_punct(at, "(")?),
            (_, "<")
                if !self.word(at + 1).is_empty() && (self.punct(at + 2) == "," || self.word(at + 2) == "extends") =>
            {
                self.function_within((at..at + MAX_LOOKAHEAD).find(|at| self.punct(*at) == "(")?, hops)
            }
            (_, "(") => match self.punct(self.after(at)) {
                "=>" => Some(self.arrow(self.inside(at), self.after(at))),
                ":" => Some(self.arrow(self.inside(at), self.find_punct(self.after(at), "=>")?)),
                _ => self.function_within(at + 1, hops),
            },
            ("", _) => None,
            _ if self.punct(at + 1) == "=>" => Some(self.arrow(at..at + 1, at + 1)),
            _ if WRAPPERS.contains(&self.word(next - 1)) => self.function_within(self.arguments_from(next)? + 1, hops),
            _ if self.punct(next) == "(" => {
                self.function_declared(self.declaration(path.strip_suffix(".bind")?, at)?, hops)
            }
            _ if matches!(self.punct(next), "?" | "&&" | "||" | "??" | "===" | "!==") => None,
            _ => self.function_declared(self.declaration(&path, at)?, hops),
        }
    }

    fn arrow(&self, parameters: TokenRange, arrow: usize) -> Function {
        let is_block = self.punct(arrow + 1) == "{";
        let body = if is_block { self.inside(arrow + 1) } else { self.expression(arrow + 1) };
        Function { parameters, body, is_block, class: None }
    }

    /// A function whose parameters open at a token. Braces straight after a colon are a type.
    fn with_block(&self, open: usize) -> Option<Function> {
        let is_body = |at: &usize| self.punct(*at) == "{" && !matches!(self.punct(at - 1), ":" | "<" | "|");
        let body = self.inside(self.siblings(open..usize::MAX).take(MAX_LOOKAHEAD).find(is_body)?);
        Some(Function { parameters: self.inside(open), body, is_block: true, class: None })
    }

    /// The statement that begins at a token, with any braces.
    pub fn statement(&self, start: usize) -> TokenRange {
        let mut last = start;
        // A chain of `else if` is one statement.
        loop {
            let is_conditional = self.word(last) == "if";
            let own = if is_conditional { self.after(last + 1) } else { last };
            let end = if self.punct(own) == "{" {
                self.after(own)
            } else {
                let end = self.expression(own + usize::from(self.word(own) == "return")).end;
                end + usize::from(self.punct(end) == ";")
            };
            if !is_conditional || self.word(end) != "else" {
                return start..end.max(start + 1);
            }
            last = end + 1;
        }
    }
}
