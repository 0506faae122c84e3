//! A Lottie property from its value on every frame, with only the keys that straight lines between them need.

use kurbo::BezPath;
use serde_json::{Value, json};

use crate::export::lottie::{beziers, fixed};
use crate::sim::design::points_of;
use crate::text::number::round_to;

/// How far a length may stray, in pixels.
pub const LENGTH: f64 = 0.08;

/// The frames to keep. There is at least one sample.
fn kept(samples: &[Vec<f64>], tolerance: f64) -> Vec<usize> {
    let is_straight = |start: usize, end: usize| {
        (start + 1..end).all(|frame| {
            let share = (frame - start) as f64 / (end - start) as f64;
            let line = samples[start].iter().zip(&samples[end]).map(|(from, to)| from + (to - from) * share);
            line.zip(&samples[frame]).all(|(on_line, own)| (on_line - own).abs() <= tolerance)
        })
    };
    if samples.iter().all(|sample| sample.iter().zip(&samples[0]).all(|(a, b)| (a - b).abs() <= tolerance)) {
        return vec![0];
    }
    let mut frames = vec![0];
    for frame in 1..samples.len() {
        let start = frames[frames.len() - 1];
        let is_held = samples[frame] == samples[start] && samples.get(frame + 1) == Some(&samples[start]);
        if frame + 1 == samples.len() || !(is_held || is_straight(start, frame + 1)) {
            frames.push(frame);
        }
    }
    frames
}

fn animated(frames: &[usize], value: impl Fn(usize) -> Value) -> Value {
    if let [only] = frames {
        return fixed(value(*only));
    }
    let key = |(index, frame): (usize, &usize)| {
        let start = Some(value(*frame)).filter(Value::is_array).unwrap_or_else(|| json!([value(*frame)]));
        // rlottie draws wrongly if the last key has an easing.
        if index + 1 == frames.len() {
            json!({ "t": frame, "s": start })
        } else {
            json!({ "t": frame, "s": start, "o": { "x": [0], "y": [0] }, "i": { "x": [1], "y": [1] } })
        }
    };
    json!({ "a": 1, "k": frames.iter().enumerate().map(key).collect::<Value>() })
}

/// A single number is written bare.
pub fn numbers<K: Into<Vec<f64>>>(samples: impl Iterator<Item = K>, tolerance: f64) -> Value {
    let samples: Vec<Vec<f64>> = samples.map(Into::into).collect();
    animated(&kept(&samples, tolerance), |frame| match &samples[frame][..] {
        [only] => json!(round_to(*only, 3) + 0.0),
        several => several.iter().map(|number| round_to(*number, 4) + 0.0).collect(),
    })
}

/// A property for each subpath of paths that all have the same commands.
pub fn subpaths<'a>(paths: impl Iterator<Item = &'a BezPath>) -> Vec<Value> {
    let paths: Vec<&BezPath> = paths.collect();
    let points = |path: &&BezPath| path.iter().flat_map(points_of).flat_map(|point| [point.x, point.y]).collect();
    let frames = kept(&paths.iter().map(points).collect::<Vec<_>>(), LENGTH);
    let written: Vec<Vec<Value>> = frames.iter().map(|frame| beziers(paths[*frame])).collect();
    let subpath =
        |index: usize| animated(&frames, |frame| written[frames.partition_point(|it| *it < frame)][index].clone());
    (0..written[0].len()).map(subpath).collect()
}
