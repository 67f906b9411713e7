/* One lifting step for Graver and Hilbert bases (Hemmecke, 2002). The Python fallback,
 * completion/lifting.py, explains it. */

#ifndef NATIVE_COMPLETION_LIFTING_H
#define NATIVE_COMPLETION_LIFTING_H

#include "../runtime/fields.h"

/* clang-format off */
RECORD(LiftColumnArguments,
    (Table, vectors),        /* The minimal ones for the columns before `column`. */
    (int64_t, column),       /* The one that is lifted. */
    (int64_t, is_symmetric), /* Whether a vector stands for its negative too. */
    (int64_t, cap) /* No sum may exceed this in column 0; negative if there is no such bound. */
)

RECORD(LiftColumnResult,
    (Table, vectors) /* The minimal ones for the columns up to and including it. */
)
/* clang-format on */

MODULE_API void lift_column16(Run *run, const LiftColumnArguments *given, LiftColumnResult *result);
MODULE_API void lift_column32(Run *run, const LiftColumnArguments *given, LiftColumnResult *result);
MODULE_API void lift_column64(Run *run, const LiftColumnArguments *given, LiftColumnResult *result);

#endif
