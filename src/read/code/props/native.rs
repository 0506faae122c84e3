//! React Native's own lists.

use std::rc::Rc;

use serde_json::{Value, json};

use super::cards::{Card, MAX_NESTING, Slots};
use super::error::PropsError;
use super::find::LIST_ONLY_PROPS;
use super::reader::{Fields, Reader, required_prop};
use super::row::Row;
use crate::read::code::evaluate::{Element, Evaluator, Thunk, Value as Evaluated};
use crate::read::code::syntax::Kind;
use crate::runtime::config_of;
use crate::text::{excerpt, likely_spelling};
use crate::warning::Code;

/// With `LIST_ONLY_PROPS`, the props that are copied to a scroller's keys unchanged.
const COPIED_PROPS: [&str; 17] = [
    "viewport",
    "itemCount",
    "gap",
    "paddingStart",
    "paddingEnd",
    "pixelRatio",
    "rtl",
    "horizontal",
    "snapToStart",
    "snapToEnd",
    "bounces",
    "contentInset",
    "scrollEventThrottle",
    "layout",
    "loop",
    "autoplay",
    "autoplayInterval",
];
/// Without these, nothing can be said of where the list stops.
const REQUIRED_PROPS: [&str; 5] = ["snapToInterval", "snapToOffsets", "pagingEnabled", "horizontal", "itemSize"];
/// Real props that are spelt much like one of a scroller's keys.
const LOOKALIKES: [&str; 6] =
    ["contentOffset", "onLayout", "bouncesZoom", "getItemCount", "snapToIndices", "snapToItem"];
const MAX_EDIT_DISTANCE: usize = 3;

impl<'t> Reader<'_, 't> {
    pub fn native(&self, list: &Element<'t>) -> Result<Fields, PropsError> {
        if let Some(count) = self.prop(list, "itemCount").as_f64() {
            self.phone.item_count.set(count as u32);
        }
        // The data comes first, so that a guess at its length is there for the props that use it.
        let data = list.prop("data").map(|data| self.items(data));
        let props = self.list_props(list);
        let mut fields = self.known_props(&props)?;
        let is_on = |key: &str| fields.get(key).is_some_and(|value| *value == true || *value == "true");
        self.is_horizontal.set(is_on("horizontal"));
        self.note_unsimulated(&props, &["inverted"]);

        let style = |name: &str| self.style(props.get(name).unwrap_or(&Value::Null));
        let container = self
            .style_of_classes(&self.classes_of(list, "contentContainerClassName"))
            .with(style("contentContainerStyle"));
        let own = self.style_of(list);
        let viewport = self.view_length(list, &own);
        let view = viewport.unwrap_or(self.window());
        let content = container.size(Some(view));
        self.percent_base.set(content);
        let unknown_spacing = container.unknown_spacing();
        let mut spacing_doubt = unknown_spacing.is_some();
        if let Some(code) = unknown_spacing {
            let message = format!(
                "`{code}` in `contentContainerStyle` cannot be evaluated here, so any padding or gap in it is left out."
            );
            self.warn(Code::Unevaluated, message);
        }
        if own.edge_sum("padding") > 0.0 {
            self.warn(
                Code::IgnoredKey,
                "Padding in the list's own `style` is not simulated. Move it to `contentContainerStyle`.",
            );
        }
        let [separator, header, footer] =
            ["ItemSeparatorComponent", "ListHeaderComponent", "ListFooterComponent"].map(|name| {
                let size = self.part_size(list, name)?;
                spacing_doubt |= size.is_none() && name.starts_with("Item");
                let part_style = style(&format!("{name}Style"));
                Some(
                    part_style.size(None).unwrap_or(size.unwrap_or(0.0) + part_style.inset())
                        + part_style.edge_sum("margin"),
                )
            });
        let mut row = Row::of(&self.list_slots(list, data), container.gap() + separator.unwrap_or(0.0));
        if let Some(columns) = self.optional_prop(&props, "numColumns").as_f64().filter(|columns| *columns > 1.0) {
            row.count = row.count.map(|count| count.div_ceil(columns as usize));
        }

        let [start, mut end] = [(0, header), (1, footer)].map(|(side, part)| {
            container.edges("padding")[side] + row.ends[side] + part.map_or(0.0, |size| size + container.gap())
        });
        let step = fields.get("snapToInterval").and_then(Value::as_f64).or(is_on("pagingEnabled").then_some(view));
        // A part that is much smaller than a stop is more likely an icon than the card.
        let mut size = row
            .card
            .size
            .filter(|size| *size > 0.0 && (!row.card.is_lower_bound || step.is_none_or(|step| *size > step / 2.0)));
        if size.is_some()
            && let Some(doubt) = &row.card.doubt
        {
            self.warn(Code::SizeAssumed, format!("A card's size is in doubt: {doubt}."));
        }
        let is_doubted =
            (row.card.doubt.is_some() || spacing_doubt || size.is_none()) && !fields.contains_key("itemSize");
        let mut count = row.count.map(|count| count as f64);
        if let Some(span) = content.map(|content| content - start - end + row.gap) {
            count = count
                .or_else(|| Some((span / size.map(|size| size + row.gap).or(step).filter(|it| *it >= 1.0)?).round()));
            size = size.or_else(|| Some(span / count? - row.gap).filter(|size| *size >= 1.0 && size.is_finite()));
            end += count.zip(size).map_or(0.0, |(count, size)| span - count * (size + row.gap));
        }
        if [row.gap, start, end].iter().any(|length| *length < -0.01) {
            self.warn(
                Code::IgnoredKey,
                "Cards that overlap or overflow are not simulated, so a negative gap or padding counts as none.",
            );
        }
        let found = json!({
            "viewport": viewport, "itemCount": count, "itemSize": size.map(|size| size + row.gap.min(0.0)), "gap": row.gap.max(0.0),
            "paddingStart": start.max(0.0), "paddingEnd": end.max(0.0), "sizeAssumed": is_doubted,
        });
        for (key, value) in config_of(found) {
            fields.entry(key).or_insert(value);
        }
        Ok(fields)
    }

    fn list_slots(&self, list: &Element<'t>, data: Option<(Rc<[Thunk<'t>]>, bool)>) -> Slots {
        if data.is_some() || list.has("renderItem") {
            return self.render_items(data.unwrap_or_else(|| self.items(&Thunk::UNKNOWN)), list.prop("renderItem"));
        }
        // The cards may stand in one view that only lines them up.
        let mut inside = list.children().filter_map(|it| it.node()).filter(|it| it.kind() != Kind::Text);
        let only = inside.next().filter(|it| it.kind() == Kind::Element && inside.next().is_none());
        let Some((style, holder)) = only
            .map(|it| self.evaluator.element(it, &list.frames))
            .map(|it| (self.style_of(&it), it))
            .filter(|(style, it)| style.flows_along_axis() && it.name().ends_with("View"))
        else {
            return self.children(list, MAX_NESTING);
        };
        let mut slots = self.children(&holder, MAX_NESTING);
        let [before, after] = [0, 1].map(|side| style.edges("padding")[side] + style.edges("margin")[side]);
        let last = slots.all.len().saturating_sub(1);
        for (index, slot) in slots.all.iter_mut().enumerate() {
            for card in &mut slot.alternatives {
                card.margins[0] += if index == 0 { before } else { style.gap() };
                card.margins[1] += if index == last { after } else { 0.0 };
            }
        }
        slots
    }

    /// The size of a separator, header or footer: `None` without one, and `Some(None)` if its size is unknown.
    #[expect(clippy::option_option, reason = "no part, and a part of unknown size, differ")]
    fn part_size(&self, list: &Element<'t>, name: &str) -> Option<Option<f64>> {
        let part = list.prop(name)?;
        let slots = match self.evaluator.value(part) {
            Ok(function @ Evaluated::Code(node, _)) if node.kind() == Kind::Function => {
                self.rendered(&Evaluator::apply(&function, vec![Evaluated::Object(Rc::default()).into()]), MAX_NESTING)
            }
            _ => self.rendered(part, MAX_NESTING),
        };
        // An empty view with only margins is as large as they are.
        let outer = |card: &Card| {
            card.outer_size().or((card.is_blank && card.doubt.is_none()).then(|| card.margins.iter().sum()))
        };
        let size = match &slots.all[..] {
            [] => return None,
            [only] if !slots.is_conditional && only.repeats == 1 => {
                only.alternatives.first().filter(|it| !it.is_lower_bound).and_then(outer)
            }
            _ => None,
        };
        if size.is_none() {
            self.warn(Code::Unevaluated, format!("The size of `{name}` cannot be found, so it is left out."));
        }
        Some(size)
    }

    /// The props that are keys of a scroller.
    fn known_props(&self, props: &Fields) -> Result<Fields, PropsError> {
        let mut fields = Fields::new();
        let known = || LIST_ONLY_PROPS.into_iter().chain(COPIED_PROPS);
        // Reanimated has a `layout` prop too, which is not text.
        for (name, _) in props.iter().filter(|(name, value)| *name != "layout" || value.is_string()) {
            if let Some(key) = known().find(|key| key.eq_ignore_ascii_case(name)) {
                let value = if REQUIRED_PROPS.contains(&key) {
                    required_prop(props, name)?
                } else {
                    self.optional_prop(props, name)
                };
                // `condition && value` leaves a prop out by `false`.
                let is_left_out = value.is_null()
                    || (value == false && ["snapToInterval", "snapToOffsets", "snapToAlignment"].contains(&key));
                if !is_left_out {
                    fields.insert(key.to_owned(), value);
                }
            } else if let Some(likely) = likely_spelling(name, known()).filter(|likely| {
                name.len() > 7
                    && !LOOKALIKES.contains(&name.as_str())
                    && strsim::damerau_levenshtein(name, likely) <= MAX_EDIT_DISTANCE
            }) {
                let message =
                    format!("`{}` is not a known prop and has no effect. Did you mean `{likely}`?", excerpt(name));
                self.warn(Code::UnknownKey, message);
            }
        }
        Ok(fields)
    }
}
