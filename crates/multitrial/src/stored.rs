//! The `serde` forms. They are those of the command's JSON.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Candidate, Decoding};

#[derive(Serialize, Deserialize)]
struct StoredCandidate<Symbols, Positions> {
    distance: usize,
    message: Symbols,
    codeword: Symbols,
    errors: Positions,
}

#[derive(Serialize, Deserialize)]
struct StoredDecoding<Candidates> {
    // Without this, serde would read any object that lacks the field as "too many erasures".
    #[serde(deserialize_with = "Option::deserialize")]
    radius: Option<usize>,
    candidates: Candidates,
}

impl<E: Serialize> Serialize for Candidate<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { message, codeword, errors } = self;
        StoredCandidate { distance: errors.len(), message, codeword, errors }.serialize(serializer)
    }
}

impl<'de, E: Deserialize<'de>> Deserialize<'de> for Candidate<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredCandidate::<Vec<E>, Vec<usize>> { distance, message, codeword, errors } =
            Deserialize::deserialize(deserializer)?;
        if message.is_empty() || message.len() > codeword.len() {
            return Err(D::Error::custom("the message is empty, or longer than the codeword"));
        }
        if distance != errors.len()
            || !errors.is_sorted_by(|a, b| a < b)
            || errors.last() >= Some(&codeword.len())
        {
            return Err(D::Error::custom(
                "the errors are not as many rising positions as the distance",
            ));
        }
        Ok(Self { message, codeword, errors })
    }
}

impl<E: Serialize> Serialize for Decoding<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredDecoding { radius: self.radius, candidates: self.candidates() }.serialize(serializer)
    }
}

impl<'de, E: Deserialize<'de>> Deserialize<'de> for Decoding<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredDecoding::<Vec<Candidate<E>>> { radius, candidates } =
            Deserialize::deserialize(deserializer)?;
        if !candidates.is_sorted_by_key(Candidate::distance)
            || candidates.last().map(Candidate::distance) > radius
        {
            return Err(D::Error::custom(
                "the candidates are not by distance, and within the radius",
            ));
        }
        Ok(Self { radius, count: candidates.len(), slots: candidates })
    }
}
