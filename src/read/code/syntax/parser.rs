//! The loose parser's state, and its ways of looking ahead. The files beside this one add its grammar.

use std::collections::VecDeque;
use std::ops::Range;

use super::builder::{Builder, Mark};
use super::language::Syntax;
use super::lexer::{Lexeme, Lexer, Token};
use super::tree::Kind;
use crate::read::code::found::MAX_DEPTH;

/// How many tokens are looked through for the end of a type, a header or a list of parameters.
pub const MAX_LOOKAHEAD: usize = 400;
/// Markup makes the lexer go back. A text that makes it go over each byte more often than this is given up on.
const MAX_PASSES: usize = 64;

/// A pair of brackets holds items, which hold expressions, which hold operands.
const LEVELS_PER_BRACKET: usize = 3;

/// What a run of items stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    Block,
    Class,
    Object,
    /// Between round or square brackets.
    Arguments,
}

/// Where a node begins: among the nodes that are waiting for a parent, and in the text.
#[derive(Clone, Copy)]
pub struct Start {
    pub mark: Mark,
    pub at: usize,
}

#[expect(clippy::struct_excessive_bools, reason = "each varies by itself")]
pub struct Parser<'a> {
    pub text: &'a str,
    pub syntax: Syntax,
    pub builder: Builder,
    /// Whether `name(…) { … }` is a call with a closure, as in Swift and Kotlin.
    pub has_trailing_closures: bool,
    /// Whether the next brace at this depth opens a statement's body, and so is no closure.
    pub is_in_header: bool,
    /// Whether the code in markup is to be given to oxc.
    pub is_exact: bool,
    /// The tags of the elements that are open.
    pub open_tags: Vec<&'a str>,
    /// Once set, the text seems to end.
    pub has_given_up: bool,
    /// The last token that was taken.
    pub previous: Option<Token<'a>>,
    /// Where what has been taken ends.
    pub end: usize,
    lexer: Lexer<'a>,
    ahead: VecDeque<Token<'a>>,
    depth: usize,
    bytes_lexed: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, syntax: Syntax, is_fragment: bool) -> Self {
        let looks_like_script = || ["=>", "function", "this"].iter().any(|mark| text.contains(mark));
        Self {
            text,
            syntax,
            builder: Builder::new(text, syntax, is_fragment),
            has_trailing_closures: matches!(syntax, Syntax::Swift | Syntax::Kotlin)
                || (syntax == Syntax::Unknown && !looks_like_script()),
            is_in_header: false,
            is_exact: false,
            open_tags: Vec::new(),
            has_given_up: false,
            previous: None,
            end: 0,
            lexer: Lexer::new(text, 0, syntax, is_fragment),
            ahead: VecDeque::new(),
            depth: 0,
            bytes_lexed: 0,
        }
    }

    pub fn token(&mut self, ahead: usize) -> Option<Token<'a>> {
        while self.ahead.len() <= ahead && !self.has_given_up {
            let start = self.lexer.at;
            let token = self.lexer.next();
            self.spend(self.lexer.at.saturating_sub(start));
            self.ahead.push_back(token?);
        }
        self.ahead.get(ahead).filter(|_| !self.has_given_up).cloned()
    }

    /// Counts bytes that were gone through.
    pub fn spend(&mut self, bytes: usize) {
        self.bytes_lexed += bytes;
        self.has_given_up |= self.bytes_lexed > MAX_PASSES * (self.text.len() + 1000);
    }

    pub fn peek(&mut self, ahead: usize) -> Option<Lexeme<'a>> {
        self.token(ahead).map(|token| token.lexeme)
    }

    /// Empty if something else is there.
    pub fn punct(&mut self, ahead: usize) -> &'a str {
        if let Some(Lexeme::Punct(punct)) = self.peek(ahead) { punct } else { "" }
    }

    /// Empty if something else is there.
    pub fn word(&mut self, ahead: usize) -> &'a str {
        if let Some(Lexeme::Word(word)) = self.peek(ahead) { word } else { "" }
    }

    pub fn is_on_same_line(&mut self, ahead: usize) -> bool {
        self.token(ahead).is_some_and(|token| !token.starts_line)
    }

    /// Whether no space parts a token from the one before.
    pub fn is_tight(&mut self, ahead: usize) -> bool {
        let before = ahead.checked_sub(1).and_then(|before| self.token(before)).map_or(self.end, |it| it.span.end);
        self.token(ahead).is_some_and(|token| token.span.start == before)
    }

    pub fn is_at_closer(&mut self) -> bool {
        self.peek(0).is_none() || matches!(self.punct(0), ")" | "]" | "}")
    }

    /// How far ahead the closer is of the bracket that is `open` tokens ahead.
    pub fn closer_of(&mut self, open: usize) -> Option<usize> {
        let mut depth = 0;
        (open..open + MAX_LOOKAHEAD).find(|ahead| {
            depth += i32::from(matches!(self.punct(*ahead), "(" | "[" | "{"));
            depth -= i32::from(matches!(self.punct(*ahead), ")" | "]" | "}"));
            depth <= 0
        })
    }

    pub fn take(&mut self, count: usize) {
        for _ in 0..count {
            let Some(token) = self.token(0) else { return };
            self.ahead.pop_front();
            self.end = token.span.end;
            self.previous = Some(token);
        }
    }

    pub fn eat(&mut self, punct: &str) -> bool {
        let is_there = self.punct(0) == punct;
        self.take(usize::from(is_there));
        is_there
    }

    /// Goes on from another place, where a value is expected or else has just ended.
    pub fn seek(&mut self, at: usize, expects_value: bool) {
        self.ahead.clear();
        self.lexer.seek(at, expects_value);
        self.end = at;
        self.previous = None;
    }

    /// Does `parse` as if the text were only this range.
    pub fn within(&mut self, range: Range<usize>, parse: impl FnOnce(&mut Self)) {
        let whole = self.lexer.text;
        self.lexer.text = &self.text[..range.end];
        self.seek(range.start, true);
        parse(self);
        self.lexer.text = whole;
        self.seek(range.end, false);
    }

    /// Does `parse` a level deeper, where a brace is no longer the one that a header waits for.
    pub fn nested<T>(&mut self, is_in_header: bool, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        self.has_given_up |= self.depth > LEVELS_PER_BRACKET * MAX_DEPTH;
        let outer = std::mem::replace(&mut self.is_in_header, is_in_header);
        let result = stacker::maybe_grow(64 << 10, 1 << 20, || parse(self));
        self.is_in_header = outer;
        self.depth -= 1;
        result
    }

    pub fn start(&mut self) -> Start {
        Start { mark: self.builder.mark(), at: self.token(0).map_or(self.end, |token| token.span.start) }
    }

    pub fn wrap(&mut self, start: Start, kind: Kind, word: &str) {
        self.builder.wrap(start.mark, kind, word, start.at.min(self.end)..self.end);
    }

    /// Makes sure that just one node was made since `start`.
    pub fn join(&mut self, start: Start) {
        self.builder.join(start.mark, start.at.min(self.end)..self.end);
    }

    /// Takes a token as a node of its own.
    pub fn leaf(&mut self, kind: Kind, word: &str) {
        let start = self.start();
        self.take(1);
        self.wrap(start, kind, word);
    }
}
