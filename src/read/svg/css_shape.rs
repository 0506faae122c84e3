//! Shapes written in CSS, as `path()` or `polygon()`.

use kurbo::Rect;

use super::error::ShapeError;
use crate::read::css;
use crate::warning::{Code, Warning};

pub struct Outline {
    pub data: String,
    pub view_box: Option<Rect>,
    pub is_even_odd: bool,
    pub warning: Option<Warning>,
}

/// Each `path(…)` and `polygon(…)` in order: whether it is a polygon, and what is in its brackets.
fn functions(text: &str) -> impl Iterator<Item = (bool, &str)> {
    // After a dot it is a method in code.
    let named =
        css::functions(text).filter(|it| matches!(it.name, "path" | "polygon") && !text[..it.start].ends_with('.'));
    named.filter_map(|function| {
        let inside = function.arguments(usize::MAX)?;
        let is_quoted_data = |argument: &str| {
            argument.starts_with(['"', '\'']) && argument.trim_start_matches(['"', '\'', ' ']).starts_with(['M', 'm'])
        };
        let is_polygon = function.name == "polygon";
        let is_shape = if is_polygon { inside.contains(',') } else { css::comma_list(inside).any(is_quoted_data) };
        is_shape.then_some((is_polygon, inside))
    })
}

pub fn is_likely(text: &str) -> bool {
    !text.contains('<') && functions(text).next().is_some()
}

/// A length in px or percent, and whether it is in percent.
fn length(word: &str) -> Option<(f64, bool)> {
    let number = word.trim_end_matches('%').trim_end_matches("px").parse().ok().filter(|it: &f64| it.is_finite())?;
    Some((number, word.ends_with('%')))
}

/// The first shape in `text`. Percentages are of a box 100 wide and high.
pub fn outline(text: &str) -> Result<Outline, ShapeError> {
    let mut functions = functions(text);
    let (is_polygon, inside) = functions.next().ok_or(ShapeError::Empty)?;
    let warning = functions
        .any(|(_, other)| other != inside)
        .then(|| Warning::new(Code::FirstPathOnly, "It holds several shapes, and the first is used."));
    let rule = ["evenodd", "nonzero"].into_iter().find(|rule| inside.trim_start().starts_with(rule));
    let inside = inside.trim_start()[rule.map_or(0, str::len)..].trim_start().trim_start_matches(',').trim();
    let is_even_odd = rule == Some("evenodd");
    if !is_polygon {
        let data = inside.trim_matches(['"', '\'']).replace("\\\n", " ");
        return Ok(Outline { data, view_box: None, is_even_odd, warning });
    }
    let (mut lengths, mut points) = (Vec::new(), Vec::new());
    for corner in css::comma_list(inside) {
        let Some([x, y]) = corner
            .split_whitespace()
            .map(length)
            .collect::<Option<Vec<_>>>()
            .and_then(|it| <[_; 2]>::try_from(it).ok())
        else {
            return Err(ShapeError::BadCorner(corner.to_owned()));
        };
        lengths.extend([x, y].into_iter().filter(|(number, _): &(f64, bool)| *number != 0.0));
        points.push(format!("{} {}", x.0, y.0));
    }
    let is_in_percent = lengths.iter().any(|(_, is_percent)| *is_percent);
    if is_in_percent && lengths.iter().any(|(_, is_percent)| !is_percent) {
        return Err(ShapeError::MixedUnits);
    }
    let view_box = is_in_percent.then_some(Rect::new(0.0, 0.0, 100.0, 100.0));
    Ok(Outline { data: format!("M{}Z", points.join("L")), view_box, is_even_odd, warning })
}
