//! Finding the ends of tags and of the code inside them.

#[derive(Clone, Copy)]
pub enum Attribute<'a> {
    Text(&'a str),
    Code(&'a str),
}

pub struct Tag<'a> {
    pub name: &'a str,
    /// A spread has no name.
    pub attributes: Vec<(&'a str, Attribute<'a>)>,
    pub is_empty: bool,
    /// In bytes.
    pub length: usize,
}

pub fn name_at(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(|c: char| c.is_alphanumeric() || "_-.:@$".contains(c)).len()]
}

/// Each character of code that is outside strings and comments, with its place and how many brackets are open after it.
pub fn structure(code: &str) -> impl Iterator<Item = (usize, char, i32)> {
    let (mut at, mut depth) = (0, 0);
    std::iter::from_fn(move || {
        loop {
            let (start, rest) = (at, &code[at..]);
            let first = rest.chars().next()?;
            let until = |skip: usize, end: &str| rest[skip..].find(end).map(|found| skip + found + end.len());
            // An apostrophe in a tag's text opens no string.
            let skipped = match first {
                '"' | '\'' | '`' => {
                    until(1, &rest[..1]).filter(|length| first != '\'' || !rest[..*length].contains('\n'))
                }
                '/' if rest.starts_with("/*") => until(2, "*/"),
                '/' if rest.starts_with("//") => until(2, "\n").map(|length| length - 1),
                _ => None,
            };
            at += skipped.unwrap_or(first.len_utf8());
            if skipped.is_none() {
                depth += i32::from("([{".contains(first)) - i32::from(")]}".contains(first));
                return Some((start, first, depth));
            }
        }
    })
}

/// The length of the brackets that `code` starts with.
pub fn closing(code: &str) -> Option<usize> {
    structure(code).find(|(.., depth)| *depth <= 0).map(|(at, c, _)| at + c.len_utf8()).filter(|length| *length > 1)
}

impl<'a> Tag<'a> {
    /// `text` starts with `<`.
    pub fn at(text: &'a str) -> Option<Self> {
        let name = name_at(text.get(1..)?);
        let (mut rest, mut attributes) = (&text[1 + name.len()..], Vec::new());
        loop {
            rest = rest.trim_start();
            if let Some(end) = ["/>", ">"].into_iter().find(|end| rest.starts_with(end)) {
                return Some(Self {
                    name,
                    attributes,
                    is_empty: end == "/>",
                    length: text.len() - rest.len() + end.len(),
                });
            } else if let Some((_, end)) =
                [("//", "\n"), ("/*", "*/")].into_iter().find(|(open, _)| rest.starts_with(open))
            {
                rest = rest.split_once(end)?.1;
                continue;
            }
            let key = name_at(rest);
            let after = rest[key.len()..].trim_start();
            let Some(value) = after.strip_prefix('=').map(str::trim_start).or(key.is_empty().then_some(after)) else {
                rest = after;
                continue;
            };
            let length = match value.chars().next()? {
                '{' => closing(value)?,
                quote @ ('"' | '\'') => 2 + value[1..].find(quote)?,
                _ => return None,
            };
            let inside = value.get(1..length - 1)?;
            attributes.push(match key.strip_prefix("v-bind:").or(key.strip_prefix(':')) {
                Some(bound) => (bound, Attribute::Code(inside)),
                // Svelte's `{fill}` is short for `fill={fill}`.
                None if key.is_empty() && name_at(inside) == inside && !inside.starts_with('.') => {
                    (inside, Attribute::Code(inside))
                }
                None if value.starts_with('{') => (key, Attribute::Code(inside)),
                None => (key, Attribute::Text(inside)),
            });
            rest = &value[length..];
        }
    }
}
