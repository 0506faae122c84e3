//! `springlab fit` on a phone's screen recording, and on one that is six times as long.

#![allow(clippy::unwrap_used)]

use std::path::Path;
use std::process::Command;

/// A sheet rises over a busy screen one second in, on a spring of stiffness 225 and damping 18.
fn film(path: &Path, secs: u32) {
    let progress = "if(lt(t,1),0,1-exp(-9*(t-1))*(cos(12*(t-1))+0.75*sin(12*(t-1))))";
    let scene = format!(
        "testsrc2=1170x2532:r=60,trim=end_frame=1,loop=-1:1,setpts=N/60/TB[a];color=white:1170x1600:r=60[b];\
         [a][b]overlay=y='2532-1400*{progress}'"
    );
    let options = ["-loglevel", "error", "-filter_complex", &scene, "-t", &secs.to_string(), "-preset", "veryfast"];
    assert!(Command::new("ffmpeg").args(options).args(["-pix_fmt", "yuv420p"]).arg(path).status().unwrap().success());
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    for secs in [5, 30] {
        let path = folder.path().join(format!("{secs}.mp4"));
        film(&path, secs);
        let mut fit = Command::new("time");
        let output =
            fit.args(["-f", "%e s, %M KB", env!("CARGO_BIN_EXE_springlab"), "fit"]).arg(path).output().unwrap();
        let (report, cost) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
        println!("{secs} s at 1170 × 2532 and 60 fps: {}. {}", cost.trim(), report.lines().next().unwrap());
    }
}
