//! The morph stage's settings: the two shapes, their look, and the designer's changes to the pairing.

use egui::{Align, Color32, Id, Layout, Ui, vec2};

use super::background::Background;
use super::job::{OnePath, Prepared, preparation};
use super::picker::picker_ui;
use super::views::{MorphPainter, select_subpath};
use crate::document::{MorphSettings, Preset, ShapeSource};
use crate::motion::CssColour;
use crate::read::svg::Drawing;
use crate::read::svg::is_markup;
use crate::sim::morph::stack::Style;
use crate::sim::morph::{Edit, MorphStyle, Paint as Ink, Part, samples};
use crate::stage::{Request, StageCache, columns};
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
const STAGGER: Slider = Slider {
    label: "Stagger",
    tooltip: "The wait from one part to the next: first what leaves, then what changes, then what arrives.",
    unit: "ms",
    scale: Scale::Root(2.0),
    range: 0.0..=300.0,
    limits: 0.0..=MorphSettings::MAX_STAGGER_MS,
    decimals: 0,
    default: 0.0,
};
/// A longer list is no way to choose.
const MAX_LISTED_SUBPATHS: usize = 200;

pub fn settings_ui(ui: &mut Ui, preset: &mut Preset, cache: &StageCache) -> Option<Request> {
    let settings = &mut preset.stages.morph;
    let job = preparation(settings, cache);
    let painter = MorphPainter::of(&job, settings, ui);
    let request = shapes_ui(ui, settings, painter.as_ref());
    let prepared = painter.as_ref().map(|painter| painter.prepared);
    ui.push_id("reading", |ui| {
        if let Some(prepared) = prepared {
            reading_ui(ui, settings, prepared);
        }
    });
    ui.add_space(size::GAP);
    ui.push_id("pairing", |ui| match prepared.and_then(|prepared| prepared.one_path.as_ref()) {
        Some(_) if settings.style == MorphStyle::Swap => {}
        Some(one_path) => pairing_ui(ui, settings, one_path),
        None if settings.is_one_path() => {}
        None => parts_ui(ui, settings),
    });
    ui.add_space(size::GAP);
    look_ui(ui, settings, painter.as_ref());
    let button = Button::new("Move as interface")
        .with_icon(Icon::Frame)
        .tooltip("Treat the two as frames of a design, whose boxes resize and whose text stays whole");
    if settings.sources().iter().all(|source| is_markup(source.text.as_str().trim_start())) && button.show(ui).clicked()
    {
        return Some(Request::FrameShapes);
    }
    request
}

fn shapes_ui(ui: &mut Ui, settings: &mut MorphSettings, painter: Option<&MorphPainter<'_>>) -> Option<Request> {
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
        if Button::icon(Icon::ArrowLeftRight, "Reverse their order").show(ui).clicked() {
            settings.swap();
        }
    });
    let (_, slots) = ui.allocate_space(vec2(ui.available_width(), 116.0));
    for (side, slot) in columns(slots, [0.5; 2]).into_iter().enumerate() {
        ui.painter().rect_filled(slot, size::RADIUS + 2.0, palette.canvas);
        let (picture, footer) = slot.shrink(3.0).split_top_bottom_at_y(slot.bottom() - size::ROW - 3.0);
        if let Some(painter) = painter {
            painter.paint_end(ui, picture, side);
        }
        ui.painter().label_within(
            footer.with_min_x(footer.left() + 6.0).with_max_x(footer.right() - 72.0),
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
                if Button::icon(icon, &label).small().show(ui).clicked() {
                    request = Some(Request::LoadShape { side, is_pasted });
                }
            }
            if let Some(icon) = picker_ui(
                &Button::icon(Icon::Search, &format!("Find an icon for the {ordinal} shape")).small().show(ui),
            ) {
                let mut sources = sources.clone();
                sources[side] = icon;
                settings.set_sources(sources);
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
            settings.set_sources(settings.sources());
        }
    }
    if prepared.has_other_view_box {
        switch_row(ui, "Fit", "Scale the second shape's viewBox to the first's.", &mut settings.fit);
    }
}

fn subpath_label(index: usize, part: &Part, one_path: &OnePath) -> String {
    let kind = match one_path.morph.paint {
        Ink::Stroke(_) => "line",
        Ink::Fill(_) if one_path.morph.is_authored => "subpath",
        Ink::Fill(_) if part.is_hole => "hole",
        Ink::Fill(_) => "solid",
    };
    format!("{kind} {}", index + 1)
}

/// One shape's subpaths in order, each with its part.
fn subpaths(one_path: &OnePath, side: usize) -> Vec<(usize, &Part)> {
    let numbered = one_path.morph.parts.iter().filter_map(|part| Some((part.subpaths[side]?, part)));
    let mut subpaths: Vec<_> = numbered.filter(|(index, _)| *index < MAX_LISTED_SUBPATHS).collect();
    subpaths.sort_by_key(|(index, _)| *index);
    subpaths
}

fn pairing_ui(ui: &mut Ui, settings: &mut MorphSettings, one_path: &OnePath) {
    heading(ui, "Pairing", |ui| {
        let reset =
            Button::new("Automatic").with_icon(Icon::RotateCcw).bare().tooltip("Forget your changes to the pairing");
        if reset.enabled(!settings.edits.is_empty()).show(ui).clicked() {
            settings.one_path = true;
            settings.edits.clear();
        }
    });
    let (id, firsts) = (Id::unique("edited subpath"), subpaths(one_path, 0));
    let wanted: usize = ui.data(|data| data.get_temp(id)).unwrap_or(0);
    let Some(&(from, part)) = firsts.iter().find(|(index, _)| *index == wanted).or(firsts.first()) else { return };
    select_subpath(ui, from);
    let options = || firsts.iter().map(|(index, part)| (*index, subpath_label(*index, part, one_path), ""));
    let about = ("Subpath", "The part of the first shape to change");
    if let (Some(index), _) = property(ui, about.0, about.1, false, |ui| {
        select(ui, about, &subpath_label(from, part, one_path), ui.available_width(), options)
    }) {
        ui.data_mut(|data| data.insert_temp(id, index));
    }

    let before = settings.edits.iter().find(|edit| edit.from == from).copied().unwrap_or(Edit {
        from,
        to: part.subpaths[1],
        ..Edit::default()
    });
    let mut edit = before;
    let about = ("Becomes", "The part of the second shape it turns into. Solids go to solids, and holes to holes.");
    let nothing = "nothing";
    let options = || {
        let alike = subpaths(one_path, 1).into_iter().filter(|(_, other)| other.is_hole == part.is_hole);
        alike.map(|(index, other)| (Some(index), subpath_label(index, other, one_path), "")).chain([(
            None,
            nothing.to_owned(),
            "shrinks away",
        )])
    };
    let current = edit.to.map_or_else(|| nothing.to_owned(), |to| subpath_label(to, part, one_path));
    if let (Some(to), _) =
        property(ui, about.0, about.1, false, |ui| select(ui, about, &current, ui.available_width(), options))
    {
        edit.to = to;
    }
    if edit.to.is_none() {
        hint(ui, "It has no partner, so it shrinks to a point.");
    } else {
        let mut percent = round_to(edit.shift * 100.0, 4);
        if (part.is_closed || matches!(one_path.morph.paint, Ink::Fill(_))) && SHIFT.show(ui, &mut percent) {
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
        settings.one_path = true;
    }
}

fn parts_ui(ui: &mut Ui, settings: &mut MorphSettings) {
    heading(ui, "Parts", |ui| {
        let reset = Button::new("Automatic")
            .with_icon(Icon::RotateCcw)
            .bare()
            .tooltip("Forget your choices of how they travel");
        if reset.enabled(!settings.is_automatic()).show(ui).clicked() {
            settings.style = MorphStyle::Auto;
            settings.parts.clear();
        }
    });
    STAGGER.show(ui, &mut settings.stagger_ms);
}

/// A colour that is `shown` until the designer sets one.
fn colour_ui(ui: &mut Ui, (label, tooltip): (&str, &str), colour: &mut Option<CssColour>, shown: Color32) {
    let shown = colour.clone().unwrap_or_else(|| CssColour::from_rgba8(shown.to_srgba_unmultiplied()));
    let field = |ui: &mut Ui| colour_field(ui, &format!("{label} colour"), ui.available_width(), &shown);
    let (typed, is_reset) = property(ui, label, tooltip, colour.is_some(), field);
    if is_reset {
        *colour = None;
    } else if typed.is_some() {
        *colour = typed;
    }
}

fn backdrop_ui(ui: &mut Ui, backdrop: &mut Option<CssColour>, background: Background) {
    let kinds = [
        (None, "Auto", "Whatever shows the artwork plainly"),
        (Some(Background::of_theme(false)), "Light", "On white"),
        (Some(Background::of_theme(true)), "Dark", "On near black"),
    ];
    let mut chosen = backdrop.as_ref().map(|_| background);
    let about = "What the stage shows it on. It is no part of an export.";
    if property(ui, "Backdrop", about, false, |ui| segmented(ui, ui.available_width(), &mut chosen, &kinds)).0 {
        *backdrop = chosen.map(|background| CssColour::from_rgba8(background.0.to_array()));
    }
    if backdrop.is_some() {
        colour_ui(ui, ("Behind", about), backdrop, background.0);
    }
}

fn look_ui(ui: &mut Ui, settings: &mut MorphSettings, painter: Option<&MorphPainter<'_>>) {
    heading(ui, "Look", |_| ());
    let background = painter.map_or(Background::of_theme(ui.visuals().dark_mode), |painter| painter.background);
    ui.push_id("backdrop", |ui| backdrop_ui(ui, &mut settings.backdrop, background));
    let pieces = painter.map_or(&[][..], |painter| &painter.prepared.stack.pieces);
    for (end, label, colour) in [(0.0, "From", &mut settings.from_colour), (1.0, "To", &mut settings.to_colour)] {
        let mut brushes = pieces.iter().filter(|piece| piece.shows_at(end)).map(|piece| piece.brush_at(end));
        // Art in several colours keeps them.
        let only = brushes.next().filter(|first| colour.is_some() || brushes.all(|other| other == *first));
        if let Some(own) = only.map(|brush| brush.average()) {
            let own = own.map_or(background.palette().strong, |[r, g, b]| Color32::from_rgb(r, g, b));
            colour_ui(ui, (label, "The shape's colour at this end, in place of its own"), colour, own);
        }
    }
    ui.push_id("outline", |ui| {
        // The slider stays while the shapes are prepared again, or a drag on it would be dropped.
        if settings.outline > 0.0
            || pieces.is_empty()
            || pieces.iter().any(|piece| matches!(piece.style, Style::Fill(_)))
        {
            OUTLINE.show(ui, &mut settings.outline);
        }
        if settings.outline > 0.0 {
            let field =
                |ui: &mut Ui| colour_field(ui, "Outline colour", ui.available_width(), &settings.outline_colour);
            if let (Some(typed), _) = property(ui, "Line colour", "The outline's colour", false, field) {
                settings.outline_colour = typed;
            }
        }
    });
    if settings.is_one_path() {
        switch_row(ui, "Onion skin", "Show earlier frames behind the shape.", &mut settings.onion_skin);
        switch_row(ui, "Points", "Show every point and the line it travels along.", &mut settings.points);
    }
}
