//! Hard decoding at its default radius, which needs only the signs of the ratios.
//!
//! The other trials look for errors among the weak bits. This trial makes sure that a word is not
//! lost because its wrong bits were given as reliable. For weights and listed symbols, it only
//! checks an answer that the reliabilities did not foresee.

use std::sync::OnceLock;

use gf::FiniteField;
use multitrial_hard::ListDecoder;
use multitrial_plan::{Limits, Request, Spread};
use multitrial_word::Decoding;

use crate::found::FoundCodewords;

#[derive(Clone, Debug)]
pub(crate) struct HardLists<F: FiniteField> {
    limits: Limits,
    /// The decoder is planned when a word first needs it.
    decoder: OnceLock<Option<ListDecoder<F>>>,
}

impl<F: FiniteField> HardLists<F> {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { limits, decoder: OnceLock::new() }
    }

    /// Adds the codewords nearest to the `hard` decision, as rivals of one that the other trials have found.
    pub(crate) fn add_rivals(
        &self,
        unique: &ListDecoder<F>,
        hard: &[F::Elem],
        erasures: &[usize],
        found: &mut FoundCodewords<'_, F>,
    ) {
        let mut list = Decoding::default();
        // A list that passes the memory limit is left empty.
        _ = self.decoder(unique).worker().decode_symbols_into(hard, erasures, &mut list, None);
        list.candidates().iter().for_each(|rival| found.add(rival.codeword()));
    }

    /// The decoder for the default radius, or the `unique` one if the limits allow no other.
    fn decoder<'a>(&'a self, unique: &'a ListDecoder<F>) -> &'a ListDecoder<F> {
        let request = || Request::new().with_limits(self.limits).with_spread(Spread::Never);
        let decoder =
            self.decoder.get_or_init(|| ListDecoder::new(unique.code().clone(), &request()).ok());
        decoder.as_ref().unwrap_or(unique)
    }

    /// Decodes the `hard` decision of ratios with these `sizes`, under each of its [`erasure_sets`].
    /// The `unique` decoder has already had the word, with its sorted `erasures`.
    pub(crate) fn run(
        &self,
        unique: &ListDecoder<F>,
        hard: &[F::Elem],
        sizes: &[f32],
        erasures: &[usize],
        found: &mut FoundCodewords<'_, F>,
    ) {
        let decoder = self.decoder(unique);
        let reaches_further = decoder.plan().radius() > unique.plan().radius();
        let mut list = Decoding::default();
        for erased in erasure_sets(sizes, hard.len(), erasures) {
            if found.is_beyond_chance() || erased.is_empty() && !reaches_further {
                continue;
            }
            // The word has been checked, so only a list past the memory limit can fail. Such a list
            // has no convincing answer.
            if decoder.worker().decode_symbols_into(hard, &erased, &mut list, None).is_ok() {
                found.add_hard_list(&list);
            }
        }
    }
}

/// The different ways in which a hard decoder might be told of the ratios that are zero. It gets only
/// the word's own `erasures`, or also the symbols that have lost all bits, or any bit.
fn erasure_sets(sizes: &[f32], length: usize, erasures: &[usize]) -> Vec<Vec<usize>> {
    let width = sizes.len() / length;
    let having_lost = |least: usize| {
        let lost = sizes.chunks(width).map(|bits| bits.iter().filter(|&&size| size == 0.0).count());
        lost.enumerate().filter(|&(_, lost)| lost >= least).map(|(position, _)| position).collect()
    };
    let mut sets = vec![erasures.to_vec(), having_lost(width), having_lost(1)];
    sets.dedup();
    sets
}
