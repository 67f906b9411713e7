/* Which vectors lie on which hyperplanes. The Python fallback is `incidences` in polyhedra/rays.py.
 */

#ifndef NATIVE_POLYHEDRA_INCIDENCES_H
#define NATIVE_POLYHEDRA_INCIDENCES_H

#include "../containers/array.h"
#include "../linear/tableau.h"
#include "../runtime/fields.h"

/* clang-format off */
RECORD(IncidencesArguments,
    (Table, vectors),
    (Table, forms) /* Of the same width. */
)

RECORD(IncidencesResult,
    (Integers, sets) /* For each form, the vectors on which it vanishes, as the bits of a number. */
)
/* clang-format on */

MODULE_API void incidences(Run *run, const IncidencesArguments *given, IncidencesResult *result);

/* Return the same sets one after another, each in `words_for` the number of vectors. */
MODULE_API Words incidence_sets(Run *run, const Tableau *vectors, const Tableau *forms);

#endif
