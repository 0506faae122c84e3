//! Stills without what a player would be slow at or lacks. Shadows, blurs, masks and tiles become images.

use std::sync::Arc;

use kurbo::{Affine, Rect};

use crate::picture::{Content, Effects, Figure, Mix, Node, Paint, rasterise, scale_of};

/// The pixels that an image has to a unit, as on the densest phones.
pub const DENSITY: f64 = 3.0;
/// What is blurred needs only this many pixels to a deviation.
const PIXELS_PER_DEVIATION: f64 = 3.0;

fn baked(node: &Node, transform: Affine, within: Rect, deviation: f64) -> Option<Node> {
    let placed = Node { opacity: 1.0, blend: Mix::Normal, ..node.clone() }.transformed(transform);
    let density = (PIXELS_PER_DEVIATION / (deviation * scale_of(placed.transform))).min(DENSITY);
    let image = rasterise(&placed, placed.reach()?.intersect(within), density)?;
    Some(Node { opacity: node.opacity, blend: node.blend, ..Figure::of_image(&image).into() })
}

fn stays_sharp(figure: &Figure, transform: Affine) -> bool {
    let [a, b, c, d, ..] = transform.as_coeffs();
    let is_even = (a.hypot(b) - c.hypot(d)).abs() + (a * c + b * d).abs().sqrt() < 0.02 * a.hypot(b);
    let is_tiled =
        figure.coats.iter().any(|coat| matches!(&coat.paint, Paint::Image(it) if it.repeats || !coat.is_fill()));
    !is_tiled && (is_even || figure.stroke_width() == 0.0)
}

/// The part of `node` within `within` as groups and figures with no transforms, whose clips are one figure each.
pub fn plain(node: &Node, outer: Affine, within: Rect) -> Option<Node> {
    let transform = outer * node.transform;
    let stencils = node.clips.iter().map(Node::sole_figure).chain(node.masks.iter().map(crate::picture::Mask::as_clip));
    let clip = |stencil: Option<(Affine, &Figure)>| stencil.map(|(place, it)| it.transformed(transform * place).into());
    let Some(clips) = stencils.map(clip).collect::<Option<Vec<Node>>>() else { return baked(node, outer, within, 0.0) };

    let mut children = Vec::new();
    if let Some(effects) = &node.effects {
        if effects.blur > 0.0 || effects.shadows.iter().any(|shadow| shadow.is_inner) {
            let deviation = if clips.is_empty() { effects.blur } else { 0.0 };
            return baked(node, outer, within, deviation);
        }
        let only_shadows = Some(Arc::new(Effects { shows_source: false, ..Effects::clone(effects) }));
        // A shadow that is cut out under its source has a sharp edge there.
        let softness =
            effects.shadows.iter().map(|it| if it.is_knocked_out { it.deviation.min(1.5) } else { it.deviation });
        let shadows = Node { effects: only_shadows, ..node.content.clone().into() };
        children.extend(softness.reduce(f64::min).and_then(|deviation| baked(&shadows, transform, within, deviation)));
    }
    if node.effects.as_ref().is_none_or(|effects| effects.shows_source) {
        match &node.content {
            Content::Figure(figure) if stays_sharp(figure, transform) => {
                children.push(figure.transformed(transform).into());
            }
            Content::Figure(_) | Content::Shadow(..) => {
                children.extend(baked(&node.content.clone().into(), transform, within, 0.0));
            }
            Content::Still(still, _) => children.extend(plain(&still.node, transform, within)),
            Content::Group(inner) | Content::Text(_, inner) => {
                for child in inner.iter().filter_map(|child| plain(child, transform, within)) {
                    match child.content {
                        Content::Group(nested) if child.is_plain() => children.extend(nested),
                        _ => children.push(child),
                    }
                }
            }
        }
    }
    let inside = if children.len() == 1 && children[0].is_plain() { children.remove(0) } else { Node::group(children) };
    Some(Node { opacity: node.opacity, blend: node.blend, clips, ..inside })
        .filter(|it| it.reach().is_some_and(|it| it.overlaps(within)))
}
