//! The picture in Export animation. Another thread draws it as it would the file, only smaller, one frame at a time.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use anyhow::Result;
use egui::{ColorImage, Context, TextureHandle, TextureOptions};

use crate::app::render_options::Composition;
use crate::job::Job;
use crate::progress::Progress;

#[derive(Clone)]
pub struct PreviewRequest {
    pub composition: Arc<Composition>,
    pub size: [u32; 2],
    pub secs: f64,
}

pub struct PreviewFrame {
    pub image: ColorImage,
    /// Of the whole take.
    pub length_secs: f64,
}

/// What draws the frames. It is given from outside, since it needs a whole app, of which this is a part.
pub type Drawer = fn(&Receiver<PreviewRequest>, &Sender<Result<PreviewFrame>>, &Context, &Progress) -> Result<()>;

struct Line {
    requests: Sender<PreviewRequest>,
    frames: Receiver<Result<PreviewFrame>>,
    last: Option<PreviewRequest>,
    is_waiting: bool,
}

#[derive(Default)]
pub struct Preview {
    pub texture: Option<TextureHandle>,
    pub length_secs: Option<f64>,
    pub error: Option<String>,
    line: Option<Line>,
    /// Kept after the dialog has closed, so that quitting can wait for it to let go of the GPU.
    job: Option<Job<()>>,
}

impl Preview {
    pub fn start(drawer: Drawer, ctx: &Context) -> Self {
        let ((requests, asked), (drawn, frames)) = (channel(), channel());
        let (window, waker) = (ctx.clone(), ctx.clone());
        let work = move |progress: &Progress| drawer(&asked, &drawn, &window, progress);
        Self {
            line: Some(Line { requests, frames, last: None, is_waiting: false }),
            job: Some(Job::start_and_wake(work, move || waker.request_repaint())),
            ..Self::default()
        }
    }

    /// Takes in the frame that has been drawn, and asks for this one unless it is that one.
    pub fn update(&mut self, ctx: &Context, composition: Composition, size: [u32; 2], secs: f64) {
        if let Some(Err(error)) = self.job.as_ref().and_then(Job::outcome) {
            self.error = Some(error.to_string());
        }
        let Some(line) = &mut self.line else { return };
        if let Ok(drawn) = line.frames.try_recv() {
            line.is_waiting = false;
            self.error = drawn.as_ref().err().map(ToString::to_string);
            if let Ok(PreviewFrame { image, length_secs }) = drawn {
                self.length_secs = Some(length_secs);
                match &mut self.texture {
                    Some(texture) => texture.set(image, TextureOptions::LINEAR),
                    None => self.texture = Some(ctx.load_texture("preview", image, TextureOptions::LINEAR)),
                }
            }
        }
        let same = line.last.as_ref().filter(|last| *last.composition == composition);
        // What has failed would only fail again at another time.
        if line.is_waiting || same.is_some_and(|last| self.error.is_some() || (last.size, last.secs) == (size, secs)) {
            return;
        }
        let composition = same.map_or_else(|| Arc::new(composition), |last| Arc::clone(&last.composition));
        let request = line.last.insert(PreviewRequest { composition, size, secs });
        line.is_waiting = line.requests.send(request.clone()).is_ok();
    }

    pub fn close(&mut self) {
        (self.line, self.texture) = (None, None);
        if let Some(job) = &self.job {
            job.progress().cancel();
        }
    }

    pub fn close_and_wait(&mut self) {
        self.close();
        if let Some(job) = &self.job {
            job.wait_up_to(Duration::MAX);
        }
    }
}
