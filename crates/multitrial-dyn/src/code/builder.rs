//! The ways to describe a code.

use multitrial::gf::{FieldSpec, Integer};
use multitrial::grs::{bch_degree, least_primitive_modulus};
use multitrial::{Cyclic, Dimensions, Standard};

use crate::typed::{CodeParts, Subcode};
use crate::{Code, Error, Field, Symbols};

/// Describes a [`Code`], in the terms of the command's flags.
///
/// ```
/// use multitrial_dyn::{CodeBuilder, Cyclic, Field, Standard};
///
/// let listed = CodeBuilder::new(&"7".parse()?).points([0, 3, 5].into()).dimension(2).build()?;
/// assert_eq!(listed.encode(&[1, 1])?, [1, 4, 6].into());
///
/// let field = Field::new(Standard::Dvb.field())?;
/// let cyclic = CodeBuilder::new(&field).cyclic(Cyclic::new(0)).length(204).dimension(188);
/// let dvb = CodeBuilder::new(&field).standard(Standard::Dvb);
/// assert_eq!(cyclic.build()?.encode(&[7; 188])?, dvb.build()?.encode(&[7; 188])?);
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct CodeBuilder {
    field: Field,
    length: Option<usize>,
    dimension: Option<usize>,
    standard: Option<Standard>,
    roots: Option<Cyclic>,
    points: Option<Symbols>,
    multipliers: Option<Symbols>,
    systematic: bool,
    lowest_first: bool,
    dual_basis: bool,
    max_length: Option<usize>,
    bch_errors: Option<usize>,
    goppa: Option<Symbols>,
    subfield: bool,
}

impl Code {
    /// The evaluation code with this n and k, on the default points of [`CodeBuilder::new`].
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n, the field has at least n elements, and n is within the default limit of
    /// 2^20.
    pub fn new(field: &Field, length: usize, dimension: usize) -> Result<Self, Error> {
        CodeBuilder::new(field).length(length).dimension(dimension).build()
    }
}

/// The usual field for the roots of a binary BCH code of this length: GF(2^m) under its least
/// primitive polynomial. Without an `order`, m is the least that has room for the length.
///
/// # Errors
/// If `order` is not a prime power.
pub fn bch_field(length: usize, order: Option<Integer>) -> Result<FieldSpec, Error> {
    let least = || (1 << bch_degree(length).min(u64::BITS - 1)).into();
    let spec = FieldSpec::new(order.unwrap_or_else(least))?;
    Ok(match least_primitive_modulus(spec.degree()).filter(|_| spec.characteristic() == 2.into()) {
        Some(modulus) => spec.with_modulus(modulus.into())?,
        None => spec,
    })
}

impl CodeBuilder {
    /// Starts with an evaluation code whose points are the elements numbered 1 to n. If n is the
    /// field's order, the points are all the elements, from 0.
    pub fn new(field: &Field) -> Self {
        Self {
            field: field.clone(),
            length: None,
            dimension: None,
            standard: None,
            roots: None,
            points: None,
            multipliers: None,
            systematic: false,
            lowest_first: false,
            dual_basis: false,
            max_length: None,
            bch_errors: None,
            goppa: None,
            subfield: false,
        }
    }

    /// Sets the length n. It may be left out if the points or a standard are given.
    pub fn length(self, length: usize) -> Self {
        Self { length: Some(length), ..self }
    }

    /// Sets the dimension k. It may be left out if a standard is given.
    pub fn dimension(self, dimension: usize) -> Self {
        Self { dimension: Some(dimension), ..self }
    }

    /// Sets the evaluation points.
    pub fn points(self, points: Symbols) -> Self {
        Self { points: Some(points), ..self }
    }

    /// Sets the multipliers. By default they are all 1.
    pub fn multipliers(self, multipliers: Symbols) -> Self {
        Self { multipliers: Some(multipliers), ..self }
    }

    /// Whether an evaluation code's message is its first k symbols.
    pub fn systematic(self, systematic: bool) -> Self {
        Self { systematic, ..self }
    }

    /// Chooses the systematic cyclic code with these roots, shortened to n symbols.
    pub fn cyclic(self, roots: Cyclic) -> Self {
        Self { roots: Some(roots), ..self }
    }

    /// Chooses a standard's code. The field must be [`Standard::field`].
    pub fn standard(self, standard: Standard) -> Self {
        Self { standard: Some(standard), ..self }
    }

    /// Whether a cyclic or a standard code is made [`Cyclic::lowest_first`].
    pub fn lowest_first(self, lowest_first: bool) -> Self {
        Self { lowest_first, ..self }
    }

    /// Whether a cyclic or a standard code is put in the [`Cyclic::dual_basis`].
    pub fn dual_basis(self, dual_basis: bool) -> Self {
        Self { dual_basis, ..self }
    }

    /// Chooses the narrow-sense binary BCH code for this many errors, shortened to n bits. The field
    /// holds its roots, and [`bch_field`] gives the usual one. The message comes first.
    ///
    /// ```
    /// use multitrial_dyn::{CodeBuilder, Field, bch_field};
    ///
    /// let code = CodeBuilder::new(&Field::new(bch_field(15, None)?)?).bch(3).length(15).build()?;
    /// assert_eq!(code.encode(&[0, 1, 1, 1, 0])?.as_slice().pack_bits(), [0x70, 0xa6]);
    /// # Ok::<(), multitrial_dyn::Error>(())
    /// ```
    pub fn bch(self, errors: usize) -> Self {
        Self { bch_errors: Some(errors), ..self }
    }

    /// Chooses the Goppa code on the points, for the `polynomial` with its constant first.
    pub fn goppa(self, polynomial: Symbols) -> Self {
        Self { goppa: Some(polynomial), ..self }
    }

    /// Whether the code keeps only its words that lie in the prime field. The dimension that was set
    /// stays that of the larger code.
    pub fn subfield(self, subfield: bool) -> Self {
        Self { subfield, ..self }
    }

    /// Whether the code is a BCH code, a Goppa code or another subfield subcode.
    pub fn is_subcode(&self) -> bool {
        self.subfield || self.bch_errors.is_some() || self.goppa.is_some()
    }

    /// The field of the code's symbols, as [`Code::symbol_field`] gives it.
    ///
    /// # Errors
    /// If the prime field cannot be made.
    pub fn symbol_field(&self) -> Result<Field, Error> {
        if self.is_subcode() { self.field.prime_subfield() } else { Ok(self.field.clone()) }
    }

    /// Sets the limit on n. The default is 2^20.
    pub fn max_length(self, max_length: usize) -> Self {
        Self { max_length: Some(max_length), ..self }
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The code's n and k, found without building the code. For a subfield subcode they are those of
    /// the larger code, and a Goppa polynomial is taken to be binary and without repeated roots.
    ///
    /// # Errors
    /// If the description lacks a part or contradicts itself, or unless 1 ≤ k ≤ n.
    pub fn dimensions(&self) -> Result<Dimensions, Error> {
        let standard = self.standard.map(|_| "a standard code");
        let roots = self.roots.as_ref().map(|_| "a first root");
        // Each of these parts rules out the others. Multipliers that come with points count as one
        // part with them.
        let parts = [
            standard,
            roots,
            self.points.as_ref().map(|_| "points"),
            self.multipliers.as_ref().filter(|_| self.points.is_none()).map(|_| "multipliers"),
        ];
        let mut given = parts.into_iter().flatten();
        if let (Some(first), Some(second)) = (given.next(), given.next()) {
            return Err(Error::Conflict { first, second });
        }
        match standard.or(roots) {
            Some(first) if self.systematic => {
                return Err(Error::Conflict { first, second: "systematic" });
            }
            None if self.lowest_first || self.dual_basis => {
                return Err(Error::Missing {
                    what: "a first root, to be lowest first or in the dual basis",
                });
            }
            _ => {}
        }
        let designed_errors = self.designed_errors()?;
        let (length, dimension) = match self.standard {
            Some(standard) => standard.size(self.length, self.dimension)?,
            None => {
                let listed = self.points.as_ref().map(Symbols::len);
                let length = self.length.or(listed);
                let length =
                    length.ok_or(Error::Missing { what: "its length n, or its points" })?;
                if let Some(len) = listed.filter(|&len| len != length) {
                    return Err(Error::Count { list: "points", len, expected: length });
                }
                // A code without a message is refused by name when it is built.
                let designed = designed_errors
                    .map(|errors| length.saturating_sub(errors.saturating_mul(2)).max(1));
                (
                    length,
                    self.dimension
                        .or(designed)
                        .ok_or(Error::Missing { what: "its dimension k" })?,
                )
            }
        };
        Ok(Dimensions::new(length, dimension)?)
    }

    /// The t of a BCH or a Goppa code, once the other parts are known to suit such a code.
    fn designed_errors(&self) -> Result<Option<usize>, Error> {
        let (first, errors) = match (self.bch_errors, &self.goppa) {
            (None, None) => return Ok(None),
            (Some(errors), _) => ("a BCH code", errors),
            (None, Some(polynomial)) => ("a Goppa code", polynomial.len().saturating_sub(1)),
        };
        let is_bch = self.bch_errors.is_some();
        let others = [
            (is_bch && self.goppa.is_some(), "a Goppa polynomial"),
            (is_bch && self.points.is_some(), "points"),
            (self.dimension.is_some(), "a dimension k"),
            (self.standard.is_some(), "a standard code"),
            (self.roots.is_some(), "a first root"),
            (self.multipliers.is_some(), "multipliers"),
        ];
        if let Some((_, second)) = others.into_iter().find(|&(is_given, _)| is_given) {
            return Err(Error::Conflict { first, second });
        }
        match is_bch {
            true if self.field.spec().characteristic() != 2.into() => {
                Err(Error::Missing { what: "a field of 2^m elements, to be a binary BCH code" })
            }
            false if self.points.is_none() => {
                Err(Error::Missing { what: "its points, to be a Goppa code" })
            }
            _ => Ok(Some(errors)),
        }
    }

    /// The roots of a cyclic or a standard code, with the chosen symbol order and basis.
    fn roots(&self, size: Dimensions) -> Option<Cyclic> {
        let standard = self.standard.map(|standard| standard.cyclic(size.minimum_distance() - 1));
        let roots = standard.or(self.roots.clone())?;
        let roots = if self.lowest_first { roots.lowest_first(true) } else { roots };
        Some(if self.dual_basis { roots.dual_basis(true) } else { roots })
    }

    /// Makes the code, in O(M(n) log n).
    ///
    /// # Errors
    /// If [`dimensions`](Self::dimensions) fails, a point or a multiplier is outside the field, or
    /// [`multitrial::CodeBuilder::build`] refuses the code.
    pub fn build(&self) -> Result<Code, Error> {
        let dimensions = self.dimensions()?;
        let lists = [
            ("list of points", &self.points),
            ("list of multipliers", &self.multipliers),
            ("Goppa polynomial", &self.goppa),
        ];
        for (name, list) in lists {
            if let Some(list) = list {
                self.field.check(name, list.as_slice(), &[])?;
            }
        }
        let named = self.bch_errors.map(Subcode::Bch).or(self.goppa.clone().map(Subcode::Goppa));
        let subcode = named.or(self.subfield.then_some(Subcode::OfParent));
        let typed = self.field.typed().code(&CodeParts {
            dimensions,
            standard: self.standard,
            roots: self.roots(dimensions),
            points: self.points.as_ref(),
            multipliers: self.multipliers.as_ref(),
            systematic: self.systematic,
            max_length: self.max_length,
            subcode: subcode.as_ref(),
        })?;
        let message_len = typed.subfield().map(|subfield| subfield.message_positions().len());
        Ok(Code {
            field: self.field.clone(),
            symbol_field: self.symbol_field()?,
            dimensions: Dimensions::new(dimensions.length(), typed.parent_dimension())?,
            dimension: message_len.unwrap_or(dimensions.dimension()),
            typed: typed.into(),
        })
    }
}
