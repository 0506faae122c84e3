//! A CSS length in pixels.

use serde_json::Value;

use crate::read::code::operators;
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
            let terms = parts.iter().step_by(2).map(|term| of_term(term, percent_base, window).map(Value::from));
            let symbols: Vec<&str> = parts.iter().skip(1).step_by(2).copied().collect();
            operators::apply(&terms.collect::<Option<Vec<_>>>().filter(|it| it.len() > symbols.len())?, &symbols)?
                .as_f64()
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
