//! The row above the phones: the device, rotation, which phones are shown, arrows and scroll-to-index.

use egui::{Align, Layout, Rect, RichText, Ui};

use super::model::{Carousel, edit};
use super::touch;
use crate::document::CarouselSettings;
use crate::motion::{Start, Take};
use crate::sim::scroll::Platform;
use crate::stage::{Request, Touch};
use crate::text::number::brief;
use crate::ui::{Button, Icon, MenuItem, NumberField, Palette, Type, dropdown, region, select};

/// In points, upright.
const DEVICES: [(&str, [f64; 2], &str); 8] = [
    ("iPhone SE", [375.0, 667.0], "375 × 667"),
    ("iPhone 14", [390.0, 844.0], "390 × 844"),
    ("iPhone 16 Pro", [402.0, 874.0], "402 × 874"),
    ("iPhone 16 Pro Max", [440.0, 956.0], "440 × 956"),
    ("Galaxy S24", [360.0, 780.0], "360 × 780"),
    ("Pixel 8", [412.0, 915.0], "412 × 915"),
    ("iPad mini", [744.0, 1133.0], "744 × 1133"),
    ("iPad Air 11″", [820.0, 1180.0], "820 × 1180"),
];

fn phones_ui(ui: &mut Ui, carousel: &Carousel, has_label: bool) -> Option<Request> {
    let (label, shown) = ("Phones to show", &carousel.phones[..]);
    let (mut chosen, mut is_reset) = (None, false);
    let button = if has_label {
        Button::new(label).with_icon(Icon::Smartphone).bare()
    } else {
        Button::icon(Icon::Smartphone, label)
    };
    let button = button.tooltip("Which platforms are shown and diagnosed").show(ui);
    dropdown(&button, 250.0, |ui| {
        for platform in Platform::ALL {
            let item = MenuItem {
                label: platform.title(),
                detail: match platform {
                    Platform::Ios | Platform::Windows => platform.basis().unwrap_or_default(),
                    Platform::Embla => "the web",
                    Platform::Android | Platform::Spring => "",
                },
                is_checked: Some(shown.contains(&platform)),
                is_disabled: shown == [platform],
                ..MenuItem::default()
            };
            if item.show(ui).clicked() {
                chosen = Some(Platform::ALL.into_iter().filter(|it| shown.contains(it) != (*it == platform)).collect());
            }
        }
        ui.separator();
        for platform in Platform::ALL {
            let label = format!("Only {}", platform.title());
            if (MenuItem { label: &label, is_disabled: shown == [platform], ..MenuItem::default() }).show(ui).clicked()
            {
                chosen = Some(vec![platform]);
            }
        }
        let four = MenuItem {
            label: "The four of React Native",
            is_disabled: shown == Platform::REACT_NATIVE,
            ..MenuItem::default()
        };
        if four.show(ui).clicked() {
            chosen = Some(Platform::REACT_NATIVE.into());
        }
        let two =
            MenuItem { label: "The usual two", is_disabled: carousel.settings.phones.is_none(), ..MenuItem::default() };
        is_reset = two.show(ui).clicked();
    });
    (chosen.is_some() || is_reset).then(|| edit(|settings| settings.phones = chosen))
}

pub fn toolbar_ui(ui: &mut Ui, rect: Rect, carousel: &Carousel, secs: f64) -> Vec<Request> {
    let mut requests = Vec::new();
    let [width, height] = carousel.settings.screen();
    region(ui, rect, Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let device = DEVICES.iter().find(|(_, size, _)| *size == [width.min(height), width.max(height)]);
        let current =
            device.map_or_else(|| format!("{} × {}", brief(width), brief(height)), |(name, ..)| (*name).to_owned());
        let options = || DEVICES.map(|(name, size, note)| (size, name.to_owned(), note));
        if let Some([short, long]) = select(
            ui,
            ("Device", "The screen's size. The cards and their props scale with it."),
            &current,
            156.0,
            options,
        ) {
            requests.push(edit(move |settings| {
                settings.set_screen(if width > height { [long, short] } else { [short, long] });
            }));
        }
        if Button::icon(Icon::RotateCwSquare, "Rotate")
            .tooltip("Rotate, and stay on the current item")
            .show(ui)
            .clicked()
        {
            let settled = |pose: Start| Start { value: pose.target, velocity: 0.0, ..pose };
            let take = Take { start: carousel.places(secs).into_iter().map(settled).collect(), inputs: Vec::new() };
            requests.push(edit(move |settings: &mut CarouselSettings| {
                settings.set_screen([height, width]);
                // The script starts on the first item anyway.
                let is_scripted = settings.take.is_none() && take.start.iter().all(|start| start.value == 0.0);
                settings.take = (!is_scripted).then_some(take);
            }));
        }
        requests.extend(phones_ui(ui, carousel, rect.width() > 540.0));
    });
    region(ui, rect.with_min_x(rect.left() + 220.0), Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let (run, count) = (carousel.active(ui), carousel.settings.scroller.item_count);
        let mut arrows = [(1, "Next page"), (-1, "Previous page")];
        if run.scroller.is_mirrored() {
            arrows.reverse();
        }
        let icons = if run.scroller.horizontal {
            [Icon::ChevronRight, Icon::ChevronLeft]
        } else {
            [Icon::ChevronDown, Icon::ChevronUp]
        };
        for ((steps, label), icon) in arrows.into_iter().zip(icons) {
            let step = touch::step(run, secs, steps);
            if Button::icon(icon, label).enabled(step.is_some()).show(ui).clicked() {
                requests.extend(step.map(Request::Touch));
            }
        }
        if let Some(item) = run.item_at(run.heading_at(secs)) {
            let mut number = f64::from(item + 1);
            let tooltip = "Scrolls to this card, as scrollToIndex does. Cards are numbered from 1.";
            if (NumberField { label: "Go to card", unit: "", tooltip, limits: 1.0..=f64::from(count), width: 64.0 })
                .show(ui, &mut number)
            {
                requests.push(Request::Touch(Touch::Goto(number.round() - 1.0)));
            }
            ui.label(RichText::new("Go to").font(Type::Body.font()).color(Palette::of(ui).subdued));
        }
    });
    requests
}
