//! A frame of an icon in coarse pixels, in which its parts and holes can be counted.

use kurbo::{Affine, Point, Rect};
use vello_cpu::peniko::Fill;
use vello_cpu::{Pixmap, RenderContext, Resources};

use super::piece::Piece;
use crate::geometry::{FillRule, stroke};
use crate::picture::Ink;

const SIDE: usize = 112;
/// A patch of fewer pixels is too small to be seen as a thing of its own.
const MIN_PATCH: usize = 6;

pub struct Silhouette {
    is_inked: Vec<bool>,
    pixels_from_user: Affine,
}

impl Silhouette {
    /// What is within `window` of the pieces that are more there than not.
    pub fn of<'a>(pieces: impl IntoIterator<Item = &'a Piece>, progress: f64, window: Rect) -> Self {
        let pixels_from_user =
            Affine::scale(SIDE as f64 / window.size().max_side()) * Affine::translate(-window.origin().to_vec2());
        let (mut context, mut pixmap) =
            (RenderContext::new(SIDE as u16, SIDE as u16), Pixmap::new(SIDE as u16, SIDE as u16));
        context.set_transform(pixels_from_user);
        for mark in pieces.into_iter().filter_map(|piece| piece.mark_at(progress)).filter(|mark| mark.opacity >= 0.5) {
            match mark.ink {
                Ink::Fill(rule) => {
                    context.set_fill_rule(if rule == FillRule::EvenOdd { Fill::EvenOdd } else { Fill::NonZero });
                    context.fill_path(&mark.path);
                }
                Ink::Stroke(pen) => {
                    context.set_fill_rule(Fill::NonZero);
                    context.fill_path(&stroke::outline(&mark.path, &pen, 0.1 * window.width() / SIDE as f64));
                }
            }
        }
        context.flush();
        context.render(&mut pixmap, &mut Resources::new());
        Self { is_inked: pixmap.data().iter().map(|pixel| pixel.a > 127).collect(), pixels_from_user }
    }

    pub fn covers(&self, point: Point) -> bool {
        let Point { x, y } = self.pixels_from_user * point;
        let [x, y] = [x, y].map(|value| (value as usize).min(SIDE - 1));
        self.is_inked[y * SIDE + x]
    }

    /// In pixels.
    pub fn ink(&self) -> usize {
        self.is_inked.iter().filter(|is_inked| **is_inked).count()
    }

    /// The pixels that it has and `other` lacks.
    pub fn ink_beyond(&self, other: &Self) -> usize {
        self.is_inked.iter().zip(&other.is_inked).filter(|(own, other)| **own && !**other).count()
    }

    pub fn part_count(&self) -> usize {
        self.patch_count(true)
    }

    pub fn hole_count(&self) -> usize {
        // One bare patch is the page around it.
        self.patch_count(false).saturating_sub(1)
    }

    fn patch_count(&self, is_inked: bool) -> usize {
        let mut is_left: Vec<bool> = self.is_inked.iter().map(|own| *own == is_inked).collect();
        let (mut count, mut to_visit) = (0, Vec::new());
        for start in 0..is_left.len() {
            let mut size = 0;
            to_visit.push([start % SIDE, start / SIDE]);
            while let Some([x, y]) = to_visit.pop() {
                if x < SIDE && y < SIDE && std::mem::take(&mut is_left[y * SIDE + x]) {
                    size += 1;
                    to_visit.extend([[x + 1, y], [x.wrapping_sub(1), y], [x, y + 1], [x, y.wrapping_sub(1)]]);
                }
            }
            count += usize::from(size >= MIN_PATCH);
        }
        count
    }
}
