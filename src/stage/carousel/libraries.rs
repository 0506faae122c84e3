//! The settings that show only while they are in use: a library's options, and what one platform has of its own.

use egui::Ui;

use super::fields::{LENGTH, choice_row};
use crate::document::CarouselSettings;
use crate::sim::scroll::{Alignment, ContainScroll, Containment, EmblaOptions, ReanimatedOptions, Scroller, SnapMode};
use crate::text::excerpt;
use crate::text::json::javascript;
use crate::ui::{Button, Icon, Slider, heading, hint, size, switch_row};

pub fn embla_ui(ui: &mut Ui, options: &mut EmblaOptions) {
    heading(ui, "Embla", |_| ());
    let alignments =
        [(Alignment::Start, "Start", "start"), (Alignment::Center, "Centre", "center"), (Alignment::End, "End", "end")];
    choice_row(ui, ("Align", "align"), &mut options.align, &alignments);
    let mut containment = options.containment();
    let containments = [
        (Some(Containment::TrimSnaps), "Trim", "trimSnaps: no empty space at the ends, and no repeated stops"),
        (Some(Containment::KeepSnaps), "Keep", "keepSnaps: no empty space at the ends, and a stop for every slide"),
        (None, "Off", "false: every slide reaches its aligned place"),
    ];
    if choice_row(ui, ("Contain", "containScroll"), &mut containment, &containments) {
        options.contain_scroll = containment.map_or(ContainScroll::Switched(false), ContainScroll::Named);
    }
    let (mut slides, limits) = (f64::from(options.slides_to_scroll), 1.0..=f64::from(Scroller::MAX_ITEMS));
    Slider { label: "Group", tooltip: "slidesToScroll", range: 1.0..=6.0, limits, default: 1.0, ..LENGTH }
        .show(ui, &mut slides);
    options.slides_to_scroll = slides.round() as u32;
    switch_row(ui, "Skip snaps", "skipSnaps. A hard flick may pass several stops.", &mut options.skip_snaps);
    switch_row(ui, "Drag free", "dragFree. A release glides, and rests anywhere.", &mut options.drag_free);
    Slider {
        label: "Slowness",
        tooltip: "duration. It is not a time, and a release ignores it.",
        range: 10.0..=60.0,
        limits: 0.0..=EmblaOptions::MAX_DURATION,
        default: EmblaOptions::default().duration,
        ..LENGTH
    }
    .show(ui, &mut options.duration);
}

pub fn reanimated_ui(ui: &mut Ui, options: &mut ReanimatedOptions) {
    let versions = [(4, "4", "width, pagingEnabled and snapEnabled"), (5, "5", "itemSize and snapMode")];
    choice_row(ui, ("Version", "Of react-native-reanimated-carousel"), &mut options.version, &versions);
    let modes = [
        (SnapMode::Page, "Page", "At most one page past the drag"),
        (SnapMode::Nearest, "Nearest", "The page nearest to two seconds at the release's speed"),
        (SnapMode::None, "None", "It glides, and rests anywhere"),
    ];
    choice_row(ui, ("Snap mode", "snapMode"), &mut options.snap_mode, &modes);
    Slider {
        label: "Scroll time",
        tooltip: "Of a scroll to a page. Version 4 takes 100 ms more after a release.",
        unit: "ms",
        range: 100.0..=1500.0,
        limits: 0.0..=ReanimatedOptions::MAX_DURATION_MS,
        default: ReanimatedOptions::default().duration_ms,
        ..LENGTH
    }
    .show(ui, &mut options.duration_ms);
    switch_row(
        ui,
        "Overscroll",
        "overscrollEnabled. Off, the last page stops at the view's end.",
        &mut options.overscroll,
    );
}

pub fn overrides_ui(ui: &mut Ui, settings: &mut CarouselSettings) {
    for platform in settings.platforms() {
        let Some(overrides) = settings.overrides_mut(platform).filter(|it| !it.is_empty()) else { continue };
        let label = format!("Use the common props on {}", platform.title());
        let is_cleared = heading(ui, &format!("Only on {}", platform.title()), |ui| {
            Button::icon(Icon::X, &label).show(ui).clicked()
        });
        for (key, value) in &overrides.0 {
            hint(
                ui,
                &format!(
                    "{key}: {}",
                    if value.is_null() { "left out".to_owned() } else { excerpt(&javascript(value)) }
                ),
            );
        }
        if is_cleared {
            overrides.0.clear();
        }
        ui.add_space(size::GAP);
    }
}
