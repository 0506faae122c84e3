//! The interface patterns as stages. Each is a [`View`] of its numbers, and one scene lays any of them out.

pub mod cards;
pub mod gauge;
pub mod layout;
pub mod list;
pub mod modal;
pub mod page_slide;
pub mod pager;
mod parts;
pub mod presence;
pub mod sequence;

use super::{Group, Request, Stage, StageExport, TakeSlot, Touch};
use crate::document::Preset;
use crate::export::patterns::Script;
use crate::sim::pattern::Pattern;
use crate::ui::{Icon, Pen};
use parts::{Device, Facts, Form, Graph, Mock, PatternScene, Toolbar};

/// Where a pattern lives in a preset. `kept_in!` writes it.
trait Kept: Pattern {
    const TAKE: TakeSlot;
    const EXPORTS: &'static [StageExport];

    fn settings(preset: &Preset) -> &Self::Settings;

    fn settings_mut(preset: &mut Preset) -> &mut Self::Settings;
}

macro_rules! kept_in {
    ($pattern:ty, $field:ident, $export_title:literal) => {
        impl super::Kept for $pattern {
            const TAKE: super::TakeSlot = super::TakeSlot {
                get: |preset| preset.stages.$field.take.as_ref(),
                get_mut: |preset| &mut preset.stages.$field.take,
                script: |preset| <$pattern as super::Pattern>::script(&preset.stages.$field, &preset.motor()),
            };
            const EXPORTS: &'static [super::StageExport] = &[
                super::StageExport {
                    title: $export_title,
                    extension: "jsx",
                    write: |preset, _| Some(crate::export::patterns::$field(preset, super::Script::JavaScript)),
                },
                super::StageExport {
                    title: $export_title,
                    extension: "tsx",
                    write: |preset, _| Some(crate::export::patterns::$field(preset, super::Script::TypeScript)),
                },
            ];

            fn settings(preset: &super::Preset) -> &Self::Settings {
                &preset.stages.$field
            }

            fn settings_mut(preset: &mut super::Preset) -> &mut Self::Settings {
                &mut preset.stages.$field
            }
        }
    };
}
use kept_in;

impl Stage {
    /// The twin in TypeScript of one of its exports. It has the same title, and is chosen as a language instead.
    pub fn typescript_of(&self, export: &StageExport) -> Option<&'static StageExport> {
        self.exports.iter().find(|twin| twin.title == export.title && twin.is_typescript())
    }
}

impl StageExport {
    pub fn is_typescript(&self) -> bool {
        self.extension == "tsx"
    }
}

trait View: Kept + 'static {
    /// As in `--stage`, and its key under `stages`.
    const NAME: &'static str;
    const DEVICE: Device;

    fn form(form: &mut Form<'_>, settings: &mut Self::Settings);

    fn toolbar(&self, bar: &mut Toolbar<'_>, secs: f64);

    /// Draws the mock interface, and notes what in it can be touched.
    fn draw(&self, mock: &Mock, pen: &Pen, secs: f64);

    fn graph(&self) -> Graph<'_>;

    /// What stands beside the graph.
    fn facts(&self, facts: &mut Facts<'_>, secs: f64);

    /// What it means for a grip to be held at this point of the mock screen.
    fn held(&self, point: [f64; 2]) -> Request {
        Request::Touch(Touch::Hold(point))
    }

    /// What it means for a wheel or trackpad to have scrolled it by this many points.
    fn scrolled(&self, _points: f32, _secs: f64) -> Option<Request> {
        None
    }
}

const fn stage<V: View>(group: Group, icon: Icon, title: &'static str, summary: &'static str) -> Stage {
    Stage {
        name: V::NAME,
        title,
        summary,
        group,
        icon,
        build: |preset, pins, cache| Box::new(PatternScene::<V>::new(preset, pins, cache)),
        settings_ui: |ui, preset, _| {
            V::form(&mut Form::of_stage(ui, V::NAME), V::settings_mut(preset));
            None
        },
        take: Some(V::TAKE),
        has_room_for_two: true,
        exports: V::EXPORTS,
    }
}
