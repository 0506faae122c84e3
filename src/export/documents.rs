//! Exporting documents. Most targets take only their motions; a preset, a set and the page also take scenes.

use super::page::Page;
use super::part::Body;
use super::{Export, ExportError, Options, Target, definitions};
use crate::document::{Preset, SetEntry};
use crate::runtime::Motion;

/// The chosen spring, ready to paste.
pub fn one(preset: &Preset, target: Target, options: Options) -> Result<Export, ExportError> {
    let only = || preset.only(preset.set.chosen());
    match target {
        Target::Preset => Ok(Export::new(only().to_json(), Vec::new())),
        Target::Set | Target::Page => many(&[only()], target, options),
        _ => definitions::snippet(&preset.named_motion(), target, options),
    }
}

/// Every spring of every preset, as one file. Only a set can fail, on its names or its size.
pub fn many(presets: &[Preset], target: Target, options: Options) -> Result<Export, ExportError> {
    let entries: Vec<SetEntry> = presets.iter().flat_map(Preset::named_entries).collect();
    let blank = Preset::default();
    let (first, others) = presets.split_first().unwrap_or((&blank, &[]));
    Ok(match target {
        Target::Preset => {
            let each = presets.iter().flat_map(|it| (0..it.set.entries().len()).map(|index| it.only(index).to_value()));
            let bodies = entries.iter().zip(each).map(|(it, value)| (it.motion.name.as_str(), "", Body::Json(value)));
            Export::new(definitions::write(target, bodies.collect(), options), Vec::new())
        }
        Target::Set => Export::new(Preset::gathered(first, others)?.to_json(), Vec::new()),
        Target::Page => {
            let is_one_set = others.is_empty() && !first.set.is_lone();
            let page = Page {
                title: if is_one_set { &first.name } else { "" },
                description: if is_one_set { &first.description } else { "" },
                entries: &entries,
                morph: &first.stages.morph,
                platforms: &Target::all().collect::<Vec<_>>(),
                changes: &[],
            };
            page.write(options)
        }
        _ => {
            let motions: Vec<Motion> = entries.into_iter().map(|entry| entry.motion).collect();
            definitions::file(&motions, target, options)
        }
    })
}
