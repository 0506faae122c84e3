//! Measures what code renders, along the list's axis.

use serde_json::{Value, json};

use super::reader::Reader;
use super::style::Style;
use crate::read::code::evaluate::UNKNOWN_SPREAD;
use crate::read::code::jsx::Element;
use crate::read::code::script::{Code, Function};

/// Components and wrappers that nest deeper are not followed.
pub const MOST_NESTED: u8 = 12;
/// Of a longer list, only this many items are measured at each end.
const MEASURED: usize = 12;
/// By the ends of their names: components that add no size or margin of their own.
const PLAIN: [&str; 12] = [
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
const TRANSPARENT: [&str; 7] = [
    "",
    "Fragment",
    "React.Fragment",
    "TouchableWithoutFeedback",
    "TouchableNativeFeedback",
    "GestureDetector",
    "Link",
];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Card {
    pub size: Option<f64>,
    pub margins: [f64; 2],
    /// On the web, its leading padding, which may stand for a gap.
    pub indent: f64,
    /// Why the figures may be wrong.
    pub doubt: Option<String>,
    /// Whether it is as large as some of its content, and so perhaps larger.
    pub is_least: bool,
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
    /// What it may hold. There are several if a condition is unknown.
    pub ways: Vec<Card>,
    pub times: usize,
}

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
        Self { all: vec![Slot { ways: vec![card], times: 1 }], ..Self::default() }
    }

    fn unknown() -> Self {
        Self { is_guessed: true, ..Self::one(Card::default()) }
    }

    pub fn count(&self) -> usize {
        self.all.iter().map(|slot| slot.times).sum()
    }

    fn then(mut self, next: Self) -> Self {
        self.all.extend(next.all);
        Self {
            is_guessed: self.is_guessed || next.is_guessed,
            is_conditional: self.is_conditional || next.is_conditional,
            ..self
        }
    }

    /// Where each is one thing, a slot that may be any. Otherwise the longest, as a list is beside its placeholder.
    fn either(options: impl Iterator<Item = Self>) -> Self {
        let mut options: Vec<Self> = options.collect();
        let is_conditional = options.iter().any(|it| it.is_conditional) || options.iter().any(|it| it.all.is_empty());
        options.retain(|option| !option.all.is_empty());
        if options.len() > 1 && options.iter().all(|option| option.count() == 1) {
            let ways = options.into_iter().flat_map(|option| option.all).flat_map(|slot| slot.ways).take(16).collect();
            return Self { all: vec![Slot { ways, times: 1 }], is_guessed: false, is_conditional };
        }
        let longest = options.into_iter().max_by_key(Self::count).unwrap_or_default();
        Self { is_conditional: longest.is_conditional || (is_conditional && longest.count() == 1), ..longest }
    }
}

impl<'a> Reader<'_, '_, 'a> {
    /// A list's items, and whether their number is a guess.
    pub fn items(&self, code: &Code) -> (Vec<Value>, bool) {
        let earlier = self.running.guessed_lists.take();
        let value = self.evaluator.value_in(code).filter(|it| it.as_array().is_some_and(|items| !items.is_empty()));
        let items = self.evaluator.items_or_guess(value, self.script.text_of(code)).unwrap_or_default();
        let is_guessed = !self.running.guessed_lists.borrow().is_empty();
        self.running.guessed_lists.borrow_mut().extend(earlier);
        (items, is_guessed)
    }

    /// What a function renders for each item. `renderItem` is given them in an object, and `map` one by one.
    pub fn each(
        &self,
        (items, is_guessed): (Vec<Value>, bool),
        function: Option<&Function>,
        is_named: bool,
        depth: u8,
    ) -> Slots {
        // Rows within a card matter only for their first few items.
        let measured = if depth + 2 < MOST_NESTED { 2 } else { MEASURED };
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
            let times = if index + 1 == measured { 1 + count.saturating_sub(2 * measured) } else { 1 };
            slots.all.extend(own.all.into_iter().map(|slot| Slot { times: slot.times.saturating_mul(times), ..slot }));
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

    pub fn rendered(&self, code: Code, depth: u8) -> Slots {
        if depth == 0 || !self.evaluator.spend(4) {
            return Slots::unknown();
        }
        Slots::either(self.evaluator.branches(code).into_iter().map(|branch| self.of_expression(branch, depth - 1)))
    }

    fn of_expression(&self, code: Code, depth: u8) -> Slots {
        let script = self.script;
        if ["", "null", "false", "undefined"].contains(&script.text_of(&code)) {
            return Slots::default();
        } else if let Some(element) = script.element_at(code.start) {
            return self.of_element(element, depth);
        }
        let (path, next) = script.path_at(code.start);
        let open = script.siblings(code.clone()).last().filter(|at| script.sign(*at) == "(" && *at > code.start);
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
                None => (script.sign(at) == "{").then(|| self.rendered(script.inside(at), depth)),
            }
        });
        own.fold(Slots::default(), Slots::then)
    }

    fn of_element(&self, element: &Element<'a>, depth: u8) -> Slots {
        if TRANSPARENT.contains(&element.name) && !element.has("style") && !self.is_web || element.name.is_empty() {
            return self.children(element, depth);
        }
        let is_component = element.name.starts_with(char::is_uppercase);
        let component = if is_component { self.script.function_named(element.name, element.start) } else { None };
        let inside = component.map(|component| self.returned(&component, &[self.passed_props(element)], depth));
        if let Some(inside) =
            inside.filter(|it| it.all.iter().flat_map(|slot| &slot.ways).any(|card| card.size.is_some()))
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
            Card { size: style.flex_size(self.whole.get()), indent: style.edges("padding")[0], ..card }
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
            && PLAIN.iter().any(|plain| {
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
        let size = style.size(self.whole.get()).or_else(by_prop);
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
        let whole = self.whole.take();
        let held = self.children(element, depth);
        self.whole.set(whole);
        let largest = |slot: &Slot| slot.ways.iter().filter_map(Card::outer_size).reduce(f64::max);
        let sizes = held.all.iter().filter_map(|slot| Some((largest(slot)?, slot.times as f64)));
        let is_along = style.is_along();
        let content = if is_along {
            sizes.map(|(size, times)| (size + style.gap()) * times).reduce(|a, b| a + b).map(|sum| sum - style.gap())
        } else {
            sizes.map(|(size, _)| size).reduce(f64::max)
        };
        let ways = || held.all.iter().flat_map(|slot| &slot.ways);
        let is_least =
            ways().any(|it| it.size.is_none() || it.is_least) || (is_along && (held.is_guessed || held.is_conditional));
        let inner_doubt = ways().filter(|it| it.size.is_some()).find_map(|it| it.doubt.clone());
        let unknown_padding =
            style.unknown_edge("padding").map(|code| format!("its padding `{code}` cannot be evaluated here"));
        let partial = is_least.then(|| "it is as large as its content, of which only some has a size".to_owned());
        let doubt = card.doubt.clone().or(unknown_padding).or(inner_doubt).or(partial);
        Card { size: content.map(|content| style.limited(content + style.frame(), None)), doubt, is_least, ..card }
    }
}
