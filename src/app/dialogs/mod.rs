//! The modal dialogs. One is open at a time.

mod animation;
mod code;
mod gallery;
mod handoff;
mod help;
mod name;
mod palette;
mod path;
mod spring;

use egui::{Align2, Color32, Context, Frame, Id, Modal, Ui, vec2};

pub use animation::AnimationDialog;
pub use name::{NameDialog, NamePurpose};
pub use palette::PaletteDialog;
pub use path::{PathDialog, PathPurpose};
pub use spring::SpringDialog;

use super::exporter::Exporter;
use super::file_dialog::FileDialogs;
use super::import::Importer;
use super::project::{self, LibraryDialog, Project};
use super::workspace::Workspace;
use crate::ui::{Outcome, size};
use handoff::HandoffDialog;
use path::Reply;

pub enum Dialog {
    Path(PathDialog),
    Name(NameDialog),
    Spring(SpringDialog),
    Handoff(Box<HandoffDialog>),
    Palette(PaletteDialog),
    Animation(AnimationDialog),
    Code,
    Gallery,
    Library(LibraryDialog),
    Review,
    Changes,
    Shortcuts,
    About,
}

#[derive(Default)]
pub struct Dialogs {
    pub open: Option<Dialog>,
    /// Without the system's own dialog for files, a path is typed.
    pub system: Option<FileDialogs>,
}

impl Dialogs {
    pub fn is_previewing(&self) -> bool {
        matches!(self.open, Some(Dialog::Animation(_)))
    }

    pub fn ask_for_path(&mut self, mut dialog: PathDialog, ctx: &Context) {
        if let Some(system) = &self.system {
            dialog.browse(system, ctx);
        }
        self.open = Some(Dialog::Path(dialog));
    }

    pub fn show(
        &mut self,
        ui: &Ui,
        workspace: &mut Workspace,
        importer: &mut Importer,
        exporter: &mut Exporter,
        project: Option<&Project>,
    ) {
        let Some(mut dialog) = self.open.take() else { return };
        let id = Id::unique(("dialog", std::mem::discriminant(&dialog)));
        let margin = if matches!(dialog, Dialog::Palette(_)) { 8 } else { 18 };
        let window = ui.ctx().content_rect();
        let (width, top) = match dialog {
            Dialog::Code => ((window.width() - 120.0).min(1200.0), 0.07),
            Dialog::Review | Dialog::Changes => (760.0, 0.07),
            Dialog::Shortcuts | Dialog::Handoff(_) => (560.0, 0.07),
            Dialog::Animation(_) => (animation::WIDTH, 0.06),
            Dialog::Gallery => (gallery::WIDTH, 0.06),
            Dialog::About => (620.0, 0.07),
            _ => (500.0, 0.14),
        };
        let modal = Modal::new(id)
            .area(Modal::default_area(id).anchor(Align2::CENTER_TOP, vec2(0.0, window.height() * top)))
            .backdrop_color(Color32::from_black_alpha(if ui.visuals().dark_mode { 140 } else { 60 }))
            .frame(Frame::popup(ui.style()).corner_radius(size::CARD_RADIUS + 2.0).inner_margin(margin));
        let shown = modal.show(ui.ctx(), |ui| {
            ui.set_width(width);
            ui.spacing_mut().item_spacing.y = size::GAP;
            match (&mut dialog, project) {
                (Dialog::Path(dialog), _) => match dialog.show(ui, workspace.document(), &mut self.system) {
                    Reply::Waiting => Outcome::Open,
                    Reply::Cancelled => Outcome::Closed,
                    Reply::Chosen(path) => dialog.use_path(&path, workspace, importer, &mut exporter.code),
                },
                (Dialog::Name(dialog), _) => dialog.show(ui, workspace),
                (Dialog::Spring(dialog), _) => dialog.show(ui, workspace),
                (Dialog::Handoff(dialog), _) => dialog.show(ui, workspace),
                (Dialog::Palette(dialog), _) => dialog.show(ui, workspace, project),
                (Dialog::Animation(dialog), _) => dialog.show(ui, workspace, exporter),
                (Dialog::Code, _) => code::code_ui(ui, workspace, &mut exporter.code),
                (Dialog::Library(dialog), Some(project)) => dialog.show(ui, workspace, project),
                (Dialog::Review, Some(project)) => project::review_ui(ui, workspace, project),
                (Dialog::Changes, Some(project)) => project::changes_ui(ui, workspace, project),
                (Dialog::Library(_) | Dialog::Review | Dialog::Changes, None) => Outcome::Closed,
                (Dialog::Gallery, _) => gallery::gallery_ui(ui, workspace),
                (Dialog::Shortcuts, _) => help::shortcuts_ui(ui),
                (Dialog::About, _) => help::about_ui(ui),
            }
        });
        if shown.inner == Outcome::Open && !shown.should_close() {
            self.open = Some(dialog);
        } else {
            ui.ctx().memory_mut(egui::Memory::stop_text_input);
            ui.ctx().request_repaint();
        }
    }
}
