//! The file that `-o` names.

use std::path::Path;

use anyhow::Result;
use same_file::Handle;

use super::input::Loaded;
use crate::document::builtin;
use crate::text::file::{self, WriteError};

fn is_standard_input(path: &Path) -> bool {
    let handles = || Some((Handle::stdin().ok()?, Handle::from_path(path).ok()?));
    path.is_file() && handles().is_some_and(|(input, file)| input == file)
}

/// Fails if `output` is the file that `argument` names or, for `-`, the one that standard input comes from.
pub fn protect_argument(output: &Path, argument: &str) -> Result<()> {
    if argument == "-" && is_standard_input(output) {
        return Err(WriteError::replaces_input(output).into());
    }
    Ok(file::protect_inputs(output, [argument])?)
}

/// Fails if `output` is a file that the spring came from or names. A preset may replace a preset.
pub fn protect_spring_files(output: &Path, argument: &str, loaded: &Loaded, is_preset: bool) -> Result<()> {
    let mut inputs = loaded.preset.linked_paths();
    if loaded.is_snippet || !is_preset {
        inputs.extend(loaded.path.clone());
        if builtin::named(argument).is_none() {
            protect_argument(output, argument)?;
        }
    }
    Ok(file::protect_inputs(output, inputs)?)
}

/// Writes `text` to `output`, if there is one, and returns what is left to print.
pub fn deliver(output: Option<&Path>, text: String) -> Result<String> {
    let Some(path) = output else { return Ok(text) };
    file::write_atomically(path, &text)?;
    Ok(String::new())
}
