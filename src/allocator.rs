//! The program's allocator: large blocks come straight from the system, and go straight back.
//!
//! Most of them are delay lines and queues that a song may never use, and such a block costs nothing
//! until it is written. The C library would cut it from any gap in its heap and write its zeroes,
//! whatever its threshold is set to, so that each change of song left more of the heap resident.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::null_mut;

const LARGE_BYTES: usize = 32 * 1024;

/// The smallest page of any Linux, and so the alignment that a mapping is sure to have.
const PAGE_BYTES: usize = 4096;

pub struct Allocator;

fn is_mapped(bytes: usize, align: usize) -> bool {
    bytes >= LARGE_BYTES && align <= PAGE_BYTES
}

fn block_or_null(mapping: *mut libc::c_void) -> *mut u8 {
    match mapping {
        libc::MAP_FAILED => null_mut(),
        block => block.cast(),
    }
}

/// A block of zeroes.
fn map(bytes: usize) -> *mut u8 {
    let access = libc::PROT_READ | libc::PROT_WRITE;
    let kind = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: a new mapping at a place of the kernel's choice touches nothing that exists.
    block_or_null(unsafe { libc::mmap(null_mut(), bytes, access, kind, -1, 0) })
}

// SAFETY: a block's layout alone says where it came from, so it always goes back there.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match is_mapped(layout.size(), layout.align()) {
            true => map(layout.size()),
            false => unsafe { System.alloc(layout) },
        }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        match is_mapped(layout.size(), layout.align()) {
            true => map(layout.size()),
            false => unsafe { System.alloc_zeroed(layout) },
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match is_mapped(layout.size(), layout.align()) {
            true => _ = unsafe { libc::munmap(block.cast(), layout.size()) },
            false => unsafe { System.dealloc(block, layout) },
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        let (old, align) = (layout.size(), layout.align());
        match (is_mapped(old, align), is_mapped(bytes, align)) {
            (false, false) => unsafe { System.realloc(block, layout, bytes) },
            (true, true) => block_or_null(unsafe {
                libc::mremap(block.cast(), old, bytes, libc::MREMAP_MAYMOVE)
            }),
            _ => unsafe {
                let new = self.alloc(Layout::from_size_align_unchecked(bytes, align));
                if !new.is_null() {
                    new.copy_from_nonoverlapping(block, old.min(bytes));
                    self.dealloc(block, layout);
                }
                new
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_keeps_its_bytes_as_it_grows_past_the_threshold_and_shrinks_back() {
        let counted = |count| (0..count).map(|index| (index % 251) as u8);
        let mut bytes = Vec::new();
        for size in [9, LARGE_BYTES - 1, LARGE_BYTES, 3_000_001, 50_000, 20_000] {
            bytes.truncate(size);
            bytes.shrink_to_fit();
            bytes.reserve_exact(size - bytes.len());
            bytes.extend(counted(size).skip(bytes.len()));
            assert!(bytes.iter().copied().eq(counted(size)), "{size}");
        }
    }

    #[test]
    fn a_large_block_of_zeroes_is_not_resident_even_where_the_heap_has_a_gap_for_it() {
        const BYTES: usize = 1 << 16;
        let mut pieces = vec![vec![1u8; 1000]; 2000];
        pieces.drain(..1999);
        let block = std::hint::black_box(vec![0u8; BYTES]);
        let mut pages = [0; BYTES / PAGE_BYTES];
        // SAFETY: there is a byte for each page of the block.
        let failed = unsafe { libc::mincore(block.as_ptr() as _, BYTES, pages.as_mut_ptr()) };
        assert_eq!((failed, pages), (0, [0; BYTES / PAGE_BYTES]));
    }

    #[test]
    fn a_block_that_no_machine_has_room_for_is_refused() {
        assert!(Vec::<u8>::new().try_reserve(isize::MAX as usize).is_err());
    }
}
