/* All algorithms and containers once more, for processors with AVX2.
 *
 * They are included here as one unit, with every function static, so that the two copies do not
 * meet. Therefore no two modules may use one name, even for something private.
 */

/* GCC does not align the stack for AVX on Windows. */
#if defined(__GNUC__) && !defined(PLAIN_C) && defined(__x86_64__) && !defined(_WIN32)

/* The system's headers come first, so that what follows does not apply to them. */
#include <immintrin.h>
#include <limits.h>
#include <math.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#define USES_AVX2 1
#define MODULE_API static

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,bmi,bmi2,popcnt"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx2,bmi,bmi2,popcnt")
#endif

#include "algorithms.c"
#include "bounded/layer.c"
#include "bounded/search.c"
#include "completion/lifting.c"
#include "cones/descent.c"
#include "cones/parallelepipeds.c"
#include "cones/pulling.c"
#include "cones/reduction.c"
#include "cones/series.c"
#include "cones/simplices.c"
#include "cones/triangulations.c"
#include "containers/heap.c"
#include "containers/index.c"
#include "containers/states.c"
#include "containers/trie.c"
#include "counting/barvinok.c"
#include "groebner/buchberger.c"
#include "groebner/dense_pairs.c"
#include "groebner/fibres.c"
#include "groebner/pair_queue.c"
#include "groebner/sparse_pairs.c"
#include "homology/complexes.c"
#include "homology/supports.c"
#include "lattices/symmetries.c"
#include "linear/arithmetic.c"
#include "linear/echelon.c"
#include "linear/products.c"
#include "linear/sorting.c"
#include "linear/tableau.c"
#include "numerical/apery.c"
#include "numerical/census.c"
#include "polyhedra/circuits.c"
#include "polyhedra/edges.c"
#include "polyhedra/gradings.c"
#include "polyhedra/hull.c"
#include "polyhedra/incidences.c"
#include "polyhedra/levels.c"
#include "polyhedra/pattern_tree.c"
#include "polyhedra/rays.c"
#include "polyhedra/shadows.c"
#include "polyhedra/simplex.c"
#include "polynomials/certificate.c"
#include "polynomials/colons.c"
#include "polynomials/critical.c"
#include "polynomials/elimination.c"
#include "polynomials/f4.c"
#include "polynomials/fglm.c"
#include "polynomials/fraction_free.c"
#include "polynomials/frame.c"
#include "polynomials/macaulay.c"
#include "polynomials/monomials.c"
#include "polynomials/nullspace.c"
#include "polynomials/ordering.c"
#include "polynomials/remainders.c"
#include "polynomials/schreyer.c"
#include "polynomials/syzygies.c"
#include "polynomials/univariate.c"
#include "tables/direct.c"
#include "tables/pruning.c"
#include "tables/tails.c"
#include "tables/walk.c"

#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif

#include "dispatch.h"

const Algorithm *avx2_algorithms(void)
{
    bool can_run = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
    return can_run ? all_algorithms() : NULL;
}

#else
#include "dispatch.h"

const Algorithm *avx2_algorithms(void)
{
    return NULL;
}
#endif
