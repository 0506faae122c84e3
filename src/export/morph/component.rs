//! A React component, in which react-spring moves every layer.

use std::fmt::Write as _;

use heck::ToLowerCamelCase;

use super::svg::{self, number, numbers};
use crate::export::template::{fill, template};
use crate::geometry::format::{path_data, view_box};
use crate::read::svg::layer::Brush;
use crate::sim::morph::stack::{Piece, Ramp, Stack};

const POSE: &str = "const pose = (x, y, dx, dy, degrees, scale = 1) =>
  `translate(${x + dx} ${y + dy}) rotate(${degrees}) scale(${scale}) translate(${-x} ${-y})`;";

fn in_jsx(name: &str) -> String {
    if name.contains('-') { name.to_lower_camel_case() } else { name.to_owned() }
}

fn ramped(spring: &str, ramp: &Ramp) -> String {
    let [range, output] = [0, 1].map(|part| numbers(ramp.0.iter().map(|stop| stop[part]), ", "));
    format!("{spring}.to([{range}], [{output}], \"clamp\")")
}

fn transform(piece: &Piece, spring: &str) -> String {
    let (pivot, shift) = (piece.pose.pivot[0], piece.pose.pivot[1] - piece.pose.pivot[0]);
    let with_progress = |rate: f64| {
        if number(rate) == "0" || rate.abs() < 1e-6 { "0".to_owned() } else { format!("{} * t", number(rate)) }
    };
    let arguments = format!(
        "{}, {}",
        numbers([pivot.x, pivot.y], ", "),
        [shift.x, shift.y, piece.pose.degrees].map(with_progress).join(", ")
    );
    match (piece.scale.is_constant(), piece.pose.shifts() || piece.pose.degrees != 0.0) {
        (true, _) => format!("{spring}.to((t) => pose({arguments}))"),
        (false, false) => format!("{}.to((scale) => pose({arguments}, scale))", ramped(spring, &piece.scale)),
        (false, true) => {
            format!("to([{spring}, {}], (t, scale) => pose({arguments}, scale))", ramped(spring, &piece.scale))
        }
    }
}

/// The element, and the constant that holds its outline.
fn path(stack: &Stack, index: usize, spring: &str) -> (String, String) {
    let (piece, name) = (&stack.pieces[index], format!("PATH_{}", index + 1));
    let (painted, fixed, ramps) = svg::styling(piece);
    let data = |progress: f64| format!("\"{}\"", path_data(&piece.path_at(progress), stack.decimals));
    let mut moving: Vec<(String, String)> =
        ramps.into_iter().map(|(name, ramp)| (in_jsx(name), ramped(spring, ramp))).collect();
    let (mut props, mut element) = (vec![], String::new());
    let outline = if piece.changes_shape {
        let knots = piece.shape_knots();
        let range = if knots.is_empty() { vec![0.0, 1.0] } else { [&[-1.0], &knots[..], &[2.0]].concat() };
        moving.insert(0, ("d".to_owned(), format!("{spring}.to([{}], {name})", numbers(range.iter().copied(), ", "))));
        format!("[\n  {},\n]", range.iter().map(|progress| data(*progress)).collect::<Vec<_>>().join(",\n  "))
    } else {
        props.push(format!("d={{{name}}}"));
        data(0.0)
    };
    match (&piece.brush, piece.to_colour) {
        (Brush::Solid(from), Some(to)) => {
            let [from, to] = [*from, to].map(svg::hex);
            moving.push((painted.to_owned(), format!("{spring}.to([0, 1], [\"{from}\", \"{to}\"], \"clamp\")")));
        }
        (Brush::Gradient(gradient), _) => {
            element = svg::gradient(gradient, &format!("id={{`${{id}}-{index}`}}"), "      ", in_jsx);
            props.push(format!("{painted}={{`url(#${{id}}-{index})`}}"));
        }
        (brush, _) => props.push(format!("{painted}=\"{}\"", svg::paint(brush, index))),
    }
    if !piece.drawn.is_constant() {
        moving.push((
            "strokeDasharray".to_owned(),
            format!("{}.to((share) => `${{share}} 2`)", ramped(spring, &piece.drawn)),
        ));
    }
    if piece.is_posed() {
        moving.push(("transform".to_owned(), transform(piece, spring)));
    }
    let tag = if moving.is_empty() { "path" } else { "animated.path" };
    props.extend(moving.into_iter().map(|(name, code)| format!("{name}={{{code}}}")));
    props.extend(fixed.into_iter().map(|(name, value)| format!("{}=\"{value}\"", in_jsx(name))));
    let _ = write!(element, "      <{tag}\n        {}\n      />", props.join("\n        "));
    (element, format!("\nconst {name} = {outline};"))
}

/// `easings` is what the import needs for `config`.
pub fn write(stack: &Stack, delays_ms: &[f64], config: &str, easings: &str) -> String {
    let mut delays: Vec<f64> = delays_ms.to_vec();
    delays.sort_by(f64::total_cmp);
    delays.dedup();
    let spring_at =
        |place: usize| if delays.len() == 1 { "progress".to_owned() } else { format!("progress{}", place + 1) };
    let has = |holds: fn(&Piece) -> bool| stack.pieces.iter().any(holds);
    let has_gradient = has(|piece| matches!(piece.brush, Brush::Gradient(_)));
    let hook = |(place, delay): (usize, &f64)| {
        let delay = if *delay == 0.0 { String::new() } else { format!(" delay: {delay},") };
        format!("  const {} = useSpring({{ t: active ? 1 : 0,{delay} config }}).t;", spring_at(place))
    };
    let mut hooks = Vec::new();
    if has_gradient {
        hooks.push("  const id = useId();".to_owned());
    }
    hooks.extend(delays.iter().enumerate().map(hook));
    let element = |index: usize| {
        let delay = delays_ms[stack.pieces[index].member];
        path(stack, index, &spring_at(delays.partition_point(|other| *other < delay)))
    };
    let (paths, outlines): (Vec<String>, String) = (0..stack.pieces.len()).map(element).unzip();
    let combines = has(|piece| !piece.scale.is_constant() && (piece.pose.shifts() || piece.pose.degrees != 0.0));
    let slots = [
        ("react", if has_gradient { "import { useId } from \"react\";" } else { "" }),
        ("easings", &format!("{easings}{}", if combines { " to," } else { "" })),
        ("config", config),
        ("helpers", if has(Piece::is_posed) { POSE } else { "" }),
        ("hooks", &hooks.join("\n")),
        ("viewBox", &view_box(stack.view_box)),
        ("paths", &paths.join("\n")),
        ("outlines", &outlines),
    ];
    fill(template!("morph"), &slots)
}
