//! Calling a function of the text: its parameters, and the ways through its conditions to what it returns.

use std::ops::Range;

use serde_json::Value;

use super::evaluator::Evaluator;
use super::running::{Local, Running, is_known, member};
use crate::read::code::operators::is_truthy;
use crate::read::code::script::{Code, Function, Script};
use crate::runtime::unevaluated;

/// Conditions and patterns that nest deeper are not followed.
const MOST_NESTED: u8 = 32;

impl<'t, 'a> Evaluator<'t, 'a> {
    /// Does `work` while the function's parameters have these values.
    pub fn calling<T>(&self, function: &Function, arguments: &[Value], work: impl FnOnce() -> T) -> T {
        let Some(running) = &self.running else { return work() };
        let (script, outer) = (running.script, running.locals.borrow().len());
        if let (Some(class), Some(props)) = (&function.class, arguments.first()) {
            running.locals.borrow_mut().push(Local {
                name: "this.props",
                scope: script.span(class),
                value: props.clone(),
            });
        }
        let scope = script.span(&(function.parameters.start..function.body.end));
        for (index, pattern) in script.split_at_commas(function.parameters.clone()).into_iter().enumerate() {
            let value = arguments.get(index).cloned();
            self.bind(running, pattern, Some(value.unwrap_or_default()), &scope, MOST_NESTED);
        }
        let result = work();
        running.locals.borrow_mut().truncate(outer);
        result
    }

    fn bind(&self, running: &Running<'t, 'a>, pattern: Code, value: Option<Value>, scope: &Range<usize>, depth: u8) {
        let script = running.script;
        let equals = script.siblings(pattern.clone()).find(|at| script.sign(*at) == "=");
        let value = match (value, equals) {
            (Some(Value::Null), Some(equals)) => self.value_in(&(equals + 1..pattern.end)),
            (value, _) => value.filter(is_known),
        };
        if !self.spend(1) || depth == 0 {
            return;
        }
        if script.sign(pattern.start) == "{" {
            let mut rest = value;
            for entry in script.split_at_commas(script.inside(pattern.start)) {
                let key = script.word(entry.start);
                let is_rest = script.sign(entry.start) == "...";
                let own = if is_rest { rest.clone() } else { rest.as_ref().and_then(|value| member(value, key)) };
                if let Some(Value::Object(fields)) = &mut rest {
                    fields.shift_remove(key);
                }
                let skipped = if script.sign(entry.start + 1) == ":" { 2 } else { usize::from(is_rest) };
                self.bind(running, entry.start + skipped..entry.end, own, scope, depth - 1);
            }
        } else if let name = script.word(pattern.start)
            && !name.is_empty()
        {
            let value = value.unwrap_or_else(|| unevaluated(name));
            running.locals.borrow_mut().push(Local { name, scope: scope.clone(), value });
        }
    }

    pub fn result_of(&self, function: &Function, arguments: &[Value]) -> Option<Value> {
        self.calling(function, arguments, || match &self.outcomes(function)[..] {
            [only] => self.value_in(only),
            _ => None,
        })
    }

    fn decide(&self, condition: &Code) -> Option<bool> {
        self.value_in(condition).as_ref().map(is_truthy)
    }

    /// Each expression that a function may return. It is one, unless a condition is unknown.
    pub fn outcomes(&self, function: &Function) -> Vec<Code> {
        let mut found = Vec::new();
        match &self.running {
            Some(running) if function.is_block => {
                self.returns(running.script, function.body.clone(), &mut found, MOST_NESTED);
            }
            _ => found.push(function.body.clone()),
        }
        found
    }

    /// Whether the statements are sure to return.
    fn returns(&self, script: &Script<'a>, code: Code, found: &mut Vec<Code>, depth: u8) -> bool {
        let follow = |statement: Code, found: &mut Vec<Code>| {
            let inner = if script.sign(statement.start) == "{" { script.inside(statement.start) } else { statement };
            depth > 0 && self.returns(script, inner, found, depth - 1)
        };
        let mut at = code.start;
        while at < code.end && self.spend(1) {
            let is_called = script.sign(at + 1) == "(";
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
                    found.extend(returns.take(MOST_NESTED.into()).map(|at| script.expression(at + 1)));
                    self.spend(cases.len() / 4);
                    cases.end + 1
                }
                _ => script.after(at),
            };
        }
        false
    }

    /// Each thing that an expression may come to, through `?:` and `&&`. One that is empty stands for nothing.
    pub fn branches(&self, code: Code) -> Vec<Code> {
        let Some(Running { script, .. }) = &self.running else { return Vec::new() };
        let (mut pending, mut found) = (vec![code], Vec::new());
        while found.len() < MOST_NESTED.into()
            && let Some(code) = pending.pop()
        {
            let code = script.without_brackets(code);
            let signs: Vec<usize> =
                script.siblings(code.clone()).filter(|at| matches!(script.sign(*at), "?" | ":" | "&&")).collect();
            let question = signs.iter().position(|at| script.sign(*at) == "?");
            let colon = question.and_then(|question| {
                let mut depth = 0;
                signs[question..].iter().find(|at| {
                    depth += i32::from(script.sign(**at) == "?") - i32::from(script.sign(**at) == ":");
                    depth == 0
                })
            });
            let (split, then, otherwise) = match (question.zip(colon), signs.last()) {
                _ if !self.spend(1 + signs.len()) => break,
                (Some((question, colon)), _) => (signs[question], signs[question] + 1..*colon, colon + 1..code.end),
                (None, Some(and)) if script.sign(*and) == "&&" => (*and, and + 1..code.end, code.end..code.end),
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
