//! A buffer view that meshopt has packed.

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use optimesh::{indexcodec, vertexcodec, vertexfilter};

use super::schema::View;

fn indices<T: indexcodec::IndexWrite + Pod>(view: &View, packed: &[u8]) -> Option<Vec<u8>> {
    let mut indices = vec![T::zeroed(); view.count];
    match view.mode.as_str() {
        "TRIANGLES" if view.count.is_multiple_of(3) => indexcodec::decode_index_buffer(&mut indices, packed).ok()?,
        "INDICES" => indexcodec::decode_index_sequence(&mut indices, packed).ok()?,
        _ => return None,
    }
    Some(cast_slice(&indices).to_vec())
}

pub fn unpack(view: &View, packed: &[u8]) -> Option<Vec<u8>> {
    let stride = view.byte_stride?;
    match (view.mode.as_str(), stride) {
        ("ATTRIBUTES", 4..=256) if stride.is_multiple_of(4) => {}
        (_, 2) => return indices::<u16>(view, packed),
        (_, 4) => return indices::<u32>(view, packed),
        _ => return None,
    }
    // As words, so that the filters find it aligned.
    let mut words = vec![0u32; view.count * stride / 4];
    vertexcodec::decode_vertex_buffer(cast_slice_mut(&mut words), view.count, stride, packed).ok()?;
    match (view.filter.as_str(), stride) {
        ("" | "NONE", _) => {}
        ("OCTAHEDRAL", 4) => vertexfilter::decode_filter_oct8(cast_slice_mut(&mut words)),
        ("OCTAHEDRAL", 8) => vertexfilter::decode_filter_oct16(cast_slice_mut(&mut words)),
        ("QUATERNION", 8) => vertexfilter::decode_filter_quat(cast_slice_mut(&mut words)),
        ("COLOR", 4) => vertexfilter::decode_filter_color8(cast_slice_mut(&mut words)),
        ("COLOR", 8) => vertexfilter::decode_filter_color16(cast_slice_mut(&mut words)),
        ("EXPONENTIAL", _) => vertexfilter::decode_filter_exp(&mut words),
        _ => return None,
    }
    Some(cast_slice(&words).to_vec())
}
