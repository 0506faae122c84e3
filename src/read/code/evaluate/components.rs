//! What a function or a component is given: arguments, props, and each framework's way of writing their defaults.

use std::rc::Rc;

use super::evaluator::{Evaluator, Purpose};
use super::references::anchor_of;
use super::value::{Frames, Object, Subject, Thunk, Unknown, Value};
use crate::read::code::syntax::{Kind, Node, Syntax};

type Given<'t> = Result<Thunk<'t>, Unknown<'t>>;

impl<'t> Evaluator<'t> {
    /// The arguments of the call of `function` that is being followed.
    fn passed(&self, function: Node<'t>, frames: &Frames<'t>) -> Result<Vec<(&'t str, Thunk<'t>)>, Unknown<'t>> {
        if let Some(frame) = frames.iter().find(|frame| frame.function == function) {
            return Ok(frame.arguments.clone());
        }
        let caller = match &self.purpose {
            Purpose::Icon => return Ok(vec![("", Value::Object(Rc::default()).into())]),
            // A callback is called by somebody else, with anything.
            _ if anchor_of(function).is_none() => return Err(Unknown::Opaque),
            Purpose::List(_) => match self.callers(function)[..] {
                [only] if only.kind() == Kind::Element && !function.holds(only) => Some(only),
                _ => None,
            },
            Purpose::Springs => {
                let callers = self.callers(function);
                let option = self.choose(Subject::Caller(function), 1 + callers.len())?;
                option.checked_sub(1).map(|index| callers[index])
            }
        };
        Ok(self.arguments(caller.ok_or(Unknown::Absent)?, &Frames::default()))
    }

    /// The calls that have been chosen to be followed. `None` for a function of whose calls none has.
    pub fn chosen_callers(&self) -> Vec<Option<Node<'t>>> {
        let choices = self.choices.borrow().clone();
        let of_choice = |(subject, option): (Subject<'t>, usize)| match subject {
            Subject::Caller(function) => {
                Some(option.checked_sub(1).and_then(|it| self.callers(function).get(it).copied()))
            }
            _ => None,
        };
        choices.into_iter().filter_map(of_choice).collect()
    }

    pub(super) fn argument(&self, function: Node<'t>, parameter: Node<'t>, frames: &Frames<'t>) -> Given<'t> {
        let index = parameter.position();
        if index == 0 && !function.tree.syntax.is_native() {
            return self.props(function, frames);
        }
        let arguments = self.passed(function, frames)?;
        let label = parameter.key().unwrap_or(parameter.word());
        let labelled = arguments.iter().find(|(own, _)| *own == label && !label.is_empty());
        let argument = labelled.or(arguments.get(index).filter(|(label, _)| label.is_empty()));
        // In a typed language, an argument with no default is never left out. It has only been missed here.
        let has_default = parameter.descendants().any(|it| it.kind() == Kind::Default);
        let missing =
            if function.tree.syntax.is_native() && !has_default { Thunk::UNKNOWN } else { Value::Undefined.into() };
        Ok(argument.map_or(missing, |(_, value)| value.clone()))
    }

    /// A function's first argument or a class's `this.props`, with any `defaultProps`.
    pub(super) fn props(&self, component: Node<'t>, frames: &Frames<'t>) -> Given<'t> {
        let passed = self.passed(component, frames);
        let passed = passed.map(|it| it.first().map_or(Value::Undefined.into(), |(_, value)| value.clone()));
        let name = anchor_of(component).map_or("", Node::word);
        let is_its = |target: Node<'t>| {
            target.word() == "defaultProps" && target.child(0).is_some_and(|owner| owner.word() == name)
        };
        let assigned = self.changes(component.tree, "defaultProps", is_its)?.pop();
        let own = component.children().find(|it| it.kind() == Kind::Variable && it.key() == Some("defaultProps"));
        match assigned.or(own).map(|it| self.value(&frames.of(it.value()))) {
            Some(Ok(Value::Object(defaults))) => self.with_defaults(passed, Object::clone(&defaults), component),
            _ => passed,
        }
    }

    fn with_defaults(&self, passed: Given<'t>, mut props: Object<'t>, code: Node<'t>) -> Given<'t> {
        match passed.and_then(|it| self.known(&it)) {
            Ok(Value::Object(passed)) => props.spread(&passed),
            Ok(_) => {}
            Err(open @ Unknown::Open(_)) => return Err(open),
            Err(unknown) => props.hide(unknown, code, 0),
        }
        Ok(Value::Object(Rc::new(props)).into())
    }

    /// Vue's `defineProps` and `withDefaults`, and Svelte's `$props`. `None` for any other call.
    pub(super) fn props_call(
        &self,
        callee: &str,
        call: Node<'t>,
        frames: &Frames<'t>,
        arguments: &[Thunk<'t>],
    ) -> Option<Given<'t>> {
        let written = match callee {
            "$props" => None,
            "defineProps" => arguments.first(),
            "withDefaults" => arguments.get(1),
            _ => return None,
        };
        let mut defaults = Object::default();
        if let Some(Ok(Value::Object(written))) = written.map(|it| self.value(it)) {
            for field in &written.fields {
                // `defineProps` gives each prop a type and a default.
                let default = match self.value(&field.value) {
                    Ok(Value::Object(options)) if callee == "defineProps" => {
                        options.field("default").map(|it| it.value.clone())
                    }
                    _ => Some(field.value.clone()).filter(|_| callee == "withDefaults"),
                };
                let Some(default) = default else { continue };
                // An object has to come from a function, so that each instance gets its own.
                let made = self.value(&default).ok().filter(|it| matches!(it, Value::Code(..)));
                defaults.set(&field.key, made.map_or(default, |it| Self::apply(&it, Vec::new())), field.entry);
            }
        }
        Some(self.with_defaults(self.props(call.tree.root(), frames), defaults, call))
    }

    /// Svelte's `export let name`. `None` for any other variable.
    pub(super) fn svelte_prop(&self, binding: Node<'t>, frames: &Frames<'t>) -> Option<Given<'t>> {
        let root = binding.tree.root();
        let is_exported =
            |it: Node<'t>| it.kind() == Kind::Export && it.value().and_then(Node::binding) == Some(binding);
        let is_prop = binding.tree.syntax == Syntax::Svelte
            && !binding.tree.line_before(binding.start()).contains("const ")
            && root.children().any(is_exported);
        is_prop.then(|| self.member(&self.value(&self.props(root, frames)?)?, binding.word(), binding))
    }

    /// A prop, which a Vue template knows by its bare name. `None` if the component has none of this name.
    pub(super) fn template_prop(&self, name: Node<'t>, frames: &Frames<'t>) -> Option<Given<'t>> {
        if name.tree.syntax != Syntax::Vue || !name.ancestors().any(|it| it.kind() == Kind::Element) {
            return None;
        }
        let values = name.tree.root().children().map(|it| it.value().unwrap_or(it));
        let call = values.into_iter().find(|it| matches!(it.callee_name(), "defineProps" | "withDefaults"))?;
        let is_prop = name.word().starts_with(char::is_lowercase) && name.called_by().is_none();
        is_prop.then(|| self.member(&self.value(&frames.of(call))?, name.word(), name))
    }
}
