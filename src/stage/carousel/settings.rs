//! The carousel stage's settings: the list's sizes, its props, its look and what it does by itself.

use anyhow::anyhow;
use egui::Ui;

use super::fields::{LENGTH, SHARE, choice_row};
use super::libraries::{embla_ui, overrides_ui, reanimated_ui};
use crate::document::{Artwork, CarouselSettings, Preset};
use crate::sim::scroll::layout::Layout;
use crate::sim::scroll::{Alignment, ListLibrary, Platform, Rate, RateName, Rule, Scroller};
use crate::stage::Request;
use crate::text::number::parse_typed;
use crate::text::path::file_name;
use crate::ui::{Button, Icon, Slider, checked_text, heading, hint, property, select, size, switch_row};

pub fn settings_ui(ui: &mut Ui, preset: &mut Preset) -> Option<Request> {
    let mut settings = preset.stages.carousel().clone();
    let pasting = ui.push_id("list", |ui| list_ui(ui, &mut settings)).inner;
    ui.add_space(size::GAP);
    ui.push_id("snapping", |ui| {
        if !settings.is_embla_alone() {
            snapping_ui(ui, &mut settings);
            ui.add_space(size::GAP);
        }
    });
    ui.push_id("overrides", |ui| overrides_ui(ui, &mut settings));
    ui.push_id("embla", |ui| {
        if settings.platforms().contains(&Platform::Embla) {
            embla_ui(ui, &mut settings.scroller.embla);
            ui.add_space(size::GAP);
        }
    });
    settings.size_assumed &= settings.scroller.item_size == preset.stages.carousel().scroller.item_size;
    let opening = ui.push_id("look", |ui| look_ui(ui, &mut settings)).inner;
    ui.add_space(size::GAP);
    ui.push_id("behaviour", |ui| behaviour_ui(ui, &mut settings));
    // A preset gains a list only once it is changed.
    if settings != *preset.stages.carousel() {
        preset.stages.carousel = Some(settings);
    }
    pasting.or(opening)
}

fn list_ui(ui: &mut Ui, settings: &mut CarouselSettings) -> Option<Request> {
    let paste = Button::new("Paste props")
        .with_icon(Icon::ClipboardPaste)
        .bare()
        .tooltip("Paste a <ScrollView>, <FlatList> or <Carousel>, Embla's code, or a scroller's JSON");
    let is_pasting = heading(ui, "List", |ui| paste.show(ui).clicked());
    let (screen, mut is_horizontal) = (settings.screen(), settings.scroller.horizontal);
    if choice_row(
        ui,
        ("Axis", "horizontal"),
        &mut is_horizontal,
        &[(true, "Horizontal", "Scroll across"), (false, "Vertical", "Scroll down")],
    ) {
        settings.scroller.horizontal = is_horizontal;
        settings.set_screen(screen);
    }
    let has_native = settings.behaviour().is_native(settings.platforms()[0]);
    let has_padding = has_native || (settings.platforms().contains(&Platform::Embla) && !settings.r#loop);
    let (list, sample) = (&mut settings.scroller, &CarouselSettings::sample().scroller);
    let sized = Slider { limits: Scroller::MIN_LENGTH..=Scroller::MAX_LENGTH, ..LENGTH };
    Slider {
        label: "Viewport",
        tooltip: "The view's length along the axis. The cards stay as they are.",
        range: 240.0..=1200.0,
        default: sample.viewport,
        ..sized
    }
    .show(ui, &mut list.viewport);
    let mut count = f64::from(list.item_count);
    Slider {
        label: "Cards",
        tooltip: "itemCount",
        range: 0.0..=50.0,
        limits: 0.0..=f64::from(Scroller::MAX_ITEMS),
        default: 10.0,
        ..LENGTH
    }
    .show(ui, &mut count);
    list.item_count = count.round() as u32;
    Slider {
        label: "Card size",
        tooltip: "itemSize, along the axis",
        range: 40.0..=600.0,
        limits: Scroller::MIN_LENGTH..=Scroller::MAX_LENGTH,
        default: sample.item_size,
        ..LENGTH
    }
    .show(ui, &mut list.item_size);
    Slider { label: "Gap", tooltip: "Between cards", range: 0.0..=60.0, ..LENGTH }.show(ui, &mut list.gap);
    ui.push_id("padding", |ui| {
        if has_padding {
            Slider { label: "Pad start", tooltip: "The content container's leading padding", ..LENGTH }
                .show(ui, &mut list.padding_start);
            Slider { label: "Pad end", tooltip: "The content container's trailing padding", ..LENGTH }
                .show(ui, &mut list.padding_end);
        }
    });
    let mut per_page = (1..=4).find(|count| list.paged(*count) == *list).unwrap_or(0);
    let counts = [
        (1, "1", "One card a page"),
        (2, "2", "Two cards a page"),
        (3, "3", "Three cards a page"),
        (4, "4", "Four cards a page"),
    ];
    if choice_row(
        ui,
        ("Per page", "Size the cards so that this many fill a page, and snap by pages"),
        &mut per_page,
        &counts,
    ) {
        *list = list.paged(per_page);
    }
    ui.push_id("density", |ui| {
        if has_native {
            density_ui(ui, list);
        }
    });
    switch_row(ui, "Right to left", "Lay a horizontal list out from the right.", &mut list.rtl);
    is_pasting.then_some(Request::Import { is_pasted: true })
}

fn density_ui(ui: &mut Ui, list: &mut Scroller) {
    let about = ("Density", "pixelRatio. Android cuts snap props to whole pixels.");
    let label = |ratio: Option<f64>| ratio.map_or_else(|| "no rounding".to_owned(), |ratio| format!("{ratio}×"));
    let options = || {
        [None]
            .into_iter()
            .chain([1.0, 1.5, 2.0, 2.625, 2.75, 3.0, 3.5].map(Some))
            .map(|ratio| (ratio, label(ratio), ""))
    };
    if let (Some(ratio), _) = property(ui, about.0, about.1, false, |ui| {
        select(ui, about, &label(list.pixel_ratio), ui.available_width(), options)
    }) {
        list.pixel_ratio = ratio;
    }
}

fn parse_offsets(text: &str) -> anyhow::Result<Vec<f64>> {
    let pieces = text.split([',', ';', ' ', '[', ']']).filter(|piece| !piece.is_empty());
    let offsets: Vec<f64> = pieces.map(|piece| parse_typed(piece, "px")).collect::<Result<_, _>>()?;
    let is_sane = offsets.len() <= Scroller::MAX_OFFSETS && offsets.iter().all(|offset| offset.abs() <= 1e15);
    if is_sane { Ok(offsets) } else { Err(anyhow!("at most {} offsets, each within ±1e15", Scroller::MAX_OFFSETS)) }
}

fn snapping_ui(ui: &mut Ui, settings: &mut CarouselSettings) {
    const MAX_TYPED_OFFSETS: usize = 500;
    heading(ui, "Snapping", |_| ());
    let libraries = [
        (ListLibrary::ScrollView, "ScrollView", "native props"),
        (ListLibrary::SnapCarousel, "snap-carousel", "by distance"),
        (ListLibrary::SnapCarouselMomentum, "snap-carousel, momentum", "after the glide"),
        (ListLibrary::ReanimatedCarousel, "reanimated-carousel", "by speed"),
    ];
    let about = ("Rule", "What decides where a release lands");
    let options = || libraries.map(|(library, label, note)| (library, label.to_owned(), note));
    if let (Some(library), _) = property(ui, about.0, about.1, false, |ui| {
        select(ui, about, libraries[settings.library as usize].1, ui.available_width(), options)
    }) {
        settings.library = library;
    }
    if settings.library == ListLibrary::ReanimatedCarousel {
        return reanimated_ui(ui, &mut settings.reanimated_carousel);
    } else if settings.library != ListLibrary::ScrollView {
        return hint(ui, "The library picks a card and scrolls to it, so the native snap props play no part.");
    }
    let list = &mut settings.scroller;
    switch_row(ui, "Paging", "pagingEnabled", &mut list.paging_enabled);
    let mut interval = list.snap_to_interval.unwrap_or(0.0);
    if (Slider { label: "Interval", tooltip: "snapToInterval; 0 for none", range: 0.0..=600.0, ..LENGTH })
        .show(ui, &mut interval)
    {
        list.snap_to_interval = Some(interval).filter(|interval| *interval > 0.0);
    }
    let (typed, is_reset) = property(
        ui,
        "Offsets",
        "snapToOffsets, with commas between. The ruler edits them too.",
        list.rule() == Rule::Offsets,
        |ui| {
            if list.snap_to_offsets.len() > MAX_TYPED_OFFSETS {
                hint(ui, &format!("{} offsets", list.snap_to_offsets.len()));
                return None;
            }
            let shown: Vec<String> = list.snap_to_offsets.iter().map(f64::to_string).collect();
            checked_text(ui, "Offsets list", ui.available_width(), (&shown.join(", "), ""), parse_offsets).0
        },
    );
    if let Some(offsets) = typed {
        list.snap_to_offsets = offsets;
    } else if is_reset {
        list.snap_to_offsets = Vec::new();
    }
    let alignments = [
        (None, "None", "Left out, which is not start on Android"),
        (Some(Alignment::Start), "Start", "start"),
        (Some(Alignment::Center), "Centre", "center"),
        (Some(Alignment::End), "End", "end"),
    ];
    choice_row(ui, ("Alignment", "snapToAlignment"), &mut list.snap_to_alignment, &alignments);
    switch_row(
        ui,
        "Snap to start",
        "snapToStart. Off, the list is free before the first offset.",
        &mut list.snap_to_start,
    );
    switch_row(ui, "Snap to end", "snapToEnd. Off, the list is free after the last offset.", &mut list.snap_to_end);
    switch_row(ui, "One a swipe", "disableIntervalMomentum", &mut list.disable_interval_momentum);
    rate_ui(ui, &mut list.deceleration_rate);
    switch_row(ui, "Bounces", "bounces, on iOS", &mut list.bounces);
    let inset = &mut list.content_inset;
    let [start, end] =
        if list.horizontal { [&mut inset.left, &mut inset.right] } else { [&mut inset.top, &mut inset.bottom] };
    for (label, value) in [("Inset start", start), ("Inset end", end)] {
        Slider {
            label,
            tooltip: "contentInset, on iOS",
            limits: -Scroller::MAX_LENGTH..=Scroller::MAX_LENGTH,
            ..LENGTH
        }
        .show(ui, value);
    }
}

fn rate_ui(ui: &mut Ui, rate: &mut Option<Rate>) {
    let mut name = match rate {
        Some(Rate::Named(name)) => Some(*name),
        Some(Rate::Number(_)) => None,
        None => Some(RateName::Normal),
    };
    let names = [
        (Some(RateName::Normal), "Normal", "The default"),
        (Some(RateName::Fast), "Fast", "Stops sooner"),
        (None, "Number", "One number for every platform"),
    ];
    if choice_row(ui, ("Deceleration", "decelerationRate"), &mut name, &names) {
        *rate =
            Some(name.map_or(Rate::Number(0.99), Rate::Named)).filter(|rate| *rate != Rate::Named(RateName::Normal));
    }
    ui.push_id("rate", |ui| {
        if let Some(Rate::Number(number)) = rate {
            Slider {
                label: "Rate",
                tooltip: "Each platform reads this number in its own way.",
                range: 0.8..=0.999,
                decimals: 3,
                default: 0.99,
                ..SHARE
            }
            .show(ui, number);
        }
    });
}

fn look_ui(ui: &mut Ui, settings: &mut CarouselSettings) -> Option<Request> {
    let add = Button::new("Add image…")
        .with_icon(Icon::ImagePlus)
        .bare()
        .tooltip("Show your own pictures on the cards. You can also drop them on the window.");
    let is_opening = heading(ui, "Look", |ui| add.show(ui).clicked());
    let layouts = [
        (Layout::Default, "Default", "Side by side"),
        (Layout::Stack, "Stack", "A pile"),
        (Layout::Tinder, "Tinder", "A pile that cards swing off"),
    ];
    choice_row(ui, ("Layout", "How the cards are drawn as the list moves"), &mut settings.layout, &layouts);
    ui.push_id("inactive", |ui| {
        if settings.layout == Layout::Default {
            let inactive = &mut settings.inactive;
            Slider {
                label: "Scale",
                tooltip: "The size of the inactive cards",
                range: 0.5..=1.0,
                limits: 0.0..=2.0,
                ..SHARE
            }
            .show(ui, &mut inactive.scale);
            Slider { label: "Opacity", tooltip: "The opacity of the inactive cards", ..SHARE }
                .show(ui, &mut inactive.opacity);
            Slider {
                label: "Lift",
                tooltip: "How far the active card stands above the others",
                range: -80.0..=80.0,
                limits: -1000.0..=1000.0,
                ..LENGTH
            }
            .show(ui, &mut inactive.shift);
        }
    });
    ui.push_id("pictures", |ui| {
        if settings.images.is_empty() {
            let options =
                [(Artwork::Landscapes, "Landscapes", "Pictures of hills"), (Artwork::Stats, "Stats", "Ring gauges")];
            choice_row(ui, ("Pictures", "What the cards show"), &mut settings.artwork, &options);
        } else {
            let tooltip = "Shows each image whole, instead of cutting it to fill its card.";
            switch_row(ui, "Uncropped", tooltip, &mut settings.uncropped);
        }
        let mut number = 0;
        settings.images.retain(|path| {
            number += 1;
            let name = file_name(path);
            let row = |ui: &mut Ui| {
                let is_removed = Button::icon(Icon::X, &format!("Remove {name}")).show(ui).clicked();
                ui.add(egui::Label::new(&name).truncate());
                is_removed
            };
            !property(ui, &format!("Image {number}"), &path.display().to_string(), false, row).0
        });
    });
    is_opening.then_some(Request::Import { is_pasted: false })
}

fn behaviour_ui(ui: &mut Ui, settings: &mut CarouselSettings) {
    heading(ui, "Behaviour", |_| ());
    switch_row(ui, "Endless loop", "Go round from the last card to the first.", &mut settings.r#loop);
    switch_row(ui, "Autoplay", "Step on by itself after the last touch.", &mut settings.autoplay);
    ui.push_id("autoplay", |ui| {
        if settings.autoplay {
            let limits = CarouselSettings::MIN_AUTOPLAY_MS..=CarouselSettings::MAX_AUTOPLAY_MS;
            Slider {
                label: "Every",
                tooltip: "autoplayInterval",
                unit: "ms",
                range: 500.0..=6000.0,
                limits,
                default: 3000.0,
                ..LENGTH
            }
            .show(ui, &mut settings.autoplay_interval);
        }
    });
    let tooltip = "scrollEventThrottle: the least time between scroll events. Up to 16 means every frame.";
    Slider { label: "Throttle", tooltip, unit: "ms", limits: 0.0..=CarouselSettings::MAX_THROTTLE_MS, ..LENGTH }
        .show(ui, &mut settings.scroll_event_throttle);
}
