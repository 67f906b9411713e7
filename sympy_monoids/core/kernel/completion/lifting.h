/* One lifting step for Graver and Hilbert bases (Hemmecke, 2002). The twin, completion/lifting.py,
 * explains it. */

#ifndef KERNEL_COMPLETION_LIFTING_H
#define KERNEL_COMPLETION_LIFTING_H

#include "../runtime/values.h"

typedef struct {
    Table vectors;        /* The minimal ones for the columns before `column`. */
    int64_t column;       /* The one that is lifted. */
    int64_t is_symmetric; /* Whether a vector stands for its negative too. */
    int64_t cap; /* No sum may exceed this in column 0; negative if there is no such bound. */
} LiftColumnArguments;

typedef struct {
    Table vectors; /* The minimal ones for the columns up to and including it. */
} LiftColumnResult;

MODULE_API void lift_column16(Run *run, const LiftColumnArguments *given, LiftColumnResult *result);
MODULE_API void lift_column32(Run *run, const LiftColumnArguments *given, LiftColumnResult *result);
MODULE_API void lift_column64(Run *run, const LiftColumnArguments *given, LiftColumnResult *result);

#endif
