//! The explicit basis A of the module, one row at a time.

use gf::Field;
use polymat::Poly;

use crate::Syndromes;
use crate::basis::Basis;
use crate::powers::{Powers, set_product};
use crate::reencode::Reencoding;

/// The polynomials that the rows are made of.
#[derive(Debug)]
pub(crate) struct Generators<E> {
    pub(crate) reencoding: Reencoding<E>,
    /// The powers of −R̄.
    pub(crate) word: Powers<E>,
    /// −R = −L·R̄, once it has been needed.
    whole_word: Poly<E>,
    whole_word_is_set: bool,
    binomials: Vec<E>,
    pub(crate) entry: Poly<E>,
}

impl<E: Copy + Eq> Generators<E> {
    pub(crate) fn new(reencoding: Reencoding<E>) -> Self {
        let word = Powers::new(reencoding.dimensions.length());
        Self {
            reencoding,
            word,
            whole_word: Poly::zero(),
            whole_word_is_set: false,
            binomials: Vec::new(),
            entry: Poly::zero(),
        }
    }

    /// The number of coefficients in G. If erasures have removed points, it is the number for the
    /// first set of points.
    pub(crate) fn longest(&self) -> usize {
        self.word.capacity.max(self.reencoding.dimensions.length()) + 1
    }

    /// Sets the word from its syndromes. R̄ is the quotient of R by L, and so is the quotient of
    /// Ḡ·R by G. The remainder of R by L is the re-encoded message.
    pub(crate) fn set_word<F: Field<Elem = E>>(&mut self, field: &F, syndromes: &Syndromes<E>) {
        self.reencoding.prepare_vanishing(field, 1);
        let word = self.word.restart();
        syndromes.quotient(field, word, self.reencoding.vanishing.base());
        word.edit(field, |coefficients| coefficients.iter_mut().for_each(|c| *c = field.neg(*c)));
        self.whole_word_is_set = false;
    }

    pub(crate) fn clear_word(&mut self) {
        self.word.restart().clear();
        self.whole_word_is_set = false;
    }

    /// −R̄ and −R.
    pub(crate) fn negated_words<F: Field<Elem = E>>(&mut self, field: &F) -> [&Poly<E>; 2] {
        if !std::mem::replace(&mut self.whole_word_is_set, true) {
            self.reencoding.prepare_divisor(field, 1);
            self.whole_word.reserve(self.longest());
            set_product(field, &mut self.whole_word, self.word.get(1), self.reencoding.divisor(1));
        }
        [self.word.base(), &self.whole_word]
    }

    /// Appends row t of A, without the powers of L that the columns omit. The row is Ḡ^(s−t)
    /// (Y − R̄)^t for t < s, and (LY)^(t−s) (Y − R̄)^s for larger t.
    pub(crate) fn push_row<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        basis: &mut Basis<E>,
        t: usize,
    ) {
        let layout = basis.layout;
        let row = basis.push();
        let exponent = t.min(layout.multiplicity);
        let y_power = t - exponent;
        let vanishing_power = layout.multiplicity - exponent;
        self.word.prepare(field, exponent);
        self.reencoding.prepare_vanishing(field, vanishing_power);
        self.reencoding.prepare_divisor(field, y_power - layout.omitted(y_power));
        self.set_binomials(field, exponent);
        for (j, &binomial) in self.binomials.iter().enumerate().filter(|(_, c)| !field.is_zero(**c))
        {
            let factor = match y_power {
                0 => self.reencoding.vanishing.get(vanishing_power),
                _ => self.reencoding.divisor(y_power - layout.omitted(y_power + j)),
            };
            let power = self.word.get(exponent - j);
            let entry = match (power, factor) {
                (Some(only), None) | (None, Some(only)) if binomial == field.one() => only,
                _ => {
                    set_product(field, &mut self.entry, power, factor);
                    if binomial != field.one() {
                        self.entry.scale(field, binomial);
                    }
                    &self.entry
                }
            };
            layout.write(field, row, entry, y_power + j);
        }
    }

    /// Sets `binomials` to one row of Pascal's triangle. Pascal's rule needs no division, so it
    /// holds in every characteristic.
    fn set_binomials<F: Field<Elem = E>>(&mut self, field: &F, exponent: usize) {
        self.binomials.clear();
        self.binomials.resize(exponent + 1, field.one());
        for upper in 2..=exponent {
            for j in (1..upper).rev() {
                self.binomials[j] = field.add(self.binomials[j], self.binomials[j - 1]);
            }
        }
    }
}
