//! Telling how alike two springs look.

use super::{Launch, Spring};

const SAMPLES: u16 = 500;
const MAX_SECS: f64 = 10.0;

/// A spring's move from 0 to 1, at times that are the same for every spring.
#[derive(Clone, Debug)]
pub struct Profile(Vec<f32>);

impl Profile {
    /// Curves that are never farther apart than this share of the distance pass for one. Springs of one bounce differ
    /// by this much when one takes about 6% longer.
    pub const ALIKE_GAP: f64 = 0.03;

    /// As it moves from rest, whatever its own velocity.
    pub fn of(spring: &Spring) -> Self {
        Self::with_velocity(&spring.with_velocity(0.0))
    }

    /// As it moves with its own initial velocity.
    pub fn with_velocity(spring: &Spring) -> Self {
        let oscillator = spring.oscillator(Launch::new(0.0, 1.0));
        Self::of_curve(|secs| 1.0 + oscillator.at(secs).value)
    }

    /// `progress` gives the share of the distance for a time.
    pub fn of_curve(progress: impl Fn(f64) -> f64) -> Self {
        // Densest early on, where fast springs differ.
        let secs = (1..=SAMPLES).map(|step| MAX_SECS * (f64::from(step) / f64::from(SAMPLES)).powi(3));
        Self(secs.map(|secs| progress(secs) as f32).collect())
    }

    /// Whether the gap is at most `limit`. Most pairs differ early, so this is quicker than finding it.
    pub fn is_within(&self, limit: f64, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| f64::from((a - b).abs()) <= limit)
    }

    /// The worst difference, as a share of the distance.
    pub fn gap(&self, other: &Self) -> f64 {
        self.0.iter().zip(&other.0).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max).into()
    }

    /// The one of `others` that is most like it, and its gap.
    pub fn nearest<'p, T>(&self, others: impl IntoIterator<Item = (T, &'p Self)>) -> Option<(T, f64)> {
        others.into_iter().map(|(item, profile)| (item, self.gap(profile))).min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gap_between_critical_springs_is_the_closed_forms() {
        // (1 + t)e^-t - (1 + 2t)e^-2t is greatest where e^t = 4.
        let expected = (1.0 + 4f64.ln()) / 4.0 - (1.0 + 2.0 * 4f64.ln()) / 16.0;
        let [slow, fast] = [Spring::new(1.0, 100.0, 20.0), Spring::new(2.0, 800.0, 80.0)].map(|it| Profile::of(&it));
        assert!((slow.gap(&fast) - expected).abs() < 1e-4);
    }
}
