//! What a morph is shown on, and painting its marks there.

use egui::{Color32, ColorImage};
use kurbo::{Affine, BezPath};

use crate::picture::{Coat, Paint};
use crate::read::svg::layer::Brush;
use crate::sim::morph::stack::{Mark, Stack};
use crate::ui::{Canvas, Palette, contrast};

/// For art with both black and white at its edge.
const GREY: Color32 = Color32::from_rgb(0xa9, 0xad, 0xb9);
const PROBE_SIDE: u16 = 64;

/// The colour behind a morph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Background(pub Color32);

impl Background {
    pub fn of_theme(is_dark: bool) -> Self {
        Self(Palette::of_theme(is_dark).card)
    }

    fn is_dark(self) -> bool {
        contrast(self.0, Color32::WHITE) > contrast(self.0, Color32::BLACK)
    }

    /// The colours that can be read on it.
    pub fn palette(self) -> &'static Palette {
        Palette::of_theme(self.is_dark())
    }

    /// Paints `path` as `mark` is painted, but fainter.
    pub fn draw(self, canvas: &mut Canvas, mark: &Mark, path: &BezPath, strength: f32) {
        let paint = match &mark.brush {
            Brush::Current => Paint::Solid([0, 1, 2].map(|channel| self.palette().strong[channel])),
            Brush::Solid(rgb) => Paint::Solid(*rgb),
            Brush::Gradient(gradient) => Paint::Gradient(gradient.clone()),
        };
        canvas.path(path, Coat { ink: mark.ink.clone(), paint, opacity: mark.opacity * f64::from(strength) });
    }

    /// The share of the art's edge that cannot be seen on this background. Only the edge counts, since a white glyph
    /// inside a tile shows on any background.
    fn hidden_edge_share(self, picture: &ColorImage) -> f32 {
        let [width, height] = picture.size;
        let max_alpha = picture.pixels.iter().map(Color32::a).max().unwrap_or(0);
        let is_painted = |x: usize, y: usize| x < width && y < height && picture[(x, y)].a() > max_alpha / 2;
        let is_edge = |&(x, y): &(usize, usize)| {
            let around = [(x.wrapping_sub(2), y), (x + 2, y), (x, y.wrapping_sub(2)), (x, y + 2)];
            is_painted(x, y) && !around.iter().all(|(x, y)| is_painted(*x, *y))
        };
        // Yellow on white is plain to see at a ratio at which navy on black is not.
        let min_contrast = if self.is_dark() { 2.4 } else { 1.25 };
        let is_lost = |at: &&(usize, usize)| {
            let [r, g, b, _] = picture[**at].to_srgba_unmultiplied();
            contrast(self.0.blend(Color32::from_rgba_unmultiplied(r, g, b, max_alpha)), self.0) < min_contrast
        };
        let edge: Vec<(usize, usize)> =
            (0..width * height).map(|index| (index % width, index / width)).filter(is_edge).collect();
        edge.iter().filter(is_lost).count() as f32 / edge.len().max(1) as f32
    }

    /// For the light theme and the dark: the theme's own card, unless some of the art would be lost on it.
    pub fn best_for(stack: &Stack, bounds: kurbo::Rect) -> [Self; 2] {
        let place = Affine::scale(f64::from(PROBE_SIDE) / bounds.size().max_side())
            * Affine::translate(-bounds.origin().to_vec2());
        let loss = |background: Self| {
            let picture = |progress: f64| {
                Canvas::picture(PROBE_SIDE, |canvas| {
                    canvas.place(place);
                    for mark in stack.marks(|_| progress) {
                        background.draw(canvas, &mark, &mark.path, 1.0);
                    }
                })
            };
            (background, background.hidden_edge_share(&picture(0.0)).max(background.hidden_edge_share(&picture(1.0))))
        };
        let [light, dark, grey] = [Self::of_theme(false), Self::of_theme(true), Self(GREY)].map(loss);
        [[light, dark], [dark, light]].map(|[own, other]| {
            let penalised = [(own, 0.0), (other, 0.1), (grey, 0.2)]
                .map(|((background, loss), penalty)| (background, loss + penalty));
            penalised.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(own.0, |(background, _)| background)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::stack;

    #[test]
    fn the_backdrop_changes_only_where_the_art_would_be_lost() {
        let (light, dark) = (Background::of_theme(false), Background::of_theme(true));
        let square = |fill: &str| format!(r#"<rect x="2" y="2" width="20" height="20" fill="{fill}"/>"#);
        let glyph_on_tile = square("#1473e6") + r#"<circle cx="12" cy="12" r="6" fill="white"/>"#;
        for (first, second, expected) in [
            (square("#1C1B1F"), square("#e11"), [light, light]),
            (square("white"), square("#fafafa"), [dark, dark]),
            (square("currentColor"), square("gold"), [light, dark]),
            (glyph_on_tile.clone(), glyph_on_tile, [light, dark]),
            (square("black"), square("white"), [Background(GREY); 2]),
        ] {
            let stack = stack(&first, &second);
            assert_eq!(Background::best_for(&stack, stack.bounds()), expected, "{first} {second}");
        }
    }
}
