//! A number as a function of progress.

/// Straight lines between stops of progress and value. Beyond them it holds, so what has gone stays gone.
#[derive(Clone, Debug, PartialEq)]
pub struct Ramp(pub Vec<[f64; 2]>);

impl Ramp {
    pub fn constant(value: f64) -> Self {
        Self(vec![[0.0, value]])
    }

    pub fn between([from, to]: [f64; 2]) -> Self {
        if (from - to).abs() <= 1e-4 * from.abs() { Self::constant(from) } else { Self(vec![[0.0, from], [1.0, to]]) }
    }

    /// `arriving` as it is for the second shape, and backwards for the first.
    pub(super) fn for_side(side: usize, arriving: &[[f64; 2]]) -> Self {
        let leaving = || arriving.iter().rev().map(|[progress, value]| [1.0 - progress, *value]).collect();
        Self(if side == 1 { arriving.to_vec() } else { leaving() })
    }

    pub fn is_constant(&self) -> bool {
        self.0.len() == 1
    }

    pub fn at(&self, progress: f64) -> f64 {
        match self.0.partition_point(|[stop, _]| *stop <= progress) {
            0 => self.0[0][1],
            next if next == self.0.len() => self.0[next - 1][1],
            next => {
                let ([start, from], [end, to]) = (self.0[next - 1], self.0[next]);
                from + (to - from) * (progress - start) / (end - start)
            }
        }
    }

    /// The progress at each of its corners.
    pub fn knots(&self) -> Vec<f64> {
        if self.is_constant() {
            return Vec::new();
        }
        self.0.iter().map(|[progress, _]| *progress).collect()
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut knots = [self.knots(), other.knots()].concat();
        knots.sort_by(f64::total_cmp);
        knots.dedup_by(|a, b| (*a - *b).abs() < 1e-9);
        let stop = |progress: f64| [progress, self.at(progress) * other.at(progress)];
        Self(if knots.is_empty() { vec![stop(0.0)] } else { knots.into_iter().map(stop).collect() })
    }
}
