//! One step of evaluation: what each kind of node stands for.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::operators::literal;
use super::value::{Frames, Subject, Thunk, Unknown, Value};
use crate::read::code::syntax::{Kind, Node};

/// Text can be defined by other text, doubling at every step.
const MAX_TEXT_BYTES: usize = 1 << 20;

impl<'t> Evaluator<'t> {
    /// The node's value, or the code that gives it.
    pub(super) fn step(&self, node: Node<'t>, frames: &Frames<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let child = |index: usize| frames.of(node.child(index));
        Ok(match node.kind() {
            Kind::Number => literal(node)?.into(),
            Kind::Text => Value::Text(node.word().into()).into(),
            Kind::Template => self.joined(node.children().map(|part| frames.of(part)))?.into(),
            Kind::Name => self.named(node, frames)?,
            Kind::Binding => self.declared(node, frames)?,
            Kind::Member => self.member_at(node, frames)?,
            Kind::Index => self.index(node, frames)?,
            Kind::Call => self.call(node, frames)?,
            Kind::Object | Kind::Arguments => Value::Object(Rc::new(self.object(node, frames))).into(),
            Kind::List => self.list(node, frames)?.into(),
            Kind::Unary => self.unary(node, frames)?.into(),
            Kind::Binary => self.binary(node, frames)?,
            Kind::Conditional => child(if self.holds(&child(0))? { 1 } else { 2 }),
            Kind::Function | Kind::Class | Kind::Element => Value::Code(node, frames.clone()).into(),
            Kind::Block => match self.returned(node, frames)? {
                Some(result) => result,
                // Swift and Kotlin give a body's last value without a `return`.
                None if node.tree.syntax.is_native() => frames.of(node.children().next_back()),
                None => Value::Undefined.into(),
            },
            Kind::Return | Kind::Export | Kind::Field => {
                node.value().map_or(Value::Undefined.into(), |it| frames.of(it))
            }
            Kind::Import => self.module(node).into(),
            _ => Thunk::UNKNOWN,
        })
    }

    pub(super) fn joined(&self, parts: impl Iterator<Item = Thunk<'t>>) -> Result<Value<'t>, Unknown<'t>> {
        let mut text = String::new();
        for part in parts {
            text += &self.value(&part)?.as_text().filter(|_| text.len() < MAX_TEXT_BYTES).ok_or(Unknown::Opaque)?;
        }
        self.spend(text.len() / 64)?;
        Ok(Value::Text(text.into()))
    }

    /// Whether a condition is true. One that is not known is a choice.
    pub fn holds(&self, condition: &Thunk<'t>) -> Result<bool, Unknown<'t>> {
        let unknown = match self.known(condition) {
            Ok(value) => return Ok(value.is_truthy()),
            Err(unknown) => unknown,
        };
        let Some(node) = condition.node() else { return Err(unknown) };
        let (node, is_negated) =
            node.child(0).filter(|_| node.is(Kind::Unary, "!")).map_or((node, false), |it| (it, true));
        Ok((self.choose(Subject::Condition(node.code()), 2)? == 0) != is_negated)
    }

    /// What a statement returns. `None` if the code goes on after it.
    fn returned(&self, statement: Node<'t>, frames: &Frames<'t>) -> Result<Option<Thunk<'t>>, Unknown<'t>> {
        if matches!(statement.kind(), Kind::Variable | Kind::Function | Kind::Call | Kind::Assign) {
            return Ok(None);
        }
        self.nested(|| match statement.kind() {
            Kind::Return => Ok(Some(frames.of(statement))),
            Kind::Block => statement.children().find_map(|inner| self.returned(inner, frames).transpose()).transpose(),
            kind => {
                self.spend(statement.descendants().len() / 16)?;
                let is_own = |it: &Node<'t>| {
                    let mut between = it.ancestors().take_while(|outer| *outer != statement);
                    it.kind() == Kind::Return && between.all(|outer| outer.kind() != Kind::Function)
                };
                let returns: Vec<_> = statement.descendants().filter(is_own).collect();
                if returns.is_empty() {
                    Ok(None)
                } else if kind == Kind::Conditional {
                    let branch = if self.holds(&frames.of(statement.child(0)))? { 1 } else { 2 };
                    statement.child(branch).map_or(Ok(None), |branch| self.returned(branch, frames))
                } else {
                    // A `switch` or a loop may return anywhere, or not at all.
                    let is_last = statement.parent().is_some_and(|it| it.children().next_back() == Some(statement));
                    let option = self.choose(Subject::Alternative(statement), returns.len() + usize::from(!is_last))?;
                    Ok(returns.get(option).map(|it| frames.of(*it)))
                }
            }
        })
    }
}
