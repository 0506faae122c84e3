//! Errors from the GPU, kept until the interface shows them.

use std::sync::{Arc, Mutex, PoisonError};

use egui::{Context, Id};

/// The GPU's last error, and whether it has yet to be shown. One that repeats on every frame is shown once.
#[derive(Clone, Default)]
pub struct Faults(Arc<Mutex<(String, bool)>>);

impl Faults {
    pub fn of(ctx: &Context) -> Self {
        ctx.data_mut(|data| data.get_temp_mut_or_default::<Self>(Id::unique("gpu faults")).clone())
    }

    pub fn report(&self, error: &dyn std::fmt::Display) {
        // wgpu gives its causes one to a line, and the last is the most specific.
        let message =
            error.to_string().lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default().trim().to_owned();
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if last.0 != message {
            *last = (message, true);
        }
    }
}

pub fn take_fault(ctx: &Context) -> Option<String> {
    let faults = Faults::of(ctx);
    let (message, is_new) = &mut *faults.0.lock().unwrap_or_else(PoisonError::into_inner);
    std::mem::take(is_new).then(|| format!("the GPU failed to draw: {message}"))
}
