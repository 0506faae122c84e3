//! Choosing the parser for a file or a paste.

use std::path::Path;

use super::builder::Builder;
use super::language::Syntax;
use super::lexer::{Lexeme, Lexer};
use super::parser::Parser;
use super::tree::{Kind, Tree};
use super::{resources, scopes, script};
use crate::read::code::found::{MAX_BYTES, SnippetError};

/// oxc would get through any depth, but at a cost in memory. Brackets in strings count too, so the limit is generous.
const MAX_SCRIPT_DEPTH: usize = 4000;
/// oxc tries `f<(…)` as a type and then as a comparison, so each one within another doubles its time.
const MAX_AMBIGUOUS_DEPTH: usize = 8;

impl Tree {
    pub fn of_file(file: &Path, text: &str) -> Result<Self, SnippetError> {
        check_size(text)?;
        let syntax = Syntax::of_file(file).unwrap_or(Syntax::Script);
        let tree = match syntax {
            Syntax::Xml => resources::parse(text).unwrap_or_else(|| Builder::new(text, syntax, false).finish()),
            Syntax::Script | Syntax::Json => match exactly(text, syntax) {
                Ok(tree) => return Ok(Self { file: file.to_owned(), ..tree }),
                // Flow is a language of its own, which oxc does not take.
                Err(_) if text.contains("@flow") => loosely(text, syntax, false)?,
                Err(error) => Self { error: Some(error), ..loosely(text, syntax, false)? },
            },
            _ => loosely(text, syntax, false)?,
        };
        Ok(with_scopes(Self { file: file.to_owned(), ..tree }))
    }

    /// A text that may be a whole file, a part of one, or prose. `syntax` is that of the file that it came from.
    pub fn of_paste(text: &str, syntax: Option<Syntax>) -> Result<Self, SnippetError> {
        check_size(text)?;
        if (text.contains("<item") || text.contains("<dimen"))
            && let Some(tree) = resources::parse(text)
        {
            return Ok(with_scopes(tree));
        }
        Self::of_fragment(text, syntax.filter(|it| *it != Syntax::Xml).unwrap_or_else(|| guess(text)))
    }

    /// Like `of_paste`, for a text that is known to have tags in it.
    pub fn of_markup(text: &str) -> Result<Self, SnippetError> {
        check_size(text)?;
        Self::of_fragment(text, Some(guess(text)).filter(|it| !it.is_native()).unwrap_or(Syntax::Unknown))
    }

    fn of_fragment(text: &str, syntax: Syntax) -> Result<Self, SnippetError> {
        if syntax == Syntax::Script
            && let Ok(tree) = exactly(text, syntax)
            && tree.fault_count == 0
        {
            return Ok(tree);
        }
        Ok(with_scopes(Self { error: None, ..loosely(text, syntax, true)? }))
    }
}

fn check_size(text: &str) -> Result<(), SnippetError> {
    if text.len() > MAX_BYTES {
        return Err(SnippetError::TooLarge);
    }
    // For each open bracket, how many of those up to it follow a `<`.
    let mut open: Vec<usize> = Vec::new();
    let mut previous = b' ';
    for byte in text.bytes().filter(|byte| !byte.is_ascii_whitespace()) {
        if matches!(byte, b'(' | b'[' | b'{') {
            let ambiguous = open.last().unwrap_or(&0) + usize::from(previous == b'<');
            if open.len() == MAX_SCRIPT_DEPTH {
                return Err(SnippetError::TooDeep);
            } else if ambiguous > MAX_AMBIGUOUS_DEPTH {
                return Err(SnippetError::TooInvolved);
            }
            open.push(ambiguous);
        } else if matches!(byte, b')' | b']' | b'}') {
            open.pop();
        }
        previous = byte;
    }
    Ok(())
}

fn with_scopes(mut tree: Tree) -> Tree {
    scopes::resolve(&mut tree);
    tree
}

fn exactly(text: &str, syntax: Syntax) -> Result<Tree, script::ScriptError> {
    let mut builder = Builder::new(text, syntax, false);
    if syntax == Syntax::Json {
        script::expression(&mut builder, text, 0..text.len())?;
        builder.wrap(0, Kind::Export, "default", 0..text.len());
    } else {
        script::statements(&mut builder, text, 0..text.len())?;
    }
    Ok(builder.finish())
}

fn loosely(text: &str, syntax: Syntax, is_fragment: bool) -> Result<Tree, SnippetError> {
    let mut parser = Parser::new(text, syntax, is_fragment);
    // What is copied from a component is often only its script.
    let is_markup =
        text.contains("<script") || text.trim_start_matches('\u{feff}').trim_start().starts_with(['<', '-']);
    if syntax.is_component() && is_markup {
        parser.is_exact = true;
        parser.component();
    } else {
        parser.all_items();
    }
    if parser.has_given_up { Err(SnippetError::TooDeep) } else { Ok(parser.builder.finish()) }
}

/// The language of a fragment, by its imports or else by the first of its habits that shows.
fn guess(text: &str) -> Syntax {
    use Lexeme::{Number, Punct, Text, Word};
    if text.trim_start().starts_with('<') && text.contains("</script>") {
        let is_vue = text.contains("<template") || text.contains("<script setup");
        return if is_vue { Syntax::Vue } else { Syntax::Svelte };
    }
    if text.contains("[UIView ")
        || text.lines().any(|line| line.starts_with("#import") || line.starts_with("@implementation"))
    {
        return Syntax::ObjectiveC;
    }
    let tokens: Vec<_> = Lexer::new(text, 0, Syntax::Unknown, true).collect();
    let lexemes: Vec<_> = tokens.iter().map(|token| token.lexeme).collect();
    let is_java = !lexemes.iter().any(|it| matches!(it, Word("val" | "fun"))) && text.contains(';');
    let android = if is_java { Syntax::Java } else { Syntax::Kotlin };
    let mut by_habit = None;
    for (index, token) in tokens.iter().enumerate() {
        let is_free = index == 0 || lexemes[index - 1] != Punct(".");
        let habit = match lexemes[index..] {
            [Word("import"), Text(module), ..] if module.starts_with("package:") => return Syntax::Dart,
            [Word("import"), Word("SwiftUI" | "UIKit" | "AppKit"), ..] | [Word("usingSpringWithDamping"), ..] => {
                return Syntax::Swift;
            }
            [Word("import"), Word("android" | "androidx"), ..] => return android,
            [Word("from"), Text(_), ..] => return Syntax::Script,
            [Word("func"), Word(_), Punct("("), ..] => Syntax::Swift,
            [Word("val" | "fun"), Word(_), Punct("=" | ":" | "("), ..] if is_free => Syntax::Kotlin,
            // Named arguments, type arguments, or none: Motion's `spring` is never called so.
            [Word("spring"), Punct("<"), ..]
            | [Word("spring"), Punct("("), Punct(")") | Word("Spring"), ..]
            | [Word("spring"), Punct("("), _, Punct("="), ..]
                if is_free =>
            {
                Syntax::Kotlin
            }
            [Word("Spring"), Punct("."), Word(name), ..] if name.starts_with(char::is_uppercase) => Syntax::Kotlin,
            [Number(_), ..]
                if text[token.span.clone()].ends_with(['f', 'F']) && !text[..token.span.start].ends_with('#') =>
            {
                android
            }
            _ => continue,
        };
        by_habit.get_or_insert(habit);
    }
    by_habit.unwrap_or(Syntax::Unknown)
}
