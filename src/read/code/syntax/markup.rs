//! Tags: the templates of Vue, Svelte and Astro, and JSX or HTML in a fragment. They are read by bytes, since their
//! text is not code.

use std::ops::Range;

use heck::{ToLowerCamelCase, ToUpperCamelCase};

use super::language::Syntax;
use super::lexer::prefix_length;
use super::parser::{Context, Parser};
use super::script;
use super::tree::{Kind, Node};

/// HTML never closes these.
const VOID_TAGS: [&str; 7] = ["img", "br", "hr", "input", "source", "link", "meta"];
/// In a fragment, a line that starts with one of these is code, and so ends an element that was left open.
const CODE_STARTS: [&str; 7] = ["const ", "function ", "export ", "import ", "class ", ");", "```"];

fn name_at(text: &str) -> &str {
    &text[..prefix_length(text, |c| c.is_alphanumeric() || "_-.:@$#|[]*".contains(c))]
}

impl Parser<'_> {
    /// A whole Vue, Svelte or Astro file.
    pub fn component(&mut self) {
        let mut at = 0;
        if self.syntax == Syntax::Astro && self.text.trim_start().starts_with("---") {
            let start = self.after(0, "---");
            at = self.after(start, "\n---");
            self.script(start..self.text[..at].trim_end_matches('-').len().max(start));
        }
        while at < self.text.len() && !self.has_given_up {
            at = self.text.ceil_char_boundary(self.children(at).0.max(at + 1));
        }
    }

    /// Just after the next `mark`, or the end of the text.
    fn after(&mut self, at: usize, mark: &str) -> usize {
        let end = self.text[at..].find(mark).map_or(self.text.len(), |found| at + found + mark.len());
        self.spend(end - at);
        end
    }

    fn after_space(&self, at: usize) -> usize {
        at + prefix_length(&self.text[at..], char::is_whitespace)
    }

    pub fn opens_element(&self, at: usize) -> bool {
        self.text[at..].strip_prefix('<').is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '>'))
    }

    /// Adds the element at an offset, and gives where it ends.
    pub fn element(&mut self, start: usize) -> usize {
        let (mark, tag) = (self.builder.mark(), name_at(&self.text[start + 1..]));
        let name_end = start + 1 + tag.len();
        self.callee(tag, start + 1..name_end);
        let has_types = self.text[name_end..].starts_with('<');
        let first = if has_types { self.after(name_end, ">") } else { name_end };
        let (mut end, is_whole) = self.attributes(first);
        self.builder.wrap_group(mark + 1, Kind::Object, "", name_end..end, is_whole);
        let mut is_closed = is_whole;
        let is_raw = tag == "script" || (tag == "style" && !self.text[self.after_space(end)..].starts_with('{'));
        if !is_whole || self.text[..end].ends_with("/>") || VOID_TAGS.contains(&tag) {
            // It has no children.
        } else if is_raw {
            let contents = end..self.text[end..].find(&format!("</{tag}")).map_or(self.text.len(), |at| end + at);
            end = self.after(contents.end, ">");
            if tag == "style" {
                self.builder.leaf(Kind::Text, &self.text[contents.clone()], contents);
            } else {
                // What a script declares is for all the markup.
                let is_data = self
                    .builder
                    .at(mark + 1)
                    .and_then(|it| it.field("type"))
                    .is_some_and(|it| it.word().contains("json"));
                self.builder.discard(mark);
                self.script(if is_data { 0..0 } else { contents });
                if self.syntax == Syntax::Astro {
                    // There it runs in the browser, apart from the rest.
                    self.builder.wrap(mark, Kind::Block, "", start..end);
                }
                return end;
            }
        } else {
            self.open_tags.push(tag);
            (end, is_closed) = self.nested(false, |parser| parser.children(end));
            self.open_tags.pop();
        }
        self.builder.wrap_group(mark, Kind::Element, tag, start..end, is_closed);
        end
    }

    fn callee(&mut self, tag: &str, span: Range<usize>) {
        let mark = self.builder.mark();
        if self.syntax == Syntax::Vue && tag.contains('-') {
            self.builder.leaf(Kind::Name, &tag.to_upper_camel_case(), span);
        } else if tag.contains('.') || tag.starts_with(char::is_uppercase) {
            for (index, name) in tag.split('.').enumerate() {
                self.builder.wrap(mark, if index == 0 { Kind::Name } else { Kind::Member }, name, span.clone());
            }
        } else {
            self.builder.leaf(Kind::Other, "", span);
        }
    }

    fn script(&mut self, range: Range<usize>) {
        if self.is_exact {
            let Err(error) = script::statements(&mut self.builder, self.text, range.clone()) else { return };
            self.builder.tree.error.get_or_insert(error);
        }
        let has_trailing_closures = std::mem::replace(&mut self.has_trailing_closures, false);
        self.nested(false, |parser| parser.within(range, Self::all_items));
        self.has_trailing_closures = has_trailing_closures;
    }

    /// Gives where the opening tag ends, and whether it does before the text.
    fn attributes(&mut self, mut at: usize) -> (usize, bool) {
        loop {
            at = self.after_space(at);
            let (mark, rest) = (self.builder.mark(), &self.text[at..]);
            at = match rest.as_bytes() {
                _ if self.has_given_up => return (self.text.len(), false),
                [] | [b'<', ..] => return (at, false),
                [b'>', ..] => return (at + 1, true),
                [b'/', b'>', ..] => return (at + 2, true),
                [b'/', b'/', ..] => self.after(at, "\n"),
                [b'/', b'*', ..] => self.after(at, "*/"),
                [b'{', ..] => {
                    let end = self.embedded(at);
                    // Svelte's `{fill}` is short for `fill={fill}`.
                    if let Some(name) = self.builder.at(mark).filter(|it| it.kind() == Kind::Name).map(Node::span) {
                        self.builder.wrap(mark, Kind::Field, &self.text[name], at..end);
                    }
                    end
                }
                _ if name_at(rest).is_empty() => self.text.ceil_char_boundary(at + 1),
                _ => self.attribute(at),
            };
        }
    }

    fn attribute(&mut self, start: usize) -> usize {
        let (mark, written) = (self.builder.mark(), name_at(&self.text[start..]));
        let is_code = written.starts_with([':', '[', '@']) || written.starts_with("v-");
        let equals = self.after_space(start + written.len());
        let value = self.after_space(self.text.ceil_char_boundary(self.text.len().min(equals + 1)));
        let mut end = start + written.len();
        match self.text[value..].chars().next().filter(|_| self.text[equals..].starts_with('=')) {
            None => _ = self.builder.leaf(Kind::Name, "true", end..end),
            Some('{') => end = self.embedded(value),
            Some(quote @ ('"' | '\'')) => {
                end = self.after(value + 1, &quote.to_string());
                let inside = self.text[value + 1..end].strip_suffix(quote).unwrap_or_default();
                if is_code {
                    self.code(value + 1..value + 1 + inside.len());
                } else if inside.starts_with('{')
                    && inside.ends_with('}')
                    && inside.matches('{').count() == inside.matches('}').count()
                {
                    // Svelte's `"{value}"`.
                    self.code(value + 2..value + inside.len());
                } else {
                    self.builder.leaf(Kind::Text, inside, value..end);
                }
            }
            Some(_) => {
                end = value + prefix_length(&self.text[value..], |c| !c.is_whitespace() && !matches!(c, '>' | '/'));
                self.builder.leaf(Kind::Text, &self.text[value..end], value..end);
            }
        }
        self.builder.join(mark, value.min(end)..end);
        let name = written.trim_start_matches("v-bind").trim_matches([':', '[', ']']);
        // Vue's props are `spring-config` in a template and `springConfig` in a script.
        let is_camel = self.syntax == Syntax::Vue && !name.starts_with("v-") && name.contains('-');
        let name = if is_camel { name.to_lower_camel_case() } else { name.to_owned() };
        self.builder.wrap(mark, if name.is_empty() { Kind::Spread } else { Kind::Field }, &name, start..end);
        end
    }

    /// Adds the expression in a range of the text.
    fn code(&mut self, range: Range<usize>) {
        // Not all is JavaScript: Vue's `v-for` and Svelte's blocks are left to the loose parser.
        if !self.is_exact || script::expression(&mut self.builder, self.text, range.clone()).is_err() {
            let is_exact = std::mem::replace(&mut self.is_exact, false);
            self.nested(false, |parser| parser.within(range, Self::all_items));
            self.is_exact = is_exact;
        }
    }

    /// Adds what is in the braces that open at an offset, and gives where they end.
    pub fn embedded(&mut self, open: usize) -> usize {
        let mark = self.builder.mark();
        let is_exact = std::mem::replace(&mut self.is_exact, false);
        self.seek(open + 1, true);
        let is_closed = self.nested(false, |parser| parser.items(Context::Block));
        self.is_exact = is_exact;
        let end = if is_closed { self.end } else { self.text.len() };
        match self.builder.at(mark).map(Node::kind) {
            None | Some(Kind::Spread) => {}
            Some(Kind::Field) => self.builder.wrap_group(mark, Kind::Object, "", open..end, is_closed),
            // The loose parser has found where it ends, and oxc reads it.
            Some(_) if is_exact && is_closed => {
                self.builder.discard(mark);
                self.code(open + 1..end - 1);
                self.builder.join(mark, open..end);
            }
            Some(_) => self.builder.join(mark, open..end),
        }
        self.seek(end, false);
        end
    }

    /// Adds the children of the innermost open element. Gives where it ends, and whether that is by its closing tag.
    fn children(&mut self, mut at: usize) -> (usize, bool) {
        let is_fragment = self.builder.tree.is_fragment && !self.syntax.is_component();
        let mut text_start = at;
        while at < self.text.len() && !self.has_given_up {
            let rest = &self.text[at..];
            let is_code = rest.starts_with('{') && (self.syntax != Syntax::Vue || rest.starts_with("{{"));
            let is_line_of_code = rest.strip_prefix('\n').is_some_and(|line| {
                CODE_STARTS.iter().any(|start| line.trim_start_matches([' ', '\t']).starts_with(start))
            });
            if is_fragment && (is_line_of_code || rest.starts_with('}')) {
                return (at, false);
            } else if !(is_code || self.opens_element(at) || rest.starts_with("</") || rest.starts_with("<!")) {
                at = self.text.ceil_char_boundary(at + 1);
                continue;
            }
            if !self.text[text_start..at].trim().is_empty() {
                self.builder.leaf(Kind::Text, &self.text[text_start..at], text_start..at);
            }
            at = match rest.as_bytes() {
                [b'<', b'/', ..] if self.open_tags.last() == Some(&name_at(&rest[2..])) => {
                    return (self.after(at, ">"), true);
                }
                [b'<', b'/', ..] if self.open_tags.contains(&name_at(&rest[2..])) => return (at, false),
                [b'<', b'!', b'-', b'-', ..] => self.after(at, "-->"),
                [b'<', b'/' | b'!', ..] => self.after(at, ">"),
                [b'<', ..] => self.element(at),
                [b'{', b'/', b'a'..=b'z', ..] => self.after(at, "}"),
                _ if self.syntax == Syntax::Vue => {
                    let end = self.after(at + 2, "}}");
                    self.code(at + 2..self.text[..end].strip_suffix("}}").map_or(end, str::len).max(at + 2));
                    end
                }
                _ => self.embedded(at),
            };
            text_start = at;
        }
        (self.text.len(), false)
    }
}
