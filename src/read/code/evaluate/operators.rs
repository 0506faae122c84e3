//! Operators, with each language's own arithmetic.

use super::calls::converted;
use super::evaluator::{Evaluator, is_fractional_type};
use super::value::{Frames, Outcome, Thunk, Unknown, Value};
use crate::read::code::syntax::{Kind, Node, Syntax};

pub fn finite<'t>(number: f64) -> Outcome<'t> {
    if number.is_finite() { Ok(Value::Number(number)) } else { Err(Unknown::Opaque) }
}

fn is_whole(literal: Node<'_>) -> bool {
    literal.code().trim_end_matches('L').chars().all(|c| c.is_ascii_digit() || c == '_')
}

pub fn literal(node: Node<'_>) -> Outcome<'_> {
    let number = node.word().parse().map_err(|_| Unknown::Opaque)?;
    let is_integer = match node.tree.syntax {
        _ if !is_whole(node) => false,
        Syntax::Kotlin | Syntax::Java | Syntax::ObjectiveC => true,
        Syntax::Swift => is_integer_in_swift(node),
        _ => false,
    };
    if is_integer { Ok(Value::Integer(number)) } else { finite(number) }
}

/// A Swift literal takes the type that is expected of it, and is an `Int` only where none is.
fn is_integer_in_swift(literal: Node<'_>) -> bool {
    let sum =
        literal.ancestors().take_while(|it| matches!(it.kind(), Kind::Binary | Kind::Unary)).last().unwrap_or(literal);
    let is_untyped = match sum.parent() {
        Some(parent) if matches!(parent.kind(), Kind::Variable | Kind::Default) => !parent.has_type(is_fractional_type),
        Some(parent) => parent.parent().is_some_and(|call| converted(call) == Some(sum)),
        None => false,
    };
    is_untyped && sum.descendants().take(64).all(|it| it.kind() != Kind::Number || is_whole(it))
}

fn are_equal(a: &Value<'_>, b: &Value<'_>, is_strict: bool) -> Option<bool> {
    Some(match (a, b) {
        (Value::Text(a), Value::Text(b)) => a == b,
        (Value::Bool(a), Value::Bool(b)) => a == b,
        (Value::Null, Value::Null) | (Value::Undefined, Value::Undefined) => true,
        _ if a.is_nothing() || b.is_nothing() => !is_strict && a.is_nothing() && b.is_nothing(),
        _ => a.as_number()? == b.as_number()?,
    })
}

impl<'t> Evaluator<'t> {
    pub(super) fn unary(&self, node: Node<'t>, frames: &Frames<'t>) -> Outcome<'t> {
        match (node.word(), self.known(&frames.of(node.child(0)))?) {
            ("!", value) => Ok(Value::Bool(!value.is_truthy())),
            ("-", Value::Integer(number)) => Ok(Value::Integer(-number)),
            ("-", Value::Number(number)) => finite(-number),
            ("+", value @ (Value::Number(_) | Value::Integer(_))) => Ok(value),
            _ => Err(Unknown::Opaque),
        }
    }

    pub(super) fn binary(&self, node: Node<'t>, frames: &Frames<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let [left, right] = [0, 1].map(|side| frames.of(node.child(side)));
        match node.word() {
            "&&" => match self.known(&left) {
                Ok(value) => Ok(if value.is_truthy() { right } else { left }),
                Err(_) => Ok(if self.holds(&left)? { right } else { Value::Bool(false).into() }),
            },
            operator @ ("||" | "??") => match self.known(&left) {
                Ok(value) if value.is_nothing() || (operator == "||" && !value.is_truthy()) => Ok(right),
                Ok(_) => Ok(left),
                Err(open @ Unknown::Open(_)) => Err(open),
                Err(_) => self.fallback(&left, right),
            },
            _ => Ok(self.operation(node, self.known(&left)?, self.known(&right)?)?.into()),
        }
    }

    /// What stands in for `unknown` before `||` or `??`.
    fn fallback(&self, unknown: &Thunk<'t>, fallback: Thunk<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        match self.value(&fallback)? {
            // An empty fallback, such as `0` or `[]`, is no guide to the real value, and a condition has two outcomes.
            value @ (Value::Bool(_) | Value::Undefined | Value::Null) if !value.is_truthy() => Err(Unknown::Opaque),
            Value::List(_) | Value::Object(_) if self.phone().is_some() => Err(Unknown::Opaque),
            value if self.phone().is_some() && !value.is_truthy() => Err(Unknown::Opaque),
            value => {
                if matches!(value, Value::Number(_) | Value::Integer(_) | Value::Object(_)) {
                    self.assumed.borrow_mut().push(unknown.code());
                }
                Ok(fallback)
            }
        }
    }

    fn operation(&self, node: Node<'t>, left: Value<'t>, right: Value<'t>) -> Outcome<'t> {
        let operator = node.word();
        if matches!(operator, "==" | "===" | "!=" | "!==") {
            let equal = are_equal(&left, &right, operator.len() == 3).ok_or(Unknown::Opaque)?;
            return Ok(Value::Bool(equal != operator.starts_with('!')));
        }
        let (Some(a), Some(b)) = (left.as_number(), right.as_number()) else {
            return if operator == "+" {
                self.joined([left.into(), right.into()].into_iter())
            } else {
                Err(Unknown::Opaque)
            };
        };
        let are_integers = matches!((left, right), (Value::Integer(_), Value::Integer(_)));
        let number = match operator {
            "<" => return Ok(Value::Bool(a < b)),
            "<=" => return Ok(Value::Bool(a <= b)),
            ">" => return Ok(Value::Bool(a > b)),
            ">=" => return Ok(Value::Bool(a >= b)),
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "%" => a % b,
            "**" => a.powf(b),
            // Further on in Swift's `7 / 2 * scale`, a name may yet make it all fractional.
            "/" if are_integers
                && node.tree.syntax == Syntax::Swift
                && node.parent_of_kind(Kind::Binary).is_some()
                && a % b != 0.0 =>
            {
                return Err(Unknown::Opaque);
            }
            "/" if !are_integers => a / b,
            "/" | "~/" => (a / b).trunc(),
            _ => return Err(Unknown::Opaque),
        };
        if are_integers && number.is_finite() { Ok(Value::Integer(number)) } else { finite(number) }
    }
}
