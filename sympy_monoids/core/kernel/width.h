/* Both algorithms for the entry type of BITS bits, once for each kind of processor. */

#define Entry JOIN(JOIN(int, BITS), _t)
#define NAME(name) JOIN(name, BITS)
#define LIMIT ((Entry)1 << (BITS - 2))

#include "rows.h"
#include "buchberger.h"
#include "completion.h"

static inline void NAME(solve)(Run *run, const Request *request, Answer *answer)
{
    if (request->mode == LIFT)
        NAME(lift_column)(run, request, answer);
    else
        NAME(buchberger)(run, request, answer);
}

static __attribute__((flatten)) void NAME(portable)(Run *run, const Request *request, Answer *answer)
{
    NAME(solve)(run, request, answer);
}

static VECTORISED void NAME(vectorised)(Run *run, const Request *request, Answer *answer)
{
    NAME(solve)(run, request, answer);
}

#undef Entry
#undef NAME
#undef LIMIT
#undef BITS
