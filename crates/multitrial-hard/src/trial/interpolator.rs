//! Keeps one interpolator from word to word, while erasures and guesses change the code under it.

use gf::FiniteField;
use grs::Code;
use gs_interp::Interpolator;

use super::settings::Settings;
use crate::error::TrialError;
use crate::received::Received;

/// An interpolator, and the punctured and shortened code that it is set up for.
#[derive(Debug)]
pub(super) struct CachedInterpolator<F: FiniteField> {
    /// The interpolator is made when a word first needs a basis.
    interpolator: Option<Interpolator<F>>,
    /// The positions of the whole code that the interpolator's points leave out.
    left_out: Vec<usize>,
    /// The dimension of the interpolator's code.
    dimension: usize,
}

impl<F: FiniteField> CachedInterpolator<F> {
    pub(super) fn new(code: &Code<F>) -> Self {
        let left_out = Vec::with_capacity(code.length());
        Self { interpolator: None, left_out, dimension: code.parent_dimension() }
    }

    /// The interpolator, holding the word's syndromes in the code that the erasures and the guess
    /// leave. Its points are set anew only if that code differs from the previous word's.
    #[inline]
    pub(super) fn load(
        &mut self,
        settings: &Settings,
        received: &mut Received<F>,
    ) -> Result<&mut Interpolator<F>, TrialError> {
        let code = received.code();
        let interpolator = match &mut self.interpolator {
            Some(interpolator) => interpolator,
            // The plan has been held to the caller's memory limit already.
            empty => empty.insert(
                Interpolator::new(
                    code.field().clone(),
                    code.points().as_slice(),
                    code.parent_dimension(),
                )?
                .reencode(settings.reencode)
                .algorithm(settings.minimiser)
                .max_bytes(u64::MAX),
            ),
        };
        let dimension = received.dimensions()?.dimension();
        if self.left_out != received.left_out() || self.dimension != dimension {
            interpolator.set_code(received.kept_points(), dimension)?;
            received.left_out().clone_into(&mut self.left_out);
            self.dimension = dimension;
        }
        interpolator.set_syndromes(received.syndromes())?;
        Ok(interpolator)
    }
}
