//! Finding where a condition stops holding, by bisection.

/// The boundary between `inside`, where `holds` is true, and `outside`, where it is not, to twelve digits.
pub fn bisect(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..64 {
        let middle = f64::midpoint(inside, outside);
        if (outside - inside).abs() <= 1e-12 * middle.abs() {
            break;
        }
        if holds(middle) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    outside
}
