//! What each stage keeps in a preset.

use std::path::PathBuf;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::carousel::CarouselSettings;
use super::design::DesignSettings;
use super::error::FormatError;
use super::matching::MatchSettings;
use super::mesh::MeshSettings;
use super::morph::MorphSettings;
use crate::motion::{CssColour, Range, Take};
use crate::sim::design::Design;
use crate::sim::pattern::parts::Pace;
use crate::sim::pattern::{cards, gauge, layout, list, modal, page_slide, pager, presence, sequence};

/// Settings and recorded takes, by stage name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "kebab-case")]
pub struct Stages {
    pub overview: OverviewSettings,
    pub curve: CurveSettings,
    pub morph: MorphSettings,
    pub mesh: MeshSettings,
    /// Without one, the stage shows a sample list.
    pub carousel: Option<CarouselSettings>,
    #[serde(rename = "match")]
    pub matching: MatchSettings,
    pub pager: pager::Settings,
    pub cards: cards::Settings,
    pub page_slide: page_slide::Settings,
    pub list: list::Settings,
    pub presence: presence::Settings,
    pub modal: modal::Settings,
    pub sequence: sequence::Settings,
    pub layout: layout::Settings,
    pub gauge: gauge::Settings,
    pub board: BoardSettings,
    pub design: DesignSettings,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct CurveSettings {
    /// How many earlier frames trail behind each object.
    #[schemars(range(min = 0, max = Self::MAX_TRAIL))]
    pub trail: u32,
    /// Progress to a share of the lane.
    pub r#move: Range<f64>,
    /// Progress to a scale factor.
    pub scale: Range<f64>,
    /// Progress to degrees.
    pub rotate: Range<f64>,
    /// Progress to opacity.
    pub fade: Range<f64>,
    pub colour: Range<CssColour>,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl CurveSettings {
    pub const MAX_TRAIL: u32 = 16;
}

impl Default for CurveSettings {
    fn default() -> Self {
        Self {
            trail: 6,
            r#move: Range::new(0.0, 1.0),
            scale: Range::new(0.4, 1.0),
            rotate: Range::new(0.0, 180.0),
            fade: Range::new(0.0, 1.0),
            colour: Range::new(
                CssColour::from_rgba8([0x62, 0x46, 0xea, 0xff]),
                CssColour::from_rgba8([0xe4, 0x58, 0x58, 0xff]),
            ),
            take: None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct OverviewSettings {
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct BoardSettings {
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl Stages {
    /// Whether no scene has been set up. The board's take does not count, since it belongs to the set.
    pub fn is_blank(&self) -> bool {
        *self == Self { board: self.board.clone(), ..Self::default() }
    }

    /// The springs of the set that scenes ask for by name, each with its key in the file.
    pub fn spring_names(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let paces = [
            ("stages.presence.enterTiming.spring", &self.presence.enter_timing),
            ("stages.presence.leaveTiming.spring", &self.presence.leave_timing),
        ];
        let rules =
            self.design.rules.iter().filter_map(|rule| Some(("stages.design.rules.spring", rule.spring.as_deref()?)));
        paces.into_iter().filter_map(|(key, pace)| Some((key, pace.spring.as_deref()?))).chain(rules)
    }

    /// Has every scene move by the chosen spring, where it asked for another by name.
    pub fn forget_spring_names(&mut self) {
        for pace in self.paces_mut() {
            pace.spring = None;
        }
        for rule in &mut self.design.rules {
            rule.spring = None;
        }
    }

    pub(super) fn paces_mut(&mut self) -> impl Iterator<Item = &mut Pace> {
        [&mut self.presence.enter_timing, &mut self.presence.leave_timing].into_iter()
    }

    /// Every file that a scene names.
    pub(super) fn files_mut(&mut self) -> Vec<&mut PathBuf> {
        let mut files: Vec<&mut PathBuf> = self.mesh.file.iter_mut().collect();
        files.extend(self.carousel.iter_mut().flat_map(|list| &mut list.images));
        files.extend(&mut self.matching.clip);
        files.extend(&mut self.design.frames);
        for pictures in [
            &mut self.pager.pictures,
            &mut self.cards.pictures,
            &mut self.page_slide.pictures,
            &mut self.list.pictures,
            &mut self.presence.pictures,
            &mut self.modal.pictures,
            &mut self.sequence.pictures,
            &mut self.layout.pictures,
            &mut self.gauge.pictures,
        ] {
            files.extend(pictures.images.iter_mut().chain(&mut pictures.screen));
        }
        files
    }

    pub fn carousel(&self) -> &CarouselSettings {
        self.carousel.as_ref().unwrap_or(CarouselSettings::sample())
    }

    pub fn carousel_mut(&mut self) -> &mut CarouselSettings {
        self.carousel.get_or_insert_with(|| CarouselSettings::sample().clone())
    }

    /// The rules that a schema cannot state.
    pub(super) fn check(&self) -> Result<(), FormatError> {
        let curve = &self.curve;
        let ranges = [
            ("curve.move", curve.r#move.is_ordered()),
            ("curve.scale", curve.scale.is_ordered()),
            ("curve.rotate", curve.rotate.is_ordered()),
            ("curve.fade", curve.fade.is_ordered()),
            ("curve.colour", curve.colour.is_ordered()),
            ("cards.rotation", self.cards.rotation.is_ordered()),
            ("cards.opacity", self.cards.opacity.is_ordered()),
            ("gauge.colours", self.gauge.colours.is_ordered()),
        ];
        if let Some((key, _)) = ranges.iter().find(|(_, is_ordered)| !is_ordered) {
            return Err(FormatError::invalid(format!("stages.{key}.stops"), "must be in order of `at`"));
        }
        if self.gauge.max <= self.gauge.min {
            return Err(FormatError::invalid("stages.gauge.max", "must be greater than `min`"));
        }
        if !self.list.reveals.iter().all(list::Reveal::has_known_units) {
            return Err(FormatError::invalid("stages.list.reveals", "must have `x` and `y` in px or %"));
        }
        if self.matching.measured.as_ref().is_some_and(|reference| !reference.is_valid()) {
            return Err(FormatError::invalid(
                "stages.match.measured",
                "must have its times in order, and numbers below 1e15",
            ));
        }
        if self.design.frames.len() > Design::MAX_FRAMES {
            return Err(FormatError::invalid(
                "stages.design.frames",
                format!("must be at most {}", Design::MAX_FRAMES),
            ));
        }
        let takes = [
            ("curve", &curve.take),
            ("morph", &self.morph.take),
            ("mesh", &self.mesh.take),
            ("overview", &self.overview.take),
            ("carousel", &self.carousel().take),
            ("pager", &self.pager.take),
            ("cards", &self.cards.take),
            ("page-slide", &self.page_slide.take),
            ("list", &self.list.take),
            ("presence", &self.presence.take),
            ("modal", &self.modal.take),
            ("sequence", &self.sequence.take),
            ("layout", &self.layout.take),
            ("gauge", &self.gauge.take),
            ("board", &self.board.take),
            ("design", &self.design.take),
        ];
        for (stage, take) in takes {
            if let Some(take) = take {
                take.check().map_err(|error| FormatError::invalid(format!("stages.{stage}.take"), error))?;
            }
        }
        Ok(())
    }
}
