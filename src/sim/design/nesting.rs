//! What each item of a frame is in, and what it is called. Most exports have neither groups nor names.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use kurbo::{Insets, Rect, Size};

use super::item::{Item, Kind, fills_frame, is_same_rect};
use crate::picture::Mix;
use crate::text::excerpt;

/// How many of the boxes drawn before an item are asked whether it lies on them.
const MAX_BOXES_ASKED: usize = 64;
/// How many of the largest boxes over an item are asked whether they hide it.
const MAX_COVERS: usize = 16;

pub fn nest(items: &mut [Item], frame: Size) {
    find_stems(items, frame);
    find_parents(items, frame);
    find_hidden(items, frame);
    label(items);
}

/// Figma makes repeats of `Row` into `Row_2` and so on, in an order that means nothing.
fn find_stems(items: &mut [Item], frame: Size) {
    let names: HashSet<Arc<str>> = items.iter().filter_map(|item| item.name.clone()).collect();
    for item in &mut *items {
        let first = item.name.as_ref().and_then(|name| name.rsplit_once('_'));
        let first = first.filter(|(_, number)| number.parse::<u32>().is_ok()).and_then(|(stem, _)| names.get(stem));
        item.stem = first.cloned().or(item.name.clone());
    }
    // The group around everything has the frame's name, which differs from frame to frame.
    let mut around = None;
    loop {
        let inside: Vec<usize> =
            (0..items.len()).filter(|it| items[*it].group == around && !items[*it].kind.is_helper()).collect();
        let named: Vec<usize> = inside.iter().copied().filter(|it| items[*it].name.is_some()).collect();
        let [only] = named[..] else { break };
        let holds_names = items.iter().any(|item| item.group == Some(only) && item.name.is_some());
        let is_everything = around.is_none() && inside.len() == 1;
        if !holds_names || !(is_everything || fills_frame(items[only].place.bounds(), frame)) {
            break;
        }
        items[only].stem = None;
        around = Some(only);
    }
}

/// A scrim lies under a sheet, but the sheet is not in it.
fn can_hold(item: &Item, frame: Size) -> bool {
    let is_filled = item.figure().is_some_and(|figure| figure.fill().is_some());
    let is_scrim = !item.is_opaque() && fills_frame(item.place.bounds(), frame);
    (item.kind == Kind::Box || (item.kind == Kind::Path && is_filled)) && !is_scrim
}

fn find_parents(items: &mut [Item], frame: Size) {
    let mut holders: HashMap<Option<usize>, Vec<usize>> = HashMap::new();
    for index in 0..items.len() {
        let (item, bounds) = (&items[index], items[index].place.bounds());
        let clips = item.clips.iter().map(|clip| items[*clip].place.bounds());
        let visible = clips.fold(bounds.intersect(frame.to_rect()), |all, clip| all.intersect(clip));
        let holds = |holder: &&usize| {
            let room: Rect = items[**holder].place.bounds().inflate(1.01, 1.01);
            room.contains_rect(bounds) || (visible.area() > 0.0 && room.contains_rect(visible))
        };
        let earlier = holders.entry(item.group).or_default();
        // A layer with a name is where the designer put it.
        let mut asked = earlier.iter().rev().take(MAX_BOXES_ASKED).chain(earlier.first());
        let holder = asked.find(holds).copied().filter(|_| item.name.is_none());
        // A border is drawn over the box that it belongs to.
        let is_border = holder.is_some_and(|it| is_same_rect(items[it].place.bounds(), bounds)) && !item.is_opaque();
        if can_hold(item, frame) && !is_border && item.name.is_none() {
            earlier.push(index);
        }
        items[index].parent = holder.or(item.group);
    }
    // A clip or a shadow comes just before the box that it belongs to.
    for index in (0..items.len()).filter(|it| items[*it].kind.is_helper()).collect::<Vec<_>>() {
        let next = (index..items.len()).take(4).find(|it| !items[*it].kind.is_helper());
        let is_own = |next: &usize| is_same_rect(items[*next].place.bounds(), items[index].place.bounds());
        if let Some(owner) = next.filter(is_own) {
            items[index].parent = Some(owner);
        }
    }
}

fn find_hidden(items: &mut [Item], frame: Size) {
    let mut covers: Vec<Rect> = Vec::new();
    for index in
        (0..items.len()).rev().filter(|it| !matches!(items[*it].kind, Kind::Group | Kind::Clip)).collect::<Vec<_>>()
    {
        let (item, clips) = (&items[index], items[index].clips.iter().map(|clip| &items[*clip]));
        let within = |rect: Rect| {
            clips.clone().fold(rect.intersect(frame.to_rect()), |all, it| all.intersect(it.place.bounds()))
        };
        let is_square = |item: &Item| item.as_box().is_some() && item.place.angle == 0.0;
        let is_hidden = covers.iter().any(|cover| cover.contains_rect(within(item.reach())));
        if let Some(outline) = item.as_box()
            && item.is_opaque()
            && item.blend == Mix::Normal
            && clips.clone().chain([item]).all(is_square)
        {
            // Between its corners, a box is solid from side to side.
            let [top_left, top_right, bottom_right, bottom_left] = outline.radii;
            let corners = Insets::new(0.0, top_left.max(top_right), 0.0, bottom_left.max(bottom_right));
            covers.push(within(item.place.rect() - corners));
            covers.sort_by(|a, b| b.area().total_cmp(&a.area()));
            covers.truncate(MAX_COVERS);
        }
        items[index].is_hidden = is_hidden;
    }
}

/// An unnamed item goes by its place, so that a rule for it is lost with a warning, and not passed on to another,
/// when layers are added to the file.
fn label(items: &mut [Item]) {
    let mut taken: HashSet<String> = items.iter().filter_map(|item| Some(item.name.as_ref()?.to_string())).collect();
    let (mut named, mut repeats) = (HashSet::new(), HashMap::new());
    for item in items {
        if let Some(name) = item.name.as_ref().filter(|name| named.insert(Arc::clone(name))) {
            item.label = name.to_string();
            continue;
        }
        let noun = match item.kind {
            Kind::Box if item.image().is_some() => "Image",
            Kind::Box => "Box",
            Kind::Group => "Group",
            Kind::Path => "Shape",
            Kind::Text => "Text",
            Kind::Art => "Artwork",
            Kind::Clip => "Clip",
            Kind::Shadow => "Shadow",
        };
        let corner = item.place.bounds().origin().round();
        let by_place = || format!("{noun} at {}, {}", corner.x + 0.0, corner.y + 0.0);
        let base = item.name.as_ref().or(item.words.as_ref()).map_or_else(by_place, |text| excerpt(text));
        item.label.clone_from(&base);
        while !taken.insert(item.label.clone()) {
            let count = repeats.entry(base.clone()).and_modify(|count| *count += 1).or_insert(2);
            item.label = format!("{base} ({count})");
        }
    }
}
