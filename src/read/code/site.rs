//! A place that describes a spring, and the config that it makes.

use serde_json::Value;

use super::evaluate::{BranchChoices, Evaluator, UNKNOWN_SPREAD};
use super::parser::{Expr, Kind, MODIFIERS, Role, last_segment};
use super::setters::SetterGroup;
use crate::runtime::{Call, Config, Dialect, config_of, find_unevaluated, is_unevaluated};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Counts only where the text has nothing better: a hook with no config, or a transition with no spring keys.
    Fallback,
    Definite,
}

/// An expression that describes a spring, before its dialect is known.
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
    pub parent: Option<&'t Expr<'a>>,
    /// The call that it is, or else the nearest one around it.
    pub consumer: Option<&'t str>,
    /// The libraries' calls that it could be.
    pub calls: Calls,
    /// For a constant, the call that it is passed to elsewhere, as `Call::KEY` records one.
    pub given_to: Option<Value>,
    pub shape: Shape<'t, 'a>,
}

pub type Calls = Vec<(&'static Dialect, &'static Call)>;

/// Each condition doubles the springs of one place.
const MAX_CONDITIONS: usize = 4;

/// How a site gives its keys.
#[derive(Clone)]
pub enum Shape<'t, 'a> {
    /// Its entries are the keys.
    Record,
    /// Its value is the config.
    Value,
    /// A hook that sets nothing.
    Defaults,
    /// Loose variables that are named as keys are.
    Variables,
    /// Reanimated's `.springify().damping(…)`.
    Builder,
    /// Statements that set one key each.
    Setters(SetterGroup<'t, 'a>),
}

impl<'t, 'a> Site<'t, 'a> {
    /// Each combination of outcomes that its conditions can have.
    pub fn variants(&self, evaluator: &Evaluator<'t, 'a>) -> Vec<BranchChoices> {
        let (mut open, mut decided) = (vec![BranchChoices::new()], Vec::new());
        while let Some(branch_choices) = open.pop() {
            evaluator.branch_choices.replace(branch_choices.clone());
            let config = self.config(Dialect::react_spring(), evaluator);
            match Evaluator::condition_in(&config) {
                Some(condition) if branch_choices.len() < MAX_CONDITIONS => {
                    open.extend(
                        [false, true].map(|holds| [&branch_choices[..], &[(condition.to_owned(), holds)]].concat()),
                    );
                }
                _ => decided.push(branch_choices),
            }
        }
        decided
    }

    pub fn is_named_spring(&self) -> bool {
        self.name.is_some_and(|name| name.to_lowercase().contains("spring"))
    }

    /// `config` as the library sees it. Motion needs `type: "spring"` in a transition, but its spring hooks imply it,
    /// and so does a config on its own. Remotion keeps its numbers one level down.
    pub fn completed(&self, config: &Config, dialect: &Dialect) -> Config {
        let mut config = config.clone();
        let mut outwards = self.enclosing.iter().rev().take_while(|word| **word != "spring");
        let is_transition = self.calls.is_empty() && outwards.any(|word| matches!(*word, "transition" | "animate"));
        let is_implied =
            ["type", "ease", "bounceStiffness", "bounceDamping"].iter().all(|key| !config.contains_key(*key));
        if dialect.name == "motion" && is_implied && !is_transition {
            config.insert("type".to_owned(), "spring".into());
            if config.get(Call::KEY).is_some_and(|call| call == "spring") && config.contains_key("visualDuration") {
                config.entry("bounce").or_insert(0.3.into());
            }
        } else if dialect.name == "remotion"
            && let Some(inner) = config.shift_remove("config")
        {
            match inner.as_object().filter(|fields| !is_unevaluated(fields)) {
                Some(fields) => config.extend(fields.clone()),
                None => {
                    config.insert(UNKNOWN_SPREAD.to_owned(), find_unevaluated(&inner).unwrap_or("config").into());
                }
            }
        }
        config
    }

    /// Whether the text ends in the middle of its keys.
    pub fn is_cut_off(&self) -> bool {
        let is_open = |expr: &Expr<'_>| expr.group().is_some_and(|group| !group.is_closed);
        match self.expr.children().last() {
            _ if matches!(self.shape, Shape::Defaults) => false,
            Some((Role::Positional, last @ Expr { kind: Kind::Object(_), .. })) if !self.calls.is_empty() => {
                is_open(last)
            }
            _ => is_open(self.expr),
        }
    }

    /// Its keys, with unlabelled arguments read as `dialect` reads them.
    pub fn config(&self, dialect: &Dialect, evaluator: &Evaluator<'t, 'a>) -> Config {
        let mut config = Config::new();
        match (&self.shape, self.expr.group()) {
            (Shape::Record, Some(group)) => {
                let calls = &self.calls;
                let call = calls.iter().find(|(owner, _)| *owner == dialect).or(calls.first()).map(|(_, call)| *call);
                config = evaluator.fields(group, call);
            }
            (Shape::Variables, Some(group)) => {
                for entry in &group.entries {
                    evaluator.insert(&mut config, entry.role.name().unwrap_or_default(), &entry.value);
                }
            }
            (Shape::Builder, _) => {
                for link in self.expr.links() {
                    let Kind::Call(callee, arguments) = &link.kind else { continue };
                    // It takes a duration, and forgets an earlier one even if given none.
                    let key = if last_segment(callee) == "springify" { "duration" } else { last_segment(callee) };
                    config.shift_remove(key);
                    if let Some(first) = arguments.entries.first() {
                        evaluator.insert(&mut config, key, &first.value);
                    }
                }
            }
            (Shape::Setters(settings), _) => {
                // They may change a config that is written elsewhere.
                config = evaluator.value_of_code(settings.owner).map(config_of).unwrap_or_default();
                for (key, value) in &settings.values {
                    evaluator.insert(&mut config, key, value);
                }
            }
            (Shape::Value, _) => evaluator.insert(&mut config, Call::CONFIG, self.expr),
            _ => {}
        }
        if let Some(call) = &self.given_to {
            config.insert(Call::KEY.to_owned(), call.clone());
        }
        self.add_from_wrapper(&mut config, dialect, evaluator);
        self.add_modifiers(&mut config, evaluator);
        config
    }

    /// SwiftUI's modifiers, such as `.speed(2)`, that are chained onto the spring.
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
        if !matches!(self.shape, Shape::Defaults) {
            return None;
        }
        let arguments = self.expr.children().into_iter().map(|(_, argument)| argument);
        let mut props = arguments.flat_map(|argument| match &argument.kind {
            Kind::Path(_) | Kind::Call(..) | Kind::Chain(_) | Kind::Conditional(..) => vec![argument],
            _ => argument
                .children()
                .into_iter()
                .filter(|(role, _)| *role == Role::Spread)
                .map(|(_, spread)| spread)
                .collect(),
        });
        props.find(|props| evaluator.value(props).is_none()).map(|props| evaluator.text_of(props))
    }

    fn add_from_wrapper(&self, config: &mut Config, dialect: &Dialect, evaluator: &Evaluator<'t, 'a>) {
        let Some(Expr { kind: Kind::Call(callee, arguments), .. }) = self.parent else { return };
        let Some(wrapper) = dialect.wrappers.iter().find(|wrapper| wrapper.matches(callee)) else { return };
        let is_added = |(key, _): &(String, Value)| dialect.keys.contains(&key.as_str());
        config.extend(evaluator.fields(arguments, Some(wrapper)).into_iter().filter(is_added));
    }
}
