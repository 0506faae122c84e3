//! How close the match is, in words, with what there is to doubt.

use egui::{Align, Label, Layout, Rect, ScrollArea, Ui, vec2};

use super::model::Match;
use crate::fault::Fault;
use crate::motion::{Driver, Timing};
use crate::sim::fit::{Confidence, EasingFit, POOR_GAP};
use crate::stage::Request;
use crate::text::number::percent;
use crate::text::sentence;
use crate::ui::{Button, Icon, Paint, Palette, Tone, Type, card, message, region, size};
use crate::warning::Code;

const HEADER: f32 = 36.0;
const INDENT: f32 = 22.0;
const GAP: f32 = 6.0;

/// How far the points decide the spring, or once the user has changed it, how far theirs is from them.
fn headline(scene: &Match) -> (Tone, String) {
    let Some(fit) = scene.fit() else { return (Tone::Info, "No match yet".to_owned()) };
    if !scene.is_fit_in_use {
        let tone = if scene.gap <= POOR_GAP { Tone::Info } else { Tone::Warning };
        return (tone, format!("Yours is {} off", percent(scene.gap.max(0.001))));
    }
    match fit.confidence() {
        Confidence::Good => (Tone::Good, "Good match".to_owned()),
        Confidence::Rough => (Tone::Info, "Rough match".to_owned()),
        Confidence::Unknown if fit.is_poor() => (Tone::Warning, "No spring fits".to_owned()),
        Confidence::Unknown => (Tone::Warning, "Only a guess".to_owned()),
    }
}

/// Each line's tone and text, and the easing that a button under it offers.
fn lines(scene: &Match, has_details: bool) -> Vec<(Tone, String, Option<EasingFit>)> {
    let mut lines = Vec::new();
    match &*scene.fitted {
        None => lines.push((
            Tone::Info,
            "Drag a box around the thing that moves, or trim the clip to the move.".to_owned(),
            None,
        )),
        Some(Err(error)) => lines.push((Tone::Error, error.about(&scene.settings.name) + ".", None)),
        Some(Ok(fit)) => {
            if fit.confidence() == Confidence::Good && scene.is_fit_in_use {
                lines.push((Tone::Info, sentence(&fit.confidence_in_words()), None));
            }
            for warning in &fit.warnings {
                let easing = if warning.code == Code::EasingFitsBetter { fit.easing } else { None };
                // That one only explains the headline.
                let tone = if warning.code == Code::UncertainFit { Tone::Info } else { Tone::Warning };
                lines.push((tone, warning.message.clone(), easing));
            }
            if fit.is_release && has_details {
                lines.push((Tone::Info, "It is fitted from its release, with the speed that it had.".to_owned(), None));
            }
            if let Some(stagger) = scene.settings.measured.as_ref().and_then(|it| it.stagger) {
                lines.push((Tone::Info, format!("{stagger}."), None));
            }
            if has_details && let Some(near) = &*scene.nearest {
                lines.push((Tone::Info, format!("Nearest preset: {near}."), None));
            }
            if has_details && !fit.is_poor() {
                lines.push((Tone::Info, format!("These fit as well: {}.", fit.range_in_words()), None));
            }
        }
    }
    if let Some(fault) = scene.clip_fault() {
        lines.push((Tone::Warning, format!("{fault} What was measured is kept."), None));
    }
    lines
}

pub fn height(scene: &Match, ui: &Ui, width: f32, has_details: bool) -> f32 {
    let height_of = |(_, text, easing): (Tone, String, Option<EasingFit>)| {
        let job = message(&text, Palette::of(ui).text, width - 2.0 * size::PADDING - INDENT);
        ui.painter().layout_job(job).size().y + GAP + easing.map_or(0.0, |_| size::ROW + GAP)
    };
    HEADER + lines(scene, has_details).into_iter().map(height_of).sum::<f32>() + 8.0
}

fn use_easing(fit: EasingFit) -> Request {
    Request::edit(move |preset| {
        let duration_ms = (fit.secs * 1000.0).round().min(Timing::MAX_MS);
        let timing = &mut preset.motion_mut().timing;
        *timing = Timing { driver: Driver::Easing, easing: fit.easing, duration_ms, ..*timing };
    })
}

pub fn show(scene: &Match, ui: &mut Ui, rect: Rect, has_details: bool) -> Option<Request> {
    let (palette, mut request) = (Palette::of(ui), None);
    card(ui.painter(), rect, "", palette);
    let header =
        Rect::from_min_size(rect.min + vec2(size::PADDING, 6.0), vec2((rect.width() - 20.0).max(0.0), size::ROW));
    let room = region(ui, header, Layout::right_to_left(Align::Center), |ui| {
        let add = Button::icon(Icon::Plus, "Add it to the set")
            .tooltip("Add it to the set, and keep the spring that it replaced");
        if scene.fit().is_some() && add.show(ui).clicked() {
            request = Some(Request::KeepBoth);
        }
        let offer = Button::new("Best fit").tooltip("Go back to the spring that fits best");
        if scene.fit().is_some() && !scene.is_fit_in_use && offer.show(ui).clicked() {
            request = Some(Request::UseFit);
        }
        ui.available_rect_before_wrap()
    });
    let (tone, title) = headline(scene);
    let (icon, colour) = tone.icon_and_colour(palette);
    ui.painter().icon(header.left_center() + vec2(7.0, 0.0), icon, 15.0, colour);
    ui.painter().label_within(room.with_min_x(header.left() + INDENT), &title, Type::Bold(14.0), palette.strong);
    let body = Rect::from_min_max(
        rect.min + vec2(size::PADDING, HEADER),
        (rect.max - vec2(size::PADDING, 6.0)).max(rect.min + vec2(40.0, 40.0)),
    );
    region(ui, body, Layout::top_down(Align::Min), |ui| {
        ScrollArea::vertical().id_salt("match verdict").min_scrolled_height(0.0).auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = GAP;
            let frame = egui::Frame::new().inner_margin(egui::Margin { left: INDENT as i8, ..egui::Margin::ZERO });
            for (tone, text, easing) in lines(scene, has_details) {
                let line = frame.show(ui, |ui| {
                    let colour = if tone == Tone::Info { palette.subdued } else { palette.text };
                    ui.add(Label::new(message(&text, colour, ui.available_width())).wrap());
                    if let Some(easing) = easing
                        && Button::new("Use the easing").enabled(!scene.is_easing_in_use).show(ui).clicked()
                    {
                        request = Some(use_easing(easing));
                    }
                });
                if tone != Tone::Info {
                    let (icon, colour) = tone.icon_and_colour(palette);
                    ui.painter().icon(line.response.rect.min + vec2(7.0, 8.0), icon, 13.0, colour);
                }
            }
        });
    });
    request
}
