//! The middle of the window: the stage, or its subject alone, and a pinned spring's beside it.

use egui::{Align, CentralPanel, Context, Frame, Layout, Rect, Ui, vec2};

use super::App;
use super::command::Command;
use crate::stage::{Framing, Pin, Request, columns, rows};
use crate::ui::{self, Paint, Palette, Type, region, select, size};

const CAPTION_HEIGHT: f32 = size::ROW + 6.0;

/// Where everything goes in one frame.
struct Arrangement {
    framing: Framing,
    subject: Option<Rect>,
    /// The current spring's caption, and the pinned one's caption and subject.
    pair: Option<[Rect; 3]>,
}

/// Side by side or one over the other, whichever shows things of this shape larger.
fn halves(room: Rect, aspect: f32) -> [Rect; 2] {
    let height = |[half, _]: &[Rect; 2]| (half.width() / aspect).min(half.height() - CAPTION_HEIGHT);
    let (beside, stacked) = (columns(room, [0.5; 2]), rows(room, [0.5; 2]));
    if height(&stacked) > 1.1 * height(&beside) { stacked } else { beside }
}

impl App {
    pub(super) fn canvas_ui(&mut self, ui: &mut Ui) -> Rect {
        let canvas = Frame::new()
            .fill(ui::Backdrop::of(ui.ctx()).map_or(Palette::of(ui).canvas, |it| it.colour))
            .inner_margin(size::PADDING);
        CentralPanel::default().frame(canvas).show(ui, |ui| self.stage_ui(ui)).response.rect
    }

    /// The place among the pins of the one that plays beside the current spring, and that a swap takes.
    pub(super) fn rival_index(&self) -> Option<usize> {
        Some(self.chosen_pin.min(self.settings.pins.len().checked_sub(1)?))
    }

    fn arrange(&self, ui: &Ui, rect: Rect) -> Arrangement {
        // End states are all alike.
        let is_paired = self.playback.rival().is_some() && self.playback.shown_secs().is_finite();
        let (scene, framing) =
            (self.playback.scene(), Framing { is_bare: self.is_focused, is_paired, is_rival: false });
        match if self.is_focused { Some(rect) } else { scene.subject_room(ui, rect, framing) } {
            Some(room) if is_paired => {
                let [ours, theirs] = halves(room, scene.subject_aspect());
                let [(caption, ours), (their_caption, theirs)] =
                    [ours, theirs].map(|half| half.split_top_bottom_at_y(half.top() + CAPTION_HEIGHT));
                Arrangement { framing, subject: Some(ours), pair: Some([caption, their_caption, theirs]) }
            }
            subject => Arrangement { framing, subject, pair: None },
        }
    }

    /// Comes after the panels, so that the stage answers an edit in the frame it is made.
    fn stage_ui(&mut self, ui: &mut Ui) {
        ui::panel_start(ui, 3);
        if self.shows_project_overview() {
            let shown = (self.playback.stage(), self.history.current.preset.spring);
            // Whatever is opened or tuned has to be seen.
            if self.under_overview.replace(shown).is_none_or(|before| before == shown) {
                self.sync_scene(ui.ctx());
                return self.project_overview_ui(ui);
            }
            self.hide_project_overview();
        }
        self.under_overview = None;
        if !self.is_focused {
            self.source_banner_ui(ui);
        }
        self.paste_banner_ui(ui);
        let rect = ui.available_rect_before_wrap();
        self.sync_scene(ui.ctx());
        let (Arrangement { framing, subject, pair }, secs) = (self.arrange(ui, rect), self.playback.input_secs());
        let scene = self.playback.scene();
        let mut requests = if self.is_focused { Vec::new() } else { scene.interact(ui, rect, secs, framing) };
        requests.extend(subject.into_iter().flat_map(|subject| scene.interact_subject(ui, subject, secs, framing)));
        if let Some([ours, theirs, _]) = pair {
            self.captions_ui(ui, [ours, theirs]);
        }
        if !requests.iter().any(|request| matches!(request, Request::Touch(_))) {
            self.playback.let_go();
        }
        requests.into_iter().for_each(|request| self.grant(request));

        self.sync_scene(ui.ctx());
        let (Arrangement { framing, subject, pair }, secs) = (self.arrange(ui, rect), self.playback.shown_secs());
        if let Some(subject) = subject {
            self.playback.scene().paint_subject(ui, subject, secs, framing);
        }
        if let Some(([.., theirs], rival)) = pair.zip(self.playback.rival()) {
            ui.push_id("rival", |ui| rival.paint_subject(ui, theirs, secs, Framing { is_rival: true, ..framing }));
        }
        if !self.is_focused {
            self.playback.scene().paint(ui, rect, secs, framing);
        }
    }

    fn captions_ui(&mut self, ui: &mut Ui, captions: [Rect; 2]) {
        let (Some(index), palette) = (self.rival_index(), Palette::of(ui)) else { return };
        let [ours, theirs] = captions.map(|rect| rect.with_max_y(rect.top() + size::ROW));
        for (rect, colour) in [(ours, palette.accent), (theirs, palette.series[index])] {
            ui.painter().circle_filled(rect.left_center() + vec2(8.0, 0.0), 4.0, colour);
        }
        let [ours, theirs] = [ours, theirs].map(|rect| rect.with_min_x(rect.left() + 20.0));
        ui.painter().label_within(ours, &self.pin_of_current().name, Type::Strong, palette.strong);
        region(ui, theirs, Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            self.command_button(ui, Command::Unpin(index));
            self.command_button(ui, Command::SwapWithPin);
            let (pins, room) = (&self.settings.pins, ui.available_rect_before_wrap());
            if pins.len() == 1 {
                ui.painter().label_within(room, &pins[index].name, Type::Strong, palette.text);
                return;
            }
            let about = ("Pinned spring", "Which pinned spring plays beside the current one");
            let options = || pins.iter().enumerate().map(|(index, pin)| (index, pin.name.clone(), ""));
            let list = |ui: &mut Ui| select(ui, about, &pins[index].name, room.width().min(170.0), options);
            self.chosen_pin = region(ui, room, Layout::left_to_right(Align::Center), list).unwrap_or(index);
        });
    }

    pub(super) fn grant(&mut self, request: Request) {
        match request {
            Request::Touch(touch) => self.playback.touch(touch, &mut self.history.current.preset),
            Request::Scrub(secs) => self.playback.scrub(secs),
            Request::Track => self.track_again(),
            Request::TakeFit => self.take_fit(),
            Request::Replay => self.replay(),
            Request::Edit(change) => change(&mut self.history.current.preset),
            Request::Unpin(index) if index == self.settings.pins.len() => self.hide_original(),
            Request::Unpin(index) => self.commands.push(Command::Unpin(index)),
            Request::LoadShape { side, is_pasted } => {
                self.next_shape = side;
                self.grant(Request::Fetch { is_pasted });
            }
            Request::Fetch { is_pasted } => self.commands.push(if is_pasted { Command::Paste } else { Command::Open }),
        }
    }

    fn rival_pin(&self) -> Option<&Pin> {
        let has_room = self.is_focused || self.playback.stage().has_room_for_two;
        self.settings.pins.get(self.rival_index().filter(|_| self.settings.is_pin_beside && has_room)?)
    }

    pub(super) fn sync_scene(&mut self, ctx: &Context) {
        let rival = self.rival_pin().cloned();
        let ghosts: Vec<Pin> = self.settings.pins.iter().cloned().chain(self.original_pin()).collect();
        if self.playback.sync(&mut self.history.current.preset, &ghosts, rival.as_ref()) {
            // The panels that were drawn before the edit catch up.
            ctx.request_repaint();
        }
    }
}
