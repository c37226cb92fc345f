//! The trait methods that several fields define alike.

/// `Field`'s constants, for elements that are the machine words up to `self.largest`.
macro_rules! word_constants {
    ($word:ty) => {
        type Elem = $word;

        #[inline]
        fn zero(&self) -> $word {
            0
        }
        #[inline]
        fn one(&self) -> $word {
            1
        }
        #[inline]
        fn contains(&self, a: $word) -> bool {
            a <= self.largest
        }
        #[inline]
        fn contains_all(&self, data: &[$word]) -> bool {
            self.largest == <$word>::MAX
                || data.iter().fold(0, |most, &a| a.max(most)) <= self.largest
        }
    };
}

/// `Field`'s constants and addition in characteristic 2.
macro_rules! binary_addition {
    ($word:ty) => {
        $crate::fields::methods::word_constants!($word);

        #[inline]
        fn add(&self, a: $word, b: $word) -> $word {
            a ^ b
        }
        #[inline]
        fn sub(&self, a: $word, b: $word) -> $word {
            a ^ b
        }
        #[inline]
        fn embed(&self, count: u64) -> $word {
            (count & 1) as $word
        }
    };
}

/// Implements `FiniteField`, `Debug` and equality for a field whose elements are their own numbers.
/// `key` is the value that tells the field from other fields of its type. A binary field
/// also names the member that holds its instruction set.
macro_rules! word_numbers {
    ($field:ident, |$this:ident| characteristic: $prime:expr, key: $key:expr $(, isa: $isa:ident)?) => {
        impl $crate::FiniteField for $field {
            fn order(&self) -> $crate::Integer {
                $crate::Integer(ruint::Uint::from(u128::from(self.largest) + 1))
            }
            #[allow(unused_variables)]
            fn characteristic(&self) -> $crate::Integer {
                let $this = self;
                u64::from($prime).into()
            }
            fn element(&self, number: &$crate::Integer) -> Option<Self::Elem> {
                self.element_u64(number.to_u64()?)
            }
            fn number(&self, a: Self::Elem) -> $crate::Integer {
                self.number_u64(a).into()
            }
            #[inline]
            fn element_u64(&self, number: u64) -> Option<Self::Elem> {
                number.try_into().ok().filter(|&a| self.contains(a))
            }
            #[inline]
            fn number_u64(&self, a: Self::Elem) -> u64 {
                a.into()
            }
            #[inline]
            fn compare(&self, a: Self::Elem, b: Self::Elem) -> std::cmp::Ordering {
                a.cmp(&b)
            }
            $(fn bit_kernels(&self) -> $crate::BitKernels {
                $crate::BitKernels(self.$isa)
            })?
        }

        impl std::fmt::Debug for $field {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let $this = self;
                f.debug_tuple(stringify!($field)).field(&$key).finish()
            }
        }

        /// Fields are equal if their arithmetic is, whatever their back ends.
        impl PartialEq for $field {
            fn eq(&self, other: &Self) -> bool {
                let key = |$this: &Self| $key;
                key(self) == key(other)
            }
        }

        impl Eq for $field {}
    };
}

/// Defines `with_backend`, for a field that has a method `with_isa`.
macro_rules! backend_choice {
    () => {
        $crate::fields::methods::backend_choice!(pub);
    };
    ($visibility:vis) => {
        /// The same field on another back end.
        ///
        /// # Errors
        /// If this processor cannot run it.
        $visibility fn with_backend(self, backend: $crate::Backend) -> Result<Self, $crate::FieldError> {
            Ok(self.with_isa($crate::kernels::Isa::new(backend)?))
        }
    };
}

/// Defines a `Field::run` that inlines the vector kernels. Every routine is then compiled for each
/// instruction set, which pays only where a row's few vectors cost about as much as a call.
macro_rules! inlined_routines {
    ($kind:ident) => {
        #[inline]
        fn run<R: $crate::Routine<Self::Elem>>(&self, routine: R) -> R::Output {
            $crate::kernels::dispatch!(
                $kind,
                self.isa,
                simd => routine.run(&$crate::kernels::Inlined(self, self.vector(simd))),
                routine.run(self)
            )
        }
    };
}

/// Defines `Field`'s slice kernels, for a field that has an `isa` and the methods `vector(simd)`
/// and `portable_axpy`. `$kind` is `binary` or `words`, as for `dispatch!`.
macro_rules! vector_kernels {
    ($kind:ident, bytes_per_lane: $width:expr) => {
        #[inline]
        fn lanes(&self) -> usize {
            self.isa.lanes($width)
        }

        fn axpy(&self, dst: &mut [Self::Elem], c: Self::Elem, src: &[Self::Elem]) {
            $crate::kernels::dispatch!(
                $kind,
                self.isa,
                simd => $crate::kernels::slices::axpy(self.vector(simd), dst, c, src),
                self.portable_axpy(dst, c, src)
            )
        }

        fn scale(&self, dst: &mut [Self::Elem], c: Self::Elem) {
            $crate::kernels::dispatch!(
                $kind,
                self.isa,
                simd => $crate::kernels::slices::scale(self.vector(simd), dst, c),
                dst.iter_mut().for_each(|d| *d = self.mul(*d, c))
            )
        }

        $crate::fields::methods::vector_kernels!($kind, add_slice, add);
        $crate::fields::methods::vector_kernels!($kind, sub_slice, sub);
        $crate::fields::methods::vector_kernels!($kind, mul_slice, mul);

        fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
            let mut storage = [0; $crate::transform::WIDEST_VECTOR];
            let sums = &mut storage[..self.lanes()];
            $crate::kernels::dispatch!(
                $kind,
                self.isa,
                simd => $crate::kernels::slices::partial_dots(self.vector(simd), a, b, sums),
                a.iter().zip(b).for_each(|(&x, &y)| sums[0] = self.add(sums[0], self.mul(x, y)))
            );
            storage[..self.lanes()].iter().fold(0, |total, &sum| self.add(total, sum))
        }

        fn convolve(&self, dst: &mut [Self::Elem], skip: usize, a: &[Self::Elem], b: &[Self::Elem]) {
            $crate::kernels::dispatch!(
                $kind,
                self.isa,
                simd => $crate::kernels::slices::convolve(self.vector(simd), dst, skip, a, b),
                $crate::plain::convolve(0, dst, skip, a, b, |d, c, s| self.portable_axpy(d, c, s))
            )
        }

        fn combine_rows(
            &self,
            dst: &mut [Self::Elem],
            weights: &[Self::Elem],
            matrix: &[Self::Elem],
            stride: usize,
        ) {
            use $crate::{kernels::slices, plain};
            $crate::kernels::dispatch!(
                $kind,
                self.isa,
                simd => slices::combine_rows(self.vector(simd), dst, weights, matrix, stride),
                plain::combine_rows(weights, matrix, stride, |c, s| self.portable_axpy(dst, c, s))
            )
        }
    };
    ($kind:ident, $kernel:ident, $operation:ident) => {
        fn $kernel(&self, dst: &mut [Self::Elem], src: &[Self::Elem]) {
            #[allow(unused_imports)]
            use $crate::kernels::{Lanes as _, slices};
            $crate::kernels::dispatch!(
                $kind,
                self.isa,
                simd => {
                    let lanes = self.vector(simd);
                    slices::update(lanes, dst, src, #[inline(always)] |d, s| lanes.$operation(d, s))
                },
                dst.iter_mut().zip(src).for_each(|(d, &s)| *d = self.$operation(*d, s))
            )
        }
    };
}

/// `Field`'s constants, for elements that are [`Words`](crate::kernels::words::Words).
macro_rules! word_array_constants {
    () => {
        #[inline]
        fn zero(&self) -> Self::Elem {
            Self::Elem::default()
        }

        #[inline]
        fn one(&self) -> Self::Elem {
            let mut one = self.zero();
            $crate::kernels::words::Words::words_mut(&mut one)[0] = 1;
            one
        }

        #[inline(always)]
        fn is_zero(&self, a: Self::Elem) -> bool {
            $crate::kernels::words::Words::words(&a).iter().fold(0, |any, word| any | word) == 0
        }
    };
}

/// Defines `Field`'s arithmetic and kernels by those of another field. `$on!(self.method(…))` makes
/// the call on that field.
macro_rules! forward_arithmetic {
    ($on:ident) => {
        $crate::fields::methods::forward_arithmetic! { $on:
            fn contains(a: Self::Elem) -> bool;
            fn embed(count: u64) -> Self::Elem;
            fn add(a: Self::Elem, b: Self::Elem) -> Self::Elem;
            fn sub(a: Self::Elem, b: Self::Elem) -> Self::Elem;
            fn mul(a: Self::Elem, b: Self::Elem) -> Self::Elem;
            fn inv(a: Self::Elem) -> Option<Self::Elem>;
            fn axpy(dst: &mut [Self::Elem], c: Self::Elem, src: &[Self::Elem]);
            fn scale(dst: &mut [Self::Elem], c: Self::Elem);
            fn add_slice(dst: &mut [Self::Elem], src: &[Self::Elem]);
            fn sub_slice(dst: &mut [Self::Elem], src: &[Self::Elem]);
            fn mul_slice(dst: &mut [Self::Elem], src: &[Self::Elem]);
            fn dot(a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem;
            fn convolve(dst: &mut [Self::Elem], skip: usize, a: &[Self::Elem], b: &[Self::Elem]);
            fn combine_rows(
                dst: &mut [Self::Elem], weights: &[Self::Elem], matrix: &[Self::Elem], stride: usize
            );
        }
    };
    ($on:ident: $(fn $name:ident($($argument:ident: $kind:ty),*) $(-> $output:ty)?;)*) => {$(
        fn $name(&self, $($argument: $kind),*) $(-> $output)? {
            $on!(self.$name($($argument),*))
        }
    )*};
}

/// Defines all of `Field` that a built-in field overrides, by the methods of another field.
macro_rules! forward_field {
    ($on:ident) => {
        $crate::fields::methods::word_array_constants!();
        $crate::fields::methods::forward_arithmetic!($on);
        $crate::fields::methods::forward_arithmetic! { $on:
            fn lanes() -> usize;
            fn transform() -> Option<&dyn $crate::Transform<Self::Elem>>;
            fn digits() -> Option<&dyn $crate::Digits<Self::Elem>>;
        }
    };
}

/// Defines `FiniteField` by the methods of another field.
macro_rules! forward_numbers {
    ($on:ident) => {
        $crate::fields::methods::forward_arithmetic! { $on:
            fn order() -> $crate::Integer;
            fn characteristic() -> $crate::Integer;
            fn element(number: &$crate::Integer) -> Option<Self::Elem>;
            fn number(a: Self::Elem) -> $crate::Integer;
            fn number_u64(a: Self::Elem) -> u64;
        }

        #[inline]
        fn compare(&self, a: Self::Elem, b: Self::Elem) -> std::cmp::Ordering {
            a.cmp(&b)
        }
    };
}

pub(super) use {
    backend_choice, binary_addition, forward_arithmetic, forward_field, forward_numbers,
    inlined_routines, vector_kernels, word_array_constants, word_constants, word_numbers,
};
