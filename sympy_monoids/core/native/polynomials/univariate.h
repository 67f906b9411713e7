/* A rational univariate representation modulo primes, by Wiedemann's method. The Python fallback,
 * and the theory, are in polynomials/univariate.py. */

#ifndef NATIVE_POLYNOMIALS_UNIVARIATE_H
#define NATIVE_POLYNOMIALS_UNIVARIATE_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(UnivariateArguments,
    (Table, exponents),    /* A reduced basis of dimension 0, as `read_polynomials` takes it. */
    (Table, coefficients),
    (Integers, ends),
    (Table, order),
    (Integers, form),      /* The coefficients of the linear form t; none is negative. */
    (Integers, primes)
)

RECORD(UnivariateResult,
    (int64_t, degree),  /* Of the minimal polynomial f, for the first prime. */
    /* A column for each prime. It has f, and then for each variable T^degree plus its numerator,
     * each from the highest power down. */
    (Table, residues),
    (Integers, unlucky) /* The positions of the primes that give another degree. */
)
/* clang-format on */

MODULE_API void univariate(Run *run, const UnivariateArguments *given, UnivariateResult *result);

#endif
