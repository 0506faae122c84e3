//! The mock interface: its device, the pieces it is drawn from, and the hotspots in it that can be touched.

use std::cell::RefCell;

use egui::{Align2, Color32, Pos2, Rect, Ui, Vec2, pos2, vec2};

use super::own::{self, OwnPictures};
use crate::document::Artwork;
use crate::sim::pattern;
use crate::stage::images::Image;
use crate::stage::phone_frame::{Camera, PhoneFrame, round_corners};
use crate::stage::{Touch, artwork};
use crate::ui::{Backdrop, Icon, Palette, Pen, Type, card, size};

pub const PHONE: Rect = area(0.0, 0.0, pattern::PHONE[0] as f32, pattern::PHONE[1] as f32);
pub const WIDE: Rect = area(0.0, 0.0, 640.0, 360.0);

/// A name and a line for each of the landscapes.
pub const PLACES: [(&str, &str); 7] = [
    ("Violet Ridge", "Sunrise walk · 6 km"),
    ("Glass Lake", "Shore loop · 11 km"),
    ("Rose Dunes", "Evening trail · 4 km"),
    ("Fern Valley", "Forest path · 9 km"),
    ("Night Pass", "High route · 17 km"),
    ("Copper Canyon", "Rim track · 8 km"),
    ("Blue Fjord", "Coast path · 13 km"),
];

pub fn place(index: usize) -> (&'static str, &'static str) {
    PLACES[index % PLACES.len()]
}

pub const fn area(x: f32, y: f32, width: f32, height: f32) -> Rect {
    Rect::from_min_max(pos2(x, y), pos2(x + width, y + height))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Device {
    Phone,
    Wide,
}

/// How a hotspot answers the pointer.
#[derive(Clone, Copy, PartialEq)]
pub enum Interaction {
    Button(Touch),
    /// Takes the clicks on all that was drawn before it, and does this with them.
    Cover(Option<Touch>),
    /// Can be dragged.
    Grip,
    /// Tells of hover and press.
    Sensor,
}

/// A part of the mock interface that takes input.
pub struct Hotspot {
    /// On screen.
    pub rect: Rect,
    pub label: String,
    pub interaction: Interaction,
}

/// The imitation app that a pattern is shown in. Drawing it also collects its hotspots.
pub struct Mock {
    pub palette: &'static Palette,
    /// What rows, cards and dialogs are made of.
    pub surface: Color32,
    /// Whether thresholds and the finger are drawn.
    pub has_guides: bool,
    pub own: OwnPictures,
    pub hotspots: RefCell<Vec<Hotspot>>,
    device: Device,
    card: Rect,
    /// The visible part of the mock, on screen.
    pub(super) window: Rect,
    origin: Pos2,
    zoom: f32,
}

impl Mock {
    pub fn new(ui: &Ui, card: Rect, device: Device, is_bare: bool) -> Self {
        let (size, margin) = if device == Device::Phone { (PHONE.size(), 14.0) } else { (WIDE.size(), 7.0) };
        let zoom = (card.shrink(margin).size() / size).min_elem().clamp(0.1, if is_bare { 4.0 } else { 1.4 });
        let screen = Rect::from_center_size(card.center(), size * zoom);
        let palette = Palette::of(ui);
        Self {
            palette,
            surface: if ui.visuals().dark_mode { palette.field } else { palette.card },
            has_guides: !is_bare,
            own: OwnPictures::default(),
            hotspots: RefCell::default(),
            window: if device == Device::Phone { screen } else { card.shrink(margin) },
            origin: screen.min,
            device,
            card,
            zoom,
        }
    }

    /// Fills `window`, with a layout of `size` in the middle of it.
    pub fn of_tile(ui: &Ui, window: Rect, size: Vec2) -> Self {
        let zoom = (window.size() / size).min_elem().clamp(0.1, 4.0);
        Self { window, origin: window.center() - size * zoom / 2.0, zoom, ..Self::new(ui, window, Device::Wide, true) }
    }

    /// All that can be seen of it, in its own points.
    pub fn screen(&self) -> Rect {
        self.window.translate(-self.origin.to_vec2()) / self.zoom
    }

    pub fn local(&self, on_screen: Pos2) -> [f64; 2] {
        <[f32; 2]>::from((on_screen - self.origin) / self.zoom).map(f64::from)
    }

    pub fn invisible_pen(&self, ui: &Ui) -> Pen {
        let mut painter = ui.painter().with_clip_rect(self.window);
        painter.set_invisible();
        Pen::new(painter, self.origin, self.zoom)
    }

    fn pen(&self, ui: &Ui) -> Pen {
        Pen::new(ui.painter().with_clip_rect(self.window), self.origin, self.zoom)
    }

    /// For a mock with no device around it.
    pub fn paint_screen(&self, ui: &Ui, draw: impl FnOnce(&Pen)) {
        let pen = self.pen(ui);
        pen.flood(Backdrop::for_cards(ui.ctx()).unwrap_or(self.palette.canvas));
        draw(&pen);
        round_corners(ui.painter(), self.window, size::RADIUS, self.palette);
    }

    pub fn paint(&self, ui: &Ui, draw: impl FnOnce(&Pen)) {
        let (painter, palette, pen) = (ui.painter(), self.palette, self.pen(ui));
        card(painter, self.card, "", palette);
        if self.device != Device::Phone {
            return self.paint_screen(ui, draw);
        }
        pen.flood(palette.canvas);
        draw(&pen);
        let has_status_bar = !self.own.fills_screen.get();
        let camera = has_status_bar.then_some(Camera { size: vec2(96.0, 24.0) * self.zoom, inset: 24.0 * self.zoom });
        PhoneFrame { corner_radius: 44.0 * self.zoom, bezel: 6.0 * self.zoom, camera }.paint(
            painter,
            self.window,
            palette,
        );
        if !has_status_bar {
            return;
        }
        pen.text(pos2(66.0, 25.0), Align2::CENTER_CENTER, "9:41", Type::Bold(14.0), palette.strong);
        for (x, icon) in [(282.0, Icon::Wifi), (308.0, Icon::BatteryFull)] {
            pen.icon(pos2(x, 24.0), icon, 17.0, palette.strong);
        }
        // The home indicator.
        pen.rect(area(122.0, 687.0, 116.0, 4.5), 2.25, palette.subdued);
    }

    pub fn hotspot(&self, pen: &Pen, rect: Rect, label: &str, interaction: Interaction) {
        let rect = pen.visible_rect(rect);
        if rect.size().min_elem() > 1.0 {
            self.hotspots.borrow_mut().push(Hotspot { rect, label: label.to_owned(), interaction });
        }
    }

    pub fn clickable(&self, pen: &Pen, rect: Rect, label: &str, touch: Touch) {
        self.hotspot(pen, rect, label, Interaction::Button(touch));
    }

    pub fn grip(&self, pen: &Pen, rect: Rect, label: &str) {
        self.hotspot(pen, rect, label, Interaction::Grip);
    }

    pub fn sensor(&self, pen: &Pen, rect: Rect, label: &str) {
        self.hotspot(pen, rect, label, Interaction::Sensor);
    }

    /// Puts everything so far out of reach. A click anywhere but on `panel` does `touch`.
    pub fn backdrop(&self, pen: &Pen, panel: Rect, touch: Touch) {
        let cover =
            Hotspot { rect: self.window, label: "Backdrop".to_owned(), interaction: Interaction::Cover(Some(touch)) };
        *self.hotspots.borrow_mut() = vec![cover];
        self.hotspot(pen, panel, "Panel", Interaction::Cover(None));
    }

    /// A raised surface.
    pub fn panel(&self, pen: &Pen, rect: Rect, radius: f32) {
        pen.shadow(rect, radius, 18.0, self.palette.shadow.gamma_multiply(0.7));
        pen.rect(rect, radius, self.surface);
    }

    pub fn picture(pen: &Pen, rect: Rect, radius: f32, index: usize) {
        let side = rect.size().max_elem();
        let texture = || artwork::texture(pen.ctx(), Artwork::Landscapes, index, side > 130.0);
        pen.picture(rect, radius, Rect::from_center_size(rect.center(), Vec2::splat(side)), texture);
    }

    /// The user's picture as a raised surface, which takes the picture's shape if it is uncropped. Returns whether
    /// there is one.
    pub fn own_panel(&self, pen: &Pen, rect: Rect, radius: f32, index: usize) -> bool {
        let Some(image) = self.own.image(index) else { return false };
        let whole = self.own.place(image, rect);
        let shown = whole.intersect(rect);
        // Round corners would cut an uncropped picture.
        let radius = if self.own.is_uncropped { radius.min(4.0) } else { radius };
        self.panel(pen, shown, radius);
        own::draw(pen, image, shown, radius, whole);
        true
    }

    /// One of the user's pictures over the whole screen. Returns whether there is one.
    pub fn own_page(&self, pen: &Pen, image: Option<&Image>) -> bool {
        let Some(image) = image else { return false };
        let screen = self.screen();
        let is_screenshot = image.within(screen).area() > 0.85 * screen.area();
        let whole = match self.device {
            // A screenshot has the phone's round corners in mind. Any other picture keeps clear of them.
            Device::Phone if self.own.is_uncropped && is_screenshot => image.within(screen),
            Device::Phone if self.own.is_uncropped => image.within(screen.shrink(12.0)),
            Device::Phone => self.own.place_from_top(image, screen),
            Device::Wide => self.own.place(image, screen),
        };
        pen.rect(screen, 0.0, self.palette.canvas);
        own::draw(pen, image, whole.intersect(screen), 0.0, whole);
        self.own.fills_screen.set(true);
        true
    }

    /// A title over a quieter line.
    pub fn caption(&self, pen: &Pen, left_centre: Pos2, (title, line): (&str, &str), size: f32) {
        let nudge = vec2(0.0, 0.66 * size);
        pen.text(left_centre - nudge, Align2::LEFT_CENTER, title, Type::Bold(size), self.palette.strong);
        pen.text(
            left_centre + nudge,
            Align2::LEFT_CENTER,
            line,
            Type::Plain((0.82 * size).max(13.0)),
            self.palette.subdued,
        );
    }

    /// A place's picture and caption on a surface.
    pub fn row(&self, pen: &Pen, rect: Rect, index: usize) {
        let thumbnail = Rect::from_min_size(rect.min, Vec2::splat(rect.height())).shrink(10.0);
        let thumbnail = thumbnail.with_max_x(thumbnail.right().min(rect.left() + 110.0));
        pen.rect(rect, 16.0, self.surface);
        Self::picture(pen, thumbnail, 10.0, index);
        self.caption(pen, thumbnail.right_center() + vec2(13.0, 0.0), place(index), 16.0);
    }

    /// Without a `touch` the button is drawn, but cannot be pressed.
    pub fn button(&self, pen: &Pen, rect: Rect, label: &str, is_primary: bool, touch: Option<Touch>) {
        let palette = self.palette;
        let (fill, ink) = if is_primary {
            (palette.accent, palette.on_accent)
        } else {
            (palette.subdued.gamma_multiply(0.18), palette.strong)
        };
        pen.rect(rect, 13.0, fill);
        pen.text(rect.center(), Align2::CENTER_CENTER, label, Type::Bold(15.0), ink);
        if let Some(touch) = touch {
            self.clickable(pen, rect, label, touch);
        }
    }

    pub fn title(&self, pen: &Pen, text: &str) {
        pen.text(pos2(20.0, 72.0), Align2::LEFT_CENTER, text, Type::Bold(26.0), self.palette.strong);
    }

    /// A threshold's line, with its label beside its first end.
    pub fn guide(&self, pen: &Pen, ends: [Pos2; 2], label: &str) {
        if !self.has_guides {
            return;
        }
        let colour = self.palette.warning;
        pen.dashes(ends, colour);
        let tag = Rect::from_center_size(ends[0], vec2(pen.width_of(label, Type::Bold(12.0)) + 14.0, 20.0));
        pen.rect(tag, 10.0, colour);
        pen.text(tag.center(), Align2::CENTER_CENTER, label, Type::Bold(12.0), self.palette.card);
    }

    /// Where a scripted or recorded finger is.
    pub fn finger(&self, pen: &Pen, [x, y]: [f64; 2]) {
        let (pen, ring) = (pen.shifted(x, y), Rect::from_center_size(Pos2::ZERO, Vec2::splat(38.0)));
        pen.rect(ring, 19.0, Color32::from_white_alpha(90));
        pen.border(ring, 19.0, 1.5, self.palette.subdued);
    }
}
