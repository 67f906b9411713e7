#include "totals.h"

Totals totals_start(Run *run, size_t count)
{
    uint64_t *words = allocate_written(run, count, WORD_PRODUCT_LIMBS * sizeof *words);
    return (Totals){words, count, WORD_PRODUCT_LIMBS};
}

void totals_widen(Run *run, Totals *totals, size_t limbs)
{
    size_t before = totals->limbs;
    uint64_t *words = allocate_apart(run, totals->count, limbs * sizeof *words);
    for (size_t i = 0; i < totals->count; i++) {
        const uint64_t *total = total_at(totals, i);
        if (!limbs_trimmed(total, before))
            continue;
        memset(words + i * limbs, total[before - 1] >> 63 ? 0xff : 0, limbs * sizeof *words);
        memcpy(words + i * limbs, total, before * sizeof *words);
    }
    release(run, totals->words);
    *totals = (Totals){words, totals->count, limbs};
    spend(run, totals->count * before / 16);
}
