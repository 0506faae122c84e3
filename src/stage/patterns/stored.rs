//! Tying a pattern to its field of the preset, and to the export of the same name.

use crate::document::Preset;
use crate::sim::pattern::Pattern;
use crate::stage::{StageExport, TakeSlot};

/// Where a pattern lives in a preset. `stored_in!` writes it.
pub trait Stored: Pattern {
    const TAKE: TakeSlot;
    const EXPORTS: &'static [StageExport];

    fn settings(preset: &Preset) -> &Self::Settings;

    fn settings_mut(preset: &mut Preset) -> &mut Self::Settings;
}

/// Implements [`Stored`] for a pattern whose settings are at `preset.stages.$field`.
macro_rules! stored_in {
    ($pattern:ty, $field:ident, $export_title:literal) => {
        impl super::stored::Stored for $pattern {
            const TAKE: crate::stage::TakeSlot = crate::stage::TakeSlot {
                get: |preset| preset.stages.$field.take.as_ref(),
                get_mut: |preset| &mut preset.stages.$field.take,
                script: |preset| {
                    <$pattern as crate::sim::pattern::Pattern>::script(&preset.stages.$field, &preset.motor())
                },
            };
            const EXPORTS: &'static [crate::stage::StageExport] = &[
                crate::stage::StageExport {
                    title: $export_title,
                    extension: "jsx",
                    write: |preset, _| {
                        Some(crate::export::patterns::$field(preset, crate::export::patterns::Script::JavaScript))
                    },
                },
                crate::stage::StageExport {
                    title: $export_title,
                    extension: "tsx",
                    write: |preset, _| {
                        Some(crate::export::patterns::$field(preset, crate::export::patterns::Script::TypeScript))
                    },
                },
            ];

            fn settings(preset: &crate::document::Preset) -> &Self::Settings {
                &preset.stages.$field
            }

            fn settings_mut(preset: &mut crate::document::Preset) -> &mut Self::Settings {
                &mut preset.stages.$field
            }
        }
    };
}
pub(super) use stored_in;
