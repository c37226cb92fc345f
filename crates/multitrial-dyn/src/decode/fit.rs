//! Polynomials through most of a set of points.

use multitrial::{Options, Secrets, Shares};

use crate::threads::confined;
use crate::{Candidate, CodeBuilder, Decoder, Decoding, Error, Field, Number, Slice, Symbols};

/// The polynomials of degree below `dimension` that miss at most as many points as the radius, as
/// [`multitrial::fit`] finds them. The `ys` at the `erased` indices are ignored.
///
/// ```
/// use multitrial_dyn::{Options, fit};
///
/// let xs = [1, 2, 3, 4, 5, 6, 7];
/// let ys = [47, 9, 57, 62, 30, 72, 1];
/// let found = fit(&"101".parse()?, &xs, &ys, &[], 2, &Options::new())?;
/// assert_eq!(found.unique().unwrap().message(), &[42, 5].into());
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
///
/// # Errors
/// If the lists differ in length, an x repeats, a coordinate is outside the field, there are fewer
/// points than `dimension`, or the options cannot be met.
pub fn fit<'a, 'b>(
    field: &Field,
    xs: impl Into<Slice<'a>>,
    ys: impl Into<Slice<'b>>,
    erased: &[usize],
    dimension: usize,
    options: &Options,
) -> Result<Decoding, Error> {
    let xs = xs.into();
    let ys = ys.into();
    check_points(field, xs, ys, erased)?;
    // The options limit the length when the decoder is planned, so the builder needs no limit.
    let builder =
        CodeBuilder::new(field).points(xs.into()).dimension(dimension).max_length(xs.len());
    Decoder::for_builder(&builder, options)?.decode_with_erasures(ys, erased)
}

/// The least k for which [`fit`] has a candidate that is far likelier than chance, as
/// [`multitrial::least_dimension`] finds it.
///
/// # Errors
/// If the lists differ in length, or [`multitrial::least_dimension`] refuses the points or passes
/// the limit on multiplications.
pub fn least_dimension<'a, 'b>(
    field: &Field,
    xs: impl Into<Slice<'a>>,
    ys: impl Into<Slice<'b>>,
    erased: &[usize],
    options: &Options,
) -> Result<Option<usize>, Error> {
    let xs = xs.into();
    let ys = ys.into();
    check_points(field, xs, ys, erased)?;
    let mut erased = erased.to_vec();
    erased.sort_unstable();
    let without_erased = |list: Slice<'_>| -> Symbols {
        let known =
            list.iter().enumerate().filter(|(index, _)| erased.binary_search(index).is_err());
        known.map(|(_, number)| number).collect()
    };
    let xs = without_erased(xs);
    let ys = without_erased(ys);
    Ok(field.typed().least_dimension(xs.as_slice(), ys.as_slice(), &confined(options))?)
}

/// Finds the polynomials through most of the shares, as [`multitrial::fit_shares`] does, and
/// returns their values at the point `at`.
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
/// If there are too few shares, a share or `at` does not fit the field, the options cannot be met,
/// or the field is an extension of odd order.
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
    /// The value at `x` of the polynomial whose coefficients are the message. The candidates of
    /// [`fit`](crate::fit) have such messages.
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
