//! Polynomials through most of a set of points.

use multitrial::Options;

use crate::{CodeBuilder, Decoder, Decoding, Error, Field, Slice};

/// The polynomials of degree below `dimension` that pass through all but a radius of the points,
/// as [`multitrial::fit`] finds them. The `ys` at the `erased` indices are ignored.
///
/// ```
/// use multitrial_dyn::{Options, fit};
///
/// let (xs, ys) = ([1, 2, 3, 4, 5, 6, 7], [47, 9, 57, 62, 30, 72, 1]);
/// let found = fit(&"101".parse()?, &xs, &ys, &[], 2, &Options::new())?;
/// assert_eq!(found.unique().unwrap().message(), &[42, 5].into());
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
///
/// # Errors
/// As [`multitrial::fit`], and if the lists differ in length.
pub fn fit<'a, 'b>(
    field: &Field,
    xs: impl Into<Slice<'a>>,
    ys: impl Into<Slice<'b>>,
    erased: &[usize],
    dimension: usize,
    options: &Options,
) -> Result<Decoding, Error> {
    let (xs, ys) = (xs.into(), ys.into());
    if xs.len() != ys.len() {
        return Err(Error::Count { list: "values y", len: ys.len(), expected: xs.len() });
    }
    field.check("values y", ys, erased)?;
    // The plan has the limit on the length.
    let builder =
        CodeBuilder::new(field).points(xs.into()).dimension(dimension).max_length(xs.len());
    Decoder::for_builder(&builder, options)?.decode_with_erasures(ys, erased)
}
