//! Whether a result is right, says that it may not be, or is wrong in a way that no decoder can know.

use multitrial::{Decoding, Evidence, Outcome};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Verdict {
    /// The result is right, and shows no doubt.
    Recovered,
    /// There is no answer, or the result says that it may be wrong.
    Doubted,
    /// The damage has made what a sound channel would make of other data.
    Unknowable,
    /// The search for k has found another k than the sent one, and an answer that is wrong. It takes the
    /// least k that fits better than noise would, and three equal shares already fit k = 1. So the
    /// property holds only for the k that the result names.
    OtherDimension,
    SilentlyWrong,
}

impl Verdict {
    /// The verdict on a result whose k was sought, for data that was `sent` with this k.
    pub(super) fn with_sought_dimension(self, outcome: &Outcome, sent: usize) -> Self {
        let is_other = self == Self::SilentlyWrong && outcome.dimension() != sent;
        if is_other { Self::OtherDimension } else { self }
    }
}

/// Whether a result has an answer, and shows no doubt of it.
pub(super) fn is_sure(outcome: &Outcome) -> bool {
    outcome.has_answer() && outcome.evidence() != Evidence::Unchecked && !outcome.is_doubtful()
}

/// One word as it arrived.
pub(super) struct Arrival<'a> {
    pub(super) received: &'a [u8],
    /// Whether the receiver knows each symbol to be lost.
    pub(super) lost: &'a [bool],
    /// The code's n − k.
    pub(super) parity: usize,
    /// The word that was sent in this place.
    pub(super) sent: &'a [u8],
    /// All words of the stream.
    pub(super) stream: &'a [Vec<u8>],
}

impl Arrival<'_> {
    pub(super) fn judge(&self, found: &Decoding<u8>) -> Verdict {
        match found.answer().filter(|_| is_sure(&found.outcome())) {
            None => Verdict::Doubted,
            Some(answer) if answer.codeword() == self.sent => Verdict::Recovered,
            Some(answer) if self.excuses(answer.codeword()) => Verdict::Unknowable,
            Some(_) => Verdict::SilentlyWrong,
        }
    }

    /// Whether no decoder could know this other `codeword` to be wrong. There are two such cases.
    ///
    /// - The word lies within half the distance of it.
    /// - It is what the damage would make of a whole word: a constant, or a word of the stream that is
    ///   rotated or has the same bits flipped throughout. It must also agree with more of the word than
    ///   the sent codeword does, in more than k symbols that are not known to be lost.
    pub(super) fn excuses(&self, codeword: &[u8]) -> bool {
        let erasures = self.lost.iter().filter(|&&is_lost| is_lost).count();
        let errors = codeword.len() - erasures - self.agreement(codeword);
        2 * errors + erasures <= self.parity
            || self.is_image(codeword) && self.agreement(codeword) > self.agreement(self.sent)
    }

    /// Whether the `codeword` is what the damage would make of a whole word, and more than k symbols
    /// bear it out.
    pub(super) fn is_image(&self, codeword: &[u8]) -> bool {
        let len = codeword.len();
        let is_image_of = |word: &Vec<u8>| {
            let difference = |at: usize, turn: usize| codeword[at] ^ word[(at + turn) % len];
            let matches = |turn| (1..len).all(|at| difference(at, turn) == difference(0, turn));
            word.len() == len && (0..len).any(matches)
        };
        self.agreement(codeword) > len - self.parity
            && (is_constant(codeword) || self.stream.iter().any(is_image_of))
    }

    fn agreement(&self, word: &[u8]) -> usize {
        let agrees = |&at: &usize| !self.lost[at] && word.get(at) == Some(&self.received[at]);
        (0..self.received.len()).filter(agrees).count()
    }
}

/// Whether no decoder could know the wrong ones among these answers, which were found together. If one
/// word [is excused](Arrival::excuses), then its errors lead the others to their
/// [images](Arrival::is_image) too.
pub(super) fn excuses_together(answers: &[(Arrival<'_>, &[u8])]) -> bool {
    let wrong = || answers.iter().filter(|(arrival, codeword)| *codeword != arrival.sent);
    let is_misled = wrong().any(|(arrival, codeword)| arrival.excuses(codeword));
    wrong().all(|(arrival, word)| arrival.excuses(word) || is_misled && arrival.is_image(word))
}

pub(super) fn is_constant(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == bytes[0])
}

/// The verdicts on the damaged cases of one way to decode.
#[derive(Default)]
pub(super) struct Tally {
    verdicts: Vec<Verdict>,
    silent_cases: Vec<String>,
}

impl Tally {
    pub(super) fn add(&mut self, verdict: Verdict, case: impl FnOnce() -> String) {
        self.verdicts.push(verdict);
        if verdict == Verdict::SilentlyWrong {
            self.silent_cases.push(case());
        }
    }

    /// Asserts that at least `least_recovered` per cent of the cases were recovered, that few needed an
    /// excuse, and that none was silently wrong. A result shows its doubt from a chance of 1/1000, so
    /// each full thousand of cases may have one exception.
    pub(super) fn check(self, way: &str, least_recovered: usize) {
        /// The greatest shares of the excused cases, in per cent.
        const MOST_UNKNOWABLE: usize = 20;
        const MOST_WITH_OTHER_DIMENSION: usize = 10;

        let cases = self.verdicts.len();
        let count = |verdict| self.verdicts.iter().filter(|&&other| other == verdict).count();
        let recovered = count(Verdict::Recovered);
        let unknowable = count(Verdict::Unknowable);
        let other_dimension = count(Verdict::OtherDimension);
        println!("{way}: {cases} cases, {recovered} recovered, {unknowable} unknowable");
        println!("{other_dimension} with another k, {} silently wrong", self.silent_cases.len());
        self.silent_cases.iter().for_each(|case| println!("{case}"));
        assert!(100 * other_dimension <= MOST_WITH_OTHER_DIMENSION * cases, "{way}: k is unstable");
        assert!(self.silent_cases.len() <= cases / 1000, "{way}: silently wrong");
        assert!(
            cases > 0 && 100 * recovered >= least_recovered * cases,
            "{way}: too few recovered"
        );
        assert!(100 * unknowable <= MOST_UNKNOWABLE * cases, "{way}: too many excused");
    }
}
