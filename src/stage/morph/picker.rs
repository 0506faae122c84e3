//! Picking a shape from the icon font that the interface is drawn with.

use std::sync::LazyLock;

use egui::{Id, Popup, PopupCloseBehavior, Response, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo};
use kurbo::{Affine, BezPath};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, MetadataProvider};

use crate::document::ShapeSource;
use crate::geometry::format::path_data;
use crate::ui::{Icon, Paint, Palette, Tip, hint, size, text_field};

const COLUMNS: usize = 7;
const CELL: f32 = 36.0;

static ICONS: LazyLock<Vec<(String, Icon)>> = LazyLock::new(|| {
    let known = ('\u{e000}'..='\u{f8ff}').filter_map(|code| Icon::try_from(code).ok());
    let mut icons: Vec<_> = known.map(|icon| (icon.to_string(), icon)).collect();
    icons.sort_by(|a, b| a.0.cmp(&b.0));
    icons
});

struct PathBuilder(BezPath);

impl OutlinePen for PathBuilder {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to((x1, y1), (x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to((x1, y1), (x2, y2), (x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}

/// The icon as SVG. A font has only the outlines of an icon's strokes, so the path is filled, and the morph finds
/// the lines in it again.
fn markup(icon: Icon) -> Option<String> {
    let font = FontRef::new(lucide_icons::LUCIDE_FONT_BYTES).ok()?;
    let mut builder = PathBuilder(BezPath::new());
    let glyph = font.outline_glyphs().get(font.charmap().map(char::from(icon))?)?;
    glyph.draw(DrawSettings::unhinted(Size::unscaled(), LocationRef::default()), &mut builder).ok()?;
    let metrics = font.metrics(Size::unscaled(), LocationRef::default());
    let scale = 24.0 / f64::from(metrics.units_per_em);
    let data =
        path_data(&(Affine::new([scale, 0.0, 0.0, -scale, 0.0, scale * f64::from(metrics.ascent)]) * builder.0), 3);
    Some(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path fill="currentColor" d="{data}"/></svg>"#
    ))
}

/// The search that `button` opens.
pub fn picker_ui(button: &Response) -> Option<ShapeSource> {
    let (id, mut chosen) = (Id::unique("icon search"), None);
    Popup::menu(button).gap(4.0).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
        ui.set_width(CELL * COLUMNS as f32 + 8.0);
        let mut query: String = ui.data(|data| data.get_temp(id)).unwrap_or_default();
        let field = text_field(ui, "Icon name", Icon::Search, "Search Lucide", &mut query);
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        if ui.memory(egui::Memory::focused).is_none_or(|focused| focused == button.id) {
            field.request_focus();
        }
        let words: Vec<String> = query.split_whitespace().map(str::to_lowercase).collect();
        let mut found: Vec<_> = ICONS.iter().filter(|(name, _)| words.iter().all(|word| name.contains(word))).collect();
        found.sort_by_key(|(name, _)| !name.starts_with(&words.join("-")));
        ui.data_mut(|data| data.insert_temp(id, query));
        chosen = grid_ui(ui, &found);
        if chosen.is_none() && is_entered {
            chosen = found.first().copied();
        }
        if chosen.is_some() {
            ui.close();
        }
    });
    chosen.and_then(|(name, icon)| Some(ShapeSource { name: name.clone(), text: markup(*icon)?.into() }))
}

fn grid_ui<'a>(ui: &mut Ui, found: &[&'a (String, Icon)]) -> Option<&'a (String, Icon)> {
    let (palette, mut chosen) = (Palette::of(ui), None);
    if found.is_empty() {
        hint(ui, "No icon has that in its name.");
    }
    ui.spacing_mut().item_spacing = Vec2::ZERO;
    let area = ScrollArea::vertical().max_height(5.5 * CELL).min_scrolled_height(5.5 * CELL).auto_shrink(false);
    area.show_rows(ui, CELL, found.len().div_ceil(COLUMNS), |ui, rows| {
        for row in found.chunks(COLUMNS).take(rows.end).skip(rows.start) {
            ui.horizontal(|ui| {
                for &entry @ (name, icon) in row {
                    let (rect, response) = ui.allocate_exact_size(Vec2::splat(CELL), Sense::click());
                    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
                    if response.hovered() || response.has_focus() {
                        ui.painter().rect_filled(rect, size::RADIUS, palette.hover);
                    }
                    ui.painter().icon(rect.center(), *icon, 20.0, palette.strong);
                    if response.tip(name).clicked() && chosen.is_none() {
                        chosen = Some(entry);
                    }
                }
            });
        }
    });
    chosen
}

#[cfg(test)]
mod tests {
    use kurbo::Shape as _;

    use crate::sim::morph::stack::Travel;
    use crate::ui::Icon;

    #[test]
    fn a_picked_icon_has_lucides_own_size_and_place() {
        let markup = super::markup(Icon::ChevronUp).unwrap();
        let path = kurbo::BezPath::from_svg(markup.split('"').nth(7).unwrap()).unwrap();
        // The line from 6,15 over 12,9 to 18,15, two units wide.
        let expected = kurbo::Rect::new(5.0, 8.0, 19.0, 16.0);
        assert!(
            expected.inflate(0.1, 0.1).contains_rect(path.bounding_box()) && path.bounding_box().area() > 108.0,
            "{markup}"
        );
        assert!(path.contains((12.0, 9.0).into()));
    }

    #[test]
    fn picked_icons_travel_as_their_lines_would() {
        let travels = |icons: [Icon; 2]| {
            let [from, to] = icons.map(|icon| super::markup(icon).unwrap());
            crate::testing::stack(&from, &to).members.iter().map(|member| member.travel).collect::<Vec<_>>()
        };
        assert_eq!(travels([Icon::Menu, Icon::X]), [Travel::Draws, Travel::Moves, Travel::Moves]);
        assert_eq!(travels([Icon::Circle, Icon::CircleCheck]), [Travel::Stays, Travel::Draws]);
        assert_eq!(travels([Icon::Bell, Icon::BellOff]), [Travel::Stays, Travel::Stays, Travel::Draws]);
    }
}
