//! Highlighted, selectable code.

use std::iter::repeat_n;
use std::sync::Arc;

use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align2, Color32, Frame, Galley, Rect, Role, ScrollArea, Sense, Stroke, TextBuffer, TextEdit, TextFormat, Ui,
    WidgetInfo, vec2,
};

use super::{Paint, Palette, Type, size};

const LINE_HEIGHT: f32 = 17.0;
const KEYWORDS: [&str; 15] = [
    "import", "from", "export", "function", "return", "if", "const", "val", "let", "static", "enum", "object", "true",
    "false", "null",
];

/// The length and colour of the token that `rest` begins with. It knows what the exported languages share: comments,
/// strings, numbers, keys, calls and keywords.
fn token(rest: &str, first: char, palette: &Palette) -> (usize, Color32) {
    let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
    let until = |skip: usize, end: &str| rest[skip..].find(end).map_or(rest.len(), |at| skip + at + end.len());
    let is_key = |length: usize| rest[length..].starts_with(':') || rest[length..].starts_with(" = ");
    match first {
        '/' if rest.starts_with("/*") => (until(2, "*/"), palette.subdued),
        '/' if rest.starts_with("// ") => (until(2, "\n"), palette.subdued),
        '"' | '\'' => match until(1, &rest[..1]) {
            length if is_key(length) => (length, palette.series[3]),
            length => (length, palette.series[0]),
        },
        '0'..='9' => (run(|c| c.is_alphanumeric() || c == '.' || c == '%'), palette.series[1]),
        _ if first.is_alphabetic() || rest.starts_with("--") => match run(|c| c.is_alphanumeric() || c == '-') {
            length if is_key(length) => (length, palette.series[3]),
            length if KEYWORDS.contains(&&rest[..length]) => (length, palette.series[2]),
            length if rest[length..].starts_with(['(', '<']) => (length, palette.series[5]),
            length => (length, palette.strong),
        },
        _ => (first.len_utf8(), palette.subdued),
    }
}

/// The colour of each character.
fn colours(mut rest: &str, palette: &Palette) -> impl Iterator<Item = Color32> {
    let tokens = std::iter::from_fn(move || {
        let (length, colour) = token(rest, rest.chars().next()?, palette);
        let text;
        (text, rest) = rest.split_at(length);
        Some(repeat_n(colour, text.chars().count()))
    });
    tokens.flatten()
}

/// Colours the rows down to `depth`. Laying each token out in its own colour would shape it by itself, which for code
/// that changes with a slider adds an eighth to the frame.
fn highlight(galley: &mut Galley, code: &str, depth: f32, palette: &Palette) {
    let mut colours = colours(code, palette);
    for placed in galley.rows.iter_mut().take_while(|placed| placed.pos.y < depth) {
        let row = Arc::make_mut(&mut placed.row);
        let ends =
            row.glyphs.iter().skip(1).map(|glyph| glyph.first_vertex as usize).chain([row.visuals.mesh.vertices.len()]);
        for ((glyph, end), colour) in row.glyphs.iter().zip(ends).zip(&mut colours) {
            if !glyph.is_color
                && let Some(vertices) = row.visuals.mesh.vertices.get_mut(glyph.first_vertex as usize..end)
            {
                for vertex in vertices {
                    vertex.color = colour;
                }
            }
        }
        if placed.ends_with_newline {
            colours.next();
        }
    }
}

fn frame(palette: &Palette) -> Frame {
    Frame::new()
        .fill(palette.canvas)
        .stroke(Stroke::new(1.0, palette.line))
        .corner_radius(size::RADIUS + 2.0)
        .inner_margin(10)
}

/// Wrapped to the width there is.
pub fn code_view(ui: &mut Ui, label: &str, code: &str) {
    text_ui(ui, label, code, frame(Palette::of(ui)), true);
}

/// Unwrapped, and scrolling both ways.
pub fn wide_code_view(ui: &mut Ui, label: &str, code: &str, max_height: f32) {
    frame(Palette::of(ui)).show(ui, |ui| {
        let height = (LINE_HEIGHT * code.lines().count() as f32 + 12.0).min(max_height);
        let area = ScrollArea::both().auto_shrink(false).max_height(height).min_scrolled_height(height);
        area.show(ui, |ui| text_ui(ui, label, code, Frame::NONE, false));
    });
}

fn text_ui(ui: &mut Ui, label: &str, mut code: &str, frame: Frame, wraps: bool) {
    let (palette, depth) = (Palette::of(ui), ui.clip_rect().bottom() - ui.cursor().top());
    let mut layouter = |ui: &Ui, code: &dyn TextBuffer, width: f32| {
        let format =
            TextFormat { line_height: Some(LINE_HEIGHT), ..TextFormat::simple(Type::Code.font(), palette.strong) };
        let mut job = LayoutJob::single_section(code.as_str().to_owned(), format);
        job.wrap.max_width = if wraps { width } else { f32::INFINITY };
        let mut galley = ui.painter().layout_job(job);
        let is_markdown = code.as_str().starts_with("# ");
        if !is_markdown {
            highlight(Arc::make_mut(&mut galley), code.as_str(), depth, palette);
        }
        galley
    };
    let view = TextEdit::multiline(&mut code).id_salt(label).frame(frame).desired_rows(1).desired_width(f32::INFINITY);
    ui.add(view.layouter(&mut layouter)).accessible_name(label);
}

/// One line in `rect`, cut short if need be. In a diff, `is_added` says which side it is.
pub fn code_line(ui: &Ui, rect: Rect, is_added: Option<bool>, code: &str) {
    let (palette, painter) = (Palette::of(ui), ui.painter());
    let side = is_added.map(|is_added| if is_added { ("+", palette.series[0]) } else { ("−", palette.danger) });
    painter.rect_filled(rect, 0.0, side.map_or(palette.canvas, |(_, colour)| colour.gamma_multiply(0.12)));
    if let Some((sign, colour)) = side {
        painter.label(rect.left_center() + vec2(10.0, 0.0), Align2::CENTER_CENTER, sign, Type::Code, colour);
    }
    let mut job = LayoutJob::simple_singleline(code.to_owned(), Type::Code.font(), palette.strong);
    job.wrap = TextWrapping::truncate_at_width((rect.width() - 26.0).max(0.0));
    let mut galley = painter.layout_job(job);
    highlight(Arc::make_mut(&mut galley), code, f32::INFINITY, palette);
    painter.galley(rect.left_center() + vec2(22.0, -galley.size().y / 2.0), galley, palette.strong);
    let response = ui.interact(rect, ui.scope_id().with(("code", rect.top() as i32)), Sense::hover());
    response.widget_info(|| {
        WidgetInfo::labeled(Role::Code, true, format!("{} {code}", side.map_or("", |(sign, _)| sign)).trim())
    });
}
