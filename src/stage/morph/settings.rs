//! The morph stage's settings: the two shapes, their look, and the designer's changes to the pairing.

use egui::{Align, Id, Layout, Ui, vec2};

use super::job::{Prepared, preparation};
use super::views::{Painter, select_subpath};
use crate::export::morph::Look;
use crate::morph::{Drawing, Edit, Paint as Ink, Part, samples};
use crate::preset::{MorphSettings, Preset, ShapeSource};
use crate::stage::{Request, Workshop, columns};
use crate::text::number::round_to;
use crate::ui::{
    Button, Icon, Paint, Palette, Scale, Slider, Type, colour_field, heading, hint, property, region, segmented,
    select, size, switch_row,
};

const OUTLINE: Slider = Slider {
    label: "Outline",
    tooltip: "The width of a line around the shape, as a share of the viewBox.",
    unit: "%",
    scale: Scale::Linear,
    range: 0.0..=8.0,
    limits: 0.0..=MorphSettings::MAX_OUTLINE,
    decimals: 1,
    default: 0.0,
};
const SHIFT: Slider = Slider {
    label: "Start point",
    tooltip: "Slides where this subpath lands along the other outline, which turns it as it morphs.",
    range: -50.0..=50.0,
    limits: -100.0..=100.0,
    decimals: 0,
    ..OUTLINE
};
/// A longer list is no way to choose.
const MOST_LISTED: usize = 200;

pub fn settings_ui(ui: &mut Ui, preset: &mut Preset, workshop: &Workshop) -> Option<Request> {
    let settings = &mut preset.stages.morph;
    let job = preparation(settings, workshop);
    let prepared = job.outcome().and_then(|outcome| outcome.as_ref().ok());
    let painter =
        prepared.map(|prepared| Painter { prepared, look: Look::of(settings, prepared.colours), serial: job.serial });
    let request = shapes_ui(ui, settings, painter.as_ref());
    if let Some(painter) = painter {
        ui.push_id("reading", |ui| reading_ui(ui, settings, painter.prepared));
        ui.add_space(size::GAP);
        ui.push_id("pairing", |ui| pairing_ui(ui, settings, painter.prepared));
        ui.add_space(size::GAP);
        look_ui(ui, settings, &painter);
    }
    request
}

fn shapes_ui(ui: &mut Ui, settings: &mut MorphSettings, painter: Option<&Painter<'_>>) -> Option<Request> {
    let (palette, sources, mut request) = (Palette::of(ui), settings.sources(), None);
    let about = ("Sample", "Pairs to try. Or drop, open or paste your own SVGs.");
    let label = |sample: &samples::Sample| sample.names.join(" to ");
    let current = samples::ALL
        .iter()
        .find(|sample| ShapeSource::of_sample(sample) == sources)
        .map_or_else(|| "your own".to_owned(), label);
    property(ui, about.0, about.1, false, |ui| {
        let options = || samples::ALL.iter().map(|sample| (sample, label(sample), sample.note));
        if let Some(sample) = select(ui, about, &current, ui.available_width() - size::ROW - size::GAP, options) {
            settings.set_sources(ShapeSource::of_sample(sample));
        }
        if Button::icon(Icon::ArrowLeftRight, "Swap the shapes").show(ui).clicked() {
            settings.swap();
        }
    });
    let (_, slots) = ui.allocate_space(vec2(ui.available_width(), 116.0));
    for (side, slot) in columns(slots, [0.5; 2]).into_iter().enumerate() {
        ui.painter().rect_filled(slot, size::RADIUS + 2.0, palette.canvas);
        let (picture, footer) = slot.shrink(3.0).split_top_bottom_at_y(slot.bottom() - size::ROW - 3.0);
        if let Some(painter) = painter {
            painter.end(ui, picture, side);
        }
        ui.painter().label_within(
            footer.with_min_x(footer.left() + 6.0).with_max_x(footer.right() - 54.0),
            &sources[side].name,
            Type::Body,
            palette.text,
        );
        region(ui, footer, Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            let ordinal = ["first", "second"][side];
            for (icon, label, is_pasted) in [
                (Icon::ClipboardPaste, format!("Paste the {ordinal} shape"), true),
                (Icon::FolderOpen, format!("Open the {ordinal} shape…"), false),
            ] {
                if Button::icon(icon, &label).show(ui).clicked() {
                    request = Some(Request::LoadShape { side, is_pasted });
                }
            }
        });
    }
    request
}

/// The choices that matter only for some inputs.
fn reading_ui(ui: &mut Ui, settings: &mut MorphSettings, prepared: &Prepared) {
    if prepared.has_bare_data {
        let options = [
            (Drawing::NonZero, "Non-zero", "Fill it by the non-zero rule"),
            (Drawing::EvenOdd, "Even-odd", "Fill it by the even-odd rule"),
            (Drawing::Stroke, "Line", "Draw it as a line"),
        ];
        let (is_changed, _) = property(ui, "Path data", "How bare path data is drawn", false, |ui| {
            segmented(ui, ui.available_width(), &mut settings.drawing, &options)
        });
        if is_changed {
            settings.edits.clear();
        }
    }
    if prepared.has_other_view_box {
        switch_row(ui, "Fit", "Scale the second shape's viewBox to the first's.", &mut settings.fit);
    }
}

fn subpath_label(index: usize, part: &Part, prepared: &Prepared) -> String {
    let kind = match prepared.morph.paint {
        Ink::Stroke(_) => "line",
        Ink::Fill(_) if prepared.morph.is_authored => "subpath",
        Ink::Fill(_) if part.is_hole => "hole",
        Ink::Fill(_) => "solid",
    };
    format!("{kind} {}", index + 1)
}

/// One shape's subpaths in order, each with its part.
fn subpaths(prepared: &Prepared, side: usize) -> Vec<(usize, &Part)> {
    let numbered = prepared.morph.parts.iter().filter_map(|part| Some((part.subpaths[side]?, part)));
    let mut subpaths: Vec<_> = numbered.filter(|(index, _)| *index < MOST_LISTED).collect();
    subpaths.sort_by_key(|(index, _)| *index);
    subpaths
}

fn pairing_ui(ui: &mut Ui, settings: &mut MorphSettings, prepared: &Prepared) {
    heading(ui, "Pairing", |ui| {
        let reset =
            Button::new("Automatic").with_icon(Icon::RotateCcw).bare().tooltip("Forget your changes to the pairing");
        if reset.enabled(!settings.edits.is_empty()).show(ui).clicked() {
            settings.edits.clear();
        }
    });
    let (id, firsts) = (Id::unique("edited subpath"), subpaths(prepared, 0));
    let wanted: usize = ui.data(|data| data.get_temp(id)).unwrap_or(0);
    let Some(&(from, part)) = firsts.iter().find(|(index, _)| *index == wanted).or(firsts.first()) else { return };
    select_subpath(ui, from);
    let options = || firsts.iter().map(|(index, part)| (*index, subpath_label(*index, part, prepared), ""));
    let about = ("Subpath", "The part of the first shape to change");
    if let (Some(index), _) = property(ui, about.0, about.1, false, |ui| {
        select(ui, about, &subpath_label(from, part, prepared), ui.available_width(), options)
    }) {
        ui.data_mut(|data| data.insert_temp(id, index));
    }

    let before = settings.edits.iter().find(|edit| edit.from == from).copied().unwrap_or(Edit {
        from,
        to: part.subpaths[1],
        ..Edit::default()
    });
    let mut edit = before;
    let (about, nothing) = (
        ("Becomes", "The part of the second shape it turns into. Solids go to solids, and holes to holes."),
        "nothing",
    );
    let options = || {
        let alike = subpaths(prepared, 1).into_iter().filter(|(_, other)| other.is_hole == part.is_hole);
        alike.map(|(index, other)| (Some(index), subpath_label(index, other, prepared), "")).chain([(
            None,
            nothing.to_owned(),
            "shrinks away",
        )])
    };
    let current = edit.to.map_or_else(|| nothing.to_owned(), |to| subpath_label(to, part, prepared));
    if let (Some(to), _) =
        property(ui, about.0, about.1, false, |ui| select(ui, about, &current, ui.available_width(), options))
    {
        edit.to = to;
    }
    if edit.to.is_none() {
        hint(ui, "It has no partner, so it shrinks to a point.");
    } else {
        let mut percent = round_to(edit.shift * 100.0, 4);
        if (part.is_closed || matches!(prepared.morph.paint, Ink::Fill(_))) && SHIFT.show(ui, &mut percent) {
            edit.shift = round_to(percent / 100.0, 6);
        }
        switch_row(
            ui,
            "Reverse",
            "Run round the other outline the opposite way. A filled shape flips over as it morphs.",
            &mut edit.reverse,
        );
    }
    if edit != before {
        // Whatever had this partner is paired afresh.
        settings.edits.retain(|other| other.from != from && (edit.to.is_none() || other.to != edit.to));
        settings.edits.push(edit);
    }
}

fn look_ui(ui: &mut Ui, settings: &mut MorphSettings, painter: &Painter<'_>) {
    heading(ui, "Look", |_| ());
    let colours = [("From", &mut settings.from_colour), ("To", &mut settings.to_colour)];
    for ((label, colour), shown) in colours.into_iter().zip(&painter.look.colours) {
        let (typed, is_reset) = property(ui, label, "The shape's colour at this end", colour.is_some(), |ui| {
            colour_field(ui, &format!("{label} colour"), ui.available_width(), shown)
        });
        *colour = if is_reset { None } else { typed.or(colour.take()) };
    }
    ui.push_id("outline", |ui| {
        if matches!(painter.prepared.morph.paint, Ink::Fill(_)) {
            OUTLINE.show(ui, &mut settings.outline);
        }
        if painter.look.outline_pen(&painter.prepared.morph).is_some() {
            let field =
                |ui: &mut Ui| colour_field(ui, "Outline colour", ui.available_width(), &settings.outline_colour);
            if let (Some(typed), _) = property(ui, "Line colour", "The outline's colour", false, field) {
                settings.outline_colour = typed;
            }
        }
    });
    switch_row(ui, "Onion skin", "Show earlier frames behind the shape.", &mut settings.onion_skin);
    switch_row(ui, "Points", "Show every point and the line it travels along.", &mut settings.points);
}
