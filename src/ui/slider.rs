//! A labelled slider with typed entry and a reset.

use std::ops::RangeInclusive;

use egui::accesskit::{Action, ActionData};
use egui::{
    Context, EventFilter, Id, Key, Rect, Response, Sense, Stroke, Ui, WidgetInfo, lerp, pos2, remap_clamp, vec2,
};

use super::{NumberField, Palette, Tip, property, size};
use crate::text::number::{round_to, significant};

const KNOB_RADIUS: f32 = 6.5;

/// How values are spread along the rail.
#[derive(Clone, Copy, Debug)]
pub enum Scale {
    Linear,
    /// Equal ratios take equal room.
    Log,
    /// Like `Log` in giving small values room, but it reaches and crosses zero.
    Root(f64),
}

impl Scale {
    fn warp(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Log => value.ln(),
            Self::Root(degree) => value.abs().powf(1.0 / degree).copysign(value),
        }
    }

    fn unwarp(self, warped: f64) -> f64 {
        match self {
            Self::Linear => warped,
            Self::Log => warped.exp(),
            Self::Root(degree) => warped.abs().powf(degree).copysign(warped),
        }
    }
}

#[derive(Clone)]
pub struct Slider {
    pub label: &'static str,
    pub tooltip: &'static str,
    pub unit: &'static str,
    pub scale: Scale,
    /// What dragging covers: the useful values.
    pub range: RangeInclusive<f64>,
    /// What typing may give: the possible ones.
    pub limits: RangeInclusive<f64>,
    /// Dragging rounds to three significant digits, and to at most this many decimals.
    pub decimals: i32,
    pub default: f64,
}

/// A focused slider takes the arrow keys, but has no use for the space bar.
pub fn is_slider_focused(ctx: &Context) -> bool {
    let focused = ctx.memory(egui::Memory::focused);
    focused.is_some() && focused == ctx.data(|data| data.get_temp(Id::unique("focused slider")))
}

/// Keeps the left and right keys for a slider while it has the focus. Returns whether it has.
pub fn claim_arrow_keys(ui: &Ui, response: &Response) -> bool {
    if response.has_focus() {
        let filter = EventFilter { horizontal_arrows: true, ..EventFilter::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
        ui.data_mut(|data| data.insert_temp(Id::unique("focused slider"), response.id));
    }
    response.has_focus()
}

impl Slider {
    /// Returns whether the value was changed.
    pub fn show(&self, ui: &mut Ui, value: &mut f64) -> bool {
        let before = *value;
        let is_changed = (before - self.default).abs() > 1e-4 * self.default.abs();
        let ((), is_reset) = property(ui, self.label, self.tooltip, is_changed, |ui| {
            self.rail_ui(ui, value);
            let label = format!("{} value", self.label);
            let limits = self.limits.clone();
            NumberField { label: &label, unit: self.unit, tooltip: self.tooltip, limits, width: size::FIELD_WIDTH }
                .show(ui, value);
        });
        if is_reset {
            *value = self.default;
        }
        *value != before
    }

    fn warped_range(&self) -> RangeInclusive<f64> {
        self.scale.warp(*self.range.start())..=self.scale.warp(*self.range.end())
    }

    fn position_of(&self, value: f64) -> f32 {
        remap_clamp(self.scale.warp(value), self.warped_range(), 0.0..=1.0) as f32
    }

    fn value_at(&self, position: f32) -> f64 {
        let value = self.scale.unwarp(lerp(self.warped_range(), f64::from(position.clamp(0.0, 1.0))));
        round_to(significant(value, 3), self.decimals)
    }

    fn rail_ui(&self, ui: &mut Ui, value: &mut f64) {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width() - size::FIELD_WIDTH - size::GAP, size::ROW));
        let response = ui.interact(rect, ui.scope_id().with(("rail", self.label)), Sense::click_and_drag());
        let rail = rect.x_range().shrink(KNOB_RADIUS);
        if let Some(pointer) = response.interact_pointer_pos() {
            response.request_focus();
            *value = self.value_at((pointer.x - rail.min) / rail.span());
        }
        self.follow_keys(ui, &response, value);
        response.widget_info(|| WidgetInfo::slider(ui.is_enabled(), *value, self.label));

        let (palette, painter, y) = (Palette::of(ui), ui.painter(), rect.center().y);
        let knob = lerp(rail, self.position_of(*value));
        let origin = lerp(rail, self.position_of(self.range.start().max(0.0)));
        let bar = |from: f32, to: f32| Rect::from_two_pos(pos2(from, y), pos2(to, y)).expand(2.0);
        painter.rect_filled(bar(rail.min, rail.max), 2.0, palette.hover);
        painter.rect_filled(bar(origin, knob), 2.0, palette.accent);
        if response.has_focus() || response.hovered() {
            painter.circle_filled(pos2(knob, y), KNOB_RADIUS + 4.0, palette.accent.gamma_multiply(0.22));
        }
        painter.circle(pos2(knob, y), KNOB_RADIUS - 1.0, palette.on_accent, Stroke::new(1.5, palette.accent));
        response.tip(self.tooltip);
    }

    fn follow_keys(&self, ui: &Ui, response: &Response, value: &mut f64) {
        let mut steps = 0;
        if claim_arrow_keys(ui, response) {
            steps = ui.input(|input| {
                let presses = input.num_presses(Key::ArrowRight) as i32 - input.num_presses(Key::ArrowLeft) as i32;
                presses * if input.modifiers.shift { 10 } else { 1 }
            });
        }
        ui.ctx().accesskit_node_builder(response.id, |node| {
            node.set_min_numeric_value(*self.range.start());
            node.set_max_numeric_value(*self.range.end());
            for action in [Action::SetValue, Action::Increment, Action::Decrement] {
                node.add_action(action);
            }
        });
        ui.input(|input| {
            let count = |action| input.num_accesskit_action_requests(response.id, action) as i32;
            steps += count(Action::Increment) - count(Action::Decrement);
            for request in input.accesskit_action_requests(response.id, Action::SetValue) {
                match request.data {
                    Some(ActionData::NumericValue(number)) if self.limits.contains(&number) => *value = number,
                    _ => {}
                }
            }
        });
        if steps != 0 {
            // Rounding can swallow a step, so steps are repeated until the value changes.
            let position = self.position_of(*value);
            let mut stepped = (1..=100).map(|count| self.value_at(position + (steps * count) as f32 * 0.01));
            *value = stepped.find(|next| (next - *value) * f64::from(steps) > 0.0).unwrap_or(*value);
        }
    }
}
