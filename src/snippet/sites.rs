//! Finds the places in a parsed text that describe a spring.

use std::collections::HashSet;
use std::ops::Range;

use serde_json::Value;

use super::evaluate::{Evaluator, canonical_key};
use super::parser::{Entry, Expr, Group, Kind, MODIFIERS, Role};
use crate::runtime::{Call, Config, Dialect};

/// Keys that mean a spring whatever their value.
const SPRING_KEYS: [&str; 11] = [
    "tension",
    "friction",
    "stiffness",
    "damping",
    "mass",
    "dampingRatio",
    "dampingFraction",
    "bounciness",
    "visualDuration",
    "springDuration",
    "usingSpringWithDamping",
];
/// Keys that mean a spring when they hold a number.
const NUMERIC_SPRING_KEYS: [&str; 3] = ["response", "frequency", "bounce"];
const SPRING_TYPES: [&str; 5] = ["spring", "GENTLE", "QUICK", "BOUNCY", "SLOW"];
const TYPE_NAMES: [&str; 6] = ["number", "Double", "Float", "CGFloat", "double", "boolean"];
/// Under these, `config` holds react-spring's config.
const HOOKS: [&str; 8] =
    ["useSpring", "useSprings", "useSpringValue", "useTrail", "useTransition", "SpringValue", "Controller", "start"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Counts only where the text has nothing better: a hook with no config, or a transition with no spring keys.
    Fallback,
    Definite,
}

#[derive(Clone)]
pub struct Site<'t, 'a> {
    pub expr: &'t Expr<'a>,
    pub certainty: Certainty,
    /// The calls and keys around it, outermost first.
    pub enclosing: Vec<&'t str>,
    /// The variable or key it is the value of.
    pub name: Option<&'a str>,
    /// The dialect that its place alone proves.
    pub proven: Option<&'static Dialect>,
    parent: Option<&'t Expr<'a>>,
    shape: Shape,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Its entries are the keys.
    Record,
    /// Its value is the config.
    Value,
    /// A hook that sets nothing.
    Defaults,
    /// Loose variables that are named as keys are.
    Variables,
    /// Reanimated's `.springify().damping(…)` or Android's `SpringForce().setStiffness(…)`, from this link of the chain on.
    Builder(usize),
}

pub fn find<'t, 'a>(root: &'t Expr<'a>, evaluator: &Evaluator<'t, 'a>, has_dialect: bool) -> Vec<Site<'t, 'a>> {
    let mut finder = Finder { evaluator, enclosing: Vec::new(), sites: Vec::new() };
    finder.walk(root, None, None);
    if finder.sites.is_empty() {
        finder.add_bare(root, has_dialect);
    }
    let best = finder.sites.iter().map(|site| site.certainty).max();
    finder.sites.retain(|site| Some(site.certainty) == best);
    finder.sites
}

struct Finder<'e, 't, 'a> {
    evaluator: &'e Evaluator<'t, 'a>,
    enclosing: Vec<&'t str>,
    sites: Vec<Site<'t, 'a>>,
}

fn last_segment(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

fn is_spring_call(callee: &str, arguments: &Group<'_>) -> bool {
    let has_object = arguments.entries.iter().any(|entry| matches!(entry.value.kind, Kind::Object(_)));
    // Other libraries have a `spring` too, and they take their keys in an object.
    let accepts = |call: &Call| !has_object || call.positional.get(1) == Some(&Call::CONFIG);
    Dialect::calls_named(callee).iter().any(|(_, call)| accepts(call))
}

impl<'t, 'a> Finder<'_, 't, 'a> {
    fn add(
        &mut self,
        expr: &'t Expr<'a>,
        name: Option<&'a str>,
        parent: Option<&'t Expr<'a>>,
        shape: Shape,
    ) -> &mut Site<'t, 'a> {
        let enclosing = self.enclosing.clone();
        self.sites.push_mut(Site { expr, certainty: Certainty::Definite, enclosing, name, proven: None, parent, shape })
    }

    fn names_spring(&self, entry: &Entry<'a>) -> bool {
        let text = self.evaluator.text_of(&entry.value);
        let key = match (entry.role, &entry.value.kind) {
            (Role::Key(key) | Role::Assigned(key), _) => canonical_key(key),
            (Role::Positional, Kind::Path(name)) if self.evaluator.is_shorthand(name, &entry.value) => name,
            (Role::Spread, Kind::Path(path)) => return is_spring_constant(path),
            _ => return false,
        };
        match &entry.value.kind {
            // A type's definition, or a control's settings: `stiffness: { min: 0, max: 500 }`.
            Kind::Path(name) if TYPE_NAMES.contains(&name.as_str()) => false,
            Kind::Object(group) if !group.entries.is_empty() && !text.contains("$value") => false,
            _ if key == "type" => SPRING_TYPES.contains(&text.trim_matches(|c: char| !c.is_alphabetic())),
            Kind::Number(_) | Kind::Negated(_) if NUMERIC_SPRING_KEYS.contains(&key) => true,
            _ => SPRING_KEYS.contains(&key),
        }
    }

    fn walk(&mut self, expr: &'t Expr<'a>, name: Option<&'a str>, parent: Option<&'t Expr<'a>>) {
        let is_in_hook = self.enclosing.iter().any(|word| HOOKS.contains(&last_segment(word)));
        let is_hook_config = is_in_hook && self.enclosing.last() == Some(&"config");
        let count = self.sites.len();
        match &expr.kind {
            Kind::Choice(_) | Kind::Operation(..) => {}
            _ if is_hook_config => {
                self.add(expr, name, parent, Shape::Value).proven = Some(Dialect::react_spring());
                return;
            }
            Kind::Path(path) if is_spring_constant(path) => drop(self.add(expr, name, parent, Shape::Value)),
            Kind::Call(callee, _) if callee == ".springify" => {}
            Kind::Call(callee, arguments) if is_spring_call(callee, arguments) && !callee.ends_with(".springify") => {
                self.add(expr, name, parent, Shape::Record);
                // Its arguments are part of it, but a callback may start another spring.
                let is_callback = |child: &Expr<'_>| matches!(&child.kind, Kind::Operation(..));
                for (_, child) in expr.children().into_iter().filter(|(_, child)| is_callback(child)) {
                    self.walk(child, None, Some(expr));
                }
                return;
            }
            Kind::Object(group) | Kind::Call(_, group)
                if group.entries.iter().any(|entry| self.names_spring(entry)) =>
            {
                self.add(expr, name, parent, Shape::Record);
            }
            _ => {}
        }
        let links = if let Kind::Chain(links) = &expr.kind { links.as_slice() } else { std::slice::from_ref(expr) };
        for (start, dialect) in [(".springify", "reanimated"), ("SpringForce", "compose")] {
            if let Some(link) =
                links.iter().position(|link| matches!(&link.kind, Kind::Call(callee, _) if callee.ends_with(start)))
                && (links.len() > 1 || dialect == "reanimated")
            {
                self.add(expr, name, parent, Shape::Builder(link)).proven = Dialect::named(dialect);
                return;
            }
        }
        self.walk_children(expr, name, count < self.sites.len());
        if count == self.sites.len() {
            self.add_fallback(expr, name, parent);
        }
    }

    fn walk_children(&mut self, expr: &'t Expr<'a>, name: Option<&'a str>, is_site: bool) {
        let depth = self.enclosing.len();
        if let Kind::Call(callee, _) = &expr.kind {
            self.enclosing.push(callee);
        }
        let mut children = expr.children();
        // Only the body of an arrow function can be its result.
        if let Kind::Operation(_, operators) = &expr.kind
            && let Some(arrow) = operators.iter().rposition(|operator| *operator == "=>")
        {
            children.drain(..=arrow);
        }
        for (role, child) in children {
            if is_site && role == Role::Spread {
                continue;
            }
            let outer = self.enclosing.len();
            self.enclosing.extend(role.name());
            let is_label =
                |key: &&str| !matches!(*key, "config" | "transition" | "spring" | "easing" | "easingFunctionSpring");
            // Inside a transition, a key names a property and not the spring.
            let own =
                role.name().filter(is_label).filter(|_| name.is_none() || !self.enclosing.contains(&"transition"));
            self.walk(child, own.or(name), Some(expr));
            self.enclosing.truncate(outer);
        }
        self.enclosing.truncate(depth);
    }

    fn add_fallback(&mut self, expr: &'t Expr<'a>, name: Option<&'a str>, parent: Option<&'t Expr<'a>>) {
        let site = match (&expr.kind, self.enclosing.last().copied()) {
            (Kind::Call(callee, arguments), _) if HOOKS[..5].contains(&last_segment(callee)) => {
                // Motion's hook of the same name takes a value first, and perhaps its options.
                let takes_value = matches!(
                    arguments.entries.first().map(|entry| &entry.value.kind),
                    Some(Kind::Path(_) | Kind::Number(_))
                );
                let is_motion = callee == "useSpring" && takes_value;
                let site = match arguments.entries.get(1).filter(|_| is_motion) {
                    Some(options) => self.add(&options.value, name, parent, Shape::Value),
                    // React has a `useTransition` of its own, which takes nothing.
                    None if arguments.entries.is_empty() => return,
                    None => self.add(expr, name, parent, Shape::Defaults),
                };
                site.enclosing.push(callee);
                site.proven = Dialect::named(if is_motion { "motion" } else { "react-spring" });
                site
            }
            (Kind::Object(_), Some(key @ ("config" | "transition"))) => {
                let site = self.add(expr, name, parent, Shape::Value);
                site.proven = Dialect::named(if key == "config" { "react-spring" } else { "motion" });
                site
            }
            _ => return,
        };
        site.certainty = Certainty::Fallback;
    }

    /// A text with no sure sign of a spring may still be nothing but one's keys.
    fn add_bare(&mut self, root: &'t Expr<'a>, has_dialect: bool) {
        let children = root.children();
        let record = if let [(_, only @ Expr { kind: Kind::Object(_), .. })] = children[..] { only } else { root };
        let entries = record.children();
        let keys = || entries.iter().filter_map(|(role, _)| role.name()).map(canonical_key);
        let is_known = |key: &str| Dialect::all().any(|dialect| dialect.keys.contains(&key));
        let is_telling =
            |key: &str| is_known(key) && !matches!(key, "type" | "duration" | "speed" | "ratio" | "response");
        let is_empty_object = entries.is_empty() && !children.is_empty();
        if keys().any(|key| SPRING_KEYS.contains(&key)) && entries.iter().all(|(role, _)| !matches!(role, Role::Key(_)))
        {
            self.add(record, None, None, Shape::Variables);
        } else if (keys().any(is_telling) && keys().all(is_known))
            || (has_dialect && (is_empty_object || keys().any(is_known)))
            || (keys().any(|key| matches!(key, "toValue" | "useNativeDriver")) && keys().all(|key| key != "duration"))
        {
            self.add(record, None, None, Shape::Record);
        }
    }
}

fn is_spring_constant(path: &str) -> bool {
    Dialect::all().any(|dialect| (dialect.constant)(path).is_some_and(|value| value.is_object()))
}

impl<'t, 'a> Site<'t, 'a> {
    pub fn callee(&self) -> Option<&'t str> {
        match &self.expr.kind {
            Kind::Call(callee, arguments) if is_spring_call(callee, arguments) => Some(callee),
            _ => None,
        }
    }

    /// Whether the text ends in the middle of its keys.
    pub fn is_cut_off(&self) -> bool {
        let is_open = |expr: &Expr<'_>| expr.group().is_some_and(|group| !group.is_closed);
        match self.expr.children().last() {
            _ if self.shape == Shape::Defaults => false,
            Some((Role::Positional, last @ Expr { kind: Kind::Object(_), .. })) if self.callee().is_some() => {
                is_open(last)
            }
            _ => is_open(self.expr),
        }
    }

    /// Its keys, with unlabelled arguments read as `dialect` reads them.
    pub fn config(&self, dialect: &Dialect, evaluator: &Evaluator<'t, 'a>) -> Config {
        let mut config = Config::new();
        match (self.shape, self.expr.group()) {
            (Shape::Record, Some(group)) => {
                let calls = self.callee().map(Dialect::calls_named).unwrap_or_default();
                let call = calls.iter().find(|(owner, _)| *owner == dialect).or(calls.first()).map(|(_, call)| *call);
                config = evaluator.fields(group, call);
            }
            (Shape::Variables, Some(group)) => {
                for entry in &group.entries {
                    evaluator.insert(&mut config, entry.role.name().unwrap_or_default(), &entry.value);
                }
            }
            (Shape::Builder(first), _) => {
                let links = if let Kind::Chain(links) = &self.expr.kind {
                    links.as_slice()
                } else {
                    std::slice::from_ref(self.expr)
                };
                for (index, link) in links.iter().enumerate() {
                    if let (Kind::Call(callee, _), [(_, argument), ..]) = (&link.kind, &link.children()[..]) {
                        let key = match last_segment(callee) {
                            "springify" => "duration",
                            _ if index == first => "",
                            method => method.trim_start_matches("set"),
                        };
                        evaluator.insert(&mut config, key, argument);
                    }
                }
            }
            (Shape::Value, _) => evaluator.insert(&mut config, Call::CONFIG, self.expr),
            _ => {}
        }
        self.add_from_wrapper(&mut config, dialect, evaluator);
        self.add_modifiers(&mut config, evaluator);
        config
    }

    /// SwiftUI's `.speed(2)` and its kin, chained onto the spring.
    fn add_modifiers(&self, config: &mut Config, evaluator: &Evaluator<'t, 'a>) {
        let Some(Expr { kind: Kind::Chain(links), .. }) = self.parent else { return };
        for link in links.iter().filter(|link| link.span.start > self.expr.span.start) {
            match (&link.kind, link.children().first()) {
                (Kind::Call(callee, _), Some((_, speed))) if callee == ".speed" => {
                    evaluator.insert(config, callee, speed);
                }
                (Kind::Call(callee, _), _) if MODIFIERS.contains(&last_segment(callee)) => {
                    config.insert(if callee == ".delay" { "delay" } else { "repeat" }.to_owned(), true.into());
                }
                _ => {}
            }
        }
    }

    /// For a hook that sets nothing: an argument or a spread that could hold a config, for all that is known.
    pub fn unknown_props(&self, evaluator: &Evaluator<'t, 'a>) -> Option<&'a str> {
        let arguments =
            self.expr.children().into_iter().filter(|_| self.shape == Shape::Defaults).map(|(_, argument)| argument);
        let mut props = arguments.flat_map(|argument| match &argument.kind {
            Kind::Path(_) => vec![argument],
            _ => argument
                .children()
                .into_iter()
                .filter(|(role, _)| *role == Role::Spread)
                .map(|(_, spread)| spread)
                .collect(),
        });
        props.find(|props| evaluator.value(props).is_none()).map(|props| evaluator.text_of(props))
    }

    /// Whether it is only a function's default parameters, whose values are all among `used`.
    pub fn only_lends_values(&self, used: &HashSet<Range<usize>>) -> bool {
        let is_ours = |(role, _): &(Role<'_>, _)| role.name().is_some_and(|key| SPRING_KEYS.contains(&key));
        let values: Vec<_> = self.expr.children().into_iter().filter(is_ours).collect();
        !values.is_empty()
            && values.iter().all(|(role, value)| matches!(role, Role::Assigned(_)) && used.contains(&value.span))
    }

    fn add_from_wrapper(&self, config: &mut Config, dialect: &Dialect, evaluator: &Evaluator<'t, 'a>) {
        let Some(Expr { kind: Kind::Call(callee, arguments), .. }) = self.parent else { return };
        let Some(wrapper) = dialect.wrappers.iter().find(|wrapper| wrapper.matches(callee)) else { return };
        let is_added = |(key, _): &(String, Value)| dialect.keys.contains(&key.as_str());
        config.extend(evaluator.fields(arguments, Some(wrapper)).into_iter().filter(is_added));
    }
}
