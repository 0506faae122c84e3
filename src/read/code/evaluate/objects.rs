//! Objects and their members, and values as JSON.

use std::rc::Rc;

use serde_json::Value as Json;

use super::evaluator::Evaluator;
use super::value::{External, Frames, Object, Subject, Thunk, Unknown, Value};
use crate::read::code::syntax::{Kind, Node, Syntax};
use crate::runtime::{Config, is_unevaluated, unevaluated};

/// The key under which JSON holds a spread that could not be evaluated, and so may hide any key.
pub const UNKNOWN_SPREAD: &str = "$spread";
/// A table with more entries is data, not a choice of springs or styles.
const MAX_ALTERNATIVES: usize = 64;

/// False for the marker that stands in for code that could not be evaluated.
pub fn is_known(value: &Json) -> bool {
    !value.as_object().is_some_and(is_unevaluated)
}

impl<'t> Evaluator<'t> {
    /// The fields and spreads among a node's children.
    pub fn object(&self, node: Node<'t>, frames: &Frames<'t>) -> Object<'t> {
        let mut object = Object { node: Some(node), ..Object::default() };
        for entry in node.children() {
            let value = frames.of(entry.value());
            match (entry.kind(), entry.word()) {
                (Kind::Spread, _) => self.spread(&mut object, &value),
                (Kind::Field, "") => match (self.text(&frames.of(entry.child(0))), entry.child(0)) {
                    (Some(key), _) => object.set(&key, value, Some(entry)),
                    (None, key) => object.hide(Unknown::Opaque, key.unwrap_or(entry), object.fields.len()),
                },
                (Kind::Field, key) => object.set(key, value, Some(entry)),
                _ => {}
            }
        }
        let _ = self.spend(object.fields.len() / 8);
        object
    }

    pub fn spread(&self, object: &mut Object<'t>, other: &Thunk<'t>) {
        let unknown = match self.known(other) {
            Ok(Value::Object(other)) => return object.spread(&other),
            Ok(value) if !value.is_truthy() => return,
            Ok(_) => Unknown::Opaque,
            Err(unknown) => unknown,
        };
        // Of a conditional, only the branch that was taken is unknown.
        if let Some(code) = self.written(other).or(object.node) {
            object.hide(unknown, code, object.fields.len());
        }
    }

    pub(super) fn member_at(&self, node: Node<'t>, frames: &Frames<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        if let Some(binding) = self.static_member(node) {
            return Ok(frames.of(binding));
        }
        let Some(owner) = node.child(0) else {
            return Ok(self.external(External { package: "", path: node.path(), made_by: None }, node));
        };
        let member = self.value(&frames.of(owner)).and_then(|owner| self.member(&owner, node.word(), node));
        let guessed =
            self.phone().filter(|_| node.word() == "length").and_then(|phone| phone.guessed_length(owner.code()));
        match (member, guessed) {
            (Ok(Thunk::Done(Ok(Value::External(_)))) | Err(_), Some(length)) => Ok(Value::Number(length).into()),
            (member, _) => member,
        }
    }

    /// `code` is where it is asked for.
    pub fn member(&self, owner: &Value<'t>, name: &str, code: Node<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        // Vue wraps what is computed, and its templates unwrap it.
        let is_wrapped = name == "value" && code.tree.syntax == Syntax::Vue;
        match owner {
            // A library's spring has more members than it was given.
            Value::Object(object) if code.tree.syntax.is_native() && object.field(name).is_none() => {
                Err(Unknown::Opaque)
            }
            Value::Object(object) if !is_wrapped || object.field(name).is_some() => object.get(name),
            Value::Object(_) | Value::Number(_) if is_wrapped || name == "dp" => Ok(owner.clone().into()),
            Value::List(items) if name == "length" => Ok(Value::Number(items.len() as f64).into()),
            Value::List(items) => {
                let index: usize = name.parse().map_err(|_| Unknown::Opaque)?;
                Ok(items.get(index).cloned().unwrap_or(Value::Undefined.into()))
            }
            Value::Text(_) | Value::Number(_) if name != "length" && !code.tree.syntax.is_native() => {
                Ok(Value::Undefined.into())
            }
            Value::Code(class, frames) if matches!(class.kind(), Kind::Class | Kind::Block) => {
                self.class_member(*class, frames, name)
            }
            Value::Module(tree) => self.export(tree, name, code),
            Value::External(owner) => {
                let path = match (owner.path.as_str(), name) {
                    ("", "default") => String::new(),
                    ("", _) => name.to_owned(),
                    (path, _) => format!("{path}.{name}"),
                };
                Ok(self.external(External { path, ..External::clone(owner) }, code))
            }
            _ => Err(Unknown::Opaque),
        }
    }

    fn class_member(&self, class: Node<'t>, frames: &Frames<'t>, name: &str) -> Result<Thunk<'t>, Unknown<'t>> {
        if name == "props" && !class.tree.syntax.is_native() {
            return self.props(class, frames);
        }
        let is_own = |binding: &Node<'t>| binding.parent().and_then(Node::parent) == Some(class);
        let is_set = |target: Node<'t>| class.holds(target) && target.path().strip_prefix("this.") == Some(name);
        let member = match (class.tree.bindings(name).find(is_own), &self.changes(class.tree, name, is_set)?[..]) {
            (Some(binding), _) => frames.of(binding),
            (None, [only]) if only.word() == "=" => frames.of(only.value()),
            _ => return Err(Unknown::Opaque),
        };
        Ok(if name == "state" { self.first_states(&member)? } else { member })
    }

    pub(super) fn index(&self, node: Node<'t>, frames: &Frames<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let owner = self.value(&frames.of(node.child(0)))?;
        let unknown = match self.known(&frames.of(node.child(1))) {
            Ok(key) => return self.member(&owner, &key.as_text().ok_or(Unknown::Opaque)?, node),
            Err(unknown) => unknown,
        };
        // With the key unknown, it may be any entry.
        let entries: Vec<Thunk<'t>> = match owner {
            Value::Object(table) if table.rest.is_none() => table.fields.iter().map(|it| it.value.clone()).collect(),
            Value::List(items) if items.len() <= MAX_ALTERNATIVES => items.to_vec(),
            _ => return Err(unknown),
        };
        if entries.len() > MAX_ALTERNATIVES || self.phone().is_some() {
            return Err(unknown);
        }
        let subject = Subject::Alternative(node.child(0).and_then(Node::binding).unwrap_or(node));
        Ok(entries[self.choose(subject, entries.len())?].clone())
    }

    /// `code` is where a library's constant is named.
    pub(super) fn of_json(json: &Json, code: Node<'t>) -> Value<'t> {
        match json {
            Json::Null => Value::Null,
            Json::Bool(holds) => Value::Bool(*holds),
            Json::Number(number) => Value::Number(number.as_f64().unwrap_or_default()),
            Json::String(text) => Value::Text(text.as_str().into()),
            Json::Array(items) => Value::List(items.iter().map(|it| Self::of_json(it, code).into()).collect()),
            Json::Object(fields) => {
                let mut object = Object { node: Some(code), ..Object::default() };
                for (key, value) in fields {
                    if key == UNKNOWN_SPREAD {
                        object.hide(Unknown::Opaque, code, 0);
                    } else {
                        object.set(key, Self::of_json(value, code).into(), Some(code));
                    }
                }
                Value::Object(Rc::new(object))
            }
        }
    }

    /// The whole of a value, with a marker for each part that is unknown. `None` if it is `undefined`.
    pub fn json(&self, thunk: &Thunk<'t>) -> Option<Json> {
        let json = self.nested(|| {
            Ok(Some(match self.value(thunk)? {
                Value::Undefined => return Ok(None),
                Value::Null => Json::Null,
                Value::Bool(holds) => holds.into(),
                Value::Number(number) | Value::Integer(number) => number.into(),
                Value::Text(text) => (*text).into(),
                Value::List(items) => items.iter().map(|item| self.json(item).unwrap_or_default()).collect(),
                Value::Object(object) => self.fields(&object).into(),
                Value::Code(..) | Value::Module(_) | Value::External(_) => return Err(Unknown::Opaque),
            }))
        });
        json.unwrap_or_else(|_| Some(unevaluated(thunk.code())))
    }

    pub fn fields(&self, object: &Object<'t>) -> Config {
        let mut fields = Config::new();
        for field in object.fields.iter().filter(|field| !field.key.is_empty()) {
            match self.json(&field.value) {
                Some(value) => fields.insert(field.key.to_string(), value),
                None => fields.shift_remove(&*field.key),
            };
        }
        if let Some((_, code, _)) = object.rest {
            fields.insert(UNKNOWN_SPREAD.to_owned(), code.code().into());
        }
        fields
    }
}
