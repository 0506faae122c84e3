//! Works out the values of expressions: arithmetic, the text's own variables and the libraries' constants.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::f64::consts::PI;

use serde_json::Value;

use super::parser::{Expr, Group, Kind, Role};
use crate::runtime::{Call, Config, Dialect, unevaluated};

/// Variables can refer to each other in circles, or double in size at every step, so the work is rationed.
const BASE_STEPS: usize = 200_000;
const STEPS_PER_BYTE: usize = 16;
const MAX_DEPTH: usize = 48;
/// Holds a spread that could not be evaluated, and so may hide any key.
pub const UNKNOWN_SPREAD: &str = "$spread";

pub struct Evaluator<'t, 'a> {
    source: &'a str,
    /// Every value each name is given.
    bindings: HashMap<&'a str, Vec<&'t Expr<'a>>>,
    steps: Cell<usize>,
    depth: Cell<usize>,
    /// The spans of the expressions that were evaluated as part of something else.
    pub consumed: RefCell<HashSet<std::ops::Range<usize>>>,
    /// The dialects whose constants were used.
    pub constants_of: RefCell<Vec<&'static Dialect>>,
}

/// The libraries' spelling of a key that was typed in any case, or with separators.
pub fn canonical_key(written: &str) -> &str {
    let letters = || written.chars().filter(|c| !matches!(c, '_' | '-' | ' ')).map(|c| c.to_ascii_lowercase());
    let mut known = Dialect::all().flat_map(|dialect| dialect.keys).copied();
    known.find(|key| key.chars().map(|c| c.to_ascii_lowercase()).eq(letters())).unwrap_or(written)
}

impl<'t, 'a> Evaluator<'t, 'a> {
    pub fn new(source: &'a str, root: &'t Expr<'a>) -> Self {
        let mut bindings: HashMap<_, Vec<_>> = HashMap::new();
        let mut pending = vec![root];
        while let Some(expr) = pending.pop() {
            for (role, child) in expr.children() {
                match (role, &expr.kind) {
                    // In a call, `name = value` is an argument; JSX's `config={config}` assigns nothing either.
                    (Role::Assigned(_), Kind::Call(callee, _)) if !callee.is_empty() => {}
                    (Role::Assigned(name), _) if source[child.span.clone()].split('.').next() == Some(name) => {}
                    (Role::Declared(name) | Role::Assigned(name), _) => bindings.entry(name).or_default().push(child),
                    _ => {}
                }
                pending.push(child);
            }
        }
        Self {
            source,
            bindings,
            steps: Cell::new(0),
            depth: Cell::new(0),
            consumed: RefCell::default(),
            constants_of: RefCell::default(),
        }
    }

    pub fn text_of(&self, expr: &Expr<'_>) -> &'a str {
        &self.source[expr.span.clone()]
    }

    pub fn value(&self, expr: &Expr<'a>) -> Option<Value> {
        if self.steps.replace(self.steps.get() + 1) > BASE_STEPS + STEPS_PER_BYTE * self.source.len()
            || self.depth.get() > MAX_DEPTH
        {
            return None;
        }
        self.consumed.borrow_mut().insert(expr.span.clone());
        self.depth.set(self.depth.get() + 1);
        let value = self.compute(expr);
        self.depth.set(self.depth.get() - 1);
        value
    }

    fn number(&self, expr: &Expr<'a>) -> Option<f64> {
        self.value(expr)?.as_f64()
    }

    fn compute(&self, expr: &Expr<'a>) -> Option<Value> {
        match &expr.kind {
            Kind::Number(number) => finite(*number),
            Kind::Text(text) => Some((*text).into()),
            Kind::Path(path) => self.path(path),
            Kind::Negated(operand) => finite(-self.number(operand)?),
            Kind::Operation(operands, operators) => finite(arithmetic(
                operands.iter().map(|operand| self.number(operand)).collect::<Option<_>>()?,
                operators,
            )?),
            Kind::List(group) => group.entries.iter().map(|entry| self.value(&entry.value)).collect(),
            Kind::Object(group) => {
                // A design token stands for its value.
                let mut fields = self.fields(group, None);
                Some(fields.remove("$value").unwrap_or(fields.into()))
            }
            Kind::Call(callee, arguments) => self.call(callee, arguments),
            Kind::Chain(parts) => parts[1..].iter().try_fold(self.value(&parts[0])?, |value, part| match &part.kind {
                Kind::Path(name) | Kind::Call(name, _) => members(value, name.split('.').skip(1)),
                Kind::List(_) => value.get(self.value(part)?.get(0)?.as_str()?).cloned(),
                _ => None,
            }),
            Kind::Choice(_) | Kind::Other(_) => None,
        }
    }

    fn path(&self, path: &str) -> Option<Value> {
        let mut segments = path.split('.');
        // A name with two values could be either.
        let bound = match self.bindings.get(segments.next()?).map(Vec::as_slice) {
            Some([only]) if !self.text_of(only).contains(path) || !path.contains('.') => {
                self.value(only).and_then(|value| members(value, segments))
            }
            _ => None,
        };
        bound.or_else(|| match path {
            "true" | "false" => Some((path == "true").into()),
            "null" | "nil" => Some(Value::Null),
            "Math.PI" | "math.pi" | "pi" | "PI" | ".pi" | "Double.pi" | "CGFloat.pi" => finite(PI),
            _ => Dialect::all().find_map(|dialect| {
                let of_member = || {
                    let (constant, member) = path.rsplit_once('.')?;
                    members((dialect.constant)(constant)?, std::iter::once(member))
                };
                let value = (dialect.constant)(path).or_else(of_member)?;
                self.constants_of.borrow_mut().push(dialect);
                Some(value)
            }),
        })
    }

    fn call(&self, callee: &str, arguments: &Group<'a>) -> Option<Value> {
        let spring_call = Dialect::calls_named(callee).first().map(|(_, call)| *call);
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
            "freeze" => self.value(&arguments.entries.first()?.value),
            "useMemo" => match &arguments.entries.first()?.value.kind {
                Kind::Operation(parts, operators) if operators == &["=>"] => self.value(parts.last()?),
                _ => None,
            },
            "toFloat" | "toDouble" => self.path(owner),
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

    /// The keys of an object or, given how to read its unlabelled arguments, of a call.
    pub fn fields(&self, group: &Group<'a>, call: Option<&Call>) -> Config {
        let mut config = Config::new();
        if let Some(call) = call {
            config.insert(Call::KEY.to_owned(), call.name.into());
        }
        let mut positional = call.map_or(&[][..], |call| call.positional).iter();
        for entry in &group.entries {
            let key = match (entry.role, &entry.value.kind) {
                (Role::Spread, _) => Call::CONFIG,
                (Role::Positional, _) if call.is_some() => positional.next().copied().unwrap_or_default(),
                // JavaScript's shorthand, `{ mass }`. Any other lone word is prose or a tag.
                (Role::Positional, Kind::Path(name)) if self.is_shorthand(name, &entry.value) => name,
                // A computed key could be any key.
                (Role::Positional, Kind::List(_))
                    if self.source[entry.value.span.end..].trim_start().starts_with(':') =>
                {
                    Call::CONFIG
                }
                (Role::Declared(_), _) => "",
                (role, _) => role.name().unwrap_or_default(),
            };
            self.insert(&mut config, key, &entry.value);
        }
        config
    }

    pub fn is_shorthand(&self, name: &str, expr: &Expr<'_>) -> bool {
        let (before, after) = (self.source[..expr.span.start].trim_end(), self.source[expr.span.end..].trim_start());
        !name.contains('.') && before.ends_with(['{', ',']) && after.starts_with([',', '}'])
    }

    pub fn insert(&self, config: &mut Config, key: &str, expr: &Expr<'a>) {
        let text = self.text_of(expr);
        if key.is_empty() || text == "undefined" {
            return;
        }
        let key = canonical_key(key);
        match (key, self.value(expr), &expr.kind) {
            (Call::CONFIG, Some(Value::Object(fields)), _) => config.extend(fields),
            (Call::CONFIG, ..) => drop(config.insert(UNKNOWN_SPREAD.to_owned(), text.into())),
            // YAML and prose leave the quotes off.
            ("type", None, Kind::Path(_)) if text == "spring" => drop(config.insert(key.to_owned(), text.into())),
            (_, value, _) => drop(config.insert(key.to_owned(), value.unwrap_or_else(|| unevaluated(text)))),
        }
    }
}

fn finite(number: f64) -> Option<Value> {
    serde_json::Number::from_f64(number).map(Value::Number)
}

fn members<'n>(value: Value, mut names: impl Iterator<Item = &'n str>) -> Option<Value> {
    names.try_fold(value, |value, name| match name {
        "dp" | "toFloat" | "toDouble" if value.is_number() => Some(value),
        _ => value.get(canonical_key(name)).cloned(),
    })
}

/// Folds by precedence. Any operator that is not arithmetic leaves the result unknown.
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
            _ => None,
        })?;
    Some(sum + product)
}
