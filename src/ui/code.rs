//! Highlighted, selectable code.

use egui::text::LayoutJob;
use egui::{Frame, Stroke, TextBuffer, TextEdit, TextFormat, Ui};

use super::{Palette, Type, size};

const KEYWORDS: [&str; 12] =
    ["import", "from", "export", "const", "val", "let", "static", "enum", "object", "true", "false", "null"];

/// Colours what the exported languages share: comments, strings, numbers, keys, calls and keywords.
pub fn highlight(code: &str, palette: &Palette) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let until = |skip: usize, end: &str| rest[skip..].find(end).map_or(rest.len(), |at| skip + at + end.len());
        let is_key = |length: usize| rest[length..].starts_with(':') || rest[length..].starts_with(" = ");
        let (length, colour) = match first {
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
        };
        job.append(
            &rest[..length],
            0.0,
            TextFormat { line_height: Some(17.0), ..TextFormat::simple(Type::Code.font(), colour) },
        );
        rest = &rest[length..];
    }
    job
}

pub fn code_view(ui: &mut Ui, label: &str, job: &LayoutJob) {
    let palette = Palette::of(ui);
    let frame = Frame::new()
        .fill(palette.canvas)
        .stroke(Stroke::new(1.0, palette.line))
        .corner_radius(size::RADIUS + 2.0)
        .inner_margin(10);
    let mut layouter = |ui: &Ui, _: &dyn TextBuffer, width: f32| {
        let mut job = job.clone();
        job.wrap.max_width = width;
        ui.painter().layout_job(job)
    };
    let mut text = job.text.as_str();
    let view = TextEdit::multiline(&mut text).id_salt(label).frame(frame).desired_rows(1).desired_width(f32::INFINITY);
    ui.add(view.layouter(&mut layouter)).accessible_name(label);
}
