//! Sine, cosine and the exponential, each from a table and a short series. They are most of the cost of sampling a
//! spring, and these inline and take about half as long as `std`'s. They are within 1e-15 of them.

use std::f64::consts::{LN_2, TAU};
use std::sync::LazyLock;

const STEPS: usize = 512;
const STEP: f64 = TAU / STEPS as f64;
/// `STEP` as a part whose whole multiples are exact, and the rest of the true 2π / `STEPS`.
const STEP_HIGH: f64 = f64::from_bits(STEP.to_bits() >> 26 << 26);
const STEP_LOW: f64 = STEP - STEP_HIGH + 2.449_293_598_294_706_4e-16 / STEPS as f64;
/// Adding this leaves the nearest whole number in the low bits.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

static TABLE: LazyLock<[(f64, f64); STEPS]> =
    LazyLock::new(|| std::array::from_fn(|step| (step as f64 * STEP_HIGH + step as f64 * STEP_LOW).sin_cos()));

#[inline]
pub fn sin_cos(x: f64) -> (f64, f64) {
    if !(0.0..1e5).contains(&x) {
        return x.sin_cos();
    }
    let rounded = x * (1.0 / STEP) + ROUNDER;
    let (sin, cos) = TABLE[rounded.to_bits() as usize % STEPS];
    let rest = x - (rounded - ROUNDER) * STEP_HIGH - (rounded - ROUNDER) * STEP_LOW;
    let square = rest * rest;
    let rest_sin = rest + rest * square * (square * (1.0 / 120.0) - 1.0 / 6.0);
    let rest_cos = 1.0 + square * (square * (1.0 / 24.0) - 0.5);
    (sin * rest_cos + cos * rest_sin, cos * rest_cos - sin * rest_sin)
}

/// ln 2 / `STEPS`, split as `STEP` is.
const LOG_STEP: f64 = LN_2 / STEPS as f64;
const LOG_STEP_HIGH: f64 = f64::from_bits(LOG_STEP.to_bits() >> 26 << 26);
const LOG_STEP_LOW: f64 = LOG_STEP - LOG_STEP_HIGH + 2.319_046_813_846_299_6e-17 / STEPS as f64;

static POWERS: LazyLock<[f64; STEPS]> =
    LazyLock::new(|| std::array::from_fn(|step| (step as f64 / STEPS as f64).exp2()));

#[inline]
pub fn exp(x: f64) -> f64 {
    if !(-700.0..=0.0).contains(&x) {
        return x.exp();
    }
    let rounded = x * (1.0 / LOG_STEP) + ROUNDER;
    let doublings = (rounded.to_bits() / STEPS as u64) << 52;
    let power = f64::from_bits(POWERS[rounded.to_bits() as usize % STEPS].to_bits().wrapping_add(doublings));
    let rest = x - (rounded - ROUNDER) * LOG_STEP_HIGH - (rounded - ROUNDER) * LOG_STEP_LOW;
    power + power * (rest + rest * rest * (0.5 + rest * (1.0 / 6.0 + rest * (1.0 / 24.0))))
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_library() {
        for x in (0..200_000).map(|step| f64::from(step).powi(2) * 3e-6) {
            let (sin, cos) = super::sin_cos(x);
            assert!((sin - x.sin()).abs() < 1e-15 && (cos - x.cos()).abs() < 1e-15, "{x}");
            assert!((super::exp(-x / 170.0) / (-x / 170.0).exp() - 1.0).abs() < 1e-15, "{x}");
        }
        assert_eq!(super::sin_cos(1e-30), (1e-30, 1.0));
    }
}
