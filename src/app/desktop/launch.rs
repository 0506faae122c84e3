//! Opening the real window, or saying why it cannot be opened.

use std::cell::Cell;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use eframe::egui_wgpu::{WgpuConfiguration, WgpuError, WgpuSetupCreateNew};
use egui::ViewportBuilder;

use super::{failure, placement};
use crate::app::import::clipboard;
use crate::app::state::settings::{DEFAULT_SIZE, MIN_SIZE};
use crate::app::state::store;
use crate::app::{App, Opening, file_dialog};
use crate::gpu::backends;

const WITHOUT_WINDOW: &str = "The subcommands need no display, and only `render` needs a GPU: see `springlab --help`.";

pub fn launch(opening: &Opening) -> Result<()> {
    if failure::show_requested_message() {
        return Ok(());
    }
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
    {
        let advice = "Run it in a desktop session, over `ssh -X`, or under `xvfb-run`.";
        bail!("there is no display: neither DISPLAY nor WAYLAND_DISPLAY is set. {advice} {WITHOUT_WINDOW}");
    }
    let data_folder = data_folder().inspect_err(|error| failure::tell(&error.to_string(), None))?;
    let log = failure::Log::in_folder(&data_folder);
    log.record_panics();
    let outcome = backends::first_that_works(|setup| {
        let backends = setup.instance_descriptor.backends;
        run(setup, &data_folder, opening).inspect_err(|reason| log.write(&format!("{backends:?} failed: {reason}")))
    });
    let outcome = outcome.unwrap_or_else(|reasons| {
        let cause = reasons
            .iter()
            .find(|reason| !matches!(reason, BackendError::NoAdapter))
            .map(|reason| format!(" ({reason})"));
        let (cause, advice) = (cause.unwrap_or_default(), backends::advice(std::env::consts::OS));
        Err(anyhow!("no graphics adapter can draw the window{cause}. {advice}. {WITHOUT_WINDOW}"))
    });
    outcome.inspect_err(|error| failure::tell(&error.to_string(), Some(&log)))
}

/// Why one graphics backend could not open the window.
#[derive(Debug, thiserror::Error)]
enum BackendError {
    #[error("there is no adapter")]
    NoAdapter,
    #[error(transparent)]
    Wgpu(WgpuError),
    #[error(transparent)]
    Panic(failure::Panic),
}

/// The outer error is the graphics backend's, and so worth another try.
fn run(setup: WgpuSetupCreateNew, data_folder: &Path, opening: &Opening) -> Result<Result<()>, BackendError> {
    let icon =
        eframe::icon_data::from_png_bytes(include_bytes!("../../../packaging/icon-small.png")).unwrap_or_default();
    let last_placement = store::peek_at_settings(data_folder).window;
    let viewport = ViewportBuilder {
        position: last_placement.and_then(|last| last.position).map(Into::into),
        maximized: last_placement.map(|last| last.is_maximised),
        ..ViewportBuilder::default()
    };
    let viewport = viewport
        .with_app_id("springlab")
        .with_icon(icon)
        .with_inner_size(last_placement.map_or(DEFAULT_SIZE, |last| last.size))
        .with_min_inner_size(MIN_SIZE);
    let wgpu_options = WgpuConfiguration { wgpu_setup: setup.into(), ..WgpuConfiguration::default() };
    let options = eframe::NativeOptions { viewport, wgpu_options, ..eframe::NativeOptions::default() };
    let has_device = Cell::new(false);
    let create = |creation: &eframe::CreationContext<'_>| -> Result<Box<dyn eframe::App>, _> {
        has_device.set(true);
        if let Some(state) = &creation.wgpu_render_state {
            crate::gpu::install(state, &creation.egui_ctx);
            crate::ui::never_wait_for_sprites(&creation.egui_ctx);
        }
        let mut app = App::new(&creation.egui_ctx, data_folder, opening);
        if let Some(window) = creation.winit_window() {
            placement::fit_to_screen(&creation.egui_ctx, window, last_placement);
            app.dialogs.system = Some(file_dialog::over(window.clone()));
            app.exporter.browser = Some(|path| open::that_detached(path));
            app.input.clipboard.files = Box::new(clipboard::system_files);
        }
        Ok(Box::new(Windowed(app)))
    };
    match failure::caught(|| eframe::run_native("springlab", options, Box::new(create))) {
        Ok(Ok(())) => Ok(Ok(())),
        Ok(Err(eframe::Error::Wgpu(WgpuError::RequestAdapterError(_) | WgpuError::CreateSurfaceError(_)))) => {
            Err(BackendError::NoAdapter)
        }
        Ok(Err(eframe::Error::Wgpu(cause))) => Err(BackendError::Wgpu(cause)),
        Ok(Err(other)) => Ok(Err(no_display(&other.to_string()))),
        Err(panic) if has_device.get() => Ok(Err(anyhow!(
            "a fault in springlab closed the window ({panic}). Your work is kept, and comes back when you start it again."
        ))),
        Err(panic) => Err(BackendError::Panic(panic)),
    }
}

/// The app in a window that has a size and a place.
struct Windowed(App);

impl eframe::App for Windowed {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        placement::note(ui.ctx(), &mut self.0.workspace.settings.window);
        self.0.show(ui);
    }

    fn on_exit(&mut self) {
        self.0.store.flush();
        self.0.exporter.stop();
    }
}

fn data_folder() -> Result<PathBuf> {
    std::env::var_os("SPRINGLAB_DATA")
        .filter(|folder| !folder.is_empty())
        .map(PathBuf::from)
        .or_else(|| Some(directories::ProjectDirs::from("", "", "springlab")?.data_dir().to_owned()))
        .ok_or_else(|| anyhow!("there is no home folder to keep presets in. Set SPRINGLAB_DATA to a folder."))
}

fn no_display(cause: &str) -> anyhow::Error {
    // winit starts its messages with the place in its own source.
    let cause = cause.rsplit(": ").next().unwrap_or_default();
    let advice = if cfg!(any(windows, target_os = "macos")) {
        "Start it in a desktop session"
    } else {
        "Check DISPLAY or WAYLAND_DISPLAY"
    };
    anyhow!("the display cannot be opened ({cause}). {advice}. {WITHOUT_WINDOW}")
}
