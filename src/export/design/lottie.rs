//! A design as Lottie: each frame in turn and back to the first, with a marker for each move.
//!
//! A function here takes what it writes as it is on every frame, or just once if it never changes.

use kurbo::{Affine, BezPath, Rect, Shape as _, Size, Vec2};
use serde_json::{Value, json};

use super::assets::Assets;
use super::keyframes::{LENGTH, numbers, subpaths};
use super::plain::plain;
use super::source::Source;
use crate::export::flat_gradient::{FlatGradient, cannot_carry, is_oval};
use crate::export::lottie::{FPS, add_stops, colour, fill, fixed, stroke};
use crate::export::{Export, ExportError};
use crate::geometry::{FillRule, RoundedBox};
use crate::motion::MAX_FLIGHT_SECS;
use crate::picture::{Coat, Figure, Ink, Mix, Node, Paint, Shadow, Spread};
use crate::sim::design::{Body, Part, Pose, Strand, one_step};
use crate::warning::Warning;

/// How long each frame is shown at rest.
const HOLD_SECS: f64 = 0.5;
/// lottie-web takes a blur's deviation for this share of its blurriness.
const DEVIATION_PER_BLURRINESS: f64 = 0.3;

struct Writer<'a> {
    poses: &'a [Pose],
    /// Of the picture.
    size: Size,
    assets: Assets,
    compositions: Vec<Value>,
    warnings: Vec<Warning>,
}

fn opacity(shares: impl Iterator<Item = f64>) -> Value {
    numbers(shares.map(|share| [100.0 * share]), 0.3)
}

/// A layer's transform. Lottie has a skew too, but few players do.
fn transform(transforms: &[Affine]) -> Value {
    let (mut angles, mut scales): (Vec<f64>, _) = (Vec::new(), Vec::new());
    for transform in transforms {
        let ([a, b, ..], before) = (transform.as_coeffs(), angles.last().copied().unwrap_or(0.0));
        let turn = (b.atan2(a).to_degrees() - before + 180.0).rem_euclid(360.0) - 180.0;
        angles.push(before + turn);
        scales.push([100.0 * a.hypot(b), 100.0 * transform.determinant() / a.hypot(b).max(1e-9)]);
    }
    json!({
        "a": fixed([0, 0].to_vec()),
        "p": numbers(transforms.iter().map(|it| [it.translation().x, it.translation().y]), LENGTH),
        "s": numbers(scales.into_iter(), 0.01),
        "r": numbers(angles.into_iter().map(|angle| [angle]), 0.02),
        "o": fixed(100),
    })
}

fn masks<'a>(paths: impl Iterator<Item = &'a BezPath>, is_inverted: bool) -> Value {
    // Each further subpath flips what it covers, as a hole does.
    let mask = |(index, path): (usize, Value)| {
        let mode = if is_inverted {
            "s"
        } else if index == 0 {
            "a"
        } else {
            "f"
        };
        json!({ "mode": mode, "inv": false, "pt": path, "o": fixed(100), "x": fixed(0) })
    };
    subpaths(paths).into_iter().enumerate().map(mask).collect()
}

impl Writer<'_> {
    fn layer(&self, kind: u8, transforms: &[Affine]) -> Value {
        // `ddd` is 0 by default, but rlottie needs it said.
        json!({ "ddd": 0, "ty": kind, "ip": 0, "op": self.poses.len(), "st": 0, "sr": 1, "ks": transform(transforms) })
    }

    /// `layers` are from the bottom up, and are cut off beyond `size`.
    fn composition(&mut self, mut layers: Vec<Value>, size: Size, transforms: &[Affine]) -> Value {
        layers.reverse();
        let (id, mut layer) = (format!("group_{}", self.compositions.len()), self.layer(0, transforms));
        self.compositions.push(json!({ "id": id, "layers": layers }));
        (layer["refId"], layer["w"], layer["h"]) =
            (json!(id), json!(size.width.ceil() as u32), json!(size.height.ceil() as u32));
        layer
    }

    fn masked(&mut self, layers: Vec<Value>, size: Size, masks: Value) -> Value {
        let mut layer = self.composition(layers, size, &[Affine::IDENTITY]);
        (layer["hasMask"], layer["masksProperties"]) = (json!(true), masks);
        layer
    }

    fn shape(&mut self, paths: &[&BezPath], coats: &[&Coat]) -> Value {
        let gradient_of = |coat: &Coat| if let Paint::Gradient(it) = &coat.paint { Some(it.clone()) } else { None };
        let gradient = gradient_of(coats[0]);
        let mut paint = match &coats[0].ink {
            Ink::Fill(rule) => fill(*rule, gradient.is_some()),
            Ink::Stroke(pen) => {
                let mut paint = stroke(pen, numbers(coats.iter().map(|it| [it.width()]), 0.02), gradient.is_some());
                let dashes =
                    pen.dash_pattern.iter().zip(["d", "g"].into_iter().cycle()).chain([(&pen.dash_offset, "o")]);
                if !pen.dash_pattern.is_empty() {
                    let dash = |(index, (length, role)): (usize, (&f64, &str))| json!({ "n": role, "nm": format!("{role}{index}"), "v": fixed(*length) });
                    paint["d"] = dashes.enumerate().map(dash).collect();
                }
                paint
            }
        };
        paint["o"] = opacity(coats.iter().map(|coat| coat.opacity));
        let mut unsquash = Affine::IDENTITY;
        if let Some(gradient) = gradient {
            let may_squash = coats.len() == 1 && coats[0].is_fill();
            if gradient.spread != Spread::Pad || (is_oval(&gradient) && !may_squash) {
                let message =
                    "Lottie cannot repeat a gradient, nor move or stroke an oval one, so those are plain and round.";
                cannot_carry(&mut self.warnings, message);
            }
            let flat: Vec<_> =
                coats.iter().filter_map(|it| Some(FlatGradient::of(&gradient_of(it)?, may_squash))).collect();
            add_stops(&mut paint, &gradient, &flat[0]);
            for (key, end) in [("s", 0), ("e", 1)] {
                paint[key] = numbers(flat.iter().map(|it| [it.ends[end].x, it.ends[end].y]), LENGTH);
            }
            unsquash = flat[0].unsquash();
        } else {
            paint["c"] = numbers(coats.iter().map(|coat| colour(coat.paint.average())), 0.004);
        }
        let paths: Vec<BezPath> = paths.iter().map(|path| unsquash * *path).collect();
        let mut items: Vec<Value> =
            subpaths(paths.iter()).into_iter().map(|path| json!({ "ty": "sh", "ks": path })).collect();
        let mut place = transform(&[unsquash.inverse()]);
        place["ty"] = json!("tr");
        items.extend([paint, place]);
        let mut layer = self.layer(4, &[Affine::IDENTITY]);
        layer["shapes"] = json!([{ "ty": "gr", "it": items }]);
        layer
    }

    /// A layer for each coat, in a composition of `size`.
    fn figure(&mut self, figures: &[Figure], size: Size) -> Vec<Value> {
        let (mut layers, paths): (_, Vec<&BezPath>) = (Vec::new(), figures.iter().map(|it| &*it.path).collect());
        for index in 0..figures[0].coats.len() {
            let coats: Vec<&Coat> = figures.iter().map(|figure| &figure.coats[index]).collect();
            let Paint::Image(image) = &coats[0].paint else {
                layers.push(self.shape(&paths, &coats));
                continue;
            };
            if image.repeats || !coats[0].is_fill() {
                cannot_carry(
                    &mut self.warnings,
                    "Lottie cannot resize a tiled fill or an image on a stroke, so they are left out.",
                );
                continue;
            }
            let number = self.assets.add(&image.bitmap, coats.iter().map(|coat| coat.paint.transform()));
            let asset = &self.assets.0[number];
            let from_pixels = Affine::scale_non_uniform(1.0 / f64::from(asset.width), 1.0 / f64::from(asset.height));
            let mut layer =
                self.layer(2, &coats.iter().map(|it| it.paint.transform() * from_pixels).collect::<Vec<_>>());
            layer["refId"] = json!(format!("image_{number}"));
            layer["ks"]["o"] = opacity(coats.iter().map(|coat| coat.opacity));
            layers.push(self.masked(vec![layer], size, masks(paths.iter().copied(), false)));
        }
        layers
    }

    /// `node` is [`plain`].
    fn node(&mut self, node: &Node, size: Size) -> Vec<Value> {
        let mut layers = match node.figure() {
            Some(figure) => self.figure(std::slice::from_ref(figure), size),
            None => node.children().iter().flat_map(|child| self.node(child, size)).collect(),
        };
        for clip in node.clips.iter().filter_map(Node::figure) {
            layers = vec![self.masked(layers, size, masks(std::iter::once(&*clip.path), false))];
        }
        if node.opacity < 1.0 || node.blend != Mix::Normal {
            layers = vec![self.blended(layers, size, node.blend, fixed(100.0 * node.opacity))];
        }
        layers
    }

    fn blended(&mut self, layers: Vec<Value>, size: Size, blend: Mix, opacity: Value) -> Value {
        let mut layer = self.composition(layers, size, &[Affine::IDENTITY]);
        layer["ks"]["o"] = opacity;
        if blend != Mix::Normal {
            // Lottie and CSS list the blend modes in the same order.
            layer["bm"] = json!(blend as u8);
            cannot_carry(&mut self.warnings, "Some Lottie players on phones draw blend modes as normal.");
        }
        layer
    }

    /// Each box with its transform.
    fn shadow(&mut self, casters: &[(RoundedBox, Affine)], shadows: &[Shadow]) -> Value {
        let message =
            "A shadow that changes uses Lottie's blur effect. Players without it, such as rlottie, draw it sharp.";
        cannot_carry(&mut self.warnings, message);
        let cast = |((caster, place), shadow): (&(RoundedBox, Affine), &Shadow)| {
            let mut path = Affine::translate(shadow.offset) * caster.spread(shadow.spread).path();
            if shadow.is_inner {
                let around: Rect = Shadow { is_inner: false, ..*shadow }.reach(caster.rect).union(caster.rect);
                path.extend(
                    around.inflate(3.0 * shadow.deviation + 1.0, 3.0 * shadow.deviation + 1.0).path_elements(0.1),
                );
            }
            (
                *place * path,
                Coat { ink: Ink::Fill(FillRule::EvenOdd), paint: Paint::Solid(shadow.colour), opacity: shadow.opacity },
            )
        };
        let (paths, coats): (Vec<BezPath>, Vec<Coat>) = casters.iter().zip(shadows).map(cast).unzip();
        let mut layer = self.shape(&paths.iter().collect::<Vec<_>>(), &coats.iter().collect::<Vec<_>>());
        let blurriness = numbers(shadows.iter().map(|it| [it.deviation / DEVIATION_PER_BLURRINESS]), 0.1);
        let settings =
            [(0, blurriness), (7, fixed(1)), (7, fixed(0))].map(|(kind, value)| json!({ "ty": kind, "v": value }));
        layer["ef"] = json!([{ "ty": 29, "nm": "Gaussian Blur", "en": 1, "ef": settings }]);
        if !shadows[0].is_inner && !shadows[0].is_knocked_out {
            return layer;
        }
        let outlines: Vec<BezPath> = casters.iter().map(|(caster, place)| *place * caster.path()).collect();
        self.masked(vec![layer], self.size, masks(outlines.iter(), !shadows[0].is_inner))
    }

    fn part(&mut self, part: &Part) -> Vec<Value> {
        let poses = self.poses;
        let places: Vec<_> = poses.iter().map(|pose| part.placement.at(pose)).collect();
        let shown = opacity(poses.iter().map(|pose| part.opacity.share(pose)));
        let (outline, coats, shadows) = match &part.body {
            Body::Live { outline, coats, shadows } => (outline, coats, shadows),
            Body::Still { still, home, tint } => {
                let room = still.reach.expand();
                let corner: Vec2 = room.origin().to_vec2();
                let Some(node) = plain(&still.node, Affine::translate(-corner), room - corner) else {
                    return Vec::new();
                };
                let layers = match tint.as_ref().zip(node.figure()) {
                    Some((tint, figure)) => {
                        let coat =
                            |pose: &Pose| Coat { paint: Paint::Solid(tint.colour(pose)), ..figure.coats[0].clone() };
                        vec![self.shape(
                            &[&figure.path],
                            &poses.iter().map(coat).collect::<Vec<_>>().iter().collect::<Vec<_>>(),
                        )]
                    }
                    None => self.node(&node, room.size()),
                };
                let moves: Vec<Affine> = places.iter().map(|it| it.moved_from(home).pre_translate(corner)).collect();
                let mut layer = self.composition(layers, room.size(), &moves);
                layer["ks"]["o"] = shown;
                return vec![layer];
            }
        };
        let (mut figures, mut casters) = (Vec::new(), Vec::new());
        for (pose, place) in poses.iter().zip(&places) {
            let figure = outline.figure(place.size, coats.iter().map(|coat| coat.at(pose)).collect(), pose);
            casters.push((figure.as_box.unwrap_or_default(), place.transform()));
            figures.push(figure.transformed(place.transform()));
        }
        let mut layers = self.figure(&figures, self.size);
        let mut under = 0;
        for shadow in shadows {
            let layer = self.shadow(&casters, &poses.iter().map(|pose| shadow.at(pose)).collect::<Vec<_>>());
            layers.insert(if shadow.shadow.is_inner { layers.len() } else { under }, layer);
            under += usize::from(!shadow.shadow.is_inner);
        }
        if part.opacity.is_always(1.0) { layers } else { vec![self.blended(layers, self.size, Mix::Normal, shown)] }
    }

    fn strand(&mut self, strand: &Strand) -> Vec<Value> {
        let (inside, poses): (Vec<Value>, _) =
            (strand.children().iter().flat_map(|it| self.strand(it)).collect(), self.poses);
        vec![match strand {
            Strand::Part(part) => return self.part(part),
            Strand::Clip(placement, outline, _) => {
                let path = |pose: &Pose| {
                    let place = placement.at(pose);
                    place.transform() * &*outline.figure(place.size, Vec::new(), pose).path
                };
                self.masked(inside, self.size, masks(poses.iter().map(path).collect::<Vec<_>>().iter(), false))
            }
            Strand::Fade(fade, _) => {
                self.blended(inside, self.size, Mix::Normal, opacity(poses.iter().map(|it| fade.share(it))))
            }
            Strand::Blend(blend, _) => self.blended(inside, self.size, *blend, fixed(100)),
        }]
    }
}

/// The pose on each frame, and the markers.
fn timeline(source: &Source<'_>) -> Result<(Vec<Pose>, Vec<Value>), ExportError> {
    let Source { rig, score, settings } = source;
    if score.motions().iter().any(|motion| motion.looks_done_secs(score.travel()).is_none()) {
        return Err(ExportError::NeverSettles);
    }
    let (mut poses, mut markers, names) = (Vec::new(), Vec::new(), settings.frame_names());
    for from in 0..names.len() {
        let to = (from + 1) % names.len();
        let play = score.play(rig, &one_step(names.len(), [from, to]));
        let moving = (play.end_secs().min(2.0 * MAX_FLIGHT_SECS) * FPS).ceil() as usize + 1;
        markers.push(json!({ "cm": format!("{} → {}", names[from], names[to]), "tm": poses.len(), "dr": moving }));
        poses.extend((0..moving + (HOLD_SECS * FPS) as usize).map(|frame| play.pose(frame as f64 / FPS)));
    }
    Ok((poses, markers))
}

pub fn write(source: &Source<'_>) -> Result<Export, ExportError> {
    let ((poses, markers), size) = (timeline(source)?, source.rig.design.size.ceil());
    let mut writer =
        Writer { poses: &poses, size, assets: Assets::default(), compositions: Vec::new(), warnings: Vec::new() };
    let mut layers: Vec<Value> = source.rig.strands.iter().flat_map(|strand| writer.strand(strand)).collect();
    layers.reverse();
    let image = |(number, asset): (usize, &super::assets::Asset)| json!({ "id": format!("image_{number}"), "w": asset.width, "h": asset.height, "u": "", "e": 1, "p": asset.data_url() });
    let assets: Value = writer.assets.0.iter().enumerate().map(image).chain(writer.compositions).collect();
    let animation = json!({
        "v": "5.7.0", "nm": source.title(), "fr": FPS, "ip": 0, "op": poses.len(), "w": size.width as u32, "h": size.height as u32,
        "markers": markers, "assets": assets, "layers": layers,
    });
    let mut export = Export::new(format!("{animation}\n"), writer.warnings);
    export
        .notes
        .push("Lottie plays each move from rest, by its marker. It cannot be dragged or interrupted.".to_owned());
    Ok(export)
}
