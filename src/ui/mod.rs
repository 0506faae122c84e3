//! Design tokens, the widget kit and painting helpers. Nothing here knows what the app is about.

mod buttons;
mod code;
mod dialog;
mod fields;
mod focus;
mod galleys;
mod layout;
mod list;
mod menus;
mod paint;
mod pen;
mod plot;
mod property;
mod raster;
mod slider;
mod sprites;
mod theme;
mod tip;

pub use buttons::{Button, fold_button, folding_tabs, segmented};
pub use code::{code_line, code_view, wide_code_view};
pub use dialog::{Outcome, close_ui, footer_ui, title_ui};
pub use fields::{NumberField, checked_text, colour_field, focus_and_select, take_field_errors, text_field};
pub use focus::{FocusStop, jump_to_panel, panel_start, scroll_to_focus};
pub use layout::{Backdrop, Tone, card, heading, hint, message, notice, notice_height, region, row_while_wanted};
pub use list::{LIST_ROW_HEIGHT, group_title, inset, list_item};
pub use lucide_icons::Icon;
pub use menus::{MenuItem, dropdown, select, select_with_more};
pub use paint::{Paint, colour_of, thumbnail_points};
pub use pen::Pen;
pub use plot::{Axis, Plot, nice_ceiling};
pub use property::{property, switch_row};
pub use raster::{Canvas, max_raster_side, raster, to_point, to_pos};
pub use slider::{Scale, Slider, claim_arrow_keys, is_slider_focused};
pub use sprites::{never_wait_for_sprites, sprites};
pub use theme::{Palette, Type, contrast, install, size};
pub use tip::{Tip, keep_tooltips_beside};
