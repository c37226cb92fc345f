//! The choice of instruction set.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "aarch64")]
mod neon;
mod simd;

#[cfg(target_arch = "aarch64")]
use self::neon::Neon;
pub(crate) use self::simd::Simd;
#[cfg(target_arch = "x86_64")]
use self::{
    avx2::Avx2,
    avx512::Avx512,
    simd::{GFNI, SHUFFLE},
};
use crate::{Backend, FieldError};

/// A [`Backend`] with the proof that the processor has it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Isa {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2<SHUFFLE>),
    #[cfg(target_arch = "x86_64")]
    Avx2Gfni(Avx2<SHUFFLE>, Avx2<GFNI>),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512<SHUFFLE>),
    #[cfg(target_arch = "x86_64")]
    Avx512Gfni(Avx512<SHUFFLE>, Avx512<GFNI>),
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
    #[cfg(all(test, target_arch = "x86_64"))]
    GfniModel(Avx2<{ simd::GFNI_MODEL }>),
}

impl Isa {
    pub(crate) fn new(backend: Backend) -> Result<Self, FieldError> {
        let isa = match backend {
            Backend::Portable => Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2Gfni => {
                Avx2::detect().zip(Avx2::detect()).map(|(a, b)| Self::Avx2Gfni(a, b))
            }
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 => Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512Gfni => {
                Avx512::detect().zip(Avx512::detect()).map(|(a, b)| Self::Avx512Gfni(a, b))
            }
            #[cfg(target_arch = "aarch64")]
            Backend::Neon => Neon::detect().map(Self::Neon),
            _ => None,
        };
        isa.ok_or(FieldError::UnavailableBackend { backend })
    }

    pub(crate) fn best() -> Self {
        Self::new(Backend::best()).unwrap_or(Self::Portable)
    }

    /// The GFNI kernels with that one instruction in software, for processors without it.
    #[cfg(all(test, target_arch = "x86_64"))]
    pub(crate) fn gfni_model() -> Option<Self> {
        Avx2::detect().map(Self::GfniModel)
    }

    #[cfg(all(test, target_arch = "aarch64"))]
    pub(crate) fn neon_without_pmull() -> Option<Self> {
        Neon::detect().map(|neon| Self::Neon(neon.without_pmull()))
    }

    /// How many elements of `width` bytes fill a register; 1 without vectors.
    #[inline]
    pub(crate) fn lanes(self, width: usize) -> usize {
        match self {
            Self::Portable => 1,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) | Self::Avx512Gfni(..) => 64 / width,
            #[cfg(target_arch = "x86_64")]
            _ => 32 / width,
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => 16 / width,
        }
    }
}

/// Evaluates `$vector` with `$simd` bound to the instruction set and its instructions enabled, or
/// evaluates `$portable` if there is no instruction set. Kernels of the kind `binary` are compiled
/// a second time for GFNI, and kernels of the kind `words` are not.
macro_rules! dispatch {
    (binary, $isa:expr, $simd:ident => $vector:expr, $portable:expr) => {
        $crate::kernels::dispatch!(@arms $isa, $simd => $vector, $portable;
            Set::Avx2($simd), Set::Avx2Gfni(_, $simd), Set::Avx512($simd), Set::Avx512Gfni(_, $simd))
    };
    (words, $isa:expr, $simd:ident => $vector:expr, $portable:expr) => {
        $crate::kernels::dispatch!(@arms $isa, $simd => $vector, $portable;
            Set::Avx2($simd) | Set::Avx2Gfni($simd, _), Set::Avx512($simd) | Set::Avx512Gfni($simd, _))
    };
    (@arms $isa:expr, $simd:ident => $vector:expr, $portable:expr; $($set:pat),*) => {{
        #[allow(unused_imports)]
        use $crate::kernels::{Isa as Set, Simd as _};
        match $isa {
            Set::Portable => $portable,
            $(
                #[cfg(target_arch = "x86_64")]
                $set => $simd.run(#[inline(always)] move || $vector),
            )*
            #[cfg(target_arch = "aarch64")]
            Set::Neon($simd) => $simd.run(#[inline(always)] move || $vector),
            #[cfg(all(test, target_arch = "x86_64"))]
            Set::GfniModel($simd) => $simd.run(#[inline(always)] move || $vector),
        }
    }};
}
pub(crate) use dispatch;
