//! Operators on values that are known.

use serde_json::Value;

/// Text can be defined by other text, doubling at every step.
pub const MAX_TEXT_BYTES: usize = 1 << 20;

pub fn finite(number: f64) -> Option<Value> {
    serde_json::Number::from_f64(number).map(Value::Number)
}

/// As JavaScript writes it into a string.
pub fn as_text(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned).or_else(|| Some(value.as_f64()?.to_string()))
}

pub fn is_truthy(value: &Value) -> bool {
    !(value.is_null() || *value == false || *value == "" || value.as_f64() == Some(0.0))
}

/// Arithmetic, joined text and equality. Any other operator leaves the result unknown.
pub fn apply(operands: &[Value], operators: &[&str]) -> Option<Value> {
    match (operands, operators) {
        ([a, b], [operator @ ("==" | "===" | "!=" | "!==")]) => Some(((a == b) != operator.starts_with('!')).into()),
        ([Value::String(_), ..] | [_, Value::String(_), ..], _)
            if operators.iter().all(|operator| *operator == "+") =>
        {
            let text: String = operands.iter().map(as_text).collect::<Option<_>>()?;
            (text.len() <= MAX_TEXT_BYTES).then(|| text.into())
        }
        _ => finite(arithmetic(operands.iter().map(Value::as_f64).collect::<Option<_>>()?, operators)?),
    }
}

/// Folds by precedence.
fn arithmetic(operands: Vec<f64>, operators: &[&str]) -> Option<f64> {
    let mut terms: Vec<(&str, f64)> = Vec::new();
    // Backwards, because powers bind from the right.
    let mut exponent = None;
    for (index, operand) in operands.into_iter().enumerate().rev() {
        let value = exponent.take().map_or(operand, |exponent| operand.powf(exponent));
        match index.checked_sub(1).map_or("+", |before| operators[before]) {
            "**" => exponent = Some(value),
            operator => terms.push((operator, value)),
        }
    }
    let (sum, product) =
        terms.into_iter().rev().try_fold((0.0, 0.0), |(sum, product), (operator, value)| match operator {
            "+" => Some((sum + product, value)),
            "-" => Some((sum + product, -value)),
            "*" => Some((sum, product * value)),
            "/" => Some((sum, product / value)),
            "%" => Some((sum, product % value)),
            _ => None,
        })?;
    Some(sum + product)
}
