//! `springlab set`.

use std::fs::File;
use std::path::Path;

use anyhow::{Result, anyhow, bail};
use serde_json::json;

use super::input::{Context, SPRING_HELP, choice};
use super::report::{Format, Report};
use crate::fault::About;
use crate::motion::Spring;
use crate::progress::Progress;
use crate::project::{self, Catalogue, Entry, Plan};
use crate::runtime::Dialect;
use crate::runtime::retune::Goal;
use crate::text::file::ReadError;
use crate::warning::{Code, Warning};

#[derive(clap::Args)]
pub struct Arguments {
    /// As `scan` gives it, with :COLUMN where a line has two springs
    #[arg(value_name = "FILE:LINE")]
    place: String,
    #[arg(help = SPRING_HELP)]
    spring: String,
    /// The library that plays the spring in FILE, where the code leaves that open [default: a guess, with a warning]
    #[arg(long, value_name = "NAME", value_parser = choice(Dialect::all().map(|dialect| dialect.name), Dialect::named))]
    library: Option<&'static Dialect>,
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
        (_, []) if catalogue.entries.is_empty() => Err(match catalogue.unread.first() {
            Some(unread) => anyhow!("nothing in this file can be read. Line {}: {}", unread.line, unread.reason),
            None => anyhow!("no spring's numbers are written in this file"),
        }),
        (_, []) => Err(anyhow!(
            "no spring's numbers are written there. This file has them at {}",
            places(&catalogue.entries.iter().collect::<Vec<_>>())
        )),
        (_, [only]) => Ok(only),
        (Some(column), _) => Ok(there.iter().rfind(|entry| entry.column <= column).unwrap_or(&there[0])),
        (None, _) => Err(anyhow!("this line has {} springs, so give a column too: {}", there.len(), places(&there))),
    }
}

fn candidate_names(entry: &Entry) -> String {
    entry.candidates.iter().map(|dialect| dialect.name).collect::<Vec<_>>().join(", ")
}

/// The entry as the library that `--library` names plays it.
fn played_by(entry: &Entry, library: Option<&'static Dialect>) -> Result<Entry> {
    match library {
        Some(library) if entry.candidates.contains(&library) => {
            entry.read_as(library).ok_or_else(|| anyhow!("{} does not play this as a spring", library.title))
        }
        Some(library) if !entry.candidates.is_empty() => {
            bail!("--library cannot be {} here, only one of {}", library.name, candidate_names(entry))
        }
        Some(library) if library != entry.dialect => {
            bail!("--library cannot be {} here, since the code is for {}", library.name, entry.dialect.name)
        }
        _ => Ok(entry.clone()),
    }
}

fn guess_warnings(entry: &Entry) -> Vec<Warning> {
    let mut warnings: Vec<Warning> =
        entry.warnings.iter().filter(|it| it.code == Code::DialectGuess).cloned().collect();
    if let Some(warning) = warnings.first_mut().filter(|_| !entry.candidates.is_empty()) {
        warning.message = format!("{} --library takes one of {}.", warning.message, candidate_names(entry));
    }
    warnings
}

/// The spring's lines before and after or, where the edits are far apart, only the lines that change.
fn shown_lines(plan: &Plan) -> [String; 2] {
    if plan.has_distant_edits() {
        let runs = plan.changed_lines();
        [0, 1].map(|side| runs.iter().map(|run| run[side].as_str()).collect::<Vec<_>>().join("\n"))
    } else {
        plan.lines().map(str::to_owned)
    }
}

pub fn run(arguments: &Arguments) -> Result<Report> {
    let place = &arguments.place;
    let (file, line, column) = parse_place(place).ok_or_else(|| anyhow!("“{place}” is not FILE:LINE"))?;
    let loaded = arguments.context.load(&arguments.spring, None, arguments.context.travel())?;
    if !loaded.preset.motion().is_spring() {
        bail!("the new motion is an easing or a decay, and only a spring can take a spring's place");
    }
    if Path::new(file).is_dir() {
        bail!("{file} is a folder");
    }
    // A scan would pass over a file that it cannot open.
    if Path::new(file).is_file() {
        File::open(file).map_err(ReadError::from).about(file)?;
    }
    let catalogue = project::scan(Path::new(file), &Progress::default(), &())?;
    let entry = choose(&catalogue, line, column)
        .and_then(|entry| played_by(entry, arguments.library))
        .map_err(|error| anyhow!("{place}: {error}"))?;
    let goal = Goal::of(loaded.preset.motion().spring, &Spring::default());
    let plan =
        project::set(&entry, &goal, arguments.dry_run).map_err(|error| anyhow!("{place} cannot be edited: {error}"))?;
    let mut warnings = [loaded.warnings, guess_warnings(&entry), plan.warnings.clone()].concat();
    if plan.after.spring.clamp && !goal.spring.clamp && !plan.is_empty() && plan.after.spring.damping_ratio() < 1.0 {
        warnings
            .push(Warning::new(Code::NotExported, "The code's clamp is left on, so this spring will not overshoot."));
    }
    let ([before, after], is_written) = (shown_lines(&plan), !(arguments.dry_run || plan.is_empty()));
    let json = json!({ "file": file, "before": before, "after": after, "written": is_written, "warnings": [] });
    let text = if plan.is_empty() { format!("{place} needs no change.\n") } else { format!("{file}\n{}", plan.diff()) };
    Ok(Report::new(text, json, warnings))
}
