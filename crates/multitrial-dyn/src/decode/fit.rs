//! Polynomials through most of a set of points.

use multitrial::{Options, Secrets, Shares};

use crate::threads::confined;
use crate::{Candidate, CodeBuilder, Decoder, Decoding, Error, Field, Number, Slice, Symbols};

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
    check_points(field, xs, ys, erased)?;
    // The plan has the limit on the length.
    let builder =
        CodeBuilder::new(field).points(xs.into()).dimension(dimension).max_length(xs.len());
    Decoder::for_builder(&builder, options)?.decode_with_erasures(ys, erased)
}

/// The least k for which [`fit`] has a candidate that is far likelier than chance, as
/// [`multitrial::least_dimension`] finds it.
///
/// # Errors
/// As that, and if the lists differ in length.
pub fn least_dimension<'a, 'b>(
    field: &Field,
    xs: impl Into<Slice<'a>>,
    ys: impl Into<Slice<'b>>,
    erased: &[usize],
    options: &Options,
) -> Result<Option<usize>, Error> {
    let (xs, ys, mut erased) = (xs.into(), ys.into(), erased.to_vec());
    check_points(field, xs, ys, &erased)?;
    erased.sort_unstable();
    let [xs, ys]: [Symbols; 2] = [xs, ys].map(|list| {
        let known =
            list.iter().enumerate().filter(|(index, _)| erased.binary_search(index).is_err());
        known.map(|(_, number)| number).collect()
    });
    Ok(field.typed().least_dimension([xs.as_slice(), ys.as_slice()], &confined(options))?)
}

/// The values `at` a point of the polynomials through most of the shares, as
/// [`multitrial::fit_shares`] finds them.
///
/// ```
/// use multitrial_dyn::{Field, Options, ShareFormat, Shares, fit_shares};
///
/// let shares = Shares::parse(ShareFormat::Vault, &["696801", "6a6b02", "000003", "6c6d04"])?;
/// let found = fit_shares(&Field::new(shares.field()?)?, &shares, Some(2), &0.into(), &Options::new())?;
/// assert_eq!(found.candidates()[0].value(), b"hi");
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
///
/// # Errors
/// As that, and for an extension field of odd order.
pub fn fit_shares(
    field: &Field,
    shares: &Shares,
    dimension: Option<usize>,
    at: &Number,
    options: &Options,
) -> Result<Secrets, Error> {
    field.check("point", Symbols::from_iter([at.clone()]).as_slice(), &[])?;
    super::shares::fit_shares(field, shares, dimension, at, &confined(options))
}

impl Candidate {
    /// The value at `x` of the polynomial whose coefficients are the message, as those of
    /// [`fit`](crate::fit) are.
    ///
    /// # Errors
    /// If `x`, or the message, is outside the field.
    pub fn value_at(&self, field: &Field, x: &Number) -> Result<Number, Error> {
        let mut coefficients = self.message.iter().rev();
        coefficients.try_fold(Number::ZERO, |high, c| field.add(&field.mul(&high, x)?, &c))
    }
}

fn check_points(
    field: &Field,
    xs: Slice<'_>,
    ys: Slice<'_>,
    erased: &[usize],
) -> Result<(), Error> {
    if xs.len() != ys.len() {
        return Err(Error::Count { list: "values y", len: ys.len(), expected: xs.len() });
    }
    field.check("list of points", xs, &[])?;
    field.check("values y", ys, erased)
}
