//! Reliabilities as machine numbers: bare floats, or a NumPy file.

use anyhow::{Result, bail, ensure};

use super::npy::{Header, Number};
use super::{SoftReader, add};
use crate::input::Place;
use crate::input::bytes::Source;
use crate::input::elements::InputFormat;
use crate::input::words::Sink;

pub(super) fn read(reader: &SoftReader<'_>, mut source: Source, sink: &mut dyn Sink) -> Result<()> {
    let (width, is_npy) = (reader.width()?, reader.spelling.format == InputFormat::Npy);
    let (mut bytes, mut offset, mut words) = (Vec::new(), 0, 0);
    let (mut header, mut has_header) = (Header { number: Number::F32, words: None, len: 0 }, false);
    while let Some(chunk) = source.next(|| sink.paused())? {
        bytes.extend(chunk);
        let mut used = 0;
        if !has_header {
            ensure!(
                is_npy || !bytes.starts_with(Header::MAGIC),
                "the input is a NumPy file; use --from npy"
            );
            if is_npy {
                let Some(found) = Header::parse(&bytes, reader.len, width)? else { continue };
                (used, header) = (found.len, found);
            }
            has_header = true;
        }
        for block in bytes[used..].chunks_exact(reader.len * width * header.number.size) {
            ensure!(
                Some(words) != header.words,
                "byte {}: the file goes on after its array; give one array",
                offset + used
            );
            words += 1;
            let word = match header.number {
                Number::F32 => reader.reliabilities(&Vec::from_iter(
                    block.as_chunks().0.iter().map(|&own| f32::from_le_bytes(own)),
                )),
                other => reader.reliabilities(&other.read(block)),
            };
            add(
                sink,
                Place::Byte((offset + used) as u64),
                words,
                word.map_err(|error| error.to_string()),
            )?;
            used += block.len();
        }
        bytes.drain(..used);
        offset += used;
    }
    ensure!(has_header || !is_npy, "the NumPy file ends within its header");
    if !bytes.is_empty() || header.words.is_some_and(|all| words < all) {
        let position = bytes.len() / (width * header.number.size);
        bail!(
            "byte {offset}: word {} is cut off at position {position} of {}; complete it, or check --soft and the code",
            words + 1,
            reader.len
        );
    }
    Ok(())
}
