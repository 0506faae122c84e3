//! What one platform's list has in place of the common one's, as `Platform.select` gives it.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::Scroller;

/// Some of a list's keys. Null stands for a prop that is left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Overrides(pub Map<String, Value>);

fn fields(scroller: &Scroller) -> Map<String, Value> {
    if let Value::Object(fields) = json!(scroller) { fields } else { Map::new() }
}

impl Overrides {
    /// What turns `common` into `own`.
    pub fn between(common: &Scroller, own: &Scroller) -> Self {
        let common = fields(common);
        Self(fields(own).into_iter().filter(|(key, value)| common.get(key) != Some(value)).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn applied_to(&self, common: &Scroller) -> Scroller {
        if self.is_empty() {
            return common.clone();
        }
        let merged = fields(common).into_iter().chain(self.0.clone()).collect();
        serde_json::from_value(Value::Object(merged)).unwrap_or_else(|_| common.clone())
    }
}
