//! The names of the instruction sets.

use std::fmt;

/// The instructions that a field's kernels use. All back ends give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust, for any processor.
    Portable,
    /// 256-bit vectors.
    Avx2,
    /// 256-bit vectors, and GFNI and VPCLMULQDQ for binary fields.
    Avx2Gfni,
    /// 512-bit vectors.
    Avx512,
    /// 512-bit vectors, and GFNI and VPCLMULQDQ for binary fields.
    Avx512Gfni,
    /// The 128-bit vectors of 64-bit ARM.
    Neon,
}

impl Backend {
    /// Every back end, from the slowest to the fastest.
    pub(crate) const ALL: [Self; 6] =
        [Self::Portable, Self::Neon, Self::Avx2, Self::Avx2Gfni, Self::Avx512, Self::Avx512Gfni];

    /// The back ends that this processor runs, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|backend| backend.is_available())
    }

    /// The fastest available back end, which new fields use.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    /// The name that `Display` writes and `FromStr` reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx2Gfni => "avx2-gfni",
            Self::Avx512 => "avx512",
            Self::Avx512Gfni => "avx512-gfni",
            Self::Neon => "neon",
        }
    }

    /// Whether this processor has the instructions. The kernels' soundness rests on this check.
    pub fn is_available(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("bmi2") && has!("pclmulqdq");
            let avx512 = avx2 && has!("avx512f") && has!("avx512bw") && has!("avx512vl");
            let gfni = has!("gfni") && has!("vpclmulqdq");
            match self {
                Self::Portable => true,
                Self::Neon => false,
                Self::Avx2 => avx2,
                Self::Avx2Gfni => avx2 && gfni,
                Self::Avx512 => avx512,
                Self::Avx512Gfni => avx512 && gfni,
            }
        }
        #[cfg(not(target_arch = "x86_64"))]
        {
            let neon = cfg!(all(target_arch = "aarch64", target_feature = "neon"));
            self == Self::Portable || self == Self::Neon && neon && cfg!(target_endian = "little")
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
