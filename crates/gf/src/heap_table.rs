//! Large tables that are built on the heap.

/// The table whose entry i is `entry(i)`.
///
/// `Box::new` would build it on the stack first, and a thread under musl has only 128 KiB of stack.
pub(crate) fn heap_table<T, const LEN: usize>(entry: impl FnMut(usize) -> T) -> Box<[T; LEN]> {
    let entries: Box<[T]> = (0..LEN).map(entry).collect();
    entries.try_into().unwrap_or_else(|_| unreachable!("the range has `LEN` indices"))
}
