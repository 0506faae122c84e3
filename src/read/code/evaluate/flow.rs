//! Conditions, operators, templates and arrow functions.

use serde_json::Value;

use super::evaluator::Evaluator;
use crate::read::code::lexer::{self, Token};
use crate::read::code::operators::{self, MAX_TEXT_BYTES, as_text, is_truthy};
use crate::read::code::parser::{self, Expr, Group, Kind, Role};
use crate::read::code::scopes::Bound;
use crate::runtime::{Config, Language};

impl<'a> Evaluator<'_, 'a> {
    /// `code` is a slice of the source. It is parsed apart, so that a bracket left open before it does not swallow it.
    pub fn value_of_code(&self, code: &'a str) -> Option<Value> {
        let start = code
            .as_ptr()
            .addr()
            .checked_sub(self.source.as_ptr().addr())
            .filter(|it| it + code.len() <= self.source.len())?;
        let shifted = |token: Token<'a>| Token { span: token.span.start + start..token.span.end + start, ..token };
        let whole = parser::parse(&lexer::tokens(code).into_iter().map(shifted).collect::<Vec<_>>()).ok()?;
        match whole.children()[..] {
            [(_, only)] => self.value(only),
            [(_, first), ..] if code.trim_start().starts_with('`') => self.value(first),
            _ => None,
        }
    }

    /// A template literal, from just inside its opening backtick.
    pub(super) fn template(&self, start: usize) -> Option<Value> {
        let mut pieces = self.source[start..].split_once('`')?.0.split("${");
        let first = pieces.next()?.to_owned();
        let filled = pieces.try_fold(first, |text, piece| {
            if text.len() >= MAX_TEXT_BYTES {
                return None;
            }
            let (code, after) = piece.split_once('}')?;
            Some(text + &as_text(&self.value_of_code(code)?)? + after)
        });
        filled.map(Value::from)
    }

    /// Whether a condition is true. One that is undecided gives `None`, and is noted in `open_condition`.
    pub fn holds(&self, condition: &'a str) -> Option<bool> {
        let bare = condition.trim_start_matches('(').trim_end_matches(')');
        let (name, is_negated) =
            bare.strip_prefix('!').filter(|rest| !rest.contains(' ')).map_or((bare, false), |rest| (rest, true));
        if self.default_props.is_some() {
            let at = name.as_ptr().addr().wrapping_sub(self.source.as_ptr().addr());
            let is_name = name.trim_start_matches("props.").chars().all(char::is_alphanumeric);
            let is_absent_prop = is_name && !matches!(self.scopes.find(name, at), Some((Bound::To(_), _)));
            let holds = self.value_of_code(name).map(|value| is_truthy(&value)).or(is_absent_prop.then_some(false));
            return holds.map(|holds| holds != is_negated);
        }
        let chosen_outcome =
            self.branch_choices.borrow().iter().find(|(known, _)| known == name).map(|(_, holds)| *holds != is_negated);
        if chosen_outcome.is_none() {
            self.open_condition.set(Some(name));
        }
        chosen_outcome
    }

    /// The branch that a conditional takes under the current `branch_choices`.
    pub fn branch_of<'e>(&self, expr: &'e Expr<'a>) -> Option<&'e Expr<'a>> {
        let Kind::Conditional(condition, results) = &expr.kind else { return None };
        results.get(usize::from(!self.holds(&self.source[condition.clone()])?))
    }

    /// What a function's body or a branch gives.
    pub(super) fn result(&self, body: &Expr<'a>) -> Option<Value> {
        let text = self.text_of(body);
        self.steps.set(self.steps.get() + text.len() / 16);
        match (&body.kind, body.children().as_slice()) {
            (Kind::Object(_), [.., (Role::Positional, last)]) if text.contains("return") => {
                self.value(last).filter(|_| text.matches("return").count() == 1)
            }
            (Kind::Object(_), [(Role::Positional, only)]) if self.origin.language == Some(Language::Kotlin) => {
                self.value(only)
            }
            _ => self.value(body),
        }
    }

    pub(super) fn operation(&self, operands: &[Expr<'a>], operators: &[&str]) -> Option<Value> {
        let (last, before) = operands.split_last()?;
        match operators {
            ["??" | "||"] => self.value(&before[0]).filter(|value| !value.is_null()).or_else(|| {
                self.assumed.borrow_mut().push(self.text_of(&before[0]));
                self.value(last)
            }),
            [.., "&&"] if matches!(last.kind, Kind::Object(_)) => {
                let condition = &self.source[before[0].span.start..before.last()?.span.end];
                if self.holds(condition)? { self.value(last) } else { Some(Config::new().into()) }
            }
            _ => operators::apply(&operands.iter().map(|it| self.value(it)).collect::<Option<Vec<_>>>()?, operators),
        }
    }

    /// What the arrow function that is the first of `arguments` returns.
    pub(super) fn apply(&self, arguments: &Group<'a>) -> Option<Value> {
        let Kind::Operation(parts, operators) = &arguments.entries.first()?.value.kind else { return None };
        match (operators.split_first()?, &parts[1..]) {
            ((&"=>", []), [body]) => self.result(body),
            ((&"=>", operators), operands) => self.operation(operands, operators),
            _ => None,
        }
    }
}
