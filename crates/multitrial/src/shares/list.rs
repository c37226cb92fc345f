//! The shares of one secret.

use std::fmt;

use gf::FieldSpec;
use multitrial_share_files::{ShareError, ShareFile, ShareFormat};

use crate::error::Error;

/// Shares that have the same length and distinct x. `Debug` does not show their values.
#[derive(Clone, PartialEq, Eq)]
pub struct Shares {
    pub(super) file: ShareFile,
}

impl Shares {
    /// Takes shares as pairs of x and the bytes of y. They count as lines 1, 2 and so on. The format
    /// gives the [field](Self::field), and says whether the polynomial has a further term x^k.
    ///
    /// ```
    /// use multitrial::{ShareFormat, Shares};
    ///
    /// let shares = Shares::new(ShareFormat::Bytes, [(1, b"ih"), (2, b"jk")])?;
    /// assert_eq!(shares, Shares::parse(ShareFormat::Bytes, &["1-6968", "2-6a6b"])?);
    /// # Ok::<(), multitrial::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a share has no bytes, the shares differ in length, an x repeats, or there are none.
    pub fn new<Y: Into<Vec<u8>>>(
        format: ShareFormat,
        points: impl IntoIterator<Item = (u64, Y)>,
    ) -> Result<Self, ShareError> {
        let points = points.into_iter().map(|(x, y)| (x, y.into())).collect();
        Ok(Self { file: ShareFile::new(format, points)? })
    }

    /// Reads a share from each line. Blank lines, `#` comments, quotes, bullets, and labels such as
    /// `Unseal Key 1:` are passed over. So are lines of prose, which [`ignored`](Self::ignored) lists.
    /// From the JSON or the YAML that Vault prints, this reads the first list that has keys.
    ///
    /// # Errors
    /// If another line is no share, the shares differ in length, an x repeats, or there are none.
    pub fn parse<S: AsRef<str>>(format: ShareFormat, lines: &[S]) -> Result<Self, ShareError> {
        let lines: Vec<_> = lines.iter().map(S::as_ref).collect();
        Ok(Self { file: ShareFile::parse(format, &lines)? })
    }

    /// The line that each share was read from, counted from 1.
    pub fn lines(&self) -> &[usize] {
        self.file.lines()
    }

    /// The lines that were taken for prose.
    pub fn ignored(&self) -> &[usize] {
        self.file.ignored()
    }

    /// The format's own field: GF(2^8) under 0x11b, or for `ssss` GF(2^m) under the least
    /// irreducible pentanomial, where a share has m bits.
    ///
    /// # Errors
    /// If that field would have over 512 bits.
    pub fn field(&self) -> Result<FieldSpec, Error> {
        let order = format!("2^{}", self.file.field_bits()?).parse();
        let order = order.expect("a power of two up to 2^512 is an order");
        Ok(FieldSpec::new(order)?.with_least_pentanomial()?)
    }
}

impl fmt::Debug for Shares {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shares")
            .field("format", &self.file.format())
            .field("lines", &self.lines())
            .finish_non_exhaustive()
    }
}
