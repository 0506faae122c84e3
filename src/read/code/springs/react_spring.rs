//! react-spring, which takes its spring under `config` among other props.

use super::finder::{Attempt, Finder};
use super::script::named;
use super::site::{Evidence, Refusal, Shape, Site};
use crate::read::code::evaluate::{Evaluator, External, Frames, Object, Thunk, Unknown, Value};
use crate::read::code::syntax::{Kind, Node};
use crate::runtime::Dialect;
use crate::text::excerpt;
use crate::warning::{Code, Warning};

/// Each with the index of its props.
const HOOKS: [(&str, usize); 10] = [
    ("useSpring", 0),
    ("Controller", 0),
    ("useScroll", 0),
    ("useResize", 0),
    ("useInView", 0),
    ("useSprings", 1),
    ("useSpringValue", 1),
    ("SpringValue", 1),
    ("useTrail", 1),
    ("useTransition", 1),
];
const COMPONENTS: [&str; 3] = ["Spring", "Trail", "Transition"];
/// These take a config, but have none of the usual defaults.
const OTHER_COMPONENTS: [&str; 3] = ["SpringContext", "Parallax", "Keyframes"];
/// What a hook gives back is started again by these.
const METHODS: [&str; 4] = ["start", "set", "update", "next"];

fn is_its_own(callee: &External<'_>) -> bool {
    Dialect::of_package(callee.package) == Some(Dialect::react_spring())
}

/// The argument that holds a hook's props.
fn props_of<'t>(hook: Node<'t>, name: &str) -> Option<Node<'t>> {
    let (_, index) = HOOKS.into_iter().find(|(own, _)| *own == name)?;
    let arguments = hook.arguments();
    // Before version 9 a transition's keys came second. Since then a list of dependencies may come last.
    let has_keys = name == "useTransition" && arguments.get(2).is_some_and(|it| it.kind() != Kind::List);
    let props = *arguments.get(index + usize::from(has_keys))?;
    Some(props.arguments().first().copied().filter(|_| props.callee_name() == "map").unwrap_or(props))
}

impl<'t> Finder<'t> {
    /// False if the call is not one of react-spring's hooks.
    pub fn react_spring_call(&self, call: Node<'t>, callee: &External<'t>) -> bool {
        let (name, arguments) = (callee.path.as_str(), call.arguments());
        // Other libraries' `useSpring` takes a value, and React's `useTransition` takes nothing.
        let takes_props = arguments.first().is_some_and(|first| {
            name != "useSpring"
                || matches!(first.kind(), Kind::Object | Kind::Function)
                || self.origin().detected.contains(&Dialect::react_spring())
        });
        let is_unimported = || {
            callee.package.is_empty()
                && (name.contains("Spring") || name.starts_with("useTr"))
                && takes_props
                && self.origin().possible.contains(&Dialect::react_spring())
        };
        // Without a function of props, it only says whether something is in view.
        let only_watches = name == "useInView" && arguments.first().is_none_or(|first| first.kind() != Kind::Function);
        if only_watches || !HOOKS.iter().any(|(hook, _)| *hook == name) || !(is_its_own(callee) || is_unimported()) {
            return false;
        }
        match props_of(call, name) {
            Some(list) if list.kind() == Kind::List => {
                for props in list.children() {
                    self.each_spring(|| self.props(call, &props.into()));
                }
            }
            Some(props) => self.each_spring(|| self.props(call, &props.into())),
            None => {
                _ = self.defaults(
                    call,
                    call.child(1).filter(|_| arguments.len() == 1 && name.ends_with("Value")),
                    None,
                );
            }
        }
        true
    }

    /// False if the element is not one of react-spring's.
    pub fn react_spring_element(&self, element: Node<'t>, callee: &External<'t>) -> bool {
        let has_config = element.child(1).is_some_and(|props| props.field("config").is_some());
        let is_known = COMPONENTS.contains(&callee.name()) || (has_config && OTHER_COMPONENTS.contains(&callee.name()));
        let is_taker = is_known && (is_its_own(callee) || (callee.package.is_empty() && has_config));
        if callee.name() == "Parallax" && is_its_own(callee) && !has_config {
            self.refuse(element, Refusal::Reason("it has no `config`, and `Parallax` has a default of its own"));
        } else if is_taker {
            self.each_spring(|| self.props(element, &Frames::default().of(element.child(1))));
        }
        is_taker
    }

    /// A value, or what a function gives for any arguments.
    pub fn result(&self, value: &Thunk<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        Ok(match self.evaluator.settled(value)? {
            Ok(function @ Value::Code(..)) => Evaluator::apply(&function, vec![Thunk::UNKNOWN; 3]),
            _ => value.clone(),
        })
    }

    fn props(&self, taker: Node<'t>, props: &Thunk<'t>) -> Attempt<'t> {
        let props = self.result(props)?;
        let site = Site::reached(taker, Object::default(), named("react-spring"));
        let (config, code) = match self.evaluator.known(&props) {
            Ok(Value::Object(props)) => match props.get("config") {
                Ok(config) if config.node().is_none() => return self.defaults(taker, props.node, None),
                config => (config, props.rest.map(|(_, code, _)| code)),
            },
            Ok(_) => return self.defaults(taker, None, None),
            Err(unknown) => (Err(unknown), props.node()),
        };
        match config {
            Ok(config) => self.add(site.with(&self.result(&config)?, &self.evaluator)),
            Err(open @ Unknown::Open(_)) => Err(open),
            Err(_) if self.options.is_paste => self.defaults(taker, None, code),
            Err(unknown) => self.add(Site {
                config: Object { rest: Some((unknown, code.unwrap_or(taker), 0)), ..site.config },
                ..site
            }),
        }
    }

    /// A hook with no config. `unknown` is code among its props that could hold one, for all that is known.
    fn defaults(&self, taker: Node<'t>, props: Option<Node<'t>>, unknown: Option<Node<'t>>) -> Attempt<'t> {
        let doubt = unknown.map(|it| excerpt(it.code())).map(|code| {
            let message =
                format!("`{code}` cannot be evaluated here. If it holds a config, these defaults are not your spring.");
            Warning::new(Code::Unevaluated, message)
        });
        let evidence = if self.options.is_paste { Evidence::Fallback } else { Evidence::Reached };
        self.add(Site {
            shape: Shape::Missing(props),
            evidence,
            doubt,
            ..Site::reached(taker, Object::default(), named("react-spring"))
        })
    }

    /// A `config` for one phase of a hook's animation, or for a later start. It is laid over the hook's own.
    pub fn later_config(&self, field: Node<'t>) {
        let is_hook = |name: &str| HOOKS.iter().any(|(hook, _)| *hook == name);
        let mut calls = field.ancestors().filter(|it| it.kind() == Kind::Call && !it.callee_name().is_empty());
        if field.parent_of_kind(Kind::Object).is_none() || !self.origin().may_use("react-spring") {
            return;
        }
        let taker = calls.find_map(|call| match self.evaluator.callee(call) {
            Some(callee) if is_its_own(&callee) || callee.package.is_empty() && is_hook(callee.name()) => Some((
                call,
                if is_hook(&callee.path) { Some(call) } else { callee.made_by.clone().map(|(hook, _)| hook) },
            )),
            _ => METHODS
                .contains(&call.callee_name())
                .then(|| (call, call.ancestors().find(|it| is_hook(it.callee_name())))),
        });
        let Some((taker, hook)) = taker else { return };
        self.each_spring(|| {
            let mut site = Site::reached(taker, Object::default(), named("react-spring"));
            let props = hook.and_then(|hook| props_of(hook, hook.callee_name()));
            if let Some(Ok(Value::Object(props))) =
                props.map(|it| self.result(&it.into()).and_then(|it| self.evaluator.value(&it)))
            {
                match props.field("config") {
                    // The hook has found that one itself.
                    Some(own) if own.entry == Some(field) => return Ok(()),
                    Some(own) if let Ok(Value::Object(own)) = self.evaluator.value(&own.value) => {
                        site.config.fields.extend(own.fields.iter().filter(|it| &*it.key != "duration").cloned());
                    }
                    _ => {}
                }
            }
            self.add(site.with(&self.result(&Frames::default().of(field.value()))?, &self.evaluator))
        });
    }
}
