//! A motion as the code of an animation library, alone or for a component to build on.

use serde_json::Value;

use super::error::ExportError;
use super::linear::DEFAULT_ACCURACY;
use super::part::{Body, Part, schedule_warning, unsupported};
use super::target::{Options, Target};
use crate::motion::{Driver, Launch};
use crate::runtime::Motion;
use crate::runtime::fidelity::{self, ALLOWED_GAP};
use crate::runtime::{Language, Runtime, Snippet};
use crate::warning::{Code, Warning};

pub fn runtime_part(runtime: &'static Runtime, motion: &Motion, options: Options) -> Result<Part, ExportError> {
    let library = runtime.library.as_ref().ok_or(ExportError::ExactRuntime)?;
    if motion.timing.driver != Driver::Spring {
        let snippet = (library.timed_code)(&motion.timing, options.travel)
            .ok_or_else(|| unsupported(Target::Runtime(runtime), motion))?;
        return Ok(Part::new(Body::Code(snippet)));
    }
    let fidelity::Written { config, gap } = fidelity::write(library, &motion.spring, options.travel);
    let mut warnings = Vec::new();
    if gap > ALLOWED_GAP {
        warnings.push(fidelity::miss(runtime, &motion.spring, options.travel, gap));
    }
    let read_back = library.dialect.read(&config).map(|reading| reading.warnings).unwrap_or_default();
    warnings
        .extend(read_back.into_iter().filter(|warning| matches!(warning.code, Code::Estimated | Code::VersionDiffers)));
    Ok(Part {
        body: Body::Code((library.code)(&config, options.travel)),
        config: if library.language == Language::JavaScript { config.into() } else { Value::Null },
        gap: Some(gap),
        warnings,
        note: None,
    })
}

/// The motion as code for the library called `name`, for a component to build on.
pub fn library_code(name: &str, motion: &Motion, travel: Launch) -> Result<(Snippet, Vec<Warning>), ExportError> {
    let not_a_library = || ExportError::NotALibrary(name.to_owned());
    let Some(Target::Runtime(runtime)) = Target::named(name) else { return Err(not_a_library()) };
    let options = Options { travel, accuracy: DEFAULT_ACCURACY, fps: 60.0 };
    let Part { body, mut warnings, .. } = runtime_part(runtime, motion, options)?;
    let Body::Code(snippet) = body else { return Err(not_a_library()) };
    warnings.extend(schedule_warning(motion));
    Ok((snippet, warnings))
}

/// The code of a react-spring config that plays a progress from 0 to 1 as the motion plays `travel`.
pub fn unit_react_spring_config(motion: &Motion, travel: Launch) -> Result<(String, Vec<Warning>), ExportError> {
    let mut unit = motion.clone();
    unit.spring = motion.spring.for_unit_move(travel);
    library_code("react-spring", &unit, Launch::new(0.0, 1.0)).map(|(snippet, warnings)| (snippet.value, warnings))
}

/// The extra name, if any, that this motion's config needs imported from react-spring.
pub fn easings_import(motion: &Motion) -> &'static str {
    if motion.timing.driver == Driver::Easing { " easings," } else { "" }
}
