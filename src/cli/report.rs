//! What a subcommand has to say, and printing it.

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, anyhow};
use serde_json::Value;

use crate::text::json;
use crate::warning::Warning;

const CHECK_FAILED: u8 = 1;

#[derive(Clone, Copy, clap::Args)]
pub struct Format {
    /// Print one JSON value
    #[arg(long)]
    pub json: bool,
}

/// What a subcommand has to say, for a person and for a program.
pub struct Report {
    pub text: String,
    pub json: Value,
    pub warnings: Vec<Warning>,
    /// Why a check failed.
    pub problems: Vec<Warning>,
    /// Advice for a person, which is no part of the text.
    pub notes: Vec<String>,
}

impl Report {
    pub fn new(text: String, json: Value, warnings: Vec<Warning>) -> Self {
        Self { text, json, warnings, problems: Vec::new(), notes: Vec::new() }
    }
}

pub fn complain(label: &str, message: &str) {
    // With standard error closed there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{label}: {message}");
}

pub fn print(mut report: Report, format: Format) -> Result<ExitCode> {
    let text = if format.json {
        if let Some(warnings) = report.json.get_mut("warnings") {
            *warnings = serde_json::json!(report.warnings);
        }
        json::pretty(&report.json)
    } else {
        for problem in &report.problems {
            complain("problem", &problem.message);
        }
        for warning in &report.warnings {
            complain("warning", &warning.message);
        }
        for note in &report.notes {
            complain("note", note);
        }
        report.text
    };
    match io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()) {
        // A reader such as `head` has all it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(anyhow!("cannot write the output: {error}")),
        _ => Ok(if report.problems.is_empty() { ExitCode::SUCCESS } else { ExitCode::from(CHECK_FAILED) }),
    }
}
