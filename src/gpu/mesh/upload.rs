//! Making buffers, and filling large ones.

use eframe::wgpu::{self, BufferUsages};

/// What is written is first copied, so a large buffer goes over a piece at a time.
const PIECE_BYTES: usize = 4 << 20;

/// Not mapped at creation, which would panic where this reports an error.
pub fn buffer(device: &wgpu::Device, label: &str, size: usize, usage: BufferUsages) -> wgpu::Buffer {
    device.create_buffer(&wgpu::BufferDescriptor {
        label: Some(label),
        size: size as u64,
        usage: usage | BufferUsages::COPY_DST,
        mapped_at_creation: false,
    })
}

/// Lets go of the copies that are waiting to be written.
pub fn flush(device: &wgpu::Device, queue: &wgpu::Queue) {
    queue.submit([]);
    // A device that fails here reports it when it is next used.
    let _ = device.poll(wgpu::PollType::wait_indefinitely());
}

pub fn filled(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    label: &str,
    bytes: &[u8],
    usage: BufferUsages,
) -> wgpu::Buffer {
    let buffer = buffer(device, label, bytes.len(), usage);
    for (index, piece) in bytes.chunks(PIECE_BYTES).enumerate() {
        queue.write_buffer(&buffer, (index * PIECE_BYTES) as u64, piece);
        if piece.len() == PIECE_BYTES {
            flush(device, queue);
        }
    }
    buffer
}
