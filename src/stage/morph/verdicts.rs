//! The check: a verdict for each platform, and the two command lists with their first mismatch.

use egui::{Align, Align2, Id, Label, Layout, Rect, Role, ScrollArea, Sense, Stroke, Ui, WidgetInfo, vec2};
use kurbo::{BezPath, ParamCurve};

use super::job::OnePath;
use super::views::{MorphPainter, placement};
use crate::geometry::path_data;
use crate::picture;
use crate::sim::morph::Paint as Ink;
use crate::sim::morph::check::PLATFORMS;
use crate::stage::{columns, rows};
use crate::text::excerpt;
use crate::ui::{Icon, Paint, Palette, Tip, Type, card, hint, message, raster, region, size, to_pos};

const ROW_HEIGHT: f32 = 18.0;

pub fn check_ui(ui: &mut Ui, rect: Rect, painter: &MorphPainter<'_>, one_path: &OnePath) {
    let (palette, report) = (Palette::of(ui), &one_path.report);
    let title = card(ui.painter(), rect, "Check", palette);
    let mut right = rect.right() - size::PADDING;
    for ((_, platform), problem) in PLATFORMS.iter().zip(&report.problems).rev() {
        let (icon, colour, verdict) = if problem.is_some() {
            (Icon::X, palette.danger, "does not morph")
        } else {
            (Icon::Check, palette.series[0], "morphs")
        };
        let width = ui.painter().width_of(platform, Type::Small) + 32.0;
        let chip = Rect::from_min_size(egui::pos2(right - width, title.center().y - 10.0), vec2(width, 20.0));
        right = chip.left() - 5.0;
        ui.painter().rect_filled(chip, 10.0, colour.gamma_multiply(0.14));
        ui.painter().icon(chip.left_center() + vec2(13.0, 0.0), icon, 11.0, colour);
        ui.painter().label(chip.left_center() + vec2(23.0, 0.0), Align2::LEFT_CENTER, platform, Type::Small, colour);
        let response = ui.interact(chip, Id::unique(("verdict", platform)), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Status, true, format!("{platform} {verdict} as written")));
    }
    let body = rect.with_min_y(rect.top() + 26.0).shrink(size::PADDING);
    let [lists, reasons] = if body.width() > 640.0 { columns(body, [0.64, 0.36]) } else { rows(body, [0.64, 0.36]) };
    for (side, column) in columns(lists, [0.5; 2]).into_iter().enumerate() {
        commands_ui(ui, column, side, painter, one_path);
    }
    region(ui, reasons, Layout::top_down(Align::Min), |ui| {
        ScrollArea::vertical()
            .id_salt("reasons")
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .show(ui, |ui| reasons_ui(ui, one_path));
    });
}

fn reasons_ui(ui: &mut Ui, one_path: &OnePath) {
    let (palette, report) = (Palette::of(ui), &one_path.report);
    ui.spacing_mut().item_spacing.y = 6.0;
    if report.problems.iter().all(Option::is_none) {
        hint(ui, "These two paths morph as they are written.");
    }
    let problems = report.problems.iter().flatten().map(|problem| (problem, palette.text));
    let warnings = report.warnings.iter().chain(&one_path.morph.warnings).map(|warning| (warning, palette.warning));
    for (reason, colour) in problems.chain(warnings) {
        ui.add(Label::new(message(&reason.message, colour, ui.available_width())).wrap());
    }
}

fn commands_ui(ui: &mut Ui, rect: Rect, side: usize, painter: &MorphPainter<'_>, one_path: &OnePath) {
    let (palette, report) = (Palette::of(ui), &one_path.report);
    let (path, name) = (&report.paths[side], ["From", "To"][side]);
    let (header, body) = rect.split_top_bottom_at_y(rect.top() + 20.0);
    let title = ui.painter().label_within(header.translate(vec2(0.0, -3.0)), name, Type::Strong, palette.strong);
    let counts = format!("{} commands · {} numbers", path.counts.commands, path.counts.numbers);
    ui.painter().label_within(
        title.with_max_x(header.right()).with_min_x(title.right() + 7.0),
        &counts,
        Type::Small,
        palette.subdued,
    );
    ui.interact(header, Id::unique(("counts", side)), Sense::hover())
        .tip(format!("{} subpaths. Numbers are counted as react-spring finds them.", path.counts.subpaths))
        .widget_info(|| WidgetInfo::labeled(Role::Status, true, format!("{name}: {counts}")));
    ui.painter().rect_filled(body, size::RADIUS + 2.0, palette.canvas);
    let (picture, list) =
        body.shrink(4.0).split_left_right_at_x(body.left() + (body.width() * 0.36).min(body.height()));

    let mut hovered = None;
    region(ui, list, Layout::top_down(Align::Min), |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut area = ScrollArea::vertical().id_salt(("commands", side)).auto_shrink(false).min_scrolled_height(0.0);
        // A new pair opens at its mismatch.
        let id = Id::unique(("commands shown", side));
        if ui.data_mut(|data| data.get_temp(id)) != Some(painter.serial) {
            ui.data_mut(|data| data.insert_temp(id, painter.serial));
            area = area.vertical_scroll_offset(ROW_HEIGHT * report.mismatch.unwrap_or(0).saturating_sub(1) as f32);
        }
        // The shorter path gets a row to show that it has ended.
        let count = path.commands.len() + usize::from(report.mismatch == Some(path.commands.len()));
        area.show_rows(ui, ROW_HEIGHT, count, |ui, shown| {
            for index in shown {
                let (row, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
                let is_mismatch = report.mismatch == Some(index);
                if is_mismatch || response.hovered() {
                    ui.painter().rect_filled(
                        row,
                        4.0,
                        if is_mismatch { palette.danger.gamma_multiply(0.18) } else { palette.field },
                    );
                }
                if hovered.is_none() && response.hovered() {
                    hovered = Some(index);
                }
                let text = path
                    .commands
                    .get(index)
                    .map_or_else(|| "(ends here)".to_owned(), |command| excerpt(&path.text[command.span.clone()]));
                ui.painter().label(
                    row.left_center() + vec2(24.0, 0.0),
                    Align2::RIGHT_CENTER,
                    index + 1,
                    Type::Small,
                    palette.subdued,
                );
                ui.painter().label_within(
                    row.with_min_x(row.left() + 31.0),
                    &text,
                    Type::Code,
                    if is_mismatch { palette.danger } else { palette.text },
                );
            }
        });
    });
    shape_ui(ui, picture, side, hovered.or(report.mismatch), painter, one_path);
}

/// The path as written, with one command picked out on it.
fn shape_ui(ui: &Ui, rect: Rect, side: usize, picked: Option<usize>, painter: &MorphPainter<'_>, one_path: &OnePath) {
    let (palette, report) = (Palette::of(ui), &one_path.report);
    let Some((paths, bounds)) = &one_path.written else { return };
    let place = placement(*bounds, rect, 0.84);
    raster(ui, ("written end", side), rect, (painter.serial, palette.hover), |canvas| {
        canvas.place(place);
        let ink = match one_path.morph.paint {
            Ink::Stroke(pens) => picture::Ink::Stroke(pens[side].stroke()),
            Ink::Fill(rule) => picture::Ink::Fill(rule),
        };
        let paint = picture::Paint::Solid([0, 1, 2].map(|channel| palette.subdued[channel]));
        canvas.path(&paths[side], picture::Coat { ink, paint, opacity: 0.4 });
    });
    let commands = &report.paths[side].commands;
    let Some((index, command)) = picked.and_then(|index| Some((index, commands.get(index)?))) else { return };
    let colour = if picked == report.mismatch { palette.danger } else { palette.accent };
    let (before, through) = (path_data::outline(&commands[..index]), path_data::outline(&commands[..=index]));
    let own: BezPath = BezPath::from_path_segments(through.segments().skip(before.segments().count()));
    for segment in own.segments() {
        let points = (0..=12).map(|step| to_pos(place * segment.eval(f64::from(step) / 12.0)));
        ui.painter().with_clip_rect(rect).line(points.collect(), Stroke::new(2.5, colour));
    }
    ui.painter().circle(to_pos(place * command.end), 3.5, colour, Stroke::new(1.0, palette.canvas));
}
