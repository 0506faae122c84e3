//! Builds a loose tree from tokens. It knows what the languages share (brackets, `key: value`, calls,
//! arithmetic) and steps over the rest, so any fragment of any of them parses.

use std::ops::Range;

use super::lexer::{Lexeme, Token};

pub const MAX_DEPTH: usize = 128;

#[derive(Debug)]
pub struct Expr<'a> {
    pub kind: Kind<'a>,
    pub span: Range<usize>,
}

#[derive(Debug)]
pub enum Kind<'a> {
    Number(f64),
    Text(&'a str),
    /// A dotted name. Swift's implicit members keep their leading dot.
    Path(String),
    /// Braces, or the whole text.
    Object(Group<'a>),
    /// Square brackets, which in Objective-C are a call.
    List(Group<'a>),
    Call(String, Group<'a>),
    /// A value and the members and methods chained onto it.
    Chain(Vec<Expr<'a>>),
    Negated(Box<Expr<'a>>),
    /// Operands, and the operators between them.
    Operation(Vec<Expr<'a>>, Vec<&'a str>),
    /// Where a conditional's condition is, and its two results.
    Conditional(Range<usize>, Vec<Expr<'a>>),
    /// Anything else, with the parts that could be made out.
    Other(Vec<Expr<'a>>),
}

#[derive(Debug)]
pub struct Group<'a> {
    pub entries: Vec<Entry<'a>>,
    /// False if the text ended inside it.
    pub is_closed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role<'a> {
    Positional,
    Spread,
    /// `key: value`.
    Key(&'a str),
    /// `key = value`: a named argument, a prop or an assignment.
    Assigned(&'a str),
    /// `const name = value`.
    Declared(&'a str),
}

impl<'a> Role<'a> {
    pub fn name(self) -> Option<&'a str> {
        match self {
            Self::Key(name) | Self::Assigned(name) | Self::Declared(name) => Some(name),
            Self::Positional | Self::Spread => None,
        }
    }
}

#[derive(Debug)]
pub struct Entry<'a> {
    pub role: Role<'a>,
    pub value: Expr<'a>,
}

#[derive(Debug)]
pub struct TooDeep;

const DECLARATION_KEYWORDS: [&str; 5] = ["const", "let", "var", "val", "final"];
/// SwiftUI's methods on an animation. They end its name, so that `.bouncy.speed(2)` is `.bouncy` and a call.
pub const MODIFIERS: [&str; 4] = ["speed", "delay", "repeatForever", "repeatCount"];
/// In prose and in a design tool's panel, these stand before their number with nothing between.
const PROSE_KEYS: [&str; 5] = ["mass", "tension", "friction", "stiffness", "damping"];
const OPERATORS: [&str; 19] =
    ["+", "-", "*", "/", "%", "**", "==", "!=", "===", "!==", "<", ">", "<=", ">=", "&&", "||", "??", "=>", "->"];

pub fn last_segment(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

pub fn parse<'a>(tokens: &[Token<'a>]) -> Result<Expr<'a>, TooDeep> {
    let mut parser = Parser { tokens, next: 0, depth: 0 };
    let entries = parser.group(None)?.entries;
    Ok(parser.finish(Kind::Object(Group { entries, is_closed: true }), 0))
}

struct Parser<'t, 'a> {
    tokens: &'t [Token<'a>],
    next: usize,
    depth: usize,
}

type Parsed<'a> = Result<Option<Expr<'a>>, TooDeep>;

impl<'a> Parser<'_, 'a> {
    fn peek(&self, ahead: usize) -> Option<&Lexeme<'a>> {
        self.tokens.get(self.next + ahead).map(|token| &token.lexeme)
    }

    fn punct(&self, ahead: usize) -> &'a str {
        if let Some(Lexeme::Punct(punct)) = self.peek(ahead) { punct } else { "" }
    }

    fn word(&self, ahead: usize) -> &'a str {
        if let Some(Lexeme::Word(word)) = self.peek(ahead) { word } else { "" }
    }

    fn eat(&mut self, punct: &str) -> bool {
        let is_there = self.punct(0) == punct;
        self.next += usize::from(is_there);
        is_there
    }

    fn is_on_same_line(&self) -> bool {
        self.tokens.get(self.next).is_some_and(|token| !token.starts_line)
    }

    /// An expression that spans from token `first` to the last one taken.
    fn finish(&self, kind: Kind<'a>, first: usize) -> Expr<'a> {
        let taken = &self.tokens[first.min(self.next)..self.next];
        Expr { kind, span: taken.first().zip(taken.last()).map_or(0..0, |(a, b)| a.span.start..b.span.end) }
    }

    /// Entries up to any closing bracket, or to the end of the text if there is no `closer` to wait for.
    fn group(&mut self, closer: Option<&str>) -> Result<Group<'a>, TooDeep> {
        let mut entries = Vec::new();
        let mut is_declaring = false;
        while self.next < self.tokens.len() {
            if closer.is_some() && matches!(self.punct(0), ")" | "]" | "}") {
                self.next += 1;
                return Ok(Group { entries, is_closed: true });
            } else if self.word(0) == "import" && self.punct(1) != ":" {
                self.skip_import();
            } else if DECLARATION_KEYWORDS.contains(&self.word(0)) && !matches!(self.punct(1), ":" | "=") {
                is_declaring = true;
                self.next += 1;
            } else if let Some(entry) = self.entry(is_declaring)? {
                // In Dart a type may stand between the keyword and the name; in JavaScript a comma goes on declaring.
                is_declaring &= match (entry.role, &entry.value.kind) {
                    (Role::Positional, Kind::Path(_)) => self.is_on_same_line(),
                    (Role::Declared(_), _) => self.punct(0) == ",",
                    _ => false,
                };
                entries.push(entry);
            } else {
                self.next += 1;
            }
        }
        Ok(Group { entries, is_closed: false })
    }

    /// Imported names are not uses of them.
    fn skip_import(&mut self) {
        let mut is_in_braces = false;
        loop {
            let is_last = matches!(self.peek(0), Some(Lexeme::Text(_) | Lexeme::Punct(";")) | None);
            is_in_braces = self.punct(0) == "{" || (is_in_braces && self.punct(0) != "}");
            self.next = self.tokens.len().min(self.next + 1);
            if is_last || !(is_in_braces || self.is_on_same_line()) {
                return;
            }
        }
    }

    /// The name that labels the next entry, and how far ahead its last token is. Of `a.b = c` the name is `b`.
    fn label(&self) -> Option<(&'a str, usize)> {
        let dots = (0..8).take_while(|n| !self.word(2 * n).is_empty() && self.punct(2 * n + 1) == ".").count();
        let (Lexeme::Word(name) | Lexeme::Text(name)) = self.peek(2 * dots)? else { return None };
        let length = 2 * dots + 1 + usize::from(self.punct(2 * dots + 1) == "?");
        if PROSE_KEYS.iter().any(|key| key.eq_ignore_ascii_case(name))
            && matches!(self.peek(1), Some(Lexeme::Number(_)))
        {
            return Some((name, 0));
        }
        matches!(self.punct(length), ":" | "=").then_some((name.trim(), length))
    }

    fn entry(&mut self, is_declaring: bool) -> Result<Option<Entry<'a>>, TooDeep> {
        let Some((name, length)) = self.label() else {
            let first = self.next;
            let role = if self.eat("...") { Role::Spread } else { Role::Positional };
            let value = self.expression()?;
            if value.is_none() {
                self.next = first;
            }
            return Ok(value.map(|value| Entry { role, value }));
        };
        let mut is_assigned = self.punct(length) == "=";
        self.next += length + 1;
        let mut value = self.value()?;
        // What followed the colon was a type.
        let is_type = is_declaring || matches!(value.kind, Kind::Path(_) | Kind::Other(_));
        if !is_assigned && is_type && self.eat("=") {
            is_assigned = true;
            value = self.value()?;
        }
        let role = match (is_declaring, is_assigned) {
            (true, _) => Role::Declared(name),
            (false, true) => Role::Assigned(name),
            (false, false) => Role::Key(name),
        };
        // JSX wraps a prop's value in braces.
        if let (Role::Assigned(_), Kind::Object(group)) = (role, &mut value.kind)
            && matches!(group.entries[..], [Entry { role: Role::Positional, .. }])
        {
            value = group.entries.remove(0).value;
        }
        Ok(Some(Entry { role, value }))
    }

    /// The value after a label. `170 px` and `0,8` must not be taken for the number they start with.
    fn value(&mut self) -> Result<Expr<'a>, TooDeep> {
        let first = self.next;
        let is_next_key = !self.is_on_same_line() && self.label().is_some();
        let Some(value) = (if is_next_key { None } else { self.expression()? }) else {
            let before = self.tokens[first - 1].span.end;
            return Ok(Expr { kind: Kind::Other(Vec::new()), span: before..before });
        };
        let is_decimal_comma = self.punct(0) == ","
            && matches!(self.peek(1), Some(Lexeme::Number(_)))
            && self.tokens[self.next + 1].span.start == value.span.end + 1;
        let has_tail = self.is_on_same_line()
            && self.label().is_none()
            && !DECLARATION_KEYWORDS.contains(&self.word(0))
            && !matches!(self.punct(0), "," | ";" | ")" | "]" | "}" | "/" | ">" | "=" | "{" | "(" | "." | "|");
        if matches!(value.kind, Kind::Number(_) | Kind::Negated(_) | Kind::Operation(..))
            && (is_decimal_comma || has_tail)
        {
            self.next += 1 + usize::from(is_decimal_comma);
            return Ok(self.finish(Kind::Other(vec![value]), first));
        }
        Ok(value)
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Parsed<'a>) -> Parsed<'a> {
        self.depth += 1;
        let result = if self.depth > MAX_DEPTH { Err(TooDeep) } else { parse(self) };
        self.depth -= 1;
        result
    }

    fn expression(&mut self) -> Parsed<'a> {
        let first = self.next;
        let Some(operand) = self.nested(Self::operand)? else { return Ok(None) };
        let (mut operands, mut operators) = (vec![operand], Vec::new());
        while OPERATORS.contains(&self.punct(0)) {
            let (operator, before) = (self.punct(0), self.next);
            // After a prop's value these close a JSX tag; at the start of a line a dash is a bullet.
            let ends_prop = matches!(operands.last().map(|last| &last.kind), Some(Kind::Object(_) | Kind::Text(_)));
            if (ends_prop && matches!(operator, "<" | ">" | "/")) || (operator == "<" && !self.is_on_same_line()) {
                break;
            }
            self.next += 1;
            let is_bullet = self.tokens[before].starts_line && self.label().is_some();
            let Some(operand) = (if is_bullet { None } else { self.nested(Self::operand)? }) else {
                self.next = before;
                break;
            };
            operands.push(operand);
            operators.push(operator);
        }
        let value = if operators.is_empty() {
            operands.remove(0)
        } else {
            self.finish(Kind::Operation(operands, operators), first)
        };
        if self.punct(0) != "?" || matches!(self.punct(1), "=" | "," | ")") {
            return Ok(Some(value));
        }
        self.next += 1;
        let mut results: Vec<Expr<'a>> = self.nested(Self::expression)?.into_iter().collect();
        if self.eat(":") {
            results.extend(self.nested(Self::expression)?);
        }
        Ok(Some(self.finish(Kind::Conditional(value.span, results), first)))
    }

    fn operand(&mut self) -> Parsed<'a> {
        let first = self.next;
        if let prefix @ ("-" | "+" | "!") = self.punct(0) {
            self.next += 1;
            let Some(operand) = (if self.label().is_some() { None } else { self.nested(Self::operand)? }) else {
                self.next = first;
                return Ok(None);
            };
            return Ok(Some(match prefix {
                "-" => self.finish(Kind::Negated(Box::new(operand)), first),
                "!" => self.finish(Kind::Other(vec![operand]), first),
                _ => operand,
            }));
        }
        let returns = self.word(0) == "return" && matches!(self.punct(1), "." | "{" | "(" | "[");
        if returns || (matches!(self.word(0), "new" | "const" | "await" | "return") && !self.word(1).is_empty()) {
            self.next += 1;
        }
        let is_value =
            |before: &Token<'_>| matches!(before.lexeme, Lexeme::Punct("=" | "(" | ",") | Lexeme::Word("return"));
        if self.word(0) == "if" && self.punct(1) == "(" && self.tokens[..self.next].last().is_some_and(is_value) {
            return self.if_expression();
        }
        let Some(head) = self.primary()? else { return Ok(None) };
        let mut chain = vec![head];
        loop {
            let is_member = matches!(self.punct(0), "." | "?.") && !self.word(1).is_empty();
            let is_index = self.punct(0) == "[" && self.is_on_same_line();
            // A Swift modifier on its own line chains, but so would a second `.spring` in a list; either is walked.
            if is_member || is_index {
                chain.extend(self.primary()?);
            } else if matches!(self.word(0), "as" | "satisfies") && !self.word(1).is_empty() {
                self.next += 1;
                self.path();
            } else {
                break;
            }
        }
        Ok(Some(if chain.len() == 1 { chain.remove(0) } else { self.finish(Kind::Chain(chain), first) }))
    }

    /// Kotlin's `if (condition) a else b`.
    fn if_expression(&mut self) -> Parsed<'a> {
        let first = self.next;
        self.next += 2;
        self.group(Some("("))?;
        let condition = self.finish(Kind::Other(Vec::new()), first + 1).span;
        let mut results: Vec<Expr<'a>> = self.nested(Self::expression)?.into_iter().collect();
        if self.word(0) == "else" {
            self.next += 1;
            results.extend(if self.word(0) == "if" && self.punct(1) == "(" {
                self.nested(Self::if_expression)?
            } else {
                self.nested(Self::expression)?
            });
        }
        Ok(Some(self.finish(Kind::Conditional(condition, results), first)))
    }

    fn primary(&mut self) -> Parsed<'a> {
        let first = self.next;
        let kind = match self.peek(0).cloned() {
            Some(Lexeme::Number(value)) => {
                self.next += 1;
                Kind::Number(value)
            }
            Some(Lexeme::Text(text)) => {
                self.next += 1;
                Kind::Text(text)
            }
            Some(Lexeme::Punct(opener @ ("{" | "[" | "("))) => {
                self.next += 1;
                let mut group = self.group(Some(opener))?;
                match (opener, &group.entries[..]) {
                    ("{", _) => Kind::Object(group),
                    ("[", _) => Kind::List(group),
                    (_, [Entry { role: Role::Positional, .. }]) => return Ok(Some(group.entries.remove(0).value)),
                    _ => Kind::Call(String::new(), group),
                }
            }
            Some(Lexeme::Punct("." | "?.")) if !self.word(1).is_empty() => self.named()?,
            Some(Lexeme::Word(_)) => self.named()?,
            _ => return Ok(None),
        };
        Ok(Some(self.finish(kind, first)))
    }

    fn named(&mut self) -> Result<Kind<'a>, TooDeep> {
        let path = self.path();
        Ok(if self.is_on_same_line() && self.eat("(") {
            let mut arguments = self.group(Some("("))?;
            // Swift 2 kept the first label in the method's name, as Objective-C does.
            if let ("animateWithDuration", Some(first)) = (last_segment(&path), arguments.entries.first_mut()) {
                first.role = Role::Key("animateWithDuration");
            }
            Kind::Call(path, arguments)
        } else {
            Kind::Path(path)
        })
    }

    /// A dotted name, without any type arguments.
    fn path(&mut self) -> String {
        let mut path = self.word(0).to_owned();
        self.next += usize::from(!path.is_empty());
        while matches!(self.punct(0), "." | "?.") && !self.word(1).is_empty() {
            if !path.is_empty() && MODIFIERS.contains(&self.word(1)) && self.punct(2) == "(" {
                break;
            }
            path.push('.');
            path.push_str(self.word(1));
            self.next += 2;
        }
        if self.punct(0) == "<" && self.tokens[self.next].span.start == self.tokens[self.next - 1].span.end {
            let is_type_part = |n: &usize| !self.word(*n).is_empty() || matches!(self.punct(*n), "<" | "," | "." | "?");
            let length = (0..16).take_while(is_type_part).count();
            let closers = (length..20).take_while(|n| self.punct(*n) == ">").count();
            self.next += if closers > 0 { length + closers } else { 0 };
        }
        path
    }
}

impl<'a> Expr<'a> {
    pub fn group(&self) -> Option<&Group<'a>> {
        match &self.kind {
            Kind::Object(group) | Kind::List(group) | Kind::Call(_, group) => Some(group),
            _ => None,
        }
    }

    /// The parts of a chain, or else itself.
    pub fn links(&self) -> &[Self] {
        if let Kind::Chain(links) = &self.kind { links } else { std::slice::from_ref(self) }
    }

    /// The expressions directly inside this one, each with its role.
    pub fn children(&self) -> Vec<(Role<'a>, &Self)> {
        match &self.kind {
            Kind::Object(group) | Kind::List(group) | Kind::Call(_, group) => {
                group.entries.iter().map(|entry| (entry.role, &entry.value)).collect()
            }
            Kind::Chain(parts) | Kind::Operation(parts, _) | Kind::Conditional(_, parts) | Kind::Other(parts) => {
                parts.iter().map(|part| (Role::Positional, part)).collect()
            }
            Kind::Negated(operand) => vec![(Role::Positional, operand)],
            Kind::Number(_) | Kind::Text(_) | Kind::Path(_) => Vec::new(),
        }
    }
}
