//! How long a list's view is, by its own style and those of the elements around it.

use super::cards::{Card, MOST_NESTED};
use super::reader::Reader;
use super::style::Style;
use crate::read::code::jsx::Element;
use crate::text::excerpt;
use crate::warning::Code;

impl<'a> Reader<'_, '_, 'a> {
    /// `None` where nothing says that it is other than the window.
    pub fn room(&self, element: &Element<'a>, style: &Style) -> Option<f64> {
        self.room_within(element, style, MOST_NESTED)
    }

    fn room_within(&self, element: &Element<'a>, style: &Style, depth: u8) -> Option<f64> {
        if let Some(size) = style.size(None) {
            return Some(size);
        }
        let offered = depth.checked_sub(1).and_then(|depth| self.offered(element, depth));
        let whole = offered.unwrap_or(self.window());
        let own = style.size(Some(whole));
        if own.is_none() && style.is_sized() {
            let message = format!(
                "The size of `<{}>` cannot be evaluated here, so it is taken to fill its parent.",
                excerpt(element.name)
            );
            self.warn(Code::SizeAssumed, message);
        }
        let size = own.unwrap_or_else(|| style.limited(whole - style.both("margin"), Some(whole)));
        // Down a screen, what bars and siblings take is unknown, so an outer margin tells nothing.
        let is_telling =
            self.is_horizontal.get() || depth == MOST_NESTED || own.is_some() || size < whole - style.both("margin");
        let is_narrowed = offered.is_none() && size != whole && is_telling;
        if is_narrowed {
            self.running.uses_window.set(true);
        }
        (size > 0.0 && (offered.is_some() || is_narrowed)).then_some(size)
    }

    /// What an element's parent has left for it.
    fn offered(&self, element: &Element<'a>, depth: u8) -> Option<f64> {
        let parent = self.script.elements.get(element.parent?).filter(|it| it.children.contains(&element.start))?;
        let style = self.style_of(parent);
        let outer = self.room_within(parent, &style, depth);
        let is_along = !self.is_web && style.is_along();
        // A list that scrolls the same way gives its content all the room it wants.
        if is_along && parent.name.ends_with("ScrollView") {
            return None;
        }
        let content = self.style(&self.prop(parent, "contentContainerStyle"));
        let frame = style.frame() + content.frame();
        let outer = outer.or((frame > 0.0 && self.is_horizontal.get()).then(|| self.window()))?;
        if outer == self.window() {
            self.running.uses_window.set(true);
        }
        let mut taken = 0.0;
        let is_sibling = |at: &usize| is_along && !(*at..self.script.after(*at)).contains(&element.start);
        for at in self.script.siblings(parent.children.clone()).take(64).filter(is_sibling) {
            let code = match self.script.sign(at) {
                "{" => self.script.inside(at),
                "<" => at..self.script.after(at),
                _ => continue,
            };
            let slots = self.rendered(code, 4);
            for slot in &slots.all {
                match slot.ways.first().and_then(Card::outer_size) {
                    Some(size) if !slots.is_conditional => taken += (size + style.gap()) * slot.times as f64,
                    _ => self.warn(
                        Code::SizeAssumed,
                        "The list shares its parent with something of unknown size, which is taken to need no room.",
                    ),
                }
            }
        }
        Some(outer - frame - taken).filter(|room| *room > 0.0)
    }
}
