//! Reads a list's props out of pasted JSX, as the keys of a scroller.

mod jsx;
mod script;
mod style;

use serde_json::{Map, Value, json};

use super::evaluate::Evaluator;
use super::found::{MAX_BYTES, SnippetError};
use super::{lexer, parser};
use crate::runtime::{find_unevaluated, is_unevaluated};
use crate::text::number::brief;
use crate::text::{excerpt, likely_spelling};
use crate::warning::{Code, Warning};
use jsx::Attribute;
use style::Style;

type Fields = Map<String, Value>;

/// Only a list has these.
const TELLTALES: [&str; 7] = [
    "snapToInterval",
    "snapToOffsets",
    "snapToAlignment",
    "pagingEnabled",
    "decelerationRate",
    "disableIntervalMomentum",
    "itemSize",
];
/// With the telltales, the props that are keys of a scroller as they stand.
const PLAIN: [&str; 17] = [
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
/// react-native-snap-carousel's.
const OF_CAROUSEL: [&str; 10] = [
    "sliderWidth",
    "sliderHeight",
    "itemWidth",
    "itemHeight",
    "vertical",
    "enableMomentum",
    "activeSlideAlignment",
    "inactiveSlideScale",
    "inactiveSlideOpacity",
    "inactiveSlideShift",
];
/// These change the layout in ways that are not simulated.
const UNSIMULATED: [&str; 4] = ["ListHeaderComponent", "ListFooterComponent", "numColumns", "inverted"];

pub fn is_telltale(key: &str) -> bool {
    TELLTALES.iter().any(|telltale| telltale.eq_ignore_ascii_case(key.trim()))
}

/// Whether the text holds a list that snaps, or nothing but a list.
pub fn is_likely(text: &str) -> bool {
    let is_mentioned =
        TELLTALES.iter().chain(&["ScrollView", "FlatList", "FlashList", "itemWidth"]).any(|word| text.contains(word));
    is_mentioned && text.len() <= MAX_BYTES && {
        let tokens = lexer::tokens(text);
        jsx::lists(text, &tokens).iter().any(|list| list.is_snapping() || list.start == 0)
    }
}

/// `window` is what `Dimensions` gives, and `count` how many items a list of unknown data has.
pub fn read<'a>(text: &'a str, window: [f64; 2], count: u32) -> Result<(Fields, Vec<Warning>), String> {
    if text.len() > MAX_BYTES {
        return Err(SnippetError::TooLarge.to_string());
    }
    let tokens = lexer::tokens(text);
    let lists = jsx::lists(text, &tokens);
    let list = lists.iter().find(|list| list.is_snapping()).or(lists.first());
    let list =
        list.ok_or("no scroller found: expected a JSON object, or the props of a `<ScrollView>` or `<FlatList>`")?;
    if list.is_cut_off {
        return Err("the text ends in the middle of the list's props".to_owned());
    }
    let mut warnings = Vec::new();
    let mut warn = |code: Code, message: String| warnings.push(Warning::new(code, message));
    let root = parser::parse(&tokens).map_err(|parser::TooDeep| SnippetError::TooDeep.to_string())?;
    let mut evaluator = Evaluator::new(text, &tokens, &root, None);
    evaluator.window = Some(window);
    let data = ["data", "itemCount"].map(|name| script::value(list.attribute(name), &tokens, &evaluator));
    let data_count = data[0].as_array().map(|items| items.len() as u64).or(data[1].as_u64());
    evaluator.item_count = Some(data_count.unwrap_or(count.into()));
    let value = |attribute: Option<&Attribute<'a>>| script::value(attribute, &tokens, &evaluator);
    let mut props = Fields::new();
    for attribute @ Attribute { name, code, .. } in &list.attributes {
        match value(Some(attribute)) {
            Value::Object(spread) if *name == jsx::SPREAD && !is_unevaluated(&spread) => props.extend(spread),
            _ if *name == jsx::SPREAD => warn(
                Code::Unevaluated,
                format!("`...{}` cannot be evaluated here, so any props in it are left out.", excerpt(code)),
            ),
            value => drop(props.insert((*name).to_owned(), value)),
        }
    }

    let mut fields = known_props(&props, &mut warn)?;
    if let Some(count) = data_count {
        fields.entry("itemCount").or_insert(count.into());
    }
    adopt_carousel(&mut fields);

    let is_horizontal = fields.get("horizontal").is_some_and(|value| *value == true || *value == "true");
    let style = |name: &str| Style::new(props.get(name).unwrap_or(&Value::Null), is_horizontal);
    let (own, container) = (style("style"), style("contentContainerStyle"));
    if let Some(code) = container.unknown() {
        warn(
            Code::Unevaluated,
            format!(
                "`{code}` in `contentContainerStyle` cannot be evaluated here, so any padding or gap in it is left out."
            ),
        );
    }
    // The element that is rendered from a token on, and its style.
    let styled = |from: usize| {
        let element = jsx::rendered(text, &tokens, from, 4)?;
        Some((Style::new(&value(element.attribute("style")), is_horizontal), element))
    };
    let card_start = list
        .attribute("renderItem")
        .map(|attribute| attribute.tokens.start)
        .or((lexer::sign(&tokens, list.end) == ">").then_some(list.end));
    let (card, element) = card_start.and_then(styled).unzip();
    let card = card.unwrap_or_default();
    // A wrapper that does not stretch is as large as what it holds.
    let holder = element.filter(|element| lexer::sign(&tokens, element.end) == ">" && !card.is_flexible());
    let held = || {
        holder
            .and_then(|holder| styled(holder.end)?.0.outer_size())
            .map(|size| size + card.edges("padding").iter().sum::<f64>())
    };
    let separator = list
        .attribute("ItemSeparatorComponent")
        .map(|attribute| styled(attribute.tokens.start).and_then(|(style, _)| style.outer_size()));
    if separator == Some(None) {
        warn(
            Code::Unevaluated,
            "The size of `ItemSeparatorComponent` cannot be found, so it is left out of the gap.".to_owned(),
        );
    }
    let ([before, after], [start, end]) = (card.edges("margin"), container.edges("padding"));
    let margins: f64 = own.edges("margin").iter().sum();
    let found = [
        ("viewport", own.size().or((margins > 0.0).then(|| window[usize::from(!is_horizontal)] - margins))),
        ("itemSize", card.size().or_else(held)),
        ("gap", Some(container.gap() + before + after + separator.flatten().unwrap_or(0.0))),
        ("paddingStart", Some(start + before)),
        ("paddingEnd", Some(end + after)),
    ];
    for (key, length) in found {
        if let Some(length) = length {
            fields.entry(key).or_insert(length.into());
        }
    }
    if evaluator.uses_window.get() || margins > 0.0 {
        warn(Code::SizeAssumed, format!("The window is taken to be {} × {}.", brief(window[0]), brief(window[1])));
    }
    Ok((fields, warnings))
}

/// The props that are keys of a scroller or of the library's carousel.
fn known_props(props: &Fields, warn: &mut impl FnMut(Code, String)) -> Result<Fields, String> {
    let mut fields = Fields::new();
    let known = || TELLTALES.into_iter().chain(PLAIN).chain(OF_CAROUSEL);
    // Reanimated has a `layout` prop too, which is not text.
    for (name, value) in props.iter().filter(|(name, value)| *name != "layout" || value.is_string()) {
        if let Some(key) = known().find(|key| key.eq_ignore_ascii_case(name)) {
            if let Some(code) = find_unevaluated(value) {
                return Err(format!(
                    "`{key}` is `{code}`, which cannot be evaluated here; paste its definition too, or write its value"
                ));
            }
            fields.extend((!value.is_null()).then(|| (key.to_owned(), value.clone())));
        } else if UNSIMULATED.contains(&name.as_str()) {
            warn(Code::IgnoredKey, format!("`{name}` is not simulated. Give the room it takes as a gap or padding."));
        } else if let Some(likely) = likely_spelling(name, known()).filter(|_| name.len() > 7) {
            warn(
                Code::UnknownKey,
                format!("`{}` is not a known prop and has no effect. Did you mean `{likely}`?", excerpt(name)),
            );
        }
    }
    Ok(fields)
}

/// Puts react-native-snap-carousel's props, and its defaults, in a scroller's words.
fn adopt_carousel(fields: &mut Fields) {
    let [width, height, item_width, item_height, vertical, momentum, alignment, scale, opacity, shift] =
        OF_CAROUSEL.map(|key| fields.shift_remove(key));
    let is_vertical = vertical == Some(true.into());
    let (viewport, Some(size)) = (if is_vertical { (height, item_height) } else { (width, item_width) }) else {
        return;
    };
    let spare = viewport
        .as_ref()
        .and_then(Value::as_f64)
        .zip(size.as_f64())
        .map_or(0.0, |(viewport, size)| (viewport - size).max(0.0));
    let share = match alignment.as_ref().and_then(Value::as_str) {
        Some("start") => 0.0,
        Some("end") => 1.0,
        _ => 0.5,
    };
    let adopted = json!({
        "viewport": viewport, "itemSize": size, "horizontal": !is_vertical, "paddingStart": spare * share, "paddingEnd": spare * (1.0 - share),
        "library": if momentum == Some(true.into()) { "snap-carousel-momentum" } else { "snap-carousel" },
        "inactive": { "scale": scale.unwrap_or(0.9.into()), "opacity": opacity.unwrap_or(0.7.into()), "shift": shift.unwrap_or(0.into()) },
    });
    fields.extend(crate::runtime::config_of(adopted));
}
