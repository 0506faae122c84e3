//! Short messages over the bottom of the stage.

use std::fmt::Display;
use std::path::Path;

use egui::{Align, Align2, Area, Frame, Id, Label, Layout, Margin, Order, Popup, Rect, Ui, vec2};

use super::command::Command;
use crate::text::path::file_name;
use crate::ui::{Button, Icon, Paint, Palette, Tone, Type, message};
use crate::warning::Warning;

const MAX_SHOWN: usize = 3;
const MAX_WARNINGS: usize = 4;

struct Toast {
    tone: Tone,
    text: String,
    action: Option<(&'static str, Command)>,
    /// Set when it is first drawn.
    shown_at: Option<f64>,
}

impl Toast {
    /// An error or a question stays until it is dismissed.
    fn lifetime_secs(&self) -> f64 {
        match self.tone {
            Tone::Info if self.action.is_none() => 3.0,
            Tone::Warning if self.action.is_some() => f64::INFINITY,
            Tone::Good | Tone::Info | Tone::Warning => 4.0 + self.text.len() as f64 / 25.0,
            Tone::Error => f64::INFINITY,
        }
    }
}

#[derive(Default)]
pub struct Toasts(Vec<Toast>);

impl Toasts {
    pub fn add(&mut self, tone: Tone, text: impl Into<String>) {
        self.push(Toast { tone, text: text.into(), action: None, shown_at: None });
    }

    /// Errors have no full stop of their own, so that they can also stand inside a sentence.
    pub fn error(&mut self, error: impl Display) {
        self.add(Tone::Error, format!("{error}."));
    }

    /// The first few, as one toast.
    pub fn warn(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        let mut messages: Vec<String> = warnings.into_iter().map(|warning| warning.message).collect();
        if messages.len() > MAX_WARNINGS {
            messages.truncate(MAX_WARNINGS);
            messages.push("There are more: `springlab inspect` lists them.".to_owned());
        }
        if !messages.is_empty() {
            self.add(Tone::Warning, messages.join("\n"));
        }
    }

    pub fn saved(&mut self, path: &Path) {
        self.add(Tone::Info, format!("Saved {}.", file_name(path)));
    }

    /// For news that outdates the news before it.
    pub fn replace_info(&mut self, text: String) {
        self.0.retain(|toast| toast.tone != Tone::Info || toast.action.is_some());
        self.add(Tone::Info, text);
    }

    pub fn offer(&mut self, text: String, label: &'static str, command: Command) {
        self.push(Toast { tone: Tone::Info, text, action: Some((label, command)), shown_at: None });
    }

    pub fn ask(&mut self, text: String, label: &'static str, command: Command) {
        self.push(Toast { tone: Tone::Warning, text, action: Some((label, command)), shown_at: None });
    }

    fn push(&mut self, toast: Toast) {
        self.0.retain(|older| older.text != toast.text);
        self.0.push(toast);
        self.0.drain(..self.0.len().saturating_sub(MAX_SHOWN));
    }

    /// Takes away an offer that no longer means what it said.
    pub fn withdraw(&mut self, command: &Command) {
        self.0.retain(|toast| toast.action.as_ref().is_none_or(|(_, offered)| offered != command));
    }

    pub fn clear_errors(&mut self) {
        self.0.retain(|toast| toast.tone != Tone::Error);
    }

    /// For new input, which takes the place of what they were about.
    pub fn clear_errors_and_warnings(&mut self) {
        self.clear_errors();
        self.0.retain(|toast| toast.tone != Tone::Warning || toast.action.is_some());
    }

    /// Returns the command of a button that was clicked.
    pub fn show(&mut self, ui: &Ui, over: Rect) -> Option<Command> {
        let now = ui.input(|input| input.time);
        self.0.retain_mut(|toast| now < *toast.shown_at.get_or_insert(now) + toast.lifetime_secs());
        let ends = self.0.iter().filter_map(|toast| Some(toast.shown_at? + toast.lifetime_secs() - now));
        if let Some(soonest) = ends.reduce(f64::min).filter(|secs| secs.is_finite()) {
            ui.ctx().request_repaint_after_secs(soonest as f32);
        }
        if self.0.is_empty() {
            return None;
        }
        let mut chosen = None;
        // Over a dialog, but under a menu.
        let order = if Popup::is_any_open(ui.ctx()) { Order::Middle } else { Order::Tooltip };
        let area = Area::new(Id::unique("toasts")).order(order).pivot(Align2::CENTER_BOTTOM);
        area.fixed_pos(over.center_bottom() - vec2(0.0, 44.0)).show(ui.ctx(), |ui| {
            ui.spacing_mut().item_spacing.y = 6.0;
            self.0.retain(|toast| toast_ui(ui, toast, (over.width() - 90.0).min(440.0), &mut chosen));
        });
        chosen
    }
}

/// Returns whether it stays.
fn toast_ui(ui: &mut Ui, toast: &Toast, width: f32, chosen: &mut Option<Command>) -> bool {
    let palette = Palette::of(ui);
    let frame = Frame::popup(ui.style()).inner_margin(Margin { left: 36, right: 6, top: 6, bottom: 6 });
    let shown = frame.show(ui, |ui| {
        let action_room =
            toast.action.as_ref().map_or(0.0, |(label, _)| ui.painter().width_of(label, Type::Body) + 28.0);
        let text = ui.painter().layout_job(message(&toast.text, palette.strong, width - action_room - 34.0));
        ui.allocate_ui_with_layout(
            vec2(width, (text.size().y + 8.0).max(26.0)),
            Layout::right_to_left(Align::Center),
            |ui| {
                let mut stays = !Button::icon(Icon::X, "Dismiss").show(ui).clicked();
                if let Some((label, command)) = &toast.action
                    && Button::new(label).show(ui).clicked()
                {
                    (*chosen, stays) = (Some(command.clone()), false);
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(text)));
                stays
            },
        )
        .inner
    });
    let (icon, colour) = toast.tone.icon_and_colour(palette);
    ui.painter().icon(shown.response.rect.left_center() + vec2(20.0, 0.0), icon, 15.0, colour);
    shown.inner
}
