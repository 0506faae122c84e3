//! The real window, on a private Xvfb and Mesa's software driver. These fail, rather than skip, without them.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::springlab;

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Display {
    name: String,
    _server: Running,
}

impl Display {
    fn start() -> Self {
        let arguments = ["-displayfd", "1", "-screen", "0", "1440x900x24", "-nolisten", "tcp", "-noreset"];
        let mut server =
            Command::new("Xvfb").args(arguments).stdout(Stdio::piped()).spawn().expect("scripts/test installs Xvfb");
        let mut number = String::new();
        BufReader::new(server.stdout.take().unwrap()).read_line(&mut number).unwrap();
        Self { name: format!(":{}", number.trim()), _server: Running(server) }
    }

    fn xdotool(&self, arguments: &[&str]) -> bool {
        let output = Command::new("xdotool").args(arguments).env("DISPLAY", &self.name).output();
        output.expect("scripts/test installs xdotool").status.success()
    }

    /// The window's left, top, width and height.
    fn geometry(&self) -> Vec<i32> {
        let mut command = Command::new("xdotool");
        command.args(["search", "--onlyvisible", "--name", "^Pop", "getwindowgeometry", "--shell"]);
        let printed = String::from_utf8(command.env("DISPLAY", &self.name).output().unwrap().stdout).unwrap();
        printed.lines().skip(1).take(4).map(|line| line.split_once('=').unwrap().1.parse().unwrap()).collect()
    }

    fn open(&self, folder: &Path, argument: &str) -> Running {
        let mut command = springlab();
        command.arg(argument).env("DISPLAY", &self.name).env("SPRINGLAB_DATA", folder).env("XDG_RUNTIME_DIR", folder);
        let app = Running(command.spawn().unwrap());
        wait_until("the window", || self.xdotool(&["search", "--onlyvisible", "--name", "^Pop", "windowfocus"]));
        app
    }
}

#[track_caller]
fn wait_until(what: &str, holds: impl Fn() -> bool) {
    assert!(
        (0..600).any(|_| holds() || {
            sleep(Duration::from_millis(100));
            false
        }),
        "gave up waiting for {what}"
    );
}

#[test]
fn a_dragged_slider_survives_a_kill_and_is_saved_by_keyboard() {
    let (display, folder) = (Display::start(), tempfile::tempdir().unwrap());
    let preset = folder.path().join("pop.json");
    fs::write(&preset, r#"{"version": 1, "name": "Pop", "spring": {"tension": 180}}"#).unwrap();
    let contains = |path: &Path, text: &str| fs::read_to_string(path).is_ok_and(|contents| contents.contains(text));
    fs::write(folder.path().join("settings.json"), r#"{"window": {"size": [1440, 900], "position": [0, 0]}}"#).unwrap();
    let app = display.open(folder.path(), preset.to_str().unwrap());

    // From the Tension slider to beyond its end. A busy window can take a whole drag for a click, so it is repeated.
    let drag = "mouseup 1 mousemove 1280 131 sleep 1 mousedown 1 sleep 1 mousemove 1430 131 sleep 1";
    let is_dragged = |_| {
        display.xdotool(&drag.split(' ').collect::<Vec<_>>());
        contains(&folder.path().join("sessions/1.json"), "\"tension\": 4000")
    };
    assert!((0..20).any(is_dragged));
    drop(app);
    display.xdotool(&["mouseup", "1"]);
    assert!(contains(&preset, "180"));

    let _app = display.open(folder.path(), "--paused");
    wait_until("the save", || display.xdotool(&["key", "ctrl+s"]) && contains(&preset, "\"tension\": 4000"));
}

#[test]
fn with_no_display_or_no_adapter_it_says_what_to_do() {
    let (display, folder) = (Display::start(), tempfile::tempdir().unwrap());
    let message = |variables: &[(&str, &str)]| {
        let output = springlab().env("SPRINGLAB_DATA", folder.path()).envs(variables.iter().copied()).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{output:?}");
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(message(&[]).contains("there is no display"));
    assert!(message(&[("DISPLAY", "not a display")]).contains("the display cannot be opened"));
    // Linux has no Metal, so this leaves no adapter.
    assert!(message(&[("DISPLAY", &display.name), ("WGPU_BACKEND", "metal")]).contains("mesa-vulkan-drivers"));
    assert!(fs::read_to_string(folder.path().join("springlab.log")).unwrap().contains("no graphics adapter"));
}

#[test]
fn the_first_window_fits_the_screen_and_the_next_opens_where_it_was_left() {
    let (display, folder) = (Display::start(), tempfile::tempdir().unwrap());
    let preset = folder.path().join("pop.json");
    fs::write(&preset, r#"{"version": 1, "name": "Pop"}"#).unwrap();
    let app = display.open(folder.path(), preset.to_str().unwrap());
    wait_until(
        "a fit",
        || matches!(display.geometry()[..], [x, y, width, height] if x + width <= 1440 && y + height <= 820),
    );

    display.xdotool(&["search", "--name", "^Pop", "windowsize", "1111", "666", "windowmove", "77", "55"]);
    let is_noted = |text: String| text.contains("1111") && text.contains("77");
    wait_until("the settings", || fs::read_to_string(folder.path().join("settings.json")).is_ok_and(is_noted));
    drop(app);
    wait_until("the window to go", || display.geometry().is_empty());
    let _app = display.open(folder.path(), "--paused");
    wait_until("the same place", || display.geometry() == [77, 55, 1111, 666]);
}
