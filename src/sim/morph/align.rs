//! Chooses the warp between two contours that best keeps the frames between them from crossing themselves.

use super::join::join;
use super::part::{FlatPart, Part};
use super::warp::{Elasticity, Samples, Warp};
use crate::geometry::contour::{Contour, signed_area};
use crate::geometry::scanline;

/// From the most natural motion to the one that most firmly keeps edges parallel, which is what prevents crossings.
const ELASTICITIES: [Elasticity; 5] = [
    Elasticity { direction: 0.3, stall: 0.5 },
    Elasticity { direction: 1.0, stall: 0.15 },
    Elasticity { direction: 4.0, stall: 0.1 },
    Elasticity { direction: 0.0, stall: 0.03 },
    Elasticity { direction: 16.0, stall: 0.05 },
];

/// The progresses at which a candidate's frames are checked.
pub const TEST_TIMES: [f64; 3] = [0.25, 0.5, 0.75];

fn sample_steps(contours: [&Contour; 2]) -> usize {
    (2 * (contours[0].segments.len() + contours[1].segments.len())).next_multiple_of(16).clamp(48, 112)
}

/// Searches for the soundest alignment of two loops that run the same way.
pub struct Search<'a> {
    pub contours: [&'a Contour; 2],
    /// The outline around them, if they are holes and should move with it.
    pub guide: Option<&'a FlatPart>,
    /// Further faults of a candidate, as an area.
    pub fault: &'a dyn Fn(&FlatPart) -> f64,
    /// Faults smaller than this area do not show.
    pub tolerance: f64,
}

impl Search<'_> {
    /// The best part found, and the area of its faults.
    pub fn run(&self) -> (Part, f64) {
        let steps = sample_steps(self.contours);
        let [mut from, to] = self.contours.map(|contour| contour.samples(steps));
        let areas = [&from, &to].map(|points| signed_area(points));
        if let Some(guide) = self.guide {
            for point in &mut from {
                *point = guide.carry(*point, 0);
            }
        }
        let (a, b) = (Samples::new(&from, true), Samples::new(&to, true));
        let size = self.contours[0].segments.len() + self.contours[1].segments.len();
        // An attempt takes time in proportion to the contours, so large ones get fewer.
        let attempts = (3000 / size).clamp(3, 26);
        let shifts = a.promising_shifts(&b);
        let plans = shifts.iter().enumerate().flat_map(|(rank, shift)| {
            ELASTICITIES.iter().take(if rank == 0 { 5 } else { 3 }).map(move |elasticity| (*shift, *elasticity))
        });
        let mut best: Option<(Part, f64)> = None;
        for (attempt, (shift, elasticity)) in plans.take(attempts).enumerate() {
            let part = join(self.contours, &Warp::elastic(&a, &b, shift, elasticity));
            let flat = part.flattened();
            let fault = own_fault(&flat, areas) + (self.fault)(&flat);
            // A later attempt moves less naturally, so it has to be clearly sounder.
            if best.as_ref().is_none_or(|(_, least)| fault < 0.9 * least) {
                best = Some((part, fault));
            }
            if best.as_ref().is_some_and(|(_, least)| *least <= self.tolerance * (1.0 + attempt as f64 / 2.0)) {
                break;
            }
        }
        best.unwrap_or_else(|| (join(self.contours, &Warp::even(0.0)), 0.0))
    }
}

/// The area that is turned inside out or covered twice at its worst, plus a little for growing thin.
fn own_fault(flat: &FlatPart, areas: [f64; 2]) -> f64 {
    let side = if areas[0] + areas[1] < 0.0 { -1 } else { 1 };
    let frames = TEST_TIMES.map(|t| flat.at(t));
    let crossed = frames
        .iter()
        .map(|frame| scanline::area(&[frame], 48, |winding| winding != 0 && winding != side))
        .fold(0.0, f64::max);
    let expected = f64::midpoint(areas[0].abs().sqrt(), areas[1].abs().sqrt()).powi(2);
    crossed + 0.05 * (0.8 * expected - signed_area(&frames[1]).abs()).max(0.0)
}

/// For lines, which have no inside to keep sound: the direction and start with the least travel. A loop that meets
/// an open line is opened. `shift` moves the second's start on, and `is_flipped` turns it round, from that choice.
pub fn align_lines(contours: [&Contour; 2], shift: f64, is_flipped: bool) -> Part {
    let steps = sample_steps(contours);
    let samples = |contour: &Contour| Samples::new(&contour.samples(steps), contour.is_closed);
    let (a, reversed) = (samples(contours[0]), contours[1].reversed());
    let mut options = [contours[1], &reversed].map(|second| {
        let b = samples(second);
        // Each is the travel, and the shift of whichever is a loop.
        let travel = |shift: usize| if second.is_closed { a.travel(&b, shift) } else { b.travel(&a, shift) };
        let shifts = 0..if second.is_closed || contours[0].is_closed { steps } else { 1 };
        shifts
            .map(|shift| (travel(shift), shift))
            .min_by(|x, y| x.0.total_cmp(&y.0))
            .map(|(travel, shift)| (travel, shift, second))
    });
    options.sort_by(|x, y| x.map_or(0.0, |x| x.0).total_cmp(&y.map_or(0.0, |y| y.0)));
    let (_, start, second) = options[usize::from(is_flipped)].unwrap_or((0.0, 0, contours[1]));
    let start = start + (shift.rem_euclid(1.0) * steps as f64).round() as usize;
    let pair = [contours[0], second];
    if pair.iter().all(|contour| contour.is_closed) {
        return join(pair, &Warp::elastic(&a, &samples(second), start % steps, ELASTICITIES[0]));
    }
    // Opened between samples, and so away from a corner, where the join would be lost.
    let open = |contour: &Contour| {
        if contour.is_closed {
            contour.restarted((start as f64 + 0.37) % steps as f64 / steps as f64, false)
        } else {
            contour.clone()
        }
    };
    let [first, second] = pair.map(open);
    join([&first, &second], &Warp::elastic(&samples(&first), &samples(&second), 0, ELASTICITIES[0]))
}

/// Two loops as the designer set them: the second's start is moved on by `shift` from the one with the least travel.
pub fn align_as_set(contours: [&Contour; 2], shift: f64) -> Part {
    let steps = sample_steps(contours);
    let [a, b] = contours.map(|contour| Samples::new(&contour.samples(steps), true));
    let best = a.promising_shifts(&b)[0] as f64 / steps as f64;
    join(contours, &Warp::even((best + shift).rem_euclid(1.0)))
}
