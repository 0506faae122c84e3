//! The card that lists what is wrong with the props, each with its fix.

use egui::{Align, Layout, Rect, ScrollArea, Ui, vec2};

use super::model::{Carousel, edit};
use crate::sim::scroll::Platform;
use crate::stage::{Request, images};
use crate::ui::{Button, Icon, Tone, notice, region, size};
use crate::warning::Code;

pub fn diagnosis_ui(ui: &mut Ui, card: Rect, carousel: &Carousel, is_narrow: bool) -> Option<Request> {
    let (mut request, scroller) = (None, &carousel.settings.scroller);
    let header = Rect::from_min_size(card.min + vec2(6.0, 5.0), vec2(card.width() - 12.0, size::ROW));
    region(ui, header, Layout::right_to_left(Align::Center), |ui| {
        let (label, icon) = ("Centre every card", Icon::AlignHorizontalJustifyCenter);
        let centred = scroller.centred();
        let button = if is_narrow { Button::icon(icon, label) } else { Button::new(label).with_icon(icon) };
        let is_centred = Platform::NATIVE.into_iter().all(|platform| carousel.settings.list_on(platform) == centred);
        // Only a native list has these props.
        if carousel.settings.behaviour().is_native(carousel.platforms[0])
            && button
                .tooltip("Set the props that centre each card on iOS, Android and Windows alike")
                .enabled(!is_centred)
                .show(ui)
                .clicked()
        {
            request = Some(edit(move |settings| settings.change_lists(|_, _| centred.clone())));
        }
    });
    region(ui, card.with_min_y(card.top() + 29.0).shrink(8.0), Layout::top_down(Align::Min), |ui| {
        ScrollArea::vertical().id_salt("carousel findings").min_scrolled_height(0.0).auto_shrink(false).show(
            ui,
            |ui| {
                for fault in images::load(ui.ctx(), &carousel.settings.images).errors {
                    notice(ui, Tone::Error, &fault, |_| ());
                }
                let (caveats, faults): (Vec<_>, Vec<_>) =
                    carousel.findings.iter().partition(|finding| finding.is_caveat());
                if faults.is_empty() {
                    notice(ui, Tone::Good, "Nothing is wrong with these props.", |_| ());
                }
                for finding in faults.into_iter().chain(caveats.into_iter().rev()) {
                    notice(
                        ui,
                        if finding.is_caveat() { Tone::Info } else { Tone::Warning },
                        &finding.warning.message,
                        |ui| {
                            if let Some((label, fixed)) = &finding.fix
                                && Button::new(label).with_icon(Icon::Wrench).show(ui).clicked()
                            {
                                let (platforms, fixed) = (finding.platforms.clone(), fixed.clone());
                                request = Some(edit(move |settings| settings.apply_fix(&platforms, &fixed)));
                            }
                            if finding.warning.code == Code::SizeAssumed
                                && Button::new("That is its size").with_icon(Icon::Check).show(ui).clicked()
                            {
                                request = Some(edit(|settings| settings.size_assumed = false));
                            }
                        },
                    );
                }
            },
        );
    });
    request
}
