/* Calls any export with any arguments, and judges the outcome. The hostile-input test, the random
 * bit patterns and the fuzzer differ only in where the arguments come from. */

#ifndef EXERCISE_H
#define EXERCISE_H

enum { EXERCISE_REALS = 9, EXERCISE_INTEGERS = 3, EXERCISE_POINTERS = 10 };

struct exercise {
    /* Which export, modulo exercise_count(). */
    unsigned call;
    /* Bit i makes the call's pointer i NULL. */
    unsigned nulls;
    /* a, f, the two coordinates, e, then lat0, lon0, k0 and the false origin. */
    double reals[EXERCISE_REALS];
    /* Options, a zone or code or order, and a hemisphere. */
    int integers[EXERCISE_INTEGERS];
};

unsigned exercise_count(void);

/* Ordinary arguments for an export. */
struct exercise exercise_defaults(unsigned call);

/* NULL if the call kept its contract, or what it broke. */
const char *exercise_run(const struct exercise *arguments);

void exercise_print(const struct exercise *arguments, const char *fault);

#endif
