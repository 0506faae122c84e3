//! The exact curve as a table: a row a frame, a column a motion.

use super::Options;
use super::part::{Body, Part};
use crate::motion::{MAX_FLIGHT_SECS, frame_ms};
use crate::runtime::Motion;
use crate::runtime::{Player, Runtime};
use crate::text::number::{round_to, tidy};
use crate::warning::{Code, Warning};

pub(super) fn part(motion: &Motion, options: Options) -> Part {
    let track = Player::new(Runtime::exact(), motion, options.travel, options.fps).scheduled(options.travel);
    let (values, rests) = track.frames(options.fps);
    let mut part = Part::new(Body::Column(values));
    if !rests {
        let message = format!("It does not come to rest, so the rows stop at {MAX_FLIGHT_SECS} s.");
        part.warnings.push(Warning::new(Code::NeverSettles, message));
    }
    part
}

/// A column that ends early holds its last value.
pub(super) fn file(columns: &[(String, Vec<f64>)], fps: f64) -> String {
    let header = columns.iter().map(|(name, _)| text_cell(name));
    let mut lines = vec![std::iter::once("ms".to_owned()).chain(header).collect::<Vec<_>>().join(",")];
    for frame in 0..columns.iter().map(|(_, values)| values.len()).max().unwrap_or(0) {
        let values = columns.iter().map(|(_, values)| tidy(values[frame.min(values.len() - 1)]));
        let cells = std::iter::once(round_to(frame_ms(frame, fps), 6)).chain(values);
        lines.push(cells.map(|cell| cell.to_string()).collect::<Vec<_>>().join(","));
    }
    lines.join("\n") + "\n"
}

fn text_cell(text: &str) -> String {
    // A spreadsheet would run a cell that starts like a formula.
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}
