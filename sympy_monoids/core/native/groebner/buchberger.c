#include "buchberger.h"

#include "../containers/rows.h"

#define BITS 8
#include "buchberger_template.h"
#undef BITS
#define BITS 16
#include "buchberger_template.h"
#undef BITS
#define BITS 32
#include "buchberger_template.h"
#undef BITS
#define BITS 64
#include "buchberger_template.h"
#undef BITS

bool suits_sparse_index(const BuchbergerArguments *given)
{
    return given->goal == COMPLETE_VECTORS && given->count >= FEWEST_SPARSE_COLUMNS;
}
