//! A frame's tree as a list of items, from the bottom up. Each carries the clips and the opacity that it was under, so
//! that it can pair with an item at any depth of another frame.

use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::Arc;

use kurbo::{Affine, Point, Rect};

use super::item::{Item, Kind, Place};
use super::words::{looks_like_text, with_letters_joined};
use crate::picture::{Content, Effects, Figure, Mix, Node, Shadow};

/// What the groups around a node do to it.
#[derive(Clone)]
struct Around {
    transform: Affine,
    fade: f64,
    fade_group: Option<usize>,
    clips: Vec<usize>,
}

#[derive(Default)]
struct Unpacker {
    items: Vec<Item>,
}

pub fn unpack(root: &Node) -> Vec<Item> {
    let mut unpacker = Unpacker::default();
    unpacker.visit(root, &Around { transform: Affine::IDENTITY, fade: 1.0, fade_group: None, clips: Vec::new() });
    unpacker.items
}

/// Whether an editor made it up, and the designer never saw it.
fn is_machine_made(name: &str) -> bool {
    const STEMS: [&str; 14] = [
        "path", "rect", "circle", "ellipse", "g", "line", "polygon", "polyline", "text", "use", "image", "svg",
        "SVGID", "XMLID",
    ];
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-' || c == '_');
    let is_uuid_part = |part: &&str| part.len() >= 4 && part.chars().all(|c| c.is_ascii_hexdigit());
    name.trim().is_empty()
        || (stem != name && STEMS.contains(&stem))
        || (name.len() >= 36 && name.split('-').filter(is_uuid_part).count() >= 4)
}

/// The turn in a transform. Of a mirror's two, the smaller.
fn angle_of(transform: Affine) -> f64 {
    let [a, b, ..] = transform.as_coeffs();
    let angle = b.atan2(a);
    let angle = if transform.determinant() < 0.0 { within_quarter_turn(angle) } else { angle };
    if angle.abs() < 1e-4 { 0.0 } else { angle }
}

fn within_quarter_turn(angle: f64) -> f64 {
    if angle.abs() > FRAC_PI_2 + 1e-4 { angle - PI.copysign(angle) } else { angle }
}

/// The place of something that has `bounds` once the frame is turned back by `angle`, and the transform from the
/// frame's coordinates to its own.
fn placed(bounds: Rect, angle: f64) -> (Place, Affine) {
    let centre = Affine::rotate(angle) * bounds.center();
    let place = Place { origin: centre - bounds.size().to_vec2() / 2.0, size: bounds.size(), angle };
    (place, Affine::rotate(-angle).then_translate(Point::ZERO - bounds.origin()))
}

/// The bounds of its figures under `transform`, without strokes and effects.
fn geometry_bounds(node: &Node, transform: Affine) -> Option<Rect> {
    let transform = transform * node.transform;
    let mut bounds = match node.figure() {
        Some(figure) => transform.transform_rect_bbox(figure.bounds),
        None => node.children().iter().filter_map(|it| geometry_bounds(it, transform)).reduce(|a, b| a.union(b))?,
    };
    for stencil in node.clips.iter().chain(node.masks.iter().map(|mask| &mask.node)) {
        bounds = bounds.intersect(geometry_bounds(stencil, transform)?);
    }
    Some(bounds)
}

/// `node` as one piece. `transform` is its parent's.
fn whole_item(kind: Kind, node: Node, transform: Affine) -> Option<Item> {
    let angle = angle_of(transform * node.transform);
    let (place, to_own) = placed(geometry_bounds(&node, Affine::rotate(-angle) * transform)?, angle);
    Some(Item::new(kind, node.transformed(to_own * transform), place))
}

fn figure_item(figure: &Figure, transform: Affine) -> Option<Item> {
    let [a, b, c, d, ..] = transform.as_coeffs();
    let is_even = (a.hypot(b) - c.hypot(d)).abs() + (a * c + b * d).abs().sqrt() < 0.02 * a.hypot(b);
    if figure.stroke_width() > 0.0 && !is_even {
        return whole_item(Kind::Art, figure.clone().into(), transform);
    }
    // A box is the same upside down, and editors often write it so.
    let angle = if figure.as_box.is_some() { within_quarter_turn(angle_of(transform)) } else { angle_of(transform) };
    let upright = Affine::rotate(-angle) * transform;
    let is_square = upright.as_coeffs()[1..3].iter().all(|skew| skew.abs() < 1e-9);
    let bounds =
        if is_square { upright.transform_rect_bbox(figure.bounds) } else { figure.transformed(upright).bounds };
    let (place, to_own) = placed(bounds, angle);
    let own = figure.transformed(to_own * transform);
    let kind = match own.as_box {
        Some(_) => Kind::Box,
        None if looks_like_text(&own) => Kind::Text,
        None => Kind::Path,
    };
    Some(Item::new(kind, own.into(), place))
}

/// Its clips and masks as figures, if each is no more than one.
fn stencils(node: &Node) -> Option<Vec<(Affine, &Figure)>> {
    node.clips.iter().map(Node::sole_figure).chain(node.masks.iter().map(crate::picture::Mask::as_clip)).collect()
}

/// The node without what [`Around`] carries for it.
fn bare(node: &Node) -> Node {
    Node { opacity: 1.0, blend: Mix::Normal, ..node.clone() }
}

impl Unpacker {
    fn push(&mut self, item: Option<Item>, around: &Around) -> Option<&mut Item> {
        let item = item.filter(|item| item.place.bounds().is_finite() && item.place.size.max_side() < 1e7)?;
        self.items.push(Item { fade: around.fade, fade_group: around.fade_group, clips: around.clips.clone(), ..item });
        self.items.last_mut()
    }

    fn visit(&mut self, node: &Node, outer: &Around) {
        let first = self.items.len();
        let mut around = Around { fade: outer.fade * node.opacity, ..outer.clone() };
        if node.opacity < 1.0 {
            around.fade_group.get_or_insert(first);
        }
        let only_drops = |effects: &Arc<Effects>| {
            effects.shows_source && effects.blur == 0.0 && effects.shadows.iter().all(|shadow| !shadow.is_inner)
        };
        let on_box = node.box_shadows().filter(|_| node.effects.as_ref().is_some_and(|effects| effects.shows_source));
        let comes_apart = on_box.is_some() || node.effects.as_ref().is_none_or(only_drops);
        if let Some(stencils) = stencils(node).filter(|_| comes_apart && node.blend == Mix::Normal) {
            self.take_apart(node, &stencils, on_box.map(|(_, shadows)| shadows), around);
        } else {
            let plain = bare(node);
            let item = match plain.sole_figure() {
                Some((transform, figure)) => figure_item(figure, around.transform * transform),
                None => whole_item(Kind::Art, plain, around.transform),
            };
            if let Some(item) = self.push(item, &around) {
                item.blend = node.blend;
            }
        }
        if let Some(name) = node.name.as_ref().filter(|name| !is_machine_made(name)) {
            self.name(first, name);
        }
    }

    fn take_apart(
        &mut self,
        node: &Node,
        stencils: &[(Affine, &Figure)],
        on_box: Option<Vec<Shadow>>,
        mut around: Around,
    ) {
        around.transform *= node.transform;
        for (place, figure) in stencils {
            let clip = figure_item(figure, around.transform * *place).map(|item| Item { kind: Kind::Clip, ..item });
            if self.push(clip, &around).is_some() {
                around.clips.push(self.items.len() - 1);
            }
        }
        if let Some(effects) = node.effects.as_ref().filter(|effects| on_box.is_none() && !effects.shadows.is_empty()) {
            let effects = Some(Arc::new(Effects { shows_source: false, ..Effects::clone(effects) }));
            let shadow = Node { effects, ..node.content.clone().into() };
            self.push(whole_item(Kind::Shadow, shadow, around.transform), &around);
        }
        let first = self.items.len();
        match &node.content {
            Content::Figure(figure) if !figure.coats.is_empty() => {
                self.push(figure_item(figure, around.transform), &around);
            }
            Content::Text(words, glyphs) => {
                let glyphs = Node::group(glyphs.clone());
                let item = match glyphs.sole_figure() {
                    Some((transform, figure)) => figure_item(figure, around.transform * transform),
                    None => whole_item(Kind::Text, glyphs, around.transform),
                };
                self.push(item.map(|item| Item { kind: Kind::Text, words: Some(Arc::clone(words)), ..item }), &around);
            }
            Content::Group(children) => {
                for child in with_letters_joined(children) {
                    self.visit(&child, &around);
                }
            }
            _ => {}
        }
        if let Some(shadows) = on_box
            && let Some(caster) = self.items[first..].iter_mut().find(|item| item.kind != Kind::Clip)
        {
            let to_own = Affine::rotate(-caster.place.angle) * around.transform;
            caster.shadows = shadows.iter().map(|it| Shadow { is_hard: true, ..it.transformed(to_own) }).collect();
            // The clips inside the filter hold the whole box, and must not cut off its shadows.
            caster.clips.clone_from(&around.clips);
        }
    }

    /// Gives the items from `first` on a name. An unnamed box at the bottom of a group is that group's own, as a
    /// frame's fill is.
    fn name(&mut self, first: usize, name: &Arc<str>) {
        let shown: Vec<usize> = (first..self.items.len()).filter(|it| !self.items[*it].kind.is_helper()).collect();
        let visible = |index: &usize| {
            let item = &self.items[*index];
            item.clips
                .iter()
                .fold(item.place.bounds(), |bounds, clip| bounds.intersect(self.items[*clip].place.bounds()))
        };
        let Some(bounds) = shown.iter().map(visible).reduce(|all, one| all.union(one)) else { return };
        let bottom = &self.items[shown[0]];
        let is_backing = bottom.kind == Kind::Box && bottom.place.bounds().area() >= 0.5 * bounds.area();
        let owner = if bottom.name.is_none() && (shown.len() == 1 || is_backing) {
            shown[0]
        } else {
            self.items.push(Item::new(Kind::Group, Node::group(Vec::new()), Place::upright(bounds)));
            self.items.len() - 1
        };
        self.items[owner].name = Some(Arc::clone(name));
        for index in (first..self.items.len()).filter(|index| *index != owner) {
            self.items[index].group.get_or_insert(owner);
        }
    }
}
