//! The spring that comes closest to a measured move.

mod easings;
mod simplex;
mod springs;
#[cfg(test)]
mod tests;

pub use easings::EasingFit;
pub use springs::FitError;

use self::springs::{Problem, Solution};
use crate::motion::{Reference, Series, Spring};
use crate::text::number::{brief, duration, percent, significant};
use crate::warning::{Code, Warning};

/// Beyond this share of the distance, the eye can tell the fitted spring from the move.
pub const POOR_GAP: f64 = 0.03;
const MIN_MOVING_POINTS: usize = 8;

#[derive(Clone, Debug)]
pub struct Fit {
    /// For a move from 0 to 1.
    pub spring: Spring,
    pub delay_secs: f64,
    pub from: f64,
    pub to: f64,
    /// The worst difference, as a share of the distance that was seen.
    pub gap: f64,
    /// The least and most damped of the springs that fit about as well.
    pub as_good: [Spring; 2],
    /// It stops at its end value, as an opacity does at 1.
    pub is_capped: bool,
    /// An easing that fits clearly better than the spring.
    pub easing: Option<EasingFit>,
    pub warnings: Vec<Warning>,
}

impl Fit {
    pub fn is_poor(&self) -> bool {
        self.gap > POOR_GAP
    }

    pub fn range_in_words(&self) -> String {
        let span = |value: fn(&Spring) -> f64| {
            // Stiffness can be at its least between the two.
            let [a, b, best] = [self.as_good[0], self.as_good[1], self.spring].map(|it| significant(value(&it), 3));
            format!("{} to {}", brief(a.min(b).min(best)), brief(a.max(b).max(best)))
        };
        format!("stiffness {}, damping {}", span(|spring| spring.tension), span(|spring| spring.friction))
    }
}

impl Reference {
    pub fn fit(&self, series: &Series) -> Result<Fit, FitError> {
        let mut problem = Problem::new(series, self.stretch_ms[0] / 1000.0)?;
        let mut best = problem.solve();
        if series.starts_hidden && series.name == Series::SCALE {
            best = problem.prefer_start(0.0, best);
        }
        let easing = if series.name == Series::PROGRESS { None } else { easings::closest(&problem, best.gap) };
        // With its end left open, a piece of some spring fits almost any ramp.
        let ends_early = problem.distance_from_rest(&best) > 0.03;
        let is_open_ended = best.gap < 0.015
            && problem.distance_from_rest(&best) < 0.75
            && easing.is_none_or(|easing| easing.gap > best.gap);
        if (ends_early || problem.stops_short(&best)) && !is_open_ended {
            problem.pin_end();
            best = problem.solve();
        }
        let easing = easing.filter(|easing| easing.gap < 0.6 * best.gap && best.gap > 0.01 && easing.gap < POOR_GAP);
        let fit = Fit {
            spring: best.spring(),
            delay_secs: best.start_secs,
            from: best.from,
            to: best.to,
            gap: best.gap,
            as_good: problem.as_good(&best).map(|other: Solution| other.spring()),
            is_capped: best.is_capped,
            easing,
            warnings: Vec::new(),
        };
        let is_cut =
            ends_early && (is_open_ended || (self.bounds.is_some() && easing.is_none() && problem.ends_moving()));
        Ok(Fit { warnings: self.fit_warnings(series, &fit, problem.moving_points(), is_cut), ..fit })
    }

    /// Counts as lost the odd frame that alone keeps the rest from lying on a spring. A move that is no spring is off on
    /// many frames, and keeps them all.
    pub fn without_outliers(self) -> Self {
        const CLEAN_GAP: f64 = 0.012;
        let (mut tried, mut first_gap) = (self.clone(), None);
        for left_out in 0..=3 {
            let Ok(problem) = Problem::new(&tried.series[0], self.stretch_ms[0] / 1000.0) else { break };
            let best = problem.solve();
            let first_gap = *first_gap.get_or_insert(best.gap);
            if first_gap < CLEAN_GAP || left_out > problem.moving_points() / MIN_MOVING_POINTS {
                break;
            } else if best.gap < CLEAN_GAP.min(first_gap / 2.5) {
                return tried;
            }
            let stray_ms = 1000.0 * problem.worst_secs(&best);
            for series in &mut tried.series {
                series.points.retain(|[ms, _]| (ms - stray_ms).abs() > 1e-6);
            }
            tried.lost_frames += 1;
        }
        self
    }

    fn fit_warnings(&self, series: &Series, fit: &Fit, moving: usize, ends_early: bool) -> Vec<Warning> {
        let mut warnings = Vec::new();
        let mut warn = |code, message: String| warnings.push(Warning::new(code, message));
        let (unit, whole) = if self.bounds.is_some() { ("frames", "clip") } else { ("rows", "table") };
        if fit.is_poor() {
            warn(Code::PoorFit, format!("No spring makes this move: the closest is {} off.", percent(fit.gap)));
        }
        if let Some(EasingFit { easing, secs, gap, .. }) = fit.easing {
            let gap = percent(gap.max(0.001));
            warn(
                Code::EasingFitsBetter,
                format!("An easing fits better: {easing} over {}, within {gap}.", duration(secs)),
            );
        }
        if moving < MIN_MOVING_POINTS {
            warn(
                Code::FewFrames,
                format!(
                    "The move has too few {unit} ({moving}) to tell springs apart. It takes {MIN_MOVING_POINTS} or more."
                ),
            );
        }
        if ends_early {
            let is_gone =
                self.bounds.is_some() && series.points.last().is_some_and(|last| last[0] < self.stretch_ms[1] - 150.0);
            let what = if is_gone { "It goes out of sight".to_owned() } else { format!("The {whole} ends") };
            warn(Code::EndsEarly, format!("{what} before the move has settled, so its end is a guess."));
        }
        if self.lost_frames > 0 {
            let frames =
                if self.lost_frames == 1 { "1 frame".to_owned() } else { format!("{} frames", self.lost_frames) };
            warn(
                Code::LostTrack,
                format!("The moving thing was lost on {frames}. A box around one rigid part of it may help."),
            );
        }
        warnings
    }
}
