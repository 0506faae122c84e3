//! CSS `linear()`: straight lines between stops.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use crate::text::number::round_to;

const MAX_STOPS: usize = 5000;
const MAX_VALUE: f64 = 100.0;

/// Each stop is a share of the time and a value. There are at least two, in order of time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stops(&'static [[f64; 2]]);

impl Stops {
    /// Each different list is kept for good, which lets an easing be copied like a number. Lists come only from a
    /// paste or a file, so there are few.
    fn interned(stops: Vec<[f64; 2]>) -> Self {
        static ALL: Mutex<Vec<Stops>> = Mutex::new(Vec::new());
        let stops: Vec<_> = stops.into_iter().map(|stop| stop.map(|number| round_to(number, 6))).collect();
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        all.iter().find(|known| known.0 == stops).copied().unwrap_or_else(|| *all.push_mut(Self(stops.leak())))
    }

    pub fn sampled(curve: impl Fn(f64) -> f64) -> Self {
        Self::interned((0..=40).map(|step| f64::from(step) / 40.0).map(|t| [t, round_to(curve(t), 4)]).collect())
    }

    /// `list` is what stands between the brackets.
    pub fn parse(list: &str) -> Option<Self> {
        let mut stops: Vec<(Option<f64>, f64)> = Vec::new();
        for stop in list.split(',') {
            let number = |word: &str| word.parse::<f64>().ok().filter(|it| it.abs() <= 100.0 * MAX_VALUE);
            let (places, values): (Vec<&str>, Vec<&str>) =
                stop.split_whitespace().partition(|word| word.ends_with('%'));
            let ([value], 0..=2) = (&values[..], places.len()) else { return None };
            let value = number(value).filter(|it| it.abs() <= MAX_VALUE)?;
            if places.is_empty() {
                stops.push((None, value));
            }
            for place in places {
                stops.push((Some(number(place.strip_suffix('%')?)? / 100.0), value));
            }
        }
        if !(2..=MAX_STOPS).contains(&stops.len()) {
            return None;
        }
        stops.first_mut()?.0.get_or_insert(0.0);
        stops.last_mut()?.0.get_or_insert(1.0);
        // No stop comes before an earlier one, and those with no place are spread evenly.
        let mut placed = vec![[stops[0].0?, stops[0].1]];
        for run in stops[1..].split_inclusive(|(place, _)| place.is_some()) {
            let from = placed.last()?[0];
            let step = (run.last()?.0?.max(from) - from) / run.len() as f64;
            placed.extend(run.iter().zip(1..).map(|((_, value), count)| [from + step * f64::from(count), *value]));
        }
        Some(Self::interned(placed))
    }

    pub fn at(self, t: f64) -> f64 {
        let next = self.0.partition_point(|[place, _]| *place <= t).clamp(1, self.0.len() - 1);
        let ([start, from], [end, to]) = (self.0[next - 1], self.0[next]);
        if end > start { from + (to - from) * (t - start) / (end - start) } else { to }
    }
}

impl fmt::Display for Stops {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stop = |(index, [place, value]): (usize, &[f64; 2])| match (index, *place) {
            (0, 0.0) => value.to_string(),
            (_, 1.0) if index + 1 == self.0.len() => value.to_string(),
            _ => format!("{value} {}%", round_to(100.0 * place, 4)),
        };
        write!(f, "linear({})", self.0.iter().enumerate().map(stop).collect::<Vec<_>>().join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stops_are_placed_as_the_css_specification_says() {
        let stops = Stops::parse("0, 0.2, 0.5 40% 60%, 50% 0.9, 1").unwrap();
        assert_eq!(stops.to_string(), "linear(0, 0.2 20%, 0.5 40%, 0.5 60%, 0.9 60%, 1)");
        for (t, expected) in [(0.1, 0.1), (0.3, 0.35), (0.5, 0.5), (0.6, 0.9), (0.8, 0.95)] {
            assert!((stops.at(t) - expected).abs() < 1e-12, "{t}");
        }
        assert!(["", "1", "0, x", "0, 1 2", "0, NaN", "0, 1 1% 2% 3%"].iter().all(|list| Stops::parse(list).is_none()));
    }
}
