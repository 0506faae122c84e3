//! Executing code as one phone would, which is how lists are read: conditions are decided and functions are called.

use serde_json::{Value, json};

use super::evaluator::Evaluator;
use super::execution::{Execution, Local, is_known, member};
use super::keys::UNKNOWN_SPREAD;
use crate::read::code::operators::{finite, is_truthy};
use crate::read::code::parser::{self, Expr, Group, Kind, Role};
use crate::read::code::scopes::Bound;
use crate::read::code::script::TokenRange;
use crate::runtime::unevaluated;

/// State that begins as nothing is waiting to be fetched or measured.
fn is_placeholder(value: &Value) -> bool {
    (!is_truthy(value) && !value.is_boolean()) || value.as_array().is_some_and(Vec::is_empty)
}

impl<'t, 'a> Evaluator<'t, 'a> {
    /// The value of a run of tokens. They are parsed apart, so that an earlier open bracket does not swallow them.
    pub fn value_in(&self, code: &TokenRange) -> Option<Value> {
        let script = self.execution.as_ref()?.script;
        if script.punct(script.without_brackets(code.clone()).start) == "<" || !self.spend(code.len() / 4) {
            return None;
        }
        match parser::parse(script.tokens.get(code.clone())?).ok()?.children()[..] {
            [(Role::Positional, only)] => self.value(only),
            _ => None,
        }
    }

    /// The value of `code`, or else a marker that says it is unevaluated.
    pub fn value_or_mark(&self, code: &TokenRange) -> Value {
        let text = || self.execution.as_ref().map_or("", |execution| execution.script.text_of(code));
        self.value_in(code).unwrap_or_else(|| unevaluated(text()))
    }

    pub(super) fn run(&self, execution: &Execution<'t, 'a>, expr: &Expr<'a>) -> Option<Value> {
        let (text, script) = (self.text_of(expr), execution.script);
        match &expr.kind {
            Kind::Text(_) if text.starts_with('`') => self.template(expr.span.start + 1),
            Kind::Path(path) => self.run_path(execution, path, expr.span.start),
            Kind::Operation(operands, operators) => self.logic(operands, operators),
            Kind::Other(parts) if text.starts_with('!') => Some((!is_truthy(&self.value(parts.first()?)?)).into()),
            Kind::Conditional(condition, results) if results.len() == 2 => {
                let Some(holds) = self.value_in(&script.code_in(condition)) else {
                    return self.value(&results[0]).filter(|first| self.value(&results[1]).as_ref() == Some(first));
                };
                self.value(&results[usize::from(!is_truthy(&holds))])
            }
            Kind::List(group) => self.list(group),
            Kind::Call(callee, arguments) => self.run_call(execution, callee, arguments, expr),
            Kind::Chain(parts) => {
                let (mut value, mut end) = (self.value(&parts[0]), parts[0].span.end);
                for part in &parts[1..] {
                    value = self.link(execution, value, &self.source[expr.span.start..end], part);
                    end = part.span.end;
                }
                value
            }
            _ => self.compute(expr),
        }
    }

    /// A member, a method or an index of `value`, whose code is `owner`.
    fn link(&self, execution: &Execution<'t, 'a>, value: Option<Value>, owner: &str, part: &Expr<'a>) -> Option<Value> {
        match &part.kind {
            Kind::Path(path) => self.descend(&value?, path.split('.').skip(1)),
            Kind::Call(path, _) => {
                let (members, method) = path.rsplit_once('.')?;
                let value = value.and_then(|value| self.descend(&value, members.split('.').skip(1)));
                self.method(execution, value.as_ref(), owner, method, &Self::arguments(execution, part))
            }
            Kind::List(_) => match (value?, self.value(part)?.get(0)?) {
                (value, Value::String(name)) => member(&value, name),
                (value, index) => value.get(index.as_f64().filter(|index| *index >= 0.0)? as usize).cloned(),
            },
            _ => None,
        }
        .filter(is_known)
    }

    fn descend<'n>(&self, value: &Value, mut names: impl Iterator<Item = &'n str>) -> Option<Value> {
        let first = names.next().map_or_else(|| Some(value.clone()), |name| member(value, name))?;
        if !self.spend_on(&first, 1) {
            return None;
        }
        names.try_fold(first, |value, name| member(&value, name)).filter(is_known)
    }

    pub(super) fn arguments(execution: &Execution<'t, 'a>, call: &Expr<'a>) -> Vec<TokenRange> {
        let script = execution.script;
        let open = script.code_in(&call.span).find(|at| script.punct(*at) == "(");
        open.map_or_else(Vec::new, |open| script.split_at_commas(script.inside(open)))
    }

    pub fn run_path(&self, execution: &Execution<'t, 'a>, path: &str, at: usize) -> Option<Value> {
        let guessed = || {
            let is_guessed = execution.guessed_lists.borrow().contains(path.strip_suffix(".length")?);
            if is_guessed { finite(execution.item_count.get().into()) } else { None }
        };
        self.look_up(execution, path, at).or_else(guessed)
    }

    fn look_up(&self, execution: &Execution<'t, 'a>, path: &str, at: usize) -> Option<Value> {
        let rest = |taken: usize| path.split('.').skip(taken);
        let declared_from = self.scopes.innermost(rest(0).next()?, at).map(|scope| scope.start);
        let is_meant = |local: &&Local<'a>| {
            path.strip_prefix(local.name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
                && local.scope.contains(&at)
                && declared_from.is_none_or(|start| start <= local.scope.start)
        };
        if let Some(local) = execution.locals.borrow().iter().rfind(is_meant) {
            return self.descend(&local.value, rest(local.name.split('.').count()));
        }
        let Some((bound, taken)) = self.scopes.find(path, at) else {
            return match &*self.origin.original(path) {
                "Platform.OS" => Some(execution.platform().into()),
                "undefined" => Some(Value::Null),
                "StyleSheet.absoluteFill" | "StyleSheet.absoluteFillObject" => Some(json!({ "position": "absolute" })),
                // One pixel, on the usual screen of three to a point.
                "StyleSheet.hairlineWidth" => finite(1.0 / 3.0),
                "Platform.isPad" | "Platform.isTV" => Some(false.into()),
                _ => self.path(path, at).or_else(|| self.imported_window(execution, path)),
            };
        };
        let name = rest(taken - 1).next().filter(|name| !execution.filled.contains(name))?;
        let mut value = match bound {
            Bound::To(default) if self.scopes.is_in_pattern(default.span.start) => {
                self.assuming(path, at, self.value(default)?)
            }
            Bound::To(expr) => self.value(expr).or_else(|| self.value_after_type(execution, name, expr))?,
            Bound::Member { source, key, default } => {
                let of_path =
                    || self.run_path(execution, &format!("{}.{key}", self.text_of(source)), source.span.start);
                match (self.value(source).and_then(|value| member(&value, key)).or_else(of_path), default) {
                    (Some(Value::Null), Some(default)) => self.value(default)?,
                    (None, Some(default)) => self.assuming(name, at, self.value(default)?),
                    (given, _) => given?,
                }
            }
            Bound::Unknown => self.initial_state(execution, name, at)?,
        };
        if let (Value::Object(fields), "state") = (&mut value, name) {
            for (key, value) in fields {
                if is_placeholder(value) {
                    *value = unevaluated(key);
                }
            }
        }
        self.descend(&value, rest(taken))
    }

    /// The value of a constant whose type annotation is so involved that the parser took it for the value.
    fn value_after_type(&self, execution: &Execution<'t, 'a>, name: &str, r#type: &Expr<'a>) -> Option<Value> {
        let script = execution.script;
        let start = execution.script.code_in(&r#type.span).start;
        let declared = start.checked_sub(2).filter(|at| script.word(*at) == name && script.punct(at + 1) == ":")?;
        self.value_in(&script.definition(declared)?)
    }

    /// A length from another file, if its name says that it is the window's.
    fn imported_window(&self, execution: &Execution<'t, 'a>, path: &str) -> Option<Value> {
        self.origin.module_of(path)?;
        let letters = path.to_ascii_lowercase().replace(['_', '.'], "");
        let is_side = |side: &&str| {
            ["window", "screen", "device"].iter().any(|whole| letters.ends_with(&format!("{whole}{side}")))
        };
        let side = ["width", "height"].iter().position(is_side)?;
        execution.taken_for_window.borrow_mut().insert(path.to_owned());
        execution.uses_window.set(true);
        finite(execution.window[side])
    }

    /// Notes that the name written at `at` may have another value in the app.
    fn assuming(&self, name: &str, at: usize, value: Value) -> Value {
        let written = self.source.get(at..at + name.len()).filter(|written| *written == name && value.is_number());
        self.assumed.borrow_mut().extend(written);
        value
    }

    /// The `first` of `const [name, setName] = useState(first)`.
    fn initial_state(&self, execution: &Execution<'t, 'a>, name: &str, at: usize) -> Option<Value> {
        let script = execution.script;
        let declared = script.declaration(name, script.code_in(&(at..at)).start)?;
        let (callee, next) = script.path_at(script.definition(declared)?.start);
        let is_meant = self.scopes.innermost(name, at)?.contains(&script.tokens[declared].span.start);
        if !(is_meant && callee.ends_with("useState")) {
            return None;
        }
        let first = script.inside(script.arguments_from(next)?);
        let value =
            script.function_at(first.start).map_or_else(|| self.value_in(&first), |it| self.result_of(&it, &[]))?;
        (!is_placeholder(&value)).then(|| self.assuming(name, at, value))
    }

    fn run_call(
        &self,
        execution: &Execution<'t, 'a>,
        callee: &str,
        group: &Group<'a>,
        call: &Expr<'a>,
    ) -> Option<Value> {
        let script = execution.script;
        let at = call.span.start;
        let arguments = Self::arguments(execution, call);
        let values = || arguments.iter().map(|code| self.value_or_mark(code)).collect::<Vec<_>>();
        if let Some(function) = script.function_named(callee, script.code_in(&call.span).start) {
            return self.result_of(&function, &values());
        }
        let first = || self.value_in(arguments.first()?);
        let window = |side: usize| {
            execution.uses_window.set(true);
            execution.window[side]
        };
        let imported = self.origin.module_of(callee);
        match imported
            .as_ref()
            .map_or(callee, |(_, name)| name)
            .trim_start_matches("default.")
            .trim_start_matches("React.")
        {
            "Dimensions.get" | "useWindowDimensions" => {
                Some(json!({ "width": window(0), "height": window(1), UNKNOWN_SPREAD: "the window" }))
            }
            "Platform.select" => {
                let (choices, own) = (first()?, execution.platform());
                let chosen = [own, "native", "default"].into_iter().find_map(|key| choices.get(key).cloned());
                chosen.or_else(|| member(&choices, own))
            }
            "useMemo" | "useAnimatedStyle" => self.result_of(&script.function_at(arguments.first()?.start)?, &[]),
            "StyleSheet.create" | "StyleSheet.flatten" => first(),
            // react-native-responsive-screen and react-native-responsive-dimensions.
            name @ ("widthPercentageToDP" | "heightPercentageToDP" | "responsiveWidth" | "responsiveHeight")
                if imported.as_ref().is_some_and(|(package, _)| package.starts_with("react-native-responsive-")) =>
            {
                let given = first()?;
                let percent = given.as_f64().or_else(|| given.as_str()?.trim_end_matches('%').parse().ok())?;
                finite(percent * window(usize::from(name.contains("eight"))) / 100.0)
            }
            "Array" | "Array.from" => self.array(execution, callee == "Array", &arguments),
            name @ ("Math.min" | "Math.max") => {
                let numbers: Vec<f64> = values().iter().map(Value::as_f64).collect::<Option<_>>()?;
                finite(numbers.into_iter().reduce(if name == "Math.min" { f64::min } else { f64::max })?)
            }
            "Math.trunc" | "parseInt" => finite(first()?.as_f64()?.trunc()),
            name if name.starts_with("Math.") || ["Number", "Object.freeze"].contains(&name) => {
                self.call(callee, group, at)
            }
            _ => {
                let (owner, method) = callee.rsplit_once('.')?;
                self.method(execution, self.look_up(execution, owner, at).as_ref(), owner, method, &arguments)
            }
        }
    }
}
