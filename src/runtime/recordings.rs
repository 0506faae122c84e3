//! Holds each measured runtime to recordings of the real library, which `scripts/conformance` writes.

use serde::Deserialize;

use super::{Config, Evidence, Motion, Player, Runtime, Source};
use crate::motion::{Cue, Launch, Spring};

#[derive(Debug, Deserialize)]
struct Retarget {
    frame: u32,
    to: f64,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Recording {
    config: Config,
    from: f64,
    to: f64,
    fps: f64,
    retarget: Option<Retarget>,
    rest_frame: Option<u32>,
    /// Null where the library showed an infinity.
    values: Vec<Option<f64>>,
}

fn check(runtime: &'static Runtime, recording: &Recording) -> Result<(), String> {
    let Recording { from, to, fps, .. } = *recording;
    let source = Source { dialect: runtime.name.to_owned(), config: recording.config.clone() };
    let player =
        Player::new(runtime, &Motion { source: Some(source), ..Motion::default() }, Launch::new(from, to), fps);
    let mut cues = vec![Cue::Go { secs: 0.0, target: to }];
    cues.extend(recording.retarget.iter().map(|next| Cue::Go { secs: f64::from(next.frame) / fps, target: next.to }));
    let track = player.track(from, &cues);
    let rest_frame = track.rest_secs().map(|secs| (secs * fps).round() as u32);
    if rest_frame != recording.rest_frame {
        return Err(format!("rests on {rest_frame:?}, not {:?}", recording.rest_frame));
    }
    let distance = if from == to { 1.0 } else { (to - from).abs() };
    for (frame, real) in recording.values.iter().enumerate() {
        let ours = track.at(frame as f64 / fps).value;
        // The second term is the rounding of the recording, which matters only when a spring blows up.
        if !real.map_or(ours.is_infinite(), |real| (ours - real).abs() <= 1e-6 * distance + 1e-8 * real.abs()) {
            return Err(format!("frame {frame} is {ours}, not {real:?}"));
        }
    }
    Ok(())
}

#[test]
fn measured_runtimes_equal_the_real_libraries_on_every_frame() {
    let mut failures = Vec::new();
    for runtime in Runtime::all().filter(|runtime| runtime.evidence == Evidence::Measured) {
        let path = format!("{}/tests/recordings/{}.json", env!("CARGO_MANIFEST_DIR"), runtime.name);
        let recordings: Vec<Recording> = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
        assert!(recordings.len() > 20);
        for recording in &recordings {
            if let Err(reason) = check(runtime, recording) {
                let Recording { config, to, fps, retarget, .. } = recording;
                failures.push(format!("{} {config:?} to {to} at {fps} {retarget:?}: {reason}", runtime.name));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn compose_ends_when_its_envelope_falls_below_the_threshold() {
    // k 180, c 12 over 100 units: ln(100 / √0.8 / 0.01) / 6 = 1.553 s, which frame 94 is the first to reach.
    let launch = Launch::new(0.0, 100.0);
    let wobbly = Spring::new(1.0, 180.0, 12.0);
    let flight = Player::new(Runtime::named("compose").unwrap(), &Motion::of_spring(wobbly), launch, 60.0).fly(launch);
    assert_eq!(flight.rest_secs, Some(94.0 / 60.0));
    // Frame 1 is at 16 ms, not 16.67.
    assert!((flight.at(1.0 / 60.0).value - 2.1552).abs() < 1e-3, "{:?}", flight.at(1.0 / 60.0));
}

#[test]
fn flutter_rests_with_react_native_but_stops_short_of_the_target() {
    let launch = Launch::new(0.0, 100.0);
    let wobbly = Spring::new(1.0, 180.0, 12.0);
    let flight = Player::new(Runtime::named("flutter").unwrap(), &Motion::of_spring(wobbly), launch, 60.0).fly(launch);
    assert_eq!(flight.rest_secs, Some(125.0 / 60.0));
    assert!(flight.end != 100.0 && (flight.end - 100.0).abs() < 0.001);
}
