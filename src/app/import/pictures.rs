//! Putting a picture into the interface pattern on show.

use std::fmt::Display;
use std::path::Path;

use anyhow::{Result, ensure};

use super::frames::is_screenshot;
use crate::app::command::Command;
use crate::app::workspace::Workspace;
use crate::sim::pattern::parts::Pictures;

/// The first screenshot becomes the screen, and anything else goes on what moves. `name` is what errors call it.
pub fn add_to_pattern(workspace: &mut Workspace, path: &Path, name: impl Display) -> Result<()> {
    let Some((pattern, pictures_in)) = workspace.pattern().zip(workspace.playback.stage().pictures) else {
        return Ok(());
    };
    let (holder, pictures) = (pattern.holder, pictures_in(&mut workspace.preset_mut().stages));
    let place = if holder.has_screen() && pictures.screen.is_none() && is_screenshot(path) {
        pictures.screen = Some(path.to_owned());
        "screen"
    } else {
        if holder.is_one() {
            pictures.images.clear();
        }
        let limit = Pictures::MAX_IMAGES;
        ensure!(pictures.images.len() < limit, "{name} would be more than the limit of {limit} images");
        pictures.images.push(path.to_owned());
        holder.name()
    };
    workspace.toasts.clear_errors();
    workspace.toasts.withdraw(&Command::ShowStageTab);
    let text = format!("It is on the {place}. You can also show it uncropped.");
    workspace.toasts.offer(text, "Options", Command::ShowStageTab);
    workspace.playback.replay();
    Ok(())
}
