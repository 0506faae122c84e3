//! Faults in a list as Embla plays it.

use super::{Finding, px};
use crate::sim::scroll::{Behaviour, EmblaOptions, Platform, Scroller, Track};
use crate::warning::Code;

pub fn findings(scroller: &Scroller, behaviour: Behaviour) -> Vec<Finding> {
    let (options, [view, content]) = (scroller.embla, [scroller.viewport, scroller.content()].map(px));
    let is_stuck = Track::new(scroller, false).count() == 1;
    let excess = scroller.item_size - scroller.viewport;
    let findings = [
        is_stuck.then(|| {
            let message =
                format!("Embla has one stop for content {content} long in a {view} view, so it does not scroll.");
            Finding::new(Code::ContentSize, message)
        }),
        (excess > 0.5 && !is_stuck && !options.drag_free).then(|| {
            let message =
                format!("A slide is {} longer than the view, so Embla hides that much at every stop.", px(excess));
            Finding::new(Code::ContentSize, message)
                .fixed_by("Fit the cards", Scroller { item_size: scroller.viewport, ..scroller.clone() })
        }),
        (behaviour.is_looping && !Track::can_loop(scroller)).then(|| {
            let message = format!("Embla turns `loop` off: all the slides but one must fill the {view} view.");
            Finding::new(Code::ContentSize, message)
        }),
        (options.skip_snaps && options.drag_free).then(|| {
            let fixed = Scroller { embla: EmblaOptions { skip_snaps: false, ..options }, ..scroller.clone() };
            Finding::new(Code::PropIgnored, "`skipSnaps` does nothing beside `dragFree`.".to_owned())
                .fixed_by("Remove it", fixed)
        }),
        (options.duration != EmblaOptions::default().duration).then(|| {
            let message = "Embla's `duration` sets the pace of arrows, dots and autoplay. A release ignores it.";
            Finding::new(Code::PropIgnored, message.to_owned())
        }),
    ];
    findings.into_iter().flatten().map(|finding| finding.on(&[Platform::Embla])).collect()
}
