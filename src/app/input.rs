//! Input that belongs to the whole window: shortcuts, the clipboard and dropped files.

use egui::{Context, Event, Key, KeyboardShortcut, Popup};

use super::App;
use super::command::Command;
use crate::ui::is_slider_focused;

/// Those with Shift come first, because egui lets a shortcut match with an extra Shift held.
fn shortcuts(ctx: &Context) -> Vec<(KeyboardShortcut, Command)> {
    let keyed = |command: Command| command.shortcuts(ctx.os()).into_iter().map(move |keys| (keys, command.clone()));
    let mut all: Vec<_> = Command::fixed().flat_map(keyed).collect();
    all.sort_by_key(|(shortcut, _)| !shortcut.modifiers.shift);
    all
}

impl App {
    pub(super) fn read_input(&mut self, ctx: &Context) {
        if !self.after_typing.is_empty() {
            ctx.memory_mut(egui::Memory::stop_text_input);
            self.commands.append(&mut self.after_typing);
        }
        let dropped = ctx.input_mut(|input| std::mem::take(&mut input.raw.dropped_files));
        self.open_files(&dropped.iter().map(|file| file.path().to_owned()).collect::<Vec<_>>());
        if ctx.input(|input| input.events.contains(&Event::WindowFocused(true))) {
            self.refresh_shelf();
            self.project.iter().for_each(super::Project::rescan);
        }
        if self.watch.check(self.history.current.path()) {
            self.follow_file();
        }
        let was_paste_dropped = ctx.input(|input| self.clipboard.was_paste_dropped(&input.events));
        if self.dialog.is_some() {
            return;
        }
        let (is_typing, focused) = (ctx.text_edit_focused(), ctx.memory(egui::Memory::focused));
        if !is_typing {
            self.read_clipboard_events(ctx);
            if was_paste_dropped {
                self.paste_files();
            }
        }
        if !ctx.input(|input| input.events.iter().any(|event| matches!(event, Event::Key { pressed: true, .. }))) {
            return;
        }
        if focused.is_none() && ctx.input(|input| input.key_pressed(Key::Escape)) {
            self.toasts.clear_errors();
            self.is_focused &= Popup::is_any_open(ctx);
        }
        for (shortcut, command) in shortcuts(ctx) {
            // Whatever has the focus keeps the keys it has a use for.
            let is_taken = match shortcut.logical_key {
                Key::ArrowLeft | Key::ArrowRight => focused.is_some() || Popup::is_any_open(ctx),
                Key::Space => focused.is_some() && !is_slider_focused(ctx),
                Key::Z | Key::Y | Key::C | Key::V => is_typing,
                Key::F1 | Key::F2 | Key::F6 => false,
                _ => is_typing && shortcut.modifiers.is_none(),
            };
            let presses = if is_taken {
                0
            } else {
                ctx.input_mut(|input| input.count_and_consume_key(shortcut.modifiers, shortcut.logical_key))
            };
            // A field first takes this frame's typing, and then gives its value up, before the command runs.
            let queue = if is_typing { &mut self.after_typing } else { &mut self.commands };
            queue.extend(std::iter::repeat_n(command, presses));
        }
    }

    /// The windowing layer turns the clipboard's shortcuts into events of their own.
    fn read_clipboard_events(&mut self, ctx: &Context) {
        let (events, is_shifted) = ctx.input(|input| {
            let events = input
                .events
                .iter()
                .filter(|event| matches!(event, Event::Copy | Event::Paste(_) | Event::PasteImage(_)));
            (events.cloned().collect::<Vec<_>>(), input.modifiers.shift)
        });
        for event in events {
            match event {
                // With a file, Finder also copies its bare name and its icon.
                Event::Paste(_) | Event::PasteImage(_) if self.paste_files() => {}
                Event::Paste(text) => self.paste(text),
                Event::PasteImage(image) => self.paste_image(image),
                _ => self.commands.push(if is_shifted { Command::CopyJson } else { Command::CopyCode }),
            }
        }
    }
}
