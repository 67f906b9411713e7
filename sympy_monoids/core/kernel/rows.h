/* Rows of `Entry`, padded with zeros to whole vectors.
 *
 * Every stored entry is below LIMIT in size, a quarter of the type's range. So
 * one sum or difference cannot overflow, and is checked before it is used.
 */

typedef ARRAY(Entry) NAME(Rows);

static inline void NAME(check)(Run *run, const Entry *row, int stride)
{
    Entry sizes = 0;
    for (int j = 0; j < stride; j++)
        sizes |= (Entry)(row[j] < 0 ? -row[j] : row[j]);
    if (sizes >= LIMIT)
        stop(run, TOO_WIDE);
}

static inline void NAME(subtract)(Run *run, Entry *to, const Entry *a, const Entry *b, int stride)
{
    for (int j = 0; j < stride; j++)
        to[j] = (Entry)(a[j] - b[j]);
    NAME(check)(run, to, stride);
}

static inline int NAME(divides)(const Entry *a, const Entry *b, int count)
{
    Entry larger = 0;
    for (int j = 0; j < count; j++)
        larger |= a[j] > b[j];
    return !larger;
}

static inline int64_t NAME(weigh)(Run *run, const int64_t *weights, const Entry *row, int count)
{
    int64_t total = 0;
    for (int j = 0; j < count; j++)
        total = add_product(run, total, weights[j], row[j]);
    return total;
}

static inline void NAME(append)(Run *run, NAME(Rows) *rows, const Entry *row, int stride)
{
    EXTEND(run, *rows, row, stride);
}

static inline void NAME(load)(Run *run, Entry *row, const Table *table, size_t i)
{
    if (BITS == 8 && table->size == 1) {
        const int8_t *from = (const int8_t *)table->entries + i * (size_t)table->stride;
        int8_t is_large = 0;
        for (int j = 0, width = table->width; j < width; j++)
            row[j] = from[j], is_large |= (from[j] >= 64) | (from[j] <= -64);
        if (is_large)
            stop(run, TOO_WIDE);
        return;
    }
    for (int j = 0; j < table->width; j++) {
        int64_t value = entry_of(table, i, j);
        if (value >= LIMIT || value <= -LIMIT)
            stop(run, TOO_WIDE);
        row[j] = (Entry)value;
    }
}

static inline int NAME(stride)(int width)
{
    int lanes = BITS == 8 ? 64 : BLOCK_BITS / BITS;
    return (width / lanes + !!(width % lanes) + !width) * lanes;
}

typedef struct {
    NAME(Rows) rows;
    uint32_t *slots; /* A hash table of them: row + 1, or 0. */
    size_t slot_count, size, stride;
} NAME(RowSet);

/* Return the slot that holds this row, or the empty one where it belongs. */
static inline uint32_t *NAME(slot_of)(const NAME(RowSet) *set, const Entry *row)
{
    size_t bytes = set->stride * sizeof(Entry);
    for (uint64_t hash = hash_of(row, bytes);; hash++) {
        uint32_t *slot = &set->slots[hash & (set->slot_count - 1)];
        if (!*slot || !memcmp(set->rows.items + (*slot - 1) * set->stride, row, bytes))
            return slot;
    }
}

static inline NAME(RowSet) NAME(no_rows)(Run *run, int stride)
{
    return (NAME(RowSet)){.slots = allocate(run, 64, sizeof(uint32_t)), .slot_count = 64, .stride = (size_t)stride};
}

/* Add a row, and tell if it is new. */
static inline int NAME(add_row)(Run *run, NAME(RowSet) *set, const Entry *row)
{
    uint32_t *slot = NAME(slot_of)(set, row);
    if (*slot)
        return 0;
    if (set->size >= INT32_MAX / 2)
        stop(run, NO_MEMORY);
    EXTEND(run, set->rows, row, set->stride);
    *slot = (uint32_t)++set->size;
    if (2 * set->size > set->slot_count) {
        set->slot_count *= 2;
        set->slots = enlarge(run, set->slots, 0, set->slot_count, sizeof(uint32_t));
        for (size_t i = 0; i < set->size; i++, spend(run, 8))
            *NAME(slot_of)(set, set->rows.items + i * set->stride) = (uint32_t)i + 1;
    }
    return 1;
}
