//! Two shapes to a stack of pieces.

use std::borrow::Cow;

use kurbo::{Cap, Join, Rect, Shape as _, Stroke};

use super::builder::PieceBuilder;
use super::direct;
use super::link::{Directed, Link, Scene};
use super::member::Member;
use super::piece::{Mark, Piece, Style};
use super::pose::Pose;
use super::ramp::Ramp;
use super::subpath::Subpath;
use super::travel::{Choice, Travel};
use super::{order, plan, unit};
use crate::geometry::format;
use crate::picture::Ink;
use crate::read::svg::Shape;
use crate::read::svg::layer::{Brush, Layer};
use crate::sim::morph::framing::Framing;
use crate::sim::morph::repair::{Morph, Paint, RepairError, pens};
use crate::sim::morph::style::MorphStyle;
use crate::warning::{Code, Warning};

/// A shape in one colour with more lines and solids than this is a drawing, and no icon.
const MAX_ICON_UNITS: usize = 60;

/// What the designer has asked for, besides the shapes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Recipe {
    /// Keep the second shape's coordinates, even if its viewBox differs.
    pub is_unfitted: bool,
    pub style: MorphStyle,
    pub choices: Vec<Choice>,
    /// Colours that replace each shape's own.
    pub colours: [Option<[u8; 4]>; 2],
    /// A line around every solid: its width as a share of the viewBox, and its colour.
    pub outline: Option<(f64, [u8; 4])>,
}

#[derive(Clone, Debug)]
pub struct Stack {
    /// From the bottom up.
    pub pieces: Vec<Piece>,
    pub members: Vec<Member>,
    /// `Swap` if it is swapped whole, and `Morph` if no more than a part is.
    pub style: MorphStyle,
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

/// The members, each with its link. Swapped links are one member, unless the designer has chosen for any of them.
fn members_of(links: Vec<Directed>, scene: Scene<'_>, choices: &[Choice]) -> Vec<(Member, Link)> {
    let swapped = Link::of_swapped(&links).filter(|link| {
        let member = Member::new(link, Travel::Swaps, 0, scene);
        choices.iter().all(|choice| choice.travel == Travel::Swaps || !member.is_chosen_by(choice))
    });
    let mut links: Vec<Directed> = links.into_iter().filter(|it| !it.is_swapped || swapped.is_none()).collect();
    links.extend(swapped.map(|link| Directed { link, travel: Travel::Swaps, is_swapped: true }));
    // What leaves makes way for what changes, and what arrives comes last.
    links.sort_by_key(|it| {
        let [first, second] =
            [0, 1].map(|side| scene.units_at(side, &it.link.indices[side]).next().map(|it| it.source));
        (second.is_some(), first.is_none(), first, second)
    });
    let mut members = Vec::new();
    for Directed { link, travel, is_swapped } in links {
        let mut member = Member::new(&link, travel, members.len() + 1, scene);
        if is_swapped {
            member.automatic = Travel::Swaps;
        }
        member.follow(choices);
        members.push((member, link));
    }
    members
}

/// A swap is of the whole if nothing else changes, and it was asked for or has most of the ink.
fn style_of(members: &[(Member, Link)], scene: Scene<'_>, asked: MorphStyle) -> MorphStyle {
    let (mut swapped, mut staying) = (0.0, 0.0);
    for (member, link) in members {
        match member.travel {
            Travel::Swaps => swapped += scene.ink(link),
            Travel::Stays if asked == MorphStyle::Swap => {}
            Travel::Stays => staying += scene.ink(link),
            _ => return MorphStyle::Morph,
        }
    }
    if swapped > staying { MorphStyle::Swap } else { MorphStyle::Morph }
}

impl Stack {
    /// However many parts there are, the last starts no later than this.
    pub const MAX_STAGGER_SECS: f64 = 2.0;

    pub fn new(shapes: [&Shape; 2], recipe: &Recipe) -> Result<Self, RepairError> {
        let framing = Framing::of(shapes, !recipe.is_unfitted);
        let layers = [0, 1].map(|side| layers_of(shapes, side, &framing, recipe));
        let layers = [&*layers[0], &*layers[1]];
        let is_authored = unit::are_drawn_to_morph(layers, &framing);
        let units = unit::of_shapes(shapes, layers, &framing, is_authored)?;
        let is_one_colour = units.iter().all(|units| units.iter().all(|unit| unit.brush == units[0].brush));
        // An outline would show where a solid was cut.
        let is_icon = is_one_colour
            && recipe.outline.is_none()
            && units.iter().all(|it| it.len() <= MAX_ICON_UNITS && !matches!(it[0].brush, Brush::Gradient(_)));
        let is_authored = is_authored && units[0].len() == units[1].len();
        let (links, units) = plan::links(units, framing.size, is_icon, is_authored);
        let scene = Scene { units: &units, size: framing.size, is_icon };
        let centres =
            [0, 1].map(|side| framing.transforms[side] * shapes[side].view_box.unwrap_or(framing.view_box).center());
        let mut builder = PieceBuilder::new(scene, centres, &links);
        let (mut members, mut placed, mut started) = (Vec::new(), Vec::new(), 0);
        let linked = members_of(direct::direct(links, &mut builder, recipe.style), scene, &recipe.choices);
        let style = style_of(&linked, scene, recipe.style);
        for (mut member, link) in linked {
            let mut own = builder.pieces(&link, member.travel);
            let is_still = member.travel == Travel::Stays && matches!(&own[..], [only] if !only.piece.changes_shape);
            member.rank = if is_still { 0 } else { started };
            started += usize::from(!is_still);
            for it in &mut own {
                it.piece.member = members.len();
            }
            placed.append(&mut own);
            members.push(member);
        }
        let stack = Self {
            pieces: order::stacked(placed, is_one_colour),
            members,
            style,
            view_box: framing.view_box,
            decimals: format::decimals_for(framing.size),
            warnings: framing.warnings(shapes, |shape| shape.warnings.clone()),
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
            outline: morph.parts.iter().cloned().map(Subpath::from).collect(),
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
        let member = Member::of_one_path(if morph.style == MorphStyle::Swap { Travel::Swaps } else { Travel::Morphs });
        // The exports say for themselves when a path is too long.
        let warnings = morph.warnings.iter().filter(|warning| warning.code != Code::LongPath).cloned().collect();
        Self {
            pieces,
            members: vec![member],
            style: morph.style,
            view_box: morph.view_box,
            decimals: morph.decimals,
            warnings,
        }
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

    pub fn has_swap(&self) -> bool {
        self.members.iter().any(|member| member.travel == Travel::Swaps)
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
            piece.outline.truncate(max_segments / 3);
            for subpath in &mut piece.outline {
                subpath.part = subpath.part.coarsened(stride);
            }
        }
        copy
    }
}
