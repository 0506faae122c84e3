//! Laid-out text, kept for longer than the one frame that egui keeps it. Shaping is the dearest part of a frame, and
//! the same figures and labels keep coming back as a slider moves. This saves a tenth to a third of one.

use std::collections::HashMap;
use std::sync::Arc;

use egui::{Color32, Context, FontId, Galley, Id, Painter};

/// At about a kilobyte each.
const MOST_KEPT: usize = 1500;

#[derive(Clone, Default)]
struct Kept {
    newer: HashMap<Id, Arc<Galley>>,
    /// Dropped when `newer` fills up, except for those that have been used since.
    older: HashMap<Id, Arc<Galley>>,
    /// egui gives this very galley back on every frame until it rebuilds its glyph atlas, which spoils ours.
    witness: Option<Arc<Galley>>,
}

/// They belong to the context whose glyph atlas they point into.
fn kept<R>(ctx: &Context, with: impl FnOnce(&mut Kept) -> R) -> R {
    ctx.data_mut(|data| with(data.get_temp_mut_or_default(Id::NULL)))
}

/// Has to run at the start of every pass.
pub(super) fn drop_spoiled(ctx: &Context) {
    let witness =
        ctx.fonts_mut(|fonts| fonts.layout_no_wrap("witness".to_owned(), FontId::default(), Color32::PLACEHOLDER));
    kept(ctx, |kept| {
        if !kept.witness.as_ref().is_some_and(|last| Arc::ptr_eq(last, &witness)) {
            *kept = Kept { witness: Some(witness), ..Kept::default() };
        }
    });
}

/// One line, in no colour of its own.
pub(super) fn line(painter: &Painter, text: &str, font: FontId) -> Arc<Galley> {
    let (ctx, key) = (painter.ctx(), Id::NULL.with((text, &font)));
    if let Some(galley) = kept(ctx, |kept| kept.newer.get(&key).cloned()) {
        return galley;
    }
    let galley = kept(ctx, |kept| kept.older.remove(&key));
    let galley = galley.unwrap_or_else(|| painter.layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER));
    kept(ctx, |kept| {
        if kept.newer.len() >= MOST_KEPT {
            kept.older = std::mem::take(&mut kept.newer);
        }
        kept.newer.insert(key, Arc::clone(&galley));
    });
    galley
}
