//! Following a name to where its value is written, in this file or another.

use super::evaluator::{Evaluator, MAX_DEPTH};
use crate::read::code::parser::{Entry, Expr, Kind, Role, last_segment};
use crate::read::code::project_context::{Definition, Target};
use crate::read::code::scopes::Bound;
use crate::runtime::Language;

impl<'t, 'a> Evaluator<'t, 'a> {
    /// What a name that this file does not declare is in another.
    pub(super) fn external_definition(&self, path: &str, at: usize) -> Option<Definition> {
        let context = self.project_context?;
        if context.language() == Language::JavaScript {
            let (module, name) = self.origin.module_of(path)?;
            return context.look_up(Some(module), &name);
        }
        if !path.starts_with('.') {
            return context.look_up(None, path);
        }
        // Swift leaves out the type that is expected.
        ["Animation", "Spring", "Double", "CGFloat"].into_iter().map(|owner| format!("{owner}{path}")).find_map(
            |path| {
                let own = self.scopes.find(&path, at).map(|_| self.definition_of(&path, at));
                own.or_else(|| context.look_up(None, &path))
            },
        )
    }

    pub fn definition_of(&self, path: &str, at: usize) -> Definition {
        Definition { value: self.path(path, at), target: self.target(path, at) }
    }

    pub fn declares(&self, path: &str, at: usize) -> bool {
        self.scopes.find(path, at).is_some()
    }

    /// The default of the parameter that `expr` names.
    pub fn default_of(&self, expr: &Expr<'a>) -> Option<&'t Expr<'a>> {
        let Kind::Path(path) = &expr.kind else { return None };
        match self.scopes.find(path, expr.span.start)? {
            (Bound::To(value), 1) if !path.contains('.') && self.scopes.is_in_pattern(value.span.start) => Some(value),
            (Bound::Member { source, default, .. }, 1) if self.value(source).is_none() => default,
            _ => None,
        }
    }

    /// Where the value of a dotted name is written.
    pub fn target(&self, path: &str, at: usize) -> Option<Target> {
        let segments: Vec<&str> = path.split('.').collect();
        match self.scopes.find(path, at) {
            Some((Bound::To(own), _)) if own.span.contains(&at) => self.external_definition(path, at)?.target,
            Some((Bound::To(value), taken)) => self.follow(value, &segments[taken..]),
            Some((Bound::Member { source, key, default }, taken)) => {
                let given = self.follow(source, &[&[key], &segments[taken..]].concat());
                given.or_else(|| self.follow(default?, &segments[taken..]))
            }
            Some((Bound::Unknown, _)) => None,
            None => self.external_definition(path, at)?.target,
        }
    }

    /// Where these members of `expr` are written.
    pub fn follow(&self, expr: &Expr<'a>, members: &[&str]) -> Option<Target> {
        if self.depth.get() > MAX_DEPTH || !self.spend(1) {
            return None;
        }
        self.depth.set(self.depth.get() + 1);
        let target = self.step_into(expr, members);
        self.depth.set(self.depth.get() - 1);
        target
    }

    fn step_into(&self, expr: &Expr<'a>, members: &[&str]) -> Option<Target> {
        let is_table = matches!(expr.kind, Kind::Object(_) | Kind::List(_));
        let here = || members.is_empty().then(|| Target { file: None, span: expr.span.clone(), is_table });
        match (&expr.kind, members) {
            (Kind::Path(path), _) => {
                self.target(&[&[path.as_str()], members].concat().join("."), expr.span.start).or_else(here)
            }
            (Kind::Call(callee, arguments), _)
                if matches!(last_segment(callee), "freeze" | "deepFreeze" | "useMemo") =>
            {
                let first = &arguments.entries.first()?.value;
                let result = if let Kind::Operation(parts, _) = &first.kind { parts.last()? } else { first };
                self.follow(result, members)
            }
            // What a helper makes of a table is not known, but a member that only one argument has comes from that.
            (Kind::Call(_, arguments), [_, rest @ ..]) => {
                [members, rest].into_iter().filter(|it| !it.is_empty()).find_map(|members| {
                    let mut given =
                        arguments.entries.iter().take(4).filter_map(|entry| self.follow(&entry.value, members));
                    given.next().filter(|it| it.is_table && given.next().is_none())
                })
            }
            (Kind::Call(callee, arguments), [])
                if let [only @ Entry { value: Expr { kind: Kind::Object(_), .. }, .. }] = &arguments.entries[..]
                    && self.origin.calls_named(callee).is_empty()
                    && !callee.starts_with("use")
                    && self.origin.language == Some(Language::JavaScript) =>
            {
                self.follow(&only.value, members)
            }
            (Kind::Chain(links), []) if matches!(links[0].kind, Kind::Call(..)) => self.follow(&links[0], members),
            (Kind::Object(group), [name, rest @ ..]) => {
                self.steps.set(self.steps.get() + group.entries.len() / 16);
                group.entries.iter().rev().find_map(|entry| match (entry.role, &entry.value.kind) {
                    (Role::Spread, _) => self.follow(&entry.value, members),
                    (Role::Key(key), _) if key == *name => self.follow(&entry.value, rest),
                    (Role::Positional, Kind::Path(key)) if key == name => self.follow(&entry.value, rest),
                    _ => None,
                })
            }
            _ => here(),
        }
    }
}
