//! Input that belongs to the whole window: shortcuts and the clipboard.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{ColorImage, Context, Event, Key, KeyboardShortcut, Popup};

use super::command::{Command, Wanted};
use super::import::clipboard::{Clipboard, files_named_by};
use super::workspace::Workspace;
use crate::ui::is_slider_focused;

pub enum Paste {
    Files(Vec<PathBuf>),
    Text(String),
    Image(Arc<ColorImage>),
}

#[derive(Default)]
pub struct Input {
    pub clipboard: Clipboard,
    /// Shortcuts pressed in a text field. They wait a frame, for the field to take the typing and give its value up.
    after_typing: Vec<Command>,
}

/// Those with Shift come first, because egui lets a shortcut match with an extra Shift held.
fn shortcuts(ctx: &Context) -> Vec<(KeyboardShortcut, Command)> {
    let keyed = |command: Command| command.shortcuts(ctx.os()).into_iter().map(move |keys| (keys, command.clone()));
    let mut all: Vec<_> = Command::fixed().flat_map(keyed).collect();
    all.sort_by_key(|(shortcut, _)| !shortcut.modifiers.shift);
    all
}

impl Input {
    pub fn has_waiting_commands(&self) -> bool {
        !self.after_typing.is_empty()
    }

    /// Queues the commands that keys ask for, and gives what was pasted. An open dialog keeps both for itself.
    pub fn read(&mut self, ctx: &Context, workspace: &mut Workspace, is_dialog_open: bool) -> Vec<Paste> {
        if self.has_waiting_commands() {
            ctx.memory_mut(egui::Memory::stop_text_input);
            workspace.commands.append(&mut self.after_typing);
        }
        let was_paste_swallowed = ctx.input(|input| self.clipboard.was_paste_swallowed(&input.events));
        if is_dialog_open {
            return Vec::new();
        }
        let mut pastes = Vec::new();
        if !ctx.text_edit_focused() {
            pastes = self.read_clipboard_events(ctx, workspace);
            if was_paste_swallowed {
                pastes.extend(self.copied_files());
            }
        }
        if ctx.input(|input| input.events.iter().any(|event| matches!(event, Event::Key { pressed: true, .. }))) {
            self.read_keys(ctx, workspace);
        }
        pastes
    }

    pub fn copied_files(&self) -> Option<Paste> {
        let files = (self.clipboard.files)();
        (!files.is_empty()).then_some(Paste::Files(files))
    }

    /// The windowing layer turns the clipboard's shortcuts into events of their own.
    fn read_clipboard_events(&self, ctx: &Context, workspace: &mut Workspace) -> Vec<Paste> {
        let is_clipboard = |event: &&Event| matches!(event, Event::Copy | Event::Paste(_) | Event::PasteImage(_));
        let events: Vec<Event> = ctx.input(|input| input.events.iter().filter(is_clipboard).cloned().collect());
        let mut pastes = Vec::new();
        for event in events {
            match event {
                // With a file, Finder also copies its bare name and its icon.
                Event::Paste(_) | Event::PasteImage(_) if let Some(files) = self.copied_files() => pastes.push(files),
                Event::Paste(text) => pastes.push(files_named_by(&text).map_or(Paste::Text(text), Paste::Files)),
                Event::PasteImage(image) => pastes.push(Paste::Image(image)),
                _ if ctx.input(|input| input.modifiers.shift) => workspace.commands.push(Command::CopyJson),
                _ => workspace.commands.push(Command::CopyCode(Wanted::Spring)),
            }
        }
        pastes
    }

    fn read_keys(&mut self, ctx: &Context, workspace: &mut Workspace) {
        let (is_typing, has_focus) = (ctx.text_edit_focused(), ctx.memory(egui::Memory::focused).is_some());
        if !has_focus && ctx.input(|input| input.key_pressed(Key::Escape)) {
            workspace.toasts.clear_errors();
            // Escape closes a popup first.
            if !Popup::is_any_open(ctx) {
                workspace.shows_subject_alone = false;
            }
        }
        for (shortcut, command) in shortcuts(ctx) {
            // Whatever has the focus keeps the keys it has a use for.
            let is_taken = match shortcut.logical_key {
                Key::ArrowLeft | Key::ArrowRight => has_focus || Popup::is_any_open(ctx),
                Key::Space => has_focus && !is_slider_focused(ctx),
                Key::Z | Key::Y | Key::C | Key::V => is_typing,
                Key::F1 | Key::F2 | Key::F6 => false,
                _ => is_typing && shortcut.modifiers.is_none(),
            };
            if is_taken {
                continue;
            }
            let presses = ctx.input_mut(|input| input.count_and_consume_key(shortcut.modifiers, shortcut.logical_key));
            let queue = if is_typing { &mut self.after_typing } else { &mut workspace.commands };
            queue.extend(std::iter::repeat_n(command, presses));
        }
    }
}
