//! The loose grammar of expressions.

use super::language::Syntax;
use super::lexer::Lexeme;
use super::parser::{Context, Parser, Start};
use super::tree::{Kind, Node};

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 7] = [
    &["??", "||"],
    &["&&"],
    &["==", "!=", "===", "!=="],
    &["<", ">", "<=", ">="],
    &["+", "-"],
    &["*", "/", "%", "~/"],
    &["**"],
];
const MAX_CLOSURE_HEADER: usize = 32;

impl Parser<'_> {
    /// False if none is next.
    pub fn expression(&mut self) -> bool {
        self.nested(self.is_in_header, |parser| {
            let start = parser.start();
            if !parser.operation(0) {
                return false;
            }
            if parser.punct(0) == "?" && !matches!(parser.punct(1), "=" | "," | ")") {
                parser.take(1);
                if parser.expression() && parser.eat(":") {
                    parser.expression();
                }
                let is_whole = parser.builder.mark() == start.mark + 3;
                parser.wrap(start, if is_whole { Kind::Conditional } else { Kind::Other }, "");
            }
            true
        })
    }

    /// Operands, with operators of this level or tighter between them.
    fn operation(&mut self, level: usize) -> bool {
        let start = self.start();
        if !self.operand() {
            return false;
        }
        loop {
            let operator = self.punct(0);
            let Some(own) = OPERATORS.iter().position(|it| it.contains(&operator)).filter(|own| *own >= level) else {
                return true;
            };
            // At the start of a line, these are more likely a tag, a bullet or a method of Objective-C.
            let begins_anew = !self.is_on_same_line(0)
                && (operator == "<" || matches!(self.punct(2), ":" | "=") || self.syntax == Syntax::ObjectiveC);
            let ends_tag = matches!(operator, "<" | ">" | "/")
                && (matches!(self.punct(1), ">" | "/" | "<") || self.peek(1).is_none());
            if begins_anew || ends_tag || self.builder.at(start.mark).is_some_and(|it| it.kind() == Kind::Element) {
                return true;
            }
            self.take(1);
            // Powers bind from the right.
            let has_right = self.nested(self.is_in_header, |it| it.operation(own + usize::from(operator != "**")));
            self.wrap(start, if has_right { Kind::Binary } else { Kind::Other }, operator);
        }
    }

    pub fn operand(&mut self) -> bool {
        let start = self.start();
        if let operator @ ("-" | "+" | "!") = self.punct(0) {
            self.take(1);
            let has_operand = self.label().is_none() && self.nested(self.is_in_header, Self::operand);
            if has_operand {
                self.wrap(start, Kind::Unary, operator);
            }
            return has_operand;
        }
        while ["new", "const", "await", "async", "try"].contains(&self.word(0))
            && (!self.word(1).is_empty() || (self.punct(1) == "(" && !self.is_tight(1)))
        {
            self.take(1);
        }
        if !self.primary() {
            return false;
        }
        loop {
            let kind = self.builder.at(start.mark).map_or(Kind::Other, Node::kind);
            let is_named = matches!(kind, Kind::Name | Kind::Member);
            match self.punct(0) {
                _ if kind == Kind::Element || (kind == Kind::Conditional && !self.is_tight(0)) => return true,
                "." | "?." if !self.word(1).is_empty() => {
                    let name = self.word(1);
                    self.take(2);
                    self.wrap(start, Kind::Member, name);
                }
                "!" if self.is_tight(0) => self.take(1),
                "<" if is_named
                    && self.is_tight(0)
                    && let Some(length) = self.type_arguments() =>
                {
                    self.take(length);
                }
                "[" if self.is_tight(0) => {
                    let index = self.start();
                    self.take(1);
                    self.nested(false, |parser| parser.items(Context::Arguments));
                    self.join(index);
                    self.wrap(start, Kind::Index, "");
                }
                "(" if self.is_on_same_line(0) && (is_named || self.is_tight(0)) => {
                    self.group(Kind::Arguments, Context::Arguments);
                    self.trailing_closure();
                    self.builder.call(start.mark, start.at..self.end);
                }
                "{" if is_named && self.is_at_trailing_closure() => {
                    self.builder.leaf(Kind::Arguments, "", self.end..self.end);
                    self.trailing_closure();
                    self.wrap(start, Kind::Call, "");
                }
                "`" if self.is_tight(0) => {
                    let arguments = self.start();
                    self.template();
                    self.wrap(arguments, Kind::Arguments, "");
                    self.wrap(start, Kind::Call, "");
                }
                _ if matches!(self.word(0), "as" | "satisfies") && self.is_on_same_line(0) => {
                    let marks = usize::from(matches!(self.punct(1), "?" | "!"));
                    self.take(2 + marks);
                    while self.punct(0) == "." && self.is_tight(0) {
                        self.take(2);
                    }
                }
                _ => return true,
            }
        }
    }

    /// How many tokens the `<…>` has that is next, if it holds types.
    pub fn type_arguments(&mut self) -> Option<usize> {
        let mut depth = 0;
        for ahead in 0..MAX_CLOSURE_HEADER {
            match self.peek(ahead)? {
                Lexeme::Punct("<") => depth += 1,
                Lexeme::Punct(">") if depth == 1 => return Some(ahead + 1),
                Lexeme::Punct(">") => depth -= 1,
                Lexeme::Word(_) | Lexeme::Text(_) | Lexeme::Punct("," | "." | "?" | "*" | "[" | "]" | "|") => {}
                _ => break,
            }
        }
        None
    }

    fn is_at_trailing_closure(&mut self) -> bool {
        // In a fragment of no known language, braces with a key in them are an object.
        let is_object = self.syntax == Syntax::Unknown && self.punct(2) == ":";
        self.has_trailing_closures
            && !self.is_in_header
            && self.punct(0) == "{"
            && self.is_on_same_line(0)
            && !is_object
    }

    fn trailing_closure(&mut self) {
        if self.is_at_trailing_closure() {
            self.closure();
        }
    }

    /// `{ a, b in … }` or `{ a, b -> … }`, with or without those parameters.
    fn closure(&mut self) {
        let start = self.start();
        let is_in_header = |parser: &mut Self, ahead: usize| {
            !["", "in", "for", "if", "let", "var", "val"].contains(&parser.word(ahead))
                || ["(", ")", "[", "]", ",", ":", ".", "<", ">", "?"].contains(&parser.punct(ahead))
                || (parser.punct(ahead) == "->" && parser.syntax == Syntax::Swift)
        };
        let end = (1..MAX_CLOSURE_HEADER).find(|ahead| !is_in_header(self, *ahead));
        let length = end.filter(|end| self.word(*end) == "in" || self.punct(*end) == "->").unwrap_or(0);
        for _ in 0..length {
            let is_before_name = matches!(self.punct(0), "{" | "(" | "," | "]");
            self.take(1);
            if let Some(Lexeme::Word(name)) = self.peek(0).filter(|it| is_before_name && *it != Lexeme::Word("in")) {
                let span = self.token(0).map_or(0..0, |token| token.span);
                self.builder.leaf(Kind::Binding, name, span);
            }
        }
        self.take(1);
        self.wrap(start, Kind::Parameters, "");
        self.rest_of_group(Start { mark: start.mark + 1, ..start }, Kind::Block, Context::Block);
        self.wrap(start, Kind::Function, "");
    }

    fn primary(&mut self) -> bool {
        let start = self.start();
        let Some(next) = self.peek(0) else { return false };
        let is_script = !self.syntax.is_native();
        match next {
            Lexeme::Number(value) => self.leaf(Kind::Number, &value.to_string()),
            Lexeme::Text(text) => self.leaf(Kind::Text, text),
            Lexeme::Word("if") if self.punct(1) == "(" || self.syntax == Syntax::Swift => self.conditional(),
            Lexeme::Word("function") if is_script && self.punct(1) != ":" => {
                let has_name = !self.word(1).is_empty();
                self.take(1 + usize::from(has_name));
                self.function();
            }
            Lexeme::Word(_) | Lexeme::Punct("(") if self.is_at_lambda() => self.function(),
            Lexeme::Word(name) => self.leaf(Kind::Name, name),
            Lexeme::Punct(".") if !self.word(1).is_empty() => {
                let name = self.word(1);
                self.take(2);
                self.wrap(start, Kind::Member, name);
            }
            Lexeme::Punct("{") if self.is_in_header => return false,
            Lexeme::Punct("{") if matches!(self.syntax, Syntax::Swift | Syntax::Kotlin) => self.closure(),
            Lexeme::Punct("{") if !is_script => self.group(Kind::Block, Context::Block),
            Lexeme::Punct("{") => self.group(Kind::Object, Context::Object),
            Lexeme::Punct("[") => self.group(Kind::List, Context::Arguments),
            // A cast in Java or C.
            Lexeme::Punct("(")
                if !is_script && ["float", "double", "CGFloat"].contains(&self.word(1)) && self.punct(2) == ")" =>
            {
                self.take(3);
                self.wrap(start, Kind::Name, "Double");
                let number = self.start();
                self.nested(false, Self::operand);
                self.wrap(number, Kind::Arguments, "");
                self.wrap(start, Kind::Call, "");
            }
            Lexeme::Punct("(") => {
                self.take(1);
                let is_closed = self.nested(false, |parser| parser.items(Context::Arguments));
                let is_single = self.builder.mark() == start.mark + 1;
                if !is_single || self.builder.at(start.mark).is_some_and(|it| it.kind() == Kind::Field) {
                    self.builder.wrap_group(start.mark, Kind::Arguments, "", start.at..self.end, is_closed);
                }
            }
            Lexeme::Punct("`") => self.template(),
            Lexeme::Punct("<") if is_script && self.is_at_generic_lambda() => self.function(),
            Lexeme::Punct("<") if is_script && self.opens_element(start.at) => {
                let end = self.element(start.at);
                self.seek(end, false);
            }
            Lexeme::Punct(_) => return false,
        }
        true
    }

    /// `<T,>(…) => …`, which is no element.
    fn is_at_generic_lambda(&mut self) -> bool {
        self.punct(2) == "," || self.word(2) == "extends"
    }

    fn is_at_lambda(&mut self) -> bool {
        let arrow = if self.syntax == Syntax::Java { "->" } else { "=>" };
        if self.punct(0) != "(" {
            return self.punct(1) == arrow;
        }
        let may_be_parameters = !self.word(1).is_empty() || matches!(self.punct(1), ")" | "{" | "[" | "...");
        if !may_be_parameters || matches!(self.syntax, Syntax::Swift | Syntax::Kotlin) {
            return false;
        }
        let Some(close) = self.closer_of(0) else { return false };
        // A result's type may stand before the arrow.
        let is_type = |parser: &mut Self, ahead: usize| {
            !parser.word(ahead).is_empty() || ["<", ">", "|", ".", "[", "]"].contains(&parser.punct(ahead))
        };
        let has_type = self.punct(close + 1) == ":";
        let after =
            if has_type { (close + 2..close + 24).find(|ahead| !is_type(self, *ahead)) } else { Some(close + 1) };
        after.is_some_and(|after| {
            self.punct(after) == arrow || (self.syntax == Syntax::Dart && self.punct(after) == "{")
        })
    }

    fn template(&mut self) {
        let start = self.start();
        let (mut text_start, mut at) = (start.at + 1, start.at + 1);
        loop {
            match self.text.as_bytes().get(at..).unwrap_or_default() {
                [b'\\', _, ..] => at += 2,
                [b'$', b'{', ..] if !self.has_given_up => {
                    self.builder.leaf(Kind::Text, &self.text[text_start..at], text_start..at);
                    let mark = self.builder.mark();
                    let end = self.embedded(at + 1);
                    self.builder.join(mark, at..end);
                    (text_start, at) = (end, end);
                }
                [] | [b'`', ..] => break,
                _ => at += 1,
            }
        }
        self.builder.leaf(Kind::Text, &self.text[text_start..at], text_start..at);
        self.spend(at - text_start);
        self.seek(self.text.len().min(at + 1), false);
        self.wrap(start, Kind::Template, "");
    }
}
