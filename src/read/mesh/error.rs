//! Why a model cannot be read, and the limits on one.

use std::sync::Arc;

use crate::fault::Fault;
use crate::progress::Cancelled;
use crate::text::excerpt;
use crate::text::file::ReadError;

pub const MAX_BYTES: u64 = 500 << 20;
pub const MAX_TRIANGLES: usize = 3_000_000;
pub const MAX_MATERIALS: usize = 4096;

/// It can be cloned, because a glTF buffer that failed is asked for again by everything that uses it.
#[derive(Clone, Debug, thiserror::Error)]
pub enum MeshError {
    #[error(transparent)]
    Read(Arc<ReadError>),
    #[error("is not a format that can be read; export it as glTF, GLB, OBJ or STL")]
    UnknownFormat,
    #[error("is larger than the limit of {} MB", MAX_BYTES >> 20)]
    TooLarge,
    #[error("is larger than the limit of {} million triangles", MAX_TRIANGLES / 1_000_000)]
    TooManyTriangles,
    #[error("has more than the limit of {MAX_MATERIALS} materials")]
    TooManyMaterials,
    #[error("is damaged")]
    Damaged,
    #[error("has no triangles")]
    NoTriangles,
    #[error("has no size, or one too large to work with")]
    NoSize,
    #[error("has a position that is not a finite number, at vertex {0}")]
    InfinitePosition(usize),
    #[error("has a triangle, number {0}, that refers to a vertex that is not there")]
    MissingVertex(usize),
    #[error(transparent)]
    Obj(#[from] ObjError),
    #[error("is not a readable STL: it is cut short or damaged")]
    StlCutShort,
    #[error("is not a readable STL: {0:.120}")]
    StlSyntax(String),
    #[error(transparent)]
    Gltf(#[from] GltfError),
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

impl From<ReadError> for MeshError {
    fn from(error: ReadError) -> Self {
        Self::Read(Arc::new(error))
    }
}

impl Fault for MeshError {
    fn follows_name(&self) -> bool {
        use GltfError::{MissingBuffer, MissingItem, NeedsExtension};
        !matches!(self, Self::Gltf(MissingBuffer { .. } | MissingItem { .. } | NeedsExtension(_)))
    }
}

#[derive(Clone, Debug, thiserror::Error)]
pub enum ObjError {
    #[error("has a face, by line {line}, that refers to a vertex that is not there")]
    MissingVertex { line: usize },
    #[error("has a face on line {line} that is not a list of vertex numbers")]
    BadFace { line: usize },
    #[error("has a missing or malformed number on line {line}")]
    BadNumber { line: usize },
    #[error("is not a readable OBJ at line {line}: {source}")]
    Other { line: usize, source: tobj::LoadError },
}

#[derive(Clone, Debug, thiserror::Error)]
pub enum GltfError {
    #[error("is glTF 1, which cannot be read; export it as glTF 2")]
    Version1,
    #[error("is cut short or damaged: it is not as long as its header says")]
    CutShort,
    #[error("is not a readable glTF 2: {0:.200}")]
    Syntax(String),
    #[error("needs `{}`, which cannot be read; export it without that", excerpt(.0))]
    NeedsExtension(String),
    #[error("refers to {kind} {index}, which is not there")]
    MissingItem { kind: &'static str, index: usize },
    #[error("has nodes that contain each other, or share a child")]
    NotATree,
    #[error("is larger than the limit of {} MB once unpacked", MAX_BYTES >> 20)]
    TooLargeUnpacked,
    #[error("is not valid base64")]
    BadBase64,
    #[error("is on the web, and nothing is downloaded")]
    OnTheWeb,
    #[error("has no data for buffer {0}")]
    EmptyBuffer(usize),
    #[error("has a damaged buffer, which {0}")]
    DamagedBuffer(Box<MeshError>),
    #[error("needs “{}” beside it, which {source}", excerpt(name))]
    MissingBuffer { name: String, source: Box<MeshError> },
    #[error("is damaged: buffer view {0} reaches beyond its data")]
    ViewOutOfBounds(usize),
    #[error("is damaged: buffer view {0} is not valid meshopt data")]
    BadMeshopt(usize),
    #[error("is damaged: buffer view {0} is not valid Draco data")]
    BadDraco(usize),
    #[error("is damaged: its Draco data has no {0}")]
    MissingDracoAttribute(String),
    #[error("is damaged: accessor {0} is of the wrong type")]
    AccessorType(usize),
    #[error("is damaged: accessor {0} reaches beyond its data")]
    AccessorOutOfBounds(usize),
    #[error("is damaged: accessor {0} is larger than any model that can be read")]
    AccessorTooLarge(usize),
}
