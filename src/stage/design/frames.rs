//! The tab's list of frames.

use egui::{Align, Layout, Ui, vec2};

use crate::document::DesignSettings;
use crate::read::image::is_image;
use crate::sim::design::Design;
use crate::sim::design::samples::Sample;
use crate::stage::Request;
use crate::ui::{Button, Icon, Paint, Palette, Type, heading, property, region, select, size};

fn list_ui(ui: &mut Ui, settings: &mut DesignSettings) {
    let (palette, mut frames) = (Palette::of(ui), settings.frames.clone());
    for (index, name) in settings.frame_names().iter().enumerate() {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), size::ROW));
        ui.painter().label_within(rect, &(index + 1).to_string(), Type::Body, palette.subdued);
        ui.painter().label_within(
            rect.with_min_x(rect.left() + 18.0).with_max_x(rect.right() - 52.0),
            name,
            Type::Body,
            palette.text,
        );
        region(ui, rect, Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if Button::icon(Icon::X, &format!("Remove frame {}", index + 1)).small().show(ui).clicked() {
                frames.remove(index);
            }
            if index > 0
                && Button::icon(Icon::ArrowUp, &format!("Move frame {} earlier", index + 1)).small().show(ui).clicked()
            {
                frames.swap(index - 1, index);
            }
        });
    }
    settings.set_frames(frames);
}

pub fn settings_ui(ui: &mut Ui, settings: &mut DesignSettings) -> Option<Request> {
    let has_room = settings.frames.len() < Design::MAX_FRAMES;
    let mut request = heading(ui, "Frames", |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let buttons = [(Icon::ClipboardPaste, "Paste a frame", true), (Icon::FolderOpen, "Open a frame", false)];
        let clicked = buttons.map(|(icon, label, is_pasted)| {
            Button::icon(icon, label).enabled(has_room).show(ui).clicked().then_some(is_pasted)
        });
        clicked.into_iter().flatten().next().map(|is_pasted| Request::LoadFrame { is_pasted })
    });
    if settings.frames.is_empty() {
        let about = ("Sample", "Designs to try. Or drop, open or paste your own frames.");
        let options = || Sample::ALL.map(|sample| (sample, sample.title().to_owned(), ""));
        let row = |ui: &mut Ui| select(ui, about, settings.sample.title(), ui.available_width(), options);
        if let Some(sample) = property(ui, about.0, about.1, false, row).0.filter(|it| *it != settings.sample) {
            *settings = DesignSettings { sample, ..DesignSettings::default() };
        }
        return request;
    }
    list_ui(ui, settings);
    ui.horizontal_wrapped(|ui| {
        let button = Button::new("Morph as icons")
            .with_icon(Icon::Shapes)
            .tooltip("Bend the first two frames' shapes into each other");
        if settings.frames.len() == 2 && !settings.frames.iter().any(|path| is_image(path)) && button.show(ui).clicked()
        {
            request = Some(Request::MorphFrames);
        }
        let button = Button::new("Forget mends")
            .with_icon(Icon::RotateCcw)
            .tooltip("Let every layer pair as it would by itself");
        if !settings.pairs.is_empty() && button.show(ui).clicked() {
            settings.pairs.clear();
        }
    });
    request
}
