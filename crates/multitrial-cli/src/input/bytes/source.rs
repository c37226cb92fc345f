//! Bytes, as they arrive.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc::{Receiver, TryRecvError, sync_channel};

use anyhow::{Context, Result};

use super::base64::Base64;
use crate::note::note;

const CHUNK: usize = 1 << 16;
const CHUNKS_AHEAD: usize = 16;

/// Where remarks on the input go.
pub(crate) type Notes = fn(fmt::Arguments<'_>);

/// What a reader of lines or of blocks hands over.
pub(crate) enum Arrival<'a, T: ?Sized> {
    /// A line with its number from 1, or a block with its offset.
    Piece(u64, &'a T),
    /// Nothing more has arrived yet.
    Pause,
}

/// A thread reads ahead, which tells a pause in the input from a read that is merely next.
pub(crate) struct Source {
    name: String,
    chunks: Receiver<io::Result<Vec<u8>>>,
    /// A file has no pauses: its next chunk is always on the way.
    can_pause: bool,
    /// If the chunks are text that stands for the bytes.
    base64: Option<Box<Base64>>,
    pub(crate) notes: Notes,
}

impl Source {
    /// A file, or standard input for none and for `-`.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Self::spawn("standard input".into(), io::stdin(), true);
        };
        let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
        let can_pause = !file.metadata().is_ok_and(|metadata| metadata.is_file());
        Self::spawn(path.display().to_string(), file, can_pause)
    }

    pub(crate) fn from_chunks(chunks: &[&[u8]]) -> Self {
        let (sender, receiver) = sync_channel(chunks.len());
        chunks.iter().for_each(|chunk| _ = sender.send(Ok(chunk.to_vec())));
        Self {
            name: "the argument".into(),
            chunks: receiver,
            can_pause: false,
            base64: None,
            notes: |_| {},
        }
    }

    fn spawn(
        name: String,
        mut reader: impl Read + Send + 'static,
        can_pause: bool,
    ) -> Result<Self> {
        let (sender, chunks) = sync_channel(CHUNKS_AHEAD);
        let read_ahead = move || {
            let mut buffer = vec![0; CHUNK];
            loop {
                let chunk = match reader.read(&mut buffer) {
                    Ok(0) => return,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    result => result.map(|len| buffer[..len].to_vec()),
                };
                let failed = chunk.is_err();
                if sender.send(chunk).is_err() || failed {
                    return;
                }
            }
        };
        std::thread::Builder::new()
            .spawn(read_ahead)
            .context("cannot start a thread to read with")?;
        Ok(Self { name, chunks, can_pause, base64: None, notes: note })
    }

    /// The bytes that this text stands for.
    pub(crate) fn base64(self, max_line: usize, wraps: bool) -> Self {
        Self { base64: Some(Box::new(Base64::new(max_line, wraps))), ..self }
    }

    /// The first `most` bytes, and whether there are more.
    pub(crate) fn start(mut self, most: usize) -> Result<(Vec<u8>, bool)> {
        let mut bytes = Vec::new();
        while let Some(chunk) = self.next(|| Ok(()))? {
            bytes.extend(chunk);
            if bytes.len() > most {
                bytes.truncate(most);
                return Ok((bytes, true));
            }
        }
        Ok((bytes, false))
    }

    /// The next bytes, or `None` at the end. It calls `before_waiting` if none are there yet.
    pub(crate) fn next(
        &mut self,
        before_waiting: impl FnOnce() -> Result<()>,
    ) -> Result<Option<Vec<u8>>> {
        let chunk = match self.chunks.try_recv() {
            Err(TryRecvError::Empty) => {
                if self.can_pause {
                    before_waiting()?;
                }
                self.chunks.recv().ok()
            }
            ready => ready.ok(),
        };
        let chunk = chunk.transpose().with_context(|| format!("cannot read {}", self.name))?;
        match &mut self.base64 {
            Some(base64) => base64.decode(chunk),
            None => Ok(chunk),
        }
    }
}
