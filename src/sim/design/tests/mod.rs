mod choreography;
mod moves;
mod pairing;

use kurbo::Rect;
use serde_json::{Value, json};

use super::*;
use crate::testing::{painted, pixel, rig};

fn rect(attributes: &str, [x, y, width, height]: [i32; 4]) -> String {
    let fill = if attributes.contains("fill=") { "" } else { r##"fill="#36c""## };
    format!(r#"<rect {attributes} {fill} x="{x}" y="{y}" width="{width}" height="{height}"/>"#)
}

fn named(name: &str, bounds: [i32; 4]) -> String {
    rect(&format!(r#"id="{name}""#), bounds)
}

fn text(attributes: &str, x: i32, y: i32, words: &str) -> String {
    format!(r#"<text {attributes} x="{x}" y="{y}" font-family="springlab" fill="black">{words}</text>"#)
}

fn pair(from: &str, to: &str) -> Rig {
    rig(&[from, to], json!([]))
}

fn picture_at(rig: &Rig, progress: f64) -> Vec<u8> {
    painted(&rig.picture(&rig.pose_between([0, 1], progress)))
}

#[track_caller]
fn place(rig: &Rig, name: &str, pose: &Pose) -> Place {
    rig.placements[rig.design.layer_named(name).unwrap()].at(pose)
}

#[track_caller]
fn bounds_at(rig: &Rig, name: &str, progress: f64) -> Rect {
    place(rig, name, &rig.pose_between([0, 1], progress)).rect()
}

/// In the order of their names.
fn fates(rig: &Rig) -> Value {
    let mut all: Vec<_> = rig.reports([0, 1]).map(|it| (rig.design.layers[it.layer].name.clone(), it.fate)).collect();
    all.sort_by(|a, b| a.0.cmp(&b.0));
    all.into_iter().map(|(name, fate)| (name, json!(fate))).collect()
}
