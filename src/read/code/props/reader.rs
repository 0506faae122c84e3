//! What every kind of carousel is read with: the values of props, styles, and notes for the user.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use serde_json::{Map, Value};

use super::classes::Sheet;
use super::error::PropsError;
use super::find::is_list_only_prop;
use super::style::Style;
use crate::read::code::evaluate::{
    Element, Evaluator, Frames, Object, Phone, Thunk, Unknown, Value as Evaluated, is_known,
};
use crate::read::code::syntax::{Kind, Node, Tree};
use crate::runtime::{find_unevaluated, unevaluated};
use crate::text::excerpt;
use crate::warning::{Code, Warning};

pub type Fields = Map<String, Value>;

pub struct Reader<'r, 't> {
    pub tree: &'t Tree,
    pub evaluator: &'r Evaluator<'t>,
    pub phone: &'r Phone,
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

impl<'r, 't> Reader<'r, 't> {
    pub fn new(tree: &'t Tree, evaluator: &'r Evaluator<'t>, phone: &'r Phone, is_web: bool) -> Self {
        Self {
            tree,
            evaluator,
            phone,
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
        self.phone.window[usize::from(!self.is_horizontal.get())]
    }

    /// The element of a list or, for props that stand on their own, one that has them.
    pub fn list(&self, node: Node<'t>) -> Result<Element<'t>, PropsError> {
        let is_element = node.kind() == Kind::Element;
        if node.child(1).filter(|_| is_element).unwrap_or(node).is_cut_off() {
            return Err(PropsError::CutOffProps);
        } else if is_element {
            return Ok(self.evaluator.element(node, &Frames::default()));
        }
        let mut props = self.evaluator.object(node, &Frames::default());
        for entry in node.children() {
            match (entry.kind(), entry.key().zip(entry.value())) {
                (Kind::Name, _) => props.set(entry.word(), Evaluated::Bool(true).into(), None),
                (Kind::Assign | Kind::Variable, Some((key, value))) if is_list_only_prop(key) => {
                    props.set(key, value.into(), None);
                }
                _ => {}
            }
        }
        Ok(Element { node, frames: Frames::default(), props })
    }

    pub fn json(&self, value: &Thunk<'t>) -> Value {
        self.evaluator.json(value).unwrap_or_default()
    }

    /// An object with these keys, and perhaps others, as a library gives one to a function.
    pub fn argument(&self, fields: Vec<(&str, Thunk<'t>)>) -> Thunk<'t> {
        let mut object = Object::default();
        object.hide(Unknown::Opaque, self.tree.root(), 0);
        for (key, value) in fields {
            object.set(key, value, None);
        }
        Evaluated::Object(Rc::new(object)).into()
    }

    /// A `Pressable`'s function is taken at rest, and a part under an unknown condition is left out if it sets no length.
    fn style_value(&self, style: &Thunk<'t>) -> Value {
        let parts = match self.evaluator.value(style) {
            Ok(function @ Evaluated::Code(..)) => {
                let at_rest = self.argument(vec![("pressed", Evaluated::Bool(false).into())]);
                return self.json(&Evaluator::apply(&function, vec![at_rest]));
            }
            Ok(Evaluated::List(parts)) => parts,
            _ => return self.json(style),
        };
        let part = |part: &Thunk<'t>| {
            let (value, mut is_harmless) = (self.json(part), true);
            self.evaluator.each_outcome(&mut || {
                let _ = self.evaluator.settled(part)?;
                is_harmless &= !self.style(&self.json(part)).has_layout();
                Ok(())
            });
            if is_harmless && !is_known(&value) { Value::Null } else { value }
        };
        parts.iter().map(part).collect()
    }

    pub fn prop(&self, element: &Element<'t>, name: &str) -> Value {
        let is_style = matches!(name, "style" | "contentContainerStyle");
        element.prop(name).map(|it| if is_style { self.style_value(it) } else { self.json(it) }).unwrap_or_default()
    }

    /// The list's props, except `data` and `renderItem`.
    pub fn list_props(&self, list: &Element<'t>) -> Fields {
        if let Some((_, code, _)) = list.props.rest {
            let code = excerpt(code.code());
            self.warn(
                Code::Unevaluated,
                format!("`...{code}` cannot be evaluated here, so any props in it are left out."),
            );
        }
        let names = list
            .props
            .fields
            .iter()
            .map(|field| &*field.key)
            .filter(|name| !matches!(*name, "" | "data" | "renderItem"));
        names.map(|name| (name.to_owned(), self.prop(list, name))).collect()
    }

    /// The names in `className` that are sure to be there, through `cn(…)`, templates and conditions.
    fn class_names(&self, classes: &Thunk<'t>, names: &mut Vec<&'t str>, depth: u8) {
        let Some((node, frames)) = self.evaluator.trail(classes).pop().filter(|_| depth > 0 && names.len() < 256)
        else {
            return;
        };
        let parts = match node.kind() {
            Kind::Text => return names.extend(node.word().split_whitespace()),
            // A CSS module's `styles.slide`.
            Kind::Member => return names.push(node.word()),
            Kind::Call => node.arguments(),
            Kind::Template | Kind::List => node.children().collect(),
            Kind::Binary if node.word() == "+" => node.children().collect(),
            _ => Vec::new(),
        };
        for part in parts {
            self.class_names(&frames.of(part), names, depth - 1);
        }
    }

    pub fn classes_of(&self, element: &Element<'t>, name: &str) -> Vec<&'t str> {
        let mut names = Vec::new();
        if let Some(classes) = element.prop(name) {
            self.class_names(classes, &mut names, 4);
        }
        names
    }

    /// What these classes give, by the text's own CSS and by Tailwind.
    pub fn style_of_classes(&self, classes: &[&str]) -> Style {
        let sheet =
            self.sheet.get_or_init(|| Sheet::of(if self.is_web { &self.tree.text } else { "" }, self.phone.window[0]));
        let is_affordable = !classes.is_empty() && self.evaluator.spend(sheet.cost(classes)).is_ok();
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
        Style::new(&fields.into(), self.is_horizontal.get(), self.phone.window)
    }

    pub fn style(&self, value: &Value) -> Style {
        Style::new(value, self.is_horizontal.get(), self.phone.window)
    }

    pub fn style_of(&self, element: &Element<'t>) -> Style {
        // What shadcn/ui's parts have before any class is added.
        let own: &[&str] = match (element.name(), self.is_horizontal.get()) {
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
