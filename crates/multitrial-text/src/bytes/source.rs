//! Bytes, as they arrive.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, sync_channel};

use super::base64::Base64;
use super::sniffer::Sniffer;
use crate::error::{ReadError, Result};
use crate::format::{InputFormat, Spelling};

const CHUNK_LEN: usize = 1 << 16;
const CHUNKS_AHEAD: usize = 16;
const DEFAULT_MAX_LINE: usize = 32 << 20;

/// Where remarks on the input go.
pub(crate) type Notes = Arc<dyn Fn(&str) + Send + Sync>;

/// The bytes of an input.
///
/// A thread reads a file or a stream ahead. That is how a reader can tell that the input has paused.
pub struct Source {
    name: String,
    chunks: Receiver<io::Result<Vec<u8>>>,
    /// A file has no pauses: its next chunk is always on the way.
    can_pause: bool,
    /// The decoder, if the chunks are text that stands for the bytes.
    base64: Option<Box<Base64>>,
    sniffer: Option<Sniffer>,
    pub(crate) max_line: usize,
    pub(crate) notes: Notes,
}

impl Source {
    /// Opens a file, or standard input for the path `-`.
    ///
    /// # Errors
    /// If the file cannot be opened, or no thread can be started.
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        if path == Path::new("-") {
            return Self::from_reader("standard input", io::stdin());
        }
        let name = path.display().to_string();
        let file =
            File::open(path).map_err(|source| ReadError::Io { name: name.clone(), source })?;
        let can_pause = !file.metadata().is_ok_and(|metadata| metadata.is_file());
        Ok(Self { can_pause, ..Self::from_reader(&name, file)? })
    }

    /// Reads a stream. Errors call it by `name`.
    ///
    /// # Errors
    /// If no thread can be started.
    pub fn from_reader(
        name: &str,
        mut reader: impl Read + Send + 'static,
    ) -> Result<Self, ReadError> {
        let (sender, chunks) = sync_channel(CHUNKS_AHEAD);
        let read_ahead = move || {
            let mut buffer = vec![0; CHUNK_LEN];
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
        std::thread::Builder::new().spawn(read_ahead).map_err(ReadError::Thread)?;
        Ok(Self::new(name, chunks, true))
    }

    /// Reads text or bytes that are in memory.
    pub fn from_bytes(bytes: impl AsRef<[u8]>) -> Self {
        Self::from_chunks(&[bytes.as_ref()])
    }

    /// Reads chunks that are in memory, one after another. No result depends on where they are cut.
    pub fn from_chunks(chunks: &[&[u8]]) -> Self {
        let (sender, receiver) = sync_channel(chunks.len());
        chunks.iter().for_each(|chunk| _ = sender.send(Ok(chunk.to_vec())));
        Self::new("the input", receiver, false)
    }

    fn new(name: &str, chunks: Receiver<io::Result<Vec<u8>>>, can_pause: bool) -> Self {
        Self {
            name: name.to_owned(),
            chunks,
            can_pause,
            base64: None,
            sniffer: None,
            max_line: DEFAULT_MAX_LINE,
            notes: Arc::new(|_| {}),
        }
    }

    /// Sets the most bytes that a reader holds of one line, of one bracket over several lines, or of a
    /// NumPy array that is stored by columns. The default is 32 MiB.
    #[must_use]
    pub fn max_line(self, bytes: usize) -> Self {
        Self { max_line: bytes, ..self }
    }

    /// Sets the function that is told of each line which is passed over as a heading or as prose.
    #[must_use]
    pub fn on_note(self, tell: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { notes: Arc::new(tell), ..self }
    }

    /// Shows the first bytes to a `sniffer` as they are read.
    #[must_use]
    pub fn sniffed_by(self, sniffer: &Sniffer) -> Self {
        Self { sniffer: Some(sniffer.clone()), ..self }
    }

    /// The first `most` bytes, and whether there are more.
    ///
    /// # Errors
    /// If the source cannot be read.
    pub fn start(mut self, most: usize) -> Result<(Vec<u8>, bool), ReadError> {
        let mut bytes = Vec::new();
        while let Some(chunk) = self.next(|| Ok(())).map_err(|error| *error)? {
            bytes.extend(chunk);
            if bytes.len() > most {
                bytes.truncate(most);
                return Ok((bytes, true));
            }
        }
        Ok((bytes, false))
    }

    /// The bytes that a binary format stands for.
    pub(crate) fn decoded(self, spelling: Spelling) -> Self {
        let is_base64 = spelling.format == InputFormat::Base64;
        let base64 = is_base64.then(|| Box::new(Base64::new(self.max_line, spelling.wrap)));
        Self { base64, ..self }
    }

    /// The next bytes, or `None` at the end. This calls `before_waiting` if no bytes are there yet.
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
        let chunk = chunk
            .transpose()
            .map_err(|source| ReadError::Io { name: self.name.clone(), source })?;
        if let Some(chunk) = &chunk {
            self.sniffer.take_if(|sniffer| sniffer.add(chunk));
        }
        match &mut self.base64 {
            Some(base64) => base64.decode(chunk),
            None => Ok(chunk),
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}
