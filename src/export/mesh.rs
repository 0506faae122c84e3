//! The mesh stage as a react-three-fiber component.

use super::library::{easings_import, unit_react_spring_config};
use super::template::{fill, template};
use super::{Export, ExportError};
use crate::document::{Setup, Solid};
use crate::motion::CssColour;
use crate::sim::mesh::Pose;
use crate::sim::mesh::primitives::{CORNER_RADIUS, TORUS_RADII};
use crate::text::number::significant;
use crate::warning::{Code, Warning};

fn radians(degrees: f64) -> String {
    match degrees / 180.0 {
        0.0 => "0".to_owned(),
        1.0 => "Math.PI".to_owned(),
        turns if (turns * 8.0).fract() == 0.0 => format!("{turns} * Math.PI"),
        _ => significant(degrees.to_radians(), 7).to_string(),
    }
}

pub fn react_three_fiber(setup: Setup<'_>) -> Result<Export, ExportError> {
    let settings = &setup.stages.mesh;
    let (config, mut warnings) = unit_react_spring_config(setup.motion, setup.travel())?;
    let [from, to] = settings.poses();
    let mut leave_out = |message: &str| warnings.push(Warning::new(Code::NotExported, message));
    let has_own_geometry = matches!(settings.shape, Solid::Extruded | Solid::File);
    if has_own_geometry {
        leave_out("Pass your own `geometry`, centred and one unit across, as the stage shows it.");
    }
    if settings.shape == Solid::File {
        leave_out("It has one plain material. To keep the file's own, animate a `group` around your model.");
    }
    if settings.field {
        leave_out("This is one instance of the field.");
    }

    let three = |name: &str, arguments: &str, module: &str| {
        (format!("import {{ {name} }} from \"{module}\";"), format!("const geometry = new {name}({arguments});"))
    };
    let (import, geometry) = match settings.shape {
        Solid::Box => three("BoxGeometry", "1, 1, 1", "three"),
        Solid::RoundedBox => three(
            "RoundedBoxGeometry",
            &format!("1, 1, 1, 8, {CORNER_RADIUS}"),
            "three/addons/geometries/RoundedBoxGeometry.js",
        ),
        Solid::Sphere => three("SphereGeometry", "0.5, 64, 32", "three"),
        Solid::Torus => three("TorusGeometry", &format!("{}, {}, 32, 64", TORUS_RADII[0], TORUS_RADII[1]), "three"),
        Solid::Extruded | Solid::File => Default::default(),
    };
    let ends = |part: fn(&Pose) -> [f64; 3], write: fn(f64) -> String| {
        [&from, &to].map(|pose| format!("[{}]", part(pose).map(write).join(", "))).join(", ")
    };
    let plain = |number: f64| number.to_string();
    let scale = ends(|pose| pose.scale, plain);
    let rotation = ends(|pose| pose.rotation, radians);
    let position = ends(|pose| pose.position, plain);
    let (scale, squash) = if settings.squash == 0.0 {
        (format!("mix({scale}, t)"), String::new())
    } else {
        let squash = format!(
            "\n// Taller with speed, at the same volume. react-spring's velocity is per millisecond.\nfunction squash([x, y, z], velocity) {{\n  \
             const k = Math.exp({} * Math.tanh(velocity * {}));\n  return [x / Math.sqrt(k), y * k, z / Math.sqrt(k)];\n}}",
            settings.squash,
            significant(1000.0 / setup.motion.spring.omega(), 6)
        );
        (format!("squash(mix({scale}, t), t === progress.goal ? 0 : progress.velocity)"), squash)
    };
    // As hex, whatever was typed, so that no text of the user's reaches the code.
    let [first, second] = [&from, &to].map(|pose| {
        let [r, g, b, _] = pose.colour.rgba8();
        String::from(CssColour::from_rgba8([r, g, b, 0xff]))
    });
    let slots = [
        ("easings", easings_import(setup.motion)),
        ("import", &import),
        ("geometry", &geometry),
        ("squash", &squash),
        ("props", if has_own_geometry { "{ geometry }" } else { "" }),
        ("config", &config),
        ("scale", &scale),
        ("rotation", &rotation),
        ("position", &position),
        ("roughness", &settings.roughness.to_string()),
        ("from", &first),
        ("to", &second),
    ];
    let code = fill(template!("mesh"), &slots);
    Ok(Export::new(code, warnings))
}
