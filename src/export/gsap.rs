//! GSAP's `CustomEase`: the curve as a path of a few Bézier spans.

use std::fmt::Write as _;

use super::keys::{TOLERANCE, Timeline};
use super::part::{Body, Part};
use super::{ExportError, Options};
use crate::runtime::Motion;
use crate::runtime::Snippet;
use crate::text::number::{round_to, tidy};

pub(super) const IMPORTS: &[(&str, &str)] = &[
    ("CustomEase", "import { gsap } from \"gsap\";"),
    ("CustomEase", "import { CustomEase } from \"gsap/CustomEase\";"),
    ("CustomEase", "\ngsap.registerPlugin(CustomEase);"),
];

pub(super) fn part(motion: &Motion, options: Options) -> Result<Part, ExportError> {
    let timeline = Timeline::new(motion, options.travel, vec![0.0])?;
    let (length_ms, mut path) = (timeline.length_ms(), "M0,0".to_owned());
    for [(from, _), (to, _)] in timeline.keys(0, &[], |progress| progress).array_windows() {
        let [x1, y1, x2, y2] = from.easing();
        let point = |[x, y]: [f64; 2]| {
            let (time, value) = (from.ms + (to.ms - from.ms) * x, from.progress + (to.progress - from.progress) * y);
            format!("{},{}", round_to(time / length_ms, 5), round_to(value, 4) + 0.0)
        };
        let _ = write!(path, " C{}", [[x1, y1], [x2, y2], [1.0, 1.0]].map(point).join(" "));
    }
    let secs = tidy(length_ms / 1000.0);
    let code = format!("{{ duration: {secs}, ease: CustomEase.create(\"\", \"{path}\") }}");
    let config = serde_json::json!({ "duration": secs, "path": path });
    Ok(Part { config, gap: Some(TOLERANCE), ..Part::new(Body::Code(Snippet::expression(code))) })
}
