//! Splits code of any of the languages into tokens, one at a time. It never fails.

use std::ops::Range;

use super::language::Syntax;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lexeme<'a> {
    Word(&'a str),
    Number(f64),
    /// A string, without its quotes.
    Text(&'a str),
    /// An operator, a bracket or other punctuation.
    Punct(&'a str),
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub lexeme: Lexeme<'a>,
    pub span: Range<usize>,
    pub starts_line: bool,
}

const LONG_PUNCTS: [&str; 23] = [
    "...", "..<", "===", "!==", "=>", "->", "==", "!=", "<=", ">=", "&&", "||", "??", "?.", "**", "~/", "+=", "-=",
    "*=", "/=", "++", "::", "..",
];

/// The length of what comes next, and its lexeme unless it is space or a comment.
type Next<'a> = (usize, Option<Lexeme<'a>>);

pub struct Lexer<'a> {
    pub text: &'a str,
    pub at: usize,
    syntax: Syntax,
    /// A fragment may stand in prose or Markdown.
    is_fragment: bool,
    last: Option<Lexeme<'a>>,
    open_brackets: usize,
    /// Whether a backtick of Markdown's is waiting for its partner.
    is_in_backticks: bool,
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let mut starts_line = self.at == 0;
        loop {
            let (start, rest) = (self.at, self.text.get(self.at..)?);
            let (length, lexeme) = self.split(rest, rest.chars().next()?, starts_line);
            self.at += length;
            let Some(lexeme) = lexeme else {
                starts_line |= rest[..length].contains(['\n', '\r']);
                continue;
            };
            match lexeme {
                Lexeme::Punct("(" | "[" | "{") => self.open_brackets += 1,
                Lexeme::Punct(")" | "]" | "}") => self.open_brackets = self.open_brackets.saturating_sub(1),
                _ => {}
            }
            self.last = Some(lexeme);
            return Some(Token { lexeme, span: start..self.at, starts_line });
        }
    }
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, at: usize, syntax: Syntax, is_fragment: bool) -> Self {
        Self { text, at, syntax, is_fragment, last: None, open_brackets: 0, is_in_backticks: false }
    }

    /// Goes on from another place, where a value is expected or else has just ended.
    pub fn seek(&mut self, at: usize, expects_value: bool) {
        self.at = at;
        self.last = Some(Lexeme::Punct(if expects_value { "(" } else { ")" }));
    }

    fn expects_value(&self) -> bool {
        match self.last {
            // Outside all brackets, these may be prose.
            Some(Lexeme::Punct(":" | "," | "?")) => self.open_brackets > 0 || !self.is_fragment,
            Some(Lexeme::Punct(punct)) => ["(", "[", "{", "=", "=>", "+", "!", "&&", "||", "??"].contains(&punct),
            last => last == Some(Lexeme::Word("return")),
        }
    }

    fn split(&mut self, rest: &'a str, first: char, starts_line: bool) -> Next<'a> {
        let follows_word = self.text[..self.at].ends_with(is_word_char);
        let line = || prefix_length(rest, |c| c != '\n' && c != '\r');
        let after_first = &rest[first.len_utf8()..];
        let is_native = self.syntax.is_native();
        match first {
            _ if first.is_whitespace() || matches!(first, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}') => {
                (first.len_utf8(), None)
            }
            '/' if after_first.starts_with('/') => (line(), None),
            '/' if after_first.starts_with('*') => {
                (comment_length(rest, matches!(self.syntax, Syntax::Swift | Syntax::Kotlin | Syntax::Dart)), None)
            }
            '/' if !is_native
                && !self.is_fragment
                && self.expects_value()
                && let Some(length) = regex_length(rest) =>
            {
                (length, Some(Lexeme::Text(&rest[..length])))
            }
            '#' if after_first.starts_with("define ") => ("#define".len(), Some(Lexeme::Word("#define"))),
            // A heading, a comment or a directive. Swift's macros and JavaScript's private names are code.
            '#' if after_first.starts_with([' ', '#']) && self.is_fragment => (line(), None),
            '#' if starts_line && self.syntax == Syntax::ObjectiveC => (line(), None),
            '`' | '~' if rest.starts_with("```") || rest.starts_with("~~~") => {
                let fence = prefix_length(rest, |c| c == first);
                let tag = prefix_length(&rest[fence..], char::is_alphanumeric);
                (if rest[fence + tag..].starts_with(char::is_whitespace) { fence + tag } else { fence }, None)
            }
            // Markdown's, or those around a name in Swift and Kotlin.
            '`' if is_native
                || (self.is_fragment && (self.is_in_backticks || !(self.expects_value() || follows_word))) =>
            {
                self.is_in_backticks = !self.is_in_backticks;
                (1, None)
            }
            '"' | '\'' if is_native && (rest.starts_with("\"\"\"") || rest.starts_with("'''")) => {
                let inside = rest[3..].split(&rest[..3]).next().unwrap_or_default();
                (rest.len().min(inside.len() + 6), Some(Lexeme::Text(inside)))
            }
            '"' | '“' | '”' | '„' => quoted(rest, first, &['"', '“', '”'], is_native),
            // After a letter it is an apostrophe in prose.
            '\'' | '‘' | '’' if !follows_word => quoted(rest, first, &['\'', '‘', '’'], is_native),
            '0'..='9' => number(rest),
            '.' if after_first.starts_with(|c: char| c.is_ascii_digit()) && !follows_word => number(rest),
            '−' | '–' => (first.len_utf8(), Some(Lexeme::Punct("-"))),
            '…' => (first.len_utf8(), Some(Lexeme::Punct("..."))),
            '：' => (first.len_utf8(), Some(Lexeme::Punct(":"))),
            '，' => (first.len_utf8(), Some(Lexeme::Punct(","))),
            '?' if self.syntax == Syntax::Kotlin && after_first.starts_with(':') => (2, Some(Lexeme::Punct("??"))),
            _ if is_word_char(first) || (first == '#' && after_first.starts_with(char::is_alphabetic)) => {
                let length = first.len_utf8() + prefix_length(after_first, is_word_char);
                (length, Some(Lexeme::Word(&rest[..length])))
            }
            _ => {
                let length =
                    LONG_PUNCTS.iter().find(|it| rest.starts_with(**it)).map_or(first.len_utf8(), |it| it.len());
                (length, Some(Lexeme::Punct(&rest[..length])))
            }
        }
    }
}

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

/// The length of the start of `text` in which every character `belongs`.
pub fn prefix_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn comment_length(text: &str, can_nest: bool) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < text.len() {
        match &text.as_bytes()[at..] {
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            [b'/', b'*', ..] if can_nest => (at, depth) = (at + 2, depth + 1),
            _ => at += 1,
        }
    }
    at
}

/// The length of a regular expression, if one ends soon and on this line.
fn regex_length(text: &str) -> Option<usize> {
    let (mut is_escaped, mut is_in_class) = (false, false);
    for (at, byte) in text.as_bytes().iter().enumerate().take(400).skip(1).take_while(|(_, byte)| **byte != b'\n') {
        match byte {
            _ if is_escaped => {}
            b'/' if !is_in_class => return Some(at + 1),
            b'[' | b']' => is_in_class = *byte == b'[',
            _ => {}
        }
        is_escaped = *byte == b'\\' && !is_escaped;
    }
    None
}

/// A quote that is not closed on its line is taken for a stray mark. Code in `\(…)` or `${…}` may have quotes too.
fn quoted<'a>(rest: &'a str, opener: char, closers: &[char], holds_code: bool) -> Next<'a> {
    let open = opener.len_utf8();
    let (mut is_escaped, mut code_depth) = (false, 0);
    for (index, c) in rest[open..].char_indices().take_while(|(_, c)| *c != '\n') {
        // A straight quote is closed by its like alone, so that curly ones can stand inside it.
        let closes = if opener.is_ascii() { c == opener } else { closers.contains(&c) };
        let opens_code = holds_code && ((c == '(' && is_escaped) || (c == '{' && rest[..open + index].ends_with('$')));
        match c {
            '(' | '{' if opens_code || code_depth > 0 => code_depth += 1,
            ')' | '}' if code_depth > 0 => code_depth -= 1,
            _ if closes && !is_escaped && code_depth == 0 => {
                return (open + index + c.len_utf8(), Some(Lexeme::Text(&rest[open..open + index])));
            }
            _ => {}
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    (open, None)
}

fn number(rest: &str) -> Next<'_> {
    let digits = |from: usize| from + prefix_length(&rest[from..], |c| c.is_ascii_digit() || c == '_');
    let mut end = digits(0);
    // In `4.dp` the dot starts a member, but `4.f` is a float.
    let continues_number = |after: &str| {
        matches!(&after[..prefix_length(after, is_word_char)], "f" | "F")
            || !after.starts_with(|c: char| c.is_alphabetic() || c == '.')
    };
    if rest[end..].strip_prefix('.').is_some_and(continues_number) {
        end = digits(end + 1);
    }
    if let Some(exponent) = rest[end..].strip_prefix(['e', 'E']) {
        let sign = usize::from(exponent.starts_with(['+', '-']));
        if exponent[sign..].starts_with(|c: char| c.is_ascii_digit()) {
            end = digits(end + 1 + sign);
        }
    }
    let length = end + prefix_length(&rest[end..], is_word_char);
    let lexeme = match (rest[..end].replace('_', "").parse(), &rest[end..length]) {
        (Ok(value), "" | "f" | "F" | "d" | "D" | "L") => Lexeme::Number(value),
        // `300ms` or `0x1F`: a word with no value, which is reported if it matters.
        _ => Lexeme::Word(&rest[..length]),
    };
    (length, Some(lexeme))
}
