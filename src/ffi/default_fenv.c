/* Runs Rust code in the floating-point environment that it assumes.
 *
 * Callers enable traps, change the rounding mode and flush subnormals to zero. The optimiser may
 * move arithmetic past any change of that state within one function, so the change is made here,
 * around an opaque call. The caller's state comes back whole, exception flags included. */

void widetm_with_default_fenv(void (*body)(void *), void *context);

#if defined(__x86_64__)

#include <xmmintrin.h>

/* <fenv.h> would save the x87 unit too, which is unused here and costs more than a projection. */
enum { EXCEPTION_FLAGS = 0x3f, DEFAULT_CONTROL = 0x1f80 };

void widetm_with_default_fenv(void (*body)(void *), void *context)
{
    const unsigned callers = _mm_getcsr();
    if ((callers & ~(unsigned)EXCEPTION_FLAGS) != DEFAULT_CONTROL)
        _mm_setcsr(DEFAULT_CONTROL | (callers & EXCEPTION_FLAGS));
    body(context);
    _mm_setcsr(callers);
}

#else

#include <fenv.h>

void widetm_with_default_fenv(void (*body)(void *), void *context)
{
    fenv_t callers;
    fegetenv(&callers);
    fesetenv(FE_DFL_ENV);
    body(context);
    fesetenv(&callers);
}

#endif
