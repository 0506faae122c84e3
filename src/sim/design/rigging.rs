//! From layers and their spots to the parts that draw them, under the clips and fades that they share.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use kurbo::{PathEl, Point, Rect, Vec2};

use super::coats::{self, Look, have_same_commands};
use super::item::{Item, Kind, Place};
use super::keyed::{Keyed, SAME_LENGTH, SAME_SHARE};
use super::layers::Design;
use super::likeness::points_of;
use super::parts::{Body, Outline, Part, Placement, Strand};
use super::rules::Property;
use super::spots::Spot;
use super::tempo::Channels;
use crate::geometry::RoundedBox;
use crate::picture::{Figure, Mix, Paint, Still};

pub struct Rigging<'a> {
    pub design: &'a Design,
    pub spots: &'a [Vec<Spot>],
    pub channels: &'a Channels<'a>,
}

/// Something that a part is under. Neighbours that are under the same share it.
#[derive(Clone, PartialEq)]
enum Wrapper {
    Blend(usize, Mix),
    /// The edge of a frame that changes size.
    Frame,
    /// The outline of a layer, and the frames in which it clips.
    Clip(usize, Vec<bool>),
    /// With what it is the fade of, in each frame.
    Fade(Keyed, Vec<(Option<usize>, Option<usize>)>),
}

/// Whether a path can become another point by point: a chevron that flips or a line that bends, but never a letter.
fn bends_into(a: &Item, b: &Item) -> bool {
    let Some((first, second)) = a.figure().zip(b.figure()) else { return false };
    let subpaths = first.path.iter().filter(|it| matches!(it, PathEl::MoveTo(_))).count();
    if (a.kind, b.kind) != (Kind::Path, Kind::Path) || subpaths > 3 || !have_same_commands(first, second) {
        return false;
    }
    // Drawn from opposite ends, it would shrink to nothing on the way.
    let points = |figure: &Figure| figure.path.iter().flat_map(points_of).collect::<Vec<Point>>();
    let middle =
        points(first).into_iter().zip(points(second)).map(|(a, b)| Rect::from_origin_size(a.midpoint(b), (0.0, 0.0)));
    let size = middle.reduce(|all, one| all.union(one)).unwrap_or_default().size();
    let least = a.place.size.min(b.place.size);
    let is_line = first.fill().is_none();
    size.max_side() > 0.8 * least.max_side() && (is_line || size.min_side() > 0.8 * least.min_side())
}

/// Whether it can get from the one to the other without a cross-fade.
pub fn is_same_look(a: &Item, b: &Item) -> bool {
    let is_drawn_alike =
        a.figure().is_some() == b.figure().is_some() && (a.kind == Kind::Group) == (b.kind == Kind::Group);
    (a.shape == b.shape && is_drawn_alike) || bends_into(a, b)
}

impl Rigging<'_> {
    fn channel(&self, layer: usize) -> impl Fn(Property) -> usize {
        move |property| self.channels.of(layer, property)
    }

    /// Of a layer that is at `places`, frame by frame. It rides with its parents, unless it stays where it is.
    fn placement_at(&self, layer: usize, places: &[Place]) -> Placement {
        let moves = |origins: &mut dyn Iterator<Item = Point>| {
            let origins: Vec<Point> = origins.collect();
            origins.iter().map(|origin| *origin - origins[0]).collect::<Vec<Vec2>>()
        };
        let (mut shifts, mut rest): (Vec<Keyed>, _) = (Vec::new(), moves(&mut places.iter().map(|it| it.origin)));
        for inner in self.design.lineage(layer) {
            if rest.iter().all(|shift| shift.length() <= SAME_LENGTH) {
                break;
            }
            let carried = match self.design.layers[inner].parent {
                Some(parent) => moves(&mut self.spots[parent].iter().map(|spot| spot.place.origin)),
                None => vec![Vec2::ZERO; places.len()],
            };
            let own = rest.iter().zip(&carried).map(|(all, carried)| [all.x - carried.x, all.y - carried.y]);
            let own = Keyed::new(own, SAME_LENGTH, || self.channels.of(inner, Property::Position));
            match shifts.iter_mut().find(|shift| shift.channel == own.channel) {
                _ if own.is_constant() => {}
                Some(shift) => {
                    for (sum, added) in shift.keys.iter_mut().flatten().zip(own.keys.iter().flatten()) {
                        *sum += added;
                    }
                }
                None => shifts.push(own),
            }
            rest = carried;
        }
        let channel = self.channel(layer);
        Placement {
            origin: places[0].origin,
            shifts,
            size: Keyed::new(places.iter().map(|it| [it.size.width, it.size.height]), SAME_LENGTH, || {
                channel(Property::Size)
            }),
            angle: Keyed::new(places.iter().map(|it| [it.angle]), 1e-3, || channel(Property::Rotation)),
        }
    }

    pub fn placement(&self, layer: usize) -> Placement {
        self.placement_at(layer, &self.spots[layer].iter().map(|spot| spot.place).collect::<Vec<_>>())
    }

    pub fn fade(&self, layer: usize) -> Keyed {
        Keyed::new(self.spots[layer].iter().map(|spot| [spot.fade]), SAME_SHARE, || {
            self.channels.of(layer, Property::Opacity)
        })
    }

    /// The item that a layer looks like in each frame.
    fn items(&self, layer: usize) -> Vec<&Item> {
        self.spots[layer].iter().filter_map(|spot| self.design.item(layer, spot.source)).collect()
    }

    /// Where the words of frame `source` are while they cross-fade with those of `frame`. They keep their size, and
    /// line up with the others by whichever edge, or the middle, has moved the least within their parent.
    fn beside_other_words(&self, layer: usize, source: usize, frame: usize) -> Place {
        let [from, to] = [source, frame].map(|it| self.spots[layer][it].place);
        let holder =
            |it: usize| self.design.layers[layer].parent.map_or(Rect::ZERO, |own| self.spots[own][it].place.rect());
        let shift = |range: fn(Rect) -> [f64; 2]| {
            let at = |rect: Rect, share: f64| range(rect)[0] + share * (range(rect)[1] - range(rect)[0]);
            let shifts = [0.0, 0.5, 1.0].map(|share| {
                let carried = at(holder(frame), share) - at(holder(source), share);
                (carried, at(to.rect(), share) - at(from.rect(), share) - carried)
            });
            let (carried, own) = shifts.into_iter().min_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).unwrap_or_default();
            // Other letters have other ascenders and side bearings.
            carried + if own.abs() < (0.3 * from.size.height).min(4.0) { 0.0 } else { own }
        };
        let origin = from.origin + Vec2::new(shift(|it| [it.x0, it.x1]), shift(|it| [it.y0, it.y1]));
        Place { origin, size: from.size, angle: to.angle }
    }

    /// One part for each of a layer's looks.
    fn parts(&self, layer: usize) -> Vec<Part> {
        let items = self.items(layer);
        let mut looks: Vec<Vec<usize>> = Vec::new();
        for (frame, item) in items.iter().enumerate() {
            match looks.iter_mut().find(|look| look.iter().all(|other| is_same_look(items[*other], item))) {
                Some(look) => look.push(frame),
                None => looks.push(vec![frame]),
            }
        }
        looks.retain(|frames| !matches!(items[frames[0]].kind, Kind::Group | Kind::Clip));
        looks.iter().filter_map(|frames| self.part(layer, &items, frames)).collect()
    }

    fn part(&self, layer: usize, items: &[&Item], frames: &[usize]) -> Option<Part> {
        let sources: Vec<usize> =
            (0..items.len()).filter_map(|frame| frames.iter().copied().min_by_key(|it| it.abs_diff(frame))).collect();
        let place = |(frame, &source): (usize, &usize)| {
            let (own, other) = (items[source], items[frame]);
            let has_other_words =
                [own.kind, other.kind].contains(&Kind::Text) && (own.words.is_none() || own.words != other.words);
            if source != frame && has_other_words {
                self.beside_other_words(layer, source, frame)
            } else {
                self.spots[layer][frame].place
            }
        };
        let places: Vec<Place> = sources.iter().enumerate().map(place).collect();
        let placement = self.placement_at(layer, &places);
        let shown = sources.iter().enumerate().map(|(frame, source)| [f64::from(*source == frame)]);
        let opacity = Keyed::new(shown, SAME_SHARE, || self.channels.of(layer, Property::Opacity));

        let look = |(source, place): (&usize, &Place)| {
            Some(Look { item: items[*source], figure: items[*source].figure()?, size: place.size })
        };
        let mut tint = None;
        if let Some(looks) = sources.iter().zip(&places).map(look).collect::<Option<Vec<_>>>() {
            let channel = self.channel(layer);
            let (outline, coats) = (coats::outline(&looks, &channel), coats::coats(&looks, &channel));
            let shadows = coats::shadows(&looks, &channel);
            let is_constant = placement.size.is_constant()
                && outline.is_constant()
                && coats.iter().all(super::parts::MovingCoat::is_constant)
                && shadows.iter().all(|shadow| shadow.numbers.is_constant());
            // A plain shape, as text is, can be scaled and tinted without being drawn again.
            let has_one_shape = looks.iter().all(|look| look.item.shape == looks[0].item.shape && look.item.shape != 0);
            match &coats[..] {
                _ if is_constant => {}
                [only]
                    if has_one_shape
                        && only.coat.is_fill()
                        && matches!(only.coat.paint, Paint::Solid(_))
                        && only.opacity.is_constant() =>
                {
                    tint = Some(only)
                        .filter(|it| !it.colour.is_constant() && it.coat.is_opaque())
                        .map(|it| it.colour.clone());
                    if tint.is_none() && !only.colour.is_constant() {
                        return Some(Part { placement, opacity, body: Body::Live { outline, coats, shadows } });
                    }
                }
                _ => return Some(Part { placement, opacity, body: Body::Live { outline, coats, shadows } }),
            }
        }
        let largest =
            frames.iter().copied().rev().max_by(|a, b| places[*a].size.area().total_cmp(&places[*b].size.area()))?;
        let (item, home) = (items[largest], if placement.is_rigid() { placement.in_frame(0) } else { places[largest] });
        let node = item.drawn().transformed(home.moved_from(&item.place) * item.place.transform());
        let mut key = DefaultHasher::new();
        (self.design.serial, layer, largest, node.transform.as_coeffs().map(f64::to_bits)).hash(&mut key);
        let still = Arc::new(Still { key: key.finish(), reach: node.reach()?, node });
        Some(Part { placement, opacity, body: Body::Still { still, home, tint } })
    }

    /// The box that a layer comes and goes in, if that grows to make room for it.
    fn revealer(&self, layer: usize) -> Option<usize> {
        let (frame, spot) = self.spots[layer].iter().enumerate().find(|(_, spot)| spot.carrier.is_some())?;
        let carrier = spot.carrier?;
        let (own, other) = (self.design.item(carrier, spot.source)?, self.design.item(carrier, frame)?);
        let holds = own.place.bounds().inflate(0.1, 0.1).contains_rect(self.design.item(layer, spot.source)?.reach());
        let is_box = self.items(carrier).iter().all(|item| item.kind == Kind::Box);
        (is_box && holds && (own.place.size.to_vec2() - other.place.size.to_vec2()).length() > 1.0).then_some(carrier)
    }

    fn wrappers(&self, layer: usize) -> Vec<Wrapper> {
        let (design, spots, items) = (self.design, &self.spots[layer], self.items(layer));
        let mut wrappers = Vec::new();
        if let Some(blended) = items.iter().find(|item| item.blend != Mix::Normal) {
            wrappers.push(Wrapper::Blend(layer, blended.blend));
        }
        let sticks_out = |(frame, (spot, item)): (usize, (&Spot, &&Item))| {
            let reach = spot.place.moved_from(&item.place).transform_rect_bbox(item.reach());
            let page = design.frames[frame].size;
            spot.fade > 0.0 && page != design.size && !page.to_rect().inflate(0.5, 0.5).contains_rect(reach)
        };
        if spots.iter().zip(&items).enumerate().any(sticks_out) {
            wrappers.push(Wrapper::Frame);
        }
        let chains: Vec<Vec<usize>> = (spots.iter().zip(&items))
            .map(|(spot, item)| item.clips.iter().map(|clip| design.layer_of[spot.source][*clip]).collect())
            .collect();
        let mut clips = chains.concat();
        clips.sort_unstable();
        clips.dedup();
        let clip = |clip: &usize| Wrapper::Clip(*clip, chains.iter().map(|chain| chain.contains(clip)).collect());
        // A clip that comes and goes with it is inside its fade, so that a card and what it clips fade as one.
        let (outer, inner): (Vec<usize>, Vec<usize>) =
            clips.into_iter().partition(|clip| design.frames_with(*clip).count() == spots.len());
        wrappers.extend(outer.iter().map(clip));
        wrappers.extend(self.revealer(layer).map(|carrier| Wrapper::Clip(carrier, vec![true; spots.len()])));
        let fade = self.fade(layer);
        if !fade.is_always(1.0) {
            let groups = spots.iter().zip(&items).map(|(spot, item)| (spot.root, item.fade_group));
            wrappers.push(Wrapper::Fade(fade, groups.collect()));
        }
        wrappers.extend(inner.iter().map(clip));
        wrappers
    }

    /// In a frame where it does not clip, it is as large as the picture.
    fn clip(&self, layer: usize, applies: &[bool]) -> (Placement, Outline) {
        let (items, open) = (self.items(layer), Place::upright(self.design.size.to_rect()));
        let places: Vec<Place> = self.spots[layer]
            .iter()
            .zip(applies)
            .map(|(spot, applies)| if *applies { spot.place } else { open })
            .collect();
        let edge = Figure::of_box(RoundedBox::sharp(open.rect()), Vec::new());
        let edge = Item::new(Kind::Clip, edge.into(), open);
        let mut looks = Vec::new();
        for ((item, place), applies) in items.into_iter().zip(&places).zip(applies) {
            let item = if *applies && item.figure().is_some() { item } else { &edge };
            looks.extend(item.figure().map(|figure| Look { item, figure, size: place.size }));
        }
        let channel = self.channel(layer);
        let outline = if looks.iter().all(|look| is_same_look(looks[0].item, look.item)) {
            coats::outline(&looks, &channel)
        } else {
            coats::loose_outline(&looks, &channel).unwrap_or(Outline::Box(Keyed::constant([0.0; 4])))
        };
        (self.placement_at(layer, &places), outline)
    }

    fn wrapped(&self, wrapper: Wrapper, children: Vec<Strand>) -> Strand {
        match wrapper {
            Wrapper::Blend(_, blend) => Strand::Blend(blend, children),
            Wrapper::Fade(fade, _) => Strand::Fade(fade, children),
            Wrapper::Clip(layer, applies) => {
                let (placement, outline) = self.clip(layer, &applies);
                Strand::Clip(placement, outline, children)
            }
            Wrapper::Frame => {
                let sizes = self.design.frames.iter().map(|frame| [frame.size.width, frame.size.height]);
                let size = Keyed::new(sizes, SAME_LENGTH, || self.channels.of_scope(None, Some(Property::Size)));
                let placement =
                    Placement { origin: Point::ZERO, shifts: Vec::new(), size, angle: Keyed::constant([0.0]) };
                Strand::Clip(placement, Outline::Box(Keyed::constant([0.0; 4])), children)
            }
        }
    }

    /// Whether it comes and goes hidden. Left in, it would show through whatever fades in over it.
    fn is_never_seen(&self, layer: usize) -> bool {
        self.spots[layer].iter().any(|spot| spot.root.is_some()) && self.items(layer).iter().all(|item| item.is_hidden)
    }

    /// From the bottom up.
    pub fn strands(&self) -> Vec<Strand> {
        // Each open wrapper, with what came before it in the list that it will join.
        let (mut open, mut current): (Vec<(Wrapper, Vec<Strand>)>, Vec<Strand>) = (Vec::new(), Vec::new());
        let close = |open: &mut Vec<(Wrapper, Vec<Strand>)>, current: &mut Vec<Strand>, kept: usize| {
            for (wrapper, before) in open.drain(kept..).rev() {
                let children = std::mem::replace(current, before);
                current.push(self.wrapped(wrapper, children));
            }
        };
        for layer in (0..self.design.layers.len()).filter(|layer| !self.is_never_seen(*layer)) {
            let parts = self.parts(layer);
            if parts.is_empty() {
                continue;
            }
            let wrappers = self.wrappers(layer);
            let shared = open.iter().zip(&wrappers).take_while(|((own, _), wanted)| own == *wanted).count();
            close(&mut open, &mut current, shared);
            for wrapper in wrappers.into_iter().skip(shared) {
                open.push((wrapper, std::mem::take(&mut current)));
            }
            current.extend(parts.into_iter().map(Strand::Part));
        }
        close(&mut open, &mut current, 0);
        current
    }
}
