//! Evaluates the code of props where it stands, among the variables that are in scope there.

use serde_json::Value;

use super::jsx::Attribute;
use crate::runtime::unevaluated;
use crate::snippet::evaluate::Evaluator;
use crate::snippet::lexer::Token;
use crate::snippet::parser::{Expr, Kind, parse};

/// What has no value is marked as unevaluated. A prop that is not there is null.
pub fn value<'a>(attribute: Option<&Attribute<'a>>, tokens: &[Token<'a>], evaluator: &Evaluator<'_, 'a>) -> Value {
    let Some(Attribute { code, tokens: own, .. }) = attribute.filter(|it| it.code != "undefined") else {
        return Value::Null;
    };
    if own.is_empty() && *code == "true" {
        return true.into();
    }
    // It is parsed apart, so that a bracket left open before it does not swallow it.
    let whole = tokens.get(own.clone()).and_then(|tokens| parse(tokens).ok());
    match whole.as_ref().map(Expr::children).as_deref() {
        Some([(_, only)]) => value_of(evaluator, only),
        _ => None,
    }
    .unwrap_or_else(|| unevaluated(code))
}

/// A list keeps the entries that have a value, since a card's styles often include an animated one.
fn value_of<'a>(evaluator: &Evaluator<'_, 'a>, expr: &Expr<'a>) -> Option<Value> {
    let Kind::List(group) = &expr.kind else { return evaluator.value(expr) };
    let entry = |expr: &Expr<'a>| evaluator.value(expr).unwrap_or_else(|| unevaluated(evaluator.text_of(expr)));
    Some(group.entries.iter().map(|each| entry(&each.value)).collect())
}
