//! The public call.

use gf::FiniteField;
use polymat::Interrupt;

use super::{JointDecoding, Solver, Word};
use crate::{Decoder, Decoding, Error};

impl<F: FiniteField> Decoder<F> {
    /// Decodes interleaved `words`: each alone, and then together if one has no single closest
    /// codeword. `erased` is empty, or has a list of positions for each word.
    ///
    /// Words whose errors are random in the same columns reach the radius of
    /// [`Options::joint_plan`](crate::Options::joint_plan), but for a small share that fails. Chosen
    /// errors can defeat it. The time and the memory are linear in the depth, unless that radius
    /// needs powers.
    ///
    /// ```
    /// use multitrial::{Channel, Decoder, Standard};
    ///
    /// let decoder = Decoder::new(Standard::Ccsds.byte_code(None, None)?)?;
    /// let mut words = vec![decoder.code().encode(&[7; 223])?; 5];
    /// Channel::new(1).add_column_errors(decoder.code().field(), &mut words, 26)?;
    /// assert!(decoder.decode(&words[0])?.candidates().is_empty());
    /// let found = decoder.decode_joint(&words, &[])?;
    /// assert!(found.unique().unwrap().iter().all(|word| word.message() == [7; 223]));
    /// # Ok::<(), multitrial::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the radius is out of reach for this many words, `erased` has another number of lists, or
    /// as [`Worker::decode_into`](crate::Worker::decode_into).
    pub fn decode_joint<W: AsRef<[F::Elem]>>(
        &self,
        words: &[W],
        erased: &[&[usize]],
    ) -> Result<JointDecoding<F::Elem>, Error> {
        let (len, expected) = (erased.len(), words.len());
        if len != 0 && len != expected {
            return Err(Error::ErasureLists { len, expected });
        }
        let (mut solver, mut worker) =
            (Solver::new(self.code(), self.options(), expected)?, self.worker());
        let (mut decodings, mut frame) = (vec![Decoding::default(); expected], Vec::new());
        for (index, (word, decoding)) in words.iter().zip(&mut decodings).enumerate() {
            Interrupt::checkpoint();
            let (symbols, erased) = (word.as_ref(), erased.get(index).copied().unwrap_or_default());
            worker.decode_into(symbols, erased, decoding)?;
            frame.push(Word { symbols, erased, decoding, together: None });
        }
        if frame.iter().any(|word| word.decoding.count != 1) {
            solver.solve(&mut frame)?;
        }
        let together = frame.iter().map(|word| word.together).collect();
        Ok(JointDecoding { radius: solver.radius(), words: decodings, together })
    }
}
