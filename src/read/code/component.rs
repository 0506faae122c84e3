//! The values in a component's code, as they are when it is given no props: literals, defaults and constants.

use serde_json::Value;

use super::evaluate::Evaluator;
use super::found::SnippetError;
use super::{lexer, parser};

/// Each method takes a slice of the text, since a name's value depends on where it stands.
pub struct Component<'t, 'a>(Evaluator<'t, 'a>);

impl<'a> Component<'_, 'a> {
    pub fn with<T>(text: &'a str, use_it: impl FnOnce(&Component<'_, 'a>) -> T) -> Result<T, SnippetError> {
        let tokens = lexer::tokens(text);
        let root = parser::parse(&tokens).map_err(|parser::TooDeep| SnippetError::TooDeep)?;
        let mut evaluator = Evaluator::new(text, &tokens, &root, None);
        let written = root.children().into_iter().find(|(role, _)| role.name() == Some("defaultProps"));
        evaluator.default_props = Some(written.and_then(|(_, object)| evaluator.value(object)).unwrap_or_default());
        Ok(use_it(&Component(evaluator)))
    }

    pub fn value(&self, code: &'a str) -> Option<Value> {
        self.0.value_of_code(code)
    }

    pub fn holds(&self, condition: &'a str) -> Option<bool> {
        self.0.holds(condition.trim())
    }
}
