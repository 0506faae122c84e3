//! Drawing a stage, or the whole window, to a file or for a preview.

use std::io::{BufWriter, Seek};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};

use anyhow::{Result, ensure};
use egui::{ColorImage, Context};

use super::exporter::{PreviewFrame, PreviewRequest};
use super::offscreen::{Exposure, OffscreenApp};
use super::render_options::{Composition, RenderOptions};
use crate::export::animation::{Encoder, Format};
use crate::interrupt::Deferral;
use crate::progress::Progress;
use crate::text::file::{self, WriteError};
use crate::text::number::duration;
use crate::warning::Warning;

pub struct Rendered {
    pub frames: usize,
    pub warnings: Vec<Warning>,
    pub duration_secs: f64,
}

/// The file appears whole or not at all.
pub fn render(options: &RenderOptions, progress: &Progress) -> Result<Rendered> {
    let RenderOptions { composition, path, start_secs, speed, .. } = options;
    let (format, size, is_transparent) = (Format::of(path)?, composition.size, composition.is_transparent());
    format.check(is_transparent)?;
    let describe = |source: std::io::Error| WriteError { path: path.clone(), source };
    // It has no name, so not even a kill leaves it behind.
    let mut draft = file::nameless_beside(path).map_err(describe)?;
    let interrupt = Deferral::begin();
    let mut app = OffscreenApp::new()?;
    app.set_up(Exposure { composition, size, secs: 0.0 }, progress)?;

    let secs = options.duration_secs.unwrap_or(app.length_secs() - start_secs) / speed;
    let limit = RenderOptions::MAX_SECS;
    ensure!(format == Format::Png || secs <= limit, "it would last {}, and the limit is {limit} s", duration(secs));
    let (ticks, ticks_per_sec) = format.schedule(secs, options.fps.min(format.max_fps()));
    let (frames, unwritten) = (ticks.len() - 1, |error| describe(std::io::Error::other(format!("{error}"))));
    let mut encoder = Encoder::new(BufWriter::new(&mut draft), format, size, frames, ticks_per_sec, is_transparent)
        .map_err(unwritten)?;
    for (index, [start, end]) in ticks.array_windows().enumerate() {
        progress.reach(index as f32 / frames as f32)?;
        interrupt.check()?;
        let secs = start_secs + speed * f64::from(*start) / f64::from(ticks_per_sec);
        let pixels = app.frame(Exposure { composition, size, secs })?;
        encoder.add(&pixels, (end - start) as u16, ticks_per_sec).map_err(unwritten)?;
    }
    encoder.finish().map_err(unwritten)?;
    progress.reach(1.0)?;
    interrupt.check()?;
    draft.rewind().map_err(describe)?;
    file::copy_atomically(path, &mut draft)?;
    Ok(Rendered {
        frames,
        warnings: app.warnings(),
        duration_secs: f64::from(ticks[frames]) / f64::from(ticks_per_sec),
    })
}

/// Answers each request with its frame and wakes `window`, until no more can come.
pub fn draw_previews(
    requests: &Receiver<PreviewRequest>,
    frames: &Sender<Result<PreviewFrame>>,
    window: &Context,
    progress: &Progress,
) -> Result<()> {
    let mut app = OffscreenApp::new()?;
    let mut opened: Option<Arc<Composition>> = None;
    for PreviewRequest { composition, size, secs } in requests {
        let mut draw = || {
            let exposure = Exposure { composition: &composition, size, secs };
            if opened.take().is_none_or(|opened| !Arc::ptr_eq(&opened, &composition)) {
                app.set_up(exposure, progress)?;
            }
            opened = Some(Arc::clone(&composition));
            let image = ColorImage::from_rgba_unmultiplied(size.map(|side| side as usize), &app.frame(exposure)?);
            Ok(PreviewFrame { image, length_secs: app.length_secs() })
        };
        if frames.send(draw()).is_err() {
            break;
        }
        window.request_repaint();
    }
    Ok(())
}
