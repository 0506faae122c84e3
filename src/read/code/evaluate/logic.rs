//! Comparisons and logical operators in executed code, where one side may be unknown.

use serde_json::Value;

use super::evaluator::Evaluator;
use crate::read::code::operators::{self, is_truthy};
use crate::read::code::parser::Expr;

/// From the loosest to the tightest. Arithmetic is tighter still.
const LEVELS: [&[&str]; 4] = [&["??", "||"], &["&&"], &["==", "===", "!=", "!=="], &["<", ">", "<=", ">="]];
const MAX_OPERATORS: usize = 64;

impl<'a> Evaluator<'_, 'a> {
    pub(super) fn logic(&self, operands: &[Expr<'a>], operators: &[&str]) -> Option<Value> {
        if operators.contains(&"=>") || operators.len() > MAX_OPERATORS {
            return None;
        }
        let Some(split) =
            LEVELS.iter().find_map(|level| operators.iter().rposition(|operator| level.contains(operator)))
        else {
            let mut values: Vec<Value> = operands.iter().map(|it| self.value(it)).collect::<Option<_>>()?;
            return if operators.is_empty() { values.pop() } else { operators::apply(&values, operators) };
        };
        let left = self.logic(&operands[..=split], &operators[..split]);
        let right = || self.logic(&operands[split + 1..], &operators[split + 1..]);
        match (operators[split], left) {
            ("??", Some(left)) if !left.is_null() => Some(left),
            ("||", Some(left)) if is_truthy(&left) => Some(left),
            ("&&", Some(left)) if !is_truthy(&left) => Some(left),
            ("??" | "||" | "&&", Some(_)) => right(),
            ("&&", None) => right().filter(|right| *right == false),
            ("??" | "||", None) => {
                // An empty fallback, such as `0` or `[]`, is no guide to the real value.
                let fallback =
                    right().filter(|it| is_truthy(it) && (it.is_number() || it.is_string() || it.is_boolean()))?;
                let code = &self.source[operands[0].span.start..operands[split].span.end];
                if fallback.is_number() {
                    self.assumed.borrow_mut().push(code);
                }
                Some(fallback)
            }
            (operator @ ("<" | ">" | "<=" | ">="), left) => {
                let order = left?.as_f64()?.partial_cmp(&right()?.as_f64()?)?;
                let holds = match operator {
                    "<" => order.is_lt(),
                    "<=" => order.is_le(),
                    ">" => order.is_gt(),
                    _ => order.is_ge(),
                };
                Some(holds.into())
            }
            (operator, left) => operators::apply(&[left?, right()?], &[operator]),
        }
    }
}
