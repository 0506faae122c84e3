//! Numbers written for people and for code, and read as people type them.

pub fn round_to(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    let rounded = (value * scale).round() / scale;
    // Adding zero turns -0 into 0.
    if rounded.is_finite() { rounded + 0.0 } else { value }
}

pub fn significant(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().map_or(value, |rounded: f64| rounded + 0.0)
}

/// Removes the noise that unit conversion leaves in the last digits.
pub fn tidy(value: f64) -> f64 {
    significant(value, 12)
}

/// The number with the fewest decimals within a relative `tolerance` of `value`.
pub fn shortest(value: f64, tolerance: f64) -> f64 {
    (0..20)
        .map(|decimals| round_to(value, decimals))
        .find(|rounded| (rounded - value).abs() <= tolerance * value.abs())
        .unwrap_or(value)
}

/// About four significant digits, for reading.
pub fn brief(value: f64) -> String {
    match value.abs() {
        size if size >= 1e9 || (size > 0.0 && size < 1e-6) => format!("{value:.1e}"),
        _ => shortest(value, 5e-4).to_string(),
    }
}

pub fn percent(fraction: f64) -> String {
    match (fraction * 100.0).abs() {
        size if size.is_nan() || size >= 1e5 => "over 1000×".to_owned(),
        size if size >= 9.95 => format!("{:.0}%", fraction * 100.0),
        size => format!("{}%", round_to(fraction * 100.0, if size < 1.5 { 2 } else { 1 })),
    }
}

pub fn duration(secs: f64) -> String {
    match secs {
        ..0.9995 => format!("{:.0} ms", secs * 1000.0),
        ..100.0 => format!("{} s", round_to(secs, 2)),
        _ => format!("{} s", brief(secs.round())),
    }
}

pub fn duration_or_never(secs: Option<f64>) -> String {
    secs.map_or_else(|| "never".to_owned(), duration)
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NumberError {
    /// The comma could separate thousands, or be the decimal mark.
    #[error("“{whole},{fraction}” could be {whole}{fraction} or {whole}.{fraction}; type one of those")]
    Ambiguous { whole: String, fraction: String },
    #[error("“{}” is not a number", super::excerpt(.0))]
    NotANumber(String),
}

/// Reads a typed value in `unit`: a decimal comma, the unit itself, and seconds for milliseconds are all fine.
pub fn parse_typed(text: &str, unit: &str) -> Result<f64, NumberError> {
    let plain: String = text.to_lowercase().replace('−', "-").split_whitespace().collect();
    let (digits, scale) = match (plain.strip_suffix(&unit.to_lowercase()), plain.strip_suffix('s')) {
        (Some(digits), _) => (digits, 1.0),
        (None, Some(digits)) if unit == "ms" => (digits, 1000.0),
        _ => (plain.as_str(), 1.0),
    };
    if let Some((whole, fraction)) = digits.split_once(',')
        && fraction.len() == 3
        && whole.parse::<i32>().is_ok_and(|whole| whole != 0)
    {
        return Err(NumberError::Ambiguous { whole: whole.to_owned(), fraction: fraction.to_owned() });
    }
    match digits.replace(',', ".").parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(tidy(value * scale)),
        _ => Err(NumberError::NotANumber(text.to_owned())),
    }
}

/// With commas between the thousands.
pub fn grouped(count: usize) -> String {
    if count < 1000 { count.to_string() } else { format!("{},{:03}", grouped(count / 1000), count % 1000) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_values_are_read_as_people_write_them() {
        for (text, unit, value) in [
            ("0,8", "", 0.8),
            ("300 ms", "ms", 300.0),
            ("1.2s", "ms", 1200.0),
            ("−4", "px", -4.0),
            ("0,125", "", 0.125),
        ] {
            assert_eq!(parse_typed(text, unit), Ok(value));
        }
        for text in ["", "NaN", "inf", "1,500", "12 kg"] {
            assert!(parse_typed(text, "").is_err(), "{text}");
        }
    }

    #[test]
    fn shortest_keeps_only_the_digits_that_matter() {
        assert_eq!(shortest(0.447_213_595, 2e-4), 0.4472);
        assert_eq!(shortest(179.999_999, 2e-4), 180.0);
        assert_eq!(shortest(12_345.6, 2e-4), 12_346.0);
    }
}
