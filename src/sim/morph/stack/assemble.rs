//! Two shapes to a stack of pieces.

use std::borrow::Cow;

use kurbo::{Cap, Join, Rect, Shape as _, Stroke};

use super::builder::PieceBuilder;
use super::cloud::Similarity;
use super::link::{Link, Relation, Scene, UnitIndices};
use super::piece::{Mark, Piece, Pose, Ramp, Style};
use super::travel::{Choice, Travel};
use super::{order, plan, unit};
use crate::geometry::contour::Contour;
use crate::geometry::format;
use crate::picture::Ink;
use crate::read::svg::Shape;
use crate::read::svg::layer::{Brush, Layer};
use crate::sim::morph::framing::{Framing, about_each};
use crate::sim::morph::repair::{Morph, Paint, RepairError, pens};
use crate::text::excerpt;
use crate::warning::{Code, Warning};

/// What the designer has asked for, besides the shapes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Recipe {
    /// Keep the second shape's coordinates, even if its viewBox differs.
    pub is_unfitted: bool,
    pub choices: Vec<Choice>,
    /// Colours that replace each shape's own.
    pub colours: [Option<[u8; 4]>; 2],
    /// A line around every solid: its width as a share of the viewBox, and its colour.
    pub outline: Option<(f64, [u8; 4])>,
}

/// A part as the designer sees it: pieces that travel together.
#[derive(Clone, Debug)]
pub struct Member {
    pub name: String,
    pub travel: Travel,
    /// What it would be without the designer's choice.
    pub automatic: Travel,
    pub options: Vec<Travel>,
    /// How many members start before it, when they are staggered.
    pub rank: usize,
    indices: UnitIndices,
}

impl Member {
    pub fn is_chosen_by(&self, choice: &Choice) -> bool {
        self.indices.get(choice.shape).is_some_and(|indices| indices.contains(&choice.index))
    }

    pub fn choice_of(&self, travel: Travel) -> Choice {
        let shape = usize::from(self.indices[0].is_empty());
        Choice { shape, index: self.indices[shape].first().copied().unwrap_or(0), travel }
    }

    /// Whether it is in each of the shapes.
    pub fn shows_in(&self) -> [bool; 2] {
        self.indices.each_ref().map(|indices| !indices.is_empty())
    }
}

#[derive(Clone, Debug)]
pub struct Stack {
    /// From the bottom up.
    pub pieces: Vec<Piece>,
    pub members: Vec<Member>,
    pub view_box: Rect,
    pub decimals: usize,
    pub warnings: Vec<Warning>,
}

fn solid([r, g, b, alpha]: [u8; 4]) -> (Brush, f64) {
    (Brush::Solid([r, g, b]), f64::from(alpha) / 255.0)
}

/// The shape's layers in the designer's colour, and with bare data as a line if it is beside one.
fn layers_of<'a>(shapes: [&'a Shape; 2], side: usize, framing: &Framing, recipe: &Recipe) -> Cow<'a, [Layer]> {
    let mut layers = Cow::Borrowed(shapes[side].layers.as_slice());
    if !shapes[side].is_markup
        && let Some(pens) = pens(shapes, framing.transforms[1], framing.size)
    {
        layers.to_mut()[0].ink = Ink::Stroke(pens[side].stroke());
    }
    if let Some((brush, opacity)) = recipe.colours[side].map(solid) {
        for layer in layers.to_mut() {
            layer.brush = brush.clone();
            layer.opacity *= opacity;
        }
    }
    layers
}

fn automatic_travel(link: &Link, links: &[Link], scene: Scene<'_>) -> Travel {
    let side = usize::from(link.indices[0].is_empty());
    let unit = &scene.units[side][link.indices[side][0]];
    // The middle bar of a menu gives way to the cross that forms on it, and the upright of a plus to its bar.
    let is_crossed = |width: f64| {
        let copies = links.iter().filter(|other| matches!(other.relation, Relation::Copy(_)));
        let mut landings =
            copies.flat_map(|other| &other.indices[1 - side]).map(|index| &scene.units[1 - side][*index].cloud);
        unit.cloud.elongation > 0.99
            && landings.any(|it| it.elongation > 0.99 && it.centre.distance(unit.cloud.centre) < width / 2.0)
    };
    // A smile does not spin round to become a frown.
    let is_bent_back = |turn: &Similarity, line: &Contour| {
        let is_smooth = !line.is_closed && (1..line.segments.len()).all(|index| !line.is_corner(index));
        turn.radians.abs() > 3.0
            && link.indices[0].len() == 1
            && links.len() > 1
            && is_smooth
            && unit.cloud.elongation > 0.75
    };
    match (&link.relation, unit.single_line()) {
        (Relation::Copy(Similarity::NONE) | Relation::Stretches(_) | Relation::Overlap, _) => Travel::Stays,
        (Relation::Copy(turn), Some((line, _))) if is_bent_back(turn, line) => Travel::Flips,
        (Relation::Copy(_), _) => Travel::Moves,
        (Relation::Similar(_), _) => Travel::Morphs,
        (Relation::Spare, Some((line, pen)))
            if line.length > pen.width / 2.0 && (links.len() > 50 || !is_crossed(pen.width)) =>
        {
            Travel::Draws
        }
        (Relation::Spare, _) if unit.cloud.radius < 0.3 * scene.size && links.len() <= 50 => Travel::Scales,
        (Relation::Spare, _) => Travel::Fades,
    }
}

fn member_of(link: &Link, automatic: Travel, number: usize, scene: Scene<'_>, choices: &[Choice]) -> Member {
    let units =
        || [0, 1].into_iter().flat_map(|side| link.indices[side].iter().map(move |index| &scene.units[side][*index]));
    let is_paired = !matches!(link.relation, Relation::Spare);
    let has_line = units().any(|unit| unit.single_line().is_some());
    let options = [
        (Travel::Stays, automatic == Travel::Stays),
        (Travel::Moves, is_paired && automatic != Travel::Stays),
        (Travel::Flips, is_paired),
        (Travel::Morphs, is_paired && !matches!(link.relation, Relation::Copy(Similarity::NONE))),
        (Travel::Draws, has_line),
        (Travel::Scales, true),
        (Travel::Fades, true),
    ];
    let kind = match (link.indices.iter().any(|indices| indices.len() > 1), has_line) {
        (true, _) => "group",
        (false, true) => "line",
        (false, false) => "solid",
    };
    let mut member = Member {
        name: units().find_map(unit::Unit::name).map_or_else(|| format!("{kind} {number}"), |name| excerpt(name)),
        options: options.into_iter().filter_map(|(travel, is_possible)| is_possible.then_some(travel)).collect(),
        travel: automatic,
        automatic,
        rank: 0,
        indices: link.indices.clone(),
    };
    let chosen = choices.iter().rfind(|choice| member.is_chosen_by(choice) && member.options.contains(&choice.travel));
    member.travel = chosen.map_or(automatic, |choice| choice.travel);
    member
}

impl Stack {
    /// However many parts there are, the last starts no later than this.
    pub const MAX_STAGGER_SECS: f64 = 2.0;

    pub fn new(shapes: [&Shape; 2], recipe: &Recipe) -> Result<Self, RepairError> {
        let framing = Framing::of(shapes, !recipe.is_unfitted);
        let layers = [0, 1].map(|side| layers_of(shapes, side, &framing, recipe));
        let layers = [&*layers[0], &*layers[1]];
        let units = unit::of_shapes(shapes, layers, &framing);
        if let Some(side) = units.iter().position(Vec::is_empty) {
            return Err(RepairError(["first", "second"][side]));
        }
        let scene = Scene { units: &units, size: framing.size };
        let mut links = plan::links(scene, unit::are_drawn_to_morph(layers) && units[0].len() == units[1].len());
        // What leaves makes way for what changes, and what arrives comes last.
        links.sort_by_key(|link| {
            let [first, second] = link.indices.each_ref().map(|indices| indices.first().copied());
            (second.is_some(), first.is_none(), first, second)
        });
        let centres =
            [0, 1].map(|side| framing.transforms[side] * shapes[side].view_box.unwrap_or(framing.view_box).center());
        let mut builder = PieceBuilder { scene, centres, member: 0, placed: Vec::new() };
        let mut members = Vec::new();
        let mut started = 0;
        for link in &links {
            let member =
                member_of(link, automatic_travel(link, &links, scene), members.len() + 1, scene, &recipe.choices);
            let first = builder.placed.len();
            builder.member = members.len();
            builder.make(link, member.travel);
            let is_still = member.travel == Travel::Stays
                && matches!(&builder.placed[first..], [only] if !only.piece.changes_shape);
            members.push(Member { rank: if is_still { 0 } else { started }, ..member });
            started += usize::from(!is_still);
        }
        let is_one_colour = units.iter().all(|units| units.iter().all(|unit| unit.brush == units[0].brush));
        let stack = Self {
            pieces: order::stacked(builder.placed, is_one_colour),
            members,
            view_box: framing.view_box,
            decimals: format::decimals_for(framing.size),
            warnings: about_each(shapes, |shape| shape.warnings.clone()),
        };
        Ok(stack.outlined(recipe))
    }

    /// The repair of `shapes` as a stack of one, in one colour at each end.
    pub fn of_one_path(morph: &Morph, shapes: [&Shape; 2], recipe: &Recipe) -> Self {
        let paints = [0, 1].map(|side| {
            recipe.colours[side].map_or((shapes[side].colour.map_or(Brush::Current, Brush::Solid), 1.0), solid)
        });
        let piece = |side: usize| Piece {
            member: 0,
            outline: morph.parts.clone(),
            changes_shape: true,
            pose: Pose::default(),
            scale: Ramp::constant(1.0),
            style: match morph.paint {
                Paint::Fill(rule) => Style::Fill(rule),
                Paint::Stroke(pens) => {
                    Style::Stroke { pen: pens[0].stroke(), width: Ramp::between(pens.map(|pen| pen.width)) }
                }
            },
            brush: paints[side].0.clone(),
            to_colour: if paints[side].0 == paints[1].0 { None } else { paints[1].0.average() },
            opacity: Ramp::between([paints[0].1, paints[1].1]),
            drawn: Ramp::constant(1.0),
        };
        let pieces = if (paints[0].0 == Brush::Current) == (paints[1].0 == Brush::Current) {
            vec![piece(0)]
        } else {
            [0, 1].map(|side| Piece { to_colour: None, ..piece(side) }.cross_faded(side)).into()
        };
        let member = Member {
            name: "path".to_owned(),
            travel: Travel::Morphs,
            automatic: Travel::Morphs,
            options: vec![Travel::Morphs],
            rank: 0,
            indices: [vec![0], vec![0]],
        };
        // The exports say for themselves when a path is too long.
        let warnings = morph.warnings.iter().filter(|warning| warning.code != Code::LongPath).cloned().collect();
        Self { pieces, members: vec![member], view_box: morph.view_box, decimals: morph.decimals, warnings }
            .outlined(recipe)
    }

    fn outlined(mut self, recipe: &Recipe) -> Self {
        let Some((share, colour)) = recipe.outline else { return self };
        let width = share * self.view_box.size().max_side();
        let (brush, opacity) = solid(colour);
        let style = Style::Stroke {
            pen: Stroke::new(width).with_caps(Cap::Round).with_join(Join::Round),
            width: Ramp::constant(width),
        };
        for piece in std::mem::take(&mut self.pieces) {
            let line = matches!(piece.style, Style::Fill(_)).then(|| Piece {
                style: style.clone(),
                brush: brush.clone(),
                to_colour: None,
                opacity: piece.opacity.times(&Ramp::constant(opacity)),
                ..piece.clone()
            });
            self.pieces.push(piece);
            self.pieces.extend(line);
        }
        self
    }

    /// How long after the first each member starts.
    pub fn delays_secs(&self, stagger_secs: f64) -> Vec<f64> {
        let last = self.members.iter().map(|member| member.rank).max().unwrap_or(0);
        let step = stagger_secs.min(Self::MAX_STAGGER_SECS / last.max(1) as f64);
        self.members.iter().map(|member| step * member.rank as f64).collect()
    }

    /// From the bottom up, with each member at the progress that `progress_of` gives for it.
    pub fn marks(&self, progress_of: impl Fn(usize) -> f64) -> impl Iterator<Item = Mark> {
        self.pieces.iter().filter_map(move |piece| piece.mark_at(progress_of(piece.member)))
    }

    pub fn segment_count(&self) -> usize {
        self.pieces.iter().map(Piece::segment_count).sum()
    }

    /// What both ends and the viewBox cover.
    pub fn bounds(&self) -> Rect {
        let marks = self.marks(|_| 0.0).chain(self.marks(|_| 1.0));
        marks.fold(self.view_box, |all, mark| all.union(mark.path.bounding_box()))
    }

    /// A copy with far fewer segments if it has more than `max_segments`, for drawing.
    pub fn coarsened(&self, max_segments: usize) -> Self {
        let (stride, mut copy) = (self.segment_count().div_ceil(max_segments), self.clone());
        for piece in copy.pieces.iter_mut().filter(|piece| piece.segment_count() > 24) {
            piece.outline = piece.outline.iter().take(max_segments / 3).map(|part| part.coarsened(stride)).collect();
        }
        copy
    }
}
