//! Faults in where the stops lie.

use super::finding::{Finding, px};
use crate::sim::scroll::{Alignment, Behaviour, Platform, Release, Rule, Scroller};
use crate::text::number::round_to;
use crate::warning::Code;

/// A smaller error does not show.
const MIN_VISIBLE_ERROR: f64 = 0.5;
const COMMON_DENSITIES: [f64; 4] = [2.625, 2.75, 3.5, 1.5];
/// More offsets than this are no longer a fix that anyone would paste.
const MAX_SUGGESTED_OFFSETS: u32 = 500;

pub fn findings(scroller: &Scroller) -> Vec<Finding> {
    let mut findings = Vec::new();
    // While the stops drift, nothing else about their places can be judged.
    if let Some(drift) = drift(scroller).or_else(|| drift_of_offsets(scroller)) {
        findings.push(drift);
    } else {
        findings.extend(off_centre(scroller));
        findings.extend(out_of_reach(scroller));
    }
    findings.extend(end_unreachable(scroller));
    let others = [slides_back(scroller), pixel_drift(scroller), mirrored_paging(scroller), hidden_stretch(scroller)];
    findings.extend(others.into_iter().flatten());
    findings
}

/// The distance from stop to stop, where it is regular.
fn spacing(scroller: &Scroller) -> Option<f64> {
    match scroller.rule() {
        Rule::Interval(interval) => Some(interval),
        Rule::Paging => Some(scroller.viewport),
        Rule::Offsets | Rule::Free => None,
    }
}

fn drift(scroller: &Scroller) -> Option<Finding> {
    let (spacing, items) = (spacing(scroller)?, f64::from(scroller.items_per_stop()));
    // Several stops to a card are as valid as several cards to a stop.
    let stops = if scroller.rule() == Rule::Paging { 1.0 } else { (scroller.stride() / spacing).round().max(1.0) };
    let each = scroller.stride() - spacing * stops / items;
    let total = each * f64::from(scroller.item_count.saturating_sub(1));
    let cause = if scroller.rule() == Rule::Paging { "A page" } else { "`snapToInterval`" };
    let message = format!(
        "{cause} is {} but a card and its gap are {}, so it drifts {} a card, {} by the last.",
        px(spacing),
        px(scroller.stride()),
        px(each),
        px(total)
    );
    let interval = round_to(items * scroller.stride(), 6).min(Scroller::MAX_LENGTH);
    let fixed = Scroller { snap_to_interval: Some(interval), paging_enabled: false, ..scroller.clone() };
    let finding = Finding::new(Code::SnapDrift, message).fixed_by(format!("Snap every {}", px(interval)), fixed);
    // With an alignment, Android's paging finds the children themselves.
    let finds_children = scroller.rule() == Rule::Paging && scroller.snap_to_alignment.is_some();
    (total.abs() > MIN_VISIBLE_ERROR)
        .then(|| if finds_children { finding.on(&[Platform::Ios, Platform::Spring]) } else { finding })
}

fn drift_of_offsets(scroller: &Scroller) -> Option<Finding> {
    let step = scroller.offset_step()?;
    let stride = scroller.stride();
    let offsets = &scroller.snap_to_offsets;
    let items = (step / stride).round().max(1.0);
    let stops = (stride / step).round().max(1.0);
    let correct_step = stride * items / stops;
    let total = (step - correct_step) * (offsets.len() - 1) as f64;
    let message = format!(
        "`snapToOffsets` are {} apart but a card and its gap are {}, so they drift {} a stop, {} by the last.",
        px(step),
        px(stride),
        px(step - correct_step),
        px(total)
    );
    // Offsets that are rounded one by one stray by less than a pixel.
    (total.abs() > 4.0 * MIN_VISIBLE_ERROR).then(|| {
        // The first offset may be held back at the start, so the second tells where the grid begins.
        let first = offsets[1] - step;
        let origin = first + (correct_step - step) * (first / step).round();
        let moved = (0..offsets.len()).map(|index| origin + index as f64 * correct_step);
        let mut moved: Vec<f64> = moved.map(|offset| round_to(offset.clamp(0.0, scroller.max_offset()), 4)).collect();
        moved.dedup();
        Finding::new(Code::SnapDrift, message)
            .fixed_by("Put them on the cards", Scroller { snap_to_offsets: moved, ..scroller.clone() })
    })
}

fn off_centre(scroller: &Scroller) -> Option<Finding> {
    let (Rule::Interval(interval), Some(alignment)) = (scroller.rule(), scroller.snap_to_alignment) else {
        return None;
    };
    let error = scroller.padding_start - scroller.gap * alignment.share();
    let error = error - interval * (error / interval).round();
    let message = format!(
        "The interval's stops know nothing of the leading padding, so with `{}` every card is {} off.",
        alignment.name(),
        px(error)
    );
    let is_off = alignment != Alignment::Start && scroller.padding_start > 0.0 && error.abs() > MIN_VISIBLE_ERROR;
    is_off.then(|| Finding::new(Code::SnapOffCentre, message).fixed_by_centring(scroller))
}

fn out_of_reach(scroller: &Scroller) -> Vec<Finding> {
    // Rows that fill the view exactly end on a stop, and the last is not meant to reach the top.
    let ends_on_stop = |spacing: f64| {
        (scroller.max_offset() - spacing * (scroller.max_offset() / spacing).round()).abs() <= MIN_VISIBLE_ERROR
    };
    let is_flush = scroller.snap_to_alignment.is_none_or(|alignment| alignment == Alignment::Start)
        && scroller.padding_start <= scroller.gap;
    if spacing(scroller).is_none_or(|spacing| is_flush && ends_on_stop(spacing)) || scroller.item_count == 0 {
        return Vec::new();
    }
    let mut findings: Vec<Finding> = Vec::new();
    for platform in Platform::REACT_NATIVE
        .into_iter()
        .filter(|platform| (scroller.rule(), *platform) != (Rule::Paging, Platform::Windows))
    {
        let per_stop = if scroller.alignment(platform).is_some() && scroller.rule() == Rule::Paging {
            1
        } else {
            scroller.items_per_stop()
        };
        // Several cards to a stop are aligned as one.
        let group =
            f64::from(per_stop - 1) * scroller.stride() * scroller.alignment(platform).map_or(0.0, Alignment::share);
        let [low, high] =
            if platform == Platform::Ios { scroller.range(platform) } else { [0.0, scroller.max_offset()] };
        let last = (scroller.item_count - 1) / per_stop * per_stop;
        let missing =
            [low - scroller.offset_of(0, platform) - group, scroller.offset_of(last, platform) + group - high];
        for (side, missing) in missing.into_iter().enumerate().filter(|(_, missing)| *missing > MIN_VISIBLE_ERROR) {
            let [card, end] = [["first", "leading"], ["last", "trailing"]][side];
            let message =
                format!("The {card} card cannot reach its place: it needs {} more {end} padding.", px(missing));
            if let Some(same) = findings.iter_mut().find(|finding| finding.warning.message == message) {
                same.platforms.push(platform);
                continue;
            }
            let finding = Finding::new(Code::CardOutOfReach, message).on(&[platform]);
            // Leading padding would move every card off its stop.
            findings.push(if side == 0 {
                finding.fixed_by_centring(scroller)
            } else {
                finding.fixed_by("Add the padding", padded(scroller, missing))
            });
        }
    }
    findings
}

fn padded(scroller: &Scroller, more: f64) -> Scroller {
    Scroller { padding_end: round_to(scroller.padding_end + more, 4).min(Scroller::MAX_LENGTH), ..scroller.clone() }
}

fn end_unreachable(scroller: &Scroller) -> Vec<Finding> {
    let finding = |platform: Platform| {
        let end = scroller.range(platform)[1];
        let short = end
            - [0.0, 2000.0]
                .map(|velocity| scroller.land(platform, Release::new(end, velocity)).rest)
                .into_iter()
                .fold(0.0, f64::max);
        let message = format!("{} cannot rest at the end of the list: it goes back {}.", platform.title(), px(short));
        let finding = Finding::new(Code::EndUnreachable, message).on(&[platform]);
        // Less than a gap hides nothing, and is the pixel drift's to report.
        (short > scroller.gap.clamp(2.0, 8.0)).then(|| match scroller.rule() {
            Rule::Offsets => {
                let offsets = [&scroller.snap_to_offsets[..], &[scroller.max_offset()]].concat();
                finding.fixed_by("Add a stop at the end", Scroller { snap_to_offsets: offsets, ..scroller.clone() })
            }
            Rule::Paging if scroller.snap_to_alignment.is_none() => finding
                .fixed_by("Fill the last page", padded(scroller, (-scroller.content()).rem_euclid(scroller.viewport))),
            _ => finding.fixed_by_centring(scroller),
        })
    };
    [Platform::Android, Platform::Windows].into_iter().filter_map(finding).collect()
}

fn slides_back(scroller: &Scroller) -> Option<Finding> {
    let (Rule::Interval(interval), Some(alignment)) = (scroller.rule(), scroller.snap_to_alignment) else {
        return None;
    };
    let shift = (scroller.viewport - interval) * alignment.share();
    let message = format!(
        "On Android the list stops and then slides back {}, because `{}` shifts its stops by more than one interval.",
        px((shift / interval).floor() * interval),
        alignment.name()
    );
    (shift >= interval)
        .then(|| Finding::new(Code::SlidesBack, message).on(&[Platform::Android]).fixed_by_centring(scroller))
}

fn pixel_drift(scroller: &Scroller) -> Option<Finding> {
    let Rule::Interval(interval) = scroller.rule() else { return None };
    let stops = (scroller.max_offset() / interval).floor();
    let drift =
        |density: f64| (density, stops * (interval - f64::from(interval as f32 * density as f32).trunc() / density));
    // Where the density is only a guess, a drift has to be larger to be worth reporting.
    let (densities, min_drift) = scroller.pixel_ratio.map_or((COMMON_DENSITIES.to_vec(), 2.5), |own| (vec![own], 1.0));
    let drifts: Vec<String> = densities
        .into_iter()
        .map(drift)
        .filter(|(_, drift)| *drift >= min_drift)
        .map(|(density, drift)| format!("{} at {density}×", px(drift)))
        .collect();
    let message = format!(
        "Android cuts the interval to whole pixels, so the last card is off by {}. Offsets do not drift.",
        drifts.join(", ")
    );
    let finding = Finding::new(Code::PixelDrift, message).on(&[Platform::Android]);
    (!drifts.is_empty()).then(|| {
        let (offsets, is_truncated) =
            scroller.stops(Platform::Ios, [0.0, scroller.max_offset()], MAX_SUGGESTED_OFFSETS as usize);
        let fixed = Scroller {
            snap_to_offsets: offsets.iter().map(|offset| round_to(*offset, 4)).collect(),
            snap_to_interval: None,
            snap_to_alignment: None,
            ..scroller.clone()
        };
        if is_truncated { finding } else { finding.fixed_by("Use offsets", fixed) }
    })
}

fn mirrored_paging(scroller: &Scroller) -> Option<Finding> {
    let missing = (-scroller.content()).rem_euclid(scroller.viewport);
    let error = missing.min(scroller.viewport - missing);
    let is_off = scroller.is_mirrored()
        && scroller.rule() == Rule::Paging
        && scroller.snap_to_alignment.is_none()
        && error > MIN_VISIBLE_ERROR;
    let message = format!("Android counts pages from the left even right to left, so every page is {} off.", px(error));
    is_off.then(|| {
        Finding::new(Code::RtlPaging, message)
            .on(&[Platform::Android])
            .fixed_by("Fill the last page", padded(scroller, missing))
    })
}

/// The `snapToOffsets` that are in range, in order and without repeats.
pub fn sorted_offsets(scroller: &Scroller) -> Vec<f64> {
    let mut offsets: Vec<f64> = scroller
        .snap_to_offsets
        .iter()
        .copied()
        .filter(|offset| (0.0..=scroller.max_offset()).contains(offset))
        .collect();
    offsets.sort_by(f64::total_cmp);
    offsets.dedup();
    offsets
}

fn hidden_stretch(scroller: &Scroller) -> Option<Finding> {
    let widest = match scroller.rule() {
        Rule::Interval(interval) => interval,
        Rule::Offsets => {
            let mut stops = sorted_offsets(scroller);
            if scroller.snap_to_start {
                stops.insert(0, 0.0);
            }
            stops.array_windows().map(|[a, b]| b - a).fold(0.0, f64::max)
        }
        Rule::Paging | Rule::Free => return None,
    };
    let hidden = widest - scroller.viewport - scroller.gap;
    let message = format!(
        "Stops are up to {} apart in a {} view, so {} of content is never seen at rest.",
        px(widest),
        px(scroller.viewport),
        px(hidden)
    );
    (hidden > MIN_VISIBLE_ERROR && scroller.item_size <= scroller.viewport)
        .then(|| Finding::new(Code::ContentSize, message))
}

pub fn content_size(scroller: &Scroller) -> Option<Finding> {
    let excess = scroller.item_size - scroller.viewport;
    if scroller.max_offset() == 0.0 {
        Some(Finding::new(
            Code::ContentSize,
            format!(
                "The content is {} long in a {} view, so there is nothing to scroll.",
                px(scroller.content()),
                px(scroller.viewport)
            ),
        ))
    } else if excess > MIN_VISIBLE_ERROR && scroller.rule() != Rule::Free {
        let message = format!("A card is {} longer than the view, so that much is hidden at every stop.", px(excess));
        Some(
            Finding::new(Code::ContentSize, message)
                .fixed_by("Fit the cards", Scroller { item_size: scroller.viewport, ..scroller.clone() }.centred()),
        )
    } else {
        None
    }
}

pub fn fractional_loop(scroller: &Scroller, behaviour: Behaviour) -> Option<Finding> {
    let pixels = scroller.stride() * scroller.pixel_ratio.unwrap_or(1.0);
    let message = format!(
        "A card and its gap are {} px on screen, not a whole number, so the loop may miss its jump and stop at a clone.",
        (2..=7).map(|decimals| round_to(pixels, decimals)).find(|shown| shown.fract() != 0.0).unwrap_or(pixels)
    );
    // The nearest stride that is whole both in units and in pixels.
    let is_whole =
        |stride: &f64| (stride * scroller.pixel_ratio.unwrap_or(1.0)).fract() == 0.0 && *stride > scroller.gap;
    let stride = (0..16).map(|less| scroller.stride().floor() - f64::from(less)).find(is_whole);
    let finding = Finding::new(Code::LoopFraction, message);
    (behaviour.is_looping && (pixels - pixels.round()).abs() > 1e-6).then(|| match stride {
        Some(stride) => finding.fixed_by(
            "Round the cards",
            Scroller { item_size: round_to(stride - scroller.gap, 6), ..scroller.clone() }.centred(),
        ),
        None => finding,
    })
}
