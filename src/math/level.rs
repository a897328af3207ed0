//! The choice of vector instructions, made once a process.

use std::sync::OnceLock;

use fearless_simd::Level;

/// The best level that the processor has, or the lower one that `WIDETM_SIMD` names.
pub fn level() -> Level {
    chosen().1
}

/// The vector instructions in use: `"avx512"`, `"avx2"`, `"sse4.2"`, `"sse2"`, `"neon"` or
/// `"portable"`.
///
/// The environment variable `WIDETM_SIMD`, read once, selects any of these that the processor
/// has. Other values are ignored.
pub fn simd_level() -> &'static str {
    chosen().0.to_str().unwrap_or_default()
}

type Named = (&'static std::ffi::CStr, Level);

pub fn chosen() -> Named {
    static CHOSEN: OnceLock<Named> = OnceLock::new();
    *CHOSEN.get_or_init(|| {
        let wanted = std::env::var("WIDETM_SIMD").unwrap_or_default();
        available()
            .find(|(name, _)| name.to_bytes().eq_ignore_ascii_case(wanted.as_bytes()))
            .or_else(|| available().next())
            .unwrap_or((c"portable", Level::new()))
    })
}

/// The levels that this processor can run, best first.
pub fn available() -> impl Iterator<Item = Named> {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let levels = [
        (c"avx512", Level::new().as_avx512().map(Level::Avx512)),
        (c"avx2", Level::new().as_avx2().map(Level::Avx2)),
        (c"sse4.2", Level::new().as_sse4_2().map(Level::Sse4_2)),
        (c"sse2", Level::new().as_sse2().map(Level::Sse2)),
    ];
    #[cfg(target_arch = "aarch64")]
    let levels = [(c"neon", Level::new().as_neon().map(Level::Neon))];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
    let levels = [(c"portable", Some(Level::new()))];
    levels.into_iter().filter_map(|(name, level)| Some((name, level?)))
}
