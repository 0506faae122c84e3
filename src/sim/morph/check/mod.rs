//! Judges two paths exactly as written, as react-spring, a browser and Android each would.

mod android;
mod numbers;
pub mod react_spring;
mod written;

pub use written::Written;

use crate::geometry::path_data::{Command, DataError};
use crate::read::svg::Shape;
use crate::warning::{Code, Warning};
use react_spring::{Blender, Fault, Version};

/// Android's resource compiler refuses a longer string.
const ANDROID_MAX_BYTES: usize = 32_767;

#[derive(Clone, Debug)]
pub struct Report {
    pub paths: [Written; 2],
    /// Why each of react-spring, CSS and Android cannot morph them.
    pub problems: [Option<Warning>; 3],
    pub warnings: Vec<Warning>,
    /// The first command at fault, from 0.
    pub mismatch: Option<usize>,
}

/// Each platform's key and title, in the order of [`Report::problems`].
pub const PLATFORMS: [(&str, &str); 3] = [("react-spring", "react-spring"), ("css", "CSS"), ("android", "Android")];

pub fn check_shapes(shapes: [&Shape; 2]) -> Result<Report, DataError> {
    let mut report = check([&shapes[0].written, &shapes[1].written])?;
    for (shape, name) in shapes.into_iter().zip(["first", "second"]).filter(|(shape, _)| shape.element_count() > 1) {
        let message = format!(
            "The {name} shape has {} elements, and only its first is judged. A morph needs them as one path.",
            shape.element_count()
        );
        report.warnings.push(Warning::new(Code::FirstPathOnly, message));
    }
    Ok(report)
}

pub fn check(texts: [&str; 2]) -> Result<Report, DataError> {
    let paths = [Written::new(texts[0])?, Written::new(texts[1])?];
    let [from, to] = &paths;
    let longest = from.commands.len().max(to.commands.len());
    let kind = |path: &Written, index: usize| path.commands.get(index).map(Command::kind);
    let other_command = (0..longest).find(|index| kind(from, *index) != kind(to, *index));
    let css = other_command.map(|index| {
        let (number, a, b) = (index + 1, from.describe(index), to.describe(index));
        let message = format!(
            "CSS swaps the shapes without morphing: command {number} is {a} in the first path and {b} in the second."
        );
        Warning::new(Code::CssMismatch, message)
    });
    let fault = react_spring::judge([from, to], Version::Ten, &react_spring::inside(from));
    let android = android::fault([from, to]);
    let mut warnings = Vec::new();
    if fault.is_none() {
        warnings.extend(edge_case_warnings([from, to]));
    }
    let flags_differ = from.commands.iter().zip(&to.commands).position(|(a, b)| a.arc_flags() != b.arc_flags());
    if css.is_none()
        && let Some(index) = flags_differ
    {
        let message = format!(
            "The arc in command {} has other flags in the second path, so in CSS and Android it pops.",
            index + 1
        );
        warnings.push(Warning::new(Code::ArcFlagSwitches, message));
    }
    warnings.extend(too_long(texts[0], texts[1]));
    let mismatch = other_command.or(fault.and_then(Fault::command)).or(android.as_ref().map(|(index, _)| *index));
    let problems =
        [fault.map(|fault| react_spring::explain(fault, [from, to])), css, android.map(|(_, problem)| problem)];
    Ok(Report { paths, problems, warnings, mismatch })
}

/// The ways in which a pair that react-spring can morph may still go wrong there.
fn edge_case_warnings([from, to]: [&Written; 2]) -> Vec<Warning> {
    let inside = react_spring::inside(from);
    let trials = [
        (Code::FailsBackwards, "On the way back", [to, from], Version::Ten, &inside[..]),
        (Code::FailsInOvershoot, "When the spring overshoots", [from, to], Version::Ten, &[-0.3, -0.1, 1.1, 1.3]),
        (Code::FailsInVersion9, "In version 9", [from, to], Version::Nine, &inside),
    ];
    let failures = trials.into_iter().filter_map(|(code, when, paths, version, times)| {
        let problem = react_spring::explain(react_spring::judge(paths, version, times)?, paths);
        Some(Warning::new(code, format!("{when}, {}", problem.message)))
    });
    let is_coarse = Blender::new(&from.text, &to.text, Version::Ten).is_some_and(|blender| blender.moves_in_tenths());
    let message =
        "react-spring rounds numbers that have one decimal at both ends to one decimal, so they move in steps.";
    failures.chain(is_coarse.then(|| Warning::new(Code::CoarseRounding, message))).collect()
}

pub fn too_long(from: &str, to: &str) -> Option<Warning> {
    let bytes = from.len().max(to.len());
    let message =
        || format!("A path is {bytes} bytes long, and Android's build refuses strings over {ANDROID_MAX_BYTES}.");
    (bytes > ANDROID_MAX_BYTES).then(|| Warning::new(Code::LongPath, message()))
}
