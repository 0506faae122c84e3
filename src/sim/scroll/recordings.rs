//! Holds the libraries' simulations to what the real packages showed. `tests/conformance/carousel-libraries.ts` records it.

use serde::Deserialize;

use super::{ListLibrary, Platform, Run};
use crate::document::{CarouselSettings, Preset};

#[derive(Deserialize)]
struct Recording {
    list: CarouselSettings,
    stops: Option<Vec<f64>>,
    frames: Vec<f64>,
}

#[test]
fn every_frame_and_stop_is_the_real_package_s() {
    let recordings: Vec<Recording> =
        serde_json::from_str(include_str!("../../../tests/recordings/carousels.json")).unwrap();
    let mut faults = Vec::new();
    assert!(recordings.len() > 30);
    for (index, Recording { list, stops, frames }) in recordings.into_iter().enumerate() {
        let platforms =
            if list.library == ListLibrary::ScrollView { &[Platform::Embla][..] } else { &Platform::NATIVE };
        for platform in platforms {
            let run = Run::new(*platform, &list.scroller, list.behaviour(), 0.0);
            let run = run.play(list.take.as_ref().unwrap(), 0.0, &Preset::default().setup().player());
            let own_stops = run.stops([-1e6, 1e6], 100).0;
            if stops.as_ref().is_some_and(|stops| *stops != own_stops) {
                faults.push(format!("{index}: stops at {own_stops:?}, not {stops:?}"));
            }
            let turn =
                if run.is_endless() { f64::from(list.scroller.item_count) * list.scroller.stride() } else { 1e9 };
            // Embla writes its transform to two decimals.
            let differs = |(frame, real): &(usize, &f64)| {
                let error = run.offset_at(*frame as f64 / 60.0) - **real;
                (error - turn * (error / turn).round()).abs() > 0.011
            };
            if let Some((frame, real)) = frames.iter().enumerate().find(differs) {
                faults.push(format!("{index}: frame {frame} is {}, not {real}", run.offset_at(frame as f64 / 60.0)));
            }
            if (run.rest_secs() * 60.0 - (frames.len() - 1) as f64).abs() > 1.01 {
                faults.push(format!("{index}: rests on frame {}, not {}", run.rest_secs() * 60.0, frames.len() - 1));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
