//! What React and React Native give at run time: the platform, the window and a state's first value.

use std::rc::Rc;

use serde_json::json;

use super::evaluator::Evaluator;
use super::objects::UNKNOWN_SPREAD;
use super::phone::Phone;
use super::value::{External, Frames, Object, Subject, Thunk, Unknown, Value};
use crate::read::code::syntax::{Kind, Node};

/// State that begins as nothing is waiting to be fetched or measured.
fn is_placeholder(value: &Value<'_>) -> bool {
    match value {
        Value::List(items) => items.is_empty(),
        Value::Bool(_) => false,
        value => !value.is_truthy(),
    }
}

impl<'t> Evaluator<'t> {
    /// `None` if the callee is not one that asks about the phone.
    pub(super) fn phone_call(
        &self,
        callee: &External<'t>,
        call: Node<'t>,
        first: &Thunk<'t>,
    ) -> Option<Result<Thunk<'t>, Unknown<'t>>> {
        if callee.path == "Platform.select" {
            return Some(self.selected(call, first));
        }
        let phone = self.phone()?;
        let value = match callee.path.as_str() {
            "Dimensions.get" | "useWindowDimensions" => {
                json!({ "width": phone.side(0), "height": phone.side(1), UNKNOWN_SPREAD: true })
            }
            // react-native-responsive-screen and react-native-responsive-dimensions.
            name @ ("widthPercentageToDP" | "heightPercentageToDP" | "responsiveWidth" | "responsiveHeight")
                if callee.package.starts_with("react-native-responsive-") =>
            {
                let percent: f64 = self.value(first).ok()?.as_text()?.trim_end_matches('%').parse().ok()?;
                json!(percent * phone.side(usize::from(name.contains("eight"))) / 100.0)
            }
            _ => return None,
        };
        Some(Ok(Self::of_json(&value, call).into()))
    }

    fn selected(&self, call: Node<'t>, choices: &Thunk<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let Value::Object(choices) = self.value(choices)? else { return Err(Unknown::Opaque) };
        let Some(own) = self.phone().map(Phone::platform) else {
            return Ok(choices.fields[self.choose(Subject::Alternative(call), choices.fields.len())?].value.clone());
        };
        choices.get([own, "native", "default"].into_iter().find(|key| choices.field(key).is_some()).unwrap_or(own))
    }

    /// On a phone, the `first` of `const [name] = useState(first)`. `None` for any other name.
    pub(super) fn first_state(&self, name: Node<'t>, frames: &Frames<'t>) -> Option<Thunk<'t>> {
        let call = name.parent()?.parent_of_kind(Kind::Variable)?.value()?;
        if self.phone().is_none() || call.callee_name() != "useState" || name.position() > 0 {
            return None;
        }
        let mut first = frames.of(call.arguments().first().copied());
        if let Ok(function @ Value::Code(..)) = self.value(&first) {
            first = Self::apply(&function, Vec::new());
        }
        let Some(value) = self.known(&first).ok().filter(|it| !is_placeholder(it)) else { return Some(Thunk::UNKNOWN) };
        if value.as_number().is_some() {
            self.assumed.borrow_mut().push(name.code());
        }
        Some(first)
    }

    /// A class's `state` as it begins. It soon changes, so only a list's size is taken from it.
    pub(super) fn first_states(&self, state: &Thunk<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let Value::Object(state) = self.value(state)? else { return Err(Unknown::Opaque) };
        let mut state = Object::clone(&state);
        for field in &mut state.fields {
            if self.phone().is_none() || self.value(&field.value).is_ok_and(|it| is_placeholder(&it)) {
                field.value = Thunk::UNKNOWN;
            }
        }
        Ok(Value::Object(Rc::new(state)).into())
    }
}
