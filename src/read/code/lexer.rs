//! Splits JavaScript, TypeScript, JSON, Swift, Kotlin or Dart into tokens. It never fails.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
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

const LONG_PUNCTS: [&str; 14] = ["...", "===", "!==", "=>", "->", "==", "!=", "<=", ">=", "&&", "||", "??", "?.", "**"];

/// For a fragment, which may stand in prose or Markdown.
pub fn tokens(source: &str) -> Vec<Token<'_>> {
    split(source, false)
}

/// For a whole file, in which long strings and regular expressions hold no code.
pub fn tokens_of_file(source: &str) -> Vec<Token<'_>> {
    split(source, true)
}

fn split(source: &str, is_file: bool) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let (mut start, mut starts_line) = (0, true);
    while let Some(first) = source[start..].chars().next() {
        let follows_word = source[..start].ends_with(is_word_char);
        let literal = if is_file { long_literal(&source[start..], tokens.last()) } else { None };
        let (length, lexeme) = literal.unwrap_or_else(|| next(&source[start..], first, follows_word, starts_line));
        let span = start..start + length;
        match lexeme {
            Some(lexeme) => tokens.push(Token { lexeme, span, starts_line: std::mem::take(&mut starts_line) }),
            None => starts_line |= source[span].contains('\n'),
        }
        start += length;
    }
    tokens
}

/// The punctuation at `index`, or `""` if something else is there.
pub fn punct<'a>(tokens: &[Token<'a>], index: usize) -> &'a str {
    if let Some(Lexeme::Punct(punct)) = tokens.get(index).map(|token| &token.lexeme) { punct } else { "" }
}

/// The word at `index`, or `""` if something else is there.
pub fn word<'a>(tokens: &[Token<'a>], index: usize) -> &'a str {
    if let Some(Lexeme::Word(word)) = tokens.get(index).map(|token| &token.lexeme) { word } else { "" }
}

pub struct Brackets {
    /// For an opening bracket, the one that closes it, or the number of tokens.
    pub closers: Vec<usize>,
    /// The brace around each token.
    pub blocks: Vec<Option<usize>>,
}

impl Brackets {
    pub fn of(tokens: &[Token<'_>]) -> Self {
        let mut closers = vec![tokens.len(); tokens.len()];
        let mut blocks = Vec::new();
        let mut open = Vec::new();
        for index in 0..tokens.len() {
            let block = open.last().and_then(|(_, block)| *block);
            blocks.push(block);
            match punct(tokens, index) {
                "{" => open.push((index, Some(index))),
                "(" | "[" => open.push((index, block)),
                ")" | "]" | "}" => {
                    if let Some((opener, _)) = open.pop() {
                        closers[opener] = index;
                    }
                }
                _ => {}
            }
        }
        Self { closers, blocks }
    }
}

/// Whether the token is the name in `name={…}` or `name="…"`.
pub fn is_attribute(tokens: &[Token<'_>], index: usize) -> bool {
    let [name, equals, value, ..] = &tokens[index..] else { return false };
    let is_declared = index > 0 && matches!(word(tokens, index - 1), "const" | "let" | "var");
    let is_tight = name.span.end == equals.span.start && equals.span.end == value.span.start;
    let opens_value = matches!(value.lexeme, Lexeme::Punct("{") | Lexeme::Text(_));
    !word(tokens, index).is_empty() && punct(tokens, index + 1) == "=" && opens_value && is_tight && !is_declared
}

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

/// The length of the start of `text` in which every character `belongs`.
fn prefix_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// The length of what comes next, and its lexeme unless it is space or a comment.
fn next(rest: &str, first: char, follows_word: bool, starts_line: bool) -> (usize, Option<Lexeme<'_>>) {
    let line = || prefix_length(rest, |c| c != '\n');
    let after_first = &rest[first.len_utf8()..];
    match first {
        _ if first.is_whitespace() || matches!(first, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}') => {
            (first.len_utf8(), None)
        }
        '/' if after_first.starts_with('/') => (line(), None),
        '#' if starts_line || after_first.starts_with(' ') => (line(), None),
        '/' if after_first.starts_with('*') => (rest[2..].find("*/").map_or(rest.len(), |end| end + 4), None),
        '`' | '~' if rest.starts_with("```") || rest.starts_with("~~~") => {
            let fence = prefix_length(rest, |c| c == first);
            let tag = prefix_length(&rest[fence..], char::is_alphanumeric);
            (if rest[fence + tag..].starts_with(char::is_whitespace) { fence + tag } else { fence }, None)
        }
        // Backticks hold a word in a template literal, and whole code in Markdown.
        '`' => match prefix_length(after_first, is_word_char) {
            word if word > 0 && after_first[word..].starts_with('`') => {
                (word + 2, Some(Lexeme::Text(&after_first[..word])))
            }
            _ => (1, None),
        },
        '"' | '“' | '”' | '„' => quoted(rest, first, &['"', '“', '”']),
        // After a letter it is an apostrophe in prose.
        '\'' | '‘' | '’' if !follows_word => quoted(rest, first, &['\'', '‘', '’']),
        '0'..='9' => number(rest),
        '.' if after_first.starts_with(|c: char| c.is_ascii_digit()) && !follows_word => number(rest),
        '−' | '–' => (first.len_utf8(), Some(Lexeme::Punct("-"))),
        '…' => (first.len_utf8(), Some(Lexeme::Punct("..."))),
        '：' => (first.len_utf8(), Some(Lexeme::Punct(":"))),
        '，' => (first.len_utf8(), Some(Lexeme::Punct(","))),
        _ if is_word_char(first) => {
            let length = prefix_length(rest, is_word_char);
            (length, Some(Lexeme::Word(&rest[..length])))
        }
        _ => {
            let length = LONG_PUNCTS
                .iter()
                .find(|punct| rest.starts_with(**punct))
                .map_or(first.len_utf8(), |punct| punct.len());
            (length, Some(Lexeme::Punct(&rest[..length])))
        }
    }
}

/// Like `next`, for a multi-line string, a template, a regular expression or an HTML comment.
fn long_literal<'a>(rest: &'a str, before: Option<&Token<'_>>) -> Option<(usize, Option<Lexeme<'a>>)> {
    let until = |open: usize, close: &str| rest[open..].find(close).map_or(rest.len(), |end| open + end + close.len());
    let expects_value = || {
        before.is_none_or(|it| {
            matches!(
                it.lexeme,
                Lexeme::Punct("(" | "," | "=" | ":" | "[" | "!" | "&&" | "||" | "?" | "=>") | Lexeme::Word("return")
            )
        })
    };
    let (length, quote) = match rest.as_bytes() {
        [b'<', b'!', b'-', b'-', ..] => return Some((until(4, "-->"), None)),
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => (until(3, &rest[..3]), 3),
        [b'`', ..] => (template_length(rest.as_bytes()), 1),
        [b'/', next, ..] if !b"/*>".contains(next) && expects_value() => (regex_length(rest.as_bytes())?, 1),
        _ => return None,
    };
    Some((length, Some(Lexeme::Text(rest.get(quote..length - quote).unwrap_or_default()))))
}

/// The length of a template literal, with any that are nested in it.
fn template_length(text: &[u8]) -> usize {
    let (mut open, mut at) = (vec![b'`'], 1);
    while let (Some(&inside), Some(&byte)) = (open.last(), text.get(at)) {
        match (inside, byte) {
            (_, b'\\') => at += 1,
            (b'`', b'`') | (b'{', b'}') => {
                open.pop();
            }
            (b'`', b'$') if text.get(at + 1) == Some(&b'{') => {
                open.push(b'{');
                at += 1;
            }
            (b'{', b'{' | b'`') => open.push(byte),
            _ => {}
        }
        at += 1;
    }
    at.min(text.len())
}

/// The length of a regular expression, if one ends soon and on this line.
fn regex_length(text: &[u8]) -> Option<usize> {
    let (mut is_escaped, mut is_in_class) = (false, false);
    for (at, byte) in text.iter().enumerate().take(400).skip(1).take_while(|(_, byte)| **byte != b'\n') {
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

/// A quote that is not closed on its line is taken for a stray mark.
fn quoted<'a>(rest: &'a str, opener: char, closers: &[char]) -> (usize, Option<Lexeme<'a>>) {
    let open = opener.len_utf8();
    let mut is_escaped = false;
    for (index, c) in rest[open..].char_indices().take_while(|(_, c)| *c != '\n') {
        // A straight quote is closed by its like alone, so that curly ones can stand inside it.
        let closes = if opener.is_ascii() { c == opener } else { closers.contains(&c) };
        if closes && !is_escaped {
            return (open + index + c.len_utf8(), Some(Lexeme::Text(&rest[open..open + index])));
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    (open, None)
}

fn number(rest: &str) -> (usize, Option<Lexeme<'_>>) {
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
