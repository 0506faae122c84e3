//! Lists in executed code. Their entries may be unknown while their length is not.

use serde_json::Value;

use super::evaluator::Evaluator;
use super::execution::Execution;
use crate::read::code::operators::{finite, is_truthy};
use crate::read::code::parser::{Group, Role};
use crate::read::code::script::TokenRange;
use crate::runtime::unevaluated;

const MAX_ITEMS: usize = 100_000;
/// In a longer list, `map` is followed only if it gives numbers, which may be snap offsets.
const MAX_DETAILED_ITEMS: usize = 200;
const MAX_MAPPED_ITEMS: usize = 20_000;

impl<'t, 'a> Evaluator<'t, 'a> {
    /// The items of `value` or, if it is unknown, as many unknown ones as are assumed.
    pub fn items_or_guess(&self, value: Option<Value>, code: &str) -> Option<Vec<Value>> {
        let execution = self.execution.as_ref()?;
        match value {
            Some(Value::Array(items)) => Some(items),
            Some(_) => None,
            None => {
                execution.guessed_lists.borrow_mut().insert(code.replace("?.", "."));
                self.repeated(unevaluated(code), (execution.item_count.get() as usize).min(MAX_ITEMS))
            }
        }
    }

    fn repeated(&self, item: Value, count: usize) -> Option<Vec<Value>> {
        (count <= MAX_ITEMS && self.spend_on(&item, count)).then(|| vec![item; count])
    }

    pub(super) fn list(&self, group: &Group<'a>) -> Option<Value> {
        let mut items = Vec::new();
        for entry in &group.entries {
            let value = self.value(&entry.value);
            let code = self.text_of(&entry.value);
            if entry.role == Role::Spread {
                items.extend(self.items_or_guess(value, code)?);
            } else {
                items.push(value.unwrap_or_else(|| unevaluated(code)));
            }
        }
        group.is_closed.then(|| items.into())
    }

    /// `Array(length)` if `is_bare`, or else `Array.from(source, each)`.
    pub(super) fn array(
        &self,
        execution: &Execution<'t, 'a>,
        is_bare: bool,
        arguments: &[TokenRange],
    ) -> Option<Value> {
        let source = self.value_in(arguments.first()?);
        let length = if is_bare { source.as_ref() } else { source.as_ref().and_then(|source| source.get("length")) };
        let items = match length.map(Value::as_f64) {
            _ if is_bare && arguments.len() > 1 => return None,
            Some(Some(length)) => self.repeated(Value::Null, length as usize)?,
            Some(None) => return None,
            None => source?.as_array()?.clone(),
        };
        arguments.get(1).map_or(Some(items.clone().into()), |each| self.map(execution, items, each))
    }

    fn map(&self, execution: &Execution<'t, 'a>, items: Vec<Value>, each: &TokenRange) -> Option<Value> {
        let function = execution.script.function_at(each.start);
        let count = items.len();
        if count > MAX_MAPPED_ITEMS {
            return self.repeated(unevaluated("an item of a very long list"), count).map(Value::from);
        }
        let mut results: Vec<Value> = Vec::new();
        for (index, item) in items.into_iter().enumerate() {
            let is_wanted = count <= MAX_DETAILED_ITEMS || results.first().is_none_or(Value::is_number);
            let call = || self.result_of(function.as_ref()?, &[item, finite(index as f64)?]);
            let result = if is_wanted { call() } else { None };
            results.push(result.unwrap_or_else(|| {
                unevaluated(execution.script.text_of(&(each.start..each.end.min(each.start + 24))))
            }));
        }
        self.spend(count).then(|| results.into())
    }

    /// Calls the method `name` on a list. `owner` is the list's code.
    pub(super) fn method(
        &self,
        execution: &Execution<'t, 'a>,
        list: Option<&Value>,
        owner: &str,
        name: &str,
        arguments: &[TokenRange],
    ) -> Option<Value> {
        let items = || self.items_or_guess(list.cloned(), owner);
        let known = || list?.as_array();
        let items = match name {
            "map" => return self.map(execution, items()?, arguments.first()?),
            "fill" if arguments.len() == 1 => self.repeated(self.value_or_mark(&arguments[0]), known()?.len())?,
            "keys" => (0..known()?.len()).filter_map(|index| finite(index as f64)).collect(),
            "reverse" => known()?.iter().rev().cloned().collect(),
            "concat" => {
                let more = arguments.iter().map(|code| match self.value_in(code)? {
                    Value::Array(more) => Some(more),
                    single => Some(vec![single]),
                });
                [items()].into_iter().chain(more).collect::<Option<Vec<_>>>()?.concat()
            }
            "slice" => {
                let items = items()?;
                let place = |index: usize, default: usize| {
                    let Some(code) = arguments.get(index) else { return Some(default) };
                    let place = self.value_in(code)?.as_f64()?;
                    Some((if place < 0.0 { items.len() as f64 + place } else { place } as usize).min(items.len()))
                };
                items.get(place(0, 0)?..place(1, items.len())?).unwrap_or_default().to_vec()
            }
            "filter" => {
                let function = execution.script.function_at(arguments.first()?.start)?;
                let mut kept = Vec::new();
                for (index, item) in known()?.iter().enumerate() {
                    let holds = self.result_of(&function, &[item.clone(), finite(index as f64)?])?;
                    if is_truthy(&holds) {
                        kept.push(item.clone());
                    }
                }
                kept
            }
            _ => return None,
        };
        self.spend(items.len() / 4).then(|| items.into())
    }
}
