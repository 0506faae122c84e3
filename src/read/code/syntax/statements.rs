//! The loose grammar of what stands between brackets: statements, fields and arguments.

use super::language::Syntax;
use super::lexer::Lexeme;
use super::parser::{Context, Parser, Start};
use super::tree::Kind;

/// In prose and in a design tool's panel, these stand before their number with nothing between.
const PROSE_KEYS: [&str; 5] = ["mass", "tension", "friction", "stiffness", "damping"];
/// What follows one of these begins anew, even with a dot.
const SKIPPED_WORDS: [&str; 6] = ["case", "in", "is", "else", "throw", "where"];
const CONTROL_WORDS: [&str; 12] =
    ["for", "while", "switch", "when", "catch", "guard", "do", "try", "finally", "else", "repeat", "defer"];

impl<'a> Parser<'a> {
    /// Items up to the end of the text. Stray closers are passed over.
    pub fn all_items(&mut self) {
        while self.items(Context::Block) {
            self.builder.tree.fault_count += 1;
        }
    }

    /// Items up to any closing bracket, which is taken. False if the text ends first.
    pub fn items(&mut self, context: Context) -> bool {
        while !self.is_at_closer() {
            self.item_or_token(context);
        }
        let is_closed = self.peek(0).is_some();
        self.take(1);
        is_closed
    }

    pub fn item_or_token(&mut self, context: Context) {
        let before = self.end;
        self.item(context);
        if self.end == before {
            self.take(1);
        }
    }

    /// A pair of brackets and the items between them.
    pub fn group(&mut self, kind: Kind, context: Context) {
        let start = self.start();
        self.take(1);
        self.rest_of_group(start, kind, context);
    }

    pub fn rest_of_group(&mut self, start: Start, kind: Kind, context: Context) {
        let is_closed = self.nested(false, |parser| parser.items(context));
        self.builder.tree.fault_count += usize::from(!is_closed);
        self.builder.wrap_group(start.mark, kind, "", start.at..self.end, is_closed);
    }

    /// The name that labels the next item, and how many tokens the label has.
    pub fn label(&mut self) -> Option<(&'a str, usize)> {
        let (Lexeme::Word(name) | Lexeme::Text(name)) = self.peek(0)? else { return None };
        if PROSE_KEYS.iter().any(|key| key.eq_ignore_ascii_case(name))
            && matches!(self.peek(1), Some(Lexeme::Number(_)))
        {
            return Some((name, 1));
        }
        let length = 1 + usize::from(self.punct(1) == "?");
        matches!(self.punct(length), ":" | "=").then_some((name.trim(), length + 1))
    }

    /// Whether the next tokens are a prop without its element: `name={…}` or `name="…"`.
    fn is_at_prop(&mut self) -> bool {
        let opens_value = matches!(self.peek(2), Some(Lexeme::Punct("{") | Lexeme::Text(_)));
        !self.syntax.is_native() && self.punct(1) == "=" && opens_value && self.is_tight(1) && self.is_tight(2)
    }

    fn item(&mut self, context: Context) {
        let start = self.start();
        if let Some((name, length)) = self.label() {
            return self.labelled(name, length, context);
        }
        if self.declaration(context) || self.control() {
            return;
        }
        let word = self.word(0);
        if SKIPPED_WORDS.contains(&word) {
            self.take(1);
        } else if word == "return" {
            self.take(1);
            // Kotlin names the function that it leaves.
            let label_length = if self.punct(0) == "@" && self.is_tight(0) { 2 } else { 0 };
            self.take(label_length);
            if self.is_on_same_line(0) || (self.syntax == Syntax::Swift && self.punct(0) == ".") {
                self.expression();
            }
            self.wrap(start, Kind::Return, "");
        } else if self.eat("...") {
            if self.expression() {
                self.wrap(start, Kind::Spread, "");
            }
        } else if context == Context::Object && self.is_at_shorthand() {
            self.leaf(Kind::Name, word);
            self.wrap(start, Kind::Field, word);
        } else if self.expression() {
            if let operator @ ("=" | "+=" | "-=" | "*=" | "/=" | "++") = self.punct(0) {
                self.take(1);
                self.value();
                self.wrap(start, Kind::Assign, operator);
            } else if self.builder.at(start.mark).is_some_and(|it| it.kind() == Kind::List) && self.eat(":") {
                self.value();
                self.wrap(start, Kind::Field, "");
            } else if context == Context::Arguments {
                self.rest_of_argument(start);
            }
        }
    }

    /// `{ mass }`. Any other lone word is prose or a tag.
    fn is_at_shorthand(&mut self) -> bool {
        let follows_comma = self.previous.as_ref().is_some_and(|it| matches!(it.lexeme, Lexeme::Punct("{" | ",")));
        follows_comma && !self.word(0).is_empty() && matches!(self.punct(1), "," | "}")
    }

    fn labelled(&mut self, name: &'a str, length: usize, context: Context) {
        let start = self.start();
        let is_assigned = self.punct(length - 1) == "=";
        let is_in_body = matches!(context, Context::Block | Context::Class);
        if self.is_at_prop() {
            self.take(2);
            if self.punct(0) == "{" {
                let (value, open) = (self.start(), self.end);
                self.embedded(open);
                self.join(value);
            } else if let Some(quoted) = self.token(0).filter(|it| {
                self.text[it.span.clone()].starts_with("\"{") && self.text[it.span.clone()].ends_with("}\"")
            }) {
                // Vue's `:transition="{ … }"`.
                let value = self.start();
                self.nested(false, |parser| parser.within(quoted.span.start + 1..quoted.span.end - 1, Self::all_items));
                self.join(value);
                self.seek(quoted.span.end, false);
            } else {
                self.operand();
            }
        } else if context == Context::Class || (is_in_body && is_assigned && self.follows_type()) {
            return self.variable(start);
        } else if is_in_body && is_assigned {
            self.leaf(Kind::Name, name);
            self.take(length - 1);
            self.value();
            return self.wrap(start, Kind::Assign, "=");
        } else {
            self.take(length);
            let value = self.start();
            self.value();
            if context == Context::Arguments {
                self.rest_of_argument(value);
            }
        }
        self.wrap(start, Kind::Field, name);
    }

    /// The value after a label. `170 px` and `0,8` must not be taken for the number they start with.
    pub fn value(&mut self) {
        let start = self.start();
        let is_next_key = !self.is_on_same_line(0) && self.label().is_some();
        if is_next_key || !self.expression() {
            self.builder.leaf(Kind::Other, "", self.end..self.end);
            return;
        }
        let is_decimal_comma = self.punct(0) == ","
            && matches!(self.peek(1), Some(Lexeme::Number(_)))
            && self.is_tight(0)
            && self.is_tight(1);
        let has_tail = self.is_on_same_line(0)
            && self.label().is_none()
            && !["const", "let", "var", "val", "else"].contains(&self.word(0))
            && !matches!(self.punct(0), "," | ";" | ")" | "]" | "}" | "/" | ">" | "=" | "{" | "(" | "." | "|");
        let is_numeric = self
            .builder
            .at(start.mark)
            .is_some_and(|it| matches!(it.kind(), Kind::Number | Kind::Unary | Kind::Binary));
        if is_numeric && (is_decimal_comma || has_tail) {
            self.take(1 + usize::from(is_decimal_comma));
            self.wrap(start, Kind::Other, "");
        }
    }

    /// An argument may go on with an operator that is not known here, and is then unknown as a whole.
    fn rest_of_argument(&mut self, start: Start) {
        let end = self.end;
        let has_commas = self.syntax.is_native() && self.syntax != Syntax::ObjectiveC;
        while has_commas && !self.is_at_closer() && !matches!(self.punct(0), "," | ";") && self.label().is_none() {
            self.nested(false, |parser| parser.item_or_token(Context::Block));
        }
        if self.end > end {
            self.wrap(start, Kind::Other, "");
        }
    }

    /// A loop or a like statement, whose body may not run. False if none is next.
    fn control(&mut self) -> bool {
        let word = self.word(0);
        let has_header = matches!(self.punct(1), "(" | "{") || (self.syntax == Syntax::Swift && word != "try");
        if !CONTROL_WORDS.contains(&word) || !has_header || (word == "else" && self.punct(1) != "{") {
            return false;
        }
        let start = self.start();
        self.take(1);
        let variable = usize::from(self.punct(0) == "(");
        if word == "for" && self.word(variable + 1) == "in" {
            let (name, declared) = (self.word(variable), self.start());
            let span = self.token(variable).map_or(0..0, |token| token.span);
            self.builder.leaf(Kind::Binding, name, span.clone());
            self.builder.wrap(declared.mark, Kind::Variable, "", span);
        }
        self.header();
        // What `guard` declares is for the code after it.
        let start = if word == "guard" { self.start() } else { start };
        self.body();
        self.wrap(start, Kind::Block, "");
        self.wrap(start, Kind::Other, "");
        true
    }

    /// A statement's condition: in brackets or, in Swift, all that comes before its body.
    fn header(&mut self) {
        if self.syntax == Syntax::Swift {
            while !self.is_at_closer() && self.punct(0) != "{" {
                if !self.eat(",") && self.word(0) != "else" {
                    self.nested(true, |parser| parser.item_or_token(Context::Block));
                } else if self.word(0) == "else" {
                    self.take(1);
                }
            }
        } else if self.eat("(") {
            self.nested(false, |parser| parser.items(Context::Block));
        }
    }

    fn body(&mut self) {
        let start = self.start();
        if self.punct(0) == "{" {
            self.group(Kind::Block, Context::Block);
        } else {
            self.nested(false, |parser| parser.item(Context::Block));
            self.join(start);
        }
    }

    /// `if`, as a statement or an expression.
    pub fn conditional(&mut self) {
        let mut starts = Vec::new();
        // A chain of `else if` may be far longer than brackets may nest.
        loop {
            starts.push(self.start());
            self.take(1);
            let condition = self.start();
            self.header();
            self.join(condition);
            self.body();
            let semicolon = usize::from(self.punct(0) == ";");
            if self.word(semicolon) != "else" || self.punct(semicolon + 1) == "->" {
                break;
            }
            self.take(semicolon + 1);
            if self.word(0) != "if" {
                self.body();
                break;
            }
        }
        for start in starts.into_iter().rev() {
            self.wrap(start, Kind::Conditional, "");
        }
    }
}
