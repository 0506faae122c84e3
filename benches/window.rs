//! The real window under Xvfb: the time to the first frame, resident memory, and memory over `LOOP_MINUTES` (10) of
//! playing.

#![allow(clippy::unwrap_used)]

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{ChangeWindowAttributesAux, ConnectionExt, EventMask};

const ROUNDS: usize = 7;

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

impl Running {
    fn resident_mb(&self) -> f64 {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.0.id())).unwrap();
        let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
        line.trim_end_matches("kB").trim().parse::<f64>().unwrap() / 1024.0
    }
}

/// Gives the milliseconds until the window is shown, which eframe does once it has painted the first frame.
fn open(display: &str, data: &std::path::Path, stage: &str) -> (Running, f64) {
    let (connection, screen) = x11rb::connect(Some(display)).unwrap();
    let listen = ChangeWindowAttributesAux::new().event_mask(EventMask::SUBSTRUCTURE_NOTIFY);
    connection.change_window_attributes(connection.setup().roots[screen].root, &listen).unwrap().check().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_springlab"));
    command.args(["--stage", stage]);
    command
        .env("DISPLAY", display)
        .env_remove("WAYLAND_DISPLAY")
        .env("SPRINGLAB_DATA", data)
        .env("XDG_RUNTIME_DIR", data);
    let start = Instant::now();
    let running = Running(command.spawn().unwrap());
    while !matches!(connection.wait_for_event().unwrap(), Event::MapNotify(_)) {}
    (running, start.elapsed().as_secs_f64() * 1000.0)
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() {
    let arguments = ["-displayfd", "1", "-screen", "0", "1440x900x24", "-nolisten", "tcp", "-noreset"];
    let (mut server, mut number) =
        (Running(Command::new("Xvfb").args(arguments).stdout(Stdio::piped()).spawn().unwrap()), String::new());
    BufReader::new(server.0.stdout.take().unwrap()).read_line(&mut number).unwrap();
    let (display, data) = (format!(":{}", number.trim()), tempfile::tempdir().unwrap());

    let cases = ["overview", "curve"];
    // In turns, so that a busy moment on the machine falls on every case alike.
    let round = |_| {
        cases.map(|stage| {
            let (running, ms) = open(&display, data.path(), stage);
            sleep(Duration::from_secs(3));
            [ms, running.resident_mb()]
        })
    };
    let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
    for (case, stage) in cases.into_iter().enumerate() {
        let [ms, mb] = [0, 1].map(|figure| median(rounds.iter().map(|round| round[case][figure]).collect()));
        println!("{stage:<12} first frame {ms:>5.0} ms, resident {mb:>4.0} MB");
    }

    let minutes: u32 = std::env::var("LOOP_MINUTES").map_or(10, |text| text.parse().unwrap());
    let (running, _) = open(&display, data.path(), "overview");
    let each_minute = (0..minutes).map(|_| {
        sleep(Duration::from_mins(1));
        running.resident_mb()
    });
    println!("MB after each minute of looping the overview: {:.1?}", each_minute.collect::<Vec<_>>());
}
