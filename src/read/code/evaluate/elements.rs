//! Elements, and what components render.

use super::evaluator::Evaluator;
use super::value::{Frames, Object, Thunk, Value};
use crate::read::code::syntax::{Kind, Node};

#[derive(Clone)]
pub struct Element<'t> {
    pub node: Node<'t>,
    pub frames: Frames<'t>,
    pub props: Object<'t>,
}

impl<'t> Element<'t> {
    /// With its dots. A fragment has none.
    pub fn name(&self) -> &'t str {
        self.node.word()
    }

    pub fn prop(&self, name: &str) -> Option<&Thunk<'t>> {
        self.props.field(name).map(|field| &field.value)
    }

    pub fn has(&self, name: &str) -> bool {
        self.prop(name).is_some()
    }

    /// Its elements, expressions and text.
    pub fn children(&self) -> impl Iterator<Item = Thunk<'t>> + use<'_, 't> {
        self.node.children().skip(2).filter(|_| self.node.kind() == Kind::Element).map(|child| self.frames.of(child))
    }
}

impl<'t> Evaluator<'t> {
    pub fn element(&self, node: Node<'t>, frames: &Frames<'t>) -> Element<'t> {
        let props = node.child(1).map(|props| self.object(props, frames)).unwrap_or_default();
        Element { node, frames: frames.clone(), props }
    }

    /// What an element's tag stands for.
    pub fn tag(&self, element: &Element<'t>) -> Option<Value<'t>> {
        self.value(&element.frames.of(element.node.child(0))).ok()
    }

    /// What an element renders, if its component is in the text.
    pub fn rendered(&self, element: &Element<'t>) -> Option<Thunk<'t>> {
        let Some(Value::Code(component, outer)) = self.tag(element) else { return None };
        let frames = outer.with(component, Some(element.node), self.arguments(element.node, &element.frames));
        if component.kind() == Kind::Function {
            return Some(frames.of(component.child(1)));
        }
        let render = self.member(&Value::Code(component, frames), "render", element.node).ok()?;
        Some(Self::apply(&self.value(&render).ok()?, Vec::new()))
    }
}
