//! Tooltips. Those of a side panel stand beside it, where they cover none of its controls.

use egui::{Id, Rect, RectAlign, Response, Tooltip, Ui, WidgetText};

fn panel_id(is_on_left: bool) -> Id {
    Id::unique(("tooltips beside", is_on_left))
}

/// Says, for this pass, that `ui` is a side panel.
pub fn keep_tooltips_beside(ui: &Ui, is_on_left: bool) {
    let pass = ui.ctx().cumulative_pass_nr();
    ui.data_mut(|data| data.insert_temp(panel_id(is_on_left), (pass, ui.max_rect())));
}

pub trait Tip {
    fn tip(self, text: impl Into<WidgetText>) -> Self;

    /// For something too large to stand beside.
    fn tip_at_pointer(self, text: impl Into<WidgetText>) -> Self;
}

impl Tip for Response {
    fn tip(self, text: impl Into<WidgetText>) -> Self {
        if !Tooltip::should_show_tooltip(&self, true) {
            return self;
        }
        let (mut tooltip, pass) = (Tooltip::for_enabled(&self), self.ctx.cumulative_pass_nr());
        for (is_on_left, align) in [(true, RectAlign::RIGHT), (false, RectAlign::LEFT)] {
            if let Some((noted, panel)) = self.ctx.data(|data| data.get_temp::<(u64, Rect)>(panel_id(is_on_left)))
                && noted == pass
                && self.layer_id.order == egui::Order::Background
                && panel.contains(self.interact_rect.center())
            {
                let row = Rect::from_x_y_ranges(panel.x_range(), self.interact_rect.y_range());
                tooltip.popup = tooltip.popup.anchor(row).align(align).align_alternatives(&[]).gap(6.0);
            }
        }
        tooltip.show(|ui| {
            // The size of a popup never shrinks by itself.
            ui.set_max_width(ui.spacing().tooltip_width);
            ui.label(text);
        });
        self
    }

    fn tip_at_pointer(self, text: impl Into<WidgetText>) -> Self {
        self.on_hover_text_at_pointer(text)
    }
}
