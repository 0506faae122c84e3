//! `springlab set`.

use std::path::Path;

use anyhow::{Result, anyhow, bail};
use serde_json::json;

use super::input::{Context, SPRING_HELP};
use super::report::{Format, Report};
use crate::motion::{Driver, Spring};
use crate::progress::Progress;
use crate::project::{self, Catalogue, Entry};
use crate::runtime::retune::Goal;
use crate::warning::{Code, Warning};

#[derive(clap::Args)]
pub struct Arguments {
    /// As `scan` gives it, with :COLUMN where a line has two springs
    #[arg(value_name = "FILE:LINE")]
    place: String,
    #[arg(help = SPRING_HELP)]
    spring: String,
    /// Show the change, and write nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    context: Context,
    #[command(flatten)]
    pub format: Format,
}

/// The file, the line and any column.
fn parse_place(place: &str) -> Option<(&str, usize, Option<usize>)> {
    fn split(text: &str) -> Option<(&str, usize)> {
        text.rsplit_once(':').and_then(|(rest, number)| Some((rest, number.parse().ok()?)))
    }
    let (rest, last) = split(place)?;
    Some(
        split(rest)
            .filter(|_| !Path::new(rest).exists())
            .map_or((rest, last, None), |(file, line)| (file, line, Some(last))),
    )
}

fn choose(catalogue: &Catalogue, line: usize, column: Option<usize>) -> Result<&Entry> {
    let mut there: Vec<&Entry> = catalogue.entries.iter().filter(|entry| entry.line == line).collect();
    if let Some(unread) = catalogue.unread.iter().find(|it| it.line == line && there.is_empty()) {
        bail!("this spring cannot be read: {}", unread.reason);
    }
    if there.is_empty() {
        there.extend(catalogue.entries.iter().filter(|entry| entry.is_on_line(line)));
    }
    let places = |entries: &[&Entry]| {
        entries.iter().take(12).map(|it| format!("{}:{}", it.line, it.column)).collect::<Vec<_>>().join(", ")
    };
    match (column, &there[..]) {
        (_, []) if catalogue.entries.is_empty() => Err(anyhow!("no spring's numbers are written in this file")),
        (_, []) => Err(anyhow!(
            "no spring's numbers are written there. This file has them at {}",
            places(&catalogue.entries.iter().collect::<Vec<_>>())
        )),
        (_, [only]) => Ok(only),
        (Some(column), _) => Ok(there.iter().rfind(|entry| entry.column <= column).unwrap_or(&there[0])),
        (None, _) => Err(anyhow!("this line has {} springs, so give a column too: {}", there.len(), places(&there))),
    }
}

pub fn run(arguments: &Arguments) -> Result<Report> {
    let place = &arguments.place;
    let (file, line, column) = parse_place(place).ok_or_else(|| anyhow!("“{place}” is not FILE:LINE"))?;
    let loaded = arguments.context.load(&arguments.spring, None, arguments.context.travel())?;
    if loaded.preset.timing.driver != Driver::Spring {
        bail!("the new motion is an easing or a decay, and only a spring can take a spring's place");
    }
    if Path::new(file).is_dir() {
        bail!("{file} is a folder");
    }
    let catalogue = project::scan(Path::new(file), &Progress::default(), &())?;
    let entry = choose(&catalogue, line, column).map_err(|error| anyhow!("{place}: {error}"))?;
    let goal = Goal::of(loaded.preset.spring, &Spring::default());
    let plan =
        project::set(entry, &goal, arguments.dry_run).map_err(|error| anyhow!("{place} cannot be edited: {error}"))?;
    let mut warnings = [loaded.warnings, plan.warnings.clone()].concat();
    if plan.after.spring.clamp && !goal.spring.clamp && !plan.is_empty() && plan.after.spring.damping_ratio() < 1.0 {
        warnings
            .push(Warning::new(Code::NotExported, "The code's clamp is left on, so this spring will not overshoot."));
    }
    let ([before, after], is_written) = (plan.lines(), !(arguments.dry_run || plan.is_empty()));
    let json = json!({ "file": file, "before": before, "after": after, "written": is_written, "warnings": [] });
    let text = if plan.is_empty() { format!("{place} needs no change.\n") } else { format!("{file}\n{}", plan.diff()) };
    Ok(Report::new(text, json, warnings))
}
