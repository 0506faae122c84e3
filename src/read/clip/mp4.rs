//! Where the frames of an MP4 or MOV are, and when each is shown.
//!
//! `re_mp4` reads the boxes. Its own list of samples is not used: it trusts the tables' counts, and forgets where the
//! edit list starts.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::iter::{repeat, repeat_n};

use re_mp4::{BoxHeader, BoxType, MoofBox, MoovBox, ReadBox, StsdBoxContent, TrakBox};

use super::error::{ClipError, MAX_FRAMES, Mp4Error};
use super::spool::check_length;

pub struct Sample {
    pub offset: u64,
    pub bytes: u32,
    /// `None` if it has been trimmed away, and is only there for other frames to build on.
    pub secs: Option<f64>,
}

pub struct Video {
    pub sequence_sets: Vec<Vec<u8>>,
    pub picture_sets: Vec<Vec<u8>>,
    /// How many bytes give each NAL unit's length.
    pub length_bytes: usize,
    pub quarter_turns: u8,
    /// In the order of decoding.
    pub samples: Vec<Sample>,
}

/// Ends the reading of boxes that would go round for ever, as one of length 0 does.
struct LimitedReader<R> {
    inner: R,
    reads_left: u32,
}

impl<R: Read> Read for LimitedReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reads_left = self.reads_left.checked_sub(1).ok_or_else(|| io::Error::other("its boxes never end"))?;
        self.inner.read(buffer)
    }
}

impl<R: Seek> Seek for LimitedReader<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.inner.seek(to)
    }
}

fn boxes(file: &File, bytes: u64) -> re_mp4::Result<(Option<MoovBox>, Vec<MoofBox>)> {
    let mut reader = LimitedReader { inner: BufReader::new(file), reads_left: 1 << 20 };
    let mut index = None;
    let mut fragments = Vec::new();
    let mut start = 0;
    while bytes - start >= 8 {
        reader.seek(SeekFrom::Start(start))?;
        let BoxHeader { name, size } = BoxHeader::read(&mut reader)?;
        let end = (reader.stream_position()? - 8).saturating_add(size);
        match name {
            _ if size < 8 || end > bytes => break,
            BoxType::MoovBox => index = Some(MoovBox::read_box(&mut reader, size)?),
            BoxType::MoofBox => fragments.push(MoofBox::read_box(&mut reader, size)?),
            _ => {}
        }
        start = end;
    }
    Ok((index, fragments))
}

/// An offset, a length, and a time in the track's ticks.
type RawSample = (u64, u32, i64);

fn from_tables(track: &TrakBox) -> Vec<RawSample> {
    let table = &track.mdia.minf.stbl;
    let short_offsets = table.stco.iter().flat_map(|it| &it.entries).map(|offset| u64::from(*offset));
    let chunks = short_offsets.chain(table.co64.iter().flat_map(|it| it.entries.clone())).zip(1..);
    let runs = &table.stsc.entries;
    let places = chunks.flat_map(|(offset, number)| {
        let run = runs[..runs.partition_point(|run| run.first_chunk <= number)].last();
        (0..run.map_or(0, |run| run.samples_per_chunk)).map(move |place| (place == 0).then_some(offset))
    });
    let sizes = table.stsz.sample_sizes.iter().copied().chain(repeat(table.stsz.sample_size));
    let steps = table.stts.entries.iter().flat_map(|run| repeat_n(run.sample_delta, run.sample_count as usize));
    let composition_offsets = table
        .ctts
        .iter()
        .flat_map(|it| &it.entries)
        .flat_map(|run| repeat_n(run.sample_offset, run.sample_count as usize));
    let (mut next, mut ticks) = (0u64, 0i64);
    let samples = places.zip(sizes).zip(steps.zip(composition_offsets.chain(repeat(0)))).map(
        |((chunk, size), (step, composition_offset))| {
            let sample = (chunk.unwrap_or(next), size, ticks + i64::from(composition_offset));
            next = sample.0.saturating_add(size.into());
            ticks += i64::from(step);
            sample
        },
    );
    samples.take((table.stsz.sample_count as usize).min(MAX_FRAMES + 1)).collect()
}

fn add_fragments(samples: &mut Vec<RawSample>, id: u32, index: &MoovBox, fragments: &[MoofBox]) {
    let defaults = index.mvex.iter().flat_map(|it| &it.trexs).find(|it| it.track_id == id).cloned().unwrap_or_default();
    let mut ticks = 0i64;
    for fragment in fragments {
        for part in fragment.trafs.iter().filter(|part| part.tfhd.track_id == id) {
            let base = part.tfhd.base_data_offset.unwrap_or(fragment.start);
            let mut next = base;
            ticks = part.tfdt.as_ref().map_or(ticks, |it| it.base_media_decode_time.min(1 << 60) as i64);
            for run in &part.truns {
                next = run.data_offset.map_or(next, |offset| base.saturating_add_signed(offset.into()));
                for place in (0..run.sample_count as usize).take(MAX_FRAMES + 1 - samples.len()) {
                    let size = run.sample_sizes.get(place).copied().or(part.tfhd.default_sample_size);
                    let step = run.sample_durations.get(place).copied().or(part.tfhd.default_sample_duration);
                    let size = size.unwrap_or(defaults.default_sample_size);
                    samples.push((
                        next,
                        size,
                        ticks
                            + run
                                .sample_cts
                                .get(place)
                                .map_or(0, |composition_offset| i64::from(*composition_offset as i32)),
                    ));
                    next = next.saturating_add(size.into());
                    ticks += i64::from(step.unwrap_or(defaults.default_sample_duration));
                }
            }
        }
    }
}

pub fn read(file: &File, bytes: u64) -> Result<Video, ClipError> {
    let (index, fragments) = boxes(file, bytes).map_err(|_| ClipError::NeedsFfmpeg("damaged or unusual"))?;
    let index = index.ok_or(Mp4Error::NoIndex)?;
    let track = index.traks.iter().find(|track| track.mdia.hdlr.handler_type.value == *b"vide");
    let track = track.ok_or(ClipError::NoVideo)?;
    let mut placed = from_tables(track);
    add_fragments(&mut placed, track.tkhd.track_id, &index, &fragments);

    let per_sec = f64::from(track.mdia.mdhd.timescale.max(1));
    let edits = track.edts.iter().flat_map(|it| &it.elst).flat_map(|it| &it.entries);
    let shown: Vec<_> = edits.filter(|edit| ![u64::MAX, u32::MAX.into()].contains(&edit.media_time)).collect();
    let earliest = placed.iter().map(|sample| sample.2).min().unwrap_or(0) as f64;
    let first = shown.first().map_or(earliest, |edit| (edit.media_time as f64).max(earliest));
    let length = shown.first().filter(|edit| edit.segment_duration > 0 && fragments.is_empty());
    let length = length.map_or(f64::MAX, |edit| edit.segment_duration as f64 / f64::from(index.mvhd.timescale.max(1)));
    let timed = |(offset, bytes, ticks): RawSample| Sample {
        offset,
        bytes,
        secs: Some((ticks as f64 - first) / per_sec).filter(|secs| (0.0..=length).contains(secs)),
    };
    let samples: Vec<Sample> = placed.into_iter().map(timed).collect();
    check_length(samples.len(), samples.iter().filter_map(|sample| sample.secs).fold(0.0, f64::max))?;
    if let Some(missing) = samples.iter().position(|sample| sample.offset.saturating_add(sample.bytes.into()) > bytes) {
        return Err(Mp4Error::CutShort { frame: missing + 1, frames: samples.len() }.into());
    }

    let needs_ffmpeg = |kind| Err(ClipError::NeedsFfmpeg(kind));
    let setup = match &track.mdia.minf.stbl.stsd.contents {
        _ if samples.is_empty() => return Err(Mp4Error::NoFrames.into()),
        _ if shown.len() > 1 => return needs_ffmpeg("spliced"),
        StsdBoxContent::Avc1(entry) => &entry.avcc,
        StsdBoxContent::Hvc1(_) | StsdBoxContent::Hev1(_) => return needs_ffmpeg("HEVC"),
        StsdBoxContent::Av01(_) => return needs_ffmpeg("AV1"),
        StsdBoxContent::Vp08(_) | StsdBoxContent::Vp09(_) => return needs_ffmpeg("VP8 or VP9"),
        _ => return needs_ffmpeg("ProRes or another kind of"),
    };
    let matrix = &track.tkhd.matrix;
    Ok(Video {
        sequence_sets: setup.sequence_parameter_sets.iter().map(|unit| unit.bytes.clone()).collect(),
        picture_sets: setup.picture_parameter_sets.iter().map(|unit| unit.bytes.clone()).collect(),
        length_bytes: usize::from(setup.length_size_minus_one & 3) + 1,
        quarter_turns: match (matrix.a.signum(), matrix.b.signum()) {
            (0, 1) => 1,
            (-1, 0) => 2,
            (0, -1) => 3,
            _ => 0,
        },
        samples,
    })
}
