//! How long a list's view is, by its own style and those of the elements around it.

use super::cards::{Card, MAX_NESTING};
use super::reader::Reader;
use super::style::Style;
use crate::read::code::evaluate::{Element, Thunk};
use crate::read::code::syntax::Kind;
use crate::text::excerpt;
use crate::warning::Code;

impl<'t> Reader<'_, 't> {
    /// The element's length along the axis. `None` where nothing says that it differs from the window's.
    pub fn view_length(&self, element: &Element<'t>, style: &Style) -> Option<f64> {
        self.view_length_within(element, style, MAX_NESTING)
    }

    fn view_length_within(&self, element: &Element<'t>, style: &Style, depth: u8) -> Option<f64> {
        if let Some(size) = style.size(None) {
            return Some(size);
        }
        let space_in_parent = depth.checked_sub(1).and_then(|depth| self.space_in_parent(element, depth));
        let percent_base = space_in_parent.unwrap_or(self.window());
        let own = style.size(Some(percent_base));
        if own.is_none() && style.is_sized() {
            let message = format!(
                "The size of `<{}>` cannot be evaluated here, so it is taken to fill its parent.",
                excerpt(element.name())
            );
            self.warn(Code::SizeAssumed, message);
        }
        let size = own.unwrap_or_else(|| style.clamped(percent_base - style.edge_sum("margin"), Some(percent_base)));
        // Down a screen, what bars and siblings take is unknown, so an outer margin tells nothing.
        let is_distinctive = self.is_horizontal.get()
            || depth == MAX_NESTING
            || own.is_some()
            || size < percent_base - style.edge_sum("margin");
        let is_narrowed = space_in_parent.is_none() && size != percent_base && is_distinctive;
        if is_narrowed {
            self.phone.uses_window.set(true);
        }
        (size > 0.0 && (space_in_parent.is_some() || is_narrowed)).then_some(size)
    }

    /// What an element's parent has left for it.
    fn space_in_parent(&self, element: &Element<'t>, depth: u8) -> Option<f64> {
        let outer = element.node.ancestors().find(|it| it.kind() == Kind::Element);
        let parent = &self
            .evaluator
            .element(outer.filter(|it| it.child(1).is_some_and(|props| !props.holds(element.node)))?, &element.frames);
        let style = self.style_of(parent);
        let outer = self.view_length_within(parent, &style, depth);
        let flows_along_axis = !self.is_web && style.flows_along_axis();
        // A list that scrolls the same way gives its content all the room it wants.
        if flows_along_axis && parent.name().ends_with("ScrollView") {
            return None;
        }
        let content = self.style(&self.prop(parent, "contentContainerStyle"));
        let inset = style.inset() + content.inset();
        let outer = outer.or((inset > 0.0 && self.is_horizontal.get()).then(|| self.window()))?;
        if outer == self.window() {
            self.phone.uses_window.set(true);
        }
        let mut taken = 0.0;
        let is_sibling = |child: &Thunk<'t>| flows_along_axis && child.node().is_some_and(|it| !it.holds(element.node));
        for sibling in parent.children().take(64).filter(is_sibling) {
            let slots = self.rendered(&sibling, 4);
            for slot in &slots.all {
                match slot.alternatives.first().and_then(Card::outer_size) {
                    Some(size) if !slots.is_conditional => taken += (size + style.gap()) * slot.repeats as f64,
                    _ => self.warn(
                        Code::SizeAssumed,
                        "The list shares its parent with something of unknown size, which is taken to need no room.",
                    ),
                }
            }
        }
        Some(outer - inset - taken).filter(|room| *room > 0.0)
    }
}
