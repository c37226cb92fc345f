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
    /// The evaluation code with this n and k, on the default points of [`CodeBuilder::new`].
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n, the field has at least n elements, and n is within the default limit of
    /// 2^20.
    pub fn new(field: &Field, length: usize, dimension: usize) -> Result<Self, Error> {
        CodeBuilder::new(field).length(length).dimension(dimension).build()
    }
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

    /// Sets the limit on n. The default is 2^20.
    pub fn max_length(self, max_length: usize) -> Self {
        Self { max_length: Some(max_length), ..self }
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The code's n and k, found without building the code.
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
        let lists = [("list of points", &self.points), ("list of multipliers", &self.multipliers)];
        for (name, list) in lists {
            if let Some(list) = list {
                self.field.check(name, list.as_slice(), &[])?;
            }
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
