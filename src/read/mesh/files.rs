//! Reading a model's file, and the files that it names, within a size limit.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::MeshError;
use crate::text::file::{ReadError, check_regular};

pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, MeshError> {
    check_regular(path)?;
    let mut file = File::open(path).map_err(ReadError::Io)?;
    if file.metadata().map_err(ReadError::Io)?.len() > limit {
        return Err(MeshError::TooLarge);
    }
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes).map_err(ReadError::Io)?;
    Ok(bytes)
}

/// A file that a model names, from the model's own folder.
pub fn read_beside(model: &Path, name: &str, limit: u64) -> Result<Vec<u8>, MeshError> {
    let name = name.replace('\\', "/");
    // Exporters often write the path that it had on the author's computer.
    let paths = [model.with_file_name(&name), model.with_file_name(name.rsplit('/').next().unwrap_or_default())];
    read_bytes(paths.iter().find(|path| path.exists()).unwrap_or(&paths[0]), limit)
}
