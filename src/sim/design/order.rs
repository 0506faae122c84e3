//! One order of drawing that suits two frames. A tab's highlight is drawn just before the label that it is under, so by
//! the later frame's order alone it would cover the label that it starts from.

use kurbo::Rect;

use super::item::{Item, Kind};

/// How many of the items drawn before one are asked whether it covers them.
pub const MAX_ITEMS_ASKED: usize = 64;
/// Each takes time in proportion to the layers, and frames that need more have little in common.
const MAX_REPAIRS: usize = 200;

/// Where a layer is drawn in one frame, and its place in that frame's own order.
pub type Drawn = Option<(Rect, usize)>;

pub fn drawn(items: &[Item], index: Option<usize>) -> Drawn {
    let item = &items[index?];
    (!matches!(item.kind, Kind::Group | Kind::Clip)).then_some((item.place.bounds(), index?))
}

fn covers(upper: Drawn, lower: Drawn) -> bool {
    upper.zip(lower).is_some_and(|(upper, lower)| upper.1 > lower.1 && upper.0.intersect(lower.0).area() > 0.0)
}

/// Moves the last of `layers` below the first, with all that has to stay under it, unless the first is among those.
fn sink_last(layers: &mut [usize], looks: &[[Drawn; 2]]) {
    let Some((&last, others)) = layers.split_last() else { return };
    let (mut sunk, mut rest) = (vec![last], Vec::new());
    for &layer in others.iter().rev() {
        let holds_down = |upper: &usize| (0..2).any(|frame| covers(looks[*upper][frame], looks[layer][frame]));
        if !sunk.iter().any(holds_down) {
            rest.push(layer);
        } else if layer == others[0] || sunk.len() > MAX_ITEMS_ASKED {
            return;
        } else {
            sunk.push(layer);
        }
    }
    for (place, layer) in layers.iter_mut().rev().zip(rest.into_iter().chain(sunk)) {
        *place = layer;
    }
}

/// Changes `order`, which suits the later frame, to suit the earlier one too where both can be had. `earlier` is that
/// frame's layers from the bottom up, and `looks` has each layer in the earlier frame and the later.
pub fn suit_both(order: &mut [usize], earlier: &[usize], looks: &[[Drawn; 2]]) {
    let (mut places, mut repairs) = (vec![0; looks.len()], 0);
    for (place, layer) in order.iter().enumerate() {
        places[*layer] = place;
    }
    for (index, &upper) in earlier.iter().enumerate() {
        for &lower in &earlier[index.saturating_sub(MAX_ITEMS_ASKED)..index] {
            let span = places[upper]..=places[lower];
            if !span.is_empty() && covers(looks[upper][0], looks[lower][0]) && repairs < MAX_REPAIRS {
                sink_last(&mut order[span.clone()], looks);
                for place in span {
                    places[order[place]] = place;
                }
                repairs += 1;
            }
        }
    }
}
