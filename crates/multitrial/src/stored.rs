//! The `serde` forms. They are those of the command's JSON.

use gf::StoredElement;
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

type ReadCandidate<E> = StoredCandidate<Vec<StoredElement<E>>, Vec<usize>>;

impl<'de, E: Deserialize<'de>> Deserialize<'de> for Candidate<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        ReadCandidate::deserialize(deserializer)?.checked().map_err(D::Error::custom)
    }
}

impl<E> ReadCandidate<E> {
    /// Whether it may stand before `other`, as far as the elements' type tells.
    fn precedes(&self, other: &Self) -> bool {
        let mut pairs = self.codeword.iter().zip(&other.codeword).map(|(a, b)| (&a.rank, &b.rank));
        let first = pairs.find(|(a, b)| a.is_none() || a != b);
        self.distance < other.distance
            || self.distance == other.distance && first.is_some_and(|(a, b)| a <= b)
    }

    fn checked(self) -> Result<Candidate<E>, &'static str> {
        let Self { distance, message, codeword, errors } = self;
        if message.is_empty() || message.len() > codeword.len() {
            return Err("the message is empty, or longer than the codeword");
        }
        if distance != errors.len()
            || !errors.is_sorted_by(|a, b| a < b)
            || errors.last() >= Some(&codeword.len())
        {
            return Err("the errors are not as many rising positions as the distance");
        }
        let [message, codeword] =
            [message, codeword].map(|list| list.into_iter().map(|own| own.element).collect());
        Ok(Candidate { message, codeword, errors })
    }
}

impl<E: Serialize> Serialize for Decoding<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredDecoding { radius: self.radius, candidates: self.candidates() }.serialize(serializer)
    }
}

impl<'de, E: Deserialize<'de>> Deserialize<'de> for Decoding<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredDecoding::<Vec<ReadCandidate<E>>> { radius, candidates } =
            Deserialize::deserialize(deserializer)?;
        let size = |own: &ReadCandidate<E>| (own.codeword.len(), own.message.len());
        let fault = if !candidates.is_sorted_by(|a, b| size(a) == size(b)) {
            "the candidates differ in length"
        } else if !candidates.is_sorted_by(ReadCandidate::precedes) {
            "the candidates are not distinct, by distance and then by codeword"
        } else if candidates.last().map(|last| last.distance) > radius {
            "the candidates are not within the radius"
        } else {
            let slots =
                candidates.into_iter().map(ReadCandidate::checked).collect::<Result<Vec<_>, _>>();
            return slots
                .map(|slots| Self { radius, count: slots.len(), slots })
                .map_err(D::Error::custom);
        };
        Err(D::Error::custom(fault))
    }
}
