//! Frames for the design: telling them from icons and photos, and passing SVG between the design and the morph.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};

use crate::app::command::Command;
use crate::app::saving::PASTED_FOLDER;
use crate::app::workspace::Workspace;
use crate::document::ShapeSource;
use crate::document::library::{file_stem, name_from_path};
use crate::fault::About;
use crate::read::image::{self, is_image};
use crate::read::svg::Shape;
use crate::sim::design::Design;
use crate::stage;
use crate::text::file;

/// No icon set draws a non-square icon more than this many times as wide as it is tall.
const MAX_ICON_ASPECT: f64 = 1.3;
const MAX_SMALL_ICON_SIDE: f64 = 64.0;
/// A phone's screen is at least this many times as tall as it is wide.
const MIN_PHONE_ASPECT: f64 = 1.7;

/// From its `viewBox`, or else its width and height.
fn size_of(svg: &str) -> Option<[f64; 2]> {
    let tag = svg[svg.find("<svg")?..].split('>').next()?;
    let value = |name: &str| {
        let start = tag.match_indices(name).find(|(at, _)| tag[..*at].ends_with(char::is_whitespace))?.0 + name.len();
        tag[start..].split(['"', '\'']).nth(1)
    };
    let number = |text: &str| text.trim_end_matches("px").parse::<f64>().ok();
    match value("viewBox=").map(|list| list.split([' ', ',']).filter_map(number).collect::<Vec<_>>()).as_deref() {
        Some(&[_, _, width, height]) => Some([width, height]),
        _ => Some([number(value("width=")?)?, number(value("height=")?)?]),
    }
}

/// An icon is small or square, and is paths in one colour. Interface has boxes in several, text, photos and shadows.
pub fn is_interface(svg: &str) -> bool {
    let Some([width, height]) = size_of(svg) else { return false };
    let is_square = width.max(height) < MAX_ICON_ASPECT * width.min(height);
    if svg.contains("currentColor") || (is_square && width.max(height) <= MAX_SMALL_ICON_SIDE) {
        return false;
    }
    if ["<text", "<image", "<filter"].iter().any(|tag| svg.contains(tag)) {
        return true;
    }
    let mut paints: Vec<&str> = svg.split(" fill=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    paints.retain(|paint| *paint != "none");
    paints.sort_unstable();
    paints.dedup();
    let boxes = svg.split("<clipPath").next().unwrap_or(svg).matches("<rect").count();
    let is_colourful = paints.len() >= 2 || svg.contains("<style");
    is_colourful && (boxes >= if is_square { 2 } else { 1 } || (!is_square && svg.matches("<path").count() >= 12))
}

/// By its name, or by being a PNG in the shape of a phone's screen.
pub fn is_screenshot(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_tall =
        |(width, height): (u32, u32)| width >= 300 && f64::from(height) >= MIN_PHONE_ASPECT * f64::from(width);
    name.replace([' ', '_', '-'], "").contains("screenshot")
        || (path.extension().is_some_and(|it| it.eq_ignore_ascii_case("png")) && image::check(path).is_ok_and(is_tall))
}

/// A file for SVG that has none, named by its contents so that pasting it again makes no second one.
pub fn keep_text(workspace: &Workspace, name: &str, svg: &str) -> Result<PathBuf> {
    let mut hasher = DefaultHasher::new();
    svg.hash(&mut hasher);
    let name = format!("{}-{:06x}.svg", file_stem(name), hasher.finish() & 0xff_ffff);
    let path = workspace.data_folder.join(PASTED_FOLDER).join(name);
    file::write_creating_folder(&path, svg)?;
    Ok(path)
}

/// After the design's frames, or in their place.
pub fn add_frame(workspace: &mut Workspace, path: &Path, replaces: bool) -> Result<()> {
    let design = &mut workspace.preset_mut().stages.design;
    let mut frames = if replaces { Vec::new() } else { design.frames.clone() };
    ensure!(
        frames.len() < Design::MAX_FRAMES,
        "{} would be more than the limit of {} frames",
        path.display(),
        Design::MAX_FRAMES
    );
    frames.push(path.to_owned());
    let (count, can_morph) = (frames.len(), frames.len() == 2 && !frames.iter().any(|frame| is_image(frame)));
    design.set_frames(frames);
    workspace.toasts.clear_errors();
    workspace.toasts.withdraw(&Command::MorphFrames);
    if can_morph {
        workspace.toasts.offer(
            "Opened as two frames of an interface.".to_owned(),
            "Morph as icons",
            Command::MorphFrames,
        );
    } else if count > 2 {
        workspace.toasts.replace_info(format!("“{}” is frame {count}.", name_from_path(path)));
    }
    workspace.playback.show_stage(stage::design());
    workspace.playback.replay();
    Ok(())
}

/// Makes the design's first two frames the ends of the morph.
pub fn morph_frames(workspace: &mut Workspace) -> Result<()> {
    let stages = &mut workspace.preset_mut().stages;
    let read = |path: &PathBuf| -> Result<ShapeSource> {
        let text = file::read(path).about(path.display())?.text;
        Shape::read(&text, stages.morph.drawing).about(path.display())?;
        Ok(ShapeSource { name: name_from_path(path), text: text.into() })
    };
    let [first, second] =
        stages.design.frames.first_chunk().ok_or_else(|| anyhow!("The design has no two frames to morph"))?;
    let sources = [read(first)?, read(second)?];
    stages.morph.set_sources(sources);
    stages.morph.one_path = false;
    workspace.toasts.withdraw(&Command::MorphFrames);
    workspace.playback.show_stage(stage::morph());
    workspace.playback.replay();
    Ok(())
}

/// Makes the morph's ends the design's frames. An end that came from a frame goes back to that file.
pub fn frame_shapes(workspace: &mut Workspace) -> Result<()> {
    let (stages, mut frames) = (&workspace.preset().stages, Vec::new());
    for source in stages.morph.sources() {
        let is_its_file = |path: &&PathBuf| file::read(path).is_ok_and(|own| own.text == source.text.as_str());
        frames.push(match stages.design.frames.iter().find(is_its_file) {
            Some(path) => path.clone(),
            None => keep_text(workspace, &source.name, source.text.as_str())?,
        });
    }
    workspace.preset_mut().stages.design.set_frames(frames);
    workspace.playback.show_stage(stage::design());
    workspace.playback.replay();
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn interface_is_told_from_icons() {
        let svg = |size: &str, body: &str| format!(r#"<svg viewBox="0 0 {size}" fill="none">{body}</svg>"#);
        let switch = r##"<rect width="52" height="32" rx="16" fill="#999"/><circle r="12" fill="#fff"/>"##;
        let bars = r##"<rect width="9" height="2" fill="#000"/><rect y="9" width="9" height="2" fill="#000"/>"##;
        let panel = r##"<rect width="200" height="200" fill="#345"/><rect width="140" height="80" fill="#fff"/>"##;
        for (size, body, expected) in [
            ("56 36", switch, true),
            ("200 200", panel, true),
            ("140 44", "<text>Follow</text>", true),
            ("24 24", panel, false),
            ("256 256", bars, false),
            ("512 512", switch, false),
            ("640 400", r##"<path d="M0 0H9V9Z" fill="#111"/>"##, false),
        ] {
            assert_eq!(is_interface(&svg(size, body)), expected, "{size} {body}");
        }
        for sample in crate::sim::morph::samples::ALL {
            assert_eq!(sample.markup.map(is_interface), [sample.names[0] == "switch-off"; 2], "{:?}", sample.names);
        }
    }
}
