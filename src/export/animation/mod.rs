//! Frames to a picture, an animation or a video, written one at a time.

mod format;
mod video;

use std::collections::HashMap;
use std::io::Write;

use color_quant::NeuQuant;

pub use format::Format;

use video::Video;

enum Writer<W: Write> {
    Png(png::Writer<W>),
    Gif(gif::Encoder<W>),
    Video(Video, W),
}

pub struct Encoder<W: Write> {
    writer: Writer<W>,
    format: Format,
    width: usize,
    is_transparent: bool,
    /// The frame before, so that only what has changed is written.
    previous: Vec<[u8; 4]>,
}

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// The palette index that a GIF leaves transparent, so that the frame before shows through.
const UNCHANGED: u8 = 255;

impl<W: Write> Encoder<W> {
    pub fn new(
        out: W,
        format: Format,
        [width, height]: [u32; 2],
        frames: usize,
        fps: u16,
        is_transparent: bool,
    ) -> Outcome<Self> {
        let writer = if format.is_video() {
            Writer::Video(Video::new(format, [width, height], fps, is_transparent)?, out)
        } else if format == Format::Gif {
            let mut encoder = gif::Encoder::new(out, width.try_into()?, height.try_into()?, &[])?;
            encoder.set_repeat(gif::Repeat::Infinite)?;
            Writer::Gif(encoder)
        } else {
            let mut encoder = png::Encoder::new(out, width, height);
            encoder.set_color(if is_transparent { png::ColorType::Rgba } else { png::ColorType::Rgb });
            if format == Format::Apng {
                encoder.set_animated(frames.try_into()?, 0)?;
            }
            Writer::Png(encoder.write_header()?)
        };
        Ok(Self { writer, format, width: width as usize, is_transparent, previous: Vec::new() })
    }

    /// Shows `rgba` for `ticks`, of which there are `ticks_per_sec`.
    pub fn add(&mut self, rgba: &[u8], ticks: u16, ticks_per_sec: u16) -> Outcome<()> {
        let (pixels, width, previous) = (rgba.as_chunks::<4>().0, self.width, &self.previous);
        // A GIF's pixel is either there or not, and cannot be rubbed out, so each frame is wiped and drawn afresh.
        let is_wiped = self.is_transparent && self.format == Format::Gif;
        let is_changed = |index: &usize| {
            if is_wiped { pixels[*index][3] >= 128 } else { previous.get(*index) != Some(&pixels[*index]) }
        };
        let places = (0..pixels.len()).filter(is_changed).map(|index| [index % width, index / width]);
        let span = places.fold(None, |span: Option<[usize; 4]>, [x, y]| {
            Some(span.map_or([x, y, x, y], |[left, top, right, _]| [left.min(x), top, right.max(x), y]))
        });
        let [left, top, right, bottom] = span.unwrap_or_default();
        let within = (top..=bottom).flat_map(|y| y * width + left..=y * width + right);
        let size = [right + 1 - left, bottom + 1 - top];
        match &mut self.writer {
            Writer::Png(writer) => {
                if self.format == Format::Apng {
                    writer.reset_frame_position()?;
                    writer.set_frame_dimension(size[0] as u32, size[1] as u32)?;
                    writer.set_frame_position(left as u32, top as u32)?;
                    writer.set_frame_delay(ticks, ticks_per_sec)?;
                }
                let channels = if self.is_transparent { 4 } else { 3 };
                writer.write_image_data(
                    &within.flat_map(|index| &pixels[index][..channels]).copied().collect::<Vec<u8>>(),
                )?;
            }
            Writer::Video(video, _) => video.add(rgba)?,
            Writer::Gif(encoder) => {
                let changed: Vec<[u8; 4]> = within.clone().filter(is_changed).map(|index| pixels[index]).collect();
                let (palette, indices) = palette_for(&changed);
                encoder.write_frame(&gif::Frame {
                    delay: ticks,
                    dispose: if is_wiped { gif::DisposalMethod::Background } else { gif::DisposalMethod::Keep },
                    transparent: (is_wiped || !previous.is_empty()).then_some(UNCHANGED),
                    left: left as u16,
                    top: top as u16,
                    width: size[0] as u16,
                    height: size[1] as u16,
                    palette: Some(palette),
                    buffer: within
                        .map(|index| if is_changed(&index) { indices[&pixels[index]] } else { UNCHANGED })
                        .collect(),
                    ..gif::Frame::default()
                })?;
            }
        }
        self.previous = pixels.to_vec();
        Ok(())
    }

    pub fn finish(self) -> Outcome<()> {
        match self.writer {
            Writer::Png(writer) => Ok(writer.finish()?),
            Writer::Gif(encoder) => Ok(encoder.into_inner()?.flush()?),
            Writer::Video(video, out) => Ok(video.finish(out)?),
        }
    }
}

/// A GIF palette, and each colour's place in it. The commonest colours are kept exactly: a flat background that
/// was only nearly right would show a trail wherever something had passed over it.
fn palette_for(pixels: &[[u8; 4]]) -> (Vec<u8>, HashMap<[u8; 4], u8>) {
    const MAX_EXACT: usize = 48;
    let mut counts: HashMap<[u8; 4], usize> = HashMap::new();
    for run in pixels.chunk_by(|a, b| a == b) {
        *counts.entry(run[0]).or_default() += run.len();
    }
    let mut colours: Vec<[u8; 4]> = counts.keys().copied().collect();
    colours.sort_by_cached_key(|colour| (std::cmp::Reverse(counts[colour]), *colour));
    let (exact, rest) =
        colours.split_at(if colours.len() > usize::from(UNCHANGED) { MAX_EXACT } else { colours.len() });
    let mut indices: HashMap<[u8; 4], u8> = exact.iter().copied().zip(0..UNCHANGED).collect();
    let mut palette = exact.to_vec();
    if !rest.is_empty() {
        // Weighted by the root of their counts, so that small details still get colours of their own.
        let weighted =
            rest.iter().flat_map(|colour| std::iter::repeat_n(*colour, counts[colour].isqrt())).collect::<Vec<_>>();
        let training_pixels = weighted.repeat(30_000usize.div_ceil(weighted.len()));
        let network = NeuQuant::new(
            (training_pixels.len() / 30_000).min(30) as i32,
            usize::from(UNCHANGED) - MAX_EXACT,
            training_pixels.as_flattened(),
        );
        palette.extend(network.color_map_rgba().as_chunks::<4>().0);
        indices.extend(rest.iter().map(|colour| (*colour, (MAX_EXACT + network.index_of(colour)) as u8)));
    }
    palette.resize(256, [0; 4]);
    (palette.iter().flat_map(|colour| &colour[..3]).copied().collect(), indices)
}
