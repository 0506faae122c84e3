//! A list as a `<ScrollView>`, or as the `<Carousel>` of its library.

use serde_json::{Value, json};

use super::warnings::{faults, manual_code_warning};
use crate::document::CarouselSettings;
use crate::export::Export;
use crate::sim::scroll::layout::{Inactive, Layout};
use crate::sim::scroll::{ListLibrary, Platform, ReanimatedOptions, Scroller, SnapMode};
use crate::text::json::javascript;
use crate::text::number::{brief, round_to};
use crate::warning::{Code, Warning};

/// Version 5 loses its own easing when it is given a duration.
const EASING: &str = "Easing.bezier(0.25, 1, 0.5, 1)";

/// The code of a value, given what it is on iOS, Android and Windows.
fn platform_select([common, android, windows]: [&Value; 3]) -> String {
    let code = |value: &Value| if value.is_null() { "undefined".to_owned() } else { javascript(value) };
    let own = [("android", android), ("windows", windows)].into_iter().filter(|(_, value)| *value != common);
    let own: Vec<String> = own.map(|(name, value)| format!("{name}: {}, ", code(value))).collect();
    if own.is_empty() {
        code(common)
    } else {
        format!("Platform.select({{ {}default: {} }})", own.concat(), code(common))
    }
}

/// One prop a line, leaving out those that are null.
fn attributes(settings: &CarouselSettings, props_of: impl Fn(&Scroller) -> Value) -> String {
    let props = Platform::NATIVE.map(|platform| props_of(&settings.list_on(platform)));
    let line = |name: &String| match props.each_ref().map(|props| &props[name]) {
        values if values.iter().any(|value| *value != values[0]) => {
            Some(format!("  {name}={{{}}}\n", platform_select(values)))
        }
        [Value::Null, ..] => None,
        [Value::Bool(true), ..] => Some(format!("  {name}\n")),
        [Value::String(text), ..] => Some(format!("  {name}=\"{text}\"\n")),
        [Value::Object(fields), ..] => {
            let lines: Vec<String> =
                fields.iter().map(|(key, value)| format!("    {key}: {},\n", javascript(value))).collect();
            Some(format!("  {name}={{{{\n{}  }}}}\n", lines.concat()))
        }
        values => Some(format!("  {name}={{{}}}\n", platform_select(values))),
    };
    props[0].as_object().into_iter().flat_map(|props| props.keys()).filter_map(line).collect()
}

fn non_zero(lengths: Value) -> Option<Value> {
    let Value::Object(mut fields) = lengths else { return None };
    fields.retain(|_, length| length.as_f64() != Some(0.0));
    (!fields.is_empty()).then(|| fields.into())
}

fn throttle(settings: &CarouselSettings) -> Option<f64> {
    Some(settings.scroll_event_throttle).filter(|ms| *ms > 0.0)
}

fn extent(list: &Scroller) -> &'static str {
    if list.horizontal { "width" } else { "height" }
}

pub fn react_native(settings: &CarouselSettings) -> Export {
    let mut shown = settings.platforms();
    shown.retain(|platform| *platform != Platform::Embla);
    let mut warnings = faults(settings, if shown.is_empty() { &Platform::REACT_NATIVE } else { &shown });
    let carousel = |heading: &str, props_of: fn(&CarouselSettings, &Scroller) -> Value| {
        let props = attributes(settings, |list| props_of(settings, list));
        format!("{heading}\n<Carousel\n  data={{cards}}\n  renderItem={{renderCard}}\n{props}/>\n")
    };
    let code = match settings.library {
        ListLibrary::ScrollView => {
            warnings.extend(manual_code_warning(settings, false));
            scroll_view(settings)
        }
        ListLibrary::SnapCarousel | ListLibrary::SnapCarouselMomentum => {
            carousel("// react-native-snap-carousel", snap_carousel)
        }
        ListLibrary::ReanimatedCarousel => {
            warnings.extend(manual_code_warning(settings, true));
            if settings.scroller.gap > 0.0 {
                let message = format!(
                    "A page holds a card and its gap, so leave {} free in `renderCard`.",
                    brief(settings.scroller.gap)
                );
                warnings.push(Warning::new(Code::NotExported, message));
            }
            let name = if settings.reanimated_carousel.version == 4 { "Carousel" } else { "{ Carousel }" };
            let code =
                carousel(&format!("import {name} from \"react-native-reanimated-carousel\";\n"), reanimated_carousel);
            let import =
                if code.contains(EASING) { "import { Easing } from \"react-native-reanimated\";\n" } else { "" };
            import.to_owned() + &code.replace(&format!("\"{EASING}\""), EASING)
        }
    };
    Export::new(code, warnings)
}

fn snap_carousel(settings: &CarouselSettings, list: &Scroller) -> Value {
    let [slider, item] = if list.horizontal { ["sliderWidth", "itemWidth"] } else { ["sliderHeight", "itemHeight"] };
    let share = (list.padding_start / (list.viewport - list.item_size).max(1.0) * 2.0).round();
    let Inactive { scale, opacity, shift } = settings.inactive;
    json!({
        "vertical": (!list.horizontal).then_some(true), slider: list.viewport, item: round_to(list.stride(), 6),
        "activeSlideAlignment": (share != 1.0).then_some(if share < 1.0 { "start" } else { "end" }),
        "layout": (settings.layout != Layout::Default).then_some(settings.layout),
        "inactiveSlideScale": scale, "inactiveSlideOpacity": opacity, "inactiveSlideShift": (shift != 0.0).then_some(shift),
        "enableMomentum": (settings.library == ListLibrary::SnapCarouselMomentum).then_some(true),
        "loop": settings.r#loop.then_some(true), "autoplay": settings.autoplay.then_some(true),
        "autoplayInterval": settings.autoplay.then_some(settings.autoplay_interval), "scrollEventThrottle": throttle(settings),
    })
}

fn reanimated_carousel(settings: &CarouselSettings, list: &Scroller) -> Value {
    let ReanimatedOptions { version, snap_mode, duration_ms, overscroll } = settings.reanimated_carousel;
    let (size, style) = (round_to(list.stride(), 6), json!({ extent(list): list.viewport }));
    let duration = Some(duration_ms).filter(|ms| *ms != ReanimatedOptions::default().duration_ms);
    let autoplay = settings.autoplay.then_some(true);
    let interval = settings.autoplay.then_some(settings.autoplay_interval);
    let overscroll = (!overscroll).then_some(false);
    if version == 4 {
        return json!({
            "vertical": (!list.horizontal).then_some(true), extent(list): size, "style": (list.viewport != size).then_some(style),
            "loop": settings.r#loop, "pagingEnabled": (snap_mode != SnapMode::Page).then_some(false),
            "snapEnabled": (snap_mode == SnapMode::None).then_some(false), "overscrollEnabled": overscroll,
            "scrollAnimationDuration": duration, "autoPlay": autoplay, "autoPlayInterval": interval,
        });
    }
    json!({
        "orientation": (!list.horizontal).then_some("vertical"), "itemSize": size, "style": style,
        "loop": settings.r#loop.then_some(true), "snapMode": (snap_mode != SnapMode::Page).then_some(snap_mode),
        "overscrollEnabled": overscroll, "animation": duration.map(|ms| json!({ "type": "timing", "duration": ms, "easing": EASING })),
        "autoplay": autoplay, "autoplayInterval": interval,
    })
}

fn scroll_view(settings: &CarouselSettings) -> String {
    let props = attributes(settings, |list| {
        let [start, end] =
            if list.horizontal { ["paddingStart", "paddingEnd"] } else { ["paddingTop", "paddingBottom"] };
        json!({
            "horizontal": list.horizontal.then_some(true), "pagingEnabled": list.paging_enabled.then_some(true),
            "snapToInterval": list.snap_to_interval,
            "snapToOffsets": Some(&list.snap_to_offsets).filter(|offsets| !offsets.is_empty()),
            "snapToAlignment": list.snap_to_alignment,
            "snapToStart": (!list.snap_to_start).then_some(false), "snapToEnd": (!list.snap_to_end).then_some(false),
            "decelerationRate": list.deceleration_rate, "disableIntervalMomentum": list.disable_interval_momentum.then_some(true),
            "bounces": (!list.bounces).then_some(false), "contentInset": non_zero(json!(list.content_inset)),
            "scrollEventThrottle": throttle(settings),
            "contentContainerStyle": non_zero(json!({ start: list.padding_start, end: list.padding_end, "gap": list.gap })),
        })
    });
    let styles = Platform::NATIVE
        .map(|platform| settings.list_on(platform))
        .map(|list| json!({ extent(&list): list.item_size }));
    let card = format!(
        "<View\n      key={{card.id}}\n      style={{{}}}\n    >\n      <Card card={{card}} />\n    </View>",
        platform_select(styles.each_ref())
    );
    let list = &settings.scroller;
    let comment = format!("// For a view {} {}", brief(list.viewport), if list.horizontal { "wide" } else { "high" });
    format!("{comment}\n<ScrollView\n{props}>\n  {{cards.map((card) => (\n    {card}\n  ))}}\n</ScrollView>\n")
}
