//! A list as CSS scroll-snap.

use super::warnings::manual_code_warning;
use crate::document::CarouselSettings;
use crate::export::Export;
use crate::sim::scroll::{Alignment, Inset, ListLibrary, Platform, Rule, Scroller};
use crate::text::number::round_to;
use crate::warning::{Code, Warning};

fn px(length: f64) -> String {
    let length = round_to(length, 4);
    if length == 0.0 { "0".to_owned() } else { format!("{length}px") }
}

fn rule(selector: &str, declarations: &[String]) -> String {
    let lines: Vec<String> =
        declarations.iter().filter(|line| !line.is_empty()).map(|line| format!("  {line};\n")).collect();
    format!("{selector} {{\n{}}}\n", lines.concat())
}

/// CSS snaps to elements, so each stop is given to a card, with a margin that makes up the difference.
pub fn css(settings: &CarouselSettings) -> Export {
    let list = if settings.library == ListLibrary::ScrollView {
        settings.scroller.clone()
    } else {
        Scroller {
            snap_to_interval: Some(settings.scroller.stride()),
            snap_to_alignment: None,
            disable_interval_momentum: true,
            ..settings.behaviour().laid_out(Platform::Ios, &settings.scroller)
        }
    };
    let mut warnings: Vec<Warning> = manual_code_warning(settings, false).into_iter().collect();
    let mut warn = |applies: bool, message: &str| {
        if applies {
            warnings.push(Warning::new(Code::NotExported, message));
        }
    };
    let (axis, side) = if list.horizontal { ("x", "inline") } else { ("y", "block") };
    let when = |applies: bool, declaration: String| if applies { declaration } else { String::new() };
    let stop =
        when(list.disable_interval_momentum || list.rule() == Rule::Paging, "scroll-snap-stop: always".to_owned());
    let snap = |selector: &str, edge: &str, margin: f64| {
        let margin = when(px(margin) != "0", format!("scroll-margin-{side}-{edge}: {}", px(margin)));
        rule(&format!(".carousel > {selector}"), &[format!("scroll-snap-align: {edge}"), margin, stop.clone()])
    };
    let stops = match list.rule() {
        Rule::Free => Vec::new(),
        Rule::Offsets => {
            let mut offsets: Vec<f64> = list
                .snap_to_offsets
                .iter()
                .copied()
                .chain(list.snap_to_start.then_some(0.0))
                .filter(|offset| (0.0..=list.max_offset()).contains(offset))
                .collect();
            offsets.sort_by(f64::total_cmp);
            offsets.dedup();
            let (mut rules, mut next_free) = (Vec::new(), 0);
            for offset in &offsets {
                // The card that the view's edge is on, or the next that has no stop yet.
                let index = (((offset - list.padding_start + list.gap) / list.stride()) as u32).max(next_free);
                if index + u32::from(list.snap_to_end) < list.item_count {
                    rules.push(snap(
                        &format!(":nth-child({})", index + 1),
                        "start",
                        list.padding_start + f64::from(index) * list.stride() - offset,
                    ));
                }
                next_free = index + 1;
            }
            warn(rules.len() < offsets.len(), "CSS has one stop for each card, so some offsets are left out.");
            warn(
                !list.snap_to_start || !list.snap_to_end,
                "CSS has no free zones: `proximity` frees the list wherever no stop is near.",
            );
            if list.snap_to_end {
                rules.push(snap(":last-child", "end", list.padding_end));
            }
            rules
        }
        Rule::Interval(_) | Rule::Paging => {
            let each = list.items_per_stop();
            let spacing = if let Rule::Interval(interval) = list.rule() { interval } else { list.viewport };
            warn(
                (f64::from(each) * list.stride() - spacing).abs() > 0.01,
                "CSS snaps to the cards themselves, so it does not drift as these props do.",
            );
            let margin = list.padding_start
                + (list.viewport - spacing) * list.alignment(Platform::Ios).map_or(0.0, Alignment::share);
            let is_centred = each == 1 && (2.0 * margin + list.item_size - list.viewport).abs() < 0.01 && margin > 0.0;
            let selector = if each == 1 { "*".to_owned() } else { format!(":nth-child({each}n + 1)") };
            vec![if is_centred { snap(&selector, "center", 0.0) } else { snap(&selector, "start", margin) }]
        }
    };
    warn(list.content_inset != Inset::default(), "CSS has no content inset; use padding.");
    let is_strict = list.rule() != Rule::Offsets || (list.snap_to_start && list.snap_to_end);
    let container = [
        "display: flex".to_owned(),
        when(!list.horizontal, "flex-direction: column".to_owned()),
        when(list.is_mirrored(), "direction: rtl".to_owned()),
        "box-sizing: border-box".to_owned(),
        format!("{side}-size: {}", px(list.viewport)),
        when(list.gap > 0.0, format!("gap: {}", px(list.gap))),
        when(
            list.padding_start + list.padding_end > 0.0,
            format!("padding-{side}: {} {}", px(list.padding_start), px(list.padding_end)),
        ),
        format!("overflow-{axis}: auto"),
        format!("overscroll-behavior-{axis}: {}", if list.bounces { "contain" } else { "none" }),
        when(
            list.rule() != Rule::Free,
            format!("scroll-snap-type: {axis} {}", if is_strict { "mandatory" } else { "proximity" }),
        ),
    ];
    let card =
        ["box-sizing: border-box".to_owned(), "flex: none".to_owned(), format!("{side}-size: {}", px(list.item_size))];
    Export::new(
        [vec![rule(".carousel", &container), rule(".carousel > *", &card)], stops].concat().join("\n"),
        warnings,
    )
}
