//! Embla: its options, and the sizes that the markup and CSS around it give.

use serde_json::{Value, json};

use super::cards::{Card, MAX_NESTING};
use super::error::PropsError;
use super::find::module_of;
use super::reader::{Fields, Reader};
use super::row::Row;
use crate::read::code::evaluate::{Element, Evaluator, Frames, Thunk, UNKNOWN_SPREAD, Value as Evaluated, is_known};
use crate::read::code::syntax::{Kind, Node};
use crate::runtime::{config_of, find_unevaluated};
use crate::text::excerpt;
use crate::warning::Code;

impl<'t> Reader<'_, 't> {
    /// `node` is a call, or the element of shadcn/ui's wrapper.
    pub fn embla(&self, node: Node<'t>) -> Result<Fields, PropsError> {
        let (wrapper, module) =
            ((node.kind() == Kind::Element).then(|| self.element(node)), module_of(node, self.evaluator));
        let [options, plugins] = if let Some(wrapper) = &wrapper {
            if let Some(path) = module.filter(|path| !path.contains("ui/") && !wrapper.has("opts")) {
                let message = format!(
                    "The carousel of `{}` is taken for shadcn/ui's, which is Embla. If it is not, this does not show how it moves.",
                    excerpt(path)
                );
                self.warn(Code::Unevaluated, message);
            }
            ["opts", "plugins"].map(|name| wrapper.prop(name).cloned())
        } else {
            if node.child(1).is_some_and(Node::is_cut_off) {
                return Err(PropsError::CutOffOptions);
            }
            // Without a framework, the element comes first.
            let is_plain = module.map_or(node.callee_name() == "EmblaCarousel", |it| it.ends_with("embla-carousel"));
            let mut arguments = node.arguments().into_iter().skip(usize::from(is_plain)).map(Thunk::from);
            [arguments.next(), arguments.next()]
        };
        let options = options.map_or_else(Fields::new, |code| self.embla_options(&code));
        let optional = |key: &str| self.optional_prop(&options, key);
        let is_vertical =
            optional("axis") == "y" || wrapper.is_some_and(|it| self.prop(&it, "orientation") == "vertical");
        self.is_horizontal.set(!is_vertical);
        self.note_unsimulated(&options, &["breakpoints", "startIndex"]);

        let is_looping = optional("loop") == true;
        let mut fields = self.embla_sizes(node, is_looping);
        let length = |key: &str| fields.get(key).and_then(Value::as_f64);
        let view = length("viewport").unwrap_or(self.window());
        let gap = length("gap").unwrap_or(0.0);
        let slides_to_scroll = match optional("slidesToScroll") {
            // As many as fit, give or take two pixels.
            auto if auto == "auto" => {
                length("itemSize").map(|size| ((view + 2.0 + gap) / (size + gap)).floor().max(1.0)).into()
            }
            number => number,
        };
        let contain_scroll = optional("containScroll");
        let is_uncontained = contain_scroll == "" || options.get("containScroll") == Some(&Value::Null);
        let embla = json!({
            "align": optional("align"), "containScroll": if is_uncontained { false.into() } else { contain_scroll },
            "slidesToScroll": slides_to_scroll, "skipSnaps": optional("skipSnaps"), "dragFree": optional("dragFree"), "duration": optional("duration"),
        });
        let mut embla = config_of(embla);
        if embla.get("align").is_some_and(Value::is_number) {
            embla.shift_remove("align");
            self.warn(Code::IgnoredKey, "A numeric `align` is not in Embla 8, so it is left out.");
        }
        let delay = plugins.and_then(|code| self.autoplay_delay(&code));
        fields.extend(config_of(json!({
            "phones": ["embla"], "embla": embla, "horizontal": !is_vertical, "rtl": optional("direction") == "rtl", "loop": is_looping,
            "autoplay": delay.is_some(), "autoplayInterval": delay,
        })));
        Ok(fields)
    }

    fn element(&self, node: Node<'t>) -> Element<'t> {
        self.evaluator.element(node, &Frames::default())
    }

    fn embla_options(&self, options: &Thunk<'t>) -> Fields {
        // Solid gives them in a function.
        let value = match self.evaluator.value(options) {
            Ok(function @ Evaluated::Code(..)) => self.json(&Evaluator::apply(&function, Vec::new())),
            _ => self.json(options),
        };
        let hidden = if is_known(&value) { value[UNKNOWN_SPREAD].as_str() } else { find_unevaluated(&value) };
        if let Some(code) = hidden {
            let message = format!(
                "`{}` cannot be evaluated here, so Embla's defaults stand in for any options in it.",
                excerpt(code)
            );
            self.warn(Code::Unevaluated, message);
        }
        value.as_object().cloned().unwrap_or_default()
    }

    /// If the plugins include Autoplay. It is often made elsewhere, and kept in a ref.
    fn autoplay_delay(&self, plugins: &Thunk<'t>) -> Option<f64> {
        let called = |name: &str| self.tree.all(Kind::Call).find(|call| call.callee_name() == name);
        for name in ["AutoScroll", "Fade"].into_iter().filter(|name| called(name).is_some()) {
            self.warn(Code::IgnoredKey, format!("The `{name}` plugin is not simulated."));
        }
        let autoplay = called("Autoplay").or_else(|| called("AutoPlay")).filter(|_| plugins.code() != "[]")?;
        let options = autoplay.arguments().first().map(|it| config_of(self.json(&(*it).into()))).unwrap_or_default();
        Some(Self::autoplay_interval(&self.optional_prop(&options, "delay"), 4000.0))
    }

    /// The element that holds the slides.
    fn embla_container(&self, embla: Node<'t>) -> Option<Element<'t>> {
        let first_inside = |outer: Node<'t>, name: Option<&str>| {
            let inside = outer.descendants().filter(|it| it.kind() == Kind::Element && *it != outer);
            inside.filter(|it| name.is_none_or(|name| it.word() == name)).min_by_key(|it| it.start())
        };
        if embla.kind() == Kind::Element {
            return first_inside(embla, Some("CarouselContent")).map(|it| self.element(it));
        }
        // In `const [viewportRef, api] = useEmblaCarousel()`.
        let name = embla.parent().and_then(|it| it.child(0)?.child(0)).map(Node::word);
        let has_ref =
            |it: &Node<'t>| it.child(1).and_then(|props| props.field("ref")).is_some_and(|it| Some(it.word()) == name);
        let view =
            self.tree.all(Kind::Element).filter(has_ref).min_by_key(|it| (it.start() < embla.start(), it.start()));
        view.and_then(|view| first_inside(view, None)).map(|it| self.element(it)).or_else(|| {
            let mut elements = self.tree.all(Kind::Element).map(|it| self.element(it));
            elements.find(|it| {
                ["class", "className"].iter().any(|name| self.classes_of(it, name).contains(&"embla__container"))
            })
        })
    }

    fn embla_sizes(&self, embla: Node<'t>, is_looping: bool) -> Fields {
        let container = self.embla_container(embla);
        let container = container.as_ref();
        let style = container.map_or_else(|| self.style_of_classes(&["embla__container"]), |it| self.style_of(it));
        let pulled = -style.edges("margin")[0];
        let room = container.and_then(|it| self.view_length(it, &style));
        let view = room.unwrap_or(self.window() - style.edge_sum("margin"));
        if room.is_none() {
            self.phone.uses_window.set(true);
        }
        self.percent_base.set(Some(view - style.inset()));
        let row = container.map_or_else(
            || {
                let slide = self.style_of_classes(&["embla__slide"]);
                let card = Card {
                    size: slide.flex_size(self.percent_base.get()),
                    indent: slide.edges("padding")[0],
                    ..Card::default()
                };
                Row { count: None, card, gap: slide.edge_sum("margin") + style.gap(), ends: slide.edges("margin") }
            },
            |container| Row::of(&self.children(container, MAX_NESTING), style.gap()),
        );
        if let Some(doubt) =
            row.card.doubt.clone().or(style.unknown_spacing().map(|code| format!("`{code}` cannot be evaluated here")))
        {
            self.warn(Code::SizeAssumed, format!("A slide's size is in doubt: {doubt}."));
        }
        // Embla counts the last slide's margin, and not the container's trailing padding.
        let [leading, trailing] = [row.ends[0] + style.edges("padding")[0], row.ends[1]];
        if is_looping && (leading + trailing - row.gap).abs() > 0.5 {
            let message = "Where the loop joins, Embla spaces the slides differently, which is not simulated. Give each slide a margin or padding instead of a gap.";
            self.warn(Code::IgnoredKey, message);
        }
        // A padding on each slide, with the container pulled back by as much, is a gap.
        let indent = if pulled > 0.0 && pulled == row.card.indent { pulled } else { 0.0 };
        let size = row.card.size.map(|size| size - indent).filter(|size| *size > 0.0);
        if size.is_none() {
            self.warn(
                Code::SizeAssumed,
                "The slides' size is not in the text, so each is taken to fill the view. Paste their CSS too.",
            );
        }
        config_of(json!({
            "viewport": view - indent, "itemCount": row.count, "itemSize": size.unwrap_or(view - indent), "gap": (row.gap + indent).max(0.0),
            "paddingStart": leading.max(0.0), "paddingEnd": trailing.max(0.0),
            "sizeAssumed": size.is_none() || row.card.doubt.is_some() || style.unknown_spacing().is_some(),
        }))
    }
}
