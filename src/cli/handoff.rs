//! `springlab handoff`.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use serde_json::json;

use super::input::{Context, choice};
use super::report::{Format, Report};
use crate::document::Preset;
use crate::export::Target;
use crate::export::handoff::Plan;
use crate::warning::{Code, Warning};

#[derive(clap::Args)]
pub struct Arguments {
    /// A set of springs, or any one spring
    set: String,
    /// The folder to write into [default: the one that the set remembers]
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
    /// What to write, besides the page and the set [default: the set's own, or motion, swiftui, compose, css and tokens]
    #[arg(long, value_parser = choice(Target::all().map(Target::name), Target::named))]
    target: Vec<Target>,
    /// Write nothing, and exit 1 if a file is missing or would change
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    pub format: Format,
}

pub fn run(arguments: &Arguments) -> Result<Report> {
    let loaded = Context::default().load(&arguments.set, None, Preset::default().travel())?;
    let mut set = if loaded.is_one_chosen { loaded.preset.only(loaded.preset.set.chosen()) } else { loaded.preset };
    if !arguments.target.is_empty() {
        set.handoff.targets = arguments.target.iter().map(|target| target.name().to_owned()).collect();
    }
    let folder = arguments.output.as_ref().or(set.handoff.folder.as_ref());
    let folder = folder.ok_or_else(|| anyhow!("the set remembers no folder, so give one with -o"))?;
    let plan = Plan::new(&set, loaded.path.as_deref(), folder)?;
    if !arguments.check {
        plan.write()?;
    }

    let shown = |path: &Path| path.display().to_string();
    let (files, stale): (Vec<_>, Vec<_>) = (plan.paths().map(shown).collect(), plan.stale_paths().map(shown).collect());
    let mut text: String = plan.changes.iter().map(|change| change.sentence() + "\n").collect();
    let _ = match stale.len() {
        0 => writeln!(text, "{} is up to date.", folder.display()),
        _ if arguments.check => Ok(()),
        count => writeln!(text, "Wrote {count} of {} files in {}.", files.len(), folder.display()),
    };
    let json = json!({ "files": files, "stale": stale, "changes": plan.changes, "warnings": [] });
    let mut report = Report::new(text, json, [loaded.warnings, plan.warnings].concat());
    if arguments.check {
        let problem = |path| Warning::new(Code::OutOfDate, format!("{path} is missing or out of date."));
        report.problems = stale.iter().map(problem).collect();
    }
    Ok(report)
}
