//! What the carousel stage keeps in a preset, and reading it from JSON or JSX.

use std::path::PathBuf;
use std::sync::LazyLock;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::conform::Conformed;
use super::error::FormatError;
use super::parse::{deserialize, parse_json};
use super::schemas::schema_of;
use crate::motion::Take;
use crate::scroll::layout::{Inactive, Layout};
use crate::scroll::{Behaviour, Library, Scroller};
use crate::snippet::props;
use crate::text::number::brief;
use crate::text::without_fence;
use crate::warning::{Code, Warning};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Artwork {
    #[default]
    Landscapes,
    Stats,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct CarouselSettings {
    #[serde(flatten)]
    pub scroller: Scroller,
    /// The screen's length across the axis that the list scrolls on.
    #[schemars(range(min = Scroller::MIN_LENGTH, max = Scroller::MAX_LENGTH))]
    pub breadth: f64,
    /// What decides where a release lands.
    pub library: Library,
    pub layout: Layout,
    pub inactive: Inactive,
    pub r#loop: bool,
    pub autoplay: bool,
    /// In milliseconds.
    #[schemars(range(min = Self::MIN_AUTOPLAY_MS, max = Self::MAX_AUTOPLAY_MS))]
    pub autoplay_interval: f64,
    /// The least time between scroll events, in milliseconds. Up to 16 means every frame.
    #[schemars(range(min = 0, max = Self::MAX_THROTTLE_MS))]
    pub scroll_event_throttle: f64,
    /// What the cards show when there are no images.
    pub artwork: Artwork,
    /// Files that the cards show in turn.
    #[schemars(length(max = Self::MAX_IMAGES))]
    pub images: Vec<PathBuf>,
    /// Played instead of the scripted take. Drags are in viewports, and starts in items.
    pub take: Option<Take>,
}

impl Default for CarouselSettings {
    fn default() -> Self {
        Self {
            scroller: Scroller::default(),
            breadth: 844.0,
            library: Library::default(),
            layout: Layout::default(),
            inactive: Inactive::default(),
            r#loop: false,
            autoplay: false,
            autoplay_interval: 3000.0,
            scroll_event_throttle: 0.0,
            artwork: Artwork::default(),
            images: Vec::new(),
            take: None,
        }
    }
}

/// The keys that have no default where there is no stage to take them from.
pub(super) const SIZES: [&str; 3] = ["viewport", "itemCount", "itemSize"];

impl CarouselSettings {
    pub const MIN_AUTOPLAY_MS: f64 = 100.0;
    pub const MAX_AUTOPLAY_MS: f64 = 60_000.0;
    pub const MAX_THROTTLE_MS: f64 = 1e6;
    pub const MAX_IMAGES: usize = 64;

    /// What the stage shows for a preset that has no list of its own.
    pub fn sample() -> &'static Self {
        static SAMPLE: LazyLock<CarouselSettings> = LazyLock::new(|| {
            let cards = Scroller { horizontal: true, item_size: 312.0, gap: 16.0, ..Scroller::default() };
            CarouselSettings { scroller: cards.centred(), ..CarouselSettings::default() }
        });
        &SAMPLE
    }

    pub fn behaviour(&self) -> Behaviour {
        let autoplay_secs = self.autoplay.then_some(self.autoplay_interval / 1000.0);
        Behaviour { library: self.library, is_looping: self.r#loop, autoplay_secs }
    }

    /// The screen's width and height.
    pub fn screen(&self) -> [f64; 2] {
        let viewport = self.scroller.viewport;
        if self.scroller.horizontal { [viewport, self.breadth] } else { [self.breadth, viewport] }
    }

    /// Lays the list out for another screen.
    pub fn set_screen(&mut self, [width, height]: [f64; 2]) {
        let [viewport, breadth] = if self.scroller.horizontal { [width, height] } else { [height, width] };
        (self.scroller, self.breadth) = (self.scroller.resized(viewport), breadth);
    }

    /// Whether `text` describes a list, as opposed to a spring or a whole preset.
    pub fn is_likely(text: &str) -> bool {
        match parse_json(without_fence(text)) {
            Ok(Value::Object(fields)) => fields.keys().any(|key| props::is_telltale(key)),
            _ => props::is_likely(text),
        }
    }

    /// Reads a JSON object or JSX props. Sizes that it leaves out are those of `stage`; without a stage, JSON must give them.
    pub fn read(text: &str, stage: Option<&Self>) -> Result<(Self, Vec<Warning>), String> {
        let base = stage.unwrap_or(Self::sample());
        let (fields, mut warnings, is_json) = match parse_json(without_fence(text)) {
            Ok(Value::Object(fields)) => (fields, Vec::new(), true),
            Err(error)
                if (error == FormatError::TooManyValues || !props::is_likely(text))
                    && text.trim_start().starts_with('{') =>
            {
                return Err(error.to_string());
            }
            _ => {
                let (fields, warnings) = props::read(text, base.screen(), base.scroller.item_count)?;
                (fields, warnings, false)
            }
        };
        let is_given = |key: &str| fields.keys().any(|written| written.trim().eq_ignore_ascii_case(key));
        let missing: Vec<&str> = SIZES.into_iter().filter(|key| !is_given(key)).collect();
        let has_breadth = is_given("breadth");
        let mut settings = Self::from_fields(fields, &mut warnings).map_err(|error| error.to_string())?;
        if let Some(key) = missing.first().filter(|_| is_json && stage.is_none()) {
            return Err(format!("`{key}` is missing; a scroller needs `viewport`, `itemCount` and `itemSize`"));
        }
        let ([width, height], scroller) = (base.screen(), &mut settings.scroller);
        let [viewport, breadth] = if scroller.horizontal { [width, height] } else { [height, width] };
        let assume = |key: &&str| {
            let value = match *key {
                "viewport" => {
                    scroller.viewport = viewport;
                    viewport
                }
                "itemCount" => {
                    scroller.item_count = base.scroller.item_count;
                    f64::from(scroller.item_count)
                }
                _ => {
                    // With nothing to say otherwise, the cards are what the props were written for.
                    let stride = scroller
                        .snap_to_interval
                        .filter(|interval| *interval > scroller.gap + 1.0)
                        .or(scroller.paging_enabled.then_some(scroller.viewport));
                    scroller.item_size =
                        stride.map_or(base.scroller.item_size, |stride| (stride - scroller.gap).max(1.0));
                    scroller.item_size
                }
            };
            format!("`{key}` is {}", brief(value))
        };
        let assumed: Vec<String> = missing.iter().map(assume).collect();
        if !assumed.is_empty() {
            warnings.push(Warning::new(Code::SizeAssumed, format!("Not given, so assumed: {}.", assumed.join(", "))));
        }
        if !has_breadth {
            settings.breadth = breadth;
        }
        if settings.images.is_empty() {
            settings.images.clone_from(&base.images);
        }
        Ok((settings, warnings))
    }

    fn from_fields(fields: Map<String, Value>, warnings: &mut Vec<Warning>) -> Result<Self, FormatError> {
        static SCHEMA: LazyLock<Value> = LazyLock::new(schema_of::<CarouselSettings>);
        let (mut value, mut conformed) = (Value::Object(fields), Conformed::default());
        conformed.walk(&mut value, &SCHEMA, "")?;
        warnings.append(&mut conformed.warnings);
        let settings: Self = deserialize(value)?;
        let checked = settings.take.as_ref().map_or(Ok(()), Take::check);
        checked.map(|()| settings).map_err(|problem| FormatError::Invalid { key: "take".to_owned(), problem })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_card_is_the_root_of_what_is_rendered() {
        let declarations = "const Icon = () => <Image style={{ width: 24 }} />;
            function Card({ item }: Props) { return <View style={{ width: 300, marginRight: 20 }}><Icon /></View>; }
            const renderItem = ({ item }) => <Card item={item} />;
            const stops = useMemo(() => DATA.map((_, i) => i * 320), []);";
        for (props, expected) in [
            ("ListEmptyComponent={<View style={{ width: 100 }} />} renderItem={renderItem} />", [390.0, 300.0, 20.0]),
            (
                "ItemSeparatorComponent={() => <View style={{ width: 8 }} />} renderItem={() => <View style={{ width: 250 }} />} />",
                [390.0, 250.0, 8.0],
            ),
            (
                "pagingEnabled layout={LinearTransition} renderItem={() => <View style={{ flex: 1 }}><Icon /></View>} />",
                [390.0, 390.0, 0.0],
            ),
            (
                "style={{ marginHorizontal: 20 }}>{DATA.map(() => <View style={{ padding: 10 }}><Icon /></View>)}</FlatList>",
                [350.0, 44.0, 0.0],
            ),
        ] {
            let text = format!(
                "{declarations}\nexport const Row = () => <FlatList horizontal snapToOffsets={{stops}} {props};"
            );
            let list = CarouselSettings::read(&text, None).unwrap().0.scroller;
            assert_eq!(
                ([list.viewport, list.item_size, list.gap], list.snap_to_offsets[9]),
                (expected, 2880.0),
                "{props}"
            );
        }
    }
}
