//! Finds the carousels of a text, and the library of each.

use crate::read::code::jsx::{Attribute, Element, SPREAD};
use crate::read::code::lexer::is_attribute;
use crate::read::code::origin::Origin;
use crate::read::code::script::Script;
use crate::text::excerpt;

/// Props that only a list has. The first three make it snap.
pub const LIST_ONLY_PROPS: [&str; 7] = [
    "snapToInterval",
    "snapToOffsets",
    "pagingEnabled",
    "snapToAlignment",
    "decelerationRate",
    "disableIntervalMomentum",
    "itemSize",
];
/// A package with one of these in its name is a carousel library.
const LIBRARY_WORDS: [&str; 13] = [
    "carousel",
    "swiper",
    "slick",
    "pager",
    "keen-slider",
    "splide",
    "flickity",
    "flicking",
    "glidejs",
    "slideshow",
    "intro-slider",
    "tiny-slider",
    "image-slider",
];
/// Without an import, these tags still give a library away.
const LIBRARY_TAGS: [&str; 6] = ["Carousel", "Swiper", "SwiperFlatList", "PagerView", "Splide", "Flicking"];
/// Props that tell react-native-reanimated-carousel from other carousels.
const REANIMATED_PROPS: [&str; 9] = [
    "width",
    "itemSize",
    "mode",
    "snapMode",
    "snapEnabled",
    "scrollAnimationDuration",
    "autoPlayInterval",
    "overscrollEnabled",
    "onProgressChange",
];
/// Further lists in one text are not looked at.
const MAX_LISTS: usize = 32;

#[derive(PartialEq)]
pub enum Kind {
    Native,
    SnapCarousel,
    ReanimatedCarousel,
    Embla,
    /// With its name, for a message.
    Unknown(String),
}

pub struct List {
    pub kind: Kind,
    /// The token of its element, or of the name that is called.
    pub start: usize,
    pub is_snapping: bool,
    /// The lowest is the most likely to be meant.
    rank: u8,
}

pub fn is_list_only_prop(key: &str) -> bool {
    LIST_ONLY_PROPS.iter().any(|list_prop| list_prop.eq_ignore_ascii_case(key.trim()))
}

/// A quick test that spares most texts a reading.
pub fn is_mentioned(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    let mut words =
        LIST_ONLY_PROPS.iter().chain(&LIBRARY_WORDS).chain(&["ScrollView", "FlatList", "FlashList", "itemWidth"]);
    words.any(|word| text.contains(&word.to_ascii_lowercase()))
}

/// The package that a name is imported from, unless that is the project's own code.
fn package_of<'a>(origin: &Origin<'a>, name: &str) -> Option<&'a str> {
    let is_own =
        |path: &str| path.starts_with(['.', '~', '#', '$']) || path.starts_with("@/") || path.contains("components/");
    origin.module_of(name).map(|(package, _)| package).filter(|package| !is_own(package))
}

fn unknown_library(package: Option<&str>) -> Option<Kind> {
    let package =
        package.filter(|it| !it.starts_with("embla-") && LIBRARY_WORDS.iter().any(|word| it.contains(word)))?;
    Some(Kind::Unknown(format!("`{}`", excerpt(package))))
}

fn of_element(script: &Script<'_>, origin: &Origin<'_>, element: &Element<'_>) -> Option<List> {
    let (name, package) = (element.name, package_of(origin, element.name));
    let has_any = |names: &[&str]| {
        element.attributes.iter().any(|it| names.iter().any(|name| name.eq_ignore_ascii_case(it.name)))
    };
    let is_part =
        ["Pagination", "ParallaxImage", "Slide"].iter().any(|part| name.contains(part) && !name.contains("Slider"));
    let is_own = || script.declaration(name, element.start).is_some();
    let is_carousel = name.ends_with("Carousel") && !is_own();
    let is_imported = origin.module_of(name).is_some();
    let is_wrapper = script.function_named(name, element.start).is_some();
    let unknown = unknown_library(package);
    let kind = match package {
        _ if is_part => return None,
        Some("react-native-reanimated-carousel") => Kind::ReanimatedCarousel,
        Some(package) if package.contains("react-native-snap-carousel") => Kind::SnapCarousel,
        _ if unknown.is_some() => unknown?,
        // shadcn/ui's wrapper around Embla.
        _ if is_carousel && (element.has("opts") || (name == "Carousel" && origin.has("CarouselItem"))) => Kind::Embla,
        _ if !is_wrapper
            && (has_any(&["sliderWidth", "sliderHeight"])
                || (is_carousel && !is_imported && has_any(&["itemWidth", "itemHeight"]))) =>
        {
            Kind::SnapCarousel
        }
        _ if is_carousel && !is_imported && element.has("renderItem") && has_any(&REANIMATED_PROPS) => {
            Kind::ReanimatedCarousel
        }
        _ if has_any(&LIST_ONLY_PROPS[..3]) || name.ends_with("ScrollView") || name.ends_with("List") => Kind::Native,
        _ if !is_imported && LIBRARY_TAGS.contains(&name) && !is_own() => Kind::Unknown(format!("This `<{name}>`")),
        _ if name.ends_with("Carousel") && has_any(&LIST_ONLY_PROPS) => Kind::Native,
        _ => return None,
    };
    let is_off = |it: &Attribute<'_>| script.text_of(&it.code) == "false";
    let snaps = element
        .attributes
        .iter()
        .any(|it| LIST_ONLY_PROPS[..3].iter().any(|name| name.eq_ignore_ascii_case(it.name)) && !is_off(it));
    let rank = match kind {
        Kind::Native if is_wrapper => 4,
        Kind::Native if snaps => 0,
        Kind::Native if has_any(&LIST_ONLY_PROPS) => 2,
        Kind::Native if element.has("horizontal") || element.has(SPREAD) => 3,
        Kind::Native => 5,
        Kind::Unknown(_) => 1,
        _ => 0,
    };
    Some(List { kind, start: element.start, is_snapping: rank <= 2, rank })
}

fn of_call(script: &Script<'_>, origin: &Origin<'_>, start: usize) -> Option<List> {
    let name = script.word(start);
    if name.is_empty() || script.arguments_from(start + 1).is_none() || script.word(start.wrapping_sub(1)) == "function"
    {
        return None;
    }
    let package = package_of(origin, name);
    let is_package =
        |it: &str| ["", "-react", "-vue", "-solid"].iter().any(|end| it.ends_with(&format!("embla-carousel{end}")));
    let is_embla =
        ["useEmblaCarousel", "EmblaCarousel", "emblaCarouselVue"].contains(&name) || package.is_some_and(is_package);
    let is_made = script.word(start.wrapping_sub(1)) == "new" || name.starts_with("useKeen");
    let by_name = || (name == "Swiper").then(|| Kind::Unknown("Swiper".to_owned()));
    let (kind, rank) = if is_embla {
        (Kind::Embla, 0)
    } else if is_made {
        (unknown_library(package).or_else(by_name)?, 1)
    } else {
        return None;
    };
    Some(List { kind, start, is_snapping: true, rank })
}

/// Props that stand on their own, or in an object.
fn bare_props<'a>(script: &Script<'a>) -> Option<Element<'a>> {
    let list_prop = (0..script.tokens.len()).find(|at| is_list_only_prop(script.word(*at)))?;
    if script.punct(list_prop + 1) != ":" {
        let is_listed = |at: &usize| {
            is_attribute(&script.tokens, *at)
                || ["horizontal", "bounces", "loop", "autoplay", "rtl"].contains(&script.word(*at))
        };
        return Some(script.markup().attributes((0..list_prop).find(is_listed).unwrap_or(list_prop)));
    }
    let start = (0..list_prop)
        .rev()
        .take(400)
        .find(|at| script.punct(*at) == "{" && script.inside(*at).contains(&list_prop))?;
    let after = script.after(start);
    let attributes = vec![Attribute { name: SPREAD, code: start..after }];
    Some(Element { start, attributes, after, is_cut_off: after > script.tokens.len(), ..Element::default() })
}

/// The likeliest first. If there is no element, bare props become the script's only one.
pub fn lists(script: &mut Script<'_>, origin: &Origin<'_>) -> Vec<List> {
    let elements = script.elements.iter().filter_map(|element| of_element(script, origin, element));
    let calls = (0..script.tokens.len()).filter_map(|at| of_call(script, origin, at));
    let mut lists: Vec<List> = elements.take(MAX_LISTS).chain(calls.take(MAX_LISTS)).collect();
    lists.sort_by_key(|list| (list.rank, list.start));
    if lists.is_empty()
        && let Some(element) = bare_props(script)
    {
        lists.push(List { kind: Kind::Native, start: element.start, is_snapping: true, rank: 0 });
        script.elements = vec![element];
    }
    lists
}
