//! Typed entry.

use std::ops::RangeInclusive;

use anyhow::bail;
use egui::text::{CCursor, CCursorRange};
use egui::{Align, Align2, Context, Frame, Id, Key, Layout, Rect, Response, TextBuffer, TextEdit, Ui, vec2};

use super::{Icon, Paint, Palette, Tip, Type, colour_of, galleys, region, size};
use crate::motion::CssColour;
use crate::text::number::{brief, parse_typed, significant};

/// The reasons for which fields have refused what was typed, since this was last called.
pub fn take_field_errors(ctx: &Context) -> Vec<String> {
    ctx.data_mut(|data| data.remove_temp(Id::unique("complaints"))).unwrap_or_default()
}

fn complain(ctx: &Context, message: String) {
    ctx.data_mut(|data| data.get_temp_mut_or_default::<Vec<String>>(Id::unique("complaints")).push(message));
}

pub fn focus_and_select(response: &Response, text: &str) {
    response.request_focus();
    let mut state = TextEdit::load_state(&response.ctx, response.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(&response.ctx, response.id);
}

/// Paints a field's box in `rect` and puts `edit` in the `inner` part of it.
fn boxed(ui: &mut Ui, rect: Rect, inner: Rect, label: &str, edit: TextEdit<'_>) -> Response {
    let palette = Palette::of(ui);
    ui.painter().rect_filled(rect, size::RADIUS, palette.field);
    let edit = edit.frame(Frame::NONE).margin(0).text_color(palette.strong);
    let edit = edit.desired_width(inner.width()).min_size(inner.size());
    let response = region(ui, inner, Layout::left_to_right(Align::Center), |ui| {
        // Leading is for paragraphs; here it would push the one line off centre.
        ui.spacing_mut().extra_text_line_spacing = 0.0;
        ui.add(edit)
    });
    ui.painter().focus_ring(&response, rect, size::RADIUS, palette);
    response.accessible_name(label)
}

/// A full-width field whose every keystroke counts.
pub fn text_field(ui: &mut Ui, label: &str, icon: Icon, placeholder: &str, text: &mut String) -> Response {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), size::ROW + 2.0));
    let inner = rect.with_min_x(rect.left() + 28.0).with_max_x(rect.right() - size::GAP);
    let edit =
        TextEdit::singleline(text).id(Id::unique(label)).align(Align2::LEFT_CENTER).hint_text(placeholder.to_owned());
    let response = boxed(ui, rect, inner, label, edit);
    ui.painter().icon(rect.left_center() + vec2(15.0, 0.0), icon, 13.0, Palette::of(ui).subdued);
    response
}

/// A field that shows `shown` and, once left, gives what `parse` makes of the typing. Escape discards it.
pub fn checked_text<T>(
    ui: &mut Ui,
    label: &str,
    width: f32,
    (shown, unit): (&str, &str),
    parse: impl FnOnce(&str) -> anyhow::Result<T>,
) -> (Option<T>, Response) {
    let (_, rect) = ui.allocate_space(vec2(width, size::ROW - 2.0));
    let id = ui.scope_id().with(("field", label));
    let unit_room = if unit.is_empty() { 0.0 } else { ui.painter().width_of(unit, Type::Small) + 3.0 };
    let inner = rect.with_min_x(rect.left() + 4.0).with_max_x(rect.right() - 7.0 - unit_room);
    // Raised to the baseline of the unit and the label.
    let inner = inner.translate(vec2(0.0, -1.0));
    // Only typing makes a draft, so an untouched field follows its value and never rounds it.
    let draft = ui.data_mut(|data| data.remove_temp::<String>(id));
    let mut text = draft.clone().unwrap_or_else(|| shown.to_owned());
    let mut layouter =
        |ui: &Ui, text: &dyn TextBuffer, _| galleys::line(ui.painter(), text.as_str(), Type::Body.font());
    let edit = TextEdit::singleline(&mut text).id(id).align(Align2::RIGHT_CENTER).layouter(&mut layouter);
    let response = boxed(ui, rect, inner, label, edit);
    ui.painter().label(
        rect.right_center() + vec2(-7.0, 0.5),
        Align2::RIGHT_CENTER,
        unit,
        Type::Small,
        Palette::of(ui).subdued,
    );
    if response.gained_focus() && !response.changed() {
        focus_and_select(&response, &text);
    }
    let is_edited = draft.is_some() || response.changed();
    let mut value = None;
    if is_edited && ui.memory(|memory| memory.has_focus(id)) {
        ui.data_mut(|data| data.insert_temp(id, text));
    } else if is_edited && !ui.input(|input| input.key_pressed(Key::Escape)) {
        match parse(&text) {
            Ok(parsed) => value = Some(parsed),
            Err(reason) => complain(ui.ctx(), format!("{}: {reason}.", label.trim_end_matches(" value"))),
        }
    }
    (value, response)
}

pub struct NumberField<'a> {
    pub label: &'a str,
    pub unit: &'a str,
    pub tooltip: &'a str,
    pub limits: RangeInclusive<f64>,
    pub width: f32,
}

impl NumberField<'_> {
    /// Returns whether a new value was typed.
    pub fn show(&self, ui: &mut Ui, value: &mut f64) -> bool {
        let (min, max) = (*self.limits.start(), *self.limits.end());
        // A long number would be clipped, and so read as another.
        let shown = Some(brief(*value))
            .filter(|text| text.len() <= if self.unit.is_empty() { 7 } else { 6 })
            .unwrap_or_else(|| format!("{:e}", significant(*value, 2)));
        let (typed, response) =
            checked_text(ui, self.label, self.width, (&shown, self.unit), |text| match parse_typed(text, self.unit)? {
                number if number <= 0.0 && min > 0.0 => bail!("it must be greater than 0"),
                number if number < min => bail!("it must be {} or more", brief(min)),
                number if number > max => bail!("it must be at most {}", brief(max)),
                number => Ok(number),
            });
        response.tip(self.tooltip);
        *value = typed.unwrap_or(*value);
        typed.is_some()
    }
}

/// A swatch and its CSS text. Returns a colour that was typed.
pub fn colour_field(ui: &mut Ui, label: &str, width: f32, colour: &CssColour) -> Option<CssColour> {
    const SWATCH: f32 = 16.0;
    let (_, rect) = ui.allocate_space(vec2(SWATCH, SWATCH));
    ui.painter().rect_filled(rect, 4.0, colour_of(colour.mix(colour, 0.0)));
    let width = width - SWATCH - ui.spacing().item_spacing.x;
    let (typed, response) =
        checked_text(ui, label, width, (colour.text(), ""), |text| Ok(CssColour::try_from(text.to_owned())?));
    response.tip("Any CSS colour: a name, hex, rgb(), hsl() or oklch()");
    typed
}
