//! The evaluator's state, and its budget of steps. The other files of this folder add its methods.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use serde_json::Value;

use super::execution::Execution;
use crate::read::code::lexer::Token;
use crate::read::code::origin::Origin;
use crate::read::code::parser::{Expr, Kind};
use crate::read::code::project_context::ProjectContext;
use crate::read::code::scopes::{Bound, Scopes};
use crate::runtime::{Dialect, Language};

/// Variables can refer to each other in circles, or double in size at every step, so the work is rationed.
const BASE_STEPS: usize = 200_000;
/// Executed code goes through its lists item by item, so it gets more.
const EXECUTION_STEPS: usize = 600_000;
const STEPS_PER_BYTE: usize = 16;
pub const MAX_DEPTH: usize = 48;

/// Conditions, each with whether it is taken to hold.
pub type BranchChoices = Vec<(String, bool)>;

pub struct Evaluator<'t, 'a> {
    pub(super) source: &'a str,
    pub origin: Origin<'a>,
    pub(super) scopes: Scopes<'t, 'a>,
    pub(super) project_context: Option<&'t dyn ProjectContext>,
    /// If set, the code is executed as on a phone, and not read statically.
    pub execution: Option<Execution<'t, 'a>>,
    /// If set, the code is a component that is given no props, and its conditions are evaluated, not chosen.
    pub default_props: Option<Value>,
    pub branch_choices: RefCell<BranchChoices>,
    /// The last condition that was met and is not among the `branch_choices`.
    pub(super) open_condition: Cell<Option<&'a str>>,
    /// The code of unknown values for which a fallback or a default was taken, as on the left of `??`.
    pub assumed: RefCell<Vec<&'a str>>,
    pub(super) steps: Cell<usize>,
    pub(super) depth: Cell<usize>,
    /// The spans of the expressions that were evaluated as part of something else.
    pub consumed: RefCell<HashSet<std::ops::Range<usize>>>,
    /// The dialects whose constants were used.
    pub constants_of: RefCell<Vec<&'static Dialect>>,
}

impl<'t, 'a> Evaluator<'t, 'a> {
    pub fn new(source: &'a str, tokens: &[Token<'a>], root: &'t Expr<'a>, chosen: Option<&'static Dialect>) -> Self {
        Self::of_origin(source, tokens, root, Origin::of(source, tokens, chosen))
    }

    /// For a file, whose names may be defined in others.
    pub fn in_project(
        source: &'a str,
        tokens: &[Token<'a>],
        root: &'t Expr<'a>,
        context: &'t dyn ProjectContext,
    ) -> Self {
        let origin = Origin::of(source, tokens, None).in_project(context.language(), context.installed());
        Self { project_context: Some(context), ..Self::of_origin(source, tokens, root, origin) }
    }

    fn of_origin(source: &'a str, tokens: &[Token<'a>], root: &'t Expr<'a>, origin: Origin<'a>) -> Self {
        let has_trailing_closures = match origin.language {
            Some(language) => matches!(language, Language::Swift | Language::Kotlin),
            None => !(source.contains("=>") || origin.has("function") || origin.has("this")),
        };
        Self {
            source,
            scopes: Scopes::of(tokens, root, has_trailing_closures),
            origin,
            project_context: None,
            execution: None,
            default_props: None,
            branch_choices: RefCell::default(),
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

    /// Whether the text ends after a complete value, and not in the middle of one.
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

    pub fn text_of(&self, expr: &Expr<'_>) -> &'a str {
        &self.source[expr.span.clone()]
    }

    /// Counts `steps` against the budget. False once that is used up.
    pub fn spend(&self, steps: usize) -> bool {
        let base = if self.execution.is_some() { EXECUTION_STEPS } else { BASE_STEPS };
        self.steps.replace(self.steps.get() + steps) <= base + STEPS_PER_BYTE * self.source.len()
    }

    /// Counts the cost of making `copies` of `value`.
    pub(super) fn spend_on(&self, value: &Value, copies: usize) -> bool {
        fn size(value: &Value) -> usize {
            1 + match value {
                Value::Array(items) => items.iter().map(size).sum(),
                Value::Object(fields) => fields.values().map(size).sum(),
                _ => value.as_str().map_or(0, str::len) / 64,
            }
        }
        self.spend(1 + size(value) * copies / 4)
    }
}
