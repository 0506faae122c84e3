//! A CSS length in pixels.

use crate::read::css::split;

const REM: f64 = 16.0;

/// `percent_base` is what a percentage is of.
pub fn pixels(text: &str, percent_base: Option<f64>, window: [f64; 2]) -> Option<f64> {
    let spaced = text.replace('*', " * ").replace('/', " / ");
    if text.len() > 400 { None } else { of_term(spaced.trim(), percent_base, window) }
}

fn of_term(text: &str, percent_base: Option<f64>, window: [f64; 2]) -> Option<f64> {
    if let Some((name, inside)) = text.strip_suffix(')').and_then(|call| call.split_once('(')) {
        let sum = |sum: &str| {
            let parts: Vec<&str> = split(sum, char::is_whitespace).collect();
            let (mut total, mut product) = (0.0, of_term(parts.first()?, percent_base, window)?);
            for pair in parts[1..].chunks(2) {
                let term = of_term(pair.get(1)?, percent_base, window)?;
                (total, product) = match pair[0] {
                    "+" => (total + product, term),
                    "-" => (total + product, -term),
                    "*" => (total, product * term),
                    "/" => (total, product / term),
                    _ => return None,
                };
            }
            Some(total + product).filter(|length| length.is_finite())
        };
        let values = split(inside, |c| c == ',').map(sum).collect::<Option<Vec<f64>>>()?;
        return match (name, &values[..]) {
            ("calc" | "", [only]) => Some(*only),
            ("min", _) => values.into_iter().reduce(f64::min),
            ("max", _) => values.into_iter().reduce(f64::max),
            ("clamp", [min, value, max]) => Some(value.min(*max).max(*min)),
            _ => None,
        };
    }
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
    let unit = match &text[number.len()..] {
        "" | "px" => 1.0,
        "rem" => REM,
        "%" => percent_base? / 100.0,
        "vw" => window[0] / 100.0,
        "vh" | "dvh" | "svh" => window[1] / 100.0,
        _ => return None,
    };
    Some(number.parse::<f64>().ok()? * unit).filter(|length| length.is_finite())
}
