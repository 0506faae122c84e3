//! A glTF's buffers, and the numbers in them. Each is fetched or unpacked when it is first needed.

use std::cell::{Cell, OnceCell};
use std::path::Path;

use super::meshopt;
use super::schema::{Accessor, Root, View, item};
use crate::read::mesh::error::{GltfError, MAX_BYTES, MAX_TRIANGLES, MeshError};
use crate::read::mesh::files::read_beside;

type Lazy = OnceCell<Result<Vec<u8>, MeshError>>;

pub struct Data<'f> {
    pub root: &'f Root,
    path: &'f Path,
    /// A GLB's own buffer.
    blob: Option<&'f [u8]>,
    buffers: Vec<Lazy>,
    unpacked: Vec<Lazy>,
    /// How many more bytes may be read or unpacked.
    bytes_left: Cell<u64>,
}

impl Accessor {
    pub fn width(&self) -> usize {
        let widths = [("SCALAR", 1), ("VEC2", 2), ("VEC3", 3), ("VEC4", 4), ("MAT4", 16)];
        widths.into_iter().find(|(kind, _)| *kind == self.kind).map_or(0, |(_, width)| width)
    }

    /// Scales normalised integers to the fractions that they stand for.
    pub fn normalise(&self, numbers: &mut [f32]) {
        let full = [(5120, 127.0), (5121, 255.0), (5122, 32767.0), (5123, 65535.0)];
        if let Some((_, full)) = full.into_iter().find(|(kind, _)| *kind == self.component_type && self.normalized) {
            for number in numbers {
                *number = (*number / full).max(-1.0);
            }
        }
    }
}

/// A number's size in bytes, and the function that reads one.
type Component = (usize, fn(&[u8]) -> f32);

/// Every valid index is small enough to be exact as a float.
fn component(kind: u32) -> Option<Component> {
    Some(match kind {
        5120 => (1, |bytes| (bytes[0] as i8).into()),
        5121 => (1, |bytes| bytes[0].into()),
        5122 => (2, |bytes| i16::from_le_bytes([bytes[0], bytes[1]]).into()),
        5123 => (2, |bytes| u16::from_le_bytes([bytes[0], bytes[1]]).into()),
        5125 => (4, |bytes| u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]) as f32),
        5126 => (4, |bytes| f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]])),
        _ => return None,
    })
}

impl<'f> Data<'f> {
    pub fn new(root: &'f Root, path: &'f Path, blob: Option<&'f [u8]>) -> Self {
        let [buffers, unpacked] = [root.buffers.len(), root.buffer_views.len()].map(|count| vec![Lazy::new(); count]);
        Self { root, path, blob, buffers, unpacked, bytes_left: Cell::new(MAX_BYTES) }
    }

    /// Counts `bytes` against the limit on all that is read or unpacked.
    fn claim(&self, bytes: usize) -> Result<(), GltfError> {
        self.bytes_left.set(self.bytes_left.get().checked_sub(bytes as u64).ok_or(GltfError::TooLargeUnpacked)?);
        Ok(())
    }

    /// The bytes of a data URI, or of a file beside the model.
    pub fn fetch(&self, uri: &str) -> Result<Vec<u8>, MeshError> {
        match data_url::DataUrl::process(uri) {
            Ok(inline) => Ok(inline.decode_to_vec().map_err(|_| GltfError::BadBase64)?.0),
            Err(_) if uri.contains("://") => Err(GltfError::OnTheWeb.into()),
            Err(_) => read_beside(
                self.path,
                &percent_encoding::percent_decode_str(uri).decode_utf8_lossy(),
                self.bytes_left.get(),
            ),
        }
    }

    fn buffer(&self, index: usize) -> Result<&[u8], MeshError> {
        let Some(uri) = &item(&self.root.buffers, index, "buffer")?.uri else {
            return match self.blob {
                Some(blob) if index == 0 => Ok(blob),
                _ => Err(GltfError::EmptyBuffer(index).into()),
            };
        };
        let load = || {
            let bytes = self.fetch(uri).map_err(|error| {
                if uri.starts_with("data:") {
                    GltfError::DamagedBuffer(Box::new(error))
                } else {
                    let name = percent_encoding::percent_decode_str(uri).decode_utf8_lossy().into_owned();
                    GltfError::MissingBuffer { name, source: Box::new(error) }
                }
            })?;
            self.claim(bytes.len())?;
            Ok(bytes)
        };
        self.buffers[index].get_or_init(load).as_deref().map_err(Clone::clone)
    }

    pub fn view(&self, index: usize) -> Result<&[u8], MeshError> {
        let stored = |view: &View| {
            let bytes = self.buffer(view.buffer)?.get(view.byte_offset..).and_then(|rest| rest.get(..view.byte_length));
            Ok(bytes.ok_or(GltfError::ViewOutOfBounds(index))?)
        };
        let view = item(&self.root.buffer_views, index, "buffer view")?;
        let Some(packed) = &view.extensions.meshopt else { return stored(view) };
        let unpack = || {
            self.claim(packed.count.saturating_mul(packed.byte_stride.unwrap_or(0)))?;
            Ok(meshopt::unpack(packed, stored(packed)?).ok_or(GltfError::BadMeshopt(index))?)
        };
        self.unpacked[index].get_or_init(unpack).as_deref().map_err(Clone::clone)
    }

    /// `count` elements of `width` numbers, from where `place` says. `None` if they are not all there.
    fn elements(
        &self,
        place: &Accessor,
        (size, read): Component,
        count: usize,
        width: usize,
    ) -> Result<Option<Vec<f32>>, MeshError> {
        let view = match place.buffer_view {
            Some(view) if count > 0 => view,
            _ => return Ok(Some(vec![0.0; count * width])),
        };
        let bytes = self.view(view)?.get(place.byte_offset..).unwrap_or_default();
        let stride = self.root.buffer_views[view].byte_stride.filter(|stride| *stride > 0).unwrap_or(size * width);
        let fits =
            stride >= size * width && (count - 1).saturating_mul(stride).saturating_add(size * width) <= bytes.len();
        if !fits {
            return Ok(None);
        }
        let mut numbers = Vec::with_capacity(count * width);
        for element in bytes.chunks(stride).take(count) {
            numbers.extend(element[..size * width].chunks_exact(size).map(read));
        }
        Ok(Some(numbers))
    }

    /// An accessor's numbers, whose elements must have one of these `widths`, and the width that they have.
    pub fn numbers(&self, index: usize, widths: &[usize]) -> Result<(Vec<f32>, usize), MeshError> {
        let accessor = item(&self.root.accessors, index, "accessor")?;
        let width = accessor.width();
        if !widths.contains(&width) {
            return Err(GltfError::AccessorType(index).into());
        }
        let kind = component(accessor.component_type).ok_or(GltfError::AccessorType(index))?;
        let beyond = || GltfError::AccessorOutOfBounds(index);
        if accessor.count.saturating_mul(width) > 12 * MAX_TRIANGLES {
            return Err(GltfError::AccessorTooLarge(index).into());
        }
        let mut numbers = self.elements(accessor, kind, accessor.count, width)?.ok_or_else(beyond)?;
        if let Some(sparse) = &accessor.sparse {
            if sparse.count > accessor.count {
                return Err(beyond().into());
            }
            let index_kind = component(sparse.indices.component_type).ok_or_else(beyond)?;
            let places = self.elements(&sparse.indices, index_kind, sparse.count, 1)?.ok_or_else(beyond)?;
            let values = self.elements(&sparse.values, kind, sparse.count, width)?.ok_or_else(beyond)?;
            for (place, value) in places.iter().zip(values.chunks(width)) {
                numbers.chunks_mut(width).nth(*place as usize).ok_or_else(beyond)?.copy_from_slice(value);
            }
        }
        accessor.normalise(&mut numbers);
        Ok((numbers, width))
    }
}
