/* The floating-point registers, which each platform reaches in its own way. */

#ifndef TRAPS_H
#define TRAPS_H

#ifdef __aarch64__

enum { FLUSH_TO_ZERO = 1 << 24 };

static inline unsigned long long floating_point_state(void)
{
    return (unsigned long long)__builtin_aarch64_get_fpsr() << 32 | __builtin_aarch64_get_fpcr();
}

static inline void set_exception_flags(unsigned flags)
{
    __builtin_aarch64_set_fpsr(flags);
}

/* Many Arm processors have no traps, and ignore these bits. */
static inline void enable_traps(int all)
{
    __builtin_aarch64_set_fpcr(__builtin_aarch64_get_fpcr() | (all ? 0x1f00 : 0x700));
}

static inline void flush_to_zero(void)
{
    __builtin_aarch64_set_fpcr(__builtin_aarch64_get_fpcr() | FLUSH_TO_ZERO);
}

#else

#include <xmmintrin.h>

enum { FLUSH_TO_ZERO = 0x8040 };

static inline unsigned long long floating_point_state(void)
{
    return _mm_getcsr();
}

/* In the vector unit, which feraiseexcept may pass over. */
static inline void set_exception_flags(unsigned flags)
{
    _mm_setcsr((_mm_getcsr() & ~0x3fu) | flags);
}

/* For invalid operations, division by zero and overflow, or for all five exceptions. */
static inline void enable_traps(int all)
{
    _mm_setcsr(_mm_getcsr() & ~(all ? 0x1e80u : 0x680u));
}

/* As -Ofast does. */
static inline void flush_to_zero(void)
{
    _mm_setcsr(_mm_getcsr() | FLUSH_TO_ZERO);
}

#endif
#endif
