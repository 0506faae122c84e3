//! Several springs side by side under their names, each playing the same take on the same subject.

use egui::{Rect, Ui, vec2};

use crate::document::Preset;
use crate::motion::{Input, Take};
use crate::runtime::Motion;
use crate::stage::{self, Framing, Scene, Stage, StageCache};
use crate::ui::{Paint, Palette, Type};

const NAME: Type = Type::Bold(22.0);
const NAME_HEIGHT: f32 = 52.0;
const GAP: f32 = 16.0;

pub struct Lineup {
    pub scenes: Vec<Box<dyn Scene>>,
    names: Vec<String>,
}

/// A stage that plays no take is no picture of one spring, so the curve's objects stand in for it.
pub fn stage_for(stage: &'static Stage) -> &'static Stage {
    if stage.take.is_some() { stage } else { stage::curve() }
}

/// The scenes of `preset`, with `motion` as their only spring.
fn alone_in(preset: &Preset, motion: &Motion) -> Preset {
    let mut own = Preset::of_motion(motion.lined_up_with(preset.motion()));
    (own.runtime, own.fps, own.distance) = (preset.runtime, preset.fps, preset.distance);
    own.stages = preset.stages.clone();
    own.stages.forget_spring_names();
    own.stages.board.take = None;
    own.set.entry_mut(0).shown_on = Some(preset.named_entry(preset.set.chosen()).component());
    own
}

/// Its name, with its numbers too if another has that name.
fn caption(motion: &Motion, all: &[Motion]) -> String {
    let has_namesake = all.iter().any(|other| other.title() == motion.title() && !other.has_numbers_of(motion));
    if has_namesake { format!("{} · {}", motion.title(), motion.name_by_numbers()) } else { motion.title().to_owned() }
}

impl Lineup {
    pub fn new(preset: &Preset, stage: &'static Stage, springs: &[Motion], cache: &StageCache) -> Self {
        let stage = stage_for(stage);
        let mut presets: Vec<Preset> = springs.iter().map(|motion| alone_in(preset, motion)).collect();
        if let Some(slot) = stage.take {
            // A script waits for its spring, so only the slowest one's leaves time for all.
            let last_secs = |take: &Take| take.inputs.last().map_or(0.0, Input::start_secs);
            let scripts = presets.iter().map(|own| (slot.script)(own.setup()));
            let slowest = scripts.max_by(|a, b| last_secs(a).total_cmp(&last_secs(b))).unwrap_or_default();
            for own in &mut presets {
                (slot.get_mut)(&mut own.stages).get_or_insert_with(|| slowest.clone());
            }
        }
        Self {
            scenes: presets.iter().map(|own| (stage.build)(own.setup(), &[], cache)).collect(),
            names: springs.iter().map(|motion| caption(motion, springs)).collect(),
        }
    }

    pub fn length_secs(&self) -> f64 {
        self.scenes.iter().map(|scene| scene.length_secs()).fold(0.0, f64::max)
    }

    pub fn paint(&self, ui: &mut Ui, rect: Rect, secs: f64) {
        let (pitch, secs) = ((rect.width() + GAP) / self.scenes.len() as f32, secs.min(self.length_secs()));
        for (place, (scene, name)) in self.scenes.iter().zip(&self.names).enumerate() {
            let corner = rect.min + vec2(pitch * place as f32, 0.0);
            let column = Rect::from_min_size(corner, vec2(pitch - GAP, rect.height()));
            let (top, subject) = column.split_top_bottom_at_y(column.top() + NAME_HEIGHT);
            let width = (ui.painter().width_of(name, NAME) + 1.0).min(top.width());
            let label = Rect::from_center_size(top.center(), vec2(width, NAME_HEIGHT));
            ui.painter().label_within(label, name, NAME, Palette::of(ui).strong);
            let framing = Framing { is_bare: true, is_paired: true, has_details: false, place };
            ui.push_id(place, |ui| scene.paint_subject(ui, subject, secs, framing));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::motion::Spring;

    #[test]
    fn springs_of_one_name_are_told_apart_by_their_numbers() {
        let spring = |name: &str, mass, tension| {
            Motion::of_spring(Spring { mass, tension, friction: 15.0, ..Spring::default() }).named(name)
        };
        let all = [spring("sheet", 1.0, 300.0), spring("sheet", 4.0, 120.0), spring("toast", 1.0, 300.0)];
        let captions = all.each_ref().map(|motion| caption(motion, &all));
        assert_eq!(captions, ["sheet · 300 / 15", "sheet · 120 / 15, mass 4", "toast"]);
    }
}
