//! The ways to describe a code.

use multitrial::{Cyclic, Dimensions, Standard};

use crate::typed::CodeParts;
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
}

impl Code {
    /// The code of [`CodeBuilder::new`], with this n and k.
    ///
    /// # Errors
    /// As [`CodeBuilder::build`].
    pub fn new(field: &Field, length: usize, dimension: usize) -> Result<Self, Error> {
        CodeBuilder::new(field).length(length).dimension(dimension).build()
    }
}

impl CodeBuilder {
    /// An evaluation code on the elements numbered 1 to n, or on all from 0 if n is the order.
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
        }
    }

    /// Sets n. Points or a standard can stand in for it.
    pub fn length(self, length: usize) -> Self {
        Self { length: Some(length), ..self }
    }

    /// Sets k. A standard can stand in for it.
    pub fn dimension(self, dimension: usize) -> Self {
        Self { dimension: Some(dimension), ..self }
    }

    /// Sets the evaluation points.
    pub fn points(self, points: Symbols) -> Self {
        Self { points: Some(points), ..self }
    }

    /// Sets the multipliers. They start as all 1.
    pub fn multipliers(self, multipliers: Symbols) -> Self {
        Self { multipliers: Some(multipliers), ..self }
    }

    /// Whether an evaluation code's message is its first k symbols.
    pub fn systematic(self, systematic: bool) -> Self {
        Self { systematic, ..self }
    }

    /// Makes it the systematic cyclic code with these roots, shortened to n symbols.
    pub fn cyclic(self, roots: Cyclic) -> Self {
        Self { roots: Some(roots), ..self }
    }

    /// Makes it a standard's code. The field must be [`Standard::field`].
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

    /// Sets the limit on n. It starts as 2^20.
    pub fn max_length(self, max_length: usize) -> Self {
        Self { max_length: Some(max_length), ..self }
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The code's n and k, without building it.
    ///
    /// # Errors
    /// If the description lacks a part or contradicts itself, or unless 1 ≤ k ≤ n.
    pub fn dimensions(&self) -> Result<Dimensions, Error> {
        let parts = [
            self.standard.map(|_| "a standard code"),
            self.roots.as_ref().map(|_| "a first root"),
            self.points.as_ref().map(|_| "points"),
            self.multipliers.as_ref().filter(|_| self.points.is_none()).map(|_| "multipliers"),
        ];
        let mut given = parts.into_iter().flatten();
        if let (Some(first), Some(second)) = (given.next(), given.next()) {
            return Err(Error::Conflict { first, second });
        }
        match parts[0].or(parts[1]) {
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
                (length, self.dimension.ok_or(Error::Missing { what: "its dimension k" })?)
            }
        };
        Ok(Dimensions::new(length, dimension)?)
    }

    /// The roots of a cyclic or a standard code, with all its conventions.
    fn roots(&self, size: Dimensions) -> Option<Cyclic> {
        let standard = self.standard.map(|standard| standard.cyclic(size.minimum_distance() - 1));
        let roots = standard.or(self.roots.clone())?;
        let roots = if self.lowest_first { roots.lowest_first(true) } else { roots };
        Some(if self.dual_basis { roots.dual_basis(true) } else { roots })
    }

    /// Makes the code, in O(M(n) log n).
    ///
    /// # Errors
    /// As [`dimensions`](Self::dimensions), and as [`multitrial::CodeBuilder::build`].
    pub fn build(&self) -> Result<Code, Error> {
        let dimensions = self.dimensions()?;
        let lists = [("list of points", &self.points), ("list of multipliers", &self.multipliers)];
        for (name, list) in lists {
            list.iter().try_for_each(|list| self.field.check(name, list.as_slice(), &[]))?;
        }
        let typed = self.field.typed().code(&CodeParts {
            dimensions,
            standard: self.standard,
            roots: self.roots(dimensions),
            points: self.points.as_ref(),
            multipliers: self.multipliers.as_ref(),
            systematic: self.systematic,
            max_length: self.max_length,
        })?;
        Ok(Code { field: self.field.clone(), dimensions, typed: typed.into() })
    }
}
