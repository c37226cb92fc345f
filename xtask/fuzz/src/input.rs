//! An input starts with a few bytes of settings, which are decimal digits in the samples.

use std::sync::LazyLock;

use multitrial_dyn::{Field, Slice};
use multitrial_text::{Arrival, InputFormat, Place, ReadError, Source, Spelling};

/// Low enough for the fuzzer to reach.
const MAX_LINE: usize = 600;

/// A field of each kind and of each width in bytes that the readers tell apart.
static FIELDS: LazyLock<[Field; 8]> = LazyLock::new(|| {
    ["256", "17", "16", "9", "2^10", "2^61-1", "2^80", "2"].map(|order| order.parse().unwrap())
});

/// The bytes that no setting has used yet.
pub(crate) struct Input<'a>(pub(crate) &'a [u8]);

impl Input<'_> {
    /// A number below `count`, from the next byte.
    pub(crate) fn below(&mut self, count: usize) -> usize {
        self.0.split_off_first().map_or(0, |byte| usize::from(byte.wrapping_sub(b'0')) % count)
    }

    pub(crate) fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub(crate) fn field(&mut self) -> &'static Field {
        &FIELDS[self.below(FIELDS.len())]
    }

    /// Takes two bytes: the format's place in [`InputFormat::ALL`], and a bit for each flag.
    pub(crate) fn spelling(&mut self) -> Spelling {
        let mut spelling = Spelling::from(self.one_of(InputFormat::ALL));
        let flags = self.below(8);
        spelling.wrap = flags & 1 != 0;
        spelling.signed = flags & 2 != 0;
        spelling.little_endian = flags & 4 != 0;
        spelling
    }

    /// The rest of the input, as it would come from a file.
    pub(crate) fn whole(&self) -> Source {
        Source::from_bytes(self.0).max_line(MAX_LINE)
    }

    /// The rest of the input in small chunks, as it might come from a pipe.
    pub(crate) fn chunked(&self) -> Source {
        let size = 1 + self.0.len() % 7 + self.0.len() / 64;
        Source::from_chunks(&Vec::from_iter(self.0.chunks(size))).max_line(MAX_LINE)
    }
}

/// Appends a word or a refusal to `kept`, in a form that outlives the reader.
pub(crate) fn keep<A, T>(
    kept: &mut Vec<(Place, Result<T, String>)>,
    arrival: Arrival<A>,
    own: impl FnOnce(A) -> T,
) -> Result<(), ReadError> {
    match arrival {
        Arrival::Read(place, item) => kept.push((place, Ok(own(item)))),
        Arrival::Refused(place, reason) => kept.push((place, Err(reason))),
        Arrival::Pause => {}
    }
    Ok(())
}

/// The result with its error as a message, so that it can be compared.
pub(crate) fn comparable<T>(result: Result<T, ReadError>) -> Result<T, String> {
    result.map_err(|error| error.to_string())
}

pub(crate) fn assert_elements(field: &Field, symbols: Slice<'_>) {
    assert!(symbols.iter().all(|number| field.contains(&number)), "{symbols:?} in {field:?}");
}
