//! The command line: arguments in, text out.

#[cfg(windows)]
mod console;
mod design;
mod export;
mod fit;
mod handoff;
mod input;
mod inspect;
mod list;
mod morph;
mod output;
mod render;
mod report;
mod sample;
mod scan;
mod set;
mod snap;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use crate::{app, stage};
use report::{Format, complain, print};

const BAD_INPUT: u8 = 2;

/// Tune animation springs by feel, and export code that plays the same in the shipped app.
///
/// With no subcommand, opens the window.
#[derive(Parser)]
#[command(name = "springlab", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Presets, snippets, images, a mesh, a recording, two SVGs, the frames of a design or a project's folder to open, or a built-in preset's name
    files: Vec<PathBuf>,
    /// The stage to show first
    #[arg(long, value_parser = PossibleValuesParser::new(stage::all().map(|stage| stage.name)))]
    stage: Option<String>,
    /// Start with the clock stopped
    #[arg(long)]
    paused: bool,
}

#[derive(Subcommand)]
enum Command {
    /// List the built-in presets
    Presets(Format),
    /// List the stages
    Stages(Format),
    /// Show a spring's numbers and how it behaves
    Inspect(inspect::Arguments),
    /// Print the value that a runtime shows on each frame
    Sample(sample::Arguments),
    /// Print code or data to paste
    Export(export::Arguments),
    /// Write a set's code for each platform, and its page, into a folder
    Handoff(handoff::Arguments),
    /// Find the spring that comes closest to a curve, a table or a recording
    Fit(fit::Arguments),
    /// List every spring in a project's code
    Scan(scan::Arguments),
    /// Rewrite one spring in a project's code
    Set(set::Arguments),
    /// Check or repair an SVG path morph
    #[command(subcommand)]
    Morph(morph::Command),
    /// Draw, list or export the move between your own frames
    #[command(subcommand)]
    Design(design::Command),
    /// Show where a released list comes to rest on a platform
    Snap(snap::Arguments),
    /// Draw a stage to a PNG, GIF, APNG, MP4 or WebM
    Render(render::Arguments),
    /// Print the JSON Schema of the preset file
    Schema(Format),
    /// Print a shell's completion script
    Completions {
        shell: clap_complete::Shell,
        #[command(flatten)]
        format: Format,
    },
    /// Print the licence, and the notices of the fonts and crates
    Licence(Format),
}

/// A file or folder called `handoff` or `design` opens like any other, where the words make no sense as that subcommand.
fn parse(mut words: Vec<OsString>) -> Result<Arguments, clap::Error> {
    Arguments::try_parse_from(&words).or_else(|error| {
        let is_path =
            words.get(1).is_some_and(|first| (first == "handoff" || first == "design") && Path::new(first).exists());
        if !is_path || error.kind() == ErrorKind::DisplayHelp {
            return Err(error);
        }
        words[1] = Path::new(".").join(&words[1]).into();
        Arguments::try_parse_from(&words).or(Err(error))
    })
}

pub fn run() -> ExitCode {
    #[cfg(windows)]
    console::attach_to_parent();
    let arguments = parse(std::env::args_os().collect()).unwrap_or_else(|error| error.exit());
    let outcome = match arguments.command {
        None => {
            app::launch(&app::Opening { files: arguments.files, stage: arguments.stage, is_paused: arguments.paused })
                .map(|()| ExitCode::SUCCESS)
        }
        Some(Command::Morph(command)) => command.run().and_then(|report| print(report, command.format())),
        Some(Command::Design(command)) => command.run().and_then(|report| print(report, command.format())),
        Some(Command::Presets(format)) => print(list::presets(), format),
        Some(Command::Stages(format)) => print(list::stages(), format),
        Some(Command::Schema(format)) => print(list::schema(), format),
        Some(Command::Completions { shell, format }) => print(list::completions(shell, Arguments::command()), format),
        Some(Command::Licence(format)) => print(list::licence(), format),
        Some(Command::Inspect(arguments)) => {
            inspect::run(&arguments).and_then(|report| print(report, arguments.format))
        }
        Some(Command::Handoff(arguments)) => {
            handoff::run(&arguments).and_then(|report| print(report, arguments.format))
        }
        Some(Command::Fit(arguments)) => fit::run(&arguments).and_then(|report| print(report, arguments.format)),
        Some(Command::Scan(arguments)) => scan::run(&arguments).and_then(|report| print(report, arguments.format)),
        Some(Command::Set(arguments)) => set::run(&arguments).and_then(|report| print(report, arguments.format)),
        Some(Command::Snap(arguments)) => snap::run(&arguments).and_then(|report| print(report, arguments.format)),
        Some(Command::Render(arguments)) => render::run(&arguments).and_then(|report| print(report, arguments.format)),
        Some(Command::Sample(arguments)) => sample::run(&arguments).and_then(|report| print(report, arguments.format)),
        Some(Command::Export(arguments)) => export::run(&arguments).and_then(|report| print(report, arguments.format)),
    };
    match outcome {
        Ok(status) => status,
        Err(error) => {
            complain("error", &error.to_string());
            ExitCode::from(BAD_INPUT)
        }
    }
}
