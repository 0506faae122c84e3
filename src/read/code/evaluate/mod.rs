//! Works out the values of expressions: arithmetic, the text's own variables and the libraries' constants.

mod arrays;
mod calls;
mod flow;
mod logic;
mod running;
mod targets;

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::f64::consts::PI;
use std::sync::LazyLock;

use serde_json::Value;

pub use running::{Running, is_known};

use super::lexer::Token;
use super::operators::finite;
use super::origin::Origin;
use super::parser::{Expr, Group, Kind, Role};
use super::scopes::{Bound, Scopes};
use super::surroundings::Surroundings;
use crate::runtime::{Call, Config, Dialect, Language, config_of, unevaluated};

/// Variables can refer to each other in circles, or double in size at every step, so the work is rationed.
const BASE_STEPS: usize = 200_000;
/// Running code goes through its lists item by item.
const RUNNING_STEPS: usize = 600_000;
const STEPS_PER_BYTE: usize = 16;
const MAX_DEPTH: usize = 48;
/// Holds a spread that could not be evaluated, and so may hide any key.
pub const UNKNOWN_SPREAD: &str = "$spread";

/// Marks a value that would be known if this condition were.
const CONDITION: &str = "$condition";
/// Keys that usually come from the gesture or the layout.
pub const INCIDENTAL_KEYS: [&str; 14] = [
    "velocity",
    "initialVelocity",
    "initialSpringVelocity",
    "tolerance",
    "visibilityThreshold",
    "overshootClamping",
    "clamp",
    "precision",
    "restDelta",
    "restSpeed",
    "restDisplacementThreshold",
    "restSpeedThreshold",
    "energyThreshold",
    "snapToEnd",
];

/// Conditions, each with whether it is taken to hold.
pub type Picks = Vec<(String, bool)>;

pub struct Evaluator<'t, 'a> {
    source: &'a str,
    pub origin: Origin<'a>,
    scopes: Scopes<'t, 'a>,
    surroundings: Option<&'t dyn Surroundings>,
    /// If set, the code is read as it runs on a phone.
    pub running: Option<Running<'t, 'a>>,
    /// If set, the code is a component that is given no props, and its conditions are decided, not picked.
    pub default_props: Option<Value>,
    pub picks: RefCell<Picks>,
    /// The last condition that was met and is not among the picks.
    open_condition: Cell<Option<&'a str>>,
    /// What was unknown to the left of `??`.
    pub assumed: RefCell<Vec<&'a str>>,
    steps: Cell<usize>,
    depth: Cell<usize>,
    /// The spans of the expressions that were evaluated as part of something else.
    pub consumed: RefCell<HashSet<std::ops::Range<usize>>>,
    /// The dialects whose constants were used.
    pub constants_of: RefCell<Vec<&'static Dialect>>,
}

/// The libraries' spelling of a key that was typed in any case, or with separators.
pub fn canonical_key(written: &str) -> &str {
    static KNOWN: LazyLock<HashMap<String, &str>> =
        LazyLock::new(|| Dialect::all().flat_map(|it| it.keys).map(|key| (key.to_ascii_lowercase(), *key)).collect());
    let mut letters = written.to_ascii_lowercase();
    letters.retain(|c| !matches!(c, '_' | '-' | ' '));
    KNOWN.get(&letters).copied().unwrap_or(written)
}

impl<'t, 'a> Evaluator<'t, 'a> {
    pub fn new(source: &'a str, tokens: &[Token<'a>], root: &'t Expr<'a>, chosen: Option<&'static Dialect>) -> Self {
        Self::of_origin(source, tokens, root, Origin::of(source, tokens, chosen))
    }

    /// For a file, whose names may be defined in others.
    pub fn in_project(source: &'a str, tokens: &[Token<'a>], root: &'t Expr<'a>, around: &'t dyn Surroundings) -> Self {
        let origin = Origin::of(source, tokens, None).in_project(around.language(), around.installed());
        Self { surroundings: Some(around), ..Self::of_origin(source, tokens, root, origin) }
    }

    fn of_origin(source: &'a str, tokens: &[Token<'a>], root: &'t Expr<'a>, origin: Origin<'a>) -> Self {
        let take_blocks = match origin.language {
            Some(language) => matches!(language, Language::Swift | Language::Kotlin),
            None => !(source.contains("=>") || origin.has("function") || origin.has("this")),
        };
        Self {
            source,
            scopes: Scopes::of(tokens, root, take_blocks),
            origin,
            surroundings: None,
            running: None,
            default_props: None,
            picks: RefCell::default(),
            open_condition: Cell::default(),
            assumed: RefCell::default(),
            steps: Cell::new(0),
            depth: Cell::new(0),
            consumed: RefCell::default(),
            constants_of: RefCell::default(),
        }
    }

    /// What precedes `expr` on its line, and on the one before if it starts its own.
    pub fn line_before(&self, expr: &Expr<'_>) -> &'a str {
        let before =
            &self.source[self.source.floor_char_boundary(expr.span.start.saturating_sub(200))..expr.span.start];
        before.trim_end().rsplit('\n').next().unwrap_or_default()
    }

    /// Whether the text's last value is whole.
    pub fn ends_between_entries(&self) -> bool {
        self.source.trim_end().ends_with([',', '}', ')'])
    }

    pub fn is_pattern(&self, expr: &Expr<'_>) -> bool {
        self.scopes.is_pattern(&expr.span, self.source)
    }

    /// What a variable is given, or else `expr` itself.
    pub fn definition(&self, expr: &'t Expr<'a>) -> &'t Expr<'a> {
        let Kind::Path(path) = &expr.kind else { return expr };
        let Some((Bound::To(value), taken)) = self.scopes.find(path, expr.span.start) else { return expr };
        let member = |object: &'t Expr<'a>, name: &str| {
            Some(object.children().into_iter().find(|(role, _)| role.name() == Some(name))?.1)
        };
        path.split('.').skip(taken).try_fold(value, member).unwrap_or(expr)
    }

    /// A condition on which the spring in `config` depends.
    pub fn condition_in(config: &Config) -> Option<&str> {
        let shapes = |key: &str| !INCIDENTAL_KEYS.contains(&key) && Dialect::all().any(|it| it.keys.contains(&key));
        config.iter().find_map(|(key, value)| match key.as_str() {
            CONDITION => value.as_str(),
            key if key == "config" || shapes(key) => Self::condition_in(value.as_object()?),
            _ => None,
        })
    }

    pub fn text_of(&self, expr: &Expr<'_>) -> &'a str {
        &self.source[expr.span.clone()]
    }

    /// False once the ration is used up.
    pub fn spend(&self, steps: usize) -> bool {
        let base = if self.running.is_some() { RUNNING_STEPS } else { BASE_STEPS };
        self.steps.replace(self.steps.get() + steps) <= base + STEPS_PER_BYTE * self.source.len()
    }

    /// Pays for `copies` of `value`.
    fn spend_on(&self, value: &Value, copies: usize) -> bool {
        fn size(value: &Value) -> usize {
            1 + match value {
                Value::Array(items) => items.iter().map(size).sum(),
                Value::Object(fields) => fields.values().map(size).sum(),
                _ => value.as_str().map_or(0, str::len) / 64,
            }
        }
        self.spend(1 + size(value) * copies / 4)
    }

    pub fn value(&self, expr: &Expr<'a>) -> Option<Value> {
        if !self.spend(1) || self.depth.get() > MAX_DEPTH {
            return None;
        }
        self.consumed.borrow_mut().insert(expr.span.clone());
        self.depth.set(self.depth.get() + 1);
        let value = match &self.running {
            Some(running) => self.run(running, expr).filter(is_known),
            None => self.compute(expr),
        };
        self.depth.set(self.depth.get() - 1);
        value
    }

    fn number(&self, expr: &Expr<'a>) -> Option<f64> {
        self.value(expr)?.as_f64()
    }

    fn compute(&self, expr: &Expr<'a>) -> Option<Value> {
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
            Kind::Choice(condition, results) if results.len() == 2 => {
                self.result(&results[usize::from(!self.holds(&self.source[condition.clone()])?)])
            }
            Kind::Choice(..) | Kind::Other(_) => None,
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
                .or_else(|| self.elsewhere(written, at)?.value),
        }
    }

    fn call(&self, callee: &str, arguments: &Group<'a>, at: usize) -> Option<Value> {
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
        if key.is_empty() || (text == "undefined" && self.running.is_none()) {
            return;
        }
        let key = canonical_key(key);
        let outer = self.open_condition.take();
        let value = self.value(expr);
        let condition = self.open_condition.replace(outer).map(|condition| (CONDITION.to_owned(), condition.into()));
        match (key, value, &expr.kind) {
            (Call::CONFIG, Some(Value::Object(fields)), _) => config.extend(fields),
            (Call::CONFIG, Some(Value::Null | Value::Bool(false)), _) if self.running.is_some() => {}
            (Call::CONFIG, ..) => {
                config.extend([(UNKNOWN_SPREAD.to_owned(), text.into())].into_iter().chain(condition));
            }
            // YAML and prose leave the quotes off.
            ("type", None, Kind::Path(_)) if text == "spring" => drop(config.insert(key.to_owned(), text.into())),
            (_, Some(value), _) => drop(config.insert(key.to_owned(), value)),
            (_, None, _) => {
                let mut unknown = config_of(unevaluated(text));
                unknown.extend(condition);
                config.insert(key.to_owned(), unknown.into());
            }
        }
    }
}

pub fn members<'n>(value: Value, mut names: impl Iterator<Item = &'n str>) -> Option<Value> {
    names.try_fold(value, |value, name| match name {
        "dp" | "toFloat" | "toDouble" if value.is_number() => Some(value),
        _ => value.get(canonical_key(name)).cloned(),
    })
}
