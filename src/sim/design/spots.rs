//! Where each layer is in each frame, including the frames that lack it.

use std::f64::consts::{PI, TAU};

use kurbo::{Rect, Size, Vec2};

use super::item::{Item, Kind, Place, fills_frame};
use super::keyed::SAME_LENGTH;
use super::layers::Design;
use super::rules::Entrance;
use super::tempo::Rules;

/// How far something slides that does not come from an edge, and how small something starts that scales.
const SLIDE: f64 = 24.0;
const SCALE: f64 = 0.7;

#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub place: Place,
    pub fade: f64,
    /// The frame whose look it has: this one, or the nearest that has it.
    pub source: usize,
    /// Where it is absent, the outermost layer that comes and goes with it.
    pub root: Option<usize>,
    /// Where it is absent, the layer that it rides with.
    pub carrier: Option<usize>,
}

/// Whether `inner` keeps to the left of `outer`, its middle or its right: 0, ½ or 1.
fn alignment(inner: Rect, outer: Rect) -> f64 {
    let (left, right) = (inner.x0 - outer.x0, outer.x1 - inner.x1);
    if (left - right).abs() < 0.05 * outer.width() && inner.width() < 0.7 * outer.width() {
        0.5
    } else {
        f64::from(right < 0.5 * left)
    }
}

/// The way out of a frame for what lies against an edge, as a sheet or a drawer does.
fn way_out(item: &Item, frame: Size, is_before: bool) -> Option<Vec2> {
    let (bounds, reach) = (item.place.bounds(), item.reach());
    let [left, right] = [Vec2::new(-reach.x1, 0.0), Vec2::new(frame.width - reach.x0, 0.0)];
    if fills_frame(bounds, frame) {
        return Some(if is_before { right } else { left });
    }
    let [up, down] = [Vec2::new(0.0, -reach.y1), Vec2::new(0.0, frame.height - reach.y0)];
    let touches = [bounds.x0, bounds.y0, frame.width - bounds.x1, frame.height - bounds.y1].map(|gap| gap < 2.0);
    let ways =
        [left, up, right, down].into_iter().enumerate().filter(|(edge, _)| touches[*edge] && !touches[(edge + 2) % 4]);
    ways.map(|(_, way)| way).min_by(|a, b| a.length().total_cmp(&b.length()))
}

fn absent(design: &Design, rules: &Rules<'_>, layer: usize, frame: usize) -> Option<Spot> {
    let source = design.frames_with(layer).min_by_key(|other| other.abs_diff(frame))?;
    let (item, entrance) = (design.item(layer, source)?, rules.entrance(layer));
    let is_absent = |holder: &usize| design.item(*holder, frame).is_none();
    let leaving: Vec<usize> = design.holders(layer, source).take_while(is_absent).collect();
    let root = leaving.iter().copied().take_while(|it| rules.entrance(*it) == entrance).last().unwrap_or(layer);
    let (outermost, root_item) = (design.item(*leaving.last().unwrap_or(&layer), source)?, design.item(root, source)?);

    let (mut place, mut fade, size) = (item.place, 0.0, design.frames[source].size);
    let is_scrim =
        root_item.kind != Kind::Group && !root_item.is_opaque() && fills_frame(root_item.place.bounds(), size);
    let is_scrim = is_scrim && !design.frames[source].is_screenshot;
    match entrance {
        Entrance::Slide if !is_scrim => match way_out(root_item, size, frame < source) {
            Some(way) => (place.origin, fade) = (place.origin + way, item.fade),
            None => place.origin.y += SLIDE,
        },
        Entrance::Scale if !is_scrim => {
            let centre = root_item.place.rect().center().lerp(place.rect().center(), SCALE);
            place.size *= SCALE;
            place.origin = centre - place.size.to_vec2() / 2.0;
        }
        _ => {}
    }
    let carrier = design.holders(layer, source).nth(leaving.len());
    if let Some((from, to)) = carrier.and_then(|it| design.item(it, source).zip(design.item(it, frame)))
        && from.kind != Kind::Group
    {
        let share = alignment(outermost.place.bounds(), from.place.rect());
        place.origin += to.place.origin - from.place.origin;
        place.origin.x += share * (to.place.size.width - from.place.size.width);
    }
    Some(Spot { place, fade, source, root: Some(root), carrier })
}

/// A group with no box has no edges to go by. It has moved if all that stays in it has moved alike.
fn group_shifts(design: &Design, spots: &[Vec<Spot>]) -> Vec<Vec<Option<Vec2>>> {
    let frames = design.frames.len();
    let mut shifts: Vec<Vec<Option<Vec2>>> = vec![vec![None; frames]; design.layers.len()];
    for (layer, own) in spots.iter().enumerate().filter(|(it, _)| design.layers[*it].kind != Kind::Group) {
        for group in design.lineage(layer).filter(|it| design.layers[*it].kind == Kind::Group) {
            let Some(home) = design.frames_with(group).next().filter(|it| own[*it].root.is_none()) else { continue };
            for frame in design.frames_with(layer) {
                let shift = own[frame].place.origin - own[home].place.origin;
                let known = shifts[group][frame].get_or_insert(shift);
                if (*known - shift).length() > SAME_LENGTH {
                    *known = Vec2::ZERO;
                }
            }
        }
    }
    shifts
}

/// Frame by frame for each layer.
pub fn spots(design: &Design, rules: &Rules<'_>) -> Vec<Vec<Spot>> {
    let mut spots: Vec<Vec<Spot>> = Vec::new();
    for layer in 0..design.layers.len() {
        let spot = |frame: usize| match design.item(layer, frame) {
            Some(item) => Some(Spot { place: item.place, fade: item.fade, source: frame, root: None, carrier: None }),
            None => absent(design, rules, layer, frame),
        };
        let mut own: Vec<Spot> = (0..design.frames.len()).filter_map(spot).collect();
        for frame in 1..own.len() {
            let turn = (own[frame].place.angle - own[frame - 1].place.angle + PI - 1e-3).rem_euclid(TAU) - PI + 1e-3;
            own[frame].place.angle = own[frame - 1].place.angle + turn;
        }
        spots.push(own);
    }
    let shifts = group_shifts(design, &spots);
    for (layer, own) in spots.iter_mut().enumerate() {
        let Some(home) = design.frames_with(layer).next() else { continue };
        if design.layers[layer].kind == Kind::Group {
            for frame in
                design.frames_with(layer).filter(|it| design.item(layer, *it).is_some_and(|it| it.kind == Kind::Group))
            {
                let origin = own[home].place.origin + shifts[layer][frame].unwrap_or_default();
                own[frame].place = Place { origin, ..own[home].place };
            }
        }
    }
    for layer in 0..spots.len() {
        for frame in 0..design.frames.len() {
            let Spot { source, carrier, .. } = spots[layer][frame];
            if let Some(group) = carrier.filter(|it| design.item(*it, source).is_some_and(|it| it.kind == Kind::Group))
            {
                let shift = spots[group][frame].place.origin - spots[group][source].place.origin;
                spots[layer][frame].place.origin += shift;
            }
        }
    }
    spots
}
