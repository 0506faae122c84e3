//! The one scanner of CSS: rules, declarations, functions and lists.
//!
//! It is loose on purpose. CSS reaches us inside JavaScript's strings and templates, HTML's attributes and SCSS, where
//! a conforming tokenizer such as `cssparser` sees only opaque strings. So here quotes are ordinary characters, and
//! each caller picks out what it knows.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declaration<'a> {
    /// The last word before the colon. Empty for any other text between separators, such as a bare easing.
    pub property: &'a str,
    /// Without `!important`.
    pub value: &'a str,
    /// The byte at which its colon is, or else its text starts.
    pub at: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item<'a> {
    /// A `{`, with the selectors or the at-rule before it.
    Open(&'a str),
    Declaration(Declaration<'a>),
    Close,
}

/// `text` with its comments blanked, so that every byte and line stays where it was.
pub fn without_comments(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    let mut pieces = text.split("/*");
    kept.extend(pieces.next());
    for piece in pieces {
        // An unclosed comment ends at the next opening, since in code `/*` may only be part of a file pattern.
        let end = piece.find("*/").map_or(piece.len(), |at| at + "*/".len());
        kept.push_str("  ");
        kept.extend(piece[..end].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        kept.push_str(&piece[end..]);
    }
    kept
}

/// The blocks and declarations of `text`, which has no comments, in order. Blocks need not balance.
pub fn items(text: &str) -> impl Iterator<Item = Item<'_>> {
    let mut start = 0;
    text.split_inclusive([';', '{', '}']).flat_map(move |piece| {
        let content = piece.trim_end_matches([';', '{', '}']);
        let item = if piece.ends_with('{') {
            Item::Open(content.trim())
        } else {
            Item::Declaration(declaration(content, start))
        };
        start += piece.len();
        std::iter::once(item).chain(piece.ends_with('}').then_some(Item::Close))
    })
}

/// `start` is where `text` is in the whole.
fn declaration(text: &str, start: usize) -> Declaration<'_> {
    let (before, value) = text.split_once(':').unwrap_or(("", text));
    Declaration {
        property: before.split_whitespace().next_back().unwrap_or_default().trim_matches(['"', '\'']),
        value: value.trim().trim_end_matches("!important").trim_end(),
        at: start + before.len(),
    }
}

/// Those of a `style` attribute, or of every rule in a sheet.
pub fn declarations(text: &str) -> impl Iterator<Item = Declaration<'_>> {
    items(text).filter_map(|item| match item {
        Item::Declaration(found) if !found.property.is_empty() => Some(found),
        _ => None,
    })
}

/// The trimmed parts between the separators that are outside brackets. Empty ones are left out.
pub fn split(text: &str, is_separator: fn(char) -> bool) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_cut = move |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth <= 0 && is_separator(c)
    };
    text.split(is_cut).map(str::trim).filter(|part| !part.is_empty())
}

pub fn comma_list(text: &str) -> impl Iterator<Item = &str> {
    split(text, |c| c == ',')
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    split(text, char::is_whitespace)
}

/// The name that `text` ends with, which may be empty.
pub fn trailing_name(text: &str) -> &str {
    &text[text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '-' || c == '_').len()..]
}

/// A name and an opening bracket.
#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    pub name: &'a str,
    /// The byte at which its name starts.
    pub start: usize,
    /// All the text after the bracket.
    rest: &'a str,
}

impl<'a> Function<'a> {
    /// What is in its brackets, if they close within `max_bytes`. The limit keeps a text of unclosed ones linear.
    pub fn arguments(&self, max_bytes: usize) -> Option<&'a str> {
        let mut depth = 1;
        let close = self.rest[..self.rest.floor_char_boundary(max_bytes)].find(|c: char| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0
        })?;
        Some(&self.rest[..close])
    }

    /// The byte after its closing bracket.
    pub fn end(&self, arguments: &str) -> usize {
        self.start + self.name.len() + arguments.len() + "()".len()
    }
}

/// Every function in `text`, each before those inside it.
pub fn functions(text: &str) -> impl Iterator<Item = Function<'_>> {
    text.match_indices('(').map(|(open, _)| {
        let name = trailing_name(&text[..open]);
        Function { name, start: open - name.len(), rest: &text[open + 1..] }
    })
}

/// What is in the brackets, if `value` starts with a call of `name`.
pub fn arguments_of<'a>(value: &'a str, name: &str) -> Option<&'a str> {
    functions(value).next().filter(|first| first.start == 0 && first.name == name)?.arguments(usize::MAX)
}

/// The arguments of a `var()`: the variable's name, and its fallback.
pub fn variable(arguments: &str) -> (&str, Option<&str>) {
    match arguments.split_once(',') {
        Some((name, fallback)) => (name.trim(), Some(fallback.trim())),
        None => (arguments.trim(), None),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blanking_comments_moves_nothing() {
        for text in ["a /* é\n; } */ b", "a /* open", "/**//**/", "x/*/ y"] {
            let blanked = without_comments(text);
            assert_eq!((blanked.len(), blanked.find('\n')), (text.len(), text.find('\n')));
            assert!(!blanked.contains(['*', ';', '}']), "{blanked}");
        }
    }

    #[test]
    fn nested_rules_and_css_in_code_give_their_declarations() {
        let declaration = |property, value, at| Item::Declaration(Declaration { property, value, at });
        assert_eq!(
            items("@media (x) { .a, .b { gap: 1px !important; top:0 }}").collect::<Vec<_>>(),
            [
                Item::Open("@media (x)"),
                Item::Open(".a, .b"),
                declaration("gap", "1px", 25),
                declaration("top", "0", 46),
                Item::Close,
                declaration("", "", 50),
                Item::Close
            ]
        );
        let found: Vec<_> =
            declarations("styled.div` transition: all 1s; `").map(|it| (it.property, it.value)).collect();
        assert_eq!(found[0], ("transition", "all 1s"));
    }

    #[test]
    fn functions_and_lists_respect_brackets() {
        let text = "1px var(--a, rgb(0, 0, 0)), 2px";
        assert_eq!(comma_list(text).collect::<Vec<_>>(), ["1px var(--a, rgb(0, 0, 0))", "2px"]);
        let outer = functions(text).next().unwrap();
        let arguments = outer.arguments(usize::MAX).unwrap();
        assert_eq!(variable(arguments), ("--a", Some("rgb(0, 0, 0)")));
        assert_eq!(&text[outer.start..outer.end(arguments)], "var(--a, rgb(0, 0, 0))");
        assert_eq!((outer.arguments(8), arguments_of("f(1", "f"), arguments_of("gf(1)", "f")), (None, None, None));
    }
}
