//! What a dropped, opened or pasted thing is. Nothing here reads a file or changes anything.

use std::path::Path;

use crate::document::open::{Contents, parse_contents, preset_in};
use crate::document::{CarouselSettings, builtin};
use crate::motion::Launch;
use crate::read::code::Found;
use crate::read::image::is_image;
use crate::read::mesh::is_mesh;
use crate::read::svg::Shape;
use crate::read::table;
use crate::runtime::Meaning;
use crate::stage::{self, Stage, carousel};

/// What has come in, with what the disk says of it.
#[derive(Clone, Copy, Debug)]
pub enum Item<'a> {
    Folder(&'a Path),
    Video(&'a Path),
    /// A GIF or PNG of several frames.
    Animation(&'a Path),
    /// Any other file, not yet read.
    File(&'a Path),
    /// With its file, unless it was pasted.
    Text(&'a str, Option<&'a Path>),
}

/// The Open dialog lists the extensions of these in `dialogs::path::OPENED`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind<'a> {
    Project(&'a Path),
    Mesh(&'a Path),
    Recording(&'a Path),
    /// For a pattern, the carousel's cards or the design.
    Picture(&'a Path),
    /// Only its text can tell.
    TextFile(&'a Path),
    /// By name.
    Builtin(&'a str),
    Table(&'a str),
    List(&'a str),
    Shape(&'a str),
    /// Also whatever is nothing else, so that their reader says what it expected.
    PresetOrSprings(&'a str),
}

pub fn has_extension(path: Option<&Path>, extension: &str) -> bool {
    path.and_then(Path::extension).is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// A thing that could be two is taken for what `stage`, the one on show, is about. `travel` is the document's.
pub fn kind_of<'a>(item: Item<'a>, stage: &Stage, travel: Launch) -> Kind<'a> {
    let is_on_carousel = *stage == carousel::STAGE;
    let (text, path) = match item {
        Item::Folder(path) => return Kind::Project(path),
        Item::Video(path) | Item::Animation(path) | Item::File(path) if is_mesh(path) => return Kind::Mesh(path),
        Item::Video(path) => return Kind::Recording(path),
        Item::Animation(path) if !is_on_carousel => return Kind::Recording(path),
        Item::Animation(path) | Item::File(path) if is_image(path) => return Kind::Picture(path),
        Item::Animation(path) | Item::File(path) => return Kind::TextFile(path),
        Item::Text(text, path) => (text, path),
    };
    if path.is_none() && builtin::named(text).is_some() {
        return Kind::Builtin(text);
    }
    if has_extension(path, "csv") || has_extension(path, "tsv") || table::is_likely(text) {
        return Kind::Table(text);
    }
    // Code may have both a list and a spring.
    if CarouselSettings::is_likely(text) && (is_on_carousel || parse_contents(text, path, None, travel).is_err()) {
        return Kind::List(text);
    }
    // An animated icon has both a drawing and a spring, and a preset may hold drawings.
    let is_spring = |found: &Found| matches!(found.meaning, Ok(Meaning::Spring(_)));
    let is_icon = Shape::is_in_code(text)
        && match parse_contents(text, path, None, travel) {
            Ok(Contents::Preset(..) | Contents::Presets(..)) => false,
            Ok(Contents::Springs(found)) => stage == stage::morph() || !found.iter().any(is_spring),
            Err(_) => true,
        };
    if is_icon || (Shape::is_likely(text) && preset_in(text).is_none()) || has_extension(path, "svg") {
        return Kind::Shape(text);
    }
    Kind::PresetOrSprings(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIST: &str = "<FlatList horizontal snapToInterval={300} />";
    const LIST_AND_SPRING: &str = "withSpring(0, { stiffness: 200, damping: 20 });\n<FlatList snapToInterval={300} />";
    const ICON: &str = "const Tick = () => <svg viewBox='0 0 24 24'><path d='M4 12L9 17L20 6' /></svg>;";
    const ANIMATED_ICON: &str = "const Tick = () => <svg viewBox='0 0 24 24'><motion.path d='M4 12L9 17L20 6' \
        transition={{ type: 'spring', stiffness: 200, damping: 20 }} /></svg>;";
    const PRESET_WITH_SHAPE: &str =
        r#"{"version": 1, "spring": {"tension": 90}, "description": "<svg><path d='M0 0L9 1L4 8Z'/></svg>"}"#;

    #[test]
    fn each_thing_goes_where_it_belongs() {
        let file = |name| Item::File(Path::new(name));
        let pasted = |text| Item::Text(text, None);
        let opened = |text, name| Item::Text(text, Some(Path::new(name)));
        let gif = Item::Animation(Path::new("sheet.gif"));
        let cases = [
            (Item::Folder(Path::new("shop.glb")), "curve", "Project"),
            (file("chair.GLB"), "curve", "Mesh"),
            (file("chair.fbx"), "curve", "Mesh"),
            (Item::Video(Path::new("download")), "curve", "Recording"),
            (Item::Video(Path::new("sheet.mp4")), "carousel", "Recording"),
            (gif, "curve", "Recording"),
            (gif, "carousel", "Picture"),
            (file("still.gif"), "match", "Picture"),
            (file("photo.heic"), "curve", "Picture"),
            (file("star.svg"), "curve", "TextFile"),
            (file("README"), "curve", "TextFile"),
            (pasted("wobbly"), "curve", "Builtin"),
            (opened("wobbly", "notes.txt"), "curve", "PresetOrSprings"),
            (pasted("time,x\n0,0\n16,4\n33,9"), "curve", "Table"),
            (opened("not numbers", "move.CSV"), "curve", "Table"),
            (pasted(LIST), "curve", "List"),
            (pasted(r#"{"snapToInterval": 300}"#), "curve", "List"),
            (pasted(LIST_AND_SPRING), "carousel", "List"),
            (pasted(LIST_AND_SPRING), "curve", "PresetOrSprings"),
            (pasted("M0 0\nL9 1\nL4 8Z"), "curve", "Shape"),
            (pasted("<svg><circle r='4'/></svg>"), "carousel", "Shape"),
            (pasted("clip-path: polygon(0 0, 100% 0, 50% 100%)"), "curve", "Shape"),
            (opened("not markup", "broken.svg"), "curve", "Shape"),
            (pasted(ICON), "curve", "Shape"),
            (pasted(ANIMATED_ICON), "morph", "Shape"),
            (pasted(ANIMATED_ICON), "curve", "PresetOrSprings"),
            (pasted(PRESET_WITH_SHAPE), "morph", "PresetOrSprings"),
            (pasted("{ tension: 120, friction: 14 }"), "carousel", "PresetOrSprings"),
            (pasted("cubic-bezier(0.2, 0, 0, 1)"), "morph", "PresetOrSprings"),
            (pasted("hello"), "curve", "PresetOrSprings"),
        ];
        for (item, stage, expected) in cases {
            let kind = format!("{:?}", kind_of(item, stage::named(stage).unwrap(), Launch::new(0.0, 100.0)));
            assert_eq!(kind.split('(').next(), Some(expected), "{item:?} on {stage}");
        }
    }
}
