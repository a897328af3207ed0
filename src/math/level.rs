//! The choice of vector instructions, made once a process.

use std::ffi::CStr;

use crate::sharing::WriteOnce;

/// An instruction set for which the kernels are compiled, with the proof that this processor has it.
///
/// fearless_simd has more levels. SSE4.2 would add to the code and nothing to the speed.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    Baseline(Baseline),
}

#[cfg(target_arch = "x86_64")]
mod target {
    pub type Baseline = fearless_simd::Sse2;
    pub const NAME: &std::ffi::CStr = c"sse2";
    #[inline(always)]
    pub fn baseline() -> Baseline {
        fearless_simd::Level::baseline().as_sse2().expect("x86-64 has SSE2")
    }
}

#[cfg(target_arch = "aarch64")]
mod target {
    pub type Baseline = fearless_simd::Neon;
    pub const NAME: &std::ffi::CStr = c"neon";
    #[inline(always)]
    pub fn baseline() -> Baseline {
        fearless_simd::Level::baseline().as_neon().expect("AArch64 has NEON")
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod target {
    pub type Baseline = fearless_simd::Fallback;
    pub const NAME: &std::ffi::CStr = c"portable";
    #[inline(always)]
    pub fn baseline() -> Baseline {
        Baseline::new()
    }
}

pub use target::{Baseline, baseline};

/// Evaluates `$body`, compiled for `$level`, with `$simd` as that level's token. After `@plain`, the
/// body only gets the token.
macro_rules! dispatch {
    (@plain $level:expr, $simd:ident => $body:expr) => {
        match $level {
            #[cfg(target_arch = "x86_64")]
            $crate::math::level::Level::Avx512($simd) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::math::level::Level::Avx2($simd) => $body,
            $crate::math::level::Level::Baseline($simd) => $body,
        }
    };
    ($level:expr, $simd:ident => $body:expr) => {
        $crate::math::level::dispatch!(@plain $level, $simd => {
            fearless_simd::Simd::vectorize($simd, #[inline(always)] || $body)
        })
    };
}

pub(crate) use dispatch;

static CHOSEN: WriteOnce<Level> = WriteOnce::empty();

impl Level {
    /// The levels that this processor can run, best first.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            #[cfg(target_arch = "x86_64")]
            fearless_simd::Level::new().as_avx512().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            fearless_simd::Level::new().as_avx2().map(Self::Avx2),
            Some(Self::Baseline(baseline())),
        ]
        .into_iter()
        .flatten()
    }

    /// [`chosen`](Self::chosen), unless nobody has asked for that yet.
    #[inline(always)]
    pub fn known() -> Option<Self> {
        CHOSEN.get().copied()
    }

    /// The level that `WIDETM_SIMD` names if the processor has it, and otherwise the best.
    #[inline(always)]
    pub fn chosen() -> Self {
        #[cold]
        fn choose() -> Level {
            let wanted = std::env::var("WIDETM_SIMD").unwrap_or_default();
            let level = Level::available()
                .find(|level| level.name().to_bytes().eq_ignore_ascii_case(wanted.as_bytes()))
                .or_else(|| Level::available().next())
                .unwrap_or(Level::Baseline(baseline()));
            CHOSEN.offer(1, &level);
            level
        }
        Self::known().unwrap_or_else(choose)
    }

    pub fn name(self) -> &'static CStr {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => c"avx512",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => c"avx2",
            Self::Baseline(_) => target::NAME,
        }
    }
}

/// The vector instructions in use: `"avx512"`, `"avx2"`, `"sse2"`, `"neon"` or `"portable"`.
///
/// The environment variable `WIDETM_SIMD`, read once, selects any of these that the processor has.
/// Other values are ignored.
pub fn simd_level() -> &'static str {
    Level::chosen().name().to_str().unwrap_or_default()
}
