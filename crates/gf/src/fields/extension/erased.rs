//! An extension whose prime field and layout are chosen at run time.
//!
//! They are hidden behind a trait object. So the kernels are compiled once, in this crate, and the
//! algorithms above are compiled once for all extensions. A call costs little beside m² products.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use bytemuck::Pod;

use super::arithmetic::Arithmetic;
use super::layout::{Layout, Numbers, Slots};
use super::modulus::Modulus;

use super::ring::{Base, Ring};
use super::transform::PlanarNtt;
use crate::fields::methods::{forward_arithmetic, word_array_constants};
use crate::kernels::Isa;
use crate::kernels::words::Words;
use crate::{
    Digits, Field, FieldError, FiniteField, Integer, Prime32, Prime64, Prime256, Prime576,
    Transform,
};

/// The bytes of an element in the layout [`Slots`].
const PACKED_BYTES: usize = 32;

/// An extension's arithmetic, and the numbers of its elements.
pub(crate) trait Numbered<E>: Field<Elem = E> + Digits<E> + Send + Sync {
    /// The element with this number, which is below the order.
    fn element(&self, number: &Integer) -> E;

    fn number(&self, a: E) -> Integer;

    /// Whether the modulus is irreducible.
    fn is_field(&self) -> bool;
}

impl<B: Base, L: Layout<B>> Numbered<L::Elem> for Arithmetic<B, L> {
    fn element(&self, number: &Integer) -> L::Elem {
        let mut coefficients = self.ring.zeros(1);
        self.ring.radix.split(&self.ring.base, &mut coefficients, number.words());
        self.layout.join(&self.ring, &coefficients)
    }

    fn number(&self, a: L::Elem) -> Integer {
        self.ring.radix.join(&self.ring.base, &self.coefficients(&a))
    }

    fn is_field(&self) -> bool {
        self.ring.is_field()
    }
}

/// An extension of an odd prime whose elements have the type `E`.
#[derive(Clone)]
pub(crate) struct AnyExtension<E> {
    pub(crate) modulus: Arc<Modulus>,
    arithmetic: Arc<dyn Numbered<E>>,
    transform: Option<Arc<dyn Transform<E> + Send + Sync>>,
    lanes: usize,
    /// The constructor, which is called again for another instruction set.
    build: fn(Modulus, Isa) -> Result<Self, FieldError>,
}

// The trait objects hide that a field never changes once it is made, so no panic can leave it broken.
impl<E> UnwindSafe for AnyExtension<E> {}
impl<E> RefUnwindSafe for AnyExtension<E> {}

impl Modulus {
    /// Whether the coefficients fit the layout [`Slots`].
    pub(crate) fn is_packed(&self) -> bool {
        self.prime.bits() <= 64
            && self.prime.bits().div_ceil(32) * size_of::<u32>() * self.degree <= PACKED_BYTES
    }
}

impl<E: Words> AnyExtension<E> {
    /// The field whose elements, of 32 bytes, hold their coefficients side by side.
    pub(crate) fn packed(modulus: Modulus) -> Result<Self, FieldError> {
        const { assert!(size_of::<E>() == PACKED_BYTES) };
        if !modulus.is_packed() {
            let order = format!("{}^{}", modulus.prime, modulus.degree);
            let supported = "a degree of at most 8 for a prime below 2^32, \
                or at most 4 for a prime below 2^64, or the type `Wide`";
            return Err(FieldError::UnsupportedOrder { order, supported });
        }
        Self::build_packed(modulus, Isa::best())?.checked()
    }

    /// The field whose elements, of 1024 bits, are their own numbers.
    pub(crate) fn numbered(modulus: Modulus) -> Result<Self, FieldError> {
        const { assert!(size_of::<E>() == size_of::<Integer>()) };
        Self::build_numbered(modulus, Isa::best())?.checked()
    }

    pub(crate) fn with_isa(self, isa: Isa) -> Self {
        (self.build)(*self.modulus, isa).unwrap_or(self)
    }

    fn build_packed(modulus: Modulus, isa: Isa) -> Result<Self, FieldError> {
        let prime = modulus.prime.words()[0];
        let build = Self::build_packed;
        Ok(match u32::try_from(prime) {
            Ok(prime) => Self::over_words(
                modulus,
                Prime32::new(prime)?.with_isa(isa),
                Slots::<E, 8>::new(isa),
                build,
            ),
            Err(_) => Self::over_words(
                modulus,
                Prime64::new(prime)?.with_isa(isa),
                Slots::<E, 4>::new(isa),
                build,
            ),
        })
    }

    fn build_numbered(modulus: Modulus, isa: Isa) -> Result<Self, FieldError> {
        let prime = modulus.prime;
        let word = prime.words()[0];
        let layout = Numbers::new(modulus.order);
        let build = Self::build_numbered;
        Ok(match prime.bits() {
            ..=32 => {
                Self::over_words(modulus, Prime32::new(word as u32)?.with_isa(isa), layout, build)
            }
            33..=64 => Self::over_words(modulus, Prime64::new(word)?.with_isa(isa), layout, build),
            65..=256 => Self::hide(
                modulus,
                arithmetic(&modulus, Prime256::new(prime)?.with_isa(isa), layout),
                build,
            ),
            _ => Self::hide(
                modulus,
                arithmetic(&modulus, Prime576::new(prime)?.with_isa(isa), layout),
                build,
            ),
        })
    }

    /// The field over a prime of one word, which may lend its transform.
    fn over_words<B: Base<Elem: Pod>, L: Layout<B, Elem = E>>(
        modulus: Modulus,
        base: B,
        layout: L,
        build: fn(Modulus, Isa) -> Result<Self, FieldError>,
    ) -> Self {
        let arithmetic = arithmetic(&modulus, base, layout);
        let transform = PlanarNtt::new(&arithmetic).map(|ntt| Arc::new(ntt) as _);
        Self { transform, ..Self::hide(modulus, arithmetic, build) }
    }

    fn hide(
        modulus: Modulus,
        arithmetic: impl Numbered<E> + 'static,
        build: fn(Modulus, Isa) -> Result<Self, FieldError>,
    ) -> Self {
        let lanes = arithmetic.lanes();
        Self {
            modulus: Arc::new(modulus),
            arithmetic: Arc::new(arithmetic),
            transform: None,
            lanes,
            build,
        }
    }

    fn checked(self) -> Result<Self, FieldError> {
        if self.arithmetic.is_field() {
            Ok(self)
        } else {
            Err(FieldError::ReducibleModulus { modulus: Box::new(self.modulus.number) })
        }
    }
}

fn arithmetic<B: Base, L>(modulus: &Modulus, base: B, layout: L) -> Arithmetic<B, L> {
    Arithmetic { ring: Arc::new(Ring::new(base, modulus)), layout }
}

macro_rules! on_arithmetic {
    ($this:ident.$($call:tt)*) => { $this.arithmetic.$($call)* };
}

impl<E: Words> Field for AnyExtension<E> {
    type Elem = E;

    word_array_constants!();
    forward_arithmetic!(on_arithmetic);

    #[inline]
    fn lanes(&self) -> usize {
        self.lanes
    }

    fn transform(&self) -> Option<&dyn Transform<E>> {
        Some(self.transform.as_deref()?)
    }

    fn digits(&self) -> Option<&dyn Digits<E>> {
        Some(&*self.arithmetic)
    }
}

impl<E: Words> FiniteField for AnyExtension<E> {
    fn order(&self) -> Integer {
        self.modulus.order
    }

    fn characteristic(&self) -> Integer {
        self.modulus.prime
    }

    fn element(&self, number: &Integer) -> Option<E> {
        (*number < self.modulus.order).then(|| self.arithmetic.element(number))
    }

    fn number(&self, a: E) -> Integer {
        self.arithmetic.number(a)
    }

    #[inline]
    fn compare(&self, a: E, b: E) -> std::cmp::Ordering {
        a.cmp(&b)
    }
}
