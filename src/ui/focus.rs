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

/// The places that the focus jumps between, in order. The sliders come first, since they are used most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FocusStop {
    Inspector,
    Stage,
    Transport,
    Stages,
    List,
    TopBar,
}

/// Sends the focus to the stop after, or before, the one that it was last sent to.
pub fn jump_to_panel(ctx: &Context, is_onwards: bool, is_shown: impl Fn(FocusStop) -> bool) {
    use FocusStop::{Inspector, List, Stage, Stages, TopBar, Transport};
    const ALL: [FocusStop; 6] = [Inspector, Stage, Transport, Stages, List, TopBar];
    ctx.data_mut(|data| {
        let last = data.get_temp_mut_or(Id::unique("last panel"), TopBar);
        let step = if is_onwards { 1 } else { ALL.len() - 1 };
        let mut onwards = (1..=ALL.len()).map(|count| ALL[(*last as usize + count * step) % ALL.len()]);
        let wanted = onwards.find(|stop| is_shown(*stop)).unwrap_or(*last);
        *last = wanted;
        data.insert_temp(Id::unique("wanted panel"), wanted);
    });
}

/// Marks where a panel begins. If the focus was sent here, it goes to the next control that is added.
pub fn panel_start(ui: &Ui, stop: FocusStop) {
    if ui.data(|data| data.get_temp(Id::unique("wanted panel"))) == Some(stop) {
        ui.data_mut(|data| data.remove::<FocusStop>(Id::unique("wanted panel")));
        let anchor = Id::unique("panel start");
        ui.memory_mut(|memory| {
            memory.request_focus(anchor);
            memory.move_focus(FocusDirection::Next);
        });
        ui.interact(Rect::from_min_size(ui.cursor().min, Vec2::ZERO), anchor, Sense::focusable_noninteractive());
    }
}
