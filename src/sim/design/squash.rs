//! Making one still of neighbours that move as one, so that a frame has few things to draw.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use kurbo::{Rect, Vec2};

use super::keyed::{Keyed, Pose, SAME_LENGTH};
use super::parts::{Body, Outline, Part, Placement, Strand};
use crate::picture::{Node, Still};

/// A still may have this many times the area of what is in it, and this many square units more.
const MAX_WASTE: (f64, f64) = (2.0, 4000.0);
/// How far beyond its frames a move is expected to swing, as a share of the move.
const OVERSHOOT: f64 = 0.6;

pub struct Squasher {
    /// The picture.
    pub page: Rect,
    /// The first frame.
    pub home: Pose,
}

fn rigid(strand: &Strand) -> Option<(&Part, &Still)> {
    let Strand::Part(part @ Part { body: Body::Still { still, tint: None, .. }, .. }) = strand else { return None };
    (part.placement.is_rigid() && part.opacity.is_always(1.0)).then_some((part, still))
}

fn moves_with(a: &Placement, b: &Placement) -> bool {
    a.shifts.len() == b.shifts.len() && a.shifts.iter().zip(&b.shifts).all(|(a, b)| a.is_like(b, SAME_LENGTH))
}

fn hash_strand(strand: &Strand, hasher: &mut DefaultHasher) {
    match strand {
        Strand::Part(Part { body: Body::Still { still, .. }, .. }) => still.key.hash(hasher),
        Strand::Clip(placement, ..) => {
            for number in [placement.origin.x, placement.origin.y].iter().chain(placement.size.key(0)) {
                number.to_bits().hash(hasher);
            }
        }
        Strand::Fade(fade, _) => fade.key(0)[0].to_bits().hash(hasher),
        Strand::Part(_) | Strand::Blend(..) => {}
    }
    strand.children().len().hash(hasher);
    for child in strand.children() {
        hash_strand(child, hasher);
    }
}

impl Squasher {
    /// Where something that moves so must be at home, to come into the picture at all.
    fn in_view(&self, shifts: &[Keyed]) -> Rect {
        let mut view = self.page;
        for shift in shifts {
            let places = shift.keys.iter().map(|key| view - Vec2::new(key[0], key[1]));
            let swept = places.fold(view, |all, one| all.union(one));
            view =
                swept.inflate(OVERSHOOT * (swept.width() - view.width()), OVERSHOOT * (swept.height() - view.height()));
        }
        view
    }

    /// `strands` all move as `like` does.
    fn one_still(&self, strands: &[Strand], like: &Part) -> Option<Strand> {
        let node = Node::group(strands.iter().filter_map(|strand| strand.node(&self.home)).collect());
        let reach = Some(node.reach()?.intersect(self.in_view(&like.placement.shifts))).filter(|it| it.area() > 0.0)?;
        let mut key = DefaultHasher::new();
        [reach.x0, reach.y0, reach.x1, reach.y1].map(f64::to_bits).hash(&mut key);
        for strand in strands {
            hash_strand(strand, &mut key);
        }
        let still = Arc::new(Still { key: key.finish(), node, reach });
        let body = Body::Still { still, home: like.placement.in_frame(0), tint: None };
        Some(Strand::Part(Part { body, ..like.clone() }))
    }

    fn is_whole_picture(&self, placement: &Placement, outline: &Outline) -> bool {
        let is_fixed = placement.is_rigid() && placement.shifts.is_empty() && placement.angle.is_always(0.0);
        let is_sharp = matches!(outline, Outline::Box(radii) if radii.is_always(0.0));
        is_fixed && is_sharp && placement.in_frame(0).rect().inflate(0.01, 0.01).contains_rect(self.page)
    }

    /// Adds a strand to `list`, as a still if all of it moves as one.
    fn add(&self, strand: Strand, list: &mut Vec<Strand>) {
        let strand = match strand {
            Strand::Clip(placement, outline, children) if self.is_whole_picture(&placement, &outline) => {
                for child in children {
                    self.add(child, list);
                }
                return;
            }
            Strand::Clip(placement, outline, children) => Strand::Clip(placement, outline, self.squash(children)),
            Strand::Fade(fade, children) => Strand::Fade(fade, self.squash(children)),
            Strand::Blend(blend, children) => Strand::Blend(blend, self.squash(children)),
            part @ Strand::Part(_) => part,
        };
        let parts: Option<Vec<&Part>> = strand.children().iter().map(|child| Some(rigid(child)?.0)).collect();
        let like = parts.as_ref().and_then(|all| {
            all.first().filter(|first| all.iter().all(|it| moves_with(&it.placement, &first.placement)))
        });
        let is_rigid = |like: &&&Part| match &strand {
            Strand::Clip(placement, outline, _) => {
                placement.is_rigid() && outline.is_constant() && moves_with(placement, &like.placement)
            }
            Strand::Fade(fade, _) => fade.is_constant(),
            Strand::Part(_) | Strand::Blend(..) => false,
        };
        match like.filter(is_rigid) {
            Some(like) => list.extend(self.one_still(std::slice::from_ref(&strand), like)),
            None => list.push(strand),
        }
    }

    pub fn squash(&self, strands: Vec<Strand>) -> Vec<Strand> {
        let mut list = Vec::new();
        for strand in strands {
            self.add(strand, &mut list);
        }
        let (mut squashed, mut start) = (Vec::new(), 0);
        while start < list.len() {
            let Some((first, still)) = rigid(&list[start]) else {
                squashed.push(list[start].clone());
                start += 1;
                continue;
            };
            let (mut end, mut reach, mut area) = (start + 1, still.reach, still.reach.area());
            while let Some((next, still)) = list.get(end).and_then(rigid)
                && moves_with(&next.placement, &first.placement)
                && reach.union(still.reach).area() <= MAX_WASTE.0 * (area + still.reach.area()) + MAX_WASTE.1
            {
                (end, reach, area) = (end + 1, reach.union(still.reach), area + still.reach.area());
            }
            squashed.extend(self.one_still(&list[start..end], first));
            start = end;
        }
        squashed
    }
}
