//! Lists. Their items may be unknown while their length is not.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::value::{Frames, Outcome, Thunk, Unknown, Value};
use crate::read::code::syntax::{Kind, Node};

const MAX_ITEMS: usize = 100_000;
const METHODS: [&str; 7] = ["map", "fill", "keys", "reverse", "concat", "slice", "filter"];

fn number<'t>(index: usize) -> Thunk<'t> {
    Value::Number(index as f64).into()
}

impl<'t> Evaluator<'t> {
    /// A list's items. On a phone, a list that is unknown has as many unknown ones as are assumed.
    pub fn items(&self, list: &Thunk<'t>) -> Result<Rc<[Thunk<'t>]>, Unknown<'t>> {
        match (self.known(list), self.phone()) {
            (Ok(Value::List(items)), _) => Ok(items),
            (Ok(_), _) => Err(Unknown::Opaque),
            (Err(_), Some(phone)) => self.repeated(&Thunk::UNKNOWN, phone.guess(list.code())),
            (Err(unknown), None) => Err(unknown),
        }
    }

    fn repeated(&self, item: &Thunk<'t>, count: usize) -> Result<Rc<[Thunk<'t>]>, Unknown<'t>> {
        if count > MAX_ITEMS {
            return Err(Unknown::Opaque);
        }
        self.spend(count / 16)?;
        Ok(vec![item.clone(); count].into())
    }

    fn listed(&self, items: Vec<Thunk<'t>>) -> Outcome<'t> {
        self.spend(items.len() / 16)?;
        Ok(Value::List(items.into()))
    }

    pub(super) fn list(&self, list: Node<'t>, frames: &Frames<'t>) -> Outcome<'t> {
        let mut items = Vec::new();
        for entry in list.children() {
            if entry.kind() == Kind::Spread {
                items.extend_from_slice(&self.items(&frames.of(entry.value()))?);
                self.spend(items.len() / 16)?;
            } else {
                items.push(frames.of(entry));
            }
        }
        if list.is_cut_off() { Err(Unknown::Opaque) } else { self.listed(items) }
    }

    /// `Array(length)` if `is_bare`, or else `Array.from(source, each)`.
    pub(super) fn array(&self, is_bare: bool, arguments: &[Thunk<'t>]) -> Outcome<'t> {
        let empty = |length: &Thunk<'t>| self.repeated(&Value::Undefined.into(), self.number(length)? as usize);
        let items = match arguments {
            [length] if is_bare => empty(length)?,
            [source, ..] if !is_bare => match self.value(source)? {
                Value::Object(source) => empty(&source.get("length")?)?,
                Value::List(items) => items,
                _ => return Err(Unknown::Opaque),
            },
            _ => return Err(Unknown::Opaque),
        };
        arguments.get(1).map_or(Ok(Value::List(Rc::clone(&items))), |each| self.listed(self.map(&items, each)))
    }

    fn map(&self, items: &[Thunk<'t>], each: &Thunk<'t>) -> Vec<Thunk<'t>> {
        let function = self.value(each).unwrap_or(Value::Undefined);
        items
            .iter()
            .enumerate()
            .map(|(index, item)| Self::apply(&function, vec![item.clone(), number(index)]))
            .collect()
    }

    /// `None` if lists have no method of this name.
    pub(super) fn list_method(&self, list: &Thunk<'t>, name: &str, arguments: &[Thunk<'t>]) -> Option<Outcome<'t>> {
        let is_of_children = list.code().ends_with("Children");
        (METHODS.contains(&name) && !is_of_children).then(|| self.listed(self.method(list, name, arguments)?))
    }

    fn method(&self, list: &Thunk<'t>, name: &str, arguments: &[Thunk<'t>]) -> Result<Vec<Thunk<'t>>, Unknown<'t>> {
        // These say nothing of a list that is only guessed at.
        if matches!(name, "fill" | "keys" | "reverse" | "filter") {
            self.known(list)?;
        }
        let items = self.items(list)?;
        Ok(match (name, arguments) {
            ("map", [each, ..]) => self.map(&items, each),
            ("fill", [item]) => vec![item.clone(); items.len()],
            ("keys", []) => (0..items.len()).map(number).collect(),
            ("reverse", []) => items.iter().rev().cloned().collect(),
            ("concat", _) => {
                let mut all = items.to_vec();
                for more in arguments {
                    match self.known(more)? {
                        Value::List(more) => all.extend_from_slice(&more),
                        _ => all.push(more.clone()),
                    }
                    self.spend(all.len() / 16)?;
                }
                all
            }
            ("slice", _) => {
                let place = |index: usize, default: usize| {
                    let Some(place) = arguments.get(index) else { return Ok(default) };
                    let place = self.number(place)?;
                    Ok((if place < 0.0 { items.len() as f64 + place } else { place } as usize).min(items.len()))
                };
                items.get(place(0, 0)?..place(1, items.len())?).unwrap_or_default().to_vec()
            }
            ("filter", [test]) => {
                let mut kept = Vec::new();
                for (item, holds) in items.iter().zip(self.map(&items, test)) {
                    if self.known(&holds).map_err(|_| Unknown::Opaque)?.is_truthy() {
                        kept.push(item.clone());
                    }
                }
                kept
            }
            _ => return Err(Unknown::Opaque),
        })
    }
}
