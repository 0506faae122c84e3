//! The design tokens: colours by role, type and sizes.

use std::sync::{Arc, LazyLock};

use egui::epaint::text::{FontTweak, VariationCoords};
use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Margin, Shadow, Stroke, Style,
    TextStyle, Theme, Ui, vec2,
};

/// In points.
pub mod size {
    pub const ROW: f32 = 26.0;
    /// A card that holds one row of controls.
    pub const TOOLBAR: f32 = ROW + 12.0;
    pub const GAP: f32 = 8.0;
    pub const PADDING: f32 = 12.0;
    pub const LABEL_WIDTH: f32 = 84.0;
    pub const FIELD_WIDTH: f32 = 68.0;
    pub const RADIUS: f32 = 6.0;
    pub const CARD_RADIUS: f32 = 12.0;
}

/// Chrome is grey, one accent marks what is selected or playing, and other hues mean status or data.
#[derive(Debug)]
pub struct Palette {
    pub canvas: Color32,
    pub panel: Color32,
    pub card: Color32,
    pub field: Color32,
    pub hover: Color32,
    /// The selected part of a segmented control.
    pub raised: Color32,
    pub line: Color32,
    pub strong: Color32,
    pub text: Color32,
    pub subdued: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    pub warning: Color32,
    pub danger: Color32,
    pub shadow: Color32,
    /// For data that is not the current spring.
    pub series: [Color32; 7],
}

const fn rgb(hex: u32) -> Color32 {
    let [_, r, g, b] = hex.to_be_bytes();
    Color32::from_rgb(r, g, b)
}

static DARK: Palette = Palette {
    canvas: rgb(0x0d0e12),
    panel: rgb(0x14151a),
    card: rgb(0x17181e),
    field: rgb(0x21232b),
    hover: rgb(0x2b2e38),
    raised: rgb(0x373a47),
    line: rgb(0x25272f),
    strong: rgb(0xf4f5f8),
    text: rgb(0xc8cbd5),
    subdued: rgb(0x8c91a1),
    accent: rgb(0x8272ff),
    on_accent: rgb(0xffffff),
    warning: rgb(0xf0b44c),
    danger: rgb(0xf57a74),
    shadow: Color32::from_black_alpha(130),
    series: [rgb(0x35c8b4), rgb(0xf3a63f), rgb(0xf06fa8), rgb(0x58aaff), rgb(0x9fd356), rgb(0xc792ff), rgb(0xff7a59)],
};

static LIGHT: Palette = Palette {
    canvas: rgb(0xeff0f4),
    panel: rgb(0xfbfbfd),
    card: rgb(0xffffff),
    field: rgb(0xeceef3),
    hover: rgb(0xdfe2ea),
    raised: rgb(0xffffff),
    line: rgb(0xe2e4eb),
    strong: rgb(0x14151a),
    text: rgb(0x363945),
    subdued: rgb(0x666b7b),
    accent: rgb(0x5b47e6),
    on_accent: rgb(0xffffff),
    warning: rgb(0xa35f00),
    danger: rgb(0xc9352f),
    shadow: Color32::from_black_alpha(38),
    series: [rgb(0x0a9484), rgb(0xc97400), rgb(0xd6367f), rgb(0x1f7ae0), rgb(0x569310), rgb(0x9145dd), rgb(0xdb4b25)],
};

impl Palette {
    pub fn of(ui: &Ui) -> &'static Self {
        Self::of_theme(ui.visuals().dark_mode)
    }

    pub fn of_theme(is_dark: bool) -> &'static Self {
        if is_dark { &DARK } else { &LIGHT }
    }
}

/// The WCAG 2 contrast ratio.
pub fn contrast(a: Color32, b: Color32) -> f32 {
    let luminance = |colour: Color32| {
        let linear = egui::Rgba::from(colour);
        0.2126 * linear.r() + 0.7152 * linear.g() + 0.0722 * linear.b() + 0.05
    };
    luminance(a).max(luminance(b)) / luminance(a).min(luminance(b))
}

static SEMIBOLD: LazyLock<FontFamily> = LazyLock::new(|| FontFamily::Name("semibold".into()));
/// A family of their own, because their code points clash with Inter's.
static ICONS: LazyLock<FontFamily> = LazyLock::new(|| FontFamily::Name("icons".into()));

/// A text style: a font and its size.
#[derive(Clone, Copy, Debug)]
pub enum Type {
    Small,
    Body,
    Strong,
    Title,
    Code,
    Icon(f32),
    /// Any size, for the mock interfaces on the stages.
    Plain(f32),
    Bold(f32),
}

impl Type {
    pub fn font(self) -> FontId {
        match self {
            Self::Small => FontId::proportional(11.0),
            Self::Body => FontId::proportional(12.5),
            Self::Strong => FontId::new(12.5, SEMIBOLD.clone()),
            Self::Title => FontId::new(15.0, SEMIBOLD.clone()),
            Self::Code => FontId::monospace(11.5),
            Self::Plain(size) => FontId::proportional(size),
            Self::Bold(size) => FontId::new(size, SEMIBOLD.clone()),
            Self::Icon(size) => FontId::new(size, ICONS.clone()),
        }
    }
}

pub fn install(ctx: &Context) {
    ctx.set_fonts(fonts());
    ctx.on_begin_pass("galleys", Arc::new(|ui| super::galleys::clear_if_stale(ui.ctx())));
    for (theme, palette) in [(Theme::Dark, &DARK), (Theme::Light, &LIGHT)] {
        ctx.set_style_of(theme, style(theme, palette));
    }
}

fn fonts() -> FontDefinitions {
    let inter = |weight: f32| {
        let tweak = FontTweak { coords: VariationCoords::new([(b"wght", weight)]), ..FontTweak::default() };
        FontData::from_static(ttf_inter::REGULAR).tweak(tweak)
    };
    let mut fonts = FontDefinitions::empty();
    for (name, family, data) in [
        ("inter", FontFamily::Proportional, inter(450.0)),
        ("inter-semibold", SEMIBOLD.clone(), inter(600.0)),
        ("hack", FontFamily::Monospace, FontData::from_static(epaint_default_fonts::HACK_REGULAR)),
        ("lucide", ICONS.clone(), FontData::from_static(lucide_icons::LUCIDE_FONT_BYTES)),
    ] {
        fonts.font_data.insert(name.to_owned(), Arc::new(data));
        fonts.families.insert(family, vec![name.to_owned()]);
    }
    fonts
}

fn style(theme: Theme, palette: &Palette) -> Style {
    let mut style = theme.default_style();
    style.text_styles = [
        (TextStyle::Small, Type::Small),
        (TextStyle::Body, Type::Body),
        (TextStyle::Button, Type::Body),
        (TextStyle::Heading, Type::Title),
        (TextStyle::Monospace, Type::Code),
    ]
    .map(|(style, role)| (style, role.font()))
    .into();
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.45;

    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(size::GAP, 4.0);
    spacing.interact_size = vec2(size::ROW, size::ROW);
    spacing.menu_margin = Margin::same(6);
    spacing.tooltip_width = 280.0;
    spacing.extra_text_line_spacing = 2.0;
    spacing.scroll.bar_width = 6.0;
    spacing.scroll.dormant_handle_opacity = 0.25;

    let visuals = &mut style.visuals;
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.card;
    visuals.window_stroke = Stroke::new(1.0, palette.hover);
    visuals.extreme_bg_color = palette.field;
    visuals.weak_text_color = Some(palette.subdued);
    visuals.menu_corner_radius = CornerRadius::same(10);
    visuals.window_corner_radius = size::CARD_RADIUS.into();
    visuals.popup_shadow = Shadow { offset: [0, 10], blur: 32, spread: 0, color: palette.shadow };
    visuals.selection.bg_fill = palette.accent.gamma_multiply(0.4);
    visuals.selection.stroke = Stroke::new(1.0, palette.strong);
    visuals.text_cursor.stroke = Stroke::new(1.5, palette.accent);
    // A blinking cursor would keep an idle window awake.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    for widget in [
        &mut widgets.noninteractive,
        &mut widgets.inactive,
        &mut widgets.hovered,
        &mut widgets.active,
        &mut widgets.open,
    ] {
        widget.corner_radius = size::RADIUS.into();
        widget.fg_stroke.color = palette.text;
        widget.bg_stroke = Stroke::new(1.0, palette.line);
        widget.bg_fill = palette.field;
        widget.weak_bg_fill = palette.field;
        widget.expansion = 0.0;
    }
    style
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_legible_on_every_surface_in_both_themes() {
        for palette in [&DARK, &LIGHT] {
            for surface in [palette.canvas, palette.panel, palette.card, palette.field] {
                for text in [palette.strong, palette.text, palette.subdued, palette.warning, palette.danger] {
                    assert!(contrast(text, surface) >= 4.3, "{text:?} on {surface:?}");
                }
            }
        }
    }
}
