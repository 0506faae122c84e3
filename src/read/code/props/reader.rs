//! What every kind of carousel is read with: the values of props, styles, and notes for the user.

use std::cell::{Cell, OnceCell, RefCell};

use serde_json::{Map, Value, json};

use super::classes::Sheet;
use super::error::PropsError;
use super::style::Style;
use crate::read::code::evaluate::{Evaluator, Execution, UNKNOWN_SPREAD, canonical_key, is_known};
use crate::read::code::jsx::{Element, SPREAD};
use crate::read::code::lexer::Lexeme;
use crate::read::code::script::{Script, TokenRange};
use crate::runtime::{find_unevaluated, unevaluated};
use crate::text::excerpt;
use crate::warning::{Code, Warning};

pub type Fields = Map<String, Value>;

pub struct Reader<'r, 't, 'a> {
    pub evaluator: &'r Evaluator<'t, 'a>,
    pub execution: &'r Execution<'t, 'a>,
    pub script: &'t Script<'a>,
    /// Whether styles are CSS, and not React Native's.
    pub is_web: bool,
    pub is_horizontal: Cell<bool>,
    /// What a card's percentage is of, where that is known.
    pub percent_base: Cell<Option<f64>>,
    pub warnings: RefCell<Vec<Warning>>,
    sheet: OnceCell<Sheet>,
}

/// A prop's value, or null. It is an error if it cannot be evaluated.
pub fn required_prop(props: &Fields, key: &str) -> Result<Value, PropsError> {
    let value = props.get(key).cloned().unwrap_or_default();
    match find_unevaluated(&value) {
        Some(code) => Err(PropsError::Unevaluated { key: key.to_owned(), code: code.to_owned() }),
        None => Ok(value),
    }
}

impl<'r, 't, 'a> Reader<'r, 't, 'a> {
    pub fn new(evaluator: &'r Evaluator<'t, 'a>, execution: &'r Execution<'t, 'a>, is_web: bool) -> Self {
        Self {
            evaluator,
            execution,
            script: execution.script,
            is_web,
            is_horizontal: Cell::new(true),
            percent_base: Cell::default(),
            warnings: RefCell::default(),
            sheet: OnceCell::new(),
        }
    }

    pub fn warn(&self, code: Code, message: impl Into<String>) {
        let warning = Warning::new(code, message);
        let mut all = self.warnings.borrow_mut();
        if !all.contains(&warning) && all.len() < 24 {
            all.push(warning);
        }
    }

    /// A prop's value, or null. If it cannot be evaluated, it is left out with a warning.
    pub fn optional_prop(&self, props: &Fields, key: &str) -> Value {
        let value = props.get(key).cloned().unwrap_or_default();
        let Some(code) = find_unevaluated(&value) else { return value };
        self.warn(
            Code::Unevaluated,
            format!("`{key}` is `{code}`, which cannot be evaluated here, so it is left out."),
        );
        Value::Null
    }

    /// Warns of each of `keys` that is in use, since it is not simulated.
    pub fn note_unsimulated(&self, props: &Fields, keys: &[&str]) {
        let is_used = |value: &Value| !value.is_null() && *value != false && value.as_f64() != Some(0.0);
        for key in keys.iter().filter(|key| props.get(**key).is_some_and(is_used)) {
            self.warn(Code::IgnoredKey, format!("`{key}` is not simulated."));
        }
    }

    /// The window's length along the axis.
    pub fn window(&self) -> f64 {
        self.execution.window[usize::from(!self.is_horizontal.get())]
    }

    /// The props that `is_wanted` accepts, and all that are spread. A spread that is unknown is marked.
    fn some_props(&self, element: &Element<'a>, is_wanted: impl Fn(&str) -> bool) -> Fields {
        let mut props = Fields::new();
        for attribute in element.attributes.iter().filter(|it| it.name == SPREAD || is_wanted(it.name)) {
            let value = match attribute.name {
                _ if attribute.code.is_empty() => true.into(),
                "style" | "contentContainerStyle" => self.style_value(&attribute.code),
                _ => self.evaluator.value_or_mark(&attribute.code),
            };
            match (attribute.name, is_known(&value), value) {
                (SPREAD, true, Value::Object(spread)) => props.extend(spread),
                (SPREAD, true, _) => {}
                (SPREAD, ..) => {
                    props.insert(UNKNOWN_SPREAD.to_owned(), self.script.text_of(&attribute.code).into());
                }
                (name, _, value) => {
                    props.insert(name.to_owned(), value);
                }
            }
        }
        props
    }

    /// A `Pressable`'s function is taken at rest, and a part under an unknown condition is left out if it sets no length.
    fn style_value(&self, code: &TokenRange) -> Value {
        let (script, evaluator) = (self.script, self.evaluator);
        if let Some(function) = script.function_at(code.start) {
            let at_rest = evaluator.result_of(&function, &[json!({ "pressed": false })]);
            return at_rest.unwrap_or_else(|| unevaluated(script.text_of(code)));
        }
        let is_list = script.punct(code.start) == "[" && script.after(code.start) == code.end;
        if !is_list {
            return evaluator.value_or_mark(code);
        }
        let is_harmless = |branch: TokenRange| {
            branch.is_empty() || evaluator.value_in(&branch).is_some_and(|it| !self.style(&it).has_layout())
        };
        let part = |code: TokenRange| match evaluator.value_or_mark(&code) {
            unknown if !is_known(&unknown) && evaluator.branches(code).into_iter().all(is_harmless) => Value::Null,
            value => value,
        };
        script.split_at_commas(script.inside(code.start)).into_iter().map(part).collect()
    }

    pub fn prop(&self, element: &Element<'a>, name: &str) -> Value {
        self.some_props(element, |other| other == name).shift_remove(name).unwrap_or_default()
    }

    /// An element's props, as its component receives them.
    pub fn passed_props(&self, element: &Element<'a>) -> Value {
        let props = self.some_props(element, |_| true).into_iter();
        let children = (!element.children.is_empty()).then(|| ("children".to_owned(), unevaluated("children")));
        props.map(|(key, value)| (canonical_key(&key).to_owned(), value)).chain(children).collect::<Fields>().into()
    }

    /// The list's props, except `data` and `renderItem`.
    pub fn list_props(&self, element: &Element<'a>) -> Fields {
        let mut props = self.some_props(element, |name| !matches!(name, "data" | "renderItem"));
        if let Some(Value::String(code)) = props.shift_remove(UNKNOWN_SPREAD) {
            let message = format!("`...{}` cannot be evaluated here, so any props in it are left out.", excerpt(&code));
            self.warn(Code::Unevaluated, message);
        }
        props
    }

    /// Does `work` with the props that the component around a token is given, if the text uses it once.
    pub fn as_used<T>(&self, at: usize, work: impl FnOnce() -> T) -> T {
        let used = self.script.functions_around(at).into_iter().find_map(|(name, function)| {
            let mut uses = self.script.elements.iter().filter(|element| element.name == name);
            Some((function, uses.next().filter(|_| uses.next().is_none())?))
        });
        match used {
            Some((function, element)) => self.evaluator.calling(&function, &[self.passed_props(element)], work),
            None => work(),
        }
    }

    /// The names in `className`, or in the branches of it that may hold.
    fn class_names(&self, code: TokenRange) -> Vec<&'a str> {
        let script = self.script;
        let is_call = script.punct(code.start + 1) == "(" && script.after(code.start + 1) == code.end;
        let parts = if is_call { script.split_at_commas(script.inside(code.start + 1)) } else { vec![code] };
        let sure = parts.into_iter().filter_map(|part| <[TokenRange; 1]>::try_from(self.evaluator.branches(part)).ok());
        let names =
            sure.flat_map(|[part]| part).flat_map(|at| match script.tokens.get(at).map(|token| &token.lexeme) {
                Some(Lexeme::Text(text)) => {
                    text.split([' ', '\n', '\t', '\r', '{', '}']).map(|it| it.trim_start_matches("styles.")).collect()
                }
                // A CSS module's `styles.slide`.
                Some(Lexeme::Word(name)) if script.punct(at.wrapping_sub(1)) == "." => vec![*name],
                _ => Vec::new(),
            });
        names.take(256).collect()
    }

    pub fn classes_of(&self, element: &Element<'a>, name: &str) -> Vec<&'a str> {
        element.attribute(name).map_or_else(Vec::new, |it| self.class_names(it.code.clone()))
    }

    /// What these classes give, by the text's own CSS and by Tailwind.
    pub fn style_of_classes(&self, classes: &[&str]) -> Style {
        let sheet = self
            .sheet
            .get_or_init(|| Sheet::of(if self.is_web { self.script.text } else { "" }, self.execution.window[0]));
        let is_affordable = !classes.is_empty() && self.evaluator.spend(sheet.cost(classes));
        let mut fields = if is_affordable { sheet.declarations(classes) } else { Fields::new() };
        // NativeWind's scale differs between its versions, so its lengths are not trusted.
        if !self.is_web {
            let is_length = |key: &str| !["flex", "flexDirection", "position"].contains(&key);
            for (key, value) in &mut fields {
                if is_length(key) {
                    *value = unevaluated("className");
                }
            }
        }
        Style::new(&fields.into(), self.is_horizontal.get(), self.execution.window)
    }

    pub fn style(&self, value: &Value) -> Style {
        Style::new(value, self.is_horizontal.get(), self.execution.window)
    }

    pub fn style_of(&self, element: &Element<'a>) -> Style {
        // What shadcn/ui's parts have before any class is added.
        let own: &[&str] = match (element.name, self.is_horizontal.get()) {
            ("CarouselContent", true) => &["-ml-4"],
            ("CarouselContent", false) => &["-mt-4"],
            ("CarouselItem", true) => &["basis-full", "pl-4"],
            ("CarouselItem", false) => &["basis-full", "pt-4"],
            _ => &[],
        };
        let own = if self.is_web { own } else { &[] };
        let classes = [own, &self.classes_of(element, "className"), &self.classes_of(element, "class")].concat();
        let inline = match self.prop(element, "style") {
            Value::String(text) => Sheet::inline(&text).into(),
            value => value,
        };
        self.style_of_classes(&classes).with(self.style(&inline))
    }
}
