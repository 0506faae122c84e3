//! The value of an expression: a literal, a name, or a call of a well-known function.

use std::f64::consts::PI;

use serde_json::Value;

use super::evaluator::{Evaluator, MAX_DEPTH};
use super::execution::is_known;
use super::keys::{canonical_key, members};
use crate::read::code::operators::finite;
use crate::read::code::parser::{Expr, Group, Kind};
use crate::read::code::scopes::Bound;

impl<'t, 'a> Evaluator<'t, 'a> {
    /// `None` if the value is unknown, or the budget is used up.
    pub fn value(&self, expr: &Expr<'a>) -> Option<Value> {
        if !self.spend(1) || self.depth.get() > MAX_DEPTH {
            return None;
        }
        self.consumed.borrow_mut().insert(expr.span.clone());
        self.depth.set(self.depth.get() + 1);
        let value = match &self.execution {
            Some(execution) => self.run(execution, expr).filter(is_known),
            None => self.compute(expr),
        };
        self.depth.set(self.depth.get() - 1);
        value
    }

    fn number(&self, expr: &Expr<'a>) -> Option<f64> {
        self.value(expr)?.as_f64()
    }

    pub(super) fn compute(&self, expr: &Expr<'a>) -> Option<Value> {
        match &expr.kind {
            // Elsewhere, backticks are more likely Markdown's.
            _ if self.default_props.is_some() && self.source[..expr.span.start].ends_with('`') => {
                self.template(expr.span.start)
            }
            Kind::Number(number) => finite(*number),
            Kind::Text(text) => Some((*text).into()),
            Kind::Path(path) => self
                .path(path, expr.span.start)
                .or_else(|| self.default_props.as_ref()?.get(path.trim_start_matches("props.")).cloned()),
            Kind::Negated(operand) => finite(-self.number(operand)?),
            Kind::Operation(operands, operators) => self.operation(operands, operators),
            Kind::List(group) => group.entries.iter().map(|entry| self.value(&entry.value)).collect(),
            Kind::Object(group) => {
                // A design token stands for its value.
                let mut fields = self.fields(group, None);
                Some(fields.remove("$value").unwrap_or(fields.into()))
            }
            Kind::Call(callee, arguments) => self.call(callee, arguments, expr.span.start),
            Kind::Chain(parts) => parts[1..].iter().try_fold(self.value(&parts[0])?, |value, part| match &part.kind {
                Kind::Path(name) | Kind::Call(name, _) => members(value, name.split('.').skip(1)),
                Kind::List(_) => value.get(self.value(part)?.get(0)?.as_str()?).cloned(),
                _ => None,
            }),
            Kind::Conditional(condition, results) if results.len() == 2 => {
                self.result(&results[usize::from(!self.holds(&self.source[condition.clone()])?)])
            }
            Kind::Conditional(..) | Kind::Other(_) => None,
        }
    }

    fn bound_value(&self, bound: Bound<'t, 'a>) -> Option<Value> {
        match bound {
            Bound::To(expr) => self.value(expr),
            Bound::Member { source, key, default } => {
                let given = self.value(source).and_then(|value| value.get(canonical_key(key)).cloned());
                given.or_else(|| self.value(default?))
            }
            Bound::Unknown => None,
        }
    }

    /// The value of a dotted name, where it stands.
    pub fn path(&self, path: &str, at: usize) -> Option<Value> {
        match self.scopes.find(path, at) {
            // In `const config = { ...config.slow }`, the second is the library's.
            Some((Bound::To(own), _)) if own.span.contains(&at) => {}
            Some((bound, taken)) => return members(self.bound_value(bound)?, path.split('.').skip(taken)),
            None => {}
        }
        let (written, path) = (path, &*self.origin.original(path));
        match path {
            "true" | "false" => Some((path == "true").into()),
            "null" | "nil" => Some(Value::Null),
            "Math.PI" | "math.pi" | "pi" | "PI" | ".pi" | "Double.pi" | "CGFloat.pi" => finite(PI),
            _ => self
                .origin
                .possible
                .iter()
                .filter(|it| self.origin.may_own(it, written))
                .find_map(|dialect| {
                    let of_member = || {
                        let (constant, member) = path.rsplit_once('.')?;
                        members((dialect.constant)(constant)?, std::iter::once(member))
                    };
                    let value = (dialect.constant)(path).or_else(of_member)?;
                    self.constants_of.borrow_mut().push(dialect);
                    Some(value)
                })
                .or_else(|| self.external_definition(written, at)?.value),
        }
    }

    pub(super) fn call(&self, callee: &str, arguments: &Group<'a>, at: usize) -> Option<Value> {
        let spring_call = self.origin.calls_named(callee).first().map(|(_, call)| *call);
        if spring_call.is_some() {
            return Some(self.fields(arguments, spring_call).into());
        }
        let number = |index: usize| self.number(&arguments.entries.get(index)?.value);
        let (owner, name) = callee.rsplit_once('.').unwrap_or(("", callee));
        match name {
            "sqrt" => finite(number(0)?.sqrt()),
            "pow" => finite(number(0)?.powf(number(1)?)),
            "abs" => finite(number(0)?.abs()),
            "round" => finite((number(0)? + 0.5).floor()),
            "floor" => finite(number(0)?.floor()),
            "ceil" => finite(number(0)?.ceil()),
            "min" | "max" if arguments.entries.len() == 2 => {
                finite(if name == "min" { number(0)?.min(number(1)?) } else { number(0)?.max(number(1)?) })
            }
            "Double" | "CGFloat" | "Float" | "Number" | "TimeInterval" => finite(number(0)?),
            "freeze" | "deepFreeze" => self.value(&arguments.entries.first()?.value),
            "useMemo" => self.apply(arguments),
            "toFloat" | "toDouble" => self.path(owner, at),
            "create" if owner == "StyleSheet" => self.value(&arguments.entries.first()?.value),
            "Tolerance" | "CGVector" => Some(self.fields(arguments, None).into()),
            // In milliseconds.
            "Duration" => finite(arguments.entries.iter().try_fold(0.0, |sum, entry| {
                let unit = [("seconds", 1000.0), ("milliseconds", 1.0), ("microseconds", 0.001)];
                let (_, ms) = unit.into_iter().find(|(unit, _)| entry.role.name() == Some(unit))?;
                Some(sum + ms * self.number(&entry.value)?)
            })?),
            _ => None,
        }
    }
}
