/* Choosing the code that runs: by the processor, and by the width of the integers. */

#ifndef NATIVE_DISPATCH_H
#define NATIVE_DISPATCH_H

#include "algorithms.h"
#include "runtime/team.h"

/* One call of an algorithm. Its arguments and results are in the order of their fields. */
typedef struct {
    const Algorithm *algorithm;
    Table arguments[MOST_FIELDS];
    Table results[MOST_FIELDS];
    int bits; /* The width of the last version that ran. */
} Call;

/* Return the algorithm of this name, as compiled for this processor; or NULL. */
const Algorithm *find_algorithm(const char *name);

/* Run a call on ever wider integers, until none overflows. The results last until `team_clear`. */
Outcome run_call(Team *team, Call *call);

/* Defined in avx2.c: the second copy of the list, or NULL if the processor cannot run it. */
const Algorithm *avx2_algorithms(void);

#endif
