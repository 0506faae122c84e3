//! The props of the two React Native libraries, and their defaults, in a scroller's words.

use serde_json::{Value, json};

use super::error::PropsError;
use super::reader::{Fields, Reader, required_prop};
use crate::read::code::evaluate::{Element, Value as Evaluated};
use crate::runtime::config_of;
use crate::warning::Code;

/// Props that only version 4 of react-native-reanimated-carousel has.
const VERSION_4_PROPS: [&str; 12] = [
    "width",
    "height",
    "vertical",
    "mode",
    "pagingEnabled",
    "snapEnabled",
    "autoPlay",
    "autoPlayInterval",
    "scrollAnimationDuration",
    "withAnimation",
    "customAnimation",
    "windowSize",
];
const VERSION_5_PROPS: [&str; 7] =
    ["itemSize", "orientation", "snapMode", "animation", "layout", "itemAnimation", "renderWindowSize"];

fn or(value: Value, default: impl Into<Value>) -> Value {
    if value.is_null() { default.into() } else { value }
}

impl<'t> Reader<'_, 't> {
    fn data_count(&self, list: &Element<'t>) -> Option<usize> {
        let (items, is_guessed) = self.items(list.prop("data")?);
        (!is_guessed).then_some(items.len())
    }

    /// The stage's own limits are narrower than a library's.
    pub fn autoplay_interval(interval: &Value, default: f64) -> f64 {
        interval.as_f64().unwrap_or(default).clamp(100.0, 60_000.0)
    }

    pub fn snap_carousel(&self, list: &Element<'t>) -> Result<Fields, PropsError> {
        let (count, props) = (self.data_count(list), self.list_props(list));
        let optional = |key: &str| self.optional_prop(&props, key);
        let is_vertical = required_prop(&props, "vertical")? == true;
        self.is_horizontal.set(!is_vertical);
        let [slider, item] = if is_vertical { ["sliderHeight", "itemHeight"] } else { ["sliderWidth", "itemWidth"] };
        let (viewport, size) = (optional(slider), required_prop(&props, item)?);
        let spare = size.as_f64().map_or(0.0, |size| (viewport.as_f64().unwrap_or(self.window()) - size).max(0.0));
        let share = match optional("activeSlideAlignment").as_str() {
            Some("start") => 0.0,
            Some("end") => 1.0,
            _ => 0.5,
        };
        if props.get("enableSnap") == Some(&false.into()) {
            self.warn(Code::IgnoredKey, "`enableSnap={false}` is not simulated.");
        }
        self.note_unsimulated(&props, &["swipeThreshold", "activeSlideOffset", "slideInterpolatedStyle"]);
        Ok(config_of(json!({
            "viewport": viewport, "itemCount": or(optional("itemCount"), count), "itemSize": size, "horizontal": !is_vertical,
            "paddingStart": spare * share, "paddingEnd": spare * (1.0 - share),
            "library": if optional("enableMomentum") == true { "snap-carousel-momentum" } else { "snap-carousel" },
            "inactive": {
                "scale": or(optional("inactiveSlideScale"), 0.9), "opacity": or(optional("inactiveSlideOpacity"), 0.7),
                "shift": or(optional("inactiveSlideShift"), 0),
            },
            "layout": optional("layout"), "loop": optional("loop"), "autoplay": optional("autoplay"), "bounces": optional("bounces"),
            "autoplayInterval": Self::autoplay_interval(&optional("autoplayInterval"), 3000.0),
            "scrollEventThrottle": optional("scrollEventThrottle"),
        })))
    }

    pub fn reanimated_carousel(&self, list: &Element<'t>) -> Result<Fields, PropsError> {
        let (count, props) = (self.data_count(list), self.list_props(list));
        let optional = |key: &str| self.optional_prop(&props, key);
        let has_any = |keys: &[&str]| keys.iter().any(|key| props.contains_key(*key));
        // Version 5 has no default export.
        let imported_as_default = match self.evaluator.tag(list) {
            Some(Evaluated::External(tag)) if !tag.package.is_empty() => Some(tag.path.is_empty()),
            _ => None,
        };
        let is_version_4 = !has_any(&VERSION_5_PROPS) && imported_as_default.unwrap_or(has_any(&VERSION_4_PROPS));
        let is_vertical = if is_version_4 {
            required_prop(&props, "vertical")? == true
        } else {
            required_prop(&props, "orientation")? == "vertical"
        };
        self.is_horizontal.set(!is_vertical);
        let style = self.style_of(list);
        let [extent, item] = if is_vertical { ["height", "itemHeight"] } else { ["width", "itemWidth"] };
        let own = if is_version_4 {
            or(required_prop(&props, item)?, required_prop(&props, extent)?)
        } else {
            required_prop(&props, "itemSize")?
        };
        let own = own.as_f64().map(|size| if is_version_4 { size.round() } else { size });
        // In version 4 the view is as long as a page, unless its style says otherwise.
        let viewport = own.filter(|_| is_version_4 && !style.is_sized()).or_else(|| self.view_length(list, &style));
        let viewport = viewport.or(style.size(Some(self.window())));
        let size = own.or(viewport).unwrap_or(self.window());
        let snap_mode =
            match (is_version_4, optional("pagingEnabled"), or(optional("snapEnabled"), optional("enableSnap"))) {
                (false, ..) => or(optional("snapMode"), "page"),
                (_, Value::Bool(false), Value::Bool(false)) => "none".into(),
                (_, Value::Bool(false), _) => "nearest".into(),
                _ => "page".into(),
            };
        let key = if is_version_4 { "withAnimation" } else { "animation" };
        let animation = props.get(key).cloned().unwrap_or_default();
        let timing = if is_version_4 { &animation["config"] } else { &animation };
        let is_usual = !is_version_4 && timing["easing"].to_string().replace(' ', "").contains("bezier(0.25,1,0.5,1)");
        if !animation.is_null() && (animation["type"] != "timing" || !is_usual) {
            let message = format!(
                "The curve of `{key}` is not simulated: the phones play the library's own. The Spring phone plays your spring."
            );
            self.warn(Code::IgnoredKey, message);
        }
        let duration = if animation["type"] == "timing" { timing["duration"].as_f64() } else { None };
        let unsimulated = [
            "mode",
            "layout",
            "customAnimation",
            "itemAnimation",
            "maxScrollDistancePerSwipe",
            "minScrollDistancePerSwipe",
            "fixedDirection",
            "autoPlayReverse",
        ];
        self.note_unsimulated(&props, &unsimulated);
        let [autoplay, interval] =
            if is_version_4 { ["autoPlay", "autoPlayInterval"] } else { ["autoplay", "autoplayInterval"] }
                .map(optional);
        Ok(config_of(json!({
            "library": "reanimated-carousel", "viewport": viewport, "itemCount": count, "itemSize": size, "horizontal": !is_vertical,
            "sizeAssumed": own.is_none() && viewport.is_none(), "loop": or(optional("loop"), is_version_4), "autoplay": autoplay,
            "autoplayInterval": Self::autoplay_interval(&interval, if is_version_4 { 1000.0 } else { 3000.0 }),
            "reanimatedCarousel": {
                "version": if is_version_4 { 4 } else { 5 }, "snapMode": snap_mode, "overscroll": or(optional("overscrollEnabled"), true),
                "durationMs": duration.or(optional("scrollAnimationDuration").as_f64()).unwrap_or(500.0),
            },
        })))
    }
}
