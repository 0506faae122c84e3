//! The pieces that panels are laid out from.

use egui::text::LayoutJob;
use egui::{
    Align, Color32, Context, Frame, Id, Label, Layout, Margin, Painter, Rect, RichText, Role, Stroke, StrokeKind,
    TextFormat, Ui, UiBuilder, WidgetInfo, vec2,
};

use super::{Icon, Paint, Palette, Type, size};

/// Lays widgets out inside `rect` without moving the parent's cursor.
pub fn region<R>(ui: &mut Ui, rect: Rect, layout: Layout, add: impl FnOnce(&mut Ui) -> R) -> R {
    add(&mut ui.new_child(UiBuilder::new().max_rect(rect).layout(layout)))
}

/// A section's title, with its actions on the right.
pub fn heading<R>(ui: &mut Ui, title: &str, actions: impl FnOnce(&mut Ui) -> R) -> R {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), size::ROW + 2.0));
    let (result, room) =
        region(ui, rect, Layout::right_to_left(Align::Center), |ui| (actions(ui), ui.available_rect_before_wrap()));
    ui.painter().label_within(rect.with_max_x(room.right()), title, Type::Strong, Palette::of(ui).strong);
    result
}

/// Quiet explanatory text.
pub fn hint(ui: &mut Ui, text: &str) {
    ui.add(Label::new(RichText::new(text).font(Type::Small.font()).color(Palette::of(ui).subdued)).wrap());
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Good,
    Info,
    Warning,
    Error,
}

impl Tone {
    pub fn icon_and_colour(self, palette: &Palette) -> (Icon, Color32) {
        match self {
            Self::Good => (Icon::CircleCheck, palette.series[0]),
            Self::Info => (Icon::Info, palette.accent),
            Self::Warning => (Icon::TriangleAlert, palette.warning),
            Self::Error => (Icon::CircleAlert, palette.danger),
        }
    }
}

/// A message laid out with what it quotes in backticks set as code.
pub fn message(text: &str, colour: Color32, width: f32) -> LayoutJob {
    let mut job = LayoutJob::default();
    job.wrap.max_width = width;
    for (piece, role) in text.split('`').zip([Type::Body, Type::Code].into_iter().cycle()) {
        job.append(
            piece,
            0.0,
            TextFormat { valign: Align::Center, line_height: Some(17.0), ..TextFormat::simple(role.font(), colour) },
        );
    }
    job
}

const NOTICE_MARGIN: Margin = Margin { left: 32, right: 10, top: 8, bottom: 8 };

/// What a [`notice`] with no actions needs.
pub fn notice_height(painter: &Painter, text: &str, width: f32) -> f32 {
    let margins = NOTICE_MARGIN.sum();
    painter.layout_job(message(text, Color32::PLACEHOLDER, width - margins.x)).size().y + margins.y
}

/// A tinted message. `actions` go under its text.
pub fn notice<R>(ui: &mut Ui, tone: Tone, text: &str, actions: impl FnOnce(&mut Ui) -> R) -> R {
    let palette = Palette::of(ui);
    let (icon, colour) = tone.icon_and_colour(palette);
    let frame =
        Frame::new().fill(colour.gamma_multiply(0.11)).corner_radius(size::RADIUS + 2.0).inner_margin(NOTICE_MARGIN);
    let shown = frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.add(Label::new(message(text, palette.text, ui.available_width())).wrap());
        actions(ui)
    });
    shown.response.widget_info(|| WidgetInfo::new(Role::Status));
    ui.painter().icon(shown.response.rect.min + vec2(17.0, 16.0), icon, 14.0, colour);
    shown.inner
}

/// What an exported picture is drawn on, in place of the theme's canvas.
#[derive(Clone, Copy)]
pub struct Backdrop {
    pub colour: Color32,
    /// Whether the cards are left out, so that the subject is drawn straight on this colour.
    pub hides_cards: bool,
}

impl Backdrop {
    pub fn of(ctx: &Context) -> Option<Self> {
        ctx.data(|data| data.get_temp(Id::unique("backdrop"))).flatten()
    }

    /// Its colour, if it takes the place of the cards.
    pub fn for_cards(ctx: &Context) -> Option<Color32> {
        Self::of(ctx).filter(|backdrop| backdrop.hides_cards).map(|backdrop| backdrop.colour)
    }

    pub fn set(ctx: &Context, backdrop: Option<Self>) {
        ctx.data_mut(|data| data.insert_temp(Id::unique("backdrop"), backdrop));
    }
}

/// The surface that stage content sits on, with its title in the top left.
pub fn card(painter: &Painter, rect: Rect, title: &str, palette: &Palette) -> Rect {
    if Backdrop::for_cards(painter.ctx()).is_none() {
        painter.rect(rect, size::CARD_RADIUS, palette.card, Stroke::new(1.0, palette.line), StrokeKind::Inside);
    }
    let title_rect = Rect::from_min_size(rect.min + vec2(size::PADDING, 8.0), vec2(rect.width() - 18.0, 18.0));
    painter.label_within(title_rect, title, Type::Strong, palette.text)
}

/// Adds a row only while it `is_wanted`, or for as long after as the pointer or the focus is still busy with it.
pub fn row_while_wanted(ui: &mut Ui, name: &str, is_wanted: bool, add: impl FnOnce(&mut Ui)) {
    let id = ui.scope_id().with(("last shown", name));
    let is_in_use = |last: Rect| {
        let is_held = ui.input(|input| input.pointer.press_origin().is_some_and(|origin| last.contains(origin)));
        let focused = ui.memory(egui::Memory::focused).and_then(|id| ui.ctx().read_response(id));
        is_held || focused.is_some_and(|focused| last.contains(focused.rect.center()))
    };
    if is_wanted || ui.data(|data| data.get_temp(id)).is_some_and(is_in_use) {
        let shown = ui.push_id(name, add).response.rect;
        ui.data_mut(|data| data.insert_temp(id, shown));
    } else {
        ui.data_mut(|data| data.remove::<Rect>(id));
    }
}
