//! Which declaration a name refers to at each place. Scopes come from the tokens, so a fragment has them too.

use std::collections::HashMap;
use std::ops::Range;

use super::lexer::{Brackets, Lexeme, Token, is_attribute, punct, word};
use super::objective_c;
use super::parser::{Expr, Kind, Role};

const CONTROL_KEYWORDS: [&str; 7] = ["if", "for", "while", "switch", "when", "with", "return"];
const FUNCTION_KEYWORDS: [&str; 5] = ["function", "fun", "func", "init", "constructor"];
const TYPE_KEYWORDS: [&str; 6] = ["class", "object", "enum", "struct", "extension", "namespace"];
/// How far to look for the end of a type or a function's header.
const MAX_LOOKAHEAD: usize = 24;
/// Searches are linear, so beyond this many declarations a name is unknown, and further classes are not seen.
const MAX_DECLARATIONS: usize = 200;

/// What a name stands for.
#[derive(Clone, Copy)]
pub enum Bound<'t, 'a> {
    To(&'t Expr<'a>),
    /// `const { key = default } = source`.
    Member {
        source: &'t Expr<'a>,
        key: &'a str,
        default: Option<&'t Expr<'a>>,
    },
    /// A parameter with no default, or a variable that changes.
    Unknown,
}

struct Binding<'t, 'a> {
    scope: Range<usize>,
    bound: Bound<'t, 'a>,
}

#[derive(Default)]
pub struct Scopes<'t, 'a> {
    bindings: HashMap<&'a str, Vec<Binding<'t, 'a>>>,
    /// The name and body of each class, struct or other type.
    types: Vec<(&'a str, Range<usize>)>,
    /// Parameter lists and destructuring patterns, in order. They name values, and make none.
    patterns: Vec<Range<usize>>,
}

struct Builder<'s, 't, 'a> {
    tokens: &'s [Token<'a>],
    closers: Vec<usize>,
    blocks: Vec<Option<usize>>,
    /// Each entry's value, by where it starts.
    values: HashMap<usize, &'t Expr<'a>>,
    scopes: Scopes<'t, 'a>,
}

impl<'t, 'a> Scopes<'t, 'a> {
    /// Where calls `has_trailing_closures`, as in Swift and Kotlin, `name(…) { … }` defines no function.
    pub fn of(tokens: &[Token<'a>], root: &'t Expr<'a>, has_trailing_closures: bool) -> Self {
        let Brackets { closers, blocks } = Brackets::of(tokens);
        let mut values = HashMap::new();
        let mut named = Vec::new();
        let mut pending = vec![root];
        while let Some(expr) = pending.pop() {
            // In a call, `name = value` is an argument.
            let is_call = matches!(&expr.kind, Kind::Call(callee, _) if !callee.is_empty());
            for (role, child) in expr.children() {
                values.entry(child.span.start).or_insert(child);
                if matches!(role, Role::Declared(_)) || (matches!(role, Role::Assigned(_)) && !is_call) {
                    named.push((role, child));
                }
                pending.push(child);
            }
        }
        let mut builder = Builder { tokens, closers, blocks, values, scopes: Self::default() };
        for index in 0..tokens.len() {
            builder.visit(index, has_trailing_closures);
        }
        builder.scopes.patterns.sort_by_key(|pattern| pattern.start);
        builder.scopes.patterns.dedup_by(|inner, outer| inner.end <= outer.end);
        // Declarations first, so that an assignment finds the one that it changes.
        named.sort_by_key(|(role, value)| (matches!(role, Role::Assigned(_)), value.span.start));
        for (role, value) in named {
            builder.bind_entry(role, value);
        }
        for index in 0..tokens.len() {
            builder.note_change(index);
        }
        builder.scopes
    }

    pub fn is_in_pattern(&self, at: usize) -> bool {
        let before = self.patterns.partition_point(|pattern| pattern.start <= at);
        before > 0 && self.patterns[before - 1].contains(&at)
    }

    /// Whether `span` is a pattern, and not merely a default value inside one.
    pub fn is_pattern(&self, span: &Range<usize>, source: &str) -> bool {
        let is_default = source[..span.start].trim_end().ends_with('=');
        self.is_in_pattern(span.end.saturating_sub(1)) && !(is_default && self.is_in_pattern(span.start - 1))
    }

    pub fn innermost(&self, name: &str, at: usize) -> Option<Range<usize>> {
        let visible = self.bindings.get(name)?.iter().filter(|binding| binding.scope.contains(&at));
        visible.map(|binding| binding.scope.clone()).min_by_key(Range::len)
    }

    /// The binding of `name` in a scope that `is_meant`. With two, it could be either, and so is unknown.
    fn only(&self, name: &str, is_meant: impl Fn(&Range<usize>) -> bool) -> Option<Bound<'t, 'a>> {
        if self.bindings.get(name)?.len() >= MAX_DECLARATIONS {
            return Some(Bound::Unknown);
        }
        let mut meant = self.bindings.get(name)?.iter().filter(|binding| is_meant(&binding.scope));
        meant.next().map(|first| if meant.next().is_some() { Bound::Unknown } else { first.bound })
    }

    fn type_around(&self, at: usize) -> Option<&Range<usize>> {
        self.types.iter().map(|(_, body)| body).filter(|body| body.contains(&at)).min_by_key(|body| body.len())
    }

    /// What the start of a dotted name stands for at a place, and how many of its segments that takes.
    pub fn find(&self, path: &str, at: usize) -> Option<(Bound<'t, 'a>, usize)> {
        let mut segments = path.split('.');
        let (first, second) = (segments.next()?, segments.next());
        if let Some(scope) = self.innermost(first, at) {
            return Some((self.only(first, |other| *other == scope)?, 1));
        }
        if matches!(first, "this" | "self" | "Self") {
            let body = self.type_around(at).unwrap_or(&(0..usize::MAX));
            return Some((self.only(second?, |scope| scope == body)?, 2));
        }
        // Types nest, and one may have several extensions.
        let is_type = |segment: &&str| self.types.iter().any(|(name, _)| name == segment);
        let depth = path.split('.').take(8).take_while(is_type).count();
        let mut rest = path.split('.').skip(depth.checked_sub(1)?);
        let (owner, member) = (rest.next()?, rest.next()?);
        let is_its_body = |scope: &Range<usize>| self.types.iter().any(|(name, body)| *name == owner && body == scope);
        Some((self.only(member, is_its_body)?, depth + 1))
    }
}

impl<'t, 'a> Builder<'_, 't, 'a> {
    fn span(&self, first: usize, last: usize) -> Range<usize> {
        self.tokens[first].span.start..self.tokens.get(last).map_or(usize::MAX, |token| token.span.end)
    }

    fn block_of(&self, index: usize) -> Range<usize> {
        match self.blocks.get(index).copied().flatten() {
            // Kotlin keeps a class's constants one level down.
            Some(open) if open >= 2 && word(self.tokens, open - 2) == "companion" => self.block_of(open),
            Some(open) => self.span(open, self.closers[open]),
            None => 0..usize::MAX,
        }
    }

    /// The next token at the same depth.
    fn after(&self, index: usize) -> usize {
        1 + if matches!(punct(self.tokens, index), "(" | "[" | "{") { self.closers[index] } else { index }
    }

    fn siblings(&self, from: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(from), |index| Some(self.after(*index)))
            .take_while(|index| *index < self.tokens.len() && !matches!(punct(self.tokens, *index), ")" | "]" | "}"))
    }

    fn value_at(&self, index: usize) -> Option<&'t Expr<'a>> {
        // Brackets around a value are not part of it.
        let start = (index..index + 4).find(|index| punct(self.tokens, *index) != "(")?;
        (index..=start).find_map(|index| self.values.get(&self.tokens.get(index)?.span.start).copied())
    }

    fn bind(&mut self, name: &'a str, scope: Range<usize>, bound: Bound<'t, 'a>) {
        let bindings = self.scopes.bindings.entry(name).or_default();
        if bindings.len() < MAX_DECLARATIONS {
            bindings.push(Binding { scope, bound });
        }
    }

    /// The last token of a function whose header goes on at `from`.
    fn end_of_function(&self, from: usize) -> usize {
        let starts_another = |index: usize| {
            let is_keyword = ["const", "let", "var", "val", "export", "private"].contains(&word(self.tokens, index));
            self.tokens[index].starts_line && (is_keyword || FUNCTION_KEYWORDS.contains(&word(self.tokens, index)))
        };
        let mut last = from;
        for index in self.siblings(from).take(200) {
            if matches!(punct(self.tokens, index), "," | ";") || starts_another(index) {
                break;
            }
            last = self.after(index) - 1;
            if punct(self.tokens, index) == "{" && !matches!(punct(self.tokens, index - 1), ":" | "=" | "<") {
                break;
            }
        }
        last
    }

    fn opens_parameters(&self, open: usize, has_trailing_closures: bool) -> bool {
        let next = self.closers[open] + 1;
        let before = |back: usize| open.checked_sub(back).unwrap_or(usize::MAX);
        let is_type_part =
            |index: &usize| !word(self.tokens, *index).is_empty() || "<>|.[".contains(punct(self.tokens, *index));
        let value_after_type = || self.siblings(next + 1).take(MAX_LOOKAHEAD).find(|index| !is_type_part(index));
        let follower =
            punct(self.tokens, if punct(self.tokens, next) == ":" { value_after_type().unwrap_or(next) } else { next });
        let header = (1..=open.min(8)).map(before).take_while(|index| {
            !word(self.tokens, *index).is_empty() || matches!(punct(self.tokens, *index), "." | "<" | ">")
        });
        let is_declared =
            header.map(|index| word(self.tokens, index)).any(|it| FUNCTION_KEYWORDS.contains(&it) || it == "class");
        let name = word(self.tokens, before(1));
        let has_type = ["void", "float", "double", "int", "boolean"].contains(&word(self.tokens, before(2)));
        let is_method = (has_type || !has_trailing_closures)
            && !name.is_empty()
            && !CONTROL_KEYWORDS.contains(&name)
            && punct(self.tokens, before(2)) != "."
            && word(self.tokens, before(2)) != "new"
            && (follower == "{" || word(self.tokens, next) == "async");
        follower == "=>"
            || (is_declared && punct(self.tokens, before(2)) != "." || word(self.tokens, before(4)) == "fun")
            || is_method
    }

    /// Binds each name between the bracket at `open` and its closer.
    fn bind_pattern(&mut self, open: usize, scope: &Range<usize>, source: Option<&'t Expr<'a>>) {
        let tokens = self.tokens;
        let inside: Vec<usize> = self.siblings(open + 1).collect();
        for item in inside.split(|index| punct(tokens, *index) == ",") {
            let place = |mark: &str| item.iter().position(|index| punct(tokens, *index) == mark).unwrap_or(item.len());
            let (equals, is_object) = (place("="), punct(tokens, open) == "{");
            let default = item.get(equals).and_then(|index| self.value_at(index + 1));
            // In braces a colon gives another name; elsewhere it gives a type.
            let end = if is_object { equals } else { equals.min(place(":")) };
            let Some(&last) = item[..end].last() else { continue };
            let key = word(tokens, item[0]);
            match (word(tokens, last), source.filter(|_| is_object && !key.is_empty())) {
                ("", _) if matches!(punct(tokens, last), "{" | "[") => self.bind_pattern(last, scope, None),
                ("", _) => {}
                (name, Some(source)) => self.bind(name, scope.clone(), Bound::Member { source, key, default }),
                (name, None) => self.bind(name, scope.clone(), default.map_or(Bound::Unknown, Bound::To)),
            }
        }
    }

    fn visit(&mut self, index: usize, has_trailing_closures: bool) {
        let (tokens, close) = (self.tokens, self.closers[index]);
        match (&tokens[index].lexeme, punct(tokens, index + 1)) {
            (Lexeme::Punct("("), _) if close < tokens.len() && self.opens_parameters(index, has_trailing_closures) => {
                self.scopes.patterns.push(self.span(index, close));
                self.bind_pattern(index, &self.span(index, self.end_of_function(close + 1)), None);
            }
            (Lexeme::Word("const" | "let" | "var" | "val"), "{" | "[" | "(") => {
                let close = self.closers[index + 1];
                self.scopes.patterns.push(self.span(index + 1, close));
                let equals = self.siblings(close + 1).take(MAX_LOOKAHEAD).find(|index| punct(tokens, *index) == "=");
                self.bind_pattern(index + 1, &self.block_of(index), equals.and_then(|index| self.value_at(index + 1)));
            }
            (Lexeme::Word("const" | "let" | "var" | "val"), "")
                if ["by", "of", "in"].contains(&word(tokens, index + 2)) =>
            {
                self.bind(word(tokens, index + 1), self.block_of(index), Bound::Unknown);
            }
            (Lexeme::Word(keyword), "")
                if TYPE_KEYWORDS.contains(keyword) && self.scopes.types.len() < MAX_DECLARATIONS =>
            {
                let body = self.siblings(index + 1).take(MAX_LOOKAHEAD).find(|index| punct(tokens, *index) == "{");
                if let Some(open) = body {
                    self.scopes.types.push((word(tokens, index + 1), self.span(open, self.closers[open])));
                }
            }
            (Lexeme::Word(name), "=>") => {
                self.bind(name, self.span(index, self.end_of_function(index + 1)), Bound::Unknown);
            }
            (Lexeme::Punct(_), "(") if let Some((names, body)) = objective_c::method_at(tokens, index) => {
                for name in names {
                    self.bind(name, self.span(index, self.closers[body]), Bound::Unknown);
                }
            }
            // A closure's parameters: `{ a, b -> …` and `{ a, b in …`.
            (Lexeme::Punct("{"), "") => {
                let is_listed =
                    |at: &usize| punct(tokens, *at) == "," || !["", "in", "for"].contains(&word(tokens, *at));
                let end = (index + 1..index + MAX_LOOKAHEAD).find(|at| !is_listed(at)).unwrap_or(index);
                if has_trailing_closures && (punct(tokens, end) == "->" || word(tokens, end) == "in") {
                    for at in index + 1..end {
                        self.bind(word(tokens, at), self.span(index, close), Bound::Unknown);
                    }
                }
            }
            _ => {}
        }
    }

    fn bind_entry(&mut self, role: Role<'a>, value: &'t Expr<'a>) {
        let (tokens, at) = (self.tokens, value.span.start);
        let first = tokens.partition_point(|token| token.span.start < at);
        let label =
            (first.saturating_sub(MAX_LOOKAHEAD)..first).rfind(|index| Some(word(tokens, *index)) == role.name());
        let Some((label, name)) = label.zip(role.name()) else { return };
        if self.scopes.is_in_pattern(tokens[label].span.start) || is_attribute(tokens, label) {
            return;
        }
        let owner = (label >= 2 && punct(tokens, label - 1) == ".").then(|| word(tokens, label - 2));
        let scope = match (role, owner) {
            (Role::Declared(_), _) => self.block_of(label),
            (_, Some("this" | "self")) => self.scopes.type_around(at).cloned().unwrap_or(0..usize::MAX),
            (_, Some(_)) => return,
            // After a type, as in Dart and Java, it is a declaration.
            _ if !tokens[label].starts_line && !["", "else"].contains(&word(tokens, label.wrapping_sub(1))) => {
                self.block_of(label)
            }
            _ => self.scopes.innermost(name, at).unwrap_or_else(|| self.block_of(label)),
        };
        self.bind(name, scope, Bound::To(value));
    }

    /// Makes a variable unknown if it is changed here, as by `k += 1` or `k++`.
    fn note_change(&mut self, index: usize) {
        let name = word(self.tokens, index);
        let marks = [1, 2].map(|ahead| punct(self.tokens, index + ahead));
        if matches!(marks, ["+" | "-" | "*" | "/", "="] | ["+", "+"] | ["-", "-"])
            && let Some(scope) = self.scopes.innermost(name, self.tokens[index].span.start)
        {
            self.bind(name, scope, Bound::Unknown);
        }
    }
}
