//! Which radius (s, ℓ) reaches, in exact integer arithmetic.

use crate::InterpolationError;

/// The search for least parameters ends at this multiplicity. Any decode past it costs over 10^18
/// multiplications.
const MAX_MULTIPLICITY: usize = 4096;
/// With n, s and ℓ up to this, every term of E fits an `i128`.
const MAX_PARAMETER: usize = u32::MAX as usize;

/// A code's length n and dimension k, which are all that its parameters depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dimensions {
    length: usize,
    dimension: usize,
}

/// A permissible triple (s, ℓ, τ): for every word, some Q has all messages within τ as roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameters {
    dimensions: Dimensions,
    multiplicity: usize,
    list_size: usize,
    radius: usize,
}

pub(crate) fn check_shape(multiplicity: usize, list_size: usize) -> Result<(), InterpolationError> {
    if 1 <= multiplicity && multiplicity <= list_size && list_size <= MAX_PARAMETER {
        Ok(())
    } else {
        Err(InterpolationError::Shape { multiplicity, list_size })
    }
}

impl Dimensions {
    /// Checks n and k.
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n < 2^32.
    pub fn new(length: usize, dimension: usize) -> Result<Self, InterpolationError> {
        if 1 <= dimension && dimension <= length && length <= MAX_PARAMETER {
            Ok(Self { length, dimension })
        } else {
            Err(InterpolationError::Dimensions { length, dimension })
        }
    }

    /// The length n.
    pub fn length(self) -> usize {
        self.length
    }

    /// The dimension k.
    pub fn dimension(self) -> usize {
        self.dimension
    }

    /// The minimum distance d = n − k + 1.
    pub fn minimum_distance(self) -> usize {
        self.length - self.dimension + 1
    }

    /// ⌊(n − k)/2⌋, the largest radius within which a word has at most one codeword.
    pub fn unique_radius(self) -> usize {
        (self.length - self.dimension) / 2
    }

    /// The largest τ below the Johnson bound n − √(n(k − 1)).
    pub fn johnson_radius(self) -> usize {
        self.length - 1 - (self.length as u64 * (self.dimension as u64 - 1)).isqrt() as usize
    }

    /// The paper's E(s, ℓ, τ): how many more coefficients Q has than conditions. A radius above n
    /// counts as n.
    ///
    /// # Errors
    /// Unless 1 ≤ s ≤ ℓ < 2^32.
    pub fn excess(
        self,
        multiplicity: usize,
        list_size: usize,
        radius: usize,
    ) -> Result<i128, InterpolationError> {
        check_shape(multiplicity, list_size)?;
        let agreements = self.length.saturating_sub(radius) as i128;
        Ok((list_size as i128 + 1) * multiplicity as i128 * agreements
            - self.determinant_degree(multiplicity, list_size))
    }

    /// The triple, if it is permissible.
    ///
    /// # Errors
    /// Unless E(s, ℓ, τ) > 0.
    pub fn parameters(
        self,
        multiplicity: usize,
        list_size: usize,
        radius: usize,
    ) -> Result<Parameters, InterpolationError> {
        if self.excess(multiplicity, list_size, radius)? > 0 {
            Ok(Parameters { dimensions: self, multiplicity, list_size, radius })
        } else {
            Err(InterpolationError::NotPermissible { multiplicity, list_size, radius })
        }
    }

    /// τ(s, ℓ), the largest radius that is permissible with s and ℓ. `None` if no radius is.
    pub fn radius(self, multiplicity: usize, list_size: usize) -> Option<usize> {
        check_shape(multiplicity, list_size).ok()?;
        let per_agreement = (list_size as i128 + 1) * multiplicity as i128;
        let agreements = self.determinant_degree(multiplicity, list_size) / per_agreement + 1;
        usize::try_from(self.length as i128 - agreements).ok()
    }

    /// The least ℓ that reaches `radius` with this s, or `None` if no ℓ does.
    pub fn least_list_size(self, multiplicity: usize, radius: usize) -> Option<usize> {
        // One more column adds s(n − τ) − (ℓ + 1)(k − 1) to E, so E rises up to `best`.
        let room =
            (multiplicity as u128 * self.length.checked_sub(radius)? as u128).checked_sub(1)?;
        let best = room
            .checked_div(self.dimension as u128 - 1)
            .map_or(MAX_PARAMETER, |best| best.min(MAX_PARAMETER as u128) as usize);
        let reaches = |list_size| self.parameters(multiplicity, list_size, radius).is_ok();
        let mut low = multiplicity;
        let mut high = Some(best.max(multiplicity)).filter(|&best| reaches(best))?;
        while low < high {
            let middle = low.midpoint(high);
            if reaches(middle) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        Some(high)
    }

    /// The least s that reaches `radius`, with the least ℓ for it. It costs O(s).
    ///
    /// # Errors
    /// If the radius is past the Johnson bound, or needs s above 4096.
    pub fn least_parameters(self, radius: usize) -> Result<Parameters, InterpolationError> {
        let most = if radius <= self.johnson_radius() { MAX_MULTIPLICITY } else { 0 };
        let found = (1..=most).find_map(|s| Some((s, self.least_list_size(s, radius)?)));
        let (multiplicity, list_size) = found
            .ok_or(InterpolationError::OutOfReach { radius, johnson: self.johnson_radius() })?;
        self.parameters(multiplicity, list_size, radius)
    }

    /// The sum of the weighted row degrees of every reduced basis for (s, ℓ).
    pub(crate) fn determinant_degree(self, multiplicity: usize, list_size: usize) -> i128 {
        let triangle = |side: usize| side as i128 * (side as i128 + 1) / 2;
        triangle(multiplicity) * self.length as i128
            + triangle(list_size) * (self.dimension as i128 - 1)
    }
}

impl Parameters {
    /// The code's n and k.
    pub fn dimensions(self) -> Dimensions {
        self.dimensions
    }

    /// The multiplicity s.
    pub fn multiplicity(self) -> usize {
        self.multiplicity
    }

    /// The list size ℓ.
    pub fn list_size(self) -> usize {
        self.list_size
    }

    /// The radius τ.
    pub fn radius(self) -> usize {
        self.radius
    }
}
