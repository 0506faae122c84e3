//! Choosing how each part travels: by clicking it in the picture, or in the list beside it.

use egui::{Align, Id, Label, Layout, Popup, Pos2, Rect, Response, ScrollArea, SetOpenCommand, Ui, vec2};
use kurbo::{Affine, ParamCurveNearest, Shape as _};

use crate::geometry::FillRule;
use crate::picture::Ink;
use crate::sim::morph::MorphStyle;
use crate::sim::morph::stack::{Member, Stack, Travel};
use crate::stage::Request;
use crate::ui::{Icon, MenuItem, Paint, Palette, Type, card, hint, message, region, select, size, to_point};

/// In points on screen.
const HIT_RADIUS: f64 = 6.0;
const ROW_HEIGHT: f32 = size::ROW + 4.0;

/// The member of the stack that the pointer or an open menu is on in this pass.
pub fn picked(ui: &Ui) -> Option<usize> {
    let (pass, member): (u64, usize) = ui.data(|data| data.get_temp(Id::unique("picked part")))?;
    (pass == ui.ctx().cumulative_pass_nr()).then_some(member)
}

fn pick(ui: &Ui, member: usize) {
    let pass = ui.ctx().cumulative_pass_nr();
    ui.data_mut(|data| data.insert_temp(Id::unique("picked part"), (pass, member)));
}

/// The topmost member at `pointer`.
pub fn member_at(stack: &Stack, progress: &[f64], place: Affine, pointer: Pos2) -> Option<usize> {
    let (point, reach) = (place.inverse() * to_point(pointer), HIT_RADIUS / place.determinant().sqrt());
    let hits = stack.marks(|member| progress[member]).filter(|mark| match &mark.ink {
        Ink::Fill(FillRule::EvenOdd) => mark.path.winding(point) % 2 != 0,
        Ink::Fill(FillRule::NonZero) => mark.path.winding(point) != 0,
        Ink::Stroke(pen) => {
            let reach = reach.max(pen.width / 2.0);
            mark.path.control_box().inflate(reach, reach).contains(point)
                && mark.path.segments().any(|segment| segment.nearest(point, 0.1 * reach).distance_sq <= reach * reach)
        }
    });
    hits.last().map(|mark| mark.member)
}

fn choose(member: &Member, travel: Travel) -> Request {
    let member = member.clone();
    Request::edit(move |preset| {
        let choices = &mut preset.stages.morph.parts;
        choices.retain(|choice| !member.is_chosen_by(choice));
        if travel != member.automatic {
            choices.push(member.choice_of(travel));
        }
    })
}

fn note(member: &Member, travel: Travel) -> &'static str {
    if travel == member.automatic { "automatic" } else { travel.words().1 }
}

/// The menu that a click on a part opens.
pub fn menu_ui(ui: &Ui, picture: &Response, stack: &Stack, clicked: Option<usize>) -> Vec<Request> {
    let (id, mut requests) = (Id::unique("part menu"), Vec::new());
    if let Some(member) = clicked {
        ui.data_mut(|data| data.insert_temp(id, member));
    }
    let Some((index, member)) =
        ui.data(|data| data.get_temp::<usize>(id)).and_then(|index| Some((index, stack.members.get(index)?)))
    else {
        return requests;
    };
    let popup = Popup::menu(picture).id(id).open_memory(clicked.map(|_| SetOpenCommand::Bool(true))).at_pointer_fixed();
    popup.show(|ui| {
        pick(ui, index);
        ui.set_width(270.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        let (_, title) = ui.allocate_space(vec2(ui.available_width(), size::ROW));
        ui.painter().label_within(title.shrink2(vec2(9.0, 0.0)), &member.name, Type::Strong, Palette::of(ui).strong);
        for &travel in &member.options {
            let (label, is_checked) = (travel.words().0, Some(travel == member.travel));
            if (MenuItem { label, detail: note(member, travel), is_checked, ..MenuItem::default() }).show(ui).clicked()
            {
                requests.extend([choose(member, travel), Request::Replay]);
                ui.close();
            }
        }
    });
    requests
}

fn row_ui(ui: &mut Ui, index: usize, member: &Member) -> Option<Travel> {
    let (_, row) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
    let palette = Palette::of(ui);
    let (name, list) = row.split_left_right_at_x(row.right() - 84.0);
    if ui.rect_contains_pointer(row) {
        pick(ui, index);
    }
    let icon = match member.shows_in() {
        [true, false] => Icon::Minus,
        [false, true] => Icon::Plus,
        _ if member.travel == Travel::Stays => Icon::Equal,
        _ => Icon::ArrowRight,
    };
    let ink = if member.travel == member.automatic { palette.subdued } else { palette.accent };
    ui.painter().icon(name.left_center() + vec2(7.0, 0.0), icon, 12.0, ink);
    ui.painter().label_within(name.with_min_x(name.left() + 20.0), &member.name, Type::Body, palette.text);
    let options = || member.options.iter().map(|travel| (*travel, travel.words().0.to_owned(), note(member, *travel)));
    let about = (&*format!("Travel of {}", member.name), "How this part gets from one shape to the other");
    let select = |ui: &mut Ui| select(ui, about, member.travel.words().0, list.width(), options);
    ui.push_id(index, |ui| region(ui, list, Layout::left_to_right(Align::Center), select)).inner
}

/// The card of parts, under whatever was left out of the shapes. With `is_automatic`, the designer has chosen nothing.
pub fn list_ui(ui: &mut Ui, rect: Rect, stack: &Stack, is_automatic: bool) -> Vec<Request> {
    let (palette, mut requests) = (Palette::of(ui), Vec::new());
    card(ui.painter(), rect, "Parts", palette);
    let body = rect.with_min_y(rect.top() + 24.0).shrink2(vec2(size::PADDING, 8.0));
    region(ui, body, Layout::top_down(Align::Min), |ui| {
        if !stack.warnings.is_empty() {
            let area =
                ScrollArea::vertical().id_salt("left out").max_height(0.45 * body.height()).min_scrolled_height(0.0);
            area.show(ui, |ui| {
                for warning in &stack.warnings {
                    ui.add(Label::new(message(&warning.message, palette.warning, ui.available_width())).wrap());
                }
            });
        } else if stack.has_swap() && is_automatic {
            let swapped = if stack.style == MorphStyle::Swap { "These swap" } else { "A part swaps" };
            hint(ui, &format!("{swapped}, as the frames of a morph would look bad."));
        } else if body.height() > ROW_HEIGHT * stack.members.len() as f32 + 50.0 {
            hint(ui, "Click a part to change how it travels.");
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let area = ScrollArea::vertical().id_salt("parts").auto_shrink(false).min_scrolled_height(0.0);
        area.show_rows(ui, ROW_HEIGHT, stack.members.len(), |ui, shown| {
            for (index, member) in shown.map(|index| (index, &stack.members[index])) {
                if let Some(travel) = row_ui(ui, index, member) {
                    requests.extend([choose(member, travel), Request::Replay]);
                }
            }
        });
    });
    requests
}
