//! A pair of frames as Figma exports them: a grid of cards, all of which move and change size.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

/// A box with a shadow, a photo, four texts, an avatar, a button, an icon and a rule.
const LAYERS_PER_CARD: u32 = 10;
const GAP: u32 = 16;

/// A JPEG that no other card has.
fn photo(seed: u32) -> String {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let [red, green, blue] = [0; 3].map(|_| random.u8(..120));
    let pixel = |x: u32, y: u32| image::Rgb([red + (x / 4) as u8, green + (y / 3) as u8, blue + random.u8(..24)]);
    let mut jpeg = std::io::Cursor::new(Vec::new());
    image::RgbImage::from_fn(480, 320, pixel).write_to(&mut jpeg, image::ImageFormat::Jpeg).unwrap();
    STANDARD.encode(jpeg.into_inner())
}

fn card(index: u32, [x, y]: [u32; 2], [width, height]: [u32; 2], lift: u32) -> String {
    let (left, right, bottom, photo_height) = (x + 10, x + width - 10, y + height, height - 84);
    let text = |x: u32, y: u32, size: u32, fill: &str, words: String| {
        format!(r#"<text x="{x}" y="{y}" font-family="springlab" font-size="{size}" fill="{fill}">{words}</text>"#)
    };
    let texts = [
        text(left, bottom - 62, 13, "#111", format!("Harbour view no. {index}")),
        text(left, bottom - 47, 10, "#667", format!("Two rooms, floor {index}, by the sea")),
        text(left + 26, bottom - 15, 12, "#111", format!("€{}", 80 + index)),
        text(right - 42, bottom - 16, 10, "#fff", "Book".to_owned()),
    ];
    format!(
        r##"<filter id="f{index}" x="{}" y="{}" width="{}" height="{}" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB">
<feFlood flood-opacity="0" result="clear"/><feColorMatrix in="SourceAlpha" values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 127 0" result="hard"/>
<feOffset dy="{lift}"/><feGaussianBlur stdDeviation="{lift}"/><feComposite in2="hard" operator="out"/>
<feColorMatrix values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0.2 0"/><feBlend in2="clear" result="shadow"/><feBlend in="SourceGraphic" in2="shadow"/></filter>
<pattern id="p{index}" patternContentUnits="objectBoundingBox" width="1" height="1">
<image width="1" height="1" preserveAspectRatio="none" href="data:image/jpeg;base64,{}"/></pattern>
<g filter="url(#f{index})"><rect x="{x}" y="{y}" width="{width}" height="{height}" rx="12" fill="#fff"/></g>
<rect x="{}" y="{}" width="{}" height="{photo_height}" rx="8" fill="url(#p{index})"/>
<rect x="{left}" y="{}" width="{}" height="1" fill="#dde"/><circle cx="{}" cy="{}" r="10" fill="#fb7"/>
<rect x="{}" y="{}" width="60" height="22" rx="11" fill="#54e"/>
<path d="M{right} {}l-5 6l-5 -6a3 3 0 0 1 5 -3a3 3 0 0 1 5 3z" fill="#e46"/>{}"##,
        x - 20,
        y - 20,
        width + 40,
        height + 50,
        photo(index),
        x + 4,
        y + 4,
        width - 8,
        bottom - 39,
        width - 20,
        left + 10,
        bottom - 19,
        right - 60,
        bottom - 30,
        bottom - 68,
        texts.concat()
    )
}

/// The two files. `layers` is 300 times a number, and so many screens stand side by side.
pub fn write_pair(folder: &Path, layers: u32) -> [PathBuf; 2] {
    let cards = layers / LAYERS_PER_CARD;
    let (width, height) = (1200 * cards / 30, 900);
    [(5, 2), (6, 5)].map(|(rows, lift)| {
        let columns = cards / rows;
        let size = [(width - 2 * GAP) / columns - GAP, (height - 2 * GAP) / rows - GAP];
        let mut svg =
            format!(r##"<svg width="{width}" height="{height}"><rect width="100%" height="100%" fill="#f2f3f7"/>"##);
        for index in 0..cards {
            let corner = [24 + (size[0] + GAP) * (index / rows), 24 + (size[1] + GAP) * (index % rows)];
            writeln!(svg, "{}", card(index, corner, size, lift)).unwrap();
        }
        let path = folder.join(format!("{layers}-{rows}.svg"));
        std::fs::write(&path, svg + "</svg>").unwrap();
        path
    })
}
