//! Boolean operations on polygons, in bounded time and memory.
//!
//! An operation costs as much as its edges have crossings, and a heap of shapes has the square of their number.

use i_overlay::core::fill_rule::FillRule as OverlayFill;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::Solver;
use i_overlay::i_float::int::point::IntPoint;

use super::fill_rule::FillRule;

/// The crossings of one operation, which take about 100 MB, and of all those of one region, which take about a second.
const MAX_CROSSINGS: f64 = 300_000.0;
const MAX_TOTAL_CROSSINGS: f64 = 1_500_000.0;
/// The edges from which the crossings are estimated.
const SAMPLED_EDGES: usize = 1500;

pub type Polygons = Vec<Vec<IntPoint>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("its outlines cross each other too often (over {MAX_CROSSINGS} times) to be merged")]
pub struct Tangled;

/// Each result is a list of shapes, and each shape an outline and then its holes.
#[derive(Default)]
pub struct Overlays {
    crossings: f64,
}

fn do_cross([a, b]: [IntPoint; 2], [c, d]: [IntPoint; 2]) -> bool {
    let side = |from: IntPoint, to: IntPoint, point: IntPoint| {
        let [u, v] =
            [to, point].map(|end| [i64::from(end.x) - i64::from(from.x), i64::from(end.y) - i64::from(from.y)]);
        (u[0] * v[1] - u[1] * v[0]).signum()
    };
    side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0
}

/// Roughly, and 0 for polygons with too few edges for it to matter.
fn count_crossings<'a>(polygons: impl Iterator<Item = &'a Vec<IntPoint>>) -> f64 {
    let mut edges = Vec::new();
    for polygon in polygons {
        edges.extend((0..polygon.len()).map(|index| [polygon[index], polygon[(index + 1) % polygon.len()]]));
    }
    if edges.len() < SAMPLED_EDGES {
        return 0.0;
    }
    // Steps of the golden ratio fall in with no period of the drawing's.
    let pick = |step: usize| edges[((step as f64 * 0.618_033_988_75).fract() * edges.len() as f64) as usize];
    let sample: Vec<[IntPoint; 2]> = (0..(edges.len() / 8).min(SAMPLED_EDGES)).map(pick).collect();
    let mut count = 0_u32;
    for (index, edge) in sample.iter().enumerate() {
        count += sample[..index].iter().filter(|other| do_cross(*edge, **other)).count() as u32;
    }
    // A hit or two among a million edges is chance.
    f64::from(count.saturating_sub(3)) * (edges.len() as f64 / sample.len() as f64).powi(2)
}

impl Overlays {
    fn run(
        &mut self,
        [subject, clip]: [&[Vec<IntPoint>]; 2],
        rule: OverlayRule,
        fill: OverlayFill,
    ) -> Result<Vec<Polygons>, Tangled> {
        let crossings = count_crossings(subject.iter().chain(clip));
        if crossings > MAX_CROSSINGS || self.crossings + crossings > MAX_TOTAL_CROSSINGS {
            return Err(Tangled);
        }
        self.crossings += crossings;
        let options = IntOverlayOptions::keep_all_points();
        Ok(Overlay::from_subj_and_clip_custom(subject, clip, options, Solver::default()).overlay(rule, fill))
    }

    pub fn combine(
        &mut self,
        subject: &Polygons,
        clip: &Polygons,
        rule: OverlayRule,
    ) -> Result<Vec<Polygons>, Tangled> {
        self.run([subject, clip], rule, OverlayFill::NonZero)
    }

    /// A few at a time, so that what one merge hides is no work for the next.
    pub fn union(&mut self, mut regions: Vec<Vec<Polygons>>) -> Result<Vec<Polygons>, Tangled> {
        while regions.len() > 1 {
            let merge = |few: &[Vec<Polygons>]| self.combine(&few.concat().concat(), &Vec::new(), OverlayRule::Subject);
            regions = regions.chunks(8).map(merge).collect::<Result<_, _>>()?;
        }
        Ok(regions.pop().unwrap_or_default())
    }

    /// What one path with these subpaths fills.
    pub fn fill(&mut self, polygons: &Polygons, rule: FillRule) -> Result<Vec<Polygons>, Tangled> {
        let fill = if rule == FillRule::EvenOdd { OverlayFill::EvenOdd } else { OverlayFill::NonZero };
        let at_once = self.run([polygons, &[]], OverlayRule::Subject, fill);
        if at_once.is_ok() || rule == FillRule::EvenOdd {
            return at_once;
        }
        // Subpaths that all wind the same way cannot cancel, so together they fill their union.
        let mut by_winding = [Vec::new(), Vec::new()];
        for polygon in polygons.chunks(1) {
            for (regions, winding) in by_winding.iter_mut().zip([OverlayFill::Positive, OverlayFill::Negative]) {
                let region = self.run([polygon, &[]], OverlayRule::Subject, winding)?;
                if !region.is_empty() {
                    regions.push(region);
                }
            }
            if by_winding.iter().all(|regions| !regions.is_empty()) {
                return Err(Tangled);
            }
        }
        self.union(by_winding.concat())
    }
}
