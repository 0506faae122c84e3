//! Calling a function of the text: its parameters, and the paths through its conditions to what it returns.

use std::ops::Range;

use serde_json::Value;

use super::evaluator::Evaluator;
use super::execution::{Execution, Local, is_known, member};
use crate::read::code::operators::is_truthy;
use crate::read::code::script::{Function, Script, TokenRange};
use crate::runtime::unevaluated;

/// Conditions and patterns that nest deeper are not followed.
const MAX_NESTING: u8 = 32;

impl<'t, 'a> Evaluator<'t, 'a> {
    /// Does `work` while the function's parameters have these values.
    pub fn calling<T>(&self, function: &Function, arguments: &[Value], work: impl FnOnce() -> T) -> T {
        let Some(execution) = &self.execution else { return work() };
        let (script, outer) = (execution.script, execution.locals.borrow().len());
        if let (Some(class), Some(props)) = (&function.class, arguments.first()) {
            execution.locals.borrow_mut().push(Local {
                name: "this.props",
                scope: script.span(class),
                value: props.clone(),
            });
        }
        let scope = script.span(&(function.parameters.start..function.body.end));
        for (index, pattern) in script.split_at_commas(function.parameters.clone()).into_iter().enumerate() {
            let value = arguments.get(index).cloned();
            self.bind(execution, pattern, Some(value.unwrap_or_default()), &scope, MAX_NESTING);
        }
        let result = work();
        execution.locals.borrow_mut().truncate(outer);
        result
    }

    fn bind(
        &self,
        execution: &Execution<'t, 'a>,
        pattern: TokenRange,
        value: Option<Value>,
        scope: &Range<usize>,
        depth: u8,
    ) {
        let script = execution.script;
        let equals = script.siblings(pattern.clone()).find(|at| script.punct(*at) == "=");
        let value = match (value, equals) {
            (Some(Value::Null), Some(equals)) => self.value_in(&(equals + 1..pattern.end)),
            (value, _) => value.filter(is_known),
        };
        if !self.spend(1) || depth == 0 {
            return;
        }
        if script.punct(pattern.start) == "{" {
            let mut rest = value;
            for entry in script.split_at_commas(script.inside(pattern.start)) {
                let key = script.word(entry.start);
                let is_rest = script.punct(entry.start) == "...";
                let own = if is_rest { rest.clone() } else { rest.as_ref().and_then(|value| member(value, key)) };
                if let Some(Value::Object(fields)) = &mut rest {
                    fields.shift_remove(key);
                }
                let skipped = if script.punct(entry.start + 1) == ":" { 2 } else { usize::from(is_rest) };
                self.bind(execution, entry.start + skipped..entry.end, own, scope, depth - 1);
            }
        } else if let name = script.word(pattern.start)
            && !name.is_empty()
        {
            let value = value.unwrap_or_else(|| unevaluated(name));
            execution.locals.borrow_mut().push(Local { name, scope: scope.clone(), value });
        }
    }

    pub fn result_of(&self, function: &Function, arguments: &[Value]) -> Option<Value> {
        self.calling(function, arguments, || match &self.outcomes(function)[..] {
            [only] => self.value_in(only),
            _ => None,
        })
    }

    fn decide(&self, condition: &TokenRange) -> Option<bool> {
        self.value_in(condition).as_ref().map(is_truthy)
    }

    /// Each expression that a function may return. It is one, unless a condition is unknown.
    pub fn outcomes(&self, function: &Function) -> Vec<TokenRange> {
        let mut found = Vec::new();
        match &self.execution {
            Some(execution) if function.is_block => {
                self.returns(execution.script, function.body.clone(), &mut found, MAX_NESTING);
            }
            _ => found.push(function.body.clone()),
        }
        found
    }

    /// Whether the statements are sure to return.
    fn returns(&self, script: &Script<'a>, code: TokenRange, found: &mut Vec<TokenRange>, depth: u8) -> bool {
        let follow = |statement: TokenRange, found: &mut Vec<TokenRange>| {
            let inner = if script.punct(statement.start) == "{" { script.inside(statement.start) } else { statement };
            depth > 0 && self.returns(script, inner, found, depth - 1)
        };
        let mut at = code.start;
        while at < code.end && self.spend(1) {
            let is_called = script.punct(at + 1) == "(";
            at = match script.word(at) {
                "return" => {
                    found.push(script.expression(at + 1));
                    return true;
                }
                "if" if is_called => {
                    let whole = script.statement(at);
                    let then = script.statement(script.after(at + 1));
                    self.spend(whole.len() / 4);
                    let holds = self.decide(&script.inside(at + 1));
                    let otherwise = then.end + 1..whole.end;
                    // Every branch that is not ruled out is followed, to collect what it may return.
                    let mut always_returns = true;
                    if holds != Some(false) {
                        always_returns &= !then.is_empty() && follow(then, found);
                    }
                    if holds != Some(true) {
                        always_returns &= !otherwise.is_empty() && follow(otherwise, found);
                    }
                    if always_returns {
                        return true;
                    }
                    whole.end
                }
                "switch" if is_called => {
                    let cases = script.inside(script.after(at + 1));
                    let returns = cases.clone().filter(|at| script.word(*at) == "return");
                    found.extend(returns.take(MAX_NESTING.into()).map(|at| script.expression(at + 1)));
                    self.spend(cases.len() / 4);
                    cases.end + 1
                }
                _ => script.after(at),
            };
        }
        false
    }

    /// Each thing that an expression may come to, through `?:` and `&&`. One that is empty stands for nothing.
    pub fn branches(&self, code: TokenRange) -> Vec<TokenRange> {
        let Some(Execution { script, .. }) = &self.execution else { return Vec::new() };
        let (mut pending, mut found) = (vec![code], Vec::new());
        while found.len() < MAX_NESTING.into()
            && let Some(code) = pending.pop()
        {
            let code = script.without_brackets(code);
            let puncts: Vec<usize> =
                script.siblings(code.clone()).filter(|at| matches!(script.punct(*at), "?" | ":" | "&&")).collect();
            let question = puncts.iter().position(|at| script.punct(*at) == "?");
            let colon = question.and_then(|question| {
                let mut depth = 0;
                puncts[question..].iter().find(|at| {
                    depth += i32::from(script.punct(**at) == "?") - i32::from(script.punct(**at) == ":");
                    depth == 0
                })
            });
            let (split, then, otherwise) = match (question.zip(colon), puncts.last()) {
                _ if !self.spend(1 + puncts.len()) => break,
                (Some((question, colon)), _) => (puncts[question], puncts[question] + 1..*colon, colon + 1..code.end),
                (None, Some(and)) if script.punct(*and) == "&&" => (*and, and + 1..code.end, code.end..code.end),
                _ => {
                    found.push(code);
                    continue;
                }
            };
            let holds = self.decide(&(code.start..split));
            if holds != Some(true) {
                pending.push(otherwise);
            }
            if holds != Some(false) {
                pending.push(then);
            }
        }
        found
    }
}
