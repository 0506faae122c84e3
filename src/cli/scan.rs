//! `springlab scan`.

use std::collections::HashSet;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use serde_json::json;

use super::input::Context;
use super::report::{Format, Report};
use crate::motion::Profile;
use crate::progress::Progress;
use crate::project::{self, Entry};
use crate::runtime::fidelity::ALLOWED_GAP;
use crate::runtime::{Motion, Words};
use crate::text::number::percent;
use crate::text::path::canonical;
use crate::warning::{Code, Warning};

#[derive(clap::Args)]
pub struct Arguments {
    /// Folders or source files
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// A set, a preset or a folder of them. Exits 1 if any spring is more than 1% off them all
    #[arg(long, value_name = "PRESETS")]
    against: Option<String>,
    #[command(flatten)]
    pub format: Format,
}

/// `file` as it is reached from `given`, which leads to `chosen`.
fn reached(file: &Path, given: &Path, chosen: &Path) -> String {
    let path = match file.strip_prefix(chosen) {
        Ok(rest) if rest.as_os_str().is_empty() => given.to_owned(),
        Ok(rest) => given.join(rest),
        Err(_) if given.is_absolute() => file.to_owned(),
        Err(_) => {
            let here = std::env::current_dir().and_then(|here| canonical(&here)).unwrap_or_default();
            let mut ways = here.ancestors().enumerate();
            let way = ways
                .find_map(|(ups, folder)| Some(Path::new(&"../".repeat(ups)).join(file.strip_prefix(folder).ok()?)));
            way.unwrap_or_else(|| file.to_owned())
        }
    };
    path.display().to_string()
}

fn standards(argument: &str) -> Result<Vec<(String, Profile)>> {
    let presets = Context::default().load_all(argument)?.into_iter().flat_map(|loaded| loaded.presets());
    let mut all = Vec::new();
    for preset in presets {
        let springs = preset.named_entries().map(|entry| entry.motion).filter(Motion::is_spring);
        all.extend(springs.map(|motion| (motion.title().to_owned(), Profile::of(&motion.spring))));
    }
    if all.is_empty() { Err(anyhow!("{argument} holds no spring to compare with")) } else { Ok(all) }
}

pub fn run(arguments: &Arguments) -> Result<Report> {
    let standards = arguments.against.as_deref().map(standards).transpose()?.unwrap_or_default();
    let mut report = Report::new(String::new(), json!(null), Vec::new());
    let (mut springs, mut unread, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    for given in &arguments.paths {
        let catalogue = project::scan(given, &Progress::default(), &())?;
        let chosen = canonical(given).unwrap_or_default();
        let shown = |file: &Path| reached(file, given, &chosen);
        for entry in catalogue.entries.iter().filter(|entry| !seen.contains(&entry.file)) {
            let Entry { line, column, name, dialect, spring, obstacle, warnings, .. } = entry;
            let file = shown(&entry.file);
            let is_shared = catalogue.entries.iter().filter(|it| it.line == *line && it.file == entry.file).count() > 1;
            let place = if is_shared { format!("{file}:{line}:{column}") } else { format!("{file}:{line}") };
            let uses: Vec<_> =
                entry.uses.iter().map(|(file, line)| json!({ "file": shown(file), "line": line })).collect();
            let mut json = json!({
                "file": file, "line": line, "column": column, "name": name, "dialect": dialect.name,
                "mass": spring.mass, "tension": spring.tension, "friction": spring.friction,
                "editable": obstacle.is_none(), "uses": uses, "warnings": warnings,
            });
            let mut notes: Vec<String> = warnings.iter().map(|warning| warning.message.clone()).collect();
            notes.extend(obstacle.iter().map(|reason| format!("It cannot be edited: {reason}.")));
            notes.extend(entry.uses.iter().map(|(file, line)| format!("Used at {}:{line}", shown(file))));
            if let Some((nearest, gap)) =
                Profile::of(&entry.played()).nearest(standards.iter().map(|(name, it)| (name, it)))
            {
                (json["nearest"], json["gap"]) = (nearest.as_str().into(), gap.into());
                notes.insert(0, format!("Nearest: {nearest}, {} off", percent(gap)));
                let message = format!("{place} is {} off the nearest preset, {nearest}.", percent(gap));
                report.problems.extend((gap > ALLOWED_GAP).then(|| Warning::new(Code::OffPreset, message)));
            }
            let name = name.as_ref().map(|name| format!("{name}, ")).unwrap_or_default();
            let _ = writeln!(report.text, "{place}  {name}{}: {}", dialect.title, Words::of(dialect).describe(spring));
            report.text.extend(notes.iter().flat_map(|note| ["    ", note, "\n"]));
            springs.push(json);
        }
        for it in catalogue.unread.iter().filter(|it| !seen.contains(&it.file)) {
            let _ = writeln!(report.text, "{}:{}  not read: {}", shown(&it.file), it.line, it.reason);
            unread.push(json!({ "file": shown(&it.file), "line": it.line, "reason": it.reason }));
        }
        seen.extend(
            catalogue.entries.into_iter().map(|it| it.file).chain(catalogue.unread.into_iter().map(|it| it.file)),
        );
        report.warnings.extend(catalogue.warnings);
    }
    let _ = writeln!(report.text, "Springs: {}. Not read: {}.", springs.len(), unread.len());
    report.json = json!({ "springs": springs, "unread": unread, "warnings": [] });
    Ok(report)
}
