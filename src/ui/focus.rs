//! Getting about by keyboard.

use egui::{Context, FocusDirection, Id, Rect, Sense, Ui, Vec2};

/// Scrolls the focus into view when it moves to something that `ui` holds. Call it last inside a scroll area.
pub fn scroll_to_focus(ui: &Ui) {
    let focused = ui.memory(egui::Memory::focused).and_then(|id| ui.ctx().read_response(id));
    if let Some(response) =
        focused.filter(|it| it.layer_id == ui.layer_id() && ui.min_rect().contains(it.rect.center()))
        && ui.data_mut(|data| data.get_temp_mut_or_default::<Option<Id>>(Id::unique("last focus")).replace(response.id))
            != Some(response.id)
        && !ui.input(|input| input.pointer.any_down() || input.pointer.any_released())
    {
        ui.scroll_to_rect(
            response.rect.with_max_y(response.rect.bottom().min(response.rect.top() + 120.0)).expand(8.0),
            None,
        );
    }
}

/// How many times [`panel_start`] is called in a frame.
const PANELS: usize = 5;

/// Sends the focus to the start of the panel after, or before, the one that it was last sent to.
pub fn jump_to_panel(ctx: &Context, is_onwards: bool, is_shown: impl Fn(usize) -> bool) {
    ctx.data_mut(|data| {
        let last = data.get_temp_mut_or(Id::unique("last panel"), PANELS - 1);
        let step = if is_onwards { 1 } else { PANELS - 1 };
        *last =
            (1..=PANELS).map(|count| (*last + count * step) % PANELS).find(|place| is_shown(*place)).unwrap_or(*last);
        let wanted = *last;
        data.insert_temp(Id::unique("wanted panel"), wanted);
    });
}

/// Marks where a panel begins. If the focus was sent here, it goes to the next control that is added.
pub fn panel_start(ui: &Ui, place: usize) {
    if ui.data(|data| data.get_temp(Id::unique("wanted panel"))) == Some(place) {
        ui.data_mut(|data| data.remove::<usize>(Id::unique("wanted panel")));
        let anchor = Id::unique("panel start");
        ui.memory_mut(|memory| {
            memory.request_focus(anchor);
            memory.move_focus(FocusDirection::Next);
        });
        ui.interact(Rect::from_min_size(ui.cursor().min, Vec2::ZERO), anchor, Sense::focusable_noninteractive());
    }
}
