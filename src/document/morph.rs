//! What the morph stage keeps in a preset.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::fault::Fault;
use crate::motion::{CssColour, Take};
use crate::read::svg::{Drawing, Shape};
use crate::sim::morph::stack::{Choice, Recipe, Stack};
use crate::sim::morph::{Edit, MorphStyle, repair, samples};
use crate::text::SharedText;

/// Why two shapes give no morph, as a whole message.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct MorphError(String);

/// One end of a morph.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct ShapeSource {
    pub name: String,
    /// SVG, a component, an Android vector, a CSS shape or path data.
    #[schemars(with = "String")]
    pub text: SharedText,
}

#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct MorphSettings {
    /// Without one, the first sample's.
    pub from: Option<ShapeSource>,
    pub to: Option<ShapeSource>,
    /// How bare path data is drawn.
    pub drawing: Drawing,
    /// Fit the second shape's viewBox to the first's.
    pub fit: bool,
    /// Blend one pair of paths, and not a stack of layers. With any `edits`, it is so anyway.
    pub one_path: bool,
    /// Whether the shapes morph or swap.
    pub style: MorphStyle,
    /// The designer's choices of how the parts of a layered morph travel.
    pub parts: Vec<Choice>,
    /// The wait between the start of one part and that of the next.
    #[schemars(range(min = 0, max = Self::MAX_STAGGER_MS))]
    pub stagger_ms: f64,
    /// What the stage shows it on. Without one, whatever suits the artwork.
    pub backdrop: Option<CssColour>,
    /// The designer's changes to the pairing of one path's subpaths.
    pub edits: Vec<Edit>,
    /// Without one, the shape's own.
    pub from_colour: Option<CssColour>,
    pub to_colour: Option<CssColour>,
    /// The width of a line around a filled shape, in percent of the viewBox.
    #[schemars(range(min = 0, max = Self::MAX_OUTLINE))]
    pub outline: f64,
    pub outline_colour: CssColour,
    /// Show earlier frames behind one path.
    pub onion_skin: bool,
    /// Show one path's points and the lines they travel along.
    pub points: bool,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

impl MorphSettings {
    pub const MAX_OUTLINE: f64 = 20.0;
    pub const MAX_STAGGER_MS: f64 = 1000.0;

    pub fn is_one_path(&self) -> bool {
        self.one_path || !self.edits.is_empty()
    }

    /// Whether the designer has left it to springlab how the parts travel.
    pub fn is_automatic(&self) -> bool {
        self.style == MorphStyle::Auto && self.parts.is_empty()
    }

    pub fn recipe(&self) -> Recipe {
        Recipe {
            is_unfitted: !self.fit,
            style: self.style,
            choices: self.parts.clone(),
            colours: [&self.from_colour, &self.to_colour].map(|colour| colour.as_ref().map(CssColour::rgba8)),
            outline: (self.outline > 0.0).then(|| (self.outline / 100.0, self.outline_colour.rgba8())),
        }
    }

    pub fn sources(&self) -> [ShapeSource; 2] {
        let sample = ShapeSource::of_sample(&samples::ALL[0]);
        [(&self.from, &sample[0]), (&self.to, &sample[1])].map(|(own, sample)| own.as_ref().unwrap_or(sample).clone())
    }

    /// The morph as the stage shows it. Detailed shapes take a while.
    pub fn stack(&self) -> Result<Stack, MorphError> {
        let [from, to] = self.sources().map(|source| {
            Shape::read(source.text.as_str(), self.drawing).map_err(|error| MorphError(error.about(&source.name)))
        });
        let (shapes, recipe) = ([&from?, &to?], self.recipe());
        let stack = if self.is_one_path() {
            repair(shapes, self.fit, self.style, &self.edits).map(|morph| Stack::of_one_path(&morph, shapes, &recipe))
        } else {
            Stack::new(shapes, &recipe)
        };
        stack.map_err(|error| MorphError(format!("Nothing to show: {error}")))
    }

    pub fn swap(&mut self) {
        let [from, to] = self.sources();
        self.from = Some(to);
        self.to = Some(from);
        std::mem::swap(&mut self.from_colour, &mut self.to_colour);
        let mirrored = |edit: &Edit| Some(Edit { from: edit.to?, to: Some(edit.from), shift: -edit.shift, ..*edit });
        self.edits = self.edits.iter().filter_map(mirrored).collect();
        for choice in &mut self.parts {
            choice.shape = usize::from(choice.shape == 0);
        }
    }

    /// Edits, choices and the style are for particular shapes, so they go when a shape does.
    pub fn set_sources(&mut self, [from, to]: [ShapeSource; 2]) {
        self.from = Some(from);
        self.to = Some(to);
        self.one_path = self.is_one_path();
        self.edits.clear();
        self.parts.clear();
        self.style = MorphStyle::Auto;
    }
}

impl ShapeSource {
    pub fn of_sample(sample: &samples::Sample) -> [Self; 2] {
        [0, 1].map(|side| Self {
            name: sample.names[side].to_owned(),
            text: sample.markup[side].trim().to_owned().into(),
        })
    }
}

impl Default for MorphSettings {
    fn default() -> Self {
        Self {
            from: None,
            to: None,
            drawing: Drawing::default(),
            fit: true,
            one_path: false,
            style: MorphStyle::Auto,
            parts: Vec::new(),
            stagger_ms: 0.0,
            backdrop: None,
            edits: Vec::new(),
            from_colour: None,
            to_colour: None,
            outline: 0.0,
            outline_colour: CssColour::from_rgba8([0x2b, 0x20, 0x66, 0xff]),
            onion_skin: true,
            points: false,
            take: None,
        }
    }
}
