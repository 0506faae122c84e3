//! A design as one HTML file that answers to touch, and needs no network.

use serde_json::{Value, json};

use super::source::Source;
use super::svg::{Writer, keyed, placement};
use crate::export::page::{embedded, playable, script_of};
use crate::export::{DEFAULT_ACCURACY, Export, Options, template};
use crate::runtime::Player;
use crate::sim::design::{Feel, Tempo};
use crate::text::excerpt;
use crate::warning::{Code, Warning};

/// Each comes after those that it imports.
const MODULES: [&str; 5] = [
    include_str!("../page/flight.js"),
    include_str!("../page/gesture.js"),
    include_str!("bindings.js"),
    include_str!("player.js"),
    include_str!("page.js"),
];

pub fn write(source: &Source<'_>) -> Export {
    let Source { settings, rig, score } = source;
    let mut writer = Writer::default();
    let svg = writer.svg(rig);
    let options = Options { travel: score.travel(), accuracy: DEFAULT_ACCURACY, fps: score.fps.into() };
    let motion = |tempo: &Tempo| {
        let mut motion = playable(score.motion(tempo), options);
        motion["delaySecs"] = json!(score.wait_ms(tempo) / 1000.0);
        motion
    };
    let handle = |layer: usize| json!({ "placement": placement(&rig.placements[layer]), "fade": keyed(&rig.fades[layer]), "channel": rig.lead_channel(layer) });
    let data = json!({
        "title": source.title(),
        "frames": settings.frame_names(),
        "size": [rig.design.size.width, rig.design.size.height],
        "channels": rig.tempos.iter().map(|both| both.iter().map(motion).collect::<Value>()).collect::<Value>(),
        "feel": Feel::USUAL,
        "handles": rig.handles().map(handle).collect::<Value>(),
        "bindings": writer.bindings,
    });
    let slots = [("svg", svg.as_str()), ("data", &embedded(&data)), ("script", &script_of(&MODULES))];
    let mut warnings = Vec::new();
    for motion in score.motions() {
        if Player::new(score.runtime, motion, score.travel(), options.fps).fidelity_warning(score.travel()).is_some() {
            let (name, library) = (excerpt(motion.title()), score.runtime.title);
            let message = format!("The page plays the exact curve of “{name}”, and {library} plays another.");
            warnings.push(Warning::new(Code::CurveGap, message));
        }
    }
    Export::new(template::fill(include_str!("page.html"), &slots), warnings)
}
