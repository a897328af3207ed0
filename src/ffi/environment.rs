//! Runs Rust code in the floating-point environment that it assumes.
//!
//! Callers enable traps, change the rounding mode and flush subnormals to zero. The optimiser may move
//! arithmetic past any change of that state within one function, so the change is made around a call
//! that is never inlined. The caller's state comes back whole, exception flags included.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

#[inline(always)]
pub fn with_default_environment<T: Default>(body: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn apart<T>(body: impl FnOnce() -> T) -> T {
        // The call counts as a side effect, and so keeps its place between the two changes.
        std::hint::black_box(());
        body()
    }
    in_environment(|| apart(body), |_| false)
}

/// For a body that converts, or gives up with `None`. It says whether it met only [ordinary](crate::frame::ordinary)
/// numbers. Returns whether it converted. The body leaves all arithmetic to a function that is never inlined, and
/// that stores the results.
#[inline(always)]
pub fn attempt(body: impl FnOnce() -> Option<bool>) -> bool {
    /// Inlined, the freeing would have every call save registers.
    #[cold]
    #[inline(never)]
    fn give_up(_panic: Box<dyn Any + Send>) -> Option<bool> {
        None
    }
    let guarded = || catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(give_up);
    in_environment(guarded, |outcome| *outcome == Some(true)).is_some()
}

/// `is_quiet` tells from the result that the body has raised no exception but "inexact".
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
fn in_environment<T>(body: impl FnOnce() -> T, is_quiet: impl FnOnce(&T) -> bool) -> T {
    let callers = registers::enter();
    #[cfg(all(windows, target_arch = "x86_64"))]
    let _restores = x87::Callers::enter();
    let result = body();
    if !(is_quiet(&result) && registers::is_usual(callers)) {
        registers::leave(callers);
    }
    result
}

/// MXCSR alone. `<fenv.h>` would save the x87 unit too, which costs more than a projection.
#[cfg(target_arch = "x86_64")]
mod registers {
    use std::arch::asm;

    const EXCEPTION_FLAGS: u32 = 0x3f;
    const INEXACT: u32 = 0x20;
    const DEFAULT_CONTROL: u32 = 0x1f80;

    #[inline(always)]
    pub fn enter() -> u32 {
        let mut callers = std::mem::MaybeUninit::<u32>::uninit();
        // SAFETY: it fills the local, and writes nothing else.
        let callers = unsafe {
            asm!("stmxcsr [{}]", in(reg) callers.as_mut_ptr(), options(nostack));
            callers.assume_init()
        };
        if callers & !EXCEPTION_FLAGS != DEFAULT_CONTROL {
            leave(DEFAULT_CONTROL | callers & EXCEPTION_FLAGS);
        }
        callers
    }

    /// Whether a state is the default with "inexact" set, as that of nearly any running program is.
    #[inline(always)]
    pub const fn is_usual(state: u32) -> bool {
        state & (!EXCEPTION_FLAGS | INEXACT) == DEFAULT_CONTROL | INEXACT
    }

    /// On some of Intel's processors this takes a third of a single call.
    #[inline(always)]
    pub fn leave(state: u32) {
        // SAFETY: no arithmetic follows in a state other than the default, until the caller's own.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) };
    }
}

/// MinGW's elementary functions compute in the x87 unit.
#[cfg(all(windows, target_arch = "x86_64"))]
mod x87 {
    use std::arch::asm;

    /// No traps, 64 bits, and rounding to nearest.
    const DEFAULT_CONTROL: u16 = 0x37f;
    const EXCEPTION_FLAGS: u16 = 0xff;

    /// The control and status words, which come back when this is dropped.
    pub struct Callers([u16; 2]);

    #[inline(always)]
    fn read() -> [u16; 2] {
        let mut words = [0_u16; 2];
        // SAFETY: it writes the local and nothing else.
        unsafe {
            asm!("fnstcw [{0}]", "fnstsw [{0} + 2]", in(reg) &raw mut words, options(nostack))
        };
        [words[0], words[1] & EXCEPTION_FLAGS]
    }

    /// Only the whole environment can be loaded with flags, and without springing a trap that is due.
    #[cold]
    fn write([control, flags]: [u16; 2]) {
        let mut environment = [0_u16; 14];
        // SAFETY: it writes the 28 bytes of the local, and masks the traps.
        unsafe { asm!("fnstenv [{}]", in(reg) &raw mut environment, options(nostack)) };
        (environment[0], environment[2]) = (control, environment[2] & !EXCEPTION_FLAGS | flags);
        // SAFETY: the stack of registers stays as it was, and Rust's own arithmetic is not in this unit.
        unsafe { asm!("fldenv [{}]", in(reg) &raw const environment, options(nostack)) };
    }

    impl Callers {
        #[inline(always)]
        pub fn enter() -> Self {
            let callers = read();
            if callers[0] != DEFAULT_CONTROL {
                write([DEFAULT_CONTROL, 0]);
            }
            Self(callers)
        }
    }

    impl Drop for Callers {
        #[inline(always)]
        fn drop(&mut self) {
            if read() != self.0 {
                write(self.0);
            }
        }
    }
}

/// FPCR, the control, and FPSR, the flags. Writing either is slow, so each is written only to change it.
#[cfg(target_arch = "aarch64")]
mod registers {
    use std::arch::asm;

    const DEFAULT_CONTROL: u64 = 0;

    #[inline(always)]
    fn read() -> [u64; 2] {
        let (control, flags);
        // SAFETY: it only reads two registers.
        unsafe {
            asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) flags, options(nostack))
        };
        [control, flags]
    }

    #[inline(always)]
    fn change([control, flags]: [u64; 2], from: [u64; 2]) {
        if control != from[0] {
            // SAFETY: no arithmetic follows in a state other than the default, until the caller's own.
            unsafe { asm!("msr fpcr, {}", in(reg) control, options(nostack)) };
        }
        if flags != from[1] {
            // SAFETY: no result depends on the flags.
            unsafe { asm!("msr fpsr, {}", in(reg) flags, options(nostack)) };
        }
    }

    #[inline(always)]
    pub fn enter() -> [u64; 2] {
        let callers = read();
        change([DEFAULT_CONTROL, callers[1]], callers);
        callers
    }

    /// None needs sparing, since `leave` writes only what has changed.
    #[inline(always)]
    pub const fn is_usual(_: [u64; 2]) -> bool {
        false
    }

    #[inline(always)]
    pub fn leave(callers: [u64; 2]) {
        change(callers, read());
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn in_environment<T: Default, F: FnOnce() -> T>(body: F, _: impl FnOnce(&T) -> bool) -> T {
    use libc::c_void;

    unsafe extern "C" {
        /// In `default_fenv.c`.
        fn widetm_with_default_fenv(body: extern "C" fn(*mut c_void), context: *mut c_void);
    }
    extern "C" fn run<T: Default, F: FnOnce() -> T>(context: *mut c_void) {
        // SAFETY: the caller below passes its own local, of this type, and waits for the return.
        let (body, result) = unsafe { &mut *context.cast::<(Option<F>, T)>() };
        *result = body.take().map(|body| body()).unwrap_or_default();
    }
    let mut context = (Some(body), T::default());
    // SAFETY: the shim only calls `run` with the context, once.
    unsafe { widetm_with_default_fenv(run::<T, F>, (&raw mut context).cast()) };
    context.1
}
