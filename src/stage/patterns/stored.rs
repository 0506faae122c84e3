//! Tying a pattern to its field of the preset, and to the export of the same name.

use crate::document::Stages;
use crate::sim::pattern::Pattern;
use crate::sim::pattern::parts::Pictures;
use crate::stage::{StageExport, TakeSlot};

/// Where a pattern lives in a preset. `stored_in!` writes it.
pub trait Stored: Pattern {
    const TAKE: TakeSlot;
    const EXPORTS: &'static [StageExport];

    fn settings(stages: &Stages) -> &Self::Settings;

    fn settings_mut(stages: &mut Stages) -> &mut Self::Settings;

    fn pictures(stages: &Stages) -> &Pictures;

    fn pictures_mut(stages: &mut Stages) -> &mut Pictures;
}

/// Implements [`Stored`] for a pattern whose settings are at `preset.stages.$field`.
macro_rules! stored_in {
    ($pattern:ty, $field:ident, $export_title:literal) => {
        stored_in!($pattern, $field, $export_title, "react-spring component");
    };
    ($pattern:ty, $field:ident, $export_title:literal, $noun:literal) => {
        impl super::stored::Stored for $pattern {
            const TAKE: crate::stage::TakeSlot = crate::stage::TakeSlot {
                get: |stages| stages.$field.take.as_ref(),
                get_mut: |stages| &mut stages.$field.take,
                script: |setup| {
                    <$pattern as crate::sim::pattern::Pattern>::script(&setup.stages.$field, &setup.motor())
                },
            };
            const EXPORTS: &'static [crate::stage::StageExport] = &[
                crate::stage::StageExport {
                    title: $export_title,
                    noun: $noun,
                    extension: "jsx",
                    write: |setup, _| {
                        Some(crate::export::patterns::$field(setup, crate::export::patterns::Script::JavaScript))
                    },
                },
                crate::stage::StageExport {
                    title: $export_title,
                    noun: $noun,
                    extension: "tsx",
                    write: |setup, _| {
                        Some(crate::export::patterns::$field(setup, crate::export::patterns::Script::TypeScript))
                    },
                },
            ];

            fn settings(stages: &crate::document::Stages) -> &Self::Settings {
                &stages.$field
            }

            fn settings_mut(stages: &mut crate::document::Stages) -> &mut Self::Settings {
                &mut stages.$field
            }

            fn pictures(stages: &crate::document::Stages) -> &crate::sim::pattern::parts::Pictures {
                &stages.$field.pictures
            }

            fn pictures_mut(stages: &mut crate::document::Stages) -> &mut crate::sim::pattern::parts::Pictures {
                &mut stages.$field.pictures
            }
        }
    };
}
pub(super) use stored_in;
