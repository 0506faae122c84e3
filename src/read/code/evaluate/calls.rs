//! Calls: of the code's own functions, and of the well-known ones whose results can be worked out.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::value::{External, Frames, Object, Outcome, Thunk, Unknown, Value};
use crate::read::code::syntax::{Kind, Node, Syntax};
use crate::runtime::{Call, Dialect, Language};

/// These give back what they are given, as far as its value goes.
const WRAPPERS: [&str; 13] = [
    "freeze",
    "deepFreeze",
    "memo",
    "forwardRef",
    "useCallback",
    "observer",
    "markRaw",
    "readonly",
    "toRefs",
    "unref",
    "$state",
    "$derived",
    "$bindable",
];
/// These give what the function that they are given returns.
const CALLERS: [&str; 7] = ["useMemo", "useAnimatedStyle", "computed", "createMemo", "by", "remember", "lazy"];
const CASTS: [&str; 5] = ["Double", "CGFloat", "Float", "Number", "TimeInterval"];

/// If a call only gives a number another type, that number.
pub fn converted(call: Node<'_>) -> Option<Node<'_>> {
    match (call.callee_name(), &call.arguments()[..]) {
        ("toFloat" | "toDouble", []) => call.child(0)?.child(0),
        ("Duration", [only]) if only.is(Kind::Field, "milliseconds") => only.value(),
        (name, [only]) if CASTS.contains(&name) => Some(*only),
        _ => None,
    }
}

/// The library's call that this is, in a language where such a call makes a spring and does not yet play it.
pub fn native_call(call: Node<'_>) -> Option<(&'static Dialect, &'static Call)> {
    let (callee, language) = (call.child(0)?, call.tree.syntax.language());
    let is_native = |dialect: &&Dialect| {
        dialect.ecosystem.language != Language::JavaScript && language.is_none_or(|it| it == dialect.ecosystem.language)
    };
    // Kotlin may import it under another name, or give its package.
    let imported = callee.binding().and_then(|it| it.parent()?.value()).filter(|it| it.kind() == Kind::Import);
    let name = imported.map_or(callee.word(), |it| it.word().rsplit('.').next().unwrap_or_default());
    let path = || {
        imported
            .map_or_else(|| callee.path(), |it| it.word().to_owned())
            .replace("androidx.compose.animation.core.", "")
    };
    let calls = Dialect::all().filter(is_native).flat_map(|it| it.calls.iter().map(move |call| (it, call)));
    let (dialect, known) =
        calls.filter(|(_, it)| !name.is_empty() && it.name.ends_with(name)).find(|(_, it)| it.matches(&path()))?;
    // A call with another label, or an object of keys, is somebody else's.
    let fits = |argument: &Node<'_>| match argument.kind() {
        Kind::Field => dialect.keys.contains(&argument.word()) || argument.word() == "blendDuration",
        Kind::Object => false,
        _ => !known.positional.is_empty(),
    };
    let is_imported_elsewhere = call.tree.syntax == Syntax::Kotlin
        && call.tree.root().children().any(|it| {
            it.kind() == Kind::Import && it.word().ends_with(&format!(".{name}")) && !it.word().starts_with("androidx.")
        });
    let is_own = callee.binding().filter(|_| imported.is_none()).is_some_and(|binding| {
        known.name == "spring" || binding.parent().and_then(Node::value).is_some_and(|it| it.kind() == Kind::Function)
    });
    (call.arguments().iter().all(fits) && !is_imported_elsewhere && !is_own).then_some((dialect, known))
}

impl<'t> Evaluator<'t> {
    /// What a call's callee or an element's tag is, if it is not the project's own.
    pub fn callee(&self, taker: Node<'t>) -> Option<Rc<External<'t>>> {
        if let Ok(Value::External(callee)) = self.value(&taker.child(0)?.into()) { Some(callee) } else { None }
    }

    /// A call's arguments with their labels, or an element's props as its one argument.
    pub fn arguments(&self, call: Node<'t>, frames: &Frames<'t>) -> Vec<(&'t str, Thunk<'t>)> {
        if call.kind() == Kind::Element {
            let mut props = call.child(1).map(|props| self.object(props, frames)).unwrap_or_default();
            if call.children().len() > 2 {
                props.set("children", Thunk::UNKNOWN, None);
            }
            return vec![("", Value::Object(Rc::new(props)).into())];
        }
        let mut arguments = Vec::new();
        for argument in call.arguments().into_iter().chain(call.children().skip(2)) {
            match argument.kind() {
                Kind::Field => arguments.push((argument.word(), frames.of(argument.value()))),
                // It may stand for any number of them.
                Kind::Spread => arguments.extend(vec![("", Thunk::UNKNOWN); 16]),
                _ => arguments.push(("", frames.of(argument))),
            }
        }
        arguments
    }

    /// The keys of a library's call, with unlabelled arguments read as it reads them.
    pub fn keys_of(&self, call: Node<'t>, known: &Call, frames: &Frames<'t>) -> Object<'t> {
        let mut object = Object { node: Some(call), ..Object::default() };
        object.set(Call::KEY, Value::Text(known.name.into()).into(), None);
        for (index, argument) in call.arguments().into_iter().enumerate() {
            match (argument.kind(), known.positional.get(index).copied()) {
                (Kind::Field, _) => object.set(argument.word(), frames.of(argument.value()), Some(argument)),
                (Kind::Spread, _) => object.hide(Unknown::Opaque, argument, object.fields.len()),
                (_, Some(Call::CONFIG)) => self.spread(&mut object, &frames.of(argument)),
                (_, None | Some("")) => {}
                (_, Some(key)) => object.set(key, frames.of(argument), Some(argument)),
            }
        }
        object
    }

    /// What a function gives when a library calls it with these arguments.
    pub fn apply(function: &Value<'t>, arguments: Vec<Thunk<'t>>) -> Thunk<'t> {
        match function {
            Value::Code(function, frames) if function.kind() == Kind::Function => {
                frames.with(*function, None, arguments.into_iter().map(|it| ("", it)).collect()).of(function.child(1))
            }
            _ => Thunk::UNKNOWN,
        }
    }

    pub(super) fn call(&self, call: Node<'t>, frames: &Frames<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let callee = call.child(0).ok_or(Unknown::Opaque)?;
        if let Some(number) = converted(call).filter(|_| callee.binding().is_none()) {
            return Ok(Value::Number(self.number(&frames.of(number))?).into());
        } else if let Some((_, known)) = native_call(call) {
            return Ok(Value::Object(Rc::new(self.keys_of(call, known, frames))).into());
        }
        let arguments = self.arguments(call, frames);
        let values: Vec<Thunk<'t>> = arguments.iter().map(|(_, value)| value.clone()).collect();
        if let Some(owner) = callee.child(0).filter(|_| callee.kind() == Kind::Member) {
            if callee.word() == "bind" {
                return Ok(frames.of(owner));
            } else if let Some(list) = self.list_method(&frames.of(owner), callee.word(), &values) {
                return Ok(list?.into());
            }
        }
        match self.value(&frames.of(callee))? {
            Value::Code(function, outer) if function.kind() == Kind::Function => {
                Ok(outer.with(function, Some(call), arguments).of(function.child(1)))
            }
            // Arguments could set any of its members.
            class @ Value::Code(..) if arguments.is_empty() => Ok(class.into()),
            Value::External(callee) => self.external_call(&callee, call, frames, &values),
            _ => Err(Unknown::Opaque),
        }
    }

    fn external_call(
        &self,
        callee: &External<'t>,
        call: Node<'t>,
        frames: &Frames<'t>,
        arguments: &[Thunk<'t>],
    ) -> Result<Thunk<'t>, Unknown<'t>> {
        let first = arguments.first().cloned().unwrap_or(Thunk::UNKNOWN);
        let (name, path) = (callee.name(), callee.path.as_str());
        if let Some(result) =
            self.props_call(path, call, frames, arguments).or_else(|| self.phone_call(callee, call, &first))
        {
            return result;
        }
        Ok(match path {
            _ if WRAPPERS.contains(&name) || matches!(path, "StyleSheet.create" | "StyleSheet.flatten") => first,
            _ if CALLERS.contains(&name) => {
                let function =
                    arguments.iter().find_map(|it| self.value(it).ok().filter(|it| matches!(it, Value::Code(..))));
                Self::apply(&function.ok_or(Unknown::Opaque)?, Vec::new())
            }
            "Object.assign" => {
                let mut object = Object { node: Some(call), ..Object::default() };
                for argument in arguments {
                    self.spread(&mut object, argument);
                }
                Value::Object(Rc::new(object)).into()
            }
            "Tolerance" | "CGVector" => frames.of(call.child(1)),
            "Duration" => self.milliseconds(call, frames)?.into(),
            "Array" | "Array.from" => self.array(path == "Array", arguments)?.into(),
            _ if callee.package.is_empty()
                && let Some(number) = self.maths(name, arguments) =>
            {
                number?.into()
            }
            // `styled(motion.div)` takes what its argument takes.
            _ if call.tree.syntax.language() != Some(Language::Swift)
                && let Ok(Value::External(inner)) = self.value(&first)
                && Dialect::of_package(inner.package).is_some()
                && Dialect::of_package(callee.package).is_none()
                && !name.starts_with("use") =>
            {
                first
            }
            _ => {
                let made_by = Some((call, frames.clone()));
                Value::External(Rc::new(External { package: callee.package, path: format!("{path}()"), made_by }))
                    .into()
            }
        })
    }

    /// `None` if `name` is no function of numbers.
    fn maths(&self, name: &str, arguments: &[Thunk<'t>]) -> Option<Outcome<'t>> {
        let function: fn(&[f64]) -> Option<f64> = match name {
            "sqrt" => |it| Some(it.first()?.sqrt()),
            "pow" => |it| Some(it.first()?.powf(*it.get(1)?)),
            "abs" => |it| Some(it.first()?.abs()),
            "round" => |it| Some((it.first()? + 0.5).floor()),
            "floor" => |it| Some(it.first()?.floor()),
            "ceil" => |it| Some(it.first()?.ceil()),
            "trunc" | "parseInt" => |it| Some(it.first()?.trunc()),
            "min" => |it| it.iter().copied().reduce(f64::min),
            "max" => |it| it.iter().copied().reduce(f64::max),
            _ => return None,
        };
        let numbers: Result<Vec<f64>, _> = arguments.iter().map(|it| self.number(it)).collect();
        Some(numbers.and_then(|it| function(&it).filter(|it| it.is_finite()).map(Value::Number).ok_or(Unknown::Opaque)))
    }

    /// Dart's `Duration(…)`.
    fn milliseconds(&self, call: Node<'t>, frames: &Frames<'t>) -> Outcome<'t> {
        let mut sum = 0.0;
        for (unit, amount) in self.arguments(call, frames) {
            let units = [("seconds", 1000.0), ("milliseconds", 1.0), ("microseconds", 0.001)];
            sum += units.iter().find(|(name, _)| *name == unit).ok_or(Unknown::Opaque)?.1 * self.number(&amount)?;
        }
        Ok(Value::Number(sum))
    }
}
