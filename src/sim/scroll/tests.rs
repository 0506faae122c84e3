use proptest::prelude::*;
use serde_json::{Value, json};

use super::layout::{Inactive, Layout};
use super::run::Fling;
use super::*;
use crate::document::Preset;
use crate::motion::{Input, Take};
use crate::testing::seeded;
use crate::warning::Code;

/// Ten cards of 300 with gaps of 20 in a view of 390, which scrolls to 2790.
fn list(props: &Value) -> Scroller {
    let mut fields = json!({ "viewport": 390, "itemCount": 10, "itemSize": 300, "gap": 20, "horizontal": true });
    fields.as_object_mut().unwrap().extend(props.as_object().unwrap().clone());
    serde_json::from_value(fields).unwrap()
}

fn diagnose(scroller: &Scroller, behaviour: Behaviour, releases: &[Release]) -> Vec<Finding> {
    super::diagnose(&Platform::REACT_NATIVE.map(|platform| (platform, scroller.clone())), behaviour, releases)
}

fn rests(props: &Value, offset: f64, velocity: f64) -> [f64; 3] {
    Platform::NATIVE.map(|platform| list(props).land(platform, Release::new(offset, velocity)).rest.round())
}

fn played(platform: Platform, scroller: &Scroller, behaviour: Behaviour, inputs: Vec<Input>) -> Run {
    Run::new(platform, scroller, behaviour, 0.0).play(
        &Take { start: Vec::new(), inputs },
        0.0,
        &Preset::default().setup().player(),
    )
}

/// A steady drag of `length` viewports over 100 ms.
fn swipe(length: f64) -> Input {
    Input::Drag((0..=10).map(|step| [f64::from(10 * step), length * f64::from(step) / 10.0, 0.0]).collect())
}

/// The figures are those of React Native's own code for each platform, run against stand-in views.
#[test]
fn rest_offsets_are_those_of_the_real_code() {
    let centred = json!({ "snapToInterval": 320, "decelerationRate": "fast", "snapToAlignment": "center" });
    let offsets = json!({ "snapToOffsets": [320, 640, 960], "disableIntervalMomentum": true });
    assert_eq!(rests(&json!({ "snapToInterval": 320 }), 100.0, 300.0), [320.0, 320.0, 0.0]);
    assert_eq!(rests(&json!({ "snapToInterval": 320 }), 100.0, 2000.0), [1280.0, 960.0, 320.0]);
    assert_eq!(rests(&centred, 100.0, 1000.0), [285.0, 285.0, 125.0]);
    assert_eq!(rests(&centred, 620.0, 400.0), [925.0, 605.0, 765.0]);
    assert_eq!(rests(&offsets, 100.0, 1500.0), [960.0, 320.0, 320.0]);
    assert_eq!(rests(&offsets, 2000.0, 400.0), [2790.0, 2790.0, 960.0]);
}

#[test]
fn free_flings_go_as_far_and_take_as_long_as_on_the_platform() {
    for (velocity, ios, android, secs) in
        [(500.0, 250.0, 58.0, 0.333), (2000.0, 998.0, 647.0, 0.925), (4000.0, 1996.0, 2157.0, 1.541)]
    {
        let [on_ios, on_android, _] =
            Platform::NATIVE.map(|platform| list(&json!({})).land(platform, Release::new(0.0, velocity)).projected);
        assert!((on_ios - ios).abs() <= 1.0 && (on_android - android).abs() <= 1.0, "{on_ios} {on_android}");
        let fling = Run::new(Platform::Android, &list(&json!({})), Behaviour::default(), 0.0).release(
            0.0,
            Release::new(0.0, velocity),
            &Preset::default().setup().player(),
        );
        assert!((fling.duration_secs - secs).abs() < 0.002, "{fling:?}");
    }
}

/// One release on a list of its own.
fn released(platform: Platform, props: &Value, release: Release) -> (Run, Fling) {
    let behaviour = Behaviour { breadth: Some(390.0), ..Behaviour::default() };
    let mut run = Run::new(platform, &list(props), behaviour, 0.0);
    let fling = run.release(0.0, release, &Preset::default().setup().player());
    (run, fling)
}

/// Traces of the iOS 27 simulator at 60 Hz, from the study that `uikit` credits.
#[test]
fn ios_moves_within_a_point_and_two_frames_of_the_published_traces() {
    struct Trace {
        release: (f64, f64),
        stop: Option<f64>,
        /// A release that comes a frame after the last move takes its first step at once.
        first_frame: usize,
        frames: usize,
        every: usize,
        offsets: &'static [f64],
        rest: f64,
    }
    #[rustfmt::skip]
    let traces = [
        Trace { release: (10690.0, 2657.0), stop: None, first_frame: 0, frames: 169, every: 6, rest: 12011.0,
            offsets: &[10690.0, 10930.7, 11127.3, 11288.7, 11420.3, 11528.3, 11617.0, 11689.3] },
        Trace { release: (20.0, 0.0), stop: Some(0.0), first_frame: 0, frames: 25, every: 1, rest: 0.0,
            offsets: &[20.0, 15.7, 12.3, 10.0, 8.0, 6.3, 5.0, 4.3, 3.3, 3.0, 2.3, 2.0] },
        Trace { release: (170.67, -329.0), stop: Some(0.0), first_frame: 1, frames: 108, every: 6, rest: 0.0,
            offsets: &[165.0, 134.0, 109.0, 88.3, 71.3, 57.7, 46.3, 37.0, 29.3] },
        Trace { release: (510.0, -3479.0), stop: None, first_frame: 0, frames: 57, every: 6, rest: 0.0,
            offsets: &[510.0, 195.0, -48.3, -77.7, -46.7, -22.7, -10.0, -4.0, -1.7, -0.7] },
        // Let go beyond the start, and sent to a stop short of its projection.
        Trace { release: (-175.33, -1293.36), stop: None, first_frame: 0, frames: 45, every: 6, rest: 0.0,
            offsets: &[-175.3, -107.7, -52.7, -23.3, -9.7, -4.0, -1.7, -0.7] },
        Trace { release: (188.67, -329.0), stop: Some(52.0), first_frame: 1, frames: 91, every: 6, rest: 52.0,
            offsets: &[183.3, 155.0, 132.7, 115.0, 101.0, 90.0, 81.3, 74.3, 68.7, 64.3, 61.0, 58.3, 56.0, 54.3, 53.0] },
    ];
    for Trace { release: (offset, velocity), stop, first_frame, frames, every, offsets, rest } in traces {
        let stops: Vec<f64> = stop.into_iter().flat_map(|stop| [stop, 5000.0]).collect();
        let props = json!({ "itemCount": 100, "snapToOffsets": stops, "snapToStart": stop == Some(0.0) });
        let (run, fling) = released(Platform::Ios, &props, Release::new(offset, velocity));
        for (index, traced) in offsets.iter().enumerate() {
            let ours = run.offset_at((first_frame + index * every) as f64 / 60.0);
            assert!((ours - traced).abs() <= 1.0, "from {offset}: {ours} for {traced}");
        }
        let last_frame = (first_frame + frames - 1) as f64;
        assert!((fling.duration_secs * 60.0 - last_frame).abs() <= 2.0, "from {offset}: {fling:?}");
        assert!((fling.landing.rest - rest).abs() <= 1.0, "from {offset}: {fling:?}");
    }
}

#[test]
fn an_ios_page_turns_in_546_ms_by_the_views_width_and_a_fast_card_in_660() {
    let ms = |props: Value, offset, velocity| {
        released(Platform::Ios, &props, Release::new(offset, velocity)).1.duration_secs * 1000.0
    };
    let across = ms(json!({ "itemSize": 390, "gap": 0, "pagingEnabled": true }), 100.0, 500.0);
    assert!((across - 546.0).abs() <= 1.0, "{across}");
    let tall = json!({ "horizontal": false, "viewport": 844, "itemSize": 844, "gap": 0, "pagingEnabled": true });
    assert_eq!(ms(tall, 844.0 - 290.0, 500.0), across);
    let card = ms(json!({ "snapToInterval": 328, "decelerationRate": "fast" }), 100.0, 500.0);
    assert!((card - 660.0).abs() <= 10.0, "{card}");
}

#[test]
fn ios_has_two_rates_and_takes_a_slow_finger_for_a_still_one() {
    let on_ios = |rate: Value| rests(&json!({ "decelerationRate": rate }), 0.0, 2000.0)[0];
    assert_eq!([0.0, 0.9, 0.9939].map(|rate| on_ios(rate.into())), [on_ios("fast".into()); 3]);
    assert_eq!([0.994, 0.9999, 7.0].map(|rate| on_ios(rate.into())), [on_ios("normal".into()); 3]);

    let cards = list(&json!({})).centred();
    let rest = |platform, release| cards.land(platform, release).rest;
    assert_eq!([240.0, 260.0].map(|speed| rest(Platform::Ios, Release::of_finger(40.0, speed))), [0.0, 320.0]);
    assert_eq!(rest(Platform::Ios, Release::new(40.0, 240.0)), 320.0);
    // 195 px/s, which the other phones heed.
    let dragged = |platform| played(platform, &cards, Behaviour::default(), vec![swipe(0.05)]).offset_at(9.0);
    assert_eq!([Platform::Ios, Platform::Android, Platform::Spring].map(dragged), [0.0, 320.0, 320.0]);
}

#[test]
fn windows_reaches_any_stop_within_600_ms() {
    for (offset, velocity) in [(100.0, 0.0), (100.0, 500.0), (170.0, 40.0), (100.0, 8000.0), (-60.0, 0.0)] {
        let (_, fling) = released(Platform::Windows, &json!({ "snapToInterval": 320 }), Release::new(offset, velocity));
        assert!((0.2..=0.6).contains(&fling.duration_secs), "{fling:?}");
    }
}

#[test]
fn androids_second_pass_its_paging_and_its_pixels() {
    let small = list(
        &json!({ "itemCount": 30, "itemSize": 100, "gap": 0, "snapToInterval": 100, "snapToAlignment": "center", "decelerationRate": "fast" }),
    );
    let landing = small.land(Platform::Android, Release::new(1020.0, 300.0));
    assert_eq!((landing.target, landing.rest), (955.0, 855.0));
    let pages = json!({ "itemSize": 390, "gap": 0, "pagingEnabled": true });
    assert_eq!([800.0, 900.0, 8000.0].map(|velocity| rests(&pages, 50.0, velocity)[1]), [0.0, 390.0, 390.0]);
    let dense = list(&json!({ "itemCount": 60, "gap": 0, "snapToInterval": 300, "pixelRatio": 2.625 }));
    assert!((dense.land(Platform::Android, Release::new(15_000.0, 0.0)).rest - (15_000.0 - 9.5)).abs() < 0.1);
    let mirrored = json!({ "itemSize": 390, "gap": 0, "paddingEnd": 100, "pagingEnabled": true, "rtl": true });
    assert_eq!(rests(&mirrored, 400.0, 0.0)[..2], [390.0, 490.0]);
}

#[test]
fn only_ios_rests_in_an_inset_and_only_android_does_not_stretch() {
    let inset =
        json!({ "snapToInterval": 320, "snapToAlignment": "center", "contentInset": { "left": 35, "right": 35 } });
    assert_eq!(rests(&inset, 10.0, 0.0)[..2], [-35.0, 0.0]);
    let pulled = |platform| played(platform, &list(&json!({})), Behaviour::default(), vec![swipe(-0.5)]);
    assert!((pulled(Platform::Ios).offset_at(0.1) + 390.0 * 0.275 / 1.275).abs() < 1e-6);
    assert_eq!((pulled(Platform::Android).offset_at(0.1), pulled(Platform::Ios).offset_at(9.0)), (0.0, 0.0));
}

#[test]
fn the_spring_leaves_at_the_speed_of_the_finger() {
    let run = played(Platform::Spring, &list(&json!({})).centred(), Behaviour::default(), vec![swipe(0.3)]);
    assert!((run.flings[0].release.velocity - 1170.0).abs() < 1e-6 && (run.velocity_at(0.1) - 1170.0).abs() < 10.0);
    assert_eq!(run.offset_at(f64::INFINITY), 320.0);
}

#[test]
fn snap_carousel_goes_by_distance_and_loops_and_plays_itself() {
    let (cards, threshold) =
        (list(&json!({})).centred(), Behaviour { library: ListLibrary::SnapCarousel, ..Behaviour::default() });
    let item = |run: &Run, secs| run.item_at(run.offset_at(secs)).unwrap();
    assert_eq!(
        [0.04, 0.06, 0.7, 1.4].map(|length| item(&played(Platform::Ios, &cards, threshold, vec![swipe(length)]), 9.0)),
        [0, 1, 1, 2]
    );
    let looped = played(Platform::Ios, &cards, Behaviour { is_looping: true, ..threshold }, vec![swipe(-0.2)]);
    assert_eq!((item(&looped, 9.0), looped.strides_at(looped.offset_at(9.0))), (9, 9.0));
    let playing = played(Platform::Android, &cards, Behaviour { autoplay_secs: Some(3.0), ..threshold }, Vec::new());
    assert_eq!([3.99, 4.3, 7.3].map(|secs| item(&playing, secs)), [0, 1, 2]);
}

#[test]
fn piled_layouts_put_the_next_card_just_behind() {
    let pose = |layout: Layout, place, is_android| layout.pose(place, 300.0, Inactive::default(), is_android);
    assert!(
        (pose(Layout::Tinder, 1.0, false).along + 300.0).abs() < 1e-9
            && (pose(Layout::Tinder, 1.0, false).across - 9.0).abs() < 1e-9
    );
    assert_eq!((pose(Layout::Tinder, -1.0, false).degrees, pose(Layout::Tinder, 1.0, true).degrees), (-22.0, 22.0));
    assert!((pose(Layout::Stack, 1.0, false).along - (18.0 - 300.0 + 13.5)).abs() < 1e-9);
}

#[test]
fn each_misconfiguration_is_found_with_its_figure_and_its_fix_removes_it() {
    let sound = json!({ "paddingStart": 45, "paddingEnd": 45, "snapToInterval": 320, "disableIntervalMomentum": true });
    let but = |changes: Value| {
        let mut props = sound.clone();
        props.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        list(&props)
    };
    let looping = Behaviour { is_looping: true, ..Behaviour::default() };
    let about_itself = |finding: &Finding| finding.warning.code != Code::WindowsStops;
    assert!(!diagnose(&but(json!({})), looping, &[]).iter().any(about_itself));
    let rows = json!({ "viewport": 800, "itemCount": 20, "itemSize": 104, "gap": 0, "snapToInterval": 104, "paddingEnd": 72, "decelerationRate": "fast" });
    for scroller in [list(&rows), but(json!({ "snapToInterval": 160 }))] {
        assert!(diagnose(&scroller, looping, &[]).iter().all(Finding::is_caveat), "{scroller:?}");
    }
    let paged = |more: Value| {
        let mut scroller = but(more);
        (
            scroller.snap_to_interval,
            scroller.paging_enabled,
            scroller.item_size,
            scroller.gap,
            scroller.padding_start,
        ) = (None, true, 390.0, 0.0, 0.0);
        scroller
    };
    for (scroller, code, figure) in [
        (but(json!({ "snapToInterval": 300 })), Code::SnapDrift, "drifts 20 px a card"),
        (
            but(json!({ "snapToOffsets": [0, 335, 670, 1005] })),
            Code::SnapDrift,
            "drift 15 px a stop, 45 px by the last",
        ),
        (but(json!({ "decelerationRate": 0 })), Code::DecelerationRate, "and to the end of the list on Windows"),
        (but(json!({ "decelerationRate": 0 })), Code::DecelerationRate, "goes 198 px on iOS"),
        (but(json!({ "decelerationRate": 0.9 })), Code::DecelerationRate, "plays this one as “fast”"),
        (
            but(json!({ "decelerationRate": 0.995, "disableIntervalMomentum": false })),
            Code::SkipsItems,
            "577 px/s on iOS",
        ),
        (but(json!({ "itemSize": 250.1, "pixelRatio": 3 })), Code::LoopFraction, "810.3 px on screen"),
        (but(json!({ "snapToAlignment": "center" })), Code::SnapOffCentre, "35 px off"),
        (but(json!({ "paddingEnd": 0 })), Code::CardOutOfReach, "45 px more trailing"),
        (paged(json!({ "paddingEnd": 122 })), Code::EndUnreachable, "goes back 122 px"),
        (
            but(json!({ "itemSize": 80, "snapToInterval": 100, "snapToAlignment": "center" })),
            Code::SlidesBack,
            "slides back 100 px",
        ),
        (
            but(
                json!({ "itemCount": 51, "itemSize": 280, "snapToInterval": 300, "paddingEnd": 65, "pixelRatio": 2.625 }),
            ),
            Code::PixelDrift,
            "9.52 px",
        ),
        (but(json!({ "disableIntervalMomentum": false })), Code::SkipsItems, "577 px/s on iOS"),
        (but(json!({ "pagingEnabled": true })), Code::PropIgnored, "`pagingEnabled`"),
        (but(json!({ "snapToOffsets": [640, 320, 320, 9000] })), Code::BadOffsets, "1 repeated; 1 beyond"),
        (but(json!({ "snapToOffsets": [320, 640] })), Code::BadOffsets, "remaining 2240 px"),
        (but(json!({ "decelerationRate": 0.998 })), Code::DecelerationRate, "2854 px on Android"),
        (but(json!({ "itemSize": 400, "snapToInterval": 420 })), Code::ContentSize, "10 px longer"),
        (paged(json!({ "paddingEnd": 100, "rtl": true })), Code::RtlPaging, "100 px off"),
        (but(json!({ "itemSize": 300.5, "snapToInterval": 320.5 })), Code::LoopFraction, "320.5 px"),
    ] {
        let is_it = |finding: &Finding| finding.warning.code == code && finding.warning.message.contains(figure);
        let findings = diagnose(&scroller, looping, &[]);
        let (_, fixed) = findings
            .iter()
            .find(|finding| is_it(finding))
            .unwrap_or_else(|| panic!("{figure}: {findings:#?}"))
            .fix
            .clone()
            .unwrap();
        assert!(!diagnose(&fixed, looping, &[]).iter().any(is_it), "{figure}");
    }
    let split =
        diagnose(&list(&json!({ "snapToInterval": 320 })), Behaviour::default(), &[Release::new(100.0, 2000.0)]);
    assert!(split.last().unwrap().warning.message.contains("1280 on iOS, 960 on Android, 320 on Windows"));
}

fn scrollers() -> impl Strategy<Value = Scroller> {
    let sizes = (100.0..900.0, prop_oneof![0..3u32, 3..40u32, Just(100_000)], 20.0..600.0, 0.0..30.0, 0.0..80.0);
    let interval = prop_oneof![Just(None), Just(Some(1e-12)), (20.0..700.0).prop_map(Some)];
    let alignment =
        prop::sample::select(&[None, Some(Alignment::Start), Some(Alignment::Center), Some(Alignment::End)][..]);
    let rate = prop_oneof![
        Just(None),
        prop::sample::select(&[0.0, 0.9, 1.0, 7.0][..]).prop_map(|rate| Some(Rate::Number(rate)))
    ];
    let offsets = prop_oneof![Just(Vec::new()), Just(Vec::new()), prop::collection::vec(-100.0..4000.0, 1..5)];
    let props = (interval, alignment, rate, offsets, any::<[bool; 5]>());
    (sizes, props).prop_map(
        |(
            (viewport, item_count, item_size, gap, padding_start),
            (snap_to_interval, snap_to_alignment, deceleration_rate, snap_to_offsets, flags),
        )| Scroller {
            viewport,
            item_count,
            item_size,
            gap,
            padding_start,
            snap_to_interval,
            snap_to_alignment,
            deceleration_rate,
            snap_to_offsets,
            paging_enabled: flags[0],
            rtl: flags[1],
            horizontal: flags[2],
            disable_interval_momentum: flags[3],
            pixel_ratio: flags[4].then_some(2.625),
            ..Scroller::default()
        },
    )
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_release_moves_finitely_and_rests_in_range_on_one_of_its_snap_points(scroller in scrollers(), share in 0.0..1.0, velocity in -9000.0..9000.0) {
        let release = Release::new(share * scroller.max_offset(), velocity);
        for platform in Platform::NATIVE {
            let mut run = Run::new(platform, &scroller, Behaviour::default(), 0.0);
            let Fling { landing: Landing { rest, .. }, duration_secs, .. } = run.release(0.0, release, &Preset::default().setup().player());
            let [low, high] = scroller.range(platform);
            prop_assert!((low..=high).contains(&rest) && run.offset_at(f64::INFINITY) == rest);
            prop_assert!((0..=8).all(|step| run.offset_at(duration_secs * f64::from(step) / 8.0).is_finite()));
            let is_free = scroller.rule() == Rule::Free || (platform == Platform::Windows && (scroller.rule() == Rule::Paging || scroller.snap_to_offsets.len() == 1));
            let stops = scroller.stops(platform, [rest - 1.0, rest + 1.0], 10).0;
            prop_assert!(is_free || stops.iter().any(|stop| (stop - rest).abs() < 0.5), "{platform:?} rests at {rest}");
        }
        prop_assert!(diagnose(&scroller, Behaviour::default(), &[release]).iter().all(|finding| !finding.warning.message.contains("NaN")));
    }

    #[test]
    fn ios_never_jumps(interval in prop::option::of(40.0..700.0), flags in any::<[bool; 2]>(), offset in -150.0..2940.0, velocity in -6000.0..6000.0f64) {
        let rate = if flags[0] { "fast" } else { "normal" };
        let props = json!({ "snapToInterval": interval, "pagingEnabled": flags[1], "decelerationRate": rate });
        let (run, fling) = released(Platform::Ios, &props, Release::new(offset, velocity));
        let offsets: Vec<f64> = (0..=(fling.duration_secs * 1000.0) as u32 + 1).map(|ms| run.offset_at(f64::from(ms) / 1000.0)).collect();
        prop_assert!((offsets[0] - offset).abs() < 1e-6 && fling.duration_secs < 4.0, "{fling:?}");
        // The fastest start is that for a stop 700 px beyond the reach of a `fast` fling.
        prop_assert!(offsets.array_windows().all(|[a, b]| (b - a).abs() < velocity.abs() / 1000.0 + 7.5), "{fling:?}");
    }

    #[test]
    fn centring_centres_every_card_on_every_platform(mut scroller in scrollers(), share in 0.0..1.0, velocity in -4000.0..4000.0) {
        (scroller.item_size, scroller.pixel_ratio) = (scroller.item_size.min(scroller.viewport), None);
        let centred = Scroller { item_count: scroller.item_count.clamp(1, 500), ..scroller }.centred();
        for platform in Platform::REACT_NATIVE {
            let rest = centred.land(platform, Release::new(share * centred.max_offset(), velocity)).rest;
            let card = centred.padding_start + f64::from(centred.index_at(rest, platform).unwrap()) * centred.stride();
            prop_assert!((card + centred.item_size / 2.0 - rest - centred.viewport / 2.0).abs() < 0.01, "{platform:?}");
        }
    }
}
