//! How the outline, fills, strokes and shadows of a box or a path get from frame to frame.

use std::hash::{DefaultHasher, Hasher};
use std::sync::Arc;

use kurbo::{Affine, BezPath, PathEl, Point, Size, Vec2};

use super::item::Item;
use super::keyed::{Keyed, SAME_LENGTH, SAME_SHARE};
use super::likeness::{hash_paint, points_of};
use super::parts::{MovingCoat, MovingShadow, Outline};
use super::rules::Property;
use crate::geometry::contour::{Contour, signed_area};
use crate::picture::{Coat, Figure, Paint, Shadow};

const LOOSE_POINTS: u32 = 200;

/// A box or a path in one frame, and the size that it is to have there.
#[derive(Clone, Copy)]
pub struct Look<'a> {
    pub item: &'a Item,
    pub figure: &'a Figure,
    pub size: Size,
}

/// Gives the channel of one of the layer's properties.
pub type ChannelOf<'a> = &'a dyn Fn(Property) -> usize;

fn stretch(from: Size, to: Size) -> Vec2 {
    let ratio = |from: f64, to: f64| if from > 1e-3 { to / from } else { 1.0 };
    Vec2::new(ratio(from.width, to.width), ratio(from.height, to.height))
}

pub fn have_same_commands(a: &Figure, b: &Figure) -> bool {
    let commands = |figure: &Figure| figure.path.iter().map(|it| std::mem::discriminant(&it)).collect::<Vec<_>>();
    commands(a) == commands(b)
}

/// `looks` are all boxes, or all have the same commands.
pub fn outline(looks: &[Look<'_>], channel: ChannelOf<'_>) -> Outline {
    let radii = |look: &Look<'_>| {
        let scale = stretch(look.item.place.size, look.size);
        Some(look.item.as_box()?.radii.map(|radius| radius * scale.x.min(scale.y)))
    };
    if let Some(radii) = looks.iter().map(radii).collect::<Option<Vec<_>>>() {
        return Outline::Box(Keyed::new(radii, 3.0 * SAME_LENGTH, || channel(Property::Radius)));
    }
    let points = |look: &Look<'_>| {
        let scale = stretch(look.item.place.size, look.size);
        look.figure.path.iter().flat_map(points_of).flat_map(|it| [it.x * scale.x, it.y * scale.y]).collect::<Vec<_>>()
    };
    let points = Keyed::new(looks.iter().map(points), SAME_LENGTH, || channel(Property::Size));
    Outline::Path(Arc::clone(&looks[0].figure.path), points)
}

/// For outlines of one loop each that have nothing else in common: evenly spaced points of each, clockwise from the one
/// nearest its top left corner.
pub fn loose_outline(looks: &[Look<'_>], channel: ChannelOf<'_>) -> Option<Outline> {
    let polygon = |look: &Look<'_>| {
        let [contour] = &Contour::all_in(&look.figure.path, true)[..] else { return None };
        let scale = stretch(look.item.place.size, look.size);
        let contour = contour.closed().transformed(Affine::scale_non_uniform(scale.x, scale.y));
        let mut points: Vec<Point> =
            (0..LOOSE_POINTS).map(|index| contour.point_at(f64::from(index) / f64::from(LOOSE_POINTS))).collect();
        if signed_area(&points) < 0.0 {
            points.reverse();
        }
        let first = (0..points.len())
            .min_by(|a, b| points[*a].distance(Point::ZERO).total_cmp(&points[*b].distance(Point::ZERO)))?;
        points.rotate_left(first);
        Some(points.into_iter().flat_map(|point| [point.x, point.y]).collect::<Vec<f64>>())
    };
    let polygons = looks.iter().map(polygon).collect::<Option<Vec<_>>>()?;
    let mut commands = BezPath::from_vec(vec![PathEl::MoveTo(Point::ZERO)]);
    commands.extend((1..LOOSE_POINTS).map(|_| PathEl::LineTo(Point::ZERO)).chain([PathEl::ClosePath]));
    Some(Outline::Path(commands.into(), Keyed::new(polygons, SAME_LENGTH, || channel(Property::Size))))
}

/// With a gradient's place all in its transform.
fn canonical(coat: &Coat) -> Coat {
    match &coat.paint {
        Paint::Gradient(gradient) => Coat { paint: Paint::Gradient(gradient.in_unit_space()), ..coat.clone() },
        _ => coat.clone(),
    }
}

/// Whether one can become the other by its numbers alone. Others cross-fade.
fn blends_with(a: &Coat, b: &Coat) -> bool {
    let digest = |paint: &Paint| {
        let mut hasher = DefaultHasher::new();
        hash_paint(paint, &mut hasher);
        hasher.finish()
    };
    // A transform that turns right round passes through nothing on the way.
    let middle = |a: Affine, b: Affine| Affine::new(std::array::from_fn(|it| a.as_coeffs()[it] + b.as_coeffs()[it]));
    let (first, second) = (a.paint.transform(), b.paint.transform());
    let holds_up = middle(first, second).determinant() / first.determinant() > 1.0
        || middle(first, second).determinant() / second.determinant() > 1.0;
    a.is_fill() == b.is_fill()
        && match (&a.paint, &b.paint) {
            (Paint::Solid(_), Paint::Solid(_)) => true,
            (a, b) => digest(a) == digest(b) && holds_up,
        }
}

/// Where a paint lies once its box has another size. A gradient stretches, and an image keeps covering.
fn refitted(paint: &Paint, from: Size, to: Size) -> Affine {
    let mut scale = stretch(from, to);
    if matches!(paint, Paint::Image(_)) {
        scale = Vec2::splat(scale.x.max(scale.y));
    }
    let about_centre = Affine::scale_non_uniform(scale.x, scale.y).pre_translate(-from.to_vec2() / 2.0);
    about_centre.then_translate(to.to_vec2() / 2.0) * paint.transform()
}

/// One coat through the frames, where they have it.
type Slot = Vec<Option<Coat>>;

fn slots(looks: &[Look<'_>]) -> Vec<Slot> {
    let mut slots: Vec<Slot> = Vec::new();
    for (frame, look) in looks.iter().enumerate() {
        for coat in look.figure.coats.iter().map(canonical) {
            let takes = |slot: &Slot| slot[frame].is_none() && slot.iter().flatten().all(|it| blends_with(it, &coat));
            let index = slots.iter().position(takes).unwrap_or_else(|| {
                slots.push(vec![None; looks.len()]);
                slots.len() - 1
            });
            slots[index][frame] = Some(coat);
        }
    }
    if looks[0].figure.coats.first().is_none_or(Coat::is_fill) || looks[0].figure.coats.len() == 1 {
        slots.sort_by_key(|slot| slot.iter().flatten().any(|coat| !coat.is_fill()));
    }
    slots
}

pub fn coats(looks: &[Look<'_>], channel: ChannelOf<'_>) -> Vec<MovingCoat> {
    let (slots, colour) = (slots(looks), || channel(Property::Colour));
    let mut moving = Vec::new();
    for (index, slot) in slots.iter().enumerate() {
        let nearest = |frame: usize| {
            let own = slot.iter().enumerate().filter_map(|(source, coat)| Some((source, coat.as_ref()?)));
            own.min_by_key(|(source, _)| source.abs_diff(frame))
        };
        let keys: Vec<(usize, &Coat)> = (0..looks.len()).filter_map(nearest).collect();
        // It stays under an opaque coat that fades in, or both would be see-through halfway.
        let is_hidden = |frame: usize, coat: &Coat| {
            let mut above = slots[index + 1..].iter().filter_map(|slot| slot[frame].as_ref());
            above.any(|other| other.is_fill() && coat.is_fill() && other.is_opaque())
        };
        let opacities = keys.iter().enumerate().map(|(frame, (source, coat))| {
            [if *source == frame || is_hidden(frame, coat) { coat.opacity } else { 0.0 }]
        });
        let transforms = keys.iter().zip(looks).map(|((source, coat), look)| match coat.paint {
            Paint::Solid(_) => [0.0; 6],
            _ => refitted(&coat.paint, looks[*source].item.place.size, look.size).as_coeffs(),
        });
        moving.push(MovingCoat {
            coat: keys[0].1.clone(),
            opacity: Keyed::new(opacities, SAME_SHARE, colour),
            width: Keyed::new(keys.iter().map(|(_, coat)| [coat.width()]), SAME_LENGTH, colour),
            colour: Keyed::new(keys.iter().map(|(_, coat)| coat.paint.average().map(f64::from)), 0.5, colour),
            transform: Keyed::new(transforms, 3.0 * SAME_LENGTH, || channel(Property::Size)),
        });
    }
    moving
}

/// They pair in their order, outer and inner apart. One with no partner fades.
pub fn shadows(looks: &[Look<'_>], channel: ChannelOf<'_>) -> Vec<MovingShadow> {
    let mut moving = Vec::new();
    for is_inner in [false, true] {
        for index in 0.. {
            let own =
                |look: &Look<'_>| look.item.shadows.iter().filter(|it| it.is_inner == is_inner).nth(index).copied();
            let Some(first) = looks.iter().find_map(own) else { break };
            let numbers = |look: &Look<'_>| {
                let Shadow { offset, deviation, spread, colour, opacity, .. } =
                    own(look).unwrap_or(Shadow { opacity: 0.0, ..first });
                let [red, green, blue] = colour.map(f64::from);
                // A moving shadow is cast by the bare box, so it takes in the outer half of the stroke.
                let border = if is_inner { 0.0 } else { look.figure.stroke_width() / 2.0 };
                [red, green, blue, opacity, offset.x, offset.y, deviation, spread + border]
            };
            let is_knocked_out =
                looks.iter().any(|look| own(look).is_some_and(|it| it.is_knocked_out) && !look.item.is_opaque());
            let numbers = Keyed::new(looks.iter().map(numbers), SAME_SHARE, || channel(Property::Shadow));
            moving.push(MovingShadow { shadow: Shadow { is_knocked_out, ..first }, numbers });
        }
    }
    moving
}
