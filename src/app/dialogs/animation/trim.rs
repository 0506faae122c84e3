//! The bar under the preview: the stretch of the take that is exported, or the time of a single frame.

use egui::{CursorIcon, Key, Rangef, Rect, RichText, Sense, Stroke, Ui, WidgetInfo, lerp, pos2, vec2};

use super::preview::Playhead;
use crate::app::exporter::AnimationChoices;
use crate::export::animation::Format;
use crate::text::number::round_to;
use crate::ui::{Button, Icon, NumberField, Paint, Palette, Tip, claim_arrow_keys, size};

pub const HEIGHT: f32 = 2.0 * (size::ROW + size::GAP);
const MIN_SECS: f64 = 0.05;
/// Of a press of an arrow key.
const STEP_SECS: f64 = 0.02;

struct Bar {
    rect: Rect,
    length_secs: f64,
}

impl Bar {
    fn x_of(&self, secs: f64) -> f32 {
        lerp(self.rect.x_range(), (secs / self.length_secs).clamp(0.0, 1.0) as f32)
    }

    fn secs_at(&self, x: f32) -> f64 {
        round_to(f64::from((x - self.rect.left()) / self.rect.width()) * self.length_secs, 2)
    }

    /// Gives the time that it has been moved to.
    fn handle_ui(&self, ui: &Ui, label: &str, secs: f64) -> Option<f64> {
        let (palette, rect) =
            (Palette::of(ui), Rect::from_center_size(pos2(self.x_of(secs), self.rect.center().y), vec2(8.0, 22.0)));
        let response = ui.interact(rect.expand2(vec2(4.0, 2.0)), ui.scope_id().with(label), Sense::drag());
        response.widget_info(|| WidgetInfo::slider(true, 1000.0 * secs, label));
        ui.painter().rect_filled(rect, 4.0, palette.accent);
        ui.painter().vline(rect.center().x, rect.y_range().shrink(7.0), Stroke::new(1.5, palette.on_accent));
        ui.painter().focus_ring(&response, rect.expand(3.0), 6.0, palette);
        let presses = |key: Key| ui.input(|input| input.num_presses(key)) as f64;
        let steps =
            if claim_arrow_keys(ui, &response) { presses(Key::ArrowRight) - presses(Key::ArrowLeft) } else { 0.0 };
        let response = response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal).tip(label);
        let dragged = response.interact_pointer_pos().map(|pointer| self.secs_at(pointer.x));
        dragged.or((steps != 0.0).then_some(secs + steps * STEP_SECS))
    }
}

/// Gives a time that was typed.
fn time_field_ui(ui: &mut Ui, (word, label): (&str, &str), secs: f64, length_secs: f64) -> Option<f64> {
    ui.label(RichText::new(word).color(Palette::of(ui).subdued));
    let mut ms = (1000.0 * secs).round();
    let field =
        NumberField { label, unit: "ms", tooltip: label, limits: 0.0..=(1000.0 * length_secs).ceil(), width: 84.0 };
    field.show(ui, &mut ms).then_some(ms / 1000.0)
}

pub fn trim_ui(ui: &mut Ui, choices: &mut AnimationChoices, playhead: &mut Playhead, length_secs: f64) {
    let palette = Palette::of(ui);
    let (_, row) = ui.allocate_space(vec2(ui.available_width(), size::ROW));
    let bar = Bar { rect: row.shrink2(vec2(6.0, 6.0)), length_secs };
    ui.painter().rect_filled(bar.rect, 4.0, palette.field);
    if choices.format == Format::Png {
        let dragged = bar.handle_ui(ui, "Time of the frame", choices.still_secs);
        let typed = ui.horizontal(|ui| time_field_ui(ui, ("At", "Frame at"), choices.still_secs, length_secs)).inner;
        choices.still_secs = dragged.or(typed).unwrap_or(choices.still_secs).clamp(0.0, length_secs);
        return;
    }
    // Another shot can have a shorter take.
    let end = choices.end_secs.unwrap_or(length_secs).min(length_secs);
    let start = choices.start_secs.min(end - MIN_SECS).max(0.0);
    let kept = Rect::from_x_y_ranges(Rangef::new(bar.x_of(start), bar.x_of(end)), bar.rect.y_range());
    ui.painter().rect_filled(kept, 0.0, palette.accent.gamma_multiply(0.28));
    ui.painter().vline(bar.x_of(playhead.secs), row.y_range().shrink(3.0), Stroke::new(1.5, palette.strong));
    let scrubbed = ui.interact(bar.rect, ui.scope_id().with("scrub"), Sense::DRAG).interact_pointer_pos();
    let mut moved = [bar.handle_ui(ui, "Start of the clip", start), bar.handle_ui(ui, "End of the clip", end)];
    ui.horizontal(|ui| {
        let (icon, label) =
            if playhead.is_playing { (Icon::Pause, "Pause the preview") } else { (Icon::Play, "Play the preview") };
        playhead.is_playing ^= Button::icon(icon, label).show(ui).clicked();
        moved[0] = time_field_ui(ui, ("From", "Starts at"), start, length_secs).or(moved[0]);
        moved[1] = time_field_ui(ui, ("to", "Ends at"), end, length_secs).or(moved[1]);
    });
    let start = moved[0].unwrap_or(start).min(end - MIN_SECS).max(0.0);
    let end = moved[1].unwrap_or(end).max(start + MIN_SECS).min(length_secs);
    (choices.start_secs, choices.end_secs) = (start, (end < length_secs).then_some(end));
    if let Some(secs) = moved[0].or(moved[1]).or(scrubbed.map(|pointer| bar.secs_at(pointer.x))) {
        playhead.secs = secs.max(start).min(end);
    } else if playhead.is_playing {
        let next = playhead.secs + choices.speed * f64::from(ui.input(|input| input.stable_dt.min(0.25)));
        playhead.secs = if (start..end).contains(&next) { next } else { start };
        ui.ctx().request_repaint();
    }
}
