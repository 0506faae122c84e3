//! Measures what code renders, along the list's axis.

use serde_json::{Value, json};

use super::reader::Reader;
use super::style::Style;
use crate::read::code::evaluate::UNKNOWN_SPREAD;
use crate::read::code::jsx::Element;
use crate::read::code::script::{Function, TokenRange};

/// Components and wrappers that nest deeper are not followed.
pub const MAX_NESTING: u8 = 12;
/// Of a longer list, only this many items are measured at each end.
const MAX_MEASURED_PER_END: usize = 12;
/// By the ends of their names: components that add no size or margin of their own.
const PLAIN_COMPONENTS: [&str; 12] = [
    "View",
    "Pressable",
    "TouchableOpacity",
    "TouchableHighlight",
    "TouchableScale",
    "RectButton",
    "Image",
    "ImageBackground",
    "LinearGradient",
    "Video",
    "Text",
    "FastImage",
];
/// These render their one child as it is.
const TRANSPARENT_COMPONENTS: [&str; 7] = [
    "",
    "Fragment",
    "React.Fragment",
    "TouchableWithoutFeedback",
    "TouchableNativeFeedback",
    "GestureDetector",
    "Link",
];

/// One rendered item, measured along the axis.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Card {
    pub size: Option<f64>,
    pub margins: [f64; 2],
    /// On the web, its leading padding, which may stand for a gap.
    pub indent: f64,
    /// Why the figures may be wrong.
    pub doubt: Option<String>,
    /// Whether `size` covers only some of its content, so that it may be larger.
    pub is_lower_bound: bool,
    /// Whether it shows nothing, as a spacer does.
    pub is_blank: bool,
}

impl Card {
    pub fn outer_size(&self) -> Option<f64> {
        Some(self.size? + self.margins[0] + self.margins[1])
    }
}

/// One place in a row of children.
pub struct Slot {
    /// The cards that it may hold. There are several if a condition is unknown.
    pub alternatives: Vec<Card>,
    /// How many times in a row it occurs.
    pub repeats: usize,
}

/// The children that a piece of code renders.
#[derive(Default)]
pub struct Slots {
    pub all: Vec<Slot>,
    /// Whether their number is unknown.
    pub is_guessed: bool,
    /// Whether some of them may not be there.
    pub is_conditional: bool,
}

impl Slots {
    fn one(card: Card) -> Self {
        Self { all: vec![Slot { alternatives: vec![card], repeats: 1 }], ..Self::default() }
    }

    fn unknown() -> Self {
        Self { is_guessed: true, ..Self::one(Card::default()) }
    }

    pub fn count(&self) -> usize {
        self.all.iter().map(|slot| slot.repeats).sum()
    }

    fn then(mut self, next: Self) -> Self {
        self.all.extend(next.all);
        Self {
            is_guessed: self.is_guessed || next.is_guessed,
            is_conditional: self.is_conditional || next.is_conditional,
            ..self
        }
    }

    /// Merges the branches of an unknown condition. Single cards become alternatives in one slot. Otherwise the
    /// longest branch wins, since the others are likely to be placeholders.
    fn either(options: impl Iterator<Item = Self>) -> Self {
        let mut options: Vec<Self> = options.collect();
        let is_conditional = options.iter().any(|it| it.is_conditional) || options.iter().any(|it| it.all.is_empty());
        options.retain(|option| !option.all.is_empty());
        if options.len() > 1 && options.iter().all(|option| option.count() == 1) {
            let alternatives =
                options.into_iter().flat_map(|option| option.all).flat_map(|slot| slot.alternatives).take(16).collect();
            return Self { all: vec![Slot { alternatives, repeats: 1 }], is_guessed: false, is_conditional };
        }
        let longest = options.into_iter().max_by_key(Self::count).unwrap_or_default();
        Self { is_conditional: longest.is_conditional || (is_conditional && longest.count() == 1), ..longest }
    }
}

impl<'a> Reader<'_, '_, 'a> {
    /// A list's items, and whether their number is a guess.
    pub fn items(&self, code: &TokenRange) -> (Vec<Value>, bool) {
        let earlier = self.execution.guessed_lists.take();
        let value = self.evaluator.value_in(code).filter(|it| it.as_array().is_some_and(|items| !items.is_empty()));
        let items = self.evaluator.items_or_guess(value, self.script.text_of(code)).unwrap_or_default();
        let is_guessed = !self.execution.guessed_lists.borrow().is_empty();
        self.execution.guessed_lists.borrow_mut().extend(earlier);
        (items, is_guessed)
    }

    /// What a function renders for each item. With `is_named` it takes `{ item, index }`, as `renderItem` does.
    pub fn each(
        &self,
        (items, is_guessed): (Vec<Value>, bool),
        function: Option<&Function>,
        is_named: bool,
        depth: u8,
    ) -> Slots {
        // Rows within a card matter only for their first few items.
        let measured = if depth + 2 < MAX_NESTING { 2 } else { MAX_MEASURED_PER_END };
        let count = items.len();
        let mut slots = Slots { is_guessed, ..Slots::default() };
        for (index, item) in
            items.into_iter().enumerate().filter(|(index, _)| *index < measured || index + measured >= count)
        {
            let place = Value::from(index as f64);
            let arguments = if is_named {
                vec![json!({ "item": item, "index": place, UNKNOWN_SPREAD: "the rest" })]
            } else {
                vec![item, place]
            };
            let own = function.map_or_else(Slots::unknown, |function| self.returned(function, &arguments, depth));
            let repeats = if index + 1 == measured { 1 + count.saturating_sub(2 * measured) } else { 1 };
            slots
                .all
                .extend(own.all.into_iter().map(|slot| Slot { repeats: slot.repeats.saturating_mul(repeats), ..slot }));
        }
        slots
    }

    pub fn returned(&self, function: &Function, arguments: &[Value], depth: u8) -> Slots {
        self.evaluator.calling(function, arguments, || {
            let outcomes = self.evaluator.outcomes(function);
            if outcomes.is_empty() {
                Slots::unknown()
            } else {
                Slots::either(outcomes.into_iter().map(|code| self.rendered(code, depth)))
            }
        })
    }

    pub fn rendered(&self, code: TokenRange, depth: u8) -> Slots {
        if depth == 0 || !self.evaluator.spend(4) {
            return Slots::unknown();
        }
        Slots::either(self.evaluator.branches(code).into_iter().map(|branch| self.of_expression(branch, depth - 1)))
    }

    fn of_expression(&self, code: TokenRange, depth: u8) -> Slots {
        let script = self.script;
        if ["", "null", "false", "undefined"].contains(&script.text_of(&code)) {
            return Slots::default();
        } else if let Some(element) = script.element_at(code.start) {
            return self.of_element(element, depth);
        }
        let (path, next) = script.path_at(code.start);
        let open = script.siblings(code.clone()).last().filter(|at| script.punct(*at) == "(" && *at > code.start);
        let arguments = open.map_or_else(Vec::new, |open| script.split_at_commas(script.inside(open)));
        let function = |index: usize| script.function_at(arguments.get(index)?.start);
        let declared = script.declaration(&path, code.start);
        match open {
            Some(open)
                if script.word(open - 1) == "map" && open > code.start + 2 && !path.ends_with("Children.map") =>
            {
                self.each(self.items(&(code.start..open - 2)), function(0).as_ref(), false, depth)
            }
            Some(open) if open == next && path == "Array.from" => {
                let (items, is_guessed) = self.items(&code);
                self.each((vec![Value::Null; items.len()], is_guessed), function(1).as_ref(), false, depth)
            }
            Some(open) if open == next => {
                let values: Vec<Value> = arguments.iter().map(|code| self.evaluator.value_or_mark(code)).collect();
                let called =
                    if path.ends_with("useMemo") { function(0) } else { script.function_named(&path, code.start) };
                called.map_or_else(Slots::unknown, |called| self.returned(&called, &values, depth))
            }
            None if next == code.end => declared
                .and_then(|at| script.definition(at))
                .map_or_else(Slots::unknown, |code| self.rendered(code, depth)),
            _ => Slots::unknown(),
        }
    }

    pub fn children(&self, parent: &Element<'a>, depth: u8) -> Slots {
        let script = self.script;
        let own = script.siblings(parent.children.clone()).take_while(|_| self.evaluator.spend(1)).filter_map(|at| {
            match script.element_at(at) {
                Some(element) => Some(self.rendered(at..element.after, depth)),
                None => (script.punct(at) == "{").then(|| self.rendered(script.inside(at), depth)),
            }
        });
        own.fold(Slots::default(), Slots::then)
    }

    fn of_element(&self, element: &Element<'a>, depth: u8) -> Slots {
        if TRANSPARENT_COMPONENTS.contains(&element.name) && !element.has("style") && !self.is_web
            || element.name.is_empty()
        {
            return self.children(element, depth);
        }
        let is_component = element.name.starts_with(char::is_uppercase);
        let component = if is_component { self.script.function_named(element.name, element.start) } else { None };
        let inside = component.map(|component| self.returned(&component, &[self.passed_props(element)], depth));
        if let Some(inside) =
            inside.filter(|it| it.all.iter().flat_map(|slot| &slot.alternatives).any(|card| card.size.is_some()))
        {
            return inside;
        }
        let style = self.style_of(element);
        if style.is_absolute() {
            return Slots::default();
        }
        let unknown_margin =
            style.unknown_edge("margin").map(|code| format!("its margin `{code}` cannot be evaluated here"));
        let card = Card { margins: style.edges("margin"), doubt: unknown_margin, ..Card::default() };
        // A template's loop stands for any number.
        let is_guessed = element.attributes.iter().any(|it| ["v-for", "ngFor"].contains(&it.name));
        let card = if self.is_web {
            Card { size: style.flex_size(self.percent_base.get()), indent: style.edges("padding")[0], ..card }
        } else {
            self.native_card(element, &style, card, depth)
        };
        Slots { is_guessed, ..Slots::one(card) }
    }

    fn native_card(&self, element: &Element<'a>, style: &Style, mut card: Card, depth: u8) -> Card {
        let name = element.name;
        let is_project_file = self
            .evaluator
            .origin
            .module_of(name)
            .is_some_and(|(path, _)| path.starts_with('.') && !name.ends_with("View"));
        let is_plain = !is_project_file
            && PLAIN_COMPONENTS.iter().any(|plain| {
                name.strip_suffix(plain).is_some_and(|it| {
                    ["", "Animated", "Animated.", "Reanimated.", "Moti", "Themed", "SafeArea", "Blur", "Expo"]
                        .contains(&it)
                })
            });
        let keys = if self.is_horizontal.get() {
            ["width", "cardWidth", "itemWidth", "w"]
        } else {
            ["height", "cardHeight", "itemHeight", "h"]
        };
        let by_prop = || {
            keys.into_iter().filter(|key| element.has(key)).find_map(|key| {
                self.prop(element, key).as_f64().filter(|size| *size > 16.0 || key != "w" && key != "h")
            })
        };
        let is_blank = element.children.is_empty() && (name.ends_with("View") || name.contains("Spacer"));
        // An animated style seldom holds a length, and any other unknown one may.
        let is_animated = ["Animated", "Reanimated", "Moti"].iter().any(|it| name.starts_with(it));
        let hidden = style.unknown_part.as_ref().filter(|code| !is_animated || code.contains("tyles."));
        let doubt =
            card.doubt.take().or_else(|| hidden.map(|code| format!("its style `{code}` cannot be evaluated here")));
        let doubt = doubt.or_else(|| {
            (!is_plain && !is_blank).then(|| format!("`<{name}>` is not in the text, and may add margins"))
        });
        let size = style.size(self.percent_base.get()).or_else(by_prop);
        let doubt = doubt
            .or_else(|| (size.is_none() && style.is_sized()).then(|| "its size cannot be evaluated here".to_owned()));
        // A component may take its margins as props too.
        let given = element.attributes.iter().filter(|it| it.name.starts_with("margin"));
        let given = self.style(&given.map(|it| (it.name, self.prop(element, it.name))).collect()).edges("margin");
        let margins = [0, 1].map(|side| card.margins[side] + given[side]);
        let card = Card { size, margins, doubt, is_blank, ..card };
        if card.size.is_some() || style.is_sized() || style.is_flexible() || hidden.is_some() || name.ends_with("Text")
        {
            return card;
        }
        // A wrapper that does not stretch is as large as what it holds.
        let percent_base = self.percent_base.take();
        let held = self.children(element, depth);
        self.percent_base.set(percent_base);
        let largest = |slot: &Slot| slot.alternatives.iter().filter_map(Card::outer_size).reduce(f64::max);
        let sizes = held.all.iter().filter_map(|slot| Some((largest(slot)?, slot.repeats as f64)));
        let flows_along_axis = style.flows_along_axis();
        let content = if flows_along_axis {
            sizes
                .map(|(size, repeats)| (size + style.gap()) * repeats)
                .reduce(|a, b| a + b)
                .map(|sum| sum - style.gap())
        } else {
            sizes.map(|(size, _)| size).reduce(f64::max)
        };
        let alternatives = || held.all.iter().flat_map(|slot| &slot.alternatives);
        let is_lower_bound = alternatives().any(|it| it.size.is_none() || it.is_lower_bound)
            || (flows_along_axis && (held.is_guessed || held.is_conditional));
        let inner_doubt = alternatives().filter(|it| it.size.is_some()).find_map(|it| it.doubt.clone());
        let unknown_padding =
            style.unknown_edge("padding").map(|code| format!("its padding `{code}` cannot be evaluated here"));
        let partial = is_lower_bound.then(|| "it is as large as its content, of which only some has a size".to_owned());
        let doubt = card.doubt.clone().or(unknown_padding).or(inner_doubt).or(partial);
        Card {
            size: content.map(|content| style.clamped(content + style.inset(), None)),
            doubt,
            is_lower_bound,
            ..card
        }
    }
}
