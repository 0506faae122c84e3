//! Opening the real window, or saying why it cannot be opened.

use std::path::PathBuf;

use eframe::egui_wgpu::WgpuError;
use egui::ViewportBuilder;

use super::{App, Opening};

pub const DEFAULT_SIZE: [f32; 2] = [1440.0, 900.0];
pub const LEAST_SIZE: [f32; 2] = [1000.0, 640.0];

const WITHOUT_WINDOW: &str = "The subcommands need no display, and only `render` needs a GPU: see `springlab --help`.";

pub fn launch(opening: &Opening) -> Result<(), String> {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
    {
        let advice = "Run it in a desktop session, over `ssh -X`, or under `xvfb-run`.";
        return Err(format!(
            "there is no display: neither DISPLAY nor WAYLAND_DISPLAY is set. {advice} {WITHOUT_WINDOW}"
        ));
    }
    let data_folder = data_folder()?;
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../packaging/icon-small.png")).unwrap_or_default();
    let viewport = ViewportBuilder::default()
        .with_app_id("springlab")
        .with_icon(icon)
        .with_inner_size(DEFAULT_SIZE)
        .with_min_inner_size(LEAST_SIZE);
    let options = eframe::NativeOptions { viewport, ..eframe::NativeOptions::default() };
    let create = |creation: &eframe::CreationContext<'_>| -> Result<Box<dyn eframe::App>, _> {
        if let Some(state) = &creation.wgpu_render_state {
            crate::gpu::install(state, &creation.egui_ctx);
        }
        let mut app = App::new(&creation.egui_ctx, &data_folder, opening);
        app.uses_native_dialogs = true;
        Ok(Box::new(app))
    };
    eframe::run_native("springlab", options, Box::new(create)).map_err(|error| explain(&error))
}

fn data_folder() -> Result<PathBuf, String> {
    std::env::var_os("SPRINGLAB_DATA")
        .filter(|folder| !folder.is_empty())
        .map(PathBuf::from)
        .or_else(|| Some(directories::ProjectDirs::from("", "", "springlab")?.data_dir().to_owned()))
        .ok_or_else(|| "there is no home folder to keep presets in. Set SPRINGLAB_DATA to a folder.".to_owned())
}

fn explain(error: &eframe::Error) -> String {
    match error {
        eframe::Error::Wgpu(cause) => {
            let cause =
                if matches!(cause, WgpuError::RequestAdapterError(_)) { String::new() } else { format!(" ({cause})") };
            format!(
                "no graphics adapter can draw the window{cause}. Install or update the GPU driver; on Debian or Ubuntu, \
                 `mesa-vulkan-drivers` also gives a software one. {WITHOUT_WINDOW}"
            )
        }
        other => {
            // winit starts its messages with the place in its own source.
            let cause = other.to_string();
            let cause = cause.rsplit(": ").next().unwrap_or_default();
            format!("the display cannot be opened ({cause}). Check DISPLAY or WAYLAND_DISPLAY. {WITHOUT_WINDOW}")
        }
    }
}
