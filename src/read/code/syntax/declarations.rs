//! The loose grammar of what declares a name: variables, functions, classes and imports.

use super::language::Syntax;
use super::lexer::Lexeme;
use super::parser::{Context, MAX_LOOKAHEAD, Parser, Start};
use super::tree::Kind;

const VARIABLE_WORDS: [&str; 5] = ["const", "let", "var", "val", "final"];
const FUNCTION_WORDS: [&str; 3] = ["function", "fun", "func"];
const CLASS_WORDS: [&str; 9] =
    ["class", "struct", "enum", "object", "extension", "interface", "protocol", "actor", "namespace"];
/// A call may follow these, so `word(…) {` after one is no method.
const STATEMENT_WORDS: [&str; 8] = ["if", "for", "while", "switch", "catch", "with", "return", "function"];

impl Parser<'_> {
    /// False if none is next.
    pub fn declaration(&mut self, context: Context) -> bool {
        let (start, word, next) = (self.start(), self.word(0), self.word(1));
        let is_script = !self.syntax.is_native();
        let has_name = !next.is_empty() && self.is_on_same_line(1);
        match word {
            "import" if self.punct(1) != "(" => self.import(),
            // Its words are no uses of the names that they look like.
            "package" if has_name && matches!(self.syntax, Syntax::Kotlin | Syntax::Java) => {
                self.take(2);
                while self.punct(0) == "." && !self.word(1).is_empty() {
                    self.take(2);
                }
            }
            "export" if is_script => {
                let is_default = next == "default";
                self.take(1 + usize::from(is_default));
                self.nested(false, |parser| parser.declaration(context) || (is_default && parser.expression()));
                self.builder.export(start.mark, is_default, start.at..self.end);
            }
            "#define" if has_name => {
                self.take(1);
                self.leaf(Kind::Binding, next);
                if self.is_on_same_line(0) && !self.is_tight(0) {
                    self.value();
                }
                self.wrap(start, Kind::Variable, "");
            }
            // With a type between this word and the name, the name's turn comes later.
            "const" | "final" if has_name && !matches!(self.punct(2), "=" | ":" | "," | ";") && !is_script => {
                return false;
            }
            "const" | "final" if has_name && !["", "of", "in"].contains(&self.word(2)) && self.is_on_same_line(2) => {
                self.take(1);
            }
            // Dart's `const Name(…)` is a value.
            "const" if matches!(self.punct(2), "(" | ".") && has_name => return false,
            _ if VARIABLE_WORDS.contains(&word) && (has_name || matches!(self.punct(1), "{" | "[" | "(")) => {
                self.take(1);
                self.variable(start);
                while self.punct(0) == "," && self.punct(2) == "=" && context != Context::Arguments {
                    self.take(1);
                    let next = self.start();
                    self.variable(next);
                }
            }
            "case" if context == Context::Class && has_name => {
                self.take(1);
                self.variable(start);
            }
            "init" | "constructor" if self.punct(1) == "(" && context == Context::Class => self.method(start, context),
            _ if FUNCTION_WORDS.contains(&word) && (has_name || self.punct(1) == "<") => {
                // The name is the last word before the parameters, or before their types.
                let is_name = |parser: &mut Self, ahead: usize| {
                    parser.punct(ahead + 1) == "(" || (parser.punct(ahead + 1) == "<" && word != "fun")
                };
                let Some(name) = (1..24).find(|ahead| !self.word(*ahead).is_empty() && is_name(self, *ahead)) else {
                    return false;
                };
                self.take(name);
                self.method(start, Context::Block);
            }
            // Kotlin keeps a class's constants one level down.
            "companion" if next == "object" && self.punct(2) == "{" => {
                self.take(3);
                self.nested(false, |parser| parser.items(Context::Class));
            }
            "type" if is_script && has_name && self.punct(2) == "=" => {
                self.take(3);
                self.skip_type();
            }
            _ if CLASS_WORDS.contains(&word) && has_name && !CLASS_WORDS.contains(&next) => return self.class(start),
            "" if self.syntax == Syntax::ObjectiveC => return self.objective_c_method(),
            _ if self.is_at_method(context) => self.method(start, context),
            _ => return false,
        }
        true
    }

    /// Whether a type has just been passed, as in Dart, Java and C, so that `name =` declares.
    pub fn follows_type(&mut self) -> bool {
        let is_type = |lexeme| match lexeme {
            Lexeme::Word(word) => word != "else",
            other => matches!(other, Lexeme::Punct(">" | "*" | "?")),
        };
        self.is_on_same_line(0) && self.previous.as_ref().is_some_and(|token| is_type(token.lexeme))
    }

    /// From its name on.
    pub fn variable(&mut self, mut start: Start) {
        if self.follows_type() {
            start.at = start.at.min(self.previous.as_ref().map_or(start.at, |token| token.span.start));
        }
        // Kotlin's `val Owner.name`.
        while self.punct(1) == "." && !self.word(2).is_empty() {
            self.take(2);
        }
        self.pattern();
        self.eat("?");
        if self.eat(":") {
            self.skip_type();
        }
        let value = self.start();
        if self.word(0) == "get" && self.punct(1) == "(" {
            self.take(3);
        }
        if self.eat("=") {
            self.value();
        } else if self.word(0) == "by" {
            self.take(1);
            let is_lazy = self.word(0) == "lazy";
            if self.expression() && !is_lazy {
                self.wrap(value, Kind::Other, "");
            }
        } else if self.punct(0) == "{" && self.is_on_same_line(0) && !self.is_in_header {
            self.group(Kind::Block, Context::Block);
        }
        self.wrap(start, Kind::Variable, "");
    }

    /// A name, or brackets of them. It always makes one node.
    fn pattern(&mut self) {
        let start = self.start();
        match self.peek(0) {
            Some(Lexeme::Punct("{")) => self.patterns(Kind::ObjectPattern),
            Some(Lexeme::Punct("[" | "(")) => self.patterns(Kind::ListPattern),
            Some(Lexeme::Word(name) | Lexeme::Text(name)) => self.leaf(Kind::Binding, name),
            _ => self.join(start),
        }
    }

    /// Parameters or a destructuring, with their brackets.
    fn patterns(&mut self, kind: Kind) {
        let start = self.start();
        self.take(1);
        self.nested(false, |parser| {
            while !parser.is_at_closer() {
                let own = parser.start();
                parser.parameter(kind);
                parser.join(own);
                while !parser.is_at_closer() && !parser.eat(",") {
                    parser.skip_group();
                }
            }
        });
        self.take(1);
        self.wrap(start, kind, "");
    }

    fn parameter(&mut self, within: Kind) {
        let start = self.start();
        let is_rest = self.eat("...");
        let mut label = "";
        if within == Kind::ObjectPattern && !self.syntax.is_native() {
            label = if let Some(Lexeme::Word(key) | Lexeme::Text(key)) = self.peek(0) { key } else { "" };
            let key_length = if self.punct(1) == ":" { 2 } else { 0 };
            self.take(key_length);
        } else {
            // Labels, modifiers and types may come first.
            let is_before_name = |parser: &mut Self, ahead: usize| {
                !parser.word(ahead).is_empty() || ["@", ".", "<", ">", "?", "*"].contains(&parser.punct(ahead))
            };
            let length = (0..24).take_while(|ahead| is_before_name(self, *ahead)).count();
            let name = (0..length).rfind(|ahead| !self.word(*ahead).is_empty()).unwrap_or(0);
            label = if self.syntax == Syntax::Swift && name > 0 { self.word(0) } else { label };
            self.take(name);
            label = if within == Kind::ObjectPattern { self.word(0) } else { label };
        }
        self.pattern();
        self.eat("?");
        if self.eat(":") {
            self.skip_type();
        }
        if self.eat("=") {
            self.value();
            self.wrap(start, Kind::Default, "");
        }
        if is_rest {
            self.wrap(start, Kind::Spread, "");
        } else if !label.is_empty() {
            self.wrap(start, Kind::Field, label);
        }
    }

    /// Takes a token or, if it opens brackets, all up to their end.
    fn skip_group(&mut self) {
        let mut depth = 0;
        while self.peek(0).is_some() {
            depth += i32::from(matches!(self.punct(0), "(" | "[" | "{")) - i32::from(self.is_at_closer());
            self.take(1);
            if depth <= 0 {
                break;
            }
        }
    }

    fn skip_type(&mut self) {
        let (mut angles, mut is_whole) = (0, false);
        for _ in 0..MAX_LOOKAHEAD {
            let follows_brackets = self.previous.as_ref().is_some_and(|it| it.lexeme == Lexeme::Punct(")"));
            let ends = match self.punct(0) {
                "=" | ";" => true,
                "," => angles == 0,
                "=>" => !follows_brackets,
                "{" => is_whole,
                "|" => false,
                _ => is_whole && (!self.is_on_same_line(0) || matches!(self.word(0), "by" | "get")),
            };
            if ends || self.is_at_closer() {
                return;
            }
            angles += i32::from(self.punct(0) == "<") - i32::from(self.punct(0) == ">");
            is_whole = angles == 0 && !matches!(self.punct(0), "|" | "&" | "=>" | "->");
            self.skip_group();
        }
    }

    /// `name(…) {`, in a language that has no word for it.
    fn is_at_method(&mut self, context: Context) -> bool {
        let name = self.word(0);
        let may_be = !name.is_empty() && !STATEMENT_WORDS.contains(&name) && self.punct(1) == "(";
        if !may_be || self.has_trailing_closures || context == Context::Arguments {
            return false;
        }
        self.closer_of(1).is_some_and(|close| {
            matches!(self.punct(close + 1), "{" | "=>")
                || matches!(self.word(close + 1), "async" | "throws")
                || (self.punct(close + 1) == ":" && context == Context::Class)
        })
    }

    /// From its name on.
    fn method(&mut self, start: Start, context: Context) {
        let name = self.word(0);
        if context == Context::Object {
            self.take(1);
            self.function();
            self.wrap(start, Kind::Field, name);
        } else {
            self.leaf(Kind::Binding, name);
            self.function();
            self.wrap(start, Kind::Variable, "");
        }
    }

    /// From its parameters, or their types, on.
    pub fn function(&mut self) {
        let start = self.start();
        if self.punct(0) == "<" {
            let length = (0..MAX_LOOKAHEAD).find(|ahead| self.punct(*ahead) == "(").unwrap_or(1);
            self.take(length);
        }
        if self.punct(0) == "(" {
            self.patterns(Kind::Parameters);
        } else {
            self.pattern();
            self.wrap(start, Kind::Parameters, "");
        }
        let is_lambda = self.syntax == Syntax::Java && self.punct(0) == "->";
        if self.is_on_same_line(0) && !matches!(self.punct(0), "{" | "=" | "=>") && !is_lambda {
            self.eat(":");
            self.skip_type();
        }
        let has_arrow = self.eat("=>") || self.eat("=") || self.eat("->");
        let body = self.start();
        if self.punct(0) == "{" {
            self.group(Kind::Block, Context::Block);
        } else if has_arrow {
            self.nested(false, |parser| parser.item_or_token(Context::Block));
        }
        self.join(body);
        self.wrap(start, Kind::Function, "");
    }

    /// `- (void)show:(CGFloat)damping {`. False if none is next.
    fn objective_c_method(&mut self) -> bool {
        if !(matches!(self.punct(0), "-" | "+") && self.punct(1) == "(" && !self.is_on_same_line(0)) {
            return false;
        }
        let (start, mut is_named) = (self.start(), false);
        while !self.is_at_closer() && !matches!(self.punct(0), "{" | ";") {
            let is_type = self.punct(0) == "(";
            self.skip_group();
            // The first name after a type is the method's own.
            if is_type && std::mem::replace(&mut is_named, true) {
                self.pattern();
            }
        }
        self.wrap(start, Kind::Parameters, "");
        if self.punct(0) == "{" {
            self.group(Kind::Block, Context::Block);
        }
        self.wrap(start, Kind::Function, "");
        true
    }

    /// False if its keyword turns out to be a modifier, or prose.
    fn class(&mut self, start: Start) -> bool {
        let is_modifier = ["func", "var", "let"].contains(&self.word(1));
        if is_modifier || (self.syntax == Syntax::Unknown && !(2..24).any(|ahead| self.punct(ahead) == "{")) {
            return false;
        }
        let is_only_type = self.word(0) == "interface" && !self.syntax.is_native();
        self.take(1);
        while self.punct(1) == "." {
            self.take(2);
        }
        self.pattern();
        let class = self.start();
        let mut has_parameters = self.syntax != Syntax::Kotlin;
        while !self.is_at_closer() && self.punct(0) != "{" {
            let goes_on = self.previous.as_ref().is_some_and(|it| matches!(it.lexeme, Lexeme::Punct(":" | ",")));
            if !(self.is_on_same_line(0) || goes_on || self.syntax != Syntax::Kotlin || self.punct(0) == ":") {
                break;
            }
            match self.punct(0) {
                "(" if !has_parameters => self.patterns(Kind::Parameters),
                "(" => self.group(Kind::Arguments, Context::Arguments),
                "<" if !self.syntax.is_native() && self.punct(1) == "{" => self.skip_type(),
                punct => {
                    has_parameters |= punct == ":";
                    self.take(1);
                }
            }
        }
        if self.eat("{") {
            self.nested(false, |parser| parser.items(Context::Class));
        }
        self.wrap(class, Kind::Class, "");
        self.wrap(start, Kind::Variable, "");
        if is_only_type {
            self.builder.discard(start.mark);
        }
        true
    }

    /// Outside JavaScript it declares nothing that can be followed, and is kept as evidence of a library.
    fn import(&mut self) {
        let start = self.start();
        let (mut tokens, mut is_in_braces) = (Vec::new(), false);
        self.take(1);
        while (is_in_braces || self.is_on_same_line(0))
            && self.punct(0) != ";"
            && let Some(token) = self.token(0)
        {
            is_in_braces = self.punct(0) == "{" || (is_in_braces && self.punct(0) != "}");
            self.take(1);
            tokens.push((token.lexeme, token.span, is_in_braces));
            if matches!(token.lexeme, Lexeme::Text(_)) {
                break;
            }
        }
        let [names @ .., (Lexeme::Word("from"), ..), (Lexeme::Text(module), ..)] = &tokens[..] else {
            let module = self.text[start.at + "import".len()..self.end].trim();
            let (module, alias) = module.split_once(" as ").unwrap_or((module, ""));
            if !alias.is_empty() {
                self.builder.leaf(Kind::Binding, alias.trim(), start.at..self.end);
            }
            self.builder.import(module.trim_matches(['"', '\'']), None, start.at..self.end);
            if !alias.is_empty() {
                self.wrap(start, Kind::Variable, "");
            }
            return;
        };
        for (index, (lexeme, span, is_in_braces)) in names.iter().enumerate() {
            let lexeme_at = |index: usize| names.get(index).map(|(lexeme, ..)| *lexeme);
            // A local name is the last word before a comma or the end.
            let (Lexeme::Word(local), None | Some(Lexeme::Punct("," | "}"))) = (lexeme, lexeme_at(index + 1)) else {
                continue;
            };
            let is_renamed = lexeme_at(index.wrapping_sub(1)) == Some(Lexeme::Word("as"));
            let name = match lexeme_at(index.wrapping_sub(2)) {
                Some(Lexeme::Word(original)) if is_renamed => Some(original),
                _ if is_renamed => None,
                _ => Some(if *is_in_braces { *local } else { "default" }),
            };
            let mark = self.builder.mark();
            self.builder.leaf(Kind::Binding, local, span.clone());
            self.builder.import(module, name, span.clone());
            self.builder.wrap(mark, Kind::Variable, "", span.clone());
        }
    }
}
