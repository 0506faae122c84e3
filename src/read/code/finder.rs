//! Finds the places in a parsed text that describe a spring.

use super::evaluate::{Evaluator, canonical_key};
use super::objective_c;
use super::origin::{Origin, Owner};
use super::parser::{Entry, Expr, Group, Kind, Role, last_segment};
use super::setters::{self, SetterGroup};
use super::site::{Calls, Certainty, Shape, Site};
use crate::runtime::{Call, Dialect};

/// Keys that mean a spring whatever their value.
const SPRING_KEYS: [&str; 14] = [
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
    "springDamping",
    "bounceStiffness",
    "bounceDamping",
];
/// Keys that mean a spring when they hold a number.
const NUMERIC_SPRING_KEYS: [&str; 3] = ["response", "frequency", "bounce"];
const SPRING_TYPES: [&str; 5] = ["spring", "GENTLE", "QUICK", "BOUNCY", "SLOW"];
const TYPE_NAMES: [&str; 6] = ["number", "Double", "Float", "CGFloat", "double", "boolean"];
/// Under these, `config` holds react-spring's config.
const HOOKS: [&str; 8] =
    ["useSpring", "useSprings", "useSpringValue", "useTrail", "useTransition", "SpringValue", "Controller", "start"];

/// Every site, whatever its certainty.
pub fn find_every<'t, 'a>(root: &'t Expr<'a>, evaluator: &Evaluator<'t, 'a>) -> Vec<Site<'t, 'a>> {
    let mut finder = Finder { evaluator, enclosing: Vec::new(), consumer: None, sites: Vec::new() };
    finder.walk(root, None, None);
    finder.sites
}

/// The surest sites, for a text that is known to be about a spring.
pub fn find<'t, 'a>(root: &'t Expr<'a>, evaluator: &Evaluator<'t, 'a>, has_dialect: bool) -> Vec<Site<'t, 'a>> {
    let mut finder = Finder { evaluator, enclosing: Vec::new(), consumer: None, sites: find_every(root, evaluator) };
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
    consumer: Option<&'t str>,
    sites: Vec<Site<'t, 'a>>,
}

fn spring_calls(callee: &str, arguments: &Group<'_>, origin: &Origin<'_>) -> Calls {
    let has_object = arguments.entries.iter().any(|entry| matches!(entry.value.kind, Kind::Object(_)));
    let takes_props = arguments.entries.first().is_none_or(|first| match &first.value.kind {
        Kind::Operation(_, operators) => operators.contains(&"=>"),
        kind => matches!(kind, Kind::Object(_)),
    });
    let accepts = |(dialect, call): &(&Dialect, &Call)| match call.positional {
        // react-spring's hook of the same name takes props, where the others take a value.
        _ if call.name == "useSpring" => {
            matches!(origin.owner(callee), Some(Owner::Known(_)))
                || !(takes_props || origin.detected.contains(&Dialect::react_spring()))
        }
        [_, Call::CONFIG, ..] => true,
        [Call::CONFIG, ..] if !dialect.ecosystem.is_assumed => true,
        // Other libraries have a `spring` too, and they take their keys in an object.
        _ => !has_object,
    };
    origin.calls_named(callee).into_iter().filter(accepts).collect()
}

impl<'t, 'a> Finder<'_, 't, 'a> {
    fn add(
        &mut self,
        expr: &'t Expr<'a>,
        name: Option<&'a str>,
        parent: Option<&'t Expr<'a>>,
        shape: Shape<'t, 'a>,
    ) -> &mut Site<'t, 'a> {
        let enclosing = self.enclosing.clone();
        self.sites.push_mut(Site {
            expr,
            certainty: Certainty::Definite,
            enclosing,
            name,
            proven: None,
            parent,
            consumer: self.consumer,
            calls: Vec::new(),
            given_to: None,
            shape,
        })
    }

    fn names_spring(&self, entry: &'t Entry<'a>) -> bool {
        let text = self.evaluator.text_of(&entry.value);
        let key = match (entry.role, &entry.value.kind) {
            _ if setters::of_statement(entry, self.evaluator).is_some() => return false,
            (Role::Key(key) | Role::Assigned(key), _) => canonical_key(key),
            (Role::Positional, Kind::Path(name)) if self.evaluator.is_shorthand(name, &entry.value) => name,
            (Role::Spread, Kind::Path(path)) => return self.is_spring_constant(path, &entry.value),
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

    fn is_prop(&self, expr: &Expr<'a>) -> bool {
        self.evaluator.line_before(expr).ends_with("={")
    }

    /// Whether a group has a spring's keys. A single JSX prop, like a swipeable row's `friction`, is not enough.
    fn holds_spring(&self, group: &'t Group<'a>) -> bool {
        let mut keys = group.entries.iter().filter(|entry| self.names_spring(entry));
        keys.next()
            .is_some_and(|first| !self.is_prop(&first.value) || keys.next().is_some() || group.entries.len() == 1)
    }

    fn walk(&mut self, expr: &'t Expr<'a>, name: Option<&'a str>, parent: Option<&'t Expr<'a>>) {
        let is_in_hook = self.enclosing.iter().any(|word| HOOKS.contains(&last_segment(word)));
        let is_its_prop = || self.is_prop(expr) && self.evaluator.origin.has_components_of(Dialect::react_spring());
        let is_hook_config = self.enclosing.last() == Some(&"config") && (is_in_hook || is_its_prop());
        let count = self.sites.len();
        match &expr.kind {
            Kind::Conditional(..) | Kind::Operation(..) => {}
            _ if is_hook_config => {
                self.add(expr, name, parent, Shape::Value).proven = Some(Dialect::react_spring());
                return;
            }
            Kind::Path(path) if self.is_spring_constant(path, expr) => {
                self.add(expr, name, parent, Shape::Value);
            }
            Kind::Call(callee, _) if callee == ".springify" => {}
            Kind::Call(callee, arguments)
                if let calls = spring_calls(callee, arguments, &self.evaluator.origin)
                    && !calls.is_empty()
                    && !callee.ends_with(".springify")
                    && !self.evaluator.is_pattern(expr) =>
            {
                let site = self.add(expr, name, parent, Shape::Record);
                site.calls = calls;
                site.consumer = Some(callee.as_str());
                // Its arguments are part of it, but a callback may start another spring.
                let is_callback = |child: &Expr<'_>| matches!(&child.kind, Kind::Operation(..));
                for (_, child) in expr.children().into_iter().filter(|(_, child)| is_callback(child)) {
                    self.walk(child, None, Some(expr));
                }
                return;
            }
            Kind::List(message) if objective_c::is_spring(message) => {
                self.add(expr, name, parent, Shape::Record);
            }
            Kind::Object(group) | Kind::Call(_, group)
                if self.holds_spring(group) && !self.evaluator.is_pattern(expr) =>
            {
                let consumer =
                    if let Kind::Call(callee, _) = &expr.kind { Some(callee.as_str()) } else { self.consumer };
                self.add(expr, name, parent, Shape::Record).consumer = consumer;
            }
            _ => {}
        }
        if expr.links().iter().any(|link| matches!(&link.kind, Kind::Call(callee, _) if callee.ends_with(".springify")))
        {
            self.add(expr, name, parent, Shape::Builder).proven = Dialect::named("reanimated");
            return;
        }
        let objects = expr.group().map(|group| setters::of_block(group, self.evaluator)).unwrap_or_default();
        for settings in objects.into_iter().filter(|it| it.values.iter().any(|(key, _)| *key != "mass")) {
            let first = settings.values[0].1;
            let owner = Some(settings.owner).filter(|it| !it.is_empty() && !it.contains('('));
            let is_android = self.evaluator.line_before(first).contains("set");
            let site = self.add(first, owner.or(name), None, Shape::Setters(settings));
            site.proven = if is_android { Dialect::named("android") } else { None };
        }
        self.walk_children(expr, name, count < self.sites.len());
        if count == self.sites.len() {
            self.add_fallback(expr, name, parent);
        }
    }

    fn walk_children(&mut self, expr: &'t Expr<'a>, name: Option<&'a str>, is_site: bool) {
        let (depth, consumer) = (self.enclosing.len(), self.consumer);
        match &expr.kind {
            Kind::Call(callee, _) => {
                self.enclosing.push(callee);
                self.consumer = Some(callee);
            }
            // A callback's statements are not arguments.
            Kind::Object(group) if group.entries.iter().any(|it| matches!(it.role, Role::Declared(_))) => {
                self.consumer = None;
            }
            _ => {}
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
            let text = self.evaluator.text_of(child);
            if let Some(key) = role.name() {
                self.enclosing.push(key);
            } else if role == Role::Positional && text == "config" && self.evaluator.is_shorthand(text, child) {
                self.enclosing.push(text);
            }
            let is_label =
                |key: &&str| !matches!(*key, "config" | "transition" | "spring" | "easing" | "easingFunctionSpring");
            // Inside a transition, a key names a property and not the spring.
            let keeps_name = name.is_some() && self.enclosing.contains(&"transition");
            let own = if keeps_name { None } else { role.name().filter(is_label) };
            self.walk(child, own.or(name), Some(expr));
            self.enclosing.truncate(outer);
        }
        self.enclosing.truncate(depth);
        self.consumer = consumer;
    }

    /// Adds a site for what plays a spring without any of a spring's keys, such as a hook with no config.
    fn add_fallback(&mut self, expr: &'t Expr<'a>, name: Option<&'a str>, parent: Option<&'t Expr<'a>>) {
        let site = match (&expr.kind, self.enclosing.last().copied()) {
            (Kind::Call(callee, arguments), _) if HOOKS[..5].contains(&last_segment(callee)) => {
                // React has a `useTransition` of its own, which takes nothing.
                if arguments.entries.is_empty() || self.evaluator.is_pattern(expr) {
                    return;
                }
                let site = self.add(expr, name, parent, Shape::Defaults);
                site.enclosing.push(callee);
                site.proven = Some(Dialect::react_spring());
                site.consumer = Some(callee.as_str());
                site
            }
            (Kind::Call(callee, arguments), _)
                if matches!(
                    (callee.as_str(), arguments.entries.len()),
                    ("SpringForce", _) | ("SpringAnimation", 3)
                ) =>
            {
                let site = self.add(expr, name, parent, Shape::Setters(SetterGroup { owner: "", values: Vec::new() }));
                site.proven = Dialect::named("android");
                site
            }
            (Kind::Object(_), Some(key @ ("config" | "transition"))) if self.evaluator.origin.may_hold(key) => {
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
        let is_distinctive =
            |key: &str| is_known(key) && !matches!(key, "type" | "duration" | "speed" | "ratio" | "response");
        let is_empty_object = entries.is_empty() && !children.is_empty();
        if keys().any(|key| SPRING_KEYS.contains(&key))
            && entries.iter().all(|(role, value)| !matches!(role, Role::Key(_)) && !self.is_prop(value))
        {
            self.add(record, None, None, Shape::Variables);
        } else if (keys().any(is_distinctive) && keys().all(is_known))
            || (has_dialect && (is_empty_object || keys().any(is_known)))
            || (keys().any(|key| matches!(key, "toValue" | "useNativeDriver")) && keys().all(|key| key != "duration"))
        {
            self.add(record, None, None, Shape::Record);
        }
    }

    fn is_spring_constant(&self, path: &str, expr: &Expr<'a>) -> bool {
        let origin = &self.evaluator.origin;
        let before = self.evaluator.line_before(expr);
        let is_constant = |it: &&Dialect| {
            origin.allows(it) && (it.constant)(&origin.original(path)).is_some_and(|value| value.is_object())
        };
        // Other Swift types have a `.smooth` too.
        let is_other_case = path.starts_with('.')
            && (before.ends_with("case")
                || before.ends_with("==")
                || (before.ends_with(':')
                    && !before.to_lowercase().contains("anim")
                    && !before.to_lowercase().contains("spring")
                    && !before.contains("case ")));
        origin.possible.iter().any(is_constant) && !is_other_case && self.evaluator.value(expr).is_some()
    }
}
