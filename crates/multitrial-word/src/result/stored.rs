//! The `serde` forms, whose keys are those of the command's JSON.
//!
//! A binary format may know fields only by their order, so it has exactly the fields of the first
//! release. Formats for people also have the keys that say how sure a result is, where those apply.

use gf::StoredElement;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::candidate::Candidate;
use super::decoding::Decoding;
use super::evidence::{Grounds, Together};

/// A candidate in a binary format.
#[derive(Serialize, Deserialize)]
#[serde(rename = "StoredCandidate")]
struct CompactCandidate<Symbols, Positions> {
    distance: usize,
    message: Symbols,
    codeword: Symbols,
    errors: Positions,
}

#[derive(Serialize, Deserialize)]
struct StoredCandidate<Symbols, Positions> {
    distance: usize,
    message: Symbols,
    codeword: Symbols,
    errors: Positions,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    log10_chance: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    probability: Option<f64>,
}

/// A result in a binary format.
#[derive(Serialize, Deserialize)]
#[serde(rename = "StoredDecoding")]
struct CompactDecoding<Candidates> {
    #[serde(deserialize_with = "Option::deserialize")]
    radius: Option<usize>,
    candidates: Candidates,
}

#[derive(Serialize, Deserialize)]
struct StoredDecoding<Candidates> {
    // Without this, serde would read any object that lacks the field as "too many erasures".
    #[serde(deserialize_with = "Option::deserialize")]
    radius: Option<usize>,
    candidates: Candidates,
    /// The wrong columns, for a candidate that was found with the help of other words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    columns: Option<usize>,
}

impl<E: Serialize> Serialize for Candidate<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let distance = self.distance();
        let message = self.message();
        let codeword = self.codeword();
        let errors = self.errors();
        if !serializer.is_human_readable() {
            return CompactCandidate { distance, message, codeword, errors }.serialize(serializer);
        }
        // JSON has no infinity.
        let log10_chance = self.log10_chance().map(|chance| chance.clamp(f64::MIN, f64::MAX));
        let probability = self.probability();
        StoredCandidate { distance, message, codeword, errors, log10_chance, probability }
            .serialize(serializer)
    }
}

impl<E: Serialize> Serialize for Decoding<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let radius = self.radius();
        let candidates = self.candidates();
        if !serializer.is_human_readable() {
            return CompactDecoding { radius, candidates }.serialize(serializer);
        }
        let columns = self.outcome().together().map(|together| together.columns());
        StoredDecoding { radius, candidates, columns }.serialize(serializer)
    }
}

/// A candidate that has been read from either kind of format, and is yet to be checked.
struct ReadCandidate<E>(StoredCandidate<Vec<StoredElement<E>>, Vec<usize>>);

impl<'de, E: Deserialize<'de>> Deserialize<'de> for ReadCandidate<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return StoredCandidate::deserialize(deserializer).map(Self);
        }
        let CompactCandidate { distance, message, codeword, errors } =
            CompactCandidate::deserialize(deserializer)?;
        Ok(Self(StoredCandidate {
            distance,
            message,
            codeword,
            errors,
            log10_chance: None,
            probability: None,
        }))
    }
}

impl<E> ReadCandidate<E> {
    /// Whether this candidate may stand before `other` in a list, as far as the elements' type tells.
    fn precedes(&self, other: &Self) -> bool {
        let Self(own) = self;
        let Self(other) = other;
        let mut pairs = own.codeword.iter().zip(&other.codeword).map(|(a, b)| (&a.rank, &b.rank));
        let first = pairs.find(|(a, b)| a.is_none() || a != b);
        own.distance < other.distance
            || own.distance == other.distance && first.is_some_and(|(a, b)| a <= b)
    }

    fn checked(self) -> Result<Candidate<E>, &'static str> {
        let StoredCandidate { distance, message, codeword, errors, log10_chance, probability } =
            self.0;
        if message.is_empty() || message.len() > codeword.len() {
            return Err("the message is empty, or longer than the codeword");
        }
        if distance != errors.len()
            || !errors.is_sorted_by(|a, b| a < b)
            || errors.last() >= Some(&codeword.len())
        {
            return Err("the errors are not as many rising positions as the distance");
        }
        if log10_chance.is_some_and(f64::is_nan)
            || probability.is_some_and(|probability| !(0.0..=1.0).contains(&probability))
        {
            return Err("the chance is not a number, or the probability is not from 0 to 1");
        }
        let [message, codeword] =
            [message, codeword].map(|list| list.into_iter().map(|own| own.element).collect());
        let mut candidate = Candidate::new(message, codeword, errors);
        log10_chance.into_iter().for_each(|chance| candidate.set_log10_chance(chance));
        probability.into_iter().for_each(|probability| candidate.set_probability(probability));
        Ok(candidate)
    }
}

impl<'de, E: Deserialize<'de>> Deserialize<'de> for Candidate<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        ReadCandidate::deserialize(deserializer)?.checked().map_err(D::Error::custom)
    }
}

impl<'de, E: Deserialize<'de>> Deserialize<'de> for Decoding<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = if deserializer.is_human_readable() {
            StoredDecoding::deserialize(deserializer)?
        } else {
            let CompactDecoding { radius, candidates } = Deserialize::deserialize(deserializer)?;
            StoredDecoding { radius, candidates, columns: None }
        };
        stored.checked().map_err(D::Error::custom)
    }
}

impl<E> StoredDecoding<Vec<ReadCandidate<E>>> {
    fn checked(self) -> Result<Decoding<E>, &'static str> {
        let size = |own: &ReadCandidate<E>| (own.0.codeword.len(), own.0.message.len());
        if !self.candidates.is_sorted_by(|a, b| size(a) == size(b)) {
            return Err("the candidates differ in length");
        }
        let mut decoding = Decoding::default();
        decoding.set_grounds(self.grounds()?);
        for candidate in self.candidates {
            decoding.push(candidate.checked()?);
        }
        Ok(decoding)
    }

    /// The grounds that the keys stand for, if the candidates fit them.
    fn grounds(&self) -> Result<Grounds, &'static str> {
        let Self { radius, candidates, columns } = self;
        if let Some(radius) = *radius {
            if !candidates.is_sorted_by(ReadCandidate::precedes) {
                return Err("the candidates are not distinct, by distance and then by codeword");
            }
            if candidates.last().is_some_and(|last| last.0.distance > radius) {
                return Err("the candidates are not within the radius");
            }
            return Ok(Grounds::List(radius));
        }
        let Some(ReadCandidate(first)) = candidates.first() else { return Ok(Grounds::default()) };
        if !candidates.is_sorted_by(|a, b| a.0.probability >= b.0.probability) {
            return Err("the candidates are not in the order of their probabilities");
        }
        Ok(match columns.zip(first.log10_chance) {
            Some((columns, chance)) => Grounds::Together(Together::new(columns, chance)),
            None if first.probability.is_some() => Grounds::Reliabilities,
            None => Grounds::default(),
        })
    }
}
