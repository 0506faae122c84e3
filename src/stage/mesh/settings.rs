//! The mesh stage's settings: the solid, its two poses, and the field.

use egui::Ui;

use super::solid::DetailLevels;
use crate::document::{Look, MeshSettings, Preset, Solid};
use crate::sim::mesh::Pose;
use crate::stage::{Request, StageCache};
use crate::text::path::file_name;
use crate::ui::{
    Button, Icon, NumberField, Scale, Slider, colour_field, heading, hint, property, segmented, select, size,
    switch_row,
};

const ROUGHNESS: Slider = Slider {
    label: "Roughness",
    tooltip: "From polished to matt",
    unit: "",
    scale: Scale::Linear,
    range: 0.0..=1.0,
    limits: 0.0..=1.0,
    decimals: 2,
    default: 0.35,
};
const SQUASH: Slider = Slider {
    label: "Squash",
    tooltip: "Stretches it on the way out and squashes it on the way back, by its speed. Its volume stays the same.",
    default: 0.0,
    ..ROUGHNESS
};
const COUNT: Slider = Slider {
    label: "Instances",
    tooltip: "How many stand in the grid",
    scale: Scale::Log,
    range: 1.0..=MeshSettings::MAX_COUNT as f64,
    limits: 1.0..=MeshSettings::MAX_COUNT as f64,
    decimals: 0,
    default: 625.0,
    ..ROUGHNESS
};
const STAGGER: Slider = Slider {
    label: "Stagger",
    tooltip: "How long a ripple takes to cross the grid",
    unit: "ms",
    range: 0.0..=3000.0,
    limits: 0.0..=MeshSettings::MAX_STAGGER_MS,
    decimals: 0,
    default: 1000.0,
    ..ROUGHNESS
};

pub fn settings_ui(ui: &mut Ui, preset: &mut Preset, cache: &StageCache) -> Option<Request> {
    let model = DetailLevels::for_stages(&preset.stages, cache).geometry(1).map(|(geometry, _)| geometry);
    let settings = &mut preset.stages.mesh;
    let is_opening = shape_ui(ui, settings);
    let has_appearance = model.as_ref().is_some_and(|model| model.appearance.is_some());
    ui.push_id("look", |ui| {
        if has_appearance {
            let looks = [
                (Look::Own, "Its own", "The file's materials"),
                (Look::Tinted, "Tinted", "The file's materials, times the pose's colour"),
                (Look::Plain, "Plain", "The pose's colour alone"),
            ];
            property(ui, "Look", "What the model is drawn in", false, |ui| {
                segmented(ui, ui.available_width(), &mut settings.look, &looks)
            });
        }
        if let Some(model) = &model {
            for warning in model.warnings.iter().take(4) {
                hint(ui, &warning.message.replace('`', ""));
            }
        }
        if !has_appearance || settings.look == Look::Plain {
            ROUGHNESS.show(ui, &mut settings.roughness);
        }
    });
    let has_colour = !has_appearance || settings.look != Look::Own;
    SQUASH.show(ui, &mut settings.squash);
    switch_row(ui, "Field", "A grid of instances that ripples from where it is clicked.", &mut settings.field);
    ui.push_id("field", |ui| {
        if settings.field {
            let mut count = f64::from(settings.count);
            COUNT.show(ui, &mut count);
            settings.count = count.round() as u32;
            STAGGER.show(ui, &mut settings.stagger_ms);
        }
    });
    let mut poses = settings.poses();
    for (title, pose) in ["From", "To"].into_iter().zip(&mut poses) {
        ui.add_space(size::GAP);
        ui.push_id(title, |ui| pose_ui(ui, title, pose, has_colour));
    }
    if poses != settings.poses() {
        let [from, to] = poses;
        settings.from = from;
        settings.to = Some(to);
    }
    is_opening.then_some(Request::Import { is_pasted: false })
}

/// Returns whether a file is wanted.
fn shape_ui(ui: &mut Ui, settings: &mut MeshSettings) -> bool {
    let file = settings.file.as_ref().map(|path| file_name(path));
    let shapes = [
        (Solid::Box, "Box", ""),
        (Solid::RoundedBox, "Rounded box", ""),
        (Solid::Sphere, "Sphere", ""),
        (Solid::Torus, "Torus", ""),
        (Solid::Extruded, "Morph shape", "extruded"),
        (Solid::File, file.as_deref().unwrap_or("Your own…"), ""),
    ];
    let about = ("Shape", "The solid. You can also drop a glTF, GLB, OBJ or STL file on the window.");
    let current = shapes[settings.shape as usize].1;
    let row = |ui: &mut Ui| {
        let options = || shapes.map(|(solid, label, note)| (solid, label.to_owned(), note));
        let chosen = select(ui, about, current, ui.available_width() - size::ROW - size::GAP, options);
        let lacks_file = chosen == Some(Solid::File) && file.is_none();
        if !lacks_file && let Some(shape) = chosen {
            settings.shape = shape;
        }
        Button::icon(Icon::FolderOpen, "Open a mesh…").show(ui).clicked() || lacks_file
    };
    property(ui, about.0, about.1, false, row).0
}

fn pose_ui(ui: &mut Ui, title: &str, pose: &mut Pose, has_colour: bool) {
    heading(ui, title, |_| ());
    let parts = [
        ("Scale", "", &mut pose.scale, 1.0),
        ("Rotation", "°", &mut pose.rotation, 0.0),
        ("Position", "", &mut pose.position, 0.0),
    ];
    for (part, unit, values, rest) in parts {
        let (is_changed, tooltip) = (*values != [rest; 3], "Along or about x, y and z. y is up.");
        let row = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            let width = ((ui.available_width() - 8.0) / 3.0).floor();
            for (axis, value) in ["x", "y", "z"].into_iter().zip(values.iter_mut()) {
                let unit = if unit.is_empty() { axis } else { unit };
                let label = &format!("{title} {} {axis}", part.to_lowercase());
                NumberField { label, unit, tooltip: label, limits: -Pose::LIMIT..=Pose::LIMIT, width }.show(ui, value);
            }
        };
        if property(ui, part, tooltip, is_changed, row).1 {
            *values = [rest; 3];
        }
    }
    let field = |ui: &mut Ui| colour_field(ui, &format!("{title} colour"), ui.available_width(), &pose.colour);
    if has_colour && let (Some(typed), _) = property(ui, "Colour", "Its colour in this pose", false, field) {
        pose.colour = typed;
    }
}
