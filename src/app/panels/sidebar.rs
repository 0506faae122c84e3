//! The list of stages and the preset library.

use egui::{
    Align, Frame, Id, Layout, Margin, Popup, Rect, Response, Role, ScrollArea, Sense, Stroke, Ui, WidgetInfo, vec2,
};

use crate::app::App;
use crate::app::command::Command;
use crate::app::document::Origin;
use crate::stage::{self, Group};
use crate::ui::{
    Button, Icon, Paint, Palette, Tip, Type, dropdown, heading, hint, panel_start, region, segmented, select, size,
    text_field, thumbnail_points,
};

pub const SEARCH_LABEL: &str = "Search presets";

pub const ROW_HEIGHT: f32 = 30.0;

/// A row or cell that shows its selection and hover.
pub fn list_item(ui: &Ui, rect: Rect, id: Id, label: &str, is_selected: bool) -> Response {
    let (palette, response) = (Palette::of(ui), ui.interact(rect, id, Sense::click()));
    response.widget_info(|| WidgetInfo::selected(Role::ListBoxOption, true, is_selected, label));
    if is_selected || response.contains_pointer() {
        ui.painter().rect_filled(
            rect,
            size::RADIUS,
            if is_selected { palette.accent.gamma_multiply(0.16) } else { palette.field },
        );
    }
    ui.painter().focus_ring(&response, rect, size::RADIUS, palette);
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}

pub fn group_title(ui: &mut Ui, title: &str) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 23.0), Sense::hover());
    if ui.is_rect_visible(rect) {
        let text = rect.shrink2(vec2(8.0, 0.0)).translate(vec2(0.0, 2.0));
        ui.painter().label_within(text, title, Type::Small, Palette::of(ui).subdued);
    }
    response
}

pub fn inset<R>(ui: &mut Ui, x: i8, add: impl FnOnce(&mut Ui) -> R) -> R {
    Frame::new().inner_margin(Margin::symmetric(x, 0)).show(ui, add).inner
}

impl App {
    pub(in crate::app) fn sidebar_ui(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.add_space(6.0);
        panel_start(ui, 0);
        let is_crowded = self.project.as_ref().is_some_and(|project| project.is_listed);
        inset(ui, 8, |ui| if is_crowded { self.stage_choice_ui(ui) } else { self.stages_ui(ui) });
        ui.add_space(10.0);
        ui.painter().hline(ui.max_rect().x_range(), ui.cursor().top(), Stroke::new(1.0, Palette::of(ui).line));
        ui.add_space(8.0);
        if let Some(project) = &mut self.project {
            let tabs = [
                (true, "Project", "The springs in the open folder"),
                (false, "Presets", "Yours, and the built-in ones"),
            ];
            inset(ui, 8, |ui| segmented(ui, ui.available_width(), &mut project.is_listed, &tabs));
            ui.add_space(4.0);
            if project.is_listed {
                panel_start(ui, 1);
                return self.project_list_ui(ui);
            }
        }
        Frame::new().inner_margin(Margin { left: 16, right: 8, top: 0, bottom: 3 }).show(ui, |ui| {
            heading(ui, "Presets", |ui| self.command_button(ui, Command::SaveToLibrary));
        });
        panel_start(ui, 1);
        let search = inset(ui, 8, |ui| text_field(ui, SEARCH_LABEL, Icon::Search, "Search", &mut self.shelf.query));
        if search.lost_focus() && !self.shelf.query.is_empty() && ui.input(|input| input.key_pressed(egui::Key::Enter))
        {
            let first = self.shelf.entries.iter().find(|entry| entry.matches(&self.shelf.query));
            self.commands.extend(first.map(|entry| Command::Load(entry.origin.clone())));
        }
        ui.add_space(4.0);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| inset(ui, 8, |ui| self.presets_ui(ui)));
    }

    /// Leaves the room to a project's springs.
    fn stage_choice_ui(&mut self, ui: &mut Ui) {
        ui.add_space(4.0);
        let options = || stage::all().map(|stage| (stage, stage.title.to_owned(), stage.group.title()));
        let shown = format!("Stage: {}", self.playback.stage().title);
        let chosen = select(ui, ("Stage on show", "What the spring is seen on"), &shown, ui.available_width(), options);
        self.commands.extend(chosen.map(Command::ShowStage));
    }

    /// Two to a row, so that the presets keep some room in the smallest window.
    fn stages_ui(&mut self, ui: &mut Ui) {
        let palette = Palette::of(ui);
        for group in Group::ALL {
            group_title(ui, group.title());
            let stages: Vec<_> = stage::all().filter(|stage| stage.group == group).collect();
            for pair in stages.chunks(2) {
                let (_, row) = ui.allocate_space(vec2(ui.available_width(), size::ROW));
                for (stage, cell) in pair.iter().zip(<[Rect; 2]>::from(row.split_left_right_at_fraction(0.5))) {
                    let is_shown = *stage == self.playback.stage() && !self.shows_project_overview();
                    let response = list_item(ui, cell, ui.scope_id().with(stage.name), stage.title, is_shown);
                    let (icon_ink, ink) =
                        if is_shown { (palette.accent, palette.strong) } else { (palette.subdued, palette.text) };
                    ui.painter().icon(cell.left_center() + vec2(13.0, 0.0), stage.icon, 14.0, icon_ink);
                    ui.painter().label_within(cell.with_min_x(cell.left() + 25.0), stage.title, Type::Body, ink);
                    if response.tip(stage.summary).clicked() {
                        self.commands.push(Command::ShowStage(stage));
                    }
                }
            }
        }
    }

    fn presets_ui(&mut self, ui: &mut Ui) {
        let mut shown: Vec<usize> = (0..self.shelf.entries.len())
            .filter(|index| self.shelf.entries[*index].matches(&self.shelf.query))
            .collect();
        // After the user's own, the stage on show puts its presets first.
        shown.sort_by_key(|index| {
            let entry = &self.shelf.entries[*index];
            !entry.is_own() && crate::document::builtin::stage_of(entry.group) != Some(self.playback.stage().name)
        });
        let mut group = "";
        for &index in &shown {
            if group != self.shelf.entries[index].group {
                group = self.shelf.entries[index].group;
                group_title(ui, group);
            }
            ui.push_id(index, |ui| self.preset_row_ui(ui, index));
        }
        ui.add_space(size::GAP);
        if shown.is_empty() {
            inset(ui, 8, |ui| hint(ui, "No preset matches."));
        }
    }

    fn preset_row_ui(&mut self, ui: &mut Ui, index: usize) {
        let (palette, entry) = (Palette::of(ui), &self.shelf.entries[index]);
        let (name, is_open) = (entry.preset.title(), entry.origin == self.history.current.origin);
        let (id, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
        let row = list_item(ui, rect, id, name, is_open);
        if !ui.is_rect_visible(row.rect) {
            return;
        }
        let origin = entry.origin.clone();
        let pin = self.settings.pins.iter().position(|pin| *pin == entry.pin);
        let (more_id, focus_id) = (row.id.with("more"), row.id.with("has focus"));
        // The buttons show for the pointer and for the keyboard, which has to be able to tab into them.
        let had_focus = ui.data(|data| data.get_temp(focus_id)).unwrap_or(false);
        let is_active = row.contains_pointer()
            || row.has_focus()
            || had_focus
            || ui.data(|data| data.get_temp(more_id)).unwrap_or(false);

        let thumbnail = Rect::from_min_size(row.rect.left_center() + vec2(8.0, -9.0), vec2(32.0, 18.0));
        let ink = pin.map_or(if is_open { palette.accent } else { palette.subdued }, |pin| palette.series[pin]);
        ui.painter().line(thumbnail_points(&entry.thumbnail, thumbnail), Stroke::new(1.4, ink));
        let buttons_width = if is_active { 46.0 } else { 24.0 * f32::from(pin.is_some()) };
        let text_rect =
            row.rect.with_min_x(thumbnail.right() + 10.0).with_max_x(row.rect.right() - buttons_width - 2.0);
        ui.painter().label_within(text_rect, name, Type::Body, if is_open { palette.strong } else { palette.text });
        let row = if entry.preset.description.is_empty() { row } else { row.tip(&entry.preset.description) };
        if row.clicked() {
            self.commands.push(Command::Load(origin.clone()));
        }
        let labels = [format!("More for {name}"), format!("{} {name}", if pin.is_some() { "Unpin" } else { "Pin" })];
        Popup::context_menu(&row).show(|ui| {
            ui.set_width(170.0);
            ui.spacing_mut().item_spacing.y = 0.0;
            self.preset_menu_ui(ui, &origin);
        });
        if !is_active {
            if pin.is_some() {
                ui.painter().icon(row.rect.right_center() - vec2(14.0, 0.0), Icon::Pin, 12.0, ink);
            }
            return;
        }
        region(ui, row.rect.shrink2(vec2(5.0, 0.0)), Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let pin_button =
                Button::icon(if pin.is_some() { Icon::PinOff } else { Icon::Pin }, &labels[1]).tiny().show(ui);
            if pin_button.clicked() {
                self.commands.push(Command::TogglePin(origin.clone()));
            }
            let more = Button::icon(Icon::Ellipsis, &labels[0]).tiny().show(ui);
            dropdown(&more, 170.0, |ui| self.preset_menu_ui(ui, &origin));
            let (is_menu_open, has_focus) = (
                Popup::is_id_open(ui.ctx(), Popup::default_response_id(&more)),
                row.has_focus() || more.has_focus() || pin_button.has_focus(),
            );
            ui.data_mut(|data| {
                data.insert_temp(more_id, is_menu_open);
                data.insert_temp(focus_id, has_focus);
            });
        });
    }

    fn preset_menu_ui(&mut self, ui: &mut Ui, origin: &Origin) {
        let mut commands = vec![Command::TogglePin(origin.clone()), Command::Duplicate(origin.clone())];
        if let Origin::File(path) = origin {
            commands.extend([Command::RenameFile(path.clone()), Command::Delete(path.clone())]);
        }
        for command in &commands {
            self.command_item(ui, command, false);
        }
    }
}
