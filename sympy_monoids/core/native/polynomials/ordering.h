/* Sorting monomials by a term order. */

#ifndef NATIVE_POLYNOMIALS_ORDERING_H
#define NATIVE_POLYNOMIALS_ORDERING_H

#include "monomials.h"

/* Sort monomials from the largest down. */
MODULE_API void sort_monomials(Run *run, const Monomials *table, Monomial *list, size_t length);

#endif
