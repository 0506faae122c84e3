//! Faults in the props themselves.

use super::finding::{Finding, px};
use super::geometry::sorted_offsets;
use crate::motion::bisect;
use crate::sim::scroll::{Inset, Platform, Rate, RateName, Release, Rule, Scroller, android, ios, uikit};
use crate::warning::Code;

const FAST: Option<Rate> = Some(Rate::Named(RateName::Fast));
/// The hardest flick that is tried.
const MAX_SPEED: f64 = 8000.0;
/// A fling that goes this far has not slowed in any way that matters.
const ENDLESS_DISTANCE: f64 = 1e6;

/// `is_rate_shared` is false if each platform is given a deceleration rate of its own.
pub fn findings(scroller: &Scroller, shown: &[Platform], is_rate_shared: bool) -> Vec<Finding> {
    let rate = numeric_rate(scroller, shown, is_rate_shared);
    let optional = [skipping(scroller, shown), bad_offsets(scroller), long_last_stretch(scroller), rate];
    optional.into_iter().flatten().chain(ignored(scroller)).chain(windows_caveat(scroller)).collect()
}

/// The speed from which a flick that begins at the first stop passes the second.
fn skipping_speed(scroller: &Scroller, platform: Platform) -> Option<f64> {
    let [low, high] = scroller.range(platform);
    let [first, second, _] = scroller
        .stops(platform, [low, low + 4.0 * scroller.viewport.max(scroller.stride()).min(high - low)], 1000)
        .0
        .first_chunk()
        .copied()?;
    let holds = |speed: f64| {
        scroller.land(platform, Release::of_finger(first + (second - first) / 10.0, speed)).target <= second + 1.0
    };
    (!holds(MAX_SPEED)).then(|| bisect(0.0, MAX_SPEED, holds))
}

fn skipping(scroller: &Scroller, shown: &[Platform]) -> Option<Finding> {
    let is_interval = matches!(scroller.rule(), Rule::Interval(_));
    let (cause, platforms) = match scroller.rule() {
        Rule::Offsets if scroller.disable_interval_momentum => {
            ("iOS ignores `disableIntervalMomentum` with offsets", &[Platform::Ios][..])
        }
        _ if scroller.disable_interval_momentum => return None,
        Rule::Interval(_) | Rule::Offsets if scroller.paging_enabled => {
            ("`pagingEnabled` does not limit a fling here", &Platform::NATIVE[..])
        }
        Rule::Interval(_) if scroller.rate() == Rate::Named(RateName::Normal) => {
            ("At the default deceleration a fling glides far", &Platform::NATIVE[..2])
        }
        Rule::Interval(_) if ios::rate(scroller) == uikit::NORMAL_RATE => {
            ("iOS plays this rate as the default, at which a fling glides far", &[Platform::Ios][..])
        }
        _ => return None,
    };
    let speeds: Vec<String> = (platforms.iter().filter(|platform| shown.contains(platform)))
        .filter_map(|platform| {
            Some(format!("{:.0} px/s on {}", skipping_speed(scroller, *platform)?, platform.title()))
        })
        .collect();
    let message = format!("{cause}, so a flick skips cards from {}.", speeds.join(", "));
    let finding = Finding::new(Code::SkipsItems, message).on(platforms);
    let fixed = Scroller {
        disable_interval_momentum: true,
        paging_enabled: false,
        deceleration_rate: FAST,
        ..scroller.clone()
    };
    let can_fix = is_interval || !scroller.disable_interval_momentum;
    (!speeds.is_empty()).then(|| if can_fix { finding.fixed_by("One card a swipe", fixed) } else { finding })
}

fn bad_offsets(scroller: &Scroller) -> Option<Finding> {
    let offsets = &scroller.snap_to_offsets;
    let max = scroller.max_offset();
    let tidy = sorted_offsets(scroller);
    let negative = offsets.iter().filter(|offset| **offset < 0.0).count();
    let beyond = offsets.iter().filter(|offset| **offset > max).count();
    let repeated = offsets.len() - negative - beyond - tidy.len();
    let faults = [
        (!offsets.is_sorted()).then(|| "they are out of order, and the first and last are taken as written".to_owned()),
        (repeated > 0).then(|| format!("{repeated} repeated")),
        (negative > 0).then(|| format!("{negative} below 0")),
        (beyond > 0).then(|| format!("{beyond} beyond the end at {}", px(max))),
    ];
    let faults: Vec<String> = faults.into_iter().flatten().collect();
    let finding = Finding::new(Code::BadOffsets, format!("`snapToOffsets` need tidying: {}.", faults.join("; ")));
    (!faults.is_empty()).then(|| finding.fixed_by("Tidy them", Scroller { snap_to_offsets: tidy, ..scroller.clone() }))
}

fn long_last_stretch(scroller: &Scroller) -> Option<Finding> {
    let stretch = scroller.max_offset() - sorted_offsets(scroller).last()?;
    let message = format!("After the last offset, the slightest flick runs the remaining {} to the end.", px(stretch));
    let finding = Finding::new(Code::BadOffsets, message).on(&[Platform::Ios, Platform::Android, Platform::Spring]);
    let is_long = scroller.snap_to_end && stretch > scroller.viewport.max(scroller.stride()) + scroller.gap;
    is_long.then(|| finding.fixed_by("Scroll freely there", Scroller { snap_to_end: false, ..scroller.clone() }))
}

fn numeric_rate(scroller: &Scroller, shown: &[Platform], is_shared: bool) -> Option<Finding> {
    let Rate::Number(rate) = scroller.rate() else { return None };
    let mut message = if (0.0..1.0).contains(&rate) {
        let list = Scroller {
            viewport: 1.0,
            item_count: 1,
            item_size: Scroller::MAX_LENGTH,
            deceleration_rate: Some(Rate::Number(rate)),
            ..Scroller::default()
        };
        let reach = |platform: &Platform| {
            let distance = list.land(*platform, Release::new(0.0, 2000.0)).projected.round();
            let title = platform.title();
            let normal = format!(" (normally {})", px(android::fling(0.985, 2000.0).0.round()));
            let distance = if distance < ENDLESS_DISTANCE { px(distance) } else { "to the end of the list".to_owned() };
            format!("{distance} on {title}{}", if *platform == Platform::Android { &normal } else { "" })
        };
        let reaches: Vec<String> = Platform::NATIVE.iter().filter(|it| shown.contains(it)).map(reach).collect();
        let (last, others) = reaches.split_last().filter(|(_, others)| is_shared && !others.is_empty())?;
        format!(
            "A `decelerationRate` of {rate} means something else on each platform: a 2000 px/s fling goes {} and {last}.",
            others.join(", ")
        )
    } else {
        format!("A `decelerationRate` of {rate} is outside 0 to 1, where a fling may never slow or never move.")
    };
    let (name, word) =
        if ios::rate(scroller) == uikit::NORMAL_RATE { (RateName::Normal, "normal") } else { (RateName::Fast, "fast") };
    if shown.contains(&Platform::Ios) && rate != ios::rate(scroller) {
        message = format!("{message} iOS has only two rates, and plays this one as “{word}”.");
    }
    let label = format!("Use “{word}”");
    Some(
        Finding::new(Code::DecelerationRate, message)
            .fixed_by(label, Scroller { deceleration_rate: Some(Rate::Named(name)), ..scroller.clone() }),
    )
}

fn ignored(scroller: &Scroller) -> Vec<Finding> {
    let (rule, own) = (scroller.rule(), || scroller.clone());
    let is_interval = matches!(rule, Rule::Interval(_));
    let has_offsets = rule == Rule::Offsets;
    let everywhere = &Platform::REACT_NATIVE[..];
    let except_ios = &[Platform::Android, Platform::Windows][..];
    let except_android = &[Platform::Ios, Platform::Windows][..];
    let mut findings = Vec::new();
    let mut report_if =
        |applies: bool, message: &str, platforms: &[Platform], without: Option<&dyn Fn() -> Scroller>| {
            if applies {
                let finding = Finding::new(Code::PropIgnored, message.to_owned()).on(platforms);
                findings.push(match without {
                    Some(without) => finding.fixed_by("Remove it", without()),
                    None => finding,
                });
            }
        };
    let no_alignment = || Scroller { snap_to_alignment: None, ..own() };
    let is_aligned = scroller.snap_to_alignment.is_some();
    let frees_an_end = !scroller.snap_to_start || !scroller.snap_to_end;
    let no_ends = || Scroller { snap_to_start: true, snap_to_end: true, ..own() };
    report_if(
        has_offsets && scroller.snap_to_interval.is_some(),
        "`snapToInterval` does nothing beside `snapToOffsets`.",
        everywhere,
        Some(&|| Scroller { snap_to_interval: None, ..own() }),
    );
    report_if(
        scroller.paging_enabled && (has_offsets || is_interval),
        "`pagingEnabled` does nothing beside an interval or offsets.",
        everywhere,
        Some(&|| Scroller { paging_enabled: false, ..own() }),
    );
    report_if(
        is_aligned && has_offsets,
        "`snapToAlignment` does nothing with offsets.",
        everywhere,
        Some(&no_alignment),
    );
    report_if(
        is_aligned && rule == Rule::Free,
        "`snapToAlignment` does nothing on its own.",
        everywhere,
        Some(&no_alignment),
    );
    report_if(
        is_aligned && rule == Rule::Paging,
        "With paging, only Android heeds `snapToAlignment`, and it then snaps to cards instead of pages.",
        everywhere,
        Some(&no_alignment),
    );
    report_if(
        frees_an_end && !has_offsets,
        "`snapToStart` and `snapToEnd` do nothing without offsets, except at the very ends on Android.",
        if is_interval { except_android } else { everywhere },
        Some(&no_ends),
    );
    report_if(
        scroller.disable_interval_momentum && !is_interval && !has_offsets,
        "`disableIntervalMomentum` does nothing without an interval or offsets.",
        except_android,
        Some(&|| Scroller { disable_interval_momentum: false, ..own() }),
    );
    report_if(
        scroller.content_inset != Inset::default(),
        "Only iOS has `contentInset`; padding works everywhere.",
        except_ios,
        Some(&|| Scroller { content_inset: Inset::default(), ..own() }),
    );
    report_if(!scroller.bounces, "Only iOS has `bounces`.", except_ios, None);
    report_if(
        rule == Rule::Paging,
        "Windows never receives `pagingEnabled`, and scrolls freely.",
        &[Platform::Windows],
        None,
    );
    report_if(
        scroller.deceleration_rate == FAST,
        "Windows ignores the name `fast`, and keeps its default deceleration.",
        &[Platform::Windows],
        None,
    );
    findings
}

fn windows_caveat(scroller: &Scroller) -> Option<Finding> {
    let message = "Windows may miss snap props given at first mount, and does not scale stops for the display. This shows them installed, at 100%.";
    matches!(scroller.rule(), Rule::Interval(_) | Rule::Offsets)
        .then(|| Finding::new(Code::WindowsStops, message.to_owned()).on(&[Platform::Windows]))
}
