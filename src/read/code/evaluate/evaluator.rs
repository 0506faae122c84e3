//! The evaluator's state: its choices and its budget of steps. The other files of this folder add its methods.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use super::phone::Phone;
use super::value::{Choice, Frames, Outcome, Subject, Thunk, Unknown, Value};
use crate::read::code::project::Project;
use crate::read::code::syntax::{Kind, Node, Tree};

/// Names can refer to each other in circles, and values double in size at every step, so the work is rationed: for one
/// value, and for all that is asked of one text.
const MAX_STEPS_PER_VALUE: usize = 100_000;
const BASE_STEPS: usize = 2_000_000;
const STEPS_PER_BYTE: usize = 16;
const MAX_DEPTH: usize = 64;
/// Each starts again at no depth, so without a limit they could go on for ever.
const MAX_ASIDES: usize = 2;
/// A name that is defined by itself leads nowhere, however far it is followed.
const MAX_HOPS: usize = 64;
/// Each doubles the outcomes of one place, or worse.
const MAX_CHOICES: usize = 6;
const FRACTIONAL_TYPES: [&str; 6] = ["Double", "double", "Float", "float", "CGFloat", "TimeInterval"];

/// What the code is read for, which decides what a component's props are.
pub enum Purpose {
    /// Every use of a function is an outcome of its own.
    Springs,
    /// It runs on one phone, and a component that is used once has the props of that use.
    List(Phone),
    /// A component is given no props.
    Icon,
}

pub struct Evaluator<'t> {
    /// The file that is being read.
    pub tree: &'t Tree,
    pub project: &'t dyn Project,
    pub purpose: Purpose,
    /// The code of unknown values for which a fallback or a default was taken, as on the left of `??`.
    pub assumed: RefCell<Vec<&'t str>>,
    /// Whether a function's callers are worth a search of the whole project.
    pub is_searching: Cell<bool>,
    /// The other files that a declaration or a use was found in, without an import to lead there.
    pub consulted: RefCell<Vec<&'t Tree>>,
    pub(super) choices: RefCell<Vec<(Subject<'t>, usize)>>,
    pub(super) references: RefCell<HashMap<Node<'t>, Rc<[Node<'t>]>>>,
    steps_left: Cell<usize>,
    steps_left_for_value: Cell<usize>,
    has_given_up: Cell<bool>,
    depth: Cell<usize>,
    asides: Cell<usize>,
}

impl<'t> Evaluator<'t> {
    pub fn new(tree: &'t Tree, project: &'t dyn Project, purpose: Purpose) -> Self {
        Self {
            tree,
            project,
            purpose,
            assumed: RefCell::default(),
            is_searching: Cell::default(),
            consulted: RefCell::default(),
            choices: RefCell::default(),
            references: RefCell::default(),
            steps_left: Cell::new(BASE_STEPS + STEPS_PER_BYTE * tree.text.len()),
            steps_left_for_value: Cell::new(MAX_STEPS_PER_VALUE),
            has_given_up: Cell::default(),
            depth: Cell::default(),
            asides: Cell::default(),
        }
    }

    pub fn phone(&self) -> Option<&Phone> {
        if let Purpose::List(phone) = &self.purpose { Some(phone) } else { None }
    }

    pub(super) fn note_consulted(&self, file: &'t Tree) {
        let mut consulted = self.consulted.borrow_mut();
        if !consulted.iter().any(|known| std::ptr::eq(*known, file)) {
            consulted.push(file);
        }
    }

    /// Counts `steps` against the budget.
    pub fn spend(&self, steps: usize) -> Result<(), Unknown<'t>> {
        self.steps_left.set(self.steps_left.get().saturating_sub(steps));
        if self.depth.get() > 0 {
            self.steps_left_for_value.set(self.steps_left_for_value.get().saturating_sub(steps));
        }
        if self.is_used_up() || (self.depth.get() > 0 && self.steps_left_for_value.get() == 0) {
            self.has_given_up.set(true);
            return Err(Unknown::Opaque);
        }
        Ok(())
    }

    /// Whether nothing more can be evaluated.
    pub fn is_used_up(&self) -> bool {
        self.steps_left.get() == 0
    }

    /// Whether any value was too much work.
    pub fn has_given_up(&self) -> bool {
        self.has_given_up.get()
    }

    /// Does `work` a level deeper, as part of one value.
    pub(super) fn nested<T>(&self, work: impl FnOnce() -> Result<T, Unknown<'t>>) -> Result<T, Unknown<'t>> {
        match self.depth.get() {
            0 => self.steps_left_for_value.set(MAX_STEPS_PER_VALUE),
            MAX_DEPTH => return Err(Unknown::Opaque),
            _ => {}
        }
        self.depth.set(self.depth.get() + 1);
        let result = self.spend(1).and_then(|()| stacker::maybe_grow(64 << 10, 1 << 20, work));
        self.depth.set(self.depth.get() - 1);
        result
    }

    /// Does `work` apart from the value that is being worked out: with a budget of its own, and under no choices.
    pub(super) fn aside<T>(&self, work: impl FnOnce() -> T) -> T {
        if self.asides.get() == MAX_ASIDES {
            return work();
        }
        let (depth, steps_left) = (self.depth.take(), self.steps_left_for_value.get());
        let (choices, assumed, is_searching) = (self.choices.take(), self.assumed.take(), self.is_searching.take());
        self.asides.set(self.asides.get() + 1);
        let result = work();
        self.asides.set(self.asides.get() - 1);
        self.depth.set(depth);
        self.steps_left_for_value.set(steps_left);
        self.choices.replace(choices);
        self.assumed.replace(assumed);
        self.is_searching.set(is_searching);
        result
    }

    /// Evaluates, and shows `visit` each piece of code that the value comes through.
    fn follow(&self, thunk: &Thunk<'t>, mut visit: impl FnMut(Node<'t>, &Frames<'t>)) -> Outcome<'t> {
        self.nested(|| {
            let mut thunk = thunk.clone();
            for _ in 0..MAX_HOPS {
                match thunk {
                    Thunk::Done(outcome) => return outcome,
                    Thunk::Code(node, frames) => {
                        self.spend(1)?;
                        visit(node, &frames);
                        thunk = self.step(node, &frames)?;
                    }
                }
            }
            Err(Unknown::Opaque)
        })
    }

    pub fn value(&self, thunk: &Thunk<'t>) -> Outcome<'t> {
        let mut is_fractional = false;
        let value = self.follow(thunk, |node, _| {
            let is_typed = node.kind() == Kind::Binding && node.tree.syntax.is_native();
            is_fractional |= is_typed && node.parent().is_some_and(|it| it.has_type(is_fractional_type));
        });
        match value {
            Ok(Value::Integer(number)) if is_fractional => Ok(Value::Number(number)),
            value => value,
        }
    }

    /// Like `value`, but what belongs to a package counts as unknown.
    pub fn known(&self, thunk: &Thunk<'t>) -> Outcome<'t> {
        match self.value(thunk)? {
            Value::External(_) => Err(Unknown::Opaque),
            value => Ok(value),
        }
    }

    pub fn number(&self, thunk: &Thunk<'t>) -> Result<f64, Unknown<'t>> {
        self.value(thunk)?.as_number().ok_or(Unknown::Opaque)
    }

    pub fn text(&self, thunk: &Thunk<'t>) -> Option<Rc<str>> {
        if let Ok(Value::Text(text)) = self.value(thunk) { Some(text) } else { None }
    }

    /// The code that a value comes through: first the thunk's own, and last where it is written or worked out.
    pub fn trail(&self, thunk: &Thunk<'t>) -> Vec<(Node<'t>, Frames<'t>)> {
        let mut trail = Vec::new();
        let _ = self.follow(thunk, |node, frames| trail.push((node, frames.clone())));
        trail
    }

    /// The innermost part of a thunk's own code that its value comes through, such as a branch of a conditional.
    pub fn written(&self, thunk: &Thunk<'t>) -> Option<Node<'t>> {
        let whole = thunk.node()?;
        self.trail(thunk).into_iter().map(|(node, _)| node).take_while(|node| whole.holds(*node)).last().or(Some(whole))
    }

    /// The option that has been chosen for `subject`.
    pub(super) fn choose(&self, subject: Subject<'t>, options: usize) -> Result<usize, Unknown<'t>> {
        let choices = self.choices.borrow();
        match choices.iter().find(|(chosen, _)| *chosen == subject) {
            Some((_, option)) if *option < options => Ok(*option),
            None if options == 1 => Ok(0),
            None if options > 1 && choices.len() < MAX_CHOICES => Err(Unknown::Open(Choice { subject, options })),
            _ => Err(Unknown::Opaque),
        }
    }

    /// Does `attempt`. If it meets an open choice, it is done again for each option.
    pub fn each_outcome(&self, attempt: &mut dyn FnMut() -> Result<(), Unknown<'t>>) {
        let Err(Unknown::Open(Choice { subject, options })) = attempt() else { return };
        for option in (0..options).take_while(|_| !self.is_used_up()) {
            self.choices.borrow_mut().push((subject, option));
            self.each_outcome(attempt);
            self.choices.borrow_mut().pop();
        }
    }

    /// The value, or why it has none. Only an open choice is passed on, for `each_outcome` to make.
    pub fn settled(&self, thunk: &Thunk<'t>) -> Result<Outcome<'t>, Unknown<'t>> {
        match self.value(thunk) {
            Err(open @ Unknown::Open(_)) => Err(open),
            outcome => Ok(outcome),
        }
    }
}

/// Whether a whole number that is given this type becomes a fraction.
pub fn is_fractional_type(word: &str) -> bool {
    FRACTIONAL_TYPES.contains(&word)
}
