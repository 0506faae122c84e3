//! Telling of a failed start or a panic, where there may be no terminal to tell it in.

use std::io::{IsTerminal, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::SystemTime;

/// Makes springlab show this text and end.
const MESSAGE_VARIABLE: &str = "SPRINGLAB_MESSAGE";
/// A longer log is begun again.
const MAX_LOG_BYTES: u64 = 1 << 20;

#[derive(Clone)]
pub struct Log(PathBuf);

impl Log {
    pub fn in_folder(data_folder: &Path) -> Self {
        Self(data_folder.join("springlab.log"))
    }

    /// If even this fails, there is nowhere left to say so.
    pub fn write(&self, text: &str) {
        let is_full = self.0.metadata().is_ok_and(|log| log.len() > MAX_LOG_BYTES);
        let secs = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
        let (version, os) = (env!("CARGO_PKG_VERSION"), std::env::consts::OS);
        let _ = self.0.parent().map(std::fs::create_dir_all);
        let file = std::fs::File::options().create(true).write(true).append(!is_full).truncate(is_full).open(&self.0);
        let _ = file.and_then(|mut file| writeln!(file, "[Unix time {secs}, springlab {version} on {os}] {text}"));
    }

    /// On any thread, and as well as printing them.
    pub fn record_panics(&self) {
        let (log, print) = (self.clone(), std::panic::take_hook());
        std::panic::set_hook(Box::new(move |panic| {
            log.write(&format!("{panic}\n{}", std::backtrace::Backtrace::force_capture()));
            print(panic);
        }));
    }
}

/// With its message, on one line.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Panic(String);

/// What `work` gives, or its panic. Unwinding drops the app, which writes out its unsaved work.
pub fn caught<T>(work: impl FnOnce() -> T) -> Result<T, Panic> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Panic(text.unwrap_or("no reason given").split_whitespace().collect::<Vec<_>>().join(" "))
    })
}

/// Logs `error` and, unless a terminal will show it, shows it in the system's message box. Another process does that:
/// this one may be in no state to, and a script that started it should not wait for a click.
pub fn tell(error: &str, log: Option<&Log>) {
    log.inspect(|log| log.write(error));
    let (Ok(program), false) = (std::env::current_exe(), std::io::stderr().is_terminal()) else { return };
    let place = log.map(|log| format!("\n\nThe details are in {}", log.0.display())).unwrap_or_default();
    let mut letters = error.chars().filter(|letter| *letter != '\0');
    let sentence: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters.take(1500)).collect();
    let mut command = Command::new(program);
    command.env(MESSAGE_VARIABLE, sentence + &place).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    drop(command.spawn());
}

/// Returns whether this process was started by [`tell`].
pub fn show_requested_message() -> bool {
    let Ok(text) = std::env::var(MESSAGE_VARIABLE) else { return false };
    rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error).set_title("springlab").set_description(text).show();
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::{App, Opening};

    #[test]
    fn a_panic_is_named_and_logged_with_its_place_and_the_work_comes_back() {
        let folder = tempfile::tempdir().unwrap();
        let open = |ctx: &egui::Context| App::new(ctx, folder.path(), &Opening::default());
        Log::in_folder(folder.path()).record_panics();
        let outcome = caught(|| {
            let ctx = egui::Context::default();
            let mut app = open(&ctx);
            app.workspace.history.current.preset.motion_mut().spring.tension = 333.0;
            ctx.run_ui(egui::RawInput::default(), |ui| app.show(ui)).textures_delta.clear();
            panic!("out of\n  order");
        });
        assert_eq!(outcome, Err::<(), _>(Panic("out of order".to_owned())));
        assert!(std::fs::read_to_string(folder.path().join("springlab.log")).unwrap().contains("failure.rs"));
        assert_eq!(open(&egui::Context::default()).workspace.history.current.preset.motion().spring.tension, 333.0);
    }
}
