/* The algorithms for the entry type of BITS bits. */

#define Entry JOIN(JOIN(int, BITS), _t)
#define NAME(name) JOIN(name, BITS)
#define LIMIT ((Entry)1 << (BITS - 2))

/* So many new rules find their pairs together. */
#define GROUP (BITS == 8 ? BLOCK_BITS : 1)

#include "rows.h"
#include "orbits.h"
#include "basis.h"
#if BITS == 8
#include "sparse_pairs.h"
#else
#include "dense_pairs.h"
#include "completion.h"
#endif
#include "buchberger.h"

#undef Entry
#undef NAME
#undef LIMIT
#undef BITS
#undef GROUP
#undef LEAD
#undef MOVE
#undef SUPPORT
