//! The phones, and the cards on them.

use egui::emath::Rot2;
use egui::epaint::{RectShape, TextShape};
use egui::{Align2, Color32, Painter, Pos2, Rect, TextureId, Ui, Vec2, pos2, vec2};

use super::model::{Carousel, colour, phones_id};
use crate::document::{Artwork, CarouselSettings};
use crate::sim::scroll::layout::{CardPose, Layout};
use crate::sim::scroll::{Platform, Run};
use crate::stage::images::{self, Image};
use crate::stage::phone_frame::{Camera, PhoneFrame};
use crate::stage::{Framing, artwork};
use crate::ui::{Paint, Palette, Type, size};

const CAPTION_HEIGHT: f32 = 22.0;
const MAX_DOTS: u32 = 11;
/// Where more cards than this are in view, only some are drawn.
const MAX_CARDS: u32 = 48;

pub struct Phone<'a> {
    pub run: &'a Run,
    settings: &'a CarouselSettings,
    /// Its cell of the grid, which includes the caption and margins.
    pub cell: Rect,
    pub screen: Rect,
}

/// A card as it stands on screen.
struct Card {
    rect: Rect,
    angle: f32,
    opacity: f32,
    /// Its size at rest, so that its texture does not change as it moves.
    pixels: Vec2,
}

/// Lays the phones out in as many rows as makes them largest. A tile, or one of a pair, has only the spring's phone.
pub fn phones(card: Rect, carousel: &Carousel, framing: Framing) -> Vec<Phone<'_>> {
    let ([width, height], room) = (carousel.settings.screen(), card.shrink2(vec2(6.0, 6.0)));
    // A list of any proportions still gets a phone that can be seen.
    let shape = vec2((width / height).clamp(0.2, 5.0) as f32, 1.0);
    if carousel.is_tile || framing.is_paired {
        let room =
            card.with_min_y(card.top() + if framing.is_bare || framing.is_paired { 0.0 } else { 22.0 }).shrink(18.0);
        let screen = Rect::from_center_size(room.center(), shape * (room.size() / shape).min_elem().max(4.0));
        return vec![Phone {
            run: &carousel.runs[Platform::Spring as usize],
            settings: &carousel.settings,
            cell: card,
            screen,
        }];
    }
    let count = carousel.phones.len() as u8;
    let cell_size = |across: u8| room.size() / vec2(f32::from(across), f32::from(count.div_ceil(across)));
    let scale = |across: u8| ((cell_size(across) - vec2(20.0, CAPTION_HEIGHT + 18.0)) / shape).min_elem().max(4.0);
    let across = (1..=count).max_by(|a, b| scale(*a).total_cmp(&scale(*b))).unwrap_or(1);
    (0..count)
        .zip(carousel.phones.iter().map(|platform| &carousel.runs[*platform as usize]))
        .map(|(index, run)| {
            let cell = Rect::from_min_size(
                room.min + cell_size(across) * vec2(f32::from(index % across), f32::from(index / across)),
                cell_size(across),
            );
            let screen = Rect::from_center_size(cell.center() + vec2(0.0, CAPTION_HEIGHT / 2.0), shape * scale(across));
            Phone { run, settings: &carousel.settings, cell, screen }
        })
        .collect()
}

pub fn paint(ui: &Ui, rect: Rect, carousel: &Carousel, secs: f64, framing: Framing) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    let own: Vec<Image> = images::load(ui.ctx(), &carousel.settings.images).each.into_iter().flatten().collect();
    for phone in phones(rect, carousel, framing) {
        painter.rect_filled(phone.screen, 0.0, palette.canvas);
        phone.paint_cards(&painter.with_clip_rect(phone.screen), &own, secs);
        phone.frame().paint(painter, phone.screen, palette);
        phone.paint_dots(painter, secs, palette);
        if !carousel.is_tile && !framing.is_paired {
            phone.paint_caption(painter, secs, palette);
        }
    }
    if framing.takes_input()
        && let Some(response) = ui.ctx().read_response(phones_id())
    {
        painter.focus_ring(&response, rect.shrink(3.0), size::CARD_RADIUS, palette);
    }
}

impl Phone<'_> {
    /// The way on screen that later cards lie.
    pub fn forward(&self) -> Vec2 {
        let scroller = &self.run.scroller;
        if scroller.is_mirrored() {
            Vec2::LEFT
        } else if scroller.horizontal {
            Vec2::RIGHT
        } else {
            Vec2::DOWN
        }
    }

    /// The viewport's length on screen.
    pub fn length(&self) -> f32 {
        self.screen.size().dot(self.forward().abs())
    }

    /// Only the cards near the view are looked at, so a long list costs no more than a short one.
    fn cards_near(&self, offset: f64) -> Vec<(i64, CardPose)> {
        let (scroller, platform) = (&self.run.scroller, self.run.platform);
        let stride = scroller.stride();
        let active = (offset - scroller.offset_of(0, platform)) / stride;
        let [first, last] = if self.settings.layout == Layout::Default {
            [
                (offset - scroller.padding_start) / stride - 1.0,
                (offset + scroller.viewport - scroller.padding_start) / stride + 1.0,
            ]
        } else {
            [active - 3.0, active + 3.0]
        };
        let [min, max] =
            if self.run.is_endless() { [i32::MIN.into(), i32::MAX.into()] } else { [0, scroller.item_count.into()] };
        let [first, end] = [first.floor(), last.floor() + 1.0].map(|index| (index as i64).clamp(min, max));
        let step = ((end - first).max(1) as usize).div_ceil(MAX_CARDS as usize);
        let pose = |index: i64| {
            self.settings.layout.pose(
                index as f64 - active,
                stride,
                self.settings.inactive,
                platform == Platform::Android,
            )
        };
        let mut cards: Vec<_> = (first..end)
            .step_by(step)
            .map(|index| (index, pose(index)))
            .filter(|(_, pose)| pose.opacity > 0.0)
            .collect();
        cards.sort_by(|(_, a), (_, b)| b.depth.total_cmp(&a.depth));
        cards
    }

    fn paint_cards(&self, painter: &Painter, own: &[Image], secs: f64) {
        let (scroller, offset, forward) = (&self.run.scroller, self.run.offset_at(secs), self.forward());
        let (scale, across) = (f64::from(self.length()) / scroller.viewport, forward.abs().yx());
        let room = f64::from(self.screen.size().dot(across));
        let breadth = if scroller.horizontal {
            (scroller.item_size * scale * 1.35).clamp(0.1 * room, 0.68 * room)
        } else {
            0.84 * room
        };
        // Android stretches its content away from the edge that is pulled.
        let pull = self.run.pull_at(secs) / scroller.viewport;
        let stretch = 1.0 + 0.1 * pull.abs() / (0.5 + pull.abs());
        let anchor = if pull > 0.0 { scroller.viewport } else { 0.0 };
        for (index, pose) in self.cards_near(offset) {
            let middle = scroller.padding_start + index as f64 * scroller.stride() + scroller.item_size / 2.0 - offset
                + pose.along;
            let half = scroller.item_size * pose.scale / 2.0;
            let on_screen = |along: f64| {
                ((anchor + (along - anchor) * stretch - scroller.viewport / 2.0) * scale).clamp(-4000.0, 4000.0) as f32
            };
            let (from, to) = (on_screen(middle - half), on_screen(middle + half));
            let centre = self.screen.center()
                + forward * (from + to) / 2.0
                + across * (pose.across * scale).clamp(-4000.0, 4000.0) as f32;
            let rect = Rect::from_center_size(
                centre,
                forward.abs() * (to - from).max(0.5) + across * (breadth * pose.scale) as f32,
            );
            if !rect.expand(rect.height() / 4.0).intersects(self.screen) {
                continue;
            }
            let item = self.run.real_item(index);
            let angle = pose.degrees.to_radians() as f32 * if scroller.is_mirrored() { -1.0 } else { 1.0 };
            let resting = forward.abs() * (scroller.item_size * scale) as f32 + across * breadth as f32;
            let card = Card { rect, angle, opacity: pose.opacity as f32, pixels: resting * painter.pixels_per_point() };
            if own.is_empty() {
                self.paint_sample(painter, &card, item);
            } else {
                self.paint_own(painter, &card, &own[item as usize % own.len()]);
            }
        }
    }

    fn radius_of(&self, rect: Rect) -> f32 {
        (self.screen.size().min_elem() * 0.055).min(rect.size().min_elem() / 5.0)
    }

    /// `whole` is the size of all of the picture, of which `rect` shows the middle.
    fn paint_picture(&self, painter: &Painter, card: &Card, rect: Rect, whole: Vec2, texture: TextureId) {
        let crop = Rect::from_center_size(pos2(0.5, 0.5), rect.size() / whole);
        let shape = RectShape::filled(rect, self.radius_of(rect), Color32::WHITE.gamma_multiply(card.opacity));
        painter.add(shape.with_texture(texture, crop).with_angle(card.angle).with_round_to_pixels(false));
    }

    fn paint_own(&self, painter: &Painter, card: &Card, image: &Image) {
        let place = if self.settings.uncropped { Image::within } else { Image::covering };
        let whole = place(image, card.rect);
        let texture = image.texture_for(place(image, Rect::from_min_size(Pos2::ZERO, card.pixels)).size());
        self.paint_picture(painter, card, whole.intersect(card.rect), whole.size(), texture.id());
    }

    /// With its number, since the samples repeat.
    fn paint_sample(&self, painter: &Painter, card: &Card, item: u32) {
        let Card { rect, angle, opacity, pixels } = *card;
        let texture = artwork::texture(painter.ctx(), self.settings.artwork, item as usize, pixels.max_elem() > 260.0);
        self.paint_picture(painter, card, rect, Vec2::splat(rect.size().max_elem()), texture.id());
        let font = if rect.width() > 70.0 { Type::Title } else { Type::Small }.font();
        let galley = painter.layout_no_wrap((item + 1).to_string(), font, Color32::WHITE);
        if galley.size().x + 8.0 >= rect.width() || galley.size().y + 6.0 >= rect.height() {
            return;
        }
        let margin = self.radius_of(rect).max(4.0);
        let corner = match self.settings.artwork {
            Artwork::Stats => -galley.size() / 2.0,
            Artwork::Landscapes => {
                vec2(margin - rect.width() / 2.0, rect.height() / 2.0 - galley.size().y - 0.6 * margin)
            }
        };
        let number = TextShape::new(rect.center() + Rot2::from_angle(angle) * corner, galley, Color32::WHITE);
        painter.add(number.with_angle(angle).with_opacity_factor(opacity));
    }

    /// Each platform is known by its corners and its camera.
    fn frame(&self) -> PhoneFrame {
        let short = self.screen.size().min_elem();
        let (corner_share, camera_share) = match self.run.platform {
            Platform::Ios => (0.13, Some(0.28)),
            Platform::Android => (0.09, Some(0.05)),
            Platform::Windows => (0.04, None),
            Platform::Spring => (0.13, None),
            Platform::Embla => (0.06, None),
        };
        PhoneFrame {
            corner_radius: short * corner_share,
            bezel: (short * 0.03).clamp(2.0, 5.0),
            camera: camera_share.map(|share| Camera { size: short * vec2(share, 0.05), inset: short * 0.07 }),
        }
    }

    fn page(&self, secs: f64) -> u32 {
        self.run.pages.at(self.run.strides_at(self.run.offset_at(secs)))
    }

    /// Each dot's page and centre.
    pub fn dots(&self, secs: f64) -> impl Iterator<Item = (u32, Pos2)> {
        let count = self.run.pages.count();
        let shown = if count > 1 { count.min(MAX_DOTS).min((self.length() / 8.0) as u32) } else { 0 };
        let first = self.page(secs).saturating_sub(shown / 2).min(count - shown);
        let (pitch, across) = ((0.8 * self.length() / shown as f32).min(11.0), self.forward().abs().yx());
        let middle = self.screen.center()
            + across * self.screen.size().dot(across) * if self.run.scroller.horizontal { 0.41 } else { 0.46 };
        (0..shown)
            .map(move |dot| (first + dot, middle + self.forward() * pitch * (dot as f32 - (shown - 1) as f32 / 2.0)))
    }

    fn paint_dots(&self, painter: &Painter, secs: f64, palette: &Palette) {
        let current = self.page(secs);
        for (page, centre) in self.dots(secs) {
            let (radius, fill) = if page == current {
                (2.8, colour(self.run.platform, palette))
            } else {
                (1.9, palette.subdued.gamma_multiply(0.5))
            };
            painter.circle_filled(centre, radius, fill);
        }
    }

    fn paint_caption(&self, painter: &Painter, secs: f64, palette: &Palette) {
        let (title, page, count) = (self.run.platform.title(), self.page(secs) + 1, self.run.pages.count());
        let title =
            if self.run.platform == Platform::Spring && self.cell.width() > 200.0 { "Your spring" } else { title };
        let room = self.cell.width() - painter.width_of(Platform::Windows.title(), Type::Strong) - 14.0;
        // Chosen by its longest form, so that it does not change as the list moves.
        let fits = |prefix: &&str| painter.width_of(&format!("{prefix}{count} of {count}"), Type::Small) <= room;
        let pages = ["page ", ""]
            .into_iter()
            .find(fits)
            .map_or_else(|| page.to_string(), |prefix| format!("{prefix}{page} of {count}"));
        let pages = if self.run.scroller.item_count == 0 { "empty".to_owned() } else { pages };
        let width = painter.width_of(title, Type::Strong)
            + 6.0
            + painter.width_of(&pages.replace(|c: char| c.is_ascii_digit(), "0"), Type::Small);
        let left = pos2(self.cell.center().x - width / 2.0, self.screen.top() - CAPTION_HEIGHT / 2.0 - 5.0);
        let title = painter.label(left, Align2::LEFT_CENTER, title, Type::Strong, colour(self.run.platform, palette));
        painter.label(title.right_center() + vec2(6.0, 0.5), Align2::LEFT_CENTER, pages, Type::Small, palette.subdued);
    }
}
