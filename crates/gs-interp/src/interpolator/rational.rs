//! Rational interpolation, after Wu, as a change of coordinates.
//!
//! Let P₀ = A₀ + vY and P₁ = A₁ + uY be the reduced basis for (1, 1), where P₁ leads in Y. The
//! module for (s, ℓ) consists of the sums Σ Qₜ · P₁^t · P₀^(ℓ−t) / G^(ℓ−s) that are polynomials.
//! Those are the sums whose Qₜ, read as a form in two variables, pass ℓ − s times through the
//! points (x; v(x) : u(x)). So it is the same module, with the same degrees and the same product
//! steps, but a row of Qₜ is only as long as a multiplicity of ℓ − s makes it. At high rates, ℓ − s
//! is far below s.
//!
//! A codeword f has a locator a·u + b·v, with a·P₁ + b·P₀ = 0 at Y = f. So −b/a is a root of
//! Σ Qₜ Y^t.

use gf::Field;
use polymat::Poly;

use super::product_step::Factor;
use super::state::Interpolator;
use super::unreduced::Unreduced;
use crate::InterpolationError;
use crate::layout::Layout;
use crate::powers::set_product;

impl<F: Field> Interpolator<F> {
    /// The step from (1, 1) to (1, 2), into *rational coordinates*. Later steps stay in these
    /// coordinates, and cost what they otherwise would with ℓ − s in the place of s. That is
    /// cheaper for rates above ¼.
    ///
    /// The roots of [`shortest`](Self::shortest) are then fractions within the
    /// [`fraction_degrees`](Self::fraction_degrees), each of which may give an
    /// [`error_locator`](Self::error_locator).
    ///
    /// # Errors
    /// Unless the present basis is for (1, 1), and the next basis is within the memory limit.
    pub fn rational(&mut self) -> Result<Unreduced<'_, F>, InterpolationError> {
        let old = self.reduced()?.layout;
        let Layout { multiplicity, list_size, .. } = old;
        let misplaced = InterpolationError::NotFirstBasis { multiplicity, list_size };
        let [u, _] = self.locators().ok_or(misplaced)?;
        let rational = Some(u.degree().unwrap_or(0) as u32);
        let layout = Layout { reencoded: 0, rational, ..old }.with_shape(0, 1);
        self.prepare(layout.with_shape(1, 2))?;

        // Up to a constant, G = v·P₁ − u·P₀ and G·Y = A₀·P₁ − A₁·P₀. They span the module for
        // (0, 1), and are reduced.
        let Self { field, generators, basis, earlier, first_locators, scratch, .. } = self;
        first_locators.iter_mut().zip(&*scratch).for_each(|(kept, new)| kept.clone_from(new));
        let [entry, whole] = scratch;
        let reencoding = &mut generators.reencoding;
        reencoding.prepare_divisor(field, 1);
        earlier[1].restart(layout);
        for (power, divisor) in [(1, None), (0, reencoding.divisor(1))] {
            let row = earlier[1].push();
            row.reserve(4 * generators.word.capacity + 4);
            for source in basis.rows() {
                let column = old.lead(source).map_or(0, |(_, column)| 1 - column);
                old.read(field, entry, source, power);
                set_product(field, whole, Some(entry), divisor);
                if column == 0 {
                    whole.scale(field, field.neg(field.one()));
                }
                layout.write(field, row, whole, column);
            }
        }
        Ok(self.product(Factor::Earlier(1), Factor::Monomials))
    }

    /// In rational coordinates, the greatest degrees of the numerator and the denominator of a
    /// root that belongs to a codeword within `radius`. Otherwise `None`.
    pub fn fraction_degrees(&self, radius: usize) -> Option<[usize; 2]> {
        let degree = self.reduced().ok()?.layout.rational? as usize;
        let code = self.dimensions();
        let radius = radius.min(self.dimensions().length());
        let numerator = (radius + degree).saturating_sub(code.minimum_distance());
        Some([numerator, radius.saturating_sub(degree)])
    }

    /// Sets `locator` from a root `[numerator, denominator]` in lowest terms, in O(M(n)). If the
    /// locator vanishes on as many points as its degree, those points are the errors of a codeword.
    /// Returns `false` if the root can belong to no codeword, or the coordinates are not rational.
    pub fn error_locator(
        &self,
        locator: &mut Poly<F::Elem>,
        [numerator, denominator]: &[Poly<F::Elem>; 2],
    ) -> bool {
        let Ok(basis) = self.reduced() else { return false };
        let Some(denominator_degree) = denominator.degree() else { return false };
        // With a longer numerator P₀ would lead, and the polynomial through the word would be too
        // long.
        let fits = |numerator_degree: usize| {
            numerator_degree as i64 - denominator_degree as i64 <= basis.layout.slope()
        };
        if basis.layout.rational.is_none() || !numerator.degree().is_none_or(fits) {
            return false;
        }
        let field = &self.field;
        let [u, v] = &self.first_locators;
        set_product(field, locator, Some(numerator), Some(v));
        locator.scale(field, field.neg(field.one()));
        locator.add_product(field, denominator.coefficients(), u.coefficients());
        true
    }
}
