//! Measures what code renders, along the list's axis.

use std::rc::Rc;

use super::find::module_of;
use super::reader::Reader;
use super::style::Style;
use crate::read::code::evaluate::{Element, Evaluator, Thunk, Value};
use crate::read::code::syntax::Kind;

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

impl<'t> Reader<'_, 't> {
    /// Does `work`, and says whether it had to guess the length of a list.
    fn noting_guesses<T>(&self, work: impl FnOnce() -> T) -> (T, bool) {
        let earlier = self.phone.guessed_lists.take();
        let result = work();
        let is_guessed = !self.phone.guessed_lists.borrow().is_empty();
        self.phone.guessed_lists.borrow_mut().extend(earlier);
        (result, is_guessed)
    }

    /// A list's data, and whether its length is a guess. Data that is empty is waiting to be filled.
    pub fn items(&self, data: &Thunk<'t>) -> (Rc<[Thunk<'t>]>, bool) {
        self.noting_guesses(|| {
            let known = self.evaluator.items(data).ok().filter(|items| !items.is_empty());
            known.or_else(|| self.evaluator.items(&Thunk::UNKNOWN).ok()).unwrap_or_default()
        })
    }

    /// What `renderItem` renders for each item of the data.
    pub fn render_items(&self, (items, is_guessed): (Rc<[Thunk<'t>]>, bool), render: Option<&Thunk<'t>>) -> Slots {
        let function = render.and_then(|it| self.evaluator.value(it).ok()).unwrap_or(Value::Undefined);
        let item = |index: usize| {
            let fields = vec![("item", items[index].clone()), ("index", Value::Number(index as f64).into())];
            Evaluator::apply(&function, vec![self.argument(fields)])
        };
        Slots { is_guessed, ..self.each(items.len(), &item, MAX_NESTING) }
    }

    fn each(&self, count: usize, item: &dyn Fn(usize) -> Thunk<'t>, depth: u8) -> Slots {
        // Rows within a card matter only for their first few items.
        let measured = if depth + 2 < MAX_NESTING { 2 } else { MAX_MEASURED_PER_END };
        let mut slots = Slots::default();
        for index in (0..count).filter(|index| *index < measured || index + measured >= count) {
            let repeats = if index + 1 == measured { 1 + count.saturating_sub(2 * measured) } else { 1 };
            let own = self.rendered(&item(index), depth).all;
            slots
                .all
                .extend(own.into_iter().map(|slot| Slot { repeats: slot.repeats.saturating_mul(repeats), ..slot }));
        }
        slots
    }

    pub fn rendered(&self, code: &Thunk<'t>, depth: u8) -> Slots {
        if depth == 0 || self.evaluator.spend(4).is_err() {
            return Slots::unknown();
        }
        let mut outcomes = Vec::new();
        self.evaluator.each_outcome(&mut || {
            let (value, is_guessed) = self.noting_guesses(|| self.evaluator.settled(code));
            outcomes.push(match value? {
                Ok(Value::Code(node, frames)) if node.kind() == Kind::Element => {
                    self.of_element(&self.evaluator.element(node, &frames), depth - 1)
                }
                Ok(Value::List(items)) => {
                    Slots { is_guessed, ..self.each(items.len(), &|index| items[index].clone(), depth - 1) }
                }
                Ok(value) if !value.is_truthy() || code.node().is_some_and(|it| it.kind() == Kind::Text) => {
                    Slots::default()
                }
                _ => Slots::unknown(),
            });
            Ok(())
        });
        Slots::either(outcomes.into_iter())
    }

    pub fn children(&self, parent: &Element<'t>, depth: u8) -> Slots {
        parent.children().map(|child| self.rendered(&child, depth)).fold(Slots::default(), Slots::then)
    }

    fn of_element(&self, element: &Element<'t>, depth: u8) -> Slots {
        let name = element.name();
        if TRANSPARENT_COMPONENTS.contains(&name) && !element.has("style") && !self.is_web || name.is_empty() {
            return self.children(element, depth);
        }
        let inside = self.evaluator.rendered(element).map(|inside| self.rendered(&inside, depth));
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
        let is_guessed = element.has("v-for") || element.has("*ngFor");
        let card = if self.is_web {
            Card { size: style.flex_size(self.percent_base.get()), indent: style.edges("padding")[0], ..card }
        } else {
            self.native_card(element, &style, card, depth)
        };
        Slots { is_guessed, ..Slots::one(card) }
    }

    fn native_card(&self, element: &Element<'t>, style: &Style, mut card: Card, depth: u8) -> Card {
        let name = element.name();
        let is_project_file =
            module_of(element.node, self.evaluator).is_some_and(|it| it.starts_with('.') && !name.ends_with("View"));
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
        let is_blank = element.children().next().is_none() && (name.ends_with("View") || name.contains("Spacer"));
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
        let given = element.props.fields.iter().map(|it| &*it.key).filter(|key| key.starts_with("margin"));
        let given = self.style(&given.map(|key| (key, self.prop(element, key))).collect()).edges("margin");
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
