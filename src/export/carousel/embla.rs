//! A list as a React component on Embla.

use serde_json::{Value, json};

use super::warnings::{faults, manual_code_warning};
use crate::document::CarouselSettings;
use crate::export::Export;
use crate::runtime::config_of;
use crate::sim::scroll::{EmblaOptions, Platform, Run};
use crate::text::json::javascript;
use crate::text::number::round_to;

pub fn embla(settings: &CarouselSettings) -> Export {
    let run = Run::new(Platform::Embla, &settings.scroller, settings.behaviour(), 0.0);
    let (list, defaults) = (&run.scroller, json!(EmblaOptions::default()));
    let mut options = config_of(json!(settings.scroller.embla));
    options.retain(|key, value| defaults[key] != *value);
    options.extend(config_of(json!({
        "axis": (!list.horizontal).then_some("y"), "direction": list.is_mirrored().then_some("rtl"), "loop": settings.r#loop.then_some(true),
    })));
    let (import, plugins) = if settings.autoplay {
        let options = javascript(&json!({ "delay": settings.autoplay_interval, "stopOnInteraction": false }));
        ("import Autoplay from \"embla-carousel-autoplay\";\n", format!(", [Autoplay({options})]"))
    } else {
        ("", String::new())
    };
    let [extent, least, start, end] = if list.horizontal {
        ["width", "minWidth", "paddingInlineStart", "marginInlineEnd"]
    } else {
        ["height", "minHeight", "paddingTop", "marginBottom"]
    };
    let style = |fields: Value| javascript(&config_of(fields).into());
    let view =
        style(json!({ "overflow": "hidden", extent: list.viewport, "direction": list.is_mirrored().then_some("rtl") }));
    let container = style(json!({
        "display": "flex", "flexDirection": (!list.horizontal).then_some("column"), "height": (!list.horizontal).then_some("100%"),
        "boxSizing": "border-box", start: Some(list.padding_start).filter(|padding| *padding > 0.0),
        "touchAction": if list.horizontal { "pan-y pinch-zoom" } else { "pan-x pinch-zoom" },
    }));
    // Embla counts the last slide's margin, and not the container's padding or gap.
    let [size, gap, last] = [list.item_size, list.gap, list.padding_end].map(|length| round_to(length, 4));
    let margin = if run.is_endless() || gap == last {
        gap.to_string()
    } else {
        format!("index < cards.length - 1 ? {gap} : {last}")
    };
    let options = javascript(&options.into());
    let parameters = if margin.contains("index") { "card, index" } else { "card" };
    let code = format!(
        r#"import useEmblaCarousel from "embla-carousel-react";
{import}
export function Carousel({{ cards, renderCard }}) {{
  const [emblaRef] = useEmblaCarousel({options}{plugins});
  return (
    <div ref={{emblaRef}} style={{{view}}}>
      <div style={{{container}}}>
        {{cards.map(({parameters}) => (
          <div key={{card.id}} style={{{{ flex: "0 0 {size}px", {least}: 0, {end}: {margin} }}}}>
            {{renderCard(card)}}
          </div>
        ))}}
      </div>
    </div>
  );
}}
"#
    );
    Export::new(
        code,
        faults(settings, &[Platform::Embla]).into_iter().chain(manual_code_warning(settings, true)).collect(),
    )
}
