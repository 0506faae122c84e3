//! The file that `-o` names.

use std::path::Path;

use same_file::Handle;

use super::input::Loaded;
use crate::document::builtin;
use crate::text::file::{self, WriteError};

fn is_standard_input(path: &Path) -> bool {
    let handles = || Some((Handle::stdin().ok()?, Handle::from_path(path).ok()?));
    path.is_file() && handles().is_some_and(|(input, file)| input == file)
}

/// Fails if `output` is the file that `argument` names or, for `-`, the one that standard input comes from.
pub fn spare_argument(output: &Path, argument: &str) -> Result<(), String> {
    if argument == "-" && is_standard_input(output) {
        return Err(WriteError::replaces_input(output).to_string());
    }
    file::spare_inputs(output, [argument]).map_err(|error| error.to_string())
}

/// Fails if `output` is a file that the spring came from or names. A preset may replace a preset.
pub fn spare_spring(output: &Path, argument: &str, loaded: &Loaded, is_preset: bool) -> Result<(), String> {
    let mut inputs = loaded.preset.companion_paths();
    if loaded.is_snippet || !is_preset {
        inputs.extend(loaded.path.clone());
        if builtin::named(argument).is_none() {
            spare_argument(output, argument)?;
        }
    }
    file::spare_inputs(output, inputs).map_err(|error| error.to_string())
}

/// Writes `text` to `output`, if there is one, and returns what is left to print.
pub fn deliver(output: Option<&Path>, text: String) -> Result<String, String> {
    let Some(path) = output else { return Ok(text) };
    file::write_atomically(path, &text).map(|()| String::new()).map_err(|error| error.to_string())
}
