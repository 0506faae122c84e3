//! Files that were copied in a file manager. egui reads only text and pictures from the clipboard.

use std::path::PathBuf;

use egui::{Event, Key};

pub struct Clipboard {
    /// The files on the system's clipboard.
    pub files: Box<dyn Fn() -> Vec<PathBuf>>,
    /// Whether the last press of V came through, as a key or as a paste.
    was_press_seen: bool,
}

impl Default for Clipboard {
    fn default() -> Self {
        Self { files: Box::new(Vec::new), was_press_seen: false }
    }
}

impl Clipboard {
    /// Whether the paste keys were pressed with neither text nor a picture to paste, as after a copy in Explorer. egui
    /// then swallows the press, so the only sign is a release of V with no press before it.
    pub fn was_paste_swallowed(&mut self, events: &[Event]) -> bool {
        let mut was_swallowed = false;
        for event in events {
            match event {
                Event::Paste(_) | Event::PasteImage(_) | Event::Key { key: Key::V, pressed: true, .. } => {
                    self.was_press_seen = true;
                }
                Event::Key { key: Key::V, pressed: false, .. } => {
                    was_swallowed |= !self.was_press_seen;
                    self.was_press_seen = false;
                }
                _ => {}
            }
        }
        was_swallowed
    }
}

pub fn system_files() -> Vec<PathBuf> {
    // Under Wayland arboard would read X11's clipboard, which may be stale. File managers there copy text as well.
    if std::env::var_os("WAYLAND_DISPLAY").is_some_and(|name| !name.is_empty()) {
        return Vec::new();
    }
    arboard::Clipboard::new().and_then(|mut clipboard| clipboard.get().file_list()).unwrap_or_default()
}

/// A path, in quotes if it is from Explorer's "Copy as path", or a `file:` address.
fn path_in(line: &str) -> PathBuf {
    let Some(address) = line.strip_prefix("file://") else { return line.trim_matches('"').into() };
    let path = percent_encoding::percent_decode_str(address).decode_utf8_lossy();
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    if has_drive { path.trim_start_matches('/').into() } else { path.as_ref().into() }
}

/// The files that `text` names, if it does nothing else.
pub fn files_named_by(text: &str) -> Option<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for line in text.trim().lines() {
        let path = path_in(line.trim());
        let can_be_opened = path.is_file() || (path.is_dir() && path.parent().is_some());
        if !(path.is_absolute() && can_be_opened) {
            return None;
        }
        paths.push(path);
    }
    (!paths.is_empty()).then_some(paths)
}
