//! Faults in a list as Embla plays it.

use super::finding::{Finding, px};
use crate::sim::scroll::embla::Track;
use crate::sim::scroll::{Behaviour, EmblaOptions, Platform, Scroller};
use crate::warning::Code;

pub fn findings(scroller: &Scroller, behaviour: Behaviour) -> Vec<Finding> {
    let options = scroller.embla;
    let [view, content] = [scroller.viewport, scroller.content()].map(px);
    let is_stuck = Track::new(scroller, false).count() == 1;
    let excess = scroller.item_size - scroller.viewport;
    let mut findings = Vec::new();
    if is_stuck {
        let message = format!("Embla has one stop for content {content} long in a {view} view, so it does not scroll.");
        findings.push(Finding::new(Code::ContentSize, message));
    }
    if excess > 0.5 && !is_stuck && !options.drag_free {
        let message =
            format!("A slide is {} longer than the view, so Embla hides that much at every stop.", px(excess));
        findings.push(
            Finding::new(Code::ContentSize, message)
                .fixed_by("Fit the cards", Scroller { item_size: scroller.viewport, ..scroller.clone() }),
        );
    }
    if behaviour.is_looping && !Track::can_loop(scroller) {
        let message = format!("Embla turns `loop` off: all the slides but one must fill the {view} view.");
        findings.push(Finding::new(Code::ContentSize, message));
    }
    if options.skip_snaps && options.drag_free {
        let fixed = Scroller { embla: EmblaOptions { skip_snaps: false, ..options }, ..scroller.clone() };
        findings.push(
            Finding::new(Code::PropIgnored, "`skipSnaps` does nothing beside `dragFree`.".to_owned())
                .fixed_by("Remove it", fixed),
        );
    }
    if options.duration != EmblaOptions::default().duration {
        let message = "Embla's `duration` sets the pace of arrows, dots and autoplay. A release ignores it.";
        findings.push(Finding::new(Code::PropIgnored, message.to_owned()));
    }
    findings.into_iter().map(|finding| finding.on(&[Platform::Embla])).collect()
}
