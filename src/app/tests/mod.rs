//! The real app, driven by accessible label.

mod calm;
mod carousel;
mod clips;
mod clock;
mod design;
mod desktop;
mod editing;
mod faults;
mod files;
mod keyboard;
mod matching;
mod mesh;
mod monkey;
mod morph;
mod own_pictures;
mod patterns;
mod pictures;
mod project;
mod project_writing;
mod rendering;
mod room;
mod runtimes;
mod sets;

use std::ops::{Deref, DerefMut};
use std::path::{Path, PathBuf};

use egui::{Event, Key, Modifiers, OutputCommand, PointerButton, Pos2, Rect, Role};
use egui_kittest::kittest::Queryable;
use egui_kittest::{Harness, HarnessBuilder};
use tempfile::TempDir;

use super::command::{Command, Wanted};
use super::state::settings::DEFAULT_SIZE;
use super::{App, Opening};
use crate::document::Preset;
use crate::motion::Spring;

struct Window {
    harness: Harness<'static, App>,
    folder: TempDir,
}

impl Deref for Window {
    type Target = Harness<'static, App>;

    fn deref(&self) -> &Self::Target {
        &self.harness
    }
}

impl DerefMut for Window {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.harness
    }
}

fn builder() -> HarnessBuilder<App> {
    Harness::builder().with_size(DEFAULT_SIZE).with_step_dt(1.0 / 60.0).with_max_steps(30)
}

fn start(builder: HarnessBuilder<App>, folder: &Path) -> Harness<'static, App> {
    let opening = Opening {
        is_paused: true,
        stage: (!folder.join("data").exists()).then(|| "curve".to_owned()),
        ..Opening::default()
    };
    builder.build_eframe(|creation| {
        if let Some(state) = &creation.wgpu_render_state {
            crate::gpu::install(state, &creation.egui_ctx);
        }
        App::new(&creation.egui_ctx, &folder.join("data"), &opening)
    })
}

impl Window {
    /// Paused on the curve stage, on a first run.
    fn new() -> Self {
        Self::with(builder(), tempfile::tempdir().unwrap())
    }

    fn with(builder: HarnessBuilder<App>, folder: TempDir) -> Self {
        Self { harness: start(builder, folder.path()), folder }
    }

    fn restarted(self) -> Self {
        drop(self.harness);
        Self::with(builder(), self.folder)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn preset(&self) -> &Preset {
        &self.state().workspace.history.current.preset
    }

    fn spring(&self) -> Spring {
        self.preset().motion().spring
    }

    fn is_dirty(&self) -> bool {
        self.state().workspace.history.current.is_dirty()
    }

    fn pose(&self) -> Vec<f64> {
        let playback = &self.state().workspace.playback;
        playback.scene().pose(playback.shown_secs()).iter().map(|channel| channel.value).collect()
    }

    #[track_caller]
    fn rect(&self, label: &str) -> Rect {
        self.get_by_label(label).rect()
    }

    fn shows(&self, text: &str) -> bool {
        self.query_all_by_label_contains(text).next().is_some()
    }

    fn settle(&mut self) {
        self.run_steps(3);
    }

    /// For what other threads do.
    #[track_caller]
    fn run_until(&mut self, holds: impl Fn(&Self) -> bool) {
        for _ in 0..3000 {
            if holds(self) {
                return self.settle();
            }
            std::thread::sleep(std::time::Duration::from_millis(20));
            self.step();
        }
        panic!("it never happened");
    }

    /// Until the stage has what it was loading.
    fn wait_for_stage(&mut self) {
        self.settle();
        self.run_until(|window| window.state().workspace.playback.scene().is_ready(&window.ctx));
    }

    fn queue(&mut self, command: Command) {
        self.state_mut().workspace.commands.push(command);
        self.wait_for_stage();
    }

    #[track_caller]
    fn click(&mut self, label: &str) {
        self.get_by_label(label).click();
        self.settle();
    }

    /// For what may be below the fold of a list.
    #[track_caller]
    fn scroll_to(&mut self, label: &str) {
        self.get_by_label(label).scroll_to_me();
        self.run_steps(30);
    }

    #[track_caller]
    fn choose(&mut self, list: &str, option: &str) {
        self.get_by_role_and_label(Role::ComboBox, list).click();
        self.settle();
        if self.query_by_role_and_label(Role::MenuItem, option).is_none() {
            self.get_by_role_and_label(Role::MenuItem, "More").click();
            self.settle();
        }
        self.get_by_role_and_label(Role::MenuItem, option).click();
        self.settle();
    }

    fn press(&mut self, key: Key) {
        self.key_press(key);
        self.settle();
    }

    fn command(&mut self, key: Key) {
        self.key_press_modifiers(Modifiers::COMMAND, key);
        self.settle();
    }

    /// Replaces a field's text and presses Enter.
    #[track_caller]
    fn enter(&mut self, label: &str, text: &str) {
        self.get_by_label(label).focus();
        self.settle();
        self.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.event(Event::Text(text.to_owned()));
        self.press(Key::Enter);
    }

    fn open_file(&mut self, path: &Path) {
        let ctx = self.ctx.clone();
        self.state_mut().open_file(path, &ctx);
    }

    fn paste(&mut self, text: &str) {
        self.event(Event::Paste(text.to_owned()));
        self.settle();
    }

    /// Shows a stage, with something on it if it starts empty.
    fn show_filled(&mut self, stage: &'static crate::stage::Stage) {
        if stage.name == "match" {
            let row = |step: u32| {
                format!(
                    "{},{:.1}\n",
                    step * 25,
                    300.0 * crate::testing::stepped(180.0, 12.0, 0.0, f64::from(step) / 40.0)
                )
            };
            self.paste(&format!("time (ms),x\n{}", (0..44).map(row).collect::<String>()));
        }
        self.queue(Command::ShowStage(stage));
    }

    /// Runs one frame with this event.
    fn feed(&mut self, event: Event) {
        self.input_mut().events.push(event);
        self.step();
    }

    fn button(&mut self, pos: Pos2, pressed: bool) {
        self.feed(Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE });
    }

    fn press_at(&mut self, pos: Pos2) {
        self.feed(Event::PointerMoved(pos));
        self.button(pos, true);
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.press_at(from);
        for step in 1..=6u8 {
            self.feed(Event::PointerMoved(from.lerp(to, f32::from(step) / 6.0)));
        }
        self.button(to, false);
        self.settle();
    }

    /// What the next frame puts on the clipboard after `event`.
    fn copied_after(&mut self, event: Event) -> Option<String> {
        self.feed(event);
        self.output().platform_output.commands.iter().find_map(|command| match command {
            OutputCommand::CopyText(text) => Some(text.clone()),
            _ => None,
        })
    }

    /// All that the last frame wrote, whether or not it is a label.
    fn texts(&self) -> Vec<String> {
        let text = |clipped: &egui::epaint::ClippedShape| match &clipped.shape {
            egui::Shape::Text(text) => Some(text.galley.text().to_owned()),
            _ => None,
        };
        self.output().shapes.iter().filter_map(text).collect()
    }

    fn unfold_details(&mut self) {
        self.state_mut().workspace.unfold_details();
        self.settle();
    }

    /// The stage's own export, as its button copies it.
    #[track_caller]
    fn own_code(&mut self) -> String {
        self.wait_for_stage();
        self.state_mut().workspace.commands.push(Command::CopyCode(Wanted::OfStage));
        for _ in 0..3000 {
            if let Some(code) = self.copied_after(Event::PointerGone) {
                return code;
            }
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
        panic!("nothing was copied");
    }
}
