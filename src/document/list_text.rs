//! Reading a carousel from JSON or from code, and filling in the sizes that it leaves out.

use std::sync::LazyLock;

use serde_json::{Map, Value};

use super::carousel::{CarouselSettings, SIZES};
use super::conform::Conformed;
use super::error::FormatError;
use super::parse::{deserialize, parse_json};
use super::schemas::schema_of;
use crate::fault::Fault;
use crate::read::code::props;
use crate::sim::scroll::{Overrides, Platform, Scroller};
use crate::text::number::brief;
use crate::text::without_fence;
use crate::warning::{Code, Warning};

type Fields = Map<String, Value>;
type Read = Result<(CarouselSettings, Vec<Warning>), ListError>;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ListError {
    #[error(transparent)]
    Format(#[from] FormatError),
    #[error(transparent)]
    Props(#[from] props::PropsError),
    #[error("`{0}` is missing; a scroller needs `viewport`, `itemCount` and `itemSize`")]
    MissingSize(&'static str),
}

impl Fault for ListError {
    fn follows_name(&self) -> bool {
        match self {
            Self::Format(error) => error.follows_name(),
            Self::Props(error) => error.follows_name(),
            Self::MissingSize(_) => false,
        }
    }
}

fn is_given(fields: &Fields, key: &str) -> bool {
    fields.keys().any(|written| written.trim().eq_ignore_ascii_case(key))
}

impl CarouselSettings {
    /// Whether `text` describes a list, as opposed to a spring or a whole preset.
    pub fn is_likely(text: &str) -> bool {
        match parse_json(without_fence(text)) {
            Ok(Value::Object(fields)) => fields.keys().any(|key| props::is_list_only_prop(key)),
            _ => props::is_likely(text),
        }
    }

    /// Reads a JSON object or code. Sizes that it leaves out are those of `stage`; without a stage, JSON must give them.
    pub fn read(text: &str, stage: Option<&Self>) -> Read {
        let base = stage.unwrap_or(Self::sample());
        match parse_json(without_fence(text)) {
            Ok(Value::Object(fields)) => {
                let missing = SIZES.into_iter().find(|key| stage.is_none() && !is_given(&fields, key));
                let read = Self::completed(fields, Vec::new(), base)?;
                missing.map_or(Ok(read), |key| Err(ListError::MissingSize(key)))
            }
            Err(error)
                if (error == FormatError::TooManyValues || !props::is_likely(text))
                    && text.trim_start().starts_with('{') =>
            {
                Err(error.into())
            }
            _ => Self::from_code(text, base),
        }
    }

    /// Code that asks which platform it is on is read once for each.
    fn from_code(text: &str, base: &Self) -> Read {
        let on = |platform: Platform, fallback: &Self| {
            let reading = props::read(text, base.screen(), base.scroller.item_count, platform.name())?;
            Ok::<_, ListError>((Self::completed(reading.fields, reading.warnings, fallback)?, reading.uses_platform))
        };
        let ((mut settings, mut warnings), uses_platform) = on(Platform::Ios, base)?;
        if !uses_platform {
            return Ok((settings, warnings));
        }
        for platform in [Platform::Android, Platform::Windows] {
            let more = match on(platform, &settings) {
                Ok(((own, more), _)) => {
                    let differences = Overrides::between(&settings.scroller, &own.scroller);
                    if let Some(overrides) = settings.overrides_mut(platform) {
                        *overrides = differences;
                    }
                    // Code for two platforms often leaves Windows without a size, which says nothing of those two.
                    settings.size_assumed |= own.size_assumed && platform == Platform::Android;
                    more
                }
                Err(error) => {
                    vec![Warning::new(Code::Unevaluated, format!("{error}. It is shown with the props of iOS."))]
                }
            };
            let more: Vec<Warning> = more.into_iter().filter(|warning| !warnings.contains(warning)).collect();
            if settings.platforms().contains(&platform) {
                warnings.extend(more.into_iter().map(|warning| warning.about(platform.title())));
            }
        }
        Ok((settings, warnings))
    }

    /// Reads `fields`, and takes from `base` the sizes, phones and images that they leave out.
    fn completed(fields: Fields, mut warnings: Vec<Warning>, base: &Self) -> Read {
        let missing: Vec<&str> = SIZES.into_iter().filter(|key| !is_given(&fields, key)).collect();
        let [has_breadth, has_phones, has_embla] = ["breadth", "phones", "embla"].map(|key| is_given(&fields, key));
        let mut settings = Self::from_fields(fields, &mut warnings)?;
        let [width, height] = base.screen();
        let scroller = &mut settings.scroller;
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
                    let stride = (scroller.offset_step().or(scroller.snap_to_interval))
                        .filter(|interval| *interval > scroller.gap + 1.0)
                        .or(scroller.paging_enabled.then_some(scroller.viewport));
                    let size = |stride: f64| (stride - scroller.gap).clamp(1.0, Scroller::MAX_LENGTH);
                    scroller.item_size = stride.map_or(base.scroller.item_size, size);
                    scroller.item_size
                }
            };
            format!("`{key}` is {}", brief(value))
        };
        let assumed: Vec<String> = missing.iter().map(assume).collect();
        if !assumed.is_empty() {
            warnings.push(Warning::new(Code::SizeAssumed, format!("Not given, so assumed: {}.", assumed.join(", "))));
        }
        settings.size_assumed |= missing.contains(&"itemSize");
        if !has_breadth {
            settings.breadth = breadth;
        }
        // The choice of phones stays, as long as one of them can play what was read.
        if !has_phones && !base.is_embla_alone() {
            settings.phones.clone_from(&base.phones);
        }
        if has_embla && !has_phones && !settings.platforms().contains(&Platform::Embla) {
            settings.phones = Some([settings.platforms(), vec![Platform::Embla]].concat());
        }
        if settings.images.is_empty() {
            settings.images.clone_from(&base.images);
            settings.uncropped = base.uncropped;
        }
        Ok((settings, warnings))
    }

    fn from_fields(fields: Fields, warnings: &mut Vec<Warning>) -> Result<Self, FormatError> {
        static SCHEMA: LazyLock<Value> = LazyLock::new(schema_of::<CarouselSettings>);
        let mut value = Value::Object(fields);
        let mut conformed = Conformed::default();
        conformed.walk(&mut value, &SCHEMA, "")?;
        warnings.append(&mut conformed.warnings);
        let settings: Self = deserialize(value)?;
        if let Some(take) = &settings.take {
            take.check().map_err(|error| FormatError::invalid("take", error))?;
        }
        Ok(settings)
    }
}
