//! The user's own pictures, drawn in place of parts of the mock interface.

use std::cell::Cell;
use std::path::PathBuf;

use egui::{Context, Rect, Vec2};

use crate::sim::pattern::parts::Pictures;
use crate::stage::images::{self, Image, Images};
use crate::ui::Pen;

/// The screen's comes last.
pub fn load(ctx: &Context, pictures: &Pictures) -> Images {
    let paths: Vec<PathBuf> = pictures.images.iter().chain(&pictures.screen).cloned().collect();
    images::load(ctx, &paths)
}

#[derive(Default)]
pub struct OwnPictures {
    images: Vec<Image>,
    pub screen: Option<Image>,
    pub is_uncropped: bool,
    /// Set once one has been drawn over the whole screen. It will have a status bar of its own.
    pub fills_screen: Cell<bool>,
}

impl OwnPictures {
    pub fn of(ctx: &Context, pictures: &Pictures) -> Self {
        let mut each = load(ctx, pictures).each;
        let screen = if pictures.screen.is_some() { each.pop().flatten() } else { None };
        Self {
            images: each.into_iter().flatten().collect(),
            screen,
            is_uncropped: pictures.uncropped,
            ..Self::default()
        }
    }

    /// They repeat for ever.
    pub fn image(&self, index: usize) -> Option<&Image> {
        self.images.get(index.checked_rem(self.images.len())?)
    }

    /// Where the whole of `image` lies, for a place `rect`.
    pub fn place(&self, image: &Image, rect: Rect) -> Rect {
        if self.is_uncropped { image.within(rect) } else { image.covering(rect) }
    }

    /// The same from the top down, which is how interface is read.
    pub fn place_from_top(&self, image: &Image, rect: Rect) -> Rect {
        let whole = self.place(image, rect);
        whole.translate(Vec2::DOWN * (rect.top() - whole.top()))
    }
}

/// The part of `image` that is in `rect`, when all of it lies over `whole`.
pub fn draw(pen: &Pen, image: &Image, rect: Rect, radius: f32, whole: Rect) {
    pen.picture(rect, radius, whole, || image.texture_for(pen.pixels_of(whole.size())));
}
