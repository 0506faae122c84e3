//! What happens to each layer between two frames, in words and numbers.

use serde::Serialize;
use serde_json::{Value, json};

use super::item::{Item, Kind};
use super::keyed::{SAME_LENGTH, SAME_SHARE, is_near};
use super::layers::Design;
use super::rigging::is_same_look;
use super::rules::Property;
use super::spots::Spot;
use crate::motion::CssColour;
use crate::picture::{Coat, Paint, Shadow};
use crate::text::number::round_to;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Fate {
    Stays,
    Changes,
    Arrives,
    Leaves,
}

#[derive(Clone, Debug)]
pub struct Change {
    pub property: Property,
    pub from: Value,
    pub to: Value,
    /// The layer whose rules time it: its own, or one that it only rides with.
    pub mover: usize,
    /// Whether one look fades into another.
    pub is_cross_fade: bool,
    pub channel: usize,
}

#[derive(Clone, Debug)]
pub struct Report {
    pub layer: usize,
    pub fate: Fate,
    pub changes: Vec<Change>,
}

fn css_colour([red, green, blue]: [u8; 3], opacity: f64) -> String {
    CssColour::from_rgba8([red, green, blue, (255.0 * opacity).round() as u8]).into()
}

fn tidy(number: f64) -> f64 {
    round_to(number, 2) + 0.0
}

fn describe_coat(coat: &Coat) -> String {
    let paint = match &coat.paint {
        Paint::Solid(rgb) => css_colour(*rgb, coat.opacity),
        Paint::Gradient(gradient) => {
            let stops: Vec<String> =
                gradient.stops.iter().map(|(_, rgba)| CssColour::from_rgba8(*rgba).into()).collect();
            format!("gradient({})", stops.join(", "))
        }
        Paint::Image(image) => format!("image {:04x}", image.bitmap.digest() & 0xffff),
    };
    if coat.is_fill() { paint } else { format!("{}px stroke {paint}", tidy(coat.width())) }
}

/// As CSS's `box-shadow` has it, whose blur is two deviations.
fn describe_shadow(shadow: &Shadow) -> String {
    let [x, y, blur, spread] = [shadow.offset.x, shadow.offset.y, 2.0 * shadow.deviation, shadow.spread].map(tidy);
    let (inset, spread) = if shadow.is_inner { ("inset ", 0.0 - spread) } else { ("", spread) };
    format!("{inset}{x}px {y}px {blur}px {spread}px {}", css_colour(shadow.colour, shadow.opacity))
}

fn listed<T>(things: &[T], describe: impl Fn(&T) -> String) -> Value {
    if things.is_empty() { "none".into() } else { things.iter().map(describe).collect::<Vec<_>>().join(", ").into() }
}

/// One number where all are the same.
fn numbers(list: &[f64], may_fold: bool) -> Value {
    if may_fold && list.iter().all(|it| tidy(*it) == tidy(list[0])) {
        json!(tidy(list[0]))
    } else {
        list.iter().map(|it| tidy(*it)).collect()
    }
}

/// The changes of a layer, with no channels yet. `None` if neither frame has it.
pub fn report(design: &Design, spots: &[Vec<Spot>], layer: usize, frames: [usize; 2]) -> Option<Report> {
    let ends = frames.map(|frame| spots[layer][frame]);
    let items: [&Item; 2] = [design.item(layer, ends[0].source)?, design.item(layer, ends[1].source)?];
    let mut changes = Vec::new();
    let mut add = |property, [from, to]: [Value; 2], mover, is_cross_fade| {
        changes.push(Change { property, from, to, mover, is_cross_fade, channel: 0 });
    };
    let shift = |layer: usize| spots[layer][frames[1]].place.origin - spots[layer][frames[0]].place.origin;
    let is_same = is_same_look(items[0], items[1]);
    let has_other_words = !is_same && items.iter().any(|item| item.kind == Kind::Text);
    if shift(layer).length() > SAME_LENGTH {
        let riding = design.lineage(layer).take_while(|it| (shift(*it) - shift(layer)).length() <= SAME_LENGTH);
        let origins = ends.map(|spot| numbers(&[spot.place.origin.x, spot.place.origin.y], false));
        add(Property::Position, origins, riding.last().unwrap_or(layer), false);
    }
    let radii = items.map(|item| item.as_box().map(|outline| outline.radii));
    let measures: [(Property, [Vec<f64>; 2], f64); 4] = [
        (Property::Size, ends.map(|spot| vec![spot.place.size.width, spot.place.size.height]), SAME_LENGTH),
        (Property::Rotation, ends.map(|spot| vec![spot.place.angle.to_degrees()]), 0.06),
        (Property::Radius, radii.map(|radii| radii.map(Vec::from).unwrap_or_default()), 3.0 * SAME_LENGTH),
        (Property::Opacity, ends.map(|spot| vec![spot.fade]), SAME_SHARE),
    ];
    for (property, values, tolerance) in measures {
        let is_size = property == Property::Size;
        // A path that bends does so with its size, even if that stays the same.
        let bends = is_size && is_same && items[0].shape != items[1].shape;
        if (bends || !is_near(&values[0], &values[1], tolerance)) && !(is_size && has_other_words) {
            add(property, values.map(|list| numbers(&list, !is_size)), layer, false);
        }
    }
    let paints = items.map(|item| listed(item.figure().map_or(&[], |figure| &figure.coats), describe_coat));
    let shadows = items.map(|item| listed(&item.shadows, describe_shadow));
    if is_same {
        for (property, values) in [(Property::Colour, paints), (Property::Shadow, shadows)] {
            if values[0] != values[1] {
                add(property, values, layer, false);
            }
        }
    } else {
        add(Property::Opacity, [json!(0), json!(1)], layer, true);
    }
    let fate = match ends.map(|spot| spot.root.is_none()) {
        [false, false] => return None,
        [false, true] => Fate::Arrives,
        [true, false] => Fate::Leaves,
        [true, true] if changes.is_empty() => Fate::Stays,
        [true, true] => Fate::Changes,
    };
    Some(Report { layer, fate, changes })
}
