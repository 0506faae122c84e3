//! Highlighted, selectable code.

use egui::text::LayoutJob;
use egui::{Frame, Stroke, TextBuffer, TextEdit, TextFormat, Ui};

use super::{Palette, Type, size};

pub const CODE_LINE_HEIGHT: f32 = 17.0;
const KEYWORDS: [&str; 12] =
    ["import", "from", "export", "const", "val", "let", "static", "enum", "object", "true", "false", "null"];

/// The length of a number, and of any that follow it in a list.
fn number_list(text: &str) -> usize {
    let list = &text[..text.find(|c: char| !c.is_ascii_digit() && !".%, -".contains(c)).unwrap_or(text.len())];
    let end = list.trim_end_matches([',', ' ', '-']).len();
    end + text[end..].find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len() - end)
}

/// Colours what the exported languages share: comments, strings, numbers, keys, calls and keywords. Each run
/// of colour costs time on every frame, so whatever comes after the first `lines` is left plain.
pub fn highlight(code: &str, lines: usize, palette: &Palette) -> LayoutJob {
    let plain_bytes: usize = code.split_inclusive('\n').skip(lines).map(str::len).sum();
    let mut job = LayoutJob::default();
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let until = |skip: usize, end: &str| rest[skip..].find(end).map_or(rest.len(), |at| skip + at + end.len());
        let is_key = |length: usize| rest[length..].starts_with(':') || rest[length..].starts_with(" = ");
        let (length, colour) = match first {
            _ if rest.len() <= plain_bytes => (rest.len(), palette.strong),
            '/' if rest.starts_with("/*") => (until(2, "*/"), palette.subdued),
            '/' if rest.starts_with("// ") => (until(2, "\n"), palette.subdued),
            '"' | '\'' => match until(1, &rest[..1]) {
                length if is_key(length) => (length, palette.series[3]),
                length => (length, palette.series[0]),
            },
            '0'..='9' => (number_list(rest), palette.series[1]),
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
            TextFormat { line_height: Some(CODE_LINE_HEIGHT), ..TextFormat::simple(Type::Code.font(), colour) },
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
