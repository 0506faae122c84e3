//! Laid-out text, kept for longer than the one frame that egui keeps it. Shaping is the slowest part of a frame, and
//! the same figures and labels keep coming back as a slider moves. This saves a tenth to a third of a frame.

use std::collections::HashMap;
use std::sync::Arc;

use egui::{Color32, Context, FontId, Galley, Id, Painter};

/// At about a kilobyte each.
const MAX_CACHED: usize = 1500;

#[derive(Clone, Default)]
struct GalleyCache {
    newer: HashMap<Id, Arc<Galley>>,
    /// Dropped when `newer` fills up, except for those that have been used since.
    older: HashMap<Id, Arc<Galley>>,
    /// egui gives this very galley back on every frame until it rebuilds its glyph atlas, which makes ours stale.
    sentinel: Option<Arc<Galley>>,
}

/// The cache is kept in the context, since galleys point into that context's glyph atlas.
fn with_cache<R>(ctx: &Context, with: impl FnOnce(&mut GalleyCache) -> R) -> R {
    ctx.data_mut(|data| with(data.get_temp_mut_or_default(Id::NULL)))
}

/// Has to run at the start of every pass.
pub(super) fn clear_if_stale(ctx: &Context) {
    let sentinel =
        ctx.fonts_mut(|fonts| fonts.layout_no_wrap("witness".to_owned(), FontId::default(), Color32::PLACEHOLDER));
    with_cache(ctx, |cache| {
        if !cache.sentinel.as_ref().is_some_and(|last| Arc::ptr_eq(last, &sentinel)) {
            *cache = GalleyCache { sentinel: Some(sentinel), ..GalleyCache::default() };
        }
    });
}

/// One line, in no colour of its own.
pub(super) fn line(painter: &Painter, text: &str, font: FontId) -> Arc<Galley> {
    let (ctx, key) = (painter.ctx(), Id::NULL.with((text, &font)));
    if let Some(galley) = with_cache(ctx, |cache| cache.newer.get(&key).cloned()) {
        return galley;
    }
    let galley = with_cache(ctx, |cache| cache.older.remove(&key));
    let galley = galley.unwrap_or_else(|| painter.layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER));
    with_cache(ctx, |cache| {
        if cache.newer.len() >= MAX_CACHED {
            cache.older = std::mem::take(&mut cache.newer);
        }
        cache.newer.insert(key, Arc::clone(&galley));
    });
    galley
}
