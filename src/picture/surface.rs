//! The drawing calls that `vello_cpu` and `vello_gpu` share, so that one painter serves both.

use kurbo::{Affine, BezPath, Rect, Stroke};
use vello_cpu::peniko::{BlendMode, Fill};
use vello_cpu::{PaintType, Tint};

pub trait Surface {
    /// `transform` is from the paint's own coordinates to the shape's.
    fn use_paint(&mut self, paint: PaintType, transform: Affine, tint: Option<Tint>);
    fn fill(&mut self, path: &BezPath, transform: Affine, rule: Fill);
    fn fill_box(&mut self, rect: Rect, transform: Affine);
    /// An inverted one paints around the box, and fades towards the inside.
    fn fill_blurred_box(&mut self, rect: Rect, transform: Affine, radius: f64, deviation: f64, is_inverted: bool);
    fn draw_stroke(&mut self, path: &BezPath, transform: Affine, stroke: Stroke);
    fn begin_clip(&mut self, path: &BezPath, transform: Affine, rule: Fill);
    fn begin_box_clip(&mut self, rect: Rect, transform: Affine);
    fn end_clip(&mut self);
    fn begin_layer(&mut self, blend: BlendMode, opacity: f64);
    fn end_layer(&mut self);
}

macro_rules! implement_surface {
    ($surface:ty) => {
        impl Surface for $surface {
            fn use_paint(&mut self, paint: PaintType, transform: Affine, tint: Option<Tint>) {
                self.set_paint(paint);
                self.set_paint_transform(transform);
                self.set_tint(tint);
            }

            fn fill(&mut self, path: &BezPath, transform: Affine, rule: Fill) {
                self.set_transform(transform);
                self.set_fill_rule(rule);
                self.fill_path(path);
            }

            fn fill_box(&mut self, rect: Rect, transform: Affine) {
                self.set_transform(transform);
                self.fill_rect(&rect);
            }

            fn fill_blurred_box(
                &mut self,
                rect: Rect,
                transform: Affine,
                radius: f64,
                deviation: f64,
                is_inverted: bool,
            ) {
                self.set_transform(transform);
                self.fill_blurred_rounded_rect(&rect, radius as f32, deviation as f32, is_inverted);
            }

            fn draw_stroke(&mut self, path: &BezPath, transform: Affine, stroke: Stroke) {
                self.set_transform(transform);
                self.set_stroke(stroke);
                self.stroke_path(path);
            }

            fn begin_clip(&mut self, path: &BezPath, transform: Affine, rule: Fill) {
                self.set_transform(transform);
                self.set_fill_rule(rule);
                self.push_clip_path(path);
            }

            fn begin_box_clip(&mut self, rect: Rect, transform: Affine) {
                self.set_transform(transform);
                self.push_clip_rect(&rect);
            }

            fn end_clip(&mut self) {
                self.pop_clip();
            }

            fn begin_layer(&mut self, blend: BlendMode, opacity: f64) {
                self.push_layer(None, Some(blend), Some(opacity as f32), None, None);
            }

            fn end_layer(&mut self) {
                self.pop_layer();
            }
        }
    };
}

implement_surface!(vello_cpu::RenderContext);
implement_surface!(vello_gpu::Scene);
