//! Building a config from an object's entries or a call's arguments.

use serde_json::Value;

use super::evaluator::Evaluator;
use super::keys::{CONDITION, INCIDENTAL_KEYS, UNKNOWN_SPREAD, canonical_key};
use crate::read::code::parser::{Expr, Group, Kind, Role};
use crate::runtime::{Call, Config, Dialect, config_of, unevaluated};

impl<'a> Evaluator<'_, 'a> {
    /// A condition on which the spring in `config` depends.
    pub fn condition_in(config: &Config) -> Option<&str> {
        let shapes = |key: &str| !INCIDENTAL_KEYS.contains(&key) && Dialect::all().any(|it| it.keys.contains(&key));
        config.iter().find_map(|(key, value)| match key.as_str() {
            CONDITION => value.as_str(),
            key if key == "config" || shapes(key) => Self::condition_in(value.as_object()?),
            _ => None,
        })
    }

    /// The keys of an object or, given how to read its unlabelled arguments, of a call.
    pub fn fields(&self, group: &Group<'a>, call: Option<&Call>) -> Config {
        let mut config = Config::new();
        if let Some(call) = call {
            config.insert(Call::KEY.to_owned(), call.name.into());
        }
        let mut positional = call.map_or(&[][..], |call| call.positional).iter();
        for entry in &group.entries {
            let key = match (entry.role, &entry.value.kind) {
                (Role::Spread, _) => Call::CONFIG,
                (Role::Positional, _) if call.is_some() => positional.next().copied().unwrap_or_default(),
                // JavaScript's shorthand, `{ mass }`. Any other lone word is prose or a tag.
                (Role::Positional, Kind::Path(name)) if self.is_shorthand(name, &entry.value) => name,
                // A computed key could be any key.
                (Role::Positional, Kind::List(_))
                    if self.source[entry.value.span.end..].trim_start().starts_with(':') =>
                {
                    Call::CONFIG
                }
                (Role::Declared(_), _) => "",
                (role, _) => role.name().unwrap_or_default(),
            };
            self.insert(&mut config, key, &entry.value);
        }
        config
    }

    /// Whether `name` stands alone in an object, as in `{ mass }`.
    pub fn is_shorthand(&self, name: &str, expr: &Expr<'_>) -> bool {
        let before = self.source[..expr.span.start].trim_end();
        let after = self.source[expr.span.end..].trim_start();
        !name.contains('.') && before.ends_with(['{', ',']) && after.starts_with([',', '}'])
    }

    /// Sets `key` to the value of `expr`, or to a marker if that is unknown. `Call::CONFIG` spreads it instead.
    pub fn insert(&self, config: &mut Config, key: &str, expr: &Expr<'a>) {
        let text = self.text_of(expr);
        if key.is_empty() || (text == "undefined" && self.execution.is_none()) {
            return;
        }
        let key = canonical_key(key);
        let outer = self.open_condition.take();
        let value = self.value(expr);
        let condition = self.open_condition.replace(outer).map(|condition| (CONDITION.to_owned(), condition.into()));
        match (key, value, &expr.kind) {
            (Call::CONFIG, Some(Value::Object(fields)), _) => config.extend(fields),
            (Call::CONFIG, Some(Value::Null | Value::Bool(false)), _) if self.execution.is_some() => {}
            (Call::CONFIG, ..) => {
                config.insert(UNKNOWN_SPREAD.to_owned(), text.into());
                config.extend(condition);
            }
            // YAML and prose leave the quotes off.
            ("type", None, Kind::Path(_)) if text == "spring" => {
                config.insert(key.to_owned(), text.into());
            }
            (_, Some(value), _) => {
                config.insert(key.to_owned(), value);
            }
            (_, None, _) => {
                let mut unknown = config_of(unevaluated(text));
                unknown.extend(condition);
                config.insert(key.to_owned(), unknown.into());
            }
        }
    }
}
