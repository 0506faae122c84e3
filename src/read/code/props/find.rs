//! Finds the carousels of a text, and the library of each.

use crate::read::code::evaluate::{Evaluator, Value};
use crate::read::code::syntax::{Kind, Node, Tree};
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
/// Carousels that are made by no element or import of their own, each with what gives it away.
const OTHER_CAROUSELS: [(&str, &[&str]); 7] = [
    ("CSS scroll-snap", &["scroll-snap-", "scrollSnapType", "snap-mandatory", "snap-x "]),
    ("SwiftUI's paging", &[".scrollTargetBehavior", "PageTabViewStyle", ".tabViewStyle(.page"]),
    ("UIKit's paging", &["isPagingEnabled", "UIPageViewController"]),
    ("Android's pager", &["HorizontalPager", "VerticalPager", "rememberSnapFlingBehavior", "ViewPager", "SnapHelper"]),
    ("Flutter's paging", &["PageView(", "PageView.builder", "CarouselView(", "CarouselSlider"]),
    ("Bootstrap's carousel", &["data-bs-ride", "carousel-inner"]),
    ("This jQuery carousel", &[".slick(", ".owlCarousel("]),
];
/// Further lists in one text are not looked at.
const MAX_LISTS: usize = 32;

#[derive(PartialEq)]
pub enum Library {
    Native,
    SnapCarousel,
    ReanimatedCarousel,
    Embla,
    /// With its name, for a message.
    Unknown(String),
}

pub struct List<'t> {
    pub library: Library,
    /// Its element, its call, or what holds props that stand on their own.
    pub node: Node<'t>,
    pub is_snapping: bool,
    /// The lowest is the most likely to be meant.
    rank: u8,
}

pub fn is_list_only_prop(key: &str) -> bool {
    LIST_ONLY_PROPS.iter().any(|list_prop| list_prop.eq_ignore_ascii_case(key.trim()))
}

/// A quick test that spares most texts a reading.
pub fn is_mentioned(text: &str) -> bool {
    let lowered = text.to_ascii_lowercase();
    let mut words =
        LIST_ONLY_PROPS.iter().chain(&LIBRARY_WORDS).chain(&["ScrollView", "FlatList", "FlashList", "itemWidth"]);
    words.any(|word| lowered.contains(&word.to_ascii_lowercase())) || other_carousel(text).is_some()
}

fn other_carousel(text: &str) -> Option<&'static str> {
    OTHER_CAROUSELS.into_iter().find(|(_, marks)| marks.iter().any(|mark| text.contains(mark))).map(|(name, _)| name)
}

/// The module that a callee or a tag is imported from.
pub fn module_of<'t>(taker: Node<'t>, evaluator: &Evaluator<'t>) -> Option<&'t str> {
    let Ok(Value::External(callee)) = evaluator.value(&taker.child(0)?.into()) else { return None };
    Some(callee.package).filter(|it| !it.is_empty() && callee.made_by.is_none())
}

fn is_package(module: &&str) -> bool {
    !(module.starts_with(['.', '~', '#', '$']) || module.starts_with("@/") || module.contains("components/"))
}

fn unknown_library(package: Option<&str>) -> Option<Library> {
    let package =
        package.filter(|it| !it.starts_with("embla-") && LIBRARY_WORDS.iter().any(|word| it.contains(word)))?;
    Some(Library::Unknown(format!("`{}`", excerpt(package))))
}

fn of_element<'t>(node: Node<'t>, evaluator: &Evaluator<'t>) -> Option<List<'t>> {
    let (name, props, module) = (node.word(), node.child(1)?, module_of(node, evaluator));
    let is_one_of = |prop: &Node<'_>, names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(prop.word()));
    let has_any = |names: &[&str]| props.children().any(|prop| is_one_of(&prop, names));
    let is_part =
        ["Pagination", "ParallaxImage", "Slide"].iter().any(|part| name.contains(part) && !name.contains("Slider"));
    let is_imported = module.is_some();
    let is_own = !is_imported && node.child(0)?.binding().is_some();
    let is_carousel = name.ends_with("Carousel") && !is_own;
    let is_wrapper = matches!(evaluator.value(&node.child(0)?.into()), Ok(Value::Code(..)));
    let package = module.filter(is_package);
    let library = match package {
        _ if is_part => return None,
        Some("react-native-reanimated-carousel") => Library::ReanimatedCarousel,
        Some(package) if package.contains("react-native-snap-carousel") => Library::SnapCarousel,
        _ if let Some(unknown) = unknown_library(package) => unknown,
        // shadcn/ui's wrapper around Embla.
        _ if is_carousel && (has_any(&["opts"]) || (name == "Carousel" && node.tree.text.contains("CarouselItem"))) => {
            Library::Embla
        }
        _ if !is_wrapper
            && (has_any(&["sliderWidth", "sliderHeight"])
                || (is_carousel && !is_imported && has_any(&["itemWidth", "itemHeight"]))) =>
        {
            Library::SnapCarousel
        }
        _ if is_carousel && !is_imported && has_any(&["renderItem"]) && has_any(&REANIMATED_PROPS) => {
            Library::ReanimatedCarousel
        }
        _ if has_any(&LIST_ONLY_PROPS[..3]) || name.ends_with("ScrollView") || name.ends_with("List") => {
            Library::Native
        }
        _ if !is_imported && LIBRARY_TAGS.contains(&name) && !is_own => Library::Unknown(format!("This `<{name}>`")),
        _ if name.ends_with("Carousel") && has_any(&LIST_ONLY_PROPS) => Library::Native,
        _ => return None,
    };
    let is_on = |prop: &Node<'_>| prop.value().is_none_or(|it| it.code() != "false");
    let snaps = props.children().any(|prop| is_one_of(&prop, &LIST_ONLY_PROPS[..3]) && is_on(&prop));
    let rank = match library {
        Library::Native if is_wrapper => 4,
        Library::Native if snaps => 0,
        Library::Native if has_any(&LIST_ONLY_PROPS) => 2,
        Library::Native if has_any(&["horizontal"]) || props.children().any(|it| it.kind() == Kind::Spread) => 3,
        Library::Native => 5,
        Library::Unknown(_) => 1,
        _ => 0,
    };
    Some(List { library, node, is_snapping: rank <= 2, rank })
}

fn of_call<'t>(node: Node<'t>, evaluator: &Evaluator<'t>) -> Option<List<'t>> {
    let name = node.child(0).filter(|it| it.kind() == Kind::Name)?.word();
    let package = module_of(node, evaluator).filter(is_package);
    let is_embla_s =
        |it: &str| ["", "-react", "-vue", "-solid"].iter().any(|end| it.ends_with(&format!("embla-carousel{end}")));
    let is_made = node.code().starts_with("new ") || name.starts_with("useKeen");
    let by_name = || (name == "Swiper").then(|| Library::Unknown("Swiper".to_owned()));
    let (library, rank) = if ["useEmblaCarousel", "EmblaCarousel", "emblaCarouselVue"].contains(&name)
        || package.is_some_and(is_embla_s)
    {
        (Library::Embla, 0)
    } else if is_made {
        (unknown_library(package).or_else(by_name)?, 1)
    } else {
        return None;
    };
    Some(List { library, node, is_snapping: true, rank })
}

/// The likeliest first.
pub fn lists<'t>(tree: &'t Tree, evaluator: &Evaluator<'t>) -> Vec<List<'t>> {
    let elements = tree.all(Kind::Element).filter_map(|element| of_element(element, evaluator));
    let calls = tree.all(Kind::Call).filter_map(|call| of_call(call, evaluator));
    let mut lists: Vec<List<'t>> = elements.take(MAX_LISTS).chain(calls.take(MAX_LISTS)).collect();
    lists.sort_by_key(|list| (list.rank, list.node.start()));
    if lists.is_empty() {
        // Props may stand on their own, or in an object.
        let is_prop = |it: &Node<'_>| matches!(it.kind(), Kind::Field | Kind::Name) && is_list_only_prop(it.word());
        let holder = tree
            .nodes()
            .filter(is_prop)
            .find_map(|prop| prop.ancestors().find(|it| matches!(it.kind(), Kind::Object | Kind::Block)));
        let other = other_carousel(&tree.text).map(|name| (Library::Unknown(name.to_owned()), tree.root()));
        let found = other.or(holder.map(|holder| (Library::Native, holder)));
        lists.extend(found.map(|(library, node)| List { library, node, is_snapping: true, rank: 0 }));
    }
    lists
}
